package hexdump

import (
	"bytes"
	"strconv"
)

// maxPrefix is how far into a line an offset is looked for.
const maxPrefix = 512

// offset is a number that may head a row.
type offset struct {
	digits []byte
	start  int
	next   int  // where the row's data would start
	field  int  // how many tokens come before it
	marked bool // a colon, a bar or a bracket sets it off
	based  bool // it has 0x or the like
	symbol bool // a debugger's <name+8> follows
}

// row is a line of a dump with offsets.
type row struct {
	offset
	run  run
	kind rowKind
	weak bool // the offset could as well be the first group of plain hex
}

type rowKind int

const (
	noRow      rowKind = iota
	firstRow           // offset zero
	addressRow         // a memory address that starts a dump
	nextRow            // in the place of the open dump's next row
	strayRow           // an offset that belongs to no dump
	endRow             // an offset alone, which gives the length
	repeatRow          // "*"
)

func (o *offset) value(base int) (uint64, bool) {
	v, err := strconv.ParseUint(string(o.digits), base, 64)
	return v, err == nil
}

func (o *offset) isZero() bool { return len(bytes.TrimLeft(o.digits, "0")) == 0 }

// offsetAt reads the token at i as an offset.
func (l *line) offsetAt(i int, token []byte) (o offset, ok bool) {
	o.start = i
	if o.digits, o.based = cutBase(token); len(o.digits) == 0 || len(o.digits) > 16 {
		return o, false
	}
	if !allHex(o.digits) && (len(token) < 4 || token[0] != '0' || count(o.digits, isHex) < len(o.digits)-1 || bytes.IndexByte(token, '.') >= 0) {
		return o, false // not even a damaged offset
	}
	end := i + len(token)
	if l.has(end, " <") {
		if n := bytes.Index(l.text[end:min(end+maxPrefix, len(l.text))], []byte(">:")); n >= 0 {
			end, o.symbol = end+n+1, true
		}
	}
	o.next = l.skip(end, " \t:|])>-")
	gap := l.text[end:o.next]
	o.marked = len(bytes.Trim(gap, blanks)) > 0
	if len(o.digits) < 4 && i > l.start && !oneOf(l.at(i-1), " \t[(<|+") {
		return o, false // the end of a time
	}
	return o, o.next == len(l.text) || bytes.ContainsAny(gap, blanks) || len(o.digits) >= 4 && string(gap) == ":"
}

// findRow finds the offset and the data of a row, after any log prefix. d is the
// dump that is open, or nil.
func (l *line) findRow(d *dump) (best row) {
	afterHex := false
	for i, field := l.start, 0; i < min(len(l.text), l.start+maxPrefix) && !l.commentAt(i); {
		if l.matches(i, isoDate) {
			i, field = l.clockEnd(i+len(isoDate)), field+1
		}
		token := l.token(i)
		if len(token) == 0 {
			i++
			continue
		}
		if d != nil && field == d.field && string(token) == "*" && i+1 == len(l.text) {
			return row{offset: offset{start: i}, kind: repeatRow}
		}
		// A group in the middle of plain hex is no offset.
		inside := afterHex && l.at(i-1) == ' ' && !isBlank(l.at(i-2)) && !oneOf(l.at(i-2), ":|])")
		inside = inside || best.marked && i < best.run.end && best.run.uneven < 0
		if o, ok := l.offsetAt(i, token); ok && (o.marked || !inside) {
			o.field = field
			switch r := l.rowAt(o, d); {
			case r.kind == noRow:
			case o.symbol, r.kind == endRow, r.kind == nextRow && field == d.field && d.expects(o),
				(r.kind != strayRow && r.kind != addressRow || r.run.column != nil) && r.fault(l) == nil:
				return r
			case best.kind == noRow || best.fault(l) != nil && r.kind != strayRow:
				best = r
			}
		}
		digits, _ := cutBase(token)
		afterHex = allHex(digits)
		i, field = i+len(token), field+1
	}
	return best
}

// rowAt decides what kind of row, if any, o heads.
func (l *line) rowAt(o offset, d *dump) row {
	r, width := row{offset: o}, len(o.digits)
	inStyle := d != nil && d.rows > 0 && o.marked == d.marked && o.based == d.based && width >= d.width
	inPlace := inStyle && o.field == d.field && (width == d.width || d.marked && d.width < 4)
	if o.next == len(l.text) {
		if d != nil && d.rows > 0 && o.field == d.field && width == d.width && (d.expects(o) || inPlace && width > 4 && !d.weak && o.digits[0] == '0') {
			r.kind = endRow
		}
		return r
	}
	if width < 4 && !o.marked && !inStyle && (width < 2 || o.next-o.start < width+2) {
		return r
	}
	r.run = l.run(o.next, true)
	g := &r.run
	if g.groups > 1 && g.sep != ' ' && width < 4 && !inStyle {
		return r
	}
	if inStyle && !d.sent && !o.isZero() && (g.groups > 0 || inPlace && width >= 4) && d.expects(o) {
		r.kind = nextRow
		return r
	}
	if len(g.data) == 0 && (g.groups < 2 || !nearHex(l.token(g.start))) {
		return r
	}
	gap := o.next - o.start - width
	distinct := o.marked || g.column != nil || width%2 == 1 || o.based != g.marked ||
		g.groups > 1 && (width != g.width || gap > g.gap) || g.groups == 1 && gap > 1
	several := g.groups > 1 || g.column != nil
	address, _ := o.value(16)
	switch {
	case o.isZero():
		if width >= 4 || several && (o.marked || gap > g.gap) {
			r.kind, r.weak = firstRow, !distinct || width < 4 && !o.marked
		}
	case inPlace && !d.sent && d.follows(l) && (distinct || d.weak && d.rows > 1) && (d.width >= 4 || address != 1):
		r.kind = nextRow
	case !distinct || width < 4 || !several && !o.symbol:
	case o.symbol || address >= 0x10000 && (o.based || width >= 8 && (!allDigits(o.digits) || g.column != nil) || o.digits[0] == '0') &&
		(o.marked || gap > 1 && gap > g.gap || g.column != nil):
		r.kind = addressRow
	case o.marked && o.digits[0] == '0' && (g.uneven < 0 || g.groups >= 4), !o.marked && g.uneven < 0 && (g.bad < 0 || g.groups >= 4) && (g.groups >= 4 || g.column != nil || gap > g.gap):
		r.kind = strayRow
	}
	return r
}

// fault returns what is wrong with the row itself, or nil.
func (r *row) fault(l *line) *Error {
	g := &r.run
	switch {
	case !allHex(r.digits):
		return l.damage(r.start)
	case g.groups == 0:
		return l.damage(r.next)
	case r.symbol && g.bad < 0 && g.width > 2:
		return l.wordOrder(g.start)
	case g.bad < 0 && g.uneven >= 0:
		return l.damage(g.uneven)
	}
	if err := g.fault(l); err != nil || g.column != nil || l.endsAt(g.end) {
		return err
	}
	return l.trailing(g)
}

// isRuler reports whether the line counts from 0 as a dump's column heading does.
func (l *line) isRuler() bool {
	n := 0
	for i := l.start; i < min(len(l.text), l.start+maxPrefix); i++ {
		token := l.token(i)
		i += len(token)
		if token = bytes.TrimPrefix(token, []byte("+")); len(token) == 0 {
			continue
		}
		switch {
		case len(token) <= 2 && allHex(token) && int(appendOctets(nil, token)[0]) == n:
			n++
		case n < 8:
			n = 0
		case len(token) <= 2:
			return false
		}
	}
	return n == 8 || n == 16 || n == 32
}
