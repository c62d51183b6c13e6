package sib

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// ACDC is the barring by application in LTE's System Information Block 2:
// Application specific Congestion control for Data Communication (TS 22.011 4.3.5).
// The zero value is none.
type ACDC struct {
	Common  ACDCBarring
	PerPLMN []PLMNACDC // up to 6
}

// PLMNACDC replaces [ACDC.Common] for one network.
type PLMNACDC struct {
	Index   int // the network's place in SIB1, 1 to 6: see [SIB1.Lookup]
	Barring ACDCBarring
}

// ACDCBarring is what one network does with each category of application.
type ACDCBarring struct {
	HomeOnly   bool           // roaming mobiles ignore it
	Categories []ACDCCategory // 1 to 16, the least restricted first
}

// ACDCCategory is the barring of the applications that the home operator has put in
// one category.
type ACDCCategory struct {
	Category int       // 1 to 16
	Throttle *Throttle // nil lets all pass; Special must be empty
}

// For returns the barring for the network with this index in SIB1, from 1.
func (v *ACDC) For(index int) *ACDCBarring {
	for i := range v.PerPLMN {
		if v.PerPLMN[i].Index == index {
			return &v.PerPLMN[i].Barring
		}
	}
	return &v.Common
}

// ACDCFrom returns the view of a block.
func ACDCFrom(b *lte.SystemInformationBlockType2) (ACDC, error) {
	if b == nil {
		return ACDC{}, nilBlock("ACDC")
	}
	c := &conversion{view: "ACDC"}
	read := func(field string, list lte.BarringPerACDCCategoryListR13) (out []ACDCCategory) {
		for _, e := range list {
			category := ACDCCategory{Category: int(e.AcdcCategoryR13)}
			if config := e.AcdcBarringConfigR13; config != nil {
				category.Throttle = &Throttle{
					Percent: meaningOf(c, field+".Throttle.Percent", barringPercents, config.AcBarringFactorR13),
					Time:    meaningOf(c, field+".Throttle.Time", barringTimes, config.AcBarringTimeR13),
				}
			}
			out = append(out, category)
		}
		return out
	}
	var v ACDC
	if common := b.AcdcBarringForCommonR13; common != nil {
		v.Common = ACDCBarring{common.AcdcHPLMNonlyR13, read("Common.Categories", common.BarringPerACDCCategoryListR13)}
	}
	for _, p := range b.AcdcBarringPerPLMNListR13 {
		barring := ACDCBarring{p.AcdcOnlyForHPLMNR13, read("PerPLMN.Barring.Categories", p.BarringPerACDCCategoryListR13)}
		v.PerPLMN = append(v.PerPLMN, PLMNACDC{int(p.PlmnIdentityIndexR13), barring})
	}
	return viewOf(c, v)
}

// Apply writes the view into dst: a real block, or one from [NewSIB2].
func (v ACDC) Apply(dst *lte.SystemInformationBlockType2) error {
	if dst == nil {
		return nilBlock("ACDC")
	}
	c, b := &conversion{view: "ACDC"}, *dst
	b.AcdcBarringForCommonR13, b.AcdcBarringPerPLMNListR13 = nil, nil
	if v.Common.HomeOnly || len(v.Common.Categories) > 0 {
		b.AcdcBarringForCommonR13 = &lte.ACDCBarringForCommonR13{
			AcdcHPLMNonlyR13: v.Common.HomeOnly, BarringPerACDCCategoryListR13: c.writeACDC("Common.Categories", v.Common.Categories),
		}
	}
	c.count("PerPLMN", len(v.PerPLMN), 0, 6)
	for _, p := range v.PerPLMN {
		c.within("PerPLMN.Index", int64(p.Index), 1, 6)
		b.AcdcBarringPerPLMNListR13 = append(b.AcdcBarringPerPLMNListR13, lte.ACDCBarringPerPLMNR13{
			PlmnIdentityIndexR13: uint8(p.Index), AcdcOnlyForHPLMNR13: p.Barring.HomeOnly,
			BarringPerACDCCategoryListR13: c.writeACDC("PerPLMN.Barring.Categories", p.Barring.Categories),
		})
	}
	return commitBlock(c, dst, b)
}

func (c *conversion) writeACDC(field string, categories []ACDCCategory) (list lte.BarringPerACDCCategoryListR13) {
	c.count(field, len(categories), 1, 16)
	for _, category := range categories {
		c.within(field+".Category", int64(category.Category), 1, 16)
		e := lte.BarringPerACDCCategoryR13{AcdcCategoryR13: uint8(category.Category)}
		if t := category.Throttle; t != nil {
			e.AcdcBarringConfigR13 = new(lte.BarringPerACDCCategoryR13AcdcBarringConfigR13)
			setCode(c, field+".Throttle.Percent", barringPercents, t.Percent, &e.AcdcBarringConfigR13.AcBarringFactorR13)
			setCode(c, field+".Throttle.Time", barringTimes, t.Time, &e.AcdcBarringConfigR13.AcBarringTimeR13)
			if t.Special != 0 {
				c.fail(field+".Throttle.Special", cellcodec.ErrRange, "special classes are always exempt")
			}
		}
		list = append(list, e)
	}
	return list
}
