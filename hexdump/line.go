package hexdump

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/textin"
)

const (
	blanks = " \t"
	// joinHint ends the errors that wrapping can cause.
	joinHint = "; if the text is wrapped over lines, use -join (Options.Join)"
)

// line is a line of cleaned text.
type line struct {
	text    []byte // without trailing blanks
	raw     []byte // with them
	number  int
	start   int // after the indentation and mail quoting
	quotes  int // the depth of mail quoting
	under   indent
	joining bool // it may continue the line above

	counted, column int // text[:counted] has column characters
}

// indent is where a message began after a label in the line above. The same form
// in the same column is a message too, however short.
type indent struct {
	line, start int // start is 0 if there was none
	base64      bool
}

func newLine(text []byte, number int) line {
	raw := stripColours(textin.Clean(text))
	l := line{raw: raw, text: bytes.TrimRight(raw, " \t\f\v\x00\x1a"), number: number}
	for ; isBlank(l.at(l.start)) || l.at(l.start) == '>'; l.start++ {
		if l.text[l.start] == '>' {
			l.quotes++
		}
	}
	return l
}

// stripColours removes, in place, the escape sequences that colour a terminal.
func stripColours(text []byte) []byte {
	if bytes.IndexByte(text, 0x1b) < 0 {
		return text
	}
	out := text[:0]
	for i := 0; i < len(text); i++ {
		if rest, ok := bytes.CutPrefix(text[i:], []byte("\x1b[")); ok {
			if rest = bytes.TrimLeft(rest, "0123456789;"); len(rest) > 0 && (rest[0] == 'm' || rest[0] == 'K') {
				i = len(text) - len(rest)
				continue
			}
		}
		out = append(out, text[i])
	}
	return out
}

func (l *line) clone() *line {
	c := *l
	c.raw = bytes.Clone(l.raw)
	c.text = c.raw[:len(l.text)]
	return &c
}

// at returns the character at i, or 0 outside the line.
func (l *line) at(i int) byte {
	if i < 0 || i >= len(l.text) {
		return 0
	}
	return l.text[i]
}

func (l *line) has(i int, prefix string) bool {
	return len(l.text)-i >= len(prefix) && string(l.text[i:i+len(prefix)]) == prefix
}

// skip returns the first position from i on that holds none of chars.
func (l *line) skip(i int, chars string) int {
	for i < len(l.text) && oneOf(l.text[i], chars) {
		i++
	}
	return i
}

// token returns the word or number that starts at i, without a full stop after it.
func (l *line) token(i int) []byte {
	end := i
	for end < len(l.text) && !isDelimiter(l.text[end]) && !l.has(end, "/*") {
		end++
	}
	if end-i > 1 && l.text[end-1] == '.' && l.text[end-2] != '.' && end == len(l.text) {
		end--
	}
	return l.text[i:end]
}

// commentAt reports whether a comment to the end of the line starts at i.
func (l *line) commentAt(i int) bool {
	if i > l.start && !oneOf(l.at(i-1), " \t,;{[") {
		return false
	}
	switch l.at(i) {
	case '#':
		return !isDigit(l.at(i + 1)) // "#1:" is a label
	case '/':
		return l.at(i+1) == '/' && !isBase64(l.base64Token(i), false)
	case '-':
		return l.has(i, "-- ")
	case ';', '%':
		return isBlank(l.at(i+1)) || l.at(i+1) == l.at(i)
	}
	return false
}

// blockCommentEnd returns the position after the first "*/" from i on, or -1.
func (l *line) blockCommentEnd(i int) int {
	if n := bytes.Index(l.text[i:], []byte("*/")); n >= 0 {
		return i + n + 2
	}
	return -1
}

// isRemark reports whether the whole line is a comment or a command.
func (l *line) isRemark() bool { return l.commentAt(l.start) || l.has(l.start, "$ ") }

// isFence reports whether the line opens or closes a block of code in Markdown.
func (l *line) isFence() bool {
	return l.has(l.start, "~~~") || l.has(l.start, "```") && bytes.Count(l.text, []byte("`")) < 6
}

// endsAt reports whether only closing punctuation and a comment follow from i on.
func (l *line) endsAt(i int) bool {
	for ; i < len(l.text) && !l.commentAt(i) && !l.has(i, "/*"); i++ {
		last := i+1 == len(l.text) && (l.text[i] == '.' || l.text[i] == ':' && l.at(i-3) == ':')
		if !last && !oneOf(l.text[i], " \t,;|)]}>\"'`\\+") {
			return false
		}
	}
	return true
}

