package rlcmac

import (
	"encoding/binary"
	"fmt"
	"sync"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

var syntax = tlv.Syntax{Package: "rlcmac"}

// coder walks fields that are packed by the bit. As in package tlv, one function
// for each structure decodes, encodes and samples it, and the first fault sticks.
type coder struct {
	*tlv.Codec
	pos, end int  // in bits; in encoding, end is the most that may be written
	padded   bool // the message is padded up to end, not only to a whole octet

	timeslots Timeslots // of the uplink assignment whose flows are being walked

	// The input or the output, with room to load a word at any position.
	buf [MaxMessageSize + 8]byte
}

var coders sync.Pool

// frame is the room that a root has.
type frame struct {
	min, max int // octets
	padded   bool
}

// walkFrame walks a whole root.
func walkFrame[T any](c *tlv.Codec, f frame, v *T, walk func(*coder, *T)) {
	b, _ := coders.Get().(*coder)
	if b == nil {
		b = new(coder)
	}
	*b = coder{Codec: c, end: 8 * f.max, padded: f.padded}
	size := len(c.Peek())
	if b.decoding() {
		b.end = 8 * copy(b.buf[:f.max], c.Read(size))
	}
	walk(b, v)
	switch {
	case b.encoding():
		c.Write(b.buf[:octetsFor(b.pos)]...)
	case !b.decoding():
	case size < f.min:
		b.FailAtBit(b.end, cellcodec.ErrTruncated, "%d octets, want %d", size, f.min)
	case size > f.max:
		b.FailAtBit(b.end, cellcodec.ErrRange, "%d octets, want at most %d", size, f.max)
	}
	b.Codec = nil
	coders.Put(b)
}

func (b *coder) decoding() bool { return b.Mode() == tlv.Decoding }
func (b *coder) encoding() bool { return b.Mode() == tlv.Encoding }
func (b *coder) sampling() bool { return b.Mode() == tlv.Sampling }

// filling reports whether the walk sets the value's fields.
func (b *coder) filling() bool { return b.decoding() || b.sampling() }

// fail records a fault of the field name at the next bit, unless there has been one.
func (b *coder) fail(name string, kind error, format string, args ...any) {
	if b.OK() {
		b.FailAtBit(b.pos, kind, format, args...)
		b.Blame(name)
	}
}

// fault returns an error that arises outside a walk.
func fault(path string, kind error, format string, args ...any) error {
	return &cellcodec.Error{Package: syntax.Package, Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// room checks that n more bits can be read or written.
func (b *coder) room(name string, n int) bool {
	switch {
	case n <= b.end-b.pos:
	case b.decoding():
		b.fail(name, cellcodec.ErrTruncated, "need %d bits, have %d", n, b.end-b.pos)
	default:
		b.fail(name, cellcodec.ErrRange, "the message does not fit in %d octets", b.end/8)
	}
	return b.OK()
}

// load returns the n bits at pos, for n up to 32.
func (b *coder) load(pos, n int) uint32 {
	return uint32(binary.BigEndian.Uint64(b.buf[pos/8:]) << (pos % 8) >> (64 - n))
}

// number walks up to 32 bits. It returns x in encoding, what it read or drew
// otherwise, and 0 after a fault.
func (b *coder) number(name string, x uint32, n int) uint32 {
	if !b.room(name, n) {
		return 0
	}
	largest := uint32(uint64(1)<<n - 1)
	switch {
	case b.decoding():
		x = b.load(b.pos, n)
	case b.sampling():
		x = tlv.Pick(b.Rand(), 0, largest)
	case x > largest:
		b.fail(name, cellcodec.ErrRange, "%d is not in 0..%d", x, largest)
		return 0
	default:
		word := b.buf[b.pos/8:]
		binary.BigEndian.PutUint64(word, binary.BigEndian.Uint64(word)|uint64(x)<<(64-n-b.pos%8))
	}
	b.pos += n
	return x
}

// fixed is number for a value that sampling takes as it is.
func (b *coder) fixed(name string, x uint32, n int) uint32 {
	if got := b.number(name, x, n); !b.sampling() {
		return got
	}
	return x
}

// literal walks n bits that have only one legal value.
func (b *coder) literal(name string, want uint32, n int) {
	if got := b.fixed(name, want, n); got != want && b.OK() {
		b.reserved(name, got, n)
	}
}

// reserved fails on the n bits that were just read.
func (b *coder) reserved(name string, got uint32, n int) {
	b.pos -= n
	b.fail(name, cellcodec.ErrInvalid, "the value %0*b is reserved", n, got)
}

// present walks a presence bit, which is set in encoding, and returns it.
func (b *coder) present(name string, set bool) bool {
	return b.number(name, uint32(fromBool(set)), 1) != 0
}

// flag walks a field of one bit.
func (b *coder) flag(name string, v *bool) {
	if set := b.present(name, *v); b.filling() {
		*v = set
	}
}

// count walks a count of lo or more, which is sent as n bits less lo.
func (b *coder) count(name string, x, lo, n int) int {
	hi := lo + 1<<n - 1
	switch {
	case b.sampling():
		// Most long lists would not fit.
		x = tlv.Pick(b.Rand(), lo, min(hi, lo+tlv.OneOf(b.Rand(), 2, 7, hi)))
	case b.encoding() && (x < lo || x > hi):
		b.fail(name, cellcodec.ErrRange, "the length %d is not in %d..%d", x, lo, hi)
	}
	if x = lo + int(b.fixed(name, uint32(x-lo), n)); !b.OK() {
		return 0
	}
	return x
}

// which returns the index of the only alternative that is set, or in sampling of
// any. names lists them for an error. In decoding it returns 0.
func (b *coder) which(names string, set ...bool) uint32 {
	if b.sampling() {
		return uint32(b.Rand().IntN(len(set)))
	}
	var index, n uint32
	for i, isSet := range set {
		if isSet {
			index, n = uint32(i), n+1
		}
	}
	switch {
	case !b.encoding():
	case n == 0:
		b.fail("", cellcodec.ErrMissing, "set one of %s", names)
	case n > 1:
		b.fail("", cellcodec.ErrInvalid, "set only one of %s", names)
	}
	return index
}

// octets walks n octets. In encoding n is len(*v).
func (b *coder) octets(name string, v *[]byte, n int) { b.packed(name, v, 8*n) }

// bits walks n bits. In encoding n is v.Len.
func (b *coder) bits(name string, v *Bits, n int) {
	if b.encoding() && (n < 0 || len(v.Bytes) != octetsFor(n)) {
		b.fail(name, cellcodec.ErrInvalid, "Len is %d, and Bytes has %d octets", n, len(v.Bytes))
	}
	if n > 0 {
		b.packed(name, &v.Bytes, n)
	}
	if b.filling() {
		v.Len = n
	}
}

func (b *coder) packed(name string, v *[]byte, n int) {
	if !b.room(name, n) {
		return
	}
	if b.filling() {
		*v = tlv.Make[byte](b.Codec, octetsFor(n))
	}
	for i, octet := range *v {
		unused := max(0, 8*(i+1)-n)
		if x := b.number(name, uint32(octet>>unused), 8-unused); b.filling() {
			(*v)[i] = byte(x << unused)
		}
	}
}

// rest walks all the bits that are left, and pads them in encoding.
func (b *coder) rest(name string, v *Bits) {
	switch {
	case b.decoding():
		b.bits(name, v, b.end-b.pos)
	case b.encoding():
		b.bits(name, v, v.Len)
		b.pad(v.Len == 0)
	}
}

// tail walks the end of a message: padding, or else the bits of extra.
func (b *coder) tail(extra *Bits) {
	if b.decoding() && (b.padded || b.end-b.pos < 8) && b.atPadding() {
		b.pos = b.end
		return
	}
	b.rest("Extra", extra)
}

// filler is the octet whose bits pad a message, each at its own position
// (TS 44.060 11). The first bit of padding is 0 whatever its position.
const filler = 0x2B

func (b *coder) pad(first bool) {
	end := b.end
	if !b.padded {
		end = 8 * octetsFor(b.pos)
	}
	if first && b.pos < end {
		b.pos++
	}
	for ; b.pos < end; b.pos = b.pos&^7 + 8 {
		b.buf[b.pos/8] |= filler & (0xFF >> (b.pos % 8))
	}
}

func (b *coder) atPadding() bool {
	for pos := b.pos + 1; pos < b.end; pos = pos&^7 + 8 {
		if (b.buf[pos/8]^filler)<<(pos%8) != 0 {
			return false
		}
	}
	return b.pos == b.end || b.load(b.pos, 1) == 0
}
