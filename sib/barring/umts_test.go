package barring_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/stretchr/testify/assert"
)

var (
	network    = identity.MustParsePLMN("001-01")
	compatriot = identity.MustParsePLMN("001-02")
	foreign    = identity.MustParsePLMN("999-99")
)

const (
	both     = sib.CS | sib.PS
	ordinary = sib.OrdinaryClasses
	everyone = ordinary | sib.SpecialClasses
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

type request = barring.Request

// checked fails unless a decision has this text, and its answer agrees with that.
func checked(t *testing.T, want string, d barring.Decision, name string) {
	t.Helper()
	assert.Equal(t, want, d.String(), name)
	assert.Equal(t, want[0] == 'a', d.Allowed, name)
}

func TestUMTSRules(t *testing.T) {
	type block = sib.UMTSSIB3
	call := func(classes sib.Classes) request {
		return request{Kind: barring.Origination, Domain: sib.CS, Classes: classes}
	}
	emergency := func(classes sib.Classes) request {
		return request{Kind: barring.Emergency, Domain: sib.CS, Classes: classes}
	}
	from := func(home identity.PLMN, r request) request { r.Home = home; return r }
	class3 := func(domain sib.Domain, kind barring.Kind) request {
		return request{Kind: kind, Domain: domain, Classes: sib.Class3}
	}
	paging := func(response, registration sib.Domain, classes sib.Classes) block {
		return block{BarredClasses: sib.Class3, Restrictions: sib.Restrictions{Paging: &sib.PagingPermission{Response: response, Registration: registration, RegistrationClasses: classes}}}
	}
	csOnly := block{Restrictions: sib.Restrictions{CS: new(ordinary)}}
	member := call(sib.Class3)
	member.CSGMember = true

	for _, c := range []struct {
		name string
		sib3 block
		r    request
		want string
	}{
		{"open", block{}, call(sib.Class3), "allowed: CS call origination, not restricted"},
		{"barred", block{Barred: true, BarredFor: 40 * time.Second}, emergency(everyone), "barred: CS emergency call, cell barred, wait 40s"},
		{"reserved", block{Reserved: true}, call(sib.Class3 | sib.Class12), "barred: CS call origination, cell reserved"},
		{"reserved, 11", block{Reserved: true}, call(sib.Class11), "allowed: CS call origination, not restricted"},
		{"reserved, 15", block{Reserved: true}, call(sib.Class15), "allowed: CS call origination, not restricted"},
		{"reserved, 15 away", block{Reserved: true}, from(compatriot, call(sib.Class3|sib.Class15)), "barred: CS call origination, cell reserved"},
		{"reserved for later", block{ReservedExtension: true}, call(everyone), "barred: CS call origination, cell reserved"},
		{"CSG", block{CSG: true, ReservedExtension: true}, call(sib.Class3), "barred: CS call origination, not a CSG member"},
		{"CSG member", block{CSG: true, ReservedExtension: true}, member, "allowed: CS call origination, not restricted"},
		{"CSG emergency", block{CSG: true}, emergency(sib.Class3), "allowed: CS emergency call, not restricted"},

		{"own class barred", block{BarredClasses: sib.Class3}, call(sib.Class3), "barred: CS call origination, class 3"},
		{"other class barred", block{BarredClasses: sib.Class4}, call(sib.Class3), "allowed: CS call origination, class 3"},
		{"one of two barred", block{BarredClasses: ordinary}, call(sib.Class3 | sib.Class12), "allowed: CS call origination, class 12"},
		{"special barred", block{BarredClasses: sib.Class12}, call(sib.Class3 | sib.Class12), "allowed: CS call origination, class 3"},
		{"both barred", block{BarredClasses: everyone}, call(sib.Class3 | sib.Class12), "barred: CS call origination, classes 3,12"},
		{"class 10 is nobody's", block{BarredClasses: ordinary}, call(sib.Class3 | sib.Class10), "barred: CS call origination, class 3"},
		{"class 10 bars no call", block{BarredClasses: sib.Class10}, call(sib.Class3), "allowed: CS call origination, not restricted"},
		{"no USIM", block{}, call(0), "barred: CS call origination, no access class"},
		{"at home", block{BarredClasses: ordinary}, from(network, call(everyone)), "allowed: CS call origination, classes 11-15"},
		{"in the home country", block{BarredClasses: ordinary}, from(compatriot, call(everyone)), "allowed: CS call origination, classes 12-14"},
		{"abroad", block{BarredClasses: ordinary}, from(foreign, call(everyone)), "barred: CS call origination, classes 0-9"},
		{"an LTE kind", block{BarredClasses: ordinary}, class3(sib.CS, barring.SMS), "barred: CS SMS, class 3"},

		{"emergency, 10 open", block{BarredClasses: everyone}, emergency(sib.Class3), "allowed: CS emergency call, not restricted"},
		{"emergency, 10 barred", block{BarredClasses: sib.Class10}, emergency(sib.Class3), "barred: CS emergency call, class 10"},
		{"emergency, no USIM", block{BarredClasses: ordinary}, emergency(0), "allowed: CS emergency call, not restricted"},
		{"emergency, no USIM, 10 barred", block{BarredClasses: sib.Class10}, emergency(0), "barred: CS emergency call, class 10"},
		{"emergency, special open", block{BarredClasses: sib.Class10 | sib.Class3}, emergency(sib.Class3 | sib.Class14), "allowed: CS emergency call, class 14"},
		{"emergency, special barred", block{BarredClasses: sib.Class10 | sib.Class14}, emergency(sib.Class3 | sib.Class14), "barred: CS emergency call, classes 10,14"},
		{"emergency, special abroad", block{BarredClasses: sib.Class10}, from(foreign, emergency(sib.Class3|sib.Class14)), "barred: CS emergency call, class 10"},

		{"CS list", csOnly, class3(sib.CS, barring.Registration), "barred: CS location registration, class 3"},
		{"CS list, PS", csOnly, class3(sib.PS, barring.Registration), "allowed: PS location registration, not restricted"},
		{"CS list, both", csOnly, class3(both, barring.Reception), "barred: CS call reception, class 3"},
		{"PS list, neither", block{Restrictions: sib.Restrictions{PS: new(ordinary)}}, class3(0, barring.Reception), "barred: PS call reception, class 3"},
		{"cell list, both", block{BarredClasses: ordinary}, class3(both, barring.Reception), "barred: CS+PS call reception, class 3"},
		{"a list replaces the cell's", block{BarredClasses: sib.Class3, Restrictions: sib.Restrictions{CS: new(sib.Class4)}}, call(sib.Class3), "allowed: CS call origination, class 3"},
		{"no restriction", block{BarredClasses: sib.Class3, Restrictions: sib.Restrictions{CS: new(sib.Classes)}}, call(sib.Class3), "allowed: CS call origination, not restricted"},
		{"restriction without a list", block{BarredClasses: sib.Class3, Restrictions: sib.Restrictions{PS: new(sib.Classes)}}, call(sib.Class3), "barred: CS call origination, class 3"},

		{"paging permitted", paging(0, both, 0), class3(both, barring.Reception), "allowed: CS+PS call reception, not restricted"},
		{"paging restricted", paging(sib.PS, both, 0), class3(both, barring.Reception), "barred: PS call reception, class 3"},
		{"paging permission leaves calls", paging(0, both, 0), call(sib.Class3), "barred: CS call origination, class 3"},
		{"registration permitted", paging(both, both, 0), class3(both, barring.Registration), "allowed: CS+PS location registration, not restricted"},
		{"registration list", paging(both, sib.CS, sib.Class4), class3(sib.CS, barring.Registration), "allowed: CS location registration, class 3"},
		{"registration, other domain", paging(both, sib.CS, sib.Class4), class3(sib.PS, barring.Registration), "barred: PS location registration, class 3"},

		{"no kind", block{}, class3(sib.CS, 0), "cannot say: CS invalid request"},
		{"two kinds", block{}, class3(0, barring.Origination|barring.Reception), "cannot say: call origination and call reception, invalid request"},
		{"unknown kind", block{}, class3(0, 256), "cannot say: Kind(256), invalid request"},
		{"unknown domain", block{}, class3(4, barring.SMS), "cannot say: Domain(4) SMS, invalid request"},
	} {
		// Each block goes over the air, so that the rule is tested from the bits on.
		sent, cell := sib.NewUMTSSIB3(), sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: network}}
		assert.NoError(t, c.sib3.Apply(sent))
		assert.NoError(t, sent.UnmarshalBinary(must(sent.MarshalBinary())))
		assert.NoError(t, cell.Add(sent))
		checked(t, c.want, barring.CheckUMTS(&cell, c.r), c.name)
	}
}

