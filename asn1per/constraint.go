package asn1per

import (
	"math"
	"math/bits"
	"strconv"
)

// Variant selects one of the two encodings of X.691.
type Variant uint8

// The variants.
const (
	Unaligned Variant = iota
	Aligned
)

// Unbounded is the [Size.Max] of a size with no upper bound.
const Unbounded = math.MaxInt32

const (
	fragment = 16 << 10 // a length from here up is sent in multiples of this
	longSize = 64 << 10 // an upper bound from here up does not shape the length
)

// Size is a SIZE constraint. Min and Max are those of its root: sizes listed
// after "..." play no part in the encoding. No constraint is Size{Max: Unbounded}.
type Size struct {
	Min, Max   int
	Extensible bool
}

var anySize = Size{Max: Unbounded}

// String returns the constraint in ASN.1 notation.
func (s Size) String() string {
	text := "SIZE(" + strconv.Itoa(s.Min)
	switch s.Max {
	case s.Min:
	case Unbounded:
		text += "..MAX"
	default:
		text += ".." + strconv.Itoa(s.Max)
	}
	if s.Extensible {
		text += ", ..."
	}
	return text + ")"
}

func (s Size) holds(n int) bool { return s.Min <= n && n <= s.Max }

// alignsBits reports whether the aligned variant pads before the contents of a
// bit or octet string whose units have the given width (X.691 16.9, 17.6).
func (s Size) alignsBits(width int) bool { return s.Min != s.Max || s.Max > 16/width }

// alignsCharacters is the same for a character string, where a short string of
// variable size stays unaligned too (X.691 30.5.6, 30.5.7).
func (s Size) alignsCharacters(width int) bool {
	total := int64(s.Max) * int64(width)
	return total > 16 || total == 16 && s.Min != s.Max
}

// Alphabet is the set of characters that a string type permits, all below 128:
// character c is bit c%64 of element c/64.
type Alphabet [2]uint64

// NewAlphabet returns the alphabet of a FROM constraint. It ignores characters
// from 128 up.
func NewAlphabet(characters string) Alphabet {
	var a Alphabet
	for _, c := range characters {
		if c < 128 {
			a[c/64] |= 1 << (c % 64)
		}
	}
	return a
}

// Numeric returns the alphabet of NumericString.
func Numeric() Alphabet { return Alphabet{0x03ff000100000000, 0} }

// Printable returns the alphabet of PrintableString.
func Printable() Alphabet { return Alphabet{0xa7fffb8100000000, 0x07fffffe07fffffe} }

// Visible returns the alphabet of VisibleString.
func Visible() Alphabet { return Alphabet{0xffffffff00000000, 0x7fffffffffffffff} }

// IA5 returns the alphabet of IA5String.
func IA5() Alphabet { return Alphabet{math.MaxUint64, math.MaxUint64} }

// Contains reports whether the alphabet permits c.
func (a Alphabet) Contains(c byte) bool { return c < 128 && a[c/64]>>(c%64)&1 != 0 }

// coding returns the width of a character, and whether it is sent as its place
// in the alphabet because its own code does not fit (X.691 30.5.2 to 30.5.4).
func (a Alphabet) coding(v Variant) (width int, indexed bool) {
	count := bits.OnesCount64(a[0]) + bits.OnesCount64(a[1])
	width = bits.Len(uint(max(count, 1) - 1))
	if v == Aligned {
		width = 1 << bits.Len(uint(max(width, 1)-1))
	}
	highest := bits.Len64(a[0]) - 1
	if a[1] != 0 {
		highest = 63 + bits.Len64(a[1])
	}
	return width, highest >= 1<<width
}

func (a Alphabet) index(c byte) uint64 {
	n := bits.OnesCount64(a[c/64] & (1<<(c%64) - 1))
	if c >= 64 {
		n += bits.OnesCount64(a[0])
	}
	return uint64(n)
}

// characters lists the alphabet in order. Unused places hold 0xff.
func (a Alphabet) characters() (list [256]byte) {
	n := 0
	for c := range byte(128) {
		if a.Contains(c) {
			list[n] = c
			n++
		}
	}
	for ; n < len(list); n++ {
		list[n] = 0xff
	}
	return list
}

// octetLen returns the number of octets that hold v, at least one.
func octetLen(v uint64) int { return max(1, (bits.Len64(v)+7)/8) }
