package barring_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type (
	plmns  = []identity.PLMN
	fields = map[string]string
)

var third = identity.MustParsePLMN("001-03")

// shown checks what Wireshark reads in each message.
func shown(t *testing.T, dissector string, messages [][]byte, wants ...fields) {
	t.Run("tshark", func(t *testing.T) {
		for i, frame := range tshark.Run(t, tshark.Config{Dissector: dissector, Fields: tshark.Names(wants...)}, messages...) {
			frame.Check(t, wants[i])
		}
	})
}

// decide checks a decision, that it uses just these draws, and that it allocates nothing.
func decide(t *testing.T, name, want string, given draws, check func(barring.Rand) barring.Decision) {
	t.Helper()
	left := new(given)
	checked(t, want, check(left), name)
	assert.Empty(t, *left, name)
	assert.Zero(t, testing.AllocsPerRun(1, func() { *left = given; check(left) }), name)
}

// broadcast applies a view to a block, and returns the message that carries it.
func broadcast[B any, P interface {
	*B
	cellcodec.Root
}](apply func(*B) error, block P) []byte {
	return must(must(sib.NewMessage(must(block, apply(block)))).MarshalBinary())
}

// sharedCell returns an LTE cell of three networks that has read a message.
func sharedCell(t *testing.T, message []byte) *sib.LTECell {
	cell := lteCell(sib.Barring{})
	cell.SIB1.PLMNs = append(cell.SIB1.PLMNs, sib.CellPLMN{PLMN: third})
	require.NoError(t, cell.Read(message))
	return cell
}

func meter(kind barring.Kind, classes sib.Classes, plmn, home identity.PLMN, preferred ...identity.PLMN) request {
	return request{Kind: kind, Classes: classes, PLMN: plmn, Home: home, USIM: &barring.USIM{DelayTolerant: true, Preferred: preferred}}
}

func TestEquivalentHomes(t *testing.T) {
	policy := barring.Policy{}.Restrict(both, barring.Origination, ordinary)
	for plmn, want := range map[identity.PLMN]string{
		compatriot: "allowed: call origination, classes 11-12,15",
		foreign:    "allowed: call origination, classes 11,15",
		network:    "allowed: call origination, class 12", // the list leaves it out
	} {
		r := request{Kind: barring.Origination, Classes: sib.Class3 | sib.Class11 | sib.Class12 | sib.Class15, PLMN: plmn, Home: network}
		r.USIM = &barring.USIM{EquivalentHomes: plmns{compatriot, foreign}}
		checked(t, want, policy.Check(r), plmn.String())
	}
	m := newMobile(barring.MobileConfig{Classes: sib.Class3 | sib.Class11, Home: foreign, EquivalentHomes: plmns{foreign, network}})
	must(m.Read(start, air(here, policy)))
	checked(t, "allowed: CS call origination, class 11", m.Check(sib.CS, barring.Origination), "")
}

func TestUndecided(t *testing.T) {
	call := request{Kind: barring.Origination}
	for _, d := range []barring.Decision{
		barring.CheckLTE(nil, call, nil), barring.CheckUMTS(nil, call), barring.CheckNR(nil, call, nil), barring.CheckNR(new(sib.NRCell), call, nil),
		barring.CheckLTE(lteCell(sib.Barring{}), request{Kind: barring.Origination, ACDC: 18}, nil), barring.Policy{}.Check(request{}),
	} {
		assert.True(t, d.Undecided(), d)
	}
	assert.False(t, barring.Policy{}.Check(call).Undecided(), "it is barred, for it has no class")
}

