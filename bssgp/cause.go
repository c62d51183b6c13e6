package bssgp

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Cause is the reason for a handover, a refusal or a [Status] (TS 48.018 11.3.8).
//
//tlv:enum causeNames
type Cause uint8

// The causes. A value without a name decodes and encodes like any other.
const (
	CauseProcessorOverload           Cause = 0x00
	CauseEquipmentFailure            Cause = 0x01
	CauseTransitNetworkFailure       Cause = 0x02
	CauseCapacityAboveZero           Cause = 0x03
	CauseUnknownMS                   Cause = 0x04
	CauseBVCIUnknown                 Cause = 0x05
	CauseCellCongestion              Cause = 0x06
	CauseSGSNCongestion              Cause = 0x07
	CauseOMIntervention              Cause = 0x08
	CauseBVCIBlocked                 Cause = 0x09
	CausePFCCreateFailure            Cause = 0x0A
	CausePFCPreempted                Cause = 0x0B
	CauseABQPNotSupported            Cause = 0x0C
	CauseSemanticallyIncorrect       Cause = 0x20
	CauseInvalidMandatoryInformation Cause = 0x21
	CauseMissingMandatoryIE          Cause = 0x22
	CauseMissingConditionalIE        Cause = 0x23
	CauseUnexpectedConditionalIE     Cause = 0x24
	CauseConditionalIEError          Cause = 0x25
	CauseWrongState                  Cause = 0x26
	CauseProtocolError               Cause = 0x27
	CauseNotInFeatureSet             Cause = 0x28
	CauseInformationNotAvailable     Cause = 0x29
	CauseUnknownDestination          Cause = 0x2A
	CauseUnknownRIMApplication       Cause = 0x2B
	CauseInvalidContainerUnit        Cause = 0x2C
	CausePFCQueuing                  Cause = 0x2D
	CausePFCCreated                  Cause = 0x2E
	CauseT12Expiry                   Cause = 0x2F
	CauseMSUnderPSHandover           Cause = 0x30
	CauseUplinkQuality               Cause = 0x31
	CauseUplinkStrength              Cause = 0x32
	CauseDownlinkQuality             Cause = 0x33
	CauseDownlinkStrength            Cause = 0x34
	CauseDistance                    Cause = 0x35
	CauseBetterCell                  Cause = 0x36
	CauseTraffic                     Cause = 0x37
	CauseRadioContactLost            Cause = 0x38
	CauseBackOnOldChannel            Cause = 0x39
	CauseT13Expiry                   Cause = 0x3A
	CauseT14Expiry                   Cause = 0x3B
	CauseNotAllPFCsCreated           Cause = 0x3C
	CauseCS                          Cause = 0x3D
	CauseAlgorithmsNotSupported      Cause = 0x3E
	CauseTargetSystemFailure         Cause = 0x3F
	CauseDirectedRetry               Cause = 0x40
	CauseTimeCriticalRelocation      Cause = 0x41
	CauseTargetNotAllowed            Cause = 0x42
	CauseNotSupportedInTarget        Cause = 0x43
	CausePUESBINE                    Cause = 0x44
	CauseDTMNoCSResource             Cause = 0x45
	CauseDTMPSAllocationFailure      Cause = 0x46
	CauseDTMT24Expiry                Cause = 0x47
	CauseDTMInvalidCSIndication      Cause = 0x48
	CauseDTMT23Expiry                Cause = 0x49
	CauseDTMMSCError                 Cause = 0x4A
	CauseInvalidCSGCell              Cause = 0x4B
)

var causeNames = tlv.Names{
	CauseProcessorOverload:           "processor-overload",
	CauseEquipmentFailure:            "equipment-failure",
	CauseTransitNetworkFailure:       "transit-network-failure",
	CauseCapacityAboveZero:           "capacity-above-zero",
	CauseUnknownMS:                   "unknown-ms",
	CauseBVCIUnknown:                 "bvci-unknown",
	CauseCellCongestion:              "cell-congestion",
	CauseSGSNCongestion:              "sgsn-congestion",
	CauseOMIntervention:              "om-intervention",
	CauseBVCIBlocked:                 "bvci-blocked",
	CausePFCCreateFailure:            "pfc-create-failure",
	CausePFCPreempted:                "pfc-preempted",
	CauseABQPNotSupported:            "abqp-not-supported",
	CauseSemanticallyIncorrect:       "semantically-incorrect",
	CauseInvalidMandatoryInformation: "invalid-mandatory-information",
	CauseMissingMandatoryIE:          "missing-mandatory-ie",
	CauseMissingConditionalIE:        "missing-conditional-ie",
	CauseUnexpectedConditionalIE:     "unexpected-conditional-ie",
	CauseConditionalIEError:          "conditional-ie-error",
	CauseWrongState:                  "wrong-state",
	CauseProtocolError:               "protocol-error",
	CauseNotInFeatureSet:             "not-in-feature-set",
	CauseInformationNotAvailable:     "information-not-available",
	CauseUnknownDestination:          "unknown-destination",
	CauseUnknownRIMApplication:       "unknown-rim-application",
	CauseInvalidContainerUnit:        "invalid-container-unit",
	CausePFCQueuing:                  "pfc-queuing",
	CausePFCCreated:                  "pfc-created",
	CauseT12Expiry:                   "t12-expiry",
	CauseMSUnderPSHandover:           "ms-under-ps-handover",
	CauseUplinkQuality:               "uplink-quality",
	CauseUplinkStrength:              "uplink-strength",
	CauseDownlinkQuality:             "downlink-quality",
	CauseDownlinkStrength:            "downlink-strength",
	CauseDistance:                    "distance",
	CauseBetterCell:                  "better-cell",
	CauseTraffic:                     "traffic",
	CauseRadioContactLost:            "radio-contact-lost",
	CauseBackOnOldChannel:            "back-on-old-channel",
	CauseT13Expiry:                   "t13-expiry",
	CauseT14Expiry:                   "t14-expiry",
	CauseNotAllPFCsCreated:           "not-all-pfcs-created",
	CauseCS:                          "cs",
	CauseAlgorithmsNotSupported:      "algorithms-not-supported",
	CauseTargetSystemFailure:         "target-system-failure",
	CauseDirectedRetry:               "directed-retry",
	CauseTimeCriticalRelocation:      "time-critical-relocation",
	CauseTargetNotAllowed:            "target-not-allowed",
	CauseNotSupportedInTarget:        "not-supported-in-target",
	CausePUESBINE:                    "puesbine",
	CauseDTMNoCSResource:             "dtm-no-cs-resource",
	CauseDTMPSAllocationFailure:      "dtm-ps-allocation-failure",
	CauseDTMT24Expiry:                "dtm-t24-expiry",
	CauseDTMInvalidCSIndication:      "dtm-invalid-cs-indication",
	CauseDTMT23Expiry:                "dtm-t23-expiry",
	CauseDTMMSCError:                 "dtm-msc-error",
	CauseInvalidCSGCell:              "invalid-csg-cell",
}

func cause(c *tlv.Codec, v *Cause) { named(c, v, causeNames) }

// named walks an octet that, in a sample, has one of these names.
func named[T ~uint8](c *tlv.Codec, v *T, names tlv.Names) {
	tlv.U8(c, v)
	for c.Mode() == tlv.Sampling && (int(*v) >= len(names) || names[*v] == "") {
		*v = T(tlv.Pick(c.Rand(), 0, len(names)-1))
	}
}
