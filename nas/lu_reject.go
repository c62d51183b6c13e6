package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// LocationUpdatingReject is sent by the network to refuse a location update
// (TS 24.008 9.2.14).
//
//tlv:message 0x0504
type LocationUpdatingReject struct {
	Cause Cause

	T3246 *Timer // how long to back off after CauseCongestion

	Extra []IE
}

func (m *LocationUpdatingReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x36, 1, 1), "T3246", &m.T3246, timer)
	}
}
