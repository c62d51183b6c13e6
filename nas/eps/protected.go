package eps

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// SecurityProtected is a message under integrity protection, and perhaps ciphered
// (TS 24.301 8.2.23). [PDU.Plain] reads a payload that is not.
//
//tlv:message codeProtected
type SecurityProtected struct {
	Header   nas.SecurityHeader // 1 to 10
	MAC      [4]byte            // over Sequence and Payload
	Sequence uint8              // the low octet of the NAS COUNT
	Payload  []byte             // a whole PDU
}

func (m *SecurityProtected) walk(c *tlv.Codec) {
	if c.Mode() == tlv.Encoding && (m.Header == 0 || m.Header >= headerTransport) {
		c.Fail(cellcodec.ErrRange, "%d is not in 1..%d", m.Header, headerTransport-1)
		c.Blame("Header")
	}
	c.Filled(0, uint8(ProtocolEMM))
	tlv.Bits(c, "Header", &m.Header, 0xF0)
	tlv.Field(c, "MAC", &m.MAC, ie.Array4)
	tlv.Field(c, "Sequence", &m.Sequence, tlv.U8)
	tlv.Field(c, "Payload", &m.Payload, payload)
	if c.Mode() == tlv.Sampling {
		m.Header = tlv.Pick(c.Rand(), nas.HeaderIntegrity, nas.HeaderCipheredNewContext)
		tlv.Opaque(c, &m.Payload, "074a 075e 075501 074300035200c2 0201d9")
	}
}

func payload(c *tlv.Codec, v *[]byte) { ie.Payload(c, v, 2) }

// ServiceRequest asks for radio bearers. It is four octets, with protection of its
// own (TS 24.301 8.2.25).
//
//tlv:message codeServiceRequest
type ServiceRequest struct {
	KeySetID uint8   // 0 to 7
	Sequence uint8   // the low five bits of the NAS COUNT
	ShortMAC [2]byte // the last two octets of the MAC
	// Spare, 0 to 3, is the low bits of the security header type, which a receiver
	// ignores.
	Spare uint8 `json:",omitzero"`

	Extra []IE
}

func (m *ServiceRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(2), "KeySetID", m, serviceRequestOctets)
		tlv.Must(c, tlv.V(2), "ShortMAC", &m.ShortMAC, shortMAC)
	}
}

func serviceRequestOctets(c *tlv.Codec, m *ServiceRequest) {
	c.Filled(0, headerServiceRequest<<4|uint8(ProtocolEMM))
	if c.Mode() != tlv.Sampling {
		tlv.Bits(c, "Spare", &m.Spare, 0x30)
	}
	c.Octet(0)
	tlv.Bits(c, "KeySetID", &m.KeySetID, 0xE0)
	tlv.Bits(c, "Sequence", &m.Sequence, 0x1F)
}

func shortMAC(c *tlv.Codec, v *[2]byte) { c.Array(v[:]) }

// EMMTransport carries user data, SMS or a location message under the shortest
// protected header (TS 24.301 8.2.35).
//
//tlv:message codeTransport
type EMMTransport struct {
	MAC      [4]byte
	Sequence uint8
	Data     []byte // the data container, which is ciphered
}

func (m *EMMTransport) walk(c *tlv.Codec) {
	c.Filled(0, headerTransport<<4|uint8(ProtocolEMM))
	tlv.Field(c, "MAC", &m.MAC, ie.Array4)
	tlv.Field(c, "Sequence", &m.Sequence, tlv.U8)
	tlv.Opaque(c, &m.Data, "01cafe 208904")
}
