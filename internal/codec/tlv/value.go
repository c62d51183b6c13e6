package tlv

import (
	"encoding/hex"
	"math/bits"
	"strings"

	"golang.org/x/exp/constraints"

	"github.com/cellcodec/cellcodec"
)

// Field walks a named part of a value.
func Field[T any](c *Codec, name string, v *T, walk func(*Codec, *T)) {
	if c.mode != Failed {
		walk(c, v)
		c.Blame(name)
	}
}

// U8 walks an integer of one octet.
func U8[T ~uint8](c *Codec, v *T) { Uint(c, v, 1) }

// U16 walks a big-endian integer of two octets.
func U16[T ~uint16](c *Codec, v *T) { Uint(c, v, 2) }

// U24 walks a big-endian integer of three octets.
func U24[T ~uint32](c *Codec, v *T) { Uint(c, v, 3) }

// U32 walks a big-endian integer of four octets.
func U32[T ~uint32](c *Codec, v *T) { Uint(c, v, 4) }

// Uint walks a big-endian integer of n octets, which T must be able to hold.
func Uint[T constraints.Unsigned](c *Codec, v *T, n int) {
	switch c.mode {
	case Decoding:
		var x uint64
		for _, octet := range c.Read(n) {
			x = x<<8 | uint64(octet)
		}
		*v = T(x)
	case Encoding:
		if x := uint64(*v); x>>(8*n) != 0 {
			c.tooLarge("", x, 1<<(8*n)-1)
		}
		for shift := 8 * (n - 1); shift >= 0; shift -= 8 {
			c.buf = append(c.buf, byte(uint64(*v)>>shift))
		}
	case Sampling:
		*v = T(Pick(c.rng, 0, uint64(1)<<(8*n)-1))
		c.pos += n
	}
}

func (c *Codec) tooLarge(name string, x, limit uint64) {
	c.Fail(cellcodec.ErrRange, "%d is not in 0..%d", x, limit)
	c.Blame(name)
}

// Array walks exactly len(v) octets, which decoding copies.
func (c *Codec) Array(v []byte) {
	switch c.mode {
	case Decoding:
		copy(v, c.Read(len(v)))
	case Encoding:
		c.buf = append(c.buf, v...)
	case Sampling:
		Fill(c.rng, v)
		c.pos += len(v)
	}
}

// Octets walks the rest of the current value. No octets decode as nil.
func Octets[S ~[]byte](c *Codec, v *S) {
	switch c.mode {
	case Decoding:
		if c.pos < c.end {
			*v = c.Read(c.end - c.pos)
		}
	case Encoding:
		c.buf = append(c.buf, *v...)
	case Sampling:
		const longest = 130 // past the one-octet form of every length but the plain one
		lo := max(int(c.size.min)-c.pos, 0)
		hi := max(min(int(c.size.max)-c.pos, longest), lo)
		if c.rng.IntN(4) > 0 {
			hi = min(hi, lo+8)
		}
		if n := Pick(c.rng, lo, hi); n > 0 {
			*v = make(S, n)
			c.Array(*v)
		}
	}
}

// Opaque is [Octets] for a value with a structure of its own. A sample is one of
// examples, which has them in hex with spaces between.
func Opaque[S ~[]byte](c *Codec, v *S, examples string) {
	if c.mode != Sampling {
		Octets(c, v)
		return
	}
	octets, err := hex.DecodeString(OneOf(c.rng, strings.Fields(examples)...))
	*v, c.pos = octets, c.pos+len(octets)
	c.Adopt(0, err)
}

// Octet starts an octet whose fields [Codec.Bit] and [Bits] walk. The bits of the
// mask spare are sent as zero, and if they are received otherwise the row's entry
// in Extra keeps them.
func (c *Codec) Octet(spare uint8) { c.Filled(spare, 0) }

// Filled is [Codec.Octet] for an octet whose spare bits are sent as those of fill.
// The other bits of fill are sent too, and the caller has checked them on receipt.
func (c *Codec) Filled(spare, fill uint8) {
	switch c.mode {
	case Decoding:
		if c.pos == c.end {
			c.short(1)
			return
		}
		if set := (c.buf[c.pos] ^ fill) & spare; set != 0 {
			c.keepSpare(set)
		}
		c.pos++
	case Encoding:
		octet := fill
		if i := len(c.buf) - c.start; uint(i) < uint(len(c.spare)) {
			octet ^= c.spare[i] & spare
		}
		c.buf = append(c.buf, octet)
	case Sampling:
		c.coins = uint8(c.rng.Uint32())
		c.pos++
	}
}

