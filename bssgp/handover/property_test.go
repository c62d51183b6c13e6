package handover_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func upTo(rng *rand.Rand, d time.Duration) time.Duration {
	return time.Duration(rng.Int64N(int64(d))) + 1
}

type place struct {
	cell bssgp.CellIdentifier
	tlli bssgp.TLLI
}

// storm is a network with random settings, whose links lose, repeat and reorder. It
// keeps account, from the actions alone, of whom each cell serves.
type storm struct {
	*network
	rng      *rand.Rand
	crowd    []*mobile
	serving  map[place]identity.IMSI
	open     map[place]bool // handovers that have started and are not done
	outcomes map[handover.Outcome]int
}

func newStorm(t *testing.T, seed uint64, radioDelay time.Duration, outcomes map[handover.Outcome]int) *storm {
	rng := rand.New(rand.NewPCG(seed, 0))
	hold := oneOf(rng, 0, 200*ms)
	s := &storm{rng: rng, serving: map[place]identity.IMSI{}, open: map[place]bool{}, outcomes: outcomes}
	s.network = newNetwork(t, options{
		synchronized: rng.IntN(2) == 0, pfis: []bssgp.PFI{8, 9, 10}[:1+rng.IntN(3)], nas: &bssgp.NASContainer{},
		mobile: handover.MobileConfig{Hold: hold, SignalledWatch: true, Watch: oneOf(rng, handover.Watch{}, handover.Watch{Blocks: 15})},
		bss:    handover.BSSConfig{Hold: hold, SignalWatch: oneOf(rng, handover.Watch{}, handover.Watch{Duration: 400 * ms})},
	})
	s.quiet = true
	loss, repeat, wireDelay := oneOf(rng, 0, 0.05, 0.3), oneOf(rng, 0, 0.2), oneOf(rng, 20*ms, 300*ms, 6*time.Second)
	deaf := radio(oneOf(rng, allCells...)) // few mobiles hear this cell
	s.delays = func(p handover.Packet) (delays []time.Duration) {
		longest := wireDelay
		if p.Link >= handover.Downlink {
			longest = radioDelay
		}
		if p.Link == handover.Downlink && p.Channel.Cell == deaf && rng.IntN(20) > 0 {
			return nil
		}
		for again := true; again; again = rng.Float64() < repeat {
			if rng.Float64() >= loss {
				delays = append(delays, upTo(rng, oneOf(rng, 10*ms, longest)))
			}
		}
		return delays
	}
	s.observe = s.account
	for range 12 {
		if cell := oneOf(rng, allCells...); s.bssOf(cell).Free(cell) > 0 {
			m := s.add(cell)
			s.crowd, s.serving[place{cell, m.tlli}] = append(s.crowd, m), m.imsi
		}
	}
	return s
}

func (s *storm) account(at *node, action handover.Action) {
	switch a := action.(type) {
	case handover.Pause:
		s.mobiles[at].Offer(bssgp.QoSProfile{UnacknowledgedRLC: s.rng.IntN(2) == 0}, []byte{1})
	case handover.Resume:
		require.LessOrEqual(s, a.Interruption, 3*time.Second, "T3218 twice, and T3216")
	case handover.Assigned:
		for _, m := range s.crowd {
			if m.tlli == a.TLLI && m.Assign(a.TBF) == nil {
				s.tune(m, a.TBF.Channel)
			}
		}
	case handover.Released:
		require.Contains(s, s.serving, place{a.Cell, a.TLLI})
		delete(s.serving, place{a.Cell, a.TLLI})
	case handover.Done:
		if _, bss := at.machine.(*handover.BSS); !bss {
			return
		}
		if p := (place{a.Cell, a.TLLI}); a.Side == handover.Source {
			require.True(s, s.open[p], "a second Done")
			delete(s.open, p)
			s.outcomes[a.Outcome]++
		} else if a.Outcome == handover.Completed {
			s.serving[p] = a.IMSI
		}
	}
}

// move starts a handover from p, unless there is one.
func (s *storm) move(p place) {
	if target := oneOf(s.rng, allCells...); target != p.cell && !s.open[p] {
		s.open[p] = true
		require.NoError(s, s.tryStart(p.tlli, p.cell, target))
	}
}

// places returns whom the cells serve, in an order that the seed decides.
func (s *storm) places() []place {
	return slices.SortedFunc(maps.Keys(s.serving), func(a, b place) int {
		return slices.Compare([]uint32{uint32(a.cell.CI), uint32(a.tlli)}, []uint32{uint32(b.cell.CI), uint32(b.tlli)})
	})
}

