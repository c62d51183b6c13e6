package handover

import (
	"time"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Action is what a machine asks of its caller or tells it. Any machine gives [Send]
// and [Expired]. A [Mobile] gives [Pause], [Tune] and [Resume]. A [BSS] and an
// [SGSN] give [Done], and a BSS also [Assigned] and [Released].
type Action interface{ isAction() }

// Send asks the caller to bring a packet to another machine's Receive.
type Send struct{ Packet Packet }

// Expired reports that a timer has run out. The actions after it are the result.
type Expired struct {
	Timer Timer
	TLLI  bssgp.TLLI
}

// Pause reports that a mobile has taken a command and stopped its uplink data.
// Exactly one [Resume] follows, unless the watch is off and the USF never comes.
type Pause struct{ Command *rlcmac.PSHandoverCommand }

// Tune reports that a mobile now listens to another channel.
type Tune struct{ Channel Channel }

// Resume ends a handover at the mobile.
type Resume struct {
	Arrived      bool                // it is in the target cell, and not back in the source
	Cause        rlcmac.FailureCause // unless Arrived
	Interruption time.Duration       // since the Pause
	Frames       [][]byte            // what [Mobile.Offer] buffered, oldest first, to be sent now
}

// Done ends a handover at a BSS or an SGSN, which then holds nothing for it. Each
// successful [BSS.Start] leads to exactly one whose Side is [Source].
type Done struct {
	Side    Side
	Outcome Outcome
	// Cause is set unless the handover is Completed. A target is not told why it is
	// to free a mobile, and reports [bssgp.CauseInformationNotAvailable].
	Cause bssgp.Cause
	IMSI  identity.IMSI
	// TLLI and Cell are those of the Side. For Both, they are the target's if the
	// handover is Completed and otherwise the source's.
	TLLI bssgp.TLLI
	Cell bssgp.CellIdentifier
	// PTMSI is set at an SGSN that the mobile has reached in a new routing area. The
	// routing area update that follows is to give it to the mobile.
	PTMSI identity.TMSI
}

const untold = bssgp.CauseInformationNotAvailable

// Assigned gives a mobile that came back by the route [NewTBF] its flow. Bring it
// to [Mobile.Assign].
type Assigned struct {
	TLLI bssgp.TLLI
	TBF  TBF
}

// Released reports that a cell no longer serves a mobile, which it did since
// [BSS.Admit] or since a handover to it was [Completed].
type Released struct {
	TLLI bssgp.TLLI
	Cell bssgp.CellIdentifier
}

func (Send) isAction()     {}
func (Expired) isAction()  {}
func (Pause) isAction()    {}
func (Tune) isAction()     {}
func (Resume) isAction()   {}
func (Done) isAction()     {}
func (Assigned) isAction() {}
func (Released) isAction() {}

// String returns the side, the outcome and any cause, as in
// "source: rejected (cell-congestion)".
func (d Done) String() string {
	s := d.Side.String() + ": " + d.Outcome.String()
	if d.Outcome != Completed && (d.Side != Target || d.Cause != untold) {
		s += " (" + d.Cause.String() + ")"
	}
	return s
}

// Side is the part that a node had in a handover.
type Side uint8

// The sides. A BSS that has both parts reports each by itself.
const (
	Source Side = iota + 1 // the source BSS or the old SGSN
	Target                 // the target BSS or the new SGSN
	Both                   // the SGSN of both cells
)

var sideNames = tlv.Names{Source: "source", "target", "both"}

// String returns the side in words.
func (s Side) String() string { return tlv.Name(sideNames, s) }

// Outcome is the way in which a handover ended.
type Outcome uint8

// The outcomes.
const (
	Completed Outcome = iota + 1 // the mobile is in the target cell
	Rejected                     // the target or an SGSN said no, and the mobile stays
	Canceled                     // it was called off, for the Cause
	Lost                         // a BSS heard no more within its guard time
)

var outcomeNames = tlv.Names{Completed: "completed", "rejected", "canceled", "lost"}

// String returns the outcome in words.
func (o Outcome) String() string { return tlv.Name(outcomeNames, o) }

// Timer names a timer. The configurations say what each one waits for.
type Timer uint8

// The timers.
const (
	T12        Timer = iota + 1 // [BSSConfig.T12]
	T13                         // [SGSNConfig.T13]
	T14                         // [SGSNConfig.T14]
	T3216                       // [MobileConfig.T3216]
	T3218                       // [MobileConfig.Watch], of either kind
	T3Response                  // [SGSNConfig.T3Response]
	Hold                        // [BSSConfig.Hold]
	Guard                       // [BSSConfig.Guard]
)

var timerNames = tlv.Names{T12: "T12", "T13", "T14", "T3216", "T3218", "T3-RESPONSE", "Hold", "Guard"}

// String returns the timer's name.
func (t Timer) String() string { return tlv.Name(timerNames, t) }
