package barring

import (
	"math/bits"

	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

// Layout is a way of writing a [Policy] in a UMTS SIB3.
type Layout uint8

// The layouts. All but Standard are non-standard: they add a
// [proposal.KindRestriction] to the block, which other mobiles skip.
const (
	// Standard uses the cell's list, domain-specific restriction and paging
	// permission.
	Standard Layout = iota
	// ByKind has a CS flag and a PS flag for each kind. The classes are those of the
	// block's own lists, so a mobile that skips the flags holds back every kind.
	ByKind
	// ByDomain has a class list and a flag for each kind, for CS and for PS. They bar
	// in addition to the block's own lists, and only for a mobile that reads them.
	ByDomain
	// Independent has a flag for each kind, which holds in both domains. The classes
	// are those of the CS or PS list beside the flags, or else of the cell's list.
	Independent
)

var layoutNames = tlv.Names{"standard", "by kind", "by domain", "independent"}

// String returns the layout in words.
func (l Layout) String() string { return tlv.Name(layoutNames, l) }

// Cover returns a policy that the layout can say, and that bars all that p does. It
// is p if the layout can say p.
func (p Policy) Cover(l Layout) Policy { return p.layOut(l).policy() }

// laidOut is the part of a SIB3 that a policy is written in.
type laidOut struct {
	cell         sib.Classes
	restrictions sib.Restrictions
	addition     proposal.RestrictionLayout // zero in the standard layout
}

// layOut writes p, and bars more where the layout cannot say just that.
func (p Policy) layOut(l Layout) (out laidOut) {
	p = p.normal()
	switch l {
	case ByKind:
		out.setLists(p.CS.classes(), p.PS.classes())
		flags := func(kind Kind) proposal.DomainFlags {
			return proposal.DomainFlags{Cs: p.CS.kinds()&kind != 0, Ps: p.PS.kinds()&kind != 0}
		}
		out.addition.ByKind = &proposal.RestrictionByKind{Registration: flags(Registration), Origination: flags(Origination), Reception: flags(Reception)}
	case ByDomain:
		// What is barred from every kind goes in the block's own lists.
		split := func(b Barred) (sib.Classes, *proposal.DomainRestriction) {
			all := b.Origination & (b.Registration&b.Reception | sib.Class10)
			if b = b.without(Barred{all, all, all}); b == (Barred{}) {
				return all, nil
			}
			return all, &proposal.DomainRestriction{Classes: wireClasses(b.classes()), Kinds: wireKinds(b.kinds())}
		}
		cs, csRest := split(p.CS)
		ps, psRest := split(p.PS)
		out.setLists(cs, ps)
		out.addition.ByDomain = &proposal.RestrictionByDomain{Cs: csRest, Ps: psRest}
	case Independent:
		out.cell = p.CS.classes() & p.PS.classes()
		own := func(b Barred) *proposal.BarredClasses {
			if b.classes() == out.cell {
				return nil
			}
			return new(wireClasses(b.classes()))
		}
		out.addition.Independent = &proposal.IndependentRestriction{Cs: own(p.CS), Ps: own(p.PS), Kinds: wireKinds(p.CS.kinds() | p.PS.kinds())}
	default:
		out.setStandard(p)
	}
	return out
}

// setLists gives each domain its list. The cell's list, which is all that a mobile
// before Release 6 reads, gets the classes that both have.
func (o *laidOut) setLists(cs, ps sib.Classes) {
	if o.cell = cs & ps; cs != ps {
		o.restrictions.CS, o.restrictions.PS = &cs, &ps
	}
}

func (o *laidOut) setStandard(p Policy) {
	// A domain's list bars origination, and reception too or not at all.
	cs, ps := p.CS.Origination|p.CS.Reception, p.PS.Origination|p.PS.Reception
	o.setLists(cs, ps)
	cs, ps = cs&^sib.Class10, ps&^sib.Class10

	paging := sib.PagingPermission{Registration: both, RegistrationClasses: p.CS.Registration | p.PS.Registration}
	if p.CS.Reception != 0 || cs == 0 {
		paging.Response |= sib.CS
	}
	if p.PS.Reception != 0 || ps == 0 {
		paging.Response |= sib.PS
	}
	// There is one more list, for registration in one domain or in both.
	switch {
	case p.CS.Registration == cs && p.PS.Registration == ps && paging.Response == both:
		return
	case p.CS.Registration == p.PS.Registration:
	case p.PS.Registration == ps:
		paging.Registration, paging.RegistrationClasses = sib.CS, p.CS.Registration
	case p.CS.Registration == cs:
		paging.Registration, paging.RegistrationClasses = sib.PS, p.PS.Registration
	}
	o.restrictions.Paging = &paging
}

// policy returns what a mobile that knows the layouts reads.
func (o laidOut) policy() Policy {
	p := standardPolicy(o.cell, &o.restrictions)
	// only bars a list from the flagged kinds. Class 10 needs no flag.
	only := func(kinds Kind, list sib.Classes) Barred {
		return Barred{Origination: list & sib.Class10}.with(kinds, list)
	}
	switch a := o.addition; {
	case a.ByKind != nil:
		cs := readKinds(proposal.KindFlags{Registration: a.ByKind.Registration.Cs, Origination: a.ByKind.Origination.Cs, Reception: a.ByKind.Reception.Cs})
		ps := readKinds(proposal.KindFlags{Registration: a.ByKind.Registration.Ps, Origination: a.ByKind.Origination.Ps, Reception: a.ByKind.Reception.Ps})
		return Policy{only(cs, p.CS.Origination), only(ps, p.PS.Origination)}
	case a.ByDomain != nil:
		if r := a.ByDomain.Cs; r != nil {
			p.CS = p.CS.with(readKinds(r.Kinds), readClasses(r.Classes))
		}
		if r := a.ByDomain.Ps; r != nil {
			p.PS = p.PS.with(readKinds(r.Kinds), readClasses(r.Classes))
		}
	case a.Independent != nil:
		in := func(own *proposal.BarredClasses) Barred {
			if own != nil {
				return only(readKinds(a.Independent.Kinds), readClasses(*own))
			}
			return only(readKinds(a.Independent.Kinds), o.cell)
		}
		return Policy{in(a.Independent.Cs), in(a.Independent.Ps)}
	}
	return p
}

// On the wire class 0 is the top bit.
func wireClasses(c sib.Classes) proposal.BarredClasses {
	return proposal.BarredClasses(bits.Reverse16(uint16(c)))
}

func readClasses(c proposal.BarredClasses) sib.Classes { return sib.Classes(bits.Reverse16(uint16(c))) }

func wireKinds(k Kind) proposal.KindFlags {
	return proposal.KindFlags{Registration: k&Registration != 0, Origination: k&Origination != 0, Reception: k&Reception != 0}
}

func readKinds(f proposal.KindFlags) (k Kind) {
	if f.Registration {
		k |= Registration
	}
	if f.Origination {
		k |= Origination
	}
	if f.Reception {
		k |= Reception
	}
	return k
}
