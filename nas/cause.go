package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Cause is an MM reject cause or a GMM cause (TS 24.008 10.5.3.6, 10.5.5.14). A
// value has the same meaning in both. A mobile takes an MM cause that is not
// listed as [CauseServiceOptionOutOfOrder].
//
//tlv:enum causeNames
type Cause uint8

// The causes.
const (
	CauseIMSIUnknownInHLR              Cause = 2
	CauseIllegalMS                     Cause = 3
	CauseIMSIUnknownInVLR              Cause = 4
	CauseIMEINotAccepted               Cause = 5
	CauseIllegalME                     Cause = 6
	CauseGPRSNotAllowed                Cause = 7  // GMM only
	CauseGPRSAndNonGPRSNotAllowed      Cause = 8  // GMM only
	CauseIdentityNotDerived            Cause = 9  // GMM only
	CauseImplicitlyDetached            Cause = 10 // GMM only
	CausePLMNNotAllowed                Cause = 11
	CauseLocationAreaNotAllowed        Cause = 12
	CauseRoamingNotAllowedInArea       Cause = 13
	CauseGPRSNotAllowedInPLMN          Cause = 14 // GMM only
	CauseNoSuitableCellsInArea         Cause = 15
	CauseMSCUnreachable                Cause = 16 // GMM only
	CauseNetworkFailure                Cause = 17
	CauseMACFailure                    Cause = 20
	CauseSynchFailure                  Cause = 21
	CauseCongestion                    Cause = 22
	CauseGSMAuthenticationUnacceptable Cause = 23
	CauseNotAuthorizedForCSG           Cause = 25
	CauseSMSProvidedViaGPRS            Cause = 28 // GMM only
	CauseServiceOptionNotSupported     Cause = 32
	CauseServiceOptionNotSubscribed    Cause = 33
	CauseServiceOptionOutOfOrder       Cause = 34
	CauseCallNotIdentified             Cause = 38
	CauseNoPDPContextActive            Cause = 40 // GMM only
	CauseRetryInNewCell                Cause = 48 // 49 to 63 mean the same
	CauseSemanticallyIncorrect         Cause = 95
	CauseInvalidMandatoryInformation   Cause = 96
	CauseUnknownMessageType            Cause = 97
	CauseMessageTypeWrongForState      Cause = 98
	CauseUnknownIE                     Cause = 99
	CauseConditionalIEError            Cause = 100
	CauseMessageWrongForState          Cause = 101
	CauseProtocolError                 Cause = 111
)

var causeNames = tlv.Names{
	CauseIMSIUnknownInHLR:              "imsi-unknown-in-hlr",
	CauseIllegalMS:                     "illegal-ms",
	CauseIMSIUnknownInVLR:              "imsi-unknown-in-vlr",
	CauseIMEINotAccepted:               "imei-not-accepted",
	CauseIllegalME:                     "illegal-me",
	CauseGPRSNotAllowed:                "gprs-not-allowed",
	CauseGPRSAndNonGPRSNotAllowed:      "gprs-and-non-gprs-not-allowed",
	CauseIdentityNotDerived:            "identity-not-derived",
	CauseImplicitlyDetached:            "implicitly-detached",
	CausePLMNNotAllowed:                "plmn-not-allowed",
	CauseLocationAreaNotAllowed:        "location-area-not-allowed",
	CauseRoamingNotAllowedInArea:       "roaming-not-allowed-in-area",
	CauseGPRSNotAllowedInPLMN:          "gprs-not-allowed-in-plmn",
	CauseNoSuitableCellsInArea:         "no-suitable-cells-in-area",
	CauseMSCUnreachable:                "msc-unreachable",
	CauseNetworkFailure:                "network-failure",
	CauseMACFailure:                    "mac-failure",
	CauseSynchFailure:                  "synch-failure",
	CauseCongestion:                    "congestion",
	CauseGSMAuthenticationUnacceptable: "gsm-authentication-unacceptable",
	CauseNotAuthorizedForCSG:           "not-authorized-for-csg",
	CauseSMSProvidedViaGPRS:            "sms-provided-via-gprs",
	CauseServiceOptionNotSupported:     "service-option-not-supported",
	CauseServiceOptionNotSubscribed:    "service-option-not-subscribed",
	CauseServiceOptionOutOfOrder:       "service-option-out-of-order",
	CauseCallNotIdentified:             "call-not-identified",
	CauseNoPDPContextActive:            "no-pdp-context-active",
	CauseRetryInNewCell:                "retry-in-new-cell",
	CauseSemanticallyIncorrect:         "semantically-incorrect",
	CauseInvalidMandatoryInformation:   "invalid-mandatory-information",
	CauseUnknownMessageType:            "unknown-message-type",
	CauseMessageTypeWrongForState:      "message-type-wrong-for-state",
	CauseUnknownIE:                     "unknown-ie",
	CauseConditionalIEError:            "conditional-ie-error",
	CauseMessageWrongForState:          "message-wrong-for-state",
	CauseProtocolError:                 "protocol-error",
}

func cause(c *tlv.Codec, v *Cause) {
	c.Octet(0)
	tlv.Enum(c, "", v, 0xFF, causeNames)
}
