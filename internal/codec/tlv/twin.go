package tlv

import (
	"encoding/binary"
	"math/bits"
)

// This file is the vocabulary of the twins that tlvgen writes. Each word does what
// a regular message needs, and otherwise quits.

// Quit ends a twin's walk, which is then made again by the function it is a twin of.
func (c *Codec) Quit() { c.mode = Failed }

// Table starts decoding a table. Its result is for [Codec.EndTable].
func (c *Codec) Table() (outer int) {
	outer, c.limit = c.limit, c.end
	c.look()
	return outer
}

// EndTable ends a table. A whole one must have taken the rest of the current value.
func (c *Codec) EndTable(outer int, whole bool) {
	if c.limit = outer; whole && c.pos != c.end {
		c.Quit()
	}
}

func (c *Codec) look() {
	if c.Next = -1; c.pos < c.end {
		c.Next = int(c.buf[c.pos])
	}
}

// Holds is the condition of [Row.Holding] on the next element.
func (c *Codec) Holds(mask, bits uint8) bool {
	next := c.buf[c.pos:c.end]
	return len(next) > 2 && next[1] > 0 && next[2]&mask == bits
}

// Open makes the n octets after a head of this size the current value.
func (c *Codec) Open(head int, n uint16) bool { return c.window(c.pos+head, int(n)) }

func (c *Codec) window(from, n int) bool {
	if from+n > c.end {
		c.mode = Failed
	} else {
		c.pos, c.end = from, from+n
	}
	return c.mode == Decoding
}

// Open8 is [Codec.Open] for a value of lo to hi octets, with a length octet after
// an id of this size.
func (c *Codec) Open8(id int, lo, hi uint16) bool {
	if at := c.pos + id; at < c.end {
		if n := uint16(c.buf[at]); n >= lo && n <= hi {
			return c.window(at+1, int(n))
		}
	}
	c.Quit()
	return false
}

// Open16 is [Codec.Open8] for a length of two octets.
func (c *Codec) Open16(id int, lo, hi uint16) bool {
	if at := c.pos + id; at+1 < c.end {
		if n := binary.BigEndian.Uint16(c.buf[at:]); n >= lo && n <= hi {
			return c.window(at+2, int(n))
		}
	}
	c.Quit()
	return false
}

// OpenVar is [Codec.Open8] for the shortest form of BSSGP's length.
func (c *Codec) OpenVar(id int, lo, hi uint16) bool {
	if at := c.pos + id; at < c.end {
		n := uint16(c.buf[at])
		if n < 0x80 {
			return c.Open16(id, max(lo, 0x80), hi)
		}
		if n -= 0x80; n >= lo && n <= hi {
			return c.window(at+1, int(n))
		}
	}
	c.Quit()
	return false
}

// Close ends the value of a row, all of which must have been read.
func (c *Codec) Close() {
	c.Leave(c.limit)
	c.look()
}

// Rest takes all of a row's value, and closes it.
func (c *Codec) Rest() []byte {
	value := c.buf[c.pos:c.end:c.end]
	c.pos, c.end = c.end, c.limit
	c.look()
	return value
}

// Skip takes the element of a [Flag].
func (c *Codec) Skip() {
	c.pos++
	c.look()
}

// End returns where the current value ends, for [Codec.Leave].
func (c *Codec) End() int { return c.end }

// Leave is [Codec.Close] for a value of [Sized].
func (c *Codec) Leave(end int) {
	if c.pos != c.end {
		c.mode = Failed
	}
	c.end = end
}

// Take reads an octet whose spare bits are those of fill.
func (c *Codec) Take(spare, fill uint8) uint8 {
	if c.pos < c.end {
		if octet := c.buf[c.pos]; (octet^fill)&spare == 0 {
			c.pos++
			return octet
		}
	}
	c.mode = Failed
	return 0
}

// Cut sets *v to the bits of octet that mask selects.
func Cut[T ~uint8](v *T, octet, mask uint8) { *v = T(octet & mask >> bits.TrailingZeros8(mask)) }

// Point points *v at a new zero value, and returns that.
func Point[T any](c *Codec, v **T) *T {
	p := New[T](c)
	*v = p
	return p
}

// Present makes an optional slice empty where it is nil.
func Present[S ~[]E, E any](v *S) {
	if *v == nil {
		*v = S{}
	}
}

// Put appends an octet, and returns the new length of the output.
func (c *Codec) Put(a uint8) int {
	c.buf = append(c.buf, a)
	return len(c.buf)
}

// Put2 is [Codec.Put] for two octets.
//
//go:noinline
func (c *Codec) Put2(a, b uint8) int {
	c.buf = append(c.buf, a, b)
	return len(c.buf)
}

