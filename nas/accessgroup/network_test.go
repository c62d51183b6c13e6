package accessgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	requestHead = "0508 70 fffffffffe 00 "
	redRequest  = requestHead + "08 0910101032547698"
	blueRequest = requestHead + "08 0910201032547698"
)

func TestClassify(t *testing.T) {
	n := newNetwork(t, ag.NetworkConfig{Plan: ag.Plan{Groups: map[int][]identity.PLMN{
		1: plmns("001-01", "310-410"), 2: plmns("001-01"), 16: plmns("001-012"),
	}}})
	for imsi, want := range map[string]ag.Groups{
		"001010123456789": 0xC000, // in two groups
		"310410123456789": 0x8000,
		"310411123456789": 0,      // the third digit of an MNC counts
		"001012123456789": 0x0001, // and the longer reading wins
		"00101":           0xC000,
		"0010":            0,
	} {
		assert.Equal(t, ag.Membership{Groups: want}, n.Classify(identity.MustParseIMSI(imsi)), imsi)
	}
}

func TestAnswers(t *testing.T) {
	lookup := func(old identity.LAI, tmsi identity.TMSI) (identity.IMSI, bool) {
		return blue, old.IsDeleted() && tmsi == 2
	}
	unversioned := plan()
	unversioned.Version = ag.Version{}
	for _, c := range []struct {
		name          string
		cfg           ag.NetworkConfig
		cell          uint32
		request, want string
	}{
		{"accept", ag.NetworkConfig{Plan: plan()}, redOnly, redRequest, "0502 00f1100002 4e03 800007"},
		{"reject", ag.NetworkConfig{Plan: plan()}, redOnly, blueRequest, "0504 0f 4e03 400007"},
		{"restricted", ag.NetworkConfig{Plan: plan()}, notRed, redRequest, "0504 0f 4e03 800007"},
		{"cell without groups", ag.NetworkConfig{Plan: plan()}, silent, blueRequest, "0502 00f1100004 4e03 400007"},
		{"no version", ag.NetworkConfig{Plan: unversioned}, open, redRequest, "0502 00f1100001 4e02 8000"},
		{"own cause and IEI", ag.NetworkConfig{Plan: plan(), IEI: 0x51, RejectCause: nas.CauseRoamingNotAllowedInArea}, redOnly, blueRequest, "0504 0d 5103 400007"},
		{"known TMSI", ag.NetworkConfig{Plan: plan(), LookupTMSI: lookup}, open, requestHead + "05 f400000002", "0502 00f1100001 4e03 400007"},
		{"unknown TMSI", ag.NetworkConfig{Plan: plan(), LookupTMSI: lookup}, open, requestHead + "05 f400000003", "0504 04"},
		{"no lookup", ag.NetworkConfig{Plan: plan()}, silent, requestHead + "05 f400000002", "0504 04"},
		{"comprehension required", ag.NetworkConfig{Plan: plan()}, open, redRequest + "0f00", "0504 60"},
		{"skip indicator", ag.NetworkConfig{Plan: plan()}, open, "2" + redRequest[1:], "0502 00f1100001 4e03 800007"},
	} {
		t.Run(c.name, func(t *testing.T) {
			answer, err := newNetwork(t, c.cfg).Receive(t0, c.cell, unhex(t, c.request))
			require.NoError(t, err)
			assert.Equal(t, unhex(t, c.want), answer.Data)
			assert.Equal(t, answer.Data[1] == 0x02, answer.Decision.Allowed)
		})
	}
}

func TestNetworkErrors(t *testing.T) {
	n := newNetwork(t, ag.NetworkConfig{Plan: plan()})
	_, err := n.Receive(t0, 99, unhex(t, redRequest))
	require.EqualError(t, err, "accessgroup: the plan has no cell 99")
	_, err = n.Admit(99, red)
	require.ErrorIs(t, err, ag.ErrUnknown)
	_, err = n.Receive(t0, open, unhex(t, "0508 70"))
	requireFault(t, err, cellcodec.ErrTruncated, "LocationUpdatingRequest.OldLAI")
	_, err = n.Receive(t0, open, unhex(t, "0504 0f"))
	requireFault(t, err, ag.ErrUnexpected, "Message")
}

