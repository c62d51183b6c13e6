package ie

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// IMEI walks the rest of a mobile identity whose type is kind as an IMEI, or as an
// IMEISV if sv is set. EPS and 5GS have the digits of TS 24.008 under other types.
// Some senders leave the filler of an IMEISV at 0, so it counts as spare.
func IMEI(c *tlv.Codec, v *identity.IMEI, kind uint8, sv bool) {
	const typeIMEI, typeIMEISV, filler = 2, 3, 0xF0
	var scratch [9]byte
	at := c.Offset()
	switch c.Mode() {
	case tlv.Decoding:
		wire := append(scratch[:0], c.Peek()...)
		wire[0] = wire[0]&^IdentityMask | typeIMEI
		if sv {
			wire[0] |= typeIMEISV
			wire[len(wire)-1] |= filler
			c.Read(len(wire) - 1)
			c.Filled(filler, filler)
		} else {
			c.Read(len(wire))
		}
		var err error
		*v, err = identity.DecodeIMEI(wire, identity.NAS)
		c.Adopt(at, err)
	case tlv.Encoding:
		wire, err := v.Append(scratch[:0], identity.NAS)
		if c.Adopt(at, err); err != nil {
			return
		}
		if v.IsSV() != sv {
			c.Fail(cellcodec.ErrRange, "%s is an IMEI where an IMEISV is wanted, or the reverse", v.String())
			return
		}
		wire[0] = wire[0]&^IdentityMask | kind
		c.Write(wire[:8]...)
		if sv {
			c.Filled(filler, wire[8])
		}
	case tlv.Sampling:
		digits := tlv.Digits(c.Rand(), 16)
		if !sv {
			digits = digits[:15]
		}
		*v = identity.MustParseIMEI(digits)
	}
}
