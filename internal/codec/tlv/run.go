package tlv

import (
	"bytes"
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

func (s *Syntax) fault(kind error, format string, args ...any) error {
	err := fault(kind, format, args...)
	err.Package = s.Package
	return err
}

// Decoder is the storage that [Root.Decode] reuses. The zero value is ready.
type Decoder struct {
	codec     Codec
	store     storage
	interpret bool
}

// codecs saves an allocation in each call that has no Decoder.
var codecs sync.Pool

func acquire() *Codec {
	if c, ok := codecs.Get().(*Codec); ok {
		return c
	}
	return new(Codec)
}

// release returns the outcome of the walk, and c to the pool.
func (c *Codec) release() error {
	err := c.err
	c.buf, c.spare, c.rng, c.err, c.frame = nil, nil, nil, nil, Frame{}
	codecs.Put(c)
	if err != nil {
		return err
	}
	return nil
}

// Unmarshal decodes all of data into v, which then owns its memory. On failure
// v is zero.
func Unmarshal[T any](s *Syntax, data []byte, v *T, walk func(*Codec, *T)) error {
	return (&Root[T]{Syntax: s, Walk: walk}).Unmarshal(data, v)
}

// Append appends the encoding of v to dst. On failure it returns dst.
func Append[T any](s *Syntax, dst []byte, v *T, walk func(*Codec, *T)) ([]byte, error) {
	c := acquire()
	(&Root[T]{Syntax: s, Walk: walk}).encode(c, dst, v)
	return c.output(dst)
}

// Unmarshal decodes all of data into v, which then owns its memory. On failure
// v is zero.
func (r *Root[T]) Unmarshal(data []byte, v *T) error {
	if v == nil {
		return r.Nil()
	}
	if len(data) <= cellcodec.DefaultMaxSize {
		data = bytes.Clone(data)
	}
	c := acquire()
	r.decode(c, cellcodec.Limits{}, data, v, true)
	return c.release()
}

// Decode is [Root.Unmarshal] with no allocation once d is warm: v points into data
// and d, until d is next used. hint is for [Codec.Hint].
func (r *Root[T]) Decode(d *Decoder, limits cellcodec.Limits, hint uint32, data []byte, v *T) error {
	if v == nil {
		return r.Nil()
	}
	d.store.reset(len(data))
	c := &d.codec
	c.store, c.hint, c.err = &d.store, hint, nil
	if r.decode(c, limits, data, v, !d.interpret); c.err != nil {
		return c.err
	}
	return nil
}

// decode tries the twin, if there is one and haste is set, and then the walk.
func (r *Root[T]) decode(c *Codec, limits cellcodec.Limits, data []byte, v *T, haste bool) {
	limits = limits.WithDefaults()
	c.buf, c.maxElements, c.excused = data, limits.MaxElements, 0
	var zero T
	if haste && r.Decoder != nil && len(data) <= limits.MaxSize {
		*v, c.spare, c.frame = zero, nil, Frame{}
		c.syntax, c.mode, c.hasty, c.pos, c.end = r.Syntax, Decoding, true, 0, len(data)
		if r.Decoder(c, v); c.mode == Decoding && c.pos == len(data) {
			return
		}
	}
	*v = zero
	c.syntax, c.mode, c.hasty, c.pos, c.end = r.Syntax, Decoding, false, 0, len(data)
	c.start, c.spare = 0, nil
	if len(data) > limits.MaxSize {
		c.Fail(cellcodec.ErrLimit, "%d octets, and MaxSize is %d", len(data), limits.MaxSize)
		return
	}
	r.Walk(c, v)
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

// Append appends the encoding of v to dst. On failure it returns dst. A walk's
// argument escapes, so it walks a copy that is kept, and allocates nothing.
func (r *Root[T]) Append(dst []byte, v *T) ([]byte, error) {
	c := acquire()
	root := rootOf[T](c)
	*root = *v
	r.encode(c, dst, root)
	var zero T
	if *root = zero; c.err != nil {
		return c.output(dst)
	}
	dst, c.buf = c.buf, nil
	codecs.Put(c)
	return dst, nil
}

// encode tries the twin, if there is one, and then the walk.
func (r *Root[T]) encode(c *Codec, dst []byte, v *T) {
	if r.Encoder != nil {
		c.syntax, c.mode, c.hasty, c.buf, c.frame.flags = r.Syntax, Encoding, true, dst, 0
		if r.Encoder(c, v); c.mode == Encoding {
			return
		}
	}
	c.syntax, c.mode, c.hasty, c.buf, c.spare = r.Syntax, Encoding, false, dst, nil
	r.Walk(c, v)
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
