package tlv

import (
	"slices"

	"github.com/cellcodec/cellcodec"
)

const (
	maxDepth = 6 // tables within tables
	maxRows  = 128
)

// table is the state of a Rows loop.
type table struct {
	extra   *[]IE
	missing string // decoding: the first mandatory row that this pass left empty
	pass    int    // encoding: pass n > 0 writes entry n-1 of extra
	mark    int    // decoding: where this pass started
	done    set    // the rows that have been read or written
	waiting set    // encoding: the ids of this pass's rows that a later pass writes
	plain   bool   // encoding: extra is empty
	partway bool   // encoding: this pass came to its entry after some rows
	whole   bool   // the table is one of Rows, not of Sequence
	rows    uint8  // the rows that this pass has come by
	listing bool   // decoding: order is no longer implied, so extra lists every element
	found   bool   // a row of this pass is the one for the element in hand
	known   Row    // and this is its form
}

// set is a set of octets.
type set [4]uint64

func (s *set) add(n uint8)      { s[n/64] |= 1 << (n % 64) }
func (s *set) has(n uint8) bool { return s[n/64]>>(n%64)&1 != 0 }

// Rows is the condition of a loop whose body is a table of elements that runs to
// the end of the current value. What the rows do not hold is kept in extra.
func (c *Codec) Rows(extra *[]IE) bool { return c.loop(extra, true) }

// Sequence is [Codec.Rows] for elements that other data may follow, such as one
// item of a list. It takes them in order and stops after the last row.
func (c *Codec) Sequence(extra *[]IE) bool { return c.loop(extra, false) }

func (c *Codec) loop(extra *[]IE, whole bool) bool {
	if c.hasty { // a table that tlvgen could not see
		c.Quit()
		return false
	}
	t := &c.table
	if t.extra != extra {
		if len(c.outer) == maxDepth {
			c.Fail(cellcodec.ErrInvalid, "containers are nested more than %d deep", maxDepth)
		}
		if c.mode == Failed {
			return false
		}
		c.outer = append(c.outer, *t)
		*t = table{extra: extra, mark: c.pos, whole: whole, plain: len(*extra) == 0}
		return true
	}
	again := false
	switch {
	case t.rows > maxRows:
		c.Fail(cellcodec.ErrInvalid, "a table has more than %d rows", maxRows)
	case c.mode == Decoding:
		again = whole && c.pos < c.end && c.nextRead(t)
		if !again && t.missing != "" && c.mode != Failed {
			c.Fail(cellcodec.ErrMissing, "a mandatory element is absent")
			c.Blame(t.missing)
		}
	case c.mode == Encoding:
		again = len(*extra) > 0 && c.nextWrite(t)
	case t.missing != "":
		c.gap = true
	}
	if again {
		t.pass++
		t.mark, t.rows, t.missing, t.found, t.partway, t.waiting = c.pos, 0, "", false, false, set{}
		return true
	}
	if c.mode == Decoding && *extra != nil {
		*extra = slices.Clip(*extra)
	}
	last := len(c.outer) - 1
	*t = c.outer[last]
	c.outer[last].extra = nil // or it would keep the message alive
	c.outer = c.outer[:last]
	return false
}

// nextRead follows a pass that left input unread. If no row took anything, the
// next element is unknown or a repeat, and is kept. It reports whether another
// pass is needed.
func (c *Codec) nextRead(t *table) bool {
	t.listing = true
	if c.pos > t.mark {
		return true
	}
	ie, at := IE{ID: c.buf[c.pos]}, c.pos
	r := c.rawForm(t, ie.ID)
	n, long := c.readHead(r)
	if n > 0 {
		ie.Value = c.Read(n)
	}
	if c.mode == Failed {
		c.err.Bit = 8 * at
		c.Blame(rawName(ie.ID))
		return false
	}
	ie.LongLength = long
	c.keep(t, ie)
	return c.mode != Failed && c.pos < c.end
}

// rawForm returns the form of an element that is kept as octets.
func (c *Codec) rawForm(t *table, id uint8) Row {
	switch {
	case !t.found:
		return c.syntax.Unknown(id)
	case t.known.form&half != 0:
		return T(id)
	case t.known.form&hasLength != 0:
		return row(id, t.known.form, 0, Any)
	}
	return t.known
}

func rawName(id uint8) string {
	const digits = "0123456789ABCDEF"
	return "IE(0x" + string([]byte{digits[id>>4], digits[id&15]}) + ")"
}

func (c *Codec) keep(t *table, ie IE) {
	if c.room(len(*t.extra)) {
		*t.extra = Grow(c, *t.extra)
		(*t.extra)[len(*t.extra)-1] = ie
	}
}

// room checks that a decoded list of n elements may have one more.
func (c *Codec) room(n int) bool {
	if n >= c.maxElements {
		c.Fail(cellcodec.ErrLimit, "a list is longer than MaxElements, which is %d", c.maxElements)
	}
	return c.mode != Failed
}

// nextWrite completes the pass for one entry of extra, and reports whether there
// is another.
func (c *Codec) nextWrite(t *table) bool {
	if t.pass == 0 {
		return true
	}
	if t.partway && !t.found {
		t.pass-- // its row may have been one of those
		return true
	}
	last := t.pass == len(*t.extra)
	switch ie := &(*t.extra)[t.pass-1]; {
	case ie.Field != "" && !t.found:
		c.Fail(cellcodec.ErrInvalid, "there is no element %q", ie.Field)
	case ie.Field != "":
	case ie.Fault != "":
		c.Fail(cellcodec.ErrInvalid, "an entry with a Fault needs a Field")
	case !t.whole:
		c.Fail(cellcodec.ErrInvalid, "an unknown element cannot be sent here")
	default:
		r := c.rawForm(t, ie.ID)
		if r.form&toEnd != 0 && !last {
			c.Fail(cellcodec.ErrInvalid, "an element of unknown form must be the last")
		}
		start := c.writeHead(r)
		c.Write(ie.Value...)
		c.checkSize(r, len(c.buf)-start)
		c.writeLength(r, start, ie.LongLength)
	}
	c.blameEntry(t)
	return c.mode != Failed && !last
}

func (c *Codec) blameEntry(t *table) {
	if c.mode == Failed {
		c.Blame("Extra" + index(t.pass-1))
	}
}

// Repeats reports whether the walk is decoding, the next element has this id,
// and a later one has it too. Every element must have the form that
// [Syntax.Unknown] gives.
func (c *Codec) Repeats(id uint8) bool {
	rest := c.Peek()
	if len(rest) == 0 || rest[0] != id {
		return false
	}
	for {
		head, n, ok := measure(c.syntax.Unknown(rest[0]), rest)
		if !ok || head+n >= len(rest) {
			return false
		}
		if rest = rest[head+n:]; rest[0] == id {
			return true
		}
	}
}
