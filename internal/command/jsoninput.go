package command

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/textin"
)

// maxJSON is the longest JSON value, in octets.
const maxJSON = 64 << 20

// jsonReader splits text into JSON values. They may stand one a line, spread over
// lines, or in an array, and comments and code fences may stand between them.
type jsonReader struct {
	src   io.Reader
	err   error  // of src
	store []byte // holds text
	text  []byte // read and not yet used
	at    place  // of text[0]
	array *place // where the array that is open began
}

func newJSONReader(name string, r io.Reader) *jsonReader {
	return &jsonReader{src: textin.NewJSONReader(r), at: place{file: name, line: 1, column: 1}}
}

// next returns a value, valid until the next call, or an error, and where that
// is. It goes on after a syntax error, and returns io.EOF at the end.
func (j *jsonReader) next() ([]byte, place, error) {
	for j.has(1) {
		switch c := j.text[0]; {
		case c == '[' && j.array == nil:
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
	start, ahead := j.at, &lookahead{json: j}
	var value json.RawMessage
	err := json.NewDecoder(ahead).Decode(&value)
	if err == nil {
		j.use(len(value))
		start.column = 0
		return value, start, nil
	}
	at, bad := start, ahead.given
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		bad = max(int(e.Offset)-1, 0)
		if at.advance(j.text[:bad]); at.line != start.line && j.lineStart(bytes.LastIndexByte(j.text[:bad], '\n'), start.column) == '{' {
			at, err = start, io.ErrUnexpectedEOF
		}
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the value that starts here has no end")
	}
	j.resume(bad, start.column)
	return nil, at, fmt.Errorf("not JSON: %w", err)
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
	const chunk = 32 << 10
	for len(j.text) < n && j.err == nil {
		if cap(j.text)-len(j.text) < chunk {
			j.store = slices.Grow(append(j.store[:0], j.text...), len(j.text)+2*chunk)
			j.text = j.store
		}
		var got int
		got, j.err = j.src.Read(j.text[len(j.text):cap(j.text)])
		j.text = j.text[:len(j.text)+got]
	}
	return len(j.text) >= n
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

// lookahead reads a jsonReader's text without using it up.
type lookahead struct {
	json  *jsonReader
	given int
}

func (l *lookahead) Read(p []byte) (int, error) {
	if l.given > maxJSON {
		return 0, fmt.Errorf("the value is longer than %d octets", maxJSON)
	}
	if !l.json.has(l.given + 1) {
		return 0, io.EOF
	}
	n := copy(p, l.json.text[l.given:])
	l.given += n
	return n, nil
}
