package hexdump

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// closingQuote returns the first quote from i on that no backslash escapes, or -1.
func closingQuote(text []byte, i int, quote byte) int {
	for {
		n := bytes.IndexByte(text[i:], quote)
		if n < 0 {
			return -1
		}
		i += n
		if (i-len(bytes.TrimRight(text[:i], `\`)))%2 == 0 {
			return i
		}
		i++
	}
}

// escapedString reads b"..." or a string with \x escapes, in quotes or bare.
func (l *line) escapedString(i int) (f find, ok bool) {
	if before := l.at(i - 1); before == '\\' || isAlnum(before) && l.text[i] != '\\' ||
		l.text[i] == 'B' && before == l.at(i+1) {
		return f, false
	}
	f = find{start: i}
	from, end := i, 0
	if l.text[i] == '\\' {
		if !l.has(i, `\x`) {
			return f, false
		}
		for end = i; end < len(l.text) && !isBlank(l.text[end]) || l.has(end, ` \x`); {
			end++
		}
		f.end = end
		if f.label = l.labelBefore(i); !f.alone && bytes.Count(l.text[i:end], []byte(`\x`)) < 2 {
			return find{}, false
		}
		// PostgreSQL marks a whole string of digits with one \x.
		if digits := l.text[i+2 : end]; len(digits) > 2 && len(digits)%2 == 0 && allHex(digits) {
			f.data = appendOctets(nil, digits)
			return f, true
		}
	} else {
		isBytes := isLetter(l.text[i])
		if isBytes {
			from++
		}
		quote := l.text[from]
		from++
		if end = closingQuote(l.text, from, quote); end < 0 {
			end, f.unclosed = len(l.text), quote
		}
		f.end, f.label = min(end+1, len(l.text)), l.labelBefore(i)
		f.quoted = true
		body := l.text[from:end]
		switch {
		case len(body) == 0, bytes.Contains(body, []byte(`b'\x`)), !isBytes && !hasEscapes(body):
			return f, false
		case isBytes && len(body) >= 4 && (allHex(body) || len(body) >= 16 && oneOff(body)): // as binascii.hexlify prints
			return f, false
		case isBytes && len(l.base64Token(from)) == len(body) && isBase64(body, true): // as base64.b64encode prints
			f.base64 = body
			return f, true
		case isBytes && !hasEscapes(body) && bytes.Contains(body, []byte(`\\x`)):
			f.err, f.end = l.errorf(i, cellcodec.ErrInvalid, "the backslashes are doubled; take the string out of the one around it"), len(l.text)
			return f, true
		case l.matches(l.start, "$0") && l.has(l.skip(l.start+1, "0123456789"), " = "):
			f.err, f.end = l.errorf(i, cellcodec.ErrInvalid, "gdb leaves a last zero out of a string; use print/x or x/xb"), len(l.text)
			return f, true
		case f.unclosed != 0:
			f.err = l.errorf(i, cellcodec.ErrTruncated, "the string has no closing quote"+joinHint)
			return f, true
		}
	}
	f.data, f.err = l.unescape(from, end, !f.quoted || l.text[i] == '\\')
	if f.err == nil && l.has(f.end, "...") {
		f.err = l.errorf(f.end, cellcodec.ErrTruncated, "the string is cut short by an ellipsis")
	}
	return f, true
}

// hasEscapes reports whether a string holds an octet as \x or in octal.
func hasEscapes(body []byte) bool {
	for i := 0; i+1 < len(body); i++ {
		if body[i] == '\\' {
			if i++; body[i] == 'x' || span(body[i:min(i+3, len(body))], isOctal) == 3 {
				return true
			}
		}
	}
	return false
}

// escapesHighOctet reports whether a string has \x for what Latin-1 would print.
// Then it is a string of octets, as Go's %q prints one, and its other characters
// are in UTF-8.
func escapesHighOctet(body []byte) bool {
	for i := 0; i+3 < len(body); i++ {
		if body[i] == '\\' {
			if i++; body[i] == 'x' && isHex(body[i+1]) && nibble(body[i+1]) > 0xa {
				return utf8.Valid(body)
			}
		}
	}
	return false
}

func isOctal(c byte) bool { return c-'0' < 8 }

// unescape decodes text[i:end]. In a bare string, spaces only separate.
func (l *line) unescape(i, end int, bare bool) ([]byte, *Error) {
	const names, values = `abefnrtv\'"?`, "\a\b\x1b\f\n\r\t\v\\'\"?"
	var data []byte
	inUTF8 := escapesHighOctet(l.text[i:end])
	for i < end {
		rest := l.text[i+1 : end]
		switch c := l.text[i]; {
		case c >= utf8.RuneSelf && !inUTF8:
			return nil, l.errorf(i, cellcodec.ErrInvalid, `a character outside ASCII has no one value in octets; write it with \x`)
		case c != '\\':
			if i++; c != ' ' || !bare {
				data = append(data, c)
			}
		case len(rest) >= 3 && rest[0] == 'x' && allHex(rest[1:3]):
			data, i = appendOctets(data, rest[1:3]), i+4
		case len(rest) > 0 && rest[0] == 'x':
			return nil, l.errorf(i, cellcodec.ErrInvalid, `\x needs two hex digits`)
		case len(rest) > 0 && isOctal(rest[0]):
			digits, v := rest[:span(rest[:min(3, len(rest))], isOctal)], 0
			for _, c := range digits {
				v = v*8 + int(c-'0')
			}
			if v > 0xff {
				return nil, l.errorf(i, cellcodec.ErrRange, `\%s is not an octet`, digits)
			}
			data, i = append(data, byte(v)), i+1+len(digits)
		case len(rest) > 0 && oneOf(rest[0], names):
			data, i = append(data, values[bytes.IndexByte([]byte(names), rest[0])]), i+2
		default:
			char, _, tail, err := strconv.UnquoteChar(string(l.text[i:min(i+len(`\U00000000`), end)]), 0)
			if err != nil || !inUTF8 {
				return nil, l.errorf(i, cellcodec.ErrInvalid, "this escape does not stand for one octet")
			}
			data, i = utf8.AppendRune(data, char), min(i+len(`\U00000000`), end)-len(tail)
		}
	}
	return data, nil
}
