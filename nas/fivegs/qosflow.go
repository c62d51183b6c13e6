package fivegs

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// QoSFlow is a QoS flow description (TS 24.501 9.11.4.12).
type QoSFlow struct {
	QFI       uint8 // 0 to 63
	Operation FlowOperation
	// Complete is the E bit: the parameters are all that the flow has. It is set to
	// create a flow, and to modify one unless they add to the earlier ones.
	Complete   bool
	Parameters []FlowParameter // up to 63
}

// FlowParameter is a property of a [QoSFlow]. Its ID says which other field is set.
type FlowParameter struct {
	ID     ParameterID
	Number uint16  `json:",omitzero"`
	Rate   BitRate `json:",omitzero"`
	Value  []byte  // the contents of an unknown parameter
}

func qosFlows(c *tlv.Codec, v *[]QoSFlow) { tlv.List(c, v, 1, ie.Most(c, 3), qosFlow) }

func qosFlow(c *tlv.Codec, v *QoSFlow) {
	count := uint8(min(len(v.Parameters), 255))
	c.Octet(0xC0)
	tlv.Bits(c, "QFI", &v.QFI, 0x3F)
	c.Octet(0x1F)
	tlv.Enum(c, "Operation", &v.Operation, 0xE0, flowOperationNames)
	c.Octet(0x80)
	c.Bit(&v.Complete, 0x40)
	tlv.Bits(c, "Parameters", &count, 0x3F)
	if c.Mode() == tlv.Sampling {
		if v.Complete, count = v.Operation != FlowDelete, 0; v.Complete {
			count = tlv.Pick[uint8](c.Rand(), 1, 4)
		}
	}
	if c.OK() {
		tlv.Items(c, &v.Parameters, int(count), flowParameter)
		c.Blame("Parameters")
	}
}

func flowParameter(c *tlv.Codec, v *FlowParameter) {
	c.Octet(0)
	tlv.Enum(c, "ID", &v.ID, 0xFF, parameterIDNames)
	tlv.Sized(c, tlv.LV(0, 255), v, parameterContents)
}

func parameterContents(c *tlv.Codec, v *FlowParameter) {
	known := v.ID >= Parameter5QI && v.ID <= ParameterEPSBearerID
	isRate := v.ID >= ParameterGuaranteedUplink && v.ID <= ParameterMaxDownlink
	ie.Stray(c, "Number", v.Number != 0 && (isRate || !known))
	ie.Stray(c, "Rate", v.Rate != BitRate{} && !isRate)
	ie.Stray(c, "Value", len(v.Value) > 0 && known)
	switch {
	case !known:
		tlv.Octets(c, &v.Value)
	case isRate:
		tlv.Field(c, "Rate", &v.Rate, bitRate)
	case v.ID == ParameterAveragingWindow:
		tlv.Field(c, "Number", &v.Number, tlv.U16)
	case v.ID == Parameter5QI:
		tlv.Field(c, "Number", &v.Number, fiveQI)
	default:
		tlv.Field(c, "Number", &v.Number, bearerID)
	}
}

func fiveQI(c *tlv.Codec, v *uint16) { tlv.Uint(c, v, 1) }

// bearerID is in the high half of its octet.
func bearerID(c *tlv.Codec, v *uint16) {
	if *v > 15 {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..15", *v)
	}
	id := uint8(*v)
	c.Octet(0x0F)
	tlv.Bits(c, "", &id, 0xF0)
	if c.OK() && c.Mode() != tlv.Encoding {
		*v = uint16(id)
	}
}
