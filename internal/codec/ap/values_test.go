package ap_test

import (
	"encoding"
	"encoding/binary"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/ranap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
)

var (
	plmn   = identity.MustParsePLMN("311-480") // its digits show their order
	v4, v6 = netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("2001:db8::1")
)

type shown = map[string]string

// A reading is a PDU and what tshark must show of it.
type reading struct {
	pdu  encoding.BinaryMarshaler
	want shown
}

func tsharkShows(t *testing.T, dissector string, readings ...reading) {
	t.Helper()
	var messages [][]byte
	var wants []shown
	for _, r := range readings {
		data, err := r.pdu.MarshalBinary()
		require.NoError(t, err)
		if dissector == "sctp" {
			data = sbcapPacket(data)
		}
		messages, wants = append(messages, data), append(wants, r.want)
	}
	config := tshark.Config{Dissector: dissector, Args: []string{"--disable-protocol", "gsm_a.dtap"}, Fields: tshark.Names(wants...)}
	for i, frame := range tshark.Run(t, config, messages...) {
		frame.Check(t, wants[i])
	}
}

// sbcapPacket puts a message in SCTP, the only way by which tshark finds SBc-AP.
func sbcapPacket(message []byte) (packet []byte) {
	const ports, wholeData, protocol = 29168<<16 | 29168, 3 << 16, 24
	for _, word := range []uint32{ports, 1, 0, wholeData | uint32(16+len(message)), uint32(len(message)), 0, protocol} {
		packet = binary.BigEndian.AppendUint32(packet, word)
	}
	return append(append(packet, message...), make([]byte, -len(message)&3)...)
}

func TestS1AP(t *testing.T) {
	tai, stmsi := identity.TAI{PLMN: plmn, TAC: 0x1234}, identity.STMSI{MMECode: 7, TMSI: 0xc0000102}
	assert.Equal(t, tai, s1ap.NewTAI(tai).Identity())
	assert.Equal(t, stmsi, s1ap.NewSTMSI(stmsi).Identity())
	assert.Equal(t, s1ap.GTPTEID{1, 2, 3, 4}, s1ap.NewGTPTEID(0x01020304))
	assert.EqualValues(t, 0x01020304, s1ap.GTPTEID{1, 2, 3, 4}.Uint32())
	capabilities := s1ap.NewUESecurityCapabilities(0xe0, 0x30) // EEA0 to EEA2; EIA2 and EIA3
	assert.Equal(t, s1ap.NewEncryptionAlgorithms(0xc000), capabilities.EncryptionAlgorithms)
	assert.EqualValues(t, 0x6000, capabilities.IntegrityProtectionAlgorithms.Uint16())
	tsharkShows(t, "s1ap", reading{
		s1ap.PDU{Message: &s1ap.Paging{
			UEPagingID: s1ap.UEPagingID{STMSI: new(s1ap.NewSTMSI(stmsi))}, TAIList: s1ap.TAIList{{TAI: s1ap.NewTAI(tai)}},
		}},
		shown{"e212.tai.mnc": "480", "s1ap.tAC": "4660", "s1ap.mMEC": "7", "s1ap.m_TMSI": "3221225730"},
	}, reading{
		s1ap.PDU{Message: &s1ap.UEContextModificationRequest{UESecurityCapabilities: &capabilities}},
		shown{
			"s1ap.encryptionAlgorithms.EEA1": "1", "s1ap.encryptionAlgorithms.EEA2": "1", "s1ap.encryptionAlgorithms.EEA3": "0",
			"s1ap.integrityProtectionAlgorithms.EIA1": "0", "s1ap.integrityProtectionAlgorithms.EIA3": "1",
		},
	}, reading{
		s1ap.PDU{Message: &s1ap.OverloadStop{GUMMEIList: s1ap.GUMMEIList{s1ap.NewGUMMEI(plmn, 0x8001, 9)}}},
		shown{"e212.gummei.mnc": "480", "s1ap.mME_Group_ID": "32769", "s1ap.mME_Code": "9"},
	})
}

func TestNGAP(t *testing.T) {
	tai, stmsi := identity.TAI5G{PLMN: plmn, TAC: 0x123456}, identity.STMSI5G{AMFSet: 0x201, AMFPointer: 3, TMSI: 0xc0000102}
	assert.Equal(t, ngap.PLMNIdentity{0x13, 0x41, 0x08}, ngap.NewPLMNIdentity(plmn))
	assert.Equal(t, tai, ngap.NewTAI(tai).Identity())
	assert.Equal(t, stmsi, ngap.NewFiveGSTMSI(stmsi).Identity())
	assert.Equal(t, &asn1per.BitString{Bytes: []byte{0x00, 0x06, 0x6c}, Len: 22}, ngap.NewGNBID(411, 22).GNBID)
	for bits := 22; bits <= 32; bits++ {
		id, n := ngap.NewGNBID(1<<(bits-1)|1, bits).Uint32()
		assert.Equal(t, [2]uint32{1<<(bits-1) | 1, uint32(bits)}, [2]uint32{id, uint32(n)})
	}
	assert.Zero(t, ngap.NewGNBID(1<<22, 22))
	tsharkShows(t, "ngap", reading{
		ngap.PDU{Message: &ngap.Paging{
			UEPagingIdentity: ngap.UEPagingIdentity{FiveGSTMSI: new(ngap.NewFiveGSTMSI(stmsi))},
			TAIListForPaging: ngap.TAIListForPaging{{TAI: ngap.NewTAI(tai)}},
		}},
		shown{"e212.5gstai.mnc": "480", "ngap.tAC": "1193046", "ngap.aMFSetID": "8040", "ngap.aMFPointer": "0c", "ngap.fiveG_TMSI": "3221225730"},
	}, reading{
		ngap.PDU{Message: &ngap.UEContextModificationRequest{
			UESecurityCapabilities: new(ngap.NewUESecurityCapabilities(0xc0, 0x20, 0x10, 0x70)),
			NewGUAMI:               new(ngap.NewGUAMI(plmn, 2, 1, 63)),
		}},
		shown{
			"ngap.nRencryptionAlgorithms": "8000", "ngap.nRintegrityProtectionAlgorithms": "4000",
			"ngap.eUTRAencryptionAlgorithms": "2000", "ngap.eUTRAintegrityProtectionAlgorithms": "e000",
			"e212.guami.mnc": "480", "ngap.aMFRegionID": "02", "ngap.aMFSetID": "0040", "ngap.aMFPointer": "fc",
		},
	})
}

