package registration

import (
	"bytes"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// BSID names a base station. The caller chooses the numbers, which are not sent.
type BSID uint32

// Conn names the signalling connection of one registration, as an SCCP local
// reference does. The BS chooses it, and never chooses 0, which marks a message
// that needs no connection.
//
// Accept and Reject do not name the mobile, so the transport must bring each back
// with the Conn of its request. That holds on A9 too.
type Conn uint32

// Packet is an encoded message between the MSC and a BS, in either direction.
type Packet struct {
	BS   BSID // the BS that sends it or that it is for
	Conn Conn
	Data []byte // an [a1a9.A1PDU], or over A9 an [a1a9.A9PDU]
}

// Action is what a machine asks of its caller or tells it: a [Send], an
// [OrderMobile], an [AnswerMobile], an [Expired] or a [Done].
type Action interface{ isAction() }

// Send asks the caller to bring a packet to the other side's Receive.
type Send struct{ Packet Packet }

// sendCopy sends a packet that the machine keeps for repeats.
func sendCopy(packet Packet) Send {
	packet.Data = bytes.Clone(packet.Data)
	return Send{packet}
}

// OrderMobile asks a BS's caller to send a Registration Request Order over the air.
type OrderMobile struct {
	IMSI           identity.IMSI
	Cells          []a1a9.Cell          // those of [BSConfig.Cells] to send it in; never empty
	SlotCycleIndex *a1a9.SlotCycleIndex // nil unless the mobile is known to be slotted
}

// AnswerMobile asks a BS's caller to tell a mobile how its registration ended.
type AnswerMobile struct {
	IMSI     identity.IMSI
	Cell     a1a9.Cell // where the mobile registered
	Accepted bool
	Cause    a1a9.RejectCause // unless Accepted
}

// Expired reports that a mobile's timer has run out: Tordreg at the MSC, T3210 at
// the BS. The next action is a [Send] or a [Done].
type Expired struct{ IMSI identity.IMSI }

// Done reports the end of a procedure. Each successful [MSC.Order] and
// [BS.Register] leads to exactly one, after which the machine holds nothing of it.
type Done struct {
	IMSI    identity.IMSI
	Outcome Outcome
	Cause   a1a9.RejectCause // if Outcome is Rejected
}

func (Send) isAction()         {}
func (OrderMobile) isAction()  {}
func (AnswerMobile) isAction() {}
func (Expired) isAction()      {}
func (Done) isAction()         {}

// String returns the mobile, the outcome and any cause, as in
// "001010123456789 rejected: illegal-ms".
func (d Done) String() string {
	s := d.IMSI.String() + " " + d.Outcome.String()
	if d.Outcome == Rejected {
		s += ": " + d.Cause.String()
	}
	return s
}

// Outcome is the way in which a procedure ended.
type Outcome uint8

// The outcomes.
const (
	Accepted Outcome = iota + 1 // the store took the location
	Rejected                    // the MSC refused the registration
	NoAnswer                    // the timer ran out after the last attempt
	Canceled                    // by [MSC.Cancel], or at the BS by the mobile's next registration
)

var outcomeNames = tlv.Names{Accepted: "accepted", "rejected", "no answer", "canceled"}

// String returns the outcome in words.
func (o Outcome) String() string { return tlv.Name(outcomeNames, o) }

// verdict is the content of an Accept or a Reject.
type verdict struct {
	accepted bool
	cause    a1a9.RejectCause
}

func (v verdict) done(imsi identity.IMSI) Done {
	if v.accepted {
		return Done{IMSI: imsi, Outcome: Accepted}
	}
	return Done{IMSI: imsi, Outcome: Rejected, Cause: v.cause}
}
