package command

import (
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// textWriter shows each message as a heading and a tree.
type textWriter struct {
	*app
	alerts  alerts
	started bool
	buf     []byte
}

// write shows a message, or as much of it as can be read.
func (w *textWriter) write(t *dissect.Tree, m *message) error {
	title, fields, _ := strings.Cut(t.String()+"\n", "\n")
	if w.buf = w.buf[:0]; w.started {
		w.buf = append(w.buf, '\n')
	}
	w.buf = tree.Append(w.buf, []tree.Node{{Name: heading(m, title), Kids: w.alertsIn(t, m)}}, 0)
	w.buf, w.started = append(w.buf, fields...), true
	_, _ = w.out.Write(w.buf) // the error sticks
	return t.Err
}

func (w *textWriter) alertsIn(t *dissect.Tree, m *message) []tree.Node {
	if t.Name != "WriteReplaceWarningRequest" && !strings.HasSuffix(t.Type, "-bcch-dl-sch") {
		return nil
	}
	v, err := typedValue(t)
	if err != nil {
		return nil
	}
	return w.alerts.in(v, m)
}

// writeSummary shows a message on one line, with the names of those inside it.
func (a *app) writeSummary(t *dissect.Tree, m *message) error {
	text := heading(m, t.Summary())
	if n := countProblems(t); n > 0 {
		text += "; " + plural(n, "problem")
	}
	a.printf("%s", text)
	return t.Err
}

func countProblems(t *dissect.Tree) int {
	n := len(t.Problems)
	for _, inner := range t.Inner {
		n += countProblems(inner)
	}
	return n
}

func heading(m *message, title string) string {
	if strings.HasSuffix(m.Type, ":"+title) {
		title = ""
	}
	text := strings.TrimSpace(fmt.Sprintf("%s: %s %s", m.at, m.Type, title)) + ", " + plural(len(m.Data), "octet")
	switch {
	case m.reassembled:
		text += ", reassembled"
	case m.Cell.ARFCN != 0:
		text += fmt.Sprintf(", ARFCN %d", m.Cell.ARFCN)
	case m.RNTI != 0:
		text += fmt.Sprintf(", RNTI %d", m.RNTI)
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
