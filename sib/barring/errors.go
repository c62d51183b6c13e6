package barring

import (
	"errors"
	"fmt"

	"github.com/cellcodec/cellcodec"
)

// Beside the kinds of package cellcodec, an error can be of these.
var (
	// ErrLossy means that a layout cannot say exactly what a policy does.
	ErrLossy = errors.New("the layout cannot say the policy")
	// ErrUnexpected means that a message decodes, but is not one that the machine
	// takes. The caller may have another use for it.
	ErrUnexpected = errors.New("unexpected message")
)

func fault(path string, kind error, format string, args ...any) error {
	return &cellcodec.Error{Package: "barring", Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}
