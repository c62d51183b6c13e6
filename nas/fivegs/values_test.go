package fivegs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/fivegs"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// The octets in this file are model-built from the figures of TS 24.501.

func TestLiterals(t *testing.T) {
	rate := fivegs.BitRate{Unit: fivegs.Mbps, Count: 100}
	for text, pdu := range map[string]fivegs.PDU{
		"7e004c 12 0007 f4 007f c0000001 5002 2001": {Message: &fivegs.ServiceRequest{
			ServiceType: fivegs.ServiceData, KeySet: nas.KeySet{ID: 2}, STMSI: identity.MustParseSTMSI5G("1-63-c0000001"),
			PDUSessionStatus: new(nas.IDSet(1<<5 | 1<<8)),
		}},
		"7e004f 31 6f03 01cafe 710002 aabb": {Message: &fivegs.ControlPlaneServiceRequest{
			ServiceType: fivegs.ControlPlaneTerminating, KeySet: nas.KeySet{ID: 3},
			CIoTSmallDataContainer: []byte{1, 0xCA, 0xFE}, NASMessage: []byte{0xAA, 0xBB},
		}},
		"7e005c 0004 11 614062": {Message: &fivegs.IdentityResponse{Identity: fivegs.MobileIdentity{NAI: nas.Text("a@b")}}},
		"7e005c 0001 00":        {Message: &fivegs.IdentityResponse{Identity: fivegs.MobileIdentity{Unknown: []byte{0}}}},
		"7e30ff aa":             {Spare: 3, Message: &fivegs.UnknownMessage{Protocol: fivegs.Protocol5GMM, Type: 0xFF, Body: []byte{0xAA}}},
		"7e0054 150e 0101 020203 08 04aabbcc 05ddeeff 1102 1107": {Message: &fivegs.ConfigurationUpdateCommand{
			AllowedNSSAI: []fivegs.SNSSAI{
				{SST: 1},
				{SST: 2, MappedSST: new(uint8(3))},
				{SST: 4, SD: []byte{0xAA, 0xBB, 0xCC}, MappedSST: new(uint8(5)), MappedSD: []byte{0xDD, 0xEE, 0xFF}},
			},
			RejectedNSSAI: []fivegs.RejectedSNSSAI{{Cause: fivegs.RejectedInArea, SST: 7}},
		}},
		"7e0044 0f 1d07 21 00f110 010203": {Message: &fivegs.RegistrationReject{
			Cause: fivegs.CauseNoSuitableCells,
			ForbiddenForRoaming: &fivegs.TAIList{
				TAIs: []identity.TAI5G{identity.MustParseTAI5G("001-01-66051"), identity.MustParseTAI5G("001-01-66052")}, Layout: []byte{0x21},
			},
		}},
		"2e0501cb 7a0019 01000e 21 12 09 3011 5113c413c5 91aa 0a 02  020001 40 030001 c0  79000e 02 20 43 010101 0203060064 090100": {
			SessionID: 5, PTI: 1, Message: &fivegs.PDUSessionModificationCommand{
				QoSRules: []fivegs.QoSRule{
					{ID: 1, Operation: fivegs.RuleCreate, Precedence: new(uint8(10)), QFI: new(uint8(2)), Filters: []fivegs.PacketFilter{{
						ID: 2, Direction: nas.FilterDownlink, Components: []nas.Component{
							{Type: nas.MatchProtocol, Protocol: 17},
							{Type: nas.MatchRemotePorts, Port: 5060, LastPort: 5061},
							{Type: 0x91, Value: []byte{0xAA}},
						},
					}}},
					{ID: 2, Operation: fivegs.RuleDelete},
					{ID: 3, Operation: fivegs.RuleModify},
				},
				QoSFlows: []fivegs.QoSFlow{{QFI: 2, Operation: fivegs.FlowCreate, Complete: true, Parameters: []fivegs.FlowParameter{
					{ID: fivegs.Parameter5QI, Number: 1}, {ID: fivegs.ParameterGuaranteedUplink, Rate: rate}, {ID: 9, Value: []byte{0}},
				}}},
			},
		},
	} {
		nastest.Pair(t, text, pdu)
	}
}