func TestRANAP(t *testing.T) {
	lai := identity.LAI{PLMN: plmn, LAC: 0x1234}
	assert.Equal(t, lai, ranap.NewLAI(lai).Identity())
	for _, text := range []string{"311480123456789", "31148012345678"} {
		imsi, err := ranap.NewIMSI(identity.MustParseIMSI(text)).Identity()
		require.NoError(t, err)
		assert.Equal(t, text, imsi.String())
	}
	for _, bad := range []ranap.IMSI{nil, {0x1a, 0x21, 0x43}, make([]byte, 9)} {
		_, err := bad.Identity()
		assert.Error(t, err)
	}
	assert.Nil(t, ranap.NewIMSI(identity.IMSI{}))
	for _, c := range []struct {
		address ranap.TransportLayerAddress
		v4, v6  netip.Addr
	}{
		{address: ranap.NewTransportLayerAddress(v4), v4: v4},
		{address: ranap.NewTransportLayerAddress(v6), v6: v6},
		{address: ranap.NewNSAPAddress(v4), v4: v4},
		{address: ranap.NewNSAPAddress(v6), v6: v6},
		{address: ranap.TransportLayerAddress{Bytes: []byte{0x35, 0, 1, 192, 0, 2, 1}, Len: 56}, v4: v4},
		{address: ranap.TransportLayerAddress{Bytes: make([]byte, 20), Len: 160}}, // an ATM address
	} {
		got4, _ := c.address.IPv4()
		got6, _ := c.address.IPv6()
		assert.Equal(t, []netip.Addr{c.v4, c.v6}, []netip.Addr{got4, got6})
	}

	var empty ranap.PDU
	require.NoError(t, empty.UnmarshalBinary([]byte{0x60, 0x00, 0x00, 0x08, 0, 0, 1, 0x77, 0x77, 0x00, 0x01, 0xff}))
	assert.True(t, empty.Rejected())
	network := ranap.NewPLMNidentity(plmn)
	tsharkShows(t, "ranap", reading{
		ranap.PDU{Message: &ranap.InitialUEMessage{
			LAI: ranap.NewLAI(lai), SAI: ranap.SAI{PLMNidentity: network, LAC: ranap.NewLAC(1), SAC: ranap.NewSAC(258)},
			NASPDU: []byte{0x05, 0x1b}, GlobalRNCID: ranap.GlobalRNCID{PLMNidentity: network},
			LGWTransportLayerAddress: new(ranap.NewNSAPAddress(v4)), SIPTOLGWTransportLayerAddress: new(ranap.NewNSAPAddress(v6)),
		}},
		shown{"e212.lai.mnc": "480", "ranap.lAC": "4660,1", "ranap.sAC": "258", "nsap.ipv4_addr": "192.0.2.1", "nsap.ipv6_addr": "2001:db8::1"},
	}, reading{
		ranap.PDU{Message: &ranap.CommonID{PermanentNASUEID: ranap.PermanentNASUEID{IMSI: ranap.NewIMSI(identity.MustParseIMSI("311480123456789"))}}},
		shown{"e212.imsi": "311480123456789"},
	}, reading{
		ranap.PDU{Message: &ranap.ErrorIndication{CriticalityDiagnostics: empty.Diagnostics()}},
		shown{"ranap.procedureCode": "22,0", "ranap.triggeringMessage": "3", "ranap.iE_ID": "30583", "ranap.TypeOfError": "0"},
	})
}

func TestSBcAP(t *testing.T) {
	tai := identity.TAI{PLMN: plmn, TAC: 0x1234}
	assert.Equal(t, tai, sbcap.NewTAI(tai).Identity())
	var empty sbcap.PDU
	require.NoError(t, empty.UnmarshalBinary([]byte{0x00, 0x01, 0x00, 0x03, 0, 0, 0}))
	assert.True(t, empty.Rejected())
	tsharkShows(t, "sctp", reading{
		sbcap.PDU{Message: &sbcap.StopWarningRequest{ListOfTAIs: sbcap.ListOfTAIs{{Tai: sbcap.NewTAI(tai)}}}},
		shown{"e212.tai.mcc": "311", "e212.tai.mnc": "480", "sbc-ap.tAC": "4660"},
	}, reading{
		sbcap.PDU{Message: &sbcap.ErrorIndication{CriticalityDiagnostics: empty.Diagnostics()}},
		shown{"sbc-ap.iE_ID": "5,11", "sbc-ap.typeOfError": "1,1"},
	})
}
