package emit

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// container reads IEs into the fields of the struct t at v. IEs nearly always come in
// the schema's order. So the leading mandatory ones are read in a straight line, and each
// later one that has code is looked for in turn, with no switch. The runtime reads any
// other by the layout, and then the search starts again.
func (d *decoder) container(t *schema.Type, c *container, v place) {
	layout := d.g.containerLayout(t, c)
	if !d.g.codesContainer(c) {
		d.statement(c.phaseAfter(d.g), "p = r.Walk(p, %d, %s)", layout, v.untyped())
		return
	}
	n := d.size(c.typ)
	d.flush()
	d.refuse(fmt.Sprintf("!r.Fits(p, %s, 26)", n))
	start, seen, left := d.variable("start"), d.variable("seen"), d.variable("left")
	d.line("%s, %s, %s := p, uint64(0), %s", start, seen, left, n)
	var mandatory uint64
	for i, f := range c.fields {
		if f.form == always {
			mandatory |= 1 << i
		}
	}
	leading := bits.TrailingZeros64(^mandatory)
	if leading > 0 {
		d.line("switch {\ncase %s >= %d:", n, leading)
		for i, f := range c.fields[:leading] {
			leave := "break"
			if i > 0 {
				leave = fmt.Sprintf("%s, %s = %#x, %s-%d\nbreak", seen, left, uint64(1)<<i-1, n, i)
			}
			d.leadingEntry(c, f, v, leave)
		}
		d.line("%s, %s = %#x, %s-%d\n}", seen, left, uint64(1)<<leading-1, n, leading)
	}
	d.line("for ; %s > 0; %[1]s-- {", left)
	header := d.variable("h")
	if slices.ContainsFunc(c.fields[leading:], d.g.codes) {
		d.line("%s := r.Word(p)", header)
	}
	for i, f := range c.fields {
		if i < leading || !d.g.codes(f) {
			continue
		}
		if octets, zeros := d.g.plainIE(f); octets > 0 {
			d.line("if %s&%#x == %d<<48|%d<<32 && %s < 1<<%d { // %s", header, idAndLength|zeros, f.ie.Key, octets, seen, i, f.source)
			d.refuse(fmt.Sprintf("%s>>46&3 != %d && !r.Criticality(%[1]s>>46, %[3]d, &%s)", header, f.ie.Criticality(), c.index, v.extra()))
			d.plainEntry(f, v, header)
		} else {
			d.line("if %s>>48 == %d && %s < 1<<%d { // %s", header, f.ie.Key, seen, i, f.source)
			d.entry(c, f, v, header)
		}
		d.line("%s |= 1 << %d\nif %s--; %[3]s == 0 {\nbreak\n}\n%[4]s = r.Word(p)\n}", seen, i, left, header)
	}
	d.statement(0, "p, %s = r.IE(p, %[1]s, %d, %s)\n}", seen, layout, v.untyped())
	d.refuse(fmt.Sprintf("%s&(perimpl.Odd|%#x) != %#[2]x && !r.Review(%s, %s, %d, %s)", seen, mandatory, start, n, layout, v.untyped()))
}

// The bits of an IE's first eight octets that hold these parts, in the aligned variant.
const (
	idAndLength     = 0xffff00ff << 32
	criticalityBits = 3 << 46
)

// leadingEntry reads the IE at p if it is that of f, and else runs the statements leave.
func (d *decoder) leadingEntry(c *container, f *field, v place, leave string) {
	header := d.variable("h")
	d.line("%s := r.Word(p) // %s", header, f.source)
	octets, zeros := d.g.plainIE(f)
	if octets == 0 {
		d.line("if %s>>48 != %d {\n%s\n}", header, f.ie.Key, leave)
		d.entry(c, f, v, header)
		return
	}
	d.line("if %s&%#x != %d<<48|%d<<46|%d<<32 {", header, idAndLength|criticalityBits|zeros, f.ie.Key, f.ie.Criticality(), octets)
	d.line("if %s&%#x != %d<<48|%d<<32 {\n%s\n}", header, idAndLength|zeros, f.ie.Key, octets, leave)
	d.refuse(fmt.Sprintf("!r.Criticality(%s>>46, %d, &%s)", header, c.index, v.extra()))
	d.line("}")
	d.plainEntry(f, v, header)
}

// entry reads the IE at p, whose first eight octets are in the variable header.
func (d *decoder) entry(c *container, f *field, v place, header string) {
	end := d.variable("end")
	d.line("p += 32\n%s := p + %s>>29&0x7f8", end, header)
	// This tests the criticality, and the first bit of the length.
	d.line("if uint16(%s>>32)&0xc080 != %#x {", header, f.ie.Criticality()<<14)
	d.line("p, %s = r.Header(p, %d, %d, &%s)\n%s = r.Word(p - 32)\n}", end, f.ie.Criticality(), c.index, v.extra(), header)
	d.moved(0)
	d.window, d.used, d.valid = header, 32, 64
	read := d.call
	if d.g.inlinesIE(f) {
		read = d.body
	}
	d.contents(end, d.g.hasPlaceholder(f.typ), func() { d.field(f, v, read) })
}

// phaseAfter returns the phase after a container, wherever it began.
func (c *container) phaseAfter(g *generator) int {
	if g.aligned && (c.typ.Role == schema.Field || c.typ.Bounds.Lo > 0 || c.typ.Bounds.Span() >= 255) {
		return 0
	}
	return unknown
}

// inlinesIE reports whether an IE's value is coded in its container's function. Where
// every optional IE has code, those are not, so that the code stays small.
func (g *generator) inlinesIE(f *field) bool {
	return (f.form == always || g.Common != nil) && g.inlines(f.typ) && g.weight(f.typ) <= lightWeight
}

// item reads an IE that is an element of a list, into the struct of its value.
func (d *decoder) item(field *schema.Type, v place) {
	ie, header := &field.IEs()[0], d.variable("h")
	d.align()
	d.load(32)
	d.line("%s := %s", header, d.bits(18))
	end := d.open()
	d.branches(branch{fmt.Sprintf("if %s>>2 == %d {", header, ie.Key), func() {
		d.contents(end, d.g.hasPlaceholder(ie.Type), func() { d.value(ie.Type, v) })
		d.refuse(fmt.Sprintf("%s != %#x && !r.Item(%[1]s, nil, &%[3]s)", header, ieHeader(ie), v.extra()))
	}}, branch{"} else {", func() {
		d.refuse(fmt.Sprintf("!r.Item(%s, r.Raw(p, %s), &%s)", header, end, v.extra()))
		d.statement(d.phase, "p = %s", end)
	}})
}
