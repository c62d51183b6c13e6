package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// The values that stay octets but have a structure, with the model-built examples
// that samples are drawn from.

func initialMessage(c *tlv.Codec, v *[]byte)  { tlv.Opaque(c, v, "7e004179000bf200f110020040c0000001") }
func capability(c *tlv.Codec, v *[]byte)      { tlv.Opaque(c, v, "00 01 03") }
func eap(c *tlv.Codec, v *[]byte)             { tlv.Opaque(c, v, "0101000501 03010004") }
func ladnIndication(c *tlv.Codec, v *[]byte)  { tlv.Opaque(c, v, "0403696d73") }
func ladnInformation(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "0403696d73070000f110000001") }
func serviceAreas(c *tlv.Codec, v *[]byte)    { tlv.Opaque(c, v, "0000f110000001") }
func steering(c *tlv.Codec, v *[]byte) {
	tlv.Opaque(c, v, "06000102030405060708090a0b0c0d0e0f000100f1104000")
}
func steeringAck(c *tlv.Codec, v *[]byte)      { tlv.Opaque(c, v, "01000102030405060708090a0b0c0d0e0f") }
func accessCategories(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "0901000600010302696d") }
func cipheringKeys(c *tlv.Codec, v *[]byte) {
	tlv.Opaque(c, v, "0001000102030405060708090a0b0c0d0e0f00018001805201010000003c070000f110000001")
}
func cagList(c *tlv.Codec, v *[]byte)               { tlv.Opaque(c, v, "0800f1100100000001") }
func mappedNSSAI(c *tlv.Codec, v *[]byte)           { tlv.Opaque(c, v, "0101") }
func extendedRejectedNSSAI(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "001001") }
func mappedBearers(c *tlv.Codec, v *[]byte)         { tlv.Opaque(c, v, "50000451010109") }
func dnIdentity(c *tlv.Codec, v *[]byte)            { tlv.Opaque(c, v, "75736572") }

// samplePayload gives a sample a payload of its type. One without the type has none.
func samplePayload(c *tlv.Codec, kind *PayloadType, payload *[]byte) {
	if c.Mode() != tlv.Sampling {
		return
	}
	if kind == nil {
		*payload = nil
		return
	}
	switch *kind {
	case PayloadSMS:
		tlv.Opaque(c, payload, "8904")
	case PayloadLPP:
		tlv.Opaque(c, payload, "00")
	case PayloadUserData:
		tlv.Opaque(c, payload, "cafe")
	default:
		*kind = PayloadSM
		tlv.Opaque(c, payload, "2e0101c1ffff91 2e0500d324 2e0100d66f")
	}
}
