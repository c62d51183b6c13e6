package fivegs

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDUAddress is the address that a mobile is given (TS 24.501 9.11.4.10).
type PDUAddress struct {
	Type        SessionType
	IPv4        nas.IP `json:"ipv4"`
	InterfaceID []byte // the low 8 octets of the IPv6 link-local address
	SMF         nas.IP // the SMF's IPv6 link-local address, or nil
}

func pduAddress(c *tlv.Codec, v *PDUAddress) {
	hasSMF := v.SMF != nil
	c.Octet(0xF0)
	c.Bit(&hasSMF, 0x08)
	tlv.Bits(c, "Type", &v.Type, 0x07)
	if c.Mode() == tlv.Sampling {
		v.Type = tlv.Pick(c.Rand(), SessionIPv4, SessionIPv4v6)
	}
	ie.Addresses(c, uint8(v.Type), &v.InterfaceID, &v.IPv4)
	if hasSMF {
		ie.IP(c, "SMF", &v.SMF, 16)
	}
}

// linkLocalAddress is a PDU address of which a sample is an interface identifier.
func linkLocalAddress(c *tlv.Codec, v *PDUAddress) {
	if c.Mode() == tlv.Sampling {
		v.Type = SessionIPv6
		ie.Addresses(c, uint8(v.Type), &v.InterfaceID, &v.IPv4)
	} else {
		pduAddress(c, v)
	}
}

func sessionID(c *tlv.Codec, v *uint8) {
	if c.Mode() == tlv.Sampling {
		*v = tlv.Pick[uint8](c.Rand(), 1, 15)
	} else {
		tlv.U8(c, v)
	}
}

// ReactivationError says why a session's user plane was not set up again
// (TS 24.501 9.11.3.43).
type ReactivationError struct {
	SessionID uint8
	Cause     Cause
}

func reactivationErrors(c *tlv.Codec, v *[]ReactivationError) {
	tlv.List(c, v, 1, 256, reactivationError)
}

func reactivationError(c *tlv.Codec, v *ReactivationError) {
	tlv.Field(c, "SessionID", &v.SessionID, sessionID)
	tlv.Field(c, "Cause", &v.Cause, cause)
}

// maxPacketFilters has its eleven bits at the top of two octets.
func maxPacketFilters(c *tlv.Codec, v *uint16) {
	if c.Mode() == tlv.Sampling {
		*v = tlv.Pick[uint16](c.Rand(), 17, 1024)
		return
	}
	if *v > 2047 {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..2047", *v)
	}
	high, low := uint8(*v>>3), uint8(*v&7)
	tlv.U8(c, &high)
	c.Octet(0x1F)
	tlv.Bits(c, "", &low, 0xE0)
	if c.Mode() == tlv.Decoding {
		*v = uint16(high)<<3 | uint16(low)
	}
}
