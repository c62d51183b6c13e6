package sib

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// writeUAC rewrites only the parts of b that say something else than v, where they
// can be sent in several forms.
func (c *conversion) writeUAC(v *UAC, b *nr.SIB1) {
	var trial conversion
	old := trial.readUAC(b)
	if len(v.Sets)+len(v.Common)+len(v.PerPLMN)+len(v.DelayTolerant) == 0 {
		if b.UacBarringInfo != nil {
			c.writeDisaster(nil, b)
			c.writeDelayTolerant(nil, b)
		}
		b.UacBarringInfo = nil
		return
	}
	fresh := trial.err != nil || b.UacBarringInfo == nil
	info := chain.Fork(&b.UacBarringInfo)
	info.UacBarringInfoSetList = c.writeSets(v.Sets)
	info.UacBarringForCommon = c.writeCategories("UAC.Common", v.Common)
	if fresh || !slices.EqualFunc(old.PerPLMN, v.PerPLMN, func(a, b PLMNUAC) bool {
		return a.Index == b.Index && slices.Equal(a.Categories, b.Categories)
	}) {
		info.UacBarringPerPLMNList = c.writePerPLMN(v.PerPLMN)
	}
	if fresh || !slices.EqualFunc(old.Sets, v.Sets, func(a, b UACSet) bool { return samePointee(a.DisasterPercent, b.DisasterPercent) }) {
		c.writeDisaster(v.Sets, b)
	}
	if fresh || !slices.Equal(old.DelayTolerant, v.DelayTolerant) {
		c.writeDelayTolerant(v.DelayTolerant, b)
	}
}

func (c *conversion) writeSets(sets []UACSet) nr.UACBarringInfoSetList {
	c.count("UAC.Sets", len(sets), 1, 8)
	list := make(nr.UACBarringInfoSetList, len(sets))
	for i, s := range sets {
		setCode(c, "UAC.Sets.Percent", barringPercents, s.Percent, &list[i].UacBarringFactor)
		setCode(c, "UAC.Sets.Time", barringTimes, s.Time, &list[i].UacBarringTime)
		for bit, n := range specialIdentities {
			list[i].UacBarringForAccessIdentity |= uint8(s.Special>>n&1) << bit
			s.Special &^= 1 << n
		}
		if s.Special != 0 {
			c.fail("UAC.Sets.Special", cellcodec.ErrRange, "only 1, 2 and 11 to 15 are special, not %v", s.Special)
		}
	}
	return list
}

func (c *conversion) writeCategories(field string, categories []UACCategory) (list nr.UACBarringPerCatList) {
	c.count(field, len(categories), 0, maxCategory)
	for _, e := range categories {
		c.within(field+".Category", int64(e.Category), 1, maxCategory)
		c.within(field+".Set", int64(e.Set), 1, 8)
		list = append(list, nr.UACBarringPerCat{AccessCategory: uint8(e.Category), UacBarringInfoSetIndex: nr.UACBarringInfoSetIndex(e.Set)})
	}
	return list
}

// writePerPLMN uses the shorter, implicit list for a network that has every category in order.
func (c *conversion) writePerPLMN(networks []PLMNUAC) (list nr.UACBarringPerPLMNList) {
	c.count("UAC.PerPLMN", len(networks), 0, maxNRPLMNs)
	for _, p := range networks {
		c.within("UAC.PerPLMN.Index", int64(p.Index), 1, maxNRPLMNs)
		explicit := c.writeCategories("UAC.PerPLMN.Categories", p.Categories)
		var implicit []nr.UACBarringInfoSetIndex
		for i, e := range explicit {
			if int(e.AccessCategory) == i+1 {
				implicit = append(implicit, e.UacBarringInfoSetIndex)
			}
		}
		entry := nr.UACBarringPerPLMN{PlmnIdentityIndex: uint8(p.Index)}
		if len(implicit) == maxCategory {
			chain.Fork(&entry.UacACBarringListType).UacImplicitACBarringList = implicit
		} else if explicit != nil {
			chain.Fork(&entry.UacACBarringListType).UacExplicitACBarringList = explicit
		}
		list = append(list, entry)
	}
	return list
}

func (c *conversion) writeDisaster(sets []UACSet, b *nr.SIB1) {
	var late *nr.SIB1V1700IEsUacBarringInfoV1700
	list := make(nr.UACBarringInfoSetListV1700, len(sets))
	for i, s := range sets {
		if s.DisasterPercent != nil {
			setCode(c, "UAC.Sets.DisasterPercent", barringPercents, *s.DisasterPercent, chain.Fork(&list[i].UacBarringFactorForAI3R17))
			late = &nr.SIB1V1700IEsUacBarringInfoV1700{UacBarringInfoSetListV1700: list}
		}
	}
	if late != nil || chain.NRSIB1V1700(b).UacBarringInfoV1700 != nil {
		chain.ForkNRSIB1V1700(b).UacBarringInfoV1700 = late
	}
}

func (c *conversion) writeDelayTolerant(categories []EABCategory, b *nr.SIB1) {
	const field = "UAC.DelayTolerant"
	c.count(field, len(categories), 0, maxNRPLMNs)
	var (
		early *nr.SIB1UacAccessCategory1SelectionAssistanceInfo
		late  *nr.SIB1V1630IEsUacBarringInfoV1630
	)
	switch n := len(categories); {
	case n == 1:
		setCode(c, field, eabCategories, categories[0], chain.Fork(&chain.Fork(&early).PlmnCommon))
	case slices.Contains(categories, 0):
		chain.Fork(&late).UacAC1SelectAssistInfoR16 = codesOf[nr.UACAC1SelectAssistInfoR16](c, field, delayCategories, categories)
	case n > 1:
		chain.Fork(&early).IndividualPLMNList = codesOf[nr.UACAccessCategory1SelectionAssistanceInfo](c, field, eabCategories, categories)
	}
	chain.Fork(&b.UacBarringInfo).UacAccessCategory1SelectionAssistanceInfo = early
	if late != nil || chain.NRSIB1V1630(b).UacBarringInfoV1630 != nil {
		chain.ForkNRSIB1V1630(b).UacBarringInfoV1630 = late
	}
}

func codesOf[C ~uint8, T comparable](c *conversion, field string, table, values []T) []C {
	codes := make([]C, len(values))
	for i, v := range values {
		setCode(c, field, table, v, &codes[i])
	}
	return codes
}
