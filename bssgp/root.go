package bssgp

import (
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

func (p *PDU) decode(d *Decoder, data []byte) error {
	return rootPDU.Decode(&d.storage, &d.Limits, 0, data, p)
}

func (p *NSPDU) decode(d *Decoder, data []byte) error {
	return rootNSPDU.Decode(&d.storage, &d.Limits, 0, data, p)
}

func (p *GTPPDU) decode(d *Decoder, data []byte) error {
	return rootGTPPDU.Decode(&d.storage, &d.Limits, 0, data, p)
}
