package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// TrackingAreaUpdateRequest is sent by a mobile that has moved, or whose periodic
// timer has run out (TS 24.301 8.2.29).
//
//tlv:message 0x0748
type TrackingAreaUpdateRequest struct {
	UpdateType UpdateType
	Active     bool // the mobile asks for radio bearers
	KeySet     nas.KeySet
	OldGUTI    identity.GUTI

	NonCurrentKeySet                *nas.KeySet
	GPRSKeySequence                 *uint8
	OldPTMSISignature               *[3]byte
	AdditionalGUTI                  *identity.GUTI
	NonceUE                         *[4]byte
	UENetworkCapability             *nas.EPSCapability
	LastVisitedTAI                  *identity.TAI
	DRX                             *nas.DRX
	RadioCapabilityUpdateNeeded     *bool
	BearerStatus                    *nas.IDSet // the active EPS bearers
	MSNetworkCapability             []byte
	OldLAI                          *identity.LAI
	TMSIStatus                      *nas.TMSIStatus
	Classmark2                      []byte // 3 octets
	Classmark3                      []byte
	SupportedCodecs                 []byte
	AdditionalUpdateType            *AdditionalUpdateType
	VoiceDomainPreference           *nas.VoiceDomainPreference
	OldGUTIMapped                   *bool
	DeviceProperties                *nas.DeviceProperties
	MSNetworkFeatureSupport         *nas.MSNetworkFeatureSupport
	NRIContainer                    *uint16
	T3324                           *nas.Timer
	ExtendedT3412                   *nas.Timer3
	ExtendedDRX                     *nas.ExtendedDRX
	UEAdditionalSecurityCapability  *AdditionalSecurityCapability
	UEStatus                        *uint8
	AdditionalInformationRequested  *uint8
	N1UENetworkCapability           []byte `json:"n1UENetworkCapability"`
	UERadioCapabilityIDAvailability *uint8
	RequestedWUSAssistance          *uint8
	NBS1DRX                         *uint8 `json:"nbs1DRX"`
	RequestedIMSIOffset             []byte // 2 octets
	UERequestType                   *uint8
	PagingRestriction               []byte
	UnavailabilityInformation       []byte
	DisasterPLMN                    *identity.PLMN

	Extra []IE
}

func (m *TrackingAreaUpdateRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "UpdateType", m, trackingAreaUpdateRequestOctet)
		tlv.Must(c, tlv.LV(11, 11), "OldGUTI", &m.OldGUTI, guti)
		tlv.Opt(c, tlv.Half(0xB0), "NonCurrentKeySet", &m.NonCurrentKeySet, ie.HalfKeySet)
		tlv.Opt(c, tlv.Half(0x80), "GPRSKeySequence", &m.GPRSKeySequence, tlv.Nibble)
		tlv.Opt(c, tlv.TV(0x19, 3), "OldPTMSISignature", &m.OldPTMSISignature, ie.Signature)
		tlv.Opt(c, tlv.TLV(0x50, 11, 11), "AdditionalGUTI", &m.AdditionalGUTI, guti)
		tlv.Opt(c, tlv.TV(0x55, 4), "NonceUE", &m.NonceUE, ie.Array4)
		tlv.Opt(c, tlv.TLV(0x58, 2, 13), "UENetworkCapability", &m.UENetworkCapability, ie.EPSCapability)
		tlv.Opt(c, tlv.TV(0x52, 5), "LastVisitedTAI", &m.LastVisitedTAI, tai)
		tlv.Opt(c, tlv.TV(0x5C, 2), "DRX", &m.DRX, ie.DRX)
		tlv.Opt(c, tlv.Half(0xA0), "RadioCapabilityUpdateNeeded", &m.RadioCapabilityUpdateNeeded, ie.HalfFlag)
		tlv.Opt(c, tlv.TLV(0x57, 2, 2), "BearerStatus", &m.BearerStatus, ie.IDSet)
		tlv.OptSlice(c, tlv.TLV(0x31, 2, 8), "MSNetworkCapability", &m.MSNetworkCapability, ie.NetworkCapability)
		tlv.Opt(c, tlv.TV(0x13, 5), "OldLAI", &m.OldLAI, tlv.LAI)
		tlv.Opt(c, tlv.Half(0x90), "TMSIStatus", &m.TMSIStatus, ie.TMSIStatus)
		tlv.OptSlice(c, tlv.TLV(0x11, 3, 3), "Classmark2", &m.Classmark2, ie.Classmark2)
		tlv.OptSlice(c, tlv.TLV(0x20, 0, 32), "Classmark3", &m.Classmark3, ie.Classmark3)
		tlv.OptSlice(c, tlv.TLV(0x40, 3, 255), "SupportedCodecs", &m.SupportedCodecs, ie.SupportedCodecs)
		tlv.Opt(c, tlv.Half(0xF0), "AdditionalUpdateType", &m.AdditionalUpdateType, additionalUpdateType)
		tlv.Opt(c, tlv.TLV(0x5D, 1, 1), "VoiceDomainPreference", &m.VoiceDomainPreference, ie.VoiceDomainPreference)
		tlv.Opt(c, tlv.Half(0xE0), "OldGUTIMapped", &m.OldGUTIMapped, ie.HalfFlag)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.Opt(c, tlv.Half(0xC0), "MSNetworkFeatureSupport", &m.MSNetworkFeatureSupport, ie.MSNetworkFeatureSupport)
		tlv.Opt(c, tlv.TLV(0x10, 2, 2), "NRIContainer", &m.NRIContainer, ie.NRIContainer)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x5E, 1, 1), "ExtendedT3412", &m.ExtendedT3412, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x6E, 1, 1), "ExtendedDRX", &m.ExtendedDRX, ie.ExtendedDRX)
		tlv.Opt(c, tlv.TLV(0x6F, 4, 4), "UEAdditionalSecurityCapability", &m.UEAdditionalSecurityCapability, additionalSecurityCapability)
		tlv.Opt(c, tlv.TLV(0x6D, 1, 1), "UEStatus", &m.UEStatus, tlv.U8)
		tlv.Opt(c, tlv.TV(0x17, 1), "AdditionalInformationRequested", &m.AdditionalInformationRequested, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x32, 1, 13), "N1UENetworkCapability", &m.N1UENetworkCapability, n1Capability)
		tlv.Opt(c, tlv.TLV(0x34, 1, 1), "UERadioCapabilityIDAvailability", &m.UERadioCapabilityIDAvailability, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x35, 1, 1), "RequestedWUSAssistance", &m.RequestedWUSAssistance, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x36, 1, 1), "NBS1DRX", &m.NBS1DRX, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x38, 2, 2), "RequestedIMSIOffset", &m.RequestedIMSIOffset, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x29, 1, 1), "UERequestType", &m.UERequestType, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 3), "PagingRestriction", &m.PagingRestriction, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x30, 1, 7), "UnavailabilityInformation", &m.UnavailabilityInformation, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x26, 3, 3), "DisasterPLMN", &m.DisasterPLMN, tlv.PLMN)
	}
}

