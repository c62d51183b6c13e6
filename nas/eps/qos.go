package eps

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// QoS is the quality of service of a bearer (TS 24.301 9.9.4.3). The rates are in
// kbit/s, and 0 for a bearer that has no guaranteed rate. The steps between those
// that can be sent grow from 1 kbit/s to 100 Mbit/s; encoding any other fails, and
// names the next one below.
type QoS struct {
	QCI                uint8
	MaxUplink          uint32 `json:",omitzero"`
	MaxDownlink        uint32 `json:",omitzero"`
	GuaranteedUplink   uint32 `json:",omitzero"`
	GuaranteedDownlink uint32 `json:",omitzero"`
	// Codes is nil unless the rates came in other octets than their usual ones. It
	// is then those octets, and is sent for as long as it gives the same rates.
	Codes []byte
}

var qosRates = rateForm{
	names: []string{"MaxUplink", "MaxDownlink", "GuaranteedUplink", "GuaranteedDownlink"},
}

func qos(c *tlv.Codec, v *QoS) {
	tlv.U8(c, &v.QCI)
	kbps := rates{v.MaxUplink, v.MaxDownlink, v.GuaranteedUplink, v.GuaranteedDownlink}
	if walkRates(c, &qosRates, &kbps, &v.Codes); c.Mode() != tlv.Encoding && c.OK() {
		v.MaxUplink, v.MaxDownlink, v.GuaranteedUplink, v.GuaranteedDownlink = kbps[0], kbps[1], kbps[2], kbps[3]
	}
}

// AMBR is the most that the bearers of an APN may carry together, in kbit/s
// (TS 24.301 9.9.4.2). What [QoS] says of its steps and its Codes holds here too.
type AMBR struct {
	Downlink uint32
	Uplink   uint32
	Codes    []byte
}

var ambrRates = rateForm{names: []string{"Downlink", "Uplink"}, aggregate: true}

func ambr(c *tlv.Codec, v *AMBR) {
	kbps := rates{v.Downlink, v.Uplink}
	if walkRates(c, &ambrRates, &kbps, &v.Codes); c.Mode() != tlv.Encoding && c.OK() {
		v.Downlink, v.Uplink = kbps[0], kbps[1]
	}
}
