package asn1per

import (
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// units appends a string of bits or octets to dst, and returns its size.
func (r *Reader) units(dst []byte, size Size, width int) ([]byte, int) {
	l := r.List(size)
	for ; l.run(r) > 0; l.left = 0 {
		if l.size.alignsBits(width) {
			r.Align()
		}
		dst = r.appendBits(dst, l.left*width)
	}
	return dst, l.total
}

// OctetString reads an OCTET STRING and appends it to dst (X.691 17).
func (r *Reader) OctetString(dst []byte, size Size) []byte {
	out, _ := r.units(dst, size, 8)
	if r.err != nil {
		return dst
	}
	return out
}

// BitString reads a BIT STRING, whose octets it appends to buf[:0] (X.691 16).
func (r *Reader) BitString(buf []byte, size Size) BitString {
	out, n := r.units(buf[:0], size, 1)
	if r.err != nil {
		return BitString{}
	}
	return BitString{Bytes: out, Len: n}
}

// Characters reads a NumericString, PrintableString, VisibleString or IA5String
// and appends it to dst (X.691 30.5).
func (r *Reader) Characters(dst []byte, alphabet Alphabet, size Size) []byte {
	width, indexed := alphabet.coding(r.variant)
	var characters [256]byte
	if indexed {
		characters = alphabet.characters()
	}
	out := dst
	l := r.List(size)
	for ; l.run(r) > 0; l.left = 0 {
		if l.size.alignsCharacters(width) {
			r.Align()
		}
		r.need(l.left * width)
		for i := 0; i < l.left && r.err == nil; i++ {
			code := byte(r.Bits(width))
			c := code
			if indexed {
				c = characters[code]
			}
			if !alphabet.Contains(c) {
				r.fail(r.pos-width, cellcodec.ErrRange, "character code %#02x is not in the alphabet", code)
			}
			out = append(out, c)
		}
	}
	if r.err != nil {
		return dst
	}
	return out
}

// UTF8String reads a UTF8String and appends it to dst (X.691 30.6). Its size
// counts characters and plays no part in the encoding, but is checked.
func (r *Reader) UTF8String(dst []byte, size Size) []byte {
	start := r.pos
	out := r.OctetString(dst, anySize)
	text := out[len(dst):]
	if !utf8.Valid(text) {
		r.fail(start, cellcodec.ErrInvalid, "the string is not UTF-8")
	} else if n := runeCount(text); !size.Extensible && !size.holds(n) {
		r.fail(start, cellcodec.ErrRange, "size %d is outside %s", n, size.String())
	}
	if r.err != nil {
		return dst
	}
	return out
}

// runeCount is utf8.RuneCount for valid text, without the copy that that makes.
func runeCount(text []byte) (n int) {
	for _, b := range text {
		if utf8.RuneStart(b) {
			n++
		}
	}
	return n
}

// OID reads an OBJECT IDENTIFIER and appends its arcs to dst (X.691 24).
func (r *Reader) OID(dst OID) OID {
	start := r.pos
	out := dst
	var arc uint64
	open := true // inside an arc, or before the first
	for l := r.List(anySize); l.Next(r); {
		b := r.Bits(8)
		if arc>>57 != 0 {
			r.fail(start, cellcodec.ErrRange, "an arc does not fit 64 bits")
		}
		arc = arc<<7 | b&0x7f
		if open = b >= 0x80; open {
			continue
		}
		if len(out) == len(dst) {
			first := min(arc/40, 2)
			out, arc = append(out, first), arc-40*first
		}
		out, arc = append(out, arc), 0
	}
	if open {
		r.fail(start, cellcodec.ErrInvalid, "the object identifier ends inside an arc")
	}
	if r.err != nil {
		return dst
	}
	return out
}
