package resolve

import (
	"math"
	"math/big"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// span is a closed range. MIN and MAX are numbers that no schema can write.
type span struct{ lo, hi *big.Int }

func infinity(sign int64) *big.Int { return new(big.Int).Lsh(big.NewInt(sign), 200) }

func finite(n *big.Int) bool { return n.BitLen() < 200 }

// numbers is a set of whole numbers: spans in order that do not touch.
type numbers []span

func (a numbers) union(b numbers) numbers {
	all := slices.Concat(a, b)
	slices.SortFunc(all, func(x, y span) int { return x.lo.Cmp(y.lo) })
	var out numbers
	for _, s := range all {
		last := len(out) - 1
		if last < 0 || s.lo.Cmp(plus(out[last].hi, 1)) > 0 {
			out = append(out, s)
		} else if s.hi.Cmp(out[last].hi) > 0 {
			out[last].hi = s.hi
		}
	}
	return out
}

func (a numbers) intersect(b numbers) numbers {
	var out numbers
	for _, x := range a {
		for _, y := range b {
			s := x
			if y.lo.Cmp(s.lo) > 0 {
				s.lo = y.lo
			}
			if y.hi.Cmp(s.hi) < 0 {
				s.hi = y.hi
			}
			if s.lo.Cmp(s.hi) <= 0 {
				out = append(out, s)
			}
		}
	}
	return out
}

func plus(n *big.Int, d int64) *big.Int { return new(big.Int).Add(n, big.NewInt(d)) }

func numbersOf(b schema.Bounds) numbers {
	exact := func(v int64) *big.Int {
		if b.Unsigned {
			return new(big.Int).SetUint64(uint64(v))
		}
		return big.NewInt(v)
	}
	parts := b.Parts
	if parts == nil {
		parts = []schema.Interval{{Lo: b.Lo, Hi: b.Hi}}
	}
	var out numbers
	for _, p := range parts {
		out = append(out, span{exact(p.Lo), exact(p.Hi)})
	}
	if !b.HasLo {
		out[0].lo = infinity(-1)
	}
	if !b.HasHi {
		out[len(out)-1].hi = infinity(1)
	}
	return out
}

// bounds converts a set. An integer with no negative value is unsigned, unless a
// later version may add one and it has no need of the 64th bit.
func (a numbers) bounds(pos syntax.Pos, extensible, size bool) schema.Bounds {
	if len(a) == 0 {
		pos.Failf("the constraint permits no value")
	}
	lo, hi := a[0].lo, a[len(a)-1].hi
	b := schema.Bounds{HasLo: finite(lo), HasHi: finite(hi), Extensible: extensible}
	b.Unsigned = !size && lo.Sign() >= 0 && (!extensible || b.HasHi && !hi.IsInt64())
	word := func(n *big.Int) int64 {
		switch {
		case !finite(n) && b.Unsigned:
			return -1
		case !finite(n) && n.Sign() < 0:
			return math.MinInt64
		case !finite(n):
			return math.MaxInt64
		case size && n.Cmp(big.NewInt(asn1per.Unbounded)) > 0:
			return asn1per.Unbounded
		case b.Unsigned && n.IsUint64():
			return int64(n.Uint64())
		case !n.IsInt64():
			pos.Failf("unsupported: the range does not fit 64 bits, signed or unsigned")
		}
		return n.Int64()
	}
	if b.HasLo {
		b.Lo = word(lo)
	}
	if b.HasHi {
		b.Hi = word(hi)
	}
	for _, s := range a {
		if len(a) > 1 {
			b.Parts = append(b.Parts, schema.Interval{Lo: word(s.lo), Hi: word(s.hi)})
		}
	}
	if size && b.Lo > 1<<20 {
		pos.Failf("unsupported: a least size of %d", b.Lo)
	}
	return b
}

// effect is what a constraint means to PER (X.691 10.3). A nil set is no constraint.
type effect struct {
	numbers    numbers // values of an Integer, and else sizes
	characters numbers
	extensible bool
}

func visible(c *syntax.Constraint) bool {
	return c.Containing != nil || c.Root != nil && c.Root.Op != syntax.Invisible
}

func constrainable(t *schema.Type) bool {
	return t.Kind == schema.Integer || t.Kind == schema.Containing || t.Bounds.HasLo
}

// constrain applies constraints in turn. The last one decides extensibility.
func (r *resolver) constrain(t *schema.Type, constraints []*syntax.Constraint, s scope) {
	for _, c := range constraints {
		switch {
		case !visible(c):
		case c.Containing != nil:
			r.containing(t, c, s)
		case t.Kind == schema.Containing:
			c.Failf("unsupported: a further constraint on a CONTAINING string")
		case constrainable(t):
			e := r.effect(c, t, s)
			if e.numbers != nil {
				base := numbersOf(t.Bounds)
				if t.Bounds.Extensible && len(e.numbers.intersect(base)) == 0 {
					c.Failf("unsupported: a constraint outside the root of its type")
				}
				t.Bounds = e.numbers.intersect(base).bounds(c.Pos, e.extensible, t.Kind != schema.Integer)
			}
			if e.characters != nil && t.Kind == schema.Characters {
				restrict(t, e.characters, c.Pos)
			}
		}
	}
}

func (r *resolver) containing(t *schema.Type, c *syntax.Constraint, s scope) {
	if t.Kind != schema.OctetString && t.Kind != schema.BitString {
		c.Failf("CONTAINING needs a BIT STRING or an OCTET STRING")
	}
	if t.Bounds.HasHi || t.Bounds.Lo > 0 || t.Bounds.Extensible {
		c.Failf("unsupported: CONTAINING together with a SIZE")
	}
	t.Kind, t.InBits, t.Bounds = schema.Containing, t.Kind == schema.BitString, schema.Bounds{}
	t.Elem = r.typeOf(c.Containing, s)
}

func restrict(t *schema.Type, characters numbers, pos syntax.Pos) {
	var permitted []byte
	for c := range byte(128) {
		n := big.NewInt(int64(c))
		if t.Alphabet.Contains(c) && len(characters.intersect(numbers{{n, n}})) > 0 {
			permitted = append(permitted, c)
		}
	}
	if len(permitted) < 2 || t.Bounds.Extensible {
		pos.Failf("unsupported: FROM with fewer than two characters, or with an extensible size")
	}
	t.Alphabet = asn1per.NewAlphabet(string(permitted))
}

func (r *resolver) effect(c *syntax.Constraint, t *schema.Type, s scope) effect {
	if c.Root == nil {
		c.Failf("this constraint cannot stand here")
	}
	e := r.element(c.Root, t, s)
	if c.Extensible {
		e.extensible, e.characters = true, nil // an extensible alphabet is not PER-visible
	}
	return e
}

func (r *resolver) element(e *syntax.Element, t *schema.Type, s scope) effect {
	r.enter(e.Pos)
	defer r.leave()
	switch e.Op {
	case syntax.Union, syntax.Intersection:
		out := r.element(e.Parts[0], t, s)
		for _, part := range e.Parts[1:] {
			out = combine(e, out, r.element(part, t, s))
		}
		return out
	case syntax.Size:
		if t.Kind == schema.Integer {
			e.Failf("an INTEGER has no SIZE")
		}
		return r.effect(e.Inner, r.integer(e.Pos, ""), s)
	case syntax.From:
		inner := r.effect(e.Inner, r.integer(e.Pos, characterCode), s)
		if inner.extensible {
			return effect{}
		}
		return effect{characters: inner.numbers}
	case syntax.Subtype:
		other := r.typeOf(e.Type, s)
		if t.Kind != schema.Integer || other.Kind != schema.Integer {
			e.Failf("unsupported: a type as a constraint, other than between INTEGERs")
		}
		return effect{numbers: numbersOf(other.Bounds)}
	case syntax.Range:
		if t.Kind != schema.Integer {
			e.Failf("unsupported: a value constraint on a string or list; was SIZE meant?")
		}
		return effect{numbers: r.valueRange(e, t, s)}
	}
	return effect{}
}

// characterCode names the integer type that the inside of FROM constrains.
const characterCode = "character code"

func (r *resolver) integer(pos syntax.Pos, name string) *schema.Type {
	t := r.newType(pos, name)
	t.Kind = schema.Integer
	return t
}

func combine(e *syntax.Element, a, b effect) effect {
	join := func(x, y numbers) numbers {
		switch {
		case e.Op == syntax.Union && (x == nil || y == nil):
			return nil
		case e.Op == syntax.Union:
			return x.union(y)
		case x == nil:
			return y
		case y == nil:
			return x
		}
		both := x.intersect(y)
		if both == nil {
			e.Failf("the constraint permits no value")
		}
		return both
	}
	if e.Op == syntax.Intersection && a.numbers != nil && b.numbers != nil && a.extensible != b.extensible {
		e.Failf("unsupported: an intersection of an extensible size and another")
	}
	return effect{join(a.numbers, b.numbers), join(a.characters, b.characters), a.extensible || b.extensible}
}

func (r *resolver) valueRange(e *syntax.Element, t *schema.Type, s scope) numbers {
	if t.Name == characterCode && e.Lo.Kind == syntax.Text && e.Lo.Text == e.Hi.Text {
		var out numbers
		for _, c := range e.Lo.Text {
			out = out.union(numbers{{big.NewInt(int64(c)), big.NewInt(int64(c))}})
		}
		return out
	}
	end := func(v syntax.Value, open bool, inward int64) *big.Int {
		var n *big.Int
		switch {
		case v.Is("MIN") && inward > 0 || v.Is("MAX") && inward < 0:
			return infinity(-inward)
		case t.Name == characterCode && v.Kind == syntax.Text && len(v.Text) == 1:
			n = big.NewInt(int64(v.Text[0]))
		default:
			n = r.number(v, t, s)
		}
		if open {
			return plus(n, inward)
		}
		return n
	}
	lo, hi := end(e.Lo, e.LoOpen, 1), end(e.Hi, e.HiOpen, -1)
	if lo.Cmp(hi) > 0 {
		e.Failf("the range %s..%s is empty", lo, hi)
	}
	return numbers{{lo, hi}}
}
