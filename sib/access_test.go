package sib_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// exchange checks on random blocks that a block's own view leaves its bits alone, and
// that another's can be written into it and read back. Package barring has Wireshark
// confirm what the values mean.
func exchange[V, B any, P interface {
	*B
	cellcodec.Root
}](t *testing.T, from func(*B) (V, error), apply func(*V, *B) error, fit func(v *V, own V)) {
	rng := rand.New(rand.NewPCG(1, 2))
	var views []V
	for range 200 {
		block := P(new(B))
		require.NoError(t, block.Sample(rng))
		data := must(block.MarshalBinary())
		refit[V, B, P](t, data, from, apply)
		view, err := from(block)
		if err != nil {
			continue
		}
		if len(views) > 0 {
			last, other := views[len(views)-1], P(new(*block))
			if fit != nil {
				fit(&last, view)
			}
			require.NoError(t, apply(&last, other))
			require.NoError(t, other.UnmarshalBinary(must(other.MarshalBinary())))
			require.Equal(t, last, must(from(other)), "%x", data)
			require.Equal(t, data, must(block.MarshalBinary()), "Apply changes a block that shares memory with dst")
		}
		views = append(views, view)
	}
	require.Greater(t, len(views), 30)
	_, err := from(nil)
	assert.ErrorIs(t, err, cellcodec.ErrMissing)
	assert.ErrorIs(t, apply(&views[0], nil), cellcodec.ErrMissing)
}

func TestSampledAccessControl(t *testing.T) {
	exchange(t, sib.SIB14From, (*sib.SIB14).Apply, nil)
	exchange(t, sib.UMTSSIB21From, (*sib.UMTSSIB21).Apply, nil)
	exchange(t, sib.UMTSSIB25From, (*sib.UMTSSIB25).Apply, nil)
	exchange(t, sib.ACDCFrom, (*sib.ACDC).Apply, nil)
	exchange(t, sib.NRMIBFrom, (*sib.NRMIB).Apply, nil)
	exchange(t, sib.NRSIB1From, (*sib.NRSIB1).Apply, func(v *sib.NRSIB1, own sib.NRSIB1) {
		if own.Band == 0 {
			v.Band = 0 // the block may have no place for one
		}
	})
}

func TestAccessControlRefuses(t *testing.T) {
	eab := sib.EAB{Category: sib.EABAll}
	fourteen := func(change func(*sib.SIB14)) error {
		return refusal(t, sib.SIB14{Common: eab}, (*sib.SIB14).Apply, change)
	}
	acdc := func(c sib.ACDCCategory) error {
		return refusal(t, sib.ACDC{}, (*sib.ACDC).Apply, func(v *sib.ACDC) { v.Common.Categories = []sib.ACDCCategory{c} })
	}
	one := func(change func(*sib.NRSIB1)) error {
		return refusal(t, sib.NRSIB1{
			Tenants: []sib.NRTenant{{PLMNs: []identity.PLMN{testNetwork}}}, UAC: sib.UAC{Sets: []sib.UACSet{{Time: 4 * time.Second}}},
		}, (*sib.NRSIB1).Apply, change)
	}
	for want, err := range map[string]error{
		"SIB14.Common.Classes: only 0 to 9":                  fourteen(func(v *sib.SIB14) { v.Common.Classes = sib.Class11 }),
		"SIB14.Common.Category: none is not one of [a b c]":  fourteen(func(v *sib.SIB14) { v.Common = sib.EAB{Classes: 1} }),
		"SIB14.Common: it cannot be sent with PerPLMN":       fourteen(func(v *sib.SIB14) { v.PerPLMN = []sib.EAB{eab} }),
		"UMTSSIB21.PerPLMN: 7 entries":                       refusal(t, sib.UMTSSIB21{}, (*sib.UMTSSIB21).Apply, func(v *sib.UMTSSIB21) { v.PerPLMN = make([]sib.DomainEAB, 7) }),
		"UMTSSIB25.Common.Categories: only 0 to 9":           refusal(t, sib.UMTSSIB25{}, (*sib.UMTSSIB25).Apply, func(v *sib.UMTSSIB25) { v.Common.Categories = []sib.Classes{sib.Class11} }),
		"ACDC.Common.Categories.Category: 17":                acdc(sib.ACDCCategory{Category: 17}),
		"ACDC.Common.Categories.Throttle.Special":            acdc(sib.ACDCCategory{Category: 1, Throttle: &sib.Throttle{Time: 4 * time.Second, Special: sib.Class11}}),
		"NRSIB1.Tenants: 0 entries":                          one(func(v *sib.NRSIB1) { v.Tenants = nil }),
		"NRSIB1.Tenants.CellID":                              one(func(v *sib.NRSIB1) { v.Tenants[0].CellID = 1 << 63 }),
		"NRSIB1.Tenants.TAC":                                 one(func(v *sib.NRSIB1) { v.Tenants[0].TAC = new(uint32(1 << 24)) }),
		"NRSIB1.Band: the block has no":                      one(func(v *sib.NRSIB1) { v.Band = 78 }),
		"NRSIB1.UAC.Sets.Special: only 1, 2 and 11 to 15":    one(func(v *sib.NRSIB1) { v.UAC.Sets[0].Special = sib.IdentityDisaster }),
		"NRSIB1.UAC.Sets: 0 entries":                         one(func(v *sib.NRSIB1) { v.UAC = sib.UAC{Common: []sib.UACCategory{{Category: 7, Set: 1}}} }),
		"NRSIB1.UAC.Common.Category: 0 is not in 1..63":      one(func(v *sib.NRSIB1) { v.UAC.Common = []sib.UACCategory{{Set: 1}} }),
		"NRSIB1.UAC.PerPLMN.Index: 13":                       one(func(v *sib.NRSIB1) { v.UAC.PerPLMN = []sib.PLMNUAC{{Index: 13}} }),
		"NRSIB1.UAC.DelayTolerant: none is not one of [a b ": one(func(v *sib.NRSIB1) { v.UAC.DelayTolerant = []sib.EABCategory{0} }),
	} {
		assert.ErrorContains(t, err, want)
	}
}

