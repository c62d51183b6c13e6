package cli

import (
	"flag"
)

// A pipeline gives each message of the input its codec. It is what decode and
// check share.
type pipeline struct {
	*app
	opts     inputOptions
	typeName *string
	only     *codec // of -type, or nil
	codecs   map[string]*codec
	blocks   blockFinder
	guesses  guesser
}

func newPipeline(a *app, flags *flag.FlagSet) *pipeline {
	p := &pipeline{app: a, codecs: make(map[string]*codec)}
	p.typeName = declareType(flags, "the `type` of hex input; in a capture, the only type to take")
	p.opts.declare(flags)
	p.opts.declarePorts(flags)
	return p
}

// run passes each message to use, and then each UMTS block that it completes.
// With showFits, the types that fit a message of no known type are a result.
func (p *pipeline) run(files []string, showFits bool, use func(*codec, *message) error) (err error) {
	if *p.typeName != "" {
		if p.only, err = findType(*p.typeName); err != nil {
			return err
		}
	}
	taken, others := 0, map[string]int{}
	take := func(m *message) {
		if p.only != nil && m.Type != p.only.name {
			others[m.Type]++
			return
		}
		taken++
		c, err := p.codec(m.Type)
		if err == nil {
			err = use(c, m)
		}
		if err != nil {
			p.fail(m.at, err)
		}
	}
	p.read(files, p.opts, func(m *message) {
		if m.Type == "" && p.only == nil {
			p.guesses.add(p.app, m, showFits)
			return
		}
		if m.Type == "" {
			m.Type = p.only.name
		}
		take(m)
		p.blocks.each(m, take)
	})
	if taken == 0 && len(others) > 0 {
		return noneOfType(p.only.name, others)
	}
	return p.guesses.result()
}

func (p *pipeline) codec(name string) (c *codec, err error) {
	if c = p.codecs[name]; c == nil {
		if c, err = findType(name); err == nil {
			p.codecs[name] = c
		}
	}
	return c, err
}
