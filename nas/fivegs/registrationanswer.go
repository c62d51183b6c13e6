package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// RegistrationAccept registers a mobile in a list of tracking areas and slices
// (TS 24.501 8.2.7).
//
//tlv:message 0x7E42
type RegistrationAccept struct {
	Result RegistrationResult

	GUTI                                   *identity.GUTI5G
	EquivalentPLMNs                        []identity.PLMN
	TAIList                                *TAIList
	AllowedNSSAI                           []SNSSAI
	RejectedNSSAI                          []RejectedSNSSAI
	ConfiguredNSSAI                        []SNSSAI
	NetworkFeatureSupport                  *NetworkFeatureSupport
	PDUSessionStatus                       *nas.IDSet // the active sessions
	ReactivationFailed                     *nas.IDSet // the PDU session reactivation result
	ReactivationErrors                     []ReactivationError
	LADNInformation                        []byte
	MICOIndication                         *MICOIndication
	NetworkSlicingIndication               *NetworkSlicingIndication
	ServiceAreaList                        []byte
	T3512                                  *nas.Timer3
	Non3GPPDeregistrationTimer             *nas.Timer
	T3502                                  *nas.Timer
	EmergencyNumbers                       []nas.EmergencyNumber
	ExtendedEmergencyNumbers               *nas.ExtendedEmergencyNumbers
	SORTransparentContainer                []byte
	EAP                                    []byte
	NSSAIInclusionMode                     *uint8
	OperatorAccessCategories               []byte
	NegotiatedDRX                          *uint8
	Non3GPPPolicies                        *nas.Non3GPPPolicies
	BearerStatus                           *nas.IDSet // the active EPS bearers
	NegotiatedExtendedDRX                  []byte
	T3447                                  *nas.Timer3
	T3448                                  *nas.Timer
	T3324                                  *nas.Timer3
	UERadioCapabilityID                    []byte
	UERadioCapabilityIDDeletion            *uint8
	PendingNSSAI                           []SNSSAI
	CipheringKeyData                       []byte
	CAGInformationList                     []byte
	Truncated5GSTMSIConfiguration          *uint8
	NegotiatedWUSAssistance                *uint8
	NegotiatedNBN1DRX                      *uint8
	ExtendedRejectedNSSAI                  []byte
	ServiceLevelAAContainer                []byte
	NegotiatedPEIPSAssistance              *uint8
	AdditionalRequestResult                *uint8
	NSSRGInformation                       []byte
	DisasterRoamingWaitRange               []byte // 2 octets
	DisasterReturnWaitRange                []byte // 2 octets
	DisasterPLMNs                          []byte
	ForbiddenForRoaming                    *TAIList
	ForbiddenForService                    *TAIList
	ExtendedCAGInformationList             []byte
	NSAGInformation                        []byte
	EquivalentSNPNs                        []byte
	NID                                    []byte // 6 octets
	Type6IEs                               []byte
	RANTimingSynchronization               *uint8
	AlternativeNSSAI                       []byte
	DiscontinuousCoverageMaximumTimeOffset *nas.Timer3
	SNSSAITimeValidityInformation          []byte
	UnavailabilityConfiguration            []byte
	FeatureAuthorizationIndication         []byte
	OnDemandNSSAI                          []byte
	AccessTechnologyControl                []byte
	NegotiatedLPWUSPSAssistance            *uint8
	LPWUSStatus                            *uint8

	Extra []IE
}

