package nas

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// RoutingAreaUpdateRequest is sent by a mobile to register in a routing area, and
// in a combined update in its location area too (TS 24.008 9.4.14).
//
//tlv:message 0x0808
type RoutingAreaUpdateRequest struct {
	UpdateType            RoutingUpdateType
	FollowOnRequest       bool
	KeySequence           uint8 // 0 to 6, or NoKey
	OldRAI                identity.RAI
	RadioAccessCapability []byte // mandatory: 1 to 51 octets

	OldPTMSISignature       *[3]byte
	ReadyTimer              *Timer
	DRX                     *DRX
	TMSIStatus              *TMSIStatus
	PTMSI                   *identity.TMSI
	MSNetworkCapability     []byte // up to 8 octets
	PDPContextStatus        *PDPContextStatus
	PSLCSCapability         []byte `json:"psLCSCapability"` // 1 octet
	MBMSContextStatus       []byte // up to 16 octets
	UENetworkCapability     []byte
	AdditionalPTMSI         *identity.TMSI // the additional mobile identity
	AdditionalOldRAI        *identity.RAI
	Classmark2              []byte // 3 octets
	Classmark3              []byte // up to 32 octets
	SupportedCodecs         []byte // 3 octets or more
	VoiceDomainPreference   *VoiceDomainPreference
	PTMSIType               *PTMSIType
	DeviceProperties        *DeviceProperties
	MSNetworkFeatureSupport *MSNetworkFeatureSupport
	OldLAI                  *identity.LAI
	AdditionalUpdateType    *AdditionalUpdateType
	NRIContainer            *uint16 // bits 23 to 14 of the TMSI: 0 to 1023
	T3324                   *Timer  // the active time before power saving
	ExtendedT3312           *Timer3 // the periodic updating timer
	ExtendedDRX             *ExtendedDRX

	Extra []IE
}

func (m *RoutingAreaUpdateRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "UpdateType", m, routingUpdateOctet)
		tlv.Must(c, tlv.V(6), "OldRAI", &m.OldRAI, tlv.RAI)
		tlv.Must(c, tlv.LV(1, 51), "RadioAccessCapability", &m.RadioAccessCapability, radioCapability)
		tlv.Opt(c, tlv.TV(0x19, 3), "OldPTMSISignature", &m.OldPTMSISignature, signature)
		tlv.Opt(c, tlv.TV(0x17, 1), "ReadyTimer", &m.ReadyTimer, timer)
		tlv.Opt(c, tlv.TV(0x27, 2), "DRX", &m.DRX, drx)
		tlv.Opt(c, tlv.Half(0x90), "TMSIStatus", &m.TMSIStatus, tmsiStatus)
		tlv.Opt(c, tlv.TLV(0x18, 5, 5), "PTMSI", &m.PTMSI, tmsi)
		tlv.OptSlice(c, tlv.TLV(0x31, 0, 8), "MSNetworkCapability", &m.MSNetworkCapability, networkCapability)
		tlv.Opt(c, tlv.TLV(0x32, 2, 2), "PDPContextStatus", &m.PDPContextStatus, pdpContextStatus)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 1), "PSLCSCapability", &m.PSLCSCapability, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x35, 0, 16), "MBMSContextStatus", &m.MBMSContextStatus, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x58, 0, 255), "UENetworkCapability", &m.UENetworkCapability, lteCapability)
		tlv.Opt(c, tlv.TLV(0x1A, 5, 5), "AdditionalPTMSI", &m.AdditionalPTMSI, tmsi)
		tlv.Opt(c, tlv.TLV(0x1B, 6, 6), "AdditionalOldRAI", &m.AdditionalOldRAI, tlv.RAI)
		tlv.OptSlice(c, tlv.TLV(0x11, 3, 3), "Classmark2", &m.Classmark2, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x20, 0, 32), "Classmark3", &m.Classmark3, classmark3)
		tlv.OptSlice(c, tlv.TLV(0x40, 3, 255), "SupportedCodecs", &m.SupportedCodecs, supportedCodecs)
		tlv.Opt(c, tlv.TLV(0x5D, 1, 1), "VoiceDomainPreference", &m.VoiceDomainPreference, voiceDomainPreference)
		tlv.Opt(c, tlv.Half(0xE0), "PTMSIType", &m.PTMSIType, ptmsiType)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, deviceProperties)
		tlv.Opt(c, tlv.Half(0xC0), "MSNetworkFeatureSupport", &m.MSNetworkFeatureSupport, msNetworkFeatureSupport)
		tlv.Opt(c, tlv.TLV(0x14, 5, 5), "OldLAI", &m.OldLAI, tlv.LAI)
		tlv.Opt(c, tlv.Half(0xF0), "AdditionalUpdateType", &m.AdditionalUpdateType, additionalUpdateType)
		tlv.Opt(c, tlv.TLV(0x10, 2, 2), "NRIContainer", &m.NRIContainer, nriContainer)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, timer)
		tlv.Opt(c, tlv.TLV(0x39, 1, 1), "ExtendedT3312", &m.ExtendedT3312, timer3)
		tlv.Opt(c, tlv.TLV(0x6E, 1, 1), "ExtendedDRX", &m.ExtendedDRX, extendedDRX)
	}
}

func routingUpdateOctet(c *tlv.Codec, m *RoutingAreaUpdateRequest) {
	c.Octet(0x80)
	tlv.Bits(c, "KeySequence", &m.KeySequence, 0x70)
	c.Bit(&m.FollowOnRequest, 0x08)
	tlv.Enum(c, "UpdateType", &m.UpdateType, 0x07, routingUpdateTypeNames)
}
