package eps_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// The octets in this file are model-built from the figures of TS 24.301.

func TestLiterals(t *testing.T) {
	guti := identity.MustParseGUTI("001-01-2-1-c0000001")
	for text, pdu := range map[string]eps.PDU{
		"0741 72 08 0910101032547698 02 e060 0004 0201d011 52 00f1100007": {Message: &eps.AttachRequest{
			AttachType: eps.AttachCombined, KeySet: nas.KeySet{ID: nas.NoKey},
			Identity:            eps.MobileIdentity{IMSI: identity.MustParseIMSI("001010123456789")},
			UENetworkCapability: nas.EPSCapability{EEA: 0xE0, EIA: 0x60},
			ESMMessage:          []byte{0x02, 0x01, 0xD0, 0x11},
			LastVisitedTAI:      new(identity.MustParseTAI("001-01-7")),
		}},
		"0745 b9 0b f600f110000201c0000001": {Message: &eps.DetachRequest{
			DetachType: eps.DetachEPS, SwitchOff: true, KeySet: nas.KeySet{ID: 3, Mapped: true}, Identity: eps.MobileIdentity{GUTI: &guti},
		}},
		"0745 02 5307": {Message: &eps.DetachRequestUETerminated{DetachType: eps.DetachedReattachNotRequired, Cause: new(eps.CauseEPSNotAllowed)}},
		"0745 01 1d06 0000f1100007 1e06 0000f1100008 2002 0102 2101 03 2402 0405": {Message: &eps.DetachRequestUETerminated{
			DetachType:              eps.DetachedReattachRequired,
			ForbiddenForRoaming:     &eps.TAIList{TAIs: []identity.TAI{identity.MustParseTAI("001-01-7")}},
			ForbiddenForService:     &eps.TAIList{TAIs: []identity.TAI{identity.MustParseTAI("001-01-8")}},
			AccessTechnologyControl: []byte{1, 2}, StoreAndForward: []byte{3}, DisasterReturnWaitRange: []byte{4, 5},
		}},
		"c7 45 abcd":            {Message: &eps.ServiceRequest{KeySetID: 2, Sequence: 5, ShortMAC: [2]byte{0xAB, 0xCD}}},
		"e7 00 0000":            {Message: &eps.ServiceRequest{Spare: 2}},
		"b7 01020304 09 01cafe": {Message: &eps.EMMTransport{MAC: [4]byte{1, 2, 3, 4}, Sequence: 9, Data: []byte{1, 0xCA, 0xFE}}},
		"5209 ff aa":            {BearerID: 5, PTI: 9, Message: &eps.UnknownMessage{Protocol: eps.ProtocolESM, Type: 0xFF, Body: []byte{0xAA}}},
		"0201da 28 01 00":       {PTI: 1, Message: &eps.ESMInformationResponse{APN: nas.APN("")}},
		"5201c1 0109 06 0161 03622d63 05 0500000000": {BearerID: 5, PTI: 1, Message: &eps.ActivateDefaultEPSBearerContextRequest{
			QoS: eps.QoS{QCI: 9}, APN: nas.APN("a.b-c"), PDNAddress: eps.PDNAddress{Type: eps.PDNNonIP},
		}},
		// Option 0x23 has a length of one octet from the mobile, and of two from the network.
		"0201da 27 04 80 002300": {PTI: 1, Message: &eps.ESMInformationResponse{PCO: []nas.Option{{ID: nas.OptionLongQoSRules}}}},
		"0201d1 1b 27 12 80 00230001aa 000d0408080404 00100205dc": {PTI: 1, Message: &eps.PDNConnectivityReject{
			Cause: eps.ESMUnknownAPN,
			PCO: []nas.Option{
				{ID: nas.OptionLongQoSRules, Value: []byte{0xAA}},
				{ID: nas.OptionDNSIPv4, Address: nas.IP{8, 8, 4, 4}},
				{ID: nas.OptionIPv4MTU, MTU: 1500},
			},
		}},
	} {
		nastest.Pair(t, text, pdu)
	}
}

