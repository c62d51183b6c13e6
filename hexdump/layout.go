package hexdump

import (
	"bytes"
	"encoding/hex"
	"slices"
)

// read gives a line to the first layout that accounts for it. A layout takes the
// further lines that belong to it.
func (r *Reader) read(l *line) {
	for _, layout := range [...]func(*Reader, *line) bool{
		(*Reader).readDissection, // Wireshark's tree, up to a blank line
		(*Reader).readRows,       // prefix, offset, octets, text column
		(*Reader).readHeading,    // 00 01 02 ... above rows
		(*Reader).readTableRow,   // cells under a heading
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
	for l = r.peek(); l != nil && !l.isEmpty(); l = r.peek() {
		r.skip()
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
		if row := r.raw(n).firstRow(); row != nil && row.kind != stray {
			return true
		}
	}
	return false
}

// isRuler reports whether the line counts from 0 as a dump's column heading does.
func (l *line) isRuler() bool {
	text := bytes.ToLower(without(l.text[:min(len(l.text), maxPrefix)], " \t|+-:"))
	for _, count := range [...]string{"000102030405060708090a0b0c0d0e0f", "0123456789abcdef"} {
		if _, rest, ok := bytes.Cut(text, []byte(count)); ok && !bytes.HasPrefix(rest, []byte("1")) || bytes.HasSuffix(text, []byte(count[:len(count)/2])) {
			return bytes.Count(l.text, []byte(" ")) >= 7
		}
	}
	return false
}

// readTitle notes what a line with no message says about those below it.
func (r *Reader) readTitle(l *line) {
	switch source := l.endsWith(" bytes):") || l.endsWith(" byte):"); {
	case source && (l.has(l.start, "Frame (") || l.has(l.start, "Packet (")):
		r.frames = 1
	case source && r.frames > 0:
		r.frames++
	default:
		r.frames = 0
	}
	r.opened = opensValue(l.text) || r.opened && l.isEmpty()
	r.noteHeading(l)
}

// table is what a heading such as "n,hex,note" says of the lines below it.
type table struct {
	sep           []byte
	cells, column int // column holds the messages
}

func (r *Reader) noteHeading(l *line) {
	namesData := func(cell []byte) bool { return meaningOf(bytes.Trim(cell, " \"*`>"))&insists != 0 }
	if at := bytes.IndexAny(l.text, "|\t;,"); at >= 0 {
		cells := bytes.Split(l.text, l.text[at:at+1])
		if i := slices.IndexFunc(cells, namesData); i >= 0 && !slices.ContainsFunc(cells[i+1:], namesData) {
			r.table = table{l.text[at : at+1], len(cells), i}
		}
	}
}

// readTableRow reads the cell that the table's heading names, as if it stood alone.
func (r *Reader) readTableRow(l *line) bool {
	t := r.table
	if t.cells == 0 || bytes.Count(l.text, t.sep) != t.cells-1 {
		return false
	}
	cells, cell := bytes.Split(l.text, t.sep), *l
	from := t.column + len(bytes.Join(cells[:t.column], nil))
	cell.text = l.text[:from+len(bytes.TrimRight(cells[t.column], blanks))]
	cell.start = cell.skip(from, " \t>")
	return cell.isEmpty() || len(cell.text) >= cell.start+4 && r.readValues(&cell)
}

// readDecoding passes over the decoding in braces that a log prints directly
// under a dump, and reports whether l starts one.
func (r *Reader) readDecoding(l *line) bool {
	if r.lastRow == 0 || l.number != r.lastRow+1 || !l.endsWith(" {") || l.at(l.start) == '{' || bytes.Contains(l.text, []byte("=")) {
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
