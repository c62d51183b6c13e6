package perimpl

import (
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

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
		return r.irregular(p, n, c, x)
	}
	if c.Empty != 0 {
		r.Explicit(x, c.Empty)
	}
	return p
}

// Tail reads the end of a SEQUENCE of which the schema knows nothing: perhaps a
// container, whose line in the table is given, and then perhaps additions.
func (r *Reader) Tail(p uint64, hasIEs, extended bool, container int, x **asn1per.Extra) uint64 {
	if hasIEs {
		p = r.Foreign(p, Container{Type: container}, x)
	}
	if extended {
		p = r.Unknown(p, x)
	}
	return p
}

type extraWithIEs struct {
	asn1per.Extra
	ies [2]asn1per.IE
}

// Criticality records the header of an IE whose criticality is not the schema's,
// which is common in real traffic. It reports whether that is well formed.
func (r *Reader) Criticality(header uint64, container uint8, x **asn1per.Extra) bool {
	ie := asn1per.IE{ID: uint16(header >> 2), Criticality: uint8(header & 3), Container: container}
	if extra := *x; extra != nil {
		extra.IEs = push(r, ieSlab, extra.IEs, ie)
	} else {
		both := New[extraWithIEs](r, extraWithIEsSlab)
		both.ies[0], both.IEs, *x = ie, both.ies[:1], &both.Extra
	}
	return header&3 != 3
}

// Irregular goes again over the n IEs from p, whose values have been decoded, to
// record how they differ from the schema. It reports whether they are well formed.
//
//go:noinline
func (r *Reader) Irregular(p, n uint64, c Container, x **asn1per.Extra) bool {
	return r.irregular(p, n, c, x) < Bad
}

func (r *Reader) irregular(p, n uint64, c Container, x **asn1per.Extra) uint64 {
	if !r.Fits(p, n, 26) {
		return Bad
	}
	var (
		cases = r.root.Table.typeAt(c.Type).IEs()
		extra = r.extra(x)
		seen  [schema.MaxContainerIEs]bool
		last  = -1
		odd   bool
	)
	// The list takes the place of what Criticality has recorded for this container.
	kept := len(extra.IEs)
	for kept > 0 && extra.IEs[kept-1].Container == c.Index {
		kept--
	}
	list := Grow(r, ieSlab, extra.IEs[:kept:kept], n)
	for i := kept; i < len(list); i++ {
		p = r.align(p)
		w := r.peek(p)
		ie := asn1per.IE{ID: uint16(w >> 48), Criticality: uint8(w >> 46 & 3), Container: c.Index}
		var start uint64
		if start, p = r.Open(p + 18); p >= Bad || ie.Criticality > 2 {
			return Bad
		}
		k := schema.CaseOf(cases, int64(ie.ID))
		switch {
		case k < 0:
			r.problem(asn1per.UnknownIE, ie.ID, ie.Criticality)
			ie.Value = r.Raw(start, p)
		case seen[k]:
			r.problem(asn1per.RepeatedIE, ie.ID, ie.Criticality)
			ie.Value = r.Raw(start, p)
		default:
			seen[k] = true
		}
		odd = odd || k <= last
		list[i], last = ie, k
	}
	if odd {
		extra.IEs = slices.Clip(list)
	}
	for k := range cases {
		if ie := &cases[k]; c.Mandatory && ie.Mandatory && !seen[k] {
			r.problem(asn1per.MissingIE, uint16(ie.Key), uint8(ie.Criticality()))
			extra.Missing = push(r, NoSlab, extra.Missing, uint16(ie.Key))
		}
	}
	return p
}

// Item records the header of an IE that is an element of a list: 16 bits of id and
// 2 of criticality. It reports whether that is well formed. Value is the IE's
// encoding if its id is unknown, and else nil.
func (r *Reader) Item(header uint64, value []byte, x **asn1per.Extra) bool {
	ie := New[asn1per.IE](r, ieSlab)
	ie.ID, ie.Criticality, ie.Value = uint16(header>>2), uint8(header&3), value
	if r.extra(x).Item = ie; value != nil {
		r.problem(asn1per.UnknownIE, ie.ID, ie.Criticality)
	}
	return ie.Criticality <= 2
}
