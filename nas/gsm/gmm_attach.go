package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// AttachRequest is sent by a mobile to register for GPRS (TS 24.008 9.4.1).
//
//tlv:message 0x0801
type AttachRequest struct {
	MSNetworkCapability   []byte // mandatory: 1 to 8 octets
	AttachType            AttachType
	FollowOnRequest       bool
	KeySequence           uint8 // 0 to 6, or nas.NoKey
	DRX                   nas.DRX
	Identity              nas.MobileIdentity
	OldRAI                identity.RAI
	RadioAccessCapability []byte // mandatory: 1 to 51 octets

	OldPTMSISignature       *[3]byte
	ReadyTimer              *nas.Timer
	TMSIStatus              *nas.TMSIStatus
	PSLCSCapability         []byte `json:"psLCSCapability"` // 1 octet
	Classmark2              []byte // 3 octets
	Classmark3              []byte // up to 32 octets
	SupportedCodecs         []byte // 3 octets or more
	UENetworkCapability     []byte
	AdditionalPTMSI         *identity.TMSI // the additional mobile identity
	AdditionalOldRAI        *identity.RAI
	VoiceDomainPreference   *nas.VoiceDomainPreference
	DeviceProperties        *nas.DeviceProperties
	PTMSIType               *nas.PTMSIType
	MSNetworkFeatureSupport *nas.MSNetworkFeatureSupport
	OldLAI                  *identity.LAI
	AdditionalUpdateType    *nas.AdditionalUpdateType
	NRIContainer            *uint16     // bits 23 to 14 of the TMSI: 0 to 1023
	T3324                   *nas.Timer  // the active time before power saving
	ExtendedT3312           *nas.Timer3 // the periodic updating timer
	ExtendedDRX             *nas.ExtendedDRX

	Extra []IE
}

func (m *AttachRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 8), "MSNetworkCapability", &m.MSNetworkCapability, ie.NetworkCapability)
		tlv.Must(c, tlv.Packed(1), "AttachType", m, attachOctet)
		tlv.Must(c, tlv.V(2), "DRX", &m.DRX, ie.DRX)
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
		tlv.Must(c, tlv.V(6), "OldRAI", &m.OldRAI, tlv.RAI)
		tlv.Must(c, tlv.LV(1, 51), "RadioAccessCapability", &m.RadioAccessCapability, ie.RadioCapability)
		tlv.Opt(c, tlv.TV(0x19, 3), "OldPTMSISignature", &m.OldPTMSISignature, ie.Signature)
		tlv.Opt(c, tlv.TV(0x17, 1), "ReadyTimer", &m.ReadyTimer, ie.Timer)
		tlv.Opt(c, tlv.Half(0x90), "TMSIStatus", &m.TMSIStatus, ie.TMSIStatus)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 1), "PSLCSCapability", &m.PSLCSCapability, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x11, 3, 3), "Classmark2", &m.Classmark2, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x20, 0, 32), "Classmark3", &m.Classmark3, ie.Classmark3)
		tlv.OptSlice(c, tlv.TLV(0x40, 3, 255), "SupportedCodecs", &m.SupportedCodecs, ie.SupportedCodecs)
		tlv.OptSlice(c, tlv.TLV(0x58, 0, 255), "UENetworkCapability", &m.UENetworkCapability, ie.LTECapability)
		tlv.Opt(c, tlv.TLV(0x1A, 5, 5), "AdditionalPTMSI", &m.AdditionalPTMSI, ie.TMSI)
		tlv.Opt(c, tlv.TLV(0x1B, 6, 6), "AdditionalOldRAI", &m.AdditionalOldRAI, tlv.RAI)
		tlv.Opt(c, tlv.TLV(0x5D, 1, 1), "VoiceDomainPreference", &m.VoiceDomainPreference, ie.VoiceDomainPreference)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.Opt(c, tlv.Half(0xE0), "PTMSIType", &m.PTMSIType, ie.PTMSIType)
		tlv.Opt(c, tlv.Half(0xC0), "MSNetworkFeatureSupport", &m.MSNetworkFeatureSupport, ie.MSNetworkFeatureSupport)
		tlv.Opt(c, tlv.TLV(0x14, 5, 5), "OldLAI", &m.OldLAI, tlv.LAI)
		tlv.Opt(c, tlv.Half(0xF0), "AdditionalUpdateType", &m.AdditionalUpdateType, ie.AdditionalUpdateType)
		tlv.Opt(c, tlv.TLV(0x10, 2, 2), "NRIContainer", &m.NRIContainer, ie.NRIContainer)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x39, 1, 1), "ExtendedT3312", &m.ExtendedT3312, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x6E, 1, 1), "ExtendedDRX", &m.ExtendedDRX, ie.ExtendedDRX)
	}
}

