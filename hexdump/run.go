package hexdump

import (
	"bytes"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// The hints that end errors.
const (
	joinHint   = "; if the text is wrapped over lines, use -join (Options.Join)"
	dumpOctets = "; dump single octets in hex, as hexdump -C, od -t x1 and xxd do"
)

// run is groups of hex digits with one kind of separator. It goes on through
// damaged groups, so that the hex on either side of one is never a message.
type run struct {
	data             []byte
	start, last, end int // the first group, the last, and the end of that
	groups, digits   int
	width            int  // digits in the first group
	sep              byte // between the groups: a blank or punctuation
	gap              int  // characters between the first two
	marked           bool // the first group has 0x or the like
	letters          bool // some digit is above 9
	bad              int  // the first damaged group, or -1
	uneven           int  // the first group to break the pattern of widths, or -1
	padded           bool // a short last group is aligned to the right
	column           []byte
}

// What surrounds a run, which says how far it may reach.
type setting uint8

const (
	inProse setting = iota // a long group of another length is another field
	apart                  // it starts the line, or follows a quote or a label
	inRow                  // it follows an offset
)

// run reads the groups that start at i.
func (l *line) run(i int, in setting) run {
	r := run{start: i, end: i, bad: -1, uneven: -1}
	if l.pairs(&r) {
		return r
	}
	short := false
	for sep := byte(0); ; {
		word := l.word(i)
		digits, marked := cutBase(word)
		width := len(digits)
		if marked && width == 1 {
			width = 2
		}
		good := width > 0 && width%2 == 0 && allHex(digits)
		switch {
		case r.groups == 0 && (good || nearHex(word) || len(word) == 2 && (in != inProse || count(word, isDigit) > 0) && (meaningOf(word) == 0 || !isBlank(l.at(i+2)) && count(word, isHex)+count(word, isLower) > 0)):
			r.width, r.marked = width, marked
		case r.groups == 0 || !l.continues(&r, i, word, width, good, in):
			return r
		case r.groups == 1:
			r.sep, r.gap = sep, i-r.end
		}
		if r.uneven < 0 && (short || width > r.width || marked != r.marked) {
			r.uneven = i
		}
		short = width < r.width
		r.padded = short && sep == ' ' && r.groups > 1 && i-r.end == r.gap+r.width-width
		if good {
			r.data, r.letters = appendOctets(r.data, digits), r.letters || !allDigits(digits)
		} else if r.bad < 0 {
			r.bad = i
		}
		r.groups, r.digits, r.last, r.end = r.groups+1, r.digits+width, i, i+len(word)

		if rest := l.text[r.end:]; r.bad < 0 && (isBlank(l.at(r.end)) || l.at(r.end) == '|' && r.sep != '|') && isColumn(rest, r.data, r.width) {
			r.column = bytes.TrimLeft(rest, blanks)
			return r
		}
		i, sep = l.separator(r.end)
		halves := r.sep == ' ' && (sep == '-' || in == inRow && sep != ':' || sep == '|' && r.digits == 16 && l.at(l.start) != '|') && r.digits%8 == 0
		if sep == 0 || r.groups > 1 && sep != r.sep && !halves || r.groups == 1 && in != inRow && l.isField(r.start, word, i, sep) {
			return r
		}
	}
}

// isField reports whether a first group stands by itself, as a cell of a table or a
// line's number does: sep parts it from the word at next, whose hex has another width
// or another separator.
func (l *line) isField(i int, word []byte, next int, sep byte) bool {
	second := l.word(next)
	at, other := l.separator(next + len(second))
	parted := other != 0 && other != sep && len(l.word(at)) == len(second) && nearHex(l.word(at))
	digits, marked := cutBase(word)
	switch {
	case sep == ' ' || marked && len(digits) <= 2 && !parted:
		return false
	case oneOf(sep, ":-"):
		return other != sep && (isNumber(word) || l.isTime(i)) && (parted || len(second) > max(len(word), 2))
	}
	return parted || len(second) != len(word) && max(len(second), len(word)) > 2 || sep != '\t' && len(digits) > 8
}

// separator reads what stands between two groups. It returns where the next
// would start, and a blank or the punctuation; 0 if no group can follow.
func (l *line) separator(i int) (next int, sep byte) {
	if next = l.skip(i, blanks); next > i {
		sep = l.text[next-1]
	}
	if c := l.at(next); oneOf(c, ",|") || c == '-' && (sep == 0 || isBlank(l.at(next+1))) || oneOf(c, ":;") && sep == 0 && !isBlank(l.at(next+1)) {
		next, sep = l.skip(next+1, blanks), c
	}
	if next == len(l.text) || isDelimiter(l.text[next]) || l.commentAt(next) || l.has(next, "/*") {
		return next, 0
	}
	return next, sep
}

// continues reports whether the word at i is a further group of r, sound or not.
func (l *line) continues(r *run, i int, word []byte, width int, good bool, in setting) bool {
	after := i + len(word)
	if l.at(after) == '=' || l.at(after) == ':' && l.at(i-1) != ':' || string(word) == "b" && oneOf(l.at(after), `"'`) {
		return false // a key, a time, or Python's bytes
	}
	if width != r.width && r.groups == 1 && (r.bad >= 0 && !nearHex(l.text[r.start:r.end]) || in == inProse && max(width, r.width) > 8) {
		return false // another field
	}
	if good || oneOff(word) && (r.marked || r.width > 2 && width <= r.width) || nearHex(word) && (count(word, isDigit) > 0 || width < r.width) {
		return true
	}
	// Any other word is damage only if it has a group's size and place.
	next, sep := l.separator(after)
	following, _ := cutBase(l.word(next))
	return width == r.width && (r.groups > 1 || in != inProse || meaningOf(word) == 0) && (!r.marked || count(word, isDigit) > 0) &&
		(width <= 2 && after == len(l.text) || sep != 0 && allHex(following) || count(word, isDigit) > 0)
}

// pairs reads a word that is a whole run: %00%0c%40, 0x000x0c or 00.0c.40.80.9f.
func (l *line) pairs(r *run) bool {
	word := l.word(r.start)
	for _, mark := range [...]string{"0x", "%", "$", ".", "_"} {
		n, size, leads := bytes.Count(word, []byte(mark)), len(mark)+2, !oneOf(mark[0], "._")
		if n < 2 || !leads && n < 4 || len(word) < n*size-1 || len(word) > (n+1)*size || count(word, isHex) < len(word)-n*len(mark)-1+n*(len(mark)-1) {
			continue
		}
		r.width, r.sep, r.marked, r.end = 2, ' ', leads, r.start+len(word)
		at := r.start
		for digits := range bytes.SplitSeq(word, []byte(mark)) {
			if len(digits) == 2 && allHex(digits) {
				r.data, r.letters = appendOctets(r.data, digits), r.letters || !allDigits(digits)
			} else if r.bad < 0 && (at > r.start || len(digits) > 0) {
				r.bad = at
			}
			at += len(digits) + len(mark)
		}
		r.groups, r.digits, r.last = len(r.data), 2*len(r.data), r.start
		return true
	}
	return false
}

// fault returns what is wrong with the groups themselves, or nil.
func (r *run) fault(l *line) *Error {
	after := l.skip(r.end, " \t,:")
	switch {
	case r.bad >= 0 && r.last == r.start && r.groups > 1:
		return l.errorf(r.bad, cellcodec.ErrInvalid, "an octet needs two hex digits")
	case r.bad >= 0:
		return l.damage(r.bad)
	case r.column == nil && l.has(after, ".."):
		return l.errorf(after, cellcodec.ErrTruncated, "the dump is cut short by an ellipsis")
	case r.width <= 2 || r.width > 32:
		return nil
	case r.marked && r.groups > 1:
		return l.wordOrder(r.start)
	case r.padded && !r.provesOrder(), !shows(r.column, r.data) && shows(r.column, swapped(r.data, r.width/2)):
		return l.littleEndian(r.start)
	}
	return nil
}

// provesOrder reports whether the text column shows that groups are in wire order.
func (r *run) provesOrder() bool {
	return shows(r.column, r.data) && !shows(r.column, swapped(r.data, r.width/2))
}

// isSmallNumbers reports whether text is decimal or octal numbers of an octet each.
func isSmallNumbers(text []byte) bool {
	for word := range bytes.FieldsFuncSeq(text, func(c rune) bool { return c == ' ' || c == ',' }) {
		if word = bytes.TrimPrefix(word, []byte("-")); !allDigits(word) || len(word) > 3 {
			return false
		}
	}
	return true
}

func (l *line) wordOrder(i int) *Error {
	return l.errorf(i, cellcodec.ErrInvalid, "the groups are words in the byte order of an unknown machine"+dumpOctets)
}

func (l *line) littleEndian(i int) *Error {
	return l.errorf(i, cellcodec.ErrInvalid, "the groups are little-endian words"+dumpOctets)
}

// damage describes the word at i, which should be hex and is not.
func (l *line) damage(i int) *Error {
	if digits, _ := cutBase(l.word(i)); len(digits) > 0 && allHex(digits) {
		if len(digits)%2 == 0 {
			return l.errorf(i, cellcodec.ErrInvalid, "the groups of hex digits change in size or separator here")
		}
		return l.errorf(i, cellcodec.ErrInvalid, "odd number of hex digits"+joinHint)
	}
	if l.has(i, "0x") || l.has(i, "0X") {
		i += 2
	}
	i += span(l.text[i:], isHex)
	switch c, _ := utf8.DecodeRune(l.text[i:]); {
	case i == len(l.text):
		return l.errorf(i, cellcodec.ErrTruncated, "hex digits are missing")
	case l.has(i, "..."):
		return l.errorf(i, cellcodec.ErrTruncated, "the dump is cut short by an ellipsis")
	default:
		return l.errorf(i, cellcodec.ErrInvalid, "%q is not a hex digit", c)
	}
}

// trailing describes text after a run that should have ended the line.
func (l *line) trailing(r *run) *Error {
	i := l.skip(r.end, " \t,:-")
	if i-r.end < 2 && l.at(i) != '|' || nearHex(l.word(i)) {
		return l.damage(i)
	}
	return l.errorf(i, cellcodec.ErrInvalid, "this is neither hex nor a text column for the %d octets before it", len(r.data))
}
