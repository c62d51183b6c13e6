package tlv_test

import (
	"fmt"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// The toy protocol has a type octet, and elements with BSSGP's lengths.
var syntax = tlv.Syntax{
	Package: "toy",
	Unknown: func(id uint8) tlv.Row { return tlv.TLVar(id, 0, tlv.Any) },
}

type PDU struct{ Message Message }

type Message interface {
	describe() (code uint8, name string)
	walk(*tlv.Codec)
}

func (p *PDU) walk(c *tlv.Codec) {
	switch c.Mode() {
	case tlv.Decoding:
		if code := c.Read(1); code != nil {
			p.Message = newMessage(c, code[0])
		}
		c.Blame("Type")
	case tlv.Sampling:
		p.Message = newMessage(c, tlv.OneOf[uint8](c.Rand(), 1, 0xFF))
	case tlv.Encoding:
		if p.Message == nil {
			c.Fail(cellcodec.ErrMissing, "there is no message")
		}
	}
	if c.OK() {
		code, name := p.Message.describe()
		c.Write(code)
		p.Message.walk(c)
		c.Blame(name)
	}
}

func newMessage(c *tlv.Codec, code uint8) Message {
	if code == 1 {
		return tlv.New[Request](c)
	}
	m := tlv.New[UnknownMessage](c)
	m.Type = code
	return m
}

type UnknownMessage struct {
	Type uint8
	Body []byte
}

func (m *UnknownMessage) describe() (uint8, string) { return m.Type, "UnknownMessage" }
func (m *UnknownMessage) walk(c *tlv.Codec)         { tlv.Octets(c, &m.Body) }

type Request struct {
	TLLI      uint32
	Source    *uint16
	Target    uint16
	Container *Container
	Extra     []tlv.IE
}

func (*Request) describe() (uint8, string) { return 1, "Request" }

func (m *Request) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(4), "TLLI", &m.TLLI, tlv.U32)
		// A lone 0x08 is the target.
		tlv.Opt(c, tlv.TLVar(0x08, 2, 2).If(c.Repeats(0x08)), "Source", &m.Source, tlv.U16)
		tlv.Must(c, tlv.TLVar(0x08, 2, 2), "Target", &m.Target, tlv.U16)
		tlv.Opt(c, tlv.TLVar(0x64, 0, tlv.Any), "Container", &m.Container, container)
	}
}

type Container struct {
	Capability []byte
	Flows      []Flow
	Extra      []tlv.IE
}

func container(c *tlv.Codec, v *Container) {
	for c.Rows(&v.Extra) {
		tlv.OptSlice(c, tlv.TLVar(0x13, 0, tlv.Any), "Capability", &v.Capability, tlv.Octets)
		tlv.OptSlice(c, tlv.TLVar(0x67, 1, tlv.Any), "Flows", &v.Flows, flows)
	}
}

type Flow struct {
	PFI   uint8
	Timer uint8
	Extra []tlv.IE
}

func flows(c *tlv.Codec, v *[]Flow) { tlv.Counted(c, v, 0, 11, flow) }

func flow(c *tlv.Codec, v *Flow) {
	for c.Sequence(&v.Extra) {
		tlv.Must(c, tlv.V(1), "PFI", &v.PFI, pfi)
		tlv.Must(c, tlv.TLVar(0x29, 1, 1), "Timer", &v.Timer, tlv.U8)
	}
}

func pfi(c *tlv.Codec, v *uint8) {
	c.Octet(0x80)
	tlv.Bits(c, "", v, 0x7F)
}

func walkPDU(c *tlv.Codec, p *PDU) { p.walk(c) }

// A real protocol has this, the twins and the methods of PDU from tlvgen.
var root = tlv.Root[PDU]{Syntax: &syntax, Walk: walkPDU, Types: []any{(*Request)(nil), (*UnknownMessage)(nil)}}

func Example() {
	data := []byte{1, 0, 0, 0, 7, 0x08, 0x00, 2, 0, 9, 0x99, 0x81, 0xAB}
	var pdu PDU
	fmt.Println(root.Unmarshal(data, &pdu))

	text, _ := root.JSON(&pdu)
	fmt.Printf("%s\n", text)
	fmt.Println(root.FromJSON(text, &pdu))

	again, _ := root.Append(nil, &pdu)
	fmt.Printf("%x\n", again)
	fmt.Println(root.Unmarshal(data[:9], &pdu))
	// Output:
	// <nil>
	// {"Request":{"tlli":7,"target":9,"extra":[{"field":"Target","longLength":true},{"id":153,"value":"ab"}]}}
	// <nil>
	// 010000000708000200099981ab
	// toy: Request.Target at bit 40: need 40 bits, have 32
}
