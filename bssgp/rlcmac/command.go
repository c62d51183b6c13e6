package rlcmac

import "github.com/cellcodec/cellcodec"

// PSHandoverCommand sends a mobile to another cell (TS 44.060 11.2.43). Exactly
// one of Radio, UTRAN, EUTRAN and Unknown is set.
//
// As a root it is the message alone, as a BSSGP container holds it: from the
// message type on, padded to a whole octet.
//
//tlv:root walkCommand syntax
type PSHandoverCommand struct {
	PageMode    PageMode
	TFI         GlobalTFI // the mobile, in the source cell
	ContainerID uint8     // the neighbour cell data that applies, 0 to 3

	Radio        *RadioResources // the target is a GERAN cell
	NASContainer []byte          // only with Radio: up to 127 octets for the mobile's LLC layer
	UTRAN        []byte          // an RRC Handover To UTRAN Command
	EUTRAN       []byte          // an LTE RRC DL-DCCH message
	// Unknown is the rest of a command for a GERAN cell that uses PS Handover
	// Radio Resources 2 or 3, from the bits 01 or 10 that say which.
	Unknown Bits `json:",omitzero"`

	Extra Bits `json:",omitzero"`
}

// The targets of a command.
const (
	toGERAN = iota
	toUTRAN
	toEUTRAN
)

func command(b *coder, v *PSHandoverCommand) {
	field(b, "PageMode", &v.PageMode, 2)
	b.literal("TFI", 0, 1)
	part(b, "TFI", &v.TFI, globalTFI)
	field(b, "ContainerID", &v.ContainerID, 2)

	unknown := v.Unknown.Len != 0
	switch {
	case v.Radio == nil && v.NASContainer != nil:
		b.fail("NASContainer", cellcodec.ErrInvalid, "it can be sent only with Radio")
	case unknown && (v.Radio != nil || v.Extra.Len != 0):
		b.fail("Unknown", cellcodec.ErrInvalid, "it cannot be sent with Radio or Extra")
	}
	kind := b.which("Radio, UTRAN, EUTRAN and Unknown", v.Radio != nil || unknown, v.UTRAN != nil, v.EUTRAN != nil)
	switch kind = b.fixed("Target", kind, 2); kind {
	case toGERAN:
		if unknown || b.decoding() && b.room("Radio", 2) && b.load(b.pos, 2) != 0 {
			b.otherRadio(&v.Unknown)
			return
		}
		b.literal("Radio", 0, 2)
		chosen(b, "Radio", &v.Radio, radioResources)
		if b.present("NASContainer", v.NASContainer != nil) {
			b.octets("NASContainer", &v.NASContainer, b.count("NASContainer", len(v.NASContainer), 0, 7))
		}
	case toUTRAN:
		part(b, "UTRAN", &v.UTRAN, rrcContainer)
	case toEUTRAN:
		part(b, "EUTRAN", &v.EUTRAN, rrcContainer)
	default:
		b.reserved("Target", kind, 2)
	}
	b.tail(&v.Extra)
}

func (b *coder) otherRadio(v *Bits) {
	switch {
	case b.decoding() && b.load(b.pos, 2) == 0b11:
		b.fail("Radio", cellcodec.ErrInvalid, "the value 11 is reserved")
	case b.encoding() && (v.Len < 2 || v.Bit(0) == v.Bit(1)):
		b.fail("Unknown", cellcodec.ErrInvalid, "it must start with 01 or 10")
	}
	b.rest("Unknown", v)
}

// rrcContainer walks TS 44.060 12.45b.
func rrcContainer(b *coder, v *[]byte) {
	n := b.count("", len(*v), 0, 8)
	if n == 0 && b.OK() {
		b.pos -= 8
		b.fail("", cellcodec.ErrRange, "the length 0 is not in 1..255")
	}
	b.octets("", v, n)
}

// PacketPhysicalInformation answers [PSHandoverAccess] (TS 44.060 11.2.45).
//
//tlv:print
type PacketPhysicalInformation struct {
	PageMode      PageMode
	TFI           GlobalTFI // the mobile, in the target cell
	TimingAdvance uint8
	Extra         Bits `json:",omitzero"`
}

func physicalInformation(b *coder, v *PacketPhysicalInformation) {
	field(b, "PageMode", &v.PageMode, 2)
	part(b, "TFI", &v.TFI, globalTFI)
	field(b, "TimingAdvance", &v.TimingAdvance, 8)
	b.tail(&v.Extra)
}

// PSHandoverAccess is the access burst by which a mobile shows itself in the
// target cell (TS 44.060 11.2.44). The 8-bit form is one octet. The 11-bit form
// is two, filled from the top.
//
//tlv:root walkAccess syntax
type PSHandoverAccess struct {
	HandoverReference uint8 // from the command
	ElevenBit         bool
	Extra             uint8 `json:",omitzero"` // the three spare bits of the 11-bit form
}

func access(b *coder, v *PSHandoverAccess) {
	field(b, "HandoverReference", &v.HandoverReference, 8)
	if b.filling() {
		v.ElevenBit = b.decoding() && b.pos < b.end || b.sampling() && b.Rand().IntN(2) == 0
	}
	if v.ElevenBit {
		b.spare(&v.Extra, 3)
		b.literal("", 0, 5)
	} else if v.Extra != 0 {
		b.fail("Extra", cellcodec.ErrInvalid, "the 8-bit form has no spare bits")
	}
}
