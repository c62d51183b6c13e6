package accessgroup

import "github.com/cellcodec/cellcodec/nas"

// State is a mobile's RRC state. CELL_DCH is not among them: there the network
// chooses the cell.
type State uint8

// The states.
const (
	Idle State = iota
	CellFACH
	CellPCH
	URAPCH
)

// String returns the name that TS 25.331 uses, such as "CELL_FACH".
func (s State) String() string { return name(s, "idle", "CELL_FACH", "CELL_PCH", "URA_PCH") }

// Step is what a [Mobile] asks of its caller.
type Step uint8

// The steps.
const (
	Nothing         Step = iota
	FindAnotherCell      // the cell, or the core network, has refused the mobile
	LocationUpdate       // send Action.Message, and give the answer to Mobile.Receive
	CellUpdate           // send a cell update, and give the verdict to Mobile.ReceiveRNC
	URAUpdate            // the same with a URA update
	Admitted             // the update has succeeded
	GaveUp               // no location update was answered; Mobile.Enter starts afresh
)

// String returns the step in words, such as "find another cell".
func (s Step) String() string {
	return name(s, "nothing", "find another cell", "location update", "cell update", "URA update", "admitted", "gave up")
}

// Action is a [Mobile]'s response to an event.
type Action struct {
	Step Step
	// Decision is the mobile's own check, which only [Mobile.Enter] makes.
	Decision Decision
	// Message is the encoded request of a [LocationUpdate], valid until the
	// mobile's next event.
	Message []byte
	// Cause is that of the Location Updating Reject behind a [FindAnotherCell].
	Cause nas.Cause
}
