package schema

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

const (
	// A sample stops taking optional parts after about this many values, or this
	// far down a type that contains itself.
	sampleBudget = 600
	sampleDepth  = 6

	// No value can be drawn of a type of this height.
	unreachable = math.MaxInt32
)

// Heights tells, for each type, how deep its shallowest value is.
type Heights map[*Type]int

// Measure returns the heights of types, which must include all they refer to.
func Measure(types []*Type) Heights {
	h := make(Heights, len(types))
	for _, t := range types {
		h[t] = unreachable
	}
	for changed := true; changed; {
		changed = false
		for i := range types {
			t := types[len(types)-1-i] // parts come after the whole
			if below := h.below(t); below < h[t]-1 {
				h[t], changed = below+1, true
			}
		}
	}
	return h
}

func (h Heights) below(t *Type) int {
	height := h[t.Holds]
	switch t.Kind {
	case Sequence:
		if t.Role == Field && len(t.IEs()) == 0 {
			return unreachable // it would need an id that no version defines
		}
		for _, m := range t.Members[:t.Root] {
			if !m.Optional {
				height = max(height, h[m.Type])
			}
		}
	case Choice, Open:
		for i, child := range t.Children() {
			if i == 0 || h[child] < height {
				height = h[child]
			}
		}
	case List, Containing:
		if t.Role == Container && slices.ContainsFunc(t.IEs(), func(c Case) bool { return c.Mandatory && h[c.Type] == unreachable }) {
			return unreachable
		}
		if t.Kind == Containing || t.Bounds.Lo > 0 {
			height = h[t.Elem]
		}
	}
	return height
}

type sampler struct {
	rng     *rand.Rand
	heights Heights
	variant asn1per.Variant
	density float64 // the chance that an optional part is there
	budget  int
	depth   int
}

// Sample returns a valid random message.
func (root Root) Sample(rng *rand.Rand, heights Heights) (Node, error) {
	if heights[root.Type] == unreachable {
		var t tracer
		t.fail(cellcodec.NoOffset, cellcodec.ErrInvalid, "the schema gives this type no value")
		return Node{}, t.result(root)
	}
	return newSampler(rng, heights, root.Variant).value(root.Type, 0), nil
}

func newSampler(rng *rand.Rand, heights Heights, v asn1per.Variant) *sampler {
	return &sampler{rng: rng, heights: heights, variant: v, budget: sampleBudget, density: [...]float64{0.15, 0.5, 0.8, 0.95}[rng.IntN(4)]}
}

func (s *sampler) spent() bool { return s.budget <= 0 || s.depth > sampleDepth }

// wants decides on an optional part. A Placeholder is for later versions only.
func (s *sampler) wants(t *Type) bool {
	return !s.spent() && t.Kind != Placeholder && s.heights[t] != unreachable && s.rng.Float64() < s.density
}

func (s *sampler) value(t *Type, index int) Node {
	s.budget--
	if t.Recursive {
		s.depth++
		defer func() { s.depth-- }()
	}
	n := Node{Type: t, Index: index}
	if t.Holds != nil && s.held(&n) {
		return n
	}
	switch t.Kind {
	case Boolean:
		n.Int = s.rng.Int64N(2)
	case Integer:
		n.Int = s.integer(t.Bounds)
	case Enumerated:
		n.Int = s.rng.Int64N(int64(len(t.Items)))
	case BitString:
		n.Int = int64(s.size(t.Bounds, 2048))
		if n.Bytes = s.octets(int(n.Int+7) / 8); n.Int%8 != 0 {
			n.Bytes[len(n.Bytes)-1] &^= 0xff >> (n.Int % 8)
		}
	case OctetString:
		n.Bytes = s.octets(s.size(t.Bounds, 300))
	case Characters, UTF8String, WideString:
		n.Bytes = s.text(t)
	case Real:
		n.Bytes = AppendReal(nil, s.real())
	case OID, RelativeOID:
		n.Bytes = []byte("1.3." + strconv.FormatUint(s.rng.Uint64()>>(32+s.rng.IntN(32)), 10))
	case Sequence:
		n.Kids = s.sequence(t, -1)
	case Choice:
		i := s.pick(t.Children(), t.Role == Envelope)
		n.Kids = []Node{s.value(t.Members[i].Type, i)}
	case List:
		n.Kids = s.list(t)
	case Containing:
		n.Kids = []Node{s.value(t.Elem, 0)}
	}
	return n
}

// pick chooses among types: the shallowest once the budget is spent, and else by
// weight, so that a spare NULL does not get as many samples as a whole message.
func (s *sampler) pick(types []*Type, byCases bool) int {
	chosen, total := 0, 0
	for i, t := range types {
		weight := 1 + 3*min(len(t.Members), 4)
		switch {
		case s.heights[t] == unreachable:
			continue
		case byCases:
			weight = max(1, len(t.IEs()))
		case t.Elem != nil || t.Holds != nil:
			weight = 8
		}
		total += weight
		if s.spent() && s.heights[t] < s.heights[types[chosen]] || !s.spent() && s.rng.IntN(total) < weight {
			chosen = i
		}
	}
	return chosen
}

