package barring_test

import (
	"cmp"
	"fmt"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/cellcodec/cellcodec/sib/proposal"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/require"
)

var (
	start    = time.Unix(1e9, 0)
	imsi     = identity.MustParseIMSI("001010123456789")
	here     = identity.MustParseRAI("001-01-1-1")
	nextDoor = identity.MustParseRAI("001-01-1-2") // in the same location area
	there    = identity.MustParseRAI("001-01-2-1")
)

func at(seconds float64) time.Time { return start.Add(time.Duration(seconds * float64(time.Second))) }

// newMobile returns a mobile of class 3, unless config has others, that is registered here.
func newMobile(config barring.MobileConfig) *barring.Mobile {
	config.IMSI, config.Area, config.Classes = imsi, here, cmp.Or(config.Classes, sib.Class3)
	return must(barring.NewMobile(config))
}

func air(area identity.RAI, p barring.Policy) barring.Broadcast {
	return barring.Broadcast{Area: area, ValueTag: 1, SIB3: must(received(p, barring.Standard).MarshalBinary())}
}

func nasBytes(m nas.Message) []byte { return must((&nas.PDU{Message: m}).MarshalBinary()) }

// describe decodes what an action carries, and returns that in words.
func describe(action barring.Action) string {
	switch a := action.(type) {
	case barring.Indicate:
		var m proposal.RestrictionIndication
		must(0, m.UnmarshalBinary(a.Data))
		return fmt.Sprintf("indicate %v %d %v", m.Domain, m.Sequence, m.Kinds)
	case barring.Page:
		var m umts.PCCHMessage
		must(0, m.UnmarshalBinary(a.Data))
		return fmt.Sprint("page ", m.Message.PagingType1.BcchModificationInfo.MibValueTag)
	case barring.Broadcast:
		var block umts.SysInfoType3
		must(0, block.UnmarshalBinary(a.SIB3))
		policy, _, err := barring.PolicyFrom(&block)
		return fmt.Sprint("block ", a.ValueTag, ": ", must(policy, err))
	case barring.Send:
		var pdu nas.PDU
		must(0, pdu.UnmarshalBinary(a.Data))
		switch m := pdu.Message.(type) {
		case *nas.RoutingAreaUpdateRequest:
			return fmt.Sprint(a.Domain, " RAU type ", uint8(m.UpdateType), " from ", m.OldRAI)
		case *nas.LocationUpdatingRequest:
			return fmt.Sprint(a.Domain, " LU from ", m.OldLAI)
		}
		return fmt.Sprintf("%v %T", a.Domain, pdu.Message)
	case barring.Held:
		return a.Decision.String()
	case barring.Reread:
		return "reread"
	}
	return fmt.Sprint(action)
}

func expect(t *testing.T, actions []barring.Action, want ...string) {
	t.Helper()
	var got []string
	for _, a := range actions {
		got = append(got, describe(a))
	}
	require.Equal(t, want, got)
}

type machine interface {
	Deadline() (time.Time, bool)
	Advance(time.Time) []barring.Action
}

// expires checks that a machine's next timer runs out at just this time.
func expires(t *testing.T, m machine, seconds float64, want ...string) {
	t.Helper()
	deadline, ok := m.Deadline()
	require.True(t, ok, "no timer is running")
	require.Equal(t, at(seconds), deadline)
	expect(t, m.Advance(deadline.Add(-1)))
	expect(t, m.Advance(deadline), want...)
}

func idle(t *testing.T, m machine) {
	t.Helper()
	deadline, ok := m.Deadline()
	require.False(t, ok, "a timer runs until %v", deadline.Sub(start))
}
