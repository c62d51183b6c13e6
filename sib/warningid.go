package sib

import (
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// MessageID is a warning's message identifier, which says what kind it is and who
// sends it (TS 23.041 9.4.1.2.2).
type MessageID uint16

// The identifiers of earthquake and tsunami warnings.
const (
	MessageEarthquake MessageID = 0x1100 + iota
	MessageTsunami
	MessageEarthquakeAndTsunami
	MessageTest
	MessageOther
)

// WarningType returns the type that goes with one of the five identifiers above,
// and false for any other.
func (id MessageID) WarningType() (WarningType, bool) {
	if id < MessageEarthquake || id > MessageOther {
		return 0, false
	}
	return WarningType(id - MessageEarthquake), true
}

// Serial is a warning's serial number (TS 23.041 9.4.1.2.1). With the [MessageID]
// it identifies the warning.
type Serial uint16

// The top two bits of the message code, as ETWS uses them.
const (
	SerialUserAlert Serial = 1 << 13
	SerialPopup     Serial = 1 << 12
)

// NewSerial joins a geographical scope (0 to 3), a message code (0 to 1023) and an
// update number (0 to 15).
func NewSerial(scope, code, update int) (Serial, error) {
	if scope>>2|code>>10|update>>4 != 0 {
		return 0, viewError("Serial", cellcodec.ErrRange, "scope %d, code %d and update %d are not in 0..3, 0..1023 and 0..15", scope, code, update)
	}
	return Serial(scope<<14 | code<<4 | update), nil
}

// Scope returns the geographical scope: the area in which the code is unique.
func (s Serial) Scope() int { return int(s >> 14) }

// Code returns the message code.
func (s Serial) Code() int { return int(s >> 4 & 0x3ff) }

// Update returns the update number, which steps when the content changes.
func (s Serial) Update() int { return int(s & 0xf) }

// WarningType is what a primary notification warns of, from 0 to 127.
type WarningType uint8

// The types that TS 23.041 9.3.24 defines.
const (
	WarningEarthquake WarningType = iota
	WarningTsunami
	WarningEarthquakeAndTsunami
	WarningTest
	WarningOther
)

// String returns the type in words, such as "tsunami".
func (t WarningType) String() string {
	if t > WarningOther {
		return "reserved " + strconv.Itoa(int(t))
	}
	return [...]string{"earthquake", "tsunami", "earthquake and tsunami", "test", "other"}[t]
}

// Primary is the primary notification of ETWS: the two octets that S1AP and SIB10
// call the warning type.
type Primary struct {
	Type      WarningType
	UserAlert bool // sound and vibrate
	Popup     bool // show a message at once
}

// PrimaryFrom reads the two octets, and ignores their seven bits of padding.
func PrimaryFrom(octets [2]byte) Primary {
	return Primary{WarningType(octets[0] >> 1), octets[0]&1 != 0, octets[1]&0x80 != 0}
}

// Apply writes v to the two octets, and keeps their padding.
func (v Primary) Apply(dst *[2]byte) error {
	if v.Type > 127 {
		return viewError("Primary.Type", cellcodec.ErrRange, "%d is not in 0..127", v.Type)
	}
	dst[0], dst[1] = byte(v.Type)<<1, dst[1]&0x7f
	if v.UserAlert {
		dst[0] |= 1
	}
	if v.Popup {
		dst[1] |= 0x80
	}
	return nil
}
