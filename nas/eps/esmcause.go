package eps

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// ESMCause says why a session management procedure failed or was started
// (TS 24.301 9.9.4.4).
//
//tlv:enum esmCauseNames
type ESMCause uint8

// The causes. Any other value passes through.
const (
	ESMOperatorBarring               ESMCause = 8
	ESMInsufficientResources         ESMCause = 26
	ESMUnknownAPN                    ESMCause = 27
	ESMUnknownPDNType                ESMCause = 28
	ESMAuthenticationFailed          ESMCause = 29
	ESMRejectedByGateway             ESMCause = 30
	ESMRejected                      ESMCause = 31
	ESMServiceNotSupported           ESMCause = 32
	ESMServiceNotSubscribed          ESMCause = 33
	ESMServiceOutOfOrder             ESMCause = 34
	ESMPTIInUse                      ESMCause = 35
	ESMRegularDeactivation           ESMCause = 36
	ESMQoSNotAccepted                ESMCause = 37
	ESMNetworkFailure                ESMCause = 38
	ESMReactivationRequested         ESMCause = 39
	ESMTFTSemanticError              ESMCause = 41
	ESMTFTSyntaxError                ESMCause = 42
	ESMInvalidBearerID               ESMCause = 43
	ESMFilterSemanticError           ESMCause = 44
	ESMFilterSyntaxError             ESMCause = 45
	ESMPTIMismatch                   ESMCause = 47
	ESMLastDisconnectionNotAllowed   ESMCause = 49
	ESMIPv4Only                      ESMCause = 50
	ESMIPv6Only                      ESMCause = 51
	ESMSingleAddressOnly             ESMCause = 52
	ESMInformationNotReceived        ESMCause = 53
	ESMNoSuchConnection              ESMCause = 54
	ESMMultipleConnectionsNotAllowed ESMCause = 55
	ESMCollision                     ESMCause = 56
	ESMIPv4v6Only                    ESMCause = 57
	ESMNonIPOnly                     ESMCause = 58
	ESMUnsupportedQCI                ESMCause = 59
	ESMBearerHandlingNotSupported    ESMCause = 60
	ESMEthernetOnly                  ESMCause = 61
	ESMTooManyBearers                ESMCause = 65
	ESMAPNNotSupportedHere           ESMCause = 66
	ESMInvalidPTI                    ESMCause = 81
	ESMSemanticallyIncorrect         ESMCause = 95
	ESMInvalidMandatoryInformation   ESMCause = 96
	ESMUnknownMessageType            ESMCause = 97
	ESMMessageTypeWrongForState      ESMCause = 98
	ESMUnknownIE                     ESMCause = 99
	ESMConditionalIEError            ESMCause = 100
	ESMMessageWrongForState          ESMCause = 101
	ESMProtocolError                 ESMCause = 111
	ESMAPNRestriction                ESMCause = 112
	ESMMultipleAccessesNotAllowed    ESMCause = 113
)

var esmCauseNames = tlv.Names{
	ESMOperatorBarring:               "operator-barring",
	ESMInsufficientResources:         "insufficient-resources",
	ESMUnknownAPN:                    "unknown-apn",
	ESMUnknownPDNType:                "unknown-pdn-type",
	ESMAuthenticationFailed:          "authentication-failed",
	ESMRejectedByGateway:             "rejected-by-gateway",
	ESMRejected:                      "rejected",
	ESMServiceNotSupported:           "service-not-supported",
	ESMServiceNotSubscribed:          "service-not-subscribed",
	ESMServiceOutOfOrder:             "service-out-of-order",
	ESMPTIInUse:                      "pti-in-use",
	ESMRegularDeactivation:           "regular-deactivation",
	ESMQoSNotAccepted:                "qos-not-accepted",
	ESMNetworkFailure:                "network-failure",
	ESMReactivationRequested:         "reactivation-requested",
	ESMTFTSemanticError:              "tft-semantic-error",
	ESMTFTSyntaxError:                "tft-syntax-error",
	ESMInvalidBearerID:               "invalid-bearer-id",
	ESMFilterSemanticError:           "filter-semantic-error",
	ESMFilterSyntaxError:             "filter-syntax-error",
	ESMPTIMismatch:                   "pti-mismatch",
	ESMLastDisconnectionNotAllowed:   "last-disconnection-not-allowed",
	ESMIPv4Only:                      "ipv4-only",
	ESMIPv6Only:                      "ipv6-only",
	ESMSingleAddressOnly:             "single-address-only",
	ESMInformationNotReceived:        "information-not-received",
	ESMNoSuchConnection:              "no-such-connection",
	ESMMultipleConnectionsNotAllowed: "multiple-connections-not-allowed",
	ESMCollision:                     "collision",
	ESMIPv4v6Only:                    "ipv4v6-only",
	ESMNonIPOnly:                     "non-ip-only",
	ESMUnsupportedQCI:                "unsupported-qci",
	ESMBearerHandlingNotSupported:    "bearer-handling-not-supported",
	ESMEthernetOnly:                  "ethernet-only",
	ESMTooManyBearers:                "too-many-bearers",
	ESMAPNNotSupportedHere:           "apn-not-supported-here",
	ESMInvalidPTI:                    "invalid-pti",
	ESMSemanticallyIncorrect:         "semantically-incorrect",
	ESMInvalidMandatoryInformation:   "invalid-mandatory-information",
	ESMUnknownMessageType:            "unknown-message-type",
	ESMMessageTypeWrongForState:      "message-type-wrong-for-state",
	ESMUnknownIE:                     "unknown-ie",
	ESMConditionalIEError:            "conditional-ie-error",
	ESMMessageWrongForState:          "message-wrong-for-state",
	ESMProtocolError:                 "protocol-error",
	ESMAPNRestriction:                "apn-restriction",
	ESMMultipleAccessesNotAllowed:    "multiple-accesses-not-allowed",
}

func esmCause(c *tlv.Codec, v *ESMCause) {
	c.Octet(0)
	tlv.Enum(c, "", v, 0xFF, esmCauseNames)
}
