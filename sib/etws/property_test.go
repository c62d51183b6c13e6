package etws

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
)

// world is two MMEs, two eNBs with a cell in each area, and mobiles that roam. Every
// link loses, repeats and reorders messages.
type world struct {
	t       *testing.T
	rng     *rand.Rand
	now     time.Time
	mmes    []*MME
	enbs    []*ENB
	mobiles []*roamer
	flying  []func() // S1AP messages
	issued  map[key]Warning
	orders  int // less the Done actions
}

type roamer struct {
	*Mobile
	away bool
	got  map[notice]bool
}

var worldAreas = []s1ap.EmergencyAreaID{coast, bay}

func newWorld(t *testing.T, seed uint64, marking Marking) *world {
	w := &world{t: t, rng: rand.New(rand.NewPCG(seed, 0)), now: start, issued: map[key]Warning{}}
	for i := range uint32(2) {
		// With marks, a mobile that misses the only paging must still get the warning.
		config := ENBConfig{Marking: marking, Pagings: min(int(marking), 1), SegmentSize: 40 + 30*int(i), Remember: time.Hour}
		config.Cells = []Cell{testCell(2*i, coast), testCell(2*i+1, bay)}
		m := must(NewMME(MMEConfig{Marks: marking == MarkFromMME, Timeout: time.Second, Attempts: 13}))
		m.SetENB(0, worldAreas...)
		m.SetENB(1, worldAreas...)
		w.enbs, w.mmes = append(w.enbs, testENB(config)), append(w.mmes, m)
	}
	for range 6 {
		m := &roamer{Mobile: must(NewMobile(MobileConfig{})), got: map[notice]bool{}}
		m.Enter(w.rng.Uint32N(4))
		w.mobiles = append(w.mobiles, m)
	}
	return w
}

// copies returns how many times a message arrives.
func (w *world) copies() int { return [...]int{0, 1, 1, 1, 2}[w.rng.IntN(5)] }

func (w *world) fromMME(mme int, actions []Action) {
	w.orders -= len(only[Done](actions))
	for _, s := range only[Send](actions) {
		for range w.copies() {
			w.flying = append(w.flying, func() {
				out := must(w.enbs[s.ENB].Receive(w.now, s.Data))
				for range w.copies() {
					w.flying = append(w.flying, func() { w.fromMME(mme, must(w.mmes[mme].Receive(w.now, s.ENB, out[0].(Reply).Data))) })
				}
				w.air(out)
			})
		}
	}
}

func (w *world) air(actions []Action) {
	for _, m := range w.mobiles {
		var heard []Broadcast
		for _, b := range only[Broadcast](actions) {
			for i := w.copies(); i > 0 && !m.away && b.Cell == m.cell; i-- {
				heard = append(heard, b)
			}
		}
		w.rng.Shuffle(len(heard), func(i, j int) { heard[i], heard[j] = heard[j], heard[i] })
		for _, b := range heard {
			warnings, err := m.Receive(w.now, b)
			if err != nil {
				require.ErrorContains(w.t, err, "checksum")
			}
			for _, got := range warnings {
				n := notice{got.key(), got.parts()}
				require.False(w.t, m.got[n], "%v is delivered twice", got)
				require.Contains(w.t, both(w.issued[n.key]), got)
				m.got[n] = true
			}
		}
	}
}

func (w *world) run(seconds int, roam bool) {
	for range seconds {
		for len(w.flying) > 0 {
			i := w.rng.IntN(len(w.flying))
			arrive := w.flying[i]
			w.flying = append(w.flying[:i], w.flying[i+1:]...)
			arrive()
		}
		w.now = w.now.Add(time.Second)
		for i := range 2 {
			w.fromMME(i, w.mmes[i].Advance(w.now))
			w.air(w.enbs[i].Advance(w.now))
		}
		for _, m := range w.mobiles {
			if roam && w.rng.IntN(4) == 0 {
				m.away = w.rng.IntN(3) == 0
				m.Enter(w.rng.Uint32N(4))
			}
		}
	}
}

func TestNoWarningMissedOrRepeated(t *testing.T) {
	saved := 0
	for seed := range uint64(24) {
		w := newWorld(t, seed, Marking(seed%4))
		var latest [2]Warning // of each area
		for round := range 6 {
			// Serial numbers 512 apart map to one mark, and each MME counts its own.
			warning := quake(sib.Serial(512*round+w.rng.IntN(2)), strings.Repeat(fmt.Sprint(seed, round), 1+w.rng.IntN(30)))
			w.issued[warning.key()] = warning
			area, senders := w.rng.IntN(2), 1+w.rng.IntN(3)
			latest[area] = warning
			for i, mme := range w.mmes {
				if senders>>i&1 != 0 {
					w.orders++
					w.fromMME(i, must(mme.Warn(w.now, Order{Warning: warning, Areas: worldAreas[area : area+1], Period: 2 * time.Second, Count: 200})))
				}
			}
			w.run(14, true)
			for _, m := range w.mobiles {
				if m.away {
					m.away = false
					m.Enter(m.cell)
				}
			}
			w.run(30, false)
			for i, m := range w.mobiles {
				if want := latest[m.cell%2]; want.Content != nil {
					require.True(t, m.got[notice{want.key(), primaryPart}] && m.got[notice{want.key(), secondaryPart}],
						"seed %d, round %d: mobile %d has missed %v", seed, round, i, want)
				}
			}
		}
		for _, warning := range latest {
			w.orders++
			w.fromMME(0, must(w.mmes[0].Kill(w.now, warning.ID, warning.Serial)))
		}
		w.run(15, false)
		require.Zero(t, w.orders, "each order ends in one Done")
		for i := range 2 {
			require.Empty(t, w.mmes[i].orders)
			require.Zero(t, w.mmes[i].timers.Len()+w.enbs[i].timers.Len(), "seed %d", seed)
		}
		for _, m := range w.mobiles {
			saved += m.Stats().Saved
		}
	}
	require.Greater(t, saved, 100, "the mechanism was at work")
}
