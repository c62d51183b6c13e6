package main

import (
	"fmt"
	"io"
	"time"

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
	events  agenda
	trace   io.Writer // nil for none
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
		msc:  must(barring.NewCore(barring.CoreConfig{Domain: sib.CS, RANAP: true, High: barring.Load{Registration: 0.4}, Low: barring.Load{Registration: 0.05}})),
		sgsn: must(barring.NewCore(barring.CoreConfig{Domain: sib.PS, RANAP: true, Gs: true})),
	}
	n.act("RNC", n.rnc, nil)
	return n
}

func (n *network) after(d time.Duration, do func()) { n.events.add(n.now.Add(d), do) }

func (n *network) runFor(d time.Duration) {
	end := n.now.Add(d)
	for e, ok := n.events.next(end); ok; e, ok = n.events.next(end) {
		n.now = e.at
		e.do()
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
		n.log(from+" > "+to, "%s (lost)", label)
		return
	}
	n.log(from+" > "+to, "%s", label)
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
			n.send(node, "RNC", "RANAP Overload: restrict "+n.msc.Restricted().String(), func() { n.act("RNC", n.rnc, must(n.rnc.Receive(n.now, a.Data))) })
		case barring.Page:
			for _, m := range n.mobiles {
				n.send(node, m.name, "Paging Type 1, BCCH modification", func() { n.act(m.name, m, must(m.Page(n.now, a.Data))) })
			}
		case barring.Broadcast:
			n.log(node, "SIB3 bars %v", n.rnc.Policy())
		case barring.Reread:
			n.log("RNC > "+node, "SIB3")
			n.act(node, from, must(from.(mobile).Read(n.now, n.rnc.Broadcast())))
		case barring.Send:
			n.register(from.(mobile), a)
		case barring.Held:
			n.log(node, "%v", a.Decision)
		case barring.Done:
			n.log(node, "%v", a)
			n.registered = n.now
		}
	}
	if at, ok := from.Deadline(); ok {
		n.after(at.Sub(n.now), func() {
			if next, _ := from.Deadline(); next.Equal(at) {
				n.act(node, from, from.Advance(n.now))
			}
		})
	}
}

// register carries a request to the core, and its answer back. The SGSN passes a
// combined update on to the MSC.
func (n *network) register(m mobile, request barring.Send) {
	reply := func(from string, actions []barring.Action) {
		n.send(from, m.name, "Accept", func() { n.act(m.name, m, must(m.Receive(n.now, actions[0].(barring.Send).Data))) })
	}
	var pdu nas.PDU
	update, ok := must(&pdu, pdu.UnmarshalBinary(request.Data)).Message.(*nas.RoutingAreaUpdateRequest)
	if !ok {
		n.toMSC(m.name, "Location Updating Request", func() { reply("MSC", must(n.msc.Receive(n.now, newArea, request.Data))) })
		return
	}
	n.send(m.name, "SGSN", "Routing Area Update Request, "+update.UpdateType.String(), func() {
		actions := must(n.sgsn.Receive(n.now, newArea, request.Data))
		relay, combined := actions[0].(barring.Relay)
		if !combined {
			reply("SGSN", actions)
			return
		}
		n.toMSC("SGSN", "location update", func() {
			answer := must(n.msc.ReceiveRelay(n.now, relay))[0].(barring.Relay)
			n.send("MSC", "SGSN", "accepted", func() { reply("SGSN", must(n.sgsn.ReceiveRelay(n.now, answer))) })
		})
	})
}

// toMSC brings the MSC a registration, which waits its turn there.
func (n *network) toMSC(from, label string, handle func()) {
	n.send(from, "MSC", label, func() {
		n.requests++
		n.after(n.queue(), handle)
	})
}

// log prints a line of the trace.
func (n *network) log(where, format string, args ...any) {
	if n.trace != nil {
		fmt.Fprintf(n.trace, "%7.3f s  %-16s %s\n", n.now.Sub(start).Seconds(), where, fmt.Sprintf(format, args...))
	}
}
