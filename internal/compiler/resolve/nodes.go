package resolve

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// node returns a value of t, for a DEFAULT or a key. A member that has its own
// DEFAULT is left out of it.
func (r *resolver) node(t *schema.Type, written syntax.Value, s scope) schema.Node {
	r.enter(written.Pos)
	defer r.leave()
	n := schema.Node{Type: t}
	if isScalar(t) {
		n.Int = r.scalar(t, written, s)
		return n
	}
	v := r.value(written, nil, s)
	if t.Role != schema.Plain || r.unfilled[t] && (t.Kind != schema.List || len(v.Braces) != len("{}")) {
		written.Failf("unsupported: a value of a container of IEs, or of a type inside its own definition")
	}
	size := -1
	switch digits := v.Kind == syntax.Binary || v.Kind == syntax.Hex; {
	case t.Kind == schema.Containing || t.Holds != nil || t.Kind == schema.Open || t.Kind == schema.Placeholder:
		written.Failf("unsupported: a value of a CONTAINING string or an empty SEQUENCE in last place, or a DEFAULT of an open type")
	case t.Kind == schema.Null && v.Is("NULL"), t.Kind == schema.Boolean && v.Is("FALSE"):
	case t.Kind == schema.Boolean && v.Is("TRUE"):
		n.Int = 1
	case t.Kind == schema.Real:
		n.Bytes = schema.AppendReal(nil, r.real(v))
	case t.Kind == schema.OID || t.Kind == schema.RelativeOID:
		n.Bytes = []byte(r.arcs(v.Value, v.scope))
	case t.Kind == schema.BitString && (digits || v.Is("{")):
		b := r.bits(t, v)
		n.Bytes, n.Int, size = b.Bytes, int64(b.Len), b.Len
	case t.Kind == schema.OctetString && digits:
		n.Bytes, _ = bitsOf(v.Value)
		size = len(n.Bytes)
	case t.Kind == schema.Characters || t.Kind == schema.UTF8String || t.Kind == schema.WideString || t.Kind == schema.OctetString && r.opaque[t]:
		codes := r.characters(v.Value, v.scope)
		for _, c := range codes {
			if c > utf8.MaxRune || !utf8.ValidRune(rune(c)) || r.opaque[t] && c >= utf8.RuneSelf {
				v.Failf("unsupported: character U+%04X in this value", c)
			}
			n.Bytes = utf8.AppendRune(n.Bytes, rune(c))
		}
		size = len(codes)
	case t.Kind == schema.List:
		each(v, "a list in braces", func(p *syntax.Parser) {
			if next := p.Peek(1); p.Peek(0).Lower() && (next.Kind != syntax.Punct || next.Is("{")) {
				p.Next() // the name of the element
			}
			n.Kids = append(n.Kids, r.node(t.Elem, p.Value(), v.scope))
		})
		size = len(n.Kids)
	case t.Kind == schema.Sequence:
		n.Kids = r.memberNodes(t, v)
	case t.Kind == schema.Choice && v.Chosen != nil && memberIndex(t, v.Text) >= 0:
		i := memberIndex(t, v.Text)
		n.Kids = []schema.Node{r.node(t.Members[i].Type, *v.Chosen, v.scope)}
		n.Kids[0].Index = i
	default:
		written.Failf("%q is not a value of its type", v.Text)
	}
	// Published modules do have "SEQUENCE SIZE (1..MAX) OF ... DEFAULT {}".
	if size >= 0 && !t.Bounds.Permits(int64(size)) && (t.Kind != schema.List || size > 0) {
		written.Failf("the value has size %d, outside SIZE(%s)", size, t.Bounds)
	}
	if t.Kind == schema.WideString || t.Kind == schema.OID || t.Kind == schema.RelativeOID {
		_, err := schema.Root{Type: t}.Encode(&n)
		if e, ok := errors.AsType[*cellcodec.Error](err); ok {
			written.Failf("the value is not one of its type: %s", e.Detail)
		}
	}
	return n
}

func (r *resolver) memberNodes(t *schema.Type, v value) (kids []schema.Node) {
	given := make([]bool, len(t.Members))
	each(v, "members in braces", func(p *syntax.Parser) {
		at, name := p.Peek(0), p.Identifier()
		i := memberIndex(t, name)
		if i < 0 || given[i] {
			at.Failf("%s is not a member of this type, or stands twice", name)
		}
		m := &t.Members[i]
		var kid schema.Node
		if m.Type.Kind == schema.Open {
			kid = r.openNode(m.Type, kids, p.Value(), v.scope)
		} else {
			kid = r.node(m.Type, p.Value(), v.scope)
		}
		if kid.Index, given[i] = i, true; m.Default == nil || !schema.SameValue(m.Type, &kid, m.Default) {
			kids = append(kids, kid)
		}
	})
	for i, m := range t.Members {
		if m.Type.Role == schema.Container {
			v.Failf("unsupported: a value of a type with a container of IEs")
		}
		if i < t.Root && !m.Optional && !given[i] {
			v.Failf("the value lacks the member %s", m.Name)
		}
	}
	slices.SortFunc(kids, func(a, b schema.Node) int { return a.Index - b.Index })
	return kids
}

// openNode returns a value of an open type, given the members before it.
func (r *resolver) openNode(t *schema.Type, before []schema.Node, v syntax.Value, s scope) schema.Node {
	i := -1
	if key := (&schema.Node{Kids: before}).Member(t.Key); key != nil {
		i = t.Case(schema.KeyNumber(key))
	}
	if i < 0 {
		v.Failf("the members before this value select no type for it")
	}
	if v.Chosen != nil && !v.Lower() { // after the name of that type
		v = *v.Chosen
	}
	kid := r.node(t.Cases[i].Type, v, s)
	kid.Index = i
	return schema.Node{Type: t, Kids: []schema.Node{kid}}
}

// bits returns a value of a BIT STRING. If the type names its bits, it has as few
// trailing zeros as the size allows (X.680 22.7).
func (r *resolver) bits(t *schema.Type, v value) (b asn1per.BitString) {
	resize := func(n int) {
		b.Bytes, b.Len = append(b.Bytes, make([]byte, max(0, (n+7)/8-len(b.Bytes)))...)[:(n+7)/8], n
	}
	if v.Is("{") {
		each(v, "named bits", func(p *syntax.Parser) {
			at, name := p.Peek(0), p.Identifier()
			i := slices.IndexFunc(r.notes[t].Numbers, func(c Constant) bool { return c.Name == name })
			if i < 0 || !r.notes[t].Numbers[i].Value.IsUint64() || r.notes[t].Numbers[i].Value.Uint64() > maxValueSize {
				at.Failf("%s is not a bit of this type", name)
			}
			bit := int(r.notes[t].Numbers[i].Value.Int64())
			resize(max(b.Len, bit+1))
			b.Bytes[bit/8] |= 0x80 >> (bit % 8)
		})
	} else {
		b.Bytes, b.Len = bitsOf(v.Value)
	}
	if t.NamedBits && (t.Bounds.Parts == nil || v.Is("{")) {
		n := b.Len
		for n > 0 && !b.Bit(n-1) {
			n--
		}
		resize(max(n, int(t.Bounds.Lo)))
	}
	return b
}
