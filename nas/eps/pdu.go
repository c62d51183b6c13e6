package eps

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

//go:generate go run ../../internal/compiler/tlvgen

// PDU is a message with its header. The protocol and the message type follow from
// the type of Message.
//
//tlv:root walkPDU syntax messageTypes
type PDU struct {
	Message Message
	// BearerID, 0 to 15, is the EPS bearer that a session management message is about.
	BearerID uint8 `json:",omitzero"`
	// PTI is the procedure transaction identity, which pairs session management
	// messages. Those of mobility management have neither field.
	PTI uint8 `json:",omitzero"`
}

var _ cellcodec.Root = (*PDU)(nil)

// Message is a pointer to one of this package's messages.
type Message interface {
	// MessageName returns the name of the message's Go type.
	MessageName() string
	message
}

// IE is an entry in a message's Extra: see [nas.IE]. An unknown IE whose ID is
// 0x78 to 0x7F has a length of two octets.
type IE = tlv.IE

var syntax = tlv.Syntax{Package: "eps", Unknown: unknownIE, Excess: true}

func unknownIE(id uint8) tlv.Row { return ie.UnknownForm(id, 0x78) }

// Decoder decodes with storage that it reuses. The zero value is ready. A Decoder
// serves one goroutine at a time.
type Decoder struct {
	Limits cellcodec.Limits
	// Direction says which of its two layouts a Detach Request has. If it is zero,
	// the shape of the message decides.
	Direction nas.Direction

	storage
}

// storage is embedded, which makes a Decoder a [tlv.Holder].
type storage = tlv.Decoder

// Decode is [PDU.UnmarshalBinary] with no allocation once d is warm. The result
// points into data and d, and is valid until the next call.
func (d *Decoder) Decode(data []byte, pdu *PDU) error {
	return rootPDU.Decode(&d.storage, &d.Limits, uint32(d.Direction), data, pdu)
}
