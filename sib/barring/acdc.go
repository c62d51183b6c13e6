package barring

import (
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// subjectToACDC reports whether barring by application applies to an attempt by a
// mobile with these classes (TS 24.301 annex F).
func (r *Request) subjectToACDC(mine sib.Classes) bool {
	return r.ACDC != 0 && r.Kind&(Reception|Emergency|MMTELVoice|MMTELVideo|SMS) == 0 && mine&sib.SpecialClasses == 0
}

// obeys reports whether a network's list of this many categories holds for the mobile.
func (r *Request) obeys(categories int, homeOnly bool, serving identity.PLMN) bool {
	return categories > 0 && (!homeOnly || !r.visits(serving))
}

// byACDC takes the place of access class barring in LTE. A category that the cell
// does not list is treated as its last (TS 22.011 4.3.5.2).
func (d Decision) byACDC(list []sib.ACDCCategory, category int, rng Rand) Decision {
	i := 0
	for i < len(list)-1 && list[i].Category != category {
		i++
	}
	d.ACDC = list[i].Category
	return d.byThrottle(list[i].Throttle, 0, rng)
}
