package emit

import (
	"fmt"
	"strconv"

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

// container writes the IEs of the struct at v in the schema's order. If Extra has
// another order or further IEs, the runtime then arranges them. The count is
// filled in last.
func (e *encoder) container(c *container, v place) {
	if len(c.fields) == 0 {
		e.fallible(c.phaseAfter(e.g), "w.Foreign(p, %s, %s)", e.g.describe(c), v.extra())
		return
	}
	bounds := c.typ.IECount()
	width, padded, _ := e.g.offsetForm(bounds.Span())
	e.offset(piece{}, bounds.Span())
	start, n := e.variable("start"), e.variable("n")
	e.flush()
	e.line("%s, %s := p, uint64(0)", start, n)
	for _, f := range c.fields {
		condition := fmt.Sprintf("%s == nil || !perimpl.Omitted(%[1]s, %d, &%s)", v.extra(), f.ie.Key, v.field(f).expr)
		if f.form != always {
			condition = isPresent(f, v)
		}
		e.when(condition, func() { e.entry(f, v, n) })
	}
	e.when(v.extra()+" != nil", func() {
		phase := e.phase
		if phase != 0 || !e.g.aligned {
			phase = unknown
		}
		e.refuse(fmt.Sprintf("%s, p = w.Arrange(%s, p, %[1]s, %[3]s, %d); p >= perimpl.Bad", n, start, v.extra(), c.index), "In")
		e.moved(phase)
	})
	count := n
	if bounds.Lo > 0 {
		count += "-1"
	}
	if c.typ.Role == schema.Field {
		e.refuse(n+" != 1", "Alternatives", n)
	} else {
		e.refuse(outside(n, bounds, true), "Size", "int("+n+")", strconv.Quote(bounds.String()))
	}
	switch {
	case padded && width == 16:
		e.line("w.Patch16(%s-16, %s)", start, count)
	case width > 0:
		e.line("w.Patch(%s-%d, %s, %[2]d)", start, width, count)
	}
}

func (e *encoder) entry(f *field, v place, n string) {
	if f.form == always && isSlice(f.typ) {
		e.in(step{field: f.name}, func() { e.refuse(v.field(f).expr+" == nil", "Missing") })
	}
	e.line("%s++", n)
	if f.form != always && f.form != flag && !e.g.hasPlaceholder(f.typ) {
		e.align()
		e.flush()
		e.moved(e.afterHeader())
		write := e.callee(encoding, f.typ)
		e.refuse(fmt.Sprintf("p = w.EndIE(p, %s(w, w.BeginIE(p, %#x), %s), %q); p >= perimpl.Bad", write.name, ieHeader(f.ie), v.field(f).address(), f.name), "In")
		return
	}
	e.align()
	e.constant(ieHeader(f.ie), 18)
	write := e.call
	if e.g.inlinesIE(f) {
		write = e.body
	}
	e.open(f.typ, func() { e.field(f, v, write) })
}

// afterHeader returns the phase at which an IE's value starts.
func (e *encoder) afterHeader() int {
	if e.g.aligned {
		return 0
	}
	return unknown
}

// item writes the struct at v as an IE that is an element of a list.
func (e *encoder) item(field *schema.Type, v place) {
	ie, odd := &field.IEs()[0], v.extra()+".Item"
	e.align()
	e.branches(branch{fmt.Sprintf("if %s == nil || %s == nil {", v.extra(), odd), func() {
		e.constant(ieHeader(ie), 18)
		e.align()
	}}, branch{"} else {", func() {
		e.fallible(e.afterHeader(), "w.Header(p, %s)", odd)
		e.line("if %s.Value != nil {\np = w.OctetString(p, %[1]s.Value)\ncontinue\n}", odd)
	}})
	e.open(ie.Type, func() { e.value(ie.Type, v) })
}
