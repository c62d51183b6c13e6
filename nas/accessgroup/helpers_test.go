package accessgroup_test

import (
	"encoding/hex"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

var (
	t0    = time.Unix(1000, 0)
	red   = identity.MustParseIMSI("001010123456789") // in group 1
	blue  = identity.MustParseIMSI("001020123456789") // in group 2
	guest = identity.MustParseIMSI("999990123456789") // in no group
)

// The cells of plan. Each is in the location area of its number, but for alsoOpen.
const (
	open = iota + 1
	redOnly
	notRed
	silent
	alsoOpen
)

func plan() ag.Plan {
	return ag.Plan{
		Groups:  map[int][]identity.PLMN{1: plmns("001-01"), 2: plmns("001-02")},
		Version: version(7),
		Cells: []ag.PlannedCell{
			{ID: open, LAI: area(open), Kind: ag.SubscriberGroups, Groups: ag.GroupsOf(1, 2)},
			{ID: redOnly, LAI: area(redOnly), Kind: ag.SubscriberGroups, Groups: ag.GroupsOf(1)},
			{ID: notRed, LAI: area(notRed), Kind: ag.RestrictionGroups, Groups: ag.GroupsOf(1)},
			{ID: silent, LAI: area(silent)},
			{ID: alsoOpen, LAI: area(open), Kind: ag.SubscriberGroups, Groups: ag.GroupsOf(1, 2)},
		},
	}
}

func version(n uint8) ag.Version { return ag.Version{Number: n, Valid: true} }

func area(lac uint16) identity.LAI {
	return identity.LAI{PLMN: identity.MustParsePLMN("001-01"), LAC: lac}
}

func plmns(names ...string) (list []identity.PLMN) {
	for _, name := range names {
		list = append(list, identity.MustParsePLMN(name))
	}
	return list
}

func newNetwork(tb testing.TB, cfg ag.NetworkConfig) *ag.Network {
	tb.Helper()
	n, err := ag.NewNetwork(cfg)
	require.NoError(tb, err)
	return n
}

func newMobile(tb testing.TB, cfg ag.MobileConfig) *ag.Mobile {
	tb.Helper()
	m, err := ag.NewMobile(cfg)
	require.NoError(tb, err)
	return m
}

func cellOf(tb testing.TB, n *ag.Network, id uint32) ag.Cell {
	tb.Helper()
	c, err := n.Cell(id)
	require.NoError(tb, err)
	return c
}

// visit takes a mobile into a cell with no message lost, and returns its steps.
func visit(tb testing.TB, n *ag.Network, m *ag.Mobile, imsi identity.IMSI, id uint32) []ag.Step {
	tb.Helper()
	var steps []ag.Step
	for a := m.Enter(t0, cellOf(tb, n, id)); ; {
		switch steps = append(steps, a.Step); a.Step {
		case ag.LocationUpdate, ag.RoutingAreaUpdate:
			answer, err := n.Receive(t0, id, a.Data)
			require.NoError(tb, err)
			a, err = m.Receive(t0, answer.Data)
			require.NoError(tb, err)
		case ag.CellUpdate, ag.URAUpdate:
			d, err := n.Admit(id, imsi)
			require.NoError(tb, err)
			a = m.ReceiveRNC(t0, d.Allowed)
		default:
			return steps
		}
	}
}

func unhex(tb testing.TB, text string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(tb, err)
	return data
}

func requireFault(t *testing.T, err, kind error, path string) {
	t.Helper()
	var e *cellcodec.Error
	require.ErrorAs(t, err, &e)
	require.ErrorIs(t, err, kind)
	require.Equal(t, path, e.Path)
}
