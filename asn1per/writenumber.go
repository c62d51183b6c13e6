package asn1per

import (
	"math/bits"

	"github.com/cellcodec/cellcodec"
)

// offset writes a constrained whole number's distance from its lower bound.
func (w *Writer) offset(d, span uint64) {
	switch {
	case w.variant == Unaligned || span < 255:
		w.Bits(d, bits.Len64(span))
	case span < longSize:
		w.Align()
		w.Bits(d, 8*octetLen(span))
	default:
		n := octetLen(d)
		w.Bits(uint64(n-1), bits.Len(uint(octetLen(span)-1)))
		w.Align()
		w.Bits(d, 8*n)
	}
}

// Constrained writes a whole number in [lo, hi] (X.691 11.5).
// In the aligned variant a range above 64K carries its own length.
func (w *Writer) Constrained(v, lo, hi int64) {
	if v < lo || v > hi {
		w.fail(cellcodec.ErrRange, "%d is outside %d..%d", v, lo, hi)
		return
	}
	w.offset(uint64(v)-uint64(lo), uint64(hi)-uint64(lo))
}

// ConstrainedUint is [Writer.Constrained] for bounds up to 2⁶⁴-1.
func (w *Writer) ConstrainedUint(v, lo, hi uint64) {
	if v < lo || v > hi {
		w.fail(cellcodec.ErrRange, "%d is outside %d..%d", v, lo, hi)
		return
	}
	w.offset(v-lo, hi-lo)
}

// number writes the low n octets of v after their count.
func (w *Writer) number(v uint64, n int) {
	w.Length(n)
	if n > 8 {
		w.Bits(0, 8)
		n = 8
	}
	w.Bits(v<<(64-8*n)>>(64-8*n), 8*n)
}

// SemiConstrained writes a whole number from lo up (X.691 11.7).
func (w *Writer) SemiConstrained(v, lo int64) {
	if v < lo {
		w.fail(cellcodec.ErrRange, "%d is outside %d..MAX", v, lo)
		return
	}
	w.SemiConstrainedUint(uint64(v)-uint64(lo), 0)
}

// SemiConstrainedUint is [Writer.SemiConstrained] for values up to 2⁶⁴-1.
func (w *Writer) SemiConstrainedUint(v, lo uint64) {
	if v < lo {
		w.fail(cellcodec.ErrRange, "%d is outside %d..MAX", v, lo)
		return
	}
	w.number(v-lo, octetLen(v-lo))
}

// Unconstrained writes a whole number with no lower bound (X.691 11.8). It is
// also the form of a number outside the root of an extensible range, after its
// extension bit.
func (w *Writer) Unconstrained(v int64) {
	w.number(uint64(v), bits.Len64(uint64(v^v>>63))/8+1)
}

// UnconstrainedUint is [Writer.Unconstrained] for values from 0 to 2⁶⁴-1.
func (w *Writer) UnconstrainedUint(v uint64) { w.number(v, bits.Len64(v)/8+1) }

// SmallNumber writes a normally small non-negative whole number (X.691 11.6).
func (w *Writer) SmallNumber(v uint64) {
	if v < 64 {
		w.Bits(v, 7)
		return
	}
	w.Bool(true)
	w.SemiConstrainedUint(v, 0)
}

// Index writes which value of an ENUMERATED or which alternative of a CHOICE
// follows (X.691 14, 23). The type has root of them before any "...", and
// additions count on from there.
func (w *Writer) Index(i, root int, extensible bool) {
	if i < 0 || i > MaxIndex || i >= root && !extensible {
		w.fail(cellcodec.ErrRange, "index %d is outside 0..%d", i, root-1)
		return
	}
	if extensible {
		w.Bool(i >= root)
	}
	if i >= root {
		w.SmallNumber(uint64(i - root))
	} else {
		w.offset(uint64(i), uint64(root-1))
	}
}
