package barring_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/cellcodec/cellcodec/sib/proposal"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/require"
)

// world is two cores, three cells and some mobiles, on links that lose, repeat and
// reorder messages.
type world struct {
	t      *testing.T
	rng    *rand.Rand
	loss   float64
	now    time.Time
	events timers.Heap[func()]
	cores  map[sib.Domain]*barring.Core
	cells  []*barring.RNC
	phones []*phone
}

type phone struct {
	*barring.Mobile
	cell   *barring.RNC
	failed bool
}

// carry delivers a message never, once or twice, each after up to 20 s.
func (w *world) carry(deliver func()) {
	for _, chance := range []float64{1 - w.loss, w.loss} {
		if w.rng.Float64() < chance {
			w.events.Add(deliver, w.now.Add(time.Duration(w.rng.Float64()*w.rng.Float64()*20e9)))
		}
	}
}

func (w *world) fromCore(actions []barring.Action) {
	for _, a := range actions {
		for _, cell := range w.cells {
			w.carry(func() { w.fromCell(cell, must(cell.Receive(w.now, a.(barring.Indicate).Data))) })
		}
	}
}

func (w *world) fromCell(cell *barring.RNC, actions []barring.Action) {
	if actions == nil {
		return
	}
	require.Equal(w.t, cell.Broadcast(), actions[1])
	for _, p := range w.phones {
		if p.cell == cell {
			w.carry(func() { w.fromPhone(p, must(p.Page(w.now, actions[0].(barring.Page).Data))) })
		}
	}
}

func (w *world) fromPhone(p *phone, actions []barring.Action) {
	for _, action := range actions {
		switch a := action.(type) {
		case barring.Reread:
			w.fromPhone(p, must(p.Read(w.now, p.cell.Broadcast())))
		case barring.Done:
			p.failed = p.failed || a.Outcome != barring.Accepted
		case barring.Send:
			var pdu nas.PDU
			require.NoError(w.t, pdu.UnmarshalBinary(a.Data))
			domains := a.Domain
			if m, ok := pdu.Message.(*nas.RoutingAreaUpdateRequest); ok && m.UpdateType != nas.RoutingUpdateRA {
				domains = both
			}
			require.True(w.t, p.Check(domains, barring.Registration).Allowed, "%s is sent while barred", describe(a))
			area := p.cell.Broadcast().Area
			w.carry(func() {
				answer := must(w.cores[a.Domain].Receive(w.now, area, a.Data))[0].(barring.Send)
				w.carry(func() { w.fromPhone(p, must(p.Receive(w.now, answer.Data))) })
			})
		}
	}
}

// run goes on to the given time, and reports whether all was quiet before it.
func (w *world) run(until time.Time) bool {
	for {
		var next func()
		first := until
		consider := func(at time.Time, ok bool, f func()) {
			if ok && at.Before(first) {
				first, next = at, f
			}
		}
		at, busy := w.events.Next()
		consider(at, busy, func() { h, _ := w.events.Due(w.now); w.events.Remove(h)() })
		watch := func(m machine, handle func([]barring.Action)) {
			at, ok := m.Deadline()
			busy = busy || ok
			consider(at, ok, func() { handle(m.Advance(w.now)) })
		}
		watch(w.cores[sib.CS], w.fromCore)
		watch(w.cores[sib.PS], w.fromCore)
		for _, cell := range w.cells {
			watch(cell, func(a []barring.Action) { w.fromCell(cell, a) })
		}
		for _, p := range w.phones {
			watch(p, func(a []barring.Action) { w.fromPhone(p, a) })
		}
		if w.now = first; next == nil {
			return !busy
		}
		next()
	}
}

