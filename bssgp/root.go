package bssgp

import (
	"math/rand/v2"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Root is [*PDU], [*NSPDU] or [*GTPPDU].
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

// Decode is pdu.UnmarshalBinary with no allocation once d is warm. pdu points into
// data and d, and is valid until the next Decode.
func (d *Decoder) Decode(data []byte, pdu Root) error { return pdu.decode(d, data) }

// UnmarshalBinary decodes a BSSGP PDU. The result owns its memory, and is zero on failure.
func (p *PDU) UnmarshalBinary(data []byte) error { return tlv.Unmarshal(&syntax, data, p, walkPDU) }

// MarshalBinary encodes a BSSGP PDU.
func (p PDU) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On failure it returns dst unchanged.
func (p PDU) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&syntax, dst, p, walkPDU)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (p PDU) MarshalJSON() ([]byte, error) { return tlv.MarshalJSON(&syntax, &p, walkPDU) }

// UnmarshalJSON reads the JSON form. An unknown key, or a value that does not
// encode, is an error and leaves p zero.
func (p *PDU) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&syntax, text, p, walkPDU, jsonTypes...)
}

// Sample replaces p with a valid random value.
func (p *PDU) Sample(rng *rand.Rand) error { return tlv.Sample(&syntax, rng, p, walkPDU) }

func (p *PDU) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &syntax, d.Limits, data, p, walkPDU)
}

// UnmarshalBinary decodes an NS PDU. The result owns its memory, and is zero on failure.
func (p *NSPDU) UnmarshalBinary(data []byte) error { return tlv.Unmarshal(&syntax, data, p, walkNS) }

// MarshalBinary encodes an NS PDU.
func (p NSPDU) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On failure it returns dst unchanged.
func (p NSPDU) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&syntax, dst, p, walkNS)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (p NSPDU) MarshalJSON() ([]byte, error) { return tlv.MarshalJSON(&syntax, &p, walkNS) }

// UnmarshalJSON reads the JSON form. An unknown key, or a value that does not
// encode, is an error and leaves p zero.
func (p *NSPDU) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&syntax, text, p, walkNS, jsonTypes...)
}

// Sample replaces p with a valid random value.
func (p *NSPDU) Sample(rng *rand.Rand) error { return tlv.Sample(&syntax, rng, p, walkNS) }

func (p *NSPDU) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &syntax, d.Limits, data, p, walkNS)
}

// UnmarshalBinary decodes a GTP message. The result owns its memory, and is zero on failure.
func (p *GTPPDU) UnmarshalBinary(data []byte) error {
	return tlv.Unmarshal(&gtpSyntax, data, p, walkGTP)
}

// MarshalBinary encodes a GTP message.
func (p GTPPDU) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// AppendBinary appends the encoding to dst. On failure it returns dst unchanged.
func (p GTPPDU) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.AppendValue(&gtpSyntax, dst, p, walkGTP)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (p GTPPDU) MarshalJSON() ([]byte, error) { return tlv.MarshalJSON(&gtpSyntax, &p, walkGTP) }

// UnmarshalJSON reads the JSON form. An unknown key, or a value that does not
// encode, is an error and leaves p zero.
func (p *GTPPDU) UnmarshalJSON(text []byte) error {
	return tlv.UnmarshalJSON(&gtpSyntax, text, p, walkGTP, jsonTypes...)
}

// Sample replaces p with a valid random value.
func (p *GTPPDU) Sample(rng *rand.Rand) error { return tlv.Sample(&gtpSyntax, rng, p, walkGTP) }

func (p *GTPPDU) decode(d *Decoder, data []byte) error {
	return tlv.Decode(&d.storage, &gtpSyntax, d.Limits, data, p, walkGTP)
}
