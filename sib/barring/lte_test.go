package barring_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/stretchr/testify/assert"
)

// draws gives its numbers in turn, and panics when there are none left.
type draws []float64

func (d *draws) Float64() float64 {
	v := (*d)[0]
	*d = (*d)[1:]
	return v
}

func lteCell(common sib.Barring) *sib.LTECell {
	return &sib.LTECell{SIB1: &sib.SIB1{PLMNs: []sib.CellPLMN{{PLMN: network}, {PLMN: compatriot}}}, SIB2: &sib.SIB2{Common: common}}
}

func TestLTEBarring(t *testing.T) {
	type b = sib.Barring
	half := &sib.Throttle{Percent: 50, Time: 8 * time.Second, Special: sib.Class12}
	most := &sib.Throttle{Percent: 95, Time: 4 * time.Second}
	shut := &sib.Throttle{Time: 512 * time.Second, Special: sib.SpecialClasses}
	for _, c := range []struct {
		name    string
		barring b
		kind    barring.Kind
		special sib.Classes
		draws   draws
		want    string
	}{
		{"open", b{}, barring.Origination, 0, nil, "allowed: call origination, not restricted"},
		{"below the factor", b{Data: half}, barring.Origination, 0, draws{0.499}, "allowed: call origination, 50% pass"},
		{"at the factor", b{Data: half}, barring.Origination, 0, draws{0.5, 0}, "barred: call origination, 50% pass, wait 5.6s"},
		{"a long wait", b{Data: half}, barring.Origination, 0, draws{0.9, 0.75}, "barred: call origination, 50% pass, wait 9.2s"},
		{"factor 0", b{Data: shut}, barring.Origination, 0, draws{0, 0.5}, "barred: call origination, 0% pass, wait 8m32s"},
		{"special, bit 0", b{Data: half}, barring.Origination, sib.Class11 | sib.Class12, nil, "allowed: call origination, class 11"},
		{"special, bit 1", b{Data: half}, barring.Origination, sib.Class12, draws{0.1}, "allowed: call origination, 50% pass"},
		{"signalling", b{Signalling: half, Data: shut}, barring.Registration, 0, draws{0.1}, "allowed: location registration, 50% pass"},
		{"signalling is not data", b{Signalling: shut}, barring.Origination, 0, nil, "allowed: call origination, not restricted"},
		{"reception", b{Signalling: shut, Data: shut, Emergency: true}, barring.Reception, 0, nil, "allowed: call reception, not restricted"},

		{"emergency", b{Data: shut}, barring.Emergency, 0, nil, "allowed: emergency call, not restricted"},
		{"emergency barred", b{Emergency: true}, barring.Emergency, 0, nil, "barred: emergency call, class 10"},
		{"emergency, special", b{Emergency: true}, barring.Emergency, sib.Class12, nil, "allowed: emergency call, class 12"},
		{"emergency, special bit 1", b{Emergency: true, Data: half}, barring.Emergency, sib.Class12, nil, "barred: emergency call, classes 10,12"},

		{"fallback", b{CSFallback: most, Data: shut}, barring.CSFallback, 0, draws{0.9}, "allowed: CS fallback, 95% pass"},
		{"fallback as data", b{Data: half}, barring.CSFallback, 0, draws{0.9, 0.5}, "barred: CS fallback, 50% pass, wait 8s"},
		{"voice", b{Voice: half, Video: most, Data: most}, barring.MMTELVoice, 0, draws{0.6, 0.5}, "barred: MMTEL voice, 50% pass, wait 8s"},
		{"voice, then data", b{Voice: most, Data: half, SkipVideo: true}, barring.MMTELVoice, 0, draws{0.6, 0.6, 0.5}, "barred: MMTEL voice, 50% pass, wait 8s"},
		{"voice skips data", b{Voice: most, Data: shut, SkipVoice: true}, barring.MMTELVoice, 0, draws{0.6}, "allowed: MMTEL voice, 95% pass"},
		{"video", b{Video: half, SkipVideo: true}, barring.MMTELVideo, 0, draws{0.6, 0.5}, "barred: MMTEL video, 50% pass, wait 8s"},
		{"video skips data", b{Data: shut, SkipVideo: true}, barring.MMTELVideo, 0, nil, "allowed: MMTEL video, exempt"},
		{"SMS", b{Data: half}, barring.SMS, 0, draws{0.1}, "allowed: SMS, 50% pass"},
		{"SMS skips data", b{Data: shut, SkipSMS: true}, barring.SMS, 0, nil, "allowed: SMS, exempt"},
	} {
		checked(t, c.want, barring.CheckLTE(lteCell(c.barring), request{Kind: c.kind, Classes: sib.Class3 | c.special}, &c.draws), c.name)
		assert.Empty(t, c.draws, c.name)
	}
	abroad := request{Kind: barring.Origination, Classes: everyone, Home: foreign}
	checked(t, "barred: call origination, 95% pass, wait 4s", barring.CheckLTE(lteCell(b{Data: most}), abroad, nil), "abroad, with no draw")
}

