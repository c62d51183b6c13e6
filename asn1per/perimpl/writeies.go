package perimpl

import (
	"encoding/binary"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// HasIEs reports whether x has an IE of its own for a container.
//
//go:noinline
func HasIEs(x *asn1per.Extra, container uint8) bool {
	return x != nil && slices.ContainsFunc(x.IEs, func(ie asn1per.IE) bool { return ie.Container == container && ie.Value != nil })
}

// Header writes the id and criticality of ie, up to the length of its value.
func (w *Writer) Header(p uint64, ie *asn1per.IE) uint64 {
	if ie.Criticality > 2 {
		return w.fail("Extra", cellcodec.ErrRange, "criticality %d of IE %d is outside 0..2", ie.Criticality, ie.ID)
	}
	return w.align(w.Put(w.align(p), uint64(ie.ID)<<2|uint64(ie.Criticality), 18))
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

// Foreign writes a container for which the schema has no IE.
func (w *Writer) Foreign(p uint64, c Container, x *asn1per.Extra) uint64 {
	var ies []asn1per.IE
	if x != nil {
		ies = x.IEs
	}
	n := 0
	for _, ie := range ies {
		n += int(Bit(ie.Container == c.Index && ie.Value != nil))
	}
	count := w.root.Table.typeAt(c.Type).IECount()
	if !count.InRoot(int64(n)) {
		return w.Size("Extra.IEs", n, count.String())
	}
	size := w.checked(p)
	size.Constrained(int64(n), count.Lo, count.Hi)
	p = w.adopt(p, &size)
	for i := 0; i < len(ies) && p < Bad; i++ {
		if ie := &ies[i]; ie.Container == c.Index && ie.Value != nil {
			p = w.OctetString(w.Header(p, ie), ie.Value)
		}
	}
	return p
}

// TailBits returns, for a SEQUENCE that ends as [Reader.Tail] expects, 2 for its
// extension bit plus 1 for the presence bit of its container.
//
//go:noinline
func TailBits(x *asn1per.Extra) uint64 { return Bit(Extended(x))<<1 | Bit(HasIEs(x, 0)) }

// Tail writes what [Reader.Tail] reads.
func (w *Writer) Tail(p uint64, container int, x *asn1per.Extra) uint64 {
	if HasIEs(x, 0) {
		p = w.Foreign(p, Container{Type: container}, x)
	}
	if Extended(x) {
		p = w.Unknown(p, x)
	}
	return p
}

// writtenIE is a field's IE in the Writer's scratch.
type writtenIE struct {
	header   asn1per.IE
	from, to uint64 // its length and value
	listed   bool   // in Extra.IEs
}

// Arrange takes the n IEs of a container's fields, written from start to p in the
// schema's order. It puts them in the order of x.IEs, with the further IEs there,
// and returns their number and end.
func (w *Writer) Arrange(start, p, n uint64, x *asn1per.Extra, container uint8) (uint64, uint64) {
	if !w.holds(p) {
		w.short = true
		return n, p
	}
	if w.patchCriticalities(start, n, x.IEs, container) {
		return n, p
	}
	w.scratch = append(w.scratch[:0], w.octets()[start>>3:(p+7)>>3]...)
	fields := w.readBack(start&7, n)
	find := func(id uint16) int {
		return slices.IndexFunc(fields, func(f writtenIE) bool { return f.header.ID == id })
	}
	anyListed := false
	for _, ie := range x.IEs {
		if i := find(ie.ID); ie.Container == container && ie.Value == nil && i >= 0 {
			fields[i].listed, anyListed = true, true
		}
	}

	p, n = w.rewind(start), 0
	field := func(header *asn1per.IE, i int) {
		p, n = w.bitsFrom(w.Header(p, header), w.scratch, fields[i].from, fields[i].to), n+1
	}
	next := 0
	unlistedBefore := func(end int) {
		for ; next < end; next++ {
			if !fields[next].listed {
				field(&fields[next].header, next)
			}
		}
	}
	if !anyListed {
		unlistedBefore(len(fields))
	}
	for k := 0; k < len(x.IEs) && p < Bad; k++ {
		switch ie := &x.IEs[k]; {
		case ie.Container != container:
		case ie.Value != nil:
			p, n = w.OctetString(w.Header(p, ie), ie.Value), n+1
		default:
			if i := find(ie.ID); i >= 0 {
				unlistedBefore(i)
				field(ie, i)
			}
		}
	}
	unlistedBefore(len(fields))
	return n, p
}

// patchCriticalities deals with a list that asks for no more than other
// criticalities, in place. It reports whether the list is such.
func (w *Writer) patchCriticalities(p, n uint64, ies []asn1per.IE, container uint8) bool {
	toLength := uint64(18)
	if w.aligned {
		p, toLength = w.align(p), 24
	}
	for i := range ies {
		ie := &ies[i]
		for found := ie.Container != container; !found; n-- {
			word := binary.BigEndian.Uint64(w.At(p)[:]) << (p & 7)
			length := word << toLength
			if n == 0 || ie.Value != nil || ie.Criticality > 2 || length>>62 == 3 {
				return false
			}
			if found = uint16(word>>48) == ie.ID; found {
				w.Patch(p+16, uint64(ie.Criticality), 2)
			}
			if p += toLength; length>>63 == 0 {
				p += 8 + 8*(length>>56)
			} else {
				p += 16 + 8*(length>>48&0x3fff)
			}
		}
	}
	return true
}

// readBack finds the n IEs in the scratch, from bit start.
func (w *Writer) readBack(start, n uint64) []writtenIE {
	r := asn1per.NewReader(w.scratch, w.root.Table.Variant)
	r.Skip(int(start))
	w.ies = w.ies[:0]
	for range n {
		r.Align()
		header := r.Bits(18)
		r.Align()
		from := r.Pos()
		for more := true; more; {
			var size int
			size, more = r.Length()
			r.Skip(8 * size)
		}
		w.ies = append(w.ies, writtenIE{
			header: asn1per.IE{ID: uint16(header >> 2), Criticality: uint8(header & 3)},
			from:   uint64(from), to: uint64(r.Pos()),
		})
	}
	return w.ies
}
