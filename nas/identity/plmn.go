package identity

import (
	"strings"

	"github.com/cellcodec/cellcodec"
)

const (
	hexDigits = "0123456789abcdef"
	filler    = 0xF // the nibble that stands where there is no digit
)

// PLMN names a network by its country code (MCC) and network code (MNC).
//
// It is the three octets of TS 24.008 10.5.1.3, so a Go conversion takes it to
// and from the wire: 001-01 is PLMN{0x00, 0xf1, 0x10}. Any three octets are a
// PLMN, because mobiles send values such as ffffff; see [PLMN.IsDecimal].
type PLMN [3]byte

// ParsePLMN reads three decimal digits, a dash, and two or three more.
func ParsePLMN(s string) (PLMN, error) {
	p, ok := parsePLMN(s)
	if !ok || !p.IsDecimal() {
		return PLMN{}, badText("PLMN", s, "an MCC and an MNC, such as 001-01")
	}
	return p, nil
}

// MustParsePLMN is [ParsePLMN] for constants: it panics on an error.
func MustParsePLMN(s string) PLMN { return must(ParsePLMN(s)) }

// parsePLMN reads what String prints, hex digits included.
func parsePLMN(s string) (PLMN, bool) {
	if len(s) < 6 || len(s) > 7 || s[3] != '-' {
		return PLMN{}, false
	}
	d := [7]uint8{6: filler}
	for i := range len(s) {
		if i == 3 {
			continue
		}
		n := strings.IndexByte(hexDigits+"ABCDEF", s[i])
		if n < 0 {
			return PLMN{}, false
		}
		if n > 0xF {
			n -= 6
		}
		d[i] = uint8(n)
	}
	// A third MNC digit of f would read back as a two-digit MNC.
	return packPLMN([3]uint8(d[:3]), [3]uint8(d[4:])), len(s) == 6 || d[6] != filler
}

func packPLMN(mcc, mnc [3]uint8) PLMN {
	return PLMN{mcc[1]<<4 | mcc[0], mnc[2]<<4 | mcc[2], mnc[1]<<4 | mnc[0]}
}

// PLMNFromDigits builds a PLMN from three MCC digits and two or three MNC
// digits, each 0 to 9, as RRC carries them.
func PLMNFromDigits[D ~uint8](mcc, mnc []D) (PLMN, error) {
	if len(mcc) != 3 || len(mnc) < 2 || len(mnc) > 3 {
		return PLMN{}, fault("PLMN", cellcodec.NoOffset, cellcodec.ErrRange, "need 3 MCC digits and 2 or 3 MNC digits")
	}
	codes := [2][3]uint8{1: {2: filler}}
	for c, code := range [2][]D{mcc, mnc} {
		for i, d := range code {
			if d > 9 {
				return PLMN{}, fault("PLMN", cellcodec.NoOffset, cellcodec.ErrRange, "a digit is above 9")
			}
			codes[c][i] = uint8(d)
		}
	}
	return packPLMN(codes[0], codes[1]), nil
}

// Digits returns the digits of the MCC and of the MNC. The MNC is mnc[:mncLen].
func (p PLMN) Digits() (mcc, mnc [3]uint8, mncLen int) {
	mcc = [3]uint8{p[0] & 0xF, p[0] >> 4, p[1] & 0xF}
	mnc = [3]uint8{p[2] & 0xF, p[2] >> 4, p[1] >> 4}
	if mnc[2] == filler {
		mnc[2] = 0
		return mcc, mnc, 2
	}
	return mcc, mnc, 3
}

// IsDecimal reports whether every digit is 0 to 9, as in a real network's codes.
func (p PLMN) IsDecimal() bool {
	mcc, mnc, _ := p.Digits()
	return max(mcc[0], mcc[1], mcc[2], mnc[0], mnc[1], mnc[2]) <= 9
}

// MCC returns the three digits of the country code.
func (p PLMN) MCC() string { return p.String()[:3] }

// MNC returns the two or three digits of the network code.
func (p PLMN) MNC() string { return p.String()[4:] }

// String returns the form 001-01. A nibble above 9 prints as a hex digit.
func (p PLMN) String() string { return string(p.appendText(make([]byte, 0, 7))) }

func (p PLMN) appendText(dst []byte) []byte {
	mcc, mnc, n := p.Digits()
	dst = append(dst, hexDigits[mcc[0]], hexDigits[mcc[1]], hexDigits[mcc[2]], '-')
	for _, d := range mnc[:n] {
		dst = append(dst, hexDigits[d])
	}
	return dst
}

// AppendText appends the form of [PLMN.String]. It never fails.
func (p PLMN) AppendText(dst []byte) ([]byte, error) { return p.appendText(dst), nil }

// MarshalText returns the form of [PLMN.String]. It never fails.
func (p PLMN) MarshalText() ([]byte, error) { return p.AppendText(nil) }

// UnmarshalText reads all that [PLMN.String] can print. Unlike [ParsePLMN] it
// takes hex digits, so that whatever came from the wire survives JSON.
func (p *PLMN) UnmarshalText(text []byte) error {
	v, ok := parsePLMN(string(text))
	if !ok {
		*p = PLMN{}
		return badText("PLMN", string(text), "an MCC and an MNC, such as 001-01")
	}
	*p = v
	return nil
}