// sequence draws the members. If one is an open type, object is its case, or -1
// for any.
func (s *sampler) sequence(t *Type, object int) []Node {
	fixed := make(map[int]int64)
	var kids []Node
	for _, m := range t.Members {
		if open := m.Type; len(open.Cases) > 0 {
			if _, ok := fixed[open.Key]; ok {
				continue
			}
			if object < 0 {
				object = s.object(open)
			}
			fixed[open.Key] = open.Cases[object].Key
			for _, f := range open.Cases[object].Fixed {
				fixed[f.Member] = f.Value
			}
			object = -1
		}
	}
	group := false
	for i, m := range t.Members {
		if i >= t.Root && (i == t.Root || m.Addition != t.Members[i-1].Addition) {
			group = s.wantsAddition(t, m.Addition)
		}
		value, isFixed := fixed[i]
		switch {
		case i >= t.Root && !group:
		case isFixed:
			kids = append(kids, keyNode(m.Type, i, value))
		case m.Optional && (i < t.Root || m.Grouped) && !s.wants(m.Type):
		case m.Type.Kind == Open:
			kids = append(kids, s.open(m.Type, i, fixed[m.Type.Key]))
		default:
			kids = append(kids, s.value(m.Type, i))
		}
	}
	return kids
}

func (s *sampler) wantsAddition(t *Type, a int) bool {
	from, to := t.Addition(a)
	for _, m := range t.Members[from:to] {
		if !m.Optional && s.heights[m.Type] == unreachable {
			return false
		}
	}
	return s.wants(t.Members[from].Type)
}

func (s *sampler) object(open *Type) int {
	i := s.rng.IntN(len(open.Cases))
	if s.spent() || s.heights[open.Cases[i].Type] == unreachable {
		return s.pick(open.Children(), false)
	}
	return i
}

func (s *sampler) open(t *Type, index int, key int64) Node {
	kid := Node{Index: -1, Bytes: s.octets(1 + s.rng.IntN(8))}
	if i := t.Case(key); i >= 0 {
		kid = s.value(t.Cases[i].Type, i)
	}
	return Node{Type: t, Index: index, Kids: []Node{kid}}
}

func (s *sampler) list(t *Type) []Node {
	var kids []Node
	if t.Role != Container {
		if s.heights[t.Elem] == unreachable {
			return nil
		}
		most := 16
		if s.heights[t.Elem] == 1 {
			most = 256
		}
		for range s.size(t.Bounds, most) {
			kids = append(kids, s.value(t.Elem, 0))
		}
		return kids
	}
	cases := t.IEs()
	for i, c := range cases {
		needed := len(kids)+len(cases)-i <= int(t.Bounds.Lo)
		if c.Mandatory || needed || len(kids) < int(t.Bounds.Hi) && s.wants(c.Type) {
			kids = append(kids, Node{Type: t.Elem, Kids: s.sequence(t.Elem, i)})
		}
	}
	return kids
}

// integer draws from the root: an end, a value next to one, or one of any length.
func (s *sampler) integer(b Bounds) int64 {
	lo, hi := b.Lo, b.Hi
	if !b.HasLo {
		lo = math.MinInt64
	}
	if !b.HasHi {
		if hi = math.MaxInt64; b.Unsigned {
			hi = -1
		}
	}
	if b.Parts != nil {
		part := b.Parts[s.rng.IntN(len(b.Parts))]
		lo, hi = part.Lo, part.Hi
	}
	span := uint64(hi) - uint64(lo)
	var d uint64
	switch s.rng.IntN(8) {
	case 0, 1:
	case 2, 3:
		d = span
	case 4:
		d = min(span, 1)
	case 5:
		d = min(span, s.rng.Uint64()>>s.rng.IntN(64))
	default:
		if d = s.rng.Uint64(); span < math.MaxUint64 {
			d %= span + 1
		}
	}
	return lo + int64(d)
}

// size draws a size, not above most unless the constraint asks for more.
func (s *sampler) size(b Bounds, most int) int {
	if b.Parts != nil {
		part := b.Parts[s.rng.IntN(len(b.Parts))]
		b.Lo, b.Hi, b.HasHi = part.Lo, part.Hi, true
	}
	lo, hi := int(b.Lo), max(int(b.Lo), min(b.Size().Max, most))
	if s.spent() {
		return lo
	}
	switch s.rng.IntN(16) {
	case 0, 1, 2:
		return lo
	case 3, 4:
		return hi
	case 5: // where a length takes a second octet
		return max(lo, min(hi, 127+s.rng.IntN(2)))
	}
	return min(hi, lo+s.rng.IntN(2+most/16))
}

func (s *sampler) octets(n int) []byte {
	b := make([]byte, n)
	switch fill := s.rng.IntN(8); fill {
	case 0:
	case 1:
		for i := range b {
			b[i] = 0xff
		}
	default:
		for i := range b {
			b[i] = byte(s.rng.Uint32())
		}
	}
	s.budget -= n / 16
	return b
}