func trackingAreaUpdateRequestOctet(c *tlv.Codec, m *TrackingAreaUpdateRequest) {
	c.Octet(0)
	tlv.Enum(c, "UpdateType", &m.UpdateType, 0x07, updateTypeNames)
	c.Bit(&m.Active, 0x08)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}

// TrackingAreaUpdateAccept registers a mobile in a list of tracking areas
// (TS 24.301 8.2.26).
//
//tlv:message 0x0749
type TrackingAreaUpdateAccept struct {
	Result UpdateResult

	T3412                                *nas.Timer
	GUTI                                 *identity.GUTI
	TAIList                              *TAIList
	BearerStatus                         *nas.IDSet // the active EPS bearers
	LAI                                  *identity.LAI
	Identity                             *nas.MobileIdentity
	Cause                                *Cause
	T3402                                *nas.Timer
	T3423                                *nas.Timer
	EquivalentPLMNs                      []identity.PLMN
	EmergencyNumbers                     []nas.EmergencyNumber
	NetworkFeatureSupport                *NetworkFeatureSupport
	AdditionalUpdateResult               *AdditionalUpdateResult
	ExtendedT3412                        *nas.Timer3
	T3324                                *nas.Timer
	ExtendedDRX                          *nas.ExtendedDRX
	HeaderCompressionConfigurationStatus []byte  // 2 octets
	DCNID                                *uint16 `json:"dcnID"` // the dedicated core network
	SMSServicesStatus                    *uint8
	Non3GPPPolicies                      *nas.Non3GPPPolicies
	T3448                                *nas.Timer
	NetworkPolicy                        *uint8
	T3447                                *nas.Timer3
	ExtendedEmergencyNumbers             *nas.ExtendedEmergencyNumbers
	CipheringKeyData                     []byte
	UERadioCapabilityID                  []byte
	UERadioCapabilityIDDeletion          *uint8
	NegotiatedWUSAssistance              *uint8
	NegotiatedNBS1DRX                    *uint8
	NegotiatedIMSIOffset                 []byte // 2 octets
	EPSAdditionalRequestResult           *uint8
	ForbiddenForRoaming                  *TAIList
	ForbiddenForService                  *TAIList
	MaximumTimeOffset                    *nas.Timer3
	UnavailabilityConfiguration          []byte
	AccessTechnologyControl              []byte
	StoreAndForward                      []byte
	DisasterRoamingWaitRange             []byte // 2 octets
	DisasterReturnWaitRange              []byte // 2 octets
	DisasterPLMNs                        []byte

	Extra []IE
}

