package perimpl

import (
	"unsafe"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Length reads a length determinant with no upper bound. If more is true, n is
// one fragment.
func (r *Reader) Length(p uint64) (n uint64, more bool, next uint64) {
	p = r.align(p)
	switch w := r.peek(p); {
	case w>>63 == 0:
		return w >> 56, false, p + 8
	case w>>62 == 2:
		return w >> 48 & 0x3fff, false, p + 16
	case w>>56-0xc1 < 4:
		return w >> 56 & 7 * fragment, true, p + 8
	}
	return 0, false, Bad
}

// Open reads a length in octets, and returns where the contents start and end.
//
//go:noinline
func (r *Reader) Open(p uint64) (start, end uint64) { return r.open(p, 8) }

// Long is Open for a length of 128 or more, whose first octet ends at p. The end may
// be past the message's.
func (r *Reader) Long(p uint64) (start, end uint64) {
	if n := r.peek(p-8)>>48 - 0x8000; n < fragment {
		return p + 8, p + 8 + 8*n
	}
	return r.open(p-8, 8)
}

// OpenBits is Open for a length in bits.
func (r *Reader) OpenBits(p uint64) (start, end uint64) { return r.open(p, 1) }

func (r *Reader) open(p, unit uint64) (start, end uint64) {
	n, more, start := r.Length(p)
	if end = start + n*unit; end > r.end {
		return Bad, Bad
	}
	if more {
		return r.join(start, end, unit)
	}
	return start, end
}

// joined records the fragments that were joined in the Reader's buffer.
type joined struct {
	original []byte // the message before any was
	places   []place
}

// place is where joined contents lie, whose first fragment began at first.
type place struct{ first, start, end uint64 }

// join moves fragments up against the last one, over the lengths between them, so
// that the contents are in one piece and still end where they did. The first
// fragment lies from first to end.
func (r *Reader) join(first, end, unit uint64) (uint64, uint64) {
	buf := r.message()
	if r.joined == nil {
		r.joined, r.unusual = New[joined](r, joinedSlab), true
		r.joined.original = r.copied(0, uint64(len(buf)))
	}
	for _, at := range r.joined.places {
		if at.first == first { // a second look at an IE
			return at.start, at.end
		}
	}
	// The whole fragments go down first, as their sizes are learnt, and then up.
	packed := end
	for {
		n, more, start := r.Length(end)
		if end = start + n*unit; end > r.end {
			return Bad, Bad
		}
		if !more {
			move(buf, start-(packed-first), first, packed-first)
			at := place{first, start - (packed - first), end}
			r.joined.places = push(r, NoSlab, r.joined.places, at)
			return at.start, at.end
		}
		move(buf, packed, start, end-start)
		packed += end - start
	}
}

// move copies n bits, a multiple of 8, by a whole number of octets.
func move(buf []byte, to, from, n uint64) {
	if to&7 == 0 {
		copy(buf[to>>3:][:n>>3], buf[from>>3:])
		return
	}
	dst, low := buf[to>>3:][:n>>3+1], byte(0xff)>>(to&7)
	head, tail := dst[0], dst[n>>3]
	copy(dst, buf[from>>3:])
	dst[0], dst[n>>3] = head&^low|dst[0]&low, tail&low|dst[n>>3]&^low
}

// Skip returns end if a value that ends at p fills an open type that ends there, but
// for the rest of an octet and for zero octets.
//
//go:noinline
func (r *Reader) Skip(p, end uint64) uint64 {
	if end-p < 8 || p <= end && end <= r.end && r.zeros(p+(end-p)&7, end) {
		return end
	}
	return Bad
}

func (r *Reader) zeros(p, end uint64) bool {
	for ; p < end; p += 56 {
		if r.peek(p)>>(64-min(end-p, 56)) != 0 {
			return false
		}
	}
	return true
}

// Mark notes a Placeholder at p.
func (r *Reader) Mark(p uint64, v *asn1per.Placeholder) { r.mark, r.markPos, r.unusual = v, p, true }

// Close checks, as Skip does, contents from start that may end in a Placeholder, or whose
// length is in bits.
func (r *Reader) Close(start, p, end uint64) bool {
	if p > end || end > r.end {
		return false
	}
	if r.mark != nil && r.markPos == p {
		r.keepRest(start, p, end)
		return true
	}
	r.mark = nil
	return r.zeros(p+(start-p)&7, end)
}

func (r *Reader) keepRest(start, p, end uint64) bool {
	mark := r.mark
	r.mark = nil
	first := [1]byte{byte(r.peek(p)>>56) &^ (0xff >> min(end-p, 8))}
	if !schema.KeepsRest(int(end-p), first[:], p == start) {
		return false
	}
	mark.Rest = r.Bits(p, end-p)
	return true
}

// Octets returns the n octets at p, and nil for none or for too many.
func (r *Reader) Octets(p, n uint64) []byte {
	if n == 0 || p+8*n > r.end {
		return nil
	}
	if p&7 == 0 && r.arena != nil {
		return r.Lend(p, n)
	}
	return r.copied(p, n)
}

// Lends reports whether Lend may stand for Octets, with p at the start of an octet.
func (r *Reader) Lends(p, n uint64) bool { return n != 0 && p+8*n <= r.end && r.arena != nil }

// Lend returns n octets of the Reader's copy of the message.
func (r *Reader) Lend(p, n uint64) []byte { return octetsAt(unsafe.Add(r.buf, p>>3), n) }

// Raw returns the contents of an open type, never as nil.
//
//go:noinline
func (r *Reader) Raw(start, end uint64) []byte {
	if b := r.Octets(start, (end-start)>>3); b != nil {
		return b
	}
	return []byte{}
}
