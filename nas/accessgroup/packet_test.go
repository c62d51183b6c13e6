package accessgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// attached returns a red mobile in the packet domain, and a network that knows it as c0000001.
func attached(t *testing.T, ptmsi identity.TMSI, combined bool) (*ag.Network, *ag.Mobile) {
	p := plan()
	p.Cells[alsoOpen-1].RAC = 9
	n := newNetwork(t, ag.NetworkConfig{Plan: p, LookupPTMSI: func(_ identity.RAI, id identity.TMSI) (identity.IMSI, bool) {
		return red, id == 0xC0000001
	}})
	return n, newMobile(t, ag.MobileConfig{IMSI: red, Packet: &ag.PacketConfig{
		PTMSI: ptmsi, Area: identity.MustParseRAI("001-01-8-3"), RadioAccessCapability: unhex(t, "1233420000"), Combined: combined,
	}})
}

func TestRoutingAreaUpdates(t *testing.T) {
	n, m := attached(t, 0xC0000001, false)
	assert.Equal(t, steps{ag.RoutingAreaUpdate, ag.FindAnotherCell}, visit(t, n, m, red, notRed))
	assert.Equal(t, steps{ag.FindAnotherCell}, visit(t, n, m, red, notRed), "the Reject has taught it")
	assert.Equal(t, steps{ag.RoutingAreaUpdate, ag.Accepted}, visit(t, n, m, red, open))
	assert.Equal(t, steps{ag.Nothing}, visit(t, n, m, red, open))
	assert.Equal(t, steps{ag.RoutingAreaUpdate, ag.Accepted}, visit(t, n, m, red, alsoOpen), "a new routing area")

	m.SetState(t0, ag.CellFACH)
	require.NoError(t, n.Redefine(1))
	assert.Equal(t, steps{ag.CellUpdate, ag.RoutingAreaUpdate, ag.FindAnotherCell}, visit(t, n, m, red, redOnly))
	assert.Equal(t, ag.Membership{Version: version(8)}, stored(t, m))

	plain := newMobile(t, ag.MobileConfig{IMSI: red})
	visit(t, n, plain, red, notRed)
	cell := cellOf(t, n, notRed)
	cell.RAC++
	assert.Equal(t, ag.Nothing, plain.Enter(t0, cell).Step, "routing areas are nothing to it")
}

// The bytes are model-built from TS 24.008 9.4.14 to 9.4.17.
func TestRoutingAreaUpdateOnTheWire(t *testing.T) {
	const request = "0808 71 00f110000803 05 1233420000 1805f4c0000001"
	for cell, want := range map[uint32]string{alsoOpen: "0809 90 49 00f110000109 4e03800007", notRed: "080b 0f 00 4e03800007"} {
		n, m := attached(t, 0xC0000001, true)
		a := m.Enter(t0, cellOf(t, n, cell))
		assert.Equal(t, unhex(t, request), a.Data)
		answer, err := n.Receive(t0, cell, a.Data)
		require.NoError(t, err)
		assert.Equal(t, unhex(t, want), answer.Data)
	}

	n, m := attached(t, 0xC0000002, false)
	answer, err := n.Receive(t0, open, m.Enter(t0, cellOf(t, n, open)).Data)
	require.NoError(t, err)
	assert.Equal(t, unhex(t, "080b 09 00"), answer.Data, "the mobile is not known")

	_, err = m.Receive(t0, unhex(t, "0504 0f"))
	require.ErrorIs(t, err, ag.ErrUnexpected)
	a, err := m.Receive(t0, unhex(t, "0809 80 49 00f110000101"))
	require.NoError(t, err)
	assert.Zero(t, a, "it is for another routing area")
	a, err = m.Receive(t0, unhex(t, "0809 80 49 00f110000100 1805f4c0000001"))
	require.NoError(t, err)
	assert.Equal(t, ag.Action{Step: ag.Accepted, Data: unhex(t, "080a")}, a)
	assert.Equal(t, unhex(t, "0808 70 00f110000100 05 1233420000 1805f4c0000001"), m.Enter(t0, cellOf(t, n, redOnly)).Data)

	_, err = newNetwork(t, ag.NetworkConfig{Plan: plan()}).Receive(t0, open, unhex(t, request))
	require.ErrorIs(t, err, ag.ErrUnexpected)

	want := map[string]string{"gsm_a.gm.gmm.update_type": "1", "gsm_a.gm.gmm.rac": "0x03", "3gpp.tmsi": "3221225473"}
	tshark.Run(t, tshark.Config{Dissector: "gsm_a_dtap", Fields: tshark.Names(want)}, unhex(t, request))[0].Check(t, want)
}

func TestRoutingAreaUpdateAllocatesNothing(t *testing.T) {
	codectest.SkipUnderRace(t)
	n, m := attached(t, 0xC0000001, true)
	assert.Zero(t, testing.AllocsPerRun(20, func() {
		if cross(t, n, m, open) != ag.Accepted || cross(t, n, m, alsoOpen) != ag.Accepted {
			t.Fail()
		}
	}))
}

func TestPacketConfig(t *testing.T) {
	_, err := ag.NewMobile(ag.MobileConfig{IMSI: red, Packet: &ag.PacketConfig{}})
	requireFault(t, err, cellcodec.ErrMissing, "MobileConfig.Packet.Area")
	_, err = ag.NewMobile(ag.MobileConfig{IMSI: red, Packet: &ag.PacketConfig{Area: identity.MustParseRAI("001-01-8-3")}})
	require.ErrorContains(t, err, "RadioAccessCapability")
}

func TestStoredFrom(t *testing.T) {
	n, kept := rival(t, 1), &ag.Membership{Groups: ag.GroupsOf(1), Version: version(7)}
	m := newMobile(t, ag.MobileConfig{IMSI: red, Stored: kept, StoredFrom: area(1).PLMN})
	assert.Equal(t, "allowed: the stored groups are from another network", m.Enter(t0, cellOf(t, n, notRed)).Decision.String())

	m = newMobile(t, ag.MobileConfig{IMSI: red, Stored: kept})
	assert.Equal(t, ag.FindAnotherCell, m.Enter(t0, cellOf(t, n, notRed)).Step)
	assert.Equal(t, "002-01", m.StoredFrom().String())
}
