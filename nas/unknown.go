package nas

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// UnknownMessage is a message that this package has no type for. In protocols
// that put something else in the high nibble of the first octet, such as call
// control's transaction identifier, that is in [PDU.SkipIndicator].
//
//tlv:message -
type UnknownMessage struct {
	Protocol Protocol
	Type     uint8  // the second octet; in MM, its low six bits
	Body     []byte // the octets after it
}

func (m *UnknownMessage) walk(c *tlv.Codec) { tlv.Octets(c, &m.Body) }

func newUnknown(c *tlv.Codec, code uint16) *UnknownMessage {
	m := tlv.NewMessage[UnknownMessage](c)
	m.Protocol, m.Type = Protocol(code>>8), uint8(code)
	return m
}

// unknownCode returns the code of m, and fails unless it would be read as unknown.
func unknownCode(c *tlv.Codec, m *UnknownMessage, known func(code uint16) bool) uint16 {
	code := uint16(m.Protocol)<<8 | uint16(m.Type)
	switch {
	case m.Protocol > 15:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..15", m.Protocol)
		c.Blame("UnknownMessage.Protocol")
	case m.Protocol == ProtocolMM && m.Type > maxMMType:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..%d", m.Type, maxMMType)
		c.Blame("UnknownMessage.Type")
	case known(code):
		c.Fail(cellcodec.ErrInvalid, "%d is a known type of message", m.Type)
		c.Blame("UnknownMessage.Type")
	}
	return code
}
