package tlv

import (
	"bytes"
	"sync"
	"unsafe"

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
	return (&Root[T]{Syntax: s, Walk: walk}).Unmarshal(data, v)
}

// Append appends the encoding of v to dst. On failure it returns dst.
func Append[T any](s *Syntax, dst []byte, v *T, walk func(*Codec, *T)) ([]byte, error) {
	return (&Root[T]{Syntax: s, Walk: walk}).Append(dst, v)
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
	c.maxElements = cellcodec.DefaultMaxElements
	if len(data) > cellcodec.DefaultMaxSize || !r.hurry(c, data, v) {
		r.decode(c, cellcodec.Limits{}, data, v)
	}
	return c.release()
}

// Decode is [Root.Unmarshal] with no allocation once d is warm: v points into data
// and d, until d is next used. hint is for [Codec.Hint].
func (r *Root[T]) Decode(d *Decoder, limits cellcodec.Limits, hint uint32, data []byte, v *T) error {
	if v == nil {
		return r.Nil()
	}
	d.store.reset(len(data))
	c, limits := &d.codec, limits.WithDefaults()
	if c.hint, c.maxElements, c.excused = hint, limits.MaxElements, 0; c.store != &d.store {
		c.store = &d.store
	}
	if len(data) <= limits.MaxSize && !d.interpret && r.hurry(c, data, v) {
		return nil
	}
	if r.decode(c, limits, data, v); c.err != nil {
		return c.err
	}
	return nil
}

// hurry reports whether there is a twin, and it has decoded data.
func (r *Root[T]) hurry(c *Codec, data []byte, v *T) bool {
	if r.Decoder == nil {
		return false
	}
	var zero T
	*v, c.buf, c.syntax = zero, data, r.Syntax
	c.mode, c.hasty, c.pos, c.end = Decoding, true, 0, len(data)
	r.Decoder(c, v)
	return c.mode == Decoding && c.pos == c.end
}

// decode decodes data with the walk.
func (r *Root[T]) decode(c *Codec, limits cellcodec.Limits, data []byte, v *T) {
	limits = limits.WithDefaults()
	var zero T
	*v, c.buf, c.syntax, c.spare, c.err = zero, data, r.Syntax, nil, nil
	c.mode, c.hasty, c.start, c.pos, c.end = Decoding, false, 0, 0, len(data)
	c.maxElements, c.excused = limits.MaxElements, 0
	if len(data) > limits.MaxSize {
		c.Fail(cellcodec.ErrLimit, "%d octets, and MaxSize is %d", len(data), limits.MaxSize)
		return
	}
	r.Walk(c, v)
	c.finish()
	if c.spare = nil; c.mode == Failed && !c.partial {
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

// Append appends the encoding of v to dst. On failure it returns dst. It allocates
// nothing, and v does not escape.
func (r *Root[T]) Append(dst []byte, v *T) ([]byte, error) {
	if r.Encoder != nil {
		var c Codec
		c.syntax, c.mode, c.hasty, c.buf = r.Syntax, Encoding, true, dst
		if r.Encoder(onStack(&c), onStack(v)); c.mode == Encoding {
			return c.buf, nil
		}
	}
	// A walk's argument escapes, so it walks a copy that is kept.
	c := acquire()
	root := rootOf[T](c)
	*root = *v
	c.syntax, c.mode, c.hasty, c.buf = r.Syntax, Encoding, false, dst
	r.Walk(c, root)
	var zero T
	*root = zero
	return c.output(dst)
}

// onStack hides p from escape analysis, which assumes the worst of a call through a
// function value. That saves the pool, which is a fifth of the time of encoding. It is
// sound because a twin stores neither its Codec nor its value outside the call.
func onStack[T any](p *T) *T {
	address := uintptr(unsafe.Pointer(p))
	return *(**T)(unsafe.Pointer(&address))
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
