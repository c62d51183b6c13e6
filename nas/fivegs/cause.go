package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Cause says why a mobility management procedure failed (TS 24.501 9.11.3.2).
//
//tlv:enum causeNames
type Cause uint8

// The causes. Any other value passes through.
const (
	CauseIllegalUE                    Cause = 3
	CausePEINotAccepted               Cause = 5
	CauseIllegalME                    Cause = 6
	Cause5GSNotAllowed                Cause = 7
	CauseIdentityNotDerived           Cause = 9
	CauseImplicitlyDeregistered       Cause = 10
	CausePLMNNotAllowed               Cause = 11
	CauseTrackingAreaNotAllowed       Cause = 12
	CauseRoamingNotAllowed            Cause = 13
	CauseNoSuitableCells              Cause = 15
	CauseMACFailure                   Cause = 20
	CauseSynchFailure                 Cause = 21
	CauseCongestion                   Cause = 22
	CauseSecurityCapabilityMismatch   Cause = 23
	CauseSecurityModeRejected         Cause = 24
	CauseNon5GAuthentication          Cause = 26
	CauseN1ModeNotAllowed             Cause = 27
	CauseRestrictedServiceArea        Cause = 28
	CauseRedirectionToEPC             Cause = 31
	CauseIABNotAuthorized             Cause = 36
	CauseLADNUnavailable              Cause = 43
	CauseNoSlicesAvailable            Cause = 62
	CauseTooManySessions              Cause = 65
	CauseNoResourcesForSliceAndDNN    Cause = 67
	CauseNoResourcesForSlice          Cause = 69
	CauseKeySetInUse                  Cause = 71
	CauseNon3GPPAccessNotAllowed      Cause = 72
	CauseServingNetworkNotAuthorized  Cause = 73
	CauseSNPNTemporarilyNotAuthorized Cause = 74
	CauseSNPNPermanentlyNotAuthorized Cause = 75
	CauseNotAuthorizedForCAG          Cause = 76
	CauseWirelineAreaNotAllowed       Cause = 77
	CausePLMNNotAllowedAtLocation     Cause = 78
	CauseUASNotAllowed                Cause = 79
	CauseDisasterRoamingNotAllowed    Cause = 80
	CauseIncompatibleN3IWF            Cause = 81
	CauseIncompatibleTNGF             Cause = 82
	CausePayloadNotForwarded          Cause = 90
	CauseDNNNotInSlice                Cause = 91
	CauseNoUserPlaneResources         Cause = 92
	CauseOnboardingTerminated         Cause = 93
	CausePositioningNotAuthorized     Cause = 94
	CauseSemanticallyIncorrect        Cause = 95
	CauseInvalidMandatoryInformation  Cause = 96
	CauseUnknownMessageType           Cause = 97
	CauseMessageTypeWrongForState     Cause = 98
	CauseUnknownIE                    Cause = 99
	CauseConditionalIEError           Cause = 100
	CauseMessageWrongForState         Cause = 101
	CauseProtocolError                Cause = 111
)

var causeNames = tlv.Names{
	CauseIllegalUE:                    "illegal-ue",
	CausePEINotAccepted:               "pei-not-accepted",
	CauseIllegalME:                    "illegal-me",
	Cause5GSNotAllowed:                "5gs-not-allowed",
	CauseIdentityNotDerived:           "identity-not-derived",
	CauseImplicitlyDeregistered:       "implicitly-deregistered",
	CausePLMNNotAllowed:               "plmn-not-allowed",
	CauseTrackingAreaNotAllowed:       "tracking-area-not-allowed",
	CauseRoamingNotAllowed:            "roaming-not-allowed",
	CauseNoSuitableCells:              "no-suitable-cells",
	CauseMACFailure:                   "mac-failure",
	CauseSynchFailure:                 "synch-failure",
	CauseCongestion:                   "congestion",
	CauseSecurityCapabilityMismatch:   "security-capability-mismatch",
	CauseSecurityModeRejected:         "security-mode-rejected",
	CauseNon5GAuthentication:          "non-5g-authentication",
	CauseN1ModeNotAllowed:             "n1-mode-not-allowed",
	CauseRestrictedServiceArea:        "restricted-service-area",
	CauseRedirectionToEPC:             "redirection-to-epc",
	CauseIABNotAuthorized:             "iab-not-authorized",
	CauseLADNUnavailable:              "ladn-unavailable",
	CauseNoSlicesAvailable:            "no-slices-available",
	CauseTooManySessions:              "too-many-sessions",
	CauseNoResourcesForSliceAndDNN:    "no-resources-for-slice-and-dnn",
	CauseNoResourcesForSlice:          "no-resources-for-slice",
	CauseKeySetInUse:                  "key-set-in-use",
	CauseNon3GPPAccessNotAllowed:      "non-3gpp-access-not-allowed",
	CauseServingNetworkNotAuthorized:  "serving-network-not-authorized",
	CauseSNPNTemporarilyNotAuthorized: "snpn-temporarily-not-authorized",
	CauseSNPNPermanentlyNotAuthorized: "snpn-permanently-not-authorized",
	CauseNotAuthorizedForCAG:          "not-authorized-for-cag",
	CauseWirelineAreaNotAllowed:       "wireline-area-not-allowed",
	CausePLMNNotAllowedAtLocation:     "plmn-not-allowed-at-location",
	CauseUASNotAllowed:                "uas-not-allowed",
	CauseDisasterRoamingNotAllowed:    "disaster-roaming-not-allowed",
	CauseIncompatibleN3IWF:            "incompatible-n3iwf",
	CauseIncompatibleTNGF:             "incompatible-tngf",
	CausePayloadNotForwarded:          "payload-not-forwarded",
	CauseDNNNotInSlice:                "dnn-not-in-slice",
	CauseNoUserPlaneResources:         "no-user-plane-resources",
	CauseOnboardingTerminated:         "onboarding-terminated",
	CausePositioningNotAuthorized:     "positioning-not-authorized",
	CauseSemanticallyIncorrect:        "semantically-incorrect",
	CauseInvalidMandatoryInformation:  "invalid-mandatory-information",
	CauseUnknownMessageType:           "unknown-message-type",
	CauseMessageTypeWrongForState:     "message-type-wrong-for-state",
	CauseUnknownIE:                    "unknown-ie",
	CauseConditionalIEError:           "conditional-ie-error",
	CauseMessageWrongForState:         "message-wrong-for-state",
	CauseProtocolError:                "protocol-error",
}

func cause(c *tlv.Codec, v *Cause) {
	c.Octet(0)
	tlv.Enum(c, "", v, 0xFF, causeNames)
}