func (m *RegistrationAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 1), "Result", &m.Result, registrationResult)
		tlv.Opt(c, tlv.TLV16(0x77, 11, 11), "GUTI", &m.GUTI, guti)
		tlv.OptSlice(c, tlv.TLV(0x4A, 3, 45), "EquivalentPLMNs", &m.EquivalentPLMNs, ie.PLMNList)
		tlv.Opt(c, tlv.TLV(0x54, 7, 112), "TAIList", &m.TAIList, taiList)
		tlv.OptSlice(c, tlv.TLV(0x15, 2, 72), "AllowedNSSAI", &m.AllowedNSSAI, nssai)
		tlv.OptSlice(c, tlv.TLV(0x11, 2, 40), "RejectedNSSAI", &m.RejectedNSSAI, rejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV(0x31, 2, 144), "ConfiguredNSSAI", &m.ConfiguredNSSAI, nssai)
		tlv.Opt(c, tlv.TLV(0x21, 1, 4), "NetworkFeatureSupport", &m.NetworkFeatureSupport, networkFeatureSupport)
		tlv.Opt(c, tlv.TLV(0x50, 2, 2), "PDUSessionStatus", &m.PDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x26, 2, 2), "ReactivationFailed", &m.ReactivationFailed, ie.IDSet)
		tlv.OptSlice(c, tlv.TLV16(0x72, 2, 512), "ReactivationErrors", &m.ReactivationErrors, reactivationErrors)
		tlv.OptSlice(c, tlv.TLV16(0x79, 0, 1712), "LADNInformation", &m.LADNInformation, ladnInformation)
		tlv.Opt(c, tlv.Half(0xB0), "MICOIndication", &m.MICOIndication, micoIndication)
		tlv.Opt(c, tlv.Half(0x90), "NetworkSlicingIndication", &m.NetworkSlicingIndication, networkSlicingIndication)
		tlv.OptSlice(c, tlv.TLV(0x27, 4, 112), "ServiceAreaList", &m.ServiceAreaList, serviceAreas)
		tlv.Opt(c, tlv.TLV(0x5E, 1, 1), "T3512", &m.T3512, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x5D, 1, 1), "Non3GPPDeregistrationTimer", &m.Non3GPPDeregistrationTimer, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x16, 1, 1), "T3502", &m.T3502, ie.Timer)
		tlv.OptSlice(c, tlv.TLV(0x34, 3, 48), "EmergencyNumbers", &m.EmergencyNumbers, ie.EmergencyNumbers)
		tlv.Opt(c, tlv.TLV16(0x7A, 4, tlv.Any), "ExtendedEmergencyNumbers", &m.ExtendedEmergencyNumbers, ie.ExtendedEmergencyNumbers)
		tlv.OptSlice(c, tlv.TLV16(0x73, 17, tlv.Any), "SORTransparentContainer", &m.SORTransparentContainer, steering)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.Opt(c, tlv.Half(0xA0), "NSSAIInclusionMode", &m.NSSAIInclusionMode, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV16(0x76, 0, 8320), "OperatorAccessCategories", &m.OperatorAccessCategories, accessCategories)
		tlv.Opt(c, tlv.TLV(0x51, 1, 1), "NegotiatedDRX", &m.NegotiatedDRX, tlv.U8)
		tlv.Opt(c, tlv.Half(0xD0), "Non3GPPPolicies", &m.Non3GPPPolicies, ie.Non3GPPPolicies)
		tlv.Opt(c, tlv.TLV(0x60, 2, 2), "BearerStatus", &m.BearerStatus, ie.IDSet)
		tlv.OptSlice(c, tlv.TLV(0x6E, 1, 2), "NegotiatedExtendedDRX", &m.NegotiatedExtendedDRX, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x6C, 1, 1), "T3447", &m.T3447, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "T3448", &m.T3448, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV(0x67, 1, 255), "UERadioCapabilityID", &m.UERadioCapabilityID, ie.RadioCapabilityID)
		tlv.Opt(c, tlv.Half(0xE0), "UERadioCapabilityIDDeletion", &m.UERadioCapabilityIDDeletion, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV(0x39, 2, 144), "PendingNSSAI", &m.PendingNSSAI, nssai)
		tlv.OptSlice(c, tlv.TLV16(0x74, 31, tlv.Any), "CipheringKeyData", &m.CipheringKeyData, cipheringKeys)
		tlv.OptSlice(c, tlv.TLV16(0x75, 0, tlv.Any), "CAGInformationList", &m.CAGInformationList, cagList)
		tlv.Opt(c, tlv.TLV(0x1B, 1, 1), "Truncated5GSTMSIConfiguration", &m.Truncated5GSTMSIConfiguration, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x1C, 1, 1), "NegotiatedWUSAssistance", &m.NegotiatedWUSAssistance, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x29, 1, 1), "NegotiatedNBN1DRX", &m.NegotiatedNBN1DRX, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x68, 3, 88), "ExtendedRejectedNSSAI", &m.ExtendedRejectedNSSAI, extendedRejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x33, 1, 1), "NegotiatedPEIPSAssistance", &m.NegotiatedPEIPSAssistance, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x35, 1, 1), "AdditionalRequestResult", &m.AdditionalRequestResult, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x70, 4, 4096), "NSSRGInformation", &m.NSSRGInformation, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x14, 2, 2), "DisasterRoamingWaitRange", &m.DisasterRoamingWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x2C, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x13, 0, 255), "DisasterPLMNs", &m.DisasterPLMNs, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x1D, 7, 112), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 7, 112), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV16(0x71, 0, tlv.Any), "ExtendedCAGInformationList", &m.ExtendedCAGInformationList, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x7C, 6, 3140), "NSAGInformation", &m.NSAGInformation, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x3D, 9, 135), "EquivalentSNPNs", &m.EquivalentSNPNs, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x32, 6, 6), "NID", &m.NID, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x7D, 3, tlv.Any), "Type6IEs", &m.Type6IEs, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x4B, 1, 1), "RANTimingSynchronization", &m.RANTimingSynchronization, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x4C, 0, 144), "AlternativeNSSAI", &m.AlternativeNSSAI, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x4F, 1, 1), "DiscontinuousCoverageMaximumTimeOffset", &m.DiscontinuousCoverageMaximumTimeOffset, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV(0x5B, 21, 255), "SNSSAITimeValidityInformation", &m.SNSSAITimeValidityInformation, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x3C, 1, 4), "UnavailabilityConfiguration", &m.UnavailabilityConfiguration, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x5C, 1, 255), "FeatureAuthorizationIndication", &m.FeatureAuthorizationIndication, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x61, 3, 208), "OnDemandNSSAI", &m.OnDemandNSSAI, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x63, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x64, 1, 1), "NegotiatedLPWUSPSAssistance", &m.NegotiatedLPWUSPSAssistance, tlv.U8)
		tlv.Opt(c, tlv.Half(0x80), "LPWUSStatus", &m.LPWUSStatus, tlv.Nibble)
	}
}