func attachOctet(c *tlv.Codec, m *AttachRequest) {
	c.Octet(0x80)
	tlv.Enum(c, "AttachType", &m.AttachType, 0x07, attachTypeNames)
	c.Bit(&m.FollowOnRequest, 0x08)
	tlv.Bits(c, "KeySequence", &m.KeySequence, 0x70)
}

// AttachAccept is sent by the network when it has registered a mobile for GPRS
// (TS 24.008 9.4.2).
//
//tlv:message 0x0802
type AttachAccept struct {
	Result          AttachResult
	ForceToStandby  nas.Standby `json:",omitzero"`
	FollowOnProceed bool        // sent as a 0 bit
	T3312           nas.Timer   // the periodic updating timer
	SMSPriority     uint8       // the radio priority, from 1, the highest, to 4
	TOM8Priority    uint8       // the same, for location services
	RAI             identity.RAI

	PTMSISignature                  *[3]byte
	ReadyTimer                      *nas.Timer
	PTMSI                           *identity.TMSI      // the allocated P-TMSI
	Identity                        *nas.MobileIdentity // a new TMSI, or the IMSI to withdraw the old one
	Cause                           *nas.Cause          // why a combined attach registered for GPRS only
	T3302                           *nas.Timer          // the wait after failed attempts
	CellNotification                bool
	EquivalentPLMNs                 []identity.PLMN // 1 to 15
	NetworkFeatureSupport           *nas.NetworkFeatureSupport
	EmergencyNumbers                []nas.EmergencyNumber
	RequestedMSInformation          *nas.RequestedMSInformation
	T3319                           *nas.Timer
	T3323                           *nas.Timer
	ExtendedT3312                   *nas.Timer3 // replaces T3312
	AdditionalNetworkFeatureSupport *nas.AdditionalNetworkFeatureSupport
	T3324                           *nas.Timer // the active time before power saving
	ExtendedDRX                     *nas.ExtendedDRX
	UserPlaneIntegrity              *nas.UserPlaneIntegrity
	ReplayedMSNetworkCapability     []byte         // up to 8 octets
	ReplayedRadioAccessCapability   []byte         // up to 50 octets
	DCNID                           *uint16        `json:"dcnID"` // the dedicated core network
	OperatorPLMN                    *identity.PLMN // of the core network operator
	Non3GPPPolicies                 *nas.Non3GPPPolicies

	Extra []IE
}

