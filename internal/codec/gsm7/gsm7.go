// Package gsm7 is the GSM 7-bit default alphabet (TS 23.038 6.2.1).
package gsm7

import "slices"

// Escape is the septet that comes before one of the extension table.
const Escape = 0x1B

var basic = [128]rune{
	'@', '£', '$', '¥', 'è', 'é', 'ù', 'ì', 'ò', 'Ç', '\n', 'Ø', 'ø', '\r', 'Å', 'å',
	'Δ', '_', 'Φ', 'Γ', 'Λ', 'Ω', 'Π', 'Ψ', 'Σ', 'Θ', 'Ξ', 0, 'Æ', 'æ', 'ß', 'É',
	' ', '!', '"', '#', '¤', '%', '&', '\'', '(', ')', '*', '+', ',', '-', '.', '/',
	'0', '1', '2', '3', '4', '5', '6', '7', '8', '9', ':', ';', '<', '=', '>', '?',
	'¡', 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J', 'K', 'L', 'M', 'N', 'O',
	'P', 'Q', 'R', 'S', 'T', 'U', 'V', 'W', 'X', 'Y', 'Z', 'Ä', 'Ö', 'Ñ', 'Ü', '§',
	'¿', 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o',
	'p', 'q', 'r', 's', 't', 'u', 'v', 'w', 'x', 'y', 'z', 'ä', 'ö', 'ñ', 'ü', 'à',
}

var extension = [128]rune{
	0x0A: '\f', 0x14: '^', 0x28: '{', 0x29: '}', 0x2F: '\\', 0x3C: '[', 0x3D: '~', 0x3E: ']', 0x40: '|', 0x65: '€',
}

// Rune returns the character of a septet, or 0 if it has none. escaped says that
// [Escape] came before it.
func Rune(septet uint8, escaped bool) rune {
	if escaped {
		return extension[septet&0x7F]
	}
	return basic[septet&0x7F]
}

// Septet is the inverse of [Rune]. ok is false for a character outside the alphabet.
func Septet(r rune) (septet uint8, escaped, ok bool) {
	switch {
	case r <= 0:
		return 0, false, false
	case r < 128 && basic[r] == r:
		return uint8(r), false, true
	}
	if i := slices.Index(basic[:], r); i >= 0 {
		return uint8(i), false, true
	}
	i := slices.Index(extension[:], r)
	return uint8(i), true, i >= 0
}
