package perimpl

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/cellcodec/cellcodec/asn1per"
)

// copied returns a copy of n octets, at least one, from any bit position.
func (r *Reader) copied(p, n uint64) []byte {
	shift, size := p&7, uintptr(n)
	if shift != 0 {
		size = (size + 7) &^ 7 // whole words
	}
	out := r.Take(size, 1)
	if out == nil {
		out = r.take(size, 1)
	}
	if shift == 0 {
		copy(octetsAt(out, n), r.Lend(p, n))
		return octetsAt(out, n)
	}
	for i := uint64(0); i < n; i, p = i+8, p+64 {
		binary.BigEndian.PutUint64((*[8]byte)(unsafe.Add(out, i))[:], r.Word(p)<<shift|uint64(r.At(p)[8])>>(8-shift))
	}
	return octetsAt(out, n)
}

// Copy fills dst from p.
func (r *Reader) Copy(dst []byte, p uint64) {
	for ; len(dst) >= 8; dst, p = dst[7:], p+56 {
		binary.BigEndian.PutUint64(dst, r.peek(p))
	}
	for i, w := 0, r.peek(p); i < len(dst); i, w = i+1, w<<8 {
		dst[i] = byte(w >> 56)
	}
}

// Bits returns the n bits at p, and no bits if there are not so many.
func (r *Reader) Bits(p, n uint64) asn1per.BitString {
	if n == 0 || p+n > r.end {
		return asn1per.BitString{}
	}
	if (p|n)&7 == 0 {
		return asn1per.BitString{Bytes: r.Octets(p, n>>3), Len: int(n)}
	}
	b := r.copied(p, (n+7)>>3)
	b[len(b)-1] &= 0xff << (-n & 7)
	return asn1per.BitString{Bytes: b, Len: int(n)}
}

// Trim drops the trailing zeros of a string of named bits, down to the least size.
// They are no part of its value (X.680 22.7).
func Trim(b asn1per.BitString, least int) asn1per.BitString {
	n := len(b.Bytes)
	for n > 0 && b.Bytes[n-1] == 0 {
		n--
	}
	size := 0
	if n > 0 {
		size = 8*n - bits.TrailingZeros8(b.Bytes[n-1])
	}
	if size = max(size, least); size == 0 {
		return asn1per.BitString{}
	}
	if size > b.Len {
		return asn1per.BitString{Bytes: append(slices.Clip(b.Bytes), make([]byte, (size+7)/8-len(b.Bytes))...), Len: size}
	}
	return asn1per.BitString{Bytes: b.Bytes[:(size+7)/8], Len: size}
}

// Added reads the index after a set extension bit, and counts it on from root.
func (r *Reader) Added(p, root uint64) (index, next uint64) {
	if w := r.peek(p); w>>63 == 0 {
		index, next = w>>57, p+7
	} else {
		c := r.checked(p)
		index, next = c.SmallNumber(), after(&c)
	}
	if index > asn1per.MaxIndex-root {
		return asn1per.MaxIndex, Bad
	}
	return root + index, next
}

// checked returns the checked reader at p, for the forms that are rare.
func (r *Reader) checked(p uint64) asn1per.Reader {
	c := asn1per.NewReader(r.message(), r.root.Table.Variant)
	c.Skip(int(min(p, r.end+1)))
	return c
}

func after(c *asn1per.Reader) uint64 {
	if c.Err() != nil {
		return Bad
	}
	return uint64(c.Pos())
}

// SemiConstrained reads a whole number from lo up.
func (r *Reader) SemiConstrained(p uint64, lo int64) (int64, uint64) {
	c := r.checked(p)
	return c.SemiConstrained(lo), after(&c)
}

// SemiConstrainedUint reads a whole number from lo up.
func (r *Reader) SemiConstrainedUint(p, lo uint64) (uint64, uint64) {
	c := r.checked(p)
	return c.SemiConstrainedUint(lo), after(&c)
}

// Unconstrained reads a whole number with no lower bound.
func (r *Reader) Unconstrained(p uint64) (int64, uint64) {
	c := r.checked(p)
	return c.Unconstrained(), after(&c)
}

// UnconstrainedUint reads a whole number with no lower bound that is not negative.
func (r *Reader) UnconstrainedUint(p uint64) (uint64, uint64) {
	c := r.checked(p)
	return c.UnconstrainedUint(), after(&c)
}

// octetCharacters returns, for a string like the name of a node, the width of its
// extension bit and size, and else 0. Such a string is sent as plain octets.
func octetCharacters(root *Root, alphabet asn1per.Alphabet, size asn1per.Size) uint64 {
	if root.Table.Variant != asn1per.Aligned || bits.OnesCount64(alphabet[1]) <= 16 || size.Max < 3 || size.Max > 255 || size.Min < 1 {
		return 0
	}
	return uint64(bits.Len(uint(size.Max-size.Min))) + Bit(size.Extensible)
}

func within[T string | []byte](text T, alphabet asn1per.Alphabet) bool {
	for i := range len(text) {
		if c := text[i]; c >= 128 || alphabet[c>>6&1]>>(c&63)&1 == 0 {
			return false
		}
	}
	return true
}

// Characters reads a string of a known alphabet.
func (r *Reader) Characters(p uint64, alphabet asn1per.Alphabet, size asn1per.Size) (string, uint64) {
	if width := octetCharacters(r.root, alphabet, size); width > 0 {
		n, start := r.peek(p)>>(64-width)+uint64(size.Min), (p+width+7)&^7
		if text := r.message(); n-1 < uint64(size.Max) && start+8*n <= r.end && within(text[start>>3:][:n], alphabet) {
			return r.keep(text[start>>3:][:n]), start + 8*n
		}
	}
	accepted := alphabet
	if r.root.Envelope && alphabet == asn1per.Printable() {
		accepted = asn1per.Visible()
	}
	c := r.checked(p)
	text := c.Characters(r.scratch(), accepted, size)
	if !within(text, alphabet) {
		r.problem(asn1per.BadCharacter, 0, 0)
	}
	return r.text(text), after(&c)
}

// UTF8String reads a UTF8String.
func (r *Reader) UTF8String(p uint64, size asn1per.Size) (string, uint64) {
	c := r.checked(p)
	return r.text(c.UTF8String(r.scratch(), size)), after(&c)
}

func (r *Reader) scratch() []byte {
	if r.arena == nil {
		return nil
	}
	return r.arena.Scratch[:0]
}

// text is keep for what was appended to the scratch.
func (r *Reader) text(b []byte) string {
	if r.arena != nil && cap(b) > cap(r.arena.Scratch) {
		r.arena.Scratch = b
		r.grew(cap(b))
	}
	return r.keep(b)
}

// keep returns a copy of b that never changes.
func (r *Reader) keep(b []byte) string {
	if r.arena == nil {
		return string(b)
	}
	return r.arena.String(b)
}

// OID reads an OBJECT IDENTIFIER.
func (r *Reader) OID(p uint64) (asn1per.OID, uint64) {
	n, _, start := r.Length(p)
	if start+8*n > r.end {
		return nil, Bad
	}
	c := r.checked(p)
	return slices.Clip(c.OID(PlainList[uint64](r, n+1)[:0])), after(&c)
}
