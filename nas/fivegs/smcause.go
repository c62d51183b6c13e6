package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// SMCause says why a session management procedure failed or was started
// (TS 24.501 9.11.4.2).
//
//tlv:enum smCauseNames
type SMCause uint8

// The causes. Any other value passes through.
const (
	SMOperatorBarring             SMCause = 8
	SMInsufficientResources       SMCause = 26
	SMUnknownDNN                  SMCause = 27
	SMUnknownSessionType          SMCause = 28
	SMAuthenticationFailed        SMCause = 29
	SMRejected                    SMCause = 31
	SMServiceNotSupported         SMCause = 32
	SMServiceNotSubscribed        SMCause = 33
	SMPTIInUse                    SMCause = 35
	SMRegularDeactivation         SMCause = 36
	SMQoSNotAccepted              SMCause = 37
	SMNetworkFailure              SMCause = 38
	SMReactivationRequested       SMCause = 39
	SMTFTSemanticError            SMCause = 41
	SMTFTSyntaxError              SMCause = 42
	SMInvalidSessionID            SMCause = 43
	SMFilterSemanticError         SMCause = 44
	SMFilterSyntaxError           SMCause = 45
	SMOutOfLADNArea               SMCause = 46
	SMPTIMismatch                 SMCause = 47
	SMIPv4Only                    SMCause = 50
	SMIPv6Only                    SMCause = 51
	SMNoSuchSession               SMCause = 54
	SMIPv4v6Only                  SMCause = 57
	SMUnstructuredOnly            SMCause = 58
	SMUnsupported5QI              SMCause = 59
	SMEthernetOnly                SMCause = 61
	SMNoResourcesForSliceAndDNN   SMCause = 67
	SMUnsupportedSSCMode          SMCause = 68
	SMNoResourcesForSlice         SMCause = 69
	SMUnknownDNNInSlice           SMCause = 70
	SMInvalidPTI                  SMCause = 81
	SMIntegrityRateTooLow         SMCause = 82
	SMQoSSemanticError            SMCause = 83
	SMQoSSyntaxError              SMCause = 84
	SMInvalidMappedBearerID       SMCause = 85
	SMUASNotAllowed               SMCause = 86
	SMDeviceQoSUnavailable        SMCause = 87
	SMSemanticallyIncorrect       SMCause = 95
	SMInvalidMandatoryInformation SMCause = 96
	SMUnknownMessageType          SMCause = 97
	SMMessageTypeWrongForState    SMCause = 98
	SMUnknownIE                   SMCause = 99
	SMConditionalIEError          SMCause = 100
	SMMessageWrongForState        SMCause = 101
	SMProtocolError               SMCause = 111
)

var smCauseNames = tlv.Names{
	SMOperatorBarring:             "operator-barring",
	SMInsufficientResources:       "insufficient-resources",
	SMUnknownDNN:                  "unknown-dnn",
	SMUnknownSessionType:          "unknown-session-type",
	SMAuthenticationFailed:        "authentication-failed",
	SMRejected:                    "rejected",
	SMServiceNotSupported:         "service-not-supported",
	SMServiceNotSubscribed:        "service-not-subscribed",
	SMPTIInUse:                    "pti-in-use",
	SMRegularDeactivation:         "regular-deactivation",
	SMQoSNotAccepted:              "qos-not-accepted",
	SMNetworkFailure:              "network-failure",
	SMReactivationRequested:       "reactivation-requested",
	SMTFTSemanticError:            "tft-semantic-error",
	SMTFTSyntaxError:              "tft-syntax-error",
	SMInvalidSessionID:            "invalid-session-id",
	SMFilterSemanticError:         "filter-semantic-error",
	SMFilterSyntaxError:           "filter-syntax-error",
	SMOutOfLADNArea:               "out-of-ladn-area",
	SMPTIMismatch:                 "pti-mismatch",
	SMIPv4Only:                    "ipv4-only",
	SMIPv6Only:                    "ipv6-only",
	SMNoSuchSession:               "no-such-session",
	SMIPv4v6Only:                  "ipv4v6-only",
	SMUnstructuredOnly:            "unstructured-only",
	SMUnsupported5QI:              "unsupported-5qi",
	SMEthernetOnly:                "ethernet-only",
	SMNoResourcesForSliceAndDNN:   "no-resources-for-slice-and-dnn",
	SMUnsupportedSSCMode:          "unsupported-ssc-mode",
	SMNoResourcesForSlice:         "no-resources-for-slice",
	SMUnknownDNNInSlice:           "unknown-dnn-in-slice",
	SMInvalidPTI:                  "invalid-pti",
	SMIntegrityRateTooLow:         "integrity-rate-too-low",
	SMQoSSemanticError:            "qos-semantic-error",
	SMQoSSyntaxError:              "qos-syntax-error",
	SMInvalidMappedBearerID:       "invalid-mapped-bearer-id",
	SMUASNotAllowed:               "uas-not-allowed",
	SMDeviceQoSUnavailable:        "device-qos-unavailable",
	SMSemanticallyIncorrect:       "semantically-incorrect",
	SMInvalidMandatoryInformation: "invalid-mandatory-information",
	SMUnknownMessageType:          "unknown-message-type",
	SMMessageTypeWrongForState:    "message-type-wrong-for-state",
	SMUnknownIE:                   "unknown-ie",
	SMConditionalIEError:          "conditional-ie-error",
	SMMessageWrongForState:        "message-wrong-for-state",
	SMProtocolError:               "protocol-error",
}

func smCause(c *tlv.Codec, v *SMCause) {
	c.Octet(0)
	tlv.Enum(c, "", v, 0xFF, smCauseNames)
}
