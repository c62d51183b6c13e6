package rlcmac

import "github.com/cellcodec/cellcodec"

// Bits is a string of bits. It prints as zeros and ones, which is also its JSON
// form.
type Bits struct {
	// Bytes holds the bits from the top of its first octet down, in the fewest
	// octets.
	Bytes []byte
	// Len is the number of bits.
	Len int
}

// Bit reports whether bit i is 1. Outside the string it reports false.
func (s Bits) Bit(i int) bool {
	return i >= 0 && i < s.Len && i/8 < len(s.Bytes) && s.Bytes[i/8]&(0x80>>(i%8)) != 0
}

// String returns a 0 or a 1 for each bit.
func (s Bits) String() string {
	text := make([]byte, max(0, min(s.Len, 8*len(s.Bytes))))
	for i := range text {
		text[i] = '0' + fromBool(s.Bit(i))
	}
	return string(text)
}

// MarshalText returns the form of [Bits.String].
func (s Bits) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads zeros and ones.
func (s *Bits) UnmarshalText(text []byte) error {
	*s = Bits{}
	if len(text) == 0 {
		return nil
	}
	data := make([]byte, octetsFor(len(text)))
	for i, digit := range text {
		if digit != '0' && digit != '1' {
			return fault("", cellcodec.ErrInvalid, "%q is not a binary digit", digit)
		}
		data[i/8] |= (digit - '0') << (7 - i%8)
	}
	*s = Bits{data, len(text)}
	return nil
}

func octetsFor(bits int) int { return (bits + 7) / 8 }

func fromBool(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}