func (m *AttachAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "Result", m, attachResultOctet)
		tlv.Must(c, tlv.V(1), "T3312", &m.T3312, ie.Timer)
		tlv.Must(c, tlv.Packed(1), "SMSPriority", m, priorityOctet)
		tlv.Must(c, tlv.V(6), "RAI", &m.RAI, tlv.RAI)
		tlv.Opt(c, tlv.TV(0x19, 3), "PTMSISignature", &m.PTMSISignature, ie.Signature)
		tlv.Opt(c, tlv.TV(0x17, 1), "ReadyTimer", &m.ReadyTimer, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x18, 5, 5), "PTMSI", &m.PTMSI, ie.TMSI)
		tlv.Opt(c, tlv.TLV(0x23, 1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
		tlv.Opt(c, tlv.TV(0x25, 1), "Cause", &m.Cause, ie.Cause)
		tlv.Opt(c, tlv.TLV(0x2A, 1, 1), "T3302", &m.T3302, ie.Timer)
		tlv.Flag(c, 0x8C, "CellNotification", &m.CellNotification)
		tlv.OptSlice(c, tlv.TLV(0x4A, 3, 45), "EquivalentPLMNs", &m.EquivalentPLMNs, ie.PLMNList)
		tlv.Opt(c, tlv.Half(0xB0), "NetworkFeatureSupport", &m.NetworkFeatureSupport, ie.NetworkFeatureSupport)
		tlv.OptSlice(c, tlv.TLV(0x34, 3, 48), "EmergencyNumbers", &m.EmergencyNumbers, ie.EmergencyNumbers)
		tlv.Opt(c, tlv.Half(0xA0), "RequestedMSInformation", &m.RequestedMSInformation, ie.RequestedMSInformation)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "T3319", &m.T3319, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x38, 1, 1), "T3323", &m.T3323, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x39, 1, 1), "ExtendedT3312", &m.ExtendedT3312, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x66, 1, 1), "AdditionalNetworkFeatureSupport", &m.AdditionalNetworkFeatureSupport, ie.AdditionalNetworkFeatureSupport)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x6E, 1, 1), "ExtendedDRX", &m.ExtendedDRX, ie.ExtendedDRX)
		tlv.Opt(c, tlv.Half(0xC0), "UserPlaneIntegrity", &m.UserPlaneIntegrity, ie.UserPlaneIntegrity)
		tlv.OptSlice(c, tlv.TLV(0x31, 0, 8), "ReplayedMSNetworkCapability", &m.ReplayedMSNetworkCapability, ie.NetworkCapability)
		tlv.OptSlice(c, tlv.TLV(0x33, 0, 50), "ReplayedRadioAccessCapability", &m.ReplayedRadioAccessCapability, ie.RadioCapability)
		tlv.Opt(c, tlv.TLV(0x65, 2, 2), "DCNID", &m.DCNID, tlv.U16)
		tlv.Opt(c, tlv.TLV(0x63, 3, 3), "OperatorPLMN", &m.OperatorPLMN, tlv.PLMN)
		tlv.Opt(c, tlv.Half(0xD0), "Non3GPPPolicies", &m.Non3GPPPolicies, ie.Non3GPPPolicies)
	}
}

func attachResultOctet(c *tlv.Codec, m *AttachAccept) {
	c.Octet(0x80)
	tlv.Enum(c, "Result", &m.Result, 0x07, attachResultNames)
	tlv.Enum(c, "ForceToStandby", &m.ForceToStandby, 0x70, standbyNames)
	noFollowOn := !m.FollowOnProceed
	if c.Bit(&noFollowOn, 0x08); c.OK() && c.Mode() != tlv.Encoding {
		m.FollowOnProceed = !noFollowOn
	}
}

func priorityOctet(c *tlv.Codec, m *AttachAccept) {
	c.Octet(0x88)
	tlv.Bits(c, "SMSPriority", &m.SMSPriority, 0x07)
	tlv.Bits(c, "TOM8Priority", &m.TOM8Priority, 0x70)
}

// AttachComplete acknowledges a new P-TMSI or TMSI, or answers what the [AttachAccept]
// asked for (TS 24.008 9.4.3).
//
//tlv:message 0x0803
type AttachComplete struct {
	InterRATHandoverInfo []byte // 1 to 248 octets: InterRATHandoverInfo of TS 25.331
	EUTRANHandoverInfo   []byte // 1 to 255 octets: UE-EUTRA-Capability of TS 36.331

	Extra []IE
}

func (m *AttachComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 248), "InterRATHandoverInfo", &m.InterRATHandoverInfo, ie.InterRATInfo)
		tlv.OptSlice(c, tlv.TLV(0x2B, 1, 255), "EUTRANHandoverInfo", &m.EUTRANHandoverInfo, ie.EUTRANInfo)
	}
}

// AttachReject refuses an [AttachRequest] (TS 24.008 9.4.4).
//
//tlv:message 0x0804
type AttachReject struct {
	Cause nas.Cause

	T3302 *nas.Timer // the wait after failed attempts
	T3346 *nas.Timer // how long to back off after nas.CauseCongestion

	Extra []IE
}

func (m *AttachReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
		tlv.Opt(c, tlv.TLV(0x2A, 1, 1), "T3302", &m.T3302, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x3A, 1, 1), "T3346", &m.T3346, ie.Timer)
	}
}
