package a1a9

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// enum walks an octet that has an enumeration in the bits of mask, and spare bits.
func enum[T ~uint8](c *tlv.Codec, v *T, mask uint8, names tlv.Names) {
	c.Octet(^mask)
	tlv.Enum(c, "", v, mask, names)
}

// RegistrationType says why a mobile registers.
//
//tlv:enum registrationTypeNames
type RegistrationType uint8

// The types of registration.
const (
	RegistrationTimer           RegistrationType = 0
	RegistrationPowerUp         RegistrationType = 1
	RegistrationZone            RegistrationType = 2
	RegistrationPowerDown       RegistrationType = 3
	RegistrationParameterChange RegistrationType = 4
	RegistrationOrdered         RegistrationType = 5
	RegistrationDistance        RegistrationType = 6
	RegistrationUserZone        RegistrationType = 7
	RegistrationBCMC            RegistrationType = 9
)

var registrationTypeNames = tlv.Names{
	RegistrationTimer:           "timer",
	RegistrationPowerUp:         "power-up",
	RegistrationZone:            "zone",
	RegistrationPowerDown:       "power-down",
	RegistrationParameterChange: "parameter-change",
	RegistrationOrdered:         "ordered",
	RegistrationDistance:        "distance",
	RegistrationUserZone:        "user-zone",
	RegistrationBCMC:            "bcmc",
}

func registrationType(c *tlv.Codec, v *RegistrationType) { enum(c, v, 0xFF, registrationTypeNames) }

// RejectCause says why a registration is refused.
//
//tlv:enum rejectCauseNames
type RejectCause uint8

// The reject causes.
const (
	RejectIMSIUnknownInHLR           RejectCause = 0x02
	RejectIllegalMS                  RejectCause = 0x03
	RejectIMSIUnknownInVLR           RejectCause = 0x04
	RejectRoamingNotAllowed          RejectCause = 0x0B
	RejectLocationAreaNotAllowed     RejectCause = 0x0C
	RejectServiceOptionNotSupported  RejectCause = 0x20
	RejectServiceOptionNotSubscribed RejectCause = 0x21
	RejectServiceOptionOutOfOrder    RejectCause = 0x22
	RejectCallNotIdentified          RejectCause = 0x26
	RejectNetworkFailure             RejectCause = 0x51
	RejectCongestion                 RejectCause = 0x56
	RejectUnknownMessageType         RejectCause = 0x62
	RejectUnknownIE                  RejectCause = 0x63
	RejectBadIEContents              RejectCause = 0x64
	RejectWrongCallState             RejectCause = 0x65
	RejectProtocolError              RejectCause = 0x66
	RejectInvalidMessage             RejectCause = 0x6E
	RejectMandatoryIEError           RejectCause = 0x6F
)

var rejectCauseNames = tlv.Names{
	RejectIMSIUnknownInHLR:           "imsi-unknown-in-hlr",
	RejectIllegalMS:                  "illegal-ms",
	RejectIMSIUnknownInVLR:           "imsi-unknown-in-vlr",
	RejectRoamingNotAllowed:          "roaming-not-allowed",
	RejectLocationAreaNotAllowed:     "location-area-not-allowed",
	RejectServiceOptionNotSupported:  "service-option-not-supported",
	RejectServiceOptionNotSubscribed: "service-option-not-subscribed",
	RejectServiceOptionOutOfOrder:    "service-option-out-of-order",
	RejectCallNotIdentified:          "call-not-identified",
	RejectNetworkFailure:             "network-failure",
	RejectCongestion:                 "congestion",
	RejectUnknownMessageType:         "unknown-message-type",
	RejectUnknownIE:                  "unknown-ie",
	RejectBadIEContents:              "bad-ie-contents",
	RejectWrongCallState:             "wrong-call-state",
	RejectProtocolError:              "protocol-error",
	RejectInvalidMessage:             "invalid-message",
	RejectMandatoryIEError:           "mandatory-ie-error",
}

