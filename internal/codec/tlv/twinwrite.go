package tlv

import (
	"math/bits"
	"unsafe"
)

// Start readies a zero Codec on the caller's stack for a twin that appends to dst.
func (c *Codec) Start(dst []byte) *Codec {
	c.mode, c.hasty, c.buf = Encoding, true, dst
	return OnStack(c)
}

// Output returns what the twin has appended, and whether that is all of the value.
func (c *Codec) Output() ([]byte, bool) { return c.buf, c.mode == Encoding }

// OnStack hides p from escape analysis, which assumes the worst of a call through a
// function value. That saves a pool, which would be a fifth of the time of encoding. It
// is sound because a twin stores neither its Codec nor its value outside the call.
func OnStack[T any](p *T) *T {
	address := uintptr(unsafe.Pointer(p))
	return *(**T)(unsafe.Pointer(&address))
}

// Noted reports whether a table with this Extra needs [Codec.Begin] and [Codec.End].
func (c *Codec) Noted(extra []IE) bool { return len(extra) > 0 || c.frame.flags != 0 }

// Begin starts encoding a table, and keeps the enclosing one in outer.
//
//go:noinline
func (c *Codec) Begin(extra *[]IE, outer *Frame) {
	*outer = c.nest(Frame{extra: extra, flags: noting})
}

// End ends a table, whose rows must have used every entry of its Extra.
//
//go:noinline
func (c *Codec) End(outer *Frame) {
	if c.frame.limit < len(*c.frame.extra) {
		c.Quit()
	}
	c.frame, c.start, c.spare = *outer, outer.start, nil
}

// Head starts the row of this name, whose element is only a value, and returns where that
// starts.
func (c *Codec) Head(name string) int {
	if c.frame.flags != 0 {
		c.recallValue(name)
	}
	return len(c.buf)
}

//go:noinline
func (c *Codec) recallValue(name string) { c.recall(name, false) }

// Head0 is [Codec.Head] for an element that may have an id within its value.
func (c *Codec) Head0(name string, hasID bool) int {
	if c.frame.flags != 0 {
		c.recall(name, hasID)
	}
	return len(c.buf)
}

// Head1 is [Codec.Head] for a head of one octet.
func (c *Codec) Head1(name string, hasID bool, a uint8) int {
	c.buf = append(c.buf, a)
	return c.Head0(name, hasID)
}

// Head2 is [Codec.Head] for a head of two octets, of which the second is of the length.
func (c *Codec) Head2(name string, hasID bool, a uint8) int {
	c.buf = append(c.buf, a, 0)
	return c.Head0(name, hasID)
}

// Head3 is [Codec.Head] for an id and a length of two octets.
func (c *Codec) Head3(name string, hasID bool, id uint8) int {
	c.buf = append(c.buf, id, 0, 0)
	return c.Head0(name, hasID)
}

// recall gives the row that is starting the next entry of Extra, if that names it.
func (c *Codec) recall(name string, hasID bool) {
	f := &c.frame
	c.start, c.spare, f.flags = len(c.buf), nil, f.flags&^longLength
	if f.limit == len(*f.extra) || (*f.extra)[f.limit].Field != name {
		if f.flags&listing != 0 {
			c.Quit() // a field that no entry names goes before those that one does
		}
		return
	}
	ie := &(*f.extra)[f.limit]
	if f.limit++; ie.Value != nil || ie.Fault != "" {
		c.Quit()
	}
	c.spare, f.flags = ie.Spare, f.flags|When(hasID, listing)|When(ie.LongLength, longLength)
}

// Element writes a whole element of octets that has an id, and a length of one or two.
func (c *Codec) Element(name string, id uint8, length int, value []byte, lo, hi uint16) {
	n := len(value)
	if length == 1 {
		c.buf, hi = append(c.buf, id, byte(n)), min(hi, 0xFF)
	} else {
		c.buf = append(c.buf, id, byte(n>>8), byte(n))
	}
	if c.buf = append(c.buf, value...); n < int(lo) || n > int(hi) {
		c.Quit()
	}
	if c.frame.flags != 0 {
		c.recall(name, true)
	}
}

// Put appends an octet, and returns the new length of the output.
func (c *Codec) Put(a uint8) int {
	c.buf = append(c.buf, a)
	return len(c.buf)
}

// Put2 is [Codec.Put] for two octets.
func (c *Codec) Put2(a, b uint8) int {
	c.buf = append(c.buf, a, b)
	return len(c.buf)
}

// Put3 appends three octets.
func (c *Codec) Put3(a, b, d uint8) { c.buf = append(c.buf, a, b, d) }

// Put4 appends four octets.
func (c *Codec) Put4(a, b, d, e uint8) { c.buf = append(c.buf, a, b, d, e) }

// Give is the twin of [Codec.Filled], for an octet that has its fields already.
func (c *Codec) Give(spare, octet uint8) {
	if i := len(c.buf) - c.start; uint(i) < uint(len(c.spare)) {
		octet ^= c.spare[i] & spare
	}
	c.buf = append(c.buf, octet)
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
	switch n, isLong := len(c.buf)-start, c.frame.flags&longLength != 0; {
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
