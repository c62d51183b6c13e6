package bssgp

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Status reports a fault to the peer.
//
//tlv:print
type Status struct {
	Cause      Cause
	BVCI       *uint16 // with CauseBVCIUnknown and CauseBVCIBlocked
	PDUInError []byte  // from its type octet on; it may be cut short
	Extra      []IE
}

func (*Status) isBSSGP() {}

func (m *Status) describe() (uint8, bool) { return typeStatus, m != nil }

func (m *Status) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idCause, 1, 1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLVar(idBVCI, 2, 2).Sampled(m.Cause == CauseBVCIUnknown || m.Cause == CauseBVCIBlocked), "BVCI", &m.BVCI, tlv.U16)
		tlv.OptSlice(c, tlv.TLVar(idPDUInError, 0, tlv.Any), "PDUInError", &m.PDUInError, tlv.Octets)
	}
}
