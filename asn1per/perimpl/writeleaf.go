package perimpl

import (
	"unsafe"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// Whole reports whether b has just the octets of n bits.
func Whole(b []byte, n int) bool { return n >= 0 && len(b) == int((uint(n)+7)>>3) }

// Broken fails for a bit string that is not [Whole].
//
//go:noinline
func (w *Writer) Broken(path string, b []byte, n int) uint64 {
	return w.fail(path, cellcodec.ErrInvalid, "a bit string of %d bits in %d octets", n, len(b))
}

// Added writes the index after a set extension bit, counted from the marker.
func (w *Writer) Added(p, addition uint64) uint64 {
	if addition < 64 {
		return w.Put(p, addition, 7)
	}
	return w.SemiConstrained(w.Put(p, 1, 1), addition)
}

// SemiConstrained writes a number's distance from its lower bound.
func (w *Writer) SemiConstrained(p, distance uint64) uint64 {
	c := w.checked(p)
	c.SemiConstrainedUint(distance, 0)
	return w.adopt(p, &c)
}

// Unconstrained writes a whole number with no lower bound.
func (w *Writer) Unconstrained(p uint64, v int64) uint64 {
	c := w.checked(p)
	c.Unconstrained(v)
	return w.adopt(p, &c)
}

// UnconstrainedUint writes a whole number with no lower bound.
func (w *Writer) UnconstrainedUint(p, v uint64) uint64 {
	c := w.checked(p)
	c.UnconstrainedUint(v)
	return w.adopt(p, &c)
}

// NamedBits writes a BIT STRING whose type names its bits.
func (w *Writer) NamedBits(p uint64, b asn1per.BitString, size asn1per.Size) uint64 {
	c := w.checked(p)
	c.NamedBits(b, size)
	return w.adopt(p, &c)
}

// Characters writes a string of a known alphabet.
func (w *Writer) Characters(p uint64, s string, alphabet asn1per.Alphabet, size asn1per.Size) uint64 {
	if width := octetCharacters(w.root, alphabet, size); width > 0 && len(s) >= size.Min && len(s) <= size.Max && within(s, alphabet) {
		return w.Octets(w.align(w.Put(p, uint64(len(s)-size.Min), width)), unsafe.Slice(unsafe.StringData(s), len(s)))
	}
	if w.lax && alphabet == asn1per.Printable() {
		alphabet = asn1per.Visible()
	}
	c := w.checked(p)
	c.Characters(s, alphabet, size)
	return w.adopt(p, &c)
}

// UTF8String writes a UTF8String.
func (w *Writer) UTF8String(p uint64, s string, size asn1per.Size) uint64 {
	c := w.checked(p)
	c.UTF8String(s, size)
	return w.adopt(p, &c)
}

// OID writes an OBJECT IDENTIFIER.
func (w *Writer) OID(p uint64, o asn1per.OID) uint64 {
	c := w.checked(p)
	c.OID(o)
	return w.adopt(p, &c)
}

// checked returns the checked writer, for the forms that are rare. It starts as
// far into an octet as p is.
func (w *Writer) checked(p uint64) asn1per.Writer {
	c := asn1per.NewWriter(w.scratch[:0], w.root.Table.Variant)
	c.Bits(0, int(p&7))
	return c
}

// adopt takes over what the checked writer wrote, or its fault.
func (w *Writer) adopt(p uint64, c *asn1per.Writer) uint64 {
	b, err := c.Bytes()
	if e, ok := err.(*cellcodec.Error); ok { //nolint:errorlint // never wrapped
		w.err = e
		return Bad
	}
	w.scratch = b
	return w.bitsFrom(p, b, p&7, uint64(c.Len()))
}
