package accessgroup

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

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
func (s State) String() string {
	return tlv.Name(tlv.Names{"idle", "CELL_FACH", "CELL_PCH", "URA_PCH"}, s)
}

// Step is what a [Mobile] asks of its caller.
type Step uint8

// The steps.
const (
	Nothing           Step = iota
	FindAnotherCell        // the cell, or the core network, has refused the mobile
	LocationUpdate         // send Action.Data, and give the answer to Mobile.Receive
	CellUpdate             // send a cell update, and give the verdict to Mobile.ReceiveRNC
	URAUpdate              // the same with a URA update
	Accepted               // the update has succeeded
	NoAnswer               // no location or routing area update was answered; Mobile.Enter starts afresh
	RoutingAreaUpdate      // as LocationUpdate, for a mobile with MobileConfig.Packet
)

// String returns the step in words, such as "find another cell".
func (s Step) String() string {
	return tlv.Name(tlv.Names{"nothing", "find another cell", "location update", "cell update", "URA update", "accepted", "no answer", "routing area update"}, s)
}

// Action is a [Mobile]'s response to an event.
type Action struct {
	Step Step
	// Decision is the mobile's own check, which only [Mobile.Enter] makes.
	Decision Decision
	// Data is the encoded request of a [LocationUpdate] or a [RoutingAreaUpdate].
	// With [Accepted] it is the Routing Area Update Complete to send, if one is
	// due. It is valid until the mobile's next event.
	Data []byte
	// Cause is that of the Reject behind a [FindAnotherCell].
	Cause nas.Cause
}
