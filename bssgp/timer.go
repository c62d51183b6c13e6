package bssgp

import (
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Timer is a GPRS Timer: a duration in one octet. Unlike that of package nas, it has
// a unit of 500 ms.
type Timer struct {
	Unit  TimerUnit
	Count uint8 // 0 to 31
}

// NewTimer returns the Timer of exactly d, in the finest unit that can hold it.
// If there is none, the error is of the kind cellcodec.ErrRange.
func NewTimer(d time.Duration) (Timer, error) {
	unit, count, err := tlv.FitTimer(&syntax, "Timer", d, timerSteps[:], TimerHalfSecond, TimerTwoSeconds, TimerMinute, TimerSixMinutes)
	return Timer{unit, count}, err
}

// Duration returns the timer's length. ok is false if it never expires.
func (t Timer) Duration() (d time.Duration, ok bool) {
	return tlv.TimerLength(timerSteps[:], uint8(t.Unit), t.Count)
}

// String returns the length as [time.Duration] prints it, or "off".
func (t Timer) String() string { return tlv.TimerText(t.Duration()) }

var timerSteps = [TimerOff]time.Duration{
	2 * time.Second, time.Minute, 6 * time.Minute, time.Second / 2, time.Minute, time.Minute, time.Minute,
}

func gprsTimer(c *tlv.Codec, v *Timer) {
	c.Octet(0)
	tlv.Bits(c, "Unit", &v.Unit, 0xE0)
	tlv.Bits(c, "Count", &v.Count, tlv.MaxTimerCount)
}

// TimerUnit is the unit of a [Timer].
//
//tlv:enum timerUnitNames
type TimerUnit uint8

// The units of a Timer. 4 to 6 are not defined, and count as a minute.
const (
	TimerTwoSeconds TimerUnit = 0
	TimerMinute     TimerUnit = 1
	TimerSixMinutes TimerUnit = 2
	TimerHalfSecond TimerUnit = 3
	TimerOff        TimerUnit = 7 // the timer never expires
)

var timerUnitNames = tlv.Names{"2s", "1m", "6m", "500ms", TimerOff: "off"}
