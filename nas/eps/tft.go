package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// TFT is a traffic flow template, which says what packets a bearer is for, or a
// traffic flow aggregate (TS 24.008 10.5.6.12).
type TFT struct {
	Operation TFTOperation
	Filters   []PacketFilter // up to 15
	// Parameters is the octets of the parameters list. It is nil if the E bit is 0.
	Parameters []byte
}

// PacketFilter matches the packets that meet all its components. For
// [TFTDeleteFilters] it has only an ID.
type PacketFilter struct {
	ID         uint8               // 0 to 15
	Direction  nas.FilterDirection `json:",omitzero"`
	Precedence uint8               `json:",omitzero"` // the lowest is tried first
	Components []nas.Component
}

func tft(c *tlv.Codec, v *TFT) {
	count, listed := uint8(min(len(v.Filters), 255)), v.Parameters != nil
	c.Octet(0)
	tlv.Enum(c, "Operation", &v.Operation, 0xE0, tftOperationNames)
	c.Bit(&listed, 0x10)
	tlv.Bits(c, "Filters", &count, 0x0F)
	if c.Mode() == tlv.Sampling {
		count, listed = 0, false
		if v.Operation == TFTCreate || v.Operation >= TFTAddFilters && v.Operation <= TFTDeleteFilters {
			count = tlv.Pick[uint8](c.Rand(), 1, 4)
		}
	}
	if !c.OK() {
		return
	}
	if v.Operation == TFTDeleteFilters {
		tlv.Items(c, &v.Filters, int(count), filterID)
	} else {
		tlv.Items(c, &v.Filters, int(count), packetFilter)
	}
	c.Blame("Filters")
	if listed && c.Mode() == tlv.Decoding {
		v.Parameters = c.Read(len(c.Peek()))
	} else {
		c.Write(v.Parameters...)
	}
}

func filterID(c *tlv.Codec, v *PacketFilter) {
	c.Octet(0xF0)
	tlv.Bits(c, "ID", &v.ID, 0x0F)
	ie.Stray(c, "Direction", v.Direction != 0)
	ie.Stray(c, "Precedence", v.Precedence != 0)
	ie.Stray(c, "Components", len(v.Components) > 0)
}

func packetFilter(c *tlv.Codec, v *PacketFilter) {
	ie.FilterHead(c, &v.ID, &v.Direction)
	tlv.Field(c, "Precedence", &v.Precedence, tlv.U8)
	tlv.Field(c, "Components", &v.Components, ie.SizedComponents)
}
