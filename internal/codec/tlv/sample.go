package tlv

import (
	"math/rand/v2"
	"slices"

	"golang.org/x/exp/constraints"
)

// Pick draws a number in lo..hi, with a bias to the ends. lo is not negative.
func Pick[T constraints.Integer](rng *rand.Rand, lo, hi T) T {
	span := uint64(hi - lo)
	switch choice := rng.IntN(4); {
	case choice == 0:
		return lo
	case choice == 1:
		return hi
	case span+1 == 0:
		return T(rng.Uint64())
	}
	return lo + T(rng.Uint64N(span+1))
}

// OneOf draws one of the choices.
func OneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// Fill draws each octet of v.
func Fill(rng *rand.Rand, v []byte) {
	for i := range v {
		v[i] = Pick[byte](rng, 0, 0xFF)
	}
}

// Digits draws a string of n decimal digits.
func Digits(rng *rand.Rand, n int) string {
	digits := make([]byte, n)
	for i := range digits {
		digits[i] = Pick[byte](rng, '0', '9')
	}
	return string(digits)
}

// Code is the number of a type of message or of a constant, and its Go name.
type Code struct {
	Number uint16
	Name   string
}

// SampleCode returns the number of the message that [Root.SampleNamed] wants, or else
// draws one. A walk need not use it, since a sample of another name is drawn again.
func SampleCode(c *Codec, codes []Code) uint16 {
	for _, code := range codes {
		if code.Name == c.wanted {
			return code.Number
		}
	}
	return OneOf(c.rng, codes...).Number
}

// HasCode reports whether one of codes has this number.
func HasCode(codes []Code, number uint16) bool {
	return slices.ContainsFunc(codes, func(code Code) bool { return code.Number == number })
}
