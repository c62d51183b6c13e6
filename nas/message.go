package nas

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Message is one of [*LocationUpdatingRequest], [*LocationUpdatingAccept],
// [*LocationUpdatingReject], [*RoutingAreaUpdateRequest],
// [*RoutingAreaUpdateAccept], [*RoutingAreaUpdateComplete],
// [*RoutingAreaUpdateReject] and [*UnknownMessage].
type Message interface{ message }

// Protocol is a protocol discriminator, 0 to 15 (TS 24.007 11.2.3.1.1).
type Protocol uint8

// The protocols that have messages in this package.
const (
	ProtocolMM  Protocol = 5 // mobility management
	ProtocolGMM Protocol = 8 // GPRS mobility management
)

// An MM message has its type in the low six bits of the second octet, and N(SD)
// above them.
const (
	mmTypeBits = 6
	maxMMType  = 1<<mmTypeBits - 1
)

// A message's code has its protocol in the high octet and its type in the low one.

func walkPDU(c *tlv.Codec, p *PDU) {
	switch c.Mode() {
	case tlv.Decoding:
		var code uint16
		code, p.SkipIndicator, p.SendSequence = readHeader(c)
		if p.Message = newMessage(c, code); p.Message == nil {
			p.Message = newUnknown(c, code)
		}
	case tlv.Encoding:
		code, ok := codeOf(p.Message)
		if m, unknown := p.Message.(*UnknownMessage); ok && unknown {
			code = unknownCode(c, m, knownCode)
		}
		writeHeader(c, code, ok, p.SkipIndicator, p.SendSequence)
	case tlv.Sampling:
		p.Message = newMessage(c, sampleCode(c))
		if _, ok := p.Message.(*LocationUpdatingRequest); ok {
			p.SendSequence = tlv.Pick[uint8](c.Rand(), 0, 3)
		}
	}
	walkMessage(c, p.Message)
}

func readHeader(c *tlv.Codec) (code uint16, skip, sequence uint8) {
	header := c.Read(2)
	if header == nil {
		c.Blame("Message")
		return 0, 0, 0
	}
	protocol, kind := header[0]&0x0F, header[1]
	if Protocol(protocol) == ProtocolMM {
		kind, sequence = kind&maxMMType, kind>>mmTypeBits
	}
	return uint16(protocol)<<8 | uint16(kind), header[0] >> 4, sequence
}

// writeHeader fails unless ok says that there is a message.
func writeHeader(c *tlv.Codec, code uint16, ok bool, skip, sequence uint8) {
	switch {
	case !c.OK():
	case !ok:
		c.Fail(cellcodec.ErrMissing, "there is no message")
		c.Blame("Message")
	case skip > 15:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..15", skip)
		c.Blame("SkipIndicator")
	case sequence > 3:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..3", sequence)
		c.Blame("SendSequence")
	case sequence > 0 && Protocol(code>>8) != ProtocolMM:
		c.Fail(cellcodec.ErrRange, "only an MM message has one")
		c.Blame("SendSequence")
	}
	c.Write(skip<<4|uint8(code>>8), sequence<<mmTypeBits|uint8(code))
}
