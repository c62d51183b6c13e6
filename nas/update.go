package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// NoKey is the KeySequence of a mobile that holds no ciphering key.
const NoKey = 7

// LocationUpdateType says why a mobile updates its location (TS 24.008 10.5.3.5).
type LocationUpdateType uint8

// The types of location update. 3 is reserved.
const (
	LocationUpdateNormal     LocationUpdateType = 0
	LocationUpdatePeriodic   LocationUpdateType = 1
	LocationUpdateIMSIAttach LocationUpdateType = 2
)

var locationUpdateTypeNames = tlv.Names{
	LocationUpdateNormal:     "normal",
	LocationUpdatePeriodic:   "periodic",
	LocationUpdateIMSIAttach: "imsi-attach",
}

// String returns the name, or the number of a value that has none.
func (v LocationUpdateType) String() string { return tlv.Name(locationUpdateTypeNames, v) }

// MarshalText returns the form of [LocationUpdateType.String].
func (v LocationUpdateType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *LocationUpdateType) UnmarshalText(text []byte) error {
	return tlv.ParseName(locationUpdateTypeNames, v, text)
}

// RoutingUpdateType says why a mobile updates its routing area (TS 24.008 10.5.5.18).
type RoutingUpdateType uint8

// The types of routing area update. 4 to 7 are reserved.
const (
	RoutingUpdateRA                 RoutingUpdateType = 0 // RA updating
	RoutingUpdateCombined           RoutingUpdateType = 1 // combined RA/LA updating
	RoutingUpdateCombinedIMSIAttach RoutingUpdateType = 2 // the same, with IMSI attach
	RoutingUpdatePeriodic           RoutingUpdateType = 3
)

var routingUpdateTypeNames = tlv.Names{
	RoutingUpdateRA:                 "ra",
	RoutingUpdateCombined:           "combined",
	RoutingUpdateCombinedIMSIAttach: "combined-imsi-attach",
	RoutingUpdatePeriodic:           "periodic",
}

// String returns the name, or the number of a value that has none.
func (v RoutingUpdateType) String() string { return tlv.Name(routingUpdateTypeNames, v) }

// MarshalText returns the form of [RoutingUpdateType.String].
func (v RoutingUpdateType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *RoutingUpdateType) UnmarshalText(text []byte) error {
	return tlv.ParseName(routingUpdateTypeNames, v, text)
}

// UpdateResult says what a routing area update registered (TS 24.008 10.5.5.17).
type UpdateResult uint8

// The results. ISR is idle mode signalling reduction. The other values up to 7
// are reserved.
const (
	ResultRA              UpdateResult = 0
	ResultCombined        UpdateResult = 1
	ResultRAWithISR       UpdateResult = 4
	ResultCombinedWithISR UpdateResult = 5
)

var updateResultNames = tlv.Names{
	ResultRA:              "ra",
	ResultCombined:        "combined",
	ResultRAWithISR:       "ra-with-isr",
	ResultCombinedWithISR: "combined-with-isr",
}

// String returns the name, or the number of a value that has none.
func (v UpdateResult) String() string { return tlv.Name(updateResultNames, v) }

// MarshalText returns the form of [UpdateResult.String].
func (v UpdateResult) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *UpdateResult) UnmarshalText(text []byte) error {
	return tlv.ParseName(updateResultNames, v, text)
}

// Standby says whether a mobile must stop its READY timer (TS 24.008 10.5.5.7).
type Standby uint8

// The values of ForceToStandby. 2 to 7 are reserved, and count as not indicated.
const (
	StandbyNotIndicated Standby = 0
	StandbyIndicated    Standby = 1
)

var standbyNames = tlv.Names{
	StandbyNotIndicated: "not-indicated",
	StandbyIndicated:    "indicated",
}

// String returns the name, or the number of a value that has none.
func (v Standby) String() string { return tlv.Name(standbyNames, v) }

// MarshalText returns the form of [Standby.String].
func (v Standby) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *Standby) UnmarshalText(text []byte) error { return tlv.ParseName(standbyNames, v, text) }
