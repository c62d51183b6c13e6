package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// DetachRequest is sent by a mobile to deregister (TS 24.008 9.4.5.2).
//
//tlv:message detachRequest
type DetachRequest struct {
	DetachType DetachType
	PowerOff   bool

	PTMSI          *identity.TMSI
	PTMSISignature *[3]byte

	Extra []IE
}

func (m *DetachRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "DetachType", m, detachOctet)
		tlv.Opt(c, tlv.TLV(0x18, 5, 5), "PTMSI", &m.PTMSI, ie.TMSI)
		tlv.Opt(c, tlv.TLV(0x19, 3, 3), "PTMSISignature", &m.PTMSISignature, ie.Signature)
	}
}

func detachOctet(c *tlv.Codec, m *DetachRequest) {
	c.Octet(0xF0)
	tlv.Enum(c, "DetachType", &m.DetachType, 0x07, detachTypeNames)
	c.Bit(&m.PowerOff, 0x08)
}

// DetachAccept is the network's answer to a [DetachRequest] (TS 24.008 9.4.6.2).
//
//tlv:message detachAccept
type DetachAccept struct {
	ForceToStandby nas.Standby `json:",omitzero"`

	Extra []IE
}

func (m *DetachAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "ForceToStandby", &m.ForceToStandby, standby)
	}
}

// DetachRequestMSTerminated is sent by the network to deregister a mobile
// (TS 24.008 9.4.5.1).
//
//tlv:message detachRequest|terminated
type DetachRequestMSTerminated struct {
	DetachType     NetworkDetachType
	ForceToStandby nas.Standby `json:",omitzero"`

	Cause *nas.Cause

	Extra []IE
}

func (m *DetachRequestMSTerminated) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "DetachType", m, networkDetachOctet)
		tlv.Opt(c, tlv.TV(0x25, 1), "Cause", &m.Cause, ie.Cause)
	}
}

func networkDetachOctet(c *tlv.Codec, m *DetachRequestMSTerminated) {
	c.Octet(0x88)
	tlv.Enum(c, "DetachType", &m.DetachType, 0x07, networkDetachTypeNames)
	tlv.Enum(c, "ForceToStandby", &m.ForceToStandby, 0x70, standbyNames)
}

// DetachAcceptMSTerminated is a mobile's answer to a [DetachRequestMSTerminated]
// (TS 24.008 9.4.6.1).
//
//tlv:message detachAccept|terminated
type DetachAcceptMSTerminated struct{ Extra []IE }

func (m *DetachAcceptMSTerminated) walk(c *tlv.Codec) { noFields(c, &m.Extra) }
