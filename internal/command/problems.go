package command

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
	"github.com/cellcodec/cellcodec/s1ap"
)

// problems returns a line for each fault that the decoder read past.
func (c *codec) problems() (lines []tree.Node) {
	pdu, ok := c.value.(*s1ap.PDU)
	if !ok {
		return nil
	}
	for _, p := range pdu.Problems {
		text := "a name has a character that PrintableString lacks"
		if p.Kind != asn1per.BadCharacter {
			text = fmt.Sprintf("%s%s (id %d, criticality %s)", p.Kind, c.ieName(p.ID), p.ID, s1ap.Criticality(p.Criticality))
		}
		lines = append(lines, tree.Node{Name: "PROBLEM", Value: text})
	}
	return lines
}

// ieName returns a space and the name of an IE, or "" if the schema has none.
func (c *codec) ieName(id uint16) string {
	if c.ieNames == nil {
		c.ieNames = tree.IENames(c.per.PERSchema().Type)
	}
	if name := c.ieNames[int64(id)]; name != "" {
		return " " + name
	}
	return ""
}

// badCharacter refuses an encoding with a name that a strict peer would refuse.
func (c *codec) badCharacter(data []byte) error {
	pdu, ok := c.value.(*s1ap.PDU)
	if !ok {
		return nil
	}
	if err := c.decode(data); err != nil {
		return err
	}
	if slices.ContainsFunc(pdu.Problems, func(p asn1per.Problem) bool { return p.Kind == asn1per.BadCharacter }) {
		return errors.New("s1ap: a name has a character outside PrintableString (letters, digits, space and '()+,-./:=?); -lax encodes it all the same")
	}
	return nil
}