func TestEveryProcedureEnds(t *testing.T) {
	gaveUp := 0
	for seed := range uint64(100) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 0))
			w := &world{t: t, rng: rng, loss: rng.Float64() / 2, now: start, cores: map[sib.Domain]*barring.Core{}}
			for _, domain := range []sib.Domain{sib.CS, sib.PS} {
				w.cores[domain] = must(barring.NewCore(barring.CoreConfig{Domain: domain}))
			}
			for _, area := range []identity.RAI{here, nextDoor, there} {
				w.cells = append(w.cells, must(barring.NewRNC(start, barring.RNCConfig{Area: area, ModeII: rng.IntN(4) == 0, Layout: layouts[rng.IntN(4)], Share: rng.IntN(11)})))
			}
			for i := range 6 {
				p := &phone{Mobile: newMobile(barring.MobileConfig{Classes: sib.Class0 << rng.IntN(10), Layouts: i%2 == 0}), cell: w.cells[0]}
				w.phones = append(w.phones, p)
				w.fromPhone(p, []barring.Action{barring.Reread{}})
			}

			for range 60 {
				switch cell, p := w.cells[rng.IntN(3)], w.phones[rng.IntN(6)]; rng.IntN(6) {
				case 0:
					w.fromCell(cell, must(cell.SetRadioCongestion(w.now, barring.Kind(rng.IntN(8)&rng.IntN(8)))))
				case 1, 2:
					w.fromCore(w.cores[sib.CS<<rng.IntN(2)].Report(w.now, load{rng.Float64(), rng.Float64() * 0.7, rng.Float64() * 0.7}))
				default:
					p.failed = p.failed && p.cell == cell
					p.cell = cell
					w.fromPhone(p, []barring.Action{barring.Reread{}})
				}
				w.run(w.now.Add(time.Duration(rng.Int64N(10e9))))
			}

			// The congestion ends, and the links stay as bad.
			w.fromCore(w.cores[sib.CS].Report(w.now, load{}))
			w.fromCore(w.cores[sib.PS].Report(w.now, load{}))
			for _, cell := range w.cells {
				w.fromCell(cell, must(cell.SetRadioCongestion(w.now, 0)))
			}
			require.True(t, w.run(w.now.Add(10*time.Minute)), "a timer is still running")
			for _, cell := range w.cells {
				require.Zero(t, cell.Policy())
			}
			w.loss = 0
			for _, p := range w.phones {
				if p.Registered() != both {
					require.True(t, p.failed, "a mobile is unregistered, and did not say so")
					gaveUp++
				}
				w.fromPhone(p, p.Retry(w.now))
			}
			require.True(t, w.run(w.now.Add(10*time.Minute)))
			for _, p := range w.phones {
				for kind := barring.Registration; kind <= barring.Emergency; kind <<= 1 {
					require.True(t, p.Check(both, kind).Allowed, p.Check(both, kind))
				}
			}
		})
	}
	require.Positive(t, gaveUp, "the links are too good to test giving up")
}

// FuzzMachines gives the same octets to each way in.
func FuzzMachines(f *testing.F) {
	for _, root := range []cellcodec.Root{new(umts.SysInfoType3), new(umts.PCCHMessage), new(nas.PDU), new(proposal.RestrictionIndication)} {
		cellcodec.SeedFuzz(f, root, 8)
	}
	for _, l := range layouts {
		f.Add(must(received(noRegistration(sib.CS), l).MarshalBinary()))
	}
	f.Add(accept(there, nas.ResultCombined))
	openCell := air(there, open)
	f.Fuzz(func(t *testing.T, data []byte) {
		check := func(actions []barring.Action, err error) {
			if err != nil {
				require.ErrorAs(t, err, new(*cellcodec.Error))
				require.Empty(t, actions)
			}
			for _, a := range actions {
				describe(a) // which panics on what does not decode
			}
		}
		m := newMobile(barring.MobileConfig{Layouts: true})
		check(m.Read(start, openCell))
		check(m.Receive(start, data))
		check(m.Page(start, data))
		check(m.Read(start, barring.Broadcast{Area: nextDoor, SIB3: data}))
		check(must(barring.NewCore(barring.CoreConfig{Domain: sib.CS << (len(data) % 2)})).Receive(start, there, data))

		config := barring.RNCConfig{SIB3: new(umts.SysInfoType3), Layout: layouts[len(data)%4], Share: 7}
		if config.SIB3.UnmarshalBinary(data) != nil {
			config.SIB3 = nil
		}
		r, err := barring.NewRNC(start, config)
		if check(nil, err); err == nil {
			check(r.Receive(start, data))
			check(r.SetRadioCongestion(start, barring.Reception))
		}
	})
}
