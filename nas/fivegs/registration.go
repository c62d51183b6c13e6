package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// RegistrationRequest is sent by a mobile to register with the network, at first,
// after a move or periodically (TS 24.501 8.2.6).
//
//tlv:message 0x7E41
type RegistrationRequest struct {
	RegistrationType RegistrationType
	FollowOnRequest  bool
	KeySet           nas.KeySet
	Identity         MobileIdentity

	NonCurrentKeySet                *nas.KeySet
	Capability                      []byte
	UESecurityCapability            *SecurityCapability
	RequestedNSSAI                  []SNSSAI
	LastVisitedTAI                  *identity.TAI5G
	S1UENetworkCapability           *nas.EPSCapability `json:"s1UENetworkCapability"`
	UplinkDataStatus                *nas.IDSet         // the sessions that have data to send
	PDUSessionStatus                *nas.IDSet         // the active sessions
	MICOIndication                  *MICOIndication
	UEStatus                        *uint8
	AdditionalGUTI                  *identity.GUTI5G
	AllowedPDUSessionStatus         *nas.IDSet
	DataCentric                     *bool // the UE's usage setting
	RequestedDRX                    *uint8
	EPSNASMessage                   []byte `json:"epsNASMessage"` // an attach or update request of EPS
	LADNIndication                  []byte
	PayloadType                     *PayloadType
	Payload                         []byte // what PayloadType says
	NetworkSlicingIndication        *NetworkSlicingIndication
	UpdateType                      *UpdateType
	Classmark2                      []byte // 3 octets
	SupportedCodecs                 []byte
	NASMessage                      []byte     // the whole message again, which may be ciphered
	BearerStatus                    *nas.IDSet // the active EPS bearers
	RequestedExtendedDRX            []byte
	T3324                           *nas.Timer3
	UERadioCapabilityID             []byte
	RequestedMappedNSSAI            []byte
	AdditionalInformationRequested  *uint8
	RequestedWUSAssistance          *uint8
	N5GCIndication                  *uint8
	RequestedNBN1DRX                *uint8
	UERequestType                   *uint8
	PagingRestriction               []byte
	ServiceLevelAAContainer         []byte
	NID                             []byte // 6 octets
	DisasterPLMN                    *identity.PLMN
	RequestedPEIPSAssistance        *uint8
	RequestedT3512                  *nas.Timer3
	UnavailabilityInformation       []byte
	Non3GPPPathSwitchingInformation *uint8
	AUN3Indication                  *uint8
	RequestedLPWUSPSAssistance      *uint8

	Extra []IE
}