func (c *Codec) keepSpare(set uint8) {
	if c.hasty {
		if c.mode == Failed {
			return
		}
		c.flags |= noting
	}
	for len(c.spare) <= c.pos-c.start {
		c.spare = Grow(c, c.spare)
	}
	c.spare[c.pos-c.start] = set
}

// Bits walks the adjacent bits of the last octet that mask selects.
func Bits[T ~uint8](c *Codec, name string, v *T, mask uint8) {
	shift := bits.TrailingZeros8(mask) & 7
	switch c.mode {
	case Decoding:
		*v = T(c.buf[c.pos-1] & mask >> shift)
	case Encoding:
		if uint8(*v) > mask>>shift {
			c.tooLarge(name, uint64(*v), uint64(mask>>shift))
		}
		c.buf[len(c.buf)-1] |= uint8(*v) << shift
	case Sampling:
		*v = T(Pick(c.rng, 0, mask>>shift))
	}
}

// Bit walks the bit of the last octet that mask selects.
func (c *Codec) Bit(v *bool, mask uint8) {
	switch c.mode {
	case Decoding:
		*v = c.buf[c.pos-1]&mask != 0
	case Encoding:
		if *v {
			c.buf[len(c.buf)-1] |= mask
		}
	case Sampling:
		*v = c.coins&mask != 0
	}
}

// Nibble walks the whole value of a [Half] element.
func Nibble[T ~uint8](c *Codec, v *T) {
	c.Octet(0)
	Bits(c, "", v, 0x0F)
}

// Const walks an octet that has only one legal value.
func (c *Codec) Const(name string, want uint8) {
	switch c.mode {
	case Decoding:
		if got := c.Read(1); got != nil && got[0] != want {
			c.FailAt(c.pos-1, cellcodec.ErrInvalid, "0x%02X, want 0x%02X", got[0], want)
		}
		c.Blame(name)
	case Encoding:
		c.buf = append(c.buf, want)
	case Sampling:
		c.pos++
	}
}

// List walks lo to hi items that run to the end of the current value. Each takes
// at least one octet. No items decode as nil.
func List[S ~[]E, E any](c *Codec, v *S, lo, hi int, walk func(*Codec, *E)) {
	if c.mode != Decoding {
		Items(c, v, Count(c, len(*v), lo, hi), walk)
		return
	}
	at := c.pos
	var list []E
	for c.pos < c.end && c.room(len(list)) {
		list = Grow(c, list)
		if walk(c, &list[len(list)-1]); c.mode == Failed {
			c.blameItem(len(list) - 1)
		}
	}
	if len(list) < lo || len(list) > hi {
		c.badCount(at, len(list), lo, hi)
	}
	*v = list[:len(list):len(list)]
}

// Counted walks an octet that holds a count of lo to hi, and that many items.
func Counted[S ~[]E, E any](c *Codec, v *S, lo, hi int, walk func(*Codec, *E)) {
	n := len(*v)
	if c.mode == Decoding {
		if octet := c.Read(1); octet != nil {
			n = int(octet[0])
		}
		if n < lo || n > hi {
			c.badCount(c.pos-1, n, lo, hi)
		}
	} else {
		n = Count(c, n, lo, hi)
		c.Write(byte(n))
	}
	Items(c, v, n, walk)
}

// Count checks that n is in lo..hi and returns it. In sampling it draws a count.
func Count(c *Codec, n, lo, hi int) int {
	if c.mode == Sampling {
		const longest = 16
		return Pick(c.rng, lo, max(lo, min(hi, longest)))
	}
	if n < lo || n > hi {
		c.badCount(c.pos, n, lo, hi)
	}
	return n
}

func (c *Codec) badCount(offset, n, lo, hi int) {
	c.FailAt(offset, cellcodec.ErrRange, "%d items, want %d to %d", n, lo, hi)
}

// Items walks n items of at least one octet each. In encoding n is len(*v).
func Items[S ~[]E, E any](c *Codec, v *S, n int, walk func(*Codec, *E)) {
	if c.mode == Decoding && n > 0 && c.room(n-1) && n > c.end-c.pos {
		c.Fail(cellcodec.ErrTruncated, "%d items cannot fit in %d octets", n, c.end-c.pos)
	}
	if n == 0 || c.mode == Failed {
		return
	}
	if c.mode != Encoding {
		*v = Make[E](c, n)
	}
	for i := 0; i < n && c.mode != Failed; i++ {
		if walk(c, &(*v)[i]); c.mode == Failed {
			c.blameItem(i)
		}
	}
}

func (c *Codec) blameItem(i int) {
	if !c.hasty {
		c.Blame(index(i))
	}
}
