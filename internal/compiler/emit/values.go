package emit

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// A schema writes values as DEFAULTs and as the keys of open types. The generated
// code makes them, and tests for them as [schema.SameValue] does.

func hasParts(t *schema.Type) bool {
	return t.Kind == schema.Sequence || t.Kind == schema.Choice || t.Kind == schema.List || t.Kind == schema.Open
}

func (g *generator) declareDefault(out *text, p *plan, f *field) {
	value := place{"v." + f.name, f.form == pointer}.value()
	out.line("// %sOrDefault returns the field's value, or its DEFAULT if it is absent.", f.name)
	out.line("func (v *%s) %sOrDefault() %s {", p.name, f.name, g.goType(f.typ))
	out.line("if v.%s != nil {\nreturn %s\n}\nreturn %s\n}\n", f.name, value, g.literal(f.typ, f.member.Default))
	if f.defaultTest != "" {
		out.line("func %s(v *%s) bool {\nreturn %s\n}\n", f.defaultTest, g.goType(f.typ), g.equals(f.typ, f.member.Default, place{"v", true}))
	}
}

// declareKeys writes, for each type with Keys, the function that finds a value there.
func (g *generator) declareKeys(out *text) {
	for _, t := range g.Types {
		if name := g.plans[t].keyFinder; name != "" {
			out.line("\nfunc %s(v *%s) int64 {\nswitch {", name, g.goType(t))
			for i := range t.Keys {
				out.line("case %s:\nreturn %d", g.equals(t, &t.Keys[i], place{"v", true}), i)
			}
			out.line("}\nreturn -1\n}")
		}
	}
}

// keyOf returns an expression for the Case.Key that a field of the struct at v selects.
func (g *generator) keyOf(key *field, v place) string {
	if name := g.plans[key.typ].keyFinder; name != "" {
		return name + "(" + v.field(key).address() + ")"
	}
	return v.field(key).value()
}

// literal returns a value in Go.
func (g *generator) literal(t *schema.Type, n *schema.Node) string {
	octets := strings.TrimPrefix(fmt.Sprintf("%#v", append([]byte{}, n.Bytes...)), "[]byte")
	switch {
	case hasParts(t) || t.Kind == schema.Null:
		parts := make([]string, len(n.Kids))
		for i := range n.Kids {
			parts[i] = g.partLiteral(t, &n.Kids[i])
		}
		return g.goType(t) + "{" + strings.Join(parts, ", ") + "}"
	case t.Kind == schema.Boolean:
		return strconv.FormatBool(n.Int != 0)
	case t.Kind == schema.Integer || t.Kind == schema.Enumerated:
		return t.Bounds.Format(n.Int)
	case t.Kind == schema.Real:
		return string(n.Bytes)
	case t.Kind == schema.OID || t.Kind == schema.RelativeOID:
		return g.goType(t) + "{" + strings.ReplaceAll(string(n.Bytes), ".", ", ") + "}"
	case isWord(t):
		var word uint64
		for _, b := range n.Bytes {
			word = word<<8 | uint64(b)
		}
		return fmt.Sprintf("%#x", word>>(-n.Int&7))
	case t.Kind == schema.OctetString || arrayLen(t) >= 0:
		return g.goType(t) + octets
	case t.Kind == schema.BitString:
		return fmt.Sprintf("%s{Bytes: []byte%s, Len: %d}", g.goType(t), octets, n.Int)
	}
	return strconv.Quote(string(n.Bytes))
}

// partLiteral returns an element or a field of a literal of t.
func (g *generator) partLiteral(t *schema.Type, kid *schema.Node) string {
	if t.Kind == schema.List {
		return g.literal(t.Elem, kid)
	}
	f := g.plans[t].fields[kid.Index] // a value has no IEs, so these are its members or cases
	if f.form == flag {
		return f.name + ": true"
	}
	switch value := g.literal(f.typ, kid); {
	case f.form != pointer:
		return f.name + ": " + value
	case strings.HasSuffix(value, "}"):
		return f.name + ": &" + value
	default:
		return fmt.Sprintf("%s: new(%s(%s))", f.name, g.goType(f.typ), value)
	}
}

