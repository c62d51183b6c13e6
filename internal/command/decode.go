package command

import (
	"flag"

	"github.com/cellcodec/cellcodec/dissect"
)

func init() {
	register(command{
		name: "decode", args: "[-type T] [-format text|summary|json|record|go] [-join] [FILE...]",
		summary: "Read dumps or captures and show their messages.", setup: setupDecode,
	})
}

func setupDecode(a *app, flags *flag.FlagSet) func([]string) error {
	p := newPipeline(a, flags)
	format := flags.String("format", "text", "text for a tree, summary for one line a message, json for the bare value,\n"+
		"record for JSON with the origin and the inner messages, or go for a literal")
	return func(files []string) error {
		switch *format {
		case "text":
			p.forPeople = true
			return p.run(files, (&textWriter{app: a}).write)
		case "summary":
			p.forPeople = true
			return p.run(files, a.writeSummary)
		case "json":
			p.opts.wholeNAS, p.decoder.OuterOnly = false, true
			return p.run(files, a.writeJSON)
		case "record":
			return p.run(files, (&recordWriter{app: a}).write)
		case "go":
			p.decoder.OuterOnly = true
			return p.run(files, a.writeLiteral)
		}
		return usagef("-format is text, summary, json, record or go, not %q", *format)
	}
}

func (a *app) writeJSON(t *dissect.Tree, _ *message) error {
	text, err := t.AppendJSON(a.out.AvailableBuffer())
	if err == nil {
		_, _ = a.out.Write(append(text, '\n')) // the error sticks
	}
	return err
}
