package perimpl

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// A container is read in one pass, which only notes that an IE is unknown, repeated or
// out of order. If one is, or one is missing, a second pass goes over the headers.

// Odd is the bit for such a note, in a word that has a bit for each IE seen.
const Odd = 1 << 63

// progress is what has been seen of a container.
type progress struct {
	seen      [schema.MaxContainerIEs / 64]uint64
	next      int // the field after the last one seen
	mandatory uint32
	odd       bool
}

func (r *Reader) container(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	n, p := r.number(p, t)
	if !r.Fits(p, n, 26) {
		return Bad
	}
	if n == 0 && t.Explicit != 0 {
		r.Explicit(t.extra(v), t.Explicit)
	}
	var so progress
	start := p
	for left := n; left > 0 && p < Bad; left-- {
		p = r.ie(p, t, &so, v)
	}
	if (so.odd || so.mandatory < t.Root) && r.review(start, n, r.ls.fieldsOf(t), t.Index, t.extra(v)) >= Bad {
		return Bad
	}
	return p
}

// header reads an IE up to its value. It returns its id and criticality as 18 bits.
func (r *Reader) header(p uint64) (header, start, end uint64) {
	p = r.align(p)
	start, end = r.opened(p + 18)
	return r.peek(p) >> 46, start, end
}

func (f *Field) header() uint64 { return uint64(f.ID)<<2 | uint64(f.Criticality) }

// findIE returns the index of the field with an id, or -1. It looks first from next on.
func findIE(fields []Field, id uint16, next int) int {
	for i := next; i < len(fields); i++ {
		if fields[i].ID == id {
			return i
		}
	}
	for i := range fields[:next] {
		if fields[i].ID == id {
			return i
		}
	}
	return -1
}

func (r *Reader) ie(p uint64, t *Layout, so *progress, v unsafe.Pointer) uint64 {
	header, start, end := r.header(p)
	fields := r.ls.fieldsOf(t)
	i := findIE(fields, uint16(header>>2), so.next)
	if so.odd = so.odd || i < so.next; i < 0 || so.seen[i>>6]>>(i&63)&1 != 0 {
		return end
	}
	f := &fields[i]
	so.seen[i>>6] |= 1 << (i & 63)
	so.next, so.mandatory = max(so.next, i+1), so.mandatory+uint32(Bit(!f.Optional))
	if header != f.header() && !r.Criticality(header, t.Index, t.extra(v)) {
		return Bad
	}
	return r.wrapped(start, end, t, f, v)
}

// IE reads one IE of a container of up to 63, for generated code that has none for it
// at this place.
//
//go:noinline
func (r *Reader) IE(p, seen uint64, layout int, v unsafe.Pointer) (next, nowSeen uint64) {
	so := progress{next: bits.Len64(seen &^ Odd)}
	so.seen[0] = seen
	p = r.ie(p, &r.ls.Types[layout], &so, v)
	return p, so.seen[0] | Odd*Bit(so.odd)
}

// Header is for an IE in the aligned variant that has a long length, or not the usual
// criticality. p is four octets into it. It returns where its value starts and ends.
func (r *Reader) Header(p, usual uint64, container uint8, x **asn1per.Extra) (start, end uint64) {
	w := r.Word(p - 32)
	if w>>46&3 != usual && !r.Criticality(w>>46, container, x) {
		return Bad, Bad
	}
	if n := w >> 32 & 0xff; n < 0x80 {
		return p, p + 8*n
	}
	return r.Long(p)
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
		both := (*extraWithIEs)(r.Reuse(extraWithIEsSlab))
		if both != nil {
			*both = extraWithIEs{}
		} else {
			both = New[extraWithIEs](r, extraWithIEsSlab)
		}
		both.ies[0], both.IEs, *x = ie, both.ies[:1], &both.Extra
	}
	return header&3 != 3
}

// Review is the second pass over the n IEs from p. It reports whether they are well
// formed.
//
//go:noinline
func (r *Reader) Review(p, n uint64, layout int, v unsafe.Pointer) bool {
	t := &r.ls.Types[layout]
	return r.review(p, n, r.ls.fieldsOf(t), t.Index, t.extra(v)) < Bad
}

// review records how n IEs differ from the schema, and returns their end.
func (r *Reader) review(p, n uint64, fields []Field, container uint8, x **asn1per.Extra) uint64 {
	if !r.Fits(p, n, 26) {
		return Bad
	}
	var (
		extra = r.extra(x)
		seen  [schema.MaxContainerIEs]bool
		last  = -1
		odd   bool
	)
	// The list takes the place of what Criticality has recorded for this container.
	kept := len(extra.IEs)
	for kept > 0 && extra.IEs[kept-1].Container == container {
		kept--
	}
	list := Grow(r, ieSlab, extra.IEs[:kept:kept], n)
	for i := kept; i < len(list); i++ {
		header, start, end := r.header(p)
		ie := asn1per.IE{ID: uint16(header >> 2), Criticality: uint8(header & 3), Container: container}
		if p = end; r.Past(p) || ie.Criticality > 2 {
			return Bad
		}
		k := findIE(fields, ie.ID, last+1)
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
	for k := range fields {
		if f := &fields[k]; !f.Optional && !seen[k] {
			r.problem(asn1per.MissingIE, f.ID, f.Criticality)
			extra.Missing = push(r, NoSlab, extra.Missing, f.ID)
		}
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

// item reads an IE that is an element of a list, into the struct of its value.
func (r *Reader) item(p uint64, elem *Layout, f *Field, v unsafe.Pointer) uint64 {
	header, start, end := r.header(p)
	var unknown []byte
	if uint16(header>>2) == f.ID {
		end = r.wrapped(start, end, elem, f, v)
	} else {
		unknown = r.Raw(start, end)
	}
	if header != f.header() && !r.Item(header, unknown, elem.extra(v)) {
		return Bad
	}
	return end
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