// Wireshark's labels give the same rates for these octets.
func TestBitRates(t *testing.T) {
	for text, want := range map[string]eps.ModifyEPSBearerContextRequest{
		"5b05 01 3f 40 7f 80":                {QoS: &eps.QoS{QCI: 1, MaxUplink: 63, MaxDownlink: 64, GuaranteedUplink: 568, GuaranteedDownlink: 576}},
		"5b09 01 fefefeff 014a4b00":          {QoS: &eps.QoS{QCI: 1, MaxUplink: 8_700, MaxDownlink: 16_000, GuaranteedUplink: 17_000}},
		"5b0d 01 fefefefe bbfafafa 00013ef6": {QoS: &eps.QoS{QCI: 1, MaxUplink: 130_000, MaxDownlink: 260_000, GuaranteedUplink: 510_000, GuaranteedDownlink: 10_000_000}},
		"5b05 09 00000000":                   {QoS: &eps.QoS{QCI: 9, Codes: []byte{0, 0, 0, 0}}},
		"5e02 fe ff":                         {AMBR: &eps.AMBR{Downlink: 8_640}},
		"5e04 fefe fa9e":                     {AMBR: &eps.AMBR{Downlink: 256_000, Uplink: 100_000}},
		"5e06 fefe e2fa 0301":                {AMBR: &eps.AMBR{Downlink: 976_000, Uplink: 512_000}},
		"5e06 fe01 9e9e 0000":                {AMBR: &eps.AMBR{Downlink: 100_000, Uplink: 100_000, Codes: []byte{0xFE, 1, 0x9E, 0x9E, 0, 0}}},
	} {
		nastest.Pair(t, "5200c9"+text, eps.PDU{BearerID: 5, Message: &want})
	}
}

func TestTAILists(t *testing.T) {
	for text, want := range map[string]string{
		"01 00f110 0001 0009":           "[001-01-1 001-01-9] ",
		"00 00f110 0001 00 00f120 0002": "[001-01-1 001-02-2] ",
		"00 00f110 0001 00 00f110 0002": "[001-01-1 001-01-2] 0000",
		"22 00f110 0007":                "[001-01-7 001-01-8 001-01-9] 22",
		"41 00f110 0001 00f120 0002":    "[001-01-1 001-02-2] 41",
		"a1 00f110 ffff 00 00f120 0002": "[001-01-65535 001-01-0 001-02-2] a100",
	} {
		pdu := decode(t, fmt.Sprintf("0749 00 54%02x %s", len(nastest.Hex(t, text)), text))
		list := pdu.Message.(*eps.TrackingAreaUpdateAccept).TAIList
		assert.Equal(t, want, fmt.Sprintf("%v %x", list.TAIs, list.Layout))
	}
	// A count above 16 means 16, and the list as a whole may have more.
	long := decode(t, "0749 00 540c 3f00f1100001 2000f1100064").Message.(*eps.TrackingAreaUpdateAccept)
	assert.Len(t, long.TAIList.TAIs, 17)
}

// What is kept only to give the same octets back must yield to an edit.
func TestEditsWin(t *testing.T) {
	pdu := decode(t, "0749 00 5406 21 00f110 0007")
	pdu.Message.(*eps.TrackingAreaUpdateAccept).TAIList.TAIs[1].TAC = 20
	out, err := pdu.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, nastest.Hex(t, "0749 00 5408 01 00f110 0007 0014"), out)

	pdu = decode(t, "5200c9 5e06 fe01 9e9e 0000")
	pdu.Message.(*eps.ModifyEPSBearerContextRequest).AMBR.Uplink = 64
	out, err = pdu.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, nastest.Hex(t, "5200c9 5e04 fe40 9e00"), out)
}

func TestDirection(t *testing.T) {
	// As the network's message, this has an unknown IE 0x06.
	data := nastest.Hex(t, "0745 01 06 05aabbccddee")
	for direction, want := range map[nas.Direction]string{0: "DetachRequest", nas.Uplink: "DetachRequest", nas.Downlink: "DetachRequestUETerminated"} {
		var pdu eps.PDU
		require.NoError(t, (&eps.Decoder{Direction: direction}).Decode(data, &pdu))
		assert.Equal(t, want, pdu.Name())
	}
	err := (&eps.Decoder{Direction: nas.Uplink}).Decode(nastest.Hex(t, "074501"), new(eps.PDU))
	nastest.Refused(t, err, cellcodec.ErrTruncated, "DetachRequest.Identity")
}