// check shows that every procedure has ended and that nothing stays reserved.
func (s *storm) check() {
	s.settle()
	require.Empty(s, s.open)
	for _, m := range s.crowd {
		require.Len(s, m.resumes, m.pauses)
	}
	var cells []bssgp.CellIdentifier
	for p := range s.serving {
		cells = append(cells, p.cell)
	}
	s.occupied(cells...)
	for _, p := range s.places() {
		s.do(s.bsss[p.cell.CI/10], s.bssOf(p.cell).Release(s.now, p.cell, p.tlli))
	}
	s.occupied()
}

// TestOneHandoverEach also shows that a cell serves no mobile that is elsewhere.
func TestOneHandoverEach(t *testing.T) {
	outcomes := map[handover.Outcome]int{}
	for seed := range uint64(120) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := newStorm(t, seed, 30*ms, outcomes)
			for _, p := range s.places() {
				s.move(p)
			}
			s.settle()
			for p, imsi := range s.serving {
				m := s.crowd[slices.IndexFunc(s.crowd, func(m *mobile) bool { return m.imsi == imsi })]
				require.Equal(t, radio(p.cell), m.channel.Cell)
			}
			s.check()
		})
	}
	require.Len(t, outcomes, 4, "the seeds reach every outcome")
}

// TestOverlappingHandovers starts new handovers among the late messages of old ones,
// and releases and detaches mobiles at any moment.
func TestOverlappingHandovers(t *testing.T) {
	outcomes := map[handover.Outcome]int{}
	for seed := range uint64(80) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := newStorm(t, 1000+seed, 2*time.Second, outcomes)
			for i := 0; i < 60 && len(s.serving) > 0; i++ {
				p := oneOf(s.rng, s.places()...)
				switch s.rng.IntN(20) {
				case 0:
					s.do(s.bsss[p.cell.CI/10], s.bssOf(p.cell).Release(s.now, p.cell, p.tlli))
				case 1:
					s.do(s.sgsns[areas[p.cell.RAI]], s.sgsnOf(p.cell).Detach(s.now, s.serving[p]))
				default:
					s.move(p)
				}
				s.runFor(upTo(s.rng, 300*ms))
			}
			s.check()
		})
	}
	require.Len(t, outcomes, 4, "the seeds reach every outcome")
}

// FuzzReceive replaces the content of one packet of a handover with any bytes.
func FuzzReceive(f *testing.F) {
	run := func(tb testing.TB, fail bool, swap func(i int, p *handover.Packet)) {
		n := newNetwork(tb, options{nas: &bssgp.NASContainer{}, bss: handover.BSSConfig{Guard: time.Second}, mobile: handover.MobileConfig{Watch: handover.Watch{Blocks: 4}}})
		n.quiet = true
		n.refused = func(err error) { require.ErrorAs(tb, err, new(*cellcodec.Error)) }
		count := 0
		n.delays = func(p handover.Packet) []time.Duration {
			if fail && p.Link == handover.Downlink && p.Channel.Cell != radio(home) {
				return nil
			}
			swap(count, &p)
			count++
			n.events.Set(&p, n.now.Add(latency))
			return nil
		}
		m := n.start(otherSGSN)
		n.settle()
		require.Len(tb, m.resumes, m.pauses)
	}
	for _, fail := range []bool{false, true} {
		run(f, fail, func(i int, p *handover.Packet) { f.Add(fail, i, p.Data) })
	}
	f.Fuzz(func(t *testing.T, fail bool, index int, data []byte) {
		run(t, fail, func(i int, p *handover.Packet) {
			if i == index {
				p.Data = data
			}
		})
	})
}

// BenchmarkEvent has all the mobiles in a handover at once, half within an SGSN and
// half between SGSNs, there and back in turn. It times only the calls to machines.
func BenchmarkEvent(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			n := newNetwork(b, options{carriers: count/2/56 + 1})
			n.quiet = true
			trips := map[*mobile][2]bssgp.CellIdentifier{}
			var crowd []*mobile
			for i := range count {
				trip := [][2]bssgp.CellIdentifier{{home, sameRA}, {sameBSS, otherSGSN}}[i%2]
				crowd = append(crowd, n.add(trip[0]))
				trips[crowd[i]] = trip
			}
			for round := 0; b.Loop(); round++ {
				for _, m := range crowd {
					from, to := trips[m][round%2], trips[m][1-round%2]
					s, _ := n.sgsnOf(from).Subscriber(m.imsi)
					require.NoError(b, n.tryStart(s.TLLI, from, to))
				}
				n.settle()
			}
			require.True(b, crowd[count-1].resumes[0].Arrived)
			b.ReportMetric(float64(n.busy.Nanoseconds())/float64(n.called), "ns/event")
			b.ReportMetric(float64(n.busy.Nanoseconds())/float64(b.N*count), "ns/handover")
			b.ReportMetric(0, "ns/op")
		})
	}
}
