package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Status5GMM reports a faulty mobility management message (TS 24.501 8.2.29).
//
//tlv:message 0x7E64
type Status5GMM struct {
	Cause Cause

	Extra []IE
}

func (m *Status5GMM) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
	}
}

// Status5GSM reports a faulty session management message (TS 24.501 8.3.16).
//
//tlv:message 0x2ED6
type Status5GSM struct {
	Cause SMCause

	Extra []IE
}

func (m *Status5GSM) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, smCause)
	}
}
