package a1a9

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// enum walks an octet that has an enumeration in the bits of mask, and spare bits.
func enum[T ~uint8](c *tlv.Codec, v *T, mask uint8, names tlv.Names) {
	c.Octet(^mask)
	tlv.Enum(c, "", v, mask, names)
}

// RegistrationType says why a mobile registers.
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

// String returns the name, or the number of a value that has none.
func (v RegistrationType) String() string { return tlv.Name(registrationTypeNames, v) }

// MarshalText returns the form of [RegistrationType.String].
func (v RegistrationType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *RegistrationType) UnmarshalText(text []byte) error {
	return tlv.ParseName(registrationTypeNames, v, text)
}

func registrationType(c *tlv.Codec, v *RegistrationType) { enum(c, v, 0xFF, registrationTypeNames) }

// RejectCause says why a registration is refused.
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

// String returns the name, or the number of a value that has none.
func (v RejectCause) String() string { return tlv.Name(rejectCauseNames, v) }

// MarshalText returns the form of [RejectCause.String].
func (v RejectCause) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *RejectCause) UnmarshalText(text []byte) error {
	return tlv.ParseName(rejectCauseNames, v, text)
}

func rejectCause(c *tlv.Codec, v *RejectCause) { enum(c, v, 0xFF, rejectCauseNames) }

// CellKind is a cell identification discriminator: it says how cells are named.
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

// String returns the name, or the number of a value that has none.
func (v CellKind) String() string { return tlv.Name(cellKindNames, v) }

// MarshalText returns the form of [CellKind.String].
func (v CellKind) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *CellKind) UnmarshalText(text []byte) error { return tlv.ParseName(cellKindNames, v, text) }

// ChallengeType is the type of random number in an [AuthChallenge].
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

// String returns the name, or the number of a value that has none.
func (v ChallengeType) String() string { return tlv.Name(challengeTypeNames, v) }

// MarshalText returns the form of [ChallengeType.String].
func (v ChallengeType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *ChallengeType) UnmarshalText(text []byte) error {
	return tlv.ParseName(challengeTypeNames, v, text)
}

func challengeType(c *tlv.Codec, v *ChallengeType) { enum(c, v, 0x0F, challengeTypeNames) }

// SignatureType is the type of signature in an [AuthResponse].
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

// String returns the name, or the number of a value that has none.
func (v SignatureType) String() string { return tlv.Name(signatureTypeNames, v) }

// MarshalText returns the form of [SignatureType.String].
func (v SignatureType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *SignatureType) UnmarshalText(text []byte) error {
	return tlv.ParseName(signatureTypeNames, v, text)
}

func signatureType(c *tlv.Codec, v *SignatureType) { enum(c, v, 0x0F, signatureTypeNames) }

// AuthEvent reports something amiss with authentication at the BS.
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

// String returns the name, or the number of a value that has none.
func (v AuthEvent) String() string { return tlv.Name(authEventNames, v) }

// MarshalText returns the form of [AuthEvent.String].
func (v AuthEvent) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *AuthEvent) UnmarshalText(text []byte) error { return tlv.ParseName(authEventNames, v, text) }

func authEvent(c *tlv.Codec, v *AuthEvent) { enum(c, v, 0xFF, authEventNames) }

// ReturnCause says why a mobile came back from a redirection. It is 0 to 15.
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

// String returns the name, or the number of a value that has none.
func (v ReturnCause) String() string { return tlv.Name(returnCauseNames, v) }

// MarshalText returns the form of [ReturnCause.String].
func (v ReturnCause) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a decimal number.
func (v *ReturnCause) UnmarshalText(text []byte) error {
	return tlv.ParseName(returnCauseNames, v, text)
}

func returnCause(c *tlv.Codec, v *ReturnCause) { enum(c, v, 0x0F, returnCauseNames) }
