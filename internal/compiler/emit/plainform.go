package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Many IEs have one size as long as nothing in them is extended. Only that plain form
// gets code: one comparison checks the id, the length and the bits that would announce
// an extension. Any other form is left to the layout.

// hasPlainForm reports whether t has one size, of at least a bit, if it is not extended.
func (g *generator) hasPlainForm(t *schema.Type) bool {
	switch b := t.Bounds; {
	case t.Empty() || t.Recursive:
		return false
	case t.Kind == schema.Integer:
		_, _, most := g.offsetForm(b.Span())
		return b.HasLo && b.HasHi && !b.Extensible && most == 0
	case t.Kind == schema.Sequence:
		return !holdsIEs(t) && t.Additions() == 0 && !slices.ContainsFunc(t.Members, func(m schema.Member) bool {
			return m.Optional != (m.Type.Role == schema.Container) || !m.Optional && !g.hasPlainForm(m.Type)
		}) && len(g.plans[t].containers) == optionals(t.Members)
	}
	return t.Kind == schema.Boolean || t.Kind == schema.Enumerated || isWord(t) || arrayLen(t) > 0 && arrayLen(t) <= 64
}

// extensionBits returns how many leading bits of a type are zero in its plain form.
func extensionBits(t *schema.Type) int {
	if t.Extensible {
		return 1 + optionals(t.Members)
	}
	return optionals(t.Members)
}

// plainIE returns the octets of an IE's plain form and the bits of its first eight
// octets that are zero in that, or 0 octets if it has none that those bits tell.
func (g *generator) plainIE(f *field) (octets int, zeros uint64) {
	if f.form == flag || !g.hasPlainForm(f.typ) || f.form != always && g.Common == nil {
		return 0, 0
	}
	d := &decoder{code: code{g: g}}
	d.flush, d.total = d.step, 32
	if octets, zeros = 0, d.plain(f.typ, place{"v", true}); zeros&1 == 0 && d.total <= 32+8*0x7f {
		octets = (d.total - 32 + 7) / 8
	}
	return octets, zeros
}

// plain reads the plain form. It returns the bits that must be zero, by their place
// since the mark; the lowest stands for all from there on.
func (d *decoder) plain(t *schema.Type, v place) (zeros uint64) {
	for range extensionBits(t) {
		zeros |= 1 << max(63-d.total, 0)
		d.skip(1)
	}
	switch t.Kind {
	case schema.Sequence:
		for _, f := range d.g.plans[t].fields {
			if f.form == always {
				zeros |= d.plain(f.typ, v.field(f))
			}
		}
	case schema.Enumerated:
		d.line("%s = %s(%s)", v.value(), d.g.goType(t), d.offset(uint64(t.Root-1)))
	default:
		d.leaf(t, v)
	}
	return zeros
}

// plainEntry reads the value of the IE at p, whose first eight octets are in the
// variable header.
func (d *decoder) plainEntry(f *field, v place, header string) {
	d.moved(0)
	d.window, d.valid = header, 64
	d.skip(32)
	d.field(f, v, func(t *schema.Type, at place) { d.plain(t, at) })
	d.align()
	d.flush()
}

// isPlain returns the conditions that the value at v has the plain form.
func (g *generator) isPlain(t *schema.Type, v place) (conditions []string) {
	if t.Kind == schema.Enumerated && t.Extensible {
		return []string{fmt.Sprintf("%s < %d", v.value(), t.Root)}
	}
	if g.plans[t].extra {
		conditions = append(conditions, v.extra()+" == nil")
	}
	for _, f := range g.plans[t].fields {
		if f.form == always {
			conditions = append(conditions, g.isPlain(f.typ, v.field(f))...)
		} else {
			conditions = append(conditions, "!("+isPresent(f, v)+")")
		}
	}
	return conditions
}

func (e *encoder) plain(t *schema.Type, v place) {
	e.constant(0, extensionBits(t))
	switch {
	case t.Kind == schema.Sequence:
		for _, f := range e.g.plans[t].fields {
			if f.form == always {
				e.field(f, v, e.plain)
			}
		}
	case t.Extensible:
		e.offset(piece{expr: asWord(v)}, uint64(t.Root-1))
	default:
		e.leaf(t, v)
	}
}

// plainEntry writes field i of a container, which is present.
func (e *encoder) plainEntry(c *container, i, layout int, v place) {
	f := c.fields[i]
	write := func() {
		e.constant(ieHeader(f.ie), 18)
		e.open(f.typ, func() { e.field(f, v, e.plain) })
	}
	conditions := e.g.isPlain(f.typ, v.field(f))
	if len(conditions) == 0 {
		write()
		return
	}
	e.flush()
	e.branches(branch{"if " + strings.Join(conditions, " && ") + " {", write}, branch{"} else {", func() {
		e.refuse(fmt.Sprintf("p, _ = w.IEs(p, 0, %d, %d, %d, %s); p >= perimpl.Bad", layout, i, i+1, v.untyped()), "In")
	}})
}
