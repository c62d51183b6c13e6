package sib

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
)

// Classes is a set of access classes (TS 22.011 4): class n is Class0 << n.
type Classes uint16

// The access classes, to be combined with |. Every subscriber has one of 0 to 9,
// and some also have special ones.
const (
	Class0 Classes = 1 << iota
	Class1
	Class2
	Class3
	Class4
	Class5
	Class6
	Class7
	Class8
	Class9
	Class10 // no mobile has it: in a list of barred classes, it bars emergency calls
	Class11 // for the operator's use
	Class12 // security services
	Class13 // public utilities
	Class14 // emergency services
	Class15 // the operator's staff

	OrdinaryClasses = Class10 - 1 // 0 to 9
	SpecialClasses  = Class11 | Class12 | Class13 | Class14 | Class15
)

// String returns the form "0-3,7,11", or "none".
func (c Classes) String() string {
	if c == 0 {
		return "none"
	}
	var text []byte
	for rest := uint16(c); rest != 0; {
		first := bits.TrailingZeros16(rest)
		run := bits.TrailingZeros16(^(rest >> first))
		text = strconv.AppendInt(append(text, ','), int64(first), 10)
		if run > 1 {
			text = strconv.AppendInt(append(text, '-'), int64(first+run-1), 10)
		}
		rest &^= 1<<(first+run) - 1
	}
	return string(text[1:])
}

// MarshalText returns the form of [Classes.String]. It never fails.
func (c Classes) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads the form of [Classes.String], in any order and with or
// without spaces.
func (c *Classes) UnmarshalText(text []byte) error {
	*c = 0
	if string(text) == "none" {
		return nil
	}
	var set Classes
	for item := range strings.SplitSeq(string(text), ",") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, err1 := strconv.ParseUint(strings.TrimSpace(from), 10, 4)
		last, err2 := strconv.ParseUint(strings.TrimSpace(to), 10, 4)
		if err1 != nil || err2 != nil || first > last {
			return viewError("Classes", cellcodec.ErrInvalid, "%q is not a class from 0 to 15, or a range such as 0-9", item)
		}
		set |= Class0<<(last+1) - Class0<<first
	}
	*c = set
	return nil
}

// Domain is a set of the two core network domains of UMTS.
type Domain uint8

// The domains. CS|PS is both.
const (
	CS Domain = 1 << iota // circuit switched: the MSC
	PS                    // packet switched: the SGSN
)

var domainNames = [...]string{"none", "CS", "PS", "CS+PS"}

// String returns "none", "CS", "PS" or "CS+PS".
func (d Domain) String() string {
	if int(d) < len(domainNames) {
		return domainNames[d]
	}
	return "Domain(" + strconv.Itoa(int(d)) + ")"
}
