package hexdump

import (
	"bytes"
	"encoding/base64"
)

func isBase64Char(c byte) bool { return isAlnum(c) || c == '+' || c == '/' || c == '-' || c == '_' }

// base64Token returns the base64 characters from i on, with their padding.
func (l *line) base64Token(i int) []byte {
	end := i + span(l.text[i:], isBase64Char)
	return l.text[i:min(l.skip(end, "="), end+2)]
}

// isBase64 tells base64 from hex, sound or damaged, and from words and paths.
// expected says that the place suggests base64.
func isBase64(token []byte, expected bool) bool {
	body := bytes.TrimRight(token, "=")
	n, padded := len(body), len(body) < len(token)
	if n < 2 || padded && len(token)%4 != 0 && n < 16 {
		return false
	}
	if padded && (n < 16 || !allHex(body)) {
		_, ok := decodeBase64(token)
		return ok && count(body, isLower) < n && (expected || !isWordy(body)) || n >= 24 && !isWordy(body)
	}
	if short := n < 24; short && n%4 != 0 || n < 16 && !expected || bytes.Contains(body, []byte("0x0")) {
		return false
	}
	if n >= 24 && span(body, func(c byte) bool { return isUpper(c) || c >= '2' && c <= '7' }) == n && count(body, isDigit) > 0 {
		return false // base32
	}
	lower, upper, hex := count(body, isLower), count(body, isUpper), count(body, isHex)
	zeros := bytes.Contains(body, []byte("AA")) // a run of zero octets makes base64 look like hex
	return upper > 0 && (lower > 0 || zeros && hex < n-1) && count(body, isDigit)*5 < n*2 && (hex*8 <= n*7 || zeros && hex < n-1) &&
		count(body, isAlnum)*2 > n && !isWordy(body)
}

// isWordy reports whether much of a token is in runs of small letters with a
// vowel, or in parts set off by dashes, as a name is and random text is not.
func isWordy(token []byte) bool {
	inWords := 0
	for i := 0; i < len(token); i++ {
		n := span(token[i:], isLower)
		if n >= 3 && bytes.ContainsAny(token[i:i+n], "aeiouy") {
			inWords += n
		}
		i += n
	}
	dashes := bytes.Count(token, []byte("-")) + bytes.Count(token, []byte("_"))
	return inWords*5 >= len(token)*2 || dashes >= 2 && dashes*10 > len(token)
}

// decodeBase64 takes either alphabet, with or without padding.
func decodeBase64(text []byte) ([]byte, bool) {
	encoding := base64.RawStdEncoding
	if bytes.ContainsAny(text, "-_") {
		encoding = base64.RawURLEncoding
	}
	body := bytes.TrimRight(text, "=")
	data, err := encoding.Strict().AppendDecode(nil, body)
	return data, err == nil && len(data) > 0 && (len(body) == len(text) || len(text)%4 == 0)
}

// base64At reads base64 that fills its line or has a label.
func (l *line) base64At(i int, b label) (find, bool) {
	if i > l.start && isBase64Char(l.text[i-1]) || !b.alone && b.key == idKey {
		return find{}, false
	}
	token := l.base64Token(i)
	end := i + len(token)
	if end < len(l.text) && (!isDelimiter(l.text[end]) || l.text[end] == ':') {
		return find{}, false
	}
	padded := bytes.HasSuffix(token, []byte("="))
	if i == l.under.start && l.under.base64 && end == len(l.text) && len(token)%4 == 0 {
		return find{label: b, start: i, end: end, base64: token}, len(token) > 0
	}
	if !b.alone && b.mark == 0 && !b.quoted && !b.cell && (!padded || len(token) < 16) {
		return find{}, false
	}
	placed := b.key == dataKey || l.endsAt(end) && (b.alone || padded || b.named() || len(token) >= 32) || padded && b.quoted
	return find{label: b, start: i, end: end, base64: token}, placed && isBase64(token, b.key == dataKey)
}

// loneBase64 reads a first line that is too short to be told from a name, such as
// lGTA, and returns nil for any other.
func (l *line) loneBase64() *Message {
	text := l.text[l.start:]
	if l.number > 1 || len(text) == 0 || len(text)%4 != 0 || count(text, isLower) == 0 || count(text[1:], isUpper) == 0 || isWordy(text) {
		return nil
	}
	if data, ok := decodeBase64(text); ok {
		return &Message{Data: data, Line: l.number}
	}
	return nil
}
