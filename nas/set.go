package nas

import (
	"fmt"
	"strconv"
	"strings"
)

// Algorithms is a set of the algorithms 0 to 7. As on the wire, 0 is the top bit.
// Its text is a list such as "0,1,2".
type Algorithms uint8

// Has reports whether algorithm n is in the set.
func (a Algorithms) Has(n uint8) bool { return a&(0x80>>n) != 0 }

// String returns the list.
func (a Algorithms) String() string { return string(appendSet(nil, 8, a.Has)) }

// AppendText appends the list. It never fails.
func (a Algorithms) AppendText(dst []byte) ([]byte, error) { return appendSet(dst, 8, a.Has), nil }

// MarshalText returns the list. It never fails.
func (a Algorithms) MarshalText() ([]byte, error) { return a.AppendText(nil) }

// UnmarshalText reads the list.
func (a *Algorithms) UnmarshalText(text []byte) error {
	*a = 0
	return parseSet(text, 8, func(n uint8) { *a |= 0x80 >> n })
}

// IDSet is a set of EPS bearers or PDU sessions, with the bit 1<<n for the one
// whose identity is n. Its text is a list such as "5,6".
type IDSet uint16

// Has reports whether id is in the set.
func (s IDSet) Has(id uint8) bool { return s&(1<<id) != 0 }

// String returns the list.
func (s IDSet) String() string { return string(appendSet(nil, 16, s.Has)) }

// AppendText appends the list. It never fails.
func (s IDSet) AppendText(dst []byte) ([]byte, error) { return appendSet(dst, 16, s.Has), nil }

// MarshalText returns the list. It never fails.
func (s IDSet) MarshalText() ([]byte, error) { return s.AppendText(nil) }

// UnmarshalText reads the list.
func (s *IDSet) UnmarshalText(text []byte) error {
	*s = 0
	return parseSet(text, 16, func(n uint8) { *s |= 1 << n })
}

// appendSet lists the members of a set of the numbers below size.
func appendSet(dst []byte, size uint8, has func(uint8) bool) []byte {
	separator := ""
	for n := range size {
		if has(n) {
			dst, separator = strconv.AppendUint(append(dst, separator...), uint64(n), 10), ","
		}
	}
	return dst
}

func parseSet(text []byte, size uint8, add func(uint8)) error {
	if len(text) == 0 {
		return nil
	}
	for item := range strings.SplitSeq(string(text), ",") {
		n, err := strconv.ParseUint(strings.TrimSpace(item), 10, 8)
		if err != nil || n >= uint64(size) {
			return fmt.Errorf("%q is not a number in 0..%d", item, size-1)
		}
		add(uint8(n))
	}
	return nil
}
