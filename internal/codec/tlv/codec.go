package tlv

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"unsafe"

	"github.com/cellcodec/cellcodec"
)

// Mode is what a walk over a value does.
type Mode uint8

// The modes. A walk in any of the others turns to Failed at its first fault.
const (
	Decoding Mode = iota
	Encoding
	Sampling
	Failed
)

// Codec is the state of one walk.
type Codec struct {
	mode     Mode
	hasty    bool // the walk is a twin's, which gives up instead of describing a fault
	lent     bool // buf is still the input of Unmarshal, and not a copy
	hint     uint32
	flags    int    // of a twin's innermost table
	buf      []byte // the input, or the output so far
	pos, end int    // decoding: what is left of the current value
	start    int    // where the current row's value starts in buf
	spare    []byte // the current row's IE.Spare
	notes    *Notes // of an encoding twin's innermost table, if it has flags

	syntax      *Syntax
	maxElements int
	plain       unsafe.Pointer // room for values that hold no pointer,
	plainLeft   uintptr        // which is taken from its end
	store       *storage       // nil when the result owns its memory

	*careful // nil in a Codec on the stack
}

// careful is the state that a twin has no use for.
type careful struct {
	err     *cellcodec.Error
	roots   []any  // for Root.Append, a zero *T of each type
	scratch []byte // and room for a twin's output

	rng    *rand.Rand
	size   Row    // sampling: the current row; pos counts its octets
	coins  uint8  // sampling: the last octet's flags, drawn ahead so that Bit inlines
	wanted string // sampling: the name of a message

	partial bool // decoding: a fault leaves what was read, for PartialJSON
	gap     bool // a mandatory row before the fault was empty

	excused int // decoding: how many malformed optional elements have been kept
	refused int // if not 0, the count at which one is a fault after all, for Faults

	table table   // the innermost table
	outer []table // the other open ones, after an empty one
}

// Mode returns what the walk is doing.
func (c *Codec) Mode() Mode { return c.mode }

// OK reports whether there has been no fault.
func (c *Codec) OK() bool { return c.mode != Failed }

// Rand returns the source of a walk that is sampling.
func (c *Codec) Rand() *rand.Rand {
	if c.hasty {
		return nil
	}
	return c.rng
}

// Hint returns what the caller of [Root.Decode] knows that the input does not say.
// It is 0 in any other walk.
func (c *Codec) Hint() uint32 { return c.hint }

// Use changes the syntax for the rest of the walk, in a protocol where the type
// of message decides it.
func (c *Codec) Use(s *Syntax) {
	if !c.hasty {
		c.syntax = s
	}
}

// Offset returns the position of the next octet to be read or written.
func (c *Codec) Offset() int {
	if c.mode == Encoding {
		return len(c.buf)
	}
	return c.pos
}

// Peek returns the unread octets of the current value. It returns nil unless
// the walk is decoding.
func (c *Codec) Peek() []byte {
	if c.mode != Decoding {
		return nil
	}
	return c.buf[c.pos:c.end:c.end]
}

// Peek3 returns the first three octets of [Codec.Peek], if it has them, at less cost.
func (c *Codec) Peek3() (a, b, d uint8, ok bool) {
	if c.mode != Decoding || c.pos+3 > c.end {
		return 0, 0, 0, false
	}
	return c.at(c.pos), c.at(c.pos + 1), c.at(c.pos + 2), true
}

// Left returns the length of [Codec.Peek].
func (c *Codec) Left() int {
	if c.mode != Decoding {
		return 0
	}
	return c.end - c.pos
}

// Read consumes n octets of the input. If there are fewer, it fails and returns
// nil.
func (c *Codec) Read(n int) []byte {
	if c.mode != Decoding || uint(n) > uint(c.end-c.pos) {
		c.short(n)
		return nil
	}
	c.pos += n
	return c.buf[c.pos-n : c.pos : c.pos]
}

func (c *Codec) short(n int) {
	if c.hasty {
		c.Quit()
		return
	}
	c.Fail(cellcodec.ErrTruncated, "need %d bits, have %d", 8*n, 8*(c.end-c.pos))
}

// Write appends octets to the output.
func (c *Codec) Write(octets ...byte) {
	if c.mode == Encoding {
		c.buf = append(c.buf, octets...)
	}
}

// Written returns the output from an earlier [Codec.Offset] on, so that a length
// can be filled in. The walk must be encoding. A twin that is out of room has written
// less than it was given, so the caller checks the length of the result.
func (c *Codec) Written(offset int) []byte { return c.buf[offset:] }

// Fail records a fault at the next octet, unless there has been one.
func (c *Codec) Fail(kind error, format string, args ...any) {
	c.FailAt(c.pos, kind, format, args...)
}

// FailAt is [Codec.Fail] for a fault at an earlier [Codec.Offset].
func (c *Codec) FailAt(offset int, kind error, format string, args ...any) {
	if c.mode == Failed || c.hasty {
		c.mode = Failed
		return
	}
	bit := cellcodec.NoOffset
	if c.mode == Decoding {
		bit = 8 * offset
	}
	c.mode = Failed
	c.err = &cellcodec.Error{Package: c.syntax.Package, Bit: bit, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// Refuse records a fault in the named field, unless there has been one.
func (c *Codec) Refuse(field string, kind error, detail string) {
	if c.mode != Failed {
		c.Fail(kind, "%s", detail)
		c.blame(field)
	}
}

// Adopt records err, unless it is nil, as a fault in the octets that start at an
// earlier [Codec.Offset]. err is another codec's verdict on those octets.
func (c *Codec) Adopt(offset int, err error) {
	if err != nil && c.mode != Failed {
		c.adopt(offset, err)
	}
}

func (c *Codec) adopt(offset int, err error) {
	e, ok := errors.AsType[*cellcodec.Error](err)
	if !ok {
		e = foreign(err)
	}
	c.FailAt(offset, e.Kind, "%s", e.Detail)
	if !c.hasty && c.err.Bit >= 0 && e.Bit > 0 {
		c.err.Bit += e.Bit
	}
}

// Blame puts name at the front of the fault's path, if there is a fault. The
// caller has checked [Codec.OK] before it walked the part of that name.
func (c *Codec) Blame(name string) {
	if c.mode == Failed {
		c.blame(name)
	}
}

//go:noinline
func (c *Codec) blame(name string) {
	if !c.hasty {
		c.err.Path = join(name, c.err.Path)
	}
}

func join(outer, inner string) string {
	if outer == "" || inner == "" || inner[0] == '[' {
		return outer + inner
	}
	return outer + "." + inner
}

func index(i int) string { return "[" + strconv.Itoa(i) + "]" }
