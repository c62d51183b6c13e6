package hexdump

import (
	"bytes"
	"slices"

	"github.com/cellcodec/cellcodec"
)

const (
	// maxFinds is the most messages that one line may hold.
	maxFinds = 1 << 18
	// long is the octets from which hex is a message wherever it stands.
	long = 9
	// maxDecimal is the most decimal digits of 64 bits.
	maxDecimal = 20
)

// find is a message, a part of one or a fault, in a line without an offset.
type find struct {
	label
	start, end int
	data       []byte
	text       []byte // still to be decoded: base64, or an odd number of hex digits
	err        *Error
	base64     bool
	unclosed   byte // the quote of a string that goes on past the line
	escaped    bool // that string is one with escapes
	spaced     bool // it is hex in groups
	whole      bool // brackets or 'H close it: it joins no other line
}

// scanner walks a line from left to right.
type scanner struct {
	*line
	body     int // where the line's own text starts, after its number
	finds    []*find
	previous run  // the last run of several groups
	taken    bool // whether that run is in finds
}

// scan returns the values in the line, and a list that is still open at its end.
func (l *line) scan(maxSize int) (_ []*find, open *list) {
	if l.err != nil {
		return []*find{{label: label{alone: true}, err: l.err}}, nil
	}
	s := scanner{line: l, body: l.start}
	if n := span(l.text[l.start:], isDigit); n > 0 && n <= 4 && oneOf(l.at(l.start+n), ".)") && !isAlnum(l.at(l.start+n+1)) {
		s.body = l.start + n + 1 // the number of an item
	}
	for i := s.body; i < len(l.text) && !l.commentAt(i) && open == nil; {
		switch c := l.text[i]; {
		case len(s.finds) > maxFinds:
			return []*find{{err: l.errorf(i, cellcodec.ErrLimit, "more than %d messages in a line", maxFinds)}}, nil
		case l.has(i, "/*"):
			i, _ = l.commentEnd(i + 2)
		case oneOf(c, "[{(<"):
			i, open = s.list(i, maxSize)
		case oneOf(c, "\"'`\\") || c|0x20 == 'b' && oneOf(l.at(i+1), "\"'"):
			i = s.literal(i)
		case isDelimiter(c) && c != '-':
			i++
		default:
			i = s.value(i)
		}
	}
	// A value that a key names outranks the others, and a long one outranks short cells.
	for _, strong := range []func(*find) bool{
		func(f *find) bool { return f.is(names) },
		func(f *find) bool { return f.cell != '|' || f.spaced || f.whole || f.end-f.start >= 2*long },
	} {
		if slices.ContainsFunc(s.finds, strong) {
			s.finds = slices.DeleteFunc(s.finds, func(f *find) bool { return !strong(f) && (!f.alone || f.cell == '|' && !f.spaced) })
		}
	}
	return s.finds, open
}

// value reads hex or base64 at i, if there is any, and returns where to go on.
func (s *scanner) value(i int) int {
	if end := s.stampEnd(i); end > i {
		return end
	}
	f := find{label: s.labelBefore(i, s.body), start: i}
	if s.base64At(&f) {
		s.finds = append(s.finds, new(f))
		return f.end
	}
	word := s.word(i)
	if len(word) == 0 || f.is(sizes) && isNumber(word) {
		return i + max(len(word), 1)
	}
	in := inProse
	if f.alone || f.quoted || f.mark == ':' && len(word) <= 2 {
		in = apart
	}
	r := s.run(i, in)
	if r.groups == 0 {
		return i + len(word)
	}
	if r.groups == 1 && i == s.body && len(word) < long && isNumber(word) && oneOf(s.at(r.end), ":-") && !isBlank(s.at(r.end+1)) {
		s.body = r.end + 1 // a line's number, from grep -n
		return s.body
	}
	f.end, f.data, f.spaced = r.end, r.data, r.groups > 1
	if r.column != nil {
		f.end = len(s.text)
	} else if f.quoted && s.at(r.end) == '\'' && oneOf(s.at(r.end+1), "HOh") && !isAlnum(s.at(r.end+2)) {
		f.end, f.whole = r.end+2, true
	} else if f.quoted && r.end == len(s.text) {
		f.unclosed = s.text[i-1]
	}
	take := !s.isOrdinary(&r, &f) && (r.digits+1)/2 >= s.least(&r, &f)
	if take {
		f.err = s.doubt(&r, &f)
	}
	if p := &s.previous; p.groups > 1 && (take || s.taken) && r.width == p.width && (r.groups > 1 || p.start == s.body && f.cell == 0 && s.endsAt(r.end)) &&
		f.mark == 0 && !f.quoted && !f.is(names) && !bytes.ContainsAny(s.text[p.end:i], "[]{}\"'") {
		if s.taken {
			f, s.finds = *s.finds[len(s.finds)-1], s.finds[:len(s.finds)-1]
		}
		if f.end, take = max(f.end, r.end), true; f.err == nil {
			f.err = s.errorf(s.skip(p.end, blanks), cellcodec.ErrInvalid, "this may be damage in one message or stand between two; give each message a line")
		}
	}
	if take {
		s.finds = append(s.finds, new(f))
	}
	if take || r.groups > 1 && r.bad < 0 && (r.letters || r.sep == ' ' || r.groups > 3) {
		s.previous, s.taken = r, take
	}
	return f.end
}

