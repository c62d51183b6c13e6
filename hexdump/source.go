package hexdump

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// source splits text into lines at LF, CRLF or CR, without reading ahead.
type source struct {
	in      *bufio.Reader
	maxLine int
	number  int    // of the last line returned
	chunk   []byte // read and not yet returned
	clear   int    // how much of chunk is known to have no LF
	long    []byte // a line that spans chunks
	afterCR bool
	err     error
}

var errLongLine = errors.New("line too long")

// next returns a line without its end, valid until the next call. It passes over
// a line longer than maxLine, and returns errLongLine for it.
func (s *source) next() ([]byte, error) {
	s.long = s.long[:0]
	tooLong := false
	for {
		if len(s.chunk) == 0 && !s.fill() {
			// A line that a read error cut short is not to be believed.
			if len(s.long) == 0 && !tooLong || !errors.Is(s.err, io.EOF) {
				return nil, s.err
			}
			return s.finish(s.long, tooLong)
		}
		if s.afterCR {
			// CR CR LF is what converting to CRLF twice leaves.
			if rest := bytes.TrimPrefix(s.chunk, []byte("\r")); len(rest) > 0 && rest[0] == '\n' {
				s.chunk, s.clear = rest[1:], 0
			}
			s.afterCR = false
			continue
		}
		text, ended := s.cut()
		tooLong = tooLong || len(s.long)+len(text) > s.maxLine
		if ended && len(s.long) == 0 {
			return s.finish(text, tooLong)
		}
		if !tooLong {
			s.long = append(s.long, text...)
		}
		if ended {
			return s.finish(s.long, tooLong)
		}
	}
}

func (s *source) fill() bool {
	if s.err == nil {
		_, s.err = s.in.Peek(1)
	}
	if s.err != nil {
		return false
	}
	// Neither call can fail, and the octets stay in place until the next Peek.
	s.chunk, _ = s.in.Peek(s.in.Buffered())
	_, _ = s.in.Discard(len(s.chunk))
	s.clear = 0
	return true
}

// cut takes the text up to the next line end, or else all, from s.chunk.
func (s *source) cut() (text []byte, ended bool) {
	end := len(s.chunk)
	if i := bytes.IndexByte(s.chunk[s.clear:], '\n'); i >= 0 {
		end = s.clear + i
	}
	s.clear = end
	if i := bytes.IndexByte(s.chunk[:end], '\r'); i >= 0 {
		end, s.afterCR = i, true
	}
	text, ended = s.chunk[:end], end < len(s.chunk)
	s.chunk, s.clear = s.chunk[min(end+1, len(s.chunk)):], max(s.clear-end-1, 0)
	return text, ended
}

func (s *source) finish(text []byte, tooLong bool) ([]byte, error) {
	s.number++
	if tooLong {
		return nil, errLongLine
	}
	return text, nil
}
