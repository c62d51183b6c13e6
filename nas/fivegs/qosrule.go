package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// QoSRule sends the packets that match one of its filters to a QoS flow
// (TS 24.501 9.11.4.13).
type QoSRule struct {
	ID        uint8
	Operation RuleOperation
	Default   bool
	Filters   []PacketFilter // up to 15
	// Precedence, of which the lowest is tried first, and QFI are absent from a rule
	// that is deleted. QFI needs Precedence, and Segregation needs QFI.
	Precedence  *uint8
	QFI         *uint8 // 0 to 63
	Segregation bool   `json:",omitzero"` // the mobile asks for a flow of its own
}

// PacketFilter matches the packets that meet all its components. For
// [RuleDeleteFilters] it has only an ID.
type PacketFilter struct {
	ID         uint8               // 0 to 15
	Direction  nas.FilterDirection `json:",omitzero"`
	Components []nas.Component
}

func qosRules(c *tlv.Codec, v *[]QoSRule) { tlv.List(c, v, 1, ie.Most(c, 3), qosRule) }

// authorizedRules is qosRules for the network, whose samples ask for no segregation.
func authorizedRules(c *tlv.Codec, v *[]QoSRule) {
	qosRules(c, v)
	if c.Mode() == tlv.Sampling {
		for i := range *v {
			(*v)[i].Segregation = false
		}
	}
}

func qosRule(c *tlv.Codec, v *QoSRule) {
	tlv.U8(c, &v.ID)
	tlv.Sized(c, tlv.LV16(1, tlv.Any), v, ruleContents)
}

func ruleContents(c *tlv.Codec, v *QoSRule) {
	count := uint8(min(len(v.Filters), 255))
	c.Octet(0)
	tlv.Enum(c, "Operation", &v.Operation, 0xE0, ruleOperationNames)
	c.Bit(&v.Default, 0x10)
	tlv.Bits(c, "Filters", &count, 0x0F)
	if c.Mode() == tlv.Sampling {
		if v.Operation == RuleDelete {
			return
		}
		count = 0
		if v.Operation != RuleModify {
			count = tlv.Pick[uint8](c.Rand(), 1, 3)
		}
	}
	if !c.OK() {
		return
	}
	if v.Operation == RuleDeleteFilters {
		tlv.Items(c, &v.Filters, int(count), filterID)
	} else {
		tlv.Items(c, &v.Filters, int(count), packetFilter)
	}
	c.Blame("Filters")
	ruleTarget(c, v)
}

// ruleTarget walks the two octets that a rule may end with.
func ruleTarget(c *tlv.Codec, v *QoSRule) {
	n := 2
	switch c.Mode() {
	case tlv.Decoding:
		n = min(n, len(c.Peek()))
	case tlv.Encoding:
		ie.Stray(c, "QFI", v.QFI != nil && v.Precedence == nil)
		ie.Stray(c, "Segregation", v.Segregation && v.QFI == nil)
	}
	if c.OK() && c.Mode() != tlv.Encoding && n > 0 {
		octets := tlv.Make[uint8](c, n)
		if v.Precedence = &octets[0]; n > 1 {
			v.QFI = &octets[1]
		}
	}
	if v.Precedence != nil {
		tlv.U8(c, v.Precedence)
	}
	if v.QFI != nil {
		c.Octet(0x80)
		c.Bit(&v.Segregation, 0x40)
		tlv.Bits(c, "QFI", v.QFI, 0x3F)
	}
}

func filterID(c *tlv.Codec, v *PacketFilter) {
	c.Octet(0xF0)
	tlv.Bits(c, "ID", &v.ID, 0x0F)
	ie.Stray(c, "Direction", v.Direction != 0)
	ie.Stray(c, "Components", len(v.Components) > 0)
}

func packetFilter(c *tlv.Codec, v *PacketFilter) {
	ie.FilterHead(c, &v.ID, &v.Direction)
	tlv.Field(c, "Components", &v.Components, ie.SizedComponents)
}
