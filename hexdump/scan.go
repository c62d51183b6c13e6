package hexdump

import (
	"bytes"
	"slices"

	"github.com/cellcodec/cellcodec"
)

// maxFinds is the most messages that one line may hold.
const maxFinds = 1 << 16

// find is a message, a part of one or a fault, in a line without an offset.
type find struct {
	label
	start, end int
	data       []byte
	err        *Error
	digits     []byte // an odd number of hex digits, which the next line may complete
	base64     []byte // still to be decoded
	unclosed   byte   // the quote of a string that goes on past the line
	spaced     bool   // it is hex in groups
	whole      bool   // brackets or 'H close it: it joins no other line
}

// scanner walks a line from left to right.
type scanner struct {
	*line
	finds    []find
	previous run  // the last run of several groups
	taken    bool // whether that run is in finds
}

// scan returns what the line holds, and a list that is still open at its end.
func (l *line) scan(maxSize int) ([]find, *list) {
	s := scanner{line: l}
	var open *list
	for i := l.start; i < len(l.text) && !l.commentAt(i) && open == nil; {
		if len(s.finds) > maxFinds {
			return []find{{err: l.errorf(i, cellcodec.ErrLimit, "more than %d messages in a line", maxFinds)}}, nil
		}
		switch c := l.text[i]; {
		case l.has(i, "/*"):
			if i = l.blockCommentEnd(i + 2); i < 0 {
				i = len(l.text)
			}
		case oneOf(c, "[{(<"):
			i, open = s.list(i, maxSize)
		case oneOf(c, "\"'`\\") || c|0x20 == 'b' && oneOf(l.at(i+1), "\"'"):
			i = s.literal(i)
		case isDelimiter(c):
			i++
		default:
			i = s.word(i)
		}
	}
	// A key that names a message outranks values that merely look like one.
	if slices.ContainsFunc(s.finds, func(f find) bool { return f.named() }) {
		s.finds = slices.DeleteFunc(s.finds, func(f find) bool { return !f.named() && !f.alone })
	}
	return s.finds, open
}

// literal reads a string of bits or of escapes at i, if there is one, and returns
// where to go on.
func (s *scanner) literal(i int) int {
	if s.text[i] == '\'' {
		if f, ok := s.bitString(i); ok {
			if f.alone || f.named() {
				s.finds = append(s.finds, f)
			}
			return f.end
		}
	}
	f, ok := s.escapedString(i)
	if !ok {
		return i + 1
	}
	s.finds = append(s.finds, f)
	return f.end
}

// word reads hex or base64 at i, if there is any, and returns where to go on.
func (s *scanner) word(i int) int {
	token := s.token(i)
	if end := s.clockEnd(i); end > i {
		return end
	}
	if s.matches(i, isoDate) {
		return i + len(isoDate)
	}
	if f, ok := s.pairs(i); ok {
		s.finds = append(s.finds, f)
		return f.end
	}
	b := s.labelBefore(i)
	if b.key == lengthKey && allDigits(token) && token[0] != '0' {
		return i + len(token)
	}
	if f, ok := s.base64At(i, b); ok {
		s.finds = append(s.finds, f)
		return f.end
	}
	if len(token) == 2 && !allHex(token) && kindOfKey(string(bytes.ToLower(token))) != otherKey {
		return i + 2
	}
	r := s.run(i, b.alone || b.quoted || b.mark == ':' && len(token) <= 2)
	if r.groups == 0 {
		return i + len(token)
	}
	f := find{label: b, start: i, end: r.end, data: r.data, spaced: r.groups > 1}
	if r.column != nil {
		f.end = len(s.text)
	} else if b.quoted && s.at(r.end) == '\'' && oneOf(s.at(r.end+1), "HOh") && !isAlnum(s.at(r.end+2)) {
		f.end, f.whole = r.end+2, true
	}
	take := s.isMessage(&r, &f)
	if take {
		f.err = s.runFault(&r, &f)
		if b.quoted && r.end == len(s.text) {
			f.unclosed = s.text[i-1]
		}
	}
	// Hex on both sides of something else is one damaged message, not two.
	if p := &s.previous; p.groups > 1 && (take || s.taken) && r.width == p.width && (r.groups > 1 || p.start == s.start && s.endsAt(r.end)) &&
		b.mark == 0 && !b.quoted && !b.named() && !bytes.ContainsAny(s.text[p.end:i], "[]{}\"'") {
		if s.taken {
			f = s.finds[len(s.finds)-1]
			s.finds = s.finds[:len(s.finds)-1]
		}
		if f.end, take = max(f.end, r.end), true; f.err == nil {
			f.err = s.damage(s.skip(p.end, " \t,:-"))
		}
	}
	if take {
		s.finds = append(s.finds, f)
	}
	if take || r.groups > 1 && r.bad < 0 && (r.letters || r.sep == ' ' || r.groups > 3) {
		s.previous, s.taken = r, take
	}
	return f.end
}

// isoDate is the pattern of a date that a time of day follows.
const isoDate = "0000-00-00T"

// matches reports whether pattern, in which 0 is any decimal digit, stands at i.
func (l *line) matches(i int, pattern string) bool {
	for j, c := range []byte(pattern) {
		if got := l.at(i + j); got != c && (c != '0' || !isDigit(got)) {
			return false
		}
	}
	return true
}

// clockEnd returns the end of a time of day at i that is not the whole line, or i.
func (l *line) clockEnd(i int) int {
	if !l.matches(i, "00:00:00") {
		return i
	}
	end := i + 8
	if oneOf(l.at(end), ".,") && isDigit(l.at(end+1)) {
		return l.skip(end+1, "0123456789")
	}
	if l.at(end) == ':' && isHex(l.at(end+1)) || i == l.start && end == len(l.text) {
		return i
	}
	return end
}

