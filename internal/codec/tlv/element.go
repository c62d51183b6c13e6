package tlv

import "github.com/cellcodec/cellcodec"

// Must is the row of a mandatory element. name is the Go name of the field v.
func Must[T any](c *Codec, r Row, name string, v *T, walk func(*Codec, *T)) {
	// A value with no head is most of many messages, so it has a short way through
	// enter and leave for when there is nothing to note in Extra.
	if n := int(r.min); r.form&^packed == 0 && c.table.pass == 0 && c.spare == nil {
		start, end := c.start, c.end
		switch {
		case c.mode == Decoding && n <= end-c.pos:
			c.table.rows++
			c.start, c.end = c.pos, c.pos+n
			if walk(c, v); c.mode != Decoding || c.pos != c.end || c.spare != nil {
				c.leave(&element{}, r, name)
			}
			c.start, c.end = start, end
			return
		case c.mode == Encoding && len(*c.table.extra) == 0:
			c.table.rows++
			c.start = len(c.buf)
			if walk(c, v); c.mode != Encoding || len(c.buf) != c.start+n {
				c.leave(&element{}, r, name)
			}
			c.start = start
			return
		}
	}
	var e element
	if c.enter(&e, r, name, mandatory) {
		walk(c, v)
		c.leave(&e, r, name)
	}
}

// Opt is the row of an optional element, which is absent when *v is nil.
func Opt[T any](c *Codec, r Row, name string, v **T, walk func(*Codec, *T)) {
	if c.passes(r, *v != nil) {
		return
	}
	var e element
	if c.enter(&e, r, name, optional(*v != nil)) {
		if c.mode != Encoding {
			*v = New[T](c)
		}
		walk(c, *v)
		c.leave(&e, r, name)
	}
}

// OptSlice is the row of an optional element, which is absent when *v is nil. An
// empty slice is an element with nothing in it.
func OptSlice[S ~[]E, E any](c *Codec, r Row, name string, v *S, walk func(*Codec, *S)) {
	if c.passes(r, *v != nil) {
		return
	}
	var e element
	if c.enter(&e, r, name, optional(*v != nil)) {
		walk(c, v)
		if *v == nil {
			*v = S{}
		}
		c.leave(&e, r, name)
	}
}

// Flag is the row of an optional element that is an id alone.
func Flag(c *Codec, id uint8, name string, v *bool) {
	var e element
	if c.enter(&e, T(id), name, optional(*v)) {
		if c.mode != Encoding {
			*v = true
		}
		c.leave(&e, T(id), name)
	}
}

// Sized walks a value that has the form [V], [LV] or [LV16] and is not a row of
// a table: a part of another value, or a message after its header.
func Sized[T any](c *Codec, r Row, v *T, walk func(*Codec, *T)) {
	switch c.mode {
	case Decoding:
		at, end := c.pos, c.end
		n, _ := c.readHead(r)
		if n < int(r.min) || n > int(r.max) {
			c.badSize(at, r, n)
		}
		if c.mode != Failed {
			c.end = c.pos + n
			walk(c, v)
			c.finish()
			c.end = end
		}
	case Encoding:
		start := c.writeHead(r)
		walk(c, v)
		c.checkSize(r, len(c.buf)-start)
		c.writeLength(r, start, false)
	case Sampling:
		size, pos := c.size, c.pos
		c.size, c.pos = r, 0
		walk(c, v)
		c.size, c.pos = size, pos+1+c.pos
	}
}

// presence is what a row knows of its element before the walk.
type presence uint8

const (
	absent presence = iota
	present
	mandatory
)

func optional(set bool) presence {
	if set {
		return present
	}
	return absent
}

// element is what leave needs to finish a row and return to the enclosing value.
type element struct {
	entry      *IE // encoding: the row's entry in Extra, if any
	excess     int // decoding: octets past the row's size
	long       bool
	start, end int // of the enclosing value, as are the next two
	spare      []byte
	size       Row
}

// passes deals with an optional row that plainly has no element, and reports
// whether it did. It is small enough to inline.
func (c *Codec) passes(r Row, set bool) bool {
	if c.mode == Decoding && r.form&tagged != 0 && (c.pos == c.end || c.buf[c.pos]>>4 != r.id>>4) ||
		c.mode == Encoding && !set && c.table.pass == 0 {
		c.table.rows++
		return true
	}
	return false
}

