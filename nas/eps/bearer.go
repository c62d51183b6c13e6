package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// ActivateDefaultEPSBearerContextRequest offers a mobile the first bearer of a
// connection, with its address (TS 24.301 8.3.6).
//
//tlv:message 0x02C1
type ActivateDefaultEPSBearerContextRequest struct {
	QoS        QoS `json:"qos"`
	APN        nas.APN
	PDNAddress PDNAddress

	TransactionID                  []byte
	GPRSQoS                        []byte `json:"gprsQoS"`
	NegotiatedLLCSAPI              *uint8
	RadioPriority                  *uint8
	PacketFlowID                   *uint8
	AMBR                           *AMBR
	Cause                          *ESMCause
	PCO                            []nas.Option // protocol configuration options
	ConnectivityType               *uint8
	WLANOffloadIndication          *uint8
	NBIFOMContainer                []byte
	HeaderCompressionConfiguration []byte
	ControlPlaneOnly               *bool
	ExtendedPCO                    []nas.Option
	ServingPLMNRateControl         *uint16 // messages in six minutes
	ExtendedAMBR                   []byte  // 6 octets

	Extra []IE
}

func (m *ActivateDefaultEPSBearerContextRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 13), "QoS", &m.QoS, qos)
		tlv.Must(c, tlv.LV(1, 100), "APN", &m.APN, ie.APN)
		tlv.Must(c, tlv.LV(5, 13), "PDNAddress", &m.PDNAddress, pdnAddress)
		tlv.OptSlice(c, tlv.TLV(0x5D, 1, 2), "TransactionID", &m.TransactionID, transactionID)
		tlv.OptSlice(c, tlv.TLV(0x30, 3, 20), "GPRSQoS", &m.GPRSQoS, gprsQoS)
		tlv.Opt(c, tlv.TV(0x32, 1), "NegotiatedLLCSAPI", &m.NegotiatedLLCSAPI, tlv.U8)
		tlv.Opt(c, tlv.Half(0x80), "RadioPriority", &m.RadioPriority, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x34, 1, 1), "PacketFlowID", &m.PacketFlowID, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x5E, 2, 6), "AMBR", &m.AMBR, ambr)
		tlv.Opt(c, tlv.TV(0x58, 1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.Half(0xB0), "ConnectivityType", &m.ConnectivityType, tlv.Nibble)
		tlv.Opt(c, tlv.Half(0xC0), "WLANOffloadIndication", &m.WLANOffloadIndication, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "HeaderCompressionConfiguration", &m.HeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.Opt(c, tlv.Half(0x90), "ControlPlaneOnly", &m.ControlPlaneOnly, ie.HalfFlag)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.TLV(0x6E, 2, 2), "ServingPLMNRateControl", &m.ServingPLMNRateControl, tlv.U16)
		tlv.OptSlice(c, tlv.TLV(0x5F, 6, 6), "ExtendedAMBR", &m.ExtendedAMBR, tlv.Octets)
	}
}

// ActivateDefaultEPSBearerContextAccept takes a default bearer (TS 24.301 8.3.4).
//
//tlv:message 0x02C2
type ActivateDefaultEPSBearerContextAccept struct {
	PCO         []nas.Option // protocol configuration options
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *ActivateDefaultEPSBearerContextAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// ActivateDefaultEPSBearerContextReject refuses a default bearer (TS 24.301 8.3.5).
//
//tlv:message 0x02C3
type ActivateDefaultEPSBearerContextReject struct {
	Cause ESMCause

	PCO         []nas.Option // protocol configuration options
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *ActivateDefaultEPSBearerContextReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// ActivateDedicatedEPSBearerContextRequest offers a mobile a further bearer, for the
// traffic that matches a TFT (TS 24.301 8.3.3).
//
//tlv:message 0x02C5
type ActivateDedicatedEPSBearerContextRequest struct {
	LinkedBearerID uint8
	QoS            QoS `json:"qos"`
	TFT            TFT

	TransactionID         []byte
	GPRSQoS               []byte `json:"gprsQoS"`
	NegotiatedLLCSAPI     *uint8
	RadioPriority         *uint8
	PacketFlowID          *uint8
	PCO                   []nas.Option // protocol configuration options
	WLANOffloadIndication *uint8
	NBIFOMContainer       []byte
	ExtendedPCO           []nas.Option
	ExtendedQoS           []byte // 10 octets

	Extra []IE
}

func (m *ActivateDedicatedEPSBearerContextRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "LinkedBearerID", &m.LinkedBearerID, bearerID)
		tlv.Must(c, tlv.LV(1, 13), "QoS", &m.QoS, qos)
		tlv.Must(c, tlv.LV(1, 255), "TFT", &m.TFT, tft)
		tlv.OptSlice(c, tlv.TLV(0x5D, 1, 2), "TransactionID", &m.TransactionID, transactionID)
		tlv.OptSlice(c, tlv.TLV(0x30, 3, 20), "GPRSQoS", &m.GPRSQoS, gprsQoS)
		tlv.Opt(c, tlv.TV(0x32, 1), "NegotiatedLLCSAPI", &m.NegotiatedLLCSAPI, tlv.U8)
		tlv.Opt(c, tlv.Half(0x80), "RadioPriority", &m.RadioPriority, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x34, 1, 1), "PacketFlowID", &m.PacketFlowID, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.Half(0xC0), "WLANOffloadIndication", &m.WLANOffloadIndication, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x5C, 10, 10), "ExtendedQoS", &m.ExtendedQoS, tlv.Octets)
	}
}

// ActivateDedicatedEPSBearerContextAccept takes a dedicated bearer
// (TS 24.301 8.3.1).
//
//tlv:message 0x02C6
type ActivateDedicatedEPSBearerContextAccept struct {
	PCO             []nas.Option // protocol configuration options
	NBIFOMContainer []byte
	ExtendedPCO     []nas.Option

	Extra []IE
}

func (m *ActivateDedicatedEPSBearerContextAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// ActivateDedicatedEPSBearerContextReject refuses a dedicated bearer
// (TS 24.301 8.3.2).
//
//tlv:message 0x02C7
type ActivateDedicatedEPSBearerContextReject struct {
	Cause ESMCause

	PCO             []nas.Option // protocol configuration options
	NBIFOMContainer []byte
	ExtendedPCO     []nas.Option

	Extra []IE
}

func (m *ActivateDedicatedEPSBearerContextReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}
