package hexdump

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// The details that several errors share.
const (
	joinHint  = "; if the text is wrapped over lines, use -join (Options.Join)"
	wordOrder = "the groups are words, whose byte order may be little-endian; dump single octets, as hexdump -C, od -t x1 and xxd do"
	oddDigits = "odd number of hex digits" + joinHint
)

// run is groups of hex digits with one kind of separator. It goes on through
// damaged groups, so that the hex on either side of one is never a message.
type run struct {
	*line
	group          // the first
	last           group
	end            int
	groups, digits int
	sep            byte // between the groups: a blank or punctuation
	gap            int  // characters between the first two
	bad            int  // the first damaged group, or -1
	mixed          bool // the groups differ in width
	data, column   []byte
}

// group is a word of a run.
type group struct {
	from, width int  // width counts the digits
	marked      bool // it has 0x or the like
}

// What surrounds a run, which says how far it may reach.
type setting uint8

const (
	inProse setting = iota
	apart           // it starts the line, or follows a quote or a label
	inRow           // it follows an offset
)

func (l *line) group(i int) group {
	word := l.word(i)
	digits, marked := cutBase(word)
	if marked && len(digits) == 1 || len(word) <= 4 && hasBase(word) && oneOff(word) {
		return group{i, 2, true}
	}
	return group{i, len(digits), marked}
}

// run reads the groups that start at i, and their text column.
func (l *line) run(i int, in setting) run {
	r := run{line: l, group: l.group(i), end: i, bad: -1}
	word := l.word(i)
	spoiled := oneOff(word) || in != inProse && len(word) == 2 && count(word, isHex) == 1
	letter := in == inProse && len(word) == 1 && isLetter(word[0])
	if r.readPacked(word) || letter || !nearHex(word) && (!spoiled || in != inRow && meaningOf(word) != 0) {
		return r
	}
	for r.add(r.group); !r.readColumn(); {
		next, sep := l.separator(r.end)
		if sep == 0 || !r.fits(next, sep, in) || !r.isGroup(next) {
			break
		}
		if r.groups == 1 {
			r.sep, r.gap = sep, next-r.end
		}
		r.add(l.group(next))
	}
	return r
}

func (r *run) add(g group) {
	word := r.word(g.from)
	if digits, _ := cutBase(word); g.width > 0 && g.width%2 == 0 && allHex(digits) {
		r.data = appendOctets(r.data, digits)
	} else if r.bad < 0 {
		r.bad = g.from
	}
	r.mixed = r.mixed || g.width != r.width
	r.groups, r.digits, r.last, r.end = r.groups+1, r.digits+g.width, g, g.from+len(word)
}

// readPacked reads a word that is a whole run: %00%0c%40, 0x000x0c or 00.0c.40.80.9f.
func (r *run) readPacked(word []byte) bool {
	for _, mark := range [...]string{"0x", "%", "$", ".", "_"} {
		n, leads := bytes.Count(word, []byte(mark)), !oneOf(mark[0], "._")
		if n < 2 || !leads && n < 4 {
			continue
		}
		rest := bytes.TrimPrefix(word, []byte(mark))
		octets := bytes.Split(rest, []byte(mark))
		bad := slices.IndexFunc(octets, isNoOctet)
		if slices.ContainsFunc(octets[bad+1:], isNoOctet) {
			continue
		}
		r.group, r.end = group{r.from, 2, leads}, r.from+len(word)
		r.last, r.groups, r.digits = r.group, len(octets), 2*len(octets)
		if r.data = appendOctets(nil, bytes.Join(octets, nil)); bad >= 0 {
			r.bad = r.end - len(rest) + bad*(2+len(mark))
		}
		return true
	}
	return false
}

func isNoOctet(digits []byte) bool { return len(digits) != 2 || !allHex(digits) }

func (r *run) isPacked() bool { return r.groups > 1 && r.sep == 0 }

// isEven reports whether the groups have one width, but for a shorter last one.
func (r *run) isEven() bool {
	return !r.mixed || r.last.width < r.width && r.digits == (r.groups-1)*r.width+r.last.width
}

func (r *run) readColumn() bool {
	setOff := isBlank(r.at(r.end)) || r.at(r.end) == '|' && r.sep != '|'
	if rest := r.text[r.end:]; r.bad < 0 && setOff && isColumn(rest, r.data, r.width) {
		r.column = bytes.TrimLeft(rest, blanks)
	}
	return r.column != nil
}

// separator reads what stands between two groups. It returns where the next
// would start, and a blank or the punctuation; 0 if no group can follow.
func (l *line) separator(i int) (next int, sep byte) {
	if next = l.skip(i, blanks); next > i {
		sep = l.text[next-1]
	}
	before, after := next > i, isBlank(l.at(next+1))
	if c := l.at(next); oneOf(c, ",|") || c == '-' && (after || !before) || oneOf(c, ":;") && !before && !after {
		next, sep = l.skip(next+1, blanks), c
	}
	if len(l.word(next)) == 0 || l.commentAt(next) {
		return next, 0
	}
	return next, sep
}