// enter reports whether the row's value is to be walked now. If so, it has dealt
// with the element's head and made its value the current one.
func (c *Codec) enter(e *element, r Row, name string, p presence) bool {
	t := &c.table
	bit := uint64(1) << (t.rows % maxRows)
	t.rows++
	switch c.mode {
	case Decoding:
		if r.form&tagged == 0 {
			return t.pass == 0 && c.open(e, r, name)
		}
		if c.pos < c.end && r.matches(c.buf[c.pos]) {
			if t.done&bit == 0 && r.form&declined == 0 {
				t.done |= bit
				return c.open(e, r, name)
			}
			t.found, t.known = true, r
		}
		if p == mandatory && t.done&bit == 0 && t.missing == "" {
			t.missing = name
		}
	case Encoding:
		if len(*t.extra) > 0 && !c.due(e, t, r, name, bit) || p == absent {
			return false
		}
		t.done |= bit
		e.start, e.spare = c.start, c.spare
		c.start, c.spare = c.writeHead(r), nil
		if e.entry != nil {
			c.spare = e.entry.Spare
		}
		return true
	case Sampling:
		if p == mandatory || c.rng.IntN(2) == 0 {
			e.size, e.end = c.size, c.pos
			c.size, c.pos = r, 0
			return true
		}
	}
	return false
}

// open reads the head of the element that a row has taken.
func (c *Codec) open(e *element, r Row, name string) bool {
	at := c.pos
	if r.form&(length16|lengthVar|toEnd) == 0 && c.spare == nil {
		// The common forms, when nothing is amiss.
		from, n := at, int(r.min)
		if r.form&(tagged|half) == tagged {
			from++
		}
		if r.form&length8 != 0 {
			if from++; from <= c.end {
				n = int(c.buf[from-1])
			}
		}
		if n >= int(r.min) && n <= int(r.max) && from+n <= c.end {
			e.start, e.end = c.start, c.end
			c.start, c.pos, c.end = from, from, from+n
			return true
		}
	}
	n, long := c.readHead(r)
	if n > int(r.max) && c.syntax.Excess {
		e.excess, n = n-int(r.max), int(r.max)
	}
	if n < int(r.min) || n > int(r.max) {
		c.badSize(at, r, n)
	}
	if c.mode == Failed {
		c.Blame(name)
		return false
	}
	e.long, e.start, e.end, e.spare = long, c.start, c.end, c.spare
	c.start, c.end, c.spare = c.pos, c.pos+n, nil
	return true
}

// due reports whether this pass is the one to write a row, in a table that has
// entries in Extra.
func (c *Codec) due(e *element, t *table, r Row, name string, bit uint64) bool {
	if t.pass == 0 {
		for i := range *t.extra {
			if ie := &(*t.extra)[i]; ie.Field == name {
				e.entry = ie
				return r.form&tagged == 0
			}
		}
		return true
	}
	ie, written := &(*t.extra)[t.pass-1], t.done&bit != 0
	switch {
	case ie.Field == name:
		t.found, e.entry = true, ie
		if !written || r.form&tagged == 0 {
			return !written
		}
		c.Fail(cellcodec.ErrInvalid, "%s is named twice", name)
	case ie.Field == "" && r.form&tagged != 0 && r.matches(ie.ID):
		t.found, t.known = true, r
		if !written && r.form&conditional == 0 {
			c.Fail(cellcodec.ErrInvalid, "id 0x%02X would be read as the field %s", ie.ID, name)
		}
	}
	c.blameEntry(t)
	return false
}

// leave finishes the row that enter began.
func (c *Codec) leave(e *element, r Row, name string) {
	switch c.mode {
	case Decoding:
		c.finish()
		t := &c.table
		if e.long || e.excess > 0 || c.spare != nil || t.listing {
			c.note(e, t, r, name)
		}
		c.start, c.end, c.spare = e.start, e.end, e.spare
	case Encoding:
		n := len(c.buf) - c.start
		c.checkSize(r, n)
		if e.entry != nil && c.syntax.Excess && r.form&hasLength != 0 && n == int(r.max) {
			c.Write(e.entry.Value...)
		}
		c.writeLength(r, c.start, e.entry != nil && e.entry.LongLength)
		c.start, c.spare = e.start, e.spare
	case Sampling:
		c.size, c.pos = e.size, e.end+c.pos
	}
	if c.mode == Failed && (r.form&packed == 0 || c.err.Path == "") {
		c.Blame(name)
	}
}

// note records in Extra how the row's element was sent.
func (c *Codec) note(e *element, t *table, r Row, name string) {
	ie := IE{Field: name, LongLength: e.long, Spare: c.spare}
	if e.excess > 0 {
		c.end += e.excess
		ie.Value = c.Read(e.excess)
	}
	c.keep(t, ie)
	t.listing = t.listing || r.form&tagged != 0
}
