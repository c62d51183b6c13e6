package emit

import (
	"fmt"
	"math"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// An envelope is a CHOICE of procedure code, criticality and message. In Go it is
// just the message, whose type tells the rest.

const envelopeTemplate = `// $PDU is the ASN.1 type $NAME: one message. The procedure code and the
// criticality follow from the message's type.
type $PDU struct {
	Message $MESSAGE
	// Criticality is set only where it is not the one in the message's Header.
	Criticality *$CRITICALITY
	// Problems lists what the decoder read past: IEs that are unknown, missing or
	// repeated, at any depth, and characters outside their alphabet.
	Problems []asn1per.Problem
}

// $MESSAGE is a pointer to one of this package's messages, or a *[$UNKNOWN].
type $MESSAGE interface {
	// Header returns what the schema gives as the message's header.
	Header() $HEADER
}

// $HEADER is what stands before a message on the wire.
type $HEADER struct {
	Kind $KIND
	ProcedureCode $CODE
	Criticality $CRITICALITY
}

// $UNKNOWN is a message that the schema does not have. For a Kind that it
// does not have either, Value is all that follows the kind.
type $UNKNOWN struct {
	Kind $KIND
	ProcedureCode $CODE
	Criticality $CRITICALITY$ID
	Value []byte // the message's encoding
}

// Header returns the header that the message has in its fields.
func (m *$UNKNOWN) Header() $HEADER { return $HEADER{m.Kind, m.ProcedureCode, m.Criticality} }

// $KIND is a message's part in its procedure.
type $KIND uint16

// String returns the kind's ASN.1 name.
func (v $KIND) String() string { return perimpl.Item("$KIND", "$ITEMS", int(v)) }
`

// headerTypes returns the types of an envelope's procedure code and criticality.
func headerTypes(envelope *schema.Type) (code, criticality *schema.Type) {
	members := envelope.Members[0].Type.Members
	return members[schema.KeyMember].Type, members[schema.CriticalityMember].Type
}

// eachMessage calls do for each message, with the index of its kind.
func eachMessage(envelope *schema.Type, do func(kind int, c *schema.Case)) {
	for kind, m := range envelope.Members {
		for i := range m.Type.IEs() {
			do(kind, &m.Type.IEs()[i])
		}
	}
}

func (g *generator) declareEnvelope(out *text) {
	t := g.envelope
	code, criticality := headerTypes(t)
	var items []string
	for _, m := range t.Members {
		items = append(items, m.Name)
	}
	id := ""
	if last := len(t.Kinds()); last < t.Root {
		id = fmt.Sprintf("\nID uint16 // in place of ProcedureCode, for %s", g.fixed.kinds[last])
	}
	out.WriteString(strings.NewReplacer(
		"$ID", id,
		"$PDU", g.plans[t].name, "$NAME", t.Name, "$MESSAGE", g.fixed.message, "$HEADER", g.fixed.header,
		"$KIND", g.fixed.kind, "$UNKNOWN", g.fixed.unknown, "$CODE", g.goType(code),
		"$CRITICALITY", g.goType(criticality), "$ITEMS", strings.Join(items, " "),
	).Replace(envelopeTemplate))
	out.line("\n// The kinds of message.\nconst (\n%s %s = iota\n%s\n)\n", g.fixed.kinds[0], g.fixed.kind, strings.Join(g.fixed.kinds[1:], "\n"))
	eachMessage(t, func(kind int, c *schema.Case) {
		out.line("// Header implements [%s].", g.fixed.message)
		out.line("func (*%s) Header() %s { return %[2]s{%s, %d, %d} }\n", c.GoName, g.fixed.header, g.fixed.kinds[kind], c.Key, c.Criticality())
	})
}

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
				m := d.allocate(c.Type)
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
	d.line("*%s, v.Criticality = criticality, %[1]s\n}", d.allocate(criticality))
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
	eachMessage(t, func(kind int, c *schema.Case) {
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
	other := func() {
		e.refuse("m == nil", "Missing")
		if before := e.cursor; t.Extensible {
			e.line("if m.Kind >= %d {", t.Root)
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
		branch{"default:", func() { e.line("%s", e.failure("Stranger")) }},
	)...)
	e.close(closerFor(g.messagesHavePlaceholder()), "start", e.afterOctets())
}
