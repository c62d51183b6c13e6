package rlcmac

// PacketCellChangeNotification tells the serving cell which cell the mobile is
// about to reselect (TS 44.060 11.2.3a). Exactly one of GSM, UTRAN, Mixed and CSG
// is set, and exactly one of BAUsed and PSI3ChangeMark.
//
//tlv:print
type PacketCellChangeNotification struct {
	TFI GlobalTFI

	GSM   *GSMCell
	UTRAN *UTRANTarget
	Mixed *MixedTarget // the form that can name an LTE cell
	CSG   *CSGTarget

	BAUsed         *uint8 // which neighbour list the report refers to: 0 or 1
	PSI3ChangeMark *uint8 // the same, with a PBCCH: 0 to 3
	PMOUsed        bool   // a Packet Measurement Order changed that list
	SecondSending  bool
	ServingRXLEV   uint8          // 0 to 63
	Neighbours     []GSMNeighbour // up to 7

	Extra Bits `json:",omitzero"`
}

func notification(b *coder, v *PacketCellChangeNotification) {
	part(b, "TFI", &v.TFI, globalTFI)

	// The target's form is sent as that many ones and a zero.
	const forms = 4
	want := b.which("GSM, UTRAN, Mixed and CSG", v.GSM != nil, v.UTRAN != nil, v.Mixed != nil, v.CSG != nil)
	var form uint32
	for form < forms && b.fixed("Target", uint32(fromBool(form < want)), 1) == 1 {
		form++
	}
	switch form {
	case 0:
		chosen(b, "GSM", &v.GSM, gsmCell)
	case 1:
		chosen(b, "UTRAN", &v.UTRAN, utranTarget)
	case 2:
		chosen(b, "Mixed", &v.Mixed, mixedTarget)
	case 3:
		chosen(b, "CSG", &v.CSG, csgTarget)
	default:
		b.reserved("Target", 0b1111, forms)
	}

	if b.fixed("BAUsed", b.which("BAUsed and PSI3ChangeMark", v.BAUsed != nil, v.PSI3ChangeMark != nil), 1) == 0 {
		chosen(b, "BAUsed", &v.BAUsed, baUsed)
	} else {
		chosen(b, "PSI3ChangeMark", &v.PSI3ChangeMark, changeMark)
	}
	b.flag("PMOUsed", &v.PMOUsed)
	b.flag("SecondSending", &v.SecondSending)
	field(b, "ServingRXLEV", &v.ServingRXLEV, 6)
	b.literal("Neighbours", 0, 1)
	counted(b, "Neighbours", &v.Neighbours, 0, 3, gsmNeighbour)
	b.tail(&v.Extra)
}

func baUsed(b *coder, v *uint8)     { field(b, "", v, 1) }
func changeMark(b *coder, v *uint8) { field(b, "", v, 2) }

// GSMCell is a GSM cell as a mobile knows it.
type GSMCell struct {
	ARFCN uint16 // the BCCH carrier, 0 to 1023
	BSIC  uint8  // 0 to 63
}

func gsmCell(b *coder, v *GSMCell) {
	field(b, "ARFCN", &v.ARFCN, 10)
	field(b, "BSIC", &v.BSIC, 6)
}

// GSMNeighbour is the measurement of one GSM cell.
type GSMNeighbour struct {
	Frequency uint8  // an index into the neighbour list, 0 to 63
	BSIC      *uint8 // 0 to 63
	RXLEV     uint8  // 0 to 63
}

func gsmNeighbour(b *coder, v *GSMNeighbour) {
	field(b, "Frequency", &v.Frequency, 6)
	optField(b, "BSIC", &v.BSIC, 6)
	field(b, "RXLEV", &v.RXLEV, 6)
}

// UTRANTarget is a 3G cell and its measurement.
type UTRANTarget struct {
	FDD      *FDDCell
	TDD      *TDDCell
	Quantity uint8 // 0 to 63
}

func utranTarget(b *coder, v *UTRANTarget) {
	optional(b, "FDD", &v.FDD, fddReported)
	optional(b, "TDD", &v.TDD, tddReported)
	field(b, "Quantity", &v.Quantity, 6)
}

// MixedTarget names a cell of any radio technology.
type MixedTarget struct {
	GSM    *GSMCell
	UTRAN  *UTRANTarget
	EUTRAN *EUTRANTarget
	Report *EUTRANReport
}

func mixedTarget(b *coder, v *MixedTarget) {
	optional(b, "GSM", &v.GSM, gsmCell)
	optional(b, "UTRAN", &v.UTRAN, utranTarget)
	optional(b, "EUTRAN", &v.EUTRAN, eutranTarget)
	optional(b, "Report", &v.Report, eutranReport)
}

// EUTRANTarget is an LTE cell and its measurement.
type EUTRANTarget struct {
	Cell     EUTRANCell
	Quantity uint8 // 0 to 63
}

func eutranTarget(b *coder, v *EUTRANTarget) {
	part(b, "Cell", &v.Cell, eutranCell)
	field(b, "Quantity", &v.Quantity, 6)
}

// EUTRANReport holds the measurements of LTE neighbours.
type EUTRANReport struct {
	BAUsed3G   uint8             // 0 or 1
	Neighbours []EUTRANNeighbour // 1 to 4
}

// EUTRANNeighbour is the measurement of one LTE cell.
type EUTRANNeighbour struct {
	Frequency uint8  // an index into the neighbour list, 0 to 7
	PCI       uint16 // physical cell identity, 0 to 511
	Quantity  uint8  // 0 to 63
}

func eutranReport(b *coder, v *EUTRANReport) {
	field(b, "BAUsed3G", &v.BAUsed3G, 1)
	counted(b, "Neighbours", &v.Neighbours, 1, 2, eutranNeighbour)
}

func eutranNeighbour(b *coder, v *EUTRANNeighbour) {
	field(b, "Frequency", &v.Frequency, 3)
	field(b, "PCI", &v.PCI, 9)
	field(b, "Quantity", &v.Quantity, 6)
}

// CSGTarget is a cell of a closed subscriber group and its measurement
// (TS 44.060 12.60 and 12.61).
type CSGTarget struct {
	CellID     uint32  // 28 bits
	TAC        *uint16 // present for an LTE cell, and nil for a 3G cell
	PLMN       *CSGPLMN
	CSGID      uint32 `json:"csgID"` // 27 bits
	AccessMode uint8  // 0 or 1
	Quantity   uint8  // 0 to 63
	Report     *EUTRANReport
}

// CSGPLMN is the network of a [CSGTarget], as the two fields of 12 bits that are sent.
type CSGPLMN struct {
	MCC, MNC uint16
}

func csgTarget(b *coder, v *CSGTarget) {
	lte := b.present("CellID", v.TAC != nil) // its kind
	field(b, "CellID", &v.CellID, 28)
	if lte {
		chosen(b, "TAC", &v.TAC, trackingArea)
	}
	optional(b, "PLMN", &v.PLMN, csgPLMN)
	field(b, "CSGID", &v.CSGID, 27)
	field(b, "AccessMode", &v.AccessMode, 1)
	field(b, "Quantity", &v.Quantity, 6)
	optional(b, "Report", &v.Report, eutranReport)
}

func trackingArea(b *coder, v *uint16) { field(b, "", v, 16) }

func csgPLMN(b *coder, v *CSGPLMN) {
	field(b, "MCC", &v.MCC, 12)
	field(b, "MNC", &v.MNC, 12)
}
