package syntax

import (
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
	Punct
	Text   // a character string, without its quotes
	Binary // the digits of '...'B
	Hex    // the digits of '...'H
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

func lex(file, src string) []Token {
	l := lexer{Pos{file, 1}, src}
	var tokens []Token
	for l.skip(); l.src != ""; l.skip() {
		t := Token{Pos: l.Pos}
		t.Kind, t.Text = l.token()
		tokens = append(tokens, t)
	}
	return append(tokens, Token{Pos: l.Pos})
}

// skip consumes space and comments.
func (l *lexer) skip() {
	for l.src != "" {
		switch c, n := utf8.DecodeRuneInString(l.src); {
		case unicode.IsSpace(c) || c == '\ufeff' || l.src[0] == 0xa0: // the last is Latin-1
			l.advance(n)
		case strings.HasPrefix(l.src, "--"):
			l.lineComment()
		case strings.HasPrefix(l.src, "/*"):
			l.blockComment()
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
		if l.src[i] == '\n' || l.src[i] == '\r' || strings.HasPrefix(l.src[i:], "--") {
			l.src = strings.TrimLeft(l.src[i:], "-")
			return
		}
	}
	l.src = ""
}

func (l *lexer) blockComment() {
	depth := 0
	for i := 0; i+1 < len(l.src); i++ {
		switch l.src[i : i+2] {
		case "/*":
			depth, i = depth+1, i+1
		case "*/":
			if depth, i = depth-1, i+1; depth == 0 {
				l.advance(i + 1)
				return
			}
		}
	}
	l.Failf("the comment does not end")
}

func (l *lexer) token() (TokenKind, string) {
	s := l.src
	switch c := s[0]; {
	case isLetter(c):
		return Word, l.advance(wordLen(s))
	case c == '&' && len(s) > 1 && isLetter(s[1]):
		return FieldName, l.advance(1 + wordLen(s[1:]))
	case isDigit(c) || c == '-' && len(s) > 1 && isDigit(s[1]):
		n := 1
		for n < len(s) && isDigit(s[n]) {
			n++
		}
		return Number, l.advance(n)
	case c == '"':
		return Text, l.text()
	case c == '\'':
		return l.digits()
	}
	for _, p := range [...]string{"::=", "...", ".."} {
		if strings.HasPrefix(s, p) {
			return Punct, l.advance(len(p))
		}
	}
	if !strings.Contains("{}()[],.;:|^<@!", s[:1]) {
		c, _ := utf8.DecodeRuneInString(s)
		l.Failf("unexpected character %q", c)
	}
	return Punct, l.advance(1)
}

func wordLen(s string) int {
	alnum := func(i int) bool { return i < len(s) && (isLetter(s[i]) || isDigit(s[i])) }
	n := 1
	for alnum(n) || alnum(n+1) && s[n] == '-' {
		n++
	}
	return n
}

func (l *lexer) text() string {
	for i := 1; i < len(l.src); i++ {
		if strings.HasPrefix(l.src[i:], `""`) {
			i++
		} else if l.src[i] == '"' {
			return strings.ReplaceAll(l.advance(i + 1)[1:i], `""`, `"`)
		}
	}
	l.Failf("the string does not end")
	return ""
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
		l.Failf("want '...'B or '...'H")
	}
	l.advance(len(body) + 3)
	return kind, digits
}
