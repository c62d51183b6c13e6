package accessgroup_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// world joins a mobile to a network by a channel that loses, repeats and reorders.
type world struct {
	t        *testing.T
	rng      *rand.Rand
	network  *ag.Network
	mobile   *ag.Mobile
	imsi     identity.IMSI
	cell     uint32
	now      time.Time
	inFlight []func()
	updates  int                   // sent since the mobile last moved or changed state
	accepted map[identity.LAI]bool // the areas for which the network has sent an Accept
}

func (w *world) send(deliver func()) {
	for range []int{0, 1, 1, 2}[w.rng.IntN(4)] {
		w.inFlight = append(w.inFlight, deliver)
	}
}

func (w *world) act(a ag.Action) {
	cell, request := w.cell, bytes.Clone(a.Data)
	switch a.Step {
	case ag.LocationUpdate:
		w.updates++
		w.send(func() {
			answer, err := w.network.Receive(w.now, cell, request)
			require.NoError(w.t, err)
			if answer.Decision.Allowed {
				w.accepted[cellOf(w.t, w.network, cell).LAI] = true
			}
			response := bytes.Clone(answer.Data)
			w.send(func() {
				a, err := w.mobile.Receive(w.now, response)
				require.NoError(w.t, err)
				w.act(a)
			})
		})
	case ag.CellUpdate, ag.URAUpdate:
		w.updates++
		w.send(func() {
			d, err := w.network.Admit(cell, w.imsi)
			require.NoError(w.t, err)
			w.send(func() { w.act(w.mobile.ReceiveRNC(w.now, d.Allowed)) })
		})
	}
	require.LessOrEqual(w.t, w.updates, 8, "four attempts at each of two updates")
	if lai, ok := w.mobile.Registered(); ok {
		require.True(w.t, w.accepted[lai], "registered in %v without an Accept", lai)
	}
}

// progress delivers a message or runs out the timer, if there is either.
func (w *world) progress() bool {
	at, waiting := w.mobile.Deadline()
	switch {
	case len(w.inFlight) > 0 && (!waiting || w.rng.IntN(4) > 0):
		i := w.rng.IntN(len(w.inFlight))
		deliver := w.inFlight[i]
		w.inFlight = slices.Delete(w.inFlight, i, i+1)
		deliver()
	case waiting:
		w.now = at
		w.act(w.mobile.Advance(at))
	default:
		return false
	}
	return true
}

func (w *world) disturb() {
	switch w.rng.IntN(8) {
	case 0, 1:
		id := uint32(open + w.rng.IntN(alsoOpen))
		if a := w.mobile.Enter(w.now, cellOf(w.t, w.network, id)); a.Step != ag.FindAnotherCell {
			w.cell, w.updates = id, 0
			w.act(a)
		}
	case 2:
		w.updates = 0
		w.act(w.mobile.SetState(w.now, ag.State(w.rng.IntN(4))))
	case 3:
		homes := plmns("001-01", "001-02", "999-99")
		from := w.rng.IntN(3)
		require.NoError(w.t, w.network.Redefine(1+w.rng.IntN(2), homes[from:from+w.rng.IntN(4-from)]...))
	default:
		w.progress()
	}
}

func TestLossRepeatsAndReordering(t *testing.T) {
	for seed := range uint64(500) {
		imsi := []identity.IMSI{red, blue, guest}[seed%3]
		w := world{
			t: t, rng: rand.New(rand.NewPCG(seed, 0)), imsi: imsi, now: t0, accepted: map[identity.LAI]bool{},
			network: newNetwork(t, ag.NetworkConfig{Plan: plan()}), mobile: newMobile(t, ag.MobileConfig{IMSI: imsi}),
		}
		for range 100 {
			w.disturb()
		}
		for events := 0; w.progress(); events++ {
			require.Less(t, events, 1000, "seed %d: the procedure does not end", seed)
		}

		// Whatever it was left with, the mobile now gets in exactly where it may,
		// and wastes one update at most.
		w.mobile.SetState(w.now, ag.Idle)
		w.mobile.Enter(w.now, ag.Cell{LAI: area(99)})
		wasted := 0
		for _, id := range []uint32{open, redOnly, notRed, silent, open, redOnly} {
			d, err := w.network.Admit(id, imsi)
			require.NoError(t, err)
			got := visit(t, w.network, w.mobile, imsi, id)
			require.Equal(t, d.Allowed, got[len(got)-1] == ag.Accepted, "seed %d, cell %d: %v", seed, id, got)
			if !d.Allowed {
				wasted += len(got) - 1
			}
		}
		require.LessOrEqual(t, wasted, 1, "seed %d", seed)
		_, waiting := w.mobile.Deadline()
		require.False(t, waiting, "seed %d", seed)
	}
}

// FuzzReceive gives the same bytes to both sides. An error leaves the mobile as it
// was, and whatever the network answers is something that a mobile takes.
func FuzzReceive(f *testing.F) {
	cellcodec.SeedFuzz(f, new(nas.PDU), 40)
	for _, seed := range []string{redRequest, "0502 00f1100001 4e03 800007", "0504 0f 4e02 4000"} {
		f.Add(unhex(f, seed))
	}
	n := newNetwork(f, ag.NetworkConfig{Plan: plan()})
	f.Fuzz(func(t *testing.T, data []byte) {
		m := newMobile(t, ag.MobileConfig{IMSI: red})
		m.Enter(t0, cellOf(t, n, open))
		waiting := *m
		if _, err := m.Receive(t0, data); err != nil {
			require.ErrorAs(t, err, new(*cellcodec.Error))
			require.Equal(t, waiting, *m)
		}
		answer, err := n.Receive(t0, open, data)
		if err != nil {
			require.ErrorAs(t, err, new(*cellcodec.Error))
			return
		}
		a, err := waiting.Receive(t0, answer.Data)
		require.NoError(t, err)
		require.Equal(t, answer.Decision.Allowed, a.Step == ag.Accepted)
	})
}
