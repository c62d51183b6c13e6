package tlv

import (
	"fmt"
	"strconv"

	"golang.org/x/exp/constraints"
)

// Names holds the names of an enumeration, indexed by value. A value without a
// name reads and prints as a decimal number.
//
//	var causeNames = tlv.Names{2: "imsi-unknown", 3: "illegal-ms"}
type Names []string

// Name returns the name of v.
func Name[T constraints.Unsigned](names Names, v T) string {
	if uint64(v) < uint64(len(names)) && names[v] != "" {
		return names[v]
	}
	return strconv.FormatUint(uint64(v), 10)
}

// Constant returns the value v of an enumeration in package pkg as a Go expression.
func Constant(pkg, typeName string, constants []Code, v uint16) string {
	for _, each := range constants {
		if each.Number == v {
			return pkg + "." + each.Name
		}
	}
	return fmt.Sprintf("%s.%s(%d)", pkg, typeName, v)
}

// ParseName is the inverse of [Name].
func ParseName[T constraints.Unsigned](names Names, v *T, text []byte) error {
	for i, name := range names {
		if name != "" && name == string(text) {
			*v = T(i)
			return nil
		}
	}
	n, err := strconv.ParseUint(string(text), 10, 64)
	if err != nil || uint64(T(n)) != n {
		return fmt.Errorf("%q is neither a known name nor a number in 0..%d", text, ^T(0))
	}
	*v = T(n)
	return nil
}

// Enum is [Bits] for an enumeration. Any value passes, but sampling draws only
// those that have names.
func Enum[T ~uint8](c *Codec, name string, v *T, mask uint8, names Names) {
	if c.mode != Sampling {
		Bits(c, name, v, mask)
		return
	}
	i := Pick(c.rng, 0, len(names)-1)
	for names[i] == "" {
		i = c.rng.IntN(len(names))
	}
	*v = T(i)
}
