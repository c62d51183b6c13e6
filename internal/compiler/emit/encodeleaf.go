package emit

import (
	"fmt"
	"strconv"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

func (e *encoder) leaf(t *schema.Type, v place) {
	switch {
	case t.Kind == schema.Null:
	case t.Kind == schema.Boolean:
		e.bit("bool(" + v.value() + ")")
	case t.Kind == schema.Integer:
		e.integer(t.Bounds, v)
	case t.Kind == schema.Enumerated:
		e.enumerated(t, v)
	case isWord(t):
		e.atMost(v, 1<<t.Bounds.Lo-1, wordType(t))
		if padsContents(t) {
			e.align()
		}
		e.put(asWord(v), int(t.Bounds.Lo))
	case arrayLen(t) >= 0:
		e.array(t, v)
	case stripsZeros(t):
		e.fallible(unknown, "w.NamedBits(p, asn1per.BitString(%s), %s)", v.value(), sizeLiteral(t.Bounds))
	case t.Kind == schema.BitString || t.Kind == schema.OctetString:
		e.units(t, v)
	case t.Kind == schema.Characters || t.Kind == schema.UTF8String:
		if t.Kind == schema.Characters && t.Bounds.Parts != nil {
			e.checkSize(t.Bounds, "len("+v.value()+")")
		}
		method, arguments := textArguments(t)
		e.fallible(unknown, "w.%s(p, string(%s), %s)", method, v.value(), arguments)
	case t.Kind == schema.OID:
		e.fallible(unknown, "w.OID(p, asn1per.OID(%s))", v.value())
	case t.Kind == schema.RelativeOID:
		e.fallible(unknown, "w.RelativeOID(p, asn1per.OID(%s))", v.value())
	case t.Kind == schema.Real:
		e.fallible(unknown, "w.Real(p, float64(%s), %t)", v.value(), t.Decimal)
	case t.Kind == schema.WideString:
		e.fallible(unknown, "w.WideString(p, string(%s), %d)", v.value(), e.g.plans[t].line)
	case t.Kind == schema.Placeholder:
		e.when(v.expr+".Rest.Len != 0", func() { e.fallible(unknown, "w.Rest(p, %s.Rest)", v.expr) })
	default: // an open type that nothing tells the type of
		e.statement(e.afterOctets(), "p = w.OctetString(p, %s)", v.value())
	}
}

func asWord(v place) string { return "uint64(" + v.value() + ")" }

// atMost checks an unsigned value, unless its Go type does.
func (e *encoder) atMost(v place, most uint64, goType string) {
	if most < mostOf(goType) {
		e.refuse(fmt.Sprintf("%s > %d", v.value(), most), "RangeUint", asWord(v), fmt.Sprintf(`"0..%d"`, most))
	}
}

func (e *encoder) enumerated(t *schema.Type, v place) {
	root := func() { e.offset(piece{expr: asWord(v)}, uint64(t.Root-1)) }
	if !t.Extensible {
		e.atMost(v, uint64(t.Root-1), enumType(t))
		root()
		return
	}
	e.extensible(fmt.Sprintf("%s >= %d", v.value(), t.Root), func() {
		e.statement(unknown, "p = w.Added(p, %s-%d)", asWord(v), t.Root)
	}, root)
}

// extensible writes an extension bit, and then one of two forms.
func (e *encoder) extensible(isAdded string, added, root func()) {
	if isAdded == "" {
		e.constant(0, 1)
		root()
		return
	}
	e.branches(branch{"if " + isAdded + " {", func() {
		e.constant(1, 1)
		added()
	}}, branch{"} else {", func() {
		e.constant(0, 1)
		root()
	}})
}

func (e *encoder) integer(b schema.Bounds, v place) {
	suffix, wide := "", "int64("+v.value()+")"
	if b.Unsigned {
		suffix, wide = "Uint", asWord(v)
	}
	distance := asWord(v)
	if b.Lo != 0 {
		distance = fmt.Sprintf("uint64(%s-(%s))", wide, b.Format(b.Lo))
	}
	free := func() { e.statement(unknown, "p = w.Unconstrained%s(p, %s)", suffix, wide) }
	root := func() {
		switch {
		case !b.HasLo:
			free()
		case !b.HasHi:
			e.statement(unknown, "p = w.SemiConstrained(p, %s)", distance)
		default:
			e.offset(piece{expr: distance}, b.Span())
		}
	}
	if b.Extensible {
		e.extensible(outside(v.value(), rootOf(b), b.Unsigned), free, root)
		return
	}
	checked := b
	if b.Unsigned && uint64(b.Hi) == mostOf(integerType(b)) {
		checked.HasHi = false
	}
	e.refuse(outside(v.value(), checked, b.Unsigned), "Range"+suffix, wide, strconv.Quote(b.String()))
	root()
}

func (e *encoder) array(t *schema.Type, v place) {
	n := arrayLen(t)
	if padsContents(t) {
		e.align()
	}
	if n <= 4 {
		for i := range n {
			e.put(fmt.Sprintf("uint64(%s[%d])", v.expr, i), 8)
		}
		return
	}
	if e.flush(); e.phase == 0 && n <= 64 {
		e.line("*(*[%d]byte)(w.At(p)[:]) = %s\np += %d", n, v.value(), 8*n)
	} else {
		e.line("p = w.Octets(p, %s[:])", v.expr)
	}
	if e.total != unknown {
		e.total += 8 * n
	}
}

func (e *encoder) checkSize(b schema.Bounds, n string) {
	if !b.Extensible {
		e.refuse(outside(n, b, true), "Size", n, strconv.Quote(b.String()))
	}
}

// size writes a size that is a constrained whole number.
func (e *encoder) size(b schema.Bounds, n string) {
	if b.Lo > 0 {
		n = fmt.Sprintf("%s-%d", n, b.Lo)
	}
	e.offset(piece{expr: "uint64(" + n + ")"}, b.Span())
}

// units writes a bit or octet string that is a slice in Go.
func (e *encoder) units(t *schema.Type, v place) {
	b, inBits := t.Bounds, t.Kind == schema.BitString
	n, contents := "len("+v.value()+")", v.value()
	short, long := "Octets", "OctetString"
	if inBits {
		n, contents, short, long = v.expr+".Len", fmt.Sprintf("%s.Bytes, %[1]s.Len", v.expr), "Bits", "BitString"
		e.refuse("!perimpl.Whole("+contents+")", "Broken", contents)
	}
	write := func(method string, phase int) {
		if inBits {
			phase = unknown
		}
		e.statement(phase, "p = w.%s(p, %s)", method, contents)
	}
	free := func() { write(long, e.afterOctets()) }
	root := func() {
		if !shortSize(b) {
			free()
			return
		}
		e.size(b, n)
		switch {
		case !e.g.aligned || !padsContents(t) || e.phase == 0:
		case b.Lo > 0:
			e.align()
		default:
			e.when(n+" > 0", e.align)
		}
		write(short, e.phase)
	}
	if e.checkSize(b, n); b.Extensible {
		e.extensible(outside(n, rootOf(b), true), free, root)
	} else {
		root()
	}
}
