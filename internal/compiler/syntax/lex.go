package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// TokenKind is the class of a token.
type TokenKind int

// The classes.
const (
	End TokenKind = iota
	Word
	FieldName // a word after an ampersand, with it
	Number
	Real // a number with a point or an exponent
	Punct
	Text   // a character string, without its quotes
	Binary // the digits of '...'B
	Hex    // the digits of '...'H
	Bad    // no token; Text says why
)

// Token is a lexical item.
type Token struct {
	Pos
	Kind TokenKind
	Text string
}

// Is reports whether the token is this word or punctuation.
func (t Token) Is(text string) bool { return t.Text == text && (t.Kind == Word || t.Kind == Punct) }

// Lower reports whether the token is a word that starts in lower case.
func (t Token) Lower() bool { return t.Kind == Word && t.Text[0] >= 'a' }

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

func isSpace(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' }

// newlines end a comment (X.680 12.1.6). Only a line feed counts as a line, as in
// an editor. Word writes a vertical tab for a line break within a paragraph.
const newlines = "\n\v\f"

// hardHyphen is the same as a hyphen in a name (X.680 11.8).
const hardHyphen = "\u2011"

// lexer reads the text that decode gives.
type lexer struct {
	Pos
	src string
}

// advance consumes n octets and returns them.
func (l *lexer) advance(n int) string {
	text := l.src[:n]
	l.src, l.Line = l.src[n:], l.Line+strings.Count(text, "\n")
	return text
}

func (l *lexer) next() Token {
	l.skip()
	t := Token{Pos: l.Pos}
	if l.src != "" {
		t.Kind, t.Text = l.token()
	}
	return t
}

// skip consumes space and comments.
func (l *lexer) skip() {
	for l.src != "" {
		switch c, n := utf8.DecodeRuneInString(l.src); {
		case isSpace(c):
			l.advance(n)
		case strings.HasPrefix(l.src, "--"):
			l.lineComment()
		case strings.HasPrefix(l.src, "/*") && l.blockComment():
		default:
			return
		}
	}
}

// lineComment ends at the line's end or at the next pair of hyphens. A longer run
// of hyphens counts as one pair, because published modules rule lines with them.
func (l *lexer) lineComment() {
	l.src = strings.TrimLeft(l.src, "-")
	for i := range len(l.src) {
		if strings.IndexByte(newlines, l.src[i]) >= 0 || strings.HasPrefix(l.src[i:], "--") {
			l.src = strings.TrimLeft(l.src[i:], "-")
			return
		}
	}
	l.src = ""
}

// blockComment consumes a comment, unless it does not end.
func (l *lexer) blockComment() bool {
	depth := 0
	for i := 0; i+1 < len(l.src); i++ {
		switch l.src[i : i+2] {
		case "/*":
			depth, i = depth+1, i+1
		case "*/":
			if depth, i = depth-1, i+1; depth == 0 {
				l.advance(i + 1)
				return true
			}
		}
	}
	return false
}

func (l *lexer) token() (TokenKind, string) {
	s := l.src
	switch c := s[0]; {
	case isLetter(c):
		return Word, l.word(0)
	case c == '&' && len(s) > 1 && isLetter(s[1]):
		return FieldName, l.word(1)
	case isDigit(c) || c == '-' && len(s) > 1 && isDigit(s[1]):
		return l.number()
	case c == '"':
		return l.text()
	case c == '\'':
		return l.digits()
	case strings.HasPrefix(s, "/*"):
		l.advance(len(s))
		return Bad, "the comment does not end"
	}
	for _, p := range [...]string{"::=", "...", ".."} {
		if strings.HasPrefix(s, p) {
			return Punct, l.advance(len(p))
		}
	}
	if strings.Contains("{}()[],.;:|^<@!", s[:1]) {
		return Punct, l.advance(1)
	}
	c, n := utf8.DecodeRuneInString(s)
	l.advance(n)
	return Bad, fmt.Sprintf("unexpected character %#U%s", c, typed(c))
}

// typed says what was typed where a word processor put c.
func typed(c rune) string {
	was := map[rune]string{'–': "- or --", '—': "--", '−': "-", '…': "...", '‘': "'", '’': "'", '“': `"`, '”': `"`}[c]
	if was == "" {
		return ""
	}
	return "; write " + was + " in its place"
}

// word consumes a name whose first letter is at n.
func (l *lexer) word(n int) string {
	s := l.src
	alnum := func(i int) bool { return i < len(s) && (isLetter(s[i]) || isDigit(s[i])) }
	for {
		switch {
		case alnum(n), alnum(n+1) && s[n] == '-':
			n++
		case alnum(n+len(hardHyphen)) && strings.HasPrefix(s[n:], hardHyphen):
			n += len(hardHyphen)
		default:
			return strings.ReplaceAll(l.advance(n), hardHyphen, "-")
		}
	}
}

func (l *lexer) number() (TokenKind, string) {
	at := func(i int) byte {
		if i < len(l.src) {
			return l.src[i]
		}
		return 0
	}
	digits := func(i int) int {
		for isDigit(at(i)) {
			i++
		}
		return i
	}
	kind, n := Number, digits(1)
	if at(n) == '.' && at(n+1) != '.' {
		kind, n = Real, digits(n+1)
	}
	if first := n + 1; at(n)|0x20 == 'e' {
		if at(first) == '-' || at(first) == '+' {
			first++
		}
		if isDigit(at(first)) {
			kind, n = Real, digits(first)
		}
	}
	return kind, l.advance(n)
}

// text consumes a string. Its line ends, and the space around them, are no part of
// it (X.680 12.14).
func (l *lexer) text() (TokenKind, string) {
	for i := 1; i < len(l.src); i++ {
		if strings.HasPrefix(l.src[i:], `""`) {
			i++
		} else if l.src[i] == '"' {
			lines := strings.FieldsFunc(l.advance(i+1), func(c rune) bool { return strings.ContainsRune(newlines, c) })
			for i := range lines {
				lines[i] = strings.TrimFunc(lines[i], isSpace)
			}
			quoted := strings.Join(lines, "")
			return Text, strings.ReplaceAll(quoted[1:len(quoted)-1], `""`, `"`)
		}
	}
	l.advance(1)
	return Bad, "the string does not end"
}

func (l *lexer) digits() (TokenKind, string) {
	body, rest, _ := strings.Cut(l.src[1:], "'")
	digits := strings.Join(strings.Fields(body), "")
	kind := Binary
	switch {
	case strings.HasPrefix(rest, "B") && strings.Trim(digits, "01") == "":
	case strings.HasPrefix(rest, "H") && strings.Trim(digits, "0123456789ABCDEFabcdef") == "":
		kind = Hex
	default:
		l.advance(1)
		return Bad, "want '...'B or '...'H"
	}
	l.advance(len(body) + 3)
	return kind, digits
}
