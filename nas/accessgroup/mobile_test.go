package accessgroup_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

type steps = []ag.Step

// registered returns a mobile that has registered in the open area.
func registered(t *testing.T, imsi identity.IMSI, state ag.State) (*ag.Network, *ag.Mobile) {
	t.Helper()
	n, m := newNetwork(t, ag.NetworkConfig{Plan: plan()}), newMobile(t, ag.MobileConfig{IMSI: imsi})
	require.Equal(t, steps{ag.LocationUpdate, ag.Accepted}, visit(t, n, m, imsi, open))
	require.Zero(t, m.SetState(t0, state))
	return n, m
}

func stored(t *testing.T, m *ag.Mobile) ag.Membership {
	t.Helper()
	membership, ok := m.Membership()
	require.True(t, ok)
	return membership
}

func TestRequests(t *testing.T) {
	m := newMobile(t, ag.MobileConfig{IMSI: red})
	assert.Equal(t, unhex(t, redRequest), m.Enter(t0, ag.Cell{LAI: area(1)}).Data)

	n, m := registered(t, red, ag.Idle)
	assert.Equal(t, unhex(t, "0508 70 00f1100001 00 08 0910101032547698"), m.Enter(t0, cellOf(t, n, redOnly)).Data)
}

func TestChecksOnlyInANewArea(t *testing.T) {
	n, m := registered(t, blue, ag.Idle)
	closed := cellOf(t, n, alsoOpen)
	closed.Groups = 0
	a := m.Enter(t0, closed)
	assert.Equal(t, ag.Nothing, a.Step)
	assert.Equal(t, "allowed: the location area is the same", a.Decision.String())

	closed.LAI.PLMN = identity.MustParsePLMN("001-02")
	assert.Equal(t, ag.LocationUpdate, m.Enter(t0, closed).Step, "the same LAC in another PLMN is another area")
}

func TestRefusedSendsNothing(t *testing.T) {
	for _, state := range []ag.State{ag.Idle, ag.CellFACH, ag.CellPCH, ag.URAPCH} {
		n, m := registered(t, blue, state)
		before := *m
		a := m.Enter(t0, cellOf(t, n, redOnly))
		assert.Equal(t, ag.Action{Step: ag.FindAnotherCell, Decision: ag.Decision{Reason: ag.NotSubscriber, Cell: 0x8000, Mobile: 0x4000}}, a)
		assert.Equal(t, before, *m)
	}
}

func TestAllowedDoesTheUpdateOfItsState(t *testing.T) {
	for state, update := range map[ag.State]ag.Step{
		ag.Idle: ag.LocationUpdate, ag.CellFACH: ag.CellUpdate, ag.CellPCH: ag.CellUpdate, ag.URAPCH: ag.URAUpdate,
	} {
		for _, cell := range []uint32{notRed, silent} {
			n, m := registered(t, blue, state)
			assert.Equal(t, steps{update, ag.Accepted}, visit(t, n, m, blue, cell))
			assert.Equal(t, state, m.State())
			_, waiting := m.Deadline()
			assert.False(t, waiting)
		}
	}
}

func TestWhenTheStoredBitmapIsReplaced(t *testing.T) {
	versioned, plain := ag.Membership{Groups: 1, Version: version(7)}, ag.Membership{Groups: 1}
	for _, c := range []struct {
		name, element string
		before, after ag.Membership
	}{
		{"the same version", "4e03 000207", versioned, versioned},
		{"a later version", "4e03 000208", versioned, ag.Membership{Groups: 2, Version: version(8)}},
		{"an earlier version", "4e03 000206", versioned, ag.Membership{Groups: 2, Version: version(6)}},
		{"no version", "4e02 0002", versioned, ag.Membership{Groups: 2}},
		{"no version in either", "4e02 0002", plain, ag.Membership{Groups: 2}},
		{"a first version", "4e03 000200", plain, ag.Membership{Groups: 2, Version: version(0)}},
		{"no element", "", versioned, versioned},
	} {
		for _, response := range []string{"0502 00f1100001", "0504 0f"} {
			m := newMobile(t, ag.MobileConfig{IMSI: red, Stored: &c.before})
			m.Enter(t0, ag.Cell{LAI: area(1)})
			_, err := m.Receive(t0, unhex(t, response+c.element))
			require.NoError(t, err)
			assert.Equal(t, c.after, stored(t, m), "%s in %s", c.name, response)
		}
	}
}

