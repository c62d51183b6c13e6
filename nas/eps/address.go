package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDNAddress is the address that a mobile is given (TS 24.301 9.9.4.9).
type PDNAddress struct {
	Type        PDNType
	IPv4        nas.IP `json:"ipv4"` // 0.0.0.0 if DHCP is to give it
	InterfaceID []byte // the low 8 octets of the IPv6 link-local address
}

func pdnAddress(c *tlv.Codec, v *PDNAddress) {
	c.Octet(0xF8)
	tlv.Enum(c, "Type", &v.Type, 0x07, pdnTypeNames)
	ie.Addresses(c, uint8(v.Type), &v.InterfaceID, &v.IPv4)
	if v.Type < PDNIPv4 || v.Type > PDNIPv4v6 {
		for range 4 {
			c.Octet(0xFF)
		}
	}
}

// bearerID walks an EPS bearer identity beside a spare half octet.
func bearerID(c *tlv.Codec, v *uint8) {
	c.Octet(0xF0)
	tlv.Bits(c, "", v, 0x0F)
}
