package rlcmac

// RadioResources is the target cell and the channels that it has reserved
// (TS 44.060 12.42). Exactly one of GPRS and EGPRS is set.
type RadioResources struct {
	HandoverReference *uint8 // what the mobile sends in its access bursts
	ARFCN             uint16 // the cell's BCCH carrier, 0 to 1023
	Synchronization   Synchronization
	NCI               bool  // a timing advance that is out of range fails the handover
	BSIC              uint8 // 0 to 63
	CCNActive         *bool // cell change notification is on towards GSM cells
	CCNActive3G       *bool // and towards 3G cells
	CCNSupport        *Bits // for each of up to 127 neighbours, whether it is on
	Frequency         FrequencyParameters

	NetworkControlOrder       uint8 // 0 to 3
	TimingAdvance             *TimingAdvance
	ExtendedDynamicAllocation bool
	RLCReset                  bool
	DownlinkPower             *DownlinkPower
	UplinkControlTimeslot     *uint8 // 0 to 7

	GPRS  *GPRSMode
	EGPRS *EGPRSMode
}

func radioResources(b *coder, v *RadioResources) {
	optField(b, "HandoverReference", &v.HandoverReference, 8)
	field(b, "ARFCN", &v.ARFCN, 10)
	field(b, "Synchronization", &v.Synchronization, 2)
	b.flag("NCI", &v.NCI)
	field(b, "BSIC", &v.BSIC, 6)
	optFlag(b, "CCNActive", &v.CCNActive)
	optFlag(b, "CCNActive3G", &v.CCNActive3G)
	optional(b, "CCNSupport", &v.CCNSupport, ccnSupport)
	part(b, "Frequency", &v.Frequency, frequencyParameters)
	field(b, "NetworkControlOrder", &v.NetworkControlOrder, 2)
	optional(b, "TimingAdvance", &v.TimingAdvance, timingAdvance)
	b.flag("ExtendedDynamicAllocation", &v.ExtendedDynamicAllocation)
	b.flag("RLCReset", &v.RLCReset)
	optional(b, "DownlinkPower", &v.DownlinkPower, downlinkPower)
	optField(b, "UplinkControlTimeslot", &v.UplinkControlTimeslot, 3)
	if b.fixed("Mode", b.which("GPRS and EGPRS", v.GPRS != nil, v.EGPRS != nil), 1) == 0 {
		chosen(b, "GPRS", &v.GPRS, gprsMode)
	} else {
		chosen(b, "EGPRS", &v.EGPRS, egprsMode)
	}
	if b.sampling() {
		v.conform()
	}
}

// conform makes a random value keep the rules that its grammar does not express.
func (v *RadioResources) conform() {
	v.Synchronization = min(v.Synchronization, PreSynchronized)
	_, downlink := v.TBFs()
	for i := range downlink {
		downlink[i].ControlAck = downlink[i].ControlAck && !v.RLCReset
	}
}

// TBFs returns the flows of whichever mode is set.
func (v *RadioResources) TBFs() (*UplinkAssignment, []DownlinkTBF) {
	switch {
	case v.GPRS != nil:
		return v.GPRS.Uplink, v.GPRS.Downlink
	case v.EGPRS == nil:
		return nil, nil
	case v.EGPRS.Downlink == nil:
		return v.EGPRS.Uplink, nil
	}
	return v.EGPRS.Uplink, v.EGPRS.Downlink.TBFs
}

func ccnSupport(b *coder, v *Bits) { b.bits("", v, b.count("", v.Len, 0, 7)) }

// TimingAdvance is the Global Packet Timing Advance (TS 44.060 12.12a) and its
// extension.
type TimingAdvance struct {
	Value    *uint8 // 0 to 63
	Uplink   *TimingAdvanceIndex
	Downlink *TimingAdvanceIndex
	Extended *uint8 // the two bits above Value, for GSM 400
}

// TimingAdvanceIndex is a flow's place in the continuous timing advance procedure.
type TimingAdvanceIndex struct {
	Index    uint8 // 0 to 15
	Timeslot uint8 // 0 to 7
}

func timingAdvance(b *coder, v *TimingAdvance) {
	optField(b, "Value", &v.Value, 6)
	optional(b, "Uplink", &v.Uplink, timingAdvanceIndex)
	optional(b, "Downlink", &v.Downlink, timingAdvanceIndex)
	optField(b, "Extended", &v.Extended, 2)
}

func timingAdvanceIndex(b *coder, v *TimingAdvanceIndex) {
	field(b, "Index", &v.Index, 4)
	field(b, "Timeslot", &v.Timeslot, 3)
}

// DownlinkPower sets up downlink power control.
type DownlinkPower struct {
	P0     uint8 // 0 to 15
	PRMode uint8 // 0 or 1
}

func downlinkPower(b *coder, v *DownlinkPower) {
	field(b, "P0", &v.P0, 4)
	field(b, "PRMode", &v.PRMode, 1)
}
