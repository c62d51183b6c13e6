package nas

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Message is one of [*LocationUpdatingRequest], [*LocationUpdatingAccept],
// [*LocationUpdatingReject], [*RoutingAreaUpdateRequest],
// [*RoutingAreaUpdateAccept], [*RoutingAreaUpdateComplete],
// [*RoutingAreaUpdateReject] and [*UnknownMessage].
type Message interface {
	// describe returns the message's code and Go name. ok is false for a nil
	// pointer.
	describe() (code code, name string, ok bool)
	// walk is the message's table, from the octet after the message type.
	walk(*tlv.Codec)
}

// Protocol is a protocol discriminator, 0 to 15 (TS 24.007 11.2.3.1.1).
type Protocol uint8

// The protocols that have messages in this package.
const (
	ProtocolMM  Protocol = 5 // mobility management
	ProtocolGMM Protocol = 8 // GPRS mobility management
)

// code is a protocol in the high octet and a message type in the low one.
type code uint16

const (
	mm  = code(ProtocolMM) << 8
	gmm = code(ProtocolGMM) << 8

	codeLURequest   = mm | 0x08
	codeLUAccept    = mm | 0x02
	codeLUReject    = mm | 0x04
	codeRAURequest  = gmm | 0x08
	codeRAUAccept   = gmm | 0x09
	codeRAUComplete = gmm | 0x0A
	codeRAUReject   = gmm | 0x0B
)

var knownCodes = [...]code{
	codeLURequest, codeLUAccept, codeLUReject,
	codeRAURequest, codeRAUAccept, codeRAUComplete, codeRAUReject,
}

func (k code) protocol() Protocol { return Protocol(k >> 8) }

func newMessage(c *tlv.Codec, k code) Message {
	switch k {
	case codeLURequest:
		return tlv.New[LocationUpdatingRequest](c)
	case codeLUAccept:
		return tlv.New[LocationUpdatingAccept](c)
	case codeLUReject:
		return tlv.New[LocationUpdatingReject](c)
	case codeRAURequest:
		return tlv.New[RoutingAreaUpdateRequest](c)
	case codeRAUAccept:
		return tlv.New[RoutingAreaUpdateAccept](c)
	case codeRAUComplete:
		return tlv.New[RoutingAreaUpdateComplete](c)
	case codeRAUReject:
		return tlv.New[RoutingAreaUpdateReject](c)
	}
	m := tlv.New[UnknownMessage](c)
	m.Protocol, m.Type = k.protocol(), uint8(k)
	return m
}

// An MM message has its type in the low six bits of the second octet, and N(SD)
// above them.
const (
	mmTypeBits = 6
	maxMMType  = 1<<mmTypeBits - 1
)

func walkPDU(c *tlv.Codec, p *PDU) {
	switch c.Mode() {
	case tlv.Decoding:
		readHeader(c, p)
	case tlv.Encoding:
		writeHeader(c, p)
	case tlv.Sampling:
		k := tlv.OneOf(c.Rand(), knownCodes[:]...)
		if k == codeLURequest {
			p.SendSequence = tlv.Pick[uint8](c.Rand(), 0, 3)
		}
		p.Message = newMessage(c, k)
	}
	if !c.OK() {
		return
	}
	if p.Message.walk(c); !c.OK() {
		_, name, _ := p.Message.describe()
		c.Blame(name)
	}
}

func readHeader(c *tlv.Codec, p *PDU) {
	header := c.Read(2)
	if header == nil {
		c.Blame("Message")
		return
	}
	k := code(header[0]&0x0F)<<8 | code(header[1])
	p.SkipIndicator = header[0] >> 4
	if k.protocol() == ProtocolMM {
		k, p.SendSequence = mm|k&maxMMType, header[1]>>mmTypeBits
	}
	p.Message = newMessage(c, k)
}

func writeHeader(c *tlv.Codec, p *PDU) {
	var k code
	ok := p.Message != nil
	if ok {
		k, _, ok = p.Message.describe()
	}
	switch {
	case !ok:
		c.Fail(cellcodec.ErrMissing, "there is no message")
		c.Blame("Message")
	case p.SkipIndicator > 15:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..15", p.SkipIndicator)
		c.Blame("SkipIndicator")
	case p.SendSequence > 3:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..3", p.SendSequence)
		c.Blame("SendSequence")
	case p.SendSequence > 0 && k.protocol() != ProtocolMM:
		c.Fail(cellcodec.ErrRange, "only an MM message has one")
		c.Blame("SendSequence")
	}
	c.Write(p.SkipIndicator<<4|uint8(k.protocol()), p.SendSequence<<mmTypeBits|uint8(k))
}
