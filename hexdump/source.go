package hexdump

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"math"
)

// source splits text into lines at LF, CRLF or CR, without waiting for more.
type source struct {
	in      *bufio.Scanner
	maxLine int
	number  int  // of the last line returned
	clear   int  // how much of the coming line is known to have no end
	tooLong bool // its start has been dropped
	afterCR bool
}

var errLongLine = errors.New("line too long")

func newSource(r io.Reader, maxLine int) *source {
	s := &source{in: bufio.NewScanner(r), maxLine: maxLine}
	s.in.Buffer(make([]byte, 4<<10), math.MaxInt)
	s.in.Split(s.split)
	return s
}

// next returns a line without its end, valid until the next call. It passes over
// a line longer than maxLine, and returns errLongLine for it.
func (s *source) next() ([]byte, error) {
	if !s.in.Scan() {
		return nil, cmp.Or(s.in.Err(), io.EOF)
	}
	if s.number++; s.tooLong || len(s.in.Bytes()) > s.maxLine {
		s.tooLong = false
		return nil, errLongLine
	}
	return s.in.Bytes(), nil
}

func (s *source) split(data []byte, atEnd bool) (advance int, line []byte, _ error) {
	// CR CR LF is what converting to CRLF twice leaves.
	if rest := bytes.TrimPrefix(data, []byte("\r")); s.afterCR && len(rest) > 0 && rest[0] == '\n' {
		advance, data = len(data)-len(rest)+1, rest[1:]
	}
	s.afterCR = s.afterCR && len(data)+advance == 0
	end := s.clear
	for end < len(data) && data[end] != '\n' && data[end] != '\r' {
		end++
	}
	switch s.clear = 0; {
	case end < len(data):
		s.afterCR = data[end] == '\r'
		return advance + end + 1, data[:end], nil
	case atEnd && s.in.Err() == nil && (end > 0 || s.tooLong): // not one that a read error cut short
		return advance + end, data, nil
	case end > s.maxLine:
		s.tooLong = true
		return advance + end, nil, nil
	}
	s.clear = end
	return advance, nil, nil
}
