package eps

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// DownlinkNASTransport carries SMS to a mobile (TS 24.301 8.2.12).
//
//tlv:message 0x0762
type DownlinkNASTransport struct {
	NASMessage []byte // an SMS message

	Extra []IE
}

func (m *DownlinkNASTransport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(2, 251), "NASMessage", &m.NASMessage, sms)
	}
}

// UplinkNASTransport carries SMS from a mobile (TS 24.301 8.2.30).
//
//tlv:message 0x0763
type UplinkNASTransport struct {
	NASMessage []byte // an SMS message

	Extra []IE
}

func (m *UplinkNASTransport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(2, 251), "NASMessage", &m.NASMessage, sms)
	}
}

// DownlinkGenericNASTransport carries a positioning message to a mobile
// (TS 24.301 8.2.31).
//
//tlv:message 0x0768
type DownlinkGenericNASTransport struct {
	PayloadType PayloadType
	Payload     []byte

	AdditionalInformation []byte

	Extra []IE
}

func (m *DownlinkGenericNASTransport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PayloadType", &m.PayloadType, payloadType)
		tlv.Must(c, tlv.LV16(1, tlv.Any), "Payload", &m.Payload, genericPayload)
		tlv.OptSlice(c, tlv.TLV(0x65, 1, 255), "AdditionalInformation", &m.AdditionalInformation, correlationID)
	}
}

// UplinkGenericNASTransport carries a positioning message from a mobile
// (TS 24.301 8.2.32).
//
//tlv:message 0x0769
type UplinkGenericNASTransport struct {
	PayloadType PayloadType
	Payload     []byte

	AdditionalInformation []byte

	Extra []IE
}

func (m *UplinkGenericNASTransport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PayloadType", &m.PayloadType, payloadType)
		tlv.Must(c, tlv.LV16(1, tlv.Any), "Payload", &m.Payload, genericPayload)
		tlv.OptSlice(c, tlv.TLV(0x65, 1, 255), "AdditionalInformation", &m.AdditionalInformation, correlationID)
	}
}

// ESMDataTransport carries user data in signalling (TS 24.301 8.3.25).
//
//tlv:message 0x02EB
type ESMDataTransport struct {
	UserData []byte

	ReleaseAssistanceIndication *uint8

	Extra []IE
}

func (m *ESMDataTransport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV16(0, tlv.Any), "UserData", &m.UserData, tlv.Octets)
		tlv.Opt(c, tlv.Half(0xF0), "ReleaseAssistanceIndication", &m.ReleaseAssistanceIndication, tlv.Nibble)
	}
}
