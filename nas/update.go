package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// NoKey is the KeySequence of a mobile that holds no ciphering key.
const NoKey = 7

// LocationUpdateType says why a mobile updates its location (TS 24.008 10.5.3.5).
//
//tlv:enum locationUpdateTypeNames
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

// RoutingUpdateType says why a mobile updates its routing area (TS 24.008 10.5.5.18).
//
//tlv:enum routingUpdateTypeNames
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

// UpdateResult says what a routing area update registered (TS 24.008 10.5.5.17).
//
//tlv:enum updateResultNames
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

// Standby says whether a mobile must stop its READY timer (TS 24.008 10.5.5.7).
//
//tlv:enum standbyNames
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
