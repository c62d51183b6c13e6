package bssgp

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Element ids (TS 48.018 11.3).
const (
	idAlignment            = 0x00
	idBVCI                 = 0x04
	idCause                = 0x07
	idCell                 = 0x08
	idDRX                  = 0x0A
	idIMSI                 = 0x0D
	idLLCPDU               = 0x0E
	idCapability           = 0x13
	idPDUInError           = 0x15
	idLifetime             = 0x16
	idPriority             = 0x17
	idTLLI                 = 0x1F
	idLSAList              = 0x26
	idLSAInformation       = 0x27
	idPFI                  = 0x28
	idTimer                = 0x29
	idABQP                 = 0x3A
	idServiceCCO           = 0x3D
	idSourceBSSContainer   = 0x64
	idTargetBSSContainer   = 0x65
	idNASContainer         = 0x66
	idPFCsToSetUp          = 0x67
	idSetUpPFCs            = 0x68
	idSourceToTarget       = 0x6A
	idTargetToSource       = 0x6B
	idRNC                  = 0x6C
	idPageMode             = 0x6D
	idContainerID          = 0x6E
	idGlobalTFI            = 0x6F
	idInterRATInfo         = 0x73
	idHandoverCommand      = 0x74
	idHandoverIndications  = 0x75
	idSystemInformation    = 0x76
	idActivePFCs           = 0x77
	idDTMCommand           = 0x79
	idCSIndication         = 0x7A
	idENB                  = 0x7F
	idEUTRANInfo           = 0x80
	idSubscriberProfile    = 0x81
	idInfoRequest          = 0x82
	idReliableInfo         = 0x83
	idCSG                  = 0x85
	idTAC                  = 0x86
	idRedirectAttempt      = 0x87
	idRedirection          = 0x88
	idRedirectionCompleted = 0x89
	idUnconfirmedState     = 0x8A
	idSelectedPLMN         = 0x8E
)

// required walks the octets of a mandatory element: nil is missing, and empty is not.
func required(c *tlv.Codec, v *[]byte) {
	if c.Mode() == tlv.Encoding && *v == nil {
		c.Fail(cellcodec.ErrMissing, "a mandatory element is absent")
	}
	if tlv.Octets(c, v); filling(c) && *v == nil {
		*v = []byte{}
	}
}

// draw picks one of n cases for a sample. It returns 0 in any other walk.
func draw(c *tlv.Codec, n int) int {
	if c.Mode() != tlv.Sampling {
		return 0
	}
	return c.Rand().IntN(n)
}

// lowBit walks an octet of which all but bit 1 is spare.
func lowBit(c *tlv.Codec, v *bool) {
	c.Octet(0xFE)
	c.Bit(v, 0x01)
}

// lowTwoBits walks an octet of which all but bits 2 and 1 is spare.
func lowTwoBits[T ~uint8](c *tlv.Codec, v *T) {
	c.Octet(0xFC)
	tlv.Bits(c, "", v, 0x03)
}

// ranged walks a number from 1 to hi, which is sent as n octets less offset.
func ranged(c *tlv.Codec, v *uint16, hi, offset uint16, n int) {
	at, x := c.Offset(), *v
	switch c.Mode() {
	case tlv.Sampling:
		x = tlv.Pick(c.Rand(), 1, hi)
	case tlv.Decoding:
		tlv.Uint(c, &x, n)
		x += offset
	}
	if x < 1 || x > hi {
		c.FailAt(at, cellcodec.ErrRange, "%d is not in 1..%d", x, hi)
	}
	if filling(c) {
		*v = x
	} else {
		x -= offset
		tlv.Uint(c, &x, n)
	}
}
