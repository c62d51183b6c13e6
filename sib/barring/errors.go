package barring

import (
	"errors"

	"github.com/cellcodec/cellcodec/internal/codec/procedure"
)

// The kinds of error that this package adds to those of package cellcodec, for use
// with [errors.Is].
var (
	// ErrLossy means that a layout cannot say exactly what a policy does.
	ErrLossy = errors.New("the layout cannot say the policy")
	// ErrUnexpected means that a message decodes, but is not one that the machine
	// takes. The caller may have another use for it.
	ErrUnexpected = errors.New("unexpected message")
)

const pkg procedure.Package = "barring"

func fault(path string, kind error, format string, args ...any) error {
	return pkg.Fault(path, kind, format, args...)
}
