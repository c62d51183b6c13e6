package s1ap

import "net/netip"

// NewTransportLayerAddress returns the address of one IP version, or with an IPv4
// and then an IPv6 address, of both (TS 36.414 5.3).
func NewTransportLayerAddress(addrs ...netip.Addr) TransportLayerAddress {
	var b []byte
	for _, a := range addrs {
		b = append(b, a.AsSlice()...)
	}
	return TransportLayerAddress{Bytes: b, Len: 8 * len(b)}
}

// IPv4 returns the IPv4 address, if v has one.
func (v TransportLayerAddress) IPv4() (netip.Addr, bool) {
	if v.Len != 32 && v.Len != 160 || v.Len != 8*len(v.Bytes) {
		return netip.Addr{}, false
	}
	return netip.AddrFrom4([4]byte(v.Bytes)), true
}

// IPv6 returns the IPv6 address, if v has one.
func (v TransportLayerAddress) IPv6() (netip.Addr, bool) {
	if v.Len != 128 && v.Len != 160 || v.Len != 8*len(v.Bytes) {
		return netip.Addr{}, false
	}
	return netip.AddrFrom16([16]byte(v.Bytes[len(v.Bytes)-16:])), true
}
