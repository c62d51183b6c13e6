package asn1per

import (
	"encoding/binary"
	"fmt"

	"github.com/cellcodec/cellcodec"
)

// Writer appends PER to a byte slice. After the first fault [Writer.Bytes]
// returns it and no encoding.
type Writer struct {
	buf     []byte // the last octet's unused bits are zero
	start   int    // the octets that were there before
	free    int    // unused bits of the last octet
	variant Variant
	err     *cellcodec.Error
}

// NewWriter returns a Writer that appends to dst.
func NewWriter(dst []byte, v Variant) Writer {
	return Writer{buf: dst, start: len(dst), variant: v}
}

// Err returns the first fault as a *[cellcodec.Error], or nil.
func (w *Writer) Err() error {
	if w.err == nil {
		return nil
	}
	return w.err
}

// Len returns the number of bits written.
func (w *Writer) Len() int { return 8*(len(w.buf)-w.start) - w.free }

// Bytes returns dst with the complete encoding appended: what was written, padded
// to an octet, or one zero octet for a value of no bits (X.691 11.1). After a
// fault it returns dst as it was.
func (w *Writer) Bytes() ([]byte, error) {
	switch {
	case w.err != nil:
		return w.buf[:w.start], w.err
	case len(w.buf) == w.start:
		return append(w.buf, 0), nil
	}
	return w.buf, nil
}

func (w *Writer) fail(kind error, format string, args ...any) {
	if w.err == nil {
		w.err = &cellcodec.Error{Package: "asn1per", Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
	}
}

// Align pads to the next octet boundary in the aligned variant, and does nothing
// in the unaligned one.
func (w *Writer) Align() {
	if w.variant == Aligned {
		w.free = 0
	}
}

// Bits writes v in n bits, at most 64.
func (w *Writer) Bits(v uint64, n int) {
	if uint(n) > 64 || v>>n != 0 {
		w.fail(cellcodec.ErrRange, "%d does not fit %d bits", v, n)
		return
	}
	v <<= 64 - n
	if w.free > 0 {
		w.buf[len(w.buf)-1] |= byte(v >> (64 - w.free))
		v <<= w.free
	}
	n -= w.free
	var word [8]byte
	binary.BigEndian.PutUint64(word[:], v)
	w.buf = append(w.buf, word[:(n+7)/8]...)
	w.free = -n & 7
}

// Bool writes a BOOLEAN, or one bit of a preamble (X.691 12).
func (w *Writer) Bool(v bool) {
	var bit uint64
	if v {
		bit = 1
	}
	w.Bits(bit, 1)
}

// Raw writes the first b.Len bits of b as they are, with no length and no padding.
func (w *Writer) Raw(b BitString) {
	if w.check(b) {
		w.copyBits(b.Bytes, b.Len)
	}
}

func (w *Writer) check(b BitString) bool {
	if !b.valid() {
		w.fail(cellcodec.ErrInvalid, "a bit string of %d bits in %d octets", b.Len, len(b.Bytes))
	}
	return b.valid()
}

func (w *Writer) copyBits(src []byte, n int) {
	if w.free == 0 {
		w.buf = append(w.buf, src[:n>>3]...)
		src, n = src[n>>3:], n&7
	}
	for ; n >= 64; src, n = src[8:], n-64 {
		w.Bits(binary.BigEndian.Uint64(src), 64)
	}
	var last [8]byte
	copy(last[:], src)
	w.Bits(binary.BigEndian.Uint64(last[:])>>(64-n), n)
}

// Mark is the start of an open type that is being written.
type Mark struct {
	octet int // where the contents start
	free  int // the unused bits before the length
}

// Open starts an open type (X.691 11.2). Write its value, then call
// [Writer.Close]. The value is written in place, and the length is filled in after.
func (w *Writer) Open() Mark {
	w.Align()
	m := Mark{octet: len(w.buf) + 1, free: w.free}
	w.buf, w.free = append(w.buf, 0), 0
	return m
}

// Close ends the open type that m started. Open types close in reverse order.
func (w *Writer) Close(m Mark) {
	if m.octet <= w.start || m.octet > len(w.buf) {
		w.fail(cellcodec.ErrInvalid, "Close without its Open")
		return
	}
	if len(w.buf) == m.octet {
		w.buf = append(w.buf, 0)
	}
	n := len(w.buf) - m.octet
	if n < 0x80 && m.free == 0 {
		w.buf[m.octet-1], w.free = byte(n), 0
		return
	}
	// The contents move up past all the length octets that they can need, and are
	// written again from there. The writing never overtakes the reading.
	gap := 2 + n/fragment
	w.buf = append(w.buf, make([]byte, gap)...)
	contents := w.buf[m.octet+gap:]
	copy(contents, w.buf[m.octet:])
	w.buf, w.free = w.buf[:m.octet-1], m.free
	w.OctetString(contents, anySize)
}
