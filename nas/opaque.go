package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// These are kept as octets, but other programs look inside, so a sample is well formed.

func radioCapability(c *tlv.Codec, v *[]byte)   { tlv.Opaque(c, v, "1513432b259180") }
func networkCapability(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "e5e0 e5e034") }
func lteCapability(c *tlv.Codec, v *[]byte)     { tlv.Opaque(c, v, "e060 e060c040") }
func classmark3(c *tlv.Codec, v *[]byte)        { tlv.Opaque(c, v, "601400") }
func supportedCodecs(c *tlv.Codec, v *[]byte)   { tlv.Opaque(c, v, "04026004 0402600400021f02") }
func interRATInfo(c *tlv.Codec, v *[]byte)      { tlv.Opaque(c, v, "00") }
func eutranInfo(c *tlv.Codec, v *[]byte)        { tlv.Opaque(c, v, "01000001800080") }
