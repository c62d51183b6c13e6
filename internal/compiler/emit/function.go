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

	write, verb, where := g.decoder, "reads", ""
	if dir == encoding {
		write, verb = g.encoder, "writes"
	}
	if g.aligned && phase == unknown {
		where = ", from any bit of an octet"
	}
	c := write(f.name, t, phase)
	f.source = fmt.Appendf(nil, "// %s %s %s%s.\n%s", f.name, verb, g.asn1Name(t), where, c.Bytes())
	f.calls, f.exit = c.calls, c.phase
	return f
}

// asn1Name returns a type's name in the schema, or where it stands.
func (g *generator) asn1Name(t *schema.Type) string {
	if t.Name != "" {
		return t.Name
	}
	h := g.plans[t].hint
	return "the " + h.field + " in " + h.owner.Name
}

// entries returns the functions that the roots and the layouts call. Each may add
// layouts, and those more functions.
func (g *generator) entries() map[direction][]*function {
	entries := make(map[direction][]*function)
	add := func(t *schema.Type, phase int) {
		for _, dir := range []direction{decoding, encoding} {
			entries[dir] = append(entries[dir], g.function(dir, t, phase))
		}
	}
	for _, t := range g.rootTypes() {
		if g.isCommon(t) {
			add(t, 0)
		} else {
			g.newLayout(t)
		}
	}
	for i := 0; i < len(g.layouts.all); i++ {
		if t := g.layouts.all[i].call; t != nil {
			add(t, unknown)
		}
	}
	return entries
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
	for _, f := range g.entries()[dir] {
		need(f)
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

func (p place) untyped() string { return "unsafe.Pointer(" + p.address() + ")" }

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
