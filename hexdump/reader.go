package hexdump

import (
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
	lines *source
	ahead []*line // read and not yet used
	err   error   // what ended the lines
	plain []byte  // the fast path's message

	results     []result
	taken       int // how many results Next has returned
	found, done bool

	// What earlier lines say about the next.
	above   above
	table   table
	lastRow int  // the line of the last row with an offset
	opened  bool // a program's value has begun
	frames  int  // how many of Wireshark's titles have come since that of a frame
}

type result struct {
	message Message
	err     error
}

// NewReader returns a Reader of r, which may be UTF-8 or UTF-16.
func NewReader(r io.Reader, opts Options) *Reader {
	const perOctet, slack = 16, 4 << 10
	if opts.MaxSize <= 0 {
		opts.MaxSize = cellcodec.DefaultMaxSize
	}
	opts.MaxSize = min(opts.MaxSize, (math.MaxInt-slack)/perOctet/2)
	return &Reader{opts: opts, lines: newSource(textin.NewReader(r), perOctet*opts.MaxSize+slack)}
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
		if len(r.ahead) == 0 && r.err == nil {
			if text, err := r.lines.next(); err != nil || !r.readPlain(text) {
				r.queue(text, err)
			}
		} else if l := r.peek(); l != nil {
			r.skip()
			r.read(l)
		} else if r.done = true; !r.found {
			r.deliver(Message{}, &Error{1, 1, cellcodec.ErrMissing, "no dump found in the input"})
		}
		if r.err != nil && !errors.Is(r.err, io.EOF) {
			r.results, r.done = nil, true // they may have been cut short
			return Message{}, r.err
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

// queue adds what the source gave to the lines ahead.
func (r *Reader) queue(text []byte, err error) {
	l := newLine(text, r.lines.number)
	switch {
	case errors.Is(err, errLongLine):
		l.err = l.errorf(0, cellcodec.ErrLimit, "the line is longer than the %d characters that MaxSize allows", r.lines.maxLine)
	case err != nil:
		r.err = err
		return
	}
	r.ahead = append(r.ahead, l)
}

// raw returns the line that n others precede without using it up, or nil at the end.
func (r *Reader) raw(n int) *line {
	for len(r.ahead) <= n {
		if r.err != nil {
			return nil
		}
		r.queue(r.lines.next())
	}
	return r.ahead[n]
}

// skip uses up a line.
func (r *Reader) skip() { r.ahead = append(r.ahead[:0], r.ahead[1:]...) }

// peek returns the next line that is more than a comment, or nil at the end.
func (r *Reader) peek() *line {
	var open *Error // a /* comment, as the error if it stays open
	for l := r.raw(0); l != nil; l = r.raw(0) {
		commented := open != nil || l.has(l.start, "/*")
		for open != nil && l.start < len(l.text) || l.has(l.start, "/*") {
			if open == nil {
				open, l.start = l.errorf(l.start, cellcodec.ErrTruncated, "the comment has no end"), l.start+2
			}
			end, closed := l.commentEnd(l.start)
			if l.start = l.skip(end, blanks); closed {
				open = nil
			}
		}
		if !l.commentAt(l.start) && !l.has(l.start, "$ ") && (!commented || l.start < len(l.text)) {
			return l
		}
		r.skip()
	}
	if open != nil {
		r.ahead = append(r.ahead, &line{number: open.Line, err: open})
	}
	return r.raw(0)
}

// deliver adds a result: err, or else m.
func (r *Reader) deliver(m Message, err *Error) {
	if err == nil && len(m.Data) > r.opts.MaxSize {
		err = tooLong(m.Line, r.opts.MaxSize)
	}
	if err != nil {
		r.results, r.found = append(r.results, result{err: err}), true
	} else if len(m.Data) > 0 {
		r.results, r.found = append(r.results, result{message: m}), true
	}
}

func tooLong(line, maxSize int) *Error {
	return &Error{line, 1, cellcodec.ErrLimit, fmt.Sprintf("the message is longer than MaxSize, %d octets", maxSize)}
}
