package perimpl

import (
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// Extended reports whether x alone calls for an extension bitmap.
func Extended(x *asn1per.Extra) bool {
	return x != nil && (len(x.Additions) > 0 || x.Explicit&emptyBitmap != 0)
}

// Explicit reports whether x has a bit of Extra.Explicit.
func Explicit(x *asn1per.Extra, bit uint64) bool { return x != nil && x.Explicit&bit != 0 }

// Bitmap writes an extension bitmap. Each word of present has BitmapWord bits for
// the known additions, from its top.
func (w *Writer) Bitmap(p uint64, known int, x *asn1per.Extra, present ...uint64) uint64 {
	if known <= 49 && (x == nil || x.BitmapLen == 0 && len(x.Additions) == 0) && known > 0 {
		return w.Put(p, uint64(known-1)<<known|present[0]>>(64-known), uint64(7+known))
	}
	n, unknown := known, []asn1per.Addition(nil)
	if x != nil {
		if unknown = x.Additions; x.BitmapLen > 0 {
			n = x.BitmapLen
		}
	}
	for i, word := range present {
		if word != 0 {
			n = max(n, i*BitmapWord+64-bits.TrailingZeros64(word))
		}
	}
	next := known
	for _, a := range unknown {
		if a.Index < next || a.Index >= fragment {
			return w.fail("Extra.Additions", cellcodec.ErrRange, "index %d is outside %d..%d", a.Index, next, fragment-2)
		}
		next = a.Index + 1
		n = max(n, next)
	}
	switch n = max(n, 1); {
	case n <= 64:
		p = w.Put(p, uint64(n-1), 7)
	case n < fragment:
		_, _, p = w.Length(w.Put(p, 1, 1), n)
	default:
		return w.fail("Extra", cellcodec.ErrRange, "an extension bitmap of %d bits", n)
	}
	for from := 0; from < n; from += BitmapWord {
		var word uint64
		if len(present) > 0 {
			word, present = present[0], present[1:]
		}
		for ; len(unknown) > 0 && unknown[0].Index < from+BitmapWord; unknown = unknown[1:] {
			word |= 1 << (63 - (unknown[0].Index - from))
		}
		width := uint64(min(n-from, BitmapWord))
		p = w.Put(p, word>>(64-width), width)
	}
	return p
}

// Additions writes the unknown additions, which follow the known ones.
//
//go:noinline
func (w *Writer) Additions(p uint64, x *asn1per.Extra) uint64 {
	if x != nil {
		for _, a := range x.Additions {
			p = w.OctetString(p, a.Value)
		}
	}
	return p
}

// Unknown writes the bitmap and the additions of a type that knows none.
func (w *Writer) Unknown(p uint64, x *asn1per.Extra) uint64 {
	return w.Additions(w.Bitmap(p, 0, x), x)
}

// Alternative writes a CHOICE alternative that is not known, after its extension
// bit. The type has root alternatives, and then known additions.
func (w *Writer) Alternative(p uint64, a *asn1per.Addition, root, known int) uint64 {
	if a.Index < known || a.Index > asn1per.MaxIndex-root {
		return w.fail("Unknown", cellcodec.ErrRange, "index %d is outside %d..%d", a.Index, known, asn1per.MaxIndex-root)
	}
	return w.OctetString(w.Added(p, uint64(a.Index)), a.Value)
}
