package etws

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/sib"
)

// Action is something that a machine asks of its caller or tells it. An [MME] gives
// [Send] and [Done]. An [ENB] gives [Reply], [Broadcast] and [Refused].
type Action interface{ action() }

func (Send) action()      {}
func (Done) action()      {}
func (Reply) action()     {}
func (Broadcast) action() {}
func (Refused) action()   {}

// ENBID is the caller's name for an eNB.
type ENBID uint32

// Send is an S1AP PDU for an eNB.
type Send struct {
	ENB  ENBID
	Data []byte
}

// Done ends a call of [MME.Warn] or [MME.Kill]. Each eNB is in one of its lists.
type Done struct {
	ID     sib.MessageID
	Serial sib.Serial
	Kill   bool

	Completed []ENBID // started or stopped the broadcast in at least one cell
	Failed    []ENBID // answered that they did so in none
	NoAnswer  []ENBID // did not answer in time
	Overtaken []ENBID // had not answered when a later call made this one pointless
}

// Reply is an S1AP PDU for the MME whose request the eNB was given.
type Reply struct{ Data []byte }

// Broadcast is a message that a cell sends on the air.
type Broadcast struct {
	Cell uint32 // the cell identity of its SIB1
	Kind Kind
	Data []byte
}

// Kind is the type of a message on the air.
type Kind uint8

// The kinds. The two drafts are non-standard.
const (
	Paging            Kind = iota + 1 // lte.PCCHMessage
	SystemInformation                 // lte.BCCHDLSCHMessage
	DraftSIB1                         // proposal.DraftSIB1
	DraftSIB11                        // proposal.DraftSIB11
)

var kindNames = tlv.Names{Paging: "paging", "system information", "draft SIB1", "draft SIB11"}

// String returns the kind in words.
func (k Kind) String() string { return tlv.Name(kindNames, k) }

// Refused says why a cell does not broadcast a warning, or its text. S1AP has no
// way to tell the MME the reason.
type Refused struct {
	Cell   uint32
	ID     sib.MessageID
	Serial sib.Serial
	Err    error
}
