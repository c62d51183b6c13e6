package asn1per

import (
	"github.com/cellcodec/cellcodec"
)

// Length reads a length determinant with no upper bound (X.691 11.9.3.5 to
// 11.9.3.8). If more is true, n is one fragment, and another length follows its
// items.
func (r *Reader) Length() (n int, more bool) {
	r.Align()
	start := r.pos
	switch first := int(r.Bits(8)); {
	case first < 0x80:
		return first, false
	case first < 0xc0:
		if n = first&0x3f<<8 | int(r.Bits(8)); r.err == nil {
			return n, false
		}
	case first >= 0xc1 && first <= 0xc4:
		return first & 7 * fragment, true
	default:
		r.fail(start, cellcodec.ErrInvalid, "%#x is not a length", first)
	}
	return 0, false
}

// Bitmap reads the presence bits of a SEQUENCE's extension additions, with their
// count (X.691 19.8). The bits are appended to buf[:0].
func (r *Reader) Bitmap(buf []byte) BitString {
	start := r.pos
	n := 0
	if !r.Bool() {
		n = int(r.Bits(6)) + 1
	} else if n, _ = r.Length(); n <= 64 || n >= fragment {
		r.fail(start, cellcodec.ErrInvalid, "an extension bitmap of %d bits in the long form", n)
	}
	if buf = r.appendBits(buf[:0], n); r.err != nil {
		return BitString{}
	}
	return BitString{Bytes: buf, Len: n}
}

// A ListReader counts off the elements of a SEQUENCE OF.
type ListReader struct {
	size        Size // in force: no constraint for a size outside the root
	start       int
	left, total int
	more        bool
}

// List reads the length of a SEQUENCE OF (X.691 20). Read one element for each
// true result of [ListReader.Next].
func (r *Reader) List(size Size) ListReader {
	l := ListReader{size: size, start: r.pos}
	if size.Extensible && r.Bool() {
		l.size = anySize
	}
	if l.size.Max < longSize {
		l.add(r, size.Min+int(r.offset(uint64(size.Max-size.Min))), false)
	} else {
		l.nextFragment(r)
	}
	return l
}

func (l *ListReader) nextFragment(r *Reader) {
	n, more := r.Length()
	l.add(r, n, more)
}

func (l *ListReader) add(r *Reader, n int, more bool) {
	if r.err == nil && (n > l.size.Max-l.total || !more && l.total+n < l.size.Min) {
		r.fail(l.start, cellcodec.ErrRange, "size %d is outside %s", int64(l.total)+int64(n), l.size.String())
	}
	if r.err != nil {
		n, more = 0, false
	}
	l.left, l.more = n, more
	l.total += n
}

// run returns the number of items up to the next length, and 0 at the end.
func (l *ListReader) run(r *Reader) int {
	if l.left == 0 && l.more {
		l.nextFragment(r)
	}
	if r.err != nil {
		return 0
	}
	return l.left
}

// Next reports whether another element follows in r. It is false after a fault.
func (l *ListReader) Next(r *Reader) bool {
	if l.run(r) == 0 {
		return false
	}
	l.left--
	return true
}

// Len returns the number of elements that the lengths read so far announce. The
// input may be too short to hold them, so check it before sizing anything by it.
func (l *ListReader) Len() int { return l.total }
