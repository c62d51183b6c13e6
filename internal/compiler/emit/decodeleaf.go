package emit

import (
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

func (d *decoder) leaf(t *schema.Type, v place) {
	goType := d.g.goType(t)
	switch {
	case t.Kind == schema.Null:
		d.line("%s = %s{}", v.value(), goType)
	case t.Kind == schema.Boolean:
		d.line("%s = %s", v.value(), d.bit())
	case t.Kind == schema.Integer:
		d.integer(t, v)
	case t.Kind == schema.Enumerated:
		d.index(t, func(x string) { d.line("%s = %s(%s)", v.value(), goType, x) })
	case isWord(t):
		if padsContents(t) {
			d.align()
		}
		d.line("%s = %s(%s)", v.value(), goType, d.bits(int(t.Bounds.Lo)))
	case arrayLen(t) >= 0:
		d.array(t, v)
	case t.Kind == schema.BitString || t.Kind == schema.OctetString:
		d.units(t, v)
	case t.Kind == schema.Characters || t.Kind == schema.UTF8String:
		method, arguments := textArguments(t)
		d.rare(t, v, fmt.Sprintf("r.%s(p, %s)", method, arguments))
		if t.Kind == schema.Characters {
			d.holes(t, "len("+v.value()+")")
		}
	case t.Kind == schema.OID:
		d.rare(t, v, "r.OID(p)")
	case t.Kind == schema.RelativeOID:
		d.rare(t, v, "r.RelativeOID(p)")
	case t.Kind == schema.Real:
		d.rare(t, v, "r.Real(p)")
	case t.Kind == schema.WideString:
		d.rare(t, v, fmt.Sprintf("r.WideString(p, %d)", d.g.plans[t].line))
	case t.Kind == schema.Placeholder:
		d.flush()
		d.line("r.Mark(p, %s)", v.address())
	default: // an open type that nothing tells the type of
		d.units(&schema.Type{Kind: schema.OctetString}, v)
	}
}

// rare stores the first result of a call whose second is the position.
func (d *decoder) rare(t *schema.Type, v place, call string) {
	x, next := d.variable("x"), d.variable("p")
	d.statement(unknown, "%s, %s := %s\n%s, p = %s(%[1]s), %[2]s", x, next, call, v.value(), d.g.goType(t))
}

// holes checks a value or a size that is known to be within the root's bounds.
func (d *decoder) holes(t *schema.Type, expr string) {
	if t.Bounds.Parts != nil && !t.Bounds.Extensible {
		d.refuse(outside(expr, t.Bounds, t.Bounds.Unsigned))
	}
}

// index reads the index of an ENUMERATED.
func (d *decoder) index(t *schema.Type, store func(string)) {
	root := func() { store(d.offset(uint64(t.Root - 1))) }
	if !t.Extensible {
		root()
		return
	}
	d.branches(branch{"if " + d.bit() + " {", func() { store(d.added(t)) }}, branch{"} else {", root})
}

// added reads the index of a value after the extension marker.
func (d *decoder) added(t *schema.Type) string {
	x := d.variable("x")
	d.line("var %s uint64", x)
	d.statement(unknown, "%s, p = r.Added(p, %d)", x, t.Root)
	return x
}

func (d *decoder) integer(t *schema.Type, v place) {
	b, suffix := t.Bounds, ""
	if b.Unsigned {
		suffix = "Uint"
	}
	free := func() { d.rare(t, v, "r.Unconstrained"+suffix+"(p)") }
	root := func() {
		switch {
		case !b.HasLo:
			if free(); !b.Extensible {
				d.refuse(outside(v.value(), b, false))
			}
			return
		case !b.HasHi:
			d.rare(t, v, fmt.Sprintf("r.SemiConstrained%s(p, %s)", suffix, b.Format(b.Lo)))
		default:
			d.line("%s = %s", v.value(), plus(fmt.Sprintf("%s(%s)", d.g.goType(t), d.offset(b.Span())), b.Lo, b))
		}
		d.holes(t, v.value())
	}
	if b.Extensible {
		d.branches(branch{"if " + d.bit() + " {", free}, branch{"} else {", root})
	} else {
		root()
	}
}

func (d *decoder) array(t *schema.Type, v place) {
	n := arrayLen(t)
	if padsContents(t) {
		d.align()
	}
	switch {
	case n == 0:
	case d.phase == 0 && n <= 64:
		d.line("%s = %s(r.At(%s)[:%d])", v.value(), d.g.goType(t), plus("p", int64(d.pending), schema.Bounds{}), n)
		d.skip(8 * n)
	case n <= 7:
		x := d.variable("x")
		d.line("%s := %s", x, d.bits(8*n))
		octets := make([]string, n)
		for i := range octets {
			octets[i] = fmt.Sprintf("byte(%s >> %d)", x, 8*(n-1-i))
		}
		d.line("%s = %s{%s}", v.value(), d.g.goType(t), strings.Replace(strings.Join(octets, ", "), " >> 0", "", 1))
	default:
		d.flush()
		d.line("r.Copy(%s[:], p)", v.expr)
		d.skip(8 * n)
	}
}

// units reads a bit or octet string that is a slice in Go.
func (d *decoder) units(t *schema.Type, v place) {
	b, inBits := t.Bounds, t.Kind == schema.BitString
	store := func(n string) {
		d.flush()
		switch goType := "asn1per.BitString"; {
		case !inBits && d.g.aligned && d.phase == 0 && !b.HasHi:
			d.line("if r.Lends(p, %s) {\n%s = r.Lend(p, %[1]s)\n} else {\n%[2]s = r.Octets(p, %[1]s)\n}", n, v.value())
		case !inBits:
			d.line("%s = r.Octets(p, %s)", v.value(), n)
		case stripsZeros(t):
			d.line("%s = %s(perimpl.Trim(r.Bits(p, %s), %d))", v.value(), d.g.goType(t), n, b.Lo)
		case d.g.goType(t) != goType:
			d.line("%s = %s(r.Bits(p, %s))", v.value(), d.g.goType(t), n)
		default:
			d.line("%s = r.Bits(p, %s)", v.value(), n)
		}
	}
	long := func(limits schema.Bounds) {
		n, end := d.variable("n"), ""
		if inBits {
			end = d.variable("end")
			d.line("var %s uint64", end)
			d.statement(unknown, "p, %s = r.OpenBits(p)\n%s := %[1]s - p", end, n)
		} else {
			end = d.open()
			d.line("%s := (%s - p) >> 3", n, end)
		}
		d.refuse(outside(n, limits, true))
		store(n)
		d.statement(d.phase, "p = %s", end)
	}
	root := func() {
		if !shortSize(b) {
			long(sizesOf(b))
			return
		}
		n := d.size(t)
		switch {
		case !d.g.aligned || !padsContents(t) || d.phase == 0:
		case b.Lo > 0:
			d.align()
		default:
			d.when(n+" > 0", d.align)
		}
		if store(n); inBits {
			d.statement(unknown, "p += %s", n)
		} else {
			d.statement(d.phase, "p += %s << 3", n)
		}
	}
	if b.Extensible {
		d.branches(branch{"if " + d.bit() + " {", func() { long(schema.Bounds{}) }}, branch{"} else {", root})
	} else {
		root()
	}
}

// sizesOf returns the sizes that can be sent without the extension bit.
func sizesOf(b schema.Bounds) schema.Bounds {
	if b.Extensible {
		return rootOf(b)
	}
	return b
}

// size reads a size that is a constrained whole number, and returns its variable.
func (d *decoder) size(t *schema.Type) string {
	n := d.variable("n")
	if t.Bounds.Fixed() {
		d.line("const %s = %d", n, t.Bounds.Lo)
		return n
	}
	d.line("%s := %s", n, plus(d.offset(t.Bounds.Span()), t.Bounds.Lo, t.Bounds))
	d.holes(t, n)
	return n
}
