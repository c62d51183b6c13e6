package etws

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib"
)

// Action is something that a machine asks of its caller or tells it. A [CBC] gives
// [SendSBcAP], [SendNGAP] and [Report]. An [MME] gives [Send], [SendSBcAP] and [Done].
// An [ENB] or a [GNB] gives [Reply], [Broadcast] and [Refused].
type Action interface{ action() }

func (Send) action()      {}
func (Done) action()      {}
func (Reply) action()     {}
func (Broadcast) action() {}
func (Refused) action()   {}
func (SendSBcAP) action() {}
func (SendNGAP) action()  {}
func (Report) action()    {}

// SendSBcAP is an SBc-AP PDU from a CBC for its MMEs, or from an MME for its CBC.
type SendSBcAP struct{ Data []byte }

// SendNGAP is an NGAP PDU from a CBC, for an AMF to pass to its gNBs.
type SendNGAP struct{ Data []byte }

// Report is what a CBC has been told.
type Report struct {
	Event  Event
	ID     sib.MessageID // with Serial, the warning; zero if the message names none
	Serial sib.Serial
	Cells  []GlobalCell // none for Accepted and Rejected

	Cause        sbcap.Cause    // why the request was Rejected
	UnknownAreas []identity.TAI // of an Accepted request, those in which the MME has no eNB
}

// Event is the subject of a [Report].
type Event uint8

// The events.
const (
	Accepted  Event = iota + 1 // an MME passes the request on
	Rejected                   // it does not
	Started                    // a base station has the warning on the air in these cells
	Stopped                    // it has cancelled the warning in these cells
	Restarted                  // these cells have lost their warnings
	Failed                     // these cells cannot broadcast warnings
)

var eventNames = tlv.Names{Accepted: "accepted", "rejected", "started", "stopped", "restarted", "failed"}

// String returns the event in a word.
func (e Event) String() string { return tlv.Name(eventNames, e) }

// ENBID is the caller's name for an eNB.
type ENBID uint32

// Send is an S1AP PDU for an eNB.
type Send struct {
	ENB  ENBID
	Data []byte
}

// Done ends a call of [MME.Warn], [MME.Kill] or [MME.Cancel], a CBC's request that
// was accepted, or the reloading of a warning. Each eNB is in one of its lists.
type Done struct {
	ID     sib.MessageID
	Serial sib.Serial
	Kill   bool

	Completed []ENBID // started or stopped the broadcast in at least one cell
	Failed    []ENBID // answered that they did so in none
	NoAnswer  []ENBID // did not answer in time
	Overtaken []ENBID // had not answered when a later call made this one pointless
}

// Reply is an S1AP PDU for the MME whose request the eNB was given, or an NGAP PDU
// for the AMF. After a restart or a failure it is for all of them.
type Reply struct{ Data []byte }

// Broadcast is a message that a cell sends on the air.
type Broadcast struct {
	Cell uint32 // the cell identity of its SIB1; in NR, the low 32 bits of the first one
	Kind Kind
	Data []byte
}

// Kind is the type of a message on the air.
type Kind uint8

// The kinds. The two drafts are non-standard.
const (
	Paging              Kind = iota + 1 // lte.PCCHMessage
	SystemInformation                   // lte.BCCHDLSCHMessage
	DraftSIB1                           // proposal.DraftSIB1
	DraftSIB11                          // proposal.DraftSIB11
	NRShortMessage                      // one octet, which NR sends in place of paging (TS 38.331 6.5)
	NRSystemInformation                 // nr.BCCHDLSCHMessage
)

var kindNames = tlv.Names{Paging: "paging", "system information", "draft SIB1", "draft SIB11", "NR short message", "NR system information"}

// String returns the kind in words.
func (k Kind) String() string { return tlv.Name(kindNames, k) }

// Refused says why a cell does not broadcast a warning, or its text. S1AP and NGAP
// have no way to tell the reason.
type Refused struct {
	Cell   uint32
	ID     sib.MessageID
	Serial sib.Serial
	Err    error
}
