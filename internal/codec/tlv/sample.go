package tlv

import (
	"math/rand/v2"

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
