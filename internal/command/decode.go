package command

import "flag"

func init() {
	register(command{
		name: "decode", args: "[-type T] [-format text|json] [-join] [FILE...]",
		summary: "Read dumps or captures and show their messages.", setup: setupDecode,
	})
}

func setupDecode(a *app, flags *flag.FlagSet) func([]string) error {
	p := newPipeline(a, flags)
	format := flags.String("format", "text", "text for a tree, or json for one value a line")
	return func(files []string) error {
		switch *format {
		case "text":
			p.forPeople = true
			return p.run(files, (&textWriter{app: a}).write)
		case "json":
			return p.run(files, a.writeJSON)
		}
		return usagef("-format is text or json, not %q", *format)
	}
}

func (a *app) writeJSON(c *codec, m *message) error {
	if err := c.decode(m.Data); err != nil {
		return err
	}
	text, err := c.json()
	if err == nil {
		_, _ = a.out.Write(text) // the error sticks
		_ = a.out.WriteByte('\n')
	}
	return err
}
