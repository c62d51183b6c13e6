package pertest

import (
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
)

// Bits returns the octets that a test spells out, padded with zeros. The words of
// the text are binary digits, "x" and hex digits, or "|" for the padding of the
// aligned variant. "*N" after a word repeats it.
func Bits(v asn1per.Variant, text string) []byte {
	var out []byte
	n := 0
	bit := func(b uint64) {
		if n%8 == 0 {
			out = append(out, 0)
		}
		out[n/8] |= byte(b) << (7 - n%8)
		n++
	}
	for word := range strings.FieldsSeq(text) {
		if word == "|" {
			if v == asn1per.Aligned {
				n = 8 * len(out)
			}
			continue
		}
		if digits, times, ok := strings.Cut(word, "*"); ok {
			prefix := digits[:strings.LastIndex(digits, "x")+1]
			word = prefix + strings.Repeat(digits[len(prefix):], int(number(times, 10)))
		}
		digits, isHex := strings.CutPrefix(word, "x")
		for _, d := range digits {
			if !isHex {
				bit(number(string(d), 2))
				continue
			}
			for shift := 3; shift >= 0; shift-- {
				bit(number(string(d), 16) >> shift & 1)
			}
		}
	}
	return out
}

func number(digits string, base int) uint64 {
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil {
		panic(err) // a slip in a test's own text
	}
	return n
}
