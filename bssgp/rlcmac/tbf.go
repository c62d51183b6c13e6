package rlcmac

import (
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// GPRSMode assigns temporary block flows (TBFs) without EGPRS.
type GPRSMode struct {
	ChannelCoding *uint8 // 0 to 3, for CS-1 to CS-4
	Uplink        *UplinkAssignment
	Downlink      []DownlinkTBF
}

func gprsMode(b *coder, v *GPRSMode) {
	optField(b, "ChannelCoding", &v.ChannelCoding, 2)
	optional(b, "Uplink", &v.Uplink, uplinkAssignment)
	repeated(b, "Downlink", &v.Downlink, downlinkTBF)
}

// EGPRSMode assigns TBFs with EGPRS. Its first three fields are for the uplink.
type EGPRSMode struct {
	WindowSize *uint8 // 0 to 31, coded as in TS 44.060 12.5.2
	MCS        *uint8 // 0 to 15, coded as in TS 44.060 12.10d
	BEPPeriod2 *uint8 // 0 to 15
	Uplink     *UplinkAssignment
	Downlink   *EGPRSDownlink
}

// EGPRSDownlink is the downlink TBFs of an [EGPRSMode].
type EGPRSDownlink struct {
	Parameters *EGPRSDownlinkParameters
	TBFs       []DownlinkTBF
}

// EGPRSDownlinkParameters is what the TBFs of an [EGPRSDownlink] share.
type EGPRSDownlinkParameters struct {
	WindowSize      *uint8 // 0 to 31
	LinkQualityMode uint8  // 0 to 3
	BEPPeriod2      *uint8 // 0 to 15
}

func egprsMode(b *coder, v *EGPRSMode) {
	optField(b, "WindowSize", &v.WindowSize, 5)
	optField(b, "MCS", &v.MCS, 4)
	optField(b, "BEPPeriod2", &v.BEPPeriod2, 4)
	optional(b, "Uplink", &v.Uplink, uplinkAssignment)
	optional(b, "Downlink", &v.Downlink, egprsDownlink)
}

func egprsDownlink(b *coder, v *EGPRSDownlink) {
	optional(b, "Parameters", &v.Parameters, egprsDownlinkParameters)
	repeated(b, "TBFs", &v.TBFs, downlinkTBF)
}

func egprsDownlinkParameters(b *coder, v *EGPRSDownlinkParameters) {
	optField(b, "WindowSize", &v.WindowSize, 5)
	field(b, "LinkQualityMode", &v.LinkQualityMode, 2)
	optField(b, "BEPPeriod2", &v.BEPPeriod2, 4)
}

// DownlinkTBF is one flow to the mobile.
type DownlinkTBF struct {
	Timeslots      Timeslots
	PFI            *uint8 // the packet flow that it carries, 0 to 127
	Unacknowledged bool   // the RLC mode
	TFI            uint8  // 0 to 31
	ControlAck     bool   // a sender leaves it false when RLCReset is set
	WindowSize     *uint8 // 0 to 31
}

func downlinkTBF(b *coder, v *DownlinkTBF) {
	field(b, "Timeslots", &v.Timeslots, 8)
	optField(b, "PFI", &v.PFI, 7)
	b.flag("Unacknowledged", &v.Unacknowledged)
	field(b, "TFI", &v.TFI, 5)
	b.flag("ControlAck", &v.ControlAck)
	optField(b, "WindowSize", &v.WindowSize, 5)
}

// UplinkAssignment is a mobile's uplink timeslots and the flows that use them.
type UplinkAssignment struct {
	Power     *UplinkPower
	Timeslots Timeslots
	TBFs      []UplinkTBF
}

// UplinkPower holds the parameters of uplink power control.
type UplinkPower struct {
	Alpha  uint8   // 0 to 15
	Gammas []Gamma // one for each timeslot of the assignment, lowest first
}

// Gamma is the power control parameter of one timeslot: 0 to 31, in steps of 2 dB.
type Gamma uint8

func uplinkAssignment(b *coder, v *UplinkAssignment) {
	if b.present("Power", v.Power != nil) {
		uplinkPower(b, target(b, &v.Power), &v.Timeslots)
	} else {
		field(b, "Timeslots", &v.Timeslots, 8)
	}
	b.timeslots = v.Timeslots
	repeated(b, "TBFs", &v.TBFs, uplinkTBF)
}

// uplinkPower walks the form in which a timeslot is assigned by having a gamma.
func uplinkPower(b *coder, v *UplinkPower, slots *Timeslots) {
	const name = "Power.Gammas"
	field(b, "Power.Alpha", &v.Alpha, 4)
	if want := bits.OnesCount8(uint8(*slots)); len(v.Gammas) != want {
		b.fail(name, cellcodec.ErrRange, "%d items for %d timeslots", len(v.Gammas), want)
	}
	i := 0
	for slot := range uint8(8) {
		if !b.present(name, slots.Has(slot)) {
			continue
		}
		if b.filling() {
			*slots |= 0x80 >> slot
			v.Gammas = tlv.Grow(b.Codec, v.Gammas)
		}
		field(b, name, &v.Gammas[i], 5)
		i++
	}
}

// UplinkTBF is one flow from the mobile.
type UplinkTBF struct {
	PFI            *uint8     // the packet flow that it carries, 0 to 127
	Unacknowledged bool       // the RLC mode
	TFI            uint8      // 0 to 31
	ChannelCoding  *uint8     // 0 to 3
	MCS            *uint8     // 0 to 15
	WindowSize     *uint8     // 0 to 31
	USFGranularity bool       // one USF grants four blocks
	Timeslots      *Timeslots // a subset of the assignment's; nil for all of them

	// USF, 0 to 7, is valid on all the flow's timeslots if LaterUSFs is nil, and
	// otherwise is that of the lowest.
	USF uint8
	// LaterUSFs gives the USF of some of the other timeslots, lowest first.
	LaterUSFs []TimeslotUSF
}

// TimeslotUSF is the USF that grants a flow one timeslot.
type TimeslotUSF struct {
	Timeslot uint8 // 0 to 7
	USF      uint8 // 0 to 7
}

func uplinkTBF(b *coder, v *UplinkTBF) {
	optField(b, "PFI", &v.PFI, 7)
	b.flag("Unacknowledged", &v.Unacknowledged)
	field(b, "TFI", &v.TFI, 5)
	optField(b, "ChannelCoding", &v.ChannelCoding, 2)
	optField(b, "MCS", &v.MCS, 4)
	optField(b, "WindowSize", &v.WindowSize, 5)
	b.flag("USFGranularity", &v.USFGranularity)
	optional(b, "Timeslots", &v.Timeslots, timeslotSubset)
	later := b.present("USF", v.LaterUSFs != nil) // its form
	field(b, "USF", &v.USF, 3)
	if later {
		part(b, "LaterUSFs", v, laterUSFs)
	}
}

// timeslotSubset walks one bit for each timeslot of the assignment.
func timeslotSubset(b *coder, v *Timeslots) {
	if *v&^b.timeslots != 0 {
		b.fail("", cellcodec.ErrRange, "%08b is not a subset of the assignment's %08b", *v, b.timeslots)
	}
	for slot := range uint8(8) {
		if b.timeslots.Has(slot) && b.present("", v.Has(slot)) && b.filling() {
			*v |= 0x80 >> slot
		}
	}
}

// laterUSFs walks an optional USF for each of a flow's timeslots but the lowest.
func laterUSFs(b *coder, v *UplinkTBF) {
	slots := b.timeslots
	if v.Timeslots != nil {
		slots = *v.Timeslots
	}
	if slots == 0 {
		b.fail("", cellcodec.ErrInvalid, "the flow has no timeslot")
	}
	list, i := v.LaterUSFs, 0
	for slot := uint8(bits.LeadingZeros8(uint8(slots))) + 1; slot < 8; slot++ {
		if !slots.Has(slot) || !b.present("", i < len(list) && list[i].Timeslot == slot) {
			continue
		}
		if b.filling() {
			list = tlv.Grow(b.Codec, list)
			list[i].Timeslot = slot
		}
		field(b, "USF", &list[i].USF, 3)
		i++
	}
	switch {
	case i < len(list):
		b.fail("", cellcodec.ErrRange, "timeslot %d is not among the flow's later ones, or is out of order", list[i].Timeslot)
	case b.filling() && i == 0:
		v.LaterUSFs = []TimeslotUSF{}
	case b.filling():
		v.LaterUSFs = list[:i:i]
	}
}
