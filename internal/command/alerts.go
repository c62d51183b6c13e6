package command

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/etws"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// alerts finds public warnings for the text tree.
type alerts struct{ segments etws.Reassembler }

// in returns a line for each warning that a message holds or completes. A
// warning that does not add up has none: its fields are in the tree all the same.
func (a *alerts) in(v cellcodec.Root) (lines []tree.Node) {
	var warnings []etws.Warning
	switch v := v.(type) {
	case *s1ap.PDU:
		if request, ok := v.Message.(*s1ap.WriteReplaceWarningRequest); ok {
			if w, err := etws.WarningFrom(request); err == nil {
				warnings = append(warnings, w)
			}
		}
	case *lte.BCCHDLSCHMessage:
		// A reassembler gives each warning once, so a new one reads what is whole here.
		whole, _ := new(etws.Reassembler).Add(v)
		completed, _ := a.segments.Add(v)
		warnings = append(whole, completed...)
	}
	for _, w := range warnings {
		for _, line := range alertLines(w) {
			if !slices.ContainsFunc(lines, func(n tree.Node) bool { return n.Value == line.Value }) {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

func alertLines(w etws.Warning) (lines []tree.Node) {
	if w.Primary != nil {
		lines = append(lines, tree.Node{Name: "WARNING TYPE", Value: w.Primary.Type.String()})
	}
	if text, err := w.Text(); err != nil {
		lines = append(lines, tree.Node{Name: "WARNING TEXT", Value: "unreadable: " + err.Error()})
	} else if w.Content != nil {
		lines = append(lines, tree.Node{Name: "WARNING TEXT", Value: tree.Quote(text)})
	}
	return lines
}
