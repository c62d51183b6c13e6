package sib

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// Restrictions refines a UMTS cell's list of barred classes for one network. The
// zero value leaves the list in force.
type Restrictions struct {
	// CS and PS, where set, replace the cell's list in that domain (Release 6). An
	// empty set is sent as noRestriction.
	CS, PS *Classes
	// Paging, where set, treats paging responses and registration apart from calls
	// (Release 8).
	Paging *PagingPermission
}

// PagingPermission is Paging Permission with Access Control.
type PagingPermission struct {
	// Response has the domains in which barred classes may not answer paging. In the
	// others, all may.
	Response Domain
	// Registration has the domains, at least one, in which RegistrationClasses
	// replaces the list for location registration.
	Registration        Domain
	RegistrationClasses Classes // without class 10
}

type (
	domainParams = umts.DomainSpecificAccessRestrictionParamV670ext
	pagingParams = umts.PagingPermissionWithAccessControlParameters
)

// The registration indicator has the first three of these.
var pagingDomains = []Domain{CS | PS, CS, PS, 0}

func domainSlots(l *umts.DomainSpecificAccessRestrictionListV670ext) [5]**domainParams {
	return [5]**domainParams{
		&l.DomainSpecificAccessRestrictionParametersForOperator1,
		&l.DomainSpecificAccessRestrictionParametersForOperator2,
		&l.DomainSpecificAccessRestrictionParametersForOperator3,
		&l.DomainSpecificAccessRestrictionParametersForOperator4,
		&l.DomainSpecificAccessRestrictionParametersForOperator5,
	}
}

func pagingSlots(l *umts.PagingPermissionWithAccessControlList) [5]**pagingParams {
	return [5]**pagingParams{
		&l.PagingPermissionWithAccessControlParametersForOperator1,
		&l.PagingPermissionWithAccessControlParametersForOperator2,
		&l.PagingPermissionWithAccessControlParametersForOperator3,
		&l.PagingPermissionWithAccessControlParametersForOperator4,
		&l.PagingPermissionWithAccessControlParametersForOperator5,
	}
}

func (c *conversion) readRestrictions(b *umts.SysInfoType3) (own Restrictions, operators [5]Restrictions) {
	v670, v830 := &chain.SIB3V670(b).SysInfoType3V670ext, &chain.SIB3V830(b).SysInfoType3V830ext
	own = c.readNetwork("Restrictions.", v670.DomainSpecificAccessRestrictionParametersForPLMNOfMIB, v830.PagingPermissionWithAccessControlParametersForPLMNOfMIB)

	sharedDomains := chain.Peek(v670.DomainSpecificAccessRestictionForSharedNetwork)
	sharedPaging := chain.Peek(v830.PagingPermissionWithAccessControlParametersForSharedNetwork)
	for i := range operators {
		domains, paging := sharedDomains.DomainSpecificAccessRestictionParametersForAll, sharedPaging.PagingPermissionWithAccessControlForAll
		if list := sharedDomains.DomainSpecificAccessRestictionList; list != nil {
			domains = *domainSlots(list)[i]
		}
		if list := sharedPaging.PagingPermissionWithAccessControlList; list != nil {
			paging = *pagingSlots(list)[i]
		}
		operators[i] = c.readNetwork("Operators.", domains, paging)
	}
	return own, operators
}

func (c *conversion) readNetwork(prefix string, domains *domainParams, paging *pagingParams) (r Restrictions) {
	read := func(field string, d umts.DomainSpecificAccessRestrictionV670ext) *Classes {
		switch {
		case d.Restriction == nil:
			return new(Classes)
		case d.Restriction.DomainSpecficAccessClassBarredList == nil:
			return nil
		}
		return new(c.readClasses(prefix+field, d.Restriction.DomainSpecficAccessClassBarredList, everyClass))
	}
	if domains != nil {
		r.CS, r.PS = read("CS", domains.CSDomainSpecificAccessRestriction), read("PS", domains.PSDomainSpecificAccessRestriction)
	}
	if paging != nil {
		r.Paging = &PagingPermission{
			Response:     meaningOf(c, prefix+"Paging.Response", pagingDomains, paging.PagingResponseRestrictionIndicator),
			Registration: meaningOf(c, prefix+"Paging.Registration", pagingDomains[:3], paging.LocationRegistrationRestrictionIndicator),
		}
		if list := paging.LocationRegistration.Restriction; list != nil {
			r.Paging.RegistrationClasses = c.readClasses(prefix+"Paging.RegistrationClasses", list, mobileClasses)
		}
	}
	return r
}

