package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// AuthenticationRequest is the network's challenge to a mobile (TS 24.008 9.2.2).
//
//tlv:message 0x0512
type AuthenticationRequest struct {
	KeySequence uint8 // 0 to 6, or nas.NoKey
	RAND        [16]byte

	AUTN *[16]byte // in a UMTS challenge

	Extra []IE
}

func (m *AuthenticationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "KeySequence", &m.KeySequence, threeBits)
		tlv.Must(c, tlv.V(16), "RAND", &m.RAND, octets16)
		tlv.Opt(c, tlv.TLV(0x20, 16, 16), "AUTN", &m.AUTN, octets16)
	}
}

// AuthenticationResponse is a mobile's answer to the challenge (TS 24.008 9.2.3).
//
//tlv:message 0x0514
type AuthenticationResponse struct {
	RES [4]byte // SRES, or the start of RES

	RESExtension []byte // the rest of a RES of more than 4 octets

	Extra []IE
}

func (m *AuthenticationResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(4), "RES", &m.RES, octets4)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 12), "RESExtension", &m.RESExtension, tlv.Octets)
	}
}

// AuthenticationFailure is a mobile's refusal of the challenge (TS 24.008 9.2.3a).
//
//tlv:message 0x051C
type AuthenticationFailure struct {
	Cause nas.Cause

	AUTS *[14]byte // with nas.CauseSynchFailure

	Extra []IE
}

func (m *AuthenticationFailure) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
		tlv.Opt(c, tlv.TLV(0x22, 14, 14), "AUTS", &m.AUTS, octets14)
	}
}

// AuthenticationReject tells a mobile that its answer was wrong (TS 24.008 9.2.1).
//
//tlv:message 0x0511
type AuthenticationReject struct{ Extra []IE }

func (m *AuthenticationReject) walk(c *tlv.Codec) { noFields(c, &m.Extra) }

// MMIdentityRequest asks a mobile for an identity (TS 24.008 9.2.10).
//
//tlv:message 0x0518
type MMIdentityRequest struct {
	IdentityType IdentityType

	Extra []IE
}

func (m *MMIdentityRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "IdentityType", &m.IdentityType, identityType)
	}
}

// MMIdentityResponse answers an [MMIdentityRequest] (TS 24.008 9.2.11).
//
//tlv:message 0x0519
type MMIdentityResponse struct {
	Identity nas.MobileIdentity

	PTMSIType      *nas.PTMSIType
	RAI            *identity.RAI
	PTMSISignature *[3]byte

	Extra []IE
}

func (m *MMIdentityResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
		tlv.Opt(c, tlv.Half(0xE0), "PTMSIType", &m.PTMSIType, ie.PTMSIType)
		tlv.Opt(c, tlv.TLV(0x1B, 6, 6), "RAI", &m.RAI, tlv.RAI)
		tlv.Opt(c, tlv.TLV(0x19, 3, 3), "PTMSISignature", &m.PTMSISignature, ie.Signature)
	}
}

// TMSIReallocationCommand gives a mobile a new TMSI, or with its IMSI withdraws the
// old one (TS 24.008 9.2.17).
//
//tlv:message 0x051A
type TMSIReallocationCommand struct {
	LAI      identity.LAI
	Identity nas.MobileIdentity

	Extra []IE
}

func (m *TMSIReallocationCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(5), "LAI", &m.LAI, tlv.LAI)
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
	}
}

// TMSIReallocationComplete acknowledges a new TMSI (TS 24.008 9.2.18).
//
//tlv:message 0x051B
type TMSIReallocationComplete struct{ Extra []IE }

func (m *TMSIReallocationComplete) walk(c *tlv.Codec) { noFields(c, &m.Extra) }
