package emit

import (
	"fmt"
	"strconv"

	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// hasIEs returns the condition that an optional container is sent.
func hasIEs(c *container, v place) string {
	condition := fmt.Sprintf("%s != nil && perimpl.HasIEs(%[1]s, %d)", v.extra(), c.index)
	if len(c.fields) > 0 {
		condition = anyPresent(c.fields, v) + " ||\n" + condition
	}
	if c.explicit != 0 {
		condition += fmt.Sprintf(" || perimpl.Explicit(%s, %#x)", v.extra(), c.explicit)
	}
	return condition
}

// container writes the IEs of the struct t at v in the schema's order. If Extra has
// another order or further IEs, the runtime then arranges them. The count is
// filled in last.
func (e *encoder) container(t *schema.Type, c *container, v place) {
	layout := e.g.containerLayout(t, c)
	walk := func() { e.fallible(c.phaseAfter(e.g), "w.Walk(p, %d, %s)", layout, v.untyped()) }
	if !e.g.codesContainer(c) {
		walk()
		return
	}
	e.branches(branch{fmt.Sprintf("if %s != nil && len(%[1]s.Missing) > 0 {", v.extra()), walk}, branch{"} else {", func() {
		bounds, mandatory := c.typ.Bounds, 0
		for _, f := range c.fields {
			mandatory += int(perimpl.Bit(f.form == always))
		}
		width, _, _ := e.g.offsetForm(bounds.Span())
		e.offset(piece{}, bounds.Span())
		start, n := e.variable("start"), e.variable("n")
		e.line("%s, %s := p + %d, uint64(%d)", start, n, e.pending, mandatory)
		e.entries(c, layout, v, n)
		e.when(v.extra()+" != nil", func() {
			e.refuse(fmt.Sprintf("%s, p = w.Arrange(%s, p, %[1]s, %[3]s, %d); p >= perimpl.Bad", n, start, v.extra(), c.index), "In")
			e.refuse(outside(n, bounds, true), "Size", "int("+n+")", strconv.Quote(bounds.String()))
		})
		if width == 16 {
			e.line("w.Patch16(%s-16, %s)", start, n)
		} else {
			e.line("w.Patch(%s-%d, %s, %[2]d)", start, width, n)
		}
	}})
}

// entries writes a container's fields, and adds the optional ones to the variable n.
func (e *encoder) entries(c *container, layout int, v place, n string) {
	for i := 0; i < len(c.fields); i++ {
		switch f := c.fields[i]; {
		case f.form == always:
			e.entry(c, i, layout, v)
		case e.g.codes(f):
			e.when(isPresent(f, v), func() {
				e.line("%s++", n)
				e.entry(c, i, layout, v)
			})
		default: // a run of IEs that have no code
			from := i
			for i+1 < len(c.fields) && !e.g.codes(c.fields[i+1]) {
				i++
			}
			e.when(anyPresent(c.fields[from:i+1], v), func() {
				e.refuse(fmt.Sprintf("p, %s = w.IEs(p, %[1]s, %d, %d, %d, %s); p >= perimpl.Bad", n, layout, from, i+1, v.untyped()), "In")
			})
		}
	}
}

// entry writes field i of a container, which is present.
func (e *encoder) entry(c *container, i, layout int, v place) {
	f := c.fields[i]
	if octets, _ := e.g.plainIE(f); octets > 0 {
		e.plainEntry(c, i, layout, v)
		return
	}
	if f.form == always && isSlice(f.typ) {
		e.in(step{field: f.name}, func() { e.refuse(v.field(f).expr+" == nil", "Missing") })
	}
	e.constant(ieHeader(f.ie), 18)
	write := e.call
	if e.g.inlinesIE(f) {
		write = e.body
	}
	e.open(f.typ, func() { e.field(f, v, write) })
}

// item writes the struct at v as an IE that is an element of a list.
func (e *encoder) item(field *schema.Type, v place) {
	ie := &field.IEs()[0]
	e.line("if %s != nil && %[1]s.Item != nil {", v.extra())
	e.fallible(e.phase, "w.OddItem(p, %d, %s)", e.g.layout(ie.Type), v.untyped())
	e.line("continue\n}")
	e.align()
	e.constant(ieHeader(ie), 18)
	e.open(ie.Type, func() { e.value(ie.Type, v) })
}
