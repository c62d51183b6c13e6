package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// AttachRequest is sent by a mobile to register with the network (TS 24.301 8.2.4).
//
//tlv:message 0x0741
type AttachRequest struct {
	AttachType          AttachType
	KeySet              nas.KeySet
	Identity            MobileIdentity
	UENetworkCapability nas.EPSCapability
	ESMMessage          []byte // a PDNConnectivityRequest

	OldPTMSISignature               *[3]byte
	AdditionalGUTI                  *identity.GUTI
	LastVisitedTAI                  *identity.TAI
	DRX                             *nas.DRX
	MSNetworkCapability             []byte
	OldLAI                          *identity.LAI
	TMSIStatus                      *nas.TMSIStatus
	Classmark2                      []byte // 3 octets
	Classmark3                      []byte
	SupportedCodecs                 []byte
	AdditionalUpdateType            *AdditionalUpdateType
	VoiceDomainPreference           *nas.VoiceDomainPreference
	DeviceProperties                *nas.DeviceProperties
	OldGUTIMapped                   *bool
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
	DisasterPLMN                    *identity.PLMN

	Extra []IE
}

func (m *AttachRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "AttachType", m, attachRequestOctet)
		tlv.Must(c, tlv.LV(4, 11), "Identity", &m.Identity, mobileIdentity)
		tlv.Must(c, tlv.LV(2, 13), "UENetworkCapability", &m.UENetworkCapability, ie.EPSCapability)
		tlv.Must(c, tlv.LV16(3, tlv.Any), "ESMMessage", &m.ESMMessage, connectivityRequest)
		tlv.Opt(c, tlv.TV(0x19, 3), "OldPTMSISignature", &m.OldPTMSISignature, ie.Signature)
		tlv.Opt(c, tlv.TLV(0x50, 11, 11), "AdditionalGUTI", &m.AdditionalGUTI, guti)
		tlv.Opt(c, tlv.TV(0x52, 5), "LastVisitedTAI", &m.LastVisitedTAI, tai)
		tlv.Opt(c, tlv.TV(0x5C, 2), "DRX", &m.DRX, ie.DRX)
		tlv.OptSlice(c, tlv.TLV(0x31, 2, 8), "MSNetworkCapability", &m.MSNetworkCapability, ie.NetworkCapability)
		tlv.Opt(c, tlv.TV(0x13, 5), "OldLAI", &m.OldLAI, tlv.LAI)
		tlv.Opt(c, tlv.Half(0x90), "TMSIStatus", &m.TMSIStatus, ie.TMSIStatus)
		tlv.OptSlice(c, tlv.TLV(0x11, 3, 3), "Classmark2", &m.Classmark2, ie.Classmark2)
		tlv.OptSlice(c, tlv.TLV(0x20, 0, 32), "Classmark3", &m.Classmark3, ie.Classmark3)
		tlv.OptSlice(c, tlv.TLV(0x40, 3, 255), "SupportedCodecs", &m.SupportedCodecs, ie.SupportedCodecs)
		tlv.Opt(c, tlv.Half(0xF0), "AdditionalUpdateType", &m.AdditionalUpdateType, additionalUpdateType)
		tlv.Opt(c, tlv.TLV(0x5D, 1, 1), "VoiceDomainPreference", &m.VoiceDomainPreference, ie.VoiceDomainPreference)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.Opt(c, tlv.Half(0xE0), "OldGUTIMapped", &m.OldGUTIMapped, ie.HalfFlag)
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
		tlv.Opt(c, tlv.TLV(0x26, 3, 3), "DisasterPLMN", &m.DisasterPLMN, tlv.PLMN)
	}
}

func attachRequestOctet(c *tlv.Codec, m *AttachRequest) {
	c.Octet(0x08)
	tlv.Enum(c, "AttachType", &m.AttachType, 0x07, attachTypeNames)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}

