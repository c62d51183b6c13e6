package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// RegistrationType says why a mobile registers (TS 24.501 9.11.3.7).
//
//tlv:enum registrationTypeNames Registration
type RegistrationType uint8

// The types of registration.
const (
	RegistrationInitial          RegistrationType = 1
	RegistrationMobility         RegistrationType = 2
	RegistrationPeriodic         RegistrationType = 3
	RegistrationEmergency        RegistrationType = 4
	RegistrationSNPNOnboarding   RegistrationType = 5
	RegistrationDisasterMobility RegistrationType = 6
	RegistrationDisasterInitial  RegistrationType = 7
)

// AccessType is the access network that a message is about (TS 24.501 9.11.2.1A).
//
//tlv:enum accessTypeNames
type AccessType uint8

// The types of access.
const (
	Access3GPP    AccessType = 1
	AccessNon3GPP AccessType = 2
	AccessBoth    AccessType = 3
)

var accessTypeNames = tlv.Names{
	Access3GPP:    "3gpp",
	AccessNon3GPP: "non-3gpp",
	AccessBoth:    "both",
}

func accessType(c *tlv.Codec, v *AccessType) {
	c.Octet(0xFC)
	tlv.Enum(c, "", v, 0x03, accessTypeNames)
}

func halfAccessType(c *tlv.Codec, v *AccessType) {
	c.Octet(0x0C)
	tlv.Enum(c, "", v, 0x03, accessTypeNames)
}

// ServiceType says what a [ServiceRequest] is for (TS 24.501 9.11.3.50).
//
//tlv:enum serviceTypeNames Service
type ServiceType uint8

// The services.
const (
	ServiceSignalling         ServiceType = 0
	ServiceData               ServiceType = 1
	ServiceTerminating        ServiceType = 2
	ServiceEmergency          ServiceType = 3
	ServiceEmergencyFallback  ServiceType = 4
	ServiceHighPriority       ServiceType = 5
	ServiceElevatedSignalling ServiceType = 6
)

// ControlPlaneServiceType says what a [ControlPlaneServiceRequest] is for
// (TS 24.501 9.11.3.18D).
//
//tlv:enum controlPlaneServiceTypeNames ControlPlane
type ControlPlaneServiceType uint8

// The services of the control plane.
const (
	ControlPlaneOriginating       ControlPlaneServiceType = 0
	ControlPlaneTerminating       ControlPlaneServiceType = 1
	ControlPlaneEmergency         ControlPlaneServiceType = 2
	ControlPlaneEmergencyFallback ControlPlaneServiceType = 3
)

// IdentityType is the identity that the network asks for (TS 24.501 9.11.3.3).
//
//tlv:enum identityTypeNames Identity
type IdentityType uint8

// The types of identity.
const (
	IdentitySUCI   IdentityType = 1
	IdentityGUTI   IdentityType = 2
	IdentityIMEI   IdentityType = 3
	IdentitySTMSI  IdentityType = 4
	IdentityIMEISV IdentityType = 5
	IdentityMAC    IdentityType = 6
	IdentityEUI64  IdentityType = 7
)

func identityType(c *tlv.Codec, v *IdentityType) {
	c.Octet(0xF8)
	tlv.Enum(c, "", v, 0x07, identityTypeNames)
}

// PayloadType says what a payload container holds (TS 24.501 9.11.3.40).
//
//tlv:enum payloadTypeNames Payload
type PayloadType uint8

// The types of payload.
const (
	PayloadSM                PayloadType = 1 // a session management message
	PayloadSMS               PayloadType = 2
	PayloadLPP               PayloadType = 3
	PayloadSOR               PayloadType = 4 // steering of roaming
	PayloadUEPolicy          PayloadType = 5
	PayloadUEParameters      PayloadType = 6
	PayloadLocationServices  PayloadType = 7
	PayloadUserData          PayloadType = 8
	PayloadServiceLevelAA    PayloadType = 9
	PayloadEventNotification PayloadType = 10
	PayloadUPPCMI            PayloadType = 11 // user plane positioning
	PayloadSLPP              PayloadType = 12
	PayloadMultiple          PayloadType = 15
)

func payloadType(c *tlv.Codec, v *PayloadType) {
	c.Octet(0xF0)
	tlv.Enum(c, "", v, 0x0F, payloadTypeNames)
}

func halfPayloadType(c *tlv.Codec, v *PayloadType) {
	c.Octet(0)
	tlv.Enum(c, "", v, 0x0F, payloadTypeNames)
}

// RequestType says what a session management message is to start
// (TS 24.501 9.11.3.47).
//
//tlv:enum requestTypeNames Request
type RequestType uint8

// The types of request.
const (
	RequestInitial           RequestType = 1
	RequestExistingSession   RequestType = 2
	RequestInitialEmergency  RequestType = 3
	RequestExistingEmergency RequestType = 4
	RequestModification      RequestType = 5
	RequestMultiAccess       RequestType = 6
)

func requestType(c *tlv.Codec, v *RequestType) {
	c.Octet(0x08)
	tlv.Enum(c, "", v, 0x07, requestTypeNames)
}

// SessionType is what a session carries (TS 24.501 9.11.4.11).
//
//tlv:enum sessionTypeNames
type SessionType uint8

// The types of session.
const (
	SessionIPv4         SessionType = 1
	SessionIPv6         SessionType = 2
	SessionIPv4v6       SessionType = 3
	SessionUnstructured SessionType = 4
	SessionEthernet     SessionType = 5
)

var sessionTypeNames = tlv.Names{
	SessionIPv4:         "ipv4",
	SessionIPv6:         "ipv6",
	SessionIPv4v6:       "ipv4v6",
	SessionUnstructured: "unstructured",
	SessionEthernet:     "ethernet",
}

func sessionType(c *tlv.Codec, v *SessionType) {
	c.Octet(0x08)
	tlv.Enum(c, "", v, 0x07, sessionTypeNames)
}

// SSCMode says what becomes of a session when the mobile moves
// (TS 24.501 9.11.4.16).
//
//tlv:enum sscModeNames
type SSCMode uint8

// The modes of session and service continuity.
const (
	SSCMode1 SSCMode = 1 // it keeps its anchor
	SSCMode2 SSCMode = 2 // it is ended, and then made anew
	SSCMode3 SSCMode = 3 // it is made anew, and then ended
)

var sscModeNames = tlv.Names{
	SSCMode1: "1",
	SSCMode2: "2",
	SSCMode3: "3",
}

func sscMode(c *tlv.Codec, v *SSCMode) {
	c.Octet(0x08)
	tlv.Enum(c, "", v, 0x07, sscModeNames)
}

// RejectionCause says where a slice is not available (TS 24.501 9.11.3.46).
//
//tlv:enum rejectionCauseNames Rejected
type RejectionCause uint8

// The causes of rejection.
const (
	RejectedInPLMN           RejectionCause = 0
	RejectedInArea           RejectionCause = 1 // in the registration area
	RejectedByAuthentication RejectionCause = 2
)
