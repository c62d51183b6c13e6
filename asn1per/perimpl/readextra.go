package perimpl

import "github.com/cellcodec/cellcodec/asn1per"

// emptyBitmap is the bit of Extra.Explicit for an extension bitmap with no bit set.
const emptyBitmap = 1 << 63

// BitmapWord is how many bits of an extension bitmap [Reader.Present] returns.
const BitmapWord = 56

func (r *Reader) extra(x **asn1per.Extra) *asn1per.Extra {
	if *x == nil {
		*x = New[asn1per.Extra](r, extraSlab)
	}
	return *x
}

// Explicit sets a bit of Extra.Explicit.
//
//go:noinline
func (r *Reader) Explicit(x **asn1per.Extra, bit uint64) { r.extra(x).Explicit |= bit }

func (r *Reader) problem(kind asn1per.ProblemKind, id uint16, criticality uint8) {
	if r.root.Envelope {
		r.unusual = true
		r.problems = push(r, NoSlab, r.problems, asn1per.Problem{Kind: kind, ID: id, Criticality: criticality})
	}
}

// Bitmap reads the length of an extension bitmap, and returns where its bits start
// and end.
func (r *Reader) Bitmap(p uint64) (start, end uint64) {
	n, more := uint64(0), false
	if w := r.peek(p); w>>63 == 0 {
		n, start = w>>57+1, p+7
	} else {
		if n, more, start = r.Length(p + 1); n <= 64 {
			return Bad, Bad
		}
	}
	if more || start+n > r.end {
		return Bad, Bad
	}
	return start, start + n
}

// Present returns up to BitmapWord bits of a bitmap from p, at the top of a word.
func (r *Reader) Present(p, end uint64) uint64 {
	if p >= end {
		return 0
	}
	return r.peek(p) &^ (^uint64(0) >> min(end-p, BitmapWord))
}

// Additions reads the additions after the known ones, from p, and records what is
// not canonical in the bitmap from start to end.
func (r *Reader) Additions(p, start, end uint64, known int, x **asn1per.Extra) uint64 {
	n, canonical := int(end-start), known
	for i := known; i < n && p < Bad; i++ {
		if r.peek(start+uint64(i))>>63 != 0 {
			var from uint64
			from, p = r.Open(p)
			extra := r.extra(x)
			extra.Additions = push(r, additionSlab, extra.Additions, asn1per.Addition{Index: i, Value: r.Raw(from, p)})
			canonical = i + 1
		}
	}
	if n != canonical {
		r.extra(x).BitmapLen = n
	}
	if p == end {
		r.Explicit(x, emptyBitmap)
	}
	return p
}

// Unknown reads the bitmap and the additions of a type that knows none.
func (r *Reader) Unknown(p uint64, x **asn1per.Extra) uint64 {
	start, end := r.Bitmap(p)
	return r.Additions(end, start, end, 0, x)
}

// Alternative reads the value of a CHOICE alternative that is not known.
func (r *Reader) Alternative(p, addition uint64) (*asn1per.Addition, uint64) {
	start, end := r.Open(p)
	a := New[asn1per.Addition](r, additionSlab)
	a.Index, a.Value = int(addition), r.Raw(start, end)
	return a, end
}

// Container names an IE container of a struct.
type Container struct {
	Type      int   // its line in the table
	Index     uint8 // among those of its struct
	Mandatory bool  // whether its mandatory IEs can be missing
	// Empty is its bit of Extra.Explicit, if it is optional and can have no IEs.
	Empty uint64
}

// Foreign reads a container for which the schema has no IE.
func (r *Reader) Foreign(p uint64, c Container, x **asn1per.Extra) uint64 {
	count, size := r.root.Table.typeAt(c.Type).IECount(), r.checked(p)
	n := uint64(size.Constrained(count.Lo, count.Hi))
	if p = after(&size); n > 0 {
		return r.review(p, n, nil, c.Index, x)
	}
	if c.Empty != 0 {
		r.Explicit(x, c.Empty)
	}
	return p
}
