package asn1per

import (
	"math"
	"math/bits"

	"github.com/cellcodec/cellcodec"
)

// offset reads a constrained whole number's distance from its lower bound, and
// does not check it against span (X.691 11.5).
func (r *Reader) offset(span uint64) uint64 {
	switch {
	case r.variant == Unaligned || span < 255:
		return r.Bits(bits.Len64(span))
	case span < longSize:
		r.Align()
		return r.Bits(8 * octetLen(span))
	}
	start, most := r.pos, octetLen(span)
	n := int(r.Bits(bits.Len(uint(most-1)))) + 1
	if n > most {
		r.fail(start, cellcodec.ErrRange, "a number of %d octets, where %d hold the range", n, most)
	}
	r.Align()
	return r.Bits(8 * n)
}

// Constrained reads a whole number in [lo, hi] (X.691 11.5).
// In the aligned variant a range above 64K carries its own length.
func (r *Reader) Constrained(lo, hi int64) int64 {
	start, span := r.pos, uint64(hi)-uint64(lo)
	d := r.offset(span)
	if d > span || hi < lo {
		r.fail(start, cellcodec.ErrRange, "%d is outside %d..%d", lo+int64(d), lo, hi)
		return lo
	}
	return lo + int64(d)
}

// ConstrainedUint is [Reader.Constrained] for bounds up to 2⁶⁴-1.
func (r *Reader) ConstrainedUint(lo, hi uint64) uint64 {
	start := r.pos
	d := r.offset(hi - lo)
	if d > hi-lo || hi < lo {
		r.fail(start, cellcodec.ErrRange, "%d is outside %d..%d", lo+d, lo, hi)
		return lo
	}
	return lo + d
}

// numberLen reads the count of octets before a number that has no upper bound.
func (r *Reader) numberLen(most int) int {
	start := r.pos
	n, _ := r.Length()
	switch {
	case n == 0:
		r.fail(start, cellcodec.ErrInvalid, "a number of no octets")
	case n > most:
		r.fail(start, cellcodec.ErrRange, "a number of %d octets does not fit 64 bits", n)
	default:
		return n
	}
	return 1
}

// above reads the distance of a semi-constrained number from its bound.
func (r *Reader) above(most uint64) uint64 {
	start := r.pos
	d := r.Bits(8 * r.numberLen(8))
	if d > most {
		r.fail(start, cellcodec.ErrRange, "the number does not fit 64 bits")
		return 0
	}
	return d
}

// SemiConstrained reads a whole number from lo up (X.691 11.7).
func (r *Reader) SemiConstrained(lo int64) int64 {
	return lo + int64(r.above(math.MaxInt64-uint64(lo)))
}

// SemiConstrainedUint is [Reader.SemiConstrained] for values up to 2⁶⁴-1.
func (r *Reader) SemiConstrainedUint(lo uint64) uint64 { return lo + r.above(^lo) }

// Unconstrained reads a whole number with no lower bound (X.691 11.8). It is also
// the form of a number outside the root of an extensible range, after its
// extension bit.
func (r *Reader) Unconstrained() int64 {
	n := 8 * r.numberLen(8)
	return int64(r.Bits(n)<<(64-n)) >> (64 - n)
}

// UnconstrainedUint is [Reader.Unconstrained] for values from 0 to 2⁶⁴-1.
func (r *Reader) UnconstrainedUint() uint64 {
	start := r.pos
	n := r.numberLen(9)
	first := r.Bits(8)
	if first >= 0x80 || n == 9 && first != 0 {
		r.fail(start, cellcodec.ErrRange, "the number does not fit 64 unsigned bits")
		return 0
	}
	return first<<(8*(n-1)) | r.Bits(8*(n-1))
}

// SmallNumber reads a normally small non-negative whole number (X.691 11.6).
func (r *Reader) SmallNumber() uint64 {
	start := r.pos
	if !r.Bool() {
		return r.Bits(6)
	}
	n := r.SemiConstrainedUint(0)
	if n < 64 {
		r.fail(start, cellcodec.ErrInvalid, "the small number %d has the form of a large one", n)
		return 0
	}
	return n
}

// MaxIndex is the highest result of [Reader.Index].
const MaxIndex = math.MaxUint16

// Index reads which value of an ENUMERATED or which alternative of a CHOICE
// follows (X.691 14, 23). The type has root of them before any "...". Additions
// count on from there, known to the caller or not.
func (r *Reader) Index(root int, extensible bool) int {
	start := r.pos
	if extensible && r.Bool() {
		n := r.SmallNumber()
		if n > MaxIndex || int(n)+root > MaxIndex {
			r.fail(start, cellcodec.ErrRange, "extension index %d is too large", n)
			return 0
		}
		return root + int(n)
	}
	i := r.offset(uint64(root - 1))
	if root < 1 || i >= uint64(root) {
		r.fail(start, cellcodec.ErrRange, "index %d is outside 0..%d", i, root-1)
		return 0
	}
	return int(i)
}
