package command

import (
	"flag"
	"strings"

	"github.com/cellcodec/cellcodec/dissect"
)

// A pipeline decodes each message of the input, and tells of every doubt about it.
// It is what the subcommands that read messages share.
type pipeline struct {
	*app
	opts     inputOptions
	typeName *string
	// forPeople adds to the results what a script would not expect: the types that
	// fit hex of no known type, and the blocks in UMTS frames that came as hex.
	forPeople bool
	// use gets each message, also a bad one. The tree is valid until it returns.
	use func(*dissect.Tree, *message) error

	batch   *batch // or nil
	decoder dissect.Decoder
	blocks  blockFinder
	guesses guesser
	taken   int
	others  map[string]int // how many messages of each type -type has ruled out

	doubts, advised int
}

func newPipeline(a *app, flags *flag.FlagSet) *pipeline {
	p := &pipeline{app: a, others: make(map[string]int), opts: inputOptions{wholeNAS: true}}
	p.typeName = declareType(flags, "the `type` of hex input; in a capture, the only type to take")
	p.opts.declare(flags)
	p.opts.declarePorts(flags)
	return p
}

// run passes each message to use, and then each UMTS block that it finishes.
func (p *pipeline) run(files []string, use func(*dissect.Tree, *message) error) (err error) {
	if p.use = use; *p.typeName != "" {
		if p.opts.only, err = findType(*p.typeName); err != nil {
			return err
		}
	}
	p.read(files, p.opts, p.route)
	p.catchUp()
	if p.doubts > maxDoubts {
		p.notef("%s on captures not shown", plural(p.doubts-maxDoubts, "further note"))
	}
	if p.taken == 0 && len(p.others) > 0 {
		return noneOfType(p.opts.only, p.others)
	}
	return p.guesses.result()
}

// runLines is run for a format whose text depends on nothing but the message.
func (p *pipeline) runLines(files []string, format func([]byte, *dissect.Tree, *message) []byte) error {
	p.batch = &batch{app: p.app, outerOnly: p.decoder.OuterOnly, format: format, redo: p.decode}
	p.catchUp = p.batch.finish
	return p.run(files, func(t *dissect.Tree, m *message) error {
		_, _ = p.out.Write(format(p.out.AvailableBuffer(), t, m)) // the error sticks
		return t.Err
	})
}

func (p *pipeline) route(m *message) {
	switch {
	case m.Type != "":
		p.take(m)
		if err := p.blocks.each(m, p.take); err != nil {
			p.notef("%s: %v", m.at, err)
		}
	case p.opts.only == "":
		p.guesses.add(p.app, m, p.forPeople)
	default:
		m.Type = p.opts.only
		if p.take(m); p.forPeople {
			// The lines need not be one cell's frames, so a bad block is no failure.
			_ = p.blocks.each(m, func(block *message) {
				t, _ := p.decoder.Decode(block.Type, block.Data)
				_ = p.use(t, block)
			})
		}
	}
}

func (p *pipeline) take(m *message) {
	if p.opts.only != "" && m.Type != p.opts.only {
		p.others[m.Type]++
		return
	}
	if p.taken++; p.batch != nil && m.at.frame > 0 && !m.reassembled && p.taken > maxGuesses {
		p.batch.add(m)
		return
	}
	p.catchUp()
	p.decode(m)
}

func (p *pipeline) decode(m *message) {
	t, err := p.decoder.Decode(m.Type, m.Data)
	if t != nil {
		err = p.use(t, m)
	}
	if err != nil {
		p.fail(m.at, err)
	}
	if t != nil && !m.reassembled {
		p.doubt(t, m)
	}
}

func looksWrong(t *dissect.Tree) bool {
	return t.Err != nil || t.Notes != nil || t.Problems != nil || strings.HasPrefix(t.Name, "Unknown")
}

// maxDoubts is how many notes on the messages of captures are shown. A cell that
// pads one block oddly pads them all so.
const maxDoubts = 100

// note tells of something odd in a message that passes.
func (p *pipeline) note(m *message, text any) {
	if m.at.frame > 0 {
		if p.doubts++; p.doubts > maxDoubts {
			return
		}
	}
	p.notef("%s: note: %v", m.at, text)
}

// doubt tells of what suggests that a message is cut, joined or of another type.
func (p *pipeline) doubt(t *dissect.Tree, m *message) {
	for _, note := range t.Notes {
		p.note(m, note)
	}
	if t.Value() != nil { // outside ASN.1, a problem is an IE that could not be read
		for _, problem := range t.Problems {
			p.note(m, problem)
		}
	}
	if p.opts.only == "" || p.advised == maxGuesses {
		return
	}
	// Trying every type is slow, so a long input gets it for its first messages, and
	// then for the first that look wrong.
	if p.taken > maxGuesses {
		if !looksWrong(t) {
			return
		}
		p.advised++
	}
	if better := t.Better(); better != nil {
		p.notef("%s: note: this fits -type %s badly, and -type %s well", m.at, t.Type, strings.Join(better, " or "))
	}
}
