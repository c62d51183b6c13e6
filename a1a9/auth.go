package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// AuthChallenge is the Authentication Challenge Parameter.
type AuthChallenge struct {
	Type   ChallengeType // 0 to 15
	Random []byte        // of the length that Type sets
}

// AuthResponse is the Authentication Response Parameter.
type AuthResponse struct {
	Type      SignatureType // 0 to 15
	Signature uint32        // 18 bits
}

// randomRow returns the size of a challenge's number: what it has, if the type is
// not known.
func (t ChallengeType) randomRow(have int) tlv.Row {
	switch t {
	case RAND, RANDBS:
		return tlv.V(4)
	case RANDU:
		return tlv.V(3)
	case RANDSSD:
		return tlv.V(7)
	}
	return tlv.V(uint16(min(have, maxValue)))
}

func authChallenge(c *tlv.Codec, v *AuthChallenge) {
	tlv.Field(c, "Type", &v.Type, challengeType)
	if c.OK() {
		tlv.Sized(c, v.Type.randomRow(max(len(v.Random), len(c.Peek()))), &v.Random, tlv.Octets)
		c.Blame("Random")
	}
}

func authResponse(c *tlv.Codec, v *AuthResponse) {
	tlv.Field(c, "Type", &v.Type, signatureType)
	if v.Signature >= 1<<18 {
		c.Refuse("Signature", cellcodec.ErrRange, "more than 18 bits")
	}
	high, low := uint8(v.Signature>>16), uint16(v.Signature)
	c.Octet(0xFC)
	tlv.Bits(c, "", &high, 0x03)
	tlv.U16(c, &low)
	if filling(c) {
		v.Signature = uint32(high)<<16 | uint32(low)
	}
}

func authCount(c *tlv.Codec, v *uint8) {
	c.Octet(0xC0)
	tlv.Bits(c, "", v, 0x3F)
}
