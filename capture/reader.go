package capture

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
)

const (
	magicGzip = "\x1f\x8b"

	// frameHeadroom is how much longer than Options.MaxSize a frame may be.
	frameHeadroom = 256 << 10
	bufferSize    = 64 << 10
)

// Sniff reports whether r starts as a pcap, pcapng, trace or gzip file does. It
// consumes nothing, and waits for no more input than it needs to decide.
func Sniff(r *bufio.Reader) bool {
	return startsWith(r, magicGzip) || isPcapng(r) || isPcap(r) || isTrace(r)
}

func startsWith(r *bufio.Reader, magic string) bool {
	for n := 1; n <= len(magic); n++ {
		if head, err := r.Peek(n); err != nil || !strings.HasPrefix(magic, string(head)) {
			return false
		}
	}
	return true
}

// Reader streams the messages of a pcap, pcapng or TS 32.423 trace file, which
// may be gzipped. Its memory does not depend on the length of the file.
type Reader struct {
	src       source
	dissector *Dissector
	format    format
	taken     int // how many of the dissector's results have been yielded
	ended     bool
}

// format is a kind of file.
type format interface {
	// next reads up to one frame and passes it to d. An error ends the file, and
	// is io.EOF only where the file may end.
	next(d *Dissector) error
}

// NewReader returns a Reader of r. It reads nothing yet.
func NewReader(r io.Reader, opts Options) *Reader {
	return &Reader{src: source{r: r}, dissector: NewDissector(opts)}
}

// Stats returns the counts so far.
func (r *Reader) Stats() Stats { return r.dissector.Stats() }

// All returns the messages in the order of the file. After a break, another call
// goes on with the next message.
//
// An error comes with a Message that has only its Frame set. It is the underlying
// reader's own, or else a [*cellcodec.Error]. The sequence goes on after a fault
// in a frame, and ends after one in the file, such as a cut-off end.
func (r *Reader) All() iter.Seq2[Message, error] {
	return func(yield func(Message, error) bool) {
		d := r.dissector
		for {
			for r.taken < len(d.results) {
				next := &d.results[r.taken]
				if r.taken++; !yield(next.message, next.err) {
					return
				}
			}
			if d.results, r.taken = d.results[:0], 0; r.ended {
				return
			}
			r.advance()
		}
	}
}

func (r *Reader) advance() {
	d, frame := r.dissector, 0
	var err error
	if r.format == nil {
		r.format, err = open(&r.src, d.opts)
		err = unexpected(err)
	} else {
		frame = d.stats.Frames + 1
		err = r.format.next(d)
	}
	if err == nil {
		return
	}
	r.ended = true
	d.flush()
	switch own, isOwn := errors.AsType[*cellcodec.Error](err); {
	case r.src.err != nil:
		d.results = append(d.results, result{Message{Frame: frame}, r.src.err})
	case isOwn:
		d.report(frame, own)
	case errors.Is(err, io.ErrUnexpectedEOF):
		d.report(frame, errorf(cellcodec.ErrTruncated, "the file is cut off"))
	case !errors.Is(err, io.EOF):
		d.report(frame, errorf(cellcodec.ErrInvalid, "cannot read further: %v", err))
	}
}

func open(r io.Reader, opts Options) (format, error) {
	in := bufio.NewReaderSize(r, bufferSize)
	if startsWith(in, magicGzip) {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, err
		}
		in = bufio.NewReaderSize(unzipped, bufferSize)
	}
	maxFrame := min(opts.MaxSize, math.MaxInt32/4-frameHeadroom) + frameHeadroom
	switch {
	case isPcap(in):
		return openPcap(&records{in: in, limit: maxFrame})
	case isPcapng(in):
		return openPcapng(&records{in: in, limit: maxFrame})
	case isTrace(in):
		return openTrace(in, maxFrame), nil
	}
	return nil, errorf(cellcodec.ErrInvalid, "not a pcap, pcapng or trace file")
}

// source remembers a failure of the caller's reader, which is no fault of the file.
type source struct {
	r   io.Reader
	err error
}

func (s *source) Read(p []byte) (int, error) {
	n, err := s.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		s.err = err
	}
	return n, err
}

// records reads a binary file in pieces of a checked length.
type records struct {
	in    *bufio.Reader
	limit int
	long  []byte // for what the buffer of in cannot hold
}

// take returns the next n octets, which are valid until the next read. It returns
// io.EOF only if there is none.
func (r *records) take(n uint32) ([]byte, error) {
	if n > uint32(r.limit) {
		return nil, errorf(cellcodec.ErrLimit, "a length of %d octets is above the %d that MaxSize allows", n, r.limit)
	}
	if int(n) > r.in.Size() {
		r.long = slices.Grow(r.long[:0], int(n))[:n]
		_, err := io.ReadFull(r.in, r.long)
		return r.long, err
	}
	p, err := r.peek(int(n))
	if err == nil {
		_, err = r.in.Discard(len(p))
	}
	return p, err
}

// peek is take for a few octets that stay unread.
func (r *records) peek(n int) ([]byte, error) {
	p, err := r.in.Peek(n)
	if len(p) > 0 && err != nil {
		err = unexpected(err)
	}
	return p[:len(p):len(p)], err
}

func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
