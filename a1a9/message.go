package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

const pkg = "a1a9"

// IE is an entry in a message's Extra, which is nil for a message that has only
// known elements, once each, in order and with reserved bits zero. Its fields are:
//
//	Field string // the Go name of the element's field; empty if it is unknown or repeated
//	ID    uint8  // where Field is empty, the element's id
//	Value []byte // where Field is empty, its value
//	Spare []byte // in the field's value octets, the reserved bits that are set
//	Fault string // why the field's optional element is malformed
//
// With a Fault the field is nil, ID is the element's id and Value all its other octets.
// LongLength has no use in this package.
//
// The fields that no entry names are sent first, and then the entries in order.
// An A1 id does not tell whether a length follows it, so for an id that this
// package does not know, Value is the whole rest of the message.
type IE = tlv.IE

// message is what all messages have, whatever frames them.
//
// Functions take it as a constraint. Converting one interface to another fills a
// cache in the runtime at random moments, which allocates.
type message interface {
	isNil() bool
	// code returns the type octet.
	code() uint8
	// walk covers all that follows the type octet.
	walk(*tlv.Codec)
	walkDecode(*tlv.Codec)
	walkEncode(*tlv.Codec)
}

// present fails unless m holds a message.
func present[M message](c *tlv.Codec, m M) bool {
	if any(m) == nil || m.isNil() {
		c.Fail(cellcodec.ErrMissing, "there is no message")
	}
	return c.OK()
}

// blame puts m's name at the front of the path of a fault.
func blame[M message](c *tlv.Codec, m M) {
	if !c.OK() {
		c.Blame(tlv.TypeName(m))
	}
}

// octet reads or writes one octet of a header. It samples nothing.
func octet(c *tlv.Codec, name string, v uint8) uint8 {
	if c.Mode() == tlv.Encoding {
		c.Write(v)
		return v
	}
	if c.Mode() != tlv.Decoding {
		return v
	}
	if b := c.Read(1); b != nil {
		return b[0]
	}
	c.Blame(name)
	return 0
}

// UnknownMessage is a message of a type that this package has no struct for.
// With the type of a message that it has, it does not encode.
//
//tlv:print
type UnknownMessage struct {
	// Header is set for a DTAP message, and nil for a BSMAP or an A9 message.
	Header *DTAPHeader
	// Protocol is a DTAP message's protocol discriminator, 0 to 15.
	Protocol uint8 `json:",omitzero"`
	Type     uint8
	// Body is all that follows the type.
	Body []byte
}

func (m *UnknownMessage) isNil() bool                { return m == nil }
func (m *UnknownMessage) code() uint8                { return m.Type }
func (m *UnknownMessage) dtap() (*DTAPHeader, uint8) { return m.Header, m.Protocol }
func (m *UnknownMessage) walk(c *tlv.Codec)          { tlv.Octets(c, &m.Body) }
func (m *UnknownMessage) asA1() A1Message            { return m }
func (*UnknownMessage) isA9()                        {}

func newUnknown(c *tlv.Codec, code uint8) *UnknownMessage {
	m := tlv.NewMessage[UnknownMessage](c)
	m.Type = code
	return m
}

// checkUnknown refuses an UnknownMessage that would not be read back as one.
// known says whether its type is one that has a struct.
func checkUnknown[M message](c *tlv.Codec, m M, known bool) {
	u, ok := any(m).(*UnknownMessage)
	switch {
	case !ok:
	case known:
		c.Refuse("Type", cellcodec.ErrInvalid, "this is the type of a known message")
	case u.Protocol > 0x0F:
		c.Refuse("Protocol", cellcodec.ErrRange, "not in 0..15")
	case u.Header == nil && u.Protocol != 0:
		c.Refuse("Header", cellcodec.ErrMissing, "a message with a Protocol is DTAP, and needs one")
	}
}
