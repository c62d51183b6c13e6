package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// ModifyEPSBearerContextRequest is sent by the network to change a bearer
// (TS 24.301 8.3.18).
//
//tlv:message 0x02C9
type ModifyEPSBearerContextRequest struct {
	QoS                            *QoS `json:"qos"`
	TFT                            *TFT
	GPRSQoS                        []byte `json:"gprsQoS"`
	NegotiatedLLCSAPI              *uint8
	RadioPriority                  *uint8
	PacketFlowID                   *uint8
	AMBR                           *AMBR
	PCO                            []nas.Option // protocol configuration options
	WLANOffloadIndication          *uint8
	NBIFOMContainer                []byte
	HeaderCompressionConfiguration []byte
	ExtendedPCO                    []nas.Option
	ExtendedAMBR                   []byte // 6 octets
	ExtendedQoS                    []byte // 10 octets

	Extra []IE
}

func (m *ModifyEPSBearerContextRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x5B, 1, 13), "QoS", &m.QoS, qos)
		tlv.Opt(c, tlv.TLV(0x36, 1, 255), "TFT", &m.TFT, tft)
		tlv.OptSlice(c, tlv.TLV(0x30, 3, 20), "GPRSQoS", &m.GPRSQoS, gprsQoS)
		tlv.Opt(c, tlv.TV(0x32, 1), "NegotiatedLLCSAPI", &m.NegotiatedLLCSAPI, tlv.U8)
		tlv.Opt(c, tlv.Half(0x80), "RadioPriority", &m.RadioPriority, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x34, 1, 1), "PacketFlowID", &m.PacketFlowID, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x5E, 2, 6), "AMBR", &m.AMBR, ambr)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.Half(0xC0), "WLANOffloadIndication", &m.WLANOffloadIndication, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "HeaderCompressionConfiguration", &m.HeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x5F, 6, 6), "ExtendedAMBR", &m.ExtendedAMBR, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x5C, 10, 10), "ExtendedQoS", &m.ExtendedQoS, tlv.Octets)
	}
}

// ModifyEPSBearerContextAccept takes the change of a bearer (TS 24.301 8.3.16).
//
//tlv:message 0x02CA
type ModifyEPSBearerContextAccept struct {
	PCO             []nas.Option // protocol configuration options
	NBIFOMContainer []byte
	ExtendedPCO     []nas.Option

	Extra []IE
}

func (m *ModifyEPSBearerContextAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// ModifyEPSBearerContextReject refuses the change of a bearer (TS 24.301 8.3.17).
//
//tlv:message 0x02CB
type ModifyEPSBearerContextReject struct {
	Cause ESMCause

	PCO             []nas.Option // protocol configuration options
	NBIFOMContainer []byte
	ExtendedPCO     []nas.Option

	Extra []IE
}

func (m *ModifyEPSBearerContextReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// DeactivateEPSBearerContextRequest is sent by the network to end a bearer
// (TS 24.301 8.3.12).
//
//tlv:message 0x02CD
type DeactivateEPSBearerContextRequest struct {
	Cause ESMCause

	PCO                   []nas.Option // protocol configuration options
	T3396                 *nas.Timer3
	WLANOffloadIndication *uint8
	NBIFOMContainer       []byte
	ExtendedPCO           []nas.Option

	Extra []IE
}

func (m *DeactivateEPSBearerContextRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "T3396", &m.T3396, ie.Timer3)
		tlv.Opt(c, tlv.Half(0xC0), "WLANOffloadIndication", &m.WLANOffloadIndication, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}

// DeactivateEPSBearerContextAccept acknowledges the end of a bearer
// (TS 24.301 8.3.11).
//
//tlv:message 0x02CE
type DeactivateEPSBearerContextAccept struct {
	PCO         []nas.Option // protocol configuration options
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *DeactivateEPSBearerContextAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}
