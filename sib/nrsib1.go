package sib

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// NRSIB1 is NR's System Information Block 1: whose cell this is, and who may use it.
type NRSIB1 struct {
	Tenants []NRTenant // 1 to 12; the first PLMN of the first is the primary one

	ReservedForOtherUse  bool // the cell is only for non-public networks, or for nobody
	ReservedForFutureUse bool
	IMSEmergency         bool // the cell takes emergency calls from mobiles in limited service

	// Band is the first of the cell's bands, 1 to 1024, or 0 if the block names none.
	Band uint16
	// MinRxLevel is q-RxLevMin in dBm: -140 to -44, even. It is 0 in a cell that is
	// not for standalone use.
	MinRxLevel int

	UAC UAC
}

// NRTenant is a group of networks that know an NR cell by the same numbers.
type NRTenant struct {
	PLMNs []identity.PLMN // 1 to 12
	// TAC is the tracking area code, of 24 bits. Without one, a mobile cannot camp on
	// the cell, which only adds to an LTE one.
	TAC      *uint32
	CellID   uint64 // 36 bits
	Reserved bool   // the cell is for these operators' own use
}

// Lookup finds a network among the Tenants. index counts their PLMNs from 1, as
// [PLMNUAC.Index] does, and is 0 if the cell does not serve the network.
func (v *NRSIB1) Lookup(plmn identity.PLMN) (tenant NRTenant, index int) {
	for _, t := range v.Tenants {
		if i := slices.Index(t.PLMNs, plmn); i >= 0 {
			return t, index + i + 1
		}
		index += len(t.PLMNs)
	}
	return NRTenant{}, 0
}

const maxNRPLMNs = 12

// NRSIB1From returns the view of a block. A PLMN that is sent without its MCC gets
// that of the one before it.
func NRSIB1From(b *nr.SIB1) (NRSIB1, error) {
	if b == nil {
		return NRSIB1{}, nilBlock("NRSIB1")
	}
	c, access := &conversion{view: "NRSIB1"}, &b.CellAccessRelatedInfo
	v := NRSIB1{
		ReservedForOtherUse:  access.CellReservedForOtherUse,
		ReservedForFutureUse: access.CellReservedForFutureUseR16,
		IMSEmergency:         b.ImsEmergencySupport,
		Band:                 nrBandOf(b),
		MinRxLevel:           int(chain.Peek(b.CellSelectionInfo).QRxLevMin) * rxLevelRange.step,
		UAC:                  c.readUAC(b),
	}
	var last *identity.PLMN
	for _, t := range access.PlmnIdentityInfoList {
		v.Tenants = append(v.Tenants, NRTenant{
			PLMNs: c.readNRPLMNs(t.PlmnIdentityList, &last), TAC: recast[uint32](t.TrackingAreaCode), CellID: uint64(t.CellIdentity),
			Reserved: meaningOf(c, "Tenants.Reserved", yesFirst, t.CellReservedForOperatorUse),
		})
	}
	return viewOf(c, v)
}

// readNRPLMNs reads a list that follows the PLMN last, and leaves its own last there.
func (c *conversion) readNRPLMNs(list []nr.PLMNIdentity, last **identity.PLMN) (out []identity.PLMN) {
	for i, p := range list {
		if p.Mcc == nil && *last == nil {
			c.fail("Tenants.PLMNs", cellcodec.ErrMissing, "the first PLMN has no MCC")
		}
		plmn, err := p.PLMNAfter(*chain.Peek(*last))
		if err != nil {
			c.fail("Tenants.PLMNs", cellcodec.ErrInvalid, "entry %d: %v", i, err)
		}
		out, *last = append(out, plmn), &plmn
	}
	return out
}

func nrBandOf(b *nr.SIB1) uint16 {
	if config := b.ServingCellConfigCommon; config != nil {
		if bands := config.DownlinkConfigCommon.FrequencyInfoDL.FrequencyBandList; len(bands) > 0 {
			return uint16(*chain.Peek(bands[0].FreqBandIndicatorNR))
		}
	}
	return 0
}

// Apply writes the view into dst. Applied to the zero block, it gives one that
// encodes; but a Band needs the radio settings of a real one.
func (v NRSIB1) Apply(dst *nr.SIB1) error {
	if dst == nil {
		return nilBlock("NRSIB1")
	}
	c, b := &conversion{view: "NRSIB1"}, *dst
	access := &b.CellAccessRelatedInfo
	access.PlmnIdentityInfoList = c.writeNRTenants(v.Tenants, access.PlmnIdentityInfoList)
	access.CellReservedForOtherUse, access.CellReservedForFutureUseR16 = v.ReservedForOtherUse, v.ReservedForFutureUse
	b.ImsEmergencySupport = v.IMSEmergency
	if v.Band != nrBandOf(&b) {
		c.writeNRBand(v.Band, &b)
	}
	if v.MinRxLevel == 0 {
		b.CellSelectionInfo = nil
	} else {
		setSteps(c, "MinRxLevel", rxLevelRange, v.MinRxLevel, &chain.Fork(&b.CellSelectionInfo).QRxLevMin)
	}
	c.writeUAC(&v.UAC, &b)
	return commitBlock(c, dst, b)
}

func (c *conversion) writeNRBand(band uint16, b *nr.SIB1) {
	c.within("Band", int64(band), 0, 1024)
	bands := &chain.Fork(&b.ServingCellConfigCommon).DownlinkConfigCommon.FrequencyInfoDL.FrequencyBandList
	if *bands = slices.Clone(*bands); len(*bands) == 0 {
		c.fail("Band", cellcodec.ErrMissing, "the block has no servingCellConfigCommon to hold it")
		return
	}
	if (*bands)[0].FreqBandIndicatorNR = nil; band != 0 {
		(*bands)[0].FreqBandIndicatorNR = new(nr.FreqBandIndicatorNR(band))
	}
}

// writeNRTenants keeps the other fields of the entry in each place. A list of PLMNs
// that already says the same stays as it is, with any MCCs left out.
func (c *conversion) writeNRTenants(tenants []NRTenant, old nr.PLMNIdentityInfoList) nr.PLMNIdentityInfoList {
	c.count("Tenants", len(tenants), 1, maxNRPLMNs)
	list := make(nr.PLMNIdentityInfoList, len(tenants))
	copy(list, old)
	var last *identity.PLMN
	for i, t := range tenants {
		c.count("Tenants.PLMNs", len(t.PLMNs), 1, maxNRPLMNs)
		c.within("Tenants.TAC", int64(*chain.Peek(t.TAC)), 0, 1<<24-1)
		if t.CellID >= 1<<36 {
			c.fail("Tenants.CellID", cellcodec.ErrRange, "%#x has more than 36 bits", t.CellID)
		}
		e := &list[i]
		e.TrackingAreaCode, e.CellIdentity = recast[nr.TrackingAreaCode](t.TAC), nr.CellIdentity(t.CellID)
		setCode(c, "Tenants.Reserved", yesFirst, t.Reserved, &e.CellReservedForOperatorUse)
		var trial conversion
		if slices.Equal(trial.readNRPLMNs(e.PlmnIdentityList, &last), t.PLMNs) && trial.err == nil {
			continue
		}
		e.PlmnIdentityList = nil
		for _, p := range t.PLMNs {
			c.decimal("Tenants.PLMNs", p)
			e.PlmnIdentityList, last = append(e.PlmnIdentityList, nr.NewPLMNIdentity(p)), &p
		}
	}
	return list
}
