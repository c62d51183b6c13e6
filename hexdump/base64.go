package hexdump

import (
	"bytes"
	"encoding/base64"
)

func isBase64Char(c byte) bool { return isAlnum(c) || c == '+' || c == '/' || c == '-' || c == '_' }

// base64Word returns the base64 characters from i on, with their padding.
func (l *line) base64Word(i int) []byte {
	end := i + span(l.text[i:], isBase64Char)
	return l.text[i:min(l.skip(end, "="), end+2)]
}

// isBase64 tells base64 from hex, sound or damaged, and from words and paths.
// expected says that the place suggests base64.
func isBase64(word []byte, expected bool) bool {
	body := bytes.TrimRight(word, "=")
	n, padded := len(body), len(body) < len(word)
	if padded {
		return decodeBase64(word) != nil && count(body, isLower) < n && (expected || !isWordy(body)) || n >= 24 && !allHex(body) && !isWordy(body)
	}
	if n < 24 && n%4 != 0 || n < 16 && !expected {
		return false
	}
	// A run of zero octets makes base64 look like hex, or lack small letters.
	hex := count(body, isHex)
	mixed := count(body, isLower) > 0 && hex*8 <= n*7 || bytes.Contains(body, []byte("AA")) && hex < n-1
	return mixed && count(body, isUpper) > 0 && count(body, isDigit)*5 < n*2 && !isWordy(body)
}

// isWordy reports whether much of a word is in runs of small letters with a
// vowel, or in parts set off by dashes, as a name is and random text is not.
func isWordy(word []byte) bool {
	inWords := 0
	for i := 0; i < len(word); i++ {
		n := span(word[i:], isLower)
		if n >= 3 && bytes.ContainsAny(word[i:i+n], "aeiouy") {
			inWords += n
		}
		i += n
	}
	dashes := bytes.Count(word, []byte("-")) + bytes.Count(word, []byte("_"))
	return inWords*5 >= len(word)*2 || dashes >= 2 && dashes*10 > len(word)
}

// decodeBase64 takes either alphabet, with or without padding. It returns nil for
// anything else.
func decodeBase64(text []byte) []byte {
	encoding := base64.RawStdEncoding
	if bytes.ContainsAny(text, "-_") {
		encoding = base64.RawURLEncoding
	}
	body := bytes.TrimRight(text, "=")
	if data, err := encoding.Strict().AppendDecode(nil, body); err == nil && (len(body) == len(text) || len(text)%4 == 0) {
		return data
	}
	return nil
}

// readBase64 completes v if base64 starts there that fills its line or has a label.
func (s *scanner) readBase64(v *value) bool {
	if v.start > s.start && isBase64Char(s.text[v.start-1]) || v.is(identifies) {
		return false
	}
	word := s.base64Word(v.start)
	end, padded := v.start+len(word), bytes.HasSuffix(word, []byte("="))
	setOff := v.first || v.mark != 0 || v.quoted || v.cell != 0 || padded && len(word) >= 16
	expected := v.is(insists) || padded && v.quoted || s.endsAt(end) && (v.first || padded || v.is(names) || len(word) >= 32)
	switch {
	case end < len(s.text) && (!isDelimiter(s.text[end]) || s.text[end] == ':'):
	case s.above.base64 && v.start == s.above.start && end == len(s.text):
		v.base64 = !v.first && len(word)%4 == 0 || end == s.above.width && !allHex(word) || isBase64(word, true)
	default:
		v.base64 = setOff && expected && isBase64(word, v.is(insists))
	}
	if v.base64 {
		v.end, v.text = end, word
	}
	return v.base64
}

// readLoneBase64 reads a text such as lGTA, which is too short to be told from a
// name unless nothing else comes.
func (r *Reader) readLoneBase64(l *line) bool {
	text := l.text[l.start:]
	if l.number > 1 || !isBase64(text, true) || decodeBase64(text) == nil {
		return false
	}
	for ; r.peek() != nil; r.skip() {
		if !r.peek().isEmpty() {
			return false
		}
	}
	r.deliver(Message{Data: decodeBase64(text), Line: l.number}, nil)
	return true
}