// isOrdinary reports whether a run is more like something else that text has: a
// word, a decimal number, an address or a UUID.
func (s *scanner) isOrdinary(r *run, f *find) bool {
	text, fills := s.text[r.start:r.end], f.whole || f.alone && s.endsAt(f.end)
	switch {
	case r.bad >= 0 && len(r.data) == 0 && (!nearHex(s.word(r.start)) || r.groups > 1 && !f.alone),
		r.bad >= 0 && r.groups > 1 && count(text, isDigit) == 0 && r.digits < 16,
		r.uneven >= 0 && (r.sep == '-' && r.groups <= 5 || s.at(r.start-1) == '-' && isLetter(s.at(r.start-2))),
		!f.whole && isName(text):
		return true
	case fills || f.is(insists) || s.isBelow(r, f):
		return false
	case r.sep == ':' && r.width == 4 && r.groups <= 8:
		return true
	case r.letters || r.marked || count(text, isLetter) > 0:
		return count(text, isDigit) == 0 && r.groups == 1 && r.digits < 2*long && !f.is(names)
	case r.groups == 1:
		return r.digits <= maxDecimal && text[0] != '0'
	case oneOf(r.sep, ":-"):
		return r.digits < 2*long
	}
	return text[0] != '0' && r.groups < 8 && r.digits < 2*long && (!f.is(names) || r.groups == 2)
}

// isBelow reports whether a run ends its line directly under a message after a label.
func (s *scanner) isBelow(r *run, f *find) bool {
	return r.start > 0 && r.start == s.above.start && r.bad < 0 && !f.is(secret|sizes) && s.endsAt(f.end)
}

// least is the rule for hex in prose: the less a line says that it holds a message,
// the more octets the message needs.
func (s *scanner) least(r *run, f *find) int {
	ends, single := s.endsAt(f.end), r.groups == 1
	octets := r.groups >= 3 && r.width <= 2 && !oneOf(r.sep, ":-") && (r.uneven < 0 || f.alone || r.bad == r.start && r.letters)
	next := s.at(s.skip(r.end, " `*"))
	switch {
	case f.whole, f.alone && ends, s.isBelow(r, f), f.is(insists) && f.quoted:
		return 1
	case f.is(secret) && (single || oneOf(r.sep, ":-")):
		return 33
	case f.alone && single && s.at(r.end) == ':':
		return 17 // more likely the start of a log prefix
	case r.marked && !single && r.last == r.start && s.at(r.start) == '0',
		f.is(names) && (f.mark != 0 || f.quoted || r.groups > 2) && (f.is(insists) || !single || !r.marked || r.digits > 8):
		return 2
	case octets && (f.alone || f.mark != 0 || f.cell != 0 || oneOf(s.at(r.start), "$%")):
		return 3
	case octets, r.column != nil && f.cell != '|':
		return 4
	case single && r.marked && f.cell != '|':
	case ends && (f.mark == ':' && !f.json || f.mark == '=' && f.first || f.quoted && !f.json):
		return 3
	case r.bad < 0 && (ends && f.cell != 0 || f.cell == '|' && next == '|' || f.quoted && s.isItem(f)):
		return 3
	}
	return long
}

// isItem reports whether a string is one of several in a row, and not a key.
func (s *scanner) isItem(f *find) bool {
	return oneOf(f.cell, `"'[`) && s.at(f.end+1) != ':' || f.alone && oneOf(s.at(s.skip(f.end+1, ", ")), `"'`)
}
