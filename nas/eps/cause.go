package eps

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Cause says why a mobility management procedure failed (TS 24.301 9.9.3.9).
//
//tlv:enum causeNames
type Cause uint8

// The causes. Any other value passes through.
const (
	CauseIMSIUnknown                 Cause = 2
	CauseIllegalUE                   Cause = 3
	CauseIMEINotAccepted             Cause = 5
	CauseIllegalME                   Cause = 6
	CauseEPSNotAllowed               Cause = 7
	CauseAllServicesNotAllowed       Cause = 8
	CauseIdentityNotDerived          Cause = 9
	CauseImplicitlyDetached          Cause = 10
	CausePLMNNotAllowed              Cause = 11
	CauseTrackingAreaNotAllowed      Cause = 12
	CauseRoamingNotAllowed           Cause = 13
	CauseEPSNotAllowedInPLMN         Cause = 14
	CauseNoSuitableCells             Cause = 15
	CauseMSCUnreachable              Cause = 16
	CauseNetworkFailure              Cause = 17
	CauseCSDomainUnavailable         Cause = 18
	CauseESMFailure                  Cause = 19
	CauseMACFailure                  Cause = 20
	CauseSynchFailure                Cause = 21
	CauseCongestion                  Cause = 22
	CauseSecurityCapabilityMismatch  Cause = 23
	CauseSecurityModeRejected        Cause = 24
	CauseNotAuthorizedForCSG         Cause = 25
	CauseNonEPSAuthentication        Cause = 26
	CauseRedirectionTo5GCN           Cause = 31
	CauseServiceNotAuthorized        Cause = 35
	CauseIABNotAuthorized            Cause = 36
	CauseCSTemporarilyUnavailable    Cause = 39
	CauseNoBearerActive              Cause = 40
	CauseSevereNetworkFailure        Cause = 42
	CausePLMNNotAllowedAtLocation    Cause = 78
	CauseDisasterRoamingNotAllowed   Cause = 80
	CauseFeederLinkUnavailable       Cause = 83
	CauseSemanticallyIncorrect       Cause = 95
	CauseInvalidMandatoryInformation Cause = 96
	CauseUnknownMessageType          Cause = 97
	CauseMessageTypeWrongForState    Cause = 98
	CauseUnknownIE                   Cause = 99
	CauseConditionalIEError          Cause = 100
	CauseMessageWrongForState        Cause = 101
	CauseProtocolError               Cause = 111
)

var causeNames = tlv.Names{
	CauseIMSIUnknown:                 "imsi-unknown",
	CauseIllegalUE:                   "illegal-ue",
	CauseIMEINotAccepted:             "imei-not-accepted",
	CauseIllegalME:                   "illegal-me",
	CauseEPSNotAllowed:               "eps-not-allowed",
	CauseAllServicesNotAllowed:       "all-services-not-allowed",
	CauseIdentityNotDerived:          "identity-not-derived",
	CauseImplicitlyDetached:          "implicitly-detached",
	CausePLMNNotAllowed:              "plmn-not-allowed",
	CauseTrackingAreaNotAllowed:      "tracking-area-not-allowed",
	CauseRoamingNotAllowed:           "roaming-not-allowed",
	CauseEPSNotAllowedInPLMN:         "eps-not-allowed-in-plmn",
	CauseNoSuitableCells:             "no-suitable-cells",
	CauseMSCUnreachable:              "msc-unreachable",
	CauseNetworkFailure:              "network-failure",
	CauseCSDomainUnavailable:         "cs-domain-unavailable",
	CauseESMFailure:                  "esm-failure",
	CauseMACFailure:                  "mac-failure",
	CauseSynchFailure:                "synch-failure",
	CauseCongestion:                  "congestion",
	CauseSecurityCapabilityMismatch:  "security-capability-mismatch",
	CauseSecurityModeRejected:        "security-mode-rejected",
	CauseNotAuthorizedForCSG:         "not-authorized-for-csg",
	CauseNonEPSAuthentication:        "non-eps-authentication",
	CauseRedirectionTo5GCN:           "redirection-to-5gcn",
	CauseServiceNotAuthorized:        "service-not-authorized",
	CauseIABNotAuthorized:            "iab-not-authorized",
	CauseCSTemporarilyUnavailable:    "cs-temporarily-unavailable",
	CauseNoBearerActive:              "no-bearer-active",
	CauseSevereNetworkFailure:        "severe-network-failure",
	CausePLMNNotAllowedAtLocation:    "plmn-not-allowed-at-location",
	CauseDisasterRoamingNotAllowed:   "disaster-roaming-not-allowed",
	CauseFeederLinkUnavailable:       "feeder-link-unavailable",
	CauseSemanticallyIncorrect:       "semantically-incorrect",
	CauseInvalidMandatoryInformation: "invalid-mandatory-information",
	CauseUnknownMessageType:          "unknown-message-type",
	CauseMessageTypeWrongForState:    "message-type-wrong-for-state",
	CauseUnknownIE:                   "unknown-ie",
	CauseConditionalIEError:          "conditional-ie-error",
	CauseMessageWrongForState:        "message-wrong-for-state",
	CauseProtocolError:               "protocol-error",
}

func cause(c *tlv.Codec, v *Cause) {
	c.Octet(0)
	tlv.Enum(c, "", v, 0xFF, causeNames)
}
