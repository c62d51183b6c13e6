package ie

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// The types of connection that have an address, which EPS and 5GS number alike.
const (
	typeIPv4   = 1
	typeIPv6   = 2
	typeIPv4v6 = 3
)

// Addresses walks the parts of a PDN or PDU address that its type calls for.
func Addresses(c *tlv.Codec, kind uint8, interfaceID *[]byte, ipv4 *nas.IP) {
	if kind == typeIPv6 || kind == typeIPv4v6 {
		Fixed(c, "InterfaceID", interfaceID, 8)
	} else {
		Stray(c, "InterfaceID", *interfaceID != nil)
	}
	if kind == typeIPv4 || kind == typeIPv4v6 {
		IP(c, "IPv4", ipv4, 4)
	} else {
		Stray(c, "IPv4", *ipv4 != nil)
	}
}
