package perimpl

import (
	"encoding/binary"
	"unsafe"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Length writes a length determinant with no upper bound for n items, and returns
// how many it covers. If more is true, another length follows those.
func (w *Writer) Length(p uint64, n int) (covered int, more bool, next uint64) {
	switch p = w.align(p); {
	case n < 0x80:
		return n, false, w.Put(p, uint64(n), 8)
	case n < fragment:
		return n, false, w.Put(p, uint64(0x8000|n), 16)
	}
	count := min(n/fragment, 4)
	return count * fragment, true, w.Put(p, uint64(0xc0|count), 8)
}

// Octets writes b as it is.
func (w *Writer) Octets(p uint64, b []byte) uint64 {
	end := p + 8*uint64(len(b))
	if p&7 == 0 {
		if w.holds(end) {
			copy(octetsAt(unsafe.Add(w.buf, p>>3), uint64(len(b))), b)
		}
		return end
	}
	for ; len(b) >= 8; b = b[7:] {
		p = w.Put(p, binary.BigEndian.Uint64(b)>>8, 56)
	}
	if len(b) > 0 {
		var v uint64
		for _, c := range b {
			v = v<<8 | uint64(c)
		}
		w.Put(p, v, 8*uint64(len(b)))
	}
	return end
}

// Bits writes the first n bits of b, which has them.
func (w *Writer) Bits(p uint64, b []byte, n int) uint64 {
	if p = w.Octets(p, b[:n>>3]); n&7 != 0 {
		p = w.Put(p, uint64(b[n>>3]>>(8-n&7)), uint64(n&7))
	}
	return p
}

// bitsFrom writes the bits of b from bit from up to bit to.
func (w *Writer) bitsFrom(p uint64, b []byte, from, to uint64) uint64 {
	if head := min(-from&7, to-from); head > 0 {
		p = w.Put(p, uint64(b[from>>3]<<(from&7)>>(8-head)), head)
		from += head
	}
	return w.Bits(p, b[from>>3:], int(to-from))
}

// OctetString writes b under a length with no upper bound.
func (w *Writer) OctetString(p uint64, b []byte) uint64 {
	switch p = w.align(p); {
	case len(b) < 0x80:
		return w.Octets(w.Put(p, uint64(len(b)), 8), b)
	case len(b) < fragment:
		return w.Octets(w.Put(p, uint64(0x8000|len(b)), 16), b)
	}
	return w.units(p, b, 0, len(b), 8)
}

// BitString writes the first n bits of b under a length with no upper bound.
func (w *Writer) BitString(p uint64, b []byte, n int) uint64 { return w.units(p, b, 0, n, 1) }

func (w *Writer) units(p uint64, b []byte, from uint64, n int, unit uint64) uint64 {
	for more := true; more; {
		var covered int
		covered, more, p = w.Length(p, n)
		to := from + uint64(covered)*unit
		p, from, n = w.bitsFrom(p, b, from, to), to, n-covered
	}
	return p
}

// CloseAligned is Close for contents that start with an octet.
func (w *Writer) CloseAligned(start, p uint64) uint64 {
	n := (p - start + 7) >> 3
	if n-1 >= 0x7f {
		return w.Close(start, p)
	}
	w.At(start - 8)[0] = byte(n)
	return start + 8*n
}

// Close ends an open type whose contents lie from start to p, after one octet that
// was left for their length.
func (w *Writer) Close(start, p uint64) uint64 {
	p = w.pad(start, p)
	n := (p - start) >> 3
	switch {
	case n < 0x80:
		w.Patch(start-8, n, 8)
		return p
	case n >= fragment:
		return w.rewrite(start, p, 8)
	case w.holds(p + 8):
		buf := w.octets()
		copy(buf[start>>3+1:], buf[start>>3:(p+7)>>3])
		w.Patch(start-8, 0x8000|n, 16)
	}
	return p + 8
}

// pad fills up the last octet of contents, of which there is at least one.
func (w *Writer) pad(start, p uint64) uint64 {
	if p == start {
		return w.Put(p, 0, 8)
	}
	if n := (start - p) & 7; n != 0 {
		return w.Put(p, 0, n)
	}
	return p
}

// rewrite writes contents again, from the place of their length.
func (w *Writer) rewrite(start, p, unit uint64) uint64 {
	if !w.holds(p) {
		return p + 8
	}
	w.scratch = append(w.scratch[:0], w.octets()[start>>3:(p+7)>>3]...)
	return w.units(w.rewind(start-8), w.scratch, start&7, int((p-start)/unit), unit)
}

// rewind makes p, which has been written past, the place to go on from.
func (w *Writer) rewind(p uint64) uint64 {
	w.last = uint64(w.At(p)[0]) >> (8 - p&7)
	return p
}

// Rest writes what followed a Placeholder.
func (w *Writer) Rest(p uint64, rest asn1per.BitString) uint64 {
	if !Whole(rest.Bytes, rest.Len) {
		return w.Broken("Rest", rest.Bytes, rest.Len)
	}
	if p = w.Bits(p, rest.Bytes, rest.Len); w.restEnd == 0 && rest.Len > 0 {
		w.restEnd = p
	}
	return p
}

func (w *Writer) restIsLast(p uint64) bool {
	ok := w.restEnd == 0 || w.restEnd == p
	if w.restEnd = 0; !ok {
		w.fail("", cellcodec.ErrInvalid, schema.RestNotLast)
	}
	return ok
}

// CloseRest is Close for contents that may end in a Placeholder.
func (w *Writer) CloseRest(start, p uint64) uint64 {
	if !w.restIsLast(p) {
		return Bad
	}
	return w.Close(start, p)
}

// CloseBits is CloseRest for a length in bits.
func (w *Writer) CloseBits(start, p uint64) uint64 {
	exact := w.restEnd != 0
	if !w.restIsLast(p) {
		return Bad
	}
	if !exact {
		p = w.pad(start, p)
	}
	return w.rewrite(start, p, 1)
}
