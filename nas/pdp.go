package nas

import (
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// PDPContextStatus has the bit 1<<n set if the PDP context with NSAPI n is active
// (TS 24.008 10.5.7.1). NSAPIs 0 to 4 are not used.
type PDPContextStatus uint16

// Active reports whether the PDP context with this NSAPI is active.
func (s PDPContextStatus) Active(nsapi uint8) bool { return s>>nsapi&1 != 0 }

func pdpContextStatus(c *tlv.Codec, v *PDPContextStatus) {
	wire := bits.ReverseBytes16(uint16(*v))
	tlv.U16(c, &wire)
	switch c.Mode() {
	case tlv.Decoding:
		*v = PDPContextStatus(bits.ReverseBytes16(wire))
	case tlv.Sampling:
		*v = PDPContextStatus(wire) &^ (1<<firstNSAPI - 1)
	}
}

const (
	firstNSAPI = 5
	lastNSAPI  = 15
)

// NPDUNumber is the next packet that the sender expects on a PDP context in
// acknowledged mode (TS 24.008 10.5.5.11).
type NPDUNumber struct {
	NSAPI  uint8 // 0 to 15
	Number uint8
}

// npduNumbers is a list of twelve bits an item, so that two items share the middle
// one of three octets. Four spare bits end an odd count.
func npduNumbers(c *tlv.Codec, v *[]NPDUNumber) {
	const most = lastNSAPI - firstNSAPI + 1
	n := len(*v)
	if c.Mode() == tlv.Decoding {
		size := len(c.Peek())
		if n = size * 2 / 3; size%3 == 1 {
			c.Fail(cellcodec.ErrInvalid, "%d octets are not a whole number of items", size)
		}
	}
	if n = tlv.Count(c, n, 1, most); c.Mode() == tlv.Sampling {
		n = 1 // Wireshark reads no more
	}
	i := 0
	tlv.Items(c, v, n, func(c *tlv.Codec, item *NPDUNumber) {
		npduNumber(c, item, i%2 == 0, i == n-1)
		i++
	})
}

func npduNumber(c *tlv.Codec, v *NPDUNumber, aligned, last bool) {
	if c.Mode() == tlv.Sampling {
		*v = NPDUNumber{NSAPI: tlv.Pick[uint8](c.Rand(), firstNSAPI, lastNSAPI), Number: tlv.Pick[uint8](c.Rand(), 0, 255)}
		return
	}
	if !aligned {
		tlv.Bits(c, "NSAPI", &v.NSAPI, 0x0F)
		tlv.U8(c, &v.Number)
		return
	}
	high, low, spare := v.Number>>4, v.Number&0x0F, uint8(0)
	if last {
		spare = 0x0F
	}
	c.Octet(0)
	tlv.Bits(c, "NSAPI", &v.NSAPI, 0xF0)
	tlv.Bits(c, "Number", &high, 0x0F)
	c.Octet(spare)
	if tlv.Bits(c, "Number", &low, 0xF0); c.Mode() == tlv.Decoding {
		v.Number = high<<4 | low
	}
}
