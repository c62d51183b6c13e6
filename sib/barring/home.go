package barring

import (
	"slices"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// USIM is what the home operator has set in a mobile, beyond its classes.
type USIM struct {
	// EquivalentHomes is the EHPLMN list. Unless it is empty, it replaces
	// [Request.Home] as the networks in which classes 11 and 15 count, so it normally
	// names that one too.
	EquivalentHomes []identity.PLMN
	// Preferred is the operator's list of networks to roam in, the best first.
	Preferred []identity.PLMN
	// DelayTolerant means that the mobile is configured for extended access barring,
	// as a meter is. In NR that gives it access category 1, where the cell says so.
	DelayTolerant bool
}

var noPLMN identity.PLMN

// country returns the lowest MCC of a network's country (TS 23.122 1.2).
func country(p identity.PLMN) int {
	d, _, _ := p.Digits()
	mcc := int(d[0])<<8 | int(d[1])<<4 | int(d[2])
	for _, codes := range [...][2]int{
		{0x234, 0x235}, // the United Kingdom
		{0x310, 0x316}, // the United States
		{0x404, 0x406}, // India
		{0x440, 0x441}, // Japan
		{0x460, 0x461}, // China
	} {
		if codes[0] <= mcc && mcc <= codes[1] {
			return codes[0]
		}
	}
	return mcc
}

func (r *Request) atHome(serving identity.PLMN) bool {
	if r.hasEquivalents() {
		return slices.Contains(r.USIM.EquivalentHomes, serving)
	}
	return r.Home == noPLMN || r.Home == serving
}

// visits reports whether a network is neither that of the IMSI nor equivalent to it
// (TS 22.011 4.3.4.1). Unlike with atHome, a list cannot leave out the first.
func (r *Request) visits(serving identity.PLMN) bool { return r.Home != serving && !r.atHome(serving) }

func (r *Request) hasEquivalents() bool { return r.USIM != nil && len(r.USIM.EquivalentHomes) > 0 }

// roams reports whether the answer can depend on which network serves the mobile.
func (r *Request) roams() bool { return r.Home != noPLMN || r.hasEquivalents() }

// classesIn returns the mobile's classes that count in a network (TS 22.011 4.3.1).
func (r *Request) classesIn(serving identity.PLMN) sib.Classes {
	valid := sib.OrdinaryClasses
	if r.atHome(serving) {
		valid |= operatorClasses
	}
	if r.Home == noPLMN || country(r.Home) == country(serving) {
		valid |= sib.SpecialClasses &^ operatorClasses
	}
	return r.Classes & valid
}

func (r *Request) delayTolerant() bool { return r.USIM != nil && r.USIM.DelayTolerant }

// belongsTo reports whether a delay-tolerant mobile is one that a cell means by a category.
func (r *Request) belongsTo(c sib.EABCategory, serving identity.PLMN) bool {
	switch c {
	case sib.EABAll:
		return true
	case sib.EABRoaming:
		return r.visits(serving)
	case sib.EABNotPreferred:
		best := slices.IndexFunc(r.USIM.Preferred, func(p identity.PLMN) bool { return country(p) == country(serving) })
		return r.visits(serving) && (best < 0 || r.USIM.Preferred[best] != serving)
	}
	return false
}
