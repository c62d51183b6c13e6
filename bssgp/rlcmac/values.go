package rlcmac

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// TLLI is the temporary identity of a mobile on the radio and Gb interfaces
// (TS 23.003 2.6).
type TLLI uint32

// String returns eight hex digits.
func (t TLLI) String() string { return fmt.Sprintf("%08x", uint32(t)) }

// MarshalText returns eight hex digits. It never fails.
func (t TLLI) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads exactly eight hex digits, with or without 0x before them.
func (t *TLLI) UnmarshalText(text []byte) error {
	digits := strings.TrimPrefix(string(text), "0x")
	n, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || len(digits) != 8 {
		return fault("", cellcodec.ErrInvalid, "a TLLI is eight hex digits, not %.40q", text)
	}
	*t = TLLI(n)
	return nil
}

// GlobalTFI names a temporary block flow (TBF), and so a mobile, within a cell
// (TS 44.060 12.10).
type GlobalTFI struct {
	Downlink bool  // the flow's direction
	TFI      uint8 // 0 to 31
}

func globalTFI(b *coder, v *GlobalTFI) {
	b.flag("Downlink", &v.Downlink)
	field(b, "TFI", &v.TFI, 5)
}

// Timeslots is a set of timeslots. Timeslot n is the bit 0x80>>n.
type Timeslots uint8

// Has reports whether timeslot n is in the set.
func (s Timeslots) Has(n uint8) bool { return s&(0x80>>n) != 0 }

// PageMode tells the mobiles of a paging group how to listen (TS 44.060 12.20).
//
//tlv:enum pageModeNames
type PageMode uint8

// The page modes.
const (
	PageNormal PageMode = iota
	PageExtended
	PageReorganization
	PageAsBefore
)

var pageModeNames = tlv.Names{"normal", "extended", "reorganization", "as-before"}

// Synchronization says how a mobile gets its timing advance in the target cell.
//
//tlv:enum synchronizationNames
type Synchronization uint8

// The kinds of handover. The value 3 is reserved.
const (
	// NonSynchronized has the mobile send [PSHandoverAccess], and learn the timing
	// advance from [PacketPhysicalInformation].
	NonSynchronized Synchronization = iota
	// Synchronized has the mobile work it out from the timing of the two cells.
	Synchronized
	// PreSynchronized gives it in the command.
	PreSynchronized
)

var synchronizationNames = tlv.Names{"non-synchronized", "synchronized", "pre-synchronized"}

// FailureCause is why a cell change failed, 0 to 15 (TS 44.060 11.2.3).
//
//tlv:enum failureCauseNames
type FailureCause uint8

// The causes. Other values are reserved.
const (
	FailureFrequencyNotImplemented FailureCause = iota
	FailureNoResponse
	FailureAccessRejected
	FailureCSConnection
	FailurePSHandoverOther
	FailureGMMStandby
	FailureForcedToStandby
)

var failureCauseNames = tlv.Names{
	"frequency-not-implemented", "no-response", "access-rejected", "cs-connection",
	"ps-handover-other", "gmm-standby", "forced-to-standby",
}
