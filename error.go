package cellcodec

import (
	"errors"
	"strconv"
)

// The kinds of fault, for use with [errors.Is].
var (
	// ErrTruncated means that the input ends inside a field.
	ErrTruncated = errors.New("truncated")
	// ErrRange means that a value or a size is outside what its type allows.
	ErrRange = errors.New("out of range")
	// ErrMissing means that a mandatory field is absent.
	ErrMissing = errors.New("missing")
	// ErrInvalid means that the input is malformed in some other way.
	ErrInvalid = errors.New("invalid")
	// ErrLimit means that the input exceeds an adjustable limit, which the
	// error's text names.
	ErrLimit = errors.New("limit exceeded")
)

// NoOffset is the [Error.Bit] of a fault that has no place in encoded input,
// such as one in a Go value or in JSON.
const NoOffset = -1

// Error is the error that every codec returns, always as a pointer. It prints as
//
//	s1ap: InitialUEMessage.TAI.TAC at bit 1064: need 16 bits, have 8
type Error struct {
	Package string // the codec, such as "s1ap"
	Path    string // the field at fault, from the message down; may be empty
	Bit     int    // the field's offset in the input in bits, or NoOffset
	Kind    error  // ErrTruncated, ErrRange, ErrMissing, ErrInvalid or ErrLimit
	Detail  string // what is wrong, in words
}

// Error returns the package, the path, the offset and the detail on one line.
func (e *Error) Error() string {
	s := e.Package + ":"
	if e.Path != "" {
		s += " " + e.Path
	}
	if e.Bit >= 0 {
		s += " at bit " + strconv.Itoa(e.Bit)
	}
	if e.Path != "" || e.Bit >= 0 {
		s += ":"
	}
	if e.Detail == "" && e.Kind != nil {
		return s + " " + e.Kind.Error()
	}
	return s + " " + e.Detail
}

// Unwrap returns e.Kind.
func (e *Error) Unwrap() error { return e.Kind }
