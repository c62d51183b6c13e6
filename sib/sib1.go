package sib

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// SIB1 is LTE's System Information Block 1: whose cell this is, whether it may be
// used, and when the other blocks are sent.
type SIB1 struct {
	PLMNs  []CellPLMN // 1 to 6; the first is the primary one
	TAC    uint16     // tracking area code
	CellID uint32     // 28 bits
	// Tenants are up to 5 further groups of networks, each with its own TAC and cell
	// identity (Release 14).
	Tenants []Tenant

	Barred                 bool
	NoIntraFreqReselection bool    // if this cell is barred, so are the others on its frequency
	CSG                    bool    // only members of a closed subscriber group may use the cell
	CSGID                  *uint32 // 27 bits; without CSG it marks a hybrid cell, open to all
	IMSEmergency           bool    // the cell takes IMS emergency calls from mobiles in limited service

	Band       uint16 // 1 to 256
	MinRxLevel int    // q-RxLevMin in dBm: -140 to -44, even

	Schedule []Scheduling  // one entry for each System Information message
	Window   time.Duration // 1, 2, 5, 10, 15, 20 or 40 ms
	ValueTag uint8         // 0 to 31; it changes when other blocks do
}

// CellPLMN is a network that an LTE cell serves.
type CellPLMN struct {
	PLMN     identity.PLMN
	Reserved bool // the cell is for this operator's own use
}

// Tenant is a group of networks that know a shared LTE cell by their own numbers.
type Tenant struct {
	PLMNs  []CellPLMN // 1 to 6
	TAC    uint16
	CellID uint32 // 28 bits
}

// Lookup finds a network among the PLMNs and then the Tenants. index counts from
// 1, as [PLMNBarring.Index] does, and is 0 if the cell does not serve the network.
func (v *SIB1) Lookup(plmn identity.PLMN) (entry CellPLMN, index int) {
	for list, rest := v.PLMNs, v.Tenants; ; list, rest = rest[0].PLMNs, rest[1:] {
		for _, p := range list {
			if index++; p.PLMN == plmn {
				return p, index
			}
		}
		if len(rest) == 0 {
			return CellPLMN{}, 0
		}
	}
}

const (
	maxCellID = 1<<28 - 1
	maxCSGID  = 1<<27 - 1
	// A band above this is sent as this, with the real one in an extension.
	maxEarlyBand = 64
)

var (
	rxLevelRange = stepRange{-140, -44, 2}
	siWindows    = []time.Duration{
		1 * time.Millisecond, 2 * time.Millisecond, 5 * time.Millisecond, 10 * time.Millisecond,
		15 * time.Millisecond, 20 * time.Millisecond, 40 * time.Millisecond,
	}
)

// SIB1From returns the view of a block. A PLMN that is sent without its MCC gets
// that of the one before it.
func SIB1From(b *lte.SystemInformationBlockType1) (SIB1, error) {
	if b == nil {
		return SIB1{}, nilBlock("SIB1")
	}
	c := &conversion{view: "SIB1"}
	access := &b.CellAccessRelatedInfo
	v := SIB1{
		PLMNs:                  c.readCellPLMNs("PLMNs", access.PlmnIdentityList, nil),
		TAC:                    uint16(access.TrackingAreaCode),
		CellID:                 uint32(access.CellIdentity),
		Barred:                 meaningOf(c, "Barred", yesFirst, access.CellBarred),
		NoIntraFreqReselection: meaningOf(c, "NoIntraFreqReselection", noFirst, access.IntraFreqReselection),
		CSG:                    access.CsgIndication,
		CSGID:                  recast[uint32](access.CsgIdentity),
		IMSEmergency:           chain.SIB1V920(b).ImsEmergencySupportR9,
		Band:                   bandOf(b),
		MinRxLevel:             int(b.CellSelectionInfo.QRxLevMin) * rxLevelRange.step,
		Schedule:               c.readSchedule(b),
		Window:                 meaningOf(c, "Window", siWindows, b.SiWindowLength),
		ValueTag:               b.SystemInfoValueTag,
	}
	v.Tenants = c.readTenants(b, v.PLMNs)
	return viewOf(c, v)
}

// Apply writes the view into dst. Applied to the zero block, it gives one that
// encodes.
func (v SIB1) Apply(dst *lte.SystemInformationBlockType1) error {
	if dst == nil {
		return nilBlock("SIB1")
	}
	c, b := &conversion{view: "SIB1"}, *dst
	c.writeNetworks(&v, &b)

	access := &b.CellAccessRelatedInfo
	setCode(c, "Barred", yesFirst, v.Barred, &access.CellBarred)
	setCode(c, "NoIntraFreqReselection", noFirst, v.NoIntraFreqReselection, &access.IntraFreqReselection)
	c.within("CSGID", int64(*chain.Peek(v.CSGID)), 0, maxCSGID)
	access.CsgIndication, access.CsgIdentity = v.CSG, recast[lte.CSGIdentity](v.CSGID)
	if v.IMSEmergency != chain.SIB1V920(&b).ImsEmergencySupportR9 {
		chain.ForkSIB1V920(&b).ImsEmergencySupportR9 = v.IMSEmergency
	}

	c.within("Band", int64(v.Band), 1, 256)
	if v.Band != bandOf(&b) {
		b.FreqBandIndicator = lte.FreqBandIndicator(min(v.Band, maxEarlyBand))
		if v.Band > maxEarlyBand {
			chain.ForkSIB1V9e0(&b).FreqBandIndicatorV9e0 = new(lte.FreqBandIndicatorV9e0(v.Band))
		} else if chain.SIB1V9e0(&b).FreqBandIndicatorV9e0 != nil {
			chain.ForkSIB1V9e0(&b).FreqBandIndicatorV9e0 = nil
		}
	}
	setSteps(c, "MinRxLevel", rxLevelRange, v.MinRxLevel, &b.CellSelectionInfo.QRxLevMin)

	c.writeSchedule(v.Schedule, &b)
	setCode(c, "Window", siWindows, v.Window, &b.SiWindowLength)
	c.within("ValueTag", int64(v.ValueTag), 0, 31)
	b.SystemInfoValueTag = v.ValueTag
	return commitBlock(c, dst, b)
}

