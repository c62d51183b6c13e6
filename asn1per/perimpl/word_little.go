//go:build amd64 || arm64

package perimpl

import (
	"math/bits"
	"unsafe"
)

// These processors are little-endian and allow a word at any address. The machine
// code is the same as that of word_portable.go. But these functions are inlined
// thousands of times, and each call that they inline in turn adds to the binary's
// tables and to the build time.

// Word returns the 64 bits from the octet that holds bit p.
func (r *Reader) Word(p uint64) uint64 {
	return bits.ReverseBytes64(*(*uint64)(unsafe.Add(r.buf, p>>3&r.mask)))
}

// Put writes v in n bits, from 1 to 56.
func (w *Writer) Put(p, v, n uint64) uint64 {
	v |= w.last << (n & 63)
	w.last = v
	*(*uint64)(unsafe.Add(w.buf, p>>3&w.mask)) = bits.ReverseBytes64(v << (-(n + p&7) & 63))
	return p + n
}

// Start writes v in n bits, from 1 to 64, at the start of an octet.
func (w *Writer) Start(p, v, n uint64) uint64 {
	w.last = v
	*(*uint64)(unsafe.Add(w.buf, p>>3&w.mask)) = bits.ReverseBytes64(v << (-n & 63))
	return p + n
}

// Whole is Start for bits that end with an octet.
func (w *Writer) Whole(p, v, n uint64) uint64 {
	*(*uint64)(unsafe.Add(w.buf, p>>3&w.mask)) = bits.ReverseBytes64(v << (-n & 63))
	return p + n
}
