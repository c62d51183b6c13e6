package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// AuthenticationRequest challenges a mobile (TS 24.301 8.2.7).
//
//tlv:message 0x0752
type AuthenticationRequest struct {
	KeySet nas.KeySet
	RAND   [16]byte
	AUTN   [16]byte

	Extra []IE
}

func (m *AuthenticationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "KeySet", &m.KeySet, ie.OctetKeySet)
		tlv.Must(c, tlv.V(16), "RAND", &m.RAND, ie.Array16)
		tlv.Must(c, tlv.LV(16, 16), "AUTN", &m.AUTN, ie.Array16)
	}
}

// AuthenticationResponse answers the challenge (TS 24.301 8.2.8).
//
//tlv:message 0x0753
type AuthenticationResponse struct {
	RES []byte // 4 to 16 octets

	Extra []IE
}

func (m *AuthenticationResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(4, 16), "RES", &m.RES, tlv.Octets)
	}
}

// AuthenticationReject says that the answer was wrong (TS 24.301 8.2.6).
//
//tlv:message 0x0754
type AuthenticationReject struct {
	Extra []IE
}

func (m *AuthenticationReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}

// AuthenticationFailure is sent by a mobile that does not accept the challenge
// (TS 24.301 8.2.5).
//
//tlv:message 0x075C
type AuthenticationFailure struct {
	Cause Cause

	AUTS []byte // 14 octets

	Extra []IE
}

func (m *AuthenticationFailure) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.OptSlice(c, tlv.TLV(0x30, 14, 14), "AUTS", &m.AUTS, tlv.Octets)
	}
}

// SecurityModeCommand starts the protection of signalling (TS 24.301 8.2.20).
//
//tlv:message 0x075D
type SecurityModeCommand struct {
	Algorithms                   nas.SecurityAlgorithms
	KeySet                       nas.KeySet
	ReplayedUESecurityCapability nas.EPSCapability

	IMEISVRequest                          *uint8 // 1 asks for it
	ReplayedNonceUE                        *[4]byte
	NonceMME                               *[4]byte
	HashMME                                []byte // 8 octets
	ReplayedUEAdditionalSecurityCapability *AdditionalSecurityCapability
	UERadioCapabilityIDRequest             *bool
	UECoarseLocationInformationRequest     *uint8

	Extra []IE
}

func (m *SecurityModeCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Algorithms", &m.Algorithms, ie.EPSAlgorithms)
		tlv.Must(c, tlv.V(1), "KeySet", &m.KeySet, ie.OctetKeySet)
		tlv.Must(c, tlv.LV(2, 5), "ReplayedUESecurityCapability", &m.ReplayedUESecurityCapability, ie.EPSCapability)
		tlv.Opt(c, tlv.Half(0xC0), "IMEISVRequest", &m.IMEISVRequest, ie.IMEISVRequest)
		tlv.Opt(c, tlv.TV(0x55, 4), "ReplayedNonceUE", &m.ReplayedNonceUE, ie.Array4)
		tlv.Opt(c, tlv.TV(0x56, 4), "NonceMME", &m.NonceMME, ie.Array4)
		tlv.OptSlice(c, tlv.TLV(0x4F, 8, 8), "HashMME", &m.HashMME, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x6F, 4, 4), "ReplayedUEAdditionalSecurityCapability", &m.ReplayedUEAdditionalSecurityCapability, additionalSecurityCapability)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "UERadioCapabilityIDRequest", &m.UERadioCapabilityIDRequest, ie.OctetFlag)
		tlv.Opt(c, tlv.Half(0xD0), "UECoarseLocationInformationRequest", &m.UECoarseLocationInformationRequest, tlv.Nibble)
	}
}

// SecurityModeComplete accepts a [SecurityModeCommand] (TS 24.301 8.2.21).
//
//tlv:message 0x075E
type SecurityModeComplete struct {
	IMEISV                      *identity.IMEI
	ReplayedNASMessage          []byte // the attach or update request again
	UERadioCapabilityID         []byte
	UECoarseLocationInformation []byte // 6 octets

	Extra []IE
}

func (m *SecurityModeComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x23, 9, 9), "IMEISV", &m.IMEISV, imeisv)
		tlv.OptSlice(c, tlv.TLV16(0x79, 0, tlv.Any), "ReplayedNASMessage", &m.ReplayedNASMessage, ie.EPSInitialMessage)
		tlv.OptSlice(c, tlv.TLV(0x66, 1, 255), "UERadioCapabilityID", &m.UERadioCapabilityID, ie.RadioCapabilityID)
		tlv.OptSlice(c, tlv.TLV(0x67, 6, 6), "UECoarseLocationInformation", &m.UECoarseLocationInformation, tlv.Octets)
	}
}

// SecurityModeReject refuses a [SecurityModeCommand] (TS 24.301 8.2.22).
//
//tlv:message 0x075F
type SecurityModeReject struct {
	Cause Cause

	Extra []IE
}

func (m *SecurityModeReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
	}
}
