package etws

import (
	"errors"
	"fmt"

	"github.com/cellcodec/cellcodec"
)

// ErrUnexpected means that a machine was given a valid message that is not for it.
// All other errors are of type *[cellcodec.Error].
var ErrUnexpected = errors.New("unexpected message")

func fault(kind error, path, format string, args ...any) error {
	return &cellcodec.Error{Package: "etws", Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// faultAt is a fault at an octet of a warning's contents.
func faultAt(kind error, octet int, format string, args ...any) error {
	return &cellcodec.Error{Package: "etws", Path: "Content", Bit: 8 * octet, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// orDefault returns value if it is set.
func orDefault[T ~int | ~int64](value, otherwise T) T {
	if value > 0 {
		return value
	}
	return otherwise
}
