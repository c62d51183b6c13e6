package ranap

import (
	"bytes"
	"net/netip"

	"github.com/cellcodec/cellcodec/internal/codec/ap"
)

// An IP address stands alone, or inside an NSAP address of X.213, after one of these
// prefixes and before zeros (TS 25.413 9.2.2.1, RFC 4548).
const (
	nsapIPv4 = "\x35\x00\x01"
	nsapIPv6 = "\x35\x00\x00"
	nsapLen  = 20
)

// NewTransportLayerAddress returns an IP address alone, in 32 or 128 bits.
func NewTransportLayerAddress(addr netip.Addr) TransportLayerAddress {
	return TransportLayerAddress(ap.FromAddresses(addr))
}

// NewNSAPAddress returns an IP address inside an NSAP address of 160 bits, which some
// RNCs require.
func NewNSAPAddress(addr netip.Addr) TransportLayerAddress {
	if !addr.IsValid() {
		return TransportLayerAddress{}
	}
	prefix := nsapIPv6
	if addr.Is4() {
		prefix = nsapIPv4
	}
	b := make([]byte, nsapLen)
	copy(b[copy(b, prefix):], addr.AsSlice())
	return TransportLayerAddress{Bytes: b, Len: 8 * nsapLen}
}

// IPv4 returns the IPv4 address, if v is one or is an NSAP address that holds one.
func (v TransportLayerAddress) IPv4() (netip.Addr, bool) { return v.address(nsapIPv4, 4) }

// IPv6 returns the IPv6 address, if v is one or is an NSAP address that holds one.
func (v TransportLayerAddress) IPv6() (netip.Addr, bool) { return v.address(nsapIPv6, 16) }

func (v TransportLayerAddress) address(prefix string, size int) (netip.Addr, bool) {
	switch inside, isNSAP := bytes.CutPrefix(v.Bytes, []byte(prefix)); {
	case v.Len != 8*len(v.Bytes):
	case len(v.Bytes) == size:
		return netip.AddrFromSlice(v.Bytes)
	case isNSAP && len(inside) >= size && v.Len != 128:
		return netip.AddrFromSlice(inside[:size])
	}
	return netip.Addr{}, false
}

// NewGTPTEI returns n as the id of a tunnel.
func NewGTPTEI(n uint32) GTPTEI { return ap.Octets4(n) }

// Uint32 returns v as a number.
func (v GTPTEI) Uint32() uint32 { return ap.Number(v[:]) }

// NewLAC returns n as a location area code.
func NewLAC(n uint16) LAC { return ap.Octets2(n) }

// Uint16 returns v as a number.
func (v LAC) Uint16() uint16 { return uint16(ap.Number(v[:])) }

// NewSAC returns n as a service area code.
func NewSAC(n uint16) SAC { return ap.Octets2(n) }

// Uint16 returns v as a number.
func (v SAC) Uint16() uint16 { return uint16(ap.Number(v[:])) }
