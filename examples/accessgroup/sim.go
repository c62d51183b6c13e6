package main

import (
	"fmt"
	"io"
	"time"

	"github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

const (
	mobileNode = "Mobile"
	rncNode    = "RNC"
	coreNode   = "Core"

	hop = 50 * time.Millisecond // the time that one message takes
)

// sim carries messages between mobiles and a network, and counts them.
type sim struct {
	network *accessgroup.Network
	trace   io.Writer // nil for none
	now     time.Time

	silent      bool // cells broadcast no groups, though the network enforces them
	loseRequest bool // the next Location Updating Request is lost

	messages, rejects int
}

type passenger struct {
	*accessgroup.Mobile
	imsi identity.IMSI
}

func newSim() *sim {
	return &sim{network: must(accessgroup.NewNetwork(accessgroup.NetworkConfig{Plan: plan()}))}
}

// board switches a mobile on in the city. A call is a packet call in CELL_FACH.
func (s *sim) board(home identity.PLMN, n int, inCall bool) passenger {
	imsi := must(identity.ParseIMSI(fmt.Sprintf("%s%s%010d", home.MCC(), home.MNC(), n)))
	p := passenger{must(accessgroup.NewMobile(accessgroup.MobileConfig{IMSI: imsi})), imsi}
	s.move(p, cityCell)
	if inCall {
		p.SetState(s.now, accessgroup.CellFACH)
		s.log(mobileNode, "starts a call")
	}
	return p
}

// move offers a mobile cells, the strongest first, until it is let into one.
func (s *sim) move(p passenger, cells ...uint32) {
	for _, id := range cells {
		action := p.Enter(s.now, s.broadcast(id))
		s.log(mobileNode, "%v", action.Decision)
		for action.Step == accessgroup.CellUpdate || action.Step == accessgroup.LocationUpdate {
			if action.Step == accessgroup.CellUpdate {
				action = s.cellUpdate(p, id)
			} else {
				action = s.locationUpdate(p, id, action.Data)
			}
		}
		if action.Step == accessgroup.Accepted {
			return
		}
	}
}

// broadcast returns what a mobile hears from a cell.
func (s *sim) broadcast(id uint32) accessgroup.Cell {
	cell := must(s.network.Cell(id))
	if s.silent {
		return accessgroup.Cell{LAI: cell.LAI}
	}
	block := must(must(cell.Info()).MarshalBinary())
	s.log(rncNode+" > "+mobileNode, "cell %d broadcasts %v (%v)", id, cell.Groups, cell.Version)
	var heard proposal.AccessGroupInfo
	check(heard.UnmarshalBinary(block))
	return must(accessgroup.CellFrom(&heard))
}

func (s *sim) cellUpdate(p passenger, cell uint32) accessgroup.Action {
	s.send(mobileNode, rncNode, "Cell Update")
	decision := must(s.network.Admit(cell, p.imsi))
	if decision.Allowed {
		s.send(rncNode, mobileNode, "Cell Update Confirm")
	} else {
		s.rejects++
		s.send(rncNode, mobileNode, "RRC Connection Release: the call is lost")
	}
	return p.ReceiveRNC(s.now, decision.Allowed)
}

func (s *sim) locationUpdate(p passenger, cell uint32, request []byte) accessgroup.Action {
	if s.loseRequest {
		s.loseRequest = false
		s.log(mobileNode+" > "+coreNode, "Location Updating Request (lost)")
		s.now, _ = p.Deadline()
		s.log(mobileNode, "no answer")
		return p.Advance(s.now)
	}
	s.send(mobileNode, coreNode, "Location Updating Request")
	answer := must(s.network.Receive(s.now, cell, request))
	name := "Accept"
	if !answer.Decision.Allowed {
		name = "Reject"
		s.rejects++
	}
	s.send(coreNode, mobileNode, fmt.Sprintf("Location Updating %s %x", name, answer.Data))
	before, _ := p.Membership()
	action := must(p.Receive(s.now, answer.Data))
	if stored, _ := p.Membership(); stored != before {
		s.log(mobileNode, "stores %v", stored)
	}
	return action
}

func (s *sim) send(from, to, label string) {
	s.log(from+" > "+to, "%s", label)
	s.now = s.now.Add(hop)
	s.messages++
}

// log prints a line of the trace.
func (s *sim) log(where, format string, args ...any) {
	if s.trace != nil {
		fmt.Fprintf(s.trace, "%7.3f s  %-14s %s\n", s.now.Sub(time.Time{}).Seconds(), where, fmt.Sprintf(format, args...))
	}
}
