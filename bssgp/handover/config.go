package handover

import (
	"errors"
	"fmt"
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/procedure"
)

// The defaults that more than one machine needs.
const (
	defaultHold = 5 * time.Second
	manyMobiles = 1 << 20
)

// BlockPeriod is the time from one radio block of a channel to the next.
const BlockPeriod = 20 * time.Millisecond

// The kinds of error that this package adds to those of package cellcodec, for use
// with [errors.Is].
var (
	// ErrUnexpected means that a packet is not of a kind that this machine takes.
	// The caller may have another use for it.
	ErrUnexpected = errors.New("unexpected message")
	// ErrUnknown means that the machine has no such cell or mobile.
	ErrUnknown = errors.New("unknown")
	// ErrPending means that the mobile is already in a handover.
	ErrPending = errors.New("handover pending")
)

const pkg procedure.Package = "handover"

func fault(path string, kind error, format string, args ...any) error {
	return pkg.Fault(path, kind, format, args...)
}

func unexpected(node string, what any) error {
	return fault("", ErrUnexpected, "%s does not take %T", node, what)
}

func wrongLink(node string, link Link) error {
	return fault("Packet.Link", ErrUnexpected, "%s takes nothing on the link %v", node, link)
}

func pending(mobile fmt.Stringer) error {
	return fault("", ErrPending, "the mobile %v is in a handover", mobile)
}
