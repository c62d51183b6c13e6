package ie

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Classmark2 walks the octets of a mobile station classmark 2.
func Classmark2(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "5758a6 3319a2") }

// Codecs walks the octets of a list of supported codecs.
func Codecs(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "04026004 0402600400021f02") }

// RadioCapabilityID walks the octets of a UE radio capability ID, which are hex digits.
func RadioCapabilityID(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "11000000000010") }

// HeaderCompression walks the octets of a header compression configuration.
func HeaderCompression(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "03000f 7f3fff") }
