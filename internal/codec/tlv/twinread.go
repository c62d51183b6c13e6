package tlv

import (
	"encoding/binary"
	"math/bits"
)

// Table starts decoding a table. Its result is for [Codec.EndTable].
func (c *Codec) Table(extra *[]IE) Frame {
	c.look()
	return c.nest(Frame{extra: extra, limit: c.end})
}

// EndTable ends a table. A whole one must have taken the rest of the current value.
func (c *Codec) EndTable(outer Frame, whole bool) {
	if c.frame, c.start = outer, outer.start; whole && c.pos != c.end {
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

// Open makes the n octets after an id of this size the value of a row.
func (c *Codec) Open(id int, n uint16) bool { return c.window(c.pos+id, int(n)) }

func (c *Codec) window(from, n int) bool {
	if from+n > c.end {
		c.mode = Failed
	} else {
		c.start, c.pos, c.end = from, from, from+n
	}
	return c.mode == Decoding
}

// Open8 is [Codec.Open] for a length octet and a value of lo to hi octets.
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

// OpenVar is [Codec.Open8] for BSSGP's length.
func (c *Codec) OpenVar(id int, lo, hi uint16) bool {
	if at := c.pos + id; at < c.end && c.buf[at] >= 0x80 {
		if n := uint16(c.buf[at] - 0x80); n >= lo && n <= hi {
			return c.window(at+1, int(n))
		}
		c.Quit()
	}
	ok := c.Open16(id, lo, hi)
	if ok && c.end-c.pos < 0x80 {
		c.frame.flags |= noting | longLength
	}
	return ok
}

// Close ends the value of a row, all of which must have been read. It reports whether the
// row needs [Codec.Jot].
func (c *Codec) Close() bool {
	if c.pos != c.end {
		c.mode = Failed
	}
	c.end = c.frame.limit
	c.look()
	return c.frame.flags != 0
}

// Jot notes in Extra how the row of this name was sent.
func (c *Codec) Jot(name string, hasID bool) {
	f := &c.frame
	if c.room(len(*f.extra)) {
		*f.extra = Grow(c, *f.extra)
		ie := &(*f.extra)[len(*f.extra)-1]
		ie.Field, ie.LongLength, ie.Spare = name, f.flags&longLength != 0, c.spare
	}
	c.spare, f.flags = nil, When(hasID, noting|listing)
}

// Rest takes all the value of a row with an id, and closes it.
func (c *Codec) Rest(name string) []byte {
	value := c.buf[c.pos:c.end:c.end]
	if c.pos = c.end; c.Close() {
		c.Jot(name, true)
	}
	return value
}

// Part returns what [Codec.Leave] needs to end a value of [Sized] that is about to open.
func (c *Codec) Part() (start, end int) { return c.start, c.end }

// Within follows the opening of a value of [Sized], which is no row of its own.
func (c *Codec) Within(start int) { c.start = start }

// Leave ends a value of [Sized], all of which must have been read.
func (c *Codec) Leave(end int) {
	if c.pos != c.end {
		c.mode = Failed
	}
	c.end = end
}

// Byte reads an octet.
func (c *Codec) Byte() uint8 {
	if c.pos >= c.end {
		c.mode = Failed
		return 0
	}
	c.pos++
	return c.buf[c.pos-1]
}

// Spare keeps the spare bits of the last octet that are not as the standard has them.
//
//go:noinline
func (c *Codec) Spare(set uint8) {
	if c.mode == Decoding {
		c.pos--
		c.keepSpare(set)
		c.pos++
	}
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
