// Package textin undoes what editors, shells and mail programs do to text:
// byte-order marks, UTF-16, and typographic spaces and quotes.
//
// Its readers pass on what they have as soon as they have it, so they suit pipes.
package textin

import (
	"bytes"
	"encoding/binary"
	"io"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// NewReader returns r as UTF-8 with no leading byte-order mark. UTF-16 is
// recognized by its mark or, without one, by a first character that is ASCII.
// Anything else passes unchanged.
func NewReader(r io.Reader) io.Reader {
	return &converter{src: r, convert: new(decoder).convert}
}

// NewJSONReader is [NewReader] for JSON. Outside strings it also turns
// typographic spaces and invisible characters into plain spaces.
func NewJSONReader(r io.Reader) io.Reader {
	return &converter{src: NewReader(r), convert: new(jsonSpaces).convert}
}

// Clean rewrites a line in place. Typographic spaces, quotes, dashes, bars and the
// ellipsis become ASCII, and invisible characters go. A lone 0xA0 is taken for
// the non-breaking space of the 8-bit code pages.
func Clean(line []byte) []byte {
	out := line[:0]
	for i := 0; i < len(line); {
		if line[i] < utf8.RuneSelf {
			out = append(out, line[i])
			i++
			continue
		}
		r, size := utf8.DecodeRune(line[i:])
		switch {
		case unicode.IsSpace(r) || line[i] == 0xa0:
			out = append(out, ' ')
		case invisible(r):
		case r == '‘' || r == '’':
			out = append(out, '\'')
		case r == '“' || r == '”':
			out = append(out, '"')
		case r >= '\u2010' && r <= '\u2015' || r == '\u2212':
			out = append(out, '-')
		case r == '│' || r == '┊':
			out = append(out, '|')
		case r == '…':
			out = append(out, "..."...)
		default:
			out = append(out, line[i:i+size]...)
		}
		i += size
	}
	return out
}

// invisible reports whether r is a byte-order mark, a zero-width character or a
// direction mark.
func invisible(r rune) bool {
	return r == '\ufeff' || r == '\u2060' || r >= '\u200b' && r <= '\u200f' || r >= '\u202a' && r <= '\u202e'
}

// converter is a reader that passes its source through a function.
type converter struct {
	src io.Reader
	// convert appends the conversion of a prefix of in to out, and returns the
	// prefix's length. It leaves at most a few octets, and none at the end.
	convert func(out, in []byte, end bool) ([]byte, int)
	in, out []byte
	sent    int // how much of out has been read
	err     error
}

func (c *converter) Read(p []byte) (int, error) {
	for c.sent == len(c.out) {
		if c.err != nil {
			return 0, c.err
		}
		if c.in == nil {
			c.in = make([]byte, 0, 16<<10)
		}
		var n int
		n, c.err = c.src.Read(c.in[len(c.in):cap(c.in)])
		if n == 0 && c.err == nil {
			return 0, nil
		}
		c.in = c.in[:len(c.in)+n]
		c.out, n = c.convert(c.out[:0], c.in, c.err != nil)
		c.in, c.sent = append(c.in[:0], c.in[n:]...), 0
	}
	n := copy(p, c.out[c.sent:])
	c.sent += n
	return n, nil
}

// decoder finds the encoding from the first octets and converts to UTF-8.
type decoder struct {
	known bool
	order binary.ByteOrder // nil unless the text is UTF-16
}

func (d *decoder) convert(out, in []byte, end bool) ([]byte, int) {
	i := 0
	if !d.known {
		if !end && (len(in) < 2 || len(in) < 3 && in[0] == 0xef) {
			return out, 0
		}
		d.known = true
		d.order, i = detect(in)
	}
	if d.order == nil {
		return append(out, in[i:]...), len(in)
	}
	for ; i+2 <= len(in); i += 2 {
		r := rune(d.order.Uint16(in[i:]))
		if utf16.IsSurrogate(r) {
			if i+4 <= len(in) {
				if r = utf16.DecodeRune(r, rune(d.order.Uint16(in[i+2:]))); r != utf8.RuneError {
					i += 2
				}
			} else if !end {
				break
			}
		}
		out = utf8.AppendRune(out, r)
	}
	if end && i < len(in) {
		return utf8.AppendRune(out, utf8.RuneError), len(in)
	}
	return out, i
}

// detect returns the byte order of UTF-16 text, and the length of the mark.
func detect(in []byte) (order binary.ByteOrder, mark int) {
	switch {
	case bytes.HasPrefix(in, []byte("\ufeff")):
		return nil, 3
	case len(in) < 2:
	case in[0] == 0xff && in[1] == 0xfe:
		return binary.LittleEndian, 2
	case in[0] == 0xfe && in[1] == 0xff:
		return binary.BigEndian, 2
	case isText(in[0]) && in[1] == 0:
		return binary.LittleEndian, 0
	case in[0] == 0 && isText(in[1]):
		return binary.BigEndian, 0
	}
	return nil, 0
}

func isText(c byte) bool { return c >= ' ' && c <= '~' || c == '\t' || c == '\n' || c == '\r' }

// jsonSpaces follows JSON's strings, to replace odd spaces only outside them.
type jsonSpaces struct{ quoted, escaped bool }

func (j *jsonSpaces) convert(out, in []byte, end bool) ([]byte, int) {
	copied := 0
	for i := 0; i < len(in); i++ {
		switch c := in[i]; {
		case j.escaped:
			j.escaped = false
		case c == '"':
			j.quoted = !j.quoted
		case j.quoted:
			j.escaped = c == '\\'
		case c >= utf8.RuneSelf:
			if !end && !utf8.FullRune(in[i:]) {
				return append(out, in[copied:i]...), i
			}
			r, size := utf8.DecodeRune(in[i:])
			if unicode.IsSpace(r) || invisible(r) || c == 0xa0 {
				out = append(append(out, in[copied:i]...), ' ')
				copied = i + size
			}
			i += size - 1
		}
	}
	return append(out, in[copied:]...), len(in)
}
