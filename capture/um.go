package capture

import "bytes"

const (
	// controlBlock is the size of an RLC/MAC control block, which is coded with CS-1.
	controlBlock = 23

	skipRLCMACData = "RLC/MAC data blocks"
)

// um reads a block of the GSM radio interface, on one of GSMTAP's channel types.
func (d *Dissector) um(channelType int, id channelID, p []byte) {
	const sdcch, facchHalf, pacch, pdtch = 6, 10, 11, 13
	switch {
	case channelType >= sdcch && channelType <= facchHalf:
		d.lapdm(id, p)
	case channelType == pacch, channelType == pdtch && len(p) == controlBlock:
		d.rlcmac(d.at.Direction, p)
	case channelType == pdtch:
		d.reason = skipRLCMACData
	default:
		d.reason = "other GSM radio blocks"
	}
}

// rlcmac emits a block if its payload type is that of a control block (TS 44.060
// 10.4.7). A mobile's log may have it without its padding, or with an octet more.
func (d *Dissector) rlcmac(direction Direction, p []byte) {
	const accessBurst, control, withOptions, padding = 2, 1, 2, 0x2b
	typ := "rlcmac-dl"
	if direction == Uplink {
		typ = "rlcmac-ul"
	}
	switch d.at.Direction = direction; {
	case len(p) <= accessBurst:
		d.reason = "RLC/MAC bursts"
	case len(p) <= controlBlock+1 && (p[0]>>6 == control || p[0]>>6 == withOptions && direction == Downlink):
		block := bytes.Repeat([]byte{padding}, controlBlock)
		copy(block, p)
		d.emit(typ, block)
	default:
		d.reason = skipRLCMACData
	}
}

// layer3 emits a message of mobility management.
func (d *Dissector) layer3(p []byte) {
	if isMobility(p) {
		d.emit("nas-gsm", p)
	} else if len(p) > 0 {
		d.reason = skipLayer3
	}
}

func isMobility(p []byte) bool { return nasType(p) == "nas-gsm" }
