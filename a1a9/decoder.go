package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Root is *[A1PDU] or *[A9PDU].
type Root interface {
	cellcodec.Root
	decode(d *Decoder, data []byte) error
}

// Decoder decodes without allocating, once it has seen messages of the same
// shape. The zero value is ready. Use one in each goroutine.
type Decoder struct {
	// Limits bounds the input.
	Limits cellcodec.Limits
	// A9Codes says which A9 types are the non-standard registration messages.
	A9Codes A9Codes

	storage
}

// storage is embedded, which makes a Decoder a [tlv.Holder].
type storage = tlv.Decoder

// Decode reads all of data into pdu, which then points into data and d, and is
// valid until d's next Decode. After an error pdu is zero.
func (d *Decoder) Decode(data []byte, pdu Root) error { return pdu.decode(d, data) }