func (m *RegistrationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "RegistrationType", m, registrationRequestOctet)
		tlv.Must(c, tlv.LV16(1, tlv.Any), "Identity", &m.Identity, mobileIdentity)
		tlv.Opt(c, tlv.Half(0xC0), "NonCurrentKeySet", &m.NonCurrentKeySet, ie.HalfKeySet)
		tlv.OptSlice(c, tlv.TLV(0x10, 1, 13), "Capability", &m.Capability, capability)
		tlv.Opt(c, tlv.TLV(0x2E, 2, 8), "UESecurityCapability", &m.UESecurityCapability, securityCapability)
		tlv.OptSlice(c, tlv.TLV(0x2F, 2, 72), "RequestedNSSAI", &m.RequestedNSSAI, nssai)
		tlv.Opt(c, tlv.TV(0x52, 6), "LastVisitedTAI", &m.LastVisitedTAI, tai)
		tlv.Opt(c, tlv.TLV(0x17, 2, 13), "S1UENetworkCapability", &m.S1UENetworkCapability, ie.EPSCapability)
		tlv.Opt(c, tlv.TLV(0x40, 2, 2), "UplinkDataStatus", &m.UplinkDataStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x50, 2, 2), "PDUSessionStatus", &m.PDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.Half(0xB0), "MICOIndication", &m.MICOIndication, micoIndication)
		tlv.Opt(c, tlv.TLV(0x2B, 1, 1), "UEStatus", &m.UEStatus, tlv.U8)
		tlv.Opt(c, tlv.TLV16(0x77, 11, 11), "AdditionalGUTI", &m.AdditionalGUTI, guti)
		tlv.Opt(c, tlv.TLV(0x25, 2, 2), "AllowedPDUSessionStatus", &m.AllowedPDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x18, 1, 1), "DataCentric", &m.DataCentric, ie.OctetFlag)
		tlv.Opt(c, tlv.TLV(0x51, 1, 1), "RequestedDRX", &m.RequestedDRX, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x70, 1, tlv.Any), "EPSNASMessage", &m.EPSNASMessage, ie.EPSInitialMessage)
		tlv.OptSlice(c, tlv.TLV16(0x74, 0, 808), "LADNIndication", &m.LADNIndication, ladnIndication)
		tlv.Opt(c, tlv.Half(0x80), "PayloadType", &m.PayloadType, halfPayloadType)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "Payload", &m.Payload, tlv.Octets)
		tlv.Opt(c, tlv.Half(0x90), "NetworkSlicingIndication", &m.NetworkSlicingIndication, networkSlicingIndication)
		tlv.Opt(c, tlv.TLV(0x53, 1, 1), "UpdateType", &m.UpdateType, updateType)
		tlv.OptSlice(c, tlv.TLV(0x41, 3, 3), "Classmark2", &m.Classmark2, ie.Classmark2)
		tlv.OptSlice(c, tlv.TLV(0x42, 3, 255), "SupportedCodecs", &m.SupportedCodecs, ie.SupportedCodecs)
		tlv.OptSlice(c, tlv.TLV16(0x71, 1, tlv.Any), "NASMessage", &m.NASMessage, initialMessage)
		tlv.Opt(c, tlv.TLV(0x60, 2, 2), "BearerStatus", &m.BearerStatus, ie.IDSet)
		tlv.OptSlice(c, tlv.TLV(0x6E, 1, 2), "RequestedExtendedDRX", &m.RequestedExtendedDRX, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV(0x67, 1, 255), "UERadioCapabilityID", &m.UERadioCapabilityID, ie.RadioCapabilityID)
		tlv.OptSlice(c, tlv.TLV(0x35, 1, 40), "RequestedMappedNSSAI", &m.RequestedMappedNSSAI, mappedNSSAI)
		tlv.Opt(c, tlv.TLV(0x48, 1, 1), "AdditionalInformationRequested", &m.AdditionalInformationRequested, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x1A, 1, 1), "RequestedWUSAssistance", &m.RequestedWUSAssistance, tlv.U8)
		tlv.Opt(c, tlv.Half(0xA0), "N5GCIndication", &m.N5GCIndication, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x30, 1, 1), "RequestedNBN1DRX", &m.RequestedNBN1DRX, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x29, 1, 1), "UERequestType", &m.UERequestType, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 33), "PagingRestriction", &m.PagingRestriction, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x32, 6, 6), "NID", &m.NID, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x16, 3, 3), "DisasterPLMN", &m.DisasterPLMN, tlv.PLMN)
		tlv.Opt(c, tlv.TLV(0x2A, 1, 1), "RequestedPEIPSAssistance", &m.RequestedPEIPSAssistance, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x3B, 1, 1), "RequestedT3512", &m.RequestedT3512, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV(0x3C, 1, 7), "UnavailabilityInformation", &m.UnavailabilityInformation, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x3F, 1, 1), "Non3GPPPathSwitchingInformation", &m.Non3GPPPathSwitchingInformation, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x56, 1, 1), "AUN3Indication", &m.AUN3Indication, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x64, 1, 1), "RequestedLPWUSPSAssistance", &m.RequestedLPWUSPSAssistance, tlv.U8)
	}
	samplePayload(c, m.PayloadType, &m.Payload)
}

func registrationRequestOctet(c *tlv.Codec, m *RegistrationRequest) {
	c.Octet(0)
	tlv.Enum(c, "RegistrationType", &m.RegistrationType, 0x07, registrationTypeNames)
	c.Bit(&m.FollowOnRequest, 0x08)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}
