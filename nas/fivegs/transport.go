package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// ULNASTransport carries another protocol's message from a mobile, most often one of
// session management (TS 24.501 8.2.10).
//
//tlv:message 0x7E67
type ULNASTransport struct {
	PayloadType PayloadType
	Payload     []byte // what PayloadType says

	PDUSessionID                         *uint8
	OldPDUSessionID                      *uint8
	RequestType                          *RequestType
	SNSSAI                               *SNSSAI
	DNN                                  nas.APN
	AdditionalInformation                []byte
	MAPDUSessionInformation              *uint8 `json:"maPDUSessionInformation"`
	ReleaseAssistanceIndication          *uint8
	Non3GPPAccessPathSwitchingIndication *uint8
	AlternativeSNSSAI                    *SNSSAI
	PayloadInformation                   *uint8

	Extra []IE
}

func (m *ULNASTransport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PayloadType", &m.PayloadType, payloadType)
		tlv.Must(c, tlv.LV16(1, tlv.Any), "Payload", &m.Payload, tlv.Octets)
		tlv.Opt(c, tlv.TV(0x12, 1), "PDUSessionID", &m.PDUSessionID, sessionID)
		tlv.Opt(c, tlv.TV(0x59, 1), "OldPDUSessionID", &m.OldPDUSessionID, sessionID)
		tlv.Opt(c, tlv.Half(0x80), "RequestType", &m.RequestType, requestType)
		tlv.Opt(c, tlv.TLV(0x22, 1, 8), "SNSSAI", &m.SNSSAI, snssai)
		tlv.OptSlice(c, tlv.TLV(0x25, 1, 100), "DNN", &m.DNN, ie.APN)
		tlv.OptSlice(c, tlv.TLV(0x24, 1, 255), "AdditionalInformation", &m.AdditionalInformation, tlv.Octets)
		tlv.Opt(c, tlv.Half(0xA0), "MAPDUSessionInformation", &m.MAPDUSessionInformation, tlv.Nibble)
		tlv.Opt(c, tlv.Half(0xF0), "ReleaseAssistanceIndication", &m.ReleaseAssistanceIndication, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x4E, 1, 1), "Non3GPPAccessPathSwitchingIndication", &m.Non3GPPAccessPathSwitchingIndication, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x5A, 1, 8), "AlternativeSNSSAI", &m.AlternativeSNSSAI, snssai)
		tlv.Opt(c, tlv.Half(0x90), "PayloadInformation", &m.PayloadInformation, tlv.Nibble)
	}
	samplePayload(c, &m.PayloadType, &m.Payload)
}

// DLNASTransport carries another protocol's message to a mobile (TS 24.501 8.2.11).
//
//tlv:message 0x7E68
type DLNASTransport struct {
	PayloadType PayloadType
	Payload     []byte // what PayloadType says

	PDUSessionID          *uint8
	AdditionalInformation []byte
	Cause                 *Cause
	BackOffTimer          *nas.Timer3
	LowerBoundTimer       *nas.Timer3

	Extra []IE
}

func (m *DLNASTransport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PayloadType", &m.PayloadType, payloadType)
		tlv.Must(c, tlv.LV16(1, tlv.Any), "Payload", &m.Payload, tlv.Octets)
		tlv.Opt(c, tlv.TV(0x12, 1), "PDUSessionID", &m.PDUSessionID, sessionID)
		tlv.OptSlice(c, tlv.TLV(0x24, 1, 255), "AdditionalInformation", &m.AdditionalInformation, tlv.Octets)
		tlv.Opt(c, tlv.TV(0x58, 1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "BackOffTimer", &m.BackOffTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x3A, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
	}
	samplePayload(c, &m.PayloadType, &m.Payload)
}
