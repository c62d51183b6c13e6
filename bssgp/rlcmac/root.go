package rlcmac

import (
	"math/rand/v2"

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

// UnmarshalBinary decodes a block. The result owns its memory, and is zero on failure.
func (v *Downlink) UnmarshalBinary(data []byte) error {
	return tlv.Unmarshal(&syntax, data, v, walkDownlink)
}

// MarshalBinary encodes a block.
func (v Downlink) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On failure it returns dst unchanged.
func (v Downlink) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&syntax, dst, v, walkDownlink)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (v Downlink) MarshalJSON() ([]byte, error) { return tlv.MarshalJSON(&syntax, &v, walkDownlink) }

// UnmarshalJSON reads the JSON form. An unknown key, or a value that does not
// encode, is an error and leaves v zero.
func (v *Downlink) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&syntax, text, v, walkDownlink,
		(*PSHandoverCommand)(nil), (*PacketPhysicalInformation)(nil), (*Segment)(nil), (*UnknownMessage)(nil))
}

// Sample replaces v with a valid random value.
func (v *Downlink) Sample(rng *rand.Rand) error { return tlv.Sample(&syntax, rng, v, walkDownlink) }

func (v *Downlink) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &syntax, d.Limits, data, v, walkDownlink)
}

// UnmarshalBinary decodes a block. The result owns its memory, and is zero on failure.
func (v *Uplink) UnmarshalBinary(data []byte) error {
	return tlv.Unmarshal(&syntax, data, v, walkUplink)
}

// MarshalBinary encodes a block.
func (v Uplink) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On failure it returns dst unchanged.
func (v Uplink) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&syntax, dst, v, walkUplink)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (v Uplink) MarshalJSON() ([]byte, error) { return tlv.MarshalJSON(&syntax, &v, walkUplink) }

// UnmarshalJSON reads the JSON form. An unknown key, or a value that does not
// encode, is an error and leaves v zero.
func (v *Uplink) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&syntax, text, v, walkUplink,
		(*PacketCellChangeFailure)(nil), (*PacketCellChangeNotification)(nil), (*UnknownMessage)(nil))
}

// Sample replaces v with a valid random value.
func (v *Uplink) Sample(rng *rand.Rand) error { return tlv.Sample(&syntax, rng, v, walkUplink) }

func (v *Uplink) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &syntax, d.Limits, data, v, walkUplink)
}

// UnmarshalBinary decodes a bare command. The result owns its memory, and is zero on failure.
func (v *PSHandoverCommand) UnmarshalBinary(data []byte) error {
	return tlv.Unmarshal(&syntax, data, v, walkCommand)
}

// MarshalBinary encodes a bare command.
func (v PSHandoverCommand) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On failure it returns dst unchanged.
func (v PSHandoverCommand) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&syntax, dst, v, walkCommand)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (v PSHandoverCommand) MarshalJSON() ([]byte, error) {
	return tlv.MarshalJSON(&syntax, &v, walkCommand)
}

// UnmarshalJSON reads the JSON form. An unknown key, or a value that does not
// encode, is an error and leaves v zero.
func (v *PSHandoverCommand) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&syntax, text, v, walkCommand)
}

// Sample replaces v with a valid random value.
func (v *PSHandoverCommand) Sample(rng *rand.Rand) error {
	return tlv.Sample(&syntax, rng, v, walkCommand)
}

func (v *PSHandoverCommand) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &syntax, d.Limits, data, v, walkCommand)
}

// UnmarshalBinary decodes a burst. The result owns its memory, and is zero on failure.
func (v *PSHandoverAccess) UnmarshalBinary(data []byte) error {
	return tlv.Unmarshal(&syntax, data, v, walkAccess)
}

// MarshalBinary encodes a burst.
func (v PSHandoverAccess) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On failure it returns dst unchanged.
func (v PSHandoverAccess) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&syntax, dst, v, walkAccess)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (v PSHandoverAccess) MarshalJSON() ([]byte, error) {
	return tlv.MarshalJSON(&syntax, &v, walkAccess)
}

// UnmarshalJSON reads the JSON form. An unknown key, or a value that does not
// encode, is an error and leaves v zero.
func (v *PSHandoverAccess) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&syntax, text, v, walkAccess)
}

// Sample replaces v with a valid random value.
func (v *PSHandoverAccess) Sample(rng *rand.Rand) error {
	return tlv.Sample(&syntax, rng, v, walkAccess)
}

func (v *PSHandoverAccess) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &syntax, d.Limits, data, v, walkAccess)
}
