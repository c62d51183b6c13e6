package rlcmac

import "github.com/cellcodec/cellcodec"

// PacketCellChangeFailure tells the old cell that the mobile could not use the
// new one (TS 44.060 11.2.3).
//
//tlv:print
type PacketCellChangeFailure struct {
	TLLI  TLLI
	ARFCN uint16 // the target's BCCH carrier, 0 to 1023; 0 for a 3G or LTE target
	BSIC  uint8  // 0 to 63; 0 for a 3G or LTE target
	Cause FailureCause

	FDD            *FDDCell
	TDD            *TDDCell
	GRNTIExtension *uint8 `json:"grntiExtension"` // 0 to 15
	EUTRAN         *EUTRANCell

	Extra FailureExtra `json:",omitzero"`
}

// FailureExtra keeps how a [PacketCellChangeFailure] ended.
type FailureExtra struct {
	// Releases, 0 to 3, is how many of the groups of Release 99, 5 and 8 were
	// sent, if that is more than the fields need.
	Releases uint8 `json:",omitzero"`
	// Tail is what followed them, unless that was the standard padding. If it
	// starts with 1, it is additions of Release 9 or later and needs all three.
	Tail Bits `json:",omitzero"`
}

const failureReleases = 3

func failure(b *coder, v *PacketCellChangeFailure) {
	field(b, "TLLI", &v.TLLI, 32)
	field(b, "ARFCN", &v.ARFCN, 10)
	field(b, "BSIC", &v.BSIC, 6)
	field(b, "Cause", &v.Cause, 4)
	if v.Extra.Releases > failureReleases {
		b.fail("Extra.Releases", cellcodec.ErrRange, "%d is not in 0..%d", v.Extra.Releases, failureReleases)
	}
	want, sent := max(v.releases(), v.Extra.Releases), uint8(0)
	for ; sent < failureReleases && b.addition(sent < want); sent++ {
		switch sent {
		case 0:
			optional(b, "FDD", &v.FDD, fddTarget)
			optional(b, "TDD", &v.TDD, tddTarget)
		case 1:
			optField(b, "GRNTIExtension", &v.GRNTIExtension, 4)
		case 2:
			optional(b, "EUTRAN", &v.EUTRAN, eutranCell)
		}
	}
	b.tail(&v.Extra.Tail)
	if b.decoding() && sent > v.releases() {
		v.Extra.Releases = sent
	}
	if b.sampling() {
		v.Cause = min(v.Cause, FailureForcedToStandby)
	}
}

// releases returns how many groups of additions the fields need.
func (v *PacketCellChangeFailure) releases() uint8 {
	switch {
	case v.EUTRAN != nil || v.Extra.Tail.Bit(0):
		return 3
	case v.GRNTIExtension != nil:
		return 2
	case v.FDD != nil || v.TDD != nil:
		return 1
	}
	return 0
}

// addition walks the 1 before a later release's fields, if they are there. A 0
// in its place is the start of the padding, and is left to [coder.tail].
func (b *coder) addition(send bool) bool {
	switch {
	case b.decoding():
		send = b.pos < b.end && b.load(b.pos, 1) == 1
	case b.sampling():
		send = b.Rand().IntN(4) > 0
	}
	return send && b.fixed("", 1, 1) == 1
}

// FDDCell is a UTRAN FDD cell (TS 44.060 12.31).
type FDDCell struct {
	ARFCN          uint16 // 0 to 16383
	Diversity      bool   // only in a [PacketCellChangeFailure]
	Bandwidth      *uint8 // 0 to 7
	ScramblingCode uint16 // 0 to 511
}

// TDDCell is a UTRAN TDD cell (TS 44.060 12.32).
type TDDCell struct {
	ARFCN         uint16 // 0 to 16383
	Diversity     bool   // only in a [PacketCellChangeFailure]
	Bandwidth     *uint8 // 0 to 7
	CellParameter uint8  // 0 to 127
	SyncCase      uint8  // 0 or 1
}

func fddTarget(b *coder, v *FDDCell)   { v.walk(b, true) }
func fddReported(b *coder, v *FDDCell) { v.walk(b, false) }
func tddTarget(b *coder, v *TDDCell)   { v.walk(b, true) }
func tddReported(b *coder, v *TDDCell) { v.walk(b, false) }

func (v *FDDCell) walk(b *coder, withDiversity bool) {
	field(b, "ARFCN", &v.ARFCN, 14)
	b.diversity(&v.Diversity, withDiversity)
	optField(b, "Bandwidth", &v.Bandwidth, 3)
	field(b, "ScramblingCode", &v.ScramblingCode, 9)
}

func (v *TDDCell) walk(b *coder, withDiversity bool) {
	field(b, "ARFCN", &v.ARFCN, 14)
	b.diversity(&v.Diversity, withDiversity)
	optField(b, "Bandwidth", &v.Bandwidth, 3)
	field(b, "CellParameter", &v.CellParameter, 7)
	field(b, "SyncCase", &v.SyncCase, 1)
}

func (b *coder) diversity(v *bool, sent bool) {
	if sent {
		b.flag("Diversity", v)
	} else if *v {
		b.fail("Diversity", cellcodec.ErrInvalid, "this message has no such bit")
	}
}

// EUTRANCell is an LTE cell.
type EUTRANCell struct {
	EARFCN    uint16
	Bandwidth *uint8 // for measurement, 0 to 7
	PCI       uint16 // physical cell identity, 0 to 511
}

func eutranCell(b *coder, v *EUTRANCell) {
	field(b, "EARFCN", &v.EARFCN, 16)
	optField(b, "Bandwidth", &v.Bandwidth, 3)
	field(b, "PCI", &v.PCI, 9)
}
