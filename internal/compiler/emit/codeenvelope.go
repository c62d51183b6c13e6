package emit

import (
	"fmt"
	"math"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

func (g *generator) messagesHavePlaceholder() (rest bool) {
	eachMessage(g.envelope, func(_ int, c *schema.Case) { rest = rest || g.hasPlaceholder(c.Type) })
	return rest
}

func (d *decoder) envelope(t *schema.Type) {
	g := d.g
	code, criticality := headerTypes(t)
	other := fmt.Sprintf("m := perimpl.New[%s](r, %d)\nv.Message = m", g.fixed.unknown, g.slab(g.fixed.unknown))
	if t.Extensible {
		extended, before := d.bit(), d.cursor
		d.line("if %s {", extended)
		kind := d.added(t)
		d.line("%s\nstart, end := r.Open(p)\nm.Kind, m.Value = %s(%s), r.Raw(start, end)", other, g.fixed.kind, kind)
		d.leaveEarly(t, "r", "end")
		d.cursor = before
	}
	d.line("kind := uint64(%s)", d.offset(uint64(t.Root-1)))
	if last, before := len(t.Kinds()), d.cursor; last < t.Root {
		d.line("if kind == %d {\n%s", last, other)
		d.line("m.Kind, m.ID = %d, uint16(%s)", last, d.offset(math.MaxUint16))
		d.line("m.Criticality = %s(%s)", g.goType(criticality), d.offset(2))
		end := d.open()
		d.line("m.Value = r.Raw(p, %s)", end)
		d.leaveEarly(t, "r", end)
		d.cursor = before
	}
	d.line("code := uint64(%s)", d.offset(code.Bounds.Span()))
	d.line("criticality := %s(%s)", g.goType(criticality), d.offset(2))
	end := d.open()
	d.line("var usual %s", g.goType(criticality))
	d.contents(end, g.messagesHavePlaceholder(), func() {
		var ways []branch
		eachMessage(t, func(kind int, c *schema.Case) {
			ways = append(ways, branch{fmt.Sprintf("case %d*%d + %d:", c.Key, t.Root, kind), func() {
				if !g.isCommon(c.Type) {
					d.line("usual = %d", c.Criticality())
					d.walkNew(c.Type, "v.Message")
					return
				}
				d.first = g.Common != nil
				m := d.allocate(c.Type, true)
				d.line("v.Message, usual = %s, %d", m, c.Criticality())
				d.call(c.Type, place{m, true})
			}})
		})
		d.line("switch code*%d + kind {", t.Root)
		d.branches(append(ways, branch{"default:", func() {
			d.line("%s\nm.Kind, m.ProcedureCode, m.Criticality = %s(kind), %s(code), criticality", other, g.fixed.kind, g.goType(code))
			d.line("m.Value, usual, p = r.Raw(p, %s), criticality, %[1]s", end)
		}})...)
	})
	d.line("if criticality != usual {")
	d.line("*%s, v.Criticality = criticality, %[1]s\n}", d.allocate(criticality, true))
}

// leaveEarly closes an if with a return.
func (c *code) leaveEarly(t *schema.Type, receiver, position string) {
	if t.Recursive {
		c.line("%s.Leave()", receiver)
	}
	c.line("return %s\n}", position)
}

func (e *encoder) envelope(t *schema.Type) {
	g := e.g
	code, criticality := headerTypes(t)
	check := func(field string, v place, most uint64, goType string) {
		e.in(step{field: field}, func() { e.atMost(v, most, goType) })
	}
	// A message's criticality is sent as usual&keep | other.
	e.line("keep, other := uint64(3), uint64(0)\nif v.Criticality != nil {")
	check(g.plans[t].name+".Criticality", place{"v.Criticality", true}, 2, enumType(criticality))
	e.line("keep, other = 0, uint64(*v.Criticality)\n}")
	header := func(kind, procedure piece, span uint64, usual string) {
		if t.Extensible {
			e.constant(0, 1)
		}
		e.offset(kind, uint64(t.Root-1))
		e.offset(procedure, span)
		e.offset(piece{expr: "(" + usual + "&keep|other)"}, 2)
		e.align()
	}

	e.line("var start uint64\nswitch m := v.Message.(type) {")
	var ways []branch
	var rare text
	eachMessage(t, func(kind int, c *schema.Case) {
		if !g.isCommon(c.Type) {
			rare.line("case *%s:\nreturn unsafe.Pointer(m), %d, %d, %d, %d", c.GoName, g.layout(c.Type), kind, c.Key, c.Criticality())
			return
		}
		ways = append(ways, branch{"case *" + c.GoName + ":", func() {
			e.in(step{field: c.GoName}, func() {
				e.refuse("m == nil", "Missing")
				header(piece{constant: uint64(kind)}, piece{constant: uint64(c.Key)}, code.Bounds.Span(), fmt.Sprint(c.Criticality()))
				e.constant(0, 8)
				e.statement(e.phase, "start = p")
				e.call(c.Type, place{"m", true})
			})
		}})
	})
	unsent := func(field, condition string) { e.in(step{field: field}, func() { e.refuse(condition, "Unsent") }) }
	other := func() {
		e.refuse("m == nil", "Missing")
		if last := len(t.Kinds()); last < t.Root {
			unsent("ID", fmt.Sprintf("m.Kind != %d && m.ID != 0", last))
			unsent("ProcedureCode", fmt.Sprintf("m.Kind == %d && m.ProcedureCode != 0", last))
		}
		if before := e.cursor; t.Extensible {
			e.line("if m.Kind >= %d {", t.Root)
			unsent("ProcedureCode", "m.ProcedureCode != 0")
			unsent("Criticality", "m.Criticality != 0 || v.Criticality != nil")
			e.constant(1, 1)
			e.statement(unknown, "p = w.OctetString(w.Added(p, uint64(m.Kind)-%d), m.Value)", t.Root)
			e.leaveEarly(t, "w", "p")
			e.cursor = before
		} else {
			check("Kind", place{expr: "m.Kind"}, uint64(t.Root-1), "uint16")
		}
		check("ProcedureCode", place{expr: "m.ProcedureCode"}, code.Bounds.Span(), integerType(code.Bounds))
		check("Criticality", place{expr: "m.Criticality"}, 2, enumType(criticality))
		with := func(field string, span uint64) func() {
			return func() {
				header(piece{expr: "uint64(m.Kind)"}, piece{expr: "uint64(m." + field + ")"}, span, "uint64(m.Criticality)")
			}
		}
		if last, usual := len(t.Kinds()), with("ProcedureCode", code.Bounds.Span()); last < t.Root {
			e.branches(branch{fmt.Sprintf("if m.Kind == %d {", last), with("ID", math.MaxUint16)}, branch{"} else {", usual})
		} else {
			usual()
		}
		e.statement(unknown, "p = w.OctetString(p, m.Value)")
		if t.Recursive {
			e.line("w.Leave()")
		}
		e.line("return p")
	}
	e.branches(append(ways,
		branch{"case *" + g.fixed.unknown + ":", func() { e.in(step{field: g.fixed.unknown}, other) }},
		branch{"case nil:", func() { e.in(step{field: g.plans[t].name + ".Message"}, func() { e.line("%s", e.failure("Missing")) }) }},
		branch{"default:", func() {
			if rare.Len() == 0 {
				e.line("%s", e.failure("Stranger"))
				return
			}
			name := g.names.take("describe" + g.fixed.message)
			e.after.line("\n// %s knows the messages of %s that have a layout in place of code.", name, t.Name)
			e.after.line("func %s(message %s) (at unsafe.Pointer, layout int, kind, code, usual uint64) {", name, g.fixed.message)
			e.after.line("switch m := message.(type) {\n%s}\nreturn\n}", rare.Bytes())
			e.line("at, layout, %s, %s, usual := %s(m)", unless(t.Root == 1, "kind"), unless(code.Bounds.Span() == 0, "code"), name)
			e.refuse("layout == 0", "Stranger")
			header(piece{expr: "kind"}, piece{expr: "code"}, code.Bounds.Span(), "usual")
			e.constant(0, 8)
			e.statement(e.phase, "start = p")
			e.fallible(unknown, "w.Message(p, layout, at)")
		}},
	)...)
	e.close(closerFor(g.messagesHavePlaceholder()), "start", e.afterOctets())
}

// unless returns the name of a variable, or the blank one for a variable not used.
func unless(unused bool, name string) string {
	if unused {
		return "_"
	}
	return name
}
