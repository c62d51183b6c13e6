package hexdump

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// closingQuote returns the first quote from i on that no backslash escapes, or -1.
func closingQuote(text []byte, i int, quote byte) int {
	for ; i < len(text); i++ {
		if text[i] == quote && (i-len(bytes.TrimRight(text[:i], `\`)))%2 == 0 {
			return i
		}
	}
	return -1
}

// literal reads a string of bits or of escapes at i, if there is one, and returns
// where to go on.
func (s *scanner) literal(i int) int {
	f := find{start: i}
	switch before := s.at(i - 1); {
	case before == '\\' || isAlnum(before) && s.text[i] != '\\' || s.text[i] == 'B' && before == s.at(i+1):
		return i + 1
	case s.text[i] == '\'' && s.bitString(&f):
		if !f.alone && !f.is(names) {
			return f.end
		}
	case s.text[i] == '\\' && !s.bareEscapes(&f), s.text[i] != '\\' && !s.quotedEscapes(&f):
		return i + 1
	}
	if f.err == nil && s.has(f.end, "...") {
		f.err = s.errorf(f.end, cellcodec.ErrTruncated, "the string is cut short by an ellipsis")
	}
	s.finds = append(s.finds, new(f))
	return f.end
}

// bitString reads ASN.1's '0101'B.
func (s *scanner) bitString(f *find) bool {
	end := s.skip(f.start+1, "01 ")
	if !s.has(end, "'B") || isAlnum(s.at(end+2)) {
		return false
	}
	f.label, f.end, f.whole = s.labelBefore(f.start+1, s.body), end+2, true
	bits := without(s.text[f.start+1:end], " ")
	f.data = make([]byte, (len(bits)+7)/8)
	for n, c := range bits {
		f.data[n/8] |= (c - '0') << (7 - n%8)
	}
	return true
}

// bareEscapes reads \x00\x0c without quotes.
func (s *scanner) bareEscapes(f *find) bool {
	if !s.has(f.start, `\x`) {
		return false
	}
	for f.end = f.start; f.end < len(s.text) && !isBlank(s.text[f.end]) || s.has(f.end, ` \x`); {
		f.end++
	}
	text := s.text[f.start:f.end]
	n, last := bytes.Count(text, []byte(`\x`)), min(bytes.LastIndex(text, []byte(`\x`))+4, len(text))
	switch f.label = s.labelBefore(f.start, s.body); {
	case n == 1 && len(text) > 4 && len(text)%2 == 0 && allHex(text[2:]):
		f.data = appendOctets(nil, text[2:]) // PostgreSQL marks all digits with one \x
	case n == 1 && len(text) > 8 && nearHex(text[2:]):
		f.err = s.damage(f.start + 2)
	case last < len(text) && oneOf(text[last], ",;.") && len(without(text[:last], " ")) == 4*n:
		f.err = s.errorf(f.start+last, cellcodec.ErrInvalid, "%q may be punctuation or an octet; put the string in quotes", text[last])
	default:
		f.data, f.err = s.unescape(f.start, f.end, true)
	}
	return f.alone || n >= 2
}

// quotedEscapes reads b"...", or another string with octets in escapes.
func (s *scanner) quotedEscapes(f *find) bool {
	from, isBytes := f.start+1, isLetter(s.text[f.start])
	if isBytes {
		from++
	}
	end := closingQuote(s.text, from, s.text[from-1])
	if end < 0 {
		end, f.unclosed = len(s.text), s.text[from-1]
	}
	body := s.text[from:end]
	escaped, _ := findEscapes(body)
	// binascii.hexlify prints hex in b'', which is read as in any other quotes.
	if len(body) == 0 || !isBytes && !escaped || bytes.Contains(body, []byte(`b'\x`)) || len(body) >= 4 && allHex(body) || len(body) >= 16 && oneOff(body) {
		return false
	}
	f.end, f.label = min(end+1, len(s.text)), s.labelBefore(from, s.body)
	switch {
	case len(s.base64Word(from)) == len(body) && isBase64(body, true):
		f.text, f.base64 = body, true
	case !escaped && bytes.Contains(body, []byte(`\\x`)):
		f.err, f.end = s.errorf(f.start, cellcodec.ErrInvalid, "the backslashes are doubled; take the string out of the one around it"), len(s.text)
	case s.has(s.start, "$9") && s.has(s.skip(s.start+1, "0123456789"), " = "):
		f.err, f.end = s.errorf(f.start, cellcodec.ErrInvalid, "gdb leaves a last zero out of a string; use print/x or x/xb"), len(s.text)
	case f.unclosed != 0:
		f.err, f.escaped = s.errorf(f.start, cellcodec.ErrTruncated, "the string has no closing quote"+joinHint), true
	default:
		f.data, f.err = s.unescape(from, end, false)
	}
	return true
}

// findEscapes reports whether a string holds an octet as \x or in octal, and whether it
// has \x for what Latin-1 would print. Then it is a string of octets, as Go's %q
// prints one, and its other characters are in UTF-8.
func findEscapes(body []byte) (some, inUTF8 bool) {
	for i := 0; i+1 < len(body) && !inUTF8; i++ {
		if body[i] == '\\' {
			i++
			rest := body[i:min(i+3, len(body))]
			some, inUTF8 = some || rest[0] == 'x' || span(rest, isOctal) == 3, len(rest) == 3 && rest[0] == 'x' && rest[1]|0x20 > 'a'
		}
	}
	return some, inUTF8 && utf8.Valid(body)
}

func isOctal(c byte) bool { return c-'0' < 8 }

// unescape decodes text[i:end]. In a bare string, spaces only separate.
func (l *line) unescape(i, end int, bare bool) (data []byte, _ *Error) {
	_, inUTF8 := findEscapes(l.text[i:end])
	for i < end {
		rest := l.text[i:min(i+len(`\U00000000`), end)]
		octal := span(rest[1:min(4, len(rest))], isOctal)
		char, wide, tail, err := strconv.UnquoteChar(string(rest), 0)
		size := len(rest) - len(tail)
		switch {
		case rest[0] >= utf8.RuneSelf && !inUTF8:
			return nil, l.errorf(i, cellcodec.ErrInvalid, `a character outside ASCII has no one value in octets; write it with \x`)
		case rest[0] != '\\':
			char, wide, size = rune(rest[0]), false, 1
		case octal == 1 || octal == 2:
			v, _ := strconv.ParseUint(string(rest[1:1+octal]), 8, 8) // two digits fit
			char, size = rune(v), 1+octal
		case len(rest) > 1 && oneOf(rest[1], `'"?e`):
			char, size = rune("'\"?\x1b"[strings.IndexByte(`'"?e`, rest[1])]), 2
		case err != nil && l.has(i, `\x`):
			return nil, l.errorf(i, cellcodec.ErrInvalid, `\x needs two hex digits`)
		case err != nil || wide && !inUTF8:
			return nil, l.errorf(i, cellcodec.ErrInvalid, "this escape does not stand for one octet")
		}
		if i += size; wide {
			data = utf8.AppendRune(data, char)
		} else if rest[0] != ' ' || !bare {
			data = append(data, byte(char))
		}
	}
	return data, nil
}
