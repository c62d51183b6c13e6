package accessgroup_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// cross takes an idle mobile to a cell and through any location update.
func cross(tb testing.TB, n *ag.Network, m *ag.Mobile, id uint32) ag.Step {
	cell, err := n.Cell(id)
	a := m.Enter(t0, cell)
	if err == nil && a.Data != nil {
		var answer ag.Answer
		if answer, err = n.Receive(t0, id, a.Data); err == nil {
			a, err = m.Receive(t0, answer.Data)
		}
	}
	if err != nil {
		tb.Fatal(err)
	}
	return a.Step
}

func TestNoAllocs(t *testing.T) {
	codectest.SkipUnderRace(t)
	n, m := registered(t, blue, ag.Idle)
	var got [4]ag.Step
	var admitted ag.Decision
	assert.Zero(t, testing.AllocsPerRun(20, func() {
		for i, id := range [...]uint32{redOnly, notRed, silent, open} {
			got[i] = cross(t, n, m, id)
		}
		admitted, _ = n.Admit(notRed, blue)
	}))
	assert.Equal(t, [...]ag.Step{ag.FindAnotherCell, ag.Accepted, ag.Accepted, ag.Accepted}, got)
	assert.True(t, admitted.Allowed)
}

// BenchmarkCrossing times one mobile of many crossing a border. Half of the
// crossings are refused, and half are a whole location update on both sides.
func BenchmarkCrossing(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			n := newNetwork(b, ag.NetworkConfig{Plan: plan()})
			mobiles := make([]*ag.Mobile, count)
			for i := range mobiles {
				mobiles[i] = newMobile(b, ag.MobileConfig{IMSI: identity.MustParseIMSI(fmt.Sprintf("00102%010d", i))})
				cross(b, n, mobiles[i], open)
			}
			route := [...]uint32{redOnly, notRed, redOnly, open}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				const stride = 7919 // a prime, so the order is not that of memory
				turn := i % count
				cross(b, n, mobiles[turn*stride%count], route[(i/count+turn)%len(route)])
			}
		})
	}
}

func BenchmarkCheck(b *testing.B) {
	cell := ag.Cell{Kind: ag.RestrictionGroups, Groups: 0xF0F0}
	for mobile := ag.Groups(0); b.Loop(); mobile++ {
		cell.Check(mobile)
	}
}
