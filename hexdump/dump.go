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
	spaced      bool      // other lines stand between the rows
	binary      bool      // every row could be octets in binary

	err    *Error
	star   *Error // a "*" that waits for the next offset, as the error if none comes
	leap   *Error // the second row, as the error if no third shows that it is in octal
	proved bool   // a text column has shown the byte order of the groups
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
	if first == nil || first.weak && first.fault() != nil {
		return false
	}
	d := newDump(first, r.opts.MaxSize)
	m := Message{Line: l.number, Derived: r.frames > 1}
	for l = r.peek(); l != nil; l = r.peek() {
		row := d.nextRow(l)
		if row == nil && d.rows == 1 && first.weak && l.isEmpty() && l.number == d.line+1 && r.raw(1) != nil && d.nextRow(r.raw(1)) != nil {
			r.skip() // the text is double-spaced
			continue
		}
		if r.lastRow = d.line; row == nil && (d.rows == 1 && first.weak || !r.passes(d, l)) {
			break
		} else if row == nil {
			continue
		}
		if r.skip(); d.add(row) {
			break
		}
	}
	if d.rows == 1 && first.weak && d.line == m.Line {
		return false
	}
	r.lastRow, r.opened = d.line, false
	data, err := d.finish()
	m.Data = data
	r.deliver(m, err)
	return true
}

// passes uses up a line that is no row if the dump may go on below it, and reports
// whether it did. A line that should have been a row spoils the dump.
func (r *Reader) passes(d *dump, l *line) bool {
	row := l.firstRow()
	if row != nil && row.isZero() && !row.weak || row == nil && l.isRuler() || l.isDissection() {
		return false
	}
	finds, open := l.scan(r.opts.MaxSize)
	due := l.number == d.line+1 && (d.err != nil || !d.looksDone())
	switch {
	case l.number == d.line+1 && d.lacksOffset(l, due), row != nil && row.stray && d.err != nil:
		d.err, d.line = cmp.Or(d.err, l.errorf(d.last.from, cellcodec.ErrInvalid, "the row has no valid offset")), l.number
	case row != nil:
		return false
	case due && len(finds) > 0 && finds[0].err != nil:
		d.err, d.line = cmp.Or(d.err, finds[0].err), l.number
	case len(finds) > 0 || open != nil, !l.isEmpty() && (d.err != nil || d.looksDone()), d.looksDone() && d.rows > 1 && !d.spaced:
		return false
	default:
		r.readTitle(l)
	}
	r.skip()
	return true
}

func newDump(first *row, maxSize int) *dump {
	start, _ := first.value(16)
	d := &dump{first: first, last: first, maxSize: maxSize, binary: true, readings: []reading{{base: 16, next: start}}}
	if start == 0 && !first.based {
		d.readings = append(d.readings, reading{base: 8}, reading{base: 10})
	}
	if d.add(first); d.err == nil && first.stray {
		d.err = first.errorf(first.from, cellcodec.ErrInvalid, "gap in the offsets: the dump starts at %s, not at 0", first.offset)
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
		inPlace := inStyle && inField && (width == len(first.offset) || first.marked && len(first.offset) < 4)
		switch {
		case r.isBare():
			if inField && (r.offset[0] == '*' || width == len(first.offset) && (d.expects(&r) || inPlace && width > 4 && !first.weak && r.offset[0] == '0')) {
				return new(r)
			}
		case !inStyle || !allHex(r.offset):
		case r.isZero():
			if inField {
				return nil
			}
		case d.expects(&r):
			if r.read(); inField && (r.octets.groups > 0 || width >= 4) || r.fault() == nil {
				return new(r)
			}
		case inPlace && (l.number == d.line+1 || d.spaced || !d.looksDone()) && r.read() && (r.isDistinct() || first.weak && d.rows > 1):
			// 0 and 1 count messages, and among addresses only a short step is a gap.
			v, _ := r.value(16)
			if (width >= 4 || v != 1) && (first.isZero() || d.err != nil || v-d.readings[0].next <= 4096 && l.number == d.line+1) {
				gap = new(r)
			}
		}
	}
	return gap
}

// lacksOffset reports whether l has octets where a row has, after a spoiled
// offset or, if a row is due, after none.
func (d *dump) lacksOffset(l *line, due bool) bool {
	from, to := d.last.from, d.last.to
	return to < len(l.text) && !isAlnum(l.at(to-1)) && nearHex(l.word(to)) &&
		(due && l.skip(from, blanks) == to && l.run(to, inRow).groups > 1 || oneOff(l.word(from)) && len(l.word(from)) >= len(d.first.offset))
}

// add takes a row, and reports whether it is the offset that ends the dump.
func (d *dump) add(r *row) (end bool) {
	d.spaced, d.line = d.spaced || d.rows > 0 && r.number > d.line+1, r.number
	switch {
	case r.offset[0] == '*':
		d.star = r.errorf(r.from, cellcodec.ErrTruncated, `no offset follows the "*", so the number of repeated rows is unknown`)
		return false
	case r.isBare():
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
		d.err = cmp.Or(d.err, r.littleEndian(r.to)) // only they are aligned to the right
	}
	if d.leap = nil; d.rows == 1 && len(r.offset) != 7 && len(d.readings) == 1 && d.readings[0].base == 8 {
		d.leap = r.errorf(r.from, cellcodec.ErrInvalid, "offset %s is either octal or follows a missing row", r.offset)
	}
	for i := range d.readings {
		d.grow(&d.readings[i], g.data, 1)
	}
	d.proved = d.proved || d.inWords() && g.width > 2 && g.provesOrder()
	d.binary = d.binary && g.width == 8 && len(bytes.Trim(r.text[g.start:g.end], "01 ")) == 0
	d.rows, d.last = d.rows+1, r
	return false
}

func (d *dump) grow(in *reading, row []byte, times uint64) {
	in.next += times * uint64(len(row))
	if in.over = in.over || len(row) > 0 && times > uint64((d.maxSize-len(in.data))/len(row)); !in.over {
		in.data = append(in.data, bytes.Repeat(row, int(times))...)
	}
}

// inWords reports whether the groups may be words in the machine's byte order.
func (d *dump) inWords() bool { return d.first.isOd() && d.first.octets.width > 2 && !d.proved }

// seek moves to a row's offset, and drops the readings that it rules out.
func (d *dump) seek(r *row) *Error {
	switch {
	case d.expects(r):
	case d.inWords():
		return d.first.wordOrder(d.first.to) // a last word is filled up, so this is the cause
	case d.star != nil:
		return r.errorf(r.from, cellcodec.ErrInvalid, "offset %s is not a whole number of repeated rows further", r.offset)
	default:
		return r.errorf(r.from, cellcodec.ErrInvalid, "gap in the offsets: %s does not follow from the %d octets before it", r.offset, len(d.readings[0].data))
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
	in, first := d.readings[0], d.first
	switch {
	case d.err != nil:
		return nil, d.err
	case d.inWords():
		return nil, first.wordOrder(first.to)
	case d.binary && len(in.data) >= 8 && len(bytes.Trim(in.data, "\x00")) > 0:
		return nil, first.errorf(0, cellcodec.ErrInvalid, bitsOrHex)
	case in.over:
		return nil, tooLong(first.number, d.maxSize)
	case in.base != 16 && in.next != d.readings[len(d.readings)-1].next:
		return nil, first.errorf(0, cellcodec.ErrInvalid, `the offsets may be octal or decimal, so "*" has no one meaning; dump every row (od -v)`)
	}
	return in.data, cmp.Or(d.star, d.leap)
}
