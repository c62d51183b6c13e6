package sib

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// UAC is the unified access control in an NR SIB1 (TS 38.331 5.3.14). Each attempt
// has an access category, and a category may name a set that throttles it. The zero
// value bars nothing.
type UAC struct {
	Sets    []UACSet      // 1 to 8, if anything else is set
	Common  []UACCategory // up to 63
	PerPLMN []PLMNUAC     // up to 12

	// DelayTolerant says which of the mobiles that are configured as delay tolerant
	// use category 1. A lone entry is for all networks; 2 to 12 are in the order of
	// the cell's PLMNs.
	DelayTolerant []EABCategory
}

// PLMNUAC replaces all of [UAC.Common] for one network.
type PLMNUAC struct {
	Index      int           // the network's place in SIB1, 1 to 12: see [NRSIB1.Lookup]
	Categories []UACCategory // up to 63
}

// UACCategory gives an access category its set.
type UACCategory struct {
	Category int // 1 to 63
	Set      int // the place in Sets, 1 to 8; a place past their end bars nothing
}

// UACSet lets a share of attempts through (UAC-BarringInfoSet).
type UACSet struct {
	// Percent and Time have the values of a [Throttle].
	Percent int
	Time    time.Duration
	// Special has those of the identities 1, 2 and 11 to 15 that get no exemption.
	Special Identities
	// DisasterPercent replaces Percent for identity 3. Nil lets all of those pass.
	DisasterPercent *int
}

// Identities is a set of access identities (TS 24.501 4.5.2): identity n is 1 << n.
// A mobile with none has identity 0.
type Identities uint16

// The access identities, to be combined with |. Those of 11 to 15 are the special
// access classes: write Identities(Class11).
const (
	IdentityMPS      Identities = 1 << 1 // multimedia priority service
	IdentityMCS      Identities = 1 << 2 // mission critical service
	IdentityDisaster Identities = 1 << 3 // roaming here because of a disaster
)

// String returns the form "1,11-12", or "none".
func (i Identities) String() string { return Classes(i).String() }

// MarshalText returns the form of [Identities.String]. It never fails.
func (i Identities) MarshalText() ([]byte, error) { return Classes(i).MarshalText() }

// UnmarshalText reads the form of [Identities.String].
func (i *Identities) UnmarshalText(text []byte) error { return (*Classes)(i).UnmarshalText(text) }

// specialIdentities are those of uac-BarringForAccessIdentity, from its last bit.
var specialIdentities = [...]uint8{15, 14, 13, 12, 11, 2, 1}

const maxCategory = 63

// For returns the set that throttles a category for the network with this index in
// SIB1, from 1, or nil if none does.
func (v *UAC) For(index, category int) *UACSet {
	list := v.Common
	if i := slices.IndexFunc(v.PerPLMN, func(p PLMNUAC) bool { return p.Index == index }); i >= 0 {
		list = v.PerPLMN[i].Categories
	}
	i := slices.IndexFunc(list, func(c UACCategory) bool { return c.Category == category })
	if i < 0 || list[i].Set < 1 || list[i].Set > len(v.Sets) {
		return nil
	}
	return &v.Sets[list[i].Set-1]
}

// DelayTolerantIn returns the entry of DelayTolerant for the network with this index.
func (v *UAC) DelayTolerantIn(index int) EABCategory {
	if len(v.DelayTolerant) == 1 {
		return v.DelayTolerant[0]
	}
	return forNetwork(0, v.DelayTolerant, index)
}

func (c *conversion) readUAC(b *nr.SIB1) (v UAC) {
	info := chain.Peek(b.UacBarringInfo)
	late := chain.Peek(chain.NRSIB1V1700(b).UacBarringInfoV1700).UacBarringInfoSetListV1700
	for i, s := range info.UacBarringInfoSetList {
		set := UACSet{
			Percent: meaningOf(c, "UAC.Sets.Percent", barringPercents, s.UacBarringFactor),
			Time:    meaningOf(c, "UAC.Sets.Time", barringTimes, s.UacBarringTime),
		}
		for bit, n := range specialIdentities {
			set.Special |= Identities(s.UacBarringForAccessIdentity>>bit&1) << n
		}
		if i < len(late) && late[i].UacBarringFactorForAI3R17 != nil {
			set.DisasterPercent = new(meaningOf(c, "UAC.Sets.DisasterPercent", barringPercents, *late[i].UacBarringFactorForAI3R17))
		}
		v.Sets = append(v.Sets, set)
	}
	v.Common = readCategories(info.UacBarringForCommon, nil)
	for _, p := range info.UacBarringPerPLMNList {
		list := chain.Peek(p.UacACBarringListType)
		v.PerPLMN = append(v.PerPLMN, PLMNUAC{int(p.PlmnIdentityIndex), readCategories(list.UacExplicitACBarringList, list.UacImplicitACBarringList)})
	}
	if b.UacBarringInfo != nil {
		v.DelayTolerant = c.readDelayTolerant(b)
	}
	return v
}

func readCategories(explicit nr.UACBarringPerCatList, implicit []nr.UACBarringInfoSetIndex) (out []UACCategory) {
	for _, e := range explicit {
		out = append(out, UACCategory{int(e.AccessCategory), int(e.UacBarringInfoSetIndex)})
	}
	for i, set := range implicit {
		out = append(out, UACCategory{i + 1, int(set)})
	}
	return out
}

// Release 16 has a list that overrides the others, in which a network can have none.
var delayCategories = []EABCategory{EABAll, EABRoaming, EABNotPreferred, 0}

func (c *conversion) readDelayTolerant(b *nr.SIB1) (out []EABCategory) {
	const field = "UAC.DelayTolerant"
	if late := chain.NRSIB1V1630(b).UacBarringInfoV1630; late != nil {
		for _, code := range late.UacAC1SelectAssistInfoR16 {
			out = append(out, meaningOf(c, field, delayCategories, code))
		}
		return out
	}
	info := chain.Peek(b.UacBarringInfo.UacAccessCategory1SelectionAssistanceInfo)
	if info.PlmnCommon != nil {
		out = append(out, meaningOf(c, field, eabCategories, *info.PlmnCommon))
	}
	for _, code := range info.IndividualPLMNList {
		out = append(out, meaningOf(c, field, eabCategories, code))
	}
	return out
}
