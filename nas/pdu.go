package nas

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// PDU is a message with its header. The protocol and the message type follow from
// the type of Message.
//
//tlv:root walkPDU syntax messageTypes
type PDU struct {
	Message Message
	// SendSequence is N(SD), 0 to 3, with which a mobile numbers its MM messages.
	// Other protocols' messages have none.
	SendSequence uint8 `json:",omitzero"`
	// SkipIndicator, 0 to 15, is normally 0, and a receiver ignores a message
	// that has another value. The exception is a Location Updating Request on a
	// shared GERAN, where it names the chosen PLMN.
	SkipIndicator uint8 `json:",omitzero"`
}

var _ cellcodec.Root = (*PDU)(nil)

// IE is an entry in a message's Extra, which is nil for a message that has only
// known IEs, once each and in the standard's order. Its fields are:
//
//	Field string // the Go name of the IE's field; empty for an unknown or repeated IE
//	ID    uint8  // where Field is empty, the IE's first octet
//	Value []byte // where Field is empty, its value; else octets past its defined length
//	Spare []byte // in the field's value octets, the spare bits that were not standard
//	Fault string // why the field's optional IE is malformed
//
// With a Fault the field is nil, ID is the IE's first octet and Value all its others.
// LongLength has no use in NAS.
//
// The fields that no entry names are sent first, and then the entries in order. So
// IE{ID: 0x4E, Value: v} adds a private IE to the end of a message. An ID of 0x80
// and up is a whole IE of one octet. An ID below 0x10 is marked "comprehension
// required": it is for the caller to refuse the message.
type IE = tlv.IE

var syntax = tlv.Syntax{Package: "nas", Unknown: tlv.Layer3Form, Excess: true}

// Decoder decodes with storage that it reuses. The zero value is ready. A Decoder
// serves one goroutine at a time.
type Decoder struct {
	Limits cellcodec.Limits

	storage
}

// storage is embedded, which makes a Decoder a [tlv.Holder].
type storage = tlv.Decoder

// Decode is [PDU.UnmarshalBinary] with no allocation once d is warm. The result
// points into data and d, and is valid until the next call.
func (d *Decoder) Decode(data []byte, pdu *PDU) error {
	return rootPDU.Decode(&d.storage, &d.Limits, 0, data, pdu)
}
