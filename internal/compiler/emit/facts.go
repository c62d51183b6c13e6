package emit

import (
	"math/bits"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// A type is written into its user's function if it weighs no more than this, in
// fields and branches. One that has a single user may weigh more.
const (
	lightWeight  = 6
	singleWeight = 24
)

// facts caches what is worked out about a type. A number of zero is "not yet".
type facts struct {
	weight, leastBits int
	placeholder       bool
}

func isLeaf(t *schema.Type) bool {
	return len(t.Members)+len(t.Cases) == 0 && t.Elem == nil && t.Kind != schema.Sequence
}

// inlines reports whether t has no function of its own.
func (g *generator) inlines(t *schema.Type) bool {
	p := g.plans[t]
	switch {
	case isLeaf(t):
		return true
	case t.Recursive || p.message || t == g.envelope:
		return false
	}
	return g.weight(t) <= lightWeight || p.uses == 1 && g.weight(t) <= singleWeight
}

func (g *generator) weight(t *schema.Type) int {
	p := g.plans[t]
	if p.facts.weight != 0 {
		return p.facts.weight
	}
	p.facts.weight = singleWeight + 1 // for a cycle
	weight := 1
	for _, c := range p.containers {
		if weight++; g.codesContainer(c) {
			weight += singleWeight
		}
	}
	add := func(part *schema.Type) {
		if weight++; !isLeaf(part) && g.inlines(part) {
			weight += g.weight(part) - 1
		}
	}
	for _, f := range p.fields {
		if g.codes(f) {
			add(f.typ)
		} else if f.member != nil {
			weight++
		}
	}
	if t.Elem != nil && !holdsIEs(t) {
		weight++
		add(element(t))
	}
	p.facts.weight = weight
	return weight
}

// leastBits returns a lower bound of a value's size, which is 0 only for a type
// that takes no bits at all.
func (g *generator) leastBits(t *schema.Type) int {
	f := &g.plans[t].facts
	if t.Empty() || f.leastBits != 0 {
		return f.leastBits
	}
	f.leastBits = 1 // for a cycle
	n := 0
	switch b := t.Bounds; {
	case t.Kind == schema.Sequence:
		for _, m := range t.Members[:t.Root] {
			if m.Optional {
				n++
			} else {
				n += g.leastBits(m.Type)
			}
		}
		if t.Extensible {
			n++
		}
	case b.Extensible:
	case t.Kind == schema.Choice:
		n = g.leastBits(t.Members[0].Type)
		for _, m := range t.Members {
			n = min(n, g.leastBits(m.Type))
		}
		if n += min(8, bits.Len(uint(t.Root-1))); t.Extensible {
			n = 1 + min(n, 7+8) // an index and a length
		}
	case t.Kind == schema.Enumerated:
		if n = min(7, bits.Len(uint(t.Root-1))); t.Extensible {
			n++
		}
	case t.Kind == schema.Integer && b.HasLo && b.HasHi:
		n = min(8, bits.Len64(b.Span()))
	case t.Kind == schema.BitString:
		n = int(b.Lo)
	case t.Kind == schema.OctetString:
		n = 8 * int(b.Lo)
	case t.Kind == schema.List:
		n = int(min(b.Lo, 1<<10)) * g.leastBits(t.Elem)
	case t.Kind == schema.Open || t.Kind == schema.Containing:
		n = 8
	}
	f.leastBits = max(1, min(n, 1<<20))
	return f.leastBits
}

// hasPlaceholder reports whether a Placeholder can be read or written as part of
// t, outside any open type in it.
func (g *generator) hasPlaceholder(t *schema.Type) bool { return g.plans[t].facts.placeholder }

// findPlaceholders works out hasPlaceholder, from each Placeholder outwards.
func (g *generator) findPlaceholders() {
	users := make(map[*schema.Type][]*schema.Type)
	var found []*schema.Type
	for _, t := range g.Types {
		for _, m := range t.Members[:min(t.Root, len(t.Members))] {
			users[m.Type] = append(users[m.Type], t)
		}
		switch t.Kind {
		case schema.List:
			users[t.Elem] = append(users[t.Elem], t)
		case schema.Placeholder:
			found = append(found, t)
		}
	}
	for ; len(found) > 0; found = found[1:] {
		if f := &g.plans[found[0]].facts; !f.placeholder {
			f.placeholder, found = true, append(found, users[found[0]]...)
		}
	}
}
