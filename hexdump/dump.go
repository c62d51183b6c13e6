package hexdump

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/cellcodec/cellcodec"
)

// dump is a message with offsets that is being read.
type dump struct {
	first, last *row
	rows        int
	maxSize     int
	readings    []reading // the bases that fit the offsets so far
	line        int       // the last that belonged to it

	err  *Error
	star *Error // a "*" that waits for the next offset, as the error if none comes
	leap *Error // the second row, as the error if no third shows that it is in octal
}

// reading is the dump with its offsets taken in one base.
type reading struct {
	base int
	next uint64 // the offset that the next row must have
	data []byte
	over bool // it has outgrown the limit
}

// readRows reads a dump with offsets, to where they stop.
func (r *Reader) readRows(l *line) bool {
	first := l.firstRow()
	if first == nil {
		return false
	}
	d := newDump(first, r.opts.MaxSize)
	if first.kind == weak && (d.err != nil || !r.confirms(d)) {
		return false
	}
	derived := r.frames > 1
	for l = r.peek(); l != nil; l = r.peek() {
		row := d.nextRow(l)
		if row == nil && !r.passes(d, l) {
			break
		}
		if r.skip(); row != nil && d.add(row) {
			break
		}
	}
	r.lastRow, r.opened = d.line, false
	data, err := d.finish()
	r.deliver(Message{Data: data, Line: first.number, Derived: derived}, err)
	return true
}

// confirms reports whether a second row follows, perhaps after a blank line.
func (r *Reader) confirms(d *dump) bool {
	l := r.peek()
	if l != nil && l.isEmpty() {
		l = r.raw(1)
	}
	return l != nil && d.nextRow(l) != nil
}

// passes reports whether the dump may go on below a line that is no row. Octets in
// the place of a row's spoil the dump.
func (r *Reader) passes(d *dump, l *line) bool {
	values, open := r.scan(l, false)
	switch {
	case l.endsWith("*") && len(l.text) <= d.last.to:
		d.line, d.star = l.number, l.errorf(len(l.text)-1, cellcodec.ErrTruncated, `no offset follows the "*", so the number of repeated rows is unknown`)
	case l.number == d.line+1 && d.lacksOffset(l) && !l.isRuler():
		d.err, d.line = cmp.Or(d.err, l.invalid(d.last.from, "the row has no valid offset")), l.number
	case l.firstRow() != nil || len(values) > 0 || open != nil || l.isRuler() || l.isDissection():
		return false
	case d.looksDone() && (!l.isEmpty() || d.rows > 1 && d.last.number-d.first.number < 2*d.rows-2):
		return false // blank lines pass only where they stand between all rows
	default:
		r.readTitle(l)
	}
	return true
}

func newDump(first *row, maxSize int) *dump {
	start, _ := first.value(16)
	d := &dump{first: first, last: first, maxSize: maxSize, readings: []reading{{base: 16, next: start}}}
	if start == 0 && !first.based {
		d.readings = append(d.readings, reading{base: 8}, reading{base: 10})
	}
	if d.add(first); d.err == nil && first.kind == stray {
		d.err = first.invalid(first.from, "gap in the offsets: the dump starts at %s, not at 0", first.offset)
	}
	return d
}

// looksDone reports whether the last row is shorter than a full one.
func (d *dump) looksDone() bool {
	n := len(d.last.octets.data)
	return d.star == nil && (n < len(d.first.octets.data) || d.rows == 1 && n%8 != 0)
}

// repeats returns how many repeated rows lie before r, and whether its offset fits.
func (d *dump) repeats(r *row, in reading) (uint64, bool) {
	v, ok := r.value(in.base)
	if size := uint64(len(d.last.octets.data)); d.star != nil && size > 0 {
		return (v - in.next) / size, ok && v >= in.next && (v-in.next)%size == 0
	}
	return 0, ok && v == in.next
}

func (d *dump) expects(r *row) bool {
	return slices.ContainsFunc(d.readings, func(in reading) bool {
		_, ok := d.repeats(r, in)
		return ok
	})
}

