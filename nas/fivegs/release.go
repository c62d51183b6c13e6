package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDUSessionReleaseRequest is sent by a mobile that wants a session ended
// (TS 24.501 8.3.12).
//
//tlv:message 0x2ED1
type PDUSessionReleaseRequest struct {
	Cause       *SMCause
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDUSessionReleaseRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TV(0x59, 1), "Cause", &m.Cause, smCause)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// PDUSessionReleaseReject refuses a [PDUSessionReleaseRequest] (TS 24.501 8.3.13).
//
//tlv:message 0x2ED2
type PDUSessionReleaseReject struct {
	Cause SMCause

	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDUSessionReleaseReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, smCause)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}

// PDUSessionReleaseCommand is sent by the network to end a session
// (TS 24.501 8.3.14).
//
//tlv:message 0x2ED3
type PDUSessionReleaseCommand struct {
	Cause SMCause

	BackOffTimer                 *nas.Timer3
	EAP                          []byte
	CongestionReattemptIndicator *uint8
	ExtendedPCO                  []nas.Option
	AccessType                   *AccessType
	ServiceLevelAAContainer      []byte
	AlternativeSNSSAI            *SNSSAI

	Extra []IE
}

func (m *PDUSessionReleaseCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, smCause)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "BackOffTimer", &m.BackOffTimer, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.Opt(c, tlv.TLV(0x61, 1, 1), "CongestionReattemptIndicator", &m.CongestionReattemptIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.Half(0xD0), "AccessType", &m.AccessType, halfAccessType)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x5A, 1, 8), "AlternativeSNSSAI", &m.AlternativeSNSSAI, snssai)
	}
}

// PDUSessionReleaseComplete acknowledges a [PDUSessionReleaseCommand]
// (TS 24.501 8.3.15).
//
//tlv:message 0x2ED4
type PDUSessionReleaseComplete struct {
	Cause       *SMCause
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDUSessionReleaseComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TV(0x59, 1), "Cause", &m.Cause, smCause)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}
