package command

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/jsonin"
	"github.com/cellcodec/cellcodec/internal/codec/textin"
)

// maxJSON is the longest JSON value, in octets.
const maxJSON = 64 << 20

// chunk is the least room that a read is given.
const chunk = 32 << 10

// jsonReader splits text into JSON values. They may stand one a line, spread over
// lines, or in an array, and comments and code fences may stand between them.
type jsonReader struct {
	src   io.Reader
	err   error  // of src
	store []byte // holds text
	text  []byte // read and not yet used
	at    place  // of text[0]
	array *place // where the array that is open began
	lists bool   // a value is itself an array, so an array does not hold values
}

func newJSONReader(name string, r io.Reader) *jsonReader {
	return &jsonReader{src: textin.NewJSONReader(r), at: place{file: name, line: 1, column: 1}}
}

// next returns a value, valid until the next call, or an error, and where that
// is. It goes on after a syntax error, and returns io.EOF at the end.
func (j *jsonReader) next() ([]byte, place, error) {
	for j.has(1) {
		switch c := j.text[0]; {
		case c == '[' && j.array == nil && !j.lists:
			j.array = new(j.at)
		case c == ']' && j.array != nil:
			j.array = nil
		case c == '#' || c == '`' || c == '/' && j.has(2) && j.text[1] == '/':
			j.skipLine()
			continue
		case c > ' ' && c != ',':
			return j.value()
		}
		j.use(1)
	}
	at, err := j.at, j.err
	if j.err = io.EOF; j.array != nil && errors.Is(err, io.EOF) {
		at, err = *j.array, errors.New("the JSON array has no end")
	}
	j.array = nil
	return nil, at, err
}

func (j *jsonReader) value() ([]byte, place, error) {
	start := j.at
	end, fault := j.scan()
	if fault == nil {
		value := j.text[:end]
		j.use(end)
		start.column = 0
		return value, start, nil
	}
	at, noEnd := start, errors.Is(fault, cellcodec.ErrTruncated)
	if errors.Is(fault, cellcodec.ErrInvalid) {
		at.advance(j.text[:end])
		noEnd = at.line != start.line && j.lineStart(bytes.LastIndexByte(j.text[:end], '\n'), start.column) == '{'
	}
	if noEnd {
		at, fault.Detail = start, "not JSON: the value that starts here has no end"
	}
	j.resume(end, start.column)
	return nil, at, errors.New(fault.Detail)
}

// scan reads until text holds a whole value or a fault, and returns where that ends.
// It goes over a long value again only when the text has doubled, or its brackets close.
func (j *jsonReader) scan() (end int, fault *cellcodec.Error) {
	const short, longestEscape = 64 << 10, 12
	for open := (brackets{}); ; {
		in := jsonin.New(j.text)
		isNumber := in.Peek() == jsonin.Number
		in.Skip()
		end, fault = in.Offset(), in.Err()
		rest, scanned := j.text[end:], len(j.text)
		mayGoOn := fault != nil && len(rest) <= longestEscape && !bytes.ContainsAny(rest, "\r\n") || isNumber && len(rest) == 0
		if end > maxJSON {
			return end, &cellcodec.Error{Kind: cellcodec.ErrLimit, Detail: fmt.Sprintf("the value is longer than %d octets", maxJSON)}
		}
		if !mayGoOn || !j.has(scanned+1) {
			return end, fault
		}
		for scanned > short && len(j.text) < min(2*scanned, maxJSON+chunk) && !open.closeIn(j.text) && j.has(len(j.text)+1) {
		}
	}
}

// brackets follows the nesting of a growing text, looking at each octet once.
type brackets struct {
	seen, depth int
	quoted      bool
}

// closeIn reports whether the first value of text ends in what is new since the last call.
func (b *brackets) closeIn(text []byte) bool {
	for b.seen < len(text) {
		c := text[b.seen]
		switch b.seen++; {
		case c == '"':
			b.quoted = !b.quoted
		case b.quoted && c == '\\':
			b.seen++
			continue
		case b.quoted:
			continue
		case c == '{' || c == '[':
			b.depth++
		case c == '}' || c == ']':
			b.depth--
		default:
			continue
		}
		if b.depth == 0 && !b.quoted {
			return true
		}
	}
	return false
}

// resume finds where to go on after a fault at text[bad]: at a line that starts a
// value no deeper than the bad one. The last such line before the fault comes
// first, as a value that was cut short swallows the one after it.
func (j *jsonReader) resume(bad, column int) {
	for i := bad - 2; i >= 0; i-- {
		if j.lineStart(i, column) == '{' && len(bytes.TrimSpace(j.text[i:bad])) > 0 {
			j.use(i + 1)
			return
		}
	}
	inArray := j.array
	for j.array = nil; j.has(1) && strings.IndexByte(" \r\n}]\"", j.lineStart(0, column)) >= 0; {
		j.use(1)
		j.skipLine()
	}
	if j.has(1) {
		j.array = inArray // else its end has been passed over
	}
}

// lineStart returns the first character of the line after text[i], if a line ends
// there and the next is indented to no more than column. Otherwise it returns a space.
func (j *jsonReader) lineStart(i, column int) byte {
	if i < 0 || j.text[i] != '\n' {
		return ' '
	}
	for end := i + column; i < end && j.has(i+2); i++ {
		if c := j.text[i+1]; c != ' ' && c != '\t' {
			return c
		}
	}
	return ' '
}

// skipLine moves to the end of the line.
func (j *jsonReader) skipLine() {
	for j.has(1) {
		if i := bytes.IndexAny(j.text, "\r\n"); i >= 0 {
			j.use(i)
			return
		}
		j.use(len(j.text))
	}
}

// has reads until text has n octets, and reports whether it could.
func (j *jsonReader) has(n int) bool {
	for len(j.text) < n && j.err == nil {
		if cap(j.text)-len(j.text) < chunk {
			j.makeRoom()
		}
		var got int
		got, j.err = j.src.Read(j.text[len(j.text):cap(j.text)])
		j.text = j.text[:len(j.text)+got]
	}
	return len(j.text) >= n
}

// makeRoom moves text to the start of a store that has room after it. A long text gets
// the largest store at once, as doubling would leave as much again behind as garbage.
// The system gives it pages only as they are filled.
func (j *jsonReader) makeRoom() {
	size := 2 * (len(j.text) + chunk)
	if size > maxJSON/3 {
		size = max(maxJSON+maxJSON/8, len(j.text)+2*chunk)
	}
	if cap(j.store) < size {
		j.store = make([]byte, 0, size)
	}
	j.text = append(j.store[:0], j.text...)
}

func (j *jsonReader) use(n int) {
	j.at.advance(j.text[:n])
	j.text = j.text[n:]
}

// advance moves p past text.
func (p *place) advance(text []byte) {
	for _, c := range text {
		if c == '\n' {
			p.line, p.column = p.line+1, 1
		} else if c&0xc0 != 0x80 { // not the rest of a character
			p.column++
		}
	}
}