// fits reports whether sep, and the width of the word at next, suit the groups so far.
func (r *run) fits(next int, sep byte, in setting) bool {
	g := r.line.group(next)
	switch inTable := in != inRow && r.at(r.start) == '|'; {
	case r.groups > 1:
		halves := sep == '-' || sep == '|' && r.digits%16 == 0 && !inTable || sep == ',' && r.isLike(next+r.width+1)
		return sep == r.sep || r.sep == ' ' && r.digits%8 == 0 && halves
	case in == inRow:
		return true
	case r.at(r.end) == '\t' && sep != '\t':
		return false // a tab has ended the cell
	case sep == ' ':
		return g.width == r.width || (r.bad < 0 || nearHex(r.word(r.from))) && (in == apart || max(g.width, r.width) <= 8)
	}
	// A cell of a table or a line's number stands by itself: the hex after it has
	// another separator, or another width.
	third, other := r.separator(next + len(r.word(next)))
	parted := other != 0 && other != sep && r.line.group(third).width == g.width && nearHex(r.word(third))
	if oneOf(sep, ":-") {
		return other == sep || r.bad < 0 && !allDigits(r.word(r.from)) || !parted && g.width <= max(r.width, 2)
	}
	return !parted && g.marked == r.marked && (max(g.width, r.width) <= 2 || g.width == r.width && g.width <= 8 && sep != '|')
}

// isGroup reports whether the word at i is a further group, sound or damaged.
func (r *run) isGroup(i int) bool {
	word, g := r.word(i), r.line.group(i)
	after := i + len(word)
	switch c := r.at(after); {
	case c == '=', c == ':' && r.at(i-1) != ':', r.has(i, "b'"), r.has(i, `b"`):
		return false // a key, a time, or Python's bytes
	case g.marked, allHex(word) && g.width%2 == 0,
		nearHex(word) && (count(word, isDigit) > 0 || g.width < r.width),
		oneOff(word) && g.width <= r.width && r.width > 2:
		return true
	}
	// Any other word is damage if groups go on behind it, or if it has a group's size.
	next, sep := r.separator(after)
	if len(word) != len(r.word(r.from)) {
		return sep == r.sep && meaningOf(word) == 0 && r.isLike(next) && r.isLike(next+r.width+1)
	}
	return sep != 0 && nearHex(r.word(next)) || r.sep == ':' || count(word, isDigit) > 0 || after == len(r.text) && count(word, isHex) > 0
}

// isLike reports whether hex of the run's width stands at i.
func (r *run) isLike(i int) bool {
	return i < len(r.text) && len(r.word(i)) == r.width && allHex(r.word(i))
}

// fault returns what is wrong with the groups themselves, or nil.
func (r *run) fault() *Error {
	after := r.skip(r.end, " \t,:")
	rightAligned := r.groups > 2 && r.last.width < r.width && r.end-r.from == r.groups*(r.width+r.gap)-r.gap
	switch {
	case r.bad >= 0 && r.isPacked():
		return r.invalid(r.bad, "an octet needs two hex digits")
	case r.bad >= 0:
		return r.damage(r.bad)
	case r.column == nil && r.has(after, ".."):
		return r.cutShort(after)
	case r.width <= 2 || r.width > 32:
		return nil
	case r.marked && r.groups > 1, !shows(r.column, r.data) && (rightAligned || r.showsSwapped()):
		return r.invalid(r.from, wordOrder)
	}
	return nil
}

func (r *run) showsSwapped() bool { return shows(r.column, swapped(r.data, r.width/2)) }

// trailing describes text after a run that should have ended the line.
func (r *run) trailing() *Error {
	i := r.skip(r.end, " \t,:-")
	if i-r.end < 2 || nearHex(r.word(i)) {
		return r.damage(i)
	}
	return r.invalid(i, "this is neither hex nor a text column for the %d octets before it", len(r.data))
}

// damage describes the word at i, which should be a group and is not.
func (l *line) damage(i int) *Error {
	digits, _ := cutBase(l.word(i))
	switch sound := len(digits) > 0 && allHex(digits); {
	case sound && len(digits)%2 == 0:
		return l.invalid(i, "the groups of hex digits differ in size or separator")
	case len(digits) > 2 && span(digits, isLower) == len(digits):
		return l.invalid(i, "this may be damage in one message or stand between two; give each message a line")
	case sound:
		return l.invalid(i, oddDigits)
	case l.has(i, "0x") || l.has(i, "0X"):
		i += 2
	}
	i += span(l.text[i:], isHex)
	if i == len(l.text) || l.has(i, "...") {
		return l.cutShort(i)
	}
	c, _ := utf8.DecodeRune(l.text[i:])
	return l.invalid(i, "%q is not a hex digit", c)
}

func (l *line) cutShort(i int) *Error {
	return l.errorf(i, cellcodec.ErrTruncated, "the dump is cut short here")
}
