package sib

import (
	"slices"

	"github.com/cellcodec/cellcodec/sib/umts"
)

// UMTSSIB25 is the barring by application in a UMTS cell's packet domain: see [ACDC].
// At most one field is set.
type UMTSSIB25 struct {
	Common  UMTSACDC
	PerPLMN []UMTSACDC // up to 6, in the order of [UMTSCell.PLMNs]
}

// UMTSACDC is what one network does with each category of application. The zero value
// is nothing.
type UMTSACDC struct {
	HomeOnly bool // roaming mobiles ignore it
	// Categories has the classes of 0 to 9 that are barred from each category, from 1
	// up to at most 16.
	Categories []Classes
}

// For returns the barring for the network with this place in [UMTSCell.PLMNs], from 1.
func (v *UMTSSIB25) For(index int) UMTSACDC { return forNetwork(v.Common, v.PerPLMN, index) }

func (a UMTSACDC) equal(b UMTSACDC) bool {
	return a.HomeOnly == b.HomeOnly && slices.Equal(a.Categories, b.Categories)
}

// UMTSSIB25From returns the view of a block.
func UMTSSIB25From(b *umts.SysInfoType25) (UMTSSIB25, error) {
	if b == nil {
		return UMTSSIB25{}, nilBlock("UMTSSIB25")
	}
	c := &conversion{view: "UMTSSIB25"}
	read := func(field string, e umts.ACDCParametersForAll) UMTSACDC {
		out := UMTSACDC{HomeOnly: !e.AcdcApplicableForRoamer}
		for _, category := range e.AcdcInformation {
			var barred Classes
			switch barring := category.AcdcBarring; {
			case barring == nil:
			case barring.AcdcAcbBarringBitmap != nil:
				barred = Classes(reverse10(*barring.AcdcAcbBarringBitmap))
			case barring.AcdcBarred != nil && meaningOf(c, field, yesFirst, *barring.AcdcBarred):
				barred = OrdinaryClasses
			}
			out.Categories = append(out.Categories, barred)
		}
		return out
	}
	var v UMTSSIB25
	choice := &b.AcdcParameters.BarringRepresentation
	if choice.AcdcParametersForAll != nil {
		v.Common = read("Common.Categories", *choice.AcdcParametersForAll)
	}
	for _, p := range choice.AcdcParametersPerPLMNList {
		entry := umts.ACDCParametersForAll{AcdcInformation: p.PlmnSpecificACDCParameters, AcdcApplicableForRoamer: p.AcdcApplicableForRoamer}
		v.PerPLMN = append(v.PerPLMN, read("PerPLMN.Categories", entry))
	}
	return viewOf(c, v)
}

// Apply writes the view into dst, which may be the zero block. If that changes the
// barring, the block loses the expiration time factors of its categories.
func (v UMTSSIB25) Apply(dst *umts.SysInfoType25) error {
	old, err := UMTSSIB25From(dst)
	if dst == nil {
		return err
	}
	c, b := &conversion{view: "UMTSSIB25"}, *dst
	choice := &b.AcdcParameters.BarringRepresentation
	chosen := choice.AcdcParametersForAll != nil || len(choice.AcdcParametersPerPLMNList) > 0
	if chosen && err == nil && old.Common.equal(v.Common) && slices.EqualFunc(old.PerPLMN, v.PerPLMN, UMTSACDC.equal) {
		return nil // in whichever of its forms
	}
	c.commonOrPerPLMN(!v.Common.equal(UMTSACDC{}), len(v.PerPLMN))
	write := func(field string, categories []Classes) (list umts.SpecificACDCBarringInformation) {
		c.count(field, len(categories), 0, 16)
		for _, barred := range categories {
			c.onlyOrdinary(field, barred)
			list = append(list, umts.SpecificACDCBarringInformationItem{AcdcBarring: &umts.ACDCBarring{AcdcAcbBarringBitmap: new(reverse10(uint16(barred)))}})
		}
		return list
	}
	if *choice = (umts.ACDCParametersBarringRepresentation{}); len(v.PerPLMN) == 0 {
		choice.AcdcParametersForAll = &umts.ACDCParametersForAll{
			AcdcInformation: write("Common.Categories", v.Common.Categories), AcdcApplicableForRoamer: !v.Common.HomeOnly,
		}
	}
	for _, p := range v.PerPLMN {
		choice.AcdcParametersPerPLMNList = append(choice.AcdcParametersPerPLMNList, umts.ACDCParametersPerPLMNListItem{
			PlmnSpecificACDCParameters: write("PerPLMN.Categories", p.Categories), AcdcApplicableForRoamer: !p.HomeOnly,
		})
	}
	return commitBlock(c, dst, b)
}
