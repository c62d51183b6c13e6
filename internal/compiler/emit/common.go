package emit

import (
	"fmt"
	"math"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Which types get code, and which a layout.

// checkCommon refuses a name in Common that no type has.
func (g *generator) checkCommon() error {
	for _, name := range g.Common {
		if !slices.ContainsFunc(g.Types, func(t *schema.Type) bool { return t.Name == name }) {
			return fmt.Errorf("the common type %s is not among those that the roots need", name)
		}
	}
	return nil
}

func (g *generator) isCommon(t *schema.Type) bool {
	return g.Common == nil || t == g.envelope || slices.Contains(g.Common, t.Name)
}

// codes reports whether the code of a struct has code for a field: if that is always
// there, or is common, or is a member that costs little or has no name to be listed by.
func (g *generator) codes(f *field) bool {
	switch {
	case f.form == always || len(f.typ.Cases) > 0: // the second needs its key
		return true
	case f.typ.Role == schema.Field:
		return false
	case g.isCommon(f.typ):
		return true
	}
	return f.ie == nil && (isLeaf(f.typ) || f.typ.Name == "")
}

// codesContainer reports whether the code of a struct has code for a container. That
// is so for the IEs of an ordinary message, and not for protocol extensions.
func (g *generator) codesContainer(c *container) bool {
	return g.aligned && c.mandatory && c.typ.Bounds.Span() >= 255 && len(c.fields) < 64 && slices.ContainsFunc(c.fields, g.codes)
}

// widestNumber is the most bits that the runtime writes at once after an extension bit.
const widestNumber = 55

// op returns the name of the perimpl.Op that describes t.
func (g *generator) op(t *schema.Type) string {
	b := t.Bounds
	width, _, _ := g.offsetForm(b.Span())
	plain := b.HasLo && b.HasHi && (b.Parts == nil || b.Extensible) && width <= widestNumber
	short := plain && shortSize(b)
	switch kind := t.Kind; {
	case t.Recursive || t == g.envelope:
	case kind == schema.Enumerated && t.Extensible:
		return "OpEnumerated"
	case kind == schema.Boolean, kind == schema.Enumerated, kind == schema.Integer && plain, isWord(t) && b.Lo <= widestNumber:
		return "OpNumber"
	case arrayLen(t) >= 0:
		return "OpArray"
	case kind == schema.OctetString && short:
		return "OpOctets"
	case kind == schema.OctetString && b.Lo == 0 && !b.HasHi && !b.Extensible && b.Parts == nil, kind == schema.Open && len(t.Cases) == 0:
		return "OpOpenOctets"
	case kind == schema.BitString && short && !isWord(t) && !stripsZeros(t):
		return "OpBits"
	case kind == schema.Placeholder:
		return "OpPlaceholder"
	case holdsIEs(t), kind == schema.Sequence && g.describable(t):
		return "OpSequence"
	case kind == schema.Choice:
		return "OpChoice"
	case kind == schema.List && short && !b.Extensible && item(t) != nil:
		return "OpItems"
	case kind == schema.List && short && !b.Extensible && !t.Elem.Empty():
		return "OpList"
	case kind == schema.Containing && !t.InBits:
		return "OpContaining"
	}
	return "OpCall"
}

// describable reports whether a SEQUENCE has a word for each run of presence bits, no
// open type that a member selects, and only small numbers as DEFAULTs.
func (g *generator) describable(t *schema.Type) bool {
	if t.Additions() > perimpl.BitmapWord || optionals(t.Members[:t.Root]) > widestNumber || optionals(t.Members[t.Root:]) > widestNumber {
		return false
	}
	return !slices.ContainsFunc(t.Members, func(m schema.Member) bool {
		if d := m.Default; d != nil {
			op := g.op(m.Type)
			return op != "OpNumber" && op != "OpEnumerated" || isWord(m.Type) || d.Int < math.MinInt32 || d.Int > math.MaxInt32
		}
		return len(m.Type.Cases) > 0
	})
}
