package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// TimerUnit is the unit of a [Timer].
//
//tlv:enum timerUnitNames
type TimerUnit uint8

// The units of a Timer. 3 to 6 are not defined, and count as a minute.
const (
	TimerTwoSeconds TimerUnit = 0
	TimerMinute     TimerUnit = 1
	TimerSixMinutes TimerUnit = 2
	TimerOff        TimerUnit = 7 // the timer is deactivated
)

var timerUnitNames = tlv.Names{
	TimerTwoSeconds: "2s",
	TimerMinute:     "1m",
	TimerSixMinutes: "6m",
	TimerOff:        "off",
}

// Timer3Unit is the unit of a [Timer3].
//
//tlv:enum timer3UnitNames
type Timer3Unit uint8

// The units of a Timer3.
const (
	Timer3TenMinutes Timer3Unit = 0
	Timer3Hour       Timer3Unit = 1
	Timer3TenHours   Timer3Unit = 2
	Timer3TwoSeconds Timer3Unit = 3
	Timer3HalfMinute Timer3Unit = 4
	Timer3Minute     Timer3Unit = 5
	Timer3Extended   Timer3Unit = 6 // 320 hours, for ExtendedT3312 only
	Timer3Off        Timer3Unit = 7 // the timer is deactivated
)

var timer3UnitNames = tlv.Names{
	Timer3TenMinutes: "10m",
	Timer3Hour:       "1h",
	Timer3TenHours:   "10h",
	Timer3TwoSeconds: "2s",
	Timer3HalfMinute: "30s",
	Timer3Minute:     "1m",
	Timer3Extended:   "320h",
	Timer3Off:        "off",
}