func TestUMTSSharingOperators(t *testing.T) {
	cell := sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: network}, SIB3: &sib.UMTSSIB3{Restrictions: sib.Restrictions{CS: new(sib.Class0)}}}
	for i, text := range []string{"001-11", "001-12", "001-13", "001-14", "001-15"} {
		cell.MIB.Operators = append(cell.MIB.Operators, identity.MustParsePLMN(text))
		cell.SIB3.Operators[i] = sib.Restrictions{
			CS:     new(sib.Class1 << i),
			Paging: &sib.PagingPermission{Registration: sib.CS, RegistrationClasses: sib.Class9 >> i},
		}
	}
	barred := func(plmn identity.PLMN, kind barring.Kind) (set sib.Classes) {
		for class := sib.Class0; class <= sib.Class9; class <<= 1 {
			if !barring.CheckUMTS(&cell, request{Kind: kind, Domain: sib.CS, Classes: class, PLMN: plmn}).Allowed {
				set |= class
			}
		}
		return set
	}
	for i, plmn := range cell.MIB.Operators {
		assert.Equal(t, sib.Class1<<i, barred(plmn, barring.Origination))
		assert.Equal(t, sib.Class9>>i, barred(plmn, barring.Registration))
	}
	assert.Equal(t, sib.Class0, barred(network, barring.Origination))
	assert.Equal(t, sib.Class0, barred(identity.PLMN{}, barring.Origination))
	assert.Equal(t, barring.WrongPLMN, barring.CheckUMTS(&cell, request{Kind: barring.Origination, PLMN: foreign}).Reason)
	assert.Zero(t, barred(foreign, barring.Emergency))

	cell.MIB.OperatorsOnly = true
	assert.Equal(t, ordinary, barred(network, barring.Origination))
	assert.Equal(t, sib.Class1, barred(identity.PLMN{}, barring.Origination))
}

