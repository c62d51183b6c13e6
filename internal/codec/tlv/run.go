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
	careful   careful
	store     storage
	maxSize   int
	interpret bool
}

// prepare fits the storage to the input, and points the Codec into d, which may be a copy.
//
//go:noinline
func (d *Decoder) prepare() {
	c := &d.codec
	d.store.resize(len(c.buf))
	c.store, c.careful, c.plain = &d.store, &d.careful, unsafe.Pointer(d.store.plain)
}

// codecs saves an allocation in each call that has no Decoder.
var codecs sync.Pool

func acquire() *Codec {
	if c, ok := codecs.Get().(*Codec); ok {
		return c
	}
	return &Codec{careful: new(careful)}
}

// release returns the outcome of the walk, and c to the pool.
func (c *Codec) release() error {
	err := c.err
	c.buf, c.spare, c.rng, c.err, c.plain, c.plainLeft = nil, nil, nil, nil, nil, 0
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
		var (
			twin Codec
			zero T
		)
		twin.buf, twin.lent, twin.maxElements = data, true, cellcodec.DefaultMaxElements
		if *v = zero; r.Decoder != nil {
			if r.Decoder(OnStack(twin.hurry(r.Syntax)), v); twin.hurried() && !twin.lent {
				return nil
			}
		}
		data = bytes.Clone(data)
	}
	c := acquire()
	c.buf, c.maxElements = data, cellcodec.DefaultMaxElements
	r.decode(c, cellcodec.DefaultMaxSize, v)
	return c.release()
}

// Decode is [Root.Unmarshal] with no allocation once d is warm: v points into data
// and d, until d is next used. hint is for [Codec.Hint].
func (r *Root[T]) Decode(d *Decoder, limits *cellcodec.Limits, hint uint32, data []byte, v *T) error {
	c, bounds := &d.codec, limits.WithDefaults()
	c.buf, c.hint, c.maxElements, c.plainLeft, d.maxSize = data, hint, bounds.MaxElements, plainSize, bounds.MaxSize
	if d.store.reset(len(data)) || c.store != &d.store {
		d.prepare()
	}
	if v == nil {
		return r.Nil()
	}
	if r.Decoder != nil && len(c.buf) <= d.maxSize && !d.interpret {
		var zero T
		*v = zero
		if r.Decoder(c.hurry(r.Syntax), v); c.hurried() {
			return nil
		}
	}
	if r.decode(c, d.maxSize, v); c.err != nil {
		return c.err
	}
	return nil
}

// hurry readies c for a twin that decodes c.buf, and hurried reports whether that has.
func (c *Codec) hurry(s *Syntax) *Codec {
	c.syntax, c.mode, c.hasty, c.flags, c.pos, c.end = s, Decoding, true, 0, 0, len(c.buf)
	return c
}

func (c *Codec) hurried() bool { return c.mode == Decoding && !c.Odd() }

// decode decodes c.buf with the walk.
func (r *Root[T]) decode(c *Codec, maxSize int, v *T) {
	var zero T
	*v, c.syntax, c.spare, c.err, c.excused = zero, r.Syntax, nil, nil, 0
	c.mode, c.hasty, c.start, c.pos, c.end = Decoding, false, 0, 0, len(c.buf)
	if len(c.buf) > maxSize {
		c.Fail(cellcodec.ErrLimit, "%d octets, and MaxSize is %d", len(c.buf), maxSize)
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
// only to grow dst, and v does not escape.
func (r *Root[T]) Append(dst []byte, v *T) ([]byte, error) {
	// A walk's argument escapes, so it walks a copy that is kept.
	c := acquire()
	root := rootOf[T](c)
	*root = *v
	c.syntax, c.mode, c.hasty = r.Syntax, Encoding, false
	if out, ok := r.draft(c, root); ok {
		c.buf = append(dst, out...)
	} else {
		c.buf = dst
		r.Walk(c, root)
	}
	var zero T
	*root = zero
	return c.output(dst)
}

// draft has the twin encode v in c's scratch, which it grows up to maxHeld octets.
func (r *Root[T]) draft(c *Codec, v *T) ([]byte, bool) {
	for r.Encoder != nil {
		if Roomy(c.scratch) {
			var twin Codec
			if r.Encoder(twin.Start(c.scratch), v); !twin.cramped(c.scratch) {
				return twin.Output(c.scratch)
			}
		}
		if cap(c.scratch) >= maxHeld {
			break
		}
		c.scratch = make([]byte, 0, max(4*cap(c.scratch), 1<<10))
	}
	return nil, false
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
