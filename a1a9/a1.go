package a1a9

import (
	"math/rand/v2"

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

// UnmarshalBinary reads all of data. The result owns its memory.
func (p *A1PDU) UnmarshalBinary(data []byte) error { return tlv.Unmarshal(&a1Syntax, data, p, a1PDU) }

func (p *A1PDU) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &a1Syntax, d.Limits, data, p, a1PDU)
}

// MarshalBinary returns the encoding.
func (p A1PDU) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On an error it returns dst.
func (p A1PDU) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&a1Syntax, dst, p, a1PDU)
}

// MarshalJSON returns an object of one member, named after the message's type.
func (p A1PDU) MarshalJSON() ([]byte, error) { return tlv.MarshalJSON(&a1Syntax, &p, a1PDU) }

// UnmarshalJSON reads the form that MarshalJSON writes. An unknown key, and a
// message that would not encode, are errors.
func (p *A1PDU) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&a1Syntax, text, p, a1PDU,
		(*RegistrationRequest)(nil), (*PagingRequest)(nil), (*CompleteLayer3Information)(nil),
		(*LocationUpdatingRequest)(nil), (*LocationUpdatingAccept)(nil), (*LocationUpdatingReject)(nil),
		(*UnknownMessage)(nil))
}

// Sample replaces p with a valid random message.
func (p *A1PDU) Sample(rng *rand.Rand) error { return tlv.Sample(&a1Syntax, rng, p, a1PDU) }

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
	switch discriminator := octet(c, "Discriminator", 0); discriminator {
	case discriminatorBSMAP:
		readLength(c)
		m := newBSMAP(c, octet(c, "Type", 0))
		if c.OK() {
			m.walk(c)
			blame(c, m)
		}
		return m
	case discriminatorDTAP:
		dlci := octet(c, "DLCI", 0)
		readLength(c)
		if m := readDTAP(c, dlci); m != nil {
			return m.asA1()
		}
		return nil
	default:
		c.FailAt(0, cellcodec.ErrInvalid, "0x%02X is neither BSMAP nor DTAP", discriminator)
		c.Blame("Discriminator")
		return nil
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
		return tlv.New[RegistrationRequest](c)
	case typePagingRequest:
		return tlv.New[PagingRequest](c)
	case typeCompleteLayer3Information:
		return tlv.New[CompleteLayer3Information](c)
	}
	return newUnknown(c, code)
}
