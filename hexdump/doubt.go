package hexdump

import (
	"bytes"
	"strconv"
)

const (
	bitsOrHex   = "these 0s and 1s may be binary or hex; write binary as '0101'B, or hex as single octets"
	notInHex    = "odd number of hex digits, or numbers in octal or decimal, as od -b and od -t u1 print them; put [ ] around decimal, or dump in hex"
	besideOrNot = "%.24s may be a number or a word %s the message, or the %s of the message; put %s %[2]s the message"
)

// otherReading returns an error that names both readings of a run that has two.
func (s *scanner) otherReading(r *run, v *value) *Error {
	text, hour := s.text[r.from:r.end], r.from-len("00:")
	switch {
	case v.closed, s.joining && r.sep != ' ':
		// The syntax or the lines above have shown what this is.
	case r.width > 2 && !v.is(insists) && r.column == nil && mayBeBits(text):
		return s.invalid(r.from, bitsOrHex)
	case r.bad >= 0 && r.groups > 2 && allNumbers(text):
		return s.invalid(r.bad, notInHex)
	case mayBeDecimal(text) && s.placeOf(v) > asMessage && v.unclosed == 0:
		return s.invalid(r.from, "this may be a decimal number or hex; put 0x before hex")
	case s.isTime(r.from) && r.groups <= 3 && !v.is(insists) && count(text, isLetter) == 0:
		return s.invalid(r.from, "this may be a time or three octets, or two; write octets without the colons")
	case r.sep == ' ' && s.isTime(hour) && !oneOf(s.at(hour-1), ":0123456789"):
		return s.invalid(hour, "this may be a time, or a line's number and the first octet; remove the time or the number")
	case r.sep == 0 || v.quoted || r.bad > r.from:
	case r.column == nil && s.endsInDoubt(r):
		return s.invalid(r.last.from, besideOrNot, s.word(r.last.from), "after", "end", "a #")
	case !s.isBelow(v) && s.startsInDoubt(r, v):
		return s.invalid(r.from, besideOrNot, s.word(r.from), "before", "start", "a colon and a space")
	}
	return nil
}

// startsInDoubt reports whether the first group may belong to the text before it.
func (s *scanner) startsInDoubt(r *run, v *value) bool {
	first := s.word(r.from)
	// The word before may own the group: "Frame 12", "cell=12", "mme.log:12:".
	touches := s.at(r.from-1) == '=' && r.sep == ' ' || s.at(r.from-1) == ':' && r.sep == ':'
	owned := v.worded && v.cell == 0 && !v.is(links) && (v.mark == 0 && r.sep == ' ' || touches && !v.is(names))
	switch {
	case r.groups > 3 && r.mixed && r.digits-r.width == (r.groups-1)*r.last.width:
		return true // it is the odd one out
	case len(bytes.Trim(first, "0")) == 0:
		return false
	case !isNumber(first):
		return owned && (v.is(identifies|numbers) || string(first) == "be") || allDigits(first) && len(first) == len("hhmmss")
	}
	widerGap := r.sep == ' ' && r.gap > 1 && r.groups > 2 && s.at(r.last.from-2) != ' '
	return owned || widerGap || r.isIrregular() || !v.first && v.mark != ']' && r.isCount(first)
}

// endsInDoubt reports whether the last group may belong to the text after it.
func (s *scanner) endsInDoubt(r *run) bool {
	last, next := s.word(r.last.from), s.skip(r.end, " ")
	word := s.word(next)
	switch {
	case r.marked != r.last.marked, r.groups > 2 && r.last.width > r.width && r.digits-r.last.width == (r.groups-1)*r.width:
		return true // it is the odd one out
	case !isNumber(last):
		return string(last) == "dB"
	case r.sep != ' ' || !isLetter(s.at(next)) || oneOf(s.at(next+len(word)), "=:"):
		return r.isEven() && r.isIrregular() || r.last.width != r.width && r.isCount(last)
	}
	unit := meaningOf(word)&(links|sizes) == 0 && (isLower(word[0]) || len(word) <= 3) || s.has(next, "byte")
	return unit || r.isCount(last)
}

// isIrregular reports whether the groups are unlike those of a tool, and could as
// well be fields or cells.
func (r *run) isIrregular() bool {
	if oneOf(r.sep, ",;\t") {
		return r.groups == 2 || r.width > 2
	}
	lopsided := r.groups == 2 && r.width > 4 && r.mixed
	return r.sep == ' ' && (!r.isEven() || r.width&(r.width-1) != 0 || lopsided)
}

// isCount reports whether a group is, in decimal, the number of the other octets.
func (r *run) isCount(group []byte) bool {
	return string(group) == strconv.Itoa(len(r.data)-len(group)/2)
}

// loosePiece returns an error if what stands beside a run may be more of the message.
func (s *scanner) loosePiece(r *run, v *value) *Error {
	next := s.skip(v.end, " \t,:->")
	more := r.groups > 1 && r.isLike(next) // but with another separator
	remark := oneOf(s.at(next), "(<[") || isLetter(s.at(next)) && !oneOff(s.word(next)) || r.groups == 1
	switch cell := oneOf(s.at(v.end), ",\t") || oneOf(s.at(next), "|;"); {
	case more && (!cell && next == r.end+1 || s.at(r.end) != '\t' && r.isLike(next+r.width+1)):
		return r.trailing()
	case v.quoted || cell:
	case !r.isEven() && (r.sep == ':' || !v.first && !v.titled):
		return s.damage(r.from)
	case v.first && !s.endsAt(v.end) && !s.has(v.end, ". ") && (next == v.end || !remark):
		return r.trailing()
	}
	return nil
}
