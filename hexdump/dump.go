package hexdump

import (
	"bytes"
	"slices"

	"github.com/cellcodec/cellcodec"
)

// dump is a message with offsets that is being read.
type dump struct {
	message Message
	maxSize int

	// The style of its offsets, from the first row.
	width, field  int
	marked, based bool
	weak          bool
	group, indent int // digits in a group, and characters between offset and data

	readings []reading // the bases that fit the offsets so far
	repeats  []repeat
	star     *Error // a "*" that waits for the next offset, as the error if none comes
	doubt    *Error // the byte order of the groups is unknown
	proved   bool   // a text column has shown it
	leap     *Error // the second row, as the error if only a gap explains it

	rows           int
	firstLen, last int   // octets in the first and the last row
	lastLine       int   // of the last row
	offsetAt       int   // where the last row's offset starts
	dataAt         int   // and its data
	columned       bool  // the last row has a text column
	spaced         bool  // other lines stand between the rows
	held           *line // the first line, if it may yet turn out to be plain hex
	broken, sent   bool  // an error or the message has been returned
}

// reading is the offsets taken in one base.
type reading struct {
	base    int
	next    uint64 // the offset that the next row must have
	size    int    // of the message so far, with repeated rows
	repeats []int  // for each "*", the number of rows it stands for
}

// repeat is a "*": the row that ends at data[end], of size octets, comes again.
type repeat struct{ end, size int }

func newDump(l *line, r *row, maxSize int) *dump {
	d := &dump{
		message: Message{Line: l.number}, maxSize: maxSize, firstLen: len(r.run.data),
		width: len(r.digits), field: r.field, marked: r.marked, based: r.based, weak: r.weak,
	}
	start, _ := r.value(16)
	d.readings = []reading{{base: 16, next: start}}
	if start == 0 && !r.based {
		d.readings = append(d.readings, reading{base: 8}, reading{base: 10})
	}
	if r.weak {
		d.held = l.clone()
	}
	return d
}

// rowsTo returns how many repeated rows lie before o, and whether o fits at all.
func (d *dump) rowsTo(o offset, in reading) (uint64, bool) {
	v, ok := o.value(in.base)
	if d.star == nil || d.last == 0 {
		return 0, ok && v == in.next
	}
	return (v - in.next) / uint64(d.last), ok && v >= in.next && (v-in.next)%uint64(d.last) == 0
}

func (d *dump) expects(o offset) bool {
	return slices.ContainsFunc(d.readings, func(in reading) bool {
		_, ok := d.rowsTo(o, in)
		return ok
	})
}

// follows reports whether l is where the dump's next row would be.
func (d *dump) follows(l *line) bool { return l.number == d.lastLine+1 || d.spaced || !d.looksDone() }

// looksDone reports whether the last row is shorter than a full one.
func (d *dump) looksDone() bool {
	return d.star == nil && (d.last < d.firstLen || d.rows == 1 && (d.weak || d.last%8 != 0))
}

// hasDamagedOffset reports whether l is the next row but for a character of its offset.
func (d *dump) hasDamagedOffset(l *line) bool {
	if d.rows == 0 || d.sent || d.looksDone() || l.number != d.lastLine+1 || d.dataAt >= len(l.text) {
		return false
	}
	token := l.token(d.offsetAt)
	digits, _ := cutBase(token)
	return !allHex(digits) && oneOff(token) && len(token) >= d.width && !isAlnum(l.at(d.dataAt-1)) && nearHex(l.token(d.dataAt))
}

// seek moves to an offset, and drops the readings that it rules out.
func (d *dump) seek(l *line, o offset) *Error {
	if !d.expects(o) {
		if d.doubt != nil && !d.proved {
			return d.doubt // a last word is filled up, so this is the cause
		}
		if d.star != nil {
			return l.errorf(o.start, cellcodec.ErrInvalid, "offset %s is not a whole number of repeated rows further", o.digits)
		}
		return l.errorf(o.start, cellcodec.ErrInvalid, "gap in the offsets: %s does not follow from the %d octets before it", o.digits, d.readings[0].size)
	}
	kept := d.readings[:0]
	for _, in := range d.readings {
		rows, ok := d.rowsTo(o, in)
		if !ok {
			continue
		}
		if d.star != nil {
			n := int(min(rows, uint64(d.maxSize/d.last+1)))
			in.repeats, in.size = append(in.repeats, n), min(in.size+n*d.last, d.maxSize+1)
			in.next += rows * uint64(d.last)
		}
		kept = append(kept, in)
	}
	if d.star != nil {
		d.repeats = append(d.repeats, repeat{len(d.message.Data), d.last})
	}
	d.readings, d.star = kept, nil
	return nil
}

func (d *dump) add(l *line, r *row) *Error {
	if err := r.fault(l); err != nil {
		return err
	}
	if err := d.seek(l, r.offset); err != nil {
		return err
	}
	data := r.run.data
	if d.columned && r.run.column == nil && len(data) == 3 && l.has(r.run.end-2, string(data[:2])) {
		data = data[:2] // the last group is their text column, one space away
	}
	d.columned = r.run.column != nil
	if len(d.message.Data)+len(data) > d.maxSize {
		return tooLong(l.number, d.maxSize)
	}
	// od and hexdump print words in the machine's order, after such offsets.
	if odStyle := !d.marked && (d.width == 6 || d.width == 7); odStyle && r.run.width > 2 && d.doubt == nil {
		d.doubt = l.wordOrder(r.run.start)
	}
	if indent := r.run.start - r.start - len(r.digits); d.rows == 0 {
		d.group, d.indent = r.run.width, indent
	} else if r.run.groups == 1 && r.run.width < d.group && indent == d.indent+d.group-r.run.width {
		return l.littleEndian(r.run.start) // only they are aligned to the right
	}
	d.proved = d.proved || d.doubt != nil && r.run.provesOrder()
	if d.leap = nil; d.rows == 1 && d.width != 7 && d.readings[0].base == 8 && len(d.readings) == 1 {
		d.leap = l.errorf(r.start, cellcodec.ErrInvalid, "offset %s is either octal or follows a missing row", r.digits)
	}
	for i := range d.readings {
		d.readings[i].next += uint64(len(data))
		d.readings[i].size += len(data)
	}
	d.message.Data = append(d.message.Data, data...)
	d.spaced = d.spaced || d.rows > 0 && l.number > d.lastLine+1
	d.rows, d.last, d.offsetAt, d.dataAt = d.rows+1, len(data), r.start, r.run.start
	return nil
}

