package perimpl

import (
	"slices"
	"unsafe"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Only code from a pergen that wrote no layouts calls what is in this file. Users
// commit generated code, so it stays.

// Irregular is [Reader.Review] by the table.
//
//go:noinline
func (r *Reader) Irregular(p, n uint64, c Container, x **asn1per.Extra) bool {
	var room [schema.MaxContainerIEs]Field
	cases := r.root.Table.typeAt(c.Type).IEs()
	for i := range cases {
		ie := &cases[i]
		room[i] = Field{ID: uint16(ie.Key), Criticality: uint8(ie.Criticality()), Optional: !c.Mandatory || !ie.Mandatory}
	}
	return r.review(p, n, room[:len(cases)], c.Index, x) < Bad
}

// Omitted reports whether a mandatory IE was missing, and its field is still zero.
// x is not nil.
func Omitted[T any](x *asn1per.Extra, id uint16, field *T) bool {
	return omitted(x, id, unsafe.Slice((*byte)(unsafe.Pointer(field)), unsafe.Sizeof(*field)))
}

//go:noinline
func omitted(x *asn1per.Extra, id uint16, field []byte) bool {
	return slices.Contains(x.Missing, id) && allZero(field)
}

// BeginIE writes 18 bits of id and criticality, and leaves an octet for a length. In
// the aligned variant p is at the start of an octet.
//
//go:noinline
func (w *Writer) BeginIE(p, header uint64) uint64 {
	if w.aligned {
		return w.Whole(p, header<<14, 32)
	}
	return w.Put(p, header<<8, 26)
}

// EndIE ends the IE that began at start, or adds its field to the path of a fault.
func (w *Writer) EndIE(start, p uint64, field string) uint64 {
	switch {
	case p >= Bad:
		return w.In(field)
	case w.aligned:
		return w.CloseAligned(start+32, p)
	}
	return w.Close(start+26, p)
}

// Slice is [Reader.Octets].
func (r *Reader) Slice(p, n uint64) []byte { return r.Octets(p, n) }
