package command

import (
	"bytes"
	"fmt"
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// generated is a root type that pergen wrote.
type generated interface {
	asn1per.Value
	AppendJSON(dst []byte) ([]byte, error)
	PERSchema() *schema.Root
}

// codec decodes messages of one type, each into the same value.
type codec struct {
	name    string
	value   cellcodec.Root
	per     generated // value, if it is of ASN.1
	decoder asn1per.Decoder
	bits    int // how many bits of the last input were the message
	scratch []byte
	ieNames map[int64]string
}

func newCodec(t messageType) *codec {
	c := &codec{name: t.name, value: t.new()}
	c.per, _ = c.value.(generated)
	return c
}

func (c *codec) decode(data []byte) error {
	if c.per == nil {
		c.bits = 8 * len(data)
		return c.value.UnmarshalBinary(data)
	}
	err := c.decoder.Decode(data, c.per)
	c.bits = c.decoder.BitsUsed()
	return err
}

// json returns the value's JSON, which is valid until c is next used.
func (c *codec) json() (text []byte, err error) {
	if c.per == nil {
		return c.value.MarshalJSON()
	}
	c.scratch, err = c.per.AppendJSON(c.scratch[:0])
	return c.scratch, err
}

// encode returns the value's encoding, which is valid until c is next used.
func (c *codec) encode() (data []byte, err error) {
	c.scratch, err = c.value.AppendBinary(c.scratch[:0])
	return c.scratch, err
}

// rest returns the whole octets of data after the message. Those of a UMTS
// broadcast block do not count: it has one size, and cells fill it with anything.
func (c *codec) rest(data []byte) []byte {
	const bchOctets = 31
	if c.name == umtsBCH && len(data) == bchOctets {
		return nil
	}
	return data[min((c.bits+7)/8, len(data)):]
}

func isZero(data []byte) bool { return len(bytes.TrimLeft(data, "\x00")) == 0 }

// compare checks that the value encodes to the bits of data that it came from.
func (c *codec) compare(data []byte) error {
	again, err := c.encode()
	if err != nil {
		return fmt.Errorf("decodes, but does not encode: %w", err)
	}
	size := (c.bits + 7) / 8
	for i := range min(size, len(again)) {
		if diff := data[i] ^ again[i]; diff != 0 && 8*i+bits.LeadingZeros8(diff) < c.bits {
			return fmt.Errorf("%s: encodes differently at bit %d: octet %d was %02x and becomes %02x",
				c.name, 8*i+bits.LeadingZeros8(diff), i, data[i], again[i])
		}
	}
	if len(again) != max(size, 1) {
		return fmt.Errorf("%s: encodes to %s, not %d", c.name, plural(len(again), "octet"), size)
	}
	return nil
}
