package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// textWriter shows each message as a summary line and a tree.
type textWriter struct {
	*app
	alerts  alerts
	started bool
	buf     []byte
}

// write shows a message, or as much of it as can be read.
func (w *textWriter) write(c *codec, m *message) error {
	fault := c.decode(m.Data)
	title, fields, err := c.tree(m.Data, fault)
	if err != nil {
		return err
	}
	if fault != nil {
		fields = append(fields, faultNode(m.Data, fault))
	} else {
		fields = slices.Concat(c.problems(), w.alerts.in(c.value), fields, c.padding(m.Data))
	}
	if w.buf = w.buf[:0]; w.started {
		w.buf = append(w.buf, '\n')
	}
	w.buf = tree.Append(w.buf, []tree.Node{{Name: summary(m, title), Kids: fields}}, 0)
	w.started = true
	_, _ = w.out.Write(w.buf) // the error sticks
	return fault
}

func summary(m *message, title string) string {
	text := strings.TrimSpace(fmt.Sprintf("%s: %s %s", m.at, m.Type, title)) + ", " + plural(len(m.Data), "octet")
	switch {
	case m.reassembled:
		text += ", reassembled"
	case m.Cell.ARFCN != 0:
		text += fmt.Sprintf(", ARFCN %d", m.Cell.ARFCN)
	case m.Src.IsValid() && m.Dst.Port() != gsmtapPort:
		text += fmt.Sprintf(", %s > %s", m.Src, m.Dst)
	}
	if !m.Time.IsZero() {
		text += m.Time.UTC().Format(", 2006-01-02 15:04:05.000000Z")
	}
	return text
}

// gsmtapPort is where a radio's frames are sent, between addresses that mean nothing.
const gsmtapPort = 4729

// tree returns the title and the fields of the message that decode was just given.
func (c *codec) tree(data []byte, fault error) (title string, fields []tree.Node, err error) {
	if c.per != nil {
		top, _ := c.per.PERSchema().Decode(data, cellcodec.Limits{}) // the same fault
		title, fields = tree.FromPER(&top)
		return title, fields, nil
	}
	var text []byte
	if fault == nil {
		text, err = c.json()
	} else {
		text = partialJSON(c.value, data)
	}
	if text == nil {
		return "", nil, err
	}
	return tree.FromJSON(text)
}

func faultNode(data []byte, fault error) tree.Node {
	e, ok := errors.AsType[*cellcodec.Error](fault)
	if !ok {
		return tree.Node{Name: "FAULT", Value: fault.Error()}
	}
	n := tree.Node{Name: "FAULT", Value: e.Detail}
	if e.Path != "" {
		n.Name += " in " + e.Path
	}
	if e.Bit >= 0 {
		n.Kids = tree.Pointer(data, e.Bit)
	}
	return n
}

// padding tells of whole octets after the message that are not zero. They are
// allowed, but are also what a wrong -type looks like.
func (c *codec) padding(data []byte) []tree.Node {
	rest := c.rest(data)
	if isZero(rest) {
		return nil
	}
	return []tree.Node{{Name: "NOTE", Value: fmt.Sprintf("the message ends at bit %d; %s taken for padding", c.bits, plural(len(rest), "further octet"))}}
}
