package command

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
	"github.com/cellcodec/cellcodec/sib/etws"
)

// alerts finds public warnings for the text tree.
type alerts struct{ finder warningFinder }

// in returns a line for each warning that a message holds or completes. A
// warning that does not add up has none: its fields are in the tree all the same.
func (a *alerts) in(v cellcodec.Root, m *message) (lines []tree.Node) {
	// A reassembler gives each warning once, so a new one reads what is whole here.
	whole, _ := new(warningFinder).find(v, m)
	completed, _ := a.finder.find(v, m)
	for _, w := range append(whole, completed...) {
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
