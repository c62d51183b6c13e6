package hexdump

import (
	"bytes"
	"slices"
	"strings"
)

func oneOf(c byte, chars string) bool { return strings.IndexByte(chars, c) >= 0 }
func isBlank(c byte) bool             { return c == ' ' || c == '\t' }
func isDigit(c byte) bool             { return c-'0' < 10 }
func isLower(c byte) bool             { return c-'a' < 26 }
func isUpper(c byte) bool             { return c-'A' < 26 }
func isLetter(c byte) bool            { return isLower(c | 0x20) }
func isAlnum(c byte) bool             { return isDigit(c) || isLetter(c) }
func isHex(c byte) bool               { return isDigit(c) || (c|0x20)-'a' < 6 }
func isDelimiter(c byte) bool         { return !isAlnum(c) && oneOf(c, " \t,:;-*|()[]{}<>\"'`=\\") }
func allHex(text []byte) bool         { return span(text, isHex) == len(text) }
func allDigits(text []byte) bool      { return span(text, isDigit) == len(text) }

func count(text []byte, is func(byte) bool) (n int) {
	for _, c := range text {
		if is(c) {
			n++
		}
	}
	return n
}

// span returns how many leading characters of text satisfy is.
func span(text []byte, is func(byte) bool) (n int) {
	for n < len(text) && is(text[n]) {
		n++
	}
	return n
}

func without(text []byte, chars string) []byte {
	return slices.DeleteFunc(bytes.Clone(text), func(c byte) bool { return oneOf(c, chars) })
}

// nibble returns the value of a hex digit.
func nibble(c byte) byte { return c&15 + c>>6*9 }

// appendOctets appends hex digits, of which an odd first one is an octet.
func appendOctets(dst, digits []byte) []byte {
	if len(digits)%2 == 1 {
		dst, digits = append(dst, nibble(digits[0])), digits[1:]
	}
	for ; len(digits) >= 2; digits = digits[2:] {
		dst = append(dst, nibble(digits[0])<<4|nibble(digits[1]))
	}
	return dst
}

// cutBase removes what marks a number as hex: 0x, 16#, $, % or a final h.
func cutBase(word []byte) (digits []byte, marked bool) {
	switch n := len(word); {
	case n >= 2 && word[0] == '0' && word[1]|0x20 == 'x':
		return word[2:], true
	case n > 3 && string(word[:3]) == "16#":
		return word[3:], true
	case n == 3 && oneOf(word[0], "$%") && count(word, isHex) > 0:
		return word[1:], true
	case n >= 3 && n%2 == 1 && word[n-1] == 'h' && allHex(word[:n-1]):
		return word[:n-1], true
	}
	return word, false
}

// isNumber reports whether a word is a decimal number as people write one.
func isNumber(word []byte) bool { return len(word) > 0 && word[0] != '0' && allDigits(word) }

// isName reports whether text is a capital and a few small letters, as Ed and Face are.
func isName(text []byte) bool {
	return len(text) < 8 && isUpper(text[0]) && span(text[1:], isLower) == len(text)-1
}

// mayBeBits reports whether text is only 0s and 1s: three octets of them, or two in groups.
func mayBeBits(text []byte) bool {
	n := count(text, isDigit)
	return (n >= 24 || n >= 16 && text[8] == ' ') && len(bytes.Trim(text, "01 ")) == 0 && bytes.IndexByte(text, '1') >= 0
}

// nearHex reports whether a word is hex, or more like damaged hex than anything else.
func nearHex(word []byte) bool {
	digits, marked := cutBase(word)
	n, hex, decimal := len(digits), count(digits, isHex), count(digits, isDigit)
	switch {
	case marked || hex == n:
		return len(word) > 0
	case decimal == 0:
		return n >= 8 && hex >= n-1
	case len(without(digits, ".")) == decimal && isDigit(digits[n-1]), bytes.ContainsRune(word, '/'):
		return false // a fraction, a version, an address or a path
	case n <= 3:
		return hex == n-1 && isDigit(digits[0])
	}
	return hex*4 >= n*3 && decimal*3 >= n || n > 8 && (allHex(digits[:8]) || allHex(digits[n-8:])) || hex == n-3 && bytes.HasSuffix(digits, []byte("..."))
}

func hasBase(word []byte) bool { return len(word) > 2 && (word[1] == 'x' || word[len(word)-1] == 'h') }

// oneOff reports whether a word would be a number in hex but for one character.
func oneOff(word []byte) bool {
	n, foreign := len(word), len(word)-count(word, isHex)
	if hasBase(word) {
		foreign--
	}
	return foreign == 1 && n > 1 && count(word, isAlnum) == n && (count(word, isDigit) > 0 || n == 4 && word[1] == 'x')
}

// mayBeDecimal reports whether a long text could be a decimal number: one of 64 bits,
// perhaps filled with zeros, or one of 128.
func mayBeDecimal(text []byte) bool {
	return len(text) >= 2*long && (allDigits(text) && len(text) <= 20 || isNumber(text) && len(text) <= 40)
}

func allNumbers(text []byte) bool { return len(bytes.Trim(text, "0123456789 ,")) == 0 }
