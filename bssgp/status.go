package bssgp

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Status reports a fault to the peer.
type Status struct {
	Cause      Cause
	BVCI       *uint16 // with CauseBVCIUnknown and CauseBVCIBlocked
	PDUInError []byte  // from its type octet on; it may be cut short
	Extra      []IE
}

func (*Status) isBSSGP() {}

func (m *Status) describe() (uint8, string, bool) {
	return typeStatus, "Status", m != nil
}

func (m *Status) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		causeRow(c, &m.Cause)
		conditional(c, m.Cause == CauseBVCIUnknown || m.Cause == CauseBVCIBlocked, size(idBVCI, 2), "BVCI", &m.BVCI, tlv.U16)
		opaque(c, idPDUInError, "PDUInError", &m.PDUInError)
	}
}
