package barring

import (
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// Action is what a machine asks of its caller or tells it: an [Indicate], a [Page],
// a [Broadcast], a [Reread], a [Send], a [Relay], a [Held] or a [Done].
type Action interface{ action() }

// Indicate asks a Core's caller to bring a non-standard
// proposal.RestrictionIndication to [RNC.Receive]. With [CoreConfig.RANAP] it is
// inside a ranap.PDU.
type Indicate struct{ Data []byte }

// Page asks an RNC's caller to bring a umts.PCCHMessage to [Mobile.Page], for each
// mobile in the cell.
type Page struct{ Data []byte }

// Broadcast is what a cell has on the air, for [Mobile.Read]. As an action, it says
// that the RNC has changed it. What the MIB and SIB1 say is given as fields.
type Broadcast struct {
	Area     identity.RAI
	ModeII   bool   // network mode of operation II: there are no combined updates
	ValueTag uint8  // the MIB's, 1 to 8
	SIB3     []byte // a umts.SysInfoType3
}

// Reread asks a Mobile's caller to give the cell's present [Broadcast] to
// [Mobile.Read].
type Reread struct{}

// Send asks the caller to bring a nas.PDU from a mobile to [Core.Receive] of the
// domain, or from there back to [Mobile.Receive].
type Send struct {
	Domain sib.Domain
	Data   []byte
}

// Held reports that a mobile has begun to hold back a registration in one domain.
type Held struct{ Decision Decision }

// Done reports the end of a mobile's registration in one domain, or in both.
type Done struct {
	Domain  sib.Domain
	Outcome Outcome
	Cause   nas.Cause // if Outcome is Rejected
}

func (Indicate) action()  {}
func (Page) action()      {}
func (Broadcast) action() {}
func (Reread) action()    {}
func (Send) action()      {}
func (Held) action()      {}
func (Done) action()      {}

// String returns a form such as "CS+PS accepted" or "CS rejected: congestion".
func (d Done) String() string {
	s := d.Domain.String() + " " + d.Outcome.String()
	if d.Outcome == Rejected {
		s += ": " + d.Cause.String()
	}
	return s
}

// Outcome is the way in which a registration ended.
type Outcome uint8

// The outcomes.
const (
	Accepted Outcome = iota + 1
	Rejected
	NoAnswer // the timer ran out after the last attempt
)

var outcomeNames = tlv.Names{Accepted: "accepted", "rejected", "no answer"}

// String returns the outcome in words.
func (o Outcome) String() string { return tlv.Name(outcomeNames, o) }

// timer is one of the few that a machine has. The zero value is stopped.
type timer struct {
	at      time.Time
	running bool
}

func started(now time.Time, length time.Duration) timer { return timer{now.Add(length), true} }

func (t timer) due(now time.Time) bool { return t.running && !t.at.After(now) }

func earliest(timers ...timer) (time.Time, bool) {
	var first timer
	for _, t := range timers {
		if t.running && (!first.running || t.at.Before(first.at)) {
			first = t
		}
	}
	return first.at, first.running
}