func sameDomains(a, b Restrictions) bool { return samePointee(a.CS, b.CS) && samePointee(a.PS, b.PS) }
func samePaging(a, b Restrictions) bool  { return samePointee(a.Paging, b.Paging) }

// writeRestrictions rewrites only the parts of b that say something else than v,
// since each can be sent in several forms.
func (c *conversion) writeRestrictions(v *UMTSSIB3, b *umts.SysInfoType3) {
	var trial conversion
	own, operators := trial.readRestrictions(b)
	// compare reports whether b's operators are v's, and whether v's are all alike.
	compare := func(same func(a, b Restrictions) bool) (unchanged, alike bool) {
		unchanged, alike = trial.err == nil, true
		for i, r := range v.Operators {
			unchanged, alike = unchanged && same(r, operators[i]), alike && same(r, v.Operators[0])
		}
		return unchanged, alike
	}

	if trial.err != nil || !sameDomains(own, v.Restrictions) {
		chain.ForkSIB3V670(b).SysInfoType3V670ext.DomainSpecificAccessRestrictionParametersForPLMNOfMIB = writeDomains(v.Restrictions)
	}
	if trial.err != nil || !samePaging(own, v.Restrictions) {
		chain.ForkSIB3V830(b).SysInfoType3V830ext.PagingPermissionWithAccessControlParametersForPLMNOfMIB = c.writePaging("Restrictions.", v.Restrictions.Paging)
	}
	if unchanged, alike := compare(sameDomains); !unchanged {
		var shared *umts.DomainSpecificAccessRestrictionForSharedNetworkV670ext
		if !alike {
			list := chain.Fork(&chain.Fork(&shared).DomainSpecificAccessRestictionList)
			for i, slot := range domainSlots(list) {
				*slot = writeDomains(v.Operators[i])
			}
		} else if all := writeDomains(v.Operators[0]); all != nil {
			chain.Fork(&shared).DomainSpecificAccessRestictionParametersForAll = all
		}
		chain.ForkSIB3V670(b).SysInfoType3V670ext.DomainSpecificAccessRestictionForSharedNetwork = shared
	}
	if unchanged, alike := compare(samePaging); !unchanged {
		var shared *umts.PagingPermissionWithAccessControlForSharedNetwork
		if !alike {
			list := chain.Fork(&chain.Fork(&shared).PagingPermissionWithAccessControlList)
			for i, slot := range pagingSlots(list) {
				*slot = c.writePaging("Operators.", v.Operators[i].Paging)
			}
		} else if all := c.writePaging("Operators.", v.Operators[0].Paging); all != nil {
			chain.Fork(&shared).PagingPermissionWithAccessControlForAll = all
		}
		chain.ForkSIB3V830(b).SysInfoType3V830ext.PagingPermissionWithAccessControlParametersForSharedNetwork = shared
	}
}

func writeDomains(r Restrictions) *domainParams {
	if r.CS == nil && r.PS == nil {
		return nil
	}
	write := func(barred *Classes) (d umts.DomainSpecificAccessRestrictionV670ext) {
		switch {
		case barred == nil:
			chain.Fork(&d.Restriction)
		case *barred == 0:
			d.NoRestriction = true
		default:
			chain.Fork(&d.Restriction).DomainSpecficAccessClassBarredList = classList(*barred, everyClass)
		}
		return d
	}
	return &domainParams{CSDomainSpecificAccessRestriction: write(r.CS), PSDomainSpecificAccessRestriction: write(r.PS)}
}

func (c *conversion) writePaging(prefix string, p *PagingPermission) *pagingParams {
	if p == nil {
		return nil
	}
	out := new(pagingParams)
	setCode(c, prefix+"Paging.Response", pagingDomains, p.Response, &out.PagingResponseRestrictionIndicator)
	setCode(c, prefix+"Paging.Registration", pagingDomains[:3], p.Registration, &out.LocationRegistrationRestrictionIndicator)
	switch {
	case p.RegistrationClasses&Class10 != 0:
		c.fail(prefix+"Paging.RegistrationClasses", cellcodec.ErrRange, "the list has no entry for class 10")
	case p.RegistrationClasses == 0:
		out.LocationRegistration.NoRestriction = true
	default:
		out.LocationRegistration.Restriction = classList(p.RegistrationClasses, mobileClasses)
	}
	return out
}
