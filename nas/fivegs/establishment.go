package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDUSessionEstablishmentRequest asks for a session with a data network
// (TS 24.501 8.3.1).
//
//tlv:message 0x2EC1
type PDUSessionEstablishmentRequest struct {
	IntegrityRate IntegrityRate

	SessionType                            *SessionType
	SSCMode                                *SSCMode
	Capability                             []byte
	MaxPacketFilters                       *uint16 // 17 to 1024
	AlwaysOn                               *bool
	SMPDUDNRequestContainer                []byte `json:"smPDUDNRequestContainer"`
	ExtendedPCO                            []nas.Option
	IPHeaderCompressionConfiguration       []byte
	DSTTEthernetPortMACAddress             []byte // 6 octets
	UEDSTTResidenceTime                    []byte `json:"ueDSTTResidenceTime"` // 8 octets
	PortManagementInformationContainer     []byte
	EthernetHeaderCompressionConfiguration *uint8
	SuggestedInterfaceID                   *PDUAddress
	ServiceLevelAAContainer                []byte
	RequestedMBSContainer                  []byte
	PDUSessionPairID                       *uint8
	RSN                                    *uint8
	URSPRuleEnforcementReports             []byte

	Extra []IE
}

func (m *PDUSessionEstablishmentRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(2), "IntegrityRate", &m.IntegrityRate, integrityRate)
		tlv.Opt(c, tlv.Half(0x90), "SessionType", &m.SessionType, sessionType)
		tlv.Opt(c, tlv.Half(0xA0), "SSCMode", &m.SSCMode, sscMode)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 13), "Capability", &m.Capability, capability)
		tlv.Opt(c, tlv.TV(0x55, 2), "MaxPacketFilters", &m.MaxPacketFilters, maxPacketFilters)
		tlv.Opt(c, tlv.Half(0xB0), "AlwaysOn", &m.AlwaysOn, ie.HalfFlag)
		tlv.OptSlice(c, tlv.TLV(0x39, 1, 253), "SMPDUDNRequestContainer", &m.SMPDUDNRequestContainer, dnIdentity)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "IPHeaderCompressionConfiguration", &m.IPHeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.OptSlice(c, tlv.TLV(0x6E, 6, 6), "DSTTEthernetPortMACAddress", &m.DSTTEthernetPortMACAddress, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x6F, 8, 8), "UEDSTTResidenceTime", &m.UEDSTTResidenceTime, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x74, 5, tlv.Any), "PortManagementInformationContainer", &m.PortManagementInformationContainer, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x1F, 1, 1), "EthernetHeaderCompressionConfiguration", &m.EthernetHeaderCompressionConfiguration, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x29, 9, 9), "SuggestedInterfaceID", &m.SuggestedInterfaceID, linkLocalAddress)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x70, 5, tlv.Any), "RequestedMBSContainer", &m.RequestedMBSContainer, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x34, 1, 1), "PDUSessionPairID", &m.PDUSessionPairID, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x35, 1, 1), "RSN", &m.RSN, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x36, 2, 255), "URSPRuleEnforcementReports", &m.URSPRuleEnforcementReports, tlv.Octets)
	}
}

// PDUSessionEstablishmentAccept grants a session, with its address and quality of
// service (TS 24.501 8.3.2).
//
//tlv:message 0x2EC2
type PDUSessionEstablishmentAccept struct {
	SessionType SessionType
	SSCMode     SSCMode
	QoSRules    []QoSRule `json:"qosRules"`
	SessionAMBR AMBR

	Cause                                  *SMCause
	PDUAddress                             *PDUAddress
	RQTimer                                *nas.Timer
	SNSSAI                                 *SNSSAI
	AlwaysOn                               *bool
	MappedEPSBearerContexts                []byte
	EAP                                    []byte
	QoSFlows                               []QoSFlow `json:"qosFlows"`
	ExtendedPCO                            []nas.Option
	DNN                                    nas.APN
	NetworkFeatureSupport                  []byte
	ServingPLMNRateControl                 *uint16 // messages in six minutes
	ATSSSContainer                         []byte
	ControlPlaneOnly                       *bool
	IPHeaderCompressionConfiguration       []byte
	EthernetHeaderCompressionConfiguration *uint8
	ServiceLevelAAContainer                []byte
	ReceivedMBSContainer                   []byte
	N3QAI                                  []byte
	ProtocolDescription                    []byte
	ECNMarkingForL4SIndication             []byte

	Extra []IE
}

func (m *PDUSessionEstablishmentAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "SessionType", m, pduSessionEstablishmentAcceptOctet)
		tlv.Must(c, tlv.LV16(4, tlv.Any), "QoSRules", &m.QoSRules, authorizedRules)
		tlv.Must(c, tlv.LV(6, 6), "SessionAMBR", &m.SessionAMBR, ambr)
		tlv.Opt(c, tlv.TV(0x59, 1), "Cause", &m.Cause, smCause)
		tlv.Opt(c, tlv.TLV(0x29, 5, 29), "PDUAddress", &m.PDUAddress, pduAddress)
		tlv.Opt(c, tlv.TV(0x56, 1), "RQTimer", &m.RQTimer, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x22, 1, 8), "SNSSAI", &m.SNSSAI, snssai)
		tlv.Opt(c, tlv.Half(0x80), "AlwaysOn", &m.AlwaysOn, ie.HalfFlag)
		tlv.OptSlice(c, tlv.TLV16(0x75, 4, tlv.Any), "MappedEPSBearerContexts", &m.MappedEPSBearerContexts, mappedBearers)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.OptSlice(c, tlv.TLV16(0x79, 3, tlv.Any), "QoSFlows", &m.QoSFlows, qosFlows)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x25, 1, 100), "DNN", &m.DNN, ie.APN)
		tlv.OptSlice(c, tlv.TLV(0x17, 1, 13), "NetworkFeatureSupport", &m.NetworkFeatureSupport, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x18, 2, 2), "ServingPLMNRateControl", &m.ServingPLMNRateControl, tlv.U16)
		tlv.OptSlice(c, tlv.TLV16(0x77, 0, tlv.Any), "ATSSSContainer", &m.ATSSSContainer, tlv.Octets)
		tlv.Opt(c, tlv.Half(0xC0), "ControlPlaneOnly", &m.ControlPlaneOnly, ie.HalfFlag)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "IPHeaderCompressionConfiguration", &m.IPHeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.Opt(c, tlv.TLV(0x1F, 1, 1), "EthernetHeaderCompressionConfiguration", &m.EthernetHeaderCompressionConfiguration, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x71, 6, tlv.Any), "ReceivedMBSContainer", &m.ReceivedMBSContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x70, 6, tlv.Any), "N3QAI", &m.N3QAI, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x73, 3, tlv.Any), "ProtocolDescription", &m.ProtocolDescription, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x38, 0, 255), "ECNMarkingForL4SIndication", &m.ECNMarkingForL4SIndication, tlv.Octets)
	}
}

func pduSessionEstablishmentAcceptOctet(c *tlv.Codec, m *PDUSessionEstablishmentAccept) {
	c.Octet(0x88)
	tlv.Enum(c, "SessionType", &m.SessionType, 0x07, sessionTypeNames)
	tlv.Enum(c, "SSCMode", &m.SSCMode, 0x70, sscModeNames)
}

// PDUSessionEstablishmentReject refuses a [PDUSessionEstablishmentRequest]
// (TS 24.501 8.3.3).
//
//tlv:message 0x2EC3
type PDUSessionEstablishmentReject struct {
	Cause SMCause

	BackOffTimer                 *nas.Timer3
	AllowedSSCModes              *uint8 // the bit 1<<(n-1) for mode n
	EAP                          []byte
	CongestionReattemptIndicator *uint8
	ExtendedPCO                  []nas.Option
	ReattemptIndicator           *uint8
	ServiceLevelAAContainer      []byte
	ATSSSContainer               []byte

	Extra []IE
}

func (m *PDUSessionEstablishmentReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, smCause)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "BackOffTimer", &m.BackOffTimer, ie.Timer3)
		tlv.Opt(c, tlv.Half(0xF0), "AllowedSSCModes", &m.AllowedSSCModes, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.Opt(c, tlv.TLV(0x61, 1, 1), "CongestionReattemptIndicator", &m.CongestionReattemptIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.TLV(0x1D, 1, 1), "ReattemptIndicator", &m.ReattemptIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x77, 0, tlv.Any), "ATSSSContainer", &m.ATSSSContainer, tlv.Octets)
	}
}
