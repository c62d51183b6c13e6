package flow

import (
	"fmt"
	"io"
	"strings"
)

// WriteMermaid writes the diagram as a sequence diagram of Mermaid, with one ->> line
// a message. The caller learns of a write error from w.
func (d *Diagram) WriteMermaid(w io.Writer) {
	l := d.layout()
	fmt.Fprintln(w, "sequenceDiagram")
	for i, c := range l.columns {
		// An address is no text from the capture, and is easier to read with its colons.
		fmt.Fprintf(w, "    participant n%d as %s\n", i+1, joined("<br/>", c.Role, mermaidText(c.Name), c.Address))
	}
	for _, m := range d.messages {
		from, to := l.place(m)
		who, cause := "", bracket("[", m.cause, "]")
		if len(d.mobiles) > 1 {
			who = bracket("[", m.who(), "]")
		}
		text := joined("<br/>", mermaidText(joined(" ", who, m.name)), mermaidText(m.inner),
			mermaidText(joined(" ", cause, bracket("(", l.remark(m), ")"))))
		if line := fmt.Sprintf("n%d->>n%d: %s", from+1, to+1, text); m.failed {
			fmt.Fprintf(w, "    rect rgba(220, 38, 38, 0.2)\n        %s\n    end\n", line)
		} else {
			fmt.Fprintf(w, "    %s\n", line)
		}
	}
	for _, line := range d.Mobiles() {
		fmt.Fprintf(w, "    Note over n1,n%d: %s\n", len(l.columns), mermaidText(line))
	}
}

// mermaidText returns text with an entity code for each character that may mean
// something to Mermaid, to HTML or to a Markdown fence around them.
func mermaidText(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || strings.ContainsRune(" ()[],._/+-", r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return b.String()
}
