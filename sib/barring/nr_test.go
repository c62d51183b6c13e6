package barring_test

import (
	"strings"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/cellcodec/cellcodec/sib/nr"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var fourth = identity.MustParsePLMN("001-04")

// nrSIB1 is a model-built cell. Its first network has the common list, the second an
// explicit one, the third an implicit one, and the fourth an entry with no list.
func nrSIB1() []byte {
	implicit := make([]sib.UACCategory, 63)
	for i := range implicit {
		implicit[i] = sib.UACCategory{Category: i + 1, Set: 8}
	}
	implicit[3-1].Set = 2
	view := sib.NRSIB1{
		Tenants: []sib.NRTenant{{PLMNs: plmns{network, compatriot}, TAC: new(uint32(7)), CellID: 1}, {PLMNs: plmns{third, fourth}, TAC: new(uint32(8)), CellID: 2}},
		UAC: sib.UAC{
			Sets: []sib.UACSet{
				{Percent: 50, Time: 8 * time.Second, Special: sib.IdentityMCS | sib.Identities(sib.Class12), DisasterPercent: new(10)},
				{Time: 64 * time.Second, Special: sib.IdentityMPS | sib.Identities(sib.Class15)},
			},
			Common:        []sib.UACCategory{{Category: 1, Set: 2}, {Category: 4, Set: 3}, {Category: 7, Set: 1}, {Category: 40, Set: 2}},
			PerPLMN:       []sib.PLMNUAC{{Index: 2, Categories: []sib.UACCategory{{Category: 2, Set: 2}}}, {Index: 3, Categories: implicit}, {Index: 4}},
			DelayTolerant: []sib.EABCategory{sib.EABRoaming, 0, sib.EABAll, 0},
		},
	}
	block := new(nr.SIB1)
	message := nr.BCCHDLSCHMessage{Message: nr.BCCHDLSCHMessageType{C1: &nr.BCCHDLSCHMessageTypeC1{SystemInformationBlockType1: must(block, view.Apply(block))}}}
	return must(message.MarshalBinary())
}

func nrCell(t *testing.T) *sib.NRCell {
	var cell sib.NRCell
	require.NoError(t, cell.Read(nrSIB1()))
	return &cell
}

// The rows follow TS 38.331 5.3.14.2 and 5.3.14.5, and TS 24.501 4.5.2.
func TestUnifiedAccessControl(t *testing.T) {
	shown(t, "nr-rrc.bcch.dl.sch", [][]byte{nrSIB1()}, fields{
		"nr-rrc.accessCategory": "1,4,7,40,2", "nr-rrc.uac_barringInfoSetIndex": "2,3,1,2,2", "nr-rrc.plmn_IdentityIndex": "2,3,4",
		"nr-rrc.uac_ACBarringListType": "1,0", "nr-rrc.UAC_BarringInfoSetIndex": "8,8,2" + strings.Repeat(",8", 60),
		"nr-rrc.uac_BarringFactor": "8,0", "nr-rrc.uac_BarringTime": "1,4", "nr-rrc.uac_BarringForAccessIdentity": "50,82",
		"nr-rrc.uac_BarringFactorForAI3_r17": "2", "nr-rrc.UAC_AC1_SelectAssistInfo_r16": "1,3,0,3", "nr-rrc.trackingAreaCode": "000007,000008",
	})
	cell := nrCell(t)
	const call = barring.Origination
	for _, c := range []struct {
		name  string
		r     request
		draws draws
		want  string
	}{
		{"category 0", request{Kind: barring.Reception, PLMN: third}, nil, "allowed: call reception, not restricted"},
		{"no entry for the category", request{Kind: barring.Registration}, nil, "allowed: location registration, category 3, not restricted"},
		{"no set at the index", request{Kind: barring.MMTELVoice}, nil, "allowed: MMTEL voice, category 4, not restricted"},
		{"video", request{Kind: barring.MMTELVideo}, nil, "allowed: MMTEL video, category 5, not restricted"},
		{"SMS", request{Kind: barring.SMS}, nil, "allowed: SMS, category 6, not restricted"},
		{"below the factor", request{Kind: call}, draws{0.49}, "allowed: call origination, category 7, 50% pass"},
		{"at the factor", request{Kind: call}, draws{0.5, 0}, "barred: call origination, category 7, 50% pass, wait 5.6s"},
		{"an operator's category", request{Category: 40}, draws{0, 0.5}, "barred: category 40, 0% pass, wait 1m4s"},
		{"paging comes before it", request{Kind: barring.Reception, Category: 40}, nil, "allowed: call reception, not restricted"},
		{"and so does an emergency", request{Kind: barring.Emergency, Category: 40}, nil, "allowed: emergency call, category 2, not restricted"},

		{"the explicit list replaces the common one", request{Kind: call, PLMN: compatriot}, nil, "allowed: call origination, category 7, not restricted"},
		{"explicit list", request{Kind: barring.Emergency, PLMN: compatriot}, draws{0, 0.5}, "barred: emergency call, category 2, 0% pass, wait 1m4s"},
		{"implicit list", request{Kind: barring.Registration, PLMN: third}, draws{0, 0.5}, "barred: location registration, category 3, 0% pass, wait 1m4s"},
		{"implicit list, no set", request{Kind: call, PLMN: third}, nil, "allowed: call origination, category 7, not restricted"},
		{"an entry without a list", request{Kind: call, PLMN: fourth}, nil, "allowed: call origination, category 7, not restricted"},

		{"bit 0", request{Kind: call, Identities: sib.IdentityMPS}, nil, "allowed: call origination, category 7, identity 1"},
		{"bit 1", request{Kind: call, Identities: sib.IdentityMCS, Classes: sib.Class12}, draws{0.1}, "allowed: call origination, category 7, 50% pass"},
		{"one bit 0 is enough", request{Kind: call, Classes: sib.Class3 | sib.Class11 | sib.Class12}, nil, "allowed: call origination, category 7, identity 11"},
		{"11 away from home", request{Kind: call, Identities: sib.Identities(sib.Class11), Home: third}, draws{0.1}, "allowed: call origination, category 7, 50% pass"},
		{"14 in the home country", request{Kind: call, Classes: sib.Class14, Home: third}, nil, "allowed: call origination, category 7, identity 14"},
		{"14 abroad", request{Kind: call, Classes: sib.Class14, Home: foreign}, draws{0.1}, "allowed: call origination, category 7, 50% pass"},
		{"disaster roaming", request{Kind: call, Identities: sib.IdentityDisaster}, draws{0.1, 0.5}, "barred: call origination, category 7, 10% pass, wait 8s"},
		{"disaster roaming, no factor", request{Category: 40, Identities: sib.IdentityDisaster}, nil, "allowed: category 40, identity 3"},

		{"delay tolerant, b, roaming", meter(call, 0, network, foreign), draws{0, 0.5}, "barred: call origination, category 1, 0% pass, wait 1m4s"},
		{"delay tolerant, b, at home", meter(call, 0, network, network), draws{0}, "allowed: call origination, category 7, 50% pass"},
		{"delay tolerant, not configured", meter(call, 0, compatriot, foreign), nil, "allowed: call origination, category 7, not restricted"},
		{"delay tolerant, a", meter(barring.Registration, 0, third, third), nil, "allowed: location registration, category 1, not restricted"},
		{"delay tolerant, emergency", meter(barring.Emergency, 0, network, foreign), nil, "allowed: emergency call, category 2, not restricted"},

		{"no kind", request{}, nil, "cannot say: invalid request"},
		{"no such category", request{Category: 64}, nil, "cannot say: category 64, invalid request"},
	} {
		decide(t, c.name, c.want, c.draws, func(rng barring.Rand) barring.Decision { return barring.CheckNR(cell, c.r, rng) })
	}
}

// The rows follow TS 38.304 5.3.1.
func TestNRCellStatus(t *testing.T) {
	mib := func(barred bool) func(*sib.NRCell) {
		return func(c *sib.NRCell) {
			block := new(nr.MIB)
			message := nr.BCCHBCHMessage{Message: nr.BCCHBCHMessageType{Mib: must(block, sib.NRMIB{Barred: barred}.Apply(block))}}
			require.NoError(t, c.ReadMIB(must(message.MarshalBinary())))
		}
	}
	reserved := func(c *sib.NRCell) { c.SIB1.Tenants[1].Reserved = true }
	paged := func(plmn, home identity.PLMN, classes sib.Classes) request {
		return request{Kind: barring.Reception, PLMN: plmn, Home: home, Classes: classes}
	}
	for i, c := range []struct {
		change func(*sib.NRCell)
		r      request
		want   barring.Reason
	}{
		{mib(true), request{Kind: barring.Emergency, Classes: everyone}, barring.CellBarred},
		{mib(false), paged(network, network, 0), barring.NotRestricted},
		{func(c *sib.NRCell) { c.SIB1.Tenants[1].TAC = nil }, paged(third, third, everyone), barring.CellBarred},
		{func(c *sib.NRCell) { c.SIB1.ReservedForOtherUse = true }, paged(network, network, everyone), barring.CellReserved},
		{func(c *sib.NRCell) { c.SIB1.ReservedForFutureUse = true }, paged(network, network, everyone), barring.CellReserved},
		{reserved, paged(network, network, 0), barring.NotRestricted},
		{reserved, paged(third, third, sib.Class14), barring.CellReserved},
		{reserved, paged(third, third, sib.Class15), barring.NotRestricted},
		{reserved, paged(third, network, sib.Class15), barring.CellReserved},
		{reserved, paged(foreign, foreign, 0), barring.WrongPLMN},
		{reserved, request{Kind: barring.Emergency, PLMN: foreign}, barring.WrongPLMN},
		{func(c *sib.NRCell) { c.SIB1.IMSEmergency = true }, request{Kind: barring.Emergency, PLMN: foreign}, barring.NotRestricted},
	} {
		cell := nrCell(t)
		c.change(cell)
		assert.Equal(t, c.want, barring.CheckNR(cell, c.r, nil).Reason, "row %d", i)
	}
}
