package emit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

type direction string

const (
	decoding direction = "decode"
	encoding direction = "encode"
	// creating is decoding into a new value, for a pointer that it sets.
	creating direction = "create"
)

// unknown is the phase, the bit position within an octet, where it is not known
// while generating. In the aligned variant a known phase makes padding a constant,
// and in both it saves a shift.
const unknown = -1

// signature tells functions apart. A type has one for when it starts with an octet,
// and one for when it may not.
type signature struct {
	direction direction
	typ       *schema.Type
	phase     int
}

type function struct {
	name   string
	source []byte
	calls  []*function
	exit   int // the phase after it
}

// function returns the function for a type at a phase, and generates it if need be.
func (g *generator) function(dir direction, t *schema.Type, phase int) *function {
	if phase != 0 || !g.aligned {
		phase = unknown
	}
	key := signature{dir, t, phase}
	if f := g.functions[key]; f != nil {
		return f
	}
	p := g.plans[t]
	name := p.name
	if !p.declared {
		name = g.plans[p.hint.owner].name + p.hint.field
	}
	if g.aligned && phase == unknown {
		name += "Mid"
	}
	f := &function{name: g.names.take(string(dir) + name), exit: unknown}
	g.functions[key] = f

	var c *code
	if dir == encoding {
		c = g.encoder(f.name, t, phase)
	} else {
		c = g.decoder(f.name, t, phase, dir == creating)
	}
	f.source, f.calls, f.exit = c.Bytes(), c.calls, c.phase
	return f
}

func (g *generator) writeDecoders(out *text) { g.writeFunctions(out, decoding) }
func (g *generator) writeEncoders(out *text) { g.writeFunctions(out, encoding) }

// writeFunctions writes those that the roots need. A trial may have made others.
func (g *generator) writeFunctions(out *text, dir direction) {
	var needed []*function
	seen := make(map[*function]bool)
	var need func(f *function)
	need = func(f *function) {
		if !seen[f] {
			seen[f], needed = true, append(needed, f)
			for _, callee := range f.calls {
				need(callee)
			}
		}
	}
	for _, t := range g.rootTypes() {
		need(g.function(dir, t, 0))
	}
	slices.SortFunc(needed, func(a, b *function) int { return cmp.Compare(a.name, b.name) })
	for _, f := range needed {
		out.line("%s", f.source)
	}
}

// place is a Go expression for a value, or for a pointer to it.
type place struct {
	expr    string
	pointer bool
}

func (p place) value() string {
	if p.pointer {
		return "*" + p.expr
	}
	return p.expr
}

func (p place) address() string {
	if p.pointer {
		return p.expr
	}
	return "&" + p.expr
}

// field returns the place of a field's value, given that it is present.
func (p place) field(f *field) place { return place{p.expr + "." + f.name, f.form == pointer} }

func (p place) extra() string { return p.expr + ".Extra" }

// contents returns the place of what a CONTAINING string at p holds.
func (g *generator) contents(t *schema.Type, p place) place {
	if !g.plans[t].declared {
		return p
	}
	return place{fmt.Sprintf("(*%s)(%s)", g.goType(t.Elem), p.address()), true}
}
