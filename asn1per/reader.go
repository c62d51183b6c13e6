package asn1per

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/cellcodec/cellcodec"
)

// Reader reads PER from a byte slice. After the first fault every method returns
// a zero or lowest value, and [Reader.Err] returns the fault. Padding is skipped
// whatever its bits are.
type Reader struct {
	data     []byte
	pos, end int // in bits
	variant  Variant
	err      *cellcodec.Error
}

// NewReader returns a Reader at the first bit of data.
func NewReader(data []byte, v Variant) Reader {
	r := Reader{data: data, end: 8 * len(data), variant: v}
	if len(data) > math.MaxInt/16 {
		r.fail(0, cellcodec.ErrLimit, "%d octets are too many to count in bits", len(data))
	}
	return r
}

// Err returns the first fault as a *[cellcodec.Error], or nil.
func (r *Reader) Err() error {
	if r.err == nil {
		return nil
	}
	return r.err
}

// Pos returns the offset of the next bit.
func (r *Reader) Pos() int { return r.pos }

// Remaining returns the number of bits left, which is 0 after a fault.
func (r *Reader) Remaining() int { return r.end - r.pos }

func (r *Reader) fail(bit int, kind error, format string, args ...any) {
	if r.err == nil {
		r.err = &cellcodec.Error{Package: "asn1per", Bit: bit, Kind: kind, Detail: fmt.Sprintf(format, args...)}
	}
	r.end = r.pos
}

// need reports whether n more bits are there, and fails if not.
func (r *Reader) need(n int) bool {
	if n >= 0 && n <= r.end-r.pos {
		return true
	}
	r.truncated(n)
	return false
}

func (r *Reader) truncated(n int) {
	if r.err == nil {
		r.fail(r.pos, cellcodec.ErrTruncated, "need %d bits, have %d", n, r.end-r.pos)
	}
}

// Skip passes over n bits.
func (r *Reader) Skip(n int) {
	if r.need(n) {
		r.pos += n
	}
}

// Align skips to the next octet boundary in the aligned variant, and does
// nothing in the unaligned one.
func (r *Reader) Align() {
	if r.variant == Aligned {
		r.Skip(-r.pos & 7)
	}
}

// Bits reads n bits, at most 64, as an unsigned number.
func (r *Reader) Bits(n int) uint64 {
	if uint(n) > 64 {
		r.fail(r.pos, cellcodec.ErrRange, "%d bits do not fit a word", n)
	}
	if !r.need(n) {
		return 0
	}
	rest, shift := r.data[r.pos>>3:], r.pos&7
	r.pos += n
	if len(rest) < 9 {
		var word uint64
		for i, octet := range rest {
			word |= uint64(octet) << (56 - 8*i)
		}
		return word << shift >> (64 - n)
	}
	word := binary.BigEndian.Uint64(rest)<<shift | uint64(rest[8])>>(8-shift)
	return word >> (64 - n)
}

// Bool reads a BOOLEAN, or one bit of a preamble (X.691 12).
func (r *Reader) Bool() bool {
	pos := r.pos
	if pos >= r.end {
		r.truncated(1)
		return false
	}
	r.pos++
	return r.data[pos>>3]<<(pos&7) >= 0x80
}

// appendBits appends the next n bits to dst, with zeros to the end of an octet.
func (r *Reader) appendBits(dst []byte, n int) []byte {
	if !r.need(n) {
		return dst
	}
	dst = slices.Grow(dst, (n+7)/8)
	if r.pos&7 == 0 {
		dst = append(dst, r.data[r.pos>>3:][:n>>3]...)
		r.pos += n &^ 7
		n &= 7
	}
	for ; n >= 64; n -= 64 {
		dst = binary.BigEndian.AppendUint64(dst, r.Bits(64))
	}
	var last [8]byte
	binary.BigEndian.PutUint64(last[:], r.Bits(n)<<(64-n))
	return append(dst, last[:(n+7)/8]...)
}

// Sub returns a Reader of the next n bits alone, and skips them. Its offsets go
// on from r's.
func (r *Reader) Sub(n int) Reader {
	start := r.pos
	r.Skip(n)
	sub := *r
	sub.pos, sub.end = start, r.pos
	return sub
}

// Open reads an open type (X.691 11.2) and returns a Reader of its contents,
// whose Err the caller must check too. Contents of 16K octets or more are joined
// in a new buffer, and offsets in them count from its start.
func (r *Reader) Open() Reader {
	before := *r
	if n, more := r.Length(); !more {
		return r.Sub(8 * n)
	}
	*r = before
	sub := NewReader(r.OctetString(nil, anySize), r.variant)
	if r.err != nil {
		return *r
	}
	return sub
}
