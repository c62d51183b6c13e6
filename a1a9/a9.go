package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// A9PDU is one A9 message, as a UDP datagram carries it: a type octet and
// elements, with no header. UnmarshalBinary has the default [A9Codes], and a sample
// may be a non-standard message.
//
//tlv:root a9PDU a1Syntax a9Types
type A9PDU struct {
	Message A9Message
}

// A9Message is *[A9StandardMessage], *[UnknownMessage], or one of the
// non-standard *[A9RegistrationRequest], *[A9LocationUpdateRequest],
// *[A9LocationUpdateAccept] and *[A9LocationUpdateReject].
type A9Message interface {
	message
	isA9()
}

var a9Types = []any{
	(*A9StandardMessage)(nil), (*A9RegistrationRequest)(nil), (*A9LocationUpdateRequest)(nil),
	(*A9LocationUpdateAccept)(nil), (*A9LocationUpdateReject)(nil), (*UnknownMessage)(nil),
}

func (p *A9PDU) decode(d *Decoder, data []byte) error {
	if err := d.A9Codes.Validate(); err != nil && p != nil {
		*p = A9PDU{}
		return err
	}
	return rootA9PDU.Decode(&d.storage, &d.Limits, d.A9Codes.hint(), data, p)
}

func a9PDU(c *tlv.Codec, p *A9PDU) {
	switch c.Mode() {
	case tlv.Decoding:
		code := octet(c, "Type", 0)
		if !c.OK() {
			return
		}
		p.Message = newA9(c, A9Type(code))
	case tlv.Sampling:
		rng := c.Rand()
		standard := A9SetupA8 + A9Type(rng.IntN(int(A9VersionInfoAck)))
		registration := tlv.Pick(rng, defaultRegistrationRequest, defaultLocationUpdateReject)
		p.Message = newA9(c, tlv.OneOf(rng, standard, standard, standard, registration, registration, tlv.Pick[A9Type](rng, 0, 0xFF)))
	case tlv.Encoding:
		if !present(c, p.Message) {
			return
		}
		code := p.Message.code()
		checkUnknown(c, p.Message, A9Type(code).isStandard())
		if m, ok := p.Message.(*UnknownMessage); ok && m.Header != nil {
			c.Refuse("Header", cellcodec.ErrInvalid, "A9 has no DTAP header")
		}
		c.Write(code)
	}
	if c.OK() {
		p.Message.walk(c)
	}
	blame(c, p.Message)
}

func newA9(c *tlv.Codec, t A9Type) A9Message {
	if t.isStandard() {
		m := tlv.NewMessage[A9StandardMessage](c)
		m.Type = t
		return m
	}
	// The Type of a registration message is zero where it is the default.
	unless := func(byDefault A9Type) A9Type {
		if t == byDefault {
			return 0
		}
		return t
	}
	switch codes := codesOf(c.Hint()).withDefaults(); t {
	case codes.RegistrationRequest:
		m := tlv.NewMessage[A9RegistrationRequest](c)
		m.Type = unless(defaultRegistrationRequest)
		return m
	case codes.LocationUpdateRequest:
		m := tlv.NewMessage[A9LocationUpdateRequest](c)
		m.Type = unless(defaultLocationUpdateRequest)
		return m
	case codes.LocationUpdateAccept:
		m := tlv.NewMessage[A9LocationUpdateAccept](c)
		m.Type = unless(defaultLocationUpdateAccept)
		return m
	case codes.LocationUpdateReject:
		m := tlv.NewMessage[A9LocationUpdateReject](c)
		m.Type = unless(defaultLocationUpdateReject)
		return m
	}
	return newUnknown(c, uint8(t))
}