// finish returns the message, with its repeated rows written out.
func (d *dump) finish() (Message, *Error) {
	switch {
	case d.doubt != nil && !d.proved:
		return Message{}, d.doubt
	case mayBeBits(d.message.Data, d.group):
		return Message{}, &Error{d.message.Line, 1, cellcodec.ErrInvalid, bitsOrHex}
	case d.star != nil:
		return Message{}, d.star
	case d.leap != nil:
		return Message{}, d.leap
	}
	in := d.readings[0]
	if len(d.repeats) > 0 && len(d.readings) > 1 {
		// Seven digits are od's, in octal unless asked otherwise. Other widths are hex.
		if d.width == 7 {
			d.readings = slices.DeleteFunc(d.readings, func(in reading) bool { return in.base == 16 })
			in = d.readings[0]
		}
		if in.base != 16 && in.size != d.readings[len(d.readings)-1].size {
			return Message{}, &Error{d.message.Line, 1, cellcodec.ErrInvalid,
				`the offsets may be octal or decimal, so "*" has no one meaning; dump every row (od -v)`}
		}
	}
	if in.size > d.maxSize {
		return Message{}, tooLong(d.message.Line, d.maxSize)
	}
	m := d.message
	if len(d.repeats) > 0 {
		rows, done := m.Data, 0
		m.Data = make([]byte, 0, in.size)
		for i, r := range d.repeats {
			m.Data = append(m.Data, rows[done:r.end]...)
			m.Data = append(m.Data, bytes.Repeat(rows[r.end-r.size:r.end], in.repeats[i])...)
			done = r.end
		}
		m.Data = append(m.Data, rows[done:]...)
	}
	return m, nil
}

// readRow handles a line if it is part of a dump with offsets.
func (r *Reader) readRow(l *line) bool {
	row, d := l.findRow(r.dump), r.dump
	if d != nil && d.hasDamagedOffset(l) {
		r.breakDump(l.errorf(d.offsetAt, cellcodec.ErrInvalid, "the row has no valid offset"))
		d.lastLine = l.number
		return true
	}
	if row.kind == strayRow && l.isRuler() {
		return false
	}
	if row.kind == noRow || row.weak && (r.joined.active || r.list != nil) {
		return false
	}
	r.list, r.notation = nil, 0
	r.flushJoined()
	if row.kind == nextRow && d.readings[0].next > uint64(d.readings[0].size) && !d.broken && !d.expects(row.offset) {
		// Among addresses, only a short step forward is a missing row.
		if v, _ := row.value(16); v-d.readings[0].next > 4096 || l.number > d.lastLine+1 {
			row.kind = addressRow
		}
	}
	var err *Error
	switch {
	case row.kind == firstRow || row.kind == addressRow || row.kind == strayRow && (d == nil || !d.broken):
		if d != nil && d.rows == 0 {
			r.dump = nil // it was the heading
		}
		r.closeDump()
		d = newDump(l, &row, r.opts.MaxSize)
		r.dump, d.message.Derived = d, r.source == derivedSource
		if err = row.fault(l); err == nil && row.kind == strayRow {
			err = l.errorf(row.start, cellcodec.ErrInvalid, "gap in the offsets: the dump starts at %s, not at 0", row.digits)
		} else if err == nil {
			err = d.add(l, &row)
		}
		if err != nil && row.weak {
			r.dump = nil
			return false
		}
	case d.broken || d.sent:
	case row.kind == repeatRow:
		d.star = l.errorf(row.start, cellcodec.ErrTruncated, `no offset follows the "*", so the number of repeated rows is unknown`)
	case row.kind == endRow:
		err = d.seek(l, row.offset)
	default:
		err = d.add(l, &row)
	}
	if d.lastLine = l.number; err != nil {
		r.breakDump(err)
	}
	if row.kind == endRow {
		d.held = nil
		r.closeDump()
	}
	r.lastRow = l.number
	return true
}

// breakDump reports a fault in the open dump, whose other rows are then passed over.
func (r *Reader) breakDump(err *Error) {
	if !r.dump.broken {
		r.fail(err)
	}
	r.dump.broken, r.dump.rows = true, max(r.dump.rows, 1)
}

// sendDump returns the open dump's message. The dump stays, as its length may follow.
func (r *Reader) sendDump() {
	d := r.dump
	if d == nil || d.broken || d.sent {
		return
	}
	if d.sent = true; d.held != nil && d.rows <= 1 {
		r.dump = nil
		finds, _ := d.held.scan(r.opts.MaxSize)
		r.take(d.held, finds)
	} else if m, err := d.finish(); err != nil {
		r.fail(err)
	} else {
		r.emit(m)
	}
}

func (r *Reader) closeDump() {
	r.sendDump()
	r.dump = nil
}
