package registration_test

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/a1a9"
	reg "github.com/cellcodec/cellcodec/a1a9/registration"
	"github.com/cellcodec/cellcodec/nas/identity"
)

var (
	start = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	imsi  = identity.MustParseIMSI("001010123456789")
	cells = []a1a9.Cell{
		{MarketID: 1, SwitchNumber: 2, LAC: 7, CI: 0x121},
		{MarketID: 1, SwitchNumber: 2, LAC: 7, CI: 0x122},
		{MarketID: 1, SwitchNumber: 2, LAC: 8, CI: 0x131},
	}
	bandClasses = []a1a9.BandClass{{Class: 1, AirInterfaces: 0x80, ProtocolRevision: 6}}
	ordered     = reg.Registration{
		IMSI: imsi, Cell: cells[0], Type: a1a9.RegistrationOrdered,
		Classmark2: &a1a9.Classmark2{ProtocolRevision: 6, SeeList: true, BandClasses: bandClasses},
	}
	inZone = reg.Registration{IMSI: imsi, Cell: cells[1], Type: a1a9.RegistrationUserZone, UserZone: new(a1a9.UserZone(0x1234))}
)

// The messages about that mobile, model-built from the layouts.
const (
	imsiLV      = " 08 0e10101032547698 "
	orderedBody = imsiLV + "120c c8000000000100 0103 018006 1f05"

	requestHex = "00 0b 05 0d" + imsiLV
	pagingHex  = "00 0d 52 0d" + imsiLV + "1f05"
	orderedHex = "00 24 57 0503020121 171c 050008" + orderedBody
	inZoneHex  = "00 1a 57 0503020122 1712 050008" + imsiLV + "1f07 02021234"
	acceptHex  = "01 00 03 050002"
	rejectHex  = "01 00 04 050004 0b" // roaming not allowed
)

func at(seconds float64) time.Time {
	return start.Add(time.Duration(seconds * float64(time.Second)).Round(time.Millisecond))
}

func nthIMSI(n int) identity.IMSI { return identity.MustParseIMSI(fmt.Sprintf("00101%010d", n)) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func packet(bs reg.BSID, conn reg.Conn, text string) reg.Packet {
	return reg.Packet{BS: bs, Conn: conn, Data: must(hex.DecodeString(strings.ReplaceAll(text, " ", "")))}
}

func send(bs reg.BSID, conn reg.Conn, text string) reg.Action {
	return reg.Send{Packet: packet(bs, conn, text)}
}

func done(outcome reg.Outcome) reg.Action { return reg.Done{IMSI: imsi, Outcome: outcome} }

var (
	expired  = reg.Expired{IMSI: imsi}
	rejected = reg.Done{IMSI: imsi, Outcome: reg.Rejected, Cause: a1a9.RejectRoamingNotAllowed}
)

func expect(t *testing.T, got []reg.Action, want ...reg.Action) {
	t.Helper()
	require.Equal(t, want, got)
}

// sent returns the packet of the first Send.
func sent(actions []reg.Action) reg.Packet {
	for _, action := range actions {
		if s, ok := action.(reg.Send); ok {
			return s.Packet
		}
	}
	panic("nothing was sent")
}

func newMSC(config reg.MSCConfig) *reg.MSC {
	config.Store = cmp.Or[reg.Store](config.Store, new(reg.MemoryStore))
	return must(reg.NewMSC(config))
}

func newBS(config reg.BSConfig) *reg.BS {
	config.Cells = cells
	return must(reg.NewBS(config))
}

func byCI(cis ...a1a9.CI) *a1a9.CellList {
	list := &a1a9.CellList{Kind: a1a9.CellByCI}
	for _, ci := range cis {
		list.Cells = append(list.Cells, a1a9.Cell{CI: ci})
	}
	return list
}

// noRoaming refuses everyone.
type noRoaming struct{}

func (noRoaming) Update(reg.Location, *a1a9.LocationUpdatingRequest) (a1a9.RejectCause, bool) {
	return a1a9.RejectRoamingNotAllowed, false
}

// machine is what an MSC and a BS have in common.
type machine interface {
	Receive(time.Time, reg.Packet) ([]reg.Action, error)
	Advance(time.Time) []reg.Action
	Deadline() (time.Time, bool)
	Pending() int
	Held() int
}

// expectAt checks that m's timer runs out at that time and no sooner, with these
// actions.
func expectAt(t *testing.T, m machine, seconds float64, want ...reg.Action) {
	t.Helper()
	deadline, running := m.Deadline()
	require.True(t, running)
	require.Equal(t, at(seconds), deadline)
	expect(t, m.Advance(deadline.Add(-time.Nanosecond)))
	expect(t, m.Advance(deadline), want...)
}

func expectIdle(t *testing.T, m machine) {
	t.Helper()
	_, running := m.Deadline()
	assert.False(t, running)
	assert.Zero(t, m.Pending())
	assert.Zero(t, m.Held())
	expect(t, m.Advance(at(1e6)))
}