func rejectCause(c *tlv.Codec, v *RejectCause) { enum(c, v, 0xFF, rejectCauseNames) }

// CellKind is a cell identification discriminator: it says how cells are named.
//
//tlv:enum cellKindNames
type CellKind uint8

// The discriminators that have a layout here. Others keep their cells as octets.
const (
	CellByCI   CellKind = 2 // Cell.CI
	NoCell     CellKind = 3
	CellByLAC  CellKind = 5 // Cell.LAC
	AllCells   CellKind = 6
	CellByICGI CellKind = 7 // IS-41's whole CGI: Cell.MarketID, SwitchNumber and CI
)

var cellKindNames = tlv.Names{
	CellByCI:   "ci",
	NoCell:     "none",
	CellByLAC:  "lac",
	AllCells:   "all",
	CellByICGI: "icgi",
}

// ChallengeType is the type of random number in an [AuthChallenge].
//
//tlv:enum challengeTypeNames
type ChallengeType uint8

// The types of random number.
const (
	RAND    ChallengeType = 1 // 4 octets
	RANDU   ChallengeType = 2 // 3 octets
	RANDSSD ChallengeType = 4 // 7 octets
	RANDBS  ChallengeType = 8 // 4 octets
)

var challengeTypeNames = tlv.Names{
	RAND:    "rand",
	RANDU:   "randu",
	RANDSSD: "randssd",
	RANDBS:  "randbs",
}

func challengeType(c *tlv.Codec, v *ChallengeType) { enum(c, v, 0x0F, challengeTypeNames) }

// SignatureType is the type of signature in an [AuthResponse].
//
//tlv:enum signatureTypeNames
type SignatureType uint8

// The types of signature.
const (
	AUTHR  SignatureType = 1
	AUTHU  SignatureType = 2
	AUTHBS SignatureType = 4
)

var signatureTypeNames = tlv.Names{
	AUTHR:  "authr",
	AUTHU:  "authu",
	AUTHBS: "authbs",
}

func signatureType(c *tlv.Codec, v *SignatureType) { enum(c, v, 0x0F, signatureTypeNames) }

// AuthEvent reports something amiss with authentication at the BS.
//
//tlv:enum authEventNames
type AuthEvent uint8

// The authentication events.
const (
	AuthNoParameters            AuthEvent = 1
	AuthRANDCMismatch           AuthEvent = 2
	AuthRecentlyRequested       AuthEvent = 3
	AuthDirectChannelAssignment AuthEvent = 4
)

var authEventNames = tlv.Names{
	AuthNoParameters:            "no-parameters",
	AuthRANDCMismatch:           "randc-mismatch",
	AuthRecentlyRequested:       "recently-requested",
	AuthDirectChannelAssignment: "direct-channel-assignment",
}

func authEvent(c *tlv.Codec, v *AuthEvent) { enum(c, v, 0xFF, authEventNames) }

// ReturnCause says why a mobile came back from a redirection. It is 0 to 15.
//
//tlv:enum returnCauseNames
type ReturnCause uint8

// The return causes.
const (
	ReturnNormalAccess         ReturnCause = 0
	ReturnNoSystem             ReturnCause = 1
	ReturnProtocolMismatch     ReturnCause = 2
	ReturnRegistrationRejected ReturnCause = 3
	ReturnWrongSID             ReturnCause = 4
	ReturnWrongNID             ReturnCause = 5
)

var returnCauseNames = tlv.Names{
	ReturnNormalAccess:         "normal-access",
	ReturnNoSystem:             "no-system",
	ReturnProtocolMismatch:     "protocol-mismatch",
	ReturnRegistrationRejected: "registration-rejected",
	ReturnWrongSID:             "wrong-sid",
	ReturnWrongNID:             "wrong-nid",
}

func returnCause(c *tlv.Codec, v *ReturnCause) { enum(c, v, 0x0F, returnCauseNames) }
