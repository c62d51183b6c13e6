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

// union returns the set of any spans, which it sorts.
func union(all []span) numbers {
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
	for len(a) > 0 && len(b) > 0 {
		if a[0].hi.Cmp(b[0].hi) > 0 {
			a, b = b, a
		}
		s := a[0] // which ends first
		if b[0].lo.Cmp(s.lo) > 0 {
			s.lo = b[0].lo
		}
		if a = a[1:]; s.lo.Cmp(s.hi) <= 0 {
			out = append(out, s)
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
