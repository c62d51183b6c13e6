package capture

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Stats counts what has been read so far.
type Stats struct {
	Frames int
	// Skipped counts what gave no message, by a reason in words such as
	// "ciphered" or "RLC/MAC data blocks". A frame with nothing to read counts
	// once, and so does each message that is left out. The wording may change.
	Skipped map[string]int
}

// String returns a line such as "900 frames, 717 skipped: 705 RLC/MAC data
// blocks, 12 ciphered".
func (s Stats) String() string {
	reasons := slices.SortedFunc(maps.Keys(s.Skipped), func(a, b string) int {
		return cmp.Or(s.Skipped[b]-s.Skipped[a], strings.Compare(a, b))
	})
	if len(reasons) == 0 {
		return counted(s.Frames, "frames")
	}
	total := 0
	for i, reason := range reasons {
		total += s.Skipped[reason]
		reasons[i] = counted(s.Skipped[reason], reason)
	}
	return fmt.Sprintf("%s, %d skipped: %s", counted(s.Frames, "frames"), total, strings.Join(reasons, ", "))
}

// counted puts n before a phrase whose first word with a final s is its noun.
func counted(n int, plural string) string {
	if n == 1 {
		plural = strings.TrimSpace(strings.Replace(plural+" ", "s ", " ", 1))
	}
	return fmt.Sprintf("%d %s", n, plural)
}

// The reasons that several carriers give.
const (
	skipRepeat   = "retransmissions"
	skipEmpty    = "empty frames"
	skipFragment = "stray fragments"
	skipLayer3   = "other GSM layer 3 messages"
	skipOther    = "frames of other protocols"
	skipDamaged  = "frames with damaged headers"
)