func TestBitRate(t *testing.T) {
	for rate, want := range map[fivegs.BitRate]string{
		{Unit: 0, Count: 5}:                   "5kbps",
		{Unit: fivegs.Kbps + 2, Count: 62500}: "1Gbps",
		{Unit: fivegs.Mbps + 4, Count: 2}:     "512Mbps",
		{Unit: fivegs.Tbps, Count: 0}:         "0kbps",
		{Unit: 200, Count: 65535}:             "16776960Pbps",
	} {
		assert.Equal(t, want, rate.String())
	}
	assert.Equal(t, uint64(4_000_000), fivegs.BitRate{Unit: fivegs.Gbps + 1, Count: 1}.Kbps())
}

func TestMalformedOptionalIE(t *testing.T) {
	for text, path := range map[string]string{
		"7e0054 1504 03010203 d1":                  "AllowedNSSAI[0].SD",
		"7e0054 77000b f1000000000000000000 00 d1": "GUTI",
		"7e0054 1103 210102 d1":                    "RejectedNSSAI[0]",
	} {
		pdu := decode(t, text)
		assert.True(t, pdu.Message.(*fivegs.ConfigurationUpdateCommand).Indication.Acknowledge)
		if assert.Len(t, pdu.Faults(), 1) {
			assert.ErrorContains(t, pdu.Faults()[0], "ConfigurationUpdateCommand."+path)
		}
	}
}

func TestUnknownIEs(t *testing.T) {
	m := decode(t, "7e0055 7f0001aa 6f01bb e5").Message.(*fivegs.ConfigurationUpdateComplete)
	assert.Equal(t, []fivegs.IE{{ID: 0x7F, Value: []byte{0xAA}}, {ID: 0x6F, Value: []byte{0xBB}}, {ID: 0xE5}}, m.Extra)
}

func TestBadOctets(t *testing.T) {
	for _, c := range []struct {
		text string
		kind error
		path string
	}{
		{"7e00", cellcodec.ErrTruncated, "Message"},
		{"2e0101", cellcodec.ErrTruncated, "Message"},
		{"074a", cellcodec.ErrInvalid, "Message"},
		{"7e02 01020304 05 7e00", cellcodec.ErrTruncated, "SecurityProtected.Payload"},
		{"7e005c 0008 0100f110f0ff0000", cellcodec.ErrTruncated, "IdentityResponse.Identity.SUCI.Output"},
		{"7e005c 0001 05", cellcodec.ErrRange, "IdentityResponse.Identity.IMEI"},
		{"7e0067 01 ffff 2e", cellcodec.ErrTruncated, "ULNASTransport.Payload"},
	} {
		nastest.Refused(t, new(fivegs.PDU).UnmarshalBinary(nastest.Hex(t, c.text)), c.kind, c.path)
	}
}

func TestBadValues(t *testing.T) {
	for _, c := range []struct {
		message fivegs.Message
		kind    error
		path    string
	}{
		{&fivegs.SecurityProtected{Header: 16}, cellcodec.ErrRange, "Header"},
		{&fivegs.UnknownMessage{}, cellcodec.ErrInvalid, "Protocol"},
		{&fivegs.ServiceRequest{STMSI: identity.STMSI5G{AMFSet: 1024}}, cellcodec.ErrRange, "STMSI.AMFSet"},
		{&fivegs.IdentityResponse{Identity: fivegs.MobileIdentity{Unknown: []byte{0xF2}}}, cellcodec.ErrInvalid, "Identity.Unknown"},
		{&fivegs.IdentityResponse{Identity: fivegs.MobileIdentity{NAI: nas.Text("a"), GUTI: &identity.GUTI5G{}}}, cellcodec.ErrInvalid, "Identity"},
		{&fivegs.ConfigurationUpdateCommand{AllowedNSSAI: []fivegs.SNSSAI{{MappedSD: []byte{1, 2, 3}}}}, cellcodec.ErrInvalid, "AllowedNSSAI[0].MappedSD"},
		{&fivegs.ConfigurationUpdateCommand{TAIList: &fivegs.TAIList{TAIs: []identity.TAI5G{{TAC: 1 << 24}}}}, cellcodec.ErrRange, "TAIList"},
		{&fivegs.PDUSessionModificationCommand{QoSRules: []fivegs.QoSRule{{QFI: new(uint8(1))}}}, cellcodec.ErrInvalid, "QoSRules[0].QFI"},
		{&fivegs.PDUSessionEstablishmentRequest{SuggestedInterfaceID: &fivegs.PDUAddress{Type: fivegs.SessionIPv4}}, cellcodec.ErrRange, "SuggestedInterfaceID.IPv4"},
	} {
		_, err := fivegs.PDU{Message: c.message}.MarshalBinary()
		nastest.Refused(t, err, c.kind, c.message.MessageName()+"."+c.path)
	}
}
