package asn1per

import (
	"github.com/cellcodec/cellcodec"
)

// Length writes a length determinant with no upper bound for n items (X.691
// 11.9.3.5 to 11.9.3.8), and returns how many it covers. If more is true, write
// those and call Length again with the rest, even if that is none.
func (w *Writer) Length(n int) (covered int, more bool) {
	w.Align()
	switch {
	case n < 0:
		w.fail(cellcodec.ErrRange, "a length of %d", n)
		return 0, false
	case n < 0x80:
		w.Bits(uint64(n), 8)
	case n < fragment:
		w.Bits(uint64(0x8000|n), 16)
	default:
		count := min(n/fragment, 4)
		w.Bits(uint64(0xc0|count), 8)
		return count * fragment, true
	}
	return n, false
}

// Bitmap writes the presence bits of a SEQUENCE's extension additions, with
// their count (X.691 19.8).
func (w *Writer) Bitmap(b BitString) {
	switch {
	case b.Len < 1 || b.Len >= fragment:
		w.fail(cellcodec.ErrRange, "an extension bitmap of %d bits", b.Len)
	case b.Len <= 64:
		w.Bits(uint64(b.Len-1), 7)
	default:
		w.Bool(true)
		w.Length(b.Len)
	}
	w.Raw(b)
}

// A ListWriter counts off the elements of a SEQUENCE OF.
type ListWriter struct {
	size       Size // in force: no constraint for a size outside the root
	left, rest int  // before and after the next length
	more       bool
}

// List writes the length of a SEQUENCE OF with n elements (X.691 20). Write one
// element for each true result of [ListWriter.Next], and call it until it is false.
func (w *Writer) List(n int, size Size) ListWriter {
	if size.Extensible {
		w.Bool(!size.holds(n))
		if !size.holds(n) {
			size = anySize
		}
	}
	if !size.holds(n) {
		w.fail(cellcodec.ErrRange, "size %d is outside %s", n, size.String())
		return ListWriter{}
	}
	if size.Max < longSize {
		w.offset(uint64(n-size.Min), uint64(size.Max-size.Min))
		return ListWriter{size: size, left: n}
	}
	l := ListWriter{size: size, rest: n, more: true}
	l.run(w)
	return l
}

// run returns the number of items up to the next length, and 0 at the end.
func (l *ListWriter) run(w *Writer) int {
	if l.left == 0 && l.more {
		l.left, l.more = w.Length(l.rest)
		l.rest -= l.left
	}
	return l.left
}

// Next reports whether another element is to be written to w.
func (l *ListWriter) Next(w *Writer) bool {
	if l.run(w) == 0 {
		return false
	}
	l.left--
	return true
}
