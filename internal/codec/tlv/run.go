package tlv

import (
	"bytes"
	"math/rand/v2"
	"sync"

	"github.com/cellcodec/cellcodec"
)

// Syntax is what holds for all the messages of a protocol.
type Syntax struct {
	// Package is the Package of every error.
	Package string
	// Unknown returns the form of an element whose id is in no row of the table.
	Unknown func(id uint8) Row
	// Excess accepts a value that is longer than its row allows, and keeps the
	// octets past that size in Extra.
	Excess bool
}

// Decoder is the storage that [Decode] reuses. The zero value is ready.
type Decoder struct {
	codec Codec
	store storage
}

// codecs saves an allocation in each call that has no Decoder.
var codecs sync.Pool

func acquire(s *Syntax, mode Mode) *Codec {
	c, _ := codecs.Get().(*Codec)
	if c == nil {
		c = new(Codec)
	}
	c.syntax, c.mode = s, mode
	return c
}

// release returns the outcome of the walk, and c to the pool.
func (c *Codec) release() error {
	err := c.err
	c.buf, c.spare, c.rng, c.err = nil, nil, nil, nil
	codecs.Put(c)
	if err != nil {
		return err
	}
	return nil
}

// Unmarshal decodes all of data into v, which then owns its memory. On failure
// v is zero.
func Unmarshal[T any](s *Syntax, data []byte, v *T, walk func(*Codec, *T)) error {
	c := acquire(s, Decoding)
	if len(data) <= cellcodec.DefaultMaxSize {
		data = bytes.Clone(data)
	}
	decode(c, cellcodec.Limits{}, data, v, walk)
	return c.release()
}

// Decode is [Unmarshal] with no allocation once d is warm: v points into data
// and d, until d is next used.
func Decode[T any](d *Decoder, s *Syntax, limits cellcodec.Limits, data []byte, v *T, walk func(*Codec, *T)) error {
	d.store.reset(len(data))
	c := &d.codec
	c.syntax, c.mode, c.store, c.err = s, Decoding, &d.store, nil
	decode(c, limits, data, v, walk)
	if c.err != nil {
		return c.err
	}
	return nil
}

func decode[T any](c *Codec, limits cellcodec.Limits, data []byte, v *T, walk func(*Codec, *T)) {
	limits = limits.WithDefaults()
	c.buf, c.pos, c.end, c.start, c.spare = data, 0, len(data), 0, nil
	c.maxElements = limits.MaxElements
	var zero T
	*v = zero
	if len(data) > limits.MaxSize {
		c.Fail(cellcodec.ErrLimit, "%d octets, and MaxSize is %d", len(data), limits.MaxSize)
		return
	}
	walk(c, v)
	c.finish()
	if c.mode == Failed && !c.partial {
		*v = zero
	}
}

// finish fails if part of the current value is unread.
func (c *Codec) finish() {
	if c.pos != c.end {
		c.leftOver()
	}
}

// leftOver is kept apart so that finish inlines.
//
//go:noinline
func (c *Codec) leftOver() {
	c.Fail(cellcodec.ErrInvalid, "%d octets are left over", c.end-c.pos)
}

// Append appends the encoding of v to dst. On failure it returns dst.
func Append[T any](s *Syntax, dst []byte, v *T, walk func(*Codec, *T)) ([]byte, error) {
	c := acquire(s, Encoding)
	c.buf = dst
	walk(c, v)
	return c.output(dst)
}

// AppendValue is [Append] for a method with a value receiver. A walk's argument
// escapes, so it walks a copy that c keeps, and allocates nothing.
func AppendValue[T any](s *Syntax, dst []byte, v T, walk func(*Codec, *T)) ([]byte, error) {
	c := acquire(s, Encoding)
	c.buf = dst
	root := rootOf[T](c)
	*root = v
	walk(c, root)
	var zero T
	*root = zero
	return c.output(dst)
}

func rootOf[T any](c *Codec) *T {
	for _, each := range c.roots {
		if root, ok := each.(*T); ok {
			return root
		}
	}
	root := new(T)
	c.roots = append(c.roots, root)
	return root
}

// output ends a walk that appended to dst.
func (c *Codec) output(dst []byte) ([]byte, error) {
	out := c.buf
	if err := c.release(); err != nil {
		return dst, err
	}
	return out, nil
}

// Sample replaces v with a random value as it would be decoded. It draws again
// when a value does not encode or decode, so a walk may leave rare cases, such
// as an overall length that overflows, to chance.
func Sample[T any](s *Syntax, rng *rand.Rand, v *T, walk func(*Codec, *T)) (err error) {
	const attempts = 1000
	for range attempts {
		var draft T
		c := acquire(s, Sampling)
		c.rng, c.pos, c.size = rng, 0, LV(0, Any)
		walk(c, &draft)
		if err = c.release(); err != nil {
			continue
		}
		var data []byte
		if data, err = Append(s, nil, &draft, walk); err != nil {
			continue
		}
		if err = Unmarshal(s, data, v, walk); err == nil {
			return nil
		}
	}
	*v = *new(T)
	return err
}