// isDefault returns the condition that a field that is present has its DEFAULT.
func (g *generator) isDefault(f *field, v place) string {
	if f.defaultTest != "" {
		return f.defaultTest + "(" + v.address() + ")"
	}
	return g.equals(f.typ, f.member.Default, v)
}

// equals returns the condition that the value at v is n. Its top operator is no "or".
func (g *generator) equals(t *schema.Type, n *schema.Node, v place) string {
	switch {
	case isStruct(t):
		return g.structEquals(t, n, v)
	case t.Kind == schema.List:
		terms := []string{fmt.Sprintf("len(%s) == %d", v.value(), len(n.Kids))}
		for i := range n.Kids {
			terms = append(terms, g.equals(t.Elem, &n.Kids[i], v.element(i)))
		}
		return chain(terms, " &&\n")
	case t.Kind == schema.OID || t.Kind == schema.RelativeOID:
		arcs := strings.Split(string(n.Bytes), ".")
		return fmt.Sprintf("len(%s) == %d && [%[2]d]uint64(%[1]s) == [...]uint64{%[3]s}", v.value(), len(arcs), strings.Join(arcs, ", "))
	case t.Kind == schema.Null:
		return "true"
	case t.Kind == schema.Boolean && n.Int != 0:
		return "bool(" + v.value() + ")"
	case t.Kind == schema.Boolean:
		return "!bool(" + v.value() + ")"
	case t.Kind == schema.Real && string(n.Bytes) == "0": // and not minus zero
		return fmt.Sprintf("%s == 0 && 1/(%[1]s) > 0", v.value())
	case arrayLen(t) >= 0:
		return fmt.Sprintf("string(%s[:]) == %q", v.expr, n.Bytes)
	case t.Kind == schema.OctetString:
		return fmt.Sprintf("string(%s) == %q", v.value(), n.Bytes)
	case stripsZeros(t):
		return fmt.Sprintf("perimpl.Whole(%s.Bytes, %[1]s.Len) && string(perimpl.Trim(asn1per.BitString(%s), 0).Bytes) == %q",
			v.expr, v.value(), bytes.TrimRight(n.Bytes, "\x00"))
	case t.Kind == schema.BitString && !isWord(t):
		return fmt.Sprintf("%s.Len == %d && string(%[1]s.Bytes) == %[3]q", v.expr, n.Int, n.Bytes)
	}
	return v.value() + " == " + g.literal(t, n)
}

func (g *generator) structEquals(t *schema.Type, n *schema.Node, v place) string {
	var terms []string
	for i, f := range g.plans[t].fields {
		switch kid, at := n.Member(i), v.field(f); {
		case f.form == always:
			terms = append(terms, g.equals(f.typ, kid, at))
		case f.form == flag && kid != nil:
			terms = append(terms, at.expr)
		case f.form == flag:
			terms = append(terms, "!"+at.expr)
		case kid != nil:
			terms = append(terms, at.expr+" != nil && "+g.equals(f.typ, kid, at))
		case f.member != nil && f.member.Default != nil:
			terms = append(terms, "("+at.expr+" == nil || "+g.isDefault(f, at)+")")
		default:
			terms = append(terms, at.expr+" == nil")
		}
	}
	switch {
	case t.Extensible && t.Kind == schema.Choice, t.Kind == schema.Open:
		terms = append(terms, v.expr+".Unknown == nil")
	case t.Extensible:
		terms = append(terms, fmt.Sprintf("(%s == nil || len(%[1]s.Additions) == 0)", v.extra()))
	case terms == nil:
		return "true"
	}
	return chain(terms, " &&\n")
}

// element returns the place of element i of the list at p.
func (p place) element(i int) place {
	if p.pointer {
		return place{expr: fmt.Sprintf("(*%s)[%d]", p.expr, i)}
	}
	return place{expr: fmt.Sprintf("%s[%d]", p.expr, i)}
}
