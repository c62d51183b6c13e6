package asn1per

import (
	"math"
	"math/bits"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// units writes a string of n bits or octets. Past the end of src it writes zeros.
func (w *Writer) units(src []byte, have, n int, size Size, width int) {
	for l := w.List(n, size); l.run(w) > 0; l.left = 0 {
		if l.size.alignsBits(width) {
			w.Align()
		}
		count := min(l.left, have)
		w.copyBits(src, count*width)
		src, have = src[count*width/8:], have-count
		for zeros := (l.left - count) * width; zeros > 0; zeros -= 64 {
			w.Bits(0, min(zeros, 64))
		}
	}
}

// OctetString writes an OCTET STRING (X.691 17).
func (w *Writer) OctetString(b []byte, size Size) { w.units(b, len(b), len(b), size, 8) }

// BitString writes a BIT STRING, trailing zeros included (X.691 16).
func (w *Writer) BitString(b BitString, size Size) {
	if w.check(b) {
		w.units(b.Bytes, b.Len, b.Len, size, 1)
	}
}

// NamedBits writes a BIT STRING whose type names its bits. It has as few trailing
// zeros as the size allows (X.691 16.2, 16.3).
func (w *Writer) NamedBits(b BitString, size Size) {
	if !w.check(b) {
		return
	}
	n := 0
	for i := len(b.Bytes) - 1; i >= 0 && n == 0; i-- {
		if octet := b.Bytes[i] &^ (0xff >> min(b.Len-8*i, 8)); octet != 0 {
			n = 8*i + 8 - bits.TrailingZeros8(octet)
		}
	}
	w.units(b.Bytes, n, max(n, size.Min), size, 1)
}

// Characters writes a NumericString, PrintableString, VisibleString or IA5String
// (X.691 30.5).
func (w *Writer) Characters(s string, alphabet Alphabet, size Size) {
	for _, c := range s {
		if c >= utf8.RuneSelf || !alphabet.Contains(byte(c)) {
			w.fail(cellcodec.ErrRange, "character %q is not in the alphabet", c)
			return
		}
	}
	width, indexed := alphabet.coding(w.variant)
	for l := w.List(len(s), size); l.run(w) > 0; s, l.left = s[l.left:], 0 {
		if l.size.alignsCharacters(width) {
			w.Align()
		}
		for i := range l.left {
			if indexed {
				w.Bits(alphabet.index(s[i]), width)
			} else {
				w.Bits(uint64(s[i]), width)
			}
		}
	}
}

// UTF8String writes a UTF8String (X.691 30.6). Its size counts characters and
// plays no part in the encoding, but is checked.
func (w *Writer) UTF8String(s string, size Size) {
	if !utf8.ValidString(s) {
		w.fail(cellcodec.ErrInvalid, "the string is not UTF-8")
	} else if n := utf8.RuneCountInString(s); !size.Extensible && !size.holds(n) {
		w.fail(cellcodec.ErrRange, "size %d is outside %s", n, size.String())
	}
	for l := w.List(len(s), anySize); l.Next(w); s = s[1:] {
		w.Bits(uint64(s[0]), 8)
	}
}

// OID writes an OBJECT IDENTIFIER (X.691 24).
func (w *Writer) OID(o OID) {
	if len(o) < 2 || o[0] > 2 || o[0] < 2 && o[1] >= 40 || o[1] > math.MaxUint64-80 {
		w.fail(cellcodec.ErrRange, "%q is not an object identifier", o.String())
		return
	}
	m := w.Open()
	for i, arc := range o[1:] {
		if i == 0 {
			arc += 40 * o[0]
		}
		for shift := (bits.Len64(arc|1) - 1) / 7 * 7; shift > 0; shift -= 7 {
			w.Bits(0x80|arc>>shift&0x7f, 8)
		}
		w.Bits(arc&0x7f, 8)
	}
	w.Close(m)
}
