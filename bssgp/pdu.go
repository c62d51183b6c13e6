package bssgp

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

var syntax = tlv.Syntax{Package: "bssgp", Unknown: unknownElement, Excess: true}

func unknownElement(id uint8) tlv.Row { return tlv.TLVar(id, 0, tlv.Any) }

// PDU is one BSSGP PDU.
//
//tlv:root walkPDU syntax jsonTypes
type PDU struct{ Message Message }

// Message is a pointer to one of the PSHandover structs, or to [DLUnitdata],
// [ULUnitdata], [DeleteBSSPFC], [DeleteBSSPFCAck], [Status] or [UnknownMessage].
type Message interface {
	body
	isBSSGP()
}

// body is what follows the header in any of the three protocols.
//
// Functions take it as a constraint. Converting one interface to another fills a
// cache in the runtime at random moments, which allocates.
type body interface {
	// describe works on a nil pointer, for which it reports false.
	describe() (code uint8, ok bool)
	walk(*tlv.Codec)
	walkDecode(*tlv.Codec)
	walkEncode(*tlv.Codec)
}

// IE is an entry in the Extra of a message or a container, which is nil unless
// the sender did something that the fields do not show. It has these fields:
//
//	Field      string // the field that holds the element; empty for an unknown or repeated one
//	ID         uint8  // the element's id, where Field is empty
//	LongLength bool   // a length under 128 was sent in two octets
//	Value      []byte // its value, where Field is empty; else octets past its defined length
//	Spare      []byte // the value's octets with all but the spare bits cleared
//	Fault      string // why the field's optional element is malformed
//
// With a Fault the field is nil, ID is the element's id and Value all its other octets.
// In encoding, the fields that no entry names come first, in the standard order.
// The entries follow in their own order.
type IE = tlv.IE

// PDU types (TS 48.018 11.3.26).
const (
	typeDLUnitdata             = 0x00
	typeULUnitdata             = 0x01
	typeStatus                 = 0x41
	typeDeleteBSSPFC           = 0x56
	typeDeleteBSSPFCAck        = 0x57
	typePSHandoverRequired     = 0x59
	typePSHandoverRequiredAck  = 0x5A
	typePSHandoverRequiredNack = 0x5B
	typePSHandoverRequest      = 0x5C
	typePSHandoverRequestAck   = 0x5D
	typePSHandoverRequestNack  = 0x5E
	typePSHandoverComplete     = 0x91
	typePSHandoverCancel       = 0x92
	typePSHandoverCompleteAck  = 0x93
)

var knownTypes = []uint8{
	typeDLUnitdata, typeULUnitdata, typeStatus, typeDeleteBSSPFC, typeDeleteBSSPFCAck,
	typePSHandoverRequired, typePSHandoverRequiredAck, typePSHandoverRequiredNack,
	typePSHandoverRequest, typePSHandoverRequestAck, typePSHandoverRequestNack,
	typePSHandoverComplete, typePSHandoverCancel, typePSHandoverCompleteAck,
}

// jsonTypes has every type that JSON can name.
var jsonTypes = []any{
	(*DLUnitdata)(nil), (*ULUnitdata)(nil), (*Status)(nil),
	(*DeleteBSSPFC)(nil), (*DeleteBSSPFCAck)(nil),
	(*PSHandoverRequired)(nil), (*PSHandoverRequiredAck)(nil), (*PSHandoverRequiredNack)(nil),
	(*PSHandoverRequest)(nil), (*PSHandoverRequestAck)(nil), (*PSHandoverRequestNack)(nil),
	(*PSHandoverComplete)(nil), (*PSHandoverCancel)(nil), (*PSHandoverCompleteAck)(nil),
	(*NSUnitdata)(nil), (*RelocationCancelRequest)(nil), (*RelocationCancelResponse)(nil),
	(*UnknownMessage)(nil),
}

