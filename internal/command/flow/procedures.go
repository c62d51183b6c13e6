package flow

import (
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// procedures is what the catalog says of a protocol in the style of S1AP.
type procedures struct {
	answers map[string]string // for an outcome, the initiating message
	fails   map[string]bool   // the unsuccessful outcomes
	causes  map[string]string // the names of numbered causes, by "causemisc 113"
}

func proceduresOf(typeName string) *procedures {
	out := &procedures{make(map[string]string), make(map[string]bool), make(map[string]string)}
	p := catalog.Find(typeName)
	if p == nil || p.PDU == "" {
		return out
	}
	line, _ := p.Line(func(name string) bool { return name == p.PDU })
	pdu := p.Table.Type(line)
	if !schema.HasProcedures(pdu) {
		return out
	}
	initiating := make(map[int64]string)
	for i, kind := range pdu.Members {
		header := kind.Type.Members
		for _, c := range header[len(header)-1].Type.Cases {
			if name := schema.GoName(c.Type.Name); i == 0 {
				initiating[c.Key] = name
			} else {
				out.answers[name], out.fails[name] = initiating[c.Key], kind.Name == "unsuccessfulOutcome"
			}
		}
	}
	for note := range strings.Lines(p.Notes) {
		if f := strings.Fields(note); len(f) == 4 && f[0] == "number" {
			line, _ := strconv.Atoi(f[1])
			out.causes[causeKey(p.Table.Name(line), f[3])] = f[2]
		}
	}
	return out
}

func causeKey(typeName, number string) string {
	return strings.ToLower(strings.ReplaceAll(typeName, "-", "")) + " " + number
}

// senderOf returns the side that alone sends a message.
func (p *procedures) senderOf(l *link, name string) side {
	if request, ok := p.answers[name]; ok {
		return p.senderOf(l, request).other()
	}
	for s, list := range l.sends {
		if list.has(name) {
			return side(s)
		}
	}
	return unknown
}