func TestWhenTheBitmapTestIsSkipped(t *testing.T) {
	for _, c := range []struct {
		name   string
		stored *ag.Membership
		cell   ag.Version
		want   ag.Reason
	}{
		{"nothing stored", nil, version(7), ag.NothingStored},
		{"nothing stored, no version", nil, ag.Version{}, ag.NothingStored},
		{"another version", &ag.Membership{Groups: 1, Version: version(6)}, version(7), ag.OtherVersion},
		{"no version stored", &ag.Membership{Groups: 1}, version(0), ag.OtherVersion},
		{"the same version", &ag.Membership{Groups: 1, Version: version(7)}, version(7), ag.NotSubscriber},
		{"no version broadcast", &ag.Membership{Groups: 1, Version: version(7)}, ag.Version{}, ag.NotSubscriber},
		{"no versions", &ag.Membership{Groups: 1}, ag.Version{}, ag.NotSubscriber},
	} {
		m := newMobile(t, ag.MobileConfig{IMSI: red, Stored: c.stored})
		a := m.Enter(t0, ag.Cell{LAI: area(1), Kind: ag.SubscriberGroups, Groups: 2, Version: c.cell})
		assert.Equal(t, c.want, a.Decision.Reason, c.name)
		assert.Equal(t, c.want != ag.NotSubscriber, a.Step == ag.LocationUpdate, c.name)
	}
}

func TestARejectTeachesTheMobile(t *testing.T) {
	n, m := newNetwork(t, ag.NetworkConfig{Plan: plan()}), newMobile(t, ag.MobileConfig{IMSI: guest})
	answer, err := n.Receive(t0, open, m.Enter(t0, cellOf(t, n, open)).Data)
	require.NoError(t, err)
	assert.Equal(t, guest, answer.IMSI)
	a, err := m.Receive(t0, answer.Data)
	require.NoError(t, err)
	assert.Equal(t, ag.Action{Step: ag.FindAnotherCell, Cause: nas.CauseNoSuitableCellsInArea}, a)
	assert.Equal(t, steps{ag.FindAnotherCell}, visit(t, n, m, guest, open))
	assert.Equal(t, steps{ag.LocationUpdate, ag.Accepted}, visit(t, n, m, guest, notRed))
}

func TestTheRNCChecksAStaleMobile(t *testing.T) {
	for state, update := range map[ag.State]ag.Step{ag.CellFACH: ag.CellUpdate, ag.URAPCH: ag.URAUpdate} {
		n, m := registered(t, red, state)
		require.NoError(t, n.Redefine(1, plmns("001-02")...))
		assert.Equal(t, steps{update, ag.LocationUpdate, ag.FindAnotherCell}, visit(t, n, m, red, redOnly))
		assert.Equal(t, ag.Idle, m.State())
		assert.Equal(t, ag.Membership{Version: version(8)}, stored(t, m))
		_, ok := m.Registered()
		assert.False(t, ok)

		n, m = registered(t, blue, state)
		require.NoError(t, n.Redefine(1, plmns("001-02")...))
		assert.Equal(t, steps{update, ag.Accepted}, visit(t, n, m, blue, redOnly), "its old bitmap would keep it out")
	}
}

func TestGoingIdleRegisters(t *testing.T) {
	n, m := registered(t, red, ag.CellPCH)
	visit(t, n, m, red, redOnly)
	lai, ok := m.Registered()
	assert.True(t, ok)
	assert.Equal(t, area(open), lai)
	assert.Equal(t, ag.LocationUpdate, m.SetState(t0, ag.Idle).Step)
	assert.Zero(t, m.SetState(t0, ag.Idle), "it is under way")

	n, m = registered(t, red, ag.CellPCH)
	m.Enter(t0, cellOf(t, n, redOnly))
	m.Enter(t0, cellOf(t, n, open))
	assert.Zero(t, m.SetState(t0, ag.Idle), "it is back where it registered")
	assert.Zero(t, m.ReceiveRNC(t0, false), "and its cell update is dropped")

	assert.Zero(t, newMobile(t, ag.MobileConfig{IMSI: red}).SetState(t0, ag.Idle), "it is in no area")
}

