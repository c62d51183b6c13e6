package barring

import (
	"strings"

	"github.com/cellcodec/cellcodec/sib"
)

// Policy says, for each domain and each kind of processing, which classes are held
// back. The zero value bars nothing.
type Policy struct {
	CS, PS Barred
}

// Barred has the classes that are held back from each kind in one domain. Class 10
// in Origination bars emergency calls; in the other two it is ignored.
type Barred struct {
	Registration, Origination, Reception sib.Classes
}

// Restrict returns p with these classes also barred from these kinds in these
// domains. Kinds other than Registration, Origination and Reception are ignored.
func (p Policy) Restrict(domains sib.Domain, kinds Kind, classes sib.Classes) Policy {
	if domains&sib.CS != 0 {
		p.CS = p.CS.with(kinds, classes)
	}
	if domains&sib.PS != 0 {
		p.PS = p.PS.with(kinds, classes)
	}
	return p
}

// Check decides on an attempt by the policy alone, and allocates nothing. A policy
// knows no cell, so the request's PLMN is needed if it has a home.
func (p Policy) Check(r Request) Decision {
	d, valid := r.umtsDecision()
	switch {
	case !valid:
		return d
	case r.roams() && r.PLMN == noPLMN:
		return d.because(BadRequest)
	}
	return d.byPolicy(&p, r.classesIn(r.PLMN))
}

// String returns a form such as "CS location registration, classes 0-9", with a
// semicolon between restrictions, or "nothing".
func (p Policy) String() string {
	p = p.normal()
	var parts []string
	for kind := Registration; kind <= Reception; kind <<= 1 {
		add := func(domain sib.Domain, classes sib.Classes) {
			if classes != 0 {
				parts = append(parts, domain.String()+" "+kind.String()+", "+classWords(classes))
			}
		}
		if cs, ps := p.CS.barred(kind), p.PS.barred(kind); cs == ps {
			add(both, cs)
		} else {
			add(sib.CS, cs)
			add(sib.PS, ps)
		}
	}
	if parts == nil {
		return "nothing"
	}
	return strings.Join(parts, "; ")
}

func (p Policy) normal() Policy { return Policy{p.CS.normal(), p.PS.normal()} }

func (p Policy) without(q Policy) Policy { return Policy{p.CS.without(q.CS), p.PS.without(q.PS)} }

func (b Barred) normal() Barred {
	return b.without(Barred{Registration: sib.Class10, Reception: sib.Class10})
}

func (b Barred) without(c Barred) Barred {
	return Barred{b.Registration &^ c.Registration, b.Origination &^ c.Origination, b.Reception &^ c.Reception}
}

func (b Barred) with(kinds Kind, classes sib.Classes) Barred {
	if kinds&Registration != 0 {
		b.Registration |= classes
	}
	if kinds&Origination != 0 {
		b.Origination |= classes
	}
	if kinds&Reception != 0 {
		b.Reception |= classes
	}
	return b.normal()
}

func (b Barred) barred(kind Kind) sib.Classes {
	switch kind {
	case Registration:
		return b.Registration
	case Reception:
		return b.Reception
	}
	return b.Origination
}

// classes returns those that are barred from any kind.
func (b Barred) classes() sib.Classes { return b.Registration | b.Origination | b.Reception }

// kinds returns those that any mobile's class is barred from.
func (b Barred) kinds() (kinds Kind) {
	for kind := Registration; kind <= Reception; kind <<= 1 {
		if b.barred(kind)&^sib.Class10 != 0 {
			kinds |= kind
		}
	}
	return kinds
}
