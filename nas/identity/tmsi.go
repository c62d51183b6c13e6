package identity

import (
	"encoding/binary"
	"strconv"
	"strings"
)

// TMSI is a temporary subscriber identity, or a P-TMSI (TS 23.003 2.4 and 2.7).
type TMSI uint32

// ParseTMSI reads exactly eight hex digits, with or without 0x before them.
func ParseTMSI(s string) (TMSI, error) {
	hex := strings.TrimPrefix(s, "0x")
	v, err := strconv.ParseUint(hex, 16, 32)
	if err != nil || len(hex) != 8 {
		return 0, badText("TMSI", s, "8 hex digits")
	}
	return TMSI(v), nil
}

// DecodeTMSI reads the five octets of a Mobile Identity value of type TMSI
// (TS 24.008 10.5.1.4). It ignores the five bits above the type.
func DecodeTMSI(b []byte) (TMSI, error) {
	if err := checkType("TMSI", b, typeTMSI); err != nil {
		return 0, err
	}
	if len(b) != 5 {
		return 0, badSize("TMSI", 5, len(b))
	}
	return TMSI(binary.BigEndian.Uint32(b[1:])), nil
}

// Append appends a Mobile Identity value: f4, then the four octets.
func (t TMSI) Append(dst []byte) []byte {
	return binary.BigEndian.AppendUint32(append(dst, filler<<4|typeTMSI), uint32(t))
}

// String returns eight hex digits.
func (t TMSI) String() string { return string(t.appendText(make([]byte, 0, 8))) }

func (t TMSI) appendText(dst []byte) []byte {
	for shift := 28; shift >= 0; shift -= 4 {
		dst = append(dst, hexDigits[t>>shift&0xF])
	}
	return dst
}

// AppendText appends eight hex digits. It never fails.
func (t TMSI) AppendText(dst []byte) ([]byte, error) { return t.appendText(dst), nil }

// MarshalText returns eight hex digits. It never fails.
func (t TMSI) MarshalText() ([]byte, error) { return t.AppendText(nil) }

// UnmarshalText is [ParseTMSI].
func (t *TMSI) UnmarshalText(text []byte) (err error) {
	*t, err = ParseTMSI(string(text))
	return err
}
