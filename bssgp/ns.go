package bssgp

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// NSPDU is one PDU of the network service, which is one UDP datagram.
//
//tlv:root walkNS syntax jsonTypes
type NSPDU struct{ Message NSMessage }

// NSMessage is [*NSUnitdata] or [*UnknownMessage].
type NSMessage interface {
	body
	isNS()
}

const typeNSUnitdata = 0x00

func walkNS(c *tlv.Codec, p *NSPDU) {
	switch code := walkType(c, p.Message, typeNSUnitdata); {
	case !filling(c):
	case code == typeNSUnitdata:
		p.Message = tlv.NewMessage[NSUnitdata](c)
	default:
		p.Message = newUnknown(c, code)
	}
	walkBody(c, p.Message)
}

// NSUnitdata carries a BSSGP PDU.
//
//tlv:print
type NSUnitdata struct {
	RequestChangeFlow bool
	ConfirmChangeFlow bool
	BVCI              uint16 // 0 is signalling, 1 is point-to-multipoint, and any other is a cell
	Message           Message
	Extra             []IE // the spare bits of the octet "Control"
}

func (*NSUnitdata) isNS()                     {}
func (m *NSUnitdata) describe() (uint8, bool) { return typeNSUnitdata, m != nil }

func (m *NSUnitdata) walk(c *tlv.Codec) {
	for c.Sequence(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Control", m, nsControl)
		tlv.Must(c, tlv.V(2), "BVCI", &m.BVCI, tlv.U16)
	}
	walkMessage(c, &m.Message)
}

func nsControl(c *tlv.Codec, m *NSUnitdata) {
	c.Octet(0xFC)
	c.Bit(&m.ConfirmChangeFlow, 0x02)
	c.Bit(&m.RequestChangeFlow, 0x01)
}
