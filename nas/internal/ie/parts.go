package ie

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Fixed walks the named field of exactly n octets.
func Fixed(c *tlv.Codec, name string, v *[]byte, n int) {
	if !c.OK() {
		return
	}
	switch c.Mode() {
	case tlv.Decoding:
		*v = c.Read(n)
	case tlv.Encoding:
		if len(*v) != n {
			c.Fail(cellcodec.ErrRange, "%d octets, want %d", len(*v), n)
		}
		c.Write(*v...)
	case tlv.Sampling:
		*v = make([]byte, n)
		c.Array(*v)
	}
	c.Blame(name)
}

// Stray fails if the named field is set, though the rest of its value leaves it no
// place on the wire.
func Stray(c *tlv.Codec, name string, set bool) {
	if set && c.Mode() == tlv.Encoding {
		c.Refuse(name, cellcodec.ErrInvalid, "it is set, but the other fields leave it no place")
	}
}

// More reports whether an optional part at the end of a value is there. set says
// whether its field is.
func More(c *tlv.Codec, set bool) bool {
	switch c.Mode() {
	case tlv.Decoding:
		return len(c.Peek()) > 0
	case tlv.Sampling:
		return c.Rand().IntN(2) == 0
	}
	return set && c.OK()
}

// Most is the upper bound of a list that only its element's length limits, and of
// which a sample has up to n items.
func Most(c *tlv.Codec, n int) int {
	if c.Mode() == tlv.Sampling {
		return n
	}
	return tlv.Any
}

// HalfFlag walks a half octet whose lowest bit is all that it says.
func HalfFlag(c *tlv.Codec, v *bool) {
	c.Octet(0x0E)
	c.Bit(v, 0x01)
}

// OctetFlag is [HalfFlag] for a whole octet.
func OctetFlag(c *tlv.Codec, v *bool) {
	c.Octet(0xFE)
	c.Bit(v, 0x01)
}

// Array4 walks four octets.
func Array4(c *tlv.Codec, v *[4]byte) { c.Array(v[:]) }

// Array16 walks sixteen octets.
func Array16(c *tlv.Codec, v *[16]byte) {
	switch c.Mode() {
	case tlv.Decoding:
		if b := c.Read(len(v)); len(b) == len(v) {
			*v = [16]byte(b)
		}
	case tlv.Encoding:
		c.Write(v[:]...)
	case tlv.Sampling:
		c.Array(v[:])
	}
}

// Unknown walks the body of a message of unknown type. ours says whether its
// protocol is one of its package's, and known whether its type has a struct.
func Unknown(c *tlv.Codec, ours, known bool, body *[]byte) {
	if !ours {
		c.Fail(cellcodec.ErrInvalid, "it is neither mobility nor session management")
		c.Blame("Protocol")
	} else if known {
		c.Fail(cellcodec.ErrInvalid, "it is a known type of message")
		c.Blame("Type")
	}
	tlv.Octets(c, body)
}

// UnknownForm gives the form that TS 24.007 11.2.4 has a receiver assume of an unknown IE.
// The ids from firstLong to 0x7F have a length of two octets.
func UnknownForm(id, firstLong uint8) tlv.Row {
	if id >= firstLong && id <= 0x7F {
		return tlv.TLV16(id, 0, tlv.Any)
	}
	return tlv.Layer3Form(id)
}

// Payload walks the rest of a value, which must have at least n octets.
func Payload(c *tlv.Codec, v *[]byte, n int) {
	if c.Mode() == tlv.Decoding && len(c.Peek()) < n {
		c.Read(n)
	} else if c.Mode() == tlv.Encoding && len(*v) < n {
		c.Fail(cellcodec.ErrRange, "%d octets, want at least %d", len(*v), n)
	}
	tlv.Octets(c, v)
}
