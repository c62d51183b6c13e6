package tlv

// Must is the row of a mandatory element. name is the Go name of the field v.
func Must[T any](c *Codec, r Row, name string, v *T, walk func(*Codec, *T)) {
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
	if c.mode == Failed && c.excuse(&e, r, name) {
		*v = nil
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
	if c.mode == Failed && c.excuse(&e, r, name) {
		*v = nil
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
	taken      bool // decoding: the row took an element
	at         int  // which starts here
	start, end int  // of the enclosing value, as are the next two
	spare      []byte
	size       Row
}

// passes deals with an optional row that plainly has no element, and reports
// whether it did. It is small enough to inline.
func (c *Codec) passes(r Row, set bool) bool {
	if c.mode == Decoding && r.form&tagged != 0 && (c.pos == c.end || c.buf[c.pos]>>4 != r.id>>4) ||
		c.mode == Encoding && !set && c.table.plain {
		c.table.rows++
		return true
	}
	return false
}

// enter reports whether the row's value is to be walked now. If so, it has dealt
// with the element's head and made its value the current one.
func (c *Codec) enter(e *element, r Row, name string, p presence) bool {
	t := &c.table
	n := t.rows
	t.rows++
	switch c.mode {
	case Decoding:
		if r.form&tagged == 0 {
			return t.pass == 0 && c.open(e, r, name)
		}
		if c.pos < c.end && r.matches(c.buf[c.pos]) {
			if !t.done.has(n) && r.form&declined == 0 && (r.mask == 0 || c.Holds(r.mask, r.bits)) {
				t.done.add(n)
				return c.open(e, r, name)
			}
			t.found, t.known = true, r
		}
		if p == mandatory && !t.done.has(n) && t.missing == "" {
			t.missing = name
		}
	case Encoding:
		if !t.plain && !c.due(e, r, name, n, p) || p == absent {
			return false
		}
		t.done.add(n)
		e.start, e.spare = c.start, c.spare
		c.start, c.spare = c.writeHead(r), nil
		if e.entry != nil {
			c.spare = e.entry.Spare
		}
		return true
	case Sampling:
		if r.form&always != 0 {
			p, r.min = mandatory, max(r.min, 1)
		}
		if p == mandatory || r.form&never == 0 && c.rng.IntN(2) == 0 {
			e.size, e.end = c.size, c.pos
			c.size, c.pos = r, 0
			return true
		}
	}
	return false
}

// open reads the head of the element that a row has taken.
func (c *Codec) open(e *element, r Row, name string) bool {
	e.taken, e.at, e.start, e.end, e.spare = true, c.pos, c.start, c.end, c.spare
	n, long := c.readHead(r)
	if n > int(r.max) && c.syntax.Excess {
		e.excess, n = n-int(r.max), int(r.max)
	}
	if n < int(r.min) || n > int(r.max) {
		c.badSize(e.at, r, n)
	}
	if c.mode == Failed {
		c.Blame(name)
		return false
	}
	e.long = long
	c.start, c.end, c.spare = c.pos, c.pos+n, nil
	return true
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
