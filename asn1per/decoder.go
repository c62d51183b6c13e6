package asn1per

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/arena"
)

// Value is a pointer to a root type of a generated package.
type Value interface {
	// DecodePER is the entry point for [Decoder.Decode]. Do not call it.
	DecodePER(data []byte, storage *arena.Arena) (bits int, err error)
}

// Decoder decodes generated types into storage that it reuses, so that it
// allocates nothing once it has seen messages of the same shapes and sizes. The
// zero value is ready for use, with the types of any number of packages. A
// Decoder serves one goroutine at a time.
//
// A decoded value may point into the input and into the Decoder. It is valid
// until the input changes or Decode is called again; for a value to keep, use
// its Clone or UnmarshalBinary. Strings are the exception: they never change, so one
// that the Decoder has not seen lately costs an allocation.
type Decoder struct {
	// Limits bounds each message. The zero value gives the defaults.
	Limits cellcodec.Limits
	// AllowTrailing accepts any octets after a PDU, as some nodes leave there, and
	// BitsUsed tells where they start. Without it, only zeros may follow a PDU.
	AllowTrailing bool

	storage arena.Arena
	bits    int
	_       [64]byte // keeps the Decoders of a slice out of each other's cache lines
}

// Decode replaces *v with the message at the start of data. After an error,
// which is a *[cellcodec.Error], *v is the zero value.
func (d *Decoder) Decode(data []byte, v Value) (err error) {
	d.storage.Limits, d.storage.AllowTrailing = d.Limits, d.AllowTrailing
	d.bits, err = v.DecodePER(data, &d.storage)
	return err
}

// BitsUsed returns how many leading bits of the last input were the message. The
// rest was padding, or what AllowTrailing accepts. It is 0 after an error.
func (d *Decoder) BitsUsed() int { return d.bits }
