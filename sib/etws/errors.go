package etws

import (
	"errors"
	"fmt"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
)

// ErrUnexpected is the kind of error, for use with [errors.Is], of a message that
// decodes but is not one that the machine takes. The caller may have another use for
// it.
var ErrUnexpected = errors.New("unexpected message")

const pkg procedure.Package = "etws"

func fault(path string, kind error, format string, args ...any) error {
	return pkg.Fault(path, kind, format, args...)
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
