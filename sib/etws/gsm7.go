package etws

const (
	escape = 0x1b
	cr     = 0x0d // fills a page, in either alphabet
)

// basic is the default alphabet (TS 23.038 6.2.1). The escape shows as a space.
var basic = [128]rune{
	'@', '£', '$', '¥', 'è', 'é', 'ù', 'ì', 'ò', 'Ç', '\n', 'Ø', 'ø', '\r', 'Å', 'å',
	'Δ', '_', 'Φ', 'Γ', 'Λ', 'Ω', 'Π', 'Ψ', 'Σ', 'Θ', 'Ξ', ' ', 'Æ', 'æ', 'ß', 'É',
	' ', '!', '"', '#', '¤', '%', '&', '\'', '(', ')', '*', '+', ',', '-', '.', '/',
	'0', '1', '2', '3', '4', '5', '6', '7', '8', '9', ':', ';', '<', '=', '>', '?',
	'¡', 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J', 'K', 'L', 'M', 'N', 'O',
	'P', 'Q', 'R', 'S', 'T', 'U', 'V', 'W', 'X', 'Y', 'Z', 'Ä', 'Ö', 'Ñ', 'Ü', '§',
	'¿', 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o',
	'p', 'q', 'r', 's', 't', 'u', 'v', 'w', 'x', 'y', 'z', 'ä', 'ö', 'ñ', 'ü', 'à',
}

// extended is what a septet means after an escape (6.2.1.1).
var extended = [128]rune{
	0x0a: '\f', 0x14: '^', 0x28: '{', 0x29: '}', 0x2f: '\\', 0x3c: '[', 0x3d: '~', 0x3e: ']', 0x40: '|', 0x65: '€',
}

// appendSeptets appends the one or two septets of a character, if it has any.
func appendSeptets(dst []uint16, r rune) ([]uint16, bool) {
	for code := range uint16(len(basic)) {
		if basic[code] == r && code != escape {
			return append(dst, code), true
		}
		if extended[code] == r && r != 0 {
			return append(dst, escape, code), true
		}
	}
	return dst, false
}

// readSeptets returns the characters. An escape before a septet that the extension
// table lacks is ignored.
func readSeptets(septets []uint16) []rune {
	text := make([]rune, 0, len(septets))
	for i := 0; i < len(septets); i++ {
		r := basic[septets[i]]
		if septets[i] == escape && i+1 < len(septets) {
			i++
			if r = extended[septets[i]]; r == 0 {
				r = basic[septets[i]]
			}
		}
		text = append(text, r)
	}
	return text
}

// packSeptets writes septets into zeroed octets, low bits first.
func packSeptets(dst []byte, septets []uint16) {
	for i, septet := range septets {
		at, shifted := 7*i/8, septet<<(7*i%8)
		dst[at] |= byte(shifted)
		if shifted > 0xff {
			dst[at+1] |= byte(shifted >> 8)
		}
	}
}

// unpackSeptets returns every whole septet of the octets.
func unpackSeptets(src []byte) []uint16 {
	septets := make([]uint16, 8*len(src)/7)
	for i := range septets {
		at := 7 * i / 8
		pair := uint16(src[at])
		if at+1 < len(src) {
			pair |= uint16(src[at+1]) << 8
		}
		septets[i] = pair >> (7 * i % 8) & 0x7f
	}
	return septets
}
