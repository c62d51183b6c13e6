package emit

import (
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// header reads an IE up to its value. It returns the variables with its id and
// criticality, as 18 bits, and with its end.
func (d *decoder) header() (header, end string) {
	d.align()
	d.load(32)
	header = d.variable("h")
	d.line("%s := %s", header, d.bits(18))
	return header, d.open()
}

// container reads IEs into the fields of the struct at v. The loop only notes that
// an IE is unknown, repeated or out of order. If one is, or one is missing, the
// runtime goes over the headers again.
func (d *decoder) container(c *container, v place) {
	if len(c.fields) == 0 {
		d.statement(c.phaseAfter(d.g), "p = r.Foreign(p, %s, &%s)", d.g.describe(c), v.extra())
		return
	}
	n := "1"
	if c.typ.Role == schema.Container {
		n = d.size(c.typ)
	}
	d.flush()
	if c.explicit != 0 {
		d.line("if %s == 0 {\nr.Explicit(&%s, %#x)\n}", n, v.extra(), c.explicit)
	}
	start, odd := d.variable("start"), d.variable("odd")
	d.refuse(fmt.Sprintf("!r.Fits(p, %s, 26)", n))
	seen := make([]string, (len(c.fields)+63)/64)
	for i := range seen {
		seen[i] = d.variable("seen")
	}
	d.line("%s := p\nvar %s uint64", start, strings.Join(append([]string{odd}, seen...), ", "))

	if c.typ.Bounds.Lo > 0 || c.typ.Role == schema.Field {
		d.align()
	}
	left := n
	if lead := leading(c); len(lead) > 0 {
		left = d.variable("left")
		d.line("%s := %s", left, n)
		d.leading(c, lead, v, left, seen[0])
	}
	d.loop("for range "+left+" {", func() { d.entry(c, v, odd, seen) })

	irregular := odd + " != 0"
	for word, name := range seen {
		var mandatory uint64
		for i, f := range c.fields {
			if i/64 == word && f.form == always {
				mandatory |= 1 << (i % 64)
			}
		}
		if mandatory != 0 {
			irregular += fmt.Sprintf(" || %s&%#x != %#[2]x", name, mandatory)
		}
	}
	d.refuse(fmt.Sprintf("(%s) && !r.Irregular(%s, %s, %s, &%s)", irregular, start, n, d.g.describe(c), v.extra()))
}

func (g *generator) describe(c *container) string {
	return fmt.Sprintf("perimpl.Container{Type: %d, Index: %d, Mandatory: %t, Empty: %#x}", g.plans[c.typ].line, c.index, c.mandatory, c.explicit)
}

// phaseAfter returns the phase after a container, wherever it began.
func (c *container) phaseAfter(g *generator) int {
	if g.aligned && (c.typ.Role == schema.Field || c.typ.Bounds.Lo > 0 || c.typ.Bounds.Span() >= 255) {
		return 0
	}
	return unknown
}

// leading returns the mandatory IEs that a container starts with. These nearly
// always come first and in order, so they get code without a loop or a switch.
func leading(c *container) []*field {
	n := 0
	for n < min(len(c.fields), 64) && c.fields[n].form == always {
		n++
	}
	return c.fields[:n]
}

// leading reads as many of the leading IEs as are in their place, with the schema's
// criticality and a short length.
func (d *decoder) leading(c *container, lead []*field, v place, left, seen string) {
	d.flush()
	phase := d.phase
	d.line("switch {\ndefault:\nif %s < %d {\nbreak\n}", left, len(lead))
	for i, f := range lead {
		d.align()
		d.flush()
		d.load(32)
		// The id, the criticality, any padding, and the first bit of the length.
		width := 19
		if d.g.aligned {
			width = 25
		}
		d.line("if %s != %#x {\nbreak\n}", d.bits(width), ieHeader(f.ie)<<(width-18))
		n, end := d.bits(7), d.variable("end")
		d.flush()
		d.line("%s := p + (%s)<<3", end, n)
		write := d.call
		if d.g.inlinesIE(f) {
			write = d.body
		}
		d.contents(end, d.g.hasPlaceholder(f.typ), func() { d.field(f, v, write) })
		d.line("%s, %s = %#x, %[2]s-1", seen, left, uint64(1)<<(i+1)-1)
	}
	if d.line("}"); phase != d.phase {
		phase = unknown
	}
	d.moved(phase)
}

func (d *decoder) entry(c *container, v place, odd string, seen []string) {
	header, end := d.header()
	rest := false
	for _, f := range c.fields {
		rest = rest || d.g.hasPlaceholder(f.typ)
	}
	usual := d.variable("c")
	d.line("var %s uint64", usual)
	d.contents(end, rest, func() {
		var ways []branch
		for i, f := range c.fields {
			ways = append(ways, branch{fmt.Sprintf("case %d:", f.ie.Key), func() {
				word, bit := seen[i/64], i%64
				later := strings.Join(append([]string{fmt.Sprintf("%s>>%d", word, bit)}, seen[i/64+1:]...), " | ")
				d.line("if %s |= %s; %s&(1<<%d) != 0 {\np = %s\ncontinue\n}", odd, later, word, bit, end)
				d.line("%s, %s = %[1]s|1<<%[3]d, %d", word, usual, bit, f.ie.Criticality())
				if f.form != pointer {
					d.field(f, v, d.call)
					return
				}
				create := d.callee(creating, f.typ)
				d.statement(create.exit, "p = %s(r, p, &%s)", create.name, v.field(f).expr)
			}})
		}
		d.line("switch %s >> 2 {", header)
		d.branches(append(ways, branch{"default:", func() { d.line("%s, p = 1, %s\ncontinue", odd, end) }})...)
	})
	d.refuse(fmt.Sprintf("%s&3 != %s && !r.Criticality(%[1]s, %[3]d, &%s)", header, usual, c.index, v.extra()))
}

// inlinesIE reports whether an IE's value is coded in its container's function.
// Optional ones are not, so that the code stays small.
func (g *generator) inlinesIE(f *field) bool {
	return f.form == always && g.inlines(f.typ) && g.weight(f.typ) <= lightWeight
}

// item reads an IE that is an element of a list, into the struct of its value.
func (d *decoder) item(field *schema.Type, v place) {
	ie := &field.IEs()[0]
	header, end := d.header()
	d.branches(branch{fmt.Sprintf("if %s>>2 == %d {", header, ie.Key), func() {
		d.contents(end, d.g.hasPlaceholder(ie.Type), func() { d.value(ie.Type, v) })
		d.refuse(fmt.Sprintf("%s != %#x && !r.Item(%[1]s, nil, &%[3]s)", header, ieHeader(ie), v.extra()))
	}}, branch{"} else {", func() {
		d.refuse(fmt.Sprintf("!r.Item(%s, r.Raw(p, %s), &%s)", header, end, v.extra()))
		d.statement(d.phase, "p = %s", end)
	}})
}