func TestMalformedOptionalIE(t *testing.T) {
	for text, path := range map[string]string{
		"0749 00 5406 60 00f110 0007 5307": "TrackingAreaUpdateAccept.TAIList",
		"0749 00 5005 f400000001 5307":     "TrackingAreaUpdateAccept.GUTI",
		"0749 00 5406 01 00f110 0007 5307": "TrackingAreaUpdateAccept.TAIList",
	} {
		pdu := decode(t, text)
		assert.Equal(t, new(eps.CauseEPSNotAllowed), pdu.Message.(*eps.TrackingAreaUpdateAccept).Cause)
		if assert.Len(t, pdu.Faults(), 1) {
			assert.ErrorContains(t, pdu.Faults()[0], path)
		}
	}
	assert.Len(t, decode(t, "0201da 28 03 696d73").Faults(), 1, "an APN without the length of its label")
}

func TestBadOctets(t *testing.T) {
	for _, c := range []struct {
		text string
		kind error
		path string
	}{
		{"", cellcodec.ErrTruncated, "Message"},
		{"0201", cellcodec.ErrTruncated, "Message"},
		{"7e0043", cellcodec.ErrInvalid, "Message"},
		{"27 01020304 05 07", cellcodec.ErrTruncated, "SecurityProtected.Payload"},
		{"c700ab", cellcodec.ErrTruncated, "ServiceRequest.ShortMAC"},
		{"0745 01 05 f600f11000", cellcodec.ErrTruncated, "DetachRequest.Identity.GUTI.MMEGroup"},
		{"5201c1 0109 020561 05010a000001", cellcodec.ErrInvalid, "ActivateDefaultEPSBearerContextRequest.APN"},
	} {
		nastest.Refused(t, new(eps.PDU).UnmarshalBinary(nastest.Hex(t, c.text)), c.kind, c.path)
	}
}

func TestBadValues(t *testing.T) {
	modify := func(m eps.ModifyEPSBearerContextRequest) eps.PDU { return eps.PDU{Message: &m} }
	const in = "ModifyEPSBearerContextRequest."
	for _, c := range []struct {
		pdu  eps.PDU
		kind error
		path string
	}{
		{eps.PDU{}, cellcodec.ErrMissing, "Message"},
		{eps.PDU{PTI: 1, Message: &eps.DetachAccept{}}, cellcodec.ErrInvalid, "PTI"},
		{eps.PDU{BearerID: 16, Message: &eps.ESMStatus{}}, cellcodec.ErrRange, "BearerID"},
		{eps.PDU{Message: &eps.SecurityProtected{Payload: []byte{7, 0x46}}}, cellcodec.ErrRange, "SecurityProtected.Header"},
		{eps.PDU{Message: &eps.UnknownMessage{Protocol: eps.ProtocolEMM, Type: 0x41}}, cellcodec.ErrInvalid, "UnknownMessage.Type"},
		{eps.PDU{Message: &eps.DetachRequest{}}, cellcodec.ErrMissing, "DetachRequest.Identity"},
		{eps.PDU{Message: &eps.SecurityModeComplete{IMEISV: new(identity.MustParseIMEI("490154203237518"))}}, cellcodec.ErrRange, "SecurityModeComplete.IMEISV"},
		{eps.PDU{Message: &eps.ESMInformationResponse{APN: nas.APN("caf\u00e9")}}, cellcodec.ErrRange, "ESMInformationResponse.APN"},
		{eps.PDU{Message: &eps.TrackingAreaUpdateAccept{TAIList: &eps.TAIList{}}}, cellcodec.ErrRange, "TrackingAreaUpdateAccept.TAIList"},
		{modify(eps.ModifyEPSBearerContextRequest{AMBR: &eps.AMBR{Uplink: 1000}}), cellcodec.ErrRange, in + "AMBR.Uplink"},
		{modify(eps.ModifyEPSBearerContextRequest{PCO: []nas.Option{{ID: nas.OptionDNSIPv6, Address: nas.IP{8, 8, 8, 8}}}}), cellcodec.ErrRange, in + "PCO[0].Address"},
		{modify(eps.ModifyEPSBearerContextRequest{TFT: &eps.TFT{Filters: []eps.PacketFilter{{Components: []nas.Component{{Type: nas.MatchProtocol, Port: 80}}}}}}),
			cellcodec.ErrInvalid, in + "TFT.Filters[0].Components[0].Port"},
	} {
		_, err := c.pdu.MarshalBinary()
		nastest.Refused(t, err, c.kind, c.path)
	}
}
