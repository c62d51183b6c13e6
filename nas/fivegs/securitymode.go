package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// IdentityRequest asks a mobile for one of its identities (TS 24.501 8.2.21).
//
//tlv:message 0x7E5B
type IdentityRequest struct {
	IdentityType IdentityType

	Extra []IE
}

func (m *IdentityRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "IdentityType", &m.IdentityType, identityType)
	}
}

// IdentityResponse answers an [IdentityRequest] (TS 24.501 8.2.22).
//
//tlv:message 0x7E5C
type IdentityResponse struct {
	Identity MobileIdentity

	Extra []IE
}

func (m *IdentityResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV16(1, tlv.Any), "Identity", &m.Identity, mobileIdentity)
	}
}

// SecurityModeCommand starts the protection of signalling (TS 24.501 8.2.25).
//
//tlv:message 0x7E5D
type SecurityModeCommand struct {
	Algorithms                   nas.SecurityAlgorithms
	KeySet                       nas.KeySet
	ReplayedUESecurityCapability SecurityCapability

	IMEISVRequest                  *uint8 // 1 asks for it
	EPSAlgorithms                  *nas.SecurityAlgorithms
	AdditionalSecurity             *AdditionalSecurity
	EAP                            []byte
	ABBA                           []byte
	ReplayedS1UESecurityCapability *nas.EPSCapability
	AUN3DeviceSecurityKey          []byte

	Extra []IE
}

func (m *SecurityModeCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Algorithms", &m.Algorithms, algorithms)
		tlv.Must(c, tlv.V(1), "KeySet", &m.KeySet, ie.OctetKeySet)
		tlv.Must(c, tlv.LV(2, 8), "ReplayedUESecurityCapability", &m.ReplayedUESecurityCapability, securityCapability)
		tlv.Opt(c, tlv.Half(0xE0), "IMEISVRequest", &m.IMEISVRequest, ie.IMEISVRequest)
		tlv.Opt(c, tlv.TV(0x57, 1), "EPSAlgorithms", &m.EPSAlgorithms, ie.EPSAlgorithms)
		tlv.Opt(c, tlv.TLV(0x36, 1, 1), "AdditionalSecurity", &m.AdditionalSecurity, additionalSecurity)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.OptSlice(c, tlv.TLV(0x38, 2, 255), "ABBA", &m.ABBA, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x19, 2, 5), "ReplayedS1UESecurityCapability", &m.ReplayedS1UESecurityCapability, ie.EPSCapability)
		tlv.OptSlice(c, tlv.TLV(0x55, 34, 255), "AUN3DeviceSecurityKey", &m.AUN3DeviceSecurityKey, tlv.Octets)
	}
}

// SecurityModeComplete accepts a [SecurityModeCommand] (TS 24.501 8.2.26).
//
//tlv:message 0x7E5E
type SecurityModeComplete struct {
	IMEISV     *identity.IMEI
	NASMessage []byte // the whole of the initial message
	PEI        *MobileIdentity

	Extra []IE
}

func (m *SecurityModeComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV16(0x77, 9, 9), "IMEISV", &m.IMEISV, imeisv)
		tlv.OptSlice(c, tlv.TLV16(0x71, 1, tlv.Any), "NASMessage", &m.NASMessage, initialMessage)
		tlv.Opt(c, tlv.TLV16(0x78, 4, tlv.Any), "PEI", &m.PEI, equipmentIdentity)
	}
}

// SecurityModeReject refuses a [SecurityModeCommand] (TS 24.501 8.2.27).
//
//tlv:message 0x7E5F
type SecurityModeReject struct {
	Cause Cause

	Extra []IE
}

func (m *SecurityModeReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
	}
}