func TestLTECellStatus(t *testing.T) {
	barred := func(c *sib.LTECell) { c.SIB1.Barred, c.SIB2 = true, nil }
	reserved := func(c *sib.LTECell) { c.SIB1.PLMNs[1].Reserved = true }
	csg := func(c *sib.LTECell) { c.SIB1.CSG = true }
	open := func(*sib.LTECell) {}
	for _, c := range []struct {
		change func(*sib.LTECell)
		r      request
		want   barring.Reason
	}{
		{barred, request{Kind: barring.Emergency, Classes: everyone}, barring.CellBarred},
		{reserved, request{Kind: barring.Reception}, barring.NotRestricted},
		{reserved, request{Kind: barring.Reception, PLMN: compatriot, Classes: sib.Class12}, barring.CellReserved},
		{reserved, request{Kind: barring.Reception, PLMN: compatriot, Classes: sib.Class11}, barring.NotRestricted},
		{reserved, request{Kind: barring.Reception, PLMN: compatriot, Classes: sib.Class11, Home: network}, barring.CellReserved},
		{csg, request{Kind: barring.Reception}, barring.NotCSGMember},
		{csg, request{Kind: barring.Reception, CSGMember: true}, barring.NotRestricted},
		{csg, request{Kind: barring.Emergency}, barring.NotRestricted},
		{func(c *sib.LTECell) { c.SIB1.CSGID = new(uint32(1)) }, request{Kind: barring.Reception}, barring.NotRestricted},
		{open, request{Kind: barring.Origination, PLMN: foreign}, barring.WrongPLMN},
		{open, request{Kind: barring.Emergency, PLMN: foreign}, barring.NotRestricted},
		{open, request{}, barring.BadRequest},
		{func(c *sib.LTECell) { c.SIB1 = nil }, request{Kind: barring.Reception}, barring.BlockMissing},
		{func(c *sib.LTECell) { c.SIB1.PLMNs = nil }, request{Kind: barring.Reception}, barring.BlockMissing},
		{func(c *sib.LTECell) { c.SIB2 = nil }, request{Kind: barring.Origination}, barring.BlockMissing},
	} {
		cell := lteCell(sib.Barring{})
		c.change(cell)
		d := barring.CheckLTE(cell, c.r, nil)
		assert.Equal(t, barring.Decision{Allowed: c.want == barring.NotRestricted, Reason: c.want, Kind: c.r.Kind}, d, "%+v", c.r)
	}
}

func TestLTEPerPLMNReplacesCommon(t *testing.T) {
	shut := &sib.Throttle{Time: 4 * time.Second}
	cell := lteCell(sib.Barring{Data: shut})
	cell.SIB1.Tenants = []sib.Tenant{{PLMNs: []sib.CellPLMN{{PLMN: foreign}}}}
	cell.SIB2.PerPLMN = []sib.PLMNBarring{{Index: 3}, {Index: 2, Barring: sib.Barring{Signalling: shut}}}
	for r, want := range map[request]bool{
		{Kind: barring.Origination, PLMN: network}:     false,
		{Kind: barring.Registration, PLMN: network}:    true,
		{Kind: barring.Origination, PLMN: compatriot}:  true,
		{Kind: barring.Registration, PLMN: compatriot}: false,
		{Kind: barring.Origination, PLMN: foreign}:     true,
	} {
		assert.Equal(t, want, barring.CheckLTE(cell, r, nil).Allowed, "%+v", r)
	}
}

func TestLTEShareAndMeanWait(t *testing.T) {
	cell, rng := lteCell(sib.Barring{Data: &sib.Throttle{Percent: 30, Time: 16 * time.Second}}), rand.New(rand.NewPCG(1, 2))
	var failed, waited float64
	for range 20000 {
		if d := barring.CheckLTE(cell, request{Kind: barring.Origination}, rng); !d.Allowed {
			failed, waited = failed+1, waited+d.Wait.Seconds()
			assert.InDelta(t, 16, d.Wait.Seconds(), 4.8)
		}
	}
	assert.InDelta(t, 0.7, failed/20000, 0.01)
	assert.InDelta(t, 16, waited/failed, 0.1)
}
