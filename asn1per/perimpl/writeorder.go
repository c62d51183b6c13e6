package perimpl

import (
	"encoding/binary"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
)

// HasIEs reports whether x has an IE to send in a container whose fields are all unset.
//
//go:noinline
func HasIEs(x *asn1per.Extra, container uint8) bool {
	if x == nil {
		return false
	}
	cleared := make([]uint16, 0, 16)
	for _, ie := range x.IEs {
		if ie.Container == container && ie.Value == nil {
			cleared = append(cleared, ie.ID)
		}
	}
	return slices.ContainsFunc(x.IEs, func(ie asn1per.IE) bool {
		return ie.Container == container && !slices.Contains(cleared, ie.ID)
	})
}

// writtenIE is a field's IE in the Writer's scratch.
type writtenIE struct {
	header   asn1per.IE
	from, to uint64 // its length and value
	listed   bool   // in Extra.IEs
}

// Arrange takes the n IEs of a container's fields, written from start to p in the
// schema's order. It puts them in the order of x.IEs, with the further IEs there,
// and returns their number and end. The repeats of a field that has been cleared go
// with it.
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
	w.cleared = w.cleared[:0]
	for _, ie := range x.IEs {
		if ie.Container != container || ie.Value != nil {
			continue
		}
		if i := find(ie.ID); i >= 0 {
			fields[i].listed, anyListed = true, true
		} else {
			w.cleared = append(w.cleared, ie.ID)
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
		case ie.Container != container, slices.Contains(w.cleared, ie.ID):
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
