package hexdump

import (
	"bytes"
	"encoding/hex"
	"strconv"
)

// read gives a line to the first layout that accounts for it. A layout takes the
// further lines that belong to it.
func (r *Reader) read(l *line) {
	for _, layout := range [...]func(*Reader, *line) bool{
		(*Reader).readDissection, // Wireshark's tree, up to a blank line
		(*Reader).readHeading,    // 00 01 02 ... above rows
		(*Reader).readRows,       // prefix, offset, octets, text column
		(*Reader).readValues,     // a value alone on its line, or values in prose
	} {
		if layout(r, l) {
			return
		}
	}
	r.readTitle(l)
}

// readPlain is the fast path: a line of octets and nothing else, with no doubt.
func (r *Reader) readPlain(text []byte) bool {
	if r.opts.Join || len(text) < 2 || isName(text) || bytes.HasPrefix(text, []byte("00 01 02 03 04 ")) {
		return false
	}
	data, err := r.plain[:0], error(nil)
	if len(text) > 2 && text[2] == ' ' {
		for rest := text; len(rest) > 0; rest = rest[min(3, len(rest)):] {
			if len(rest) < 2 || !isHex(rest[0]) || !isHex(rest[1]) || len(rest) > 2 && rest[2] != ' ' || string(rest) == "dB" {
				return false
			}
			data = append(data, nibble(rest[0])<<4|nibble(rest[1]))
		}
	} else if data, err = hex.AppendDecode(data, text); err != nil || mayBeBits(text) {
		return false
	}
	m := Message{Data: data, Line: r.lines.number, Wrapped: r.above.wraps(r.lines.number, len(text))}
	r.plain, r.opened, r.above = data, false, above{line: m.Line, width: len(text)}
	r.deliver(m, nil)
	return true
}

func (l *line) isDissection() bool {
	return l.has(l.start, "Frame ") && bytes.Contains(l.text, []byte(" bytes on wire "))
}

func (r *Reader) readDissection(l *line) bool {
	if !l.isDissection() {
		return false
	}
	for l != nil && !l.isEmpty() {
		l = r.next()
	}
	r.frames = 0
	return true
}

// readHeading passes over a line that counts columns, if a dump starts below it.
func (r *Reader) readHeading(l *line) bool {
	const reach = 4 // for blank lines and rules
	if !l.isRuler() {
		return false
	}
	for n := 0; n < reach && r.raw(n) != nil; n++ {
		if row := r.raw(n).firstRow(); row != nil && !row.stray {
			return true
		} else if finds, _ := r.raw(n).scan(r.opts.MaxSize); len(finds) > 0 {
			break
		}
	}
	return false
}

// isRuler reports whether the line counts from 0 as a dump's column heading does.
func (l *line) isRuler() bool {
	n := 0
	for word := range bytes.FieldsFuncSeq(l.text[:min(len(l.text), maxPrefix)], func(c rune) bool { return isDelimiter(byte(c)) }) {
		word = bytes.TrimPrefix(word, []byte("+"))
		switch v, err := strconv.ParseUint(string(word), 16, 8); {
		case len(word) <= 2 && err == nil && (int(v) == n || v == 0 && n < 8):
			n = int(v) + 1
		case n < 8:
			n = 0
		case len(word) <= 2:
			return false
		}
	}
	return n == 8 || n == 16 || n == 32
}

// readTitle notes what a line with no message says about those below it.
func (r *Reader) readTitle(l *line) {
	ends := func(suffix string) bool { return bytes.HasSuffix(l.text, []byte(suffix)) }
	switch source := ends(" bytes):") || ends(" byte):"); {
	case source && (l.has(l.start, "Frame (") || l.has(l.start, "Packet (")):
		r.frames = 1
	case source && r.frames > 0:
		r.frames++
	default:
		r.frames = 0
	}
	r.opened = opensValue(l.text) || r.opened && l.isEmpty()
}

// skipDecoding passes over the decoding in braces that a log prints directly
// under a dump, and reports whether l starts one.
func (r *Reader) skipDecoding(l *line) bool {
	if r.lastRow == 0 || l.number != r.lastRow+1 || !bytes.HasSuffix(l.text[l.start:], []byte(" {")) || bytes.Contains(l.text, []byte("=")) {
		return false
	}
	for depth := 1; depth > 0; r.skip() {
		if l = r.peek(); l == nil || l.start == len(l.text) || l.firstRow() != nil {
			break
		}
		depth += bytes.Count(l.text, []byte("{")) - bytes.Count(l.text, []byte("}"))
	}
	return true
}