func newMessage(c *tlv.Codec, code uint8) Message {
	switch code {
	case typeDLUnitdata:
		return tlv.NewMessage[DLUnitdata](c)
	case typeULUnitdata:
		return tlv.NewMessage[ULUnitdata](c)
	case typeStatus:
		return tlv.NewMessage[Status](c)
	case typeDeleteBSSPFC:
		return tlv.NewMessage[DeleteBSSPFC](c)
	case typeDeleteBSSPFCAck:
		return tlv.NewMessage[DeleteBSSPFCAck](c)
	case typePSHandoverRequired:
		return tlv.NewMessage[PSHandoverRequired](c)
	case typePSHandoverRequiredAck:
		return tlv.NewMessage[PSHandoverRequiredAck](c)
	case typePSHandoverRequiredNack:
		return tlv.NewMessage[PSHandoverRequiredNack](c)
	case typePSHandoverRequest:
		return tlv.NewMessage[PSHandoverRequest](c)
	case typePSHandoverRequestAck:
		return tlv.NewMessage[PSHandoverRequestAck](c)
	case typePSHandoverRequestNack:
		return tlv.NewMessage[PSHandoverRequestNack](c)
	case typePSHandoverComplete:
		return tlv.NewMessage[PSHandoverComplete](c)
	case typePSHandoverCancel:
		return tlv.NewMessage[PSHandoverCancel](c)
	case typePSHandoverCompleteAck:
		return tlv.NewMessage[PSHandoverCompleteAck](c)
	}
	return newUnknown(c, code)
}

func walkPDU(c *tlv.Codec, p *PDU) { walkMessage(c, &p.Message) }

func walkMessage(c *tlv.Codec, m *Message) {
	if code := walkType(c, *m, knownTypes...); filling(c) {
		*m = newMessage(c, code)
	}
	walkBody(c, *m)
}

// filling reports whether the walk sets the value's fields.
func filling(c *tlv.Codec) bool { return c.Mode() == tlv.Decoding || c.Mode() == tlv.Sampling }

// walkType walks the type octet of m, which is nil unless the walk is encoding.
// known holds the types that have a struct.
func walkType[M body](c *tlv.Codec, m M, known ...uint8) (code uint8) {
	switch c.Mode() {
	case tlv.Sampling:
		return tlv.OneOf(c.Rand(), known...)
	case tlv.Decoding:
		tlv.U8(c, &code)
		c.Blame("Type")
	case tlv.Encoding:
		ok := false
		if any(m) != nil {
			code, ok = m.describe()
		}
		if _, unknown := any(m).(*UnknownMessage); !ok {
			c.Fail(cellcodec.ErrMissing, "there is no message")
			c.Blame("Message")
		} else if unknown && slices.Contains(known, code) {
			c.Fail(cellcodec.ErrInvalid, "type 0x%02X has a struct of its own", code)
			c.Blame("UnknownMessage.Type")
		}
		c.Write(code)
	}
	return code
}

func walkBody[M body](c *tlv.Codec, m M) {
	if !c.OK() {
		return
	}
	if m.walk(c); !c.OK() {
		c.Blame(tlv.TypeName(m))
	}
}

// UnknownMessage is a BSSGP, NS or GTP message of a type that has no struct here.
//
//tlv:print
type UnknownMessage struct {
	Type uint8
	Body []byte // all that follows the type octet, or in GTP the header
}

func newUnknown(c *tlv.Codec, code uint8) *UnknownMessage {
	m := tlv.NewMessage[UnknownMessage](c)
	m.Type = code
	return m
}

func (m *UnknownMessage) walk(c *tlv.Codec) { tlv.Octets(c, &m.Body) }

func (m *UnknownMessage) describe() (uint8, bool) {
	if m == nil {
		return 0, false
	}
	return m.Type, true
}

func (*UnknownMessage) isBSSGP() {}
func (*UnknownMessage) isNS()    {}
func (*UnknownMessage) isGTP()   {}
