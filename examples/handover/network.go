package main

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	mobile    = "Mobile"
	sourceBSS = "Source BSS"
	oldSGSN   = "Old SGSN"
	newSGSN   = "New SGSN"
	targetBSS = "Target BSS"

	latency = 5 * time.Millisecond // of every link
	tlli    = 0xC0001234
)

var (
	names = []string{mobile, sourceBSS, oldSGSN, newSGSN, targetBSS}

	source = cell("001-01-1-1", 10)
	target = cell("001-01-2-1", 20)
)

func cell(area string, n uint16) handover.Cell {
	return handover.Cell{
		ID:       bssgp.CellIdentifier{RAI: identity.MustParseRAI(area), CI: n},
		Radio:    rlcmac.GSMCell{ARFCN: n, BSIC: 7},
		Carriers: []handover.Carrier{{ARFCN: n, Timeslots: 0x0F}},
	}
}

// machine is what a Mobile, a BSS and an SGSN have in common.
type machine interface {
	Receive(now time.Time, packet handover.Packet) ([]handover.Action, error)
	Advance(now time.Time) []handover.Action
	Deadline() (time.Time, bool)
}

// flight is a packet on its way.
type flight struct {
	arrives time.Time
	to      string
	packet  handover.Packet
}

type network struct {
	scenario
	now      time.Time
	machines map[string]machine
	flights  []flight  // in order of arrival
	trace    io.Writer // nil for none
	lastSent string
	resume   *handover.Resume
}

// simulate runs one handover, and traces it on w unless that is nil. It returns how
// the mobile resumed its data, or nil if it did not.
func simulate(w io.Writer, s scenario) (*handover.Resume, error) {
	n := &network{scenario: s, trace: w}
	err := n.start()
	for more := true; more && err == nil; {
		more, err = n.step()
	}
	return n.resume, err
}

// start builds the nodes, makes the mobile known, and begins its handover.
func (n *network) start() error {
	to := target
	if n.synchronized {
		to.SynchronizedWith = []bssgp.CellIdentifier{source.ID}
	}
	areas := map[identity.RAI]handover.SGSNID{source.ID.RAI: 1, target.ID.RAI: 2}
	bss1, err1 := handover.NewBSS(handover.BSSConfig{Cells: []handover.Cell{source}})
	bss2, err2 := handover.NewBSS(handover.BSSConfig{Cells: []handover.Cell{to}, SignalWatch: n.signalled})
	sgsn1, err3 := handover.NewSGSN(handover.SGSNConfig{ID: 1, Areas: areas})
	sgsn2, err4 := handover.NewSGSN(handover.SGSNConfig{ID: 2, Areas: areas})
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return err
	}

	imsi := identity.MustParseIMSI("001010000000001")
	flow := bssgp.PFC{PFI: 8, ABQP: make([]byte, 12)} // all zero asks for the subscribed QoS
	err1 = sgsn1.Attach(handover.Subscriber{IMSI: imsi, TLLI: tlli, Cell: source.ID, PFCs: []bssgp.PFC{flow}})
	tbf, err2 := bss1.Admit(handover.Admission{Cell: source.ID, TLLI: tlli, IMSI: imsi, PFIs: []bssgp.PFI{flow.PFI}, Downlink: true})
	ms, err3 := handover.NewMobile(handover.MobileConfig{TLLI: tlli, TBF: tbf, Watch: n.watch, SignalledWatch: true})
	actions, err4 := bss1.Start(n.now, handover.Request{TLLI: tlli, Source: source.ID, Target: target.ID, Cause: bssgp.CauseBetterCell})
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return err
	}
	n.machines = map[string]machine{mobile: ms, sourceBSS: bss1, oldSGSN: sgsn1, newSGSN: sgsn2, targetBSS: bss2}
	return n.do(sourceBSS, actions)
}

// step moves on to the next deadline or arrival, and reports whether there was one.
func (n *network) step() (bool, error) {
	next, due := time.Time{}.Add(patience), ""
	for _, name := range names {
		if at, ok := n.machines[name].Deadline(); ok && at.Before(next) {
			next, due = at, name
		}
	}
	if len(n.flights) > 0 && !n.flights[0].arrives.After(next) {
		f := n.flights[0]
		n.now, n.flights = f.arrives, n.flights[1:]
		actions, err := n.machines[f.to].Receive(n.now, f.packet)
		return true, errors.Join(err, n.do(f.to, actions))
	}
	if due == "" {
		return false, nil
	}
	n.now = next
	return true, n.do(due, n.machines[due].Advance(n.now))
}

// do carries out the actions of one node.
func (n *network) do(node string, actions []handover.Action) error {
	for _, action := range actions {
		switch a := action.(type) {
		case handover.Send:
			if err := n.send(node, a.Packet); err != nil {
				return err
			}
		case handover.Expired:
			n.log(node, "%v expires", a.Timer)
		case handover.Pause:
			n.log(node, "data stops")
		case handover.Resume:
			n.resume = &a
			n.log(node, "data flows again after %v", a.Interruption)
		case handover.Done:
			n.log(node, "%v", a)
		}
	}
	return nil
}

func (n *network) send(from string, p handover.Packet) error {
	label, err := describe(p)
	if err != nil {
		return err
	}
	to := receiver(p)
	if n.deaf && from == targetBSS && to == mobile {
		label += " (lost)"
	} else {
		n.flights = append(n.flights, flight{n.now.Add(latency), to, p})
	}
	// The four access bursts, and the USF in block after block, are printed once.
	if label != n.lastSent {
		n.log(from+" > "+to, "%s", label)
	}
	n.lastSent = label
	return nil
}

func receiver(p handover.Packet) string {
	switch p.Link {
	case handover.Downlink:
		return mobile
	case handover.Uplink, handover.Burst:
		return pick(p.Channel.Cell == source.Radio, sourceBSS, targetBSS)
	case handover.ToBSS:
		return pick(p.Cell == source.ID, sourceBSS, targetBSS)
	case handover.ToSGSN:
		return pick(p.Cell == source.ID, oldSGSN, newSGSN)
	}
	return pick(p.To == 1, oldSGSN, newSGSN)
}

func pick(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

// log prints a line of the trace.
func (n *network) log(where, format string, args ...any) {
	if n.trace != nil {
		fmt.Fprintf(n.trace, "%7.3f s  %-23s %s\n", n.now.Sub(time.Time{}).Seconds(), where, fmt.Sprintf(format, args...))
	}
}
