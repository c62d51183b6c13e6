package nas_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Well-formed values for the IEs that are kept as octets.
var (
	classmark2        = []byte{0x57, 0x58, 0xA6}
	classmark3        = []byte{0x60, 0x14, 0x00}
	radioCapability   = []byte{0x15, 0x13, 0x43, 0x2B, 0x25, 0x91, 0x80}
	networkCapability = []byte{0xE5, 0xE0}
	ueCapability      = []byte{0xE0, 0x60, 0xC0, 0x40}
	codecs            = []byte{0x04, 0x02, 0x60, 0x04}
	interRATInfo      = []byte{0x00}
	eutranInfo        = []byte{0x01, 0x00, 0x00, 0x01, 0x80, 0x00, 0x80}
)

// literals returns each message with every field set.
func literals() []nas.PDU {
	lai, rai := identity.MustParseLAI("001-01-4660"), identity.MustParseRAI("310-410-22136-154")
	plmns := []identity.PLMN{identity.MustParsePLMN("262-02"), identity.MustParsePLMN("310-260")}
	numbers := []nas.EmergencyNumber{
		{Services: nas.Police | nas.MountainRescue, Digits: nas.Digits("110")},
		{Services: nas.Ambulance | nas.FireBrigade, Digits: nas.Digits("1122")},
	}
	minutes := func(n uint8) *nas.Timer { return &nas.Timer{Unit: nas.TimerMinute, Count: n} }
	return []nas.PDU{
		{SendSequence: 2, Message: &nas.LocationUpdatingRequest{
			UpdateType: nas.LocationUpdateIMSIAttach, FollowOnRequest: true, KeySequence: 5, OldLAI: lai,
			Classmark1:                 nas.Classmark1{Revision: 2, EarlySending: true, RFPower: 3},
			Identity:                   nas.MobileIdentity{IMSI: identity.MustParseIMSI("001010123456789")},
			Classmark2:                 classmark2,
			AdditionalUpdateParameters: &nas.AdditionalUpdateParameters{CSMO: true},
			DeviceProperties:           &nas.DeviceProperties{LowPriority: true},
			MSNetworkFeatureSupport:    &nas.MSNetworkFeatureSupport{ExtendedPeriodicTimers: true},
		}},
		{Message: &nas.LocationUpdatingAccept{
			LAI: lai, Identity: &nas.MobileIdentity{TMSI: new(identity.TMSI(0x0A0B0C0D))},
			FollowOnProceed: true, CTSPermission: true, EquivalentPLMNs: plmns, EmergencyNumbers: numbers,
			T3212:           &nas.Timer3{Unit: nas.Timer3Hour, Count: 4},
			Non3GPPPolicies: &nas.Non3GPPPolicies{EmergencyNumbers: true},
		}},
		{Message: &nas.LocationUpdatingReject{Cause: nas.CauseCongestion, T3246: minutes(17)}},
		{Message: &nas.RoutingAreaUpdateRequest{
			UpdateType: nas.RoutingUpdateCombinedIMSIAttach, FollowOnRequest: true, KeySequence: nas.NoKey,
			OldRAI: rai, RadioAccessCapability: radioCapability,
			OldPTMSISignature:       &[3]byte{0x11, 0x22, 0x33},
			ReadyTimer:              &nas.Timer{Unit: nas.TimerTwoSeconds, Count: 22},
			DRX:                     &nas.DRX{SplitPGCycleCode: 10, CycleLengthCoefficient: 7, SplitOnCCCH: true, NonDRXTimer: 3},
			TMSIStatus:              &nas.TMSIStatus{Valid: true},
			PTMSI:                   new(identity.TMSI(0xC0000001)),
			MSNetworkCapability:     networkCapability,
			PDPContextStatus:        new(nas.PDPContextStatus(1<<5 | 1<<9)),
			PSLCSCapability:         []byte{0x15},
			MBMSContextStatus:       []byte{0x03},
			UENetworkCapability:     ueCapability,
			AdditionalPTMSI:         new(identity.TMSI(0xC0000002)),
			AdditionalOldRAI:        new(identity.MustParseRAI("001-01-2-3")),
			Classmark2:              classmark2,
			Classmark3:              classmark3,
			SupportedCodecs:         codecs,
			VoiceDomainPreference:   &nas.VoiceDomainPreference{DataCentric: true, Domain: 2},
			PTMSIType:               &nas.PTMSIType{Mapped: true},
			DeviceProperties:        &nas.DeviceProperties{},
			MSNetworkFeatureSupport: &nas.MSNetworkFeatureSupport{ExtendedPeriodicTimers: true},
			OldLAI:                  &lai,
			AdditionalUpdateType:    &nas.AdditionalUpdateType{SMSOnly: true},
			NRIContainer:            new(uint16(0x2A5)),
			T3324:                   minutes(2),
			ExtendedT3312:           &nas.Timer3{Unit: nas.Timer3TenHours, Count: 3},
			ExtendedDRX:             &nas.ExtendedDRX{PagingTimeWindow: 2, Cycle: 9},
		}},
		{Message: &nas.RoutingAreaUpdateAccept{
			Result: nas.ResultCombinedWithISR, FollowOnProceed: true, ForceToStandby: nas.StandbyIndicated,
			T3312: nas.Timer{Unit: nas.TimerSixMinutes, Count: 9}, RAI: rai,
			PTMSISignature:                  &[3]byte{0x44, 0x55, 0x66},
			PTMSI:                           new(identity.TMSI(0xC0000003)),
			Identity:                        &nas.MobileIdentity{TMSI: new(identity.TMSI(4))},
			NPDUNumbers:                     []nas.NPDUNumber{{NSAPI: 6, Number: 0xA7}},
			ReadyTimer:                      minutes(1),
			Cause:                           new(nas.CauseMSCUnreachable),
			T3302:                           minutes(12),
			CellNotification:                true,
			EquivalentPLMNs:                 plmns,
			PDPContextStatus:                new(nas.PDPContextStatus(1<<6 | 1<<15)),
			NetworkFeatureSupport:           &nas.NetworkFeatureSupport{LocationRequests: true, IMSVoice: true},
			EmergencyNumbers:                numbers,
			MBMSContextStatus:               []byte{0x80},
			RequestedMSInformation:          &nas.RequestedMSInformation{EUTRANHandoverInfo: true},
			T3319:                           minutes(3),
			T3323:                           &nas.Timer{Unit: nas.TimerOff},
			ExtendedT3312:                   &nas.Timer3{Unit: nas.Timer3Extended, Count: 1},
			AdditionalNetworkFeatureSupport: &nas.AdditionalNetworkFeatureSupport{ExtendedPCO: true},
			T3324:                           minutes(5),
			ExtendedDRX:                     &nas.ExtendedDRX{PagingTimeWindow: 1, Cycle: 4},
			UserPlaneIntegrity:              &nas.UserPlaneIntegrity{Enabled: true},
			ReplayedMSNetworkCapability:     networkCapability,
			ReplayedRadioAccessCapability:   radioCapability,
			DCNID:                           new(uint16(0x1234)),
			OperatorPLMN:                    new(identity.MustParsePLMN("234-15")),
			Non3GPPPolicies:                 &nas.Non3GPPPolicies{},
		}},
		{Message: &nas.RoutingAreaUpdateComplete{
			NPDUNumbers: []nas.NPDUNumber{{NSAPI: 15, Number: 1}}, InterRATHandoverInfo: interRATInfo, EUTRANHandoverInfo: eutranInfo,
		}},
		{Message: &nas.RoutingAreaUpdateReject{
			Cause: nas.CauseGPRSNotAllowedInPLMN, ForceToStandby: nas.StandbyIndicated, T3302: minutes(12), T3346: minutes(20),
		}},
	}
}

