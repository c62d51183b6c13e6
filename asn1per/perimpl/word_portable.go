//go:build !amd64 && !arm64

package perimpl

import "encoding/binary"

// Word returns the 64 bits from the octet that holds bit p.
func (r *Reader) Word(p uint64) uint64 {
	return binary.BigEndian.Uint64(r.At(p)[:])
}

// Put writes v in n bits, from 1 to 56.
func (w *Writer) Put(p, v, n uint64) uint64 {
	v |= w.last << (n & 63)
	w.last = v
	binary.BigEndian.PutUint64(w.At(p)[:], v<<(-(n+p&7)&63))
	return p + n
}

// Start writes v in n bits, from 1 to 64, at the start of an octet.
func (w *Writer) Start(p, v, n uint64) uint64 {
	w.last = v
	binary.BigEndian.PutUint64(w.At(p)[:], v<<(-n&63))
	return p + n
}

// Whole is Start for bits that end with an octet.
func (w *Writer) Whole(p, v, n uint64) uint64 {
	binary.BigEndian.PutUint64(w.At(p)[:], v<<(-n&63))
	return p + n
}
