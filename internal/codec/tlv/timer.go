package tlv

import (
	"time"

	"github.com/cellcodec/cellcodec"
)

// MaxTimerCount is the most units in a timer of one octet.
const MaxTimerCount = 31

// FitTimer returns the first of units that counts d exactly, and the count. steps
// has the length of each unit.
func FitTimer[U ~uint8](s *Syntax, name string, d time.Duration, steps []time.Duration, units ...U) (U, uint8, error) {
	for _, unit := range units {
		if step := steps[unit]; d >= 0 && d%step == 0 && d/step <= MaxTimerCount {
			return unit, uint8(d / step), nil
		}
	}
	return 0, 0, &cellcodec.Error{
		Package: s.Package, Path: name, Bit: cellcodec.NoOffset, Kind: cellcodec.ErrRange,
		Detail: d.String() + " is not 0 to 31 of any of its units",
	}
}

// TimerLength returns the length of a timer, or false for a unit that has no step.
func TimerLength(steps []time.Duration, unit, count uint8) (time.Duration, bool) {
	if int(unit) >= len(steps) {
		return 0, false
	}
	return steps[unit] * time.Duration(count), true
}

// TimerText returns the result of [TimerLength] as text.
func TimerText(d time.Duration, running bool) string {
	if !running {
		return "off"
	}
	return d.String()
}
