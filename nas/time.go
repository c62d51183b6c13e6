package nas

import (
	"fmt"
	"time"
)

// TimeZone is how far local time is ahead of universal time, in quarters of an hour
// from -79 to 79. It includes daylight saving (TS 24.008 10.5.3.8).
type TimeZone int8

const secondsPerQuarter = 15 * 60

// String returns the form +05:30.
func (z TimeZone) String() string {
	sign, n := '+', int(z)
	if n < 0 {
		sign, n = '-', -n
	}
	return fmt.Sprintf("%c%02d:%02d", sign, n/4, n%4*15)
}

// Location returns the zone for package time.
func (z TimeZone) Location() *time.Location { return time.FixedZone("", int(z)*secondsPerQuarter) }

// Time is universal time, and the local zone (TS 24.008 10.5.3.9). Each number is sent
// as two decimal digits, and nothing checks that they make a date.
type Time struct {
	Year                 uint16 // 2000 to 2099
	Month, Day           uint8
	Hour, Minute, Second uint8
	Zone                 TimeZone
}

// NewTime returns t to the second, with its zone to the quarter of an hour.
func NewTime(t time.Time) Time {
	_, offset := t.Zone()
	t = t.UTC()
	return Time{
		uint16(min(max(t.Year(), 0), 9999)), uint8(t.Month()), uint8(t.Day()),
		uint8(t.Hour()), uint8(t.Minute()), uint8(t.Second()), TimeZone(offset / secondsPerQuarter),
	}
}

// Local returns the moment, in the local zone.
func (t Time) Local() time.Time {
	return time.Date(int(t.Year), time.Month(t.Month), int(t.Day), int(t.Hour), int(t.Minute), int(t.Second), 0, time.UTC).
		In(t.Zone.Location())
}

// String returns the local time in the form of RFC 3339.
func (t Time) String() string { return t.Local().Format(time.RFC3339) }
