package main

import (
	"fmt"
	"time"

	"github.com/cellcodec/cellcodec/examples/internal/ladder"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
)

const (
	hop     = 20 * time.Millisecond // that a message takes
	mscWork = 25 * time.Millisecond // of CPU, for a registration or a call
)

var (
	start   = time.Unix(0, 0)
	oldArea = identity.MustParseRAI("001-01-1-1")
	newArea = identity.MustParseRAI("001-01-2-1")
)

// network is one cell of newArea, with its RNC, MSC and SGSN, in simulated time.
type network struct {
	now     time.Time
	events  timers.Heap[func()]
	ladder  *ladder.Ladder
	lose    func(label string) bool
	rnc     *barring.RNC
	msc     *barring.Core
	sgsn    *barring.Core
	mobiles []mobile

	busyUntil  time.Time // of the MSC
	registered time.Time // when the last registration was accepted
	requests   int       // registrations that reached the MSC
}

type mobile struct {
	*barring.Mobile
	name string
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func newNetwork(config barring.RNCConfig) *network {
	config.Area = newArea
	n := &network{
		now:  start,
		lose: func(string) bool { return false },
		rnc:  must(barring.NewRNC(start, config)),
		msc:  must(barring.NewCore(barring.CoreConfig{Domain: sib.CS, High: barring.Load{Registration: 0.4}, Low: barring.Load{Registration: 0.05}})),
		sgsn: must(barring.NewCore(barring.CoreConfig{Domain: sib.PS})),
	}
	n.act("RNC", n.rnc, nil)
	return n
}

func (n *network) after(d time.Duration, f func()) { n.events.Add(f, n.now.Add(d)) }

func (n *network) runFor(d time.Duration) {
	end := n.now.Add(d)
	for h, ok := n.events.Due(end); ok; h, ok = n.events.Due(end) {
		n.now = n.events.When(h)
		n.events.Remove(h)()
	}
	n.now = end
}

// enter brings a mobile that is registered in this area into the cell.
func (n *network) enter(name string, class int, area identity.RAI) mobile {
	m := mobile{name: name, Mobile: must(barring.NewMobile(barring.MobileConfig{
		IMSI:    identity.MustParseIMSI(fmt.Sprintf("00101%010d", len(n.mobiles))),
		Classes: sib.Class0 << class,
		Area:    area,
		Layouts: true,
	}))}
	n.mobiles = append(n.mobiles, m)
	n.act(name, m, []barring.Action{barring.Reread{}})
	return m
}

func (n *network) send(from, to, label string, deliver func()) {
	if n.lose(label) {
		n.ladder.Lost(n.now, from, to, "%s", label)
		return
	}
	n.ladder.Send(n.now, from, to, "%s", label)
	n.after(hop, deliver)
}

// queue gives the MSC one piece of work, and returns when that will be done.
func (n *network) queue() time.Duration {
	wait := max(n.busyUntil.Sub(n.now), 0) + mscWork
	n.busyUntil = n.now.Add(wait)
	return wait
}

type machine interface {
	Deadline() (time.Time, bool)
	Advance(time.Time) []barring.Action
}

// act carries out a machine's actions, and wakes it at its next deadline.
func (n *network) act(node string, from machine, actions []barring.Action) {
	for _, action := range actions {
		switch a := action.(type) {
		case barring.Indicate:
			n.send(node, "RNC", "Restrict "+n.msc.Restricted().String(), func() { n.act("RNC", n.rnc, must(n.rnc.Receive(n.now, a.Data))) })
		case barring.Page:
			for _, m := range n.mobiles {
				n.send(node, m.name, "Paging Type 1, BCCH modification", func() { n.act(m.name, m, must(m.Page(n.now, a.Data))) })
			}
		case barring.Broadcast:
			n.ladder.Note(n.now, node, "SIB3 bars %v", n.rnc.Policy())
		case barring.Reread:
			n.ladder.Send(n.now, "RNC", node, "SIB3")
			n.act(node, from, must(from.(mobile).Read(n.now, n.rnc.Broadcast())))
		case barring.Send:
			n.register(from.(mobile), a)
		case barring.Held:
			n.ladder.Note(n.now, node, "%v", a.Decision)
		case barring.Done:
			n.ladder.Note(n.now, node, "%v", a)
			n.registered = n.now
		}
	}
	if at, ok := from.Deadline(); ok {
		n.events.Add(func() {
			if next, _ := from.Deadline(); next.Equal(at) {
				n.act(node, from, from.Advance(n.now))
			}
		}, at)
	}
}

// register carries a request to the core, and its answer back. All but a plain
// routing area update need the MSC, and wait their turn there.
func (n *network) register(m mobile, request barring.Send) {
	var pdu nas.PDU
	if err := pdu.UnmarshalBinary(request.Data); err != nil {
		panic(err)
	}
	node, core, label, needsMSC := "MSC", n.msc, "Location Updating Request", true
	if update, ok := pdu.Message.(*nas.RoutingAreaUpdateRequest); ok {
		node, core, label = "SGSN", n.sgsn, "Routing Area Update Request, "+update.UpdateType.String()
		needsMSC = update.UpdateType != nas.RoutingUpdateRA
	}
	n.send(m.name, node, label, func() {
		var wait time.Duration
		if needsMSC {
			wait = n.queue()
			n.requests++
		}
		n.after(wait, func() {
			answer := must(core.Receive(n.now, newArea, request.Data))[0].(barring.Send)
			n.send(node, m.name, "Accept", func() { n.act(m.name, m, must(m.Receive(n.now, answer.Data))) })
		})
	})
}
