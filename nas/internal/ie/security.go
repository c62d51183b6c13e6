package ie

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// HalfKeySet walks a key set that is a half-octet element.
func HalfKeySet(c *tlv.Codec, v *nas.KeySet) {
	c.Octet(0)
	c.Bit(&v.Mapped, 0x08)
	tlv.Bits(c, "ID", &v.ID, 0x07)
}

// OctetKeySet walks a key set beside a spare half octet.
func OctetKeySet(c *tlv.Codec, v *nas.KeySet) {
	c.Octet(0xF0)
	c.Bit(&v.Mapped, 0x08)
	tlv.Bits(c, "ID", &v.ID, 0x07)
}

// EPSAlgorithms walks the chosen algorithms of EPS (TS 24.301 9.9.3.23).
func EPSAlgorithms(c *tlv.Codec, v *nas.SecurityAlgorithms) {
	c.Octet(0x88)
	tlv.Bits(c, "Ciphering", &v.Ciphering, 0x70)
	tlv.Bits(c, "Integrity", &v.Integrity, 0x07)
}

// EPSCapability walks a UE network capability or a UE security capability.
func EPSCapability(c *tlv.Codec, v *nas.EPSCapability) {
	tlv.Field(c, "EEA", &v.EEA, tlv.U8)
	tlv.Field(c, "EIA", &v.EIA, tlv.U8)
	tlv.Opaque(c, &v.More, "c040 c04070")
}

// IDSet walks two octets, of which the first has the identities up to 7.
func IDSet(c *tlv.Codec, v *nas.IDSet) {
	low, high := uint8(*v), uint8(*v>>8)
	tlv.U8(c, &low)
	tlv.U8(c, &high)
	switch c.Mode() {
	case tlv.Decoding:
		*v = nas.IDSet(high)<<8 | nas.IDSet(low)
	case tlv.Sampling:
		*v = nas.IDSet(high)<<8 | nas.IDSet(low&^1) // there is no identity 0
	}
}

// IMEISVRequest walks the half octet that asks for the IMEISV (TS 24.008 10.5.5.10).
func IMEISVRequest(c *tlv.Codec, v *uint8) {
	c.Octet(0x08)
	tlv.Bits(c, "", v, 0x07)
}
