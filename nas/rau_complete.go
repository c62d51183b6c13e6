package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// RoutingAreaUpdateComplete is sent by a mobile to acknowledge a new P-TMSI or
// TMSI, or to answer what the Accept asked for (TS 24.008 9.4.16).
//
//tlv:message 0x080A
type RoutingAreaUpdateComplete struct {
	NPDUNumbers          []NPDUNumber // 1 to 11
	InterRATHandoverInfo []byte       // 1 to 248 octets: InterRATHandoverInfo of TS 25.331
	EUTRANHandoverInfo   []byte       // 1 to 255 octets: UE-EUTRA-Capability of TS 36.331

	Extra []IE
}

func (m *RoutingAreaUpdateComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x26, 2, 17), "NPDUNumbers", &m.NPDUNumbers, npduNumbers)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 248), "InterRATHandoverInfo", &m.InterRATHandoverInfo, interRATInfo)
		tlv.OptSlice(c, tlv.TLV(0x2B, 1, 255), "EUTRANHandoverInfo", &m.EUTRANHandoverInfo, eutranInfo)
	}
}
