package resolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// builtin makes t a type of the language, or an open type that nothing selects.
func (r *resolver) builtin(t *schema.Type, written *syntax.Type, s scope) {
	sized := func(kind schema.Kind) { t.Kind, t.Bounds.HasLo = kind, true }
	characters := func(alphabet asn1per.Alphabet) {
		sized(schema.Characters)
		t.Alphabet = alphabet
	}
	switch written.Builtin {
	case "BOOLEAN":
		t.Kind = schema.Boolean
	case "INTEGER":
		t.Kind = schema.Integer
	case "REAL":
		t.Kind = schema.Real
	case "BIT STRING":
		sized(schema.BitString)
		t.NamedBits = written.Names != nil
	case "OCTET STRING":
		sized(schema.OctetString)
	case "NULL":
		t.Kind = schema.Null
	case "OBJECT IDENTIFIER":
		t.Kind = schema.OID
	case "RELATIVE-OID":
		t.Kind = schema.RelativeOID
	case "ENUMERATED":
		r.enumerated(t, written, s)
	case "SEQUENCE", "SET":
		r.sequence(t, written, s)
	case "SEQUENCE OF", "SET OF":
		sized(schema.List)
		t.Elem = r.typeOf(written.Elem, s)
	case "CHOICE":
		r.choice(t, written, s)
	case "UTF8String", "OID-IRI", "RELATIVE-OID-IRI":
		sized(schema.UTF8String)
	case "NumericString":
		characters(asn1per.Numeric())
	case "PrintableString":
		characters(asn1per.Printable())
	case "IA5String":
		characters(asn1per.IA5())
	case "VisibleString", "ISO646String", "UTCTime", "GeneralizedTime": // PER sends a time as its text
		characters(asn1per.Visible())
		t.UTCTime, t.GeneralizedTime = written.Builtin == "UTCTime", written.Builtin == "GeneralizedTime"
	case "BMPString":
		sized(schema.WideString)
		t.Codes = []schema.Interval{{Hi: math.MaxUint16}}
	case "UniversalString":
		sized(schema.WideString)
		t.Codes = []schema.Interval{{Hi: math.MaxUint32}}
	case "GeneralString", "GraphicString", "TeletexString", "T61String", "VideotexString", "ObjectDescriptor", // X.691 30.6
		"ANY", "":
		sized(schema.OctetString)
		if r.opaque[t] = true; written.Builtin == "" {
			r.limitOpen(t, written, s)
		}
	default:
		written.Failf("unsupported: type %s", written.Builtin)
	}
	for _, n := range written.Names {
		if t.Kind != schema.Enumerated {
			r.notes[t].Numbers = append(r.notes[t].Numbers, Constant{n.Name, r.number(*n.Value, nil, s)})
		}
	}
}

// limitOpen gives an open type the one type that a constraint may leave it. On the
// wire that is an OCTET STRING that contains it.
func (r *resolver) limitOpen(t *schema.Type, written *syntax.Type, s scope) {
	if len(written.Constraints) != 1 {
		return
	}
	if c := written.Constraints[0]; c.Root != nil && c.Root.Op == syntax.Subtype && !c.Extensible {
		t.Kind, t.Bounds = schema.Containing, schema.Bounds{}
		t.Elem = r.typeOf(c.Root.Type, s)
	}
}

// enumerated orders the root by value, as its indexes go (X.691 14.1).
func (r *resolver) enumerated(t *schema.Type, written *syntax.Type, s scope) {
	t.Kind, t.Extensible = schema.Enumerated, written.Extensible || s.Extensible
	values, taken := make(map[string]int64), make(map[int64]bool)
	for _, n := range written.Names {
		if _, twice := values[n.Name]; twice {
			written.Failf("item %s stands twice", n.Name)
		}
		values[n.Name] = 0
		if n.Value != nil && !n.Added {
			v := r.small(*n.Value, s)
			if taken[v] {
				n.Value.Failf("value %d stands twice", v)
			}
			values[n.Name], taken[v] = v, true
		}
	}
	next := int64(0)
	for _, n := range written.Names {
		if t.Items = append(t.Items, n.Name); n.Added {
			continue
		}
		if t.Root++; n.Value == nil {
			for taken[next] {
				next++
			}
			values[n.Name], taken[next] = next, true
		}
	}
	slices.SortFunc(t.Items[:t.Root], func(a, b string) int { return cmp.Compare(values[a], values[b]) })
	if len(t.Items) > asn1per.MaxIndex {
		written.Failf("unsupported: more than %d items", asn1per.MaxIndex)
	}
}
