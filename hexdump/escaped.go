package hexdump

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"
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

// readString reads a string of bits or of escapes at i, if there is one, and returns
// where to go on.
func (s *scanner) readString(i int) int {
	v := value{start: i}
	switch before := s.at(i - 1); {
	case before == '\\' || isAlnum(before) && s.text[i] != '\\' || s.text[i] == 'B' && before == s.at(i+1):
		return i + 1
	case s.text[i] == '\'' && s.bitString(&v):
		if !v.first && !v.is(names) {
			return v.end
		}
	case s.text[i] == '\\' && !s.bareEscapes(&v), s.text[i] != '\\' && !s.quotedEscapes(&v):
		return i + 1
	}
	if v.err == nil && s.has(v.end, "...") {
		v.err = s.cutShort(v.end)
	}
	s.values = append(s.values, new(v))
	return v.end
}

// isOpenString reports whether v is a string with escapes that its line does not close.
func (v *value) isOpenString() bool { return v.unclosed != 0 && v.groups == 0 && !v.base64 }

// glue adds the rest of such a string to its first line.
func (r *Reader) glue(l *line, quote byte) {
	for next := r.raw(0); next != nil && len(next.text) > 0 && len(l.raw) <= r.lines.maxLine; next = r.raw(0) {
		r.skip()
		from, more := len(l.raw), next.raw
		if l.at(0) == '>' && next.at(0) == '>' { // mail quoting
			more = more[next.start:]
		}
		if l.raw = append(l.raw, more...); closingQuote(l.raw, from, quote) >= 0 {
			break
		}
	}
	l.text = bytes.TrimRight(l.raw, blanks)
}

// bitString reads ASN.1's '0101'B.
func (s *scanner) bitString(v *value) bool {
	end := s.skip(v.start+1, "01 ")
	if !s.has(end, "'B") || isAlnum(s.at(end+2)) {
		return false
	}
	v.label, v.end, v.closed = s.labelBefore(v.start+1), end+2, true
	bits := without(s.text[v.start+1:end], " ")
	data := make([]byte, (len(bits)+7)/8)
	for n, c := range bits {
		data[n/8] |= (c - '0') << (7 - n%8)
	}
	v.text = inHex(data)
	return true
}

// bareEscapes reads \x00\x0c without quotes.
func (s *scanner) bareEscapes(v *value) bool {
	if !s.has(v.start, `\x`) {
		return false
	}
	for v.end = v.start; v.end < len(s.text) && !isBlank(s.text[v.end]) || s.has(v.end, ` \x`); {
		v.end++
	}
	text := s.text[v.start:v.end]
	n, last := bytes.Count(text, []byte(`\x`)), min(bytes.LastIndex(text, []byte(`\x`))+4, len(text))
	switch v.label = s.labelBefore(v.start); {
	case n == 1 && len(text) > 4 && len(text)%2 == 0 && allHex(text[2:]):
		v.text = text[2:] // PostgreSQL marks all digits with one \x
	case n == 1 && len(text) > 8 && nearHex(text[2:]):
		v.err = s.damage(v.start + 2)
	case last < len(text) && oneOf(text[last], ",;.") && len(without(text[:last], " ")) == 4*n:
		v.err = s.invalid(v.start+last, "%q may be punctuation or an octet; put the string in quotes", text[last])
	default:
		v.text, v.err = s.unescape(v.start, v.end, true)
	}
	return v.first || n >= 2
}

// quotedEscapes reads b"...", or another string with octets in escapes.
func (s *scanner) quotedEscapes(v *value) bool {
	from, isBytes := v.start+1, isLetter(s.text[v.start])
	if isBytes {
		from++
	}
	end := closingQuote(s.text, from, s.text[from-1])
	if end < 0 {
		end, v.unclosed = len(s.text), s.text[from-1]
	}
	body := s.text[from:end]
	escaped, _ := findEscapes(body)
	// binascii.hexlify prints hex in b'', which is read as in any other quotes.
	hexlified := len(body) >= 4 && allHex(body) || len(body) >= 16 && oneOff(body)
	if len(body) == 0 || !isBytes && !escaped || hexlified || bytes.Contains(body, []byte(`b'\x`)) {
		return false
	}
	v.end, v.label = min(end+1, len(s.text)), s.labelBefore(from)
	switch {
	case len(s.base64Word(from)) == len(body) && isBase64(body, true):
		v.text, v.base64 = body, true
	case !escaped && bytes.Contains(body, []byte(`\\x`)):
		v.err, v.end = s.invalid(v.start, "the backslashes are doubled; take the string out of the one around it"), len(s.text)
	case s.has(s.start, "$9") && v.mark == '=':
		v.err, v.end = s.invalid(v.start, "gdb leaves a last zero out of a string; use print/x or x/xb"), len(s.text)
	case v.unclosed == 0:
		v.text, v.err = s.unescape(from, end, false)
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

// unescape returns the octets of text[i:end] as hex digits. In a bare string, spaces only separate.
func (l *line) unescape(i, end int, bare bool) ([]byte, *Error) {
	var data []byte
	_, inUTF8 := findEscapes(l.text[i:end])
	for i < end {
		rest := l.text[i:min(i+len(`\U00000000`), end)]
		octal := span(rest[1:min(4, len(rest))], isOctal)
		char, wide, tail, err := strconv.UnquoteChar(string(rest), 0)
		size := len(rest) - len(tail)
		switch {
		case rest[0] >= utf8.RuneSelf && !inUTF8:
			return nil, l.invalid(i, `a character outside ASCII has no one value in octets; write it with \x`)
		case rest[0] != '\\':
			char, wide, size = rune(rest[0]), false, 1
		case octal == 1 || octal == 2:
			v, _ := strconv.ParseUint(string(rest[1:1+octal]), 8, 8) // two digits fit
			char, size = rune(v), 1+octal
		case len(rest) > 1 && oneOf(rest[1], `'"?e`):
			char, size = rune("'\"?\x1b"[strings.IndexByte(`'"?e`, rest[1])]), 2
		case err != nil || wide && !inUTF8:
			return nil, l.invalid(i, `this escape does not stand for one octet, as \x and two hex digits do`)
		}
		if i += size; wide {
			data = utf8.AppendRune(data, char)
		} else if rest[0] != ' ' || !bare {
			data = append(data, byte(char))
		}
	}
	return inHex(data), nil
}
