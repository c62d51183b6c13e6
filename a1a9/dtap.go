package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// The protocol discriminator of mobility management, and its message types.
const (
	protocolMM = 5

	typeLocationUpdatingAccept  = 0x02
	typeLocationUpdatingReject  = 0x04
	typeLocationUpdatingRequest = 0x08
)

// DTAPMessage is *[LocationUpdatingRequest], *[LocationUpdatingAccept],
// *[LocationUpdatingReject], or an *[UnknownMessage] that has a Header.
type DTAPMessage interface {
	A1Message
	// asA1 stands for a conversion; see [message].
	asA1() A1Message
}

// DTAPHeader holds the parts of a DTAP header that are normally zero.
type DTAPHeader struct {
	// DLCI is the data link connection identifier: control channel in bits 7-6,
	// SAPI in bits 2-0. Layer 3 Information has no room for one.
	DLCI uint8 `json:",omitzero"`
	// Spare is the four bits above the protocol discriminator.
	Spare uint8 `json:",omitzero"`
	// Reserved is the octet after the protocol discriminator.
	Reserved uint8 `json:",omitzero"`
}

// readDTAP reads a message from its protocol discriminator on.
func readDTAP(c *tlv.Codec, dlci uint8) DTAPMessage {
	first, reserved, code, ok := c.Peek3()
	if !ok {
		for _, name := range [...]string{"Protocol", "Reserved", "Type"} {
			if c.OK() {
				octet(c, name, 0)
			}
		}
		return nil
	}
	c.Read(3)
	m := newDTAP(c, first&0x0F, code)
	header, _ := m.dtap()
	*header = DTAPHeader{dlci, first >> 4, reserved}
	m.walk(c)
	blame(c, m)
	return m
}

// writeDTAP writes a message that has a header from its protocol discriminator on.
func writeDTAP[M A1Message](c *tlv.Codec, m M) {
	header, protocol := m.dtap()
	code := m.code()
	checkUnknown(c, m, protocol == protocolMM &&
		(code == typeLocationUpdatingRequest || code == typeLocationUpdatingAccept || code == typeLocationUpdatingReject))
	if header.Spare > 0x0F {
		c.Refuse("Header.Spare", cellcodec.ErrRange, "not in 0..15")
	}
	c.Write(header.Spare<<4|protocol, header.Reserved, code)
	if c.OK() {
		m.walk(c)
	}
}

func sampleDTAP(c *tlv.Codec) DTAPMessage {
	rng := c.Rand()
	protocol := uint8(protocolMM)
	code := tlv.OneOf[uint8](rng, typeLocationUpdatingRequest, typeLocationUpdatingAccept, typeLocationUpdatingReject)
	if rng.IntN(8) == 0 {
		protocol, code = tlv.Pick[uint8](rng, 0, 0x0F), tlv.Pick[uint8](rng, 0, 0xFF)
	}
	m := newDTAP(c, protocol, code)
	m.walk(c)
	return m
}

func newDTAP(c *tlv.Codec, protocol, code uint8) DTAPMessage {
	if protocol == protocolMM {
		switch code {
		case typeLocationUpdatingRequest:
			return tlv.NewMessage[LocationUpdatingRequest](c)
		case typeLocationUpdatingAccept:
			return tlv.NewMessage[LocationUpdatingAccept](c)
		case typeLocationUpdatingReject:
			return tlv.NewMessage[LocationUpdatingReject](c)
		}
	}
	m := newUnknown(c, code)
	m.Header, m.Protocol = tlv.New[DTAPHeader](c), protocol
	return m
}

// layer3 walks the value of Layer 3 Information.
func layer3(c *tlv.Codec, v *DTAPMessage) {
	switch c.Mode() {
	case tlv.Decoding:
		*v = readDTAP(c, 0)
	case tlv.Sampling:
		*v = sampleDTAP(c)
	case tlv.Encoding:
		m := *v
		if !present(c, m) {
			return
		}
		switch header, _ := m.dtap(); {
		case header == nil:
			c.Refuse("Header", cellcodec.ErrMissing, "Layer 3 Information holds DTAP, which needs one")
		case header.DLCI != 0:
			c.Refuse("Header.DLCI", cellcodec.ErrInvalid, "Layer 3 Information has no DLCI")
		default:
			writeDTAP(c, m)
		}
		blame(c, m)
	}
}