// RegistrationComplete acknowledges a [RegistrationAccept] (TS 24.501 8.2.8).
//
//tlv:message 0x7E43
type RegistrationComplete struct {
	SORTransparentContainer []byte // 17 octets

	Extra []IE
}

func (m *RegistrationComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV16(0x73, 17, 17), "SORTransparentContainer", &m.SORTransparentContainer, steeringAck)
	}
}

// RegistrationReject refuses a [RegistrationRequest] (TS 24.501 8.2.9).
//
//tlv:message 0x7E44
type RegistrationReject struct {
	Cause Cause

	T3346                      *nas.Timer
	T3502                      *nas.Timer
	EAP                        []byte
	RejectedNSSAI              []RejectedSNSSAI
	CAGInformationList         []byte
	ExtendedRejectedNSSAI      []byte
	DisasterReturnWaitRange    []byte // 2 octets
	ExtendedCAGInformationList []byte
	LowerBoundTimer            *nas.Timer3
	ForbiddenForRoaming        *TAIList
	ForbiddenForService        *TAIList
	N3IWFID                    []byte `json:"n3iwfID"`
	TNANInformation            []byte
	ExtendedCause              *uint8
	AccessTechnologyControl    []byte

	Extra []IE
}

func (m *RegistrationReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x5F, 1, 1), "T3346", &m.T3346, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x16, 1, 1), "T3502", &m.T3502, ie.Timer)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.OptSlice(c, tlv.TLV(0x69, 2, 40), "RejectedNSSAI", &m.RejectedNSSAI, rejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV16(0x75, 0, tlv.Any), "CAGInformationList", &m.CAGInformationList, cagList)
		tlv.OptSlice(c, tlv.TLV(0x68, 3, 88), "ExtendedRejectedNSSAI", &m.ExtendedRejectedNSSAI, extendedRejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV(0x2C, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x71, 0, tlv.Any), "ExtendedCAGInformationList", &m.ExtendedCAGInformationList, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x3A, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x1D, 7, 112), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 7, 112), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x3E, 5, 255), "N3IWFID", &m.N3IWFID, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x4D, 1, 255), "TNANInformation", &m.TNANInformation, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x62, 1, 1), "ExtendedCause", &m.ExtendedCause, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x63, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
	}
}