// isMessage tells a dump, sound or damaged, from the numbers in ordinary text.
// The less the line says that it is one, the longer it has to be.
func (s *scanner) isMessage(r *run, f *find) bool {
	text, octets, atEnd := s.text[r.start:r.end], r.digits/2, s.endsAt(f.end)
	number := !r.letters && !r.marked && text[0] != '0' && count(text, isLetter) == 0
	punctuated := r.sep == ':' || r.sep == '-'
	switch {
	case r.bad >= 0 && len(r.data) == 0 && !nearHex(s.token(r.start)),
		r.bad >= 0 && r.groups > 1 && count(text, isDigit) == 0 && octets < 8,
		r.bad >= 0 && r.groups > 1 && len(r.data) == 0 && !f.alone,
		r.uneven >= 0 && s.at(r.start-1) == '-' && isLetter(s.at(r.start-2)),
		!f.whole && isName(text):
		return false // words
	case number && len(text) <= 3 && r.start == s.start && oneOf(s.at(r.end), ".)"):
		return false // the number of an item
	case r.sep == '-' && r.uneven >= 0 && r.groups <= 5, r.sep == '-' && r.groups == 3 && r.width == 4 && octets == 4:
		return false // a date or a UUID
	case f.whole, f.alone && atEnd, r.start == s.under.start && r.start > 0 && atEnd && r.bad < 0 && f.key != idKey && f.key != lengthKey:
		return true
	case f.key == idKey && (r.groups == 1 || punctuated) && octets <= 32, r.sep == ':' && r.width == 4 && r.groups <= 8:
		return false
	case f.alone && r.groups == 1 && octets <= 16 && !s.has(r.end, ",") && !f.quoted && r.bad < 0:
		return octets > 8 && s.at(r.end) != ':' // more likely the start of a log prefix
	case octets > 8 || r.column != nil && octets > 3:
		return true
	case punctuated && !r.letters && f.key != dataKey:
		return false
	case f.key == dataKey && (f.mark != 0 || f.quoted):
		return octets >= 2 || f.quoted
	case f.named() && (f.mark != 0 || f.quoted || r.groups > 2):
		return octets >= 2 && (!number || r.groups > 2) && (r.groups > 1 || !r.marked || octets > 4)
	case r.groups >= 3 && r.width <= 2 && !punctuated && (r.uneven < 0 || r.bad >= 0 && f.alone):
		return !number && len(r.data) >= 2 && (f.alone || f.mark != 0 || r.groups > 3) || r.groups >= 8
	case r.groups == 1 && r.marked:
		return false
	}
	labelled := f.mark == ':' && !f.json || f.mark == '=' && f.first || f.quoted && !f.json || f.cell && r.bad < 0
	return labelled && atEnd && octets >= 3 && !number && count(text, isDigit) > 0
}

// runFault returns what is wrong with a run that is taken for a message, or nil.
func (s *scanner) runFault(r *run, f *find) *Error {
	if digits, _ := cutBase(s.text[r.start:r.end]); r.bad >= 0 && allHex(digits) && !f.whole {
		f.digits = digits
	}
	if r.bad >= 0 && r.groups > 3 && s.mayBeDecimal(r) {
		return s.errorf(r.bad, cellcodec.ErrInvalid, "odd number of hex digits; if the numbers are decimal, put [ ] around them")
	}
	if err := r.fault(s.line); err != nil {
		return err
	}
	first, before := s.token(r.start), s.tokenBefore(r.start)
	switch word := s.token(before); {
	case r.groups > 1 && len(first) > 2 && before < r.start && oneOff(word) && len(word) <= len(first)+1 && len(word) >= len(first)-1:
		return s.damage(before)
	case r.groups == 3 && !s.joining && s.matches(r.start, "00:00:00") && r.data[0] < 0x24 && r.data[1] < 0x60 && r.data[2] < 0x60:
		return s.errorf(r.start, cellcodec.ErrInvalid, "this may be a time or three octets; write octets without the colons")
	case r.groups > 1 && mayBeBits(r.data, r.width):
		return s.errorf(r.start, cellcodec.ErrInvalid, bitsOrHex)
	case r.uneven >= 0 && r.groups == 2 && r.digits-r.width > 16 && allDigits(first) && first[0] != '0':
		return s.errorf(r.start, cellcodec.ErrInvalid, "%s may be a number or the start of the message; put a colon after it or remove the space", first)
	case r.uneven >= 0 && (r.sep == ':' || !f.alone && !f.quoted && f.mark != ':'):
		return s.damage(r.uneven)
	case s.endsAt(f.end) || !f.alone || f.quoted:
		return nil
	}
	// Only a remark may follow hex that starts its line.
	next := s.skip(f.end, " \t,")
	if word := s.token(next); next > f.end && (oneOf(s.at(next), "(<[") || len(word) > 2 && isLetter(word[0]) && isLetter(word[1]) || r.groups == 1 && nearHex(word)) {
		return nil
	}
	return s.trailing(r)
}

func (l *line) mayBeDecimal(r *run) bool {
	for word := range bytes.FieldsFuncSeq(l.text[r.start:r.end], func(c rune) bool { return c == ' ' || c == ',' }) {
		if !allDigits(word) || len(word) > 3 || len(word) > 1 && word[0] == '0' {
			return false
		}
	}
	return true
}

// trailing describes text after a run that should have ended the line.
func (l *line) trailing(r *run) *Error {
	i := l.skip(r.end, " \t,:-")
	if i-r.end < 2 && l.at(i) != '|' || nearHex(l.token(i)) {
		return l.damage(i)
	}
	return l.errorf(i, cellcodec.ErrInvalid, "this is neither hex nor a text column for the %d octets before it", len(r.data))
}
