package ie

import (
	"unicode/utf16"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/gsm7"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// The first octet of a network name.
const (
	nameLast    = 0x80 // the extension bit, which is always set
	nameCoding  = 0x70
	nameUCS2    = 0x10
	nameCountry = 0x08
	nameUnused  = 0x07 // how many bits of the last octet are not text
)

// NetworkName walks a network name. A count of unused bits that is not the text's, and
// unused bits that are set, count as spare.
func NetworkName(c *tlv.Codec, v *nas.NetworkName) {
	switch c.Mode() {
	case tlv.Decoding:
		readName(c, v)
	case tlv.Encoding:
		writeName(c, v)
	case tlv.Sampling:
		rng := c.Rand()
		v.UCS2, v.AddCountry = rng.IntN(3) == 0, rng.IntN(2) == 0
		for range tlv.Pick(rng, 1, 20) {
			v.Text = utf8.AppendRune(v.Text, tlv.OneOf(rng, tlv.Pick(rng, 'a', 'z'), tlv.Pick(rng, 'A', 'Z'), 'é', '€'))
		}
	}
}

func readName(c *tlv.Codec, v *nas.NetworkName) {
	value := c.Peek()
	if len(value) == 0 || value[0]&nameCoding > nameUCS2 {
		c.Fail(cellcodec.ErrInvalid, "the coding is neither the GSM alphabet nor UCS2")
		return
	}
	v.UCS2, v.AddCountry = value[0]&nameUCS2 != 0, value[0]&nameCountry != 0
	packed, unused := value[1:], 0
	if v.UCS2 {
		readUTF16(c, &v.Text, packed)
	} else if len(packed) > 0 {
		// Seven unused bits would hold a character, and only the count tells.
		if unused = 8 * len(packed) % 7; unused == 0 && value[0]&nameUnused == 7 {
			unused = 7
		}
		readSeptets(c, &v.Text, packed, (8*len(packed)-unused)/7)
	}
	c.Filled(nameLast|nameUnused, nameLast|uint8(unused))
	if len(packed) > 0 {
		c.Read(len(packed) - 1)
		c.Octet(^uint8(0xFF >> unused))
	}
}

func readUTF16(c *tlv.Codec, v *nas.Text, packed []byte) {
	text := tlv.Reserve[byte](c, 3*len(packed)/2)[:0]
	for ; len(packed) >= 2; packed = packed[2:] {
		r := rune(packed[0])<<8 | rune(packed[1])
		if utf16.IsSurrogate(r) {
			if len(packed) < 4 {
				break
			}
			if r = utf16.DecodeRune(r, rune(packed[2])<<8|rune(packed[3])); r == utf8.RuneError {
				break
			}
			packed = packed[2:]
		}
		text = utf8.AppendRune(text, r)
	}
	if len(packed) > 0 {
		c.Fail(cellcodec.ErrInvalid, "the text is not UTF-16")
	} else if len(text) > 0 {
		*v = text[:len(text):len(text)]
	}
}

func readSeptets(c *tlv.Codec, v *nas.Text, packed []byte, n int) {
	text, escaped := tlv.Reserve[byte](c, 2*n)[:0], false
	for bit := 0; bit < 7*n; bit += 7 {
		septet := packed[bit/8] >> (bit % 8)
		if bit%8 > 1 {
			septet |= packed[bit/8+1] << (8 - bit%8)
		}
		r := gsm7.Rune(septet, escaped)
		if r == 0 && escaped {
			break
		}
		if escaped = r == 0; !escaped {
			text = utf8.AppendRune(text, r)
		}
	}
	if *v = text[:len(text):len(text)]; escaped {
		c.Fail(cellcodec.ErrInvalid, "the text has an escape to no character of the GSM alphabet")
	}
}

func writeName(c *tlv.Codec, v *nas.NetworkName) {
	first := nameLast | tlv.When(v.AddCountry, nameCountry)
	if v.UCS2 {
		c.Filled(nameLast|nameUnused, first|nameUCS2)
		writeUTF16(c, v.Text)
	} else {
		writeSeptets(c, v.Text, first)
	}
	c.Blame("Text")
}

func writeUTF16(c *tlv.Codec, text []byte) {
	for len(text) > 0 {
		if text[0] < utf8.RuneSelf {
			c.Write(0, text[0])
			text = text[1:]
			continue
		}
		r, size := utf8.DecodeRune(text)
		if text = text[size:]; size == 1 {
			c.Fail(cellcodec.ErrInvalid, "it is not UTF-8")
		}
		if high, low := utf16.EncodeRune(r); high != utf8.RuneError {
			c.Write(byte(high>>8), byte(high))
			r = low
		}
		c.Write(byte(r>>8), byte(r))
	}
}

func writeSeptets(c *tlv.Codec, text []byte, first uint8) {
	at := c.Offset()
	c.Filled(nameLast|nameUnused, first)
	var pending, bits uint
	for len(text) > 0 {
		septet, size := text[0], 1
		if septet == 0 || gsm7.Rune(septet, false) != rune(septet) || septet >= utf8.RuneSelf { // it is not as in ASCII
			var (
				r           rune
				escaped, ok bool
			)
			r, size = utf8.DecodeRune(text)
			if septet, escaped, ok = gsm7.Septet(r); !ok {
				c.Fail(cellcodec.ErrRange, "%q is not in the GSM alphabet: set UCS2", r)
				return
			}
			if escaped {
				pending, bits = pending|gsm7.Escape<<bits, bits+7
			}
		}
		pending, bits, text = pending|uint(septet)<<bits, bits+7, text[size:]
		for ; bits >= 8; pending, bits = pending>>8, bits-8 {
			c.Write(byte(pending))
		}
	}
	if bits > 0 {
		c.Filled(0xFF<<bits, byte(pending))
	}
	out, unused := c.Written(at), uint8(-bits%8)
	if len(out) == 0 {
		return
	}
	out[0] ^= unused
	if sent := out[0] & nameUnused; len(out) > 1 && sent != unused && (unused == 7 || unused == 0 && sent == 7) {
		c.Fail(cellcodec.ErrInvalid, "the count of unused bits that Extra keeps would change the text")
	}
}
