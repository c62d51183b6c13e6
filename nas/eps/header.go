package eps

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// The protocol discriminators of EPS.
const (
	ProtocolESM nas.Protocol = 2 // session management
	ProtocolEMM nas.Protocol = 7 // mobility management
)

// A message's code has its protocol in the high octet and its type in the low one.
// Those that have no type, and walk their own header, have 0 in the high octet.
const (
	codeProtected      = 1
	codeServiceRequest = 2
	codeTransport      = 3
	codeDetachRequest  = 0x0745
	fromNetwork        = 0x8000 // marks the second layout of a type
)

// The security header types that stand for a message.
const (
	headerTransport      = 11
	headerServiceRequest = 12 // and those above it
)

func walkPDU(c *tlv.Codec, p *PDU) {
	switch c.Mode() {
	case tlv.Decoding:
		readHeader(c, p)
	case tlv.Encoding:
		writeHeader(c, p)
	case tlv.Sampling:
		sampleHeader(c, p)
	}
	walkMessage(c, p.Message)
}

func readHeader(c *tlv.Codec, p *PDU) {
	b := c.Peek()
	size := 2
	if len(b) > 0 {
		switch protocol, high := nas.Protocol(b[0]&0x0F), b[0]>>4; {
		case protocol == ProtocolESM:
			size = 3
		case protocol != ProtocolEMM:
			c.Fail(cellcodec.ErrInvalid, "the protocol discriminator is %d, not one of EPS", protocol)
		case high >= headerServiceRequest:
			p.Message = tlv.NewMessage[ServiceRequest](c)
			return
		case high == headerTransport:
			p.Message = tlv.NewMessage[EMMTransport](c)
			return
		case high != 0:
			p.Message = tlv.NewMessage[SecurityProtected](c)
			return
		}
	}
	header := c.Read(size)
	if header == nil {
		c.Blame("Message")
		return
	}
	code := uint16(header[0]&0x0F)<<8 | uint16(header[size-1])
	if size == 3 {
		p.BearerID, p.PTI = header[0]>>4, header[1]
	}
	if code == codeDetachRequest && isFromNetwork(nas.Direction(c.Hint()), c.Peek()) {
		code |= fromNetwork
	}
	if p.Message = newMessage(c, code); p.Message == nil {
		m := tlv.NewMessage[UnknownMessage](c)
		m.Protocol, m.Type = nas.Protocol(code>>8), uint8(code)
		p.Message = m
	}
}

// isFromNetwork tells the layouts of a Detach Request apart. After the first octet
// a mobile's has the length of an identity, which is below the id of any IE that
// the network's can have there.
func isFromNetwork(d nas.Direction, body []byte) bool {
	if d == nas.Uplink || d == nas.Downlink {
		return d == nas.Downlink
	}
	return len(body) < 2 || body[1] >= 0x10
}

func writeHeader(c *tlv.Codec, p *PDU) {
	code, ok := codeOf(p.Message)
	if !ok {
		c.Fail(cellcodec.ErrMissing, "there is no message")
		c.Blame("Message")
		return
	}
	if m, unknown := p.Message.(*UnknownMessage); unknown {
		code = uint16(m.Protocol)<<8 | uint16(m.Type)
	}
	switch {
	case nas.Protocol(code>>8) != ProtocolESM:
		ie.Stray(c, "BearerID", p.BearerID != 0)
		ie.Stray(c, "PTI", p.PTI != 0)
		if code>>8 != 0 {
			c.Write(byte(ProtocolEMM), byte(code))
		}
	case p.BearerID > 15:
		c.Fail(cellcodec.ErrRange, "%d is not in 0..15", p.BearerID)
		c.Blame("BearerID")
	default:
		c.Write(p.BearerID<<4|byte(ProtocolESM), p.PTI, byte(code))
	}
}

func sampleHeader(c *tlv.Codec, p *PDU) {
	code := sampleCode(c)
	if p.Message = newMessage(c, code); nas.Protocol(code>>8) == ProtocolESM {
		p.BearerID, p.PTI = tlv.Pick[uint8](c.Rand(), 5, 15), tlv.Pick[uint8](c.Rand(), 1, 254)
	}
}

// UnknownMessage is a message of a type that TS 24.301 does not define.
//
//tlv:message -
type UnknownMessage struct {
	Protocol nas.Protocol
	Type     uint8
	Body     []byte // the octets after the type
}

func (m *UnknownMessage) walk(c *tlv.Codec) {
	ie.Unknown(c, m.Protocol == ProtocolEMM || m.Protocol == ProtocolESM, knownCode(uint16(m.Protocol)<<8|uint16(m.Type)), &m.Body)
}
