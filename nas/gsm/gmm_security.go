package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// AuthenticationAndCipheringRequest is the network's challenge to a mobile, and names
// the cipher (TS 24.008 9.4.9).
//
//tlv:message 0x0812
type AuthenticationAndCipheringRequest struct {
	Cipher         uint8 // the number of the GEA, 1 to 7, or 0 for none
	IMEISVRequest  IMEISVRequest
	ForceToStandby nas.Standby `json:",omitzero"`
	Reference      uint8       // 0 to 15, which the response repeats

	RAND                          *[16]byte
	KeySequence                   *uint8    // 0 to 6, with RAND
	AUTN                          *[16]byte // in a UMTS challenge
	ReplayedMSNetworkCapability   []byte    // up to 8 octets
	Integrity                     *uint8    // the integrity algorithm: 0 to 3 for GIA4 to GIA7
	MAC                           *[4]byte  // the message authentication code
	ReplayedRadioAccessCapability []byte    // up to 50 octets

	Extra []IE
}

func (m *AuthenticationAndCipheringRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "Cipher", m, cipherOctet)
		tlv.Must(c, tlv.Packed(1), "ForceToStandby", m, referenceOctet)
		tlv.Opt(c, tlv.TV(0x21, 16), "RAND", &m.RAND, octets16)
		tlv.Opt(c, tlv.Half(0x80), "KeySequence", &m.KeySequence, halfThreeBits)
		tlv.Opt(c, tlv.TLV(0x28, 16, 16), "AUTN", &m.AUTN, octets16)
		tlv.OptSlice(c, tlv.TLV(0x31, 0, 8), "ReplayedMSNetworkCapability", &m.ReplayedMSNetworkCapability, ie.NetworkCapability)
		tlv.Opt(c, tlv.TLV(0x42, 1, 1), "Integrity", &m.Integrity, threeBits)
		tlv.Opt(c, tlv.TLV(0x43, 4, 4), "MAC", &m.MAC, octets4)
		tlv.OptSlice(c, tlv.TLV(0x33, 0, 50), "ReplayedRadioAccessCapability", &m.ReplayedRadioAccessCapability, ie.RadioCapability)
	}
}

func cipherOctet(c *tlv.Codec, m *AuthenticationAndCipheringRequest) {
	c.Octet(0x88)
	tlv.Bits(c, "Cipher", &m.Cipher, 0x07)
	tlv.Enum(c, "IMEISVRequest", &m.IMEISVRequest, 0x70, imeisvRequestNames)
}

func referenceOctet(c *tlv.Codec, m *AuthenticationAndCipheringRequest) {
	c.Octet(0x08)
	tlv.Enum(c, "ForceToStandby", &m.ForceToStandby, 0x07, standbyNames)
	tlv.Bits(c, "Reference", &m.Reference, 0xF0)
}

// AuthenticationAndCipheringResponse is a mobile's answer to the challenge
// (TS 24.008 9.4.10).
//
//tlv:message 0x0813
type AuthenticationAndCipheringResponse struct {
	Reference uint8 // that of the request

	RES          *[4]byte // SRES, or the start of RES
	IMEISV       *identity.IMEI
	RESExtension []byte   // the rest of a RES of more than 4 octets
	MAC          *[4]byte // the message authentication code

	Extra []IE
}

func (m *AuthenticationAndCipheringResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Reference", &m.Reference, reference)
		tlv.Opt(c, tlv.TV(0x22, 4), "RES", &m.RES, octets4)
		tlv.Opt(c, tlv.TLV(0x23, 8, 9), "IMEISV", &m.IMEISV, imeisv)
		tlv.OptSlice(c, tlv.TLV(0x29, 1, 12), "RESExtension", &m.RESExtension, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x43, 4, 4), "MAC", &m.MAC, octets4)
	}
}

// AuthenticationAndCipheringFailure is a mobile's refusal of the challenge
// (TS 24.008 9.4.10a).
//
//tlv:message 0x081C
type AuthenticationAndCipheringFailure struct {
	Cause nas.Cause

	AUTS *[14]byte // with nas.CauseSynchFailure

	Extra []IE
}

func (m *AuthenticationAndCipheringFailure) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
		tlv.Opt(c, tlv.TLV(0x30, 14, 14), "AUTS", &m.AUTS, octets14)
	}
}

// AuthenticationAndCipheringReject tells a mobile that its answer was wrong
// (TS 24.008 9.4.11).
//
//tlv:message 0x0814
type AuthenticationAndCipheringReject struct{ Extra []IE }

func (m *AuthenticationAndCipheringReject) walk(c *tlv.Codec) { noFields(c, &m.Extra) }

// GMMIdentityRequest asks a mobile for an identity (TS 24.008 9.4.12).
//
//tlv:message 0x0815
type GMMIdentityRequest struct {
	IdentityType   IdentityType
	ForceToStandby nas.Standby `json:",omitzero"`

	Extra []IE
}

func (m *GMMIdentityRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "IdentityType", m, identityOctet)
	}
}

func identityOctet(c *tlv.Codec, m *GMMIdentityRequest) {
	c.Octet(0x88)
	tlv.Enum(c, "IdentityType", &m.IdentityType, 0x07, identityTypeNames)
	tlv.Enum(c, "ForceToStandby", &m.ForceToStandby, 0x70, standbyNames)
}

// GMMIdentityResponse answers a [GMMIdentityRequest] (TS 24.008 9.4.13).
//
//tlv:message 0x0816
type GMMIdentityResponse struct {
	Identity nas.MobileIdentity

	Extra []IE
}

func (m *GMMIdentityResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
	}
}

// PTMSIReallocationCommand gives a mobile a new P-TMSI (TS 24.008 9.4.7).
//
//tlv:message 0x0810
type PTMSIReallocationCommand struct {
	PTMSI          identity.TMSI
	RAI            identity.RAI
	ForceToStandby nas.Standby `json:",omitzero"`

	PTMSISignature *[3]byte
	DCNID          *uint16 `json:"dcnID"` // the dedicated core network

	Extra []IE
}

func (m *PTMSIReallocationCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(5, 5), "PTMSI", &m.PTMSI, ie.TMSI)
		tlv.Must(c, tlv.V(6), "RAI", &m.RAI, tlv.RAI)
		tlv.Must(c, tlv.V(1), "ForceToStandby", &m.ForceToStandby, standby)
		tlv.Opt(c, tlv.TV(0x19, 3), "PTMSISignature", &m.PTMSISignature, ie.Signature)
		tlv.Opt(c, tlv.TLV(0x65, 2, 2), "DCNID", &m.DCNID, tlv.U16)
	}
}

// PTMSIReallocationComplete acknowledges a new P-TMSI (TS 24.008 9.4.8).
//
//tlv:message 0x0811
type PTMSIReallocationComplete struct{ Extra []IE }

func (m *PTMSIReallocationComplete) walk(c *tlv.Codec) { noFields(c, &m.Extra) }
