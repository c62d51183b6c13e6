package command

import "flag"

// A pipeline gives each message of the input its codec. It is what decode and
// check share.
type pipeline struct {
	*app
	opts     inputOptions
	typeName *string
	// forPeople adds to the results what a script would not expect: the types that
	// fit hex of no known type, and the blocks in UMTS frames that came as hex.
	forPeople bool
	use       func(*codec, *message) error

	only    string // the -type, or ""
	codecs  map[string]*codec
	blocks  blockFinder
	guesses guesser
	taken   int
	others  map[string]int // how many messages of each type -type has ruled out
}

func newPipeline(a *app, flags *flag.FlagSet) *pipeline {
	p := &pipeline{app: a, codecs: make(map[string]*codec), others: make(map[string]int)}
	p.typeName = declareType(flags, "the `type` of hex input; in a capture, the only type to take")
	p.opts.declare(flags)
	p.opts.declarePorts(flags)
	return p
}

// run passes each message to use, and then each UMTS block that it finishes.
func (p *pipeline) run(files []string, use func(*codec, *message) error) error {
	if p.use = use; *p.typeName != "" {
		c, err := findType(*p.typeName)
		if err != nil {
			return err
		}
		p.only, p.opts.only = c.name, c.name
	}
	p.read(files, p.opts, p.route)
	if p.taken == 0 && len(p.others) > 0 {
		return noneOfType(p.only, p.others)
	}
	return p.guesses.result()
}

func (p *pipeline) route(m *message) {
	switch {
	case m.Type != "":
		p.take(m)
		if err := p.blocks.each(m, p.take); err != nil {
			p.notef("%s: %v", m.at, err)
		}
	case p.only == "":
		p.guesses.add(p.app, m, p.forPeople)
	default:
		m.Type = p.only
		if p.take(m); p.forPeople {
			// The lines need not be one cell's frames, so a bad block is no failure.
			_ = p.blocks.each(m, func(block *message) { _ = p.pass(block) })
		}
	}
}

func (p *pipeline) take(m *message) {
	if p.only != "" && m.Type != p.only {
		p.others[m.Type]++
		return
	}
	p.taken++
	if err := p.pass(m); err != nil {
		p.fail(m.at, err)
	}
}

func (p *pipeline) pass(m *message) (err error) {
	c := p.codecs[m.Type]
	if c == nil {
		if c, err = findType(m.Type); err != nil {
			return err
		}
		p.codecs[m.Type] = c
	}
	return p.use(c, m)
}
