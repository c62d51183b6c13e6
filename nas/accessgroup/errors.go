package accessgroup

import (
	"errors"

	"github.com/cellcodec/cellcodec/internal/codec/procedure"
)

// The kinds of error that this package adds to those of package cellcodec, for use
// with [errors.Is].
var (
	// ErrUnexpected means that a message decodes, but is not one that the machine
	// takes. The caller may have another use for it.
	ErrUnexpected = errors.New("unexpected message")
	// ErrUnknown means that the plan has no such cell.
	ErrUnknown = errors.New("unknown")
)

const pkg procedure.Package = "accessgroup"

func fault(path string, kind error, format string, args ...any) error {
	return pkg.Fault(path, kind, format, args...)
}
