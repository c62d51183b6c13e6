package barring

import (
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// subjectToEAB reports whether extended access barring applies to an attempt by a
// mobile with these classes (TS 22.011 4.3.4).
func (r *Request) subjectToEAB(mine sib.Classes) bool {
	return r.delayTolerant() && r.Kind != Reception && r.Kind != Emergency && mine&sib.SpecialClasses == 0
}

// barredBy reports whether e bars an attempt that is subject to it (TS 36.331 5.3.3.12).
func (r *Request) barredBy(e sib.EAB, serving identity.PLMN) bool {
	mine := r.Classes & sib.OrdinaryClasses
	return mine != 0 && mine&^e.Classes == 0 && r.belongsTo(e.Category, serving)
}

func (r *Request) domainsBarredBy(e sib.DomainEAB, serving identity.PLMN) (barred sib.Domain) {
	if r.barredBy(e.CS, serving) {
		barred |= sib.CS
	}
	if r.barredBy(e.PS, serving) {
		barred |= sib.PS
	}
	return barred
}

func (d Decision) extendedBarred(mine sib.Classes) Decision {
	d.Classes = mine
	return d.because(ExtendedBarred)
}