func TestUMTSMissingBlocks(t *testing.T) {
	r := request{Kind: barring.Origination, Classes: sib.Class3}
	assert.Equal(t, barring.BlockMissing, barring.CheckUMTS(nil, r).Reason)
	assert.Equal(t, barring.BlockMissing, barring.CheckUMTS(&sib.UMTSCell{}, r).Reason)
	cell := &sib.UMTSCell{SIB3: &sib.UMTSSIB3{}}
	assert.True(t, barring.CheckUMTS(cell, r).Allowed)
	r.Home = foreign
	assert.Equal(t, barring.BlockMissing, barring.CheckUMTS(cell, r).Reason)
	assert.Equal(t, barring.BadRequest, barring.Policy{}.Check(r).Reason)
}

func TestDecisionsDoNotAllocate(t *testing.T) {
	throttle := &sib.Throttle{Percent: 50, Time: 4 * time.Second}
	lte := lteCell(sib.Barring{Emergency: true, Signalling: throttle, Data: throttle, Voice: throttle})
	umts := &sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: network, Operators: []identity.PLMN{compatriot}}, SIB3: &sib.UMTSSIB3{BarredClasses: sib.Class10 | sib.Class3}}
	policy := barring.Policy{}.Restrict(sib.CS, barring.Registration, ordinary)
	mobile, rng := newMobile(barring.MobileConfig{}), rand.New(rand.NewPCG(1, 1))
	must(mobile.Read(start, air(there, policy)))
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		for kind := barring.Registration; kind <= barring.SMS; kind <<= 1 {
			for _, plmn := range [...]identity.PLMN{network, compatriot, foreign} {
				r := request{Kind: kind, Classes: sib.Class3 | sib.Class11, PLMN: plmn, Home: network}
				barring.CheckLTE(lte, r, rng)
				barring.CheckUMTS(umts, r)
				policy.Check(r)
				mobile.Check(sib.CS, kind)
			}
		}
	}))
}