func TestCellsDropStaleAccessControl(t *testing.T) {
	var cell sib.LTECell
	sib1, sib2 := plainSIB1(), sib.NewSIB2()
	sib1.Schedule[0].Blocks = []sib.BlockType{14}
	require.NoError(t, sib.ACDC{Common: sib.ACDCBarring{Categories: []sib.ACDCCategory{{Category: 1}}}}.Apply(sib2))
	for _, block := range []cellcodec.Root{sib1Block(t, sib1), sib2, new(lte.SystemInformationBlockType14R11), sib1Block(t, sib1)} {
		require.NoError(t, cell.Add(block))
	}
	assert.NotNil(t, cell.SIB14)
	require.NoError(t, cell.Add(sib1Block(t, plainSIB1())))
	assert.Nil(t, cell.SIB14, "it is no longer scheduled")
	assert.NotNil(t, cell.ACDC)
	require.NoError(t, cell.Add(sib.NewSIB2()))
	assert.Nil(t, cell.ACDC)

	third := sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: testNetwork, ValueTag: 1}}
	require.NoError(t, third.Add(new(umts.SysInfoType21)))
	assert.NotNil(t, third.SIB21)
	var mib umts.MasterInformationBlock
	require.NoError(t, sib.UMTSMIB{PLMN: testNetwork, ValueTag: 2}.Apply(&mib))
	require.NoError(t, third.Add(&mib))
	assert.Nil(t, third.SIB21)
}

// SIB21 is sent as an extension block, which only its place in the schedule names.
func TestSIB21FromFrames(t *testing.T) {
	var mib umts.MasterInformationBlock
	require.NoError(t, mib.UnmarshalJSON([]byte(`{"mib-ValueTag": 1, "plmn-Type": {"gsm-MAP": {"plmn-Identity": {"mcc": [0,0,1], "mnc": [0,1]}}},
		"sibSb-ReferenceList": [{"sibSb-Type": {"sysInfoType3": 1}, "scheduling": {"scheduling": {"sib-Pos": {"rep32": 1}}}}],
		"v690NonCriticalExtensions": {"masterInformationBlock-v690ext": {}, "v6b0NonCriticalExtensions": {"masterInformationBlock-v6b0ext": {},
		"v860NonCriticalExtensions": {"masterInformationBlock-v860ext": {"extSIBTypeInfoSchedulingInfo-List": [
			{"extensionSIB-Type2": {"systemInfoType21": null}, "schedulingInfo": {"scheduling": {"sib-Pos": {"rep32": 2}}}, "valueTagInfo": {"none": null}}]}}}}}`)))
	view := sib.UMTSSIB21{Common: sib.DomainEAB{PS: sib.EAB{Category: sib.EABAll, Classes: sib.Class3}}}
	var block umts.SysInfoType21
	require.NoError(t, view.Apply(&block))
	var cell sib.UMTSCell
	for i, b := range []cellcodec.Root{&mib, &block} {
		require.NoError(t, cell.Read(must(must(umts.SegmentBCH(umts.SFNPrime(2*i), must(umts.NewBlock(b))))[0].MarshalBinary())))
	}
	assert.Equal(t, &view, cell.SIB21)
	assert.True(t, cell.SendsSIB21)
	assert.False(t, cell.SendsSIB25)
}

