package hexdump

import (
	"cmp"
	"encoding/hex"
	"slices"

	"github.com/cellcodec/cellcodec"
)

// maxValues is the most messages that one line may hold.
const maxValues = 1 << 18

// value is a message, a part of one or a fault, in a line without an offset.
type value struct {
	label
	form       form
	start, end int
	groups     int    // of hex digits
	text       []byte // hex digits, which may be odd until lines are joined, or base64
	err        *Error
	base64     bool
	unclosed   byte // the quote of a string that goes on past the line
	closed     bool // brackets or 'H close it, so it joins no other line
}

func inHex(data []byte) []byte { return hex.AppendEncode(nil, data) }

// scanner finds the values of a line, from left to right.
type scanner struct {
	*line
	maxSize int
	above   above // what the line before held
	joining bool  // this one may go on with that
	body    int   // where the line's own text starts, after its number

	values []*value
	open   *list // a list that is still open at the end of the line
}

// scan returns the values in a line, and a list that is still open at its end.
func (r *Reader) scan(l *line, joining bool) ([]*value, *list) {
	s := scanner{line: l, maxSize: r.opts.MaxSize, joining: joining, body: l.afterNumber()}
	err := l.err
	if r.above.line > 0 && r.above.line == l.number-1 {
		if s.above = r.above; string(l.text[l.start:]) == "*" {
			err = l.invalid(l.start, `without offsets, the number of rows that "*" stands for is unknown; dump every row (od -v)`)
		}
	}
	for i := s.body; err == nil && i < len(l.text) && !l.commentAt(i) && s.open == nil; {
		if i = s.read(i); len(s.values) > maxValues {
			err = l.errorf(i, cellcodec.ErrLimit, "more than %d messages in a line", maxValues)
		}
	}
	if err != nil {
		return []*value{{label: label{first: true}, err: err}}, nil
	}
	// A value that a key names outranks the others.
	if slices.ContainsFunc(s.values, func(v *value) bool { return v.is(names) }) {
		s.values = slices.DeleteFunc(s.values, func(v *value) bool { return !v.is(names) && !v.first })
	}
	return s.values, s.open
}

// afterNumber returns the position after an item's number, or a line's from grep -n.
func (l *line) afterNumber() int {
	n := span(l.text[l.start:], isDigit)
	end := l.start + n
	item := n <= 4 && oneOf(l.at(end), ".)") && !isAlnum(l.at(end+1))
	grep := n < long && oneOf(l.at(end), ":-") && !isBlank(l.at(end+1)) && l.stampEnd(l.start) == l.start
	if n > 0 && (item || grep && l.run(l.start, apart).groups == 1) {
		return end + 1
	}
	return l.start
}

// read takes the value that starts at i, if there is one, and returns where to go on.
func (s *scanner) read(i int) int {
	switch c := s.text[i]; {
	case s.has(i, "/*"):
		end, _ := s.commentEnd(i + 2)
		return end
	case oneOf(c, "[{(<"):
		return s.readList(i)
	case oneOf(c, "\"'`\\"), c|0x20 == 'b' && oneOf(s.at(i+1), `"'`):
		return s.readString(i)
	case isDelimiter(c) && c != '-':
		return i + 1
	}
	if end := s.stampEnd(i); end > i {
		return end
	}
	v := value{label: s.labelBefore(i), start: i, end: i + max(len(s.word(i)), 1)}
	isLength := v.is(sizes) && allDigits(s.word(i)) && !s.has(i, "00 ")
	if !isLength && (s.readBase64(&v) || s.readHex(&v)) {
		s.values = append(s.values, new(v))
	}
	return v.end
}

// readHex completes v with the run that starts there, and reports whether it is a message.
func (s *scanner) readHex(v *value) bool {
	in := inProse
	if v.first || v.quoted || v.mark == ':' && v.end-v.start <= 2 {
		in = apart
	}
	r := s.run(v.start, in)
	if r.groups == 0 {
		return false
	}
	switch v.form, v.end, v.groups = formOf(&r, v.label), r.end, r.groups; {
	case r.column != nil:
		v.end, v.form = len(s.text), octets
	case v.quoted && s.at(r.end) == '\'' && oneOf(s.at(r.end+1), "HOh") && !isAlnum(s.at(r.end+2)):
		v.end, v.form, v.closed = r.end+2, literal, true
	case v.quoted && r.end == len(s.text):
		v.unclosed = s.text[v.start-1]
	case s.joining && v.form == other && r.bad >= 0 && r.groups == 1:
		v.form = digits // the damaged end of the message above
	}
	take := s.accepts(v, max(r.digits/2, r.groups))
	if digits, _ := cutBase(s.text[r.from:r.end]); take && r.bad >= 0 && allHex(digits) && r.digits > 0 {
		v.text = digits // the next line may have the other half of the last octet
	} else if take {
		v.text, v.err = inHex(r.data), cmp.Or(s.otherReading(&r, v), r.fault(), s.loosePiece(&r, v))
	}
	return take
}
