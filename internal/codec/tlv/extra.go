package tlv

import (
	"errors"
	"strings"

	"github.com/cellcodec/cellcodec"
)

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

// excuse follows a fault in an optional row. If the row's element is all there, it
// keeps the element in Extra, lets decoding go on after it, and reports true.
func (c *Codec) excuse(e *element, r Row, name string) bool {
	if !e.taken || errors.Is(c.err.Kind, cellcodec.ErrLimit) || c.excused+1 == c.refused {
		return false
	}
	head, n, ok := measure(r, c.buf[e.at:e.end])
	end := e.at + head + n
	if !ok || end > e.end {
		return false
	}
	ie := IE{Field: name, ID: c.buf[e.at], Fault: c.err.Detail}
	if inner := strings.TrimPrefix(strings.TrimPrefix(c.err.Path, name), "."); inner != "" {
		ie.Fault = inner + ": " + ie.Fault
	}
	if end > e.at+1 {
		ie.Value = c.buf[e.at+1 : end : end]
	}
	c.mode, c.err, c.gap = Decoding, nil, false
	c.pos, c.start, c.end, c.spare = end, e.start, e.end, e.spare
	c.excused++
	c.keep(&c.table, ie)
	c.table.listing = true
	return true
}

// due reports whether this pass is the one to write row n, in a table that has
// entries in Extra. It writes a malformed element itself.
func (c *Codec) due(e *element, r Row, name string, n uint8, p presence) bool {
	t := &c.table
	// A row that has no id, or is in a Sequence, has one place whatever Extra's order.
	fixed := r.form&tagged == 0 || !t.whole
	now := false
	if t.pass == 0 {
		e.entry = entryOf(*t.extra, name)
		now = e.entry == nil || fixed
	} else if c.checkEntry(r, name, n, fixed) {
		e.entry, now = &(*t.extra)[t.pass-1], true
	}
	malformed := e.entry != nil && e.entry.Fault != ""
	if r.form&tagged != 0 && r.mask == 0 && !t.done.has(n) && (p != absent || malformed) {
		// Rows that share an id take its elements in order.
		if !now {
			t.waiting.add(r.id)
		} else if t.waiting.has(r.id) {
			c.Fail(cellcodec.ErrInvalid, "Extra puts it before an earlier field with the id 0x%02X", r.id)
			c.Blame(name)
			return false
		}
	}
	if now && malformed {
		if p == absent {
			t.done.add(n)
			c.writeMalformed(e.entry, r, name)
		}
		e.entry = nil
	}
	return now
}

func entryOf(extra []IE, name string) *IE {
	for i := range extra {
		if extra[i].Field == name {
			return &extra[i]
		}
	}
	return nil
}

// checkEntry holds row n against the entry of a pass after the first, and reports
// whether that entry is the row's place.
func (c *Codec) checkEntry(r Row, name string, n uint8, fixed bool) bool {
	t := &c.table
	if extra := *t.extra; t.found && t.pass < len(extra) && extra[t.pass-1].Field != "" && extra[t.pass].Field != "" {
		// Entries that name fields in the table's order share a pass.
		t.pass, t.found, t.partway = t.pass+1, false, true
	}
	ie, written := &(*t.extra)[t.pass-1], t.done.has(n)
	switch {
	case ie.Field == name:
		t.found = true
		if fixed || !written {
			return !fixed
		}
		c.Fail(cellcodec.ErrInvalid, "%s is named twice", name)
	case ie.Field == "" && r.form&tagged != 0 && r.matches(ie.ID):
		t.found, t.known = true, r
		if !written && r.holds(ie.Value) {
			c.Fail(cellcodec.ErrInvalid, "id 0x%02X would be read as the field %s", ie.ID, name)
		}
	default:
		return false
	}
	c.blameEntry(t)
	return false
}

func (c *Codec) writeMalformed(ie *IE, r Row, name string) {
	start := len(c.buf)
	c.buf = append(append(c.buf, ie.ID), ie.Value...)
	if head, n, ok := measure(r, c.buf[start:]); !ok || !r.matches(ie.ID) || start+head+n != len(c.buf) {
		c.Fail(cellcodec.ErrInvalid, "the ID and Value of its entry in Extra are not one element with the id 0x%02X", r.id)
		c.Blame(name)
	}
}
