package emit

import (
	"fmt"
	"math"
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// maxArray is the longest string of one size, in octets, that is a Go array.
const maxArray = 256

func fixedSize(t *schema.Type) bool { return t.Bounds.Fixed() && !t.Bounds.Extensible }

// isWord reports whether a bit string is an unsigned integer in Go.
func isWord(t *schema.Type) bool {
	return t.Kind == schema.BitString && fixedSize(t) && t.Bounds.Lo <= 64
}

// arrayLen returns the length of the Go array that a string is, or -1.
func arrayLen(t *schema.Type) int {
	switch n := int(t.Bounds.Lo); {
	case !fixedSize(t):
	case t.Kind == schema.OctetString && n <= maxArray:
		return n
	case t.Kind == schema.BitString && n > 64 && n%8 == 0 && n/8 <= maxArray:
		return n / 8
	}
	return -1
}

// isSlice reports whether a type is a slice in Go.
func isSlice(t *schema.Type) bool {
	switch t.Kind {
	case schema.OctetString:
		return arrayLen(t) < 0
	case schema.List:
		return t.Role != schema.Container
	case schema.Open:
		return len(t.Cases) == 0
	case schema.Containing:
		return isSlice(t.Elem)
	}
	return t.Kind == schema.OID || t.Kind == schema.RelativeOID
}

func unsignedType(most uint64) string {
	for _, width := range []int{8, 16, 32} {
		if most>>width == 0 {
			return fmt.Sprint("uint", width)
		}
	}
	return "uint64"
}

// integerType returns the narrowest type for the values of every version.
func integerType(b schema.Bounds) string {
	bounded := b.HasLo && b.HasHi && !b.Extensible
	switch {
	case b.Unsigned && bounded:
		return unsignedType(uint64(b.Hi))
	case b.Unsigned:
		return "uint64"
	case bounded:
		return unsignedType(2 * uint64(max(^b.Lo, b.Hi)))[1:]
	}
	return "int64"
}

// mostOf returns the highest value of an unsigned Go type.
func mostOf(goType string) uint64 {
	return map[string]uint64{"uint8": math.MaxUint8, "uint16": math.MaxUint16, "uint32": math.MaxUint32, "uint64": math.MaxUint64}[goType]
}

func enumType(t *schema.Type) string {
	if t.Extensible {
		return "uint16"
	}
	return unsignedType(uint64(t.Root - 1))
}

func wordType(t *schema.Type) string { return unsignedType(1<<t.Bounds.Lo - 1) }

func (g *generator) goType(t *schema.Type) string {
	if p := g.plans[t]; p.declared {
		return p.name
	}
	return g.underlying(t)
}

// element returns the type of a list's elements in Go.
func element(list *schema.Type) *schema.Type {
	if t := item(list); t != nil {
		return t
	}
	return list.Elem
}

// underlying returns the Go type of anything but a struct of its own.
func (g *generator) underlying(t *schema.Type) string {
	switch {
	case isWord(t):
		return wordType(t)
	case arrayLen(t) >= 0:
		return fmt.Sprintf("[%d]byte", arrayLen(t))
	}
	switch t.Kind {
	case schema.Null:
		return "asn1per.Null"
	case schema.Boolean:
		return "bool"
	case schema.Integer:
		return integerType(t.Bounds)
	case schema.Enumerated:
		return enumType(t)
	case schema.BitString:
		return "asn1per.BitString"
	case schema.Characters, schema.UTF8String, schema.WideString:
		return "string"
	case schema.Real:
		return "float64"
	case schema.OID, schema.RelativeOID:
		return "asn1per.OID"
	case schema.List:
		return "[]" + g.goType(element(t))
	case schema.Containing:
		return g.goType(t.Elem)
	case schema.Placeholder:
		return "asn1per.Placeholder"
	}
	return "[]byte"
}

func (g *generator) fieldType(f *field) string {
	switch f.form {
	case flag:
		return "bool"
	case pointer:
		return "*" + g.goType(f.typ)
	}
	return g.goType(f.typ)
}

func isStruct(t *schema.Type) bool {
	return t.Kind == schema.Sequence || t.Kind == schema.Choice || t.Role == schema.Container || t.Kind == schema.Open && len(t.Cases) > 0
}

// hasPointers reports whether the garbage collector must look into a value.
func (g *generator) hasPointers(t *schema.Type) bool {
	p := g.plans[t]
	if p.pointers == nil {
		p.pointers = new(g.findPointers(t, p))
	}
	return *p.pointers
}

func (g *generator) findPointers(t *schema.Type, p *plan) bool {
	switch {
	case t.Kind == schema.Containing:
		return g.hasPointers(t.Elem)
	case isStruct(t):
		return p.extra || t.Extensible || t.Kind == schema.Open || t == g.envelope ||
			slices.ContainsFunc(p.fields, func(f *field) bool {
				return f.form == pointer || f.form == slice || f.form == always && g.hasPointers(f.typ)
			})
	}
	return !isWord(t) && arrayLen(t) < 0 &&
		!slices.Contains([]schema.Kind{schema.Null, schema.Boolean, schema.Integer, schema.Enumerated, schema.Real}, t.Kind)
}
