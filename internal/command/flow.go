package command

import (
	"errors"
	"flag"
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/command/flow"
)

func init() {
	register(command{
		name: "flow", args: "[-type T] [-format text|mermaid|html] [-ue ID] [FILE...]",
		summary: fmt.Sprintf("Draw a ladder diagram of nodes, mobiles and failures. Its limit is %d messages.", flow.MaxMessages), setup: setupFlow,
	})
}

func setupFlow(a *app, flags *flag.FlagSet) func([]string) error {
	p := newPipeline(a, flags)
	format := flags.String("format", "text", "text for a terminal, mermaid for Markdown, or html for a page with every message's tree")
	var ue string
	flags.Func("ue", "draw only the mobile with this `ID`: an IMSI, SUCI, GUTI, S-TMSI, TMSI or IMEI, a name such as UE2,\n"+
		"or the number of a connection, such as 7 or MME-UE-S1AP-ID=7", func(id string) error {
		if ue = id; id == "" {
			return errors.New("it is empty")
		}
		return nil
	})
	return func(files []string) error {
		if !slices.Contains([]string{"text", "mermaid", "html"}, *format) {
			return usagef("-format is text, mermaid or html, not %q", *format)
		}
		d, err := p.record(files)
		if d == nil {
			return err
		}
		if ue != "" && !a.choose(d, ue) {
			return err
		}
		switch *format {
		case "text":
			d.WriteText(a.out)
		case "mermaid":
			d.WriteMermaid(a.out)
		default:
			err = errors.Join(err, d.WriteHTML(a.out))
		}
		return err
	}
}

// record reads the files into a diagram, which is nil if there is nothing to draw.
func (p *pipeline) record(files []string) (*flow.Diagram, error) {
	var recorder flow.Recorder
	var full error
	err := p.run(files, func(t *dissect.Tree, m *message) error {
		if m.reassembled || full != nil { // the frames that a block came in are drawn
			return nil
		}
		origin := flow.Origin{Message: m.Message, File: m.at.file, Line: m.at.line}
		origin.Frame = m.at.frame
		full = recorder.Add(t, origin)
		p.halted = full != nil
		return t.Err
	})
	if full != nil {
		return nil, full
	}
	return recorder.Diagram(), err
}

// choose narrows d to the mobiles that have id, and reports whether there are any.
// Unless there is just one, it lists those to choose from.
func (a *app) choose(d *flow.Diagram, id string) bool {
	n := d.Choose(id)
	switch {
	case n == 1:
		return true
	case n > 1:
		a.notef("note: %d mobiles have had %s, and all are drawn; -ue also takes a name from this list:", n, id)
	case d.Mobiles() == nil:
		a.report(fmt.Errorf("no mobile has %s; the input has no message of any mobile", id))
	default:
		a.report(fmt.Errorf("no mobile has %s; the input has these:", id)) //nolint:staticcheck // a list follows
	}
	for _, line := range d.Mobiles() {
		a.notef("  %s", line)
	}
	return n > 0
}
