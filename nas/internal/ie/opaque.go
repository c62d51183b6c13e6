package ie

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Classmark2 walks the octets of a mobile station classmark 2.
func Classmark2(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "5758a6 3319a2") }

// EPSInitialMessage walks the octets of an attach or update request of EPS.
func EPSInitialMessage(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "0748000bf600f110000201c0000001") }

// RadioCapabilityID walks the octets of a UE radio capability ID, which are hex digits.
func RadioCapabilityID(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "11000000000010") }

// HeaderCompression walks the octets of a header compression configuration.
func HeaderCompression(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "03000f 7f3fff") }
