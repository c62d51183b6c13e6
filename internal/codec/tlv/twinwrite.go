package tlv

import (
	"math/bits"
	"unsafe"
)

// A twin writes only into the room that its buffer has, since code that could grow the
// buffer at every octet would be most of the twin. What does not fit is dropped, and
// [Codec.Output] tells.

// margin is the most octets that one word drops.
const margin = 4

// Start readies a zero Codec on the caller's stack for a twin that appends to dst.
func (c *Codec) Start(dst []byte) *Codec {
	c.mode, c.hasty, c.buf = Encoding, true, dst
	return OnStack(c)
}

// Roomy reports whether dst is fit for [Codec.Start]. The output is then never so short
// that a word cannot look back at the head which it has dropped.
func Roomy(dst []byte) bool { return cap(dst)-len(dst) >= 2*margin }

// Output returns what the twin has appended to dst, and whether that is all of the value.
func (c *Codec) Output(dst []byte) ([]byte, bool) {
	return c.buf, c.mode == Encoding && !c.cramped(dst)
}

// cramped reports whether the output may have lost octets.
func (c *Codec) cramped(dst []byte) bool {
	return cap(c.buf) != cap(dst) || cap(c.buf)-len(c.buf) < margin
}

// Put appends an octet, and returns the new length of the output.
func (c *Codec) Put(a uint8) int {
	if n := len(c.buf); uint(n+1) <= uint(cap(c.buf)) {
		*(*byte)(c.extend(n, 1)) = a
	}
	return len(c.buf)
}

// Put2 is [Codec.Put] for two octets.
func (c *Codec) Put2(a, b uint8) int {
	if n := len(c.buf); uint(n+2) <= uint(cap(c.buf)) {
		p := (*[2]byte)(c.extend(n, 2))
		p[0], p[1] = a, b
	}
	return len(c.buf)
}

// Put3 is [Codec.Put] for three octets.
func (c *Codec) Put3(a, b, d uint8) int {
	if n := len(c.buf); uint(n+3) <= uint(cap(c.buf)) {
		p := (*[3]byte)(c.extend(n, 3))
		p[0], p[1], p[2] = a, b, d
	}
	return len(c.buf)
}

// Put4 appends four octets.
func (c *Codec) Put4(a, b, d, e uint8) {
	if n := len(c.buf); uint(n+4) <= uint(cap(c.buf)) {
		p := (*[4]byte)(c.extend(n, 4))
		p[0], p[1], p[2], p[3] = a, b, d, e
	}
}

// extend lengthens the output of n octets by more that it has room for, and points at those.
func (c *Codec) extend(n, more int) unsafe.Pointer {
	c.buf = c.buf[:n+more]
	return unsafe.Add(unsafe.Pointer(unsafe.SliceData(c.buf)), n)
}

// Notes is the state of a table that has entries in Extra, or is within one that has.
type Notes struct {
	extra []IE // those that no row has used yet
	outer *Notes
	Frame
}

// Noted reports whether a table with this Extra needs [Codec.Begin].
func (c *Codec) Noted(extra []IE) bool { return len(extra)|c.flags != 0 }

// Noting reports whether the table has had [Codec.Begin]. Each row then needs
// [Codec.Recall], and the table [Codec.End].
func (c *Codec) Noting() bool { return c.flags != 0 }

// Begin starts encoding a table, whose state is n.
//
//go:noinline
func (c *Codec) Begin(extra []IE, n *Notes) {
	if c.spare != nil {
		c.Quit()
	}
	n.extra, n.outer, n.Frame = extra, c.notes, Frame{c.start, c.flags}
	c.notes, c.flags = OnStack(n), noting
}

// End ends a table, whose rows must have used every entry of its Extra.
//
//go:noinline
func (c *Codec) End(n *Notes) {
	if len(n.extra) > 0 {
		c.Quit()
	}
	c.notes, c.start, c.flags, c.spare = n.outer, n.start, n.flags, nil
}

// Recall gives the row that is starting the next entry of Extra, if that names it.
//
//go:noinline
func (c *Codec) Recall(name string, hasID bool) {
	n := c.notes
	c.start, c.spare, c.flags = len(c.buf), nil, c.flags&^longLength
	if len(n.extra) == 0 || n.extra[0].Field != name {
		if c.flags&listing != 0 {
			c.Quit() // a field that no entry names goes before those that one does
		}
		return
	}
	ie := &n.extra[0]
	if n.extra = n.extra[1:]; ie.Value != nil || ie.Fault != "" {
		c.Quit()
	}
	c.spare, c.flags = ie.Spare, c.flags|int(When(hasID, listing)|When(ie.LongLength, longLength))
}

// RecallOctet is [Codec.Recall] for a row of one octet, which it returns with the bits
// of the mask spare as they were sent.
//
//go:noinline
func (c *Codec) RecallOctet(name string, hasID bool, octet, spare uint8) uint8 {
	if c.Recall(name, hasID); len(c.spare) > 0 {
		octet ^= c.spare[0] & spare
	}
	return octet
}

// Word returns the first word of a field that is a pointer or a slice, which is 0 if
// the field is nil.
func Word(field unsafe.Pointer) uintptr { return *(*uintptr)(field) }

// Element writes a whole element of octets that has an id, and a length of one or two.
func (c *Codec) Element(name string, id uint8, length int, value []byte, lo, hi uint16) {
	n := len(value)
	if length == 1 {
		hi = min(hi, 0xFF)
		c.Put2(id, byte(n))
	} else {
		c.Put3(id, byte(n>>8), byte(n))
	}
	if n < int(lo) || n > int(hi) {
		c.Quit()
	}
	if c.Noting() {
		c.Recall(name, true)
	}
	c.buf = append(c.buf, value...)
}

// Give is the twin of [Codec.Filled], for an octet that has its fields already.
func (c *Codec) Give(spare, octet uint8) {
	if i := len(c.buf) - c.start; uint(i) < uint(len(c.spare)) {
		octet ^= c.spare[i] & spare
	}
	c.Put(octet)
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
	switch n, isLong := len(c.buf)-start, c.flags&longLength != 0; {
	case n < int(lo) || n > int(hi):
		c.Quit()
	case n < 0x80 && !isLong:
		c.buf[start-1] = 0x80 | byte(n)
	default:
		c.writeLength(TLVar(0, lo, hi), start, isLong)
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
