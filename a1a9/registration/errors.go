package registration

import (
	"errors"
	"fmt"

	"github.com/cellcodec/cellcodec"
)

// Every error is a *[cellcodec.Error]. Beside the kinds of that package, it can be
// of these.
var (
	// ErrUnexpected means that a message decodes, but is not one that this side
	// of the procedure takes. The caller may have another use for it.
	ErrUnexpected = errors.New("unexpected message")
	// ErrPending means that the mobile has already been ordered to register.
	ErrPending = errors.New("order pending")
)

// DefaultMaxPending is how many procedures a machine runs at once, unless it is
// configured otherwise.
const DefaultMaxPending = 1 << 20

func fault(path string, kind error, format string, args ...any) error {
	return &cellcodec.Error{Package: "registration", Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// checkCounts checks the fields that both configurations have.
func checkCounts(config string, repeats, maxPending int) error {
	switch {
	case repeats < 0:
		return fault(config+".Repeats", cellcodec.ErrRange, "%d is negative", repeats)
	case maxPending < 0:
		return fault(config+".MaxPending", cellcodec.ErrRange, "%d is negative", maxPending)
	}
	return nil
}

func tooManyPending(limit int) error {
	return fault("", cellcodec.ErrLimit, "no room for another mobile: MaxPending is %d", limit)
}
