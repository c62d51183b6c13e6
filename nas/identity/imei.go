package identity

const (
	imeiLen   = 15
	imeisvLen = 16
)

// IMEI identifies a piece of equipment: 15 decimal digits, or 16 for an IMEISV,
// which ends with the software version (TS 23.003 6.2). The check digit is not
// verified, because mobiles send 0 in its place. The zero value is no IMEI: it
// prints as "" and does not encode.
type IMEI struct{ d digits }

// ParseIMEI reads 15 or 16 decimal digits.
func ParseIMEI(s string) (IMEI, error) {
	d, ok := parseDigits(s, imeiLen, imeisvLen)
	if !ok {
		return IMEI{}, badText("IMEI", s, "15 or 16 decimal digits")
	}
	return IMEI{d}, nil
}

// MustParseIMEI is [ParseIMEI] for constants: it panics on an error.
func MustParseIMEI(s string) IMEI { return must(ParseIMEI(s)) }

// DecodeIMEI reads all of b as an IMEI or IMEISV in format f, [NAS] or [TBCD].
func DecodeIMEI(b []byte, f Format) (i IMEI, err error) {
	switch {
	case f == NAS && len(b) > 0 && b[0]&typeMask == typeIMEISV:
		i.d, err = decodeTyped("IMEI", b, typeIMEISV, imeisvLen, imeisvLen)
	case f == NAS:
		i.d, err = decodeTyped("IMEI", b, typeIMEI, imeiLen, imeiLen)
	case f == TBCD:
		i.d, err = decodeTBCD("IMEI", b, imeiLen, imeisvLen)
	default:
		err = badFormat("IMEI", f)
	}
	return i, err
}

// Append appends the IMEI in format f, [NAS] or [TBCD]. On an error it returns
// dst unchanged.
func (i IMEI) Append(dst []byte, f Format) ([]byte, error) {
	switch {
	case i.IsZero():
		return dst, noDigits("IMEI")
	case f == NAS && i.IsSV():
		return i.d.appendTyped(dst, typeIMEISV), nil
	case f == NAS:
		return i.d.appendTyped(dst, typeIMEI), nil
	case f == TBCD:
		return i.d.appendTBCD(dst), nil
	}
	return dst, badFormat("IMEI", f)
}

// IsZero reports whether i is the zero value.
func (i IMEI) IsZero() bool { return i.d.n == 0 }

// IsSV reports whether i is an IMEISV.
func (i IMEI) IsSV() bool { return i.d.n == imeisvLen }

// Equal reports whether i == other. It lets go-cmp compare IMEIs.
func (i IMEI) Equal(other IMEI) bool { return i == other }

// String returns the digits.
func (i IMEI) String() string { return i.d.text() }

// GoString returns a Go expression for i.
func (i IMEI) GoString() string { return i.d.goText("IMEI") }

// AppendText appends the digits. It never fails.
func (i IMEI) AppendText(dst []byte) ([]byte, error) { return i.d.appendText(dst), nil }

// MarshalText returns the digits. It never fails.
func (i IMEI) MarshalText() ([]byte, error) { return i.AppendText(nil) }

// UnmarshalText is [ParseIMEI], except that empty text gives the zero value.
func (i *IMEI) UnmarshalText(text []byte) (err error) {
	*i = IMEI{}
	if len(text) > 0 {
		*i, err = ParseIMEI(string(text))
	}
	return err
}