func (m *TrackingAreaUpdateAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Result", &m.Result, updateResult)
		tlv.Opt(c, tlv.TV(0x5A, 1), "T3412", &m.T3412, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x50, 11, 11), "GUTI", &m.GUTI, guti)
		tlv.Opt(c, tlv.TLV(0x54, 6, 96), "TAIList", &m.TAIList, taiList)
		tlv.Opt(c, tlv.TLV(0x57, 2, 2), "BearerStatus", &m.BearerStatus, ie.IDSet)
		tlv.Opt(c, tlv.TV(0x13, 5), "LAI", &m.LAI, tlv.LAI)
		tlv.Opt(c, tlv.TLV(0x23, 5, 8), "Identity", &m.Identity, ie.MobileIdentity)
		tlv.Opt(c, tlv.TV(0x53, 1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TV(0x17, 1), "T3402", &m.T3402, ie.Timer)
		tlv.Opt(c, tlv.TV(0x59, 1), "T3423", &m.T3423, ie.Timer)
		tlv.OptSlice(c, tlv.TLV(0x4A, 3, 45), "EquivalentPLMNs", &m.EquivalentPLMNs, ie.PLMNList)
		tlv.OptSlice(c, tlv.TLV(0x34, 3, 48), "EmergencyNumbers", &m.EmergencyNumbers, ie.EmergencyNumbers)
		tlv.Opt(c, tlv.TLV(0x64, 1, 3), "NetworkFeatureSupport", &m.NetworkFeatureSupport, networkFeatureSupport)
		tlv.Opt(c, tlv.Half(0xF0), "AdditionalUpdateResult", &m.AdditionalUpdateResult, additionalUpdateResult)
		tlv.Opt(c, tlv.TLV(0x5E, 1, 1), "ExtendedT3412", &m.ExtendedT3412, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x6E, 1, 1), "ExtendedDRX", &m.ExtendedDRX, ie.ExtendedDRX)
		tlv.OptSlice(c, tlv.TLV(0x68, 2, 2), "HeaderCompressionConfigurationStatus", &m.HeaderCompressionConfigurationStatus, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x65, 2, 2), "DCNID", &m.DCNID, tlv.U16)
		tlv.Opt(c, tlv.Half(0xE0), "SMSServicesStatus", &m.SMSServicesStatus, tlv.Nibble)
		tlv.Opt(c, tlv.Half(0xD0), "Non3GPPPolicies", &m.Non3GPPPolicies, ie.Non3GPPPolicies)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "T3448", &m.T3448, ie.Timer)
		tlv.Opt(c, tlv.Half(0xC0), "NetworkPolicy", &m.NetworkPolicy, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x6C, 1, 1), "T3447", &m.T3447, ie.Timer3)
		tlv.Opt(c, tlv.TLV16(0x7A, 4, tlv.Any), "ExtendedEmergencyNumbers", &m.ExtendedEmergencyNumbers, ie.ExtendedEmergencyNumbers)
		tlv.OptSlice(c, tlv.TLV16(0x7C, 32, 2288), "CipheringKeyData", &m.CipheringKeyData, cipheringKeys)
		tlv.OptSlice(c, tlv.TLV(0x66, 1, 255), "UERadioCapabilityID", &m.UERadioCapabilityID, ie.RadioCapabilityID)
		tlv.Opt(c, tlv.Half(0xB0), "UERadioCapabilityIDDeletion", &m.UERadioCapabilityIDDeletion, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x35, 1, 1), "NegotiatedWUSAssistance", &m.NegotiatedWUSAssistance, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x36, 1, 1), "NegotiatedNBS1DRX", &m.NegotiatedNBS1DRX, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x38, 2, 2), "NegotiatedIMSIOffset", &m.NegotiatedIMSIOffset, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "EPSAdditionalRequestResult", &m.EPSAdditionalRequestResult, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x1D, 6, 96), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 6, 96), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.Opt(c, tlv.TLV(0x39, 1, 1), "MaximumTimeOffset", &m.MaximumTimeOffset, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV(0x1F, 1, 7), "UnavailabilityConfiguration", &m.UnavailabilityConfiguration, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x20, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 255), "StoreAndForward", &m.StoreAndForward, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x22, 2, 2), "DisasterRoamingWaitRange", &m.DisasterRoamingWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x24, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x25, 0, 255), "DisasterPLMNs", &m.DisasterPLMNs, tlv.Octets)
	}
}

// TrackingAreaUpdateComplete acknowledges a new GUTI or TMSI (TS 24.301 8.2.27).
//
//tlv:message 0x074A
type TrackingAreaUpdateComplete struct {
	Extra []IE
}

func (m *TrackingAreaUpdateComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}

// TrackingAreaUpdateReject refuses a [TrackingAreaUpdateRequest] (TS 24.301 8.2.28).
//
//tlv:message 0x074B
type TrackingAreaUpdateReject struct {
	Cause Cause

	T3346                   *nas.Timer
	ExtendedCause           *uint8
	LowerBoundTimer         *nas.Timer3
	ForbiddenForRoaming     *TAIList
	ForbiddenForService     *TAIList
	AccessTechnologyControl []byte
	StoreAndForward         []byte
	DisasterReturnWaitRange []byte // 2 octets

	Extra []IE
}

func (m *TrackingAreaUpdateReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x5F, 1, 1), "T3346", &m.T3346, ie.Timer)
		tlv.Opt(c, tlv.Half(0xA0), "ExtendedCause", &m.ExtendedCause, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x1C, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x1D, 6, 96), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 6, 96), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x20, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 255), "StoreAndForward", &m.StoreAndForward, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x24, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
	}
}