func bandOf(b *lte.SystemInformationBlockType1) uint16 {
	if late := chain.SIB1V9e0(b).FreqBandIndicatorV9e0; late != nil && b.FreqBandIndicator == maxEarlyBand {
		return uint16(*late)
	}
	return uint16(b.FreqBandIndicator)
}

// readCellPLMNs reads a list whose first entry follows the last of before.
func (c *conversion) readCellPLMNs(field string, list lte.PLMNIdentityList, before []CellPLMN) []CellPLMN {
	var out []CellPLMN
	for _, p := range list {
		var previous identity.PLMN
		if len(before) > 0 {
			previous = before[len(before)-1].PLMN
		} else if p.PlmnIdentity.Mcc == nil {
			c.fail(field, cellcodec.ErrMissing, "the first PLMN has no MCC")
		}
		plmn, err := p.PlmnIdentity.PLMNAfter(previous)
		if err != nil {
			c.fail(field, cellcodec.ErrInvalid, "entry %d: %v", len(out), err)
		}
		out = append(out, CellPLMN{plmn, meaningOf(c, field, yesFirst, p.CellReservedForOperatorUse)})
		before = out
	}
	return out
}

func (c *conversion) readTenants(b *lte.SystemInformationBlockType1, before []CellPLMN) []Tenant {
	var out []Tenant
	for _, t := range chain.SIB1V1430(b).CellAccessRelatedInfoListR14 {
		before = c.readCellPLMNs("Tenants.PLMNs", t.PlmnIdentityListR14, before)
		out = append(out, Tenant{before, uint16(t.TrackingAreaCodeR14), uint32(t.CellIdentityR14)})
	}
	return out
}

// writeNetworks writes the PLMNs, the Tenants and their numbers. A list that
// already says the same stays as it is, with any MCCs left out.
func (c *conversion) writeNetworks(v *SIB1, b *lte.SystemInformationBlockType1) {
	write := func(prefix string, t Tenant, old lte.PLMNIdentityList, before []CellPLMN) lte.PLMNIdentityList {
		c.within(prefix+"CellID", int64(t.CellID), 0, maxCellID)
		c.count(prefix+"PLMNs", len(t.PLMNs), 1, 6)
		var trial conversion
		if slices.Equal(trial.readCellPLMNs("", old, before), t.PLMNs) && trial.err == nil {
			return old
		}
		list := make(lte.PLMNIdentityList, len(t.PLMNs))
		for i, p := range t.PLMNs {
			c.decimal(prefix+"PLMNs", p.PLMN)
			list[i].PlmnIdentity = lte.NewPLMNIdentity(p.PLMN)
			setCode(c, prefix+"PLMNs", yesFirst, p.Reserved, &list[i].CellReservedForOperatorUse)
		}
		return list
	}
	access := &b.CellAccessRelatedInfo
	access.PlmnIdentityList = write("", Tenant{v.PLMNs, v.TAC, v.CellID}, access.PlmnIdentityList, nil)
	access.TrackingAreaCode, access.CellIdentity = lte.TrackingAreaCode(v.TAC), lte.CellIdentity(v.CellID)

	c.count("Tenants", len(v.Tenants), 0, 5)
	old, before := chain.SIB1V1430(b).CellAccessRelatedInfoListR14, v.PLMNs
	var tenants []lte.CellAccessRelatedInfoR14
	for i, t := range v.Tenants {
		var list lte.PLMNIdentityList
		if i < len(old) {
			list = old[i].PlmnIdentityListR14
		}
		tenants = append(tenants, lte.CellAccessRelatedInfoR14{
			PlmnIdentityListR14: write("Tenants.", t, list, before),
			TrackingAreaCodeR14: lte.TrackingAreaCode(t.TAC),
			CellIdentityR14:     lte.CellIdentity(t.CellID),
		})
		before = t.PLMNs
	}
	if tenants != nil || old != nil {
		chain.ForkSIB1V1430(b).CellAccessRelatedInfoListR14 = tenants
	}
}

func (c *conversion) decimal(field string, p identity.PLMN) {
	if !p.IsDecimal() {
		c.fail(field, cellcodec.ErrRange, "PLMN %v has a digit above 9", p)
	}
}