// The rows follow TS 22.011 4.3.4.1, and the exceptions of TS 24.301 annex D.
func TestLTEExtendedAccessBarring(t *testing.T) {
	some := sib.Class0 | sib.Class3
	on := func(v sib.SIB14) []byte { return broadcast(v.Apply, new(lte.SystemInformationBlockType14R11)) }
	all := on(sib.SIB14{Common: sib.EAB{Category: sib.EABAll, Classes: some}})
	each := on(sib.SIB14{PerPLMN: []sib.EAB{{Category: sib.EABRoaming, Classes: some}, {}, {Category: sib.EABNotPreferred, Classes: sib.Class3 | sib.Class9}}})
	shown(t, "lte-rrc.bcch.dl.sch", [][]byte{all, each},
		fields{"lte-rrc.eab_Param_r11": "0", "lte-rrc.eab_Category_r11": "0", "lte-rrc.eab_BarringBitmap_r11": "9000"},
		fields{"lte-rrc.eab_PerPLMN_List_r11": "3", "lte-rrc.eab_Category_r11": "1,2", "lte-rrc.eab_BarringBitmap_r11": "9000,1040"})

	const call, barred, open = barring.Origination, "barred: call origination, extended access barring of class 3", "allowed: call origination, not restricted"
	equivalent := meter(call, sib.Class3, network, foreign)
	equivalent.USIM.EquivalentHomes = plmns{foreign, network}
	leftOut := meter(call, sib.Class3, network, network)
	leftOut.USIM.EquivalentHomes = plmns{foreign}
	for _, c := range []struct {
		name  string
		sib14 []byte
		r     request
		want  string
	}{
		{"no parameters", on(sib.SIB14{}), meter(call, sib.Class3, network, network), open},
		{"a, bit set", all, meter(call, sib.Class3, network, network), barred},
		{"a, bit clear", all, meter(call, sib.Class4, network, network), open},
		{"not configured", all, request{Kind: call, Classes: sib.Class3}, open},
		{"signalling", all, meter(barring.Registration, sib.Class0, network, network), "barred: location registration, extended access barring of class 0"},
		{"paging", all, meter(barring.Reception, sib.Class3, network, network), "allowed: call reception, not restricted"},
		{"emergency", all, meter(barring.Emergency, sib.Class3, network, network), "allowed: emergency call, not restricted"},
		{"special class", all, meter(call, sib.Class3|sib.Class13, network, network), open},
		{"special class abroad", all, meter(call, sib.Class3|sib.Class13, network, foreign), barred},
		{"b, at home", each, meter(call, sib.Class3, network, network), open},
		{"b, in an equivalent home", each, equivalent, open},
		{"b, at home, which the equivalents leave out", each, leftOut, open},
		{"b, roaming", each, meter(call, sib.Class3, network, foreign, network), barred},
		{"an entry without parameters", each, meter(call, sib.Class3, compatriot, foreign), open},
		{"c, at home", each, meter(call, sib.Class3, third, third), open},
		{"c, the country's best", each, meter(call, sib.Class3, third, foreign, foreign, third, network), open},
		{"c, the second best", each, meter(call, sib.Class3, third, foreign, network, third), barred},
		{"c, no list", each, meter(call, sib.Class3, third, foreign), barred},
	} {
		cell := sharedCell(t, c.sib14)
		decide(t, c.name, c.want, nil, func(rng barring.Rand) barring.Decision { return barring.CheckLTE(cell, c.r, rng) })
	}

	cell, r := lteCell(sib.Barring{Data: &sib.Throttle{Time: 4 * time.Second}}), meter(call, sib.Class3, network, network)
	checked(t, "barred: call origination, 0% pass, wait 4s", barring.CheckLTE(cell, r, nil), "SIB2 still applies")
	cell.SIB1.Schedule = []sib.Scheduling{{Blocks: []sib.BlockType{3, 14}}}
	assert.True(t, barring.CheckLTE(cell, r, nil).Undecided(), "SIB14 is scheduled, and has not been read")
}

