package registration_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/a1a9"
	reg "github.com/cellcodec/cellcodec/a1a9/registration"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	stations = 3
	mobiles  = 30
	theMSC   = stations // its index in network.machines
)

// subscriber is a mobile that stays in one cell.
type subscriber struct {
	bs      reg.BSID
	cell    a1a9.Cell
	roaming bool // the store refuses it
	off     bool // it answers nothing
}

// network joins an MSC, base stations and mobiles by links that lose, repeat and
// delay messages, and checks every action against the subscribers.
type network struct {
	reg.MemoryStore
	t            *testing.T
	rng          *rand.Rand
	loss, repeat float64
	maxDelay     time.Duration

	now         time.Time
	machines    []machine
	subscribers map[identity.IMSI]subscriber
	events      timers.Queue[*func()]
	running     [stations + 1]map[identity.IMSI]int // procedures begun and not Done
	orders      map[identity.IMSI]reg.Outcome
	requests    int // Registration Requests sent
}

func (n *network) Update(l reg.Location, request *a1a9.LocationUpdatingRequest) (a1a9.RejectCause, bool) {
	if n.subscribers[request.Identity.IMSI].roaming {
		return a1a9.RejectRoamingNotAllowed, false
	}
	return n.MemoryStore.Update(l, request)
}

func (n *network) after(limit time.Duration, event func()) {
	n.events.Set(&event, n.now.Add(time.Duration(n.rng.Int64N(int64(limit)))))
}

// carry makes a message arrive any number of times, each after its own delay.
func (n *network) carry(arrive func()) {
	for again := true; again; again = n.rng.Float64() < n.repeat {
		if n.rng.Float64() >= n.loss {
			n.after(n.maxDelay, arrive)
		}
	}
}

func (n *network) register(imsi identity.IMSI, kind a1a9.RegistrationType) {
	s := n.subscribers[imsi]
	n.running[s.bs][imsi]++
	n.do(int(s.bs), must(n.machines[s.bs].(*reg.BS).Register(n.now, reg.Registration{IMSI: imsi, Cell: s.cell, Type: kind, UserZone: inZone.UserZone})))
}

func (n *network) do(from int, actions []reg.Action) {
	for _, action := range actions {
		switch a := action.(type) {
		case reg.Send:
			to := theMSC
			if from == theMSC {
				to = int(a.Packet.BS)
			}
			if a.Packet.Conn == 0 {
				n.requests++
			}
			n.carry(func() { n.do(to, must(n.machines[to].Receive(n.now, a.Packet))) })
		case reg.OrderMobile:
			if s := n.subscribers[a.IMSI]; int(s.bs) == from && !s.off {
				n.carry(func() { n.register(a.IMSI, a1a9.RegistrationOrdered) })
			}
		case reg.AnswerMobile:
			s := n.subscribers[a.IMSI]
			require.Equal(n.t, s.cell, a.Cell)
			require.Equal(n.t, !s.roaming, a.Accepted, "a mobile got another's answer")
		case reg.Done:
			n.done(from, a)
		}
	}
}

func (n *network) done(from int, d reg.Done) {
	require.Positive(n.t, n.running[from][d.IMSI], "ended twice: %v", d)
	n.running[from][d.IMSI]--
	if from == theMSC {
		n.orders[d.IMSI] = d.Outcome
	}
	s := n.subscribers[d.IMSI]
	location, stored := n.Lookup(d.IMSI)
	switch d.Outcome {
	case reg.Accepted:
		require.True(n.t, stored)
		require.Equal(n.t, s.bs, location.BS)
		require.Equal(n.t, s.cell.CI, location.Cell.Cell.CI)
	case reg.Rejected:
		require.True(n.t, s.roaming && !stored)
	}
}

// step handles the earliest event or timer, and reports whether there was one.
func (n *network) step() bool {
	next, pending := n.events.Next()
	for _, m := range n.machines {
		if deadline, ok := m.Deadline(); ok && (!pending || deadline.Before(next)) {
			next, pending = deadline, true
		}
	}
	if !pending {
		return false
	}
	require.False(n.t, next.Before(n.now), "a deadline in the past")
	n.now = next
	if event, _, due := n.events.Pop(n.now); due {
		(*event)()
	}
	for i, m := range n.machines {
		n.do(i, m.Advance(n.now))
	}
	return true
}

// run orders each mobile once, lets some register in a user zone too, and checks
// that every procedure ends once and leaves nothing behind.
func (n *network) run(seed uint64, repeats int) {
	n.rng, n.now = rand.New(rand.NewPCG(seed, 0)), start
	n.subscribers, n.orders = map[identity.IMSI]subscriber{}, map[identity.IMSI]reg.Outcome{}
	a9, paging := seed%3 == 1, seed%3 == 2
	var areas []reg.Area
	for id := range reg.BSID(stations) {
		n.machines = append(n.machines, newBS(reg.BSConfig{ID: id, Attempts: 1 + repeats, A9: a9, Paging: paging}))
		areas = append(areas, reg.Area{BS: id})
	}
	msc := newMSC(reg.MSCConfig{Store: n, Attempts: 1 + repeats, A9: a9, Paging: paging})
	n.machines = append(n.machines, msc)
	for i := range n.running {
		n.running[i] = map[identity.IMSI]int{}
	}
	for i := range mobiles {
		imsi := nthIMSI(i)
		s := subscriber{reg.BSID(n.rng.IntN(stations)), cells[n.rng.IntN(len(cells))], i%4 == 0, i%7 == 0}
		n.subscribers[imsi] = s
		n.after(time.Minute, func() {
			n.running[theMSC][imsi]++
			n.do(theMSC, must(msc.Order(n.now, reg.Order{IMSI: imsi, Areas: areas})))
		})
		if i%3 == 0 && !s.off {
			n.after(time.Minute, func() { n.register(imsi, a1a9.RegistrationUserZone) })
		}
	}

	for n.step() {
		require.Less(n.t, n.now.Sub(start), time.Hour, "the procedures do not end")
	}
	assert.Len(n.t, n.orders, mobiles)
	assert.LessOrEqual(n.t, n.requests, mobiles*stations*(1+repeats))
	for i, m := range n.machines {
		expectIdle(n.t, m)
		for imsi, count := range n.running[i] {
			assert.Zero(n.t, count, "never ended: %v", imsi)
		}
	}
}

func TestEveryProcedureEndsOnBadLinks(t *testing.T) {
	outcomes := map[reg.Outcome]bool{}
	for seed := range uint64(150) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			// Delays of up to 45 s outlast both timers, and reorder freely.
			n := network{t: t, loss: float64(seed%5) / 4, repeat: 0.3, maxDelay: time.Duration(1+seed%45) * time.Second}
			n.run(seed, int(seed%4))
			for _, outcome := range n.orders {
				outcomes[outcome] = true
			}
		})
	}
	assert.Equal(t, map[reg.Outcome]bool{reg.Accepted: true, reg.Rejected: true, reg.NoAnswer: true}, outcomes)
}

func TestEveryMobileIsFoundWithoutLoss(t *testing.T) {
	for seed := range uint64(30) {
		n := network{t: t, repeat: 0.3, maxDelay: 3 * time.Second}
		n.run(seed, 0)
		for imsi, s := range n.subscribers {
			want := reg.Accepted
			if s.off {
				want = reg.NoAnswer
			} else if s.roaming {
				want = reg.Rejected
			}
			assert.Equal(t, want, n.orders[imsi], "seed %d, %v", seed, imsi)
		}
	}
}
