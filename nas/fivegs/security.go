package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// SecurityCapability lists a mobile's algorithms (TS 24.501 9.11.3.54). Each field
// after the first two needs the one before it.
type SecurityCapability struct {
	EA    nas.Algorithms  // ciphering
	IA    nas.Algorithms  // integrity
	EEA   *nas.Algorithms // ciphering over E-UTRA
	EIA   *nas.Algorithms // integrity over E-UTRA
	Spare []byte          // up to 4 octets
}

func securityCapability(c *tlv.Codec, v *SecurityCapability) {
	tlv.U8(c, &v.EA)
	tlv.U8(c, &v.IA)
	switch c.Mode() {
	case tlv.Decoding:
		rest := c.Read(len(c.Peek()))
		if len(rest) > 0 {
			v.EEA = (*nas.Algorithms)(&rest[0])
		}
		if len(rest) > 1 {
			v.EIA = (*nas.Algorithms)(&rest[1])
		}
		if len(rest) > 2 {
			v.Spare = rest[2:]
		}
	case tlv.Encoding:
		if v.EEA != nil {
			tlv.U8(c, v.EEA)
		} else {
			ie.Stray(c, "EIA", v.EIA != nil)
		}
		if v.EIA != nil {
			tlv.U8(c, v.EIA)
			tlv.Octets(c, &v.Spare)
		} else {
			ie.Stray(c, "Spare", len(v.Spare) > 0)
		}
	case tlv.Sampling:
		if ie.More(c, false) {
			v.EEA, v.EIA = new(nas.Algorithms(c.Rand().Uint32())), new(nas.Algorithms(c.Rand().Uint32()))
		}
	}
}

func algorithms(c *tlv.Codec, v *nas.SecurityAlgorithms) {
	c.Octet(0)
	tlv.Bits(c, "Ciphering", &v.Ciphering, 0xF0)
	tlv.Bits(c, "Integrity", &v.Integrity, 0x0F)
	if c.Mode() == tlv.Sampling {
		v.Ciphering, v.Integrity = v.Ciphering&7, v.Integrity&7 // the others are reserved
	}
}

// AdditionalSecurity goes with a [SecurityModeCommand] (TS 24.501 9.11.3.12).
type AdditionalSecurity struct {
	DeriveKey            bool // a new KAMF is to be derived
	RepeatInitialMessage bool // in the SecurityModeComplete
}

func additionalSecurity(c *tlv.Codec, v *AdditionalSecurity) {
	c.Octet(0xFC)
	c.Bit(&v.DeriveKey, 0x01)
	c.Bit(&v.RepeatInitialMessage, 0x02)
}

// IntegrityRate is how much user data a mobile can protect the integrity of
// (TS 24.501 9.11.4.7): 0 for 64 kbit/s, 1 for none, and 255 for all.
type IntegrityRate struct {
	Uplink   uint8
	Downlink uint8
}

func integrityRate(c *tlv.Codec, v *IntegrityRate) {
	tlv.U8(c, &v.Uplink)
	tlv.U8(c, &v.Downlink)
	if c.Mode() == tlv.Sampling {
		v.Uplink, v.Downlink = tlv.OneOf[uint8](c.Rand(), 0, 255), tlv.OneOf[uint8](c.Rand(), 0, 255)
	}
}