func TestUMTSExtendedAccessBarring(t *testing.T) {
	on := func(v sib.UMTSSIB21) []byte {
		var block umts.SysInfoType21
		return must(must(&block, v.Apply(&block)).MarshalBinary())
	}
	a, b := sib.EAB{Category: sib.EABAll, Classes: sib.Class3}, sib.EAB{Category: sib.EABRoaming, Classes: ordinary}
	all, each := on(sib.UMTSSIB21{Common: sib.DomainEAB{CS: a, PS: a}}), on(sib.UMTSSIB21{PerPLMN: []sib.DomainEAB{{}, {PS: a}, {CS: b}}})
	const onlyThree = "1,1,1,0,1,1,1,1,1,1" // 0 is barred
	shown(t, "rrc.si.sib21", [][]byte{all, each},
		fields{"rrc.eab_Parameters": "1", "rrc.eab_Category": "0", "rrc.AccessClassBarred": onlyThree, "rrc.commonEAB_Parameters_element": "1"},
		fields{"rrc.eab_ParametersPerPLMN_List": "3", "rrc.eab_Category": "0,1", "rrc.AccessClassBarred": onlyThree + ",0,0,0,0,0,0,0,0,0,0"})

	for _, c := range []struct {
		name          string
		sib21         []byte
		operatorsOnly bool
		plmn, home    identity.PLMN
		asked, barred sib.Domain
	}{
		{"common", all, false, network, network, both, both},
		{"common, one domain", all, false, third, network, sib.CS, sib.CS},
		{"the MIB's PLMN is first", each, false, network, foreign, both, 0},
		{"PS", each, false, compatriot, compatriot, 0, sib.PS},
		{"PS, asked of CS", each, false, compatriot, compatriot, sib.CS, 0},
		{"b, at home", each, false, third, third, both, 0},
		{"b, roaming", each, false, third, foreign, both, sib.CS},
		{"the MIB's PLMN is not offered", each, true, third, foreign, both, sib.PS},
	} {
		cell := &sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: network, Operators: plmns{compatriot, third}, OperatorsOnly: c.operatorsOnly}, SIB3: &sib.UMTSSIB3{}}
		var block umts.SysInfoType21
		require.NoError(t, cell.Add(must(&block, block.UnmarshalBinary(c.sib21))))
		r := meter(barring.SMS, sib.Class3, c.plmn, c.home)
		r.Domain = c.asked
		want := "allowed: " + c.asked.String() + " SMS, not restricted"
		if c.barred != 0 {
			want = "barred: " + c.barred.String() + " SMS, extended access barring of class 3"
		}
		decide(t, c.name, want, nil, func(barring.Rand) barring.Decision { return barring.CheckUMTS(cell, r) })
	}
}

// The rows follow TS 22.011 4.3.5.2, and the exceptions of TS 24.301 annex F.
func TestACDC(t *testing.T) {
	block := sib.NewSIB2()
	require.NoError(t, sib.SIB2{Common: sib.Barring{Data: &sib.Throttle{Percent: 5, Time: 4 * time.Second}}}.Apply(block))
	message := broadcast(sib.ACDC{
		Common: sib.ACDCBarring{Categories: []sib.ACDCCategory{
			{Category: 1}, {Category: 2, Throttle: &sib.Throttle{Percent: 50, Time: 8 * time.Second}}, {Category: 3, Throttle: &sib.Throttle{Time: 64 * time.Second}},
		}},
		PerPLMN: []sib.PLMNACDC{{Index: 2, Barring: sib.ACDCBarring{HomeOnly: true, Categories: []sib.ACDCCategory{{Category: 1}}}}},
	}.Apply, block)
	shown(t, "lte-rrc.bcch.dl.sch", [][]byte{message}, fields{
		"lte-rrc.acdc_HPLMNonly_r13": "0", "lte-rrc.acdc_OnlyForHPLMN_r13": "1", "lte-rrc.plmn_IdentityIndex_r13": "2",
		"lte-rrc.acdc_Category_r13": "1,2,3,1", "lte-rrc.ac_BarringFactor_r13": "8,0", "lte-rrc.ac_BarringTime_r13": "1,4",
	})

	cell := sharedCell(t, message)
	const call = barring.Origination
	for _, c := range []struct {
		name  string
		r     request
		draws draws
		want  string
	}{
		{"not configured", request{Kind: call}, draws{0}, "allowed: call origination, 5% pass"},
		{"an entry without parameters, in place of the data throttle", request{Kind: call, ACDC: 1}, nil, "allowed: call origination, ACDC category 1, not restricted"},
		{"below the factor", request{Kind: call, ACDC: 2}, draws{0.49}, "allowed: call origination, ACDC category 2, 50% pass"},
		{"at the factor", request{Kind: call, ACDC: 2}, draws{0.5, 0}, "barred: call origination, ACDC category 2, 50% pass, wait 5.6s"},
		{"not listed", request{Kind: call, ACDC: 9}, draws{0, 0.5}, "barred: call origination, ACDC category 3, 0% pass, wait 1m4s"},
		{"uncategorized", request{Kind: barring.Registration, ACDC: barring.Uncategorized}, draws{0, 0.5}, "barred: location registration, ACDC category 3, 0% pass, wait 1m4s"},
		{"roaming", request{Kind: call, ACDC: 1, Home: foreign}, nil, "allowed: call origination, ACDC category 1, not restricted"},
		{"the network's own list", request{Kind: call, ACDC: 3, PLMN: compatriot}, nil, "allowed: call origination, ACDC category 1, not restricted"},
		{"home only, roaming", request{Kind: call, ACDC: 3, PLMN: compatriot, Home: network}, draws{0}, "allowed: call origination, 5% pass"},
		{"special class", request{Kind: call, ACDC: 3, Classes: sib.Class12}, nil, "allowed: call origination, class 12"},
		{"CS fallback", request{Kind: barring.CSFallback, ACDC: 1}, nil, "allowed: CS fallback, ACDC category 1, not restricted"},
		{"SMS", request{Kind: barring.SMS, ACDC: 3}, draws{0}, "allowed: SMS, 5% pass"},
		{"MMTEL", request{Kind: barring.MMTELVoice, ACDC: 3}, draws{0}, "allowed: MMTEL voice, 5% pass"},
		{"emergency", request{Kind: barring.Emergency, ACDC: 3}, nil, "allowed: emergency call, not restricted"},
		{"paging", request{Kind: barring.Reception, ACDC: 3}, nil, "allowed: call reception, not restricted"},
	} {
		decide(t, c.name, c.want, c.draws, func(rng barring.Rand) barring.Decision { return barring.CheckLTE(cell, c.r, rng) })
	}
}

