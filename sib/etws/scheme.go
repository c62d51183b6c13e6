package etws

// Scheme is a data coding scheme of cell broadcast (TS 23.038 clause 5). It gives
// the alphabet of a text, and sometimes its language.
type Scheme uint8

// The common schemes.
const (
	SchemeEnglish Scheme = 0x01 // GSM 7-bit
	SchemeGSM7    Scheme = 0x0f // GSM 7-bit, in no stated language
	SchemeUCS2    Scheme = 0x48
)

// The schemes whose text starts with its language.
const (
	schemeLanguageGSM7 Scheme = 0x10
	schemeLanguageUCS2 Scheme = 0x11
)

type alphabet uint8

const (
	notText alphabet = iota // 8-bit data, compressed text, or a header that comes first
	gsm7
	ucs2
)

// alphabet takes reserved schemes as GSM 7-bit, which is what a receiver is told to do.
func (s Scheme) alphabet() alphabet {
	switch group := s >> 4; {
	case s == schemeLanguageUCS2:
		return ucs2
	case group == 4 || group == 5:
		return [...]alphabet{gsm7, notText, ucs2, gsm7}[s>>2&3]
	case group == 6, group == 7, group == 9, group == 13, group == 14, group == 15 && s&4 != 0:
		return notText
	}
	return gsm7
}

// language returns the ISO 639 code that the scheme itself stands for, or "".
func (s Scheme) language() string {
	switch {
	case s < 0x0f:
		return "deenitfresnlsvdaptfinoeltrhupl"[2*s:][:2]
	case s >= 0x20 && s <= 0x24:
		return "cshearruis"[2*(s-0x20):][:2]
	}
	return ""
}
