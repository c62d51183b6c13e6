package hexdump

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/textin"
)

// Reader reads the messages of a text one by one, in memory that depends only on
// [Options.MaxSize]. It returns a message as soon as its end is certain: a line
// of plain hex at once, a dump with offsets when the line after it has come.
type Reader struct {
	opts  Options
	lines source
	plain []byte // the fast path's message

	results []result
	taken   int // how many results Next has returned
	found   bool
	done    bool

	// What is open at the end of the last line.
	dump     *dump
	list     *list
	joined   joined
	glued    *glued
	regluing bool   // that string is being read
	comment  *Error // a /* comment, as the error if it stays open
	enclosed bool   // a program's value has begun
	notation int    // the depth of braces in a decoding printed under a dump
	source   sourceKind

	// The numbers of the last lines of their kinds.
	lastRow, base64Line, plainLine int
	plainWidth                     int
	labelled                       indent

	lone *Message // the first line as base64, to be believed if nothing else comes
}

type result struct {
	message Message
	err     error
}

// sourceKind follows Wireshark's titles, such as "Frame (60 bytes):".
type sourceKind int

const (
	noSource sourceKind = iota
	frameSource
	derivedSource
	dissection // the tree above a frame's octets, which a blank line ends
)

// NewReader returns a Reader of r, which may be UTF-8 or UTF-16.
func NewReader(r io.Reader, opts Options) *Reader {
	const perOctet, slack = 16, 4 << 10
	if opts.MaxSize <= 0 {
		opts.MaxSize = cellcodec.DefaultMaxSize
	}
	opts.MaxSize = min(opts.MaxSize, (math.MaxInt-slack)/perOctet/2)
	return &Reader{opts: opts, lines: source{in: bufio.NewReader(textin.NewReader(r)), maxLine: perOctet*opts.MaxSize + slack}}
}

// Next returns the next message, or [io.EOF] after the last.
//
// A bad dump gives an [*Error], and the next call goes on with the dump after it.
// Input with no dump at all gives one of kind [cellcodec.ErrMissing]. An error
// from the underlying reader is returned as it is, and then io.EOF.
func (r *Reader) Next() (Message, error) {
	for r.taken == len(r.results) {
		if r.done {
			return Message{}, io.EOF
		}
		clear(r.results)
		r.results, r.taken = r.results[:0], 0
		switch text, err := r.lines.next(); {
		case err == nil:
			if !r.readPlain(text) {
				l := newLine(text, r.lines.number)
				r.readLine(&l)
			}
		case errors.Is(err, errLongLine):
			r.refuseLine()
		case errors.Is(err, io.EOF):
			r.finish()
		default:
			r.done = true
			return Message{}, err
		}
	}
	next := &r.results[r.taken]
	r.taken++
	return next.message, next.err
}

// All returns an iterator over what [Reader.Next] returns before io.EOF.
func (r *Reader) All() iter.Seq2[Message, error] {
	return func(yield func(Message, error) bool) {
		for {
			if m, err := r.Next(); errors.Is(err, io.EOF) || !yield(m, err) {
				return
			}
		}
	}
}

func (r *Reader) emit(m Message) {
	if len(m.Data) > r.opts.MaxSize {
		r.fail(tooLong(m.Line, r.opts.MaxSize))
	} else if len(m.Data) > 0 {
		r.results, r.found = append(r.results, result{message: m}), true
	}
}

func (r *Reader) fail(err *Error) { r.results, r.found = append(r.results, result{err: err}), true }

func tooLong(line, maxSize int) *Error {
	return &Error{line, 1, cellcodec.ErrLimit, fmt.Sprintf("the message is longer than MaxSize, %d octets", maxSize)}
}

// readPlain is the fast path: a line of nothing but octets, with nothing open.
func (r *Reader) readPlain(text []byte) bool {
	if r.opts.Join || r.dump != nil || r.list != nil || r.glued != nil || r.joined.active || r.comment != nil || r.notation > 0 || r.source == dissection || len(text) < 2 {
		return false
	}
	if isName(text) || bytes.HasPrefix(text, []byte("00 01 02 03 04 ")) { // perhaps a heading
		return false
	}
	data := r.plain[:0]
	if len(text) > 2 && text[2] == ' ' {
		for rest := text; len(rest) > 0; rest = rest[min(3, len(rest)):] {
			if len(rest) < 2 || !isHex(rest[0]) || !isHex(rest[1]) || len(rest) > 2 && rest[2] != ' ' {
				return false
			}
			data = append(data, nibble(rest[0])<<4|nibble(rest[1]))
		}
	} else {
		var err error
		if data, err = hex.AppendDecode(data, text); err != nil {
			return false
		}
	}
	r.plain, r.enclosed = data, false
	r.emit(Message{Data: data, Line: r.lines.number, Wrapped: r.wrapped(r.lines.number, len(text), true)})
	return true
}

