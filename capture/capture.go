// Package capture finds cellular messages in pcap and pcapng files and in single
// packets. It names each message's type and leaves decoding to the caller.
//
// A [Reader] streams a file. A [Dissector] takes packets that come from
// elsewhere, such as a pasted dump.
package capture

import (
	"fmt"
	"net/netip"
	"time"

	"github.com/cellcodec/cellcodec"
)

// The limits that apply where a field of [Options] is zero.
const (
	DefaultMaxPending = 16 << 20
	DefaultMaxHistory = 1 << 16
)

// Options adjusts a [Reader] or a [Dissector]. The zero value works.
type Options struct {
	// MaxSize is the longest reassembled message, in octets. The default is
	// [cellcodec.DefaultMaxSize]. A frame may be 256 KiB longer.
	MaxSize int
	// MaxPending is the memory for SCTP and IP fragments that wait for the rest
	// of their message, in octets. Past it the stalest are given up.
	MaxPending int
	// MaxHistory is how many recent SCTP chunks, at least, are remembered in
	// order to recognize a retransmission.
	MaxHistory int
	// NSPorts are the UDP ports of NS. The default is 2157, 19999 and 23000.
	NSPorts []uint16
}

func (o Options) withDefaults() Options {
	if o.MaxSize <= 0 {
		o.MaxSize = cellcodec.DefaultMaxSize
	}
	if o.MaxPending <= 0 {
		o.MaxPending = DefaultMaxPending
	}
	if o.MaxHistory <= 0 {
		o.MaxHistory = DefaultMaxHistory
	}
	if o.NSPorts == nil {
		o.NSPorts = []uint16{2157, 19999, 23000}
	}
	return o
}

// Message is one message and where it was found.
type Message struct {
	Frame    int       // the frame that completed it, counted from 1
	Time     time.Time // that frame's time; zero if it has none
	Src, Dst netip.AddrPort
	Type     string // the command's -type, such as "s1ap" or "umts-bcch-bch"; "" if the capture does not say
	ARFCN    uint16 // GSMTAP only: the carrier, which with Src tells cells apart
	Data     []byte // valid until the next frame is read
}

// Stats counts frames so far.
type Stats struct {
	Frames        int // all frames
	Skipped       int // frames with no new message, nor part of one
	Retransmitted int // SCTP chunks and LAPDm frames left out as repeats
}

// Error is a fault in a frame or in the file. Reading may go on after it.
type Error struct {
	Frame  int   // counted from 1; 0 for the file's header
	Kind   error // cellcodec.ErrTruncated, ErrInvalid or ErrLimit
	Detail string
}

// Error returns the frame number and the detail.
func (e *Error) Error() string {
	if e.Frame == 0 {
		return "capture: " + e.Detail
	}
	return fmt.Sprintf("capture: frame %d: %s", e.Frame, e.Detail)
}

// Unwrap returns e.Kind.
func (e *Error) Unwrap() error { return e.Kind }

func errorf(frame int, kind error, format string, args ...any) *Error {
	return &Error{Frame: frame, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}
