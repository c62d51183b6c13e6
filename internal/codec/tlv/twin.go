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

// Key returns Next, without its low nibble if halves has the bit of its high one.
func (c *Codec) Key(halves uint16) int {
	if halves>>(uint8(c.Next)>>4)&1 != 0 {
		return c.Next &^ 0x0F
	}
	return c.Next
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

// Chunk is the twin of [Codec.Read].
func (c *Codec) Chunk(n int) []byte {
	if c.mode != Decoding || uint(n) > uint(c.end-c.pos) {
		c.mode = Failed
		return nil
	}
	c.pos += n
	return c.buf[c.pos-n : c.pos : c.pos]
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

// Put3 is [Codec.Put] for three octets.
//
//go:noinline
func (c *Codec) Put3(a, b, d uint8) int {
	c.buf = append(c.buf, a, b, d)
	return len(c.buf)
}

// Put4 is [Codec.Put] for four octets.
func (c *Codec) Put4(a, b, d, e uint8) { c.buf = append(c.buf, a, b, d, e) }

// Element8 writes a whole [TLV] element of octets.
func (c *Codec) Element8(id uint8, value []byte, lo, hi uint16) {
	if len(value) < int(lo) || len(value) > int(min(hi, 0xFF)) {
		c.Quit()
	}
	c.buf = append(append(c.buf, id, byte(len(value))), value...)
}

// Element16 writes a whole [TLV16] element of octets.
func (c *Codec) Element16(id uint8, value []byte, lo, hi uint16) {
	if len(value) < int(lo) || len(value) > int(hi) {
		c.Quit()
	}
	c.buf = append(append(c.buf, id, byte(len(value)>>8), byte(len(value))), value...)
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
