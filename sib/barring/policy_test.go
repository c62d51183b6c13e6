package barring_test

import (
	"encoding/hex"
	"math/rand/v2"
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const allKinds = barring.Registration | barring.Origination | barring.Reception

var layouts = []barring.Layout{barring.Standard, barring.ByKind, barring.ByDomain, barring.Independent}

func restrict(domain sib.Domain, kinds barring.Kind, classes sib.Classes) barring.Policy {
	return barring.Policy{}.Restrict(domain, kinds, classes)
}

// received returns the block that a mobile decodes when p is broadcast.
func received(p barring.Policy, l barring.Layout) *umts.SysInfoType3 {
	block := sib.NewUMTSSIB3()
	must(0, p.Apply(block, l))
	must(0, block.UnmarshalBinary(must(block.MarshalBinary())))
	return block
}

// withAddition returns a block that has this view, and these octets as its next extension.
func withAddition(view sib.UMTSSIB3, addition string) *umts.SysInfoType3 {
	block, data := sib.NewUMTSSIB3(), must(hex.DecodeString(addition))
	must(0, view.Apply(block))
	chain.ForkSIB3Vc50(block).NonCriticalExtensions = &asn1per.Placeholder{Rest: asn1per.BitString{Bytes: data, Len: 8 * len(data)}}
	return block
}

func TestAKindIsHeldBackOnlyIfRestrictedAndTheClassIsBarred(t *testing.T) {
	for _, l := range layouts {
		p, _, err := barring.PolicyFrom(received(restrict(sib.CS, barring.Registration, sib.Class3), l))
		require.NoError(t, err)
		for _, domain := range []sib.Domain{sib.CS, sib.PS} {
			for kind := barring.Registration; kind <= barring.Emergency; kind <<= 1 {
				for _, class := range []sib.Classes{sib.Class3, sib.Class4} {
					d := p.Check(request{Kind: kind, Domain: domain, Classes: class})
					assert.Equal(t, domain == sib.CS && kind == barring.Registration && class == sib.Class3, !d.Allowed, "%v: %v", l, d)
				}
			}
		}
	}
}

// The additions are worked out from the module: the marker, an extension bit, two
// bits of choice, and then the layout.
func TestLayoutsOnTheWire(t *testing.T) {
	for _, c := range []struct {
		layout   barring.Layout
		policy   barring.Policy
		view     sib.UMTSSIB3
		addition string
	}{
		// 0 00, 10 01 00
		{barring.ByKind, restrict(sib.CS, barring.Registration, sib.Class3).Restrict(sib.PS, barring.Origination, sib.Class3), sib.UMTSSIB3{BarredClasses: sib.Class3}, "ba121200"},
		// 0 00, 00 00 10
		{barring.ByKind, restrict(sib.CS, barring.Reception, sib.Class3), sib.UMTSSIB3{Restrictions: sib.Restrictions{CS: new(sib.Class3), PS: new(sib.Classes)}}, "ba120100"},
		// 0 01, 01, 1000000001000000 101
		{barring.ByDomain, restrict(sib.PS, barring.Registration|barring.Reception, sib.Class0|sib.Class9), sib.UMTSSIB3{}, "ba122c0205"},
		// 0 10, 00, 100: in force though neither domain has a restriction
		{barring.Independent, restrict(both, barring.Registration, sib.Class3), sib.UMTSSIB3{BarredClasses: sib.Class3}, "ba1244"},
		// 0 10, 10, 0001000000000000, 010
		{barring.Independent, restrict(sib.CS, barring.Origination, sib.Class3), sib.UMTSSIB3{}, "ba12508002"},
	} {
		want, got := withAddition(c.view, c.addition), sib.NewUMTSSIB3()
		require.NoError(t, c.policy.Apply(got, c.layout))
		assert.Equal(t, want, got, "%v", c.policy)
		policy, layout, err := barring.PolicyFrom(want)
		require.NoError(t, err)
		assert.Equal(t, c.policy, policy)
		assert.Equal(t, c.layout, layout)
	}
}

func TestStandardLayout(t *testing.T) {
	paging := func(response, registration sib.Domain, classes sib.Classes) sib.Restrictions {
		return sib.Restrictions{Paging: &sib.PagingPermission{Response: response, Registration: registration, RegistrationClasses: classes}}
	}
	for policy, want := range map[barring.Policy]sib.UMTSSIB3{
		{}:                                              {},
		restrict(both, allKinds, ordinary):              {BarredClasses: ordinary},
		restrict(both, allKinds, sib.Class10):           {BarredClasses: sib.Class10},
		restrict(sib.PS, allKinds, ordinary):            {Restrictions: sib.Restrictions{CS: new(sib.Classes), PS: new(ordinary)}},
		restrict(sib.CS, barring.Registration, 0x3):     {Restrictions: paging(both, sib.CS, 0x3)},
		restrict(sib.PS, barring.Registration, 0x3):     {Restrictions: paging(both, sib.PS, 0x3)},
		restrict(both, barring.Origination, sib.Class3): {BarredClasses: sib.Class3, Restrictions: paging(0, both, 0)},
	} {
		block := received(policy, barring.Standard)
		assert.Equal(t, want, must(sib.UMTSSIB3From(block)), "%v", policy)
		assert.Nil(t, chain.SIB3V900(block).Vc50NonCriticalExtension)
	}
}

func TestTheErrorSaysWhatWouldBeLost(t *testing.T) {
	two := restrict(sib.CS, barring.Registration, 0x3).Restrict(sib.CS, barring.Origination, sib.Class5)
	for _, c := range []struct {
		layout barring.Layout
		policy barring.Policy
		want   string
	}{
		{barring.Standard, restrict(sib.CS, barring.Reception, ordinary), "standard layout would also bar CS call origination, classes 0-9"},
		{barring.Standard, restrict(sib.CS, barring.Registration, sib.Class1).Restrict(sib.PS, barring.Registration, sib.Class2), "standard layout would also bar CS location registration, class 2; PS location registration, class 1"},
		{barring.ByKind, two, "by kind layout would also bar CS location registration, class 5; CS call origination, classes 0-1"},
		{barring.ByDomain, two, "by domain layout would also bar CS location registration, class 5; CS call origination, classes 0-1"},
		{barring.Independent, restrict(sib.CS, barring.Registration, sib.Class1).Restrict(sib.PS, barring.Reception, sib.Class1), "independent layout would also bar PS location registration, class 1; CS call reception, class 1"},
	} {
		block := sib.NewUMTSSIB3()
		err := c.policy.Apply(block, c.layout)
		assert.ErrorIs(t, err, barring.ErrLossy)
		assert.EqualError(t, err, "barring: Policy: the "+c.want)
		assert.Equal(t, sib.NewUMTSSIB3(), block)
	}
	assert.ErrorIs(t, two.Apply(sib.NewUMTSSIB3(), 4), cellcodec.ErrRange)
	assert.ErrorIs(t, two.Apply(nil, barring.Standard), cellcodec.ErrMissing)
}

// policies returns the 4096 policies over two classes.
func policies(a, b sib.Classes) (all []barring.Policy) {
	sets := [4]sib.Classes{0, a, b, a | b}
	for n := range 1 << 12 {
		var p barring.Policy
		for i := range 6 {
			p = p.Restrict(sib.CS<<(i/3), barring.Registration<<(i%3), sets[n>>(2*i)&3])
		}
		all = append(all, p)
	}
	return all
}

func TestEveryCoverSurvivesTheAir(t *testing.T) {
	for _, p := range append(policies(sib.Class3, sib.Class12), policies(sib.Class9, sib.Class10)...) {
		for _, l := range layouts {
			cover := p.Cover(l)
			for _, pair := range [][2]barring.Barred{{p.CS, cover.CS}, {p.PS, cover.PS}} {
				if a, b := pair[0], pair[1]; a.Registration&^b.Registration|a.Origination&^b.Origination|a.Reception&^b.Reception != 0 {
					t.Fatalf("%v: %v does not cover %v", l, cover, p)
				}
			}
			if err := p.Apply(sib.NewUMTSSIB3(), l); (err == nil) != (cover == p) {
				t.Fatalf("%v: %v gives %v", l, p, err)
			}
			if got, layout, err := barring.PolicyFrom(received(cover, l)); got != cover || layout != l || err != nil {
				t.Fatalf("%v: %v reads as %v, %v, %v", l, cover, got, layout, err)
			}
		}
	}
}

// Whatever any standard block says, Apply must find a way to say it too.
func TestStandardLayoutIsComplete(t *testing.T) {
	sets := []sib.Classes{0, sib.Class3, sib.Class12, sib.Class3 | sib.Class12}
	for n := range 4 * 4 * 4 * 4 * 3 {
		view := sib.UMTSSIB3{Restrictions: sib.Restrictions{CS: &sets[n&3], PS: new(sets[n>>2&3] | sib.Class10), Paging: &sib.PagingPermission{
			RegistrationClasses: sets[n>>4&3], Response: sib.Domain(n >> 6 & 3), Registration: sib.Domain(n>>8 + 1),
		}}}
		block := sib.NewUMTSSIB3()
		require.NoError(t, view.Apply(block))
		p, _, err := barring.PolicyFrom(block)
		require.NoError(t, err)
		require.Equal(t, p, p.Cover(barring.Standard))
	}
}

func TestApplyKeepsTheRestOfTheBlock(t *testing.T) {
	rng, policy := rand.New(rand.NewPCG(3, 4)), restrict(sib.CS, barring.Registration, ordinary)
	for range 100 {
		var block umts.SysInfoType3
		require.NoError(t, block.Sample(rng))
		if chain.SIB3Vc50(&block).NonCriticalExtensions != nil {
			continue
		}
		want, selection := must(sib.UMTSSIB3From(&block)), block.CellSelectReselectInfo
		for _, l := range append(layouts, barring.Standard) {
			require.NoError(t, policy.Apply(&block, l))
			got, layout, err := barring.PolicyFrom(&block)
			require.NoError(t, err)
			require.Equal(t, []any{policy, l}, []any{got, layout})
		}
		got := must(sib.UMTSSIB3From(&block))
		got.BarredClasses, got.Restrictions = want.BarredClasses, want.Restrictions
		require.Equal(t, want, got)
		require.Equal(t, selection, block.CellSelectReselectInfo)
	}
}

func TestOtherExtensions(t *testing.T) {
	view, standard := sib.UMTSSIB3{BarredClasses: sib.Class3}, restrict(both, allKinds, sib.Class3)
	for _, addition := range []string{"", "ba", "ba1344", "ba12800100"} { // the last is a later layout
		policy, layout, err := barring.PolicyFrom(withAddition(view, addition))
		assert.Equal(t, []any{standard, barring.Standard, nil}, []any{policy, layout, err}, addition)
	}
	_, _, err := barring.PolicyFrom(withAddition(view, "ba122c"))
	assert.ErrorIs(t, err, cellcodec.ErrTruncated)

	block := withAddition(view, "ba1344")
	assert.ErrorIs(t, barring.Policy{}.Apply(block, barring.ByKind), cellcodec.ErrInvalid)
	require.NoError(t, standard.Apply(block, barring.Standard))
	assert.Equal(t, withAddition(view, "ba1344"), block)
}

func TestLayoutsAreOptIn(t *testing.T) {
	policy := restrict(sib.CS, barring.Registration, ordinary)
	for _, c := range []struct {
		layout              barring.Layout
		registration, calls bool // for a mobile that skips the layout
	}{{barring.ByKind, false, false}, {barring.ByDomain, true, true}} {
		b := barring.Broadcast{Area: here, SIB3: must(received(policy, c.layout).MarshalBinary())}
		plain, aware := newMobile(barring.MobileConfig{}), newMobile(barring.MobileConfig{Layouts: true})
		must(plain.Read(start, b))
		must(aware.Read(start, b))
		assert.Equal(t, c.registration, plain.Check(sib.CS, barring.Registration).Allowed)
		assert.Equal(t, c.calls, plain.Check(sib.CS, barring.Origination).Allowed)
		assert.False(t, aware.Check(sib.CS, barring.Registration).Allowed)
		assert.True(t, aware.Check(sib.CS, barring.Origination).Allowed)
	}
}