func (r *Reader) readLine(l *line) {
	switch {
	case r.glued != nil && r.glue(l):
	case !r.skipComments(l):
	case l.start == len(l.text) && (r.list == nil || r.list.closer != '>' || l.quotes <= r.list.quotes):
		r.readBlank()
	case r.source == dissection:
	case l.has(l.start, "Frame ") && bytes.Contains(l.text, []byte(" bytes on wire ")):
		r.closeDump()
		r.flushJoined()
		r.source = dissection
	case r.list != nil && (r.list.elements == 0 && r.list.err == nil && r.readRow(l) || r.readList(l)):
	case l.isFence():
		r.flushJoined()
	case r.readContinuation(l), l.isRemark(), r.readRow(l):
	case r.notation > 0:
		r.notation += bytes.Count(l.text, []byte("{")) - bytes.Count(l.text, []byte("}"))
	default:
		r.readText(l)
	}
}

// skipComments moves l.start past /* */ comments, and reports whether the line
// has more than those.
func (r *Reader) skipComments(l *line) bool {
	for r.comment != nil || l.has(l.start, "/*") {
		from := l.start
		if r.comment == nil {
			r.comment, from = l.errorf(from, cellcodec.ErrTruncated, "the comment has no end"), from+2
		}
		end := l.blockCommentEnd(from)
		if end < 0 {
			return false
		}
		if r.comment, l.start = nil, l.skip(end, blanks); l.start == len(l.text) {
			return false
		}
	}
	return true
}

func (r *Reader) readBlank() {
	if r.list != nil && r.list.err != nil {
		r.dropList()
	}
	if d := r.dump; d != nil && (d.rows > 1 || d.rows == 1 && d.weak) && d.looksDone() && !d.spaced {
		r.sendDump()
	}
	r.flushJoined()
	r.notation, r.source = 0, noSource
}

// readText handles a line with no offset: a title, or one that holds messages.
func (r *Reader) readText(l *line) {
	if r.labelled.line == l.number-1 {
		l.under = r.labelled
	}
	l.joining = r.joined.active
	finds, open := l.scan(r.opts.MaxSize)
	d := r.dump
	switch {
	case string(l.text[l.start:]) == "*" && (r.joined.active || r.plainLine > 0 && r.plainLine == l.number-1):
		r.joined = joined{active: r.opts.Join, broken: true}
		r.fail(l.errorf(l.start, cellcodec.ErrInvalid, `without offsets, the number of rows that "*" stands for is unknown; dump every row (od -v)`))
	case len(finds) == 0:
		r.readTitle(l)
	case open == nil && (!r.opts.Join || !r.joined.bare) && l.isRuler():
		r.closeDump()
		r.flushJoined()
		r.dump = &dump{held: l.clone()}
	case d != nil && d.rows > 0 && d.held == nil && !d.sent && l.number == d.lastLine+1 &&
		(finds[0].start == d.dataAt && d.dataAt > 0 && !d.looksDone() || finds[0].err != nil && (d.broken || !d.looksDone())):
		err := finds[0].err
		if err == nil {
			err = l.errorf(l.start, cellcodec.ErrInvalid, "the row has no valid offset")
		}
		r.breakDump(err)
		d.lastLine = l.number
	default:
		r.closeDump()
		r.take(l, finds)
	}
	if r.notation == 0 {
		r.list = open
	}
}

func (r *Reader) readTitle(l *line) {
	if d := r.dump; d != nil && d.broken {
		r.dump = nil
	} else if d != nil && d.rows > 0 && d.looksDone() {
		r.sendDump()
	}
	r.flushJoined()
	r.enclosed, r.lone = opensValue(l.text), l.loneBase64()
	if r.lastRow > 0 && r.lastRow == l.number-1 && bytes.HasSuffix(l.text, []byte(" {")) && l.start < len(l.text)-1 && !bytes.Contains(l.text, []byte("=")) {
		r.notation = 1
	}
	switch isSource := bytes.HasSuffix(l.text, []byte(" bytes):")) || bytes.HasSuffix(l.text, []byte(" byte):")); {
	case isSource && (l.has(l.start, "Frame (") || l.has(l.start, "Packet (")):
		r.source = frameSource
	case isSource && r.source != noSource:
		r.source = derivedSource
	default:
		r.source = noSource
	}
}

// refuseLine reports a line that is too long, which also spoils what it continues.
func (r *Reader) refuseLine() {
	r.flushGlued()
	r.dropList()
	r.closeDump()
	if r.opts.Join {
		r.joined = joined{active: true, broken: true}
	} else {
		r.flushJoined()
	}
	r.fail(&Error{r.lines.number, 1, cellcodec.ErrLimit, fmt.Sprintf("the line is longer than the %d characters that MaxSize allows", r.lines.maxLine)})
}

func (r *Reader) finish() {
	r.flushGlued()
	r.dropList()
	r.closeDump()
	r.flushJoined()
	if r.comment != nil {
		r.fail(r.comment)
	}
	if r.done = true; !r.found && r.lone != nil {
		r.emit(*r.lone)
	} else if !r.found {
		r.fail(&Error{1, 1, cellcodec.ErrMissing, "no dump found in the input"})
	}
}