// nextRow returns the row with which l goes on with the dump, rightly or not, or nil.
func (d *dump) nextRow(l *line) (gap *row) {
	first := d.first
	for r := range l.rows() {
		width, inField := len(r.offset), r.field == d.last.field
		inStyle := r.marked == first.marked && r.based == first.based && width >= len(first.offset)
		inPlace := inStyle && inField && (width == len(first.offset) || len(first.offset) < 4)
		switch {
		case r.isBare():
			if inPlace && (d.expects(&r) || width > 4 && r.offset[0] == '0') {
				return new(r)
			}
		case !inStyle:
		case r.isZero():
			if inField {
				return nil
			}
		case d.expects(&r):
			if r.read(); inField || r.fault() == nil {
				return new(r)
			}
		case inPlace && r.read() && (r.isDistinct() || d.rows > 1):
			// 0 and 1 count messages, and among addresses only a short step is a gap.
			v, _ := r.value(16)
			if v != 1 && (first.isZero() || v-d.readings[0].next <= 4096) {
				gap = new(r)
			}
		}
	}
	return gap
}

// lacksOffset reports whether l has octets where a row has, after a spoiled
// offset or, if a row is due, after none.
func (d *dump) lacksOffset(l *line) bool {
	from, to := d.last.from, d.last.to
	if to >= len(l.text) || isAlnum(l.at(to-1)) || !nearHex(l.word(to)) {
		return false
	}
	return oneOff(l.word(from)) || !d.looksDone() && l.skip(from, blanks) == to
}

// add takes a row, and reports whether it is the offset that ends the dump.
func (d *dump) add(r *row) (end bool) {
	d.line = r.number
	if r.isBare() {
		d.err = cmp.Or(d.err, d.seek(r))
		return true
	}
	if d.err = cmp.Or(d.err, r.fault()); d.err == nil {
		d.err = d.seek(r)
	}
	g, before := &r.octets, &d.last.octets
	if d.rows > 0 && before.column != nil && g.column == nil && len(g.data) == 3 && r.has(g.end-2, string(g.data[:2])) {
		g.data = g.data[:2] // the last group is their text column, one space away
	}
	if g.groups == 1 && g.width < before.width && r.gap == d.last.gap+before.width-g.width {
		d.err = cmp.Or(d.err, r.invalid(r.to, wordOrder)) // only they are aligned to the right
	}
	if d.leap = nil; d.rows == 1 && len(r.offset) != 7 && len(d.readings) == 1 && d.readings[0].base == 8 {
		d.leap = r.invalid(r.from, "offset %s is either octal or follows a missing row", r.offset)
	}
	for i := range d.readings {
		d.grow(&d.readings[i], g.data, 1)
	}
	d.rows, d.last = d.rows+1, r
	return false
}

func (d *dump) grow(in *reading, row []byte, times uint64) {
	in.next += times * uint64(len(row))
	if in.over = in.over || len(row) > 0 && times > uint64((d.maxSize-len(in.data))/len(row)); !in.over {
		in.data = append(in.data, bytes.Repeat(row, int(times))...)
	}
}

// seek moves to a row's offset, and drops the readings that it rules out.
func (d *dump) seek(r *row) *Error {
	if !d.expects(r) {
		return r.invalid(r.from, "gap in the offsets: %s does not follow from the %d octets before it", r.offset, len(d.readings[0].data))
	}
	kept := d.readings[:0]
	for _, in := range d.readings {
		if times, ok := d.repeats(r, in); ok {
			d.grow(&in, d.last.octets.data, times)
			kept = append(kept, in)
		}
	}
	d.readings, d.star = kept, nil
	return nil
}

func (d *dump) finish() ([]byte, *Error) {
	// Seven digits are od's, in octal unless asked otherwise. Other widths are hex.
	if len(d.first.offset) == 7 && len(d.readings) > 1 && d.readings[0].base == 16 {
		d.readings = d.readings[1:]
	}
	in, first, g := d.readings[0], d.first, &d.first.octets
	switch {
	case first.isOd() && g.bad < 0 && g.width > 2 && (!shows(g.column, g.data) || g.showsSwapped()):
		return nil, first.invalid(first.to, wordOrder)
	case d.err != nil:
		return nil, d.err
	case in.over:
		return nil, tooLong(first.number, d.maxSize)
	case in.base != 16 && in.next != d.readings[len(d.readings)-1].next:
		return nil, first.invalid(0, `the offsets may be octal or decimal, so "*" has no one meaning; dump every row (od -v)`)
	}
	return in.data, cmp.Or(d.star, d.leap)
}
