package hexdump

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/textin"
)

const blanks = " \t"

// line is a line of cleaned text.
type line struct {
	text   []byte // without trailing blanks
	raw    []byte // with them
	number int
	start  int    // after the indentation, mail quoting and a diff's "+"
	err    *Error // the line cannot be read at all

	counted, column int // text[:counted] has column characters
}

func newLine(text []byte, number int) *line {
	raw := stripColours(textin.Clean(bytes.Clone(text)))
	l := &line{raw: raw, text: bytes.TrimRight(raw, " \t\f\v\x00\x1a"), number: number}
	l.start = l.skip(0, " \t>")
	if l.at(l.start) == '+' && !isBase64(l.base64Word(l.start), false) {
		l.start = l.skip(l.start+1, blanks)
	}
	return l
}

// stripColours removes, in place, the escape sequences that colour a terminal.
func stripColours(text []byte) []byte {
	out, rest, found := bytes.Cut(text, []byte("\x1b["))
	for found {
		text, rest, found = bytes.Cut(rest, []byte("\x1b["))
		text = bytes.TrimLeft(text, "0123456789;")
		out = append(out, text[min(1, len(text)):]...)
	}
	return out
}

// isEmpty reports whether the line is blank, or opens or closes code in Markdown.
func (l *line) isEmpty() bool {
	return l.err == nil && l.start == len(l.text) || l.has(l.start, "~~~") || l.has(l.start, "```") && bytes.Count(l.text, []byte("`")) < 6
}

// at returns the character at i, or 0 outside the line.
func (l *line) at(i int) byte {
	if i < 0 || i >= len(l.text) {
		return 0
	}
	return l.text[i]
}

// has reports whether a pattern stands at i. In it, 9 is any decimal digit.
func (l *line) has(i int, pattern string) bool {
	for j := range len(pattern) {
		if got := l.at(i + j); got != pattern[j] && (pattern[j] != '9' || !isDigit(got)) {
			return false
		}
	}
	return true
}

func (l *line) endsWith(suffix string) bool { return l.has(len(l.text)-len(suffix), suffix) }

// skip returns the first position from i on that holds none of chars.
func (l *line) skip(i int, chars string) int {
	for i < len(l.text) && oneOf(l.text[i], chars) {
		i++
	}
	return i
}

// word returns the word or number that starts at i, without a full stop after it.
func (l *line) word(i int) []byte {
	end := i
	for end < len(l.text) && !isDelimiter(l.text[end]) && !l.has(end, "/*") {
		end++
	}
	if end-i > 1 && l.text[end-1] == '.' && l.text[end-2] != '.' && oneOf(l.at(end), " \x00") {
		end--
	}
	return l.text[i:end]
}

// stampEnd returns the end of a date, a time of day or a host and port at i, or i.
// Three pairs of digits that fill the line, or that more hex follows, are no time.
func (l *line) stampEnd(i int) int {
	if end := i + len("0000-00-00"); l.has(i, "9999-99-99") && !isHex(l.at(end)) && l.at(end) != '-' {
		return l.skip(end, "T")
	}
	if host := l.word(i); bytes.Count(host, []byte(".")) == 3 && l.has(i+len(host), ":9") {
		return l.skip(i+len(host)+1, "0123456789")
	}
	if octet := isHex(l.at(i+7)) && oneOf(l.at(i+8), " \x00"); l.isTime(i) && l.at(i+5) == ' ' && !octet {
		return i + len("00:00")
	}
	end := i + len("00:00:00")
	moreHex := isHex(l.at(end)) || l.at(end) == ':' && isHex(l.at(end+1))
	if !l.has(i, "99:99:99") || moreHex || i == l.start && l.skip(end, ":") == len(l.text) {
		return i
	}
	for l.has(end, ".9") || l.has(end, ",999") && len(l.word(end+1)) <= 6 && allDigits(l.word(end+1)) {
		end = l.skip(end+1, "0123456789")
	}
	if oneOf(l.at(end), "Z+-") && !isLetter(l.at(end+1)) { // the zone
		end = l.skip(end+1, "0123456789:")
	}
	return end
}

// isTime reports whether hours and minutes stand at i.
func (l *line) isTime(i int) bool {
	return l.has(i, "99:99") && string(l.text[i:i+2]) < "24" && l.text[i+3] < '6'
}

// commentAt reports whether a comment to the end of the line starts at i.
func (l *line) commentAt(i int) bool {
	if i > l.start && !oneOf(l.at(i-1), " \t,;{[") {
		return false
	}
	switch l.at(i) {
	case '#':
		// "#1:" is a label, and "#N/A" and "#REF!" are cells of a spreadsheet.
		word := l.word(i)
		return !isDigit(l.at(i+1)) && string(word) != "#N/A" && (count(word, isLower) > 0 || !oneOf(word[len(word)-1], "!?"))
	case '/':
		return l.at(i+1) == '/' && !isBase64(l.base64Word(i), false)
	case '-':
		return l.has(i, "-- ")
	case ';', '%':
		return isBlank(l.at(i+1)) || l.at(i+1) == l.at(i)
	}
	return false
}

// commentEnd returns the position after the first "*/" from i on, or the line's end.
func (l *line) commentEnd(i int) (end int, closed bool) {
	if n := bytes.Index(l.text[i:], []byte("*/")); n >= 0 {
		return i + n + 2, true
	}
	return len(l.text), false
}

// tail returns the closing punctuation from i on, without blanks and quotes, and
// whether nothing but a comment follows it.
func (l *line) tail(i int) (marks string, ends bool) {
	const most = 16
	for ; i < len(l.text) && !l.commentAt(i) && !l.has(i, "/*"); i++ {
		switch c := l.text[i]; {
		case oneOf(c, " \t\"'`"):
		case len(marks) < most && oneOf(c, ",;|)]}>\\+*") || i+1 == len(l.text) && (c == '.' || c == ':' && l.at(i-3) == ':'):
			marks += string(c)
		default:
			return "", false
		}
	}
	return marks, true
}

func (l *line) endsAt(i int) bool {
	_, ends := l.tail(i)
	return ends
}

func (l *line) invalid(i int, format string, args ...any) *Error {
	return l.errorf(i, cellcodec.ErrInvalid, format, args...)
}

func (l *line) errorf(i int, kind error, format string, args ...any) *Error {
	// Counting on from the last error keeps a line full of them linear.
	i = max(min(i, len(l.text)), 0)
	from := min(i, l.counted)
	l.column += utf8.RuneCount(l.text[from:i]) - utf8.RuneCount(l.text[from:l.counted])
	l.counted = i
	return &Error{Line: l.number, Column: max(l.column, 0) + 1, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}
