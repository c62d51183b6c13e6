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
	if n < 2 || padded && len(word)%4 != 0 && n < 16 {
		return false
	}
	if padded && (n < 16 || !allHex(body)) {
		return decodeBase64(word) != nil && count(body, isLower) < n && (expected || !isWordy(body)) || n >= 24 && !isWordy(body)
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

// base64At completes f if base64 starts there that fills its line or has a label.
func (l *line) base64At(f *find) bool {
	if f.start > l.start && isBase64Char(l.text[f.start-1]) || !f.alone && f.is(secret) {
		return false
	}
	word := l.base64Word(f.start)
	end, padded := f.start+len(word), bytes.HasSuffix(word, []byte("="))
	below := l.above.base64 && f.start == l.above.start && end == len(l.text)
	switch {
	case end < len(l.text) && (!isDelimiter(l.text[end]) || l.text[end] == ':'):
	case !f.alone && f.mark == 0 && !f.quoted && f.cell == 0 && !below && (!padded || len(word) < 16):
	case below && (!f.alone && len(word)%4 == 0 || end == l.above.width && !allHex(word)),
		(f.is(insists) || padded && f.quoted || (f.alone || padded || f.is(names) || len(word) >= 32) && l.endsAt(end)) && isBase64(word, below || f.is(insists)):
		f.end, f.text, f.base64 = end, word, true
	}
	return f.base64
}

// isLoneBase64 reports whether a text such as lGTA, which is too short to be told
// from a name, is base64 if nothing else comes.
func isLoneBase64(text []byte) bool {
	return len(text)%4 == 0 && count(text, isLower) > 0 && count(text[1:], isUpper) > 0 && !isWordy(text) && decodeBase64(text) != nil
}
