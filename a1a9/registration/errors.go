package registration

import (
	"errors"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
)

// The kinds of error that this package adds to those of package cellcodec, for use
// with [errors.Is].
var (
	// ErrUnexpected means that a message decodes, but is not one that the machine
	// takes. The caller may have another use for it.
	ErrUnexpected = errors.New("unexpected message")
	// ErrPending means that the mobile has already been ordered to register.
	ErrPending = errors.New("order pending")
)

// manyMobiles is the default of each limit on the number of mobiles.
const manyMobiles = 1 << 20

const pkg procedure.Package = "registration"

func fault(path string, kind error, format string, args ...any) error {
	return pkg.Fault(path, kind, format, args...)
}

func tooManyPending(limit int) error {
	return fault("", cellcodec.ErrLimit, "no room for another mobile: MaxPending is %d", limit)
}
