package eps

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// The values that stay octets but have a structure, with the model-built examples
// that samples are drawn from.

func connectivityRequest(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "0201d011 0207d031d1") }
func connectivityReject(c *tlv.Codec, v *[]byte)  { tlv.Opaque(c, v, "0201d11b") }
func bearerRequest(c *tlv.Codec, v *[]byte)       { tlv.Opaque(c, v, "5201c101090403696d7305010a2d0002") }
func bearerAccept(c *tlv.Codec, v *[]byte)        { tlv.Opaque(c, v, "5200c2") }
func dataTransport(c *tlv.Codec, v *[]byte)       { tlv.Opaque(c, v, "5200eb0002cafe") }
func sms(c *tlv.Codec, v *[]byte)                 { tlv.Opaque(c, v, "8904 091011") }
func genericPayload(c *tlv.Codec, v *[]byte)      { tlv.Opaque(c, v, "00") }
func n1Capability(c *tlv.Codec, v *[]byte)        { tlv.Opaque(c, v, "00 0d") }
func correlationID(c *tlv.Codec, v *[]byte)       { tlv.Opaque(c, v, "00000001") }
func gprsQoS(c *tlv.Codec, v *[]byte)             { tlv.Opaque(c, v, "1b921f7396fefe742bffff00") }
func transactionID(c *tlv.Codec, v *[]byte)       { tlv.Opaque(c, v, "10") }
func callingLine(c *tlv.Codec, v *[]byte)         { tlv.Opaque(c, v, "912143") }
func lcsClient(c *tlv.Codec, v *[]byte)           { tlv.Opaque(c, v, "3003800100") }
func nbifom(c *tlv.Codec, v *[]byte)              { tlv.Opaque(c, v, "010101") }
func cipheringKeys(c *tlv.Codec, v *[]byte) {
	tlv.Opaque(c, v, "0001000102030405060708090a0b0c0d0e0f00800000005201010000003c060000f1100001")
}
func remoteUEs(c *tlv.Codec, v *[]byte)            { tlv.Opaque(c, v, "010b01080a1010103254769800") }
func keyManagementAddress(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "010a000001") }
