package sib

import (
	"cmp"
	"math/bits"
	"slices"
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// EAB is extended access barring, which holds back only the mobiles that are
// configured for it, such as meters (TS 22.011 4.3.4). The zero value is none.
type EAB struct {
	Category EABCategory
	Classes  Classes // those of 0 to 9 that are barred
}

// EABCategory says which mobiles a cell means, by where they come from. Zero is none.
type EABCategory uint8

// The categories a, b and c.
const (
	EABAll     EABCategory = iota + 1
	EABRoaming             // those that are not in a home network
	// EABNotPreferred is the roaming mobiles for which this is not the most
	// preferred network of its country.
	EABNotPreferred
)

var eabCategories = []EABCategory{EABAll, EABRoaming, EABNotPreferred}

// String returns "none", or the letter that the standards use.
func (c EABCategory) String() string {
	if c > EABNotPreferred {
		return "EABCategory(" + strconv.Itoa(int(c)) + ")"
	}
	return [...]string{"none", "a", "b", "c"}[c]
}

// SIB14 is the extended access barring of an LTE cell. At most one field is set.
type SIB14 struct {
	Common  EAB
	PerPLMN []EAB // up to 6, in the order of SIB1's networks
}

// For returns the barring for the network with this index in SIB1, from 1.
func (v *SIB14) For(index int) EAB { return forNetwork(v.Common, v.PerPLMN, index) }

// UMTSSIB21 is the extended access barring of a UMTS cell. At most one field is set.
type UMTSSIB21 struct {
	Common  DomainEAB
	PerPLMN []DomainEAB // up to 6, in the order of [UMTSCell.PLMNs]
}

// DomainEAB is extended access barring in each domain.
type DomainEAB struct{ CS, PS EAB }

// For returns the barring for the network with this place in [UMTSCell.PLMNs], from 1.
func (v *UMTSSIB21) For(index int) DomainEAB { return forNetwork(v.Common, v.PerPLMN, index) }

func forNetwork[T any](common T, perPLMN []T, index int) T {
	if index >= 1 && index <= len(perPLMN) {
		return perPLMN[index-1]
	}
	return common
}

// SIB14From returns the view of a block.
func SIB14From(b *lte.SystemInformationBlockType14R11) (SIB14, error) {
	if b == nil {
		return SIB14{}, nilBlock("SIB14")
	}
	c := &conversion{view: "SIB14"}
	read := func(field string, e *lte.EABConfigR11) EAB {
		if e == nil {
			return EAB{}
		}
		return EAB{meaningOf(c, field+".Category", eabCategories, e.EabCategoryR11), Classes(reverse10(e.EabBarringBitmapR11))}
	}
	param := chain.Peek(b.EabParamR11)
	v := SIB14{Common: read("Common", param.EabCommonR11)}
	for _, p := range param.EabPerPLMNListR11 {
		v.PerPLMN = append(v.PerPLMN, read("PerPLMN", p.EabConfigR11))
	}
	return viewOf(c, v)
}

// Apply writes the view into dst, which may be the zero block.
func (v SIB14) Apply(dst *lte.SystemInformationBlockType14R11) error {
	if dst == nil {
		return nilBlock("SIB14")
	}
	c, b := &conversion{view: "SIB14"}, *dst
	c.commonOrPerPLMN(v.Common != EAB{}, len(v.PerPLMN))
	write := func(field string, e EAB) *lte.EABConfigR11 {
		out := &lte.EABConfigR11{EabBarringBitmapR11: reverse10(uint16(e.Classes))}
		if !setEAB(c, field, e, &out.EabCategoryR11) {
			return nil
		}
		return out
	}
	param := &lte.SystemInformationBlockType14R11EabParamR11{EabCommonR11: write("Common", v.Common)}
	for _, e := range v.PerPLMN {
		param.EabPerPLMNListR11 = append(param.EabPerPLMNListR11, lte.EABConfigPLMNR11{EabConfigR11: write("PerPLMN", e)})
	}
	if b.EabParamR11 = param; param.EabCommonR11 == nil && len(v.PerPLMN) == 0 {
		b.EabParamR11 = nil
	}
	return commitBlock(c, dst, b)
}

// reverse10 goes between Classes and a bitmap whose first of ten bits is class 0.
func reverse10(x uint16) uint16 { return bits.Reverse16(x) >> 6 }

// setEAB checks e, stores the code of its category, and reports whether there is any.
func setEAB[C ~uint8](c *conversion, field string, e EAB, category *C) bool {
	if e == (EAB{}) {
		return false
	}
	c.onlyOrdinary(field+".Classes", e.Classes)
	setCode(c, field+".Category", eabCategories, e.Category, category)
	return true
}

func (c *conversion) onlyOrdinary(field string, barred Classes) {
	if other := barred &^ OrdinaryClasses; other != 0 {
		c.fail(field, cellcodec.ErrRange, "only 0 to 9 can be barred, not %v", other)
	}
}

func (c *conversion) commonOrPerPLMN(common bool, perPLMN int) {
	if c.count("PerPLMN", perPLMN, 0, 6); common && perPLMN > 0 {
		c.fail("Common", cellcodec.ErrInvalid, "it cannot be sent with PerPLMN")
	}
}

// UMTSSIB21From returns the view of a block. Parameters that are common to the
// domains show in each that has none of its own.
func UMTSSIB21From(b *umts.SysInfoType21) (UMTSSIB21, error) {
	if b == nil {
		return UMTSSIB21{}, nilBlock("UMTSSIB21")
	}
	c := &conversion{view: "UMTSSIB21"}
	read := func(field string, p *umts.DomainSpecificEABParameters) DomainEAB {
		p = chain.Peek(p)
		in := func(field string, e *umts.EABConfiguration) EAB {
			if e = cmp.Or(e, p.CommonEABParameters); e == nil {
				return EAB{}
			}
			return EAB{meaningOf(c, field+".Category", eabCategories, e.EabCategory), c.readClasses(field+".Classes", e.EabAccessClassBarredList, OrdinaryClasses)}
		}
		return DomainEAB{in(field+".CS", p.CsDomainSpecificEABParameters), in(field+".PS", p.PsDomainSpecificEABParameters)}
	}
	params := chain.Peek(b.EabParameters)
	v := UMTSSIB21{Common: read("Common", params.EabParametersForAll)}
	for _, p := range params.EabParametersPerPLMNList {
		v.PerPLMN = append(v.PerPLMN, read("PerPLMN", p.DomainSpecificEABParameters))
	}
	return viewOf(c, v)
}

// Apply writes the view into dst, which may be the zero block.
func (v UMTSSIB21) Apply(dst *umts.SysInfoType21) error {
	old, err := UMTSSIB21From(dst)
	switch {
	case dst == nil:
		return err
	case err == nil && old.Common == v.Common && slices.Equal(old.PerPLMN, v.PerPLMN):
		return nil // in whichever of its forms
	}
	c, b := &conversion{view: "UMTSSIB21"}, *dst
	c.commonOrPerPLMN(v.Common != DomainEAB{}, len(v.PerPLMN))
	in := func(field string, e EAB) *umts.EABConfiguration {
		out := &umts.EABConfiguration{EabAccessClassBarredList: classList(e.Classes, OrdinaryClasses)}
		if !setEAB(c, field, e, &out.EabCategory) {
			return nil
		}
		return out
	}
	write := func(field string, d DomainEAB) *umts.DomainSpecificEABParameters {
		switch {
		case d == DomainEAB{}:
			return nil
		case d.CS == d.PS:
			return &umts.DomainSpecificEABParameters{CommonEABParameters: in(field+".CS", d.CS)}
		}
		return &umts.DomainSpecificEABParameters{CsDomainSpecificEABParameters: in(field+".CS", d.CS), PsDomainSpecificEABParameters: in(field+".PS", d.PS)}
	}
	params := &umts.EABParameters{EabParametersForAll: write("Common", v.Common)}
	for _, d := range v.PerPLMN {
		params.EabParametersPerPLMNList = append(params.EabParametersPerPLMNList, umts.EABParametersPerPLMN{DomainSpecificEABParameters: write("PerPLMN", d)})
	}
	if b.EabParameters = params; params.EabParametersForAll == nil && len(v.PerPLMN) == 0 {
		b.EabParameters = nil
	}
	return commitBlock(c, dst, b)
}
