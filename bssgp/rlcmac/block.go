package rlcmac

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Sizes, in octets.
const (
	// BlockSize is the size of every control block.
	BlockSize = 23
	// MaxMessageSize is the longest message that segments can carry.
	MaxMessageSize = 175
)

// Payload types (TS 44.060 10.4.7).
const (
	payloadData = iota
	payloadControl
	payloadOptionalOctets
)

// Message types (TS 44.060 11.2.0).
const (
	typeBits = 6

	typeCommand             = 0x15
	typePhysicalInformation = 0x16

	typeFailure      = 0x00
	typeNotification = 0x0C
)

// Downlink is a control block from the network (TS 44.060 10.3.1).
//
//tlv:root walkDownlink syntax jsonTypes
type Downlink struct {
	RRBP     uint8           `json:",omitzero"` // which uplink block answers a poll, 0 to 3
	Poll     bool            // the S/P bit: RRBP is valid
	USF      uint8           // who may send in the next uplink block, 0 to 7
	Optional *OptionalHeader // present in payload type 2
	Message  DownlinkMessage
}

// DownlinkMessage is one of [*PSHandoverCommand], [*PacketPhysicalInformation],
// [*Segment] and [*UnknownMessage].
type DownlinkMessage interface{ downlink() }

func (*PSHandoverCommand) downlink()         {}
func (*PacketPhysicalInformation) downlink() {}
func (*Segment) downlink()                   {}
func (*UnknownMessage) downlink()            {}

func downlink(b *coder, v *Downlink) {
	payload := uint32(payloadControl)
	if v.Optional != nil || b.sampling() && b.Rand().IntN(4) == 0 {
		payload = payloadOptionalOctets
	}
	payload = b.payloadType(payload, payloadOptionalOctets)
	field(b, "RRBP", &v.RRBP, 2)
	b.flag("Poll", &v.Poll)
	field(b, "USF", &v.USF, 3)
	if payload == payloadOptionalOctets {
		chosen(b, "Optional", &v.Optional, optionalHeader)
	}
	if v.Optional.segmented() {
		segment(b, &v.Message)
	} else {
		downlinkMessage(b, &v.Message)
	}
}

func downlinkMessage(b *coder, v *DownlinkMessage) {
	if b.filling() {
		switch code := b.messageType(typeCommand, typePhysicalInformation); code {
		case typeCommand:
			*v = tlv.New[PSHandoverCommand](b.Codec)
		case typePhysicalInformation:
			*v = tlv.New[PacketPhysicalInformation](b.Codec)
		default:
			*v = b.newUnknown(code)
		}
	}
	switch m := (*v).(type) {
	case *PSHandoverCommand:
		message(b, "PSHandoverCommand", typeCommand, m, command)
	case *PacketPhysicalInformation:
		message(b, "PacketPhysicalInformation", typePhysicalInformation, m, physicalInformation)
	case *UnknownMessage:
		b.unknown(m, typeCommand, typePhysicalInformation)
	case *Segment:
		b.fail("Segment", cellcodec.ErrInvalid, "the header says that the block holds a whole message")
	default:
		b.noMessage()
	}
}

// Uplink is a control block from a mobile (TS 44.060 10.3.2).
//
//tlv:root walkUplink syntax jsonTypes
type Uplink struct {
	Retry   bool // the mobile's last access took more than one request
	Message UplinkMessage
	Extra   uint8 `json:",omitzero"` // the five spare bits of the header
}

// UplinkMessage is one of [*PacketCellChangeFailure],
// [*PacketCellChangeNotification] and [*UnknownMessage].
type UplinkMessage interface{ uplink() }

func (*PacketCellChangeFailure) uplink()      {}
func (*PacketCellChangeNotification) uplink() {}
func (*UnknownMessage) uplink()               {}

func uplink(b *coder, v *Uplink) {
	b.payloadType(payloadControl, payloadControl)
	b.spare(&v.Extra, 5)
	b.flag("Retry", &v.Retry)
	if b.filling() {
		switch code := b.messageType(typeFailure, typeNotification); code {
		case typeFailure:
			v.Message = tlv.New[PacketCellChangeFailure](b.Codec)
		case typeNotification:
			v.Message = tlv.New[PacketCellChangeNotification](b.Codec)
		default:
			v.Message = b.newUnknown(code)
		}
	}
	switch m := v.Message.(type) {
	case *PacketCellChangeFailure:
		message(b, "PacketCellChangeFailure", typeFailure, m, failure)
	case *PacketCellChangeNotification:
		message(b, "PacketCellChangeNotification", typeNotification, m, notification)
	case *UnknownMessage:
		b.unknown(m, typeFailure, typeNotification)
	default:
		b.noMessage()
	}
}

func (b *coder) payloadType(payload, highest uint32) uint32 {
	const name = "PayloadType"
	switch payload = b.fixed(name, payload, 2); {
	case !b.OK():
	case payload == payloadData:
		b.pos = 0
		b.fail(name, cellcodec.ErrInvalid, "this is a data block, not a control block")
	case payload > highest:
		b.reserved(name, payload, 2)
	}
	return payload
}

// spare walks n spare bits, which sampling leaves zero.
func (b *coder) spare(extra *uint8, n int) {
	if x := b.fixed("Extra", uint32(*extra), n); b.decoding() {
		*extra = uint8(x)
	}
}

// messageType reads a message type, or draws one of those given.
func (b *coder) messageType(known ...uint32) uint32 {
	if b.sampling() {
		return tlv.OneOf(b.Rand(), known...)
	}
	return b.number("MessageType", 0, typeBits)
}

// UnknownMessage is a control message of a type that has no struct here.
//
//tlv:print
type UnknownMessage struct {
	Type uint8 // 0 to 63
	Body Bits  // the rest of the block; encoding pads a shorter body
}

func (b *coder) newUnknown(code uint32) *UnknownMessage {
	m := tlv.New[UnknownMessage](b.Codec)
	m.Type = uint8(code)
	return m
}

func (b *coder) unknown(m *UnknownMessage, known ...uint8) {
	if m == nil {
		b.noMessage()
	}
	if !b.OK() {
		return
	}
	if b.encoding() {
		if slices.Contains(known, m.Type) {
			b.fail("Type", cellcodec.ErrInvalid, "type 0x%02X has a struct of its own", m.Type)
		}
		field(b, "Type", &m.Type, typeBits)
	}
	b.rest("Body", &m.Body)
	b.Blame("UnknownMessage")
}
