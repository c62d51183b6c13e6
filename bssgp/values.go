package bssgp

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// QoSProfile says how one LLC frame is to be sent.
type QoSProfile struct {
	PeakRate          uint16 // in the unit of Granularity; 0 is best effort
	Granularity       uint8  // 0 to 3: 100 bit/s times ten to this power
	NoLLCAck          bool   // the C/R bit: the frame holds no LLC ACK or SACK
	Data              bool   // the T bit: user data, not signalling
	UnacknowledgedRLC bool   // the A bit
	Precedence        uint8  // 0 to 7
}

func qosProfile(c *tlv.Codec, v *QoSProfile) {
	tlv.U16(c, &v.PeakRate)
	c.Octet(0)
	tlv.Bits(c, "Granularity", &v.Granularity, 0xC0)
	c.Bit(&v.NoLLCAck, 0x20)
	c.Bit(&v.Data, 0x10)
	c.Bit(&v.UnacknowledgedRLC, 0x08)
	tlv.Bits(c, "Precedence", &v.Precedence, 0x07)
}

// Priority is the allocation and retention priority of a flow.
type Priority struct {
	MayPreempt  bool
	Level       uint8 // 0 to 15; 1 is the highest
	Queuing     bool
	Preemptable bool
}

func priority(c *tlv.Codec, v *Priority) {
	c.Octet(0x80)
	c.Bit(&v.MayPreempt, 0x40)
	tlv.Bits(c, "Level", &v.Level, 0x3C)
	c.Bit(&v.Queuing, 0x02)
	c.Bit(&v.Preemptable, 0x01)
}

// ServiceCCO is the Service UTRAN CCO element: whether the BSS should move the
// mobile to another radio technology.
type ServiceCCO struct {
	UTRAN  uint8 // 0 to 7
	EUTRAN uint8 // 0 to 3
}

func serviceCCO(c *tlv.Codec, v *ServiceCCO) {
	c.Octet(0xE0)
	tlv.Bits(c, "EUTRAN", &v.EUTRAN, 0x18)
	tlv.Bits(c, "UTRAN", &v.UTRAN, 0x07)
}

// InfoRequest asks the SGSN for the mobile's inter-RAT handover information.
type InfoRequest struct {
	UTRAN  bool
	EUTRAN bool
}

func infoRequest(c *tlv.Codec, v *InfoRequest) {
	c.Octet(0xFC)
	c.Bit(&v.EUTRAN, 0x02)
	c.Bit(&v.UTRAN, 0x01)
}

func subscriberProfile(c *tlv.Codec, v *uint16) { ranged(c, v, 256, 1, 1) }
