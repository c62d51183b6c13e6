package ie

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// OneSet fails unless exactly one of the fields of a choice is set.
func OneSet(c *tlv.Codec, fields ...bool) {
	n := 0
	for _, set := range fields {
		if set {
			n++
		}
	}
	if n == 0 {
		c.Fail(cellcodec.ErrMissing, "no field is set")
	} else if n > 1 {
		c.Fail(cellcodec.ErrInvalid, "more than one field is set")
	}
}

// IdentityMask selects the type in the first octet of a mobile identity.
const IdentityMask = 7

// IdentityType fails if a mobile identity that is being decoded has another type.
func IdentityType(c *tlv.Codec, want uint8) {
	if b := c.Peek(); len(b) > 0 && b[0]&IdentityMask != want {
		c.Fail(cellcodec.ErrInvalid, "type of identity is %d, want %d", b[0]&IdentityMask, want)
	}
}

// Temporary walks the first octet of a temporary identity of the given type. The
// five bits above the type are 11110, but not every sender has them so.
func Temporary(c *tlv.Codec, kind uint8) {
	IdentityType(c, kind)
	c.Filled(0xF8, 0xF0|kind)
}
