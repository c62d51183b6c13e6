package fivegs

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// The extended protocol discriminators of 5GS.
const (
	Protocol5GSM nas.Protocol = 0x2E // session management
	Protocol5GMM nas.Protocol = 0x7E // mobility management
)

// A message's code has its protocol in the high octet and its type in the low one.
// A SecurityProtected has no type.
const codeProtected = 1

func walkPDU(c *tlv.Codec, p *PDU) {
	switch c.Mode() {
	case tlv.Decoding:
		if protocol, header, kind, ok := c.Peek3(); ok && nas.Protocol(protocol) == Protocol5GMM && header == 0 { // the common case
			if m := newMessage(c, uint16(Protocol5GMM)<<8|uint16(kind)); m != nil {
				c.Read(3)
				p.Message = m
				break
			}
		}
		readHeader(c, p)
	case tlv.Encoding:
		if code, ok := codeOf(p.Message); ok && nas.Protocol(code>>8) == Protocol5GMM && p.SessionID|p.PTI|p.Spare == 0 {
			c.Write(byte(Protocol5GMM), 0, byte(code)) // the common case, without a call
		} else {
			writeHeader(c, p, code, ok)
		}
	case tlv.Sampling:
		sampleHeader(c, p)
	}
	walkMessage(c, p.Message)
}

func readHeader(c *tlv.Codec, p *PDU) {
	var code uint16
	switch b := c.Peek(); {
	case len(b) >= 3 && nas.Protocol(b[0]) == Protocol5GMM:
		if p.Spare = b[1] >> 4; b[1]&0x0F != 0 {
			m := tlv.NewMessage[SecurityProtected](c)
			m.Header, p.Message = nas.SecurityHeader(b[1]&0x0F), m
			c.Read(2)
			return
		}
		code = uint16(Protocol5GMM)<<8 | uint16(b[2])
		c.Read(3)
	case len(b) >= 4 && nas.Protocol(b[0]) == Protocol5GSM:
		p.SessionID, p.PTI, code = b[1], b[2], uint16(Protocol5GSM)<<8|uint16(b[3])
		c.Read(4)
	default:
		badHeader(c, b)
		return
	}
	if p.Message = newMessage(c, code); p.Message == nil {
		m := tlv.NewMessage[UnknownMessage](c)
		m.Protocol, m.Type = nas.Protocol(code>>8), uint8(code)
		p.Message = m
	}
}

func badHeader(c *tlv.Codec, b []byte) {
	switch {
	case len(b) == 0 || nas.Protocol(b[0]) == Protocol5GMM:
		c.Read(3)
	case nas.Protocol(b[0]) == Protocol5GSM:
		c.Read(4)
	default:
		c.Fail(cellcodec.ErrInvalid, "the protocol discriminator is 0x%02X, not one of 5GS", b[0])
	}
	c.Blame("Message")
}

// writeHeader takes the results of codeOf.
func writeHeader(c *tlv.Codec, p *PDU, code uint16, ok bool) {
	if !ok {
		c.Fail(cellcodec.ErrMissing, "there is no message")
		c.Blame("Message")
		return
	}
	if m, unknown := p.Message.(*UnknownMessage); unknown {
		code = uint16(m.Protocol)<<8 | uint16(m.Type)
	}
	if nas.Protocol(code>>8) == Protocol5GSM {
		ie.Stray(c, "Spare", p.Spare != 0)
		c.Write(byte(Protocol5GSM), p.SessionID, p.PTI, byte(code))
		return
	}
	ie.Stray(c, "SessionID", p.SessionID != 0)
	ie.Stray(c, "PTI", p.PTI != 0)
	if p.Spare > 15 && c.OK() {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..15", p.Spare)
		c.Blame("Spare")
	}
	if m, protected := p.Message.(*SecurityProtected); protected {
		c.Write(byte(Protocol5GMM), p.Spare<<4|byte(m.Header))
	} else {
		c.Write(byte(Protocol5GMM), p.Spare<<4, byte(code))
	}
}

func sampleHeader(c *tlv.Codec, p *PDU) {
	code := sampleCode(c)
	if p.Message = newMessage(c, code); nas.Protocol(code>>8) == Protocol5GSM {
		p.SessionID, p.PTI = tlv.Pick[uint8](c.Rand(), 1, 15), tlv.Pick[uint8](c.Rand(), 1, 254)
	}
}

// UnknownMessage is a message of a type that TS 24.501 does not define.
//
//tlv:message -
type UnknownMessage struct {
	Protocol nas.Protocol
	Type     uint8
	Body     []byte // the octets after the type
}

func (m *UnknownMessage) walk(c *tlv.Codec) {
	ie.Unknown(c, m.Protocol == Protocol5GMM || m.Protocol == Protocol5GSM, knownCode(uint16(m.Protocol)<<8|uint16(m.Type)), &m.Body)
}
