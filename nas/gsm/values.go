package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// maxIdentity is the length of the longest mobile identity, an IMEISV.
const maxIdentity = 9

func octets4(c *tlv.Codec, v *[4]byte)   { c.Array(v[:]) }
func octets14(c *tlv.Codec, v *[14]byte) { c.Array(v[:]) }
func octets16(c *tlv.Codec, v *[16]byte) { c.Array(v[:]) }

func threeBits(c *tlv.Codec, v *uint8) {
	c.Octet(0xF8)
	tlv.Bits(c, "", v, 0x07)
}

// halfThreeBits is threeBits for an IE whose id is the high nibble.
func halfThreeBits(c *tlv.Codec, v *uint8) {
	c.Octet(0x08)
	tlv.Bits(c, "", v, 0x07)
}

func reference(c *tlv.Codec, v *uint8) {
	c.Octet(0xF0)
	tlv.Bits(c, "", v, 0x0F)
}

// standbyNames has the values that a sample draws.
var standbyNames = tlv.Names{nas.StandbyNotIndicated: "not-indicated", nas.StandbyIndicated: "indicated"}

func standby(c *tlv.Codec, v *nas.Standby) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, standbyNames)
}

func identityType(c *tlv.Codec, v *IdentityType) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, identityTypeNames)
}

func imeisv(c *tlv.Codec, v *identity.IMEI) {
	if c.Mode() == tlv.Sampling {
		*v = identity.MustParseIMEI(tlv.Digits(c.Rand(), 16))
		return
	}
	tlv.IMEI(c, v, identity.NAS)
}

func lsaIdentity(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "000001 fffffe") }
