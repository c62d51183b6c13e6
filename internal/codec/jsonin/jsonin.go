// Package jsonin reads strict JSON (RFC 8259) one value at a time, for readers that
// know what they expect. It builds nothing, so wrong text costs no memory and is
// refused at its first fault.
package jsonin

import (
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// MaxDepth is how deep arrays and objects may nest.
const MaxDepth = 10000

// MaxText is the longest string, as it is written. That leaves room for the longest
// message with an escape for each octet.
const MaxText = 8 * cellcodec.DefaultMaxSize

// Kind is the class of a value.
type Kind uint8

// The kinds. Invalid is what [Reader.Peek] gives after a fault.
const (
	Invalid Kind = iota
	Null
	Bool
	Number
	String
	Array
	Object
)

func (k Kind) String() string {
	return [...]string{"nothing", "null", "true or false", "a number", "a string", "an array", "an object"}[k]
}

// Reader reads one JSON value. The first fault sticks: every later call gives a
// zero result. A copy of a Reader is a bookmark.
type Reader struct {
	text       []byte
	pos, depth int
	opened     bool // the last thing read was a bracket that opens
	err        *cellcodec.Error
}

// New returns a Reader at the start of text.
func New(text []byte) Reader { return Reader{text: text} }

// Err returns the first fault, which has no package or path yet, or nil.
func (r *Reader) Err() *cellcodec.Error { return r.err }

// Offset returns how much of the text has been read, which after a fault in its
// syntax is the place of that.
func (r *Reader) Offset() int { return r.pos }

// Failf records a fault that the caller has found, unless there is one already.
func (r *Reader) Failf(kind error, format string, args ...any) {
	if r.err == nil {
		r.err = &cellcodec.Error{Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
	}
}

func (r *Reader) unexpected(want string) {
	if r.pos >= len(r.text) {
		r.Failf(cellcodec.ErrTruncated, "not JSON: the text ends early")
		return
	}
	c, _ := utf8.DecodeRune(r.text[r.pos:])
	r.Failf(cellcodec.ErrInvalid, "not JSON: want %s at offset %d, have %q", want, r.pos, c)
}

// next skips white space and returns the next octet, or 0 at the end or after a fault.
func (r *Reader) next() byte {
	for ; r.err == nil && r.pos < len(r.text); r.pos++ {
		if c := r.text[r.pos]; c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			return c
		}
	}
	return 0
}

// accept passes over the octet at hand if it is c.
func (r *Reader) accept(c byte) bool {
	ok := r.err == nil && r.pos < len(r.text) && r.text[r.pos] == c
	if ok {
		r.pos++
	}
	return ok
}

// Peek returns the kind of the next value.
func (r *Reader) Peek() Kind {
	switch c := r.next(); {
	case c == '"':
		return String
	case c == '{':
		return Object
	case c == '[':
		return Array
	case c == '-' || c-'0' <= 9:
		return Number
	case c == 't' || c == 'f':
		return Bool
	case c == 'n':
		return Null
	}
	r.unexpected("a value")
	return Invalid
}

func (r *Reader) is(want Kind) bool {
	if got := r.Peek(); got != want {
		r.Failf(cellcodec.ErrInvalid, "want %s, got %s", want, got)
	}
	r.opened = false
	return r.err == nil
}

func (r *Reader) word(word string) {
	for i := 0; i < len(word) && r.err == nil; i++ {
		if !r.accept(word[i]) {
			r.unexpected(word)
		}
	}
}

// Null reads null.
func (r *Reader) Null() {
	if r.is(Null) {
		r.word("null")
	}
}

// Bool reads true or false.
func (r *Reader) Bool() bool {
	v := r.is(Bool) && r.text[r.pos] == 't'
	r.word(strconv.FormatBool(v))
	return v
}

// Number reads a number, and returns it as it is written.
func (r *Reader) Number() []byte {
	if !r.is(Number) {
		return nil
	}
	start := r.pos
	if r.accept('-'); !r.accept('0') {
		r.digits()
	}
	if r.accept('.') {
		r.digits()
	}
	if r.accept('e') || r.accept('E') {
		_ = r.accept('+') || r.accept('-')
		r.digits()
	}
	return r.text[start:r.pos]
}

func (r *Reader) digits() {
	start := r.pos
	for r.err == nil && r.pos < len(r.text) && r.text[r.pos]-'0' <= 9 {
		r.pos++
	}
	if r.pos == start {
		r.unexpected("a digit")
	}
}

// Text reads a string. The result may be part of the input.
func (r *Reader) Text() []byte {
	if !r.is(String) {
		return nil
	}
	r.pos++
	var out []byte // what came before text[start], if that had an escape
	for start, limit := r.pos, r.pos+MaxText; r.err == nil; {
		for r.pos < min(len(r.text), limit) && isPlain(r.text[r.pos]) {
			r.pos++
		}
		switch {
		case r.pos >= limit:
			r.Failf(cellcodec.ErrLimit, "a string is longer than a message of Limits.MaxSize, %d, can hold", cellcodec.DefaultMaxSize)
		case r.pos == len(r.text) || r.text[r.pos] < ' ':
			r.unexpected("the end of the string")
		case r.accept('"'):
			if out == nil {
				return r.text[start : r.pos-1 : r.pos-1]
			}
			return append(out, r.text[start:r.pos-1]...)
		case r.accept('\\'):
			out = append(out, r.text[start:r.pos-1]...)
			out = utf8.AppendRune(out, r.escape())
			start = r.pos
		default:
			c, size := utf8.DecodeRune(r.text[r.pos:])
			if c == utf8.RuneError && size == 1 {
				r.Failf(cellcodec.ErrInvalid, "not JSON: the text is not UTF-8 at offset %d", r.pos)
				return nil
			}
			r.pos += size
		}
	}
	return nil
}

func isPlain(c byte) bool { return c >= ' ' && c < utf8.RuneSelf && c != '"' && c != '\\' }

// escape reads what follows a backslash.
func (r *Reader) escape() rune {
	for i, c := range []byte(`"\/bfnrt`) {
		if r.accept(c) {
			return rune("\"\\/\b\f\n\r\t"[i])
		}
	}
	c := r.codeUnit()
	if !utf16.IsSurrogate(c) {
		return c
	}
	if r.accept('\\') {
		c = utf16.DecodeRune(c, r.codeUnit())
	}
	if c <= 0xffff {
		r.Failf(cellcodec.ErrInvalid, "not JSON: half of a surrogate pair before offset %d", r.pos)
	}
	return c
}

func (r *Reader) codeUnit() rune {
	if r.accept('u') && r.pos+4 <= len(r.text) {
		if c, err := strconv.ParseUint(string(r.text[r.pos:r.pos+4]), 16, 16); err == nil {
			r.pos += 4
			return rune(c)
		}
	}
	r.unexpected("an escape")
	return 0
}

// Open reads the bracket that starts an Array or an Object. Go on with
// [Reader.Item] or [Reader.Key] until that is false.
func (r *Reader) Open(kind Kind) {
	if !r.is(kind) {
		return
	}
	if r.pos, r.depth, r.opened = r.pos+1, r.depth+1, true; r.depth > MaxDepth {
		r.Failf(cellcodec.ErrLimit, "the JSON nests deeper than %d", MaxDepth)
	}
}

func (r *Reader) more(end byte) bool {
	first := r.opened
	switch r.opened = false; {
	case r.next() == end:
		r.pos, r.depth = r.pos+1, r.depth-1
		return false
	case !first && !r.accept(','):
		r.unexpected("a comma or " + string(end))
	}
	return r.err == nil
}

// Item reports whether the open array has another value, which must be read next.
func (r *Reader) Item() bool { return r.more(']') }

// Key returns the next key of the open object, whose value must be read next.
func (r *Reader) Key() (key []byte, ok bool) {
	if !r.more('}') {
		return nil, false
	}
	if r.next() != '"' {
		r.unexpected("a key")
	}
	key = r.Text()
	if r.next(); !r.accept(':') {
		r.unexpected("a colon")
	}
	return key, r.err == nil
}

// Skip passes over a value.
func (r *Reader) Skip() {
	switch kind := r.Peek(); kind {
	case Null:
		r.Null()
	case Bool:
		r.Bool()
	case Number:
		r.Number()
	case String:
		r.Text()
	case Array:
		for r.Open(kind); r.Item(); {
			r.Skip()
		}
	case Object:
		r.Open(kind)
		for _, ok := r.Key(); ok; _, ok = r.Key() {
			r.Skip()
		}
	}
}

// End checks that only white space is left.
func (r *Reader) End() {
	if r.next(); r.pos < len(r.text) {
		r.Failf(cellcodec.ErrInvalid, "not JSON: text follows the value at offset %d", r.pos)
	}
}