func TestRedefiningStepsTheVersion(t *testing.T) {
	p := plan()
	p.Version = version(254)
	n := newNetwork(t, ag.NetworkConfig{Plan: p})

	require.NoError(t, n.Redefine(1, plmns("001-02", "001-01")...))
	assert.Equal(t, ag.Membership{Groups: ag.GroupsOf(1, 2), Version: version(255)}, n.Classify(blue))
	assert.Equal(t, version(255), cellOf(t, n, open).Version)

	require.NoError(t, n.Redefine(1, plmns("001-01", "001-02", "001-01")...))
	assert.Equal(t, version(255), n.Classify(blue).Version, "the same set is no change")

	require.NoError(t, n.Redefine(1))
	assert.Equal(t, ag.Membership{Version: version(0)}, n.Classify(red), "the version wraps")

	requireFault(t, n.Redefine(17), cellcodec.ErrRange, "Plan.Groups")
	requireFault(t, n.Redefine(2, identity.PLMN{0xFF, 0xFF, 0xFF}), cellcodec.ErrInvalid, "Plan.Groups[2][0]")
	assert.Equal(t, ag.Membership{Groups: ag.GroupsOf(2), Version: version(0)}, n.Classify(blue), "an error changes nothing")

	p.Version = ag.Version{Number: 9}
	n = newNetwork(t, ag.NetworkConfig{Plan: p})
	require.NoError(t, n.Redefine(1))
	assert.Zero(t, n.Classify(red), "a network without a version stays so")
}

func TestValidate(t *testing.T) {
	require.NoError(t, plan().Validate())
	for want, spoil := range map[string]func(*ag.Plan){
		"Plan.Cells[4]: in location area 001-01-1, cell 5 admits group 1 but cell 1 admits groups 1, 2": func(p *ag.Plan) {
			p.Cells[4].Groups = ag.GroupsOf(1)
		},
		"Plan.Cells[4]: in location area 001-01-1, cell 5 broadcasts no groups but cell 1 admits groups 1, 2": func(p *ag.Plan) {
			p.Cells[4].Kind, p.Cells[4].Groups = ag.NoGroups, 0
		},
		"Plan.Cells[2]: in URA 9, cell 3 restricts group 1 but cell 2 admits group 1": func(p *ag.Plan) {
			p.Cells[1].URAs, p.Cells[2].URAs = []uint16{7, 9}, []uint16{8, 9}
		},
		"Plan.Cells[1].ID: cell 1 is listed twice":                func(p *ag.Plan) { p.Cells[1].ID = 1 },
		"Plan.Cells[1].LAI: 001-01-0 cannot name a location area": func(p *ag.Plan) { p.Cells[1].LAI.LAC = 0 },
		"Plan.Cells[1].Kind: 3 is not in 0..2":                    func(p *ag.Plan) { p.Cells[1].Kind = 3 },
		"Plan.Cells[1].Kind: the cell has group 1, but no kind":   func(p *ag.Plan) { p.Cells[1].Kind = ag.NoGroups },
		"Plan.Groups: group 0 is not in 1..16":                    func(p *ag.Plan) { p.Groups[0] = nil },
	} {
		p := plan()
		spoil(&p)
		require.EqualError(t, p.Validate(), "accessgroup: "+want)
		_, err := ag.NewNetwork(ag.NetworkConfig{Plan: p})
		require.EqualError(t, err, "accessgroup: "+want)
	}
}

func TestAURAMaySpanAreasThatAgree(t *testing.T) {
	p := plan()
	p.Cells[4].LAI, p.Cells[4].URAs, p.Cells[0].URAs = area(9), []uint16{1}, []uint16{1}
	require.NoError(t, p.Validate())
}
