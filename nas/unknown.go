package nas

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// UnknownMessage is a message that this package has no type for. In protocols
// that put something else in the high nibble of the first octet, such as call
// control's transaction identifier, that is in [PDU.SkipIndicator].
type UnknownMessage struct {
	Protocol Protocol
	Type     uint8  // the second octet; in MM, its low six bits
	Body     []byte // the octets after it
}

func (m *UnknownMessage) describe() (code, string, bool) {
	if m == nil {
		return 0, "", false
	}
	return code(m.Protocol)<<8 | code(m.Type), "UnknownMessage", true
}

func (m *UnknownMessage) walk(c *tlv.Codec) {
	switch k, _, _ := m.describe(); {
	case m.Protocol > 15:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..15", m.Protocol)
		c.Blame("Protocol")
	case m.Protocol == ProtocolMM && m.Type > maxMMType:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..%d", m.Type, maxMMType)
		c.Blame("Type")
	case slices.Contains(knownCodes[:], k):
		c.Fail(cellcodec.ErrInvalid, "%d is a known type of message", m.Type)
		c.Blame("Type")
	}
	tlv.Octets(c, &m.Body)
}