// expiries runs out the mobile's timer until it stops.
func expiries(t *testing.T, m *ag.Mobile) (got steps, last time.Duration) {
	t.Helper()
	for at, ok := m.Deadline(); ok && len(got) < 100; at, ok = m.Deadline() {
		require.Zero(t, m.Advance(at.Add(-time.Nanosecond)))
		got, last = append(got, m.Advance(at).Step), at.Sub(t0)
	}
	return got, last
}

func TestLocationUpdateTimesOut(t *testing.T) {
	m := newMobile(t, ag.MobileConfig{IMSI: red})
	m.Enter(t0, ag.Cell{LAI: area(1)})
	got, last := expiries(t, m)
	assert.Equal(t, steps{ag.LocationUpdate, ag.LocationUpdate, ag.LocationUpdate, ag.NoAnswer}, got)
	assert.Equal(t, 80*time.Second, last)
	assert.Zero(t, m.Advance(t0.Add(time.Hour)))
	assert.Equal(t, ag.LocationUpdate, m.Enter(t0, ag.Cell{LAI: area(1)}).Step)
}

func TestCellUpdateTimesOut(t *testing.T) {
	m := newMobile(t, ag.MobileConfig{IMSI: red, Timeout: time.Second, Attempts: 2})
	m.SetState(t0, ag.CellFACH)
	m.Enter(t0, ag.Cell{LAI: area(1)})
	got, last := expiries(t, m)
	assert.Equal(t, steps{ag.CellUpdate, ag.LocationUpdate, ag.LocationUpdate, ag.NoAnswer}, got)
	assert.Equal(t, 4*time.Second, last)
	assert.Equal(t, ag.Idle, m.State())
}

func TestAnswersThatChangeNothing(t *testing.T) {
	m := newMobile(t, ag.MobileConfig{IMSI: red})
	unmoved := func(response string, kind error) {
		before := *m
		a, err := m.Receive(t0, unhex(t, response))
		require.ErrorIs(t, err, kind, response)
		assert.Zero(t, a, response)
		assert.Equal(t, before, *m, response)
	}
	unmoved("0504 0f 4e02ffff", nil) // unasked
	assert.Zero(t, m.ReceiveRNC(t0, false))
	m.Enter(t0, ag.Cell{LAI: area(1)})
	assert.Zero(t, m.ReceiveRNC(t0, true))
	unmoved("0502 00f1100002 4e02ffff", nil) // for another area
	unmoved("1502 00f1100001 4e02ffff", nil) // the skip indicator is set
	unmoved("0502 00f110", cellcodec.ErrTruncated)
	unmoved("0502 00f1100001 4e01ff", cellcodec.ErrTruncated)
	unmoved("0502 00f1100001 0100", cellcodec.ErrInvalid)
	unmoved("080b 0f00", ag.ErrUnexpected)
}

func TestOwnIEI(t *testing.T) {
	n := newNetwork(t, ag.NetworkConfig{Plan: plan(), IEI: 0x51})
	m := newMobile(t, ag.MobileConfig{IMSI: red, IEI: 0x51})
	visit(t, n, m, red, open)
	assert.Equal(t, "group 1, version 7", stored(t, m).String())
}

func TestMobileConfig(t *testing.T) {
	for path, cfg := range map[string]ag.MobileConfig{
		"MobileConfig.IMSI":                          {},
		"MobileConfig.Timeout":                       {IMSI: red, Timeout: -1},
		"MobileConfig.Attempts":                      {IMSI: red, Attempts: -1},
		"LocationUpdatingRequest.Classmark1.RFPower": {IMSI: red, Classmark1: nas.Classmark1{RFPower: 8}},
	} {
		_, err := ag.NewMobile(cfg)
		require.ErrorContains(t, err, " "+path+": ")
	}
}
