package tlv

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Frame is what a table within a row keeps of that row.
type Frame struct {
	start int
	flags int
}

// Table starts decoding a table, and returns where it ends.
func (c *Codec) Table() (limit int, outer Frame) {
	if c.spare != nil {
		c.mode = Failed
	}
	outer, c.flags = Frame{c.start, c.flags}, 0
	return c.end, outer
}

// EndTable ends a table. A whole one must have taken the rest of the current value.
func (c *Codec) EndTable(outer Frame, whole bool) {
	if c.start, c.flags = outer.start, outer.flags; whole && c.pos != c.end {
		c.mode = Failed
	}
}

// at returns an octet of the input. The caller has checked that i is before c.end.
func (c *Codec) at(i int) uint8 {
	return *(*uint8)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(c.buf)), i))
}

// Next returns the first octet of the next element, or -1.
func (c *Codec) Next() int {
	if c.pos < c.end {
		return int(c.at(c.pos))
	}
	return -1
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
		if n := uint16(c.at(at)); n-lo <= hi-lo {
			return c.window(at+1, int(n))
		}
	}
	c.mode = Failed
	return false
}

// Open16 is [Codec.Open8] for a length of two octets.
func (c *Codec) Open16(id int, lo, hi uint16) bool {
	if at := c.pos + id; at+1 < c.end {
		if n := binary.BigEndian.Uint16(c.buf[at : at+2]); n-lo <= hi-lo {
			return c.window(at+2, int(n))
		}
	}
	c.mode = Failed
	return false
}

// OpenVar is [Codec.Open8] for BSSGP's length.
func (c *Codec) OpenVar(id int, lo, hi uint16) bool {
	if from := c.pos + id + 1; from <= c.end {
		n := int(c.at(from-1)) - 0x80
		if n < 0 && from < c.end {
			if n, from = (n+0x80)<<8|int(c.at(from)), from+1; n < 0x80 {
				c.flags |= noting | longLength
			}
		}
		if uint(n-int(lo)) <= uint(hi-lo) && from+n <= c.end {
			c.start, c.pos, c.end = from, from, from+n
			return c.mode == Decoding
		}
	}
	c.mode = Failed
	return false
}

// Odd reports whether a row that has been walked needs [Codec.Jot].
func (c *Codec) Odd() bool { return (c.end-c.pos)|c.flags != 0 }

// Jot notes in extra how the row of this name was sent. All of it must have been read.
func (c *Codec) Jot(extra *[]IE, name string, hasID bool) {
	if c.pos != c.end {
		c.mode = Failed
	}
	if c.room(len(*extra)) {
		*extra = Grow(c, *extra)
		ie := &(*extra)[len(*extra)-1]
		ie.Field, ie.LongLength, ie.Spare = name, c.flags&longLength != 0, c.spare
	}
	c.spare, c.flags = nil, int(When(hasID, noting|listing))
}

// Close ends a row of the table that ends at limit, and returns [Codec.Next].
func (c *Codec) Close(limit int) int {
	c.end = limit
	return c.Next()
}

// Rest reads all that is left of the current value.
func (c *Codec) Rest() []byte {
	value := c.buf[c.pos:c.end:c.end]
	c.pos = c.end
	return value
}

// One reads a value of one octet after an id of this size, for [Codec.Last].
func (c *Codec) One(id int) bool {
	if c.pos+id < c.end {
		c.pos += id + 1
		return true
	}
	c.mode = Failed
	return false
}

// One8 is [Codec.One] for an id and a length octet.
func (c *Codec) One8() bool {
	if c.pos+2 < c.end && c.at(c.pos+1) == 1 {
		c.pos += 3
		return true
	}
	c.mode = Failed
	return false
}

// Last returns the octet that [Codec.One] has read.
func (c *Codec) Last() uint8 { return c.at(c.pos - 1) }

// OddOctet is [Codec.Odd] after [Codec.One], given the spare bits that are not as the
// standard has them.
func (c *Codec) OddOctet(odd uint8) bool { return int(odd)|c.flags != 0 }

// JotOctet is [Codec.Jot] after [Codec.OddOctet].
func (c *Codec) JotOctet(extra *[]IE, name string, hasID bool, odd uint8) {
	limit := c.end
	if c.start, c.end = c.pos-1, c.pos; odd != 0 {
		c.Spare(odd)
	}
	c.Jot(extra, name, hasID)
	c.end = limit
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
	return c.at(c.pos - 1)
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

// Skip is [Codec.Chunk] without a result.
func (c *Codec) Skip(n int) {
	if uint(n) > uint(c.end-c.pos) {
		c.mode = Failed
		return
	}
	c.pos += n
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
