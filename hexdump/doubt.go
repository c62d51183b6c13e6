package hexdump

import (
	"bytes"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

const bitsOrHex = "these 0s and 1s may be binary or hex; write binary as '0101'B, or hex as single octets"

// doubt returns why a run that is taken for a message cannot be believed, or nil.
func (s *scanner) doubt(r *run, f *find) *Error {
	if digits, _ := cutBase(s.text[r.start:r.end]); r.bad >= 0 && allHex(digits) && !f.whole {
		f.text = digits // the next line may have the other half of the last octet
	}
	if at, both := s.otherReading(r, f); both != "" && !f.whole {
		return s.errorf(at, cellcodec.ErrInvalid, "%s", both)
	}
	if err := r.fault(s.line); err != nil {
		return err
	}
	first, before := s.word(r.start), s.wordBefore(r.start)
	next := s.skip(f.end, " \t,")
	if s.has(next, "- ") || s.has(next, "-> ") {
		next = s.skip(next, "-> ")
	}
	after := s.word(next)
	remark := oneOf(s.at(next), "(<[") || isLetter(s.at(next)) && !oneOff(after) && !nearHex(after) || r.groups == 1 && nearHex(after)
	switch word := s.word(before); {
	case r.groups > 1 && len(first) > 2 && before < r.start && oneOff(word) && max(len(word)-len(first), len(first)-len(word)) <= 1 && s.at(before-1) != ':':
		return s.damage(before)
	case r.uneven >= 0 && (r.sep == ':' || !f.alone && !f.quoted && f.mark != ':'):
		return s.damage(r.uneven)
	case r.sep == ' ' && oneOf(s.at(r.end), ":-") && isHex(s.at(r.end+1)), r.sep > ' ' && s.at(r.end) == ' ' && len(after) == r.width && allHex(after):
		return s.trailing(r) // the same hex with another separator
	case !f.alone || f.quoted || s.endsAt(f.end) || oneOf(s.at(next), "|;") || oneOf(s.at(f.end), ",\t") || s.has(f.end, ". ") || next > f.end && remark:
		return nil
	}
	return s.trailing(r) // only a remark or another cell may follow hex that starts its line
}

// wordBefore returns where the word starts that blanks or a comma set off from i.
func (l *line) wordBefore(i int) int {
	const reach = 40
	limit := max(l.start, i-reach)
	i = limit + len(bytes.TrimRight(l.text[limit:i], " \t,"))
	for i > limit && !isDelimiter(l.text[i-1]) {
		i--
	}
	return i
}

// otherReading returns a place and words that name both readings of a run, or "" if
// it has only one.
func (s *scanner) otherReading(r *run, f *find) (int, string) {
	text, first, last := s.text[r.start:r.end], s.word(r.start), s.word(r.last)
	unnamed := !f.alone && !f.is(names) && f.unclosed == 0 && !s.isBelow(r, f)
	hour := r.start - len("00:")
	switch {
	case r.width > 2 && !f.is(insists) && r.column == nil && mayBeBits(text):
		return r.start, bitsOrHex
	case r.bad >= 0 && r.groups > 2 && isSmallNumbers(text):
		return r.bad, "odd number of hex digits, or numbers in decimal or octal; put [ ] around decimal, or dump in hex"
	case unnamed && allDigits(text) && len(text) >= 2*long && (len(text) <= maxDecimal || isNumber(text) && len(text) <= 2*maxDecimal):
		return r.start, "this may be a decimal number or hex; put 0x before hex"
	case r.groups == 3 && !s.joining && s.isTime(r.start) && s.has(r.start, "99:99:99") && s.at(r.last) < '6':
		return r.start, "this may be a time or three octets; write octets without the colons"
	case r.sep != ' ' && (r.sep != ',' || r.width <= 2) || r.last == r.start:
	case s.isTime(hour) && !oneOf(s.at(hour-1), ":0123456789"):
		return hour, "this may be a time, or a line's number and the first octet; remove the time or the number"
	case !f.quoted && !s.isBelow(r, f) && s.startsInDoubt(r, f, first):
		return r.start, string(first) + " may be a number or a word before the message, or the start of the message; put a colon before the message"
	case r.column == nil && s.endsInDoubt(r, last):
		return r.last, string(last) + " may be a number or a word after the message, or the end of the message; put a # after the message"
	}
	return 0, ""
}

// isRegular reports whether the groups have the widths that a tool gives them.
func (r *run) isRegular() bool {
	return r.uneven < 0 && r.width&(r.width-1) == 0 && r.width > 1 && (r.width <= 4 || r.groups > 2 || r.digits == 2*r.width)
}

// isCount reports whether a group is, in decimal, the number of the other octets.
func (r *run) isCount(group []byte) bool {
	return string(group) == strconv.Itoa(len(r.data)-len(group)/2)
}

// startsInDoubt reports whether the first group may belong to the text before it.
func (s *scanner) startsInDoubt(r *run, f *find, first []byte) bool {
	adjoins := f.worded && f.cell == 0 && !f.is(links) && (f.mark == 0 || s.at(r.start-1) == '=' && !f.is(names))
	if !isNumber(first) {
		serial := allDigits(first) && len(bytes.Trim(first, "0")) > 0
		return adjoins && (f.is(secret) || f.is(numbers) && serial || string(first) == "be") || serial && len(first) == len("hhmmss")
	}
	second := r.start + len(first) + r.gap
	second += len(s.word(second))
	setOff := r.groups > 2 && r.gap > s.skip(second, blanks)-second
	return adjoins || setOff || !r.isRegular() || !f.alone && f.mark != ']' && r.isCount(first)
}

// endsInDoubt reports whether the last group may belong to the text after it.
func (s *scanner) endsInDoubt(r *run, last []byte) bool {
	if !isNumber(last) {
		return string(last) == "dB"
	}
	next := s.skip(r.end, " ")
	word := s.word(next)
	if !isLetter(s.at(next)) || oneOf(s.at(next+len(word)), "=:") {
		return len(last) != r.width && r.uneven < 0 && (r.bad < 0 || r.groups == 2) && (r.isCount(last) || !r.isRegular() && r.width != 8)
	}
	// A unit is in small letters, or short, or a word for octets.
	unit := meaningOf(word)&links == 0 && (isLower(word[0]) || len(word) <= 3) || meaningOf(word)&units != 0
	return unit || r.isCount(last) || !r.isRegular()
}
