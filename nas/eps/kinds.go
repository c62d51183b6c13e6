package eps

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// AttachType says what a mobile registers for (TS 24.301 9.9.3.11).
//
//tlv:enum attachTypeNames Attach
type AttachType uint8

// The types of attach.
const (
	AttachEPS             AttachType = 1
	AttachCombined        AttachType = 2 // for circuit-switched services too
	AttachRLOS            AttachType = 3 // restricted local operator services
	AttachEmergency       AttachType = 6
	AttachDisasterRoaming AttachType = 7
)

// AttachResult says what an attach registered (TS 24.301 9.9.3.10).
//
//tlv:enum attachResultNames Attached
type AttachResult uint8

// The results of an attach.
const (
	AttachedEPS      AttachResult = 1
	AttachedCombined AttachResult = 2
)

func attachResult(c *tlv.Codec, v *AttachResult) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, attachResultNames)
}

// DetachType says what a mobile leaves (TS 24.301 9.9.3.7).
//
//tlv:enum detachTypeNames Detach
type DetachType uint8

// The types of detach by a mobile.
const (
	DetachEPS      DetachType = 1
	DetachIMSI     DetachType = 2
	DetachCombined DetachType = 3
)

// NetworkDetachType says what a mobile that the network detaches is to do
// (TS 24.301 9.9.3.7).
//
//tlv:enum networkDetachTypeNames Detached
type NetworkDetachType uint8

// The types of detach by the network.
const (
	DetachedReattachRequired    NetworkDetachType = 1
	DetachedReattachNotRequired NetworkDetachType = 2
	DetachedIMSI                NetworkDetachType = 3 // from circuit-switched services only
)

func networkDetachType(c *tlv.Codec, v *NetworkDetachType) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, networkDetachTypeNames)
}

// UpdateType says why a mobile updates its tracking area (TS 24.301 9.9.3.14).
//
//tlv:enum updateTypeNames Update
type UpdateType uint8

// The types of update.
const (
	UpdateTA                 UpdateType = 0
	UpdateCombined           UpdateType = 1
	UpdateCombinedIMSIAttach UpdateType = 2
	UpdatePeriodic           UpdateType = 3
	UpdateDisasterRoaming    UpdateType = 6
)

// UpdateResult says what an update registered (TS 24.301 9.9.3.13).
//
//tlv:enum updateResultNames Updated
type UpdateResult uint8

// The results of an update. ISR is idle mode signalling reduction.
const (
	UpdatedTA              UpdateResult = 0
	UpdatedCombined        UpdateResult = 1
	UpdatedTAWithISR       UpdateResult = 4
	UpdatedCombinedWithISR UpdateResult = 5
)

func updateResult(c *tlv.Codec, v *UpdateResult) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, updateResultNames)
}

// AdditionalUpdateResult qualifies a combined registration (TS 24.301 9.9.3.0A).
//
//tlv:enum additionalUpdateResultNames Additional
type AdditionalUpdateResult uint8

// The additional results.
const (
	AdditionalNone                 AdditionalUpdateResult = 0
	AdditionalFallbackNotPreferred AdditionalUpdateResult = 1
	AdditionalSMSOnly              AdditionalUpdateResult = 2
)

func additionalUpdateResult(c *tlv.Codec, v *AdditionalUpdateResult) {
	c.Octet(0x0C)
	tlv.Enum(c, "", v, 0x03, additionalUpdateResultNames)
}

// ServiceType says what an [ExtendedServiceRequest] is for (TS 24.301 9.9.3.27).
//
//tlv:enum serviceTypeNames Service
type ServiceType uint8

// The services.
const (
	ServiceOriginatingFallback ServiceType = 0
	ServiceTerminatingFallback ServiceType = 1
	ServiceEmergencyFallback   ServiceType = 2
	ServicePacket              ServiceType = 8
)

// ControlPlaneServiceType says who wants the connection (TS 24.301 9.9.3.47).
//
//tlv:enum controlPlaneServiceTypeNames ControlPlane
type ControlPlaneServiceType uint8

// The mobile, or the network.
const (
	ControlPlaneOriginating ControlPlaneServiceType = 0
	ControlPlaneTerminating ControlPlaneServiceType = 1
)

// IdentityType is the identity that the network asks for (TS 24.008 10.5.5.9).
//
//tlv:enum identityTypeNames Identity
type IdentityType uint8

// The types of identity.
const (
	IdentityIMSI   IdentityType = 1
	IdentityIMEI   IdentityType = 2
	IdentityIMEISV IdentityType = 3
	IdentityTMSI   IdentityType = 4
)

func identityType(c *tlv.Codec, v *IdentityType) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, identityTypeNames)
}

// PayloadType says what a generic transport carries (TS 24.301 9.9.3.42).
//
//tlv:enum payloadTypeNames Payload
type PayloadType uint8

// The types of payload.
const (
	PayloadLPP              PayloadType = 1
	PayloadLocationServices PayloadType = 2
)

func payloadType(c *tlv.Codec, v *PayloadType) {
	c.Octet(0)
	tlv.Enum(c, "", v, 0xFF, payloadTypeNames)
}

// RequestType says why a mobile asks for a connection (TS 24.301 9.9.4.14).
//
//tlv:enum requestTypeNames Request
type RequestType uint8

// The types of request.
const (
	RequestInitial           RequestType = 1
	RequestHandover          RequestType = 2
	RequestRLOS              RequestType = 3 // restricted local operator services
	RequestEmergency         RequestType = 4
	RequestEmergencyHandover RequestType = 6
)

// PDNType is what a connection carries (TS 24.301 9.9.4.10).
//
//tlv:enum pdnTypeNames
type PDNType uint8

// The types of connection.
const (
	PDNIPv4     PDNType = 1
	PDNIPv6     PDNType = 2
	PDNIPv4v6   PDNType = 3
	PDNNonIP    PDNType = 5
	PDNEthernet PDNType = 6
)

var pdnTypeNames = tlv.Names{
	PDNIPv4:     "ipv4",
	PDNIPv6:     "ipv6",
	PDNIPv4v6:   "ipv4v6",
	PDNNonIP:    "non-ip",
	PDNEthernet: "ethernet",
}

// TFTOperation is what a [TFT] does to the filters of a bearer.
//
//tlv:enum tftOperationNames TFT
type TFTOperation uint8

// The operations.
const (
	TFTIgnore         TFTOperation = 0
	TFTCreate         TFTOperation = 1
	TFTDelete         TFTOperation = 2
	TFTAddFilters     TFTOperation = 3
	TFTReplaceFilters TFTOperation = 4
	TFTDeleteFilters  TFTOperation = 5
	TFTNoOperation    TFTOperation = 6
)