func TestDecodedEqualsLiteral(t *testing.T) {
	for _, pdu := range literals() {
		assert.Empty(t, cmp.Diff(pdu, decode(t, encode(t, pdu))))
	}
}

// TestTshark gives tshark the literals, and samples, which move each bit of each
// typed field on its own.
func TestTshark(t *testing.T) {
	pdus := literals()
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		var pdu nas.PDU
		require.NoError(t, pdu.Sample(rng))
		pdus = append(pdus, pdu)
	}
	var messages [][]byte
	var wants []map[string]string
	for _, pdu := range pdus {
		messages, wants = append(messages, encode(t, pdu)), append(wants, viewOf(pdu))
	}
	// The ids show that each IE of octets went where it belongs.
	wants[3]["gsm_a.gm.elem_id"] = "0x19,0x17,0x27,0x31,0x32,0x33,0x35,0x1b,0x5d,0x14,0x10,0x6a,0x39,0x6e"
	wants[4]["gsm_a.gm.elem_id"] = "0x19,0x26,0x17,0x25,0x2a,0x8c,0x32,0x35,0x37,0x38,0x39,0x66,0x6a,0x6e,0x31,0x33,0x65,0x63"
	wants[5]["gsm_a.gm.elem_id"] = "0x26,0x27,0x2b"
	wants[6]["gsm_a.gm.elem_id"] = "0x2a,0x3a"

	frames := tshark.Run(t, tshark.Config{Dissector: "gsm_a_dtap", Fields: tshark.Names(wants...)}, messages...)
	for i, frame := range frames {
		if wants[i]["e212.imsi"] != "" {
			// Wireshark adds its guess at the IMSI's home network to these.
			delete(wants[i], "e212.mcc")
			delete(wants[i], "e212.mnc")
		}
		t.Run(fmt.Sprintf("%T", pdus[i].Message), func(t *testing.T) {
			if frame.Check(t, wants[i]); t.Failed() {
				t.Logf("in %x", messages[i])
			}
		})
	}
}
