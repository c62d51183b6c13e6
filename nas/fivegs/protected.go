package fivegs

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// SecurityProtected is a message under integrity protection, and perhaps ciphered
// (TS 24.501 8.2.28). [PDU.Plain] reads a payload that is not.
//
//tlv:message codeProtected
type SecurityProtected struct {
	Header   nas.SecurityHeader // 1 to 15
	MAC      [4]byte            // over Sequence and Payload
	Sequence uint8              // the low octet of the NAS COUNT
	Payload  []byte             // a whole PDU
}

// walk starts after the octet of Header, which is part of the PDU's header.
func (m *SecurityProtected) walk(c *tlv.Codec) {
	if c.Mode() == tlv.Encoding && (m.Header == 0 || m.Header > 15) {
		c.Fail(cellcodec.ErrRange, "%d is not in 1..15", m.Header)
		c.Blame("Header")
	}
	tlv.Field(c, "MAC", &m.MAC, ie.Array4)
	tlv.Field(c, "Sequence", &m.Sequence, tlv.U8)
	tlv.Field(c, "Payload", &m.Payload, payload)
	if c.Mode() == tlv.Sampling {
		m.Header = tlv.Pick(c.Rand(), nas.HeaderIntegrity, nas.HeaderCipheredNewContext)
		tlv.Opaque(c, &m.Payload, "7e0043 7e005e 7e005b01 7e00670100072e0101c1ffff911201")
	}
}

func payload(c *tlv.Codec, v *[]byte) { ie.Payload(c, v, 3) }
