// Package hexdump turns pasted text into the messages it holds: hex dumps with
// or without offsets, array and string literals, base64, and any of these inside
// a log, a mail or JSON.
//
// In a test, one call is enough:
//
//	data := hexdump.MustParse(`0000  05 08 70 00 f1 10   ..p...`)
//
// A [Reader] streams any number of messages. In a dump with offsets a message
// ends where the offset starts again. Without offsets a line is a message,
// unless brackets enclose several lines or [Options.Join] is set.
//
// Titles, comments and log prefixes are passed over. Damaged hex and a gap in the
// offsets are an [*Error], and so is text with two readings, which it names. No
// standard defines these layouts; docs/dumps.md gives the rules.
package hexdump

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec"
)

// Options adjusts a [Reader]. The zero value works.
type Options struct {
	// Join makes one message of consecutive lines without offsets, up to a blank
	// line or a title. It is for text that was wrapped.
	Join bool
	// MaxSize is the longest message, in octets. Zero means
	// [cellcodec.DefaultMaxSize]. A line of text may be 16 times as long, plus 4 KiB.
	MaxSize int
}

// Message is one message of the text.
type Message struct {
	// Data is the message, never empty. It is valid until the next message is read.
	Data []byte
	// Line is where the message starts, counted from 1.
	Line int
	// Wrapped says that the line looks like the continuation of the one before.
	// If Data does not decode, [Options.Join] may be the cure.
	Wrapped bool
	// Derived says that the dump is not a frame but data that Wireshark worked out
	// from the frame above it, such as a reassembled or realigned field.
	Derived bool
}

// Error is a fault in the text, always returned as a pointer. It prints as
//
//	hexdump: line 3, column 11: odd number of hex digits
type Error struct {
	Line   int    // counted from 1
	Column int    // in characters, counted from 1
	Kind   error  // cellcodec.ErrInvalid, ErrTruncated, ErrRange, ErrMissing or ErrLimit
	Detail string // what is wrong, in words
}

// Error returns the place and the detail on one line.
func (e *Error) Error() string {
	return fmt.Sprintf("hexdump: line %d, column %d: %s", e.Line, e.Column, e.Detail)
}

// Unwrap returns e.Kind.
func (e *Error) Unwrap() error { return e.Kind }

// Parse returns the one message in text. Wrapped lines are joined, as with
// [Options.Join]. Text with no message, or with several, is an error.
func Parse(text string) ([]byte, error) {
	var data []byte
	for m, err := range NewReader(strings.NewReader(text), Options{Join: true}).All() {
		switch {
		case err != nil:
			return nil, err
		case data == nil:
			data = bytes.Clone(m.Data)
		case !m.Derived:
			return nil, &Error{m.Line, 1, cellcodec.ErrInvalid, "a second message starts here; ParseAll reads several"}
		}
	}
	return data, nil
}

// MustParse is [Parse] for tests and examples. It panics on an error.
func MustParse(text string) []byte {
	data, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return data
}

// ParseAll returns every message in text, or the first error. It does not join lines.
func ParseAll(text string) ([][]byte, error) {
	var all [][]byte
	for m, err := range NewReader(strings.NewReader(text), Options{}).All() {
		if err != nil {
			return nil, err
		}
		all = append(all, bytes.Clone(m.Data))
	}
	return all, nil
}
