package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// RoutingAreaUpdateReject is sent by the network to refuse a routing area update
// (TS 24.008 9.4.17).
//
//tlv:message 0x080B
type RoutingAreaUpdateReject struct {
	Cause          Cause
	ForceToStandby Standby `json:",omitzero"`

	T3302 *Timer // the wait after failed attempts
	T3346 *Timer // how long to back off after CauseCongestion

	Extra []IE
}

func (m *RoutingAreaUpdateReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.Must(c, tlv.V(1), "ForceToStandby", &m.ForceToStandby, standbyOctet)
		tlv.Opt(c, tlv.TLV(0x2A, 1, 1), "T3302", &m.T3302, timer)
		tlv.Opt(c, tlv.TLV(0x3A, 1, 1), "T3346", &m.T3346, timer)
	}
}

func standbyOctet(c *tlv.Codec, v *Standby) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, standbyNames)
}