// The rows follow TS 22.011 4.3.5.2.
func TestUMTSACDC(t *testing.T) {
	var block umts.SysInfoType25
	require.NoError(t, sib.UMTSSIB25{PerPLMN: []sib.UMTSACDC{
		{Categories: []sib.Classes{0, sib.Class0 | sib.Class3, ordinary}}, {HomeOnly: true, Categories: []sib.Classes{0}},
	}}.Apply(&block))
	data := must(block.MarshalBinary())
	// By X.691: no extension, a list of 2. Each entry has its two presence bits and its
	// count, and each category 10 for its fields, 1 for the bitmap, and ten bits.
	assert.Equal(t, "00"+"001"+"11"+"0010"+"1010000000000"+"1011001000000"+"1011111111111"+"10"+"0000"+"1010000000000"+"000",
		strings.NewReplacer("[", "", "]", "", " ", "").Replace(fmt.Sprintf("%08b", data)))

	cell := &sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: network, Operators: plmns{compatriot}}, SIB3: &sib.UMTSSIB3{BarredClasses: sib.Class4}}
	require.NoError(t, cell.Add(must(&block, block.UnmarshalBinary(data))))
	app := func(category int, domain sib.Domain, classes sib.Classes, plmn, home identity.PLMN) request {
		return request{Kind: barring.Origination, ACDC: category, Domain: domain, Classes: classes, PLMN: plmn, Home: home}
	}
	for want, r := range map[string]request{
		"allowed: PS call origination, ACDC category 1, not restricted": app(1, sib.PS, sib.Class4, network, foreign),
		"barred: PS call origination, ACDC category 2, class 3":         app(2, both, sib.Class3, network, network),
		"allowed: PS call origination, ACDC category 2, class 4":        app(2, sib.PS, sib.Class4, network, network),
		"barred: PS call origination, ACDC category 3, class 5":         app(barring.Uncategorized, sib.PS, sib.Class5, network, network),
		"barred: CS call origination, class 4":                          app(1, both, sib.Class4, network, network),
		"allowed: CS call origination, class 3":                         app(3, sib.CS, sib.Class3, network, network),
		"allowed: PS call origination, classes 3,12":                    app(3, sib.PS, sib.Class3|sib.Class12, network, network),
		"barred: PS call origination, class 4":                          app(1, sib.PS, sib.Class4, compatriot, network),
		"cannot say: PS call origination, invalid request":              app(18, sib.PS, sib.Class3, network, network),
	} {
		decide(t, want, want, nil, func(barring.Rand) barring.Decision { return barring.CheckUMTS(cell, r) })
	}
}

func TestUMTSWaitsForAnAnnouncedBlock(t *testing.T) {
	cell := &sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: network}, SIB3: &sib.UMTSSIB3{}}
	plain := request{Kind: barring.Origination, Classes: sib.Class3}
	app, tolerant := plain, meter(barring.Origination, sib.Class3, network, network)
	app.ACDC = 1
	undecided := func() (out []bool) {
		for _, r := range []request{plain, tolerant, app} {
			out = append(out, barring.CheckUMTS(cell, r).Undecided())
		}
		return out
	}
	assert.Equal(t, []bool{false, false, false}, undecided())
	cell.SendsSIB21, cell.SendsSIB25 = true, true
	assert.Equal(t, []bool{false, true, true}, undecided())
	cell.SIB21, cell.SIB25 = new(sib.UMTSSIB21), new(sib.UMTSSIB25)
	assert.Equal(t, []bool{false, false, false}, undecided())
}
