package main

import (
	"fmt"
	"io"
	"log"
	"slices"
	"sort"
	"time"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/a1a9/registration"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	wireDelay = 10 * time.Millisecond
	airDelay  = 200 * time.Millisecond
)

var (
	cells     = [...]a1a9.Cell{{CI: 0x011}, {CI: 0x021}} // one for each BS
	classmark = a1a9.Classmark2{ProtocolRevision: 6, SeeList: true, BandClasses: []a1a9.BandClass{{Class: 1, AirInterfaces: 0x80, ProtocolRevision: 6}}}
)

// network is an MSC or a PCF, two base stations and mobiles.
type network struct {
	core     string // "MSC" or "PCF"
	msc      *registration.MSC
	stations [len(cells)]*registration.BS
	mobiles  map[identity.IMSI]registration.BSID // those that are switched on

	now    time.Time
	events []event // in order of time
	lose   func(label string) bool
	trace  io.Writer // nil for none

	messages, retries int
}

type event struct {
	at time.Time
	do func()
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func newNetwork(config registration.MSCConfig) *network {
	n := &network{core: "MSC", msc: must(registration.NewMSC(config)), mobiles: map[identity.IMSI]registration.BSID{}}
	if config.A9 {
		n.core = "PCF"
	}
	for id, cell := range cells {
		n.stations[id] = must(registration.NewBS(registration.BSConfig{
			ID: registration.BSID(id), Cells: []a1a9.Cell{cell}, Attempts: config.Attempts, A9: config.A9,
		}))
	}
	return n
}

func bsName(id registration.BSID) string { return fmt.Sprint("BS", id) }

// order has the MSC look for a mobile at each of the stations in turn.
func (n *network) order(imsi identity.IMSI, stations ...registration.BSID) {
	order := registration.Order{IMSI: imsi}
	for _, id := range stations {
		order.Areas = append(order.Areas, registration.Area{BS: id})
	}
	n.fromMSC(must(n.msc.Order(n.now, order)))
}

// register has a mobile register with its BS.
func (n *network) register(imsi identity.IMSI, kind a1a9.RegistrationType, zone *a1a9.UserZone) {
	id := n.mobiles[imsi]
	n.carry("MS", bsName(id), "Registration: "+kind.String(), airDelay, func() {
		r := registration.Registration{IMSI: imsi, Cell: cells[id], Type: kind, UserZone: zone, Classmark2: &classmark}
		n.fromBS(id, must(n.stations[id].Register(n.now, r)))
	})
}

func (n *network) fromMSC(actions []registration.Action) {
	for _, action := range actions {
		switch a := action.(type) {
		case registration.Send:
			id := a.Packet.BS
			n.carry(n.core, bsName(id), n.label(a.Packet.Data), wireDelay, func() {
				n.fromBS(id, must(n.stations[id].Receive(n.now, a.Packet)))
			})
		case registration.Expired:
			n.log(n.core, "Tordreg expires")
		case registration.Done:
			n.log(n.core, "%v", a)
		}
	}
}

func (n *network) fromBS(id registration.BSID, actions []registration.Action) {
	for _, action := range actions {
		switch a := action.(type) {
		case registration.Send:
			n.carry(bsName(id), n.core, n.label(a.Packet.Data), wireDelay, func() {
				n.fromMSC(must(n.msc.Receive(n.now, a.Packet)))
			})
		case registration.OrderMobile:
			if at, on := n.mobiles[a.IMSI]; !on || at != id {
				n.messages++
				n.log(bsName(id)+" > MS", "Registration Request Order (lost)")
				continue
			}
			n.carry(bsName(id), "MS", "Registration Request Order", airDelay, func() { n.register(a.IMSI, a1a9.RegistrationOrdered, nil) })
		case registration.AnswerMobile:
			label := "Registration Accepted Order"
			if !a.Accepted {
				label = "Registration Rejected Order: " + a.Cause.String()
			}
			n.carry(bsName(id), "MS", label, airDelay, func() {})
		case registration.Expired:
			n.log(bsName(id), "T3210 expires")
		}
	}
}

// label names an encoded message.
func (n *network) label(data []byte) string {
	var message any
	if n.core == "PCF" {
		var pdu a1a9.A9PDU
		message = must(&pdu, pdu.UnmarshalBinary(data)).Message
	} else {
		var pdu a1a9.A1PDU
		message = must(&pdu, pdu.UnmarshalBinary(data)).Message
	}
	if m, ok := message.(*a1a9.CompleteLayer3Information); ok {
		message = m.Layer3
	}
	return fmt.Sprintf("%T", message)[len("*a1a9."):]
}

func (n *network) carry(from, to, label string, delay time.Duration, arrive func()) {
	n.messages++
	if n.lose != nil && n.lose(label) {
		n.log(from+" > "+to, "%s (lost)", label)
		return
	}
	n.log(from+" > "+to, "%s", label)
	n.after(delay, arrive)
}

func (n *network) after(delay time.Duration, do func()) {
	at := n.now.Add(delay)
	n.events = slices.Insert(n.events, sort.Search(len(n.events), func(i int) bool { return n.events[i].at.After(at) }), event{at, do})
}

// runFor moves the clock from one event or deadline to the next.
func (n *network) runFor(d time.Duration) {
	for end := n.now.Add(d); n.now.Before(end); {
		n.now = end
		n.stopAt(n.msc.Deadline())
		for _, bs := range n.stations {
			n.stopAt(bs.Deadline())
		}
		if len(n.events) > 0 && !n.events[0].at.After(n.now) {
			next := n.events[0]
			n.now, n.events = next.at, n.events[1:]
			next.do()
		}
		n.fromMSC(n.countRetries(n.msc.Advance(n.now)))
		for id, bs := range n.stations {
			n.fromBS(registration.BSID(id), n.countRetries(bs.Advance(n.now)))
		}
	}
}

func (n *network) stopAt(t time.Time, ok bool) {
	if ok && t.Before(n.now) {
		n.now = t
	}
}

func (n *network) countRetries(actions []registration.Action) []registration.Action {
	for _, action := range actions {
		if _, ok := action.(registration.Send); ok {
			n.retries++
		}
	}
	return actions
}

// log prints a line of the trace.
func (n *network) log(where, format string, args ...any) {
	if n.trace != nil {
		fmt.Fprintf(n.trace, "%7.3f s  %-10s %s\n", n.now.Sub(time.Time{}).Seconds(), where, fmt.Sprintf(format, args...))
	}
}
