package tlv

import (
	"encoding/binary"

	"github.com/cellcodec/cellcodec/nas/identity"
)

// The twins of this package's commonest walkers, which tlvgen finds by their names.

// U8Decode is a twin of [U8].
func U8Decode[T ~uint8](c *Codec, v *T) { *v = T(c.Byte()) }

// U8Encode is a twin of [U8].
func U8Encode[T ~uint8](c *Codec, v *T) { c.Put(uint8(*v)) }

// U8DecodeOctet is an octet twin of [U8].
func U8DecodeOctet[T ~uint8](_ *Codec, v *T, octet uint8) (odd uint8) {
	*v = T(octet)
	return 0
}

// U8EncodeOctet is an octet twin of [U8].
func U8EncodeOctet[T ~uint8](_ *Codec, v *T) (octet, spare uint8) { return uint8(*v), 0 }

// U16Decode is a twin of [U16].
func U16Decode[T ~uint16](c *Codec, v *T) { *v = T(c.take16()) }

func (c *Codec) take16() uint16 {
	if c.pos+2 > c.end {
		c.mode = Failed
		return 0
	}
	c.pos += 2
	return binary.BigEndian.Uint16(c.buf[c.pos-2:])
}

// U16Encode is a twin of [U16].
func U16Encode[T ~uint16](c *Codec, v *T) { c.Put2(byte(*v>>8), byte(*v)) }

// U24Decode is a twin of [U24].
func U24Decode[T ~uint32](c *Codec, v *T) {
	if b := c.Chunk(3); len(b) == 3 {
		*v = T(b[0])<<16 | T(b[1])<<8 | T(b[2])
	}
}

// U24Encode is a twin of [U24].
func U24Encode[T ~uint32](c *Codec, v *T) {
	if c.Put3(byte(*v>>16), byte(*v>>8), byte(*v)); *v>>24 != 0 {
		c.mode = Failed
	}
}

// U32Decode is a twin of [U32].
func U32Decode[T ~uint32](c *Codec, v *T) { *v = T(c.take32()) }

func (c *Codec) take32() uint32 {
	if c.pos+4 > c.end {
		c.mode = Failed
		return 0
	}
	c.pos += 4
	return binary.BigEndian.Uint32(c.buf[c.pos-4:])
}

// U32Encode is a twin of [U32].
func U32Encode[T ~uint32](c *Codec, v *T) {
	c.Put4(byte(*v>>24), byte(*v>>16), byte(*v>>8), byte(*v))
}

// NibbleDecode is a twin of [Nibble].
func NibbleDecode[T ~uint8](c *Codec, v *T) { *v = T(c.Byte() & 0x0F) }

// NibbleEncode is a twin of [Nibble].
func NibbleEncode[T ~uint8](c *Codec, v *T) { c.Put(c.Fit(uint8(*v), 0x0F)) }

// NibbleDecodeOctet is an octet twin of [Nibble].
func NibbleDecodeOctet[T ~uint8](_ *Codec, v *T, octet uint8) (odd uint8) {
	*v = T(octet & 0x0F)
	return 0
}

// NibbleEncodeOctet is an octet twin of [Nibble].
func NibbleEncodeOctet[T ~uint8](c *Codec, v *T) (octet, spare uint8) {
	return c.Fit(uint8(*v), 0x0F), 0
}

// OctetsDecode is a twin of [Octets].
func OctetsDecode[S ~[]byte](c *Codec, v *S) {
	if c.pos < c.end {
		*v = c.Rest()
	}
}

// OctetsEncode is a twin of [Octets].
func OctetsEncode[S ~[]byte](c *Codec, v *S) { c.buf = append(c.buf, *v...) }

// PLMNDecode is a twin of [PLMN].
func PLMNDecode(c *Codec, v *identity.PLMN) {
	if b := c.Chunk(3); len(b) == 3 {
		v[0], v[1], v[2] = b[0], b[1], b[2]
	}
}

// PLMNEncode is a twin of [PLMN].
func PLMNEncode(c *Codec, v *identity.PLMN) { c.Put3(v[0], v[1], v[2]) }

// LAIDecode is a twin of [LAI].
func LAIDecode(c *Codec, v *identity.LAI) {
	if b := c.Chunk(5); len(b) == 5 {
		v.PLMN[0], v.PLMN[1], v.PLMN[2], v.LAC = b[0], b[1], b[2], binary.BigEndian.Uint16(b[3:])
	}
}

// LAIEncode is a twin of [LAI].
func LAIEncode(c *Codec, v *identity.LAI) {
	PLMNEncode(c, &v.PLMN)
	U16Encode(c, &v.LAC)
}

// RAIDecode is a twin of [RAI].
func RAIDecode(c *Codec, v *identity.RAI) {
	if b := c.Chunk(6); len(b) == 6 {
		v.PLMN[0], v.PLMN[1], v.PLMN[2], v.LAC, v.RAC = b[0], b[1], b[2], binary.BigEndian.Uint16(b[3:]), b[5]
	}
}

// RAIEncode is a twin of [RAI].
func RAIEncode(c *Codec, v *identity.RAI) {
	PLMNEncode(c, &v.PLMN)
	c.Put3(byte(v.LAC>>8), byte(v.LAC), v.RAC)
}
