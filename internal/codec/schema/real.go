package schema

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"math/bits"
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// PER sends a REAL as its contents in BER, under a length (X.691 15, X.690 8.5).

// The first octet of a REAL.
const (
	realBinary   = 0x80
	realNegative = 0x40 // of a binary one
	realSpecial  = 0x40 // and a place in specialReals
	realNR3      = 3    // the last of the decimal forms, which count from 1
)

// maxReal bounds the contents of a REAL, in octets.
const maxReal = 1024

func specialReals() [4]float64 {
	return [...]float64{math.Inf(1), math.Inf(-1), math.NaN(), math.Copysign(0, -1)}
}

// SameReal reports whether a and b are one value, so zero and minus zero are not.
func SameReal(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func faultAt(bit int, kind error, format string, args ...any) error {
	return &cellcodec.Error{Bit: bit, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// ReadReal reads a REAL of any form, and rounds it to the nearest float64.
func ReadReal(r *asn1per.Reader) (float64, error) {
	var contents, text [32]byte
	start := r.Pos()
	b := r.OctetString(contents[:0], asn1per.Size{Max: asn1per.Unbounded})
	var number []byte
	zero := false
	switch {
	case len(b) == 0:
		return 0, r.Err()
	case len(b) > maxReal:
		return 0, faultAt(start, cellcodec.ErrRange, "a REAL of %d octets", len(b))
	case len(b) == 1 && b[0]&^3 == realSpecial:
		return specialReals()[b[0]&3], nil
	case b[0]&realBinary != 0:
		number, zero = binaryReal(text[:0], b)
	case b[0] >= 1 && b[0] <= realNR3:
		number, zero = decimalReal(text[:0], b[1:])
	}
	v, err := strconv.ParseFloat(string(number), 64)
	switch {
	case math.IsInf(v, 0) || err == nil && v == 0 && !zero:
		return 0, faultAt(start, cellcodec.ErrRange, "the REAL does not fit a float64")
	case err != nil:
		return 0, faultAt(start, cellcodec.ErrInvalid, "the REAL is in no form of X.690 8.5")
	}
	return v, nil
}

// binaryReal appends a REAL in Go's hexadecimal notation, or nothing if it is malformed.
func binaryReal(dst, b []byte) (text []byte, zero bool) {
	first, size, b := b[0], int(b[0]&3)+1, b[1:]
	if size == 4 && len(b) > 0 {
		size, b = int(b[0]), b[1:]
	}
	bitsPerDigit := [...]int64{1, 3, 4, 0}[first>>4&3]
	if size == 0 || size >= len(b) || bitsPerDigit == 0 {
		return dst, false
	}
	const far = 1 << 30 // from any exponent of a float64
	exponent := int64(int8(b[0]))
	for _, octet := range b[1:size] {
		exponent = min(max(exponent<<8|int64(octet), -far), far)
	}
	if first&realNegative != 0 {
		dst = append(dst, '-')
	}
	dst = append(hex.AppendEncode(append(dst, "0x"...), b[size:]), 'p')
	return strconv.AppendInt(dst, exponent*bitsPerDigit+int64(first>>2&3), 10), len(bytes.TrimLeft(b[size:], "\x00")) == 0
}

// decimalReal is binaryReal for a number of ISO 6093.
func decimalReal(dst, b []byte) (text []byte, zero bool) {
	b = bytes.TrimLeft(b, " ")
	if len(bytes.Trim(b, "0123456789+-.,Ee")) > 0 {
		return dst, false
	}
	text = append(dst, b...)
	if i := bytes.IndexByte(text, ','); i >= 0 {
		text[i] = '.'
	}
	return text, isZero(text)
}

// isZero reports whether a decimal number has only zeros before its exponent.
func isZero(number []byte) bool {
	rest := bytes.TrimLeft(number, "+-.0")
	return len(rest) == 0 || rest[0]|0x20 == 'e'
}

// WriteReal writes a REAL in the canonical form of base 2 or 10 (X.690 11.3).
func WriteReal(w *asn1per.Writer, v float64, decimal bool) {
	var room [32]byte
	w.OctetString(appendRealContents(room[:0], v, decimal), asn1per.Size{Max: asn1per.Unbounded})
}

func appendRealContents(dst []byte, v float64, decimal bool) []byte {
	for i, special := range specialReals() {
		if SameReal(v, special) {
			return append(dst, realSpecial|byte(i))
		}
	}
	if v == 0 {
		return dst
	}
	if decimal {
		var room [32]byte
		digits, power, _ := bytes.Cut(strconv.AppendFloat(room[:0], v, 'e', -1, 64), []byte("e"))
		whole, fraction, _ := bytes.Cut(digits, []byte("."))
		exponent, _ := strconv.Atoi(string(power))
		dst = append(append(append(append(dst, realNR3), whole...), fraction...), ".E"...)
		if exponent -= len(fraction); exponent == 0 {
			dst = append(dst, '+')
		}
		return strconv.AppendInt(dst, int64(exponent), 10)
	}
	first := byte(realBinary)
	if v < 0 {
		first |= realNegative
	}
	fraction, exponent := math.Frexp(math.Abs(v))
	mantissa := uint64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(mantissa)
	if mantissa, exponent = mantissa>>zeros, exponent-53+zeros; exponent == int(int8(exponent)) {
		dst = append(dst, first, byte(exponent))
	} else {
		dst = append(dst, first|1, byte(exponent>>8), byte(exponent))
	}
	for shift := (bits.Len64(mantissa) - 1) &^ 7; shift >= 0; shift -= 8 {
		dst = append(dst, byte(mantissa>>shift))
	}
	return dst
}

// AppendReal appends a REAL as a Node holds it: a JSON number of as few digits as
// tell it apart, or the name of a special value in X.697.
func AppendReal(dst []byte, v float64) []byte {
	switch size := math.Abs(v); {
	case math.IsInf(v, 1):
		return append(dst, "INF"...)
	case math.IsInf(v, -1):
		return append(dst, "-INF"...)
	case size >= 1e21 || size < 1e-6 && v != 0:
		return strconv.AppendFloat(dst, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, v, 'f', -1, 64)
}

func isSpecialReal(text []byte) bool {
	return string(text) == "INF" || string(text) == "-INF" || string(text) == "NaN" || string(text) == "-0"
}
