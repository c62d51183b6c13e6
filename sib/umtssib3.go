package sib

import (
	"math/bits"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// UMTSSIB3 is what UMTS System Information Block 3 says of who may use the cell.
// The zero value bars nothing.
type UMTSSIB3 struct {
	CellID uint32 // 28 bits

	Barred bool
	// These two are sent only with Barred, and else read as zero.
	BarredFor              time.Duration // until a mobile looks again: 10 s, doubling, to 1280 s
	NoIntraFreqReselection bool          // the other cells on the frequency are barred too

	Reserved          bool    // for the operator's own use
	ReservedExtension bool    // for mobiles of a later release
	CSG               bool    // for the members of a closed subscriber group
	CSGID             *uint32 // 27 bits
	IMSEmergency      bool    // the cell takes IMS emergency calls from mobiles in limited service

	// BarredClasses is the cell's list, which every mobile reads.
	BarredClasses Classes
	// Restrictions refines it for the MIB's PLMN, and Operators for each of
	// [UMTSMIB.Operators].
	Restrictions Restrictions
	Operators    [5]Restrictions
}

var barredTimes = []time.Duration{
	10 * time.Second, 20 * time.Second, 40 * time.Second, 80 * time.Second,
	160 * time.Second, 320 * time.Second, 640 * time.Second, 1280 * time.Second,
}

// UMTSSIB3From returns the view of a block.
func UMTSSIB3From(b *umts.SysInfoType3) (UMTSSIB3, error) {
	if b == nil {
		return UMTSSIB3{}, nilBlock("UMTSSIB3")
	}
	c := &conversion{view: "UMTSSIB3"}
	access := &b.CellAccessRestriction
	v := UMTSSIB3{
		CellID:            uint32(b.CellIdentity),
		Reserved:          meaningOf(c, "Reserved", yesFirst, access.CellReservedForOperatorUse),
		ReservedExtension: meaningOf(c, "ReservedExtension", yesFirst, access.CellReservationExtension),
		CSG:               reservedForCSG(b),
		CSGID:             recast[uint32](chain.SIB3V860(b).SysInfoType3V860ext.CsgIdentity),
		IMSEmergency:      chain.SIB3V900(b).SysInfoType3V920ext.ImsEmergencySupportIndicator,
	}
	if barred := access.CellBarred.Barred; barred != nil {
		v.Barred = true
		v.BarredFor = meaningOf(c, "BarredFor", barredTimes, barred.TBarred)
		v.NoIntraFreqReselection = meaningOf(c, "NoIntraFreqReselection", noFirst, barred.IntraFreqCellReselectionInd)
	}
	if access.AccessClassBarredList != nil {
		v.BarredClasses = c.readClasses("BarredClasses", access.AccessClassBarredList, everyClass)
	}
	v.Restrictions, v.Operators = c.readRestrictions(b)
	return viewOf(c, v)
}

// Apply writes the view into dst. The view has none of the radio settings that a
// block needs to encode: start from a real block, or from [NewUMTSSIB3].
func (v UMTSSIB3) Apply(dst *umts.SysInfoType3) error {
	if dst == nil {
		return nilBlock("UMTSSIB3")
	}
	c, b := &conversion{view: "UMTSSIB3"}, *dst
	c.within("CellID", int64(v.CellID), 0, maxCellID)
	b.CellIdentity = umts.CellIdentity(v.CellID)

	access := &b.CellAccessRestriction
	access.CellBarred = umts.CellBarred{NotBarred: !v.Barred}
	if v.Barred {
		barred := chain.Fork(&access.CellBarred.Barred)
		setCode(c, "BarredFor", barredTimes, v.BarredFor, &barred.TBarred)
		setCode(c, "NoIntraFreqReselection", noFirst, v.NoIntraFreqReselection, &barred.IntraFreqCellReselectionInd)
	}
	setCode(c, "Reserved", yesFirst, v.Reserved, &access.CellReservedForOperatorUse)
	setCode(c, "ReservedExtension", yesFirst, v.ReservedExtension, &access.CellReservationExtension)
	if v.BarredClasses != 0 || access.AccessClassBarredList != nil {
		access.AccessClassBarredList = classList(v.BarredClasses, everyClass)
	}

	if v.CSG != reservedForCSG(&b) {
		chain.Fork(&chain.ForkSIB3V870(&b).SysInfoType3V870ext.CellAccessRestriction).CellReservedForCSG = v.CSG
	}
	c.within("CSGID", int64(*chain.Peek(v.CSGID)), 0, maxCSGID)
	if id := recast[umts.CSGIdentity](v.CSGID); !samePointee(id, chain.SIB3V860(&b).SysInfoType3V860ext.CsgIdentity) {
		chain.ForkSIB3V860(&b).SysInfoType3V860ext.CsgIdentity = id
	}
	if v.IMSEmergency != chain.SIB3V900(&b).SysInfoType3V920ext.ImsEmergencySupportIndicator {
		chain.ForkSIB3V900(&b).SysInfoType3V920ext.ImsEmergencySupportIndicator = v.IMSEmergency
	}
	c.writeRestrictions(&v, &b)
	return commitBlock(c, dst, b)
}

func reservedForCSG(b *umts.SysInfoType3) bool {
	return chain.Peek(chain.SIB3V870(b).SysInfoType3V870ext.CellAccessRestriction).CellReservedForCSG
}

// The classes that a list has an entry for, in rising order.
const (
	everyClass    = ^Classes(0)
	mobileClasses = everyClass &^ Class10
)

func (c *conversion) readClasses(field string, list []umts.AccessClassBarred, listed Classes) (barred Classes) {
	if want := bits.OnesCount16(uint16(listed)); len(list) != want {
		c.fail(field, cellcodec.ErrRange, "the block's list has %d entries, want %d", len(list), want)
		return 0
	}
	for class := Class0; class != 0; class <<= 1 {
		if class&listed == 0 {
			continue
		}
		if meaningOf(c, field, yesFirst, list[0]) {
			barred |= class
		}
		list = list[1:]
	}
	return barred
}

func classList(barred, listed Classes) []umts.AccessClassBarred {
	list := make([]umts.AccessClassBarred, 0, 16)
	for class := Class0; class != 0; class <<= 1 {
		switch {
		case class&listed == 0:
		case class&barred != 0:
			list = append(list, umts.AccessClassBarredBarred)
		default:
			list = append(list, umts.AccessClassBarredNotBarred)
		}
	}
	return list
}
