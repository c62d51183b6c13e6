package nas

import (
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Timer is a GPRS Timer, GPRS Timer 2 or MM Timer (TS 24.008 10.5.7.3, 10.5.7.4,
// 10.5.3.16).
type Timer struct {
	Unit  TimerUnit
	Count uint8 // 0 to 31
}

// NewTimer returns the Timer of exactly d, in the finest unit that can hold it.
// If there is none, the error is of the kind cellcodec.ErrRange.
func NewTimer(d time.Duration) (Timer, error) {
	unit, count, err := tlv.FitTimer(&syntax, "Timer", d, timerSteps[:], TimerTwoSeconds, TimerMinute, TimerSixMinutes)
	return Timer{unit, count}, err
}

// Duration returns the timer's length. ok is false if it is deactivated.
func (t Timer) Duration() (d time.Duration, ok bool) {
	return tlv.TimerLength(timerSteps[:], uint8(t.Unit), t.Count)
}

// String returns the length as [time.Duration] prints it, or "off".
func (t Timer) String() string { return tlv.TimerText(t.Duration()) }

var timerSteps = [TimerOff]time.Duration{
	2 * time.Second, time.Minute, 6 * time.Minute, time.Minute, time.Minute, time.Minute, time.Minute,
}

func timer(c *tlv.Codec, v *Timer) {
	c.Octet(0)
	tlv.Enum(c, "Unit", &v.Unit, 0xE0, timerUnitNames)
	tlv.Bits(c, "Count", &v.Count, tlv.MaxTimerCount)
}

// Timer3 is a GPRS Timer 3 (TS 24.008 10.5.7.4a), which has longer units than
// [Timer].
type Timer3 struct {
	Unit  Timer3Unit
	Count uint8 // 0 to 31
}

// NewTimer3 is [NewTimer] for a Timer3. It uses [Timer3Extended] only for a length
// above 310 hours.
func NewTimer3(d time.Duration) (Timer3, error) {
	unit, count, err := tlv.FitTimer(&syntax, "Timer3", d, timer3Steps[:], Timer3TwoSeconds, Timer3HalfMinute,
		Timer3Minute, Timer3TenMinutes, Timer3Hour, Timer3TenHours, Timer3Extended)
	return Timer3{unit, count}, err
}

// Duration returns the timer's length. ok is false if it is deactivated.
// [Timer3Extended] counts as 320 hours; in a message without integrity protection
// a mobile takes it as one hour.
func (t Timer3) Duration() (d time.Duration, ok bool) {
	return tlv.TimerLength(timer3Steps[:], uint8(t.Unit), t.Count)
}

// String returns the length as [time.Duration] prints it, or "off".
func (t Timer3) String() string { return tlv.TimerText(t.Duration()) }

var timer3Steps = [Timer3Off]time.Duration{
	10 * time.Minute, time.Hour, 10 * time.Hour, 2 * time.Second, 30 * time.Second, time.Minute, 320 * time.Hour,
}

func timer3(c *tlv.Codec, v *Timer3) {
	c.Octet(0)
	tlv.Enum(c, "Unit", &v.Unit, 0xE0, timer3UnitNames)
	tlv.Bits(c, "Count", &v.Count, tlv.MaxTimerCount)
}
