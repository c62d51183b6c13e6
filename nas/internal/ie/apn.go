package ie

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// APN walks labels that each follow their length (TS 23.003 9.1). An empty name is
// one empty label.
func APN(c *tlv.Codec, v *nas.APN) {
	switch c.Mode() {
	case tlv.Decoding:
		readAPN(c, v)
	case tlv.Encoding:
		writeAPN(c, *v)
	case tlv.Sampling:
		*v = nas.APN(tlv.OneOf(c.Rand(), "internet", "ims", "a", "iot-1.example", "internet.mnc001.mcc001.gprs"))
	}
}

// inLabel is laxer than TS 23.003, as networks are.
func inLabel(char byte) bool { return char-'/' <= '~'-'/' || char-' ' < '.'-' ' }

func readAPN(c *tlv.Codec, v *nas.APN) {
	at := c.Offset()
	wire := c.Read(max(1, len(c.Peek())))
	if len(wire) == 0 {
		return
	}
	// The text is the octets after the first, with a dot for each further length.
	text, end := wire[1:], int(wire[0])
	if end < len(text) {
		text = tlv.Reserve[byte](c, len(text))
		copy(text, wire[1:])
	}
	for i, char := range text {
		if i == end {
			text[i], end = '.', end+1+int(char)
		} else if !inLabel(char) {
			c.FailAt(at+1+i, cellcodec.ErrInvalid, "a label has the character %q", char)
			return
		}
	}
	if end != len(text) {
		c.FailAt(at, cellcodec.ErrInvalid, "a label is longer than the name")
		return
	}
	*v = text
}

func writeAPN(c *tlv.Codec, text nas.APN) {
	at := c.Offset()
	c.Write(0)
	c.Write(text...)
	wire, length := c.Written(at), 0
	if len(wire) <= len(text) {
		return
	}
	for i, char := range text {
		if inLabel(char) {
			continue
		}
		if char != '.' {
			c.Fail(cellcodec.ErrRange, "a label has the character %q", char)
			return
		}
		wire[length], length = byte(i-length), i+1
	}
	wire[length] = byte(len(text) - length)
}
