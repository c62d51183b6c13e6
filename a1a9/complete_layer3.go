package a1a9

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// CompleteLayer3Information opens a connection with a mobile's first message and
// the cell that heard it (BSMAP, BS to MSC).
//
//tlv:print
type CompleteLayer3Information struct {
	CellIdentifier CellIdentifier
	Layer3         DTAPMessage // mandatory; a *LocationUpdatingRequest in a registration
	Extra          []IE
}

func (m *CompleteLayer3Information) isNil() bool              { return m == nil }
func (*CompleteLayer3Information) code() uint8                { return typeCompleteLayer3Information }
func (*CompleteLayer3Information) dtap() (*DTAPHeader, uint8) { return nil, 0 }

func (m *CompleteLayer3Information) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLV(idCell, 1, maxValue), "CellIdentifier", &m.CellIdentifier, cellIdentifier)
		tlv.Must(c, tlv.TLV(idLayer3, 3, maxValue), "Layer3", &m.Layer3, layer3)
	}
}