// AttachAccept registers a mobile and offers it a default bearer (TS 24.301 8.2.1).
//
//tlv:message 0x0742
type AttachAccept struct {
	Result     AttachResult
	T3412      nas.Timer
	TAIList    TAIList
	ESMMessage []byte // an ActivateDefaultEPSBearerContextRequest

	GUTI                        *identity.GUTI
	LAI                         *identity.LAI
	Identity                    *nas.MobileIdentity
	Cause                       *Cause
	T3402                       *nas.Timer
	T3423                       *nas.Timer
	EquivalentPLMNs             []identity.PLMN
	EmergencyNumbers            []nas.EmergencyNumber
	NetworkFeatureSupport       *NetworkFeatureSupport
	AdditionalUpdateResult      *AdditionalUpdateResult
	ExtendedT3412               *nas.Timer3
	T3324                       *nas.Timer
	ExtendedDRX                 *nas.ExtendedDRX
	DCNID                       *uint16 `json:"dcnID"` // the dedicated core network
	SMSServicesStatus           *uint8
	Non3GPPPolicies             *nas.Non3GPPPolicies
	T3448                       *nas.Timer
	NetworkPolicy               *uint8
	T3447                       *nas.Timer3
	ExtendedEmergencyNumbers    *nas.ExtendedEmergencyNumbers
	CipheringKeyData            []byte
	UERadioCapabilityID         []byte
	UERadioCapabilityIDDeletion *uint8
	NegotiatedWUSAssistance     *uint8
	NegotiatedNBS1DRX           *uint8
	NegotiatedIMSIOffset        []byte // 2 octets
	ForbiddenForRoaming         *TAIList
	ForbiddenForService         *TAIList
	UnavailabilityConfiguration []byte
	AccessTechnologyControl     []byte
	StoreAndForward             []byte
	DisasterRoamingWaitRange    []byte // 2 octets
	DisasterReturnWaitRange     []byte // 2 octets
	DisasterPLMNs               []byte

	Extra []IE
}

func (m *AttachAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Result", &m.Result, attachResult)
		tlv.Must(c, tlv.V(1), "T3412", &m.T3412, ie.Timer)
		tlv.Must(c, tlv.LV(6, 96), "TAIList", &m.TAIList, taiList)
		tlv.Must(c, tlv.LV16(3, tlv.Any), "ESMMessage", &m.ESMMessage, bearerRequest)
		tlv.Opt(c, tlv.TLV(0x50, 11, 11), "GUTI", &m.GUTI, guti)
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
		tlv.Opt(c, tlv.TLV(0x1D, 6, 96), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 6, 96), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x1F, 1, 7), "UnavailabilityConfiguration", &m.UnavailabilityConfiguration, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x20, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 255), "StoreAndForward", &m.StoreAndForward, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x22, 2, 2), "DisasterRoamingWaitRange", &m.DisasterRoamingWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x24, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x25, 0, 255), "DisasterPLMNs", &m.DisasterPLMNs, tlv.Octets)
	}
}

// AttachComplete acknowledges an [AttachAccept] (TS 24.301 8.2.2).
//
//tlv:message 0x0743
type AttachComplete struct {
	ESMMessage []byte // an ActivateDefaultEPSBearerContextAccept

	Extra []IE
}

func (m *AttachComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV16(3, tlv.Any), "ESMMessage", &m.ESMMessage, bearerAccept)
	}
}

// AttachReject refuses an [AttachRequest] (TS 24.301 8.2.3).
//
//tlv:message 0x0744
type AttachReject struct {
	Cause Cause

	ESMMessage              []byte // a PDNConnectivityReject
	T3346                   *nas.Timer
	T3402                   *nas.Timer
	ExtendedCause           *uint8
	LowerBoundTimer         *nas.Timer3
	ForbiddenForRoaming     *TAIList
	ForbiddenForService     *TAIList
	AccessTechnologyControl []byte
	StoreAndForward         []byte

	Extra []IE
}

func (m *AttachReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.OptSlice(c, tlv.TLV16(0x78, 3, tlv.Any), "ESMMessage", &m.ESMMessage, connectivityReject)
		tlv.Opt(c, tlv.TLV(0x5F, 1, 1), "T3346", &m.T3346, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x16, 1, 1), "T3402", &m.T3402, ie.Timer)
		tlv.Opt(c, tlv.Half(0xA0), "ExtendedCause", &m.ExtendedCause, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x1C, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x1D, 6, 96), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 6, 96), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x20, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 255), "StoreAndForward", &m.StoreAndForward, tlv.Octets)
	}
}
