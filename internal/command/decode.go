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
			return p.runLines(files, appendJSONLine)
		case "record":
			return p.runLines(files, appendRecordLine)
		case "go":
			p.decoder.OuterOnly = true
			return p.run(files, p.writeLiteral)
		}
		return usagef("-format is text, summary, json, record or go, not %q", *format)
	}
}

// appendJSONLine appends a message's value, or nothing for a bad message.
func appendJSONLine(b []byte, t *dissect.Tree, _ *message) []byte {
	if text, err := t.AppendJSON(b); err == nil {
		return append(text, '\n')
	}
	return b
}
