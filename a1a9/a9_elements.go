package a1a9

import (
	"net/netip"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// IP is an IPv4 address of 4 octets or an IPv6 address of 16, as
// [netip.Addr.AsSlice] returns it. Unlike a netip.Addr, go-cmp can compare it.
type IP []byte

// Addr returns the address, which is not valid if v has another length.
func (v IP) Addr() netip.Addr {
	addr, _ := netip.AddrFromSlice(v)
	return addr
}

// String returns the usual text form.
func (v IP) String() string { return v.Addr().String() }

// MarshalText returns the usual text form.
func (v IP) MarshalText() ([]byte, error) { return v.Addr().MarshalText() }

// UnmarshalText reads an IPv4 address, or an IPv6 address with no zone.
func (v *IP) UnmarshalText(text []byte) error {
	addr, err := netip.ParseAddr(string(text))
	if err != nil || addr.Zone() != "" {
		return badText(text, "an IP address")
	}
	*v = addr.AsSlice()
	return nil
}

// CallConnectionReference identifies a call across the network.
type CallConnectionReference struct {
	MarketID uint16
	EntityID uint16 // the entity that generated Value
	Value    uint32
}

func callConnectionReference(c *tlv.Codec, v *CallConnectionReference) {
	tlv.U16(c, &v.MarketID)
	tlv.U16(c, &v.EntityID)
	tlv.U32(c, &v.Value)
}

// A8TrafficID names one end of the GRE tunnel of an A8 connection.
type A8TrafficID struct {
	Stack    uint8  // 1 for GRE over IP
	Protocol uint16 // the GRE protocol type; 0x8881 for an unstructured byte stream
	Key      uint32 // the GRE key
	Address  IP
}

func a8TrafficID(c *tlv.Codec, v *A8TrafficID) {
	const ipv4, ipv6 = 1, 2
	tlv.U8(c, &v.Stack)
	tlv.U16(c, &v.Protocol)
	tlv.U32(c, &v.Key)

	addressType := uint8(ipv4)
	if len(v.Address) == 16 || c.Mode() == tlv.Sampling && c.Rand().IntN(2) == 0 {
		addressType = ipv6
	}
	at := c.Offset()
	switch addressType = octet(c, "", addressType); addressType {
	case ipv4:
		tlv.Sized(c, tlv.V(4), &v.Address, tlv.Octets)
	case ipv6:
		tlv.Sized(c, tlv.V(16), &v.Address, tlv.Octets)
	default:
		c.FailAt(at, cellcodec.ErrInvalid, "type %d is neither IPv4 nor IPv6", addressType)
	}
	c.Blame("Address")
}

// A9Indicators holds the flags of the A9 Indicators element.
type A9Indicators struct {
	PacketBoundary  bool
	GRESegmentation bool
	SDB             bool // short data bursts
	CCPD            bool // common channel packet data
	DataReady       bool
	Handoff         bool
}

func a9Indicators(c *tlv.Codec, v *A9Indicators) {
	c.Octet(0x84)
	c.Bit(&v.PacketBoundary, 0x40)
	c.Bit(&v.GRESegmentation, 0x20)
	c.Bit(&v.SDB, 0x10)
	c.Bit(&v.CCPD, 0x08)
	c.Bit(&v.DataReady, 0x02)
	c.Bit(&v.Handoff, 0x01)
}

// a9Cause is cause, but samples only the short form: no other is known on A9.
func a9Cause(c *tlv.Codec, v *Cause) {
	if c.Mode() == tlv.Sampling {
		*v = tlv.Pick[Cause](c.Rand(), 0, 0x7F)
		return
	}
	cause(c, v)
}

func a9Priority(c *tlv.Codec, v *uint8) {
	c.Octet(0xF0)
	tlv.Bits(c, "", v, 0x0F)
}