// Put3 is [Codec.Put] for an id and room for a length of two octets.
//
//go:noinline
func (c *Codec) Put3(id uint8) int {
	c.buf = append(c.buf, id, 0, 0)
	return len(c.buf)
}

// Len returns the length of the output.
func (c *Codec) Len() int { return len(c.buf) }

// Seal ends a value of n octets that was written from start on.
func (c *Codec) Seal(start int, n uint16) {
	if len(c.buf)-start != int(n) {
		c.Quit()
	}
}

// SealHalf is [Codec.Seal] for the octet of a [Half] element.
func (c *Codec) SealHalf(start int, id uint8) {
	if len(c.buf) != start+1 || c.buf[start] > 0x0F {
		c.Quit()
		return
	}
	c.buf[start] |= id
}

// Seal8 is [Codec.Seal] for lo to hi octets, and fills in the length before them.
func (c *Codec) Seal8(start int, lo, hi uint16) {
	n := len(c.buf) - start
	if n < int(lo) || n > int(min(hi, 0xFF)) {
		c.Quit()
	}
	c.buf[start-1] = byte(n)
}

// Seal16 is [Codec.Seal8] for a length of two octets.
func (c *Codec) Seal16(start int, lo, hi uint16) {
	n := len(c.buf) - start
	if n < int(lo) || n > int(hi) {
		c.Quit()
	}
	c.buf[start-2], c.buf[start-1] = byte(n>>8), byte(n)
}

// SealVar is [Codec.Seal8] for BSSGP's length.
func (c *Codec) SealVar(start int, lo, hi uint16) {
	switch n := len(c.buf) - start; {
	case n < int(lo) || n > int(hi):
		c.Quit()
	case n < 0x80:
		c.buf[start-1] = 0x80 | byte(n)
	default:
		c.writeLength(TLVar(0, lo, hi), start, false)
	}
}

// When returns mask if set is true, and otherwise 0.
func When(set bool, mask uint8) uint8 {
	if set {
		return mask
	}
	return 0
}

// Fit returns x in the bits that mask selects.
func (c *Codec) Fit(x, mask uint8) uint8 {
	shift := bits.TrailingZeros8(mask)
	if x > mask>>shift {
		c.mode = Failed
	}
	return x << shift
}

// U8Decode is a twin of [U8].
func U8Decode[T ~uint8](c *Codec, v *T) { *v = T(c.Take(0, 0)) }

// U8Encode is a twin of [U8].
func U8Encode[T ~uint8](c *Codec, v *T) { c.Put(uint8(*v)) }

// U16Decode is a twin of [U16].
func U16Decode[T ~uint16](c *Codec, v *T) { *v = T(c.take16()) }

func (c *Codec) take16() uint16 {
	if c.pos+2 > c.end {
		c.mode = Failed
		return 0
	}
	c.pos += 2
	return binary.BigEndian.Uint16(c.buf[c.pos-2:])
}

// U16Encode is a twin of [U16].
func U16Encode[T ~uint16](c *Codec, v *T) { c.buf = append(c.buf, byte(*v>>8), byte(*v)) }

// U32Decode is a twin of [U32].
func U32Decode[T ~uint32](c *Codec, v *T) { *v = T(c.take32()) }

func (c *Codec) take32() uint32 {
	if c.pos+4 > c.end {
		c.mode = Failed
		return 0
	}
	c.pos += 4
	return binary.BigEndian.Uint32(c.buf[c.pos-4:])
}

// U32Encode is a twin of [U32].
func U32Encode[T ~uint32](c *Codec, v *T) {
	c.buf = append(c.buf, byte(*v>>24), byte(*v>>16), byte(*v>>8), byte(*v))
}

// NibbleDecode is a twin of [Nibble].
func NibbleDecode[T ~uint8](c *Codec, v *T) { *v = T(c.Take(0, 0) & 0x0F) }

// NibbleEncode is a twin of [Nibble].
func NibbleEncode[T ~uint8](c *Codec, v *T) { c.Put(c.Fit(uint8(*v), 0x0F)) }

// OctetsDecode is a twin of [Octets].
func OctetsDecode[S ~[]byte](c *Codec, v *S) {
	if c.pos < c.end {
		*v, c.pos = c.buf[c.pos:c.end:c.end], c.end
	}
}

// OctetsEncode is a twin of [Octets].
func OctetsEncode[S ~[]byte](c *Codec, v *S) { c.putAll(*v) }

//go:noinline
func (c *Codec) putAll(octets []byte) { c.buf = append(c.buf, octets...) }
