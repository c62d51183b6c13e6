package sib_test

import (
	"slices"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var testNetwork = identity.MustParsePLMN("001-01")

func plainSIB1() *sib.SIB1 {
	return &sib.SIB1{
		PLMNs: []sib.CellPLMN{{PLMN: testNetwork}}, TAC: 7, CellID: 0x19b01, Band: 7, MinRxLevel: -128,
		Schedule: []sib.Scheduling{{Period: 160 * time.Millisecond, Blocks: []sib.BlockType{3}}},
		Window:   20 * time.Millisecond,
	}
}

func sib1Block(t testing.TB, v *sib.SIB1) *lte.SystemInformationBlockType1 {
	t.Helper()
	block := new(lte.SystemInformationBlockType1)
	require.NoError(t, v.Apply(block))
	return block
}

// refusal applies a changed view to the zero block, which must stay zero.
func refusal[V, B any](t *testing.T, v V, apply func(*V, *B) error, change func(*V)) error {
	require.NoError(t, apply(&v, new(B)))
	change(&v)
	var block B
	err := apply(&v, &block)
	assert.Zero(t, block)
	return err
}

func TestApplyRefuses(t *testing.T) {
	one := func(change func(*sib.SIB1)) error { return refusal(t, *plainSIB1(), (*sib.SIB1).Apply, change) }
	two := func(change func(*sib.SIB2)) error {
		return refusal(t, sib.SIB2{Common: sib.Barring{Data: &sib.Throttle{Time: 4 * time.Second}}}, (*sib.SIB2).Apply, change)
	}
	three := func(change func(*sib.SIB3)) error {
		return refusal(t, sib.SIB3{MinRxLevel: -120}, (*sib.SIB3).Apply, change)
	}
	mib := func(change func(*sib.UMTSMIB)) error {
		return refusal(t, sib.UMTSMIB{PLMN: testNetwork, ValueTag: 1}, (*sib.UMTSMIB).Apply, change)
	}
	u1 := func(change func(*sib.UMTSSIB1)) error {
		return refusal(t, sib.UMTSSIB1{CS: &sib.CSInfo{DRX: 6}}, (*sib.UMTSSIB1).Apply, change)
	}
	u3 := func(change func(*sib.UMTSSIB3)) error {
		return refusal(t, sib.UMTSSIB3{}, (*sib.UMTSSIB3).Apply, change)
	}

	for _, c := range []struct {
		err  error
		want string
	}{
		{one(func(v *sib.SIB1) { v.PLMNs = nil }), "SIB1.PLMNs: 0 entries, want 1 to 6"},
		{one(func(v *sib.SIB1) { v.PLMNs[0].PLMN = identity.PLMN{0xff, 0xff, 0xff} }), "SIB1.PLMNs: PLMN fff-ff has a digit above 9"},
		{one(func(v *sib.SIB1) { v.CellID = 1 << 28 }), "SIB1.CellID: 268435456 is not in 0..268435455"},
		{one(func(v *sib.SIB1) { v.Tenants = []sib.Tenant{{}} }), "SIB1.Tenants.PLMNs: 0 entries"},
		{one(func(v *sib.SIB1) { v.CSGID = new(uint32(1 << 27)) }), "SIB1.CSGID"},
		{one(func(v *sib.SIB1) { v.Band = 257 }), "SIB1.Band: 257 is not in 1..256"},
		{one(func(v *sib.SIB1) { v.MinRxLevel = -121 }), "SIB1.MinRxLevel: -121 is not a multiple of 2"},
		{one(func(v *sib.SIB1) { v.MinRxLevel = -632 }), "SIB1.MinRxLevel: -632 is not in -140..-44"},
		{one(func(v *sib.SIB1) { v.Schedule = nil }), "SIB1.Schedule: 0 entries"},
		{one(func(v *sib.SIB1) { v.Schedule[0].Period = time.Second }), "SIB1.Schedule.Period: 1s is not one of [80ms 160ms"},
		{one(func(v *sib.SIB1) { v.Schedule[0].Blocks[0] = 2 }), "SIB1.Schedule.Blocks: SIB2 is not a block"},
		{one(func(v *sib.SIB1) { v.Schedule[0].Blocks[0] = 1 << 16 }), "SIB1.Schedule.Blocks: unknown SIB"},
		{one(func(v *sib.SIB1) { v.Window = 0 }), "SIB1.Window"},
		{one(func(v *sib.SIB1) { v.ValueTag = 32 }), "SIB1.ValueTag"},
		{two(func(v *sib.SIB2) { v.Common.Data.Percent = 35 }), "SIB2.Common.Data.Percent: 35 is not one of"},
		{two(func(v *sib.SIB2) { v.Common.Data.Time = 0 }), "SIB2.Common.Data.Time"},
		{two(func(v *sib.SIB2) { v.Common.Data.Special = sib.Class3 }), "SIB2.Common.Data.Special: only 11 to 15 are special, not 3"},
		{two(func(v *sib.SIB2) { v.PerPLMN = []sib.PLMNBarring{{}} }), "SIB2.PerPLMN.Index: 0 is not in 1..6"},
		{three(func(v *sib.SIB3) { v.Hysteresis = 7 }), "SIB3.Hysteresis"},
		{three(func(v *sib.SIB3) { v.Priority = 256 }), "SIB3.Priority"},
		{three(func(v *sib.SIB3) { v.Reselection = 1500 * time.Millisecond }), "SIB3.Reselection"},
		{three(func(v *sib.SIB3) { v.IntraSearch = new(3) }), "SIB3.IntraSearch"},
		{three(func(v *sib.SIB3) { v.IntraSearchR9 = &sib.SearchThreshold{Quality: 32} }), "SIB3.IntraSearchR9.Quality"},
		{mib(func(v *sib.UMTSMIB) { v.ValueTag = 0 }), "UMTSMIB.ValueTag"},
		{mib(func(v *sib.UMTSMIB) { v.OperatorsOnly = true }), "UMTSMIB.Operators"},
		{mib(func(v *sib.UMTSMIB) { v.Operators = make([]identity.PLMN, 6) }), "UMTSMIB.Operators: 6 entries"},
		{u1(func(v *sib.UMTSSIB1) { v.CS.T3212 = time.Minute }), "UMTSSIB1.CS.T3212"},
		{u1(func(v *sib.UMTSSIB1) { v.CS.DRX = 5 }), "UMTSSIB1.CS.DRX"},
		{u1(func(v *sib.UMTSSIB1) { v.CS = nil }), "would list 0 domains"},
		{u3(func(v *sib.UMTSSIB3) { v.Barred = true }), "UMTSSIB3.BarredFor: 0s is not one of [10s"},
		{u3(func(v *sib.UMTSSIB3) { v.Restrictions.Paging = &sib.PagingPermission{} }), "UMTSSIB3.Restrictions.Paging.Registration: none is not one of [CS+PS CS PS]"},
		{u3(func(v *sib.UMTSSIB3) {
			v.Operators[4].Paging = &sib.PagingPermission{Registration: sib.CS, RegistrationClasses: sib.Class10}
		}), "UMTSSIB3.Operators.Paging.RegistrationClasses"},
	} {
		assert.ErrorContains(t, c.err, c.want)
		assert.ErrorAs(t, c.err, new(*cellcodec.Error))
	}
}

func TestFromRefusesBlocksThatNoDecoderGives(t *testing.T) {
	one := sib1Block(t, plainSIB1())
	one.SiWindowLength = 7
	_, err := sib.SIB1From(one)
	assert.EqualError(t, err, "sib: SIB1.Window: the block has the undefined code 7")

	three := sib.NewUMTSSIB3()
	three.CellAccessRestriction.AccessClassBarredList = make(umts.AccessClassBarredList, 15)
	_, err = sib.UMTSSIB3From(three)
	assert.EqualError(t, err, "sib: UMTSSIB3.BarredClasses: the block's list has 15 entries, want 16")
}

func TestNewBlocksEncodeAndBarNothing(t *testing.T) {
	assert.Zero(t, sib2InJSON(parseJSON(t, must(sib.NewSIB2().MarshalJSON()))))
	assert.Zero(t, umtsSIB3InJSON(parseJSON(t, must(sib.NewUMTSSIB3().MarshalJSON()))))
	var (
		three lte.SystemInformationBlockType3
		one   umts.SysInfoType1
	)
	require.NoError(t, (&sib.SIB3{MinRxLevel: -120}).Apply(&three))
	require.NoError(t, (&sib.UMTSSIB1{PS: &sib.PSInfo{DRX: 6}}).Apply(&one))
	for _, block := range []cellcodec.Root{sib.NewSIB2(), sib.NewUMTSSIB3(), sib1Block(t, plainSIB1()), &three, &one} {
		_, err := block.MarshalBinary()
		assert.NoError(t, err, "%T", block)
	}
}

func TestBandAbove64(t *testing.T) {
	v := plainSIB1()
	v.Band = 66
	block := sib1Block(t, v)
	n := parseJSON(t, must(block.MarshalJSON()))
	assert.Equal(t, []int{64, 66}, []int{n.at("freqBandIndicator").int(), n.find("freqBandIndicator-v9e0").int()})

	v.Band = 64
	require.NoError(t, v.Apply(block))
	assert.False(t, parseJSON(t, must(block.MarshalJSON())).find("freqBandIndicator-v9e0").ok)
}

// Old mobiles fail on SIB24 in the first list, so a change must not move it there.
func TestScheduleKeepsLateBlocksInTheirLists(t *testing.T) {
	var block lte.SystemInformationBlockType1
	require.NoError(t, block.UnmarshalJSON([]byte(`{
		"cellAccessRelatedInfo": {"plmn-IdentityList": [{"plmn-Identity": {"mcc": [0,0,1], "mnc": [0,1]}, "cellReservedForOperatorUse": "notReserved"}],
			"trackingAreaCode": "0001", "cellIdentity": "00000010", "cellBarred": "notBarred", "intraFreqReselection": "allowed", "csg-Indication": false},
		"cellSelectionInfo": {"q-RxLevMin": -64}, "freqBandIndicator": 1, "si-WindowLength": "ms5", "systemInfoValueTag": 0,
		"schedulingInfoList": [{"si-Periodicity": "rf8", "sib-MappingInfo": ["sibType3"]}],
		"nonCriticalExtension": {"lateNonCriticalExtension": {"containing": {"nonCriticalExtension": {"nonCriticalExtension": {"nonCriticalExtension": {"nonCriticalExtension": {"nonCriticalExtension": {
			"schedulingInfoList-v12j0": [{"sib-MappingInfo-v12j0": ["sibType19-v1250"]}],
			"schedulingInfoListExt-r12": [{"si-Periodicity-r12": "rf64", "sib-MappingInfo-r12": ["sibType24-v1530"]}]}}}}}}}}}`)))
	v := must(sib.SIB1From(&block))
	require.Equal(t, []sib.Scheduling{{Period: 80 * time.Millisecond, Blocks: []sib.BlockType{3, 19}}, {Period: 640 * time.Millisecond, Blocks: []sib.BlockType{24}}}, v.Schedule)

	v.Schedule = slices.Insert(v.Schedule, 1, sib.Scheduling{Period: 320 * time.Millisecond, Blocks: []sib.BlockType{10, 31}})
	require.NoError(t, v.Apply(&block))
	n := parseJSON(t, must(block.MarshalJSON()))
	for name, want := range map[string]string{
		"schedulingInfoList":        `[{"si-Periodicity": "rf8", "sib-MappingInfo": ["sibType3"]}, {"si-Periodicity": "rf32", "sib-MappingInfo": ["sibType10"]}]`,
		"schedulingInfoList-v12j0":  `[{"sib-MappingInfo-v12j0": ["sibType19-v1250"]}, {"sib-MappingInfo-v12j0": ["sibType31-v1700"]}]`,
		"schedulingInfoListExt-r12": `[{"si-Periodicity-r12": "rf64", "sib-MappingInfo-r12": ["sibType24-v1530"]}]`,
	} {
		assert.Equal(t, parseJSON(t, []byte(want)), n.find(name), name)
	}
}

func TestScheduleKeepsUnknownBlocks(t *testing.T) {
	block := sib1Block(t, plainSIB1())
	block.SchedulingInfoList[0].SibMappingInfo[0] = 40
	v := must(sib.SIB1From(block))
	assert.Equal(t, "unknown SIB (code 40)", v.Schedule[0].Blocks[0].String())
	v.Schedule[0].Blocks = append(v.Schedule[0].Blocks, sib.BlockType26a)
	require.NoError(t, v.Apply(block))
	assert.Equal(t, lte.SIBMappingInfo{40, lte.SIBTypeSibType26aV1610}, block.SchedulingInfoList[0].SibMappingInfo)
}

func TestUMTSSIB1KeepsOtherOctetsAndEntries(t *testing.T) {
	const before = `{"cn-CommonGSM-MAP-NAS-SysInfo": "0001aa", "cn-DomainSysInfoList": [
		{"cn-DomainIdentity": "cs-domain", "cn-Type": {"ansi-41": {"value": "80", "length": 1}}, "cn-DRX-CycleLengthCoeff": 9},
		{"cn-DomainIdentity": "cs-domain", "cn-Type": {"gsm-MAP": "0a01"}, "cn-DRX-CycleLengthCoeff": 6},
		{"cn-DomainIdentity": "ps-domain", "cn-Type": {"gsm-MAP": "0102bb"}, "cn-DRX-CycleLengthCoeff": 6}]}`
	var block umts.SysInfoType1
	require.NoError(t, block.UnmarshalJSON([]byte(before)))
	require.NoError(t, (&sib.UMTSSIB1{LAC: 0x1234, PS: &sib.PSInfo{RAC: 9, ModeII: true, DRX: 7}}).Apply(&block))
	assert.JSONEq(t, `{"cn-CommonGSM-MAP-NAS-SysInfo": "1234aa", "cn-DomainSysInfoList": [
		{"cn-DomainIdentity": "cs-domain", "cn-Type": {"ansi-41": {"value": "80", "length": 1}}, "cn-DRX-CycleLengthCoeff": 9},
		{"cn-DomainIdentity": "ps-domain", "cn-Type": {"gsm-MAP": "0903bb"}, "cn-DRX-CycleLengthCoeff": 7}]}`, string(must(block.MarshalJSON())))
}

func TestLookup(t *testing.T) {
	other, tenant := identity.MustParsePLMN("001-02"), identity.MustParsePLMN("001-03")
	v := sib.SIB1{PLMNs: []sib.CellPLMN{{PLMN: testNetwork}, {PLMN: other}}, Tenants: []sib.Tenant{{PLMNs: []sib.CellPLMN{{PLMN: tenant, Reserved: true}}}}}
	for plmn, want := range map[identity.PLMN]int{testNetwork: 1, other: 2, tenant: 3, {}: 0} {
		entry, index := v.Lookup(plmn)
		assert.Equal(t, want, index)
		assert.Equal(t, sib.CellPLMN{PLMN: plmn, Reserved: plmn == tenant}, entry)
	}
	assert.Equal(t, []identity.PLMN{testNetwork, other, tenant}, (&sib.LTECell{SIB1: &v}).PLMNs())
}

func TestClassesText(t *testing.T) {
	for text, set := range map[string]sib.Classes{
		"none": 0, "0": 1, "15": 0x8000, "0-15": 0xffff, "0-9": sib.OrdinaryClasses, "11-15": sib.SpecialClasses, "0-3,7,11": 0x088f,
	} {
		assert.Equal(t, text, set.String())
		var got sib.Classes
		require.NoError(t, got.UnmarshalText([]byte(text)))
		assert.Equal(t, set, got)
	}
	var got sib.Classes
	require.NoError(t, got.UnmarshalText([]byte("11, 3 - 4")))
	assert.Equal(t, sib.Class3|sib.Class4|sib.Class11, got)
	for _, text := range []string{"", "16", "-1", "3,", "9-3", "1-2-3", "x", "3 4"} {
		assert.ErrorIs(t, got.UnmarshalText([]byte(text)), cellcodec.ErrInvalid, text)
		assert.Zero(t, got)
	}
}
