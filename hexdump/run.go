package hexdump

import (
	"bytes"

	"github.com/cellcodec/cellcodec"
)

// run is a sequence of groups of hex digits. It goes on through damaged groups,
// so that the hex on either side of one is never taken for a message.
type run struct {
	data       []byte
	start, end int // from the first group to the last
	groups     int
	digits     int
	width      int  // digits in the first group
	sep        byte // what separates the groups: ' ' or punctuation
	gap        int  // characters between the first two
	marked     bool // the first group has 0x or the like
	letters    bool // some digit is above 9
	bad        int  // the first damaged group, or -1
	uneven     int  // the first group to break the pattern of widths, or -1
	padded     bool // a short last group is aligned to the right
	column     []byte
}

// run reads the groups that start at i. With loose, long groups of different
// lengths are one run; otherwise they are separate fields.
func (l *line) run(i int, loose bool) run {
	r := run{start: i, end: i, bad: -1, uneven: -1}
	short := false
	for sep := byte(0); ; {
		token := l.token(i)
		digits, marked := cutBase(token)
		width := len(digits)
		if marked && width == 1 {
			width = 2
		}
		good := width > 0 && width%2 == 0 && allHex(digits)
		if r.groups == 0 {
			if !good && !nearHex(token) && (len(token) != 2 || !loose && count(token, isDigit) == 0) {
				return r
			}
			r.width, r.marked = width, marked
		} else if !l.continues(&r, i, token, width, good, loose) {
			return r
		}
		if r.groups == 1 {
			r.sep, r.gap = sep, i-r.end
		}
		if r.uneven < 0 && (short || width > r.width || marked != r.marked) {
			r.uneven = i
		}
		short = width < r.width
		r.padded = short && sep == ' ' && r.groups > 1 && i-r.end == r.gap+r.width-width
		if good {
			r.data = appendOctets(r.data, digits)
			r.letters = r.letters || !allDigits(digits)
		} else if r.bad < 0 {
			r.bad = i
		}
		r.groups, r.digits, r.end = r.groups+1, r.digits+width, i+len(token)

		if rest := l.text[r.end:]; r.bad < 0 && len(rest) > 0 && (isBlank(rest[0]) || rest[0] == '|') && isColumn(rest, r.data, r.width) {
			r.column = bytes.TrimLeft(rest, blanks)
			return r
		}
		if i, sep = l.separator(r.end); sep == 0 || r.groups > 1 && sep != r.sep && (r.sep != ' ' || sep == ':') {
			return r
		}
		if sep == ',' && r.width > 8 {
			return r
		}
	}
}

// separator reads what stands between two groups. It returns where the next
// would start, and a blank or the punctuation; 0 if no group can follow.
func (l *line) separator(i int) (next int, sep byte) {
	next = l.skip(i, blanks)
	if next > i {
		sep = ' '
	}
	if sep == ' ' && l.at(next) == '-' && !isBlank(l.at(next+1)) {
		return next, 0 // a minus sign
	}
	if c := l.at(next); oneOf(c, ",-|") || c == ':' && sep == 0 && !isBlank(l.at(next+1)) {
		next, sep = l.skip(next+1, blanks), c
	}
	if len(l.token(next)) == 0 || l.commentAt(next) {
		return next, 0
	}
	return next, sep
}

// continues reports whether the token at i is a further group of r, sound or not.
func (l *line) continues(r *run, i int, token []byte, width int, good, loose bool) bool {
	after := i + len(token)
	if l.at(after) == '=' || l.at(after) == ':' && l.at(i-1) != ':' {
		return false // a key, or a time
	}
	if width != r.width && r.groups == 1 {
		field := l.at(i-1) == '\t' || l.at(r.end) == ',' || !loose && max(width, r.width) > 8
		if word := r.bad >= 0 && !nearHex(l.text[r.start:r.end]); word || field && max(width, r.width) > 2 {
			return false
		}
	}
	if good || oneOff(token) && (r.marked || r.width > 2 && width <= r.width) || nearHex(token) && (count(token, isDigit) > 0 || width < r.width) {
		return true
	}
	// Any other word is damage only if it has a group's size and place.
	next, sep := l.separator(after)
	following, _ := cutBase(l.token(next))
	return width == r.width && (width <= 2 && after == len(l.text) || sep != 0 && allHex(following) || count(token, isDigit) > 0)
}

// fault returns what is wrong with the groups themselves, or nil.
func (r *run) fault(l *line) *Error {
	switch {
	case r.bad >= 0:
		return l.damage(r.bad)
	case r.column == nil && l.has(l.skip(r.end, " \t,:"), ".."):
		return l.errorf(l.skip(r.end, " \t,:"), cellcodec.ErrTruncated, "the dump is cut short by an ellipsis")
	case r.width <= 2 || r.width > 32:
		return nil
	case r.marked && r.groups > 1:
		return l.wordOrder(r.start)
	case r.padded && !r.provesOrder(),
		!shows(r.column, r.data) && shows(r.column, swapped(r.data, r.width/2)):
		return l.littleEndian(r.start)
	}
	return nil
}

// provesOrder reports whether the text column shows that groups are in wire order.
func (r *run) provesOrder() bool {
	return shows(r.column, r.data) && !shows(r.column, swapped(r.data, r.width/2))
}

const dumpOctets = "; dump single octets, as hexdump -C, od -t x1 and xxd do"

func (l *line) wordOrder(i int) *Error {
	return l.errorf(i, cellcodec.ErrInvalid, "the groups are words in the byte order of an unknown machine"+dumpOctets)
}

func (l *line) littleEndian(i int) *Error {
	return l.errorf(i, cellcodec.ErrInvalid, "the groups are little-endian words"+dumpOctets)
}
