package syntax

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec/internal/codec/textin"
)

// windows1252 has the characters of the octets 0x80 to 0x9f. The others are their
// own code points.
const windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ"

// decode returns a file's text as UTF-8 whose lines end with a line feed. An octet
// that is not part of UTF-8 or UTF-16 is taken as Windows-1252.
func decode(src string) string {
	raw, _ := io.ReadAll(textin.NewReader(strings.NewReader(src))) // a string cannot fail
	high := []rune(windows1252)
	// Beside other line ends, U+0085 is an ellipsis that was converted wrongly.
	endsWithNEL := !strings.ContainsAny(src, "\r\n")
	var out strings.Builder
	out.Grow(len(raw))
	for afterCR := false; len(raw) > 0; {
		c, n := utf8.DecodeRune(raw)
		if c == utf8.RuneError && n == 1 {
			if c = rune(raw[0]); c < 0xa0 {
				c = high[c-0x80]
			}
		}
		switch {
		case c == '\n' && afterCR:
		case c == '\r' || c == '\u2028' || c == '\u2029' || c == '\u0085' && endsWithNEL:
			out.WriteByte('\n')
		default:
			out.WriteRune(c)
		}
		raw, afterCR = raw[n:], c == '\r'
	}
	return out.String()
}

// marked returns what a specification has between its lines "-- ASN1START" and
// "-- ASN1STOP", on the same lines as before. An example is not part of it, because
// 3GPP starts that with "-- /example/ ASN1START".
func marked(text string) string {
	var out strings.Builder
	inside := false
	for text != "" {
		end := strings.IndexAny(text, newlines) + 1
		if end == 0 {
			end = len(text)
		}
		line := text[:end]
		text = text[end:]
		if tag, ok := strings.CutPrefix(strings.TrimLeftFunc(line, isSpace), "--"); ok {
			switch strings.TrimFunc(tag, func(c rune) bool { return c == '-' || isSpace(c) }) {
			case "ASN1START":
				inside = true
			case "ASN1STOP":
				inside = false
			}
		}
		if inside {
			out.WriteString(line)
		} else if line[end-1] == '\n' {
			out.WriteByte('\n')
		}
	}
	return out.String()
}
