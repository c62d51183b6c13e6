package rlcmac

import "github.com/cellcodec/cellcodec"

// FrequencyParameters is one carrier or a hopping sequence (TS 44.060 12.8).
// Exactly one of the pointers is set.
type FrequencyParameters struct {
	TSC      uint8   // training sequence code, 0 to 7
	ARFCN    *uint16 // no hopping; 0 to 1023
	Indirect *IndirectEncoding
	Direct1  *DirectEncoding1
	Direct2  *DirectEncoding2
}

func frequencyParameters(b *coder, v *FrequencyParameters) {
	field(b, "TSC", &v.TSC, 3)
	kind := b.which("ARFCN, Indirect, Direct1 and Direct2", v.ARFCN != nil, v.Indirect != nil, v.Direct1 != nil, v.Direct2 != nil)
	switch b.fixed("", kind, 2) {
	case 0:
		chosen(b, "ARFCN", &v.ARFCN, arfcn)
	case 1:
		chosen(b, "Indirect", &v.Indirect, indirectEncoding)
	case 2:
		chosen(b, "Direct1", &v.Direct1, directEncoding1)
	case 3:
		chosen(b, "Direct2", &v.Direct2, directEncoding2)
	}
}

func arfcn(b *coder, v *uint16) { field(b, "", v, 10) }

// IndirectEncoding refers to a mobile allocation that the mobile has stored.
type IndirectEncoding struct {
	MAIO        uint8  // 0 to 63
	MANumber    uint8  // 0 to 15
	ChangeMark1 *uint8 // 0 to 3
	ChangeMark2 *uint8 // 0 to 3; only with ChangeMark1
}

func indirectEncoding(b *coder, v *IndirectEncoding) {
	field(b, "MAIO", &v.MAIO, 6)
	field(b, "MANumber", &v.MANumber, 4)
	optField(b, "ChangeMark1", &v.ChangeMark1, 2)
	if v.ChangeMark1 != nil {
		optField(b, "ChangeMark2", &v.ChangeMark2, 2)
	} else if v.ChangeMark2 != nil {
		b.fail("ChangeMark1", cellcodec.ErrMissing, "ChangeMark2 cannot be sent without it")
	}
}

// DirectEncoding1 picks carriers from frequency lists that the cell broadcasts
// (TS 44.060 12.10a).
type DirectEncoding1 struct {
	MAIO       uint8   // 0 to 63
	HSN        uint8   // 0 to 63
	RFLNumbers []Index // the lists, each 0 to 15
	Bitmap     *Bits   // 1 to 64 bits: the carriers to use
	Excluded   []Index // without Bitmap: the carriers to leave out, each 0 to 63
}

// Index is the number of an entry in a list that the cell broadcasts.
type Index uint8

func directEncoding1(b *coder, v *DirectEncoding1) {
	field(b, "MAIO", &v.MAIO, 6)
	field(b, "HSN", &v.HSN, 6)
	repeated(b, "RFLNumbers", &v.RFLNumbers, rflNumber)
	switch {
	case b.present("Bitmap", v.Bitmap == nil):
		repeated(b, "Excluded", &v.Excluded, arfcnIndex)
	case len(v.Excluded) > 0:
		b.fail("Excluded", cellcodec.ErrInvalid, "it cannot be sent with Bitmap")
	default:
		chosen(b, "Bitmap", &v.Bitmap, allocationBitmap)
	}
}

func rflNumber(b *coder, v *Index)       { field(b, "", v, 4) }
func arfcnIndex(b *coder, v *Index)      { field(b, "", v, 6) }
func allocationBitmap(b *coder, v *Bits) { b.bits("", v, b.count("", v.Len, 1, 6)) }

// DirectEncoding2 lists the carriers itself.
type DirectEncoding2 struct {
	MAIO          uint8  // 0 to 63
	HSN           uint8  // 0 to 63
	FrequencyList []byte // 3 to 18 octets, coded as in TS 44.018 10.5.2.13
}

func directEncoding2(b *coder, v *DirectEncoding2) {
	field(b, "MAIO", &v.MAIO, 6)
	field(b, "HSN", &v.HSN, 6)
	b.octets("FrequencyList", &v.FrequencyList, b.count("FrequencyList", len(v.FrequencyList), 3, 4))
}
