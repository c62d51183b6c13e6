package identity

// The shortest IMSI is the least that BSSGP's three-octet element can hold.
const (
	minIMSI = 4
	maxIMSI = 15
)

// IMSI identifies a subscriber by 4 to 15 decimal digits (TS 23.003 2.2).
// Leading zeros count. The zero value is no IMSI: it prints as "" and does not
// encode.
type IMSI struct{ d digits }

// ParseIMSI reads 4 to 15 decimal digits.
func ParseIMSI(s string) (IMSI, error) {
	d, ok := parseDigits(s, minIMSI, maxIMSI)
	if !ok {
		return IMSI{}, badText("IMSI", s, "4 to 15 decimal digits")
	}
	return IMSI{d}, nil
}

// MustParseIMSI is [ParseIMSI] for constants: it panics on an error.
func MustParseIMSI(s string) IMSI { return must(ParseIMSI(s)) }

// DecodeIMSI reads all of b as an IMSI in format f.
func DecodeIMSI(b []byte, f Format) (i IMSI, err error) {
	switch f {
	case NAS:
		i.d, err = decodeTyped("IMSI", b, typeIMSI, minIMSI, maxIMSI)
	case IOS:
		i.d, err = decodeTyped("IMSI", b, typeIOSIMSI, minIMSI, maxIMSI)
	case TBCD:
		i.d, err = decodeTBCD("IMSI", b, minIMSI, maxIMSI)
	default:
		err = badFormat("IMSI", f)
	}
	return i, err
}

// Append appends the IMSI in format f. On an error it returns dst unchanged.
func (i IMSI) Append(dst []byte, f Format) ([]byte, error) {
	switch {
	case i.IsZero():
		return dst, noDigits("IMSI")
	case f == NAS:
		return i.d.appendTyped(dst, typeIMSI), nil
	case f == IOS:
		return i.d.appendTyped(dst, typeIOSIMSI), nil
	case f == TBCD:
		return i.d.appendTBCD(dst), nil
	}
	return dst, badFormat("IMSI", f)
}

// IsZero reports whether i is the zero value.
func (i IMSI) IsZero() bool { return i.d.n == 0 }

// Equal reports whether i == other. It lets go-cmp compare IMSIs.
func (i IMSI) Equal(other IMSI) bool { return i == other }

// Len returns the number of digits.
func (i IMSI) Len() int { return int(i.d.n) }

// HasPLMN reports whether the IMSI begins with the digits of p. An IMSI does not
// say how long its MNC is, so 001010123456789 has both 001-01 and 001-010.
func (i IMSI) HasPLMN(p PLMN) bool {
	_, _, mncLen := p.Digits()
	home, ok := i.PLMN(mncLen)
	return ok && home == p
}

// PLMN returns the home network, given the length of its MNC. It reports false
// if mncLen is not 2 or 3, or the IMSI is too short.
func (i IMSI) PLMN(mncLen int) (PLMN, bool) {
	if mncLen < 2 || mncLen > 3 || i.Len() < 3+mncLen {
		return PLMN{}, false
	}
	mnc := [3]uint8{i.d.at(3), i.d.at(4), filler}
	if mncLen == 3 {
		mnc[2] = i.d.at(5)
	}
	return packPLMN([3]uint8{i.d.at(0), i.d.at(1), i.d.at(2)}, mnc), true
}

// String returns the digits.
func (i IMSI) String() string { return i.d.text() }

// GoString returns a Go expression for i.
func (i IMSI) GoString() string { return i.d.goText("IMSI") }

// AppendText appends the digits. It never fails.
func (i IMSI) AppendText(dst []byte) ([]byte, error) { return i.d.appendText(dst), nil }

// MarshalText returns the digits. It never fails.
func (i IMSI) MarshalText() ([]byte, error) { return i.AppendText(nil) }

// UnmarshalText is [ParseIMSI], except that empty text gives the zero value.
func (i *IMSI) UnmarshalText(text []byte) (err error) {
	*i = IMSI{}
	if len(text) > 0 {
		*i, err = ParseIMSI(string(text))
	}
	return err
}
