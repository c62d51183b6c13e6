package capture

import "github.com/cellcodec/cellcodec"

// GSMTAP version 2, as Osmocom defines it.
const (
	gsmtapHeader = 16

	gsmtapUm      = 1
	gsmtapAbis    = 2 // in practice, a bare layer 3 message
	gsmtapUMTSRRC = 12
	gsmtapLTERRC  = 13

	channelSDCCH  = 6 // the first and last of the Um channels that carry LAPDm
	channelFACCHH = 10

	arfcnMask = 0x3fff // the other two bits flag the uplink and the PCS band
)

var lteTypes = [...]string{4: "lte-bcch-bch", 5: "lte-bcch-dl-sch", 6: "lte-pcch", 9: "lte-bcch-dl-sch-br"}

var umtsTypes = [...]string{
	4: "umts-pcch", 7: "umts-bcch-fach", 8: "umts-bcch-bch", 13: "umts-bcch-bch",
	16: "umts-mib", "umts-sib1", "umts-sib2", "umts-sib3", "umts-sib4", "umts-sib5", "umts-sib5bis",
	"umts-sib6", "umts-sib7", "umts-sib8", "umts-sib9", "umts-sib10", "umts-sib11", "umts-sib11bis",
	"umts-sib12", "umts-sib13", "umts-sib13-1", "umts-sib13-2", "umts-sib13-3", "umts-sib13-4",
	"umts-sib14", "umts-sib15", "umts-sib15bis", "umts-sib15-1", "umts-sib15-1bis", "umts-sib15-2",
	"umts-sib15-2bis", "umts-sib15-2ter", "umts-sib15-3", "umts-sib15-3bis", "umts-sib15-4",
	"umts-sib15-5", "umts-sib15-6", "umts-sib15-7", "umts-sib15-8", "umts-sib16", "umts-sib17",
	"umts-sib18", "umts-sib19", "umts-sib20", "umts-sib21", "umts-sib22", "umts-sb1", "umts-sb2",
}

func (d *Dissector) gsmtap(p []byte) {
	if p[0] != 2 {
		return
	}
	if len(p) < gsmtapHeader || int(p[1])*4 < gsmtapHeader || int(p[1])*4 > len(p) {
		d.fail(cellcodec.ErrInvalid, "the GSMTAP header does not fit its datagram of %d octets", len(p))
		return
	}
	arfcn, subtype, payload := be16(p[4:]), int(p[12]), p[int(p[1])*4:]
	d.at.Cell = Cell{Probe: d.at.Src.Addr(), ARFCN: uint32(arfcn & arfcnMask)}
	var types []string
	switch p[2] {
	case gsmtapUMTSRRC:
		types = umtsTypes[:]
	case gsmtapLTERRC:
		types = lteTypes[:]
	case gsmtapAbis:
		d.layer3(payload)
	case gsmtapUm:
		if subtype >= channelSDCCH && subtype <= channelFACCHH {
			d.lapdm(channelID{src: d.at.Src.Addr(), arfcn: arfcn, timeslot: p[3], subslot: p[14]}, payload)
		}
	}
	if subtype < len(types) && types[subtype] != "" {
		d.emit(types[subtype], payload)
	}
}

// layer3 emits a message of mobility management.
func (d *Dissector) layer3(p []byte) {
	if isMobility(p) {
		d.emit("nas-gsm", p)
	}
}

// isMobility reads the protocol discriminator (TS 24.007 11.2.3.1.1).
func isMobility(p []byte) bool {
	const mm, gmm = 5, 8
	return len(p) > 0 && (p[0] == mm || p[0] == gmm)
}