func TestSchedulingBlocksAnnounce(t *testing.T) {
	for name, block := range map[string]cellcodec.Root{"SB1": new(umts.SysInfoTypeSB1), "SB2": new(umts.SysInfoTypeSB2)} {
		require.NoError(t, block.UnmarshalJSON([]byte(strings.ReplaceAll(`{
			"sib-ReferenceList": [{"sib-Type": {"sysInfoType3": 1}, "scheduling": {"scheduling": {"sib-Pos": {"rep32": 1}}}}],
			"v6b0NonCriticalExtensions": {"sysInfoTypeSB1-v6b0ext": {}, "v860NonCriticalExtensions": {"sysInfoTypeSB1-v860ext": {},
			"vc50NonCriticalExtensions": {"sysInfoTypeSB1-vc50ext": {"extSIBTypeInfoSchedulingInfo-List": [{"extensionSIB-Type3": {"systemInfoType25": null},
				"schedulingInfo": {"scheduling": {"sib-Pos": {"rep32": 2}}}, "valueTagInfo": {"cellValueTag": 1}}]}}}}}`, "SB1", name))))
		var cell sib.UMTSCell
		require.NoError(t, cell.Read(must(must(umts.SegmentBCH(0, must(umts.NewBlock(block))))[0].MarshalBinary())))
		assert.True(t, cell.SendsSIB25, name)
		assert.False(t, cell.SendsSIB21, name)
	}
}

// The bytes and the JSON of these blocks come from two other codecs.
func TestUACAgainstVectors(t *testing.T) {
	type info struct {
		Sets []struct {
			Factor     string `json:"uac-BarringFactor"`
			Time       string `json:"uac-BarringTime"`
			Identities string `json:"uac-BarringForAccessIdentity"`
		} `json:"uac-BarringInfoSetList"`
		Common []struct {
			Category int `json:"accessCategory"`
			Set      int `json:"uac-barringInfoSetIndex"`
		} `json:"uac-BarringForCommon"`
	}
	sets := 0
	for _, v := range corpus.Vectors(t, "generated/nr-rrc.jsonl") {
		var want struct {
			Message struct {
				C1 struct {
					SystemInformationBlockType1 struct {
						Info info `json:"uac-BarringInfo"`
					}
				}
			}
		}
		var cell sib.NRCell
		if v.Type != "nr-bcch-dl-sch" || cell.Read(v.Hex) != nil || cell.SIB1 == nil { // a random block may have no first MCC
			continue
		}
		require.NoError(t, json.Unmarshal(v.JSON, &want))
		given, got := want.Message.C1.SystemInformationBlockType1.Info, cell.SIB1.UAC
		require.Len(t, got.Sets, len(given.Sets))
		for i, set := range got.Sets {
			bits := 0
			for place, id := range []int{1, 2, 11, 12, 13, 14, 15} { // from the left, as TS 38.331 6.3.2 has them
				bits |= int(set.Special>>id&1) << (7 - place)
			}
			s := given.Sets[i]
			assert.Equal(t, s.Factor+s.Time+strings.ToLower(s.Identities), fmt.Sprintf("p%02ds%d%02x", set.Percent, set.Time/time.Second, bits))
			sets++
		}
		require.Len(t, got.Common, len(given.Common))
		for i, category := range given.Common {
			assert.Equal(t, sib.UACCategory(category), got.Common[i])
		}
	}
	require.Greater(t, sets, 3)
}

func TestNRPLMNsInheritTheirMCC(t *testing.T) {
	var block nr.SIB1
	require.NoError(t, block.UnmarshalJSON([]byte(`{"cellAccessRelatedInfo": {"plmn-IdentityInfoList": [
		{"plmn-IdentityList": [{"mcc": [3,1,0], "mnc": [4,1,0]}, {"mnc": [2,6,0]}], "trackingAreaCode": "010203", "cellIdentity": "1234567890", "cellReservedForOperatorUse": "notReserved"},
		{"plmn-IdentityList": [{"mnc": [0,1]}], "cellIdentity": "0000000010", "cellReservedForOperatorUse": "reserved"}]}}`)))
	var cell sib.NRCell
	require.NoError(t, cell.Add(&block))
	p := identity.MustParsePLMN
	assert.Equal(t, []sib.NRTenant{
		{PLMNs: []identity.PLMN{p("310-410"), p("310-260")}, TAC: new(uint32(0x010203)), CellID: 0x123456789},
		{PLMNs: []identity.PLMN{p("310-01")}, CellID: 1, Reserved: true},
	}, cell.SIB1.Tenants)
	_, index := cell.SIB1.Lookup(p("310-01"))
	assert.Equal(t, 3, index)

	block.CellAccessRelatedInfo.PlmnIdentityInfoList[0].PlmnIdentityList[0].Mcc = nil
	assert.ErrorIs(t, cell.Add(&block), cellcodec.ErrMissing)
	assert.Len(t, cell.PLMNs(), 3, "the cell is unchanged")
}
