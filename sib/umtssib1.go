package sib

import (
	"encoding/binary"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// UMTSSIB1 is what UMTS System Information Block 1 says of the core network
// (TS 24.008 10.5.1.12). Entries for an ANSI-41 core are not in the view.
type UMTSSIB1 struct {
	LAC uint16  // location area code
	CS  *CSInfo // nil if the cell has no such domain
	PS  *PSInfo // likewise
}

// CSInfo is what a UMTS cell says of its CS domain.
type CSInfo struct {
	T3212  time.Duration // between periodic updates: 0 for none, or up to 255 times 6 minutes
	Attach bool          // mobiles report switching on and off
	DRX    uint8         // the paging cycle is 2^DRX frames: 6 to 9
}

// PSInfo is what a UMTS cell says of its PS domain.
type PSInfo struct {
	RAC    uint8 // routing area code
	ModeII bool  // network mode of operation II: there are no combined updates
	DRX    uint8 // the paging cycle is 2^DRX frames: 6 to 9
}

const decihour = 6 * time.Minute

// UMTSSIB1From returns the view of a block. It fails if the core network's octets
// are too few to hold their fields.
func UMTSSIB1From(b *umts.SysInfoType1) (UMTSSIB1, error) {
	if b == nil {
		return UMTSSIB1{}, nilBlock("UMTSSIB1")
	}
	c := &conversion{view: "UMTSSIB1"}
	two := func(field string, octets []byte) []byte {
		if len(octets) < 2 {
			c.fail(field, cellcodec.ErrTruncated, "need 2 octets, have %d", len(octets))
		}
		return twoOrMore(octets)
	}
	v := UMTSSIB1{LAC: binary.BigEndian.Uint16(two("LAC", b.CnCommonGSMMAPNASSysInfo))}
	list := b.CnDomainSysInfoList
	if i := slices.IndexFunc(list, isDomain(umts.CNDomainIdentityCsDomain)); i >= 0 {
		octets := two("CS", list[i].CnType.GsmMAP)
		v.CS = &CSInfo{time.Duration(octets[0]) * decihour, octets[1]&1 != 0, uint8(list[i].CnDRXCycleLengthCoeff)}
	}
	if i := slices.IndexFunc(list, isDomain(umts.CNDomainIdentityPsDomain)); i >= 0 {
		octets := two("PS", list[i].CnType.GsmMAP)
		v.PS = &PSInfo{octets[0], octets[1]&1 != 0, uint8(list[i].CnDRXCycleLengthCoeff)}
	}
	return viewOf(c, v)
}

// Apply writes the view into dst. Applied to the zero block, it gives one that
// encodes.
func (v UMTSSIB1) Apply(dst *umts.SysInfoType1) error {
	if dst == nil {
		return nilBlock("UMTSSIB1")
	}
	c, b := &conversion{view: "UMTSSIB1"}, *dst
	b.CnCommonGSMMAPNASSysInfo = twoOrMore(b.CnCommonGSMMAPNASSysInfo)
	binary.BigEndian.PutUint16(b.CnCommonGSMMAPNASSysInfo, v.LAC)

	list := slices.Clone(b.CnDomainSysInfoList)
	write := func(field string, id umts.CNDomainIdentity, first uint8, flag bool, drx uint8) {
		i := slices.IndexFunc(list, isDomain(id))
		if i < 0 {
			i, list = len(list), append(list, umts.CNDomainSysInfo{CnDomainIdentity: id})
		}
		octets := twoOrMore(list[i].CnType.GsmMAP)
		octets[0], octets[1] = first, octets[1]&^1
		if flag {
			octets[1] |= 1
		}
		c.within(field+".DRX", int64(drx), 6, 9)
		list[i].CnType.GsmMAP, list[i].CnDRXCycleLengthCoeff = octets, umts.CNDRXCycleLengthCoefficient(drx)
	}
	if cs := v.CS; cs != nil {
		write("CS", umts.CNDomainIdentityCsDomain, c.periods("CS.T3212", cs.T3212, decihour, 255), cs.Attach, cs.DRX)
	} else {
		list = slices.DeleteFunc(list, isDomain(umts.CNDomainIdentityCsDomain))
	}
	if ps := v.PS; ps != nil {
		write("PS", umts.CNDomainIdentityPsDomain, ps.RAC, ps.ModeII, ps.DRX)
	} else {
		list = slices.DeleteFunc(list, isDomain(umts.CNDomainIdentityPsDomain))
	}
	if len(list) < 1 || len(list) > 4 {
		c.fail("CS", cellcodec.ErrRange, "with PS, the block would list %d domains, want 1 to 4", len(list))
	}
	b.CnDomainSysInfoList = list
	return commitBlock(c, dst, b)
}

func isDomain(id umts.CNDomainIdentity) func(umts.CNDomainSysInfo) bool {
	return func(d umts.CNDomainSysInfo) bool { return d.CnDomainIdentity == id && d.CnType.GsmMAP != nil }
}

// twoOrMore returns a copy of octets, filled with zeros to a length of two.
func twoOrMore(octets []byte) []byte {
	out := make([]byte, max(len(octets), 2))
	copy(out, octets)
	return out
}
