package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDUSessionModificationRequest is sent by a mobile that wants a session changed
// (TS 24.501 8.3.7).
//
//tlv:message 0x2EC9
type PDUSessionModificationRequest struct {
	Capability                             []byte
	Cause                                  *SMCause
	MaxPacketFilters                       *uint16 // 17 to 1024
	AlwaysOn                               *bool
	IntegrityRate                          *IntegrityRate
	QoSRules                               []QoSRule `json:"qosRules"`
	QoSFlows                               []QoSFlow `json:"qosFlows"`
	MappedEPSBearerContexts                []byte
	ExtendedPCO                            []nas.Option
	PortManagementInformationContainer     []byte
	IPHeaderCompressionConfiguration       []byte
	EthernetHeaderCompressionConfiguration *uint8
	RequestedMBSContainer                  []byte
	ServiceLevelAAContainer                []byte
	Non3GPPDelayBudget                     []byte
	URSPRuleEnforcementReports             []byte
	Non3GPPDeviceInformation               []byte

	Extra []IE
}

func (m *PDUSessionModificationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 13), "Capability", &m.Capability, capability)
		tlv.Opt(c, tlv.TV(0x59, 1), "Cause", &m.Cause, smCause)
		tlv.Opt(c, tlv.TV(0x55, 2), "MaxPacketFilters", &m.MaxPacketFilters, maxPacketFilters)
		tlv.Opt(c, tlv.Half(0xB0), "AlwaysOn", &m.AlwaysOn, ie.HalfFlag)
		tlv.Opt(c, tlv.TV(0x13, 2), "IntegrityRate", &m.IntegrityRate, integrityRate)
		tlv.OptSlice(c, tlv.TLV16(0x7A, 4, tlv.Any), "QoSRules", &m.QoSRules, qosRules)
		tlv.OptSlice(c, tlv.TLV16(0x79, 3, tlv.Any), "QoSFlows", &m.QoSFlows, qosFlows)
		tlv.OptSlice(c, tlv.TLV16(0x75, 4, tlv.Any), "MappedEPSBearerContexts", &m.MappedEPSBearerContexts, mappedBearers)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x74, 1, tlv.Any), "PortManagementInformationContainer", &m.PortManagementInformationContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "IPHeaderCompressionConfiguration", &m.IPHeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.Opt(c, tlv.TLV(0x1F, 1, 1), "EthernetHeaderCompressionConfiguration", &m.EthernetHeaderCompressionConfiguration, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x70, 5, tlv.Any), "RequestedMBSContainer", &m.RequestedMBSContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x73, 3, tlv.Any), "Non3GPPDelayBudget", &m.Non3GPPDelayBudget, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x36, 2, 255), "URSPRuleEnforcementReports", &m.URSPRuleEnforcementReports, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x7C, 4, tlv.Any), "Non3GPPDeviceInformation", &m.Non3GPPDeviceInformation, tlv.Octets)
	}
}

// PDUSessionModificationReject refuses a [PDUSessionModificationRequest]
// (TS 24.501 8.3.8).
//
//tlv:message 0x2ECA
type PDUSessionModificationReject struct {
	Cause SMCause

	BackOffTimer                 *nas.Timer3
	CongestionReattemptIndicator *uint8
	ExtendedPCO                  []nas.Option
	ReattemptIndicator           *uint8

	Extra []IE
}

func (m *PDUSessionModificationReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, smCause)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "BackOffTimer", &m.BackOffTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x61, 1, 1), "CongestionReattemptIndicator", &m.CongestionReattemptIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.TLV(0x1D, 1, 1), "ReattemptIndicator", &m.ReattemptIndicator, tlv.U8)
	}
}

// PDUSessionModificationCommand is sent by the network to change a session
// (TS 24.501 8.3.9).
//
//tlv:message 0x2ECB
type PDUSessionModificationCommand struct {
	Cause                                  *SMCause
	SessionAMBR                            *AMBR
	RQTimer                                *nas.Timer
	AlwaysOn                               *bool
	QoSRules                               []QoSRule `json:"qosRules"`
	MappedEPSBearerContexts                []byte
	QoSFlows                               []QoSFlow `json:"qosFlows"`
	ExtendedPCO                            []nas.Option
	ATSSSContainer                         []byte
	IPHeaderCompressionConfiguration       []byte
	PortManagementInformationContainer     []byte
	ServingPLMNRateControl                 *uint16 // messages in six minutes
	EthernetHeaderCompressionConfiguration *uint8
	ReceivedMBSContainer                   []byte
	ServiceLevelAAContainer                []byte
	AlternativeSNSSAI                      *SNSSAI
	N3QAI                                  []byte
	ProtocolDescription                    []byte
	ECNMarkingForL4SIndication             []byte

	Extra []IE
}

func (m *PDUSessionModificationCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TV(0x59, 1), "Cause", &m.Cause, smCause)
		tlv.Opt(c, tlv.TLV(0x2A, 6, 6), "SessionAMBR", &m.SessionAMBR, ambr)
		tlv.Opt(c, tlv.TV(0x56, 1), "RQTimer", &m.RQTimer, ie.Timer)
		tlv.Opt(c, tlv.Half(0x80), "AlwaysOn", &m.AlwaysOn, ie.HalfFlag)
		tlv.OptSlice(c, tlv.TLV16(0x7A, 4, tlv.Any), "QoSRules", &m.QoSRules, authorizedRules)
		tlv.OptSlice(c, tlv.TLV16(0x75, 4, tlv.Any), "MappedEPSBearerContexts", &m.MappedEPSBearerContexts, mappedBearers)
		tlv.OptSlice(c, tlv.TLV16(0x79, 3, tlv.Any), "QoSFlows", &m.QoSFlows, qosFlows)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x77, 0, tlv.Any), "ATSSSContainer", &m.ATSSSContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "IPHeaderCompressionConfiguration", &m.IPHeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.OptSlice(c, tlv.TLV16(0x74, 1, tlv.Any), "PortManagementInformationContainer", &m.PortManagementInformationContainer, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x1E, 2, 2), "ServingPLMNRateControl", &m.ServingPLMNRateControl, tlv.U16)
		tlv.Opt(c, tlv.TLV(0x1F, 1, 1), "EthernetHeaderCompressionConfiguration", &m.EthernetHeaderCompressionConfiguration, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x71, 6, tlv.Any), "ReceivedMBSContainer", &m.ReceivedMBSContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x5A, 1, 8), "AlternativeSNSSAI", &m.AlternativeSNSSAI, snssai)
		tlv.OptSlice(c, tlv.TLV16(0x70, 6, tlv.Any), "N3QAI", &m.N3QAI, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x73, 3, tlv.Any), "ProtocolDescription", &m.ProtocolDescription, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x38, 0, 255), "ECNMarkingForL4SIndication", &m.ECNMarkingForL4SIndication, tlv.Octets)
	}
}

// PDUSessionModificationComplete accepts a [PDUSessionModificationCommand]
// (TS 24.501 8.3.10).
//
//tlv:message 0x2ECC
type PDUSessionModificationComplete struct {
	ExtendedPCO                        []nas.Option
	PortManagementInformationContainer []byte

	Extra []IE
}

func (m *PDUSessionModificationComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x74, 1, tlv.Any), "PortManagementInformationContainer", &m.PortManagementInformationContainer, tlv.Octets)
	}
}

// PDUSessionModificationCommandReject refuses a [PDUSessionModificationCommand]
// (TS 24.501 8.3.11).
//
//tlv:message 0x2ECD
type PDUSessionModificationCommandReject struct {
	Cause SMCause

	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDUSessionModificationCommandReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, smCause)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}
