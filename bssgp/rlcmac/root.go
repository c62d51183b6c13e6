package rlcmac

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Root is one of [*Downlink], [*Uplink], [*PSHandoverCommand] and
// [*PSHandoverAccess].
type Root interface {
	cellcodec.Root
	decode(d *Decoder, data []byte) error
}

// Decoder decodes into storage that it reuses. The zero value is ready. Use one
// for each goroutine.
type Decoder struct {
	Limits cellcodec.Limits
	storage
}

// storage is embedded, which makes a Decoder a [tlv.Holder].
type storage = tlv.Decoder

// Decode is v.UnmarshalBinary with no allocation once d is warm. v points into d,
// and is valid until the next Decode.
func (d *Decoder) Decode(data []byte, v Root) error { return v.decode(d, data) }

// jsonTypes has every type that JSON can name.
var jsonTypes = []any{
	(*PSHandoverCommand)(nil), (*PacketPhysicalInformation)(nil), (*Segment)(nil),
	(*PacketCellChangeFailure)(nil), (*PacketCellChangeNotification)(nil), (*UnknownMessage)(nil),
}

func walkDownlink(c *tlv.Codec, v *Downlink) {
	walkFrame(c, frame{BlockSize, BlockSize, true}, v, downlink)
}

func walkUplink(c *tlv.Codec, v *Uplink) {
	walkFrame(c, frame{BlockSize, BlockSize, true}, v, uplink)
}

func walkCommand(c *tlv.Codec, v *PSHandoverCommand) {
	walkFrame(c, frame{max: MaxMessageSize}, v, bareCommand)
}

func bareCommand(b *coder, v *PSHandoverCommand) {
	if code := b.fixed("MessageType", typeCommand, typeBits); code != typeCommand {
		b.pos = 0
		b.fail("MessageType", cellcodec.ErrInvalid, "0x%02X, want 0x%02X", code, typeCommand)
	}
	part(b, "PSHandoverCommand", v, command)
}

func walkAccess(c *tlv.Codec, v *PSHandoverAccess) {
	walkFrame(c, frame{max: 2}, v, access)
	c.Blame("PSHandoverAccess")
}

func (v *Downlink) decode(d *Decoder, data []byte) error {
	return rootDownlink.Decode(&d.storage, &d.Limits, 0, data, v)
}

func (v *Uplink) decode(d *Decoder, data []byte) error {
	return rootUplink.Decode(&d.storage, &d.Limits, 0, data, v)
}

func (v *PSHandoverCommand) decode(d *Decoder, data []byte) error {
	return rootPSHandoverCommand.Decode(&d.storage, &d.Limits, 0, data, v)
}

func (v *PSHandoverAccess) decode(d *Decoder, data []byte) error {
	return rootPSHandoverAccess.Decode(&d.storage, &d.Limits, 0, data, v)
}
