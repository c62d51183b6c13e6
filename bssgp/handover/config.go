package handover

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/cellcodec/cellcodec"
)

// What a field of a configuration means when it is zero.
const (
	DefaultT12        = 3 * time.Second
	DefaultT13        = 2 * time.Second
	DefaultT14        = 5 * time.Second
	DefaultT3216      = time.Second
	DefaultT3218      = time.Second
	DefaultT3Response = 2 * time.Second
	DefaultHold       = 5 * time.Second
	DefaultGuard      = 8 * time.Second

	DefaultN3Requests = 3
	DefaultMaxBuffer  = 64 << 10
	DefaultMaxPending = 1 << 20
	DefaultMaxMobiles = 1 << 20
)

// BlockPeriod is the time from one radio block of a channel to the next.
const BlockPeriod = 20 * time.Millisecond

// Every error is a *[cellcodec.Error]. Beside the kinds of that package, it can be
// of these.
var (
	// ErrUnexpected means that a packet is not of a kind that this machine takes.
	// The caller may have another use for it.
	ErrUnexpected = errors.New("unexpected message")
	// ErrUnknown means that the machine has no such cell or mobile.
	ErrUnknown = errors.New("unknown")
	// ErrPending means that the mobile is already in a handover.
	ErrPending = errors.New("handover pending")
)

func fault(path string, kind error, format string, args ...any) error {
	return &cellcodec.Error{Package: "handover", Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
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

// setting checks a field of a configuration, and gives it its default if it is zero.
func setting[T int | time.Duration](name string, v *T, byDefault T) error {
	if *v < 0 {
		return fault(name, cellcodec.ErrRange, "%v is negative", *v)
	}
	*v = cmp.Or(*v, byDefault)
	return nil
}
