package emit

import (
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// An envelope is a CHOICE of procedure code, criticality and message. In Go it is
// just the message, whose type tells the rest.

const envelopeTemplate = `// $PDU ($NAME) holds one message. The procedure code and the criticality follow
// from the message's type.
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
	g.declareGoString(out, &plan{name: g.fixed.kind}, g.fixed.kinds)
	g.declarePrinting(out, &plan{name: g.fixed.unknown})
	eachMessage(t, func(kind int, c *schema.Case) {
		out.line("// Header implements [%s].", g.fixed.message)
		out.line("func (*%s) Header() %s { return %[2]s{%s, %d, %d} }\n", c.GoName, g.fixed.header, g.fixed.kinds[kind], c.Key, c.Criticality())
	})
}
