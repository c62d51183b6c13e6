package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// The first octet of the BSAP header.
const (
	discriminatorBSMAP = 0
	discriminatorDTAP  = 1
)

// BSMAP message types.
const (
	typeRegistrationRequest       = 0x05
	typePagingRequest             = 0x52
	typeCompleteLayer3Information = 0x57
)

// A1PDU is one A1 message with its BSAP header, as SCCP or SUA carries it. The
// type of the message decides whether it is framed as BSMAP or as DTAP. The
// header's length field allows 255 octets.
//
//tlv:root a1PDU a1Syntax a1Types
type A1PDU struct {
	Message A1Message
}

// A1Message is *[RegistrationRequest], *[PagingRequest],
// *[CompleteLayer3Information] or a [DTAPMessage].
type A1Message interface {
	message
	// dtap returns the header and the protocol discriminator, or nil for BSMAP.
	dtap() (*DTAPHeader, uint8)
}

var a1Types = []any{
	(*RegistrationRequest)(nil), (*PagingRequest)(nil), (*CompleteLayer3Information)(nil),
	(*LocationUpdatingRequest)(nil), (*LocationUpdatingAccept)(nil), (*LocationUpdatingReject)(nil),
	(*UnknownMessage)(nil),
}

func (p *A1PDU) decode(d *Decoder, data []byte) error {
	return rootA1PDU.Decode(&d.storage, &d.Limits, 0, data, p)
}

func a1PDU(c *tlv.Codec, p *A1PDU) {
	switch c.Mode() {
	case tlv.Decoding:
		p.Message = readA1(c)
	case tlv.Encoding:
		writeA1(c, &p.Message)
	case tlv.Sampling:
		p.Message = sampleA1(c)
	}
}

func readA1(c *tlv.Codec) A1Message {
	switch discriminator, second, third, ok := c.Peek3(); {
	case ok && discriminator == discriminatorBSMAP && int(second) == c.Left()-2:
		c.Read(3)
		m := newBSMAP(c, third)
		m.walk(c)
		blame(c, m)
		return m
	case ok && discriminator == discriminatorDTAP && int(third) == c.Left()-3:
		c.Read(3)
		if m := readDTAP(c, second); m != nil {
			return m.asA1()
		}
	default:
		badHeader(c)
	}
	return nil
}

// badHeader finds the fault in a header that is cut short or has a wrong value.
func badHeader(c *tlv.Codec) {
	switch discriminator := octet(c, "Discriminator", 0); discriminator {
	case discriminatorBSMAP:
		readLength(c)
		octet(c, "Type", 0)
	case discriminatorDTAP:
		octet(c, "DLCI", 0)
		readLength(c)
	default:
		c.FailAt(0, cellcodec.ErrInvalid, "0x%02X is neither BSMAP nor DTAP", discriminator)
		c.Blame("Discriminator")
	}
}

// readLength checks that the header's length is that of the rest of the input.
func readLength(c *tlv.Codec) {
	at := c.Offset()
	n := int(octet(c, "Length", 0))
	have := len(c.Peek())
	if !c.OK() || n == have {
		return
	}
	kind := cellcodec.ErrInvalid
	if have < n {
		kind = cellcodec.ErrTruncated
	}
	c.FailAt(at, kind, "says %d octets, and %d follow", n, have)
	c.Blame("Length")
}

func writeA1(c *tlv.Codec, v *A1Message) {
	m := *v
	if !present(c, m) {
		return
	}
	if header, _ := m.dtap(); header != nil {
		c.Write(discriminatorDTAP, header.DLCI)
		tlv.Sized(c, tlv.LV(0, maxValue), v, func(c *tlv.Codec, m *A1Message) { writeDTAP(c, *m) })
	} else {
		c.Write(discriminatorBSMAP)
		tlv.Sized(c, tlv.LV(0, maxValue), v, writeBSMAP)
	}
	blame(c, m)
}

func writeBSMAP(c *tlv.Codec, m *A1Message) {
	code := (*m).code()
	checkUnknown(c, *m, code == typeRegistrationRequest || code == typePagingRequest || code == typeCompleteLayer3Information)
	c.Write(code)
	if c.OK() {
		(*m).walk(c)
	}
}

func sampleA1(c *tlv.Codec) A1Message {
	rng := c.Rand()
	if rng.IntN(2) == 0 {
		return sampleDTAP(c)
	}
	other := tlv.Pick[uint8](rng, 0, 0xFF)
	m := newBSMAP(c, tlv.OneOf(rng, typeRegistrationRequest, typePagingRequest, typeCompleteLayer3Information, other))
	m.walk(c)
	return m
}

func newBSMAP(c *tlv.Codec, code uint8) A1Message {
	switch code {
	case typeRegistrationRequest:
		return tlv.NewMessage[RegistrationRequest](c)
	case typePagingRequest:
		return tlv.NewMessage[PagingRequest](c)
	case typeCompleteLayer3Information:
		return tlv.NewMessage[CompleteLayer3Information](c)
	}
	return newUnknown(c, code)
}
