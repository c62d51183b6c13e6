package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// UserZone is a user zone identifier (UZID).
type UserZone uint16

// ServiceOption is a service option number, such as 33 for packet data.
type ServiceOption uint16

// Proprietary reports whether the top bit is set.
func (v ServiceOption) Proprietary() bool { return v>>15 != 0 }

// Revision returns bits 14-12.
func (v ServiceOption) Revision() uint8 { return uint8(v >> 12 & 7) }

// Base returns the low 12 bits.
func (v ServiceOption) Base() uint16 { return uint16(v & 0xFFF) }

// SlotCycleIndex says how often a slotted mobile listens for pages: once in
// 1.28 x 2^index seconds. It is -7 to 7.
type SlotCycleIndex int8

// slotCycleIndex walks a sign and a magnitude. The sign of zero is a spare bit.
func slotCycleIndex(c *tlv.Codec, v *SlotCycleIndex) {
	if *v < -7 || *v > 7 {
		c.Fail(cellcodec.ErrRange, "%d is not in -7..7", *v)
	}
	negative, magnitude := *v < 0, uint8(max(*v, -*v))
	if next := c.Peek(); len(next) > 0 {
		magnitude = next[0] & 0x07
	}
	if magnitude == 0 {
		c.Octet(0xF8)
	} else {
		c.Octet(0xF0)
	}
	c.Bit(&negative, 0x08)
	tlv.Bits(c, "", &magnitude, 0x07)
	if filling(c) {
		*v = SlotCycleIndex(magnitude)
		if negative {
			*v = -*v
		}
	}
}

// Cause is the value of a Cause element as sent: 0x00 to 0x7F in one octet, or
// 0x8000 to 0xFFFF in two, where the top bit marks the longer form.
type Cause uint16

// CausePowerDownFromDormant answers the power-down of a dormant mobile.
const CausePowerDownFromDormant Cause = 0x19

func cause(c *tlv.Codec, v *Cause) {
	const long = 0x8000
	switch c.Mode() {
	case tlv.Decoding:
		tlv.Uint(c, v, 1+int(c.Peek()[0]>>7))
	case tlv.Encoding:
		if *v > 0x7F && *v < long {
			c.Fail(cellcodec.ErrRange, "0x%X is in neither 0..0x7F nor 0x8000..0xFFFF", uint16(*v))
		}
		tlv.Uint(c, v, 1+int(*v/long))
	case tlv.Sampling:
		rng := c.Rand()
		*v = tlv.OneOf(rng, tlv.Pick[Cause](rng, 0, 0x7F), tlv.Pick[Cause](rng, long, 0xFFFF))
	}
}

// DesignatedFrequency is the MS Designated Frequency.
type DesignatedFrequency struct {
	BandClass uint8  // 0 to 31
	Channel   uint16 // 0 to 2047
}

func designatedFrequency(c *tlv.Codec, v *DesignatedFrequency) {
	if v.Channel >= 1<<11 {
		c.Refuse("Channel", cellcodec.ErrRange, "not in 0..2047")
	}
	high, low := uint8(v.Channel>>8), uint8(v.Channel)
	c.Octet(0)
	tlv.Bits(c, "BandClass", &v.BandClass, 0xF8)
	tlv.Bits(c, "", &high, 0x07)
	tlv.U8(c, &low)
	if filling(c) {
		v.Channel = uint16(high)<<8 | uint16(low)
	}
}

// filling reports whether the walk is one that writes to the value.
func filling(c *tlv.Codec) bool { return c.Mode() == tlv.Decoding || c.Mode() == tlv.Sampling }