func (l *line) errorf(i int, kind error, format string, args ...any) *Error {
	// Counting on from the last error keeps a line full of them linear.
	i = min(i, len(l.text))
	if i < l.counted {
		l.column -= utf8.RuneCount(l.text[i:l.counted])
	} else {
		l.column += utf8.RuneCount(l.text[l.counted:i])
	}
	l.counted = i
	return &Error{Line: l.number, Column: max(l.column, 0) + 1, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// damage describes the token at i, which should be hex and is not.
func (l *line) damage(i int) *Error {
	digits, _ := cutBase(l.token(i))
	if len(digits) > 0 && allHex(digits) {
		if len(digits)%2 == 0 {
			return l.errorf(i, cellcodec.ErrInvalid, "the groups of hex digits change in size or separator here")
		}
		return l.errorf(i, cellcodec.ErrInvalid, "odd number of hex digits"+joinHint)
	}
	if l.has(i, "0x") || l.has(i, "0X") {
		i += 2
	}
	for isHex(l.at(i)) {
		i++
	}
	switch c, _ := utf8.DecodeRune(l.text[i:]); {
	case i == len(l.text):
		return l.errorf(i, cellcodec.ErrTruncated, "hex digits are missing")
	case l.has(i, "..."):
		return l.errorf(i, cellcodec.ErrTruncated, "the dump is cut short by an ellipsis")
	default:
		return l.errorf(i, cellcodec.ErrInvalid, "%q is not a hex digit", c)
	}
}

func oneOf(c byte, chars string) bool { return strings.IndexByte(chars, c) >= 0 }
func isBlank(c byte) bool             { return c == ' ' || c == '\t' }
func isDigit(c byte) bool             { return c-'0' < 10 }
func isLower(c byte) bool             { return c-'a' < 26 }
func isUpper(c byte) bool             { return c-'A' < 26 }
func isLetter(c byte) bool            { return isLower(c | 0x20) }
func isAlnum(c byte) bool             { return isDigit(c) || isLetter(c) }
func isHex(c byte) bool               { return isDigit(c) || (c|0x20)-'a' < 6 }

func isDelimiter(c byte) bool {
	return !isAlnum(c) && oneOf(c, " \t,:;-|()[]{}<>\"'`=\\")
}

func count(text []byte, is func(byte) bool) (n int) {
	for _, c := range text {
		if is(c) {
			n++
		}
	}
	return n
}

// span returns how many leading characters of text satisfy is.
func span(text []byte, is func(byte) bool) (n int) {
	for n < len(text) && is(text[n]) {
		n++
	}
	return n
}

func allHex(text []byte) bool    { return span(text, isHex) == len(text) }
func allDigits(text []byte) bool { return span(text, isDigit) == len(text) }

// nibble returns the value of a hex digit.
func nibble(c byte) byte { return c&15 + c>>6*9 }

// appendOctets appends hex digits, of which an odd first one is an octet.
func appendOctets(dst, digits []byte) []byte {
	if len(digits)%2 == 1 {
		dst, digits = append(dst, nibble(digits[0])), digits[1:]
	}
	for ; len(digits) >= 2; digits = digits[2:] {
		dst = append(dst, nibble(digits[0])<<4|nibble(digits[1]))
	}
	return dst
}

// cutBase removes what marks a number as hex: 0x, 16# or a final h.
func cutBase(token []byte) (digits []byte, marked bool) {
	switch n := len(token); {
	case n >= 2 && token[0] == '0' && token[1]|0x20 == 'x':
		return token[2:], true
	case n > 3 && string(token[:3]) == "16#":
		return token[3:], true
	case n >= 3 && n%2 == 1 && token[n-1] == 'h' && allHex(token[:n-1]):
		return token[:n-1], true
	}
	return token, false
}

// nearHex reports whether a token is hex, or more like damaged hex than a word.
func nearHex(token []byte) bool {
	digits, marked := cutBase(token)
	n, hex, decimal := len(digits), count(digits, isHex), count(digits, isDigit)
	switch {
	case marked || hex == n:
		return len(token) > 0
	case decimal == 0:
		return n >= 8 && hex >= n-1
	case n < 24 && decimal+bytes.Count(digits, []byte(".")) == n && digits[n-1] != '.':
		return false // a fraction, a version or an address
	case n <= 3:
		return hex == n-1 && isDigit(digits[0])
	}
	head, tail := digits[:min(n, 8)], digits[max(n-8, 0):]
	return hex*4 >= n*3 && decimal*3 >= n || allHex(head) && count(head, isDigit) > 2 ||
		allHex(tail) && count(tail, isDigit) > 2 && hex*4 >= n*3 ||
		bytes.HasSuffix(digits, []byte("...")) && hex == n-3
}

// oneOff reports whether a token would be a number in hex but for one character.
func oneOff(token []byte) bool {
	n := len(token)
	if n >= 3 && (token[1] == 'x' || token[0] == 'x') {
		return token[0] != '0' && isAlnum(token[0]) && allHex(token[2:])
	}
	if n >= 3 && token[n-1] == 'h' {
		return count(token, isHex) == n-2 && count(token, isDigit) > 0
	}
	digits, _ := cutBase(token)
	return len(digits) > 1 && count(digits, isHex) == len(digits)-1 && count(digits, isDigit) > 0 && count(digits, isAlnum) == len(digits)
}

// tokenBefore returns where the token starts that blanks or a comma set off from i.
func (l *line) tokenBefore(i int) int {
	const reach = 40
	limit := max(l.start, i-reach)
	for i > limit && oneOf(l.text[i-1], " \t,") {
		i--
	}
	for i > limit && !isDelimiter(l.text[i-1]) {
		i--
	}
	return i
}

// isName reports whether text is a capital and a few small letters, as Ed and Face are.
func isName(text []byte) bool {
	return len(text) < 8 && isUpper(text[0]) && span(text[1:], isLower) == len(text)-1
}
