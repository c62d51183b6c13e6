package barring

import (
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

const maxCategory = 63

// CheckNR decides on an attempt in an NR cell by unified access control (TS 38.331
// 5.3.14). It needs SIB1. A cell without a MIB counts as not barred, since a mobile
// reads the SIB1 of no other. It uses rng as [CheckLTE] does.
func CheckNR(cell *sib.NRCell, r Request, rng Rand) Decision {
	d := Decision{Kind: r.Kind, Category: r.Category}
	switch {
	case r.Category < 0 || r.Category > maxCategory, !r.Kind.single() && (r.Kind != 0 || r.Category == 0):
		return d.because(BadRequest)
	case cell != nil && cell.MIB != nil && cell.MIB.Barred:
		return d.because(CellBarred)
	case cell == nil || cell.SIB1 == nil || len(cell.SIB1.Tenants) == 0 || len(cell.SIB1.Tenants[0].PLMNs) == 0:
		return d.because(BlockMissing)
	}
	sib1, serving := cell.SIB1, r.PLMN
	tenant, index := sib1.Lookup(serving)
	if index == 0 {
		if emergency := r.Kind == Emergency || r.Category == 2; serving != noPLMN && (!emergency || !sib1.IMSEmergency) {
			return d.because(WrongPLMN)
		}
		tenant, serving, index = sib1.Tenants[0], sib1.Tenants[0].PLMNs[0], 1
	}
	r.Classes |= sib.Classes(r.Identities)
	special := r.classesIn(serving) & sib.SpecialClasses
	s := status{barred: tenant.TAC == nil, reserved: tenant.Reserved, extension: sib1.ReservedForOtherUse || sib1.ReservedForFutureUse}
	if reason := s.refuses(r.Kind, special, false); reason != 0 {
		return d.because(reason)
	}
	if d.Category = r.category(sib1.UAC.DelayTolerantIn(index), serving); d.Category == 0 {
		return d.because(NotRestricted)
	}
	mine := sib.Identities(special) | r.Identities&(sib.IdentityMPS|sib.IdentityMCS|sib.IdentityDisaster)
	return d.bySet(sib1.UAC.For(index, d.Category), mine, rng)
}

// category returns the access category of the first rule that fits (TS 24.501 table 4.5.2.2).
func (r *Request) category(delayTolerant sib.EABCategory, serving identity.PLMN) int {
	switch {
	case r.Kind == Reception:
		return 0
	case r.Kind == Emergency:
		return 2
	case r.Category != 0:
		return r.Category
	case r.delayTolerant() && r.belongsTo(delayTolerant, serving):
		return 1
	case r.Kind == Registration:
		return 3
	case r.Kind == MMTELVoice || r.Kind == CSFallback:
		return 4
	case r.Kind == MMTELVideo:
		return 5
	case r.Kind == SMS:
		return 6
	}
	return 7
}

// bySet is the access barring check of TS 38.331 5.3.14.5.
func (d Decision) bySet(set *sib.UACSet, mine sib.Identities, rng Rand) Decision {
	if set == nil {
		return d.because(NotRestricted)
	}
	if d.Identities = mine &^ sib.IdentityDisaster &^ set.Special; d.Identities != 0 {
		return d.because(IdentityAllowed)
	}
	switch {
	case mine&sib.IdentityDisaster == 0:
		return d.byDraw(set.Percent, set.Time, rng)
	case set.DisasterPercent != nil:
		return d.byDraw(*set.DisasterPercent, set.Time, rng)
	}
	d.Identities = sib.IdentityDisaster
	return d.because(IdentityAllowed)
}
