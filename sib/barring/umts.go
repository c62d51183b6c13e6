package barring

import (
	"cmp"
	"slices"

	"github.com/cellcodec/cellcodec/sib"
)

// CheckUMTS decides on an attempt in a UMTS cell by the standard rules. It needs
// SIB3, and also the MIB if the request names a network. An attempt that is subject to
// extended access barring or ACDC also needs SIB21 or SIB25, if the cell announces it.
func CheckUMTS(cell *sib.UMTSCell, r Request) Decision {
	d, valid := r.umtsDecision()
	if !valid {
		return d
	}
	if cell == nil || cell.SIB3 == nil || cell.MIB == nil && (r.PLMN != noPLMN || r.roams()) {
		return d.because(BlockMissing)
	}
	serving, restrictions, index := noPLMN, &cell.SIB3.Restrictions, 1
	if mib := cell.MIB; mib != nil {
		operators := mib.Operators[:min(len(mib.Operators), len(cell.SIB3.Operators))]
		switch i := slices.Index(operators, r.PLMN); {
		case r.PLMN == mib.PLMN && !mib.OperatorsOnly:
			serving = mib.PLMN
		case i >= 0:
			serving, restrictions, index = r.PLMN, &cell.SIB3.Operators[i], i+1
			if !mib.OperatorsOnly {
				index++
			}
		case r.PLMN != noPLMN && r.Kind != Emergency:
			return d.because(WrongPLMN)
		case mib.OperatorsOnly && len(operators) > 0:
			serving, restrictions = operators[0], &cell.SIB3.Operators[0]
		default:
			serving = mib.PLMN
		}
	}
	policy := standardPolicy(cell.SIB3.BarredClasses, restrictions)
	mine := r.classesIn(serving)
	acdc, category := r.Domain != sib.CS && r.Kind != CSFallback && r.subjectToACDC(mine), 0
	if acdc && cell.SIB25 != nil {
		if b := cell.SIB25.For(index); r.obeys(len(b.Categories), b.HomeOnly, serving) {
			category = min(r.ACDC, len(b.Categories))
			policy.PS = Barred{}.with(policyKinds, b.Categories[category-1])
		}
	}
	status := statusOf(cell.SIB3)
	if acdc && cell.SIB25 == nil && cell.SendsSIB25 && status.refuses(r.Kind, mine, r.CSGMember) == 0 {
		return d.because(BlockMissing)
	}
	decided := d.inCell(status, &policy, mine, r.CSGMember)
	if decided.Allowed && r.subjectToEAB(mine) {
		if cell.SIB21 == nil && cell.SendsSIB21 {
			return d.because(BlockMissing)
		}
		if cell.SIB21 != nil {
			if barred := cmp.Or(r.Domain, both) & r.domainsBarredBy(cell.SIB21.For(index), serving); barred != 0 {
				d.Domain = barred
				return d.extendedBarred(mine)
			}
		}
	}
	if decided.Allowed || decided.Reason == ClassBarred && decided.Domain != sib.CS {
		decided.ACDC = category
	}
	return decided
}

// umtsDecision starts the decision on a request, and reports whether that is valid.
func (r *Request) umtsDecision() (Decision, bool) {
	d := Decision{Kind: r.Kind, Domain: r.Domain}
	if !r.valid() || r.Domain > both {
		return d.because(BadRequest), false
	}
	return d, true
}

// inCell applies a UMTS cell's status, and then a policy.
func (d Decision) inCell(s status, p *Policy, mine sib.Classes, member bool) Decision {
	if reason := s.refuses(d.Kind, mine, member); reason != 0 {
		if reason == CellBarred {
			d.Wait = s.barredFor
		}
		return d.because(reason)
	}
	return d.byPolicy(p, mine)
}

func (d Decision) byPolicy(p *Policy, mine sib.Classes) Decision {
	switch d.Domain {
	case sib.CS:
		return d.byClass(mine, p.CS.barred(d.Kind))
	case sib.PS:
		return d.byClass(mine, p.PS.barred(d.Kind))
	}
	cs, ps := d.byClass(mine, p.CS.barred(d.Kind)), d.byClass(mine, p.PS.barred(d.Kind))
	switch {
	case !cs.Allowed && ps.Allowed:
		cs.Domain = sib.CS
	case cs.Allowed && !ps.Allowed:
		ps.Domain = sib.PS
		return ps
	case cs.Reason == NotRestricted:
		return ps
	}
	return cs
}

// standardPolicy returns what a cell's list and one network's restrictions bar.
func standardPolicy(cell sib.Classes, r *sib.Restrictions) Policy {
	in := func(domain sib.Domain, own *sib.Classes) Barred {
		list := cell
		if own != nil {
			list = *own
		}
		b := Barred{list, list, list}
		if p := r.Paging; p != nil {
			if p.Response&domain == 0 {
				b.Reception = 0
			}
			if p.Registration&domain != 0 {
				b.Registration = p.RegistrationClasses
			}
		}
		return b.normal()
	}
	return Policy{in(sib.CS, r.CS), in(sib.PS, r.PS)}
}
