package emit

import (
	"fmt"
	"math/bits"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// decoder writes a function that decodes into a value that is zero.
type decoder struct {
	code
	first bool // the next allocation is taken for the first of a message
}

func (g *generator) decoder(name string, t *schema.Type, phase int) *code {
	d := &decoder{code: code{g: g}, first: g.Common != nil && g.plans[t].root}
	d.flush = d.step
	d.moved(phase)
	d.line("func %s(r *perimpl.Reader, p uint64, v *%s) uint64 {", name, g.goType(t))
	if t.Recursive {
		d.refuse("!r.Enter(p)")
	}
	if d.body(t, place{"v", true}); t.Recursive {
		d.line("r.Leave()")
	}
	d.flush()
	d.line("return p\n}")
	return &d.code
}

func (d *decoder) step() {
	if d.pending > 0 {
		d.line("p += %d", d.pending)
		d.pending = 0
	}
}

func (d *decoder) refuse(condition string) {
	if condition != "" {
		d.line("if %s {\nreturn perimpl.Bad\n}", condition)
	}
}

// load makes sure that the window has the next n bits, at most 56.
func (d *decoder) load(n int) {
	if d.window != "" && d.used+n <= d.valid {
		return
	}
	d.flush()
	if d.window = d.variable("w"); d.phase == unknown {
		d.line("%s := r.Word(p) << (p & 7)", d.window)
		d.used, d.valid = 0, 57
	} else {
		d.line("%s := r.Word(p)", d.window)
		d.used, d.valid = d.phase, 64
	}
}

func (d *decoder) skip(n int) {
	d.advance(n)
	d.used += n
}

// bits returns an expression for the next n bits. Its top operator is a shift or an
// and, or it has none.
func (d *decoder) bits(n int) string {
	if n == 0 {
		return "0"
	}
	if n > 56 {
		return fmt.Sprintf("(%s<<32 | %s)", d.bits(n-32), d.bits(32))
	}
	d.load(n)
	expr := d.window
	if shift := 64 - d.used - n; shift > 0 {
		expr += fmt.Sprint(">>", shift)
	}
	if d.used > 0 {
		expr += fmt.Sprintf("&%#x", uint64(1)<<n-1)
	}
	d.skip(n)
	return expr
}

// bit returns the condition that the next bit is set.
func (d *decoder) bit() string {
	d.load(1)
	d.skip(1)
	return fmt.Sprintf("%s&(1<<%d) != 0", d.window, 64-d.used)
}

func (d *decoder) align() {
	switch {
	case !d.g.aligned:
	case d.phase == unknown:
		d.alignLate()
	default:
		d.skip(-d.phase & 7)
	}
}

// offset returns an expression for a checked whole number from 0 to span.
func (d *decoder) offset(span uint64) string {
	width, padded, most := d.g.offsetForm(span)
	if most > 0 {
		return d.longOffset(span, most)
	}
	if padded {
		d.align()
	}
	return d.atMost(d.bits(width), span, width)
}

func (d *decoder) atMost(expr string, span uint64, width int) string {
	if span == 1<<width-1 {
		return expr
	}
	x := d.variable("x")
	d.line("%s := %s", x, expr)
	d.refuse(fmt.Sprintf("%s > %d", x, span))
	return x
}

func (d *decoder) longOffset(span uint64, most int) string {
	width := bits.Len(uint(most - 1))
	n, x := d.variable("n"), d.variable("x")
	d.line("%s := (%s + 1) * 8", n, d.atMost(d.bits(width), uint64(most-1), width))
	if d.align(); d.window != "" && d.used+8*most <= d.valid {
		d.line("%s := %s << %d >> (-%s & 63)", x, d.window, d.used, n)
	} else {
		d.flush()
		d.line("%s := r.Word(p) >> (-%s & 63)", x, n)
	}
	d.line("p += %s", plus(n, int64(d.pending), schema.Bounds{}))
	d.moved(0)
	if span != 1<<(8*most)-1 {
		d.refuse(fmt.Sprintf("%s > %d", x, span))
	}
	return x
}

// open reads the length of an open type, and returns the variable with its end.
func (d *decoder) open() string {
	d.align()
	n, end, phase := d.variable("n"), d.variable("end"), d.phase
	d.line("%s := %s", n, d.bits(8))
	d.flush()
	d.line("%s := p + %s<<3", end, n)
	d.line("if %s >= 0x80 {\np, %s = r.Long(p)\n}", n, end)
	d.moved(phase)
	return end
}

// wrapped reads an open type. rest says whether it may end in a Placeholder.
func (d *decoder) wrapped(rest bool, contents func()) {
	end := d.open()
	d.contents(end, rest, contents)
}

// contents reads what lies between p and end, and leaves p at end.
func (d *decoder) contents(end string, rest bool, read func()) {
	phase, start := d.phase, ""
	if rest {
		start = d.variable("start")
		d.line("%s := p", start)
	}
	read()
	switch {
	case rest:
		d.flush()
		d.refuse(fmt.Sprintf("!r.Close(%s, p, %s)", start, end))
		d.statement(phase, "p = %s", end)
	case d.g.aligned:
		// Going on from p, not from end, spares the next read a wait for the length.
		d.align()
		d.statement(phase, "if p != %s {\np = r.Skip(p, %[1]s)\n}", end)
	default:
		d.statement(phase, "p = r.Skip(p, %s)", end)
	}
}

func (d *decoder) value(t *schema.Type, v place) {
	if d.g.inlines(t) {
		d.body(t, v)
	} else {
		d.call(t, v)
	}
}

func (d *decoder) call(t *schema.Type, v place) {
	f := d.callee(decoding, t)
	d.statement(f.exit, "p = %s(r, p, %s)", f.name, v.address())
}

func (d *decoder) body(t *schema.Type, v place) {
	switch {
	case t == d.g.envelope:
		d.envelope(t)
	case holdsIEs(t):
		d.container(t, d.g.plans[t].containers[0], v)
	case t.Kind == schema.Sequence:
		d.sequence(t, v)
	case t.Kind == schema.Choice:
		d.choice(t, v)
	case t.Kind == schema.List:
		d.list(t, v)
	case t.Kind == schema.Containing && t.InBits:
		end := d.variable("end")
		d.line("var %s uint64", end)
		d.statement(d.afterOctets(), "p, %s = r.OpenBits(p)", end)
		d.contents(end, true, func() { d.value(t.Elem, d.g.contents(t, v)) })
		d.moved(unknown)
	case t.Kind == schema.Containing:
		d.wrapped(d.g.hasPlaceholder(t.Elem), func() { d.value(t.Elem, d.g.contents(t, v)) })
	default:
		d.leaf(t, v)
	}
}

// field makes a field of the struct at v present, and has read fill it.
func (d *decoder) field(f *field, v place, read func(*schema.Type, place)) {
	target := v.field(f)
	switch coded := d.g.codes(f); {
	case f.form == flag:
		d.line("%s = true", target.expr)
		return
	case f.form == pointer && coded:
		x := d.allocate(f.typ, f.ie != nil)
		d.line("%s = %s", target.expr, x)
		target.expr = x
		read(f.typ, target)
	case f.form == pointer:
		d.walkNew(f.typ, target.expr)
	case coded:
		read(f.typ, target)
	default:
		d.statement(unknown, "p = r.Walk(p, %d, %s)", d.g.layout(f.typ), target.untyped())
	}
	if neverNil(f) && mayBeEmpty(f.typ) {
		d.line("if %s == nil {\n%[1]s = %s{}\n}", target.expr, d.g.goType(f.typ))
	}
	if f.explicit != 0 {
		d.line("if %s {\nr.Explicit(&%s, %#x)\n}", d.g.isDefault(f, target), v.extra(), f.explicit)
	}
}

// walkNew has the runtime read a new value by its layout, and sets target to it.
func (d *decoder) walkNew(t *schema.Type, target string) {
	x, next := d.variable("v"), d.variable("p")
	d.statement(unknown, "%s, %s := r.WalkNew(p, %d)\n%s, p = (*%s)(%[1]s), %[2]s", x, next, d.g.newLayout(t), target, d.g.goType(t))
}

// neverNil reports whether a field is a slice that is nil only when it is absent.
func neverNil(f *field) bool {
	return f.form == slice || f.ie != nil && f.form == always && isSlice(f.typ)
}

// mayBeEmpty reports whether a slice can have no elements.
func mayBeEmpty(t *schema.Type) bool {
	if t.Kind == schema.Containing {
		return mayBeEmpty(t.Elem)
	}
	return t.Bounds.Lo == 0 || t.Bounds.Extensible
}
