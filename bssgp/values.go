package bssgp

import (
	"time"

	"github.com/cellcodec/cellcodec/internal/tlv"
)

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

// GPRSTimer is a duration in one octet. Unlike the timer of the same name in
// TS 24.008, it has a unit of 500 ms.
type GPRSTimer struct {
	Unit  TimerUnit
	Count uint8 // 0 to 31
}

// TimerUnit is the unit of a [GPRSTimer], 0 to 7.
type TimerUnit uint8

// The units. Any other counts as a minute.
const (
	Unit2Seconds   TimerUnit = 0
	UnitMinute     TimerUnit = 1
	Unit6Minutes   TimerUnit = 2
	UnitHalfSecond TimerUnit = 3
	UnitNever      TimerUnit = 7
)

var timerUnitNames = tlv.Names{"2s", "1min", "6min", "500ms", UnitNever: "never"}

// String returns the value's name, or its number if it has none.
func (v TimerUnit) String() string { return tlv.Name(timerUnitNames, v) }

// MarshalText returns the form of [TimerUnit.String]. It never fails.
func (v TimerUnit) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a number.
func (v *TimerUnit) UnmarshalText(text []byte) error { return tlv.ParseName(timerUnitNames, v, text) }

// Duration returns the timer's length. It reports false if it never expires.
func (v GPRSTimer) Duration() (time.Duration, bool) {
	unit := time.Minute
	switch v.Unit {
	case Unit2Seconds:
		unit = 2 * time.Second
	case Unit6Minutes:
		unit = 6 * time.Minute
	case UnitHalfSecond:
		unit = time.Second / 2
	case UnitNever:
		return 0, false
	}
	return unit * time.Duration(v.Count), true
}

func gprsTimer(c *tlv.Codec, v *GPRSTimer) {
	c.Octet(0)
	tlv.Bits(c, "Unit", &v.Unit, 0xE0)
	tlv.Bits(c, "Count", &v.Count, 0x1F)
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
