package schema

import (
	"math/bits"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// wideCoding returns the width of a character of a WideString, and whether it is
// sent as its place in the alphabet (X.691 30.5.2 to 30.5.4).
func wideCoding(t *Type, v asn1per.Variant) (width int, indexed bool) {
	count := int64(0)
	for _, codes := range t.Codes {
		count += codes.Hi - codes.Lo + 1
	}
	if width = bits.Len64(uint64(count - 1)); v == asn1per.Aligned {
		width = 1 << bits.Len(uint(width-1))
	}
	return width, t.Codes[len(t.Codes)-1].Hi>>width != 0
}

// padsCharacters reports whether the aligned variant pads before n characters under
// a size (X.691 11.9.3.3, 30.5.6, 30.5.7).
func padsCharacters(size asn1per.Size, n, width int) bool {
	total := int64(size.Max) * int64(width)
	return n > 0 && (total > 16 || total == 16 && size.Min != size.Max)
}

// placeOf returns the place of a character in an alphabet, or -1.
func placeOf(alphabet []Interval, c int64) (place int64) {
	for _, codes := range alphabet {
		if c >= codes.Lo && c <= codes.Hi {
			return place + c - codes.Lo
		}
		place += codes.Hi - codes.Lo + 1
	}
	return -1
}

// characterAt is the inverse of placeOf.
func characterAt(alphabet []Interval, place int64) int64 {
	for _, codes := range alphabet {
		if place <= codes.Hi-codes.Lo {
			return codes.Lo + place
		}
		place -= codes.Hi - codes.Lo + 1
	}
	return -1
}

func isCharacter(c int64) bool { return c <= utf8.MaxRune && utf8.ValidRune(rune(c)) }

// ReadWide reads a WideString, and appends it to dst as UTF-8.
func ReadWide(r *asn1per.Reader, v asn1per.Variant, t *Type, dst []byte) ([]byte, error) {
	start, size := r.Pos(), t.Bounds.Size()
	if size.Extensible && r.Bool() {
		size = asn1per.Size{Max: asn1per.Unbounded}
	}
	size.Extensible = false
	width, indexed := wideCoding(t, v)
	l := r.List(size)
	if padsCharacters(size, l.Len(), width) {
		r.Align()
	}
	for l.Next(r) {
		code := int64(r.Bits(width))
		c := code
		if indexed {
			c = characterAt(t.Codes, code)
		}
		if r.Err() == nil && (placeOf(t.Codes, c) < 0 || !isCharacter(c)) {
			return nil, faultAt(r.Pos()-width, cellcodec.ErrRange, "character code %#04x is not in the alphabet", code)
		}
		dst = utf8.AppendRune(dst, rune(c))
	}
	if r.Err() == nil && !t.Bounds.Permits(int64(l.Len())) {
		return nil, faultAt(start, cellcodec.ErrRange, "size %d is outside SIZE(%s)", l.Len(), t.Bounds)
	}
	return dst, r.Err()
}

// WriteWide writes a WideString.
func WriteWide(w *asn1per.Writer, v asn1per.Variant, t *Type, text string) error {
	n, size := utf8.RuneCountInString(text), t.Bounds.Size()
	switch {
	case !utf8.ValidString(text):
		return faultAt(cellcodec.NoOffset, cellcodec.ErrInvalid, "the string is not UTF-8")
	case !t.Bounds.Permits(int64(n)):
		return faultAt(cellcodec.NoOffset, cellcodec.ErrRange, "size %d is outside SIZE(%s)", n, t.Bounds)
	}
	width, indexed := wideCoding(t, v)
	l := w.List(n, size)
	if t.Bounds.InRoot(int64(n)) && padsCharacters(size, n, width) { // else the length has aligned it
		w.Align()
	}
	for l.Next(w) {
		c, octets := utf8.DecodeRuneInString(text)
		text = text[octets:]
		switch place := placeOf(t.Codes, int64(c)); {
		case place < 0:
			return faultAt(cellcodec.NoOffset, cellcodec.ErrRange, "character %#U is not in the alphabet", c)
		case indexed:
			w.Bits(uint64(place), width)
		default:
			w.Bits(uint64(c), width)
		}
	}
	return nil
}
