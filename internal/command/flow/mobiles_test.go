package flow

import (
	"fmt"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/dissect"
)

// x2Handover returns a HandoverRequest with the old eNB's id 1, for the MME's id mmeID.
func x2Handover(t *testing.T, mmeID int) wire {
	for data, err := range dissect.Samples("x2ap", 1, "HandoverRequest") {
		require.NoError(t, err)
		tree, err := dissect.Decode("x2ap", data)
		require.NoError(t, err)
		text, err := tree.MarshalJSON()
		require.NoError(t, err)
		text = regexp.MustCompile(`("mME-UE-S1AP-ID":)\d+`).ReplaceAll(text, fmt.Appendf(nil, "${1}%d", mmeID))
		text = regexp.MustCompile(`("id":10,"criticality":"reject","value":)\d+`).ReplaceAll(text, []byte("${1}1"))
		return fromJSON(t, "x2ap", "%s", text)
	}
	return wire{}
}

func TestFollowsMobiles(t *testing.T) {
	intraLTE := ie(1, "00")
	x2IDs := []string{ie(10, "0001"), ie(9, "0002")}
	for name, steps := range map[string][]step{
		"ids are reused after a release": {
			{enb1, mme, s1Initial(1, attach(imsi(1))), "UE1"},
			{mme, enb1, s1Release(1, 1), "UE1"},
			{enb1, mme, s1Released(1, 1), "UE1"},
			{mme, enb1, s1(initiating, 15, id(0, 1), id(8, 1)), "UE1"}, // a late ErrorIndication
			{mme, enb1, s1Down(1, 1, identityRequest), "UE2"},          // its InitialUEMessage is lost
			{enb1, mme, s1Initial(1, serviceRequest), "UE3"},
			{mme, enb1, s1Down(1, 1, identityRequest), "UE3"},
		},
		"ids are reused with no release": {
			{enb1, mme, s1Initial(1, attach(imsi(1))), "UE1"},
			{mme, enb1, s1Down(1, 1, identityRequest), "UE1"},
			{enb1, mme, s1Initial(1, serviceRequest), "UE2"},
			{mme, enb1, s1Down(1, 1, identityRequest), "UE2"},
			{enb1, mme, s1Up(1, 1, identityResponse(2)), "UE2"},
			{enb1, mme, s1Up(1, 1, identityResponse(3)), "UE3"},
		},
		"the core releases a connection that the eNB has given up": {
			{mme, enb1, s1Down(1, 1, identityRequest), "UE1"},
			{enb1, mme, s1Initial(1, serviceRequest), "UE2"},
			{mme, enb1, s1Down(2, 1, identityRequest), "UE2"},
			{mme, enb1, s1Release(1, 1), "UE1"},
			{enb1, mme, s1Up(2, 1, identityResponse(2)), "UE2"},
		},
		"ids are scoped to an association": {
			{enb1, mme, s1Initial(1, attach(imsi(1))), "UE1"},
			{enb2, mme, s1Initial(1, attach(imsi(2))), "UE2"},
			{mme, enb1, s1Down(2, 1, identityRequest), "UE1"},
			{mme, enb2, s1Down(1, 1, identityRequest), "UE2"},
			{mme, enb1, s1(initiating, 23, ie(99, "4002"), ie(2, "20")), "UE1"}, // by the MME's id alone
			{enb2, mme, s1Setup(2, "restarted"), ""},
			{mme, enb2, s1Down(1, 1, identityRequest), "UE3"},
		},
		"the two sides' ids are not mixed up": {
			{enb1, mme, s1Initial(1, attach(imsi(1))), "UE1"},
			{enb1, mme, s1Initial(2, attach(imsi(2))), "UE2"},
			{mme, enb1, s1Down(1, 2, identityRequest), "UE2"},
			{mme, enb1, s1Down(2, 1, identityRequest), "UE1"},
			{mme, enb1, s1(initiating, 14, ie(92, "4001"+ie(91, "60010002")+ie(91, "60020001"))), "UE2+1"}, // a Reset of both
		},
		"a temporary identity ties connections and paging": {
			{enb1, mme, s1Initial(1, attach(imsi(1))), "UE1"},
			{mme, enb1, s1Down(1, 1, reallocate("c0000001")), "UE1"},
			{enb1, mme, s1Initial(2, attach(imsi(2))), "UE2"},
			{mme, enb1, s1Down(2, 2, reallocate("c0000002")), "UE2"},
			{mme, enb2, s1Paging("c0000001"), "UE1"},
			{mme, enb2, s1Paging("c0000008"), "UE5"},
			{mme, enb2, s1Paging("c0000009"), "UE3"},
			{enb2, mme, s1Initial(1, serviceRequest, s1STMSI("c0000002")), "UE2"},
			{enb2, mme, s1Initial(2, attach(guti("c0000001"))), "UE1"},
			{enb2, mme, s1Initial(3, serviceRequest, s1STMSI("c0000009")), "UE3"},
			{enb2, mme, s1Initial(4, attach("0bf600f110000301c0000001")), "UE4"}, // of another MME group
		},
		"a temporary identity is given again": {
			{mme, enb1, s1Down(1, 1, reallocate("c0000001")), "UE1"},
			{mme, enb1, s1Paging("c0000001"), "UE1"},
			{mme, enb1, s1Down(2, 2, reallocate("c0000001")), "UE2"},
			{mme, enb1, s1Paging("c0000001"), "UE2"},
		},
		"the IMSI outranks a stale identity": {
			{enb1, mme, s1Initial(1, attach(imsi(1))), "UE1"},
			{mme, enb1, s1Down(1, 1, reallocate("c0000001")), "UE1"},
			{enb1, mme, s1Initial(2, attach(guti("c0000001"))), "UE2"},
			{enb1, mme, s1Up(2, 2, identityResponse(2)), "UE2"},
			{enb1, mme, s1Initial(3, attach(guti("c0000007"))), "UE1"},
			{enb1, mme, s1Up(3, 3, identityResponse(1)), "UE1"},
		},
		"a blank identity ties nothing": {
			{enb1, mme, s1Initial(1, attach(guti("ffffffff"))), "UE1"},
			{enb1, mme, s1Initial(2, attach(guti("ffffffff"))), "UE2"},
			{gnb1, amf, ngInitial(1, "7e004179000bf200000000000000000000"), "UE3"},
			{gnb1, amf, ngInitial(2, "7e004179000bf200000000000000000000"), "UE4"},
		},
		"S1 handovers change both ids": {
			{enb1, mme, s1(initiating, 0, id(0, 1), id(8, 1), intraLTE, ie(104, "01aa")), "UE1"},
			{enb1, mme, s1(initiating, 0, id(0, 2), id(8, 2), intraLTE, ie(104, "01bb")), "UE2"},
			{mme, enb2, s1(initiating, 1, id(0, 3), intraLTE, ie(104, "01bb")), "UE2"},
			{mme, enb2, s1(initiating, 1, id(0, 4), intraLTE, ie(104, "01aa")), "UE1"},
			{enb2, mme, s1(successful, 1, id(0, 4), id(8, 2)), "UE1"},
			{enb2, mme, s1(successful, 1, id(0, 3), id(8, 1)), "UE2"},
			{mme, enb1, s1Release(1, 1), "UE1"},
			{enb2, mme, s1Up(3, 1, identityResponse(2)), "UE2"},
		},
		"a handover that fails passes nothing on": {
			{enb1, mme, s1(initiating, 0, id(0, 1), id(8, 1), intraLTE, ie(104, "01aa")), "UE1"},
			{mme, enb1, s1(unsuccessful, 0, id(0, 1), id(8, 1)), "UE1"},
			{enb1, mme, s1(initiating, 0, id(0, 2), id(8, 2), intraLTE, ie(104, "01aa")), "UE2"},
			{mme, enb2, s1(initiating, 1, id(0, 3), intraLTE, ie(104, "01aa")), "UE2"},
		},
		"a handover keeps the core's id": {
			{mme, enb1, s1Down(1, 1, identityRequest), "UE1"},
			{mme, enb2, s1(initiating, 1, id(0, 1)), "UE1"},
			{mme, enb2, s1(initiating, 1, id(0, 2)), "UE2"},
		},
		"an X2 handover ends in a path switch": {
			{mme, enb1, s1Down(6, 1, identityRequest), "UE1"},
			{mme, enb1, s1Down(7, 2, identityRequest), "UE2"},
			{"192.0.2.11:36422", "192.0.2.12:36422", x2Handover(t, 7), "UE2"},
			{"192.0.2.12:36422", "192.0.2.11:36422", pdu("x2ap", successful, 0, x2IDs...), "UE2"},
			{enb2, mme, s1(initiating, 3, id(8, 1), id(88, 7)), "UE2"},
			{mme, enb2, s1(successful, 3, id(0, 8), id(8, 1)), "UE2"},
			{"192.0.2.12:36422", "192.0.2.11:36422", pdu("x2ap", initiating, 5, x2IDs...), "UE2"},
			{enb2, mme, s1(initiating, 3, id(8, 2), id(88, 6)), "UE1"},
		},
		"NGAP": {
			{gnb1, amf, ngInitial(1, register(1)), "UE1"},
			{gnb1, amf, ngInitial(2, register(2)), "UE2"},
			{amf, gnb1, ngDown(1, 1, accept5G("c0000001")), "UE1"},
			{amf, gnb1, ngDown(2, 2, accept5G("c0000002")), "UE2"},
			{amf, gnb1, ng(initiating, 40, id(10, 1), id(85, 1), id(40, 9)), "UE1"}, // a new id of the AMF
			{amf, gnb1, ngDown(9, 1, identityRequest5G), "UE1"},
			{gnb2, amf, ng(initiating, 25, id(85, 1), id(100, 9)), "UE1"},
			{amf, gnb1, ng(initiating, 41, ie(114, "00020002")), "UE2"},
			{gnb1, amf, ng(successful, 41, id(10, 2), id(85, 2)), "UE2"},
			{amf, gnb1, ng(initiating, 24, ie(115, "000800c0000002")), "UE2"},
			{gnb1, amf, ngInitial(2, identityRequest5G, ie(26, "001000c0000001")), "UE1"},
			{gnb1, amf, ng(initiating, 12, id(10, 3), id(85, 2), ie(29, "20"), ie(101, "01aa")), "UE1"},
			{mme, enb1, s1(initiating, 1, id(0, 1), intraLTE, ie(104, "01aa")), "UE1"}, // to 4G
		},
		"F1AP is tied to NGAP by the first NAS message": {
			{du1, cu, f1(initiating, 11, id(41, 1)), "UE1"},
			{du1, cu, f1(initiating, 11, id(41, 2)), "UE2"},
			{du1, cu, f1Up(5, 1, rrcSetupComplete(t, "7e004c100007f40040c0000001")), "UE1"},
			{du1, cu, f1Up(6, 2, rrcSetupComplete(t, "7e00410f0001f0")), "UE2"},
			{gnb1, amf, ngInitial(1, "7e00410f0001f0"), "UE2"},
			{gnb1, amf, ngInitial(2, "7e004c100007f40040c0000001"), "UE1"},
			{cu, du2, f1(initiating, 5, id(40, 6)), "UE2"}, // a handover to another DU
			{du2, cu, f1(successful, 5, id(40, 6), id(41, 1)), "UE2"},
			{du1, cu, f1(initiating, 11, id(41, 3)), "UE1"}, // a re-establishment
			{cu, du1, f1(initiating, 12, id(40, 7), id(41, 3), id(47, 1)), "UE1"},
			{cu, du1, f1(initiating, 18, ie(127, "40"+"0040c0000001")), "UE1"},
		},
		"a log without numbers is one mobile's until the IMSI changes": {
			{wire: wire{"nas-eps", attach(guti("c0000001"))}, want: "UE1"},
			{wire: wire{"nas-eps", identityResponse(1)}, want: "UE1"},
			{wire: wire{"nas-eps", serviceRequest}, want: "UE1"},
			{wire: wire{"nas-eps", attach(guti("c0000002"))}, want: "UE2"},
			{wire: wire{"nas-eps", identityResponse(2)}, want: "UE2"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := draw(t, steps...)
			for i, m := range d.messages {
				assert.Equal(t, steps[i].want, m.who(), "message %d of\n%s", i+1, d.text())
			}
		})
	}
}

func TestEquipmentIsNamedAndTiesNothing(t *testing.T) {
	for want, identity := range map[label]string{ // TS 24.008 10.5.1.4
		{"IMEI", "490154203237518"}:    "084a09512430325781",
		{"IMEISV", "4901542032375181"}: "094309512430325781f1",
	} {
		d := draw(t, step{enb1, mme, s1Up(1, 1, "0756"+identity), ""}, step{enb1, mme, s1Up(2, 2, "0756"+identity), ""})
		require.Len(t, d.mobiles, 2, want.kind)
		for _, u := range d.mobiles {
			assert.Equal(t, []label{want}, u.identities)
		}
	}
}

func TestFollowsRNTIsAndConnections(t *testing.T) {
	const cause = `"establishmentCause":"mt-Access","spare":"00"`
	request := func(identity string) wire {
		return fromJSON(t, "lte-ul-ccch", `{"message":{"c1":{"rrcConnectionRequest":{"criticalExtensions":{"rrcConnectionRequest-r8":{"ue-Identity":%s,%s}}}}}}`, identity, cause)
	}
	stmsi := func(tmsi string) string { return `{"s-TMSI":{"mmec":"01","m-TMSI":"` + tmsi + `"}}` }
	paging := fromJSON(t, "lte-pcch", `{"message":{"c1":{"paging":{"pagingRecordList":[{"ue-Identity":%s,"cn-Domain":"ps"},{"ue-Identity":%s,"cn-Domain":"ps"}]}}}}`,
		stmsi("c0000001"), stmsi("c0000002"))
	reestablish := fromJSON(t, "lte-ul-ccch", `{"message":{"c1":{"rrcConnectionReestablishmentRequest":{"criticalExtensions":{"rrcConnectionReestablishmentRequest-r8":`+
		`{"ue-Identity":{"c-RNTI":"0047","physCellId":1,"shortMAC-I":"0000"},"reestablishmentCause":"otherFailure","spare":"00"}}}}}}`)
	handover := func(rnti string) wire {
		return fromJSON(t, "lte-dl-dcch", `{"message":{"c1":{"rrcConnectionReconfiguration":{"rrc-TransactionIdentifier":0,"criticalExtensions":{"c1":`+
			`{"rrcConnectionReconfiguration-r8":{"mobilityControlInfo":{"targetPhysCellId":1,"t304":"ms50","newUE-Identity":%q,"radioResourceConfigCommon":`+
			`{"prach-Config":{"rootSequenceIndex":0},"pusch-ConfigCommon":{"pusch-ConfigBasic":{"n-SB":1,"hoppingMode":"interSubFrame","pusch-HoppingOffset":0,`+
			`"enable64QAM":false},"ul-ReferenceSignalsPUSCH":{"groupHoppingEnabled":false,"groupAssignmentPUSCH":0,"sequenceHoppingEnabled":false,`+
			`"cyclicShift":0}},"ul-CyclicPrefixLength":"len1"}}}}}}}}}`, rnti)
	}
	complete := wire{"lte-ul-dcch", "1200"}
	transfer := func(nas string) wire { return pdu("ranap", initiating, 20, ie(16, sized(nas))) }
	var r Recorder
	steps := []struct {
		wire
		rnti       uint16
		connection int
		want       string
	}{
		{paging, 0, 0, "UE2+1"},
		{request(stmsi("c0000002")), 70, 0, "UE1"},
		{request(stmsi("c0000001")), 71, 0, "UE2"},
		{complete, 70, 0, "UE1"},
		{request(`{"randomValue":"0102030404"}`), 70, 0, "UE3"},
		{complete, 70, 0, "UE3"},
		{reestablish, 72, 0, "UE2"},
		{handover("0050"), 70, 0, "UE3"},
		{complete, 80, 0, "UE3"},
		{handover("0048"), 80, 0, "UE3"}, // to a cell that is not in the capture
		{complete, 72, 0, "UE2"},
		{transfer("051801"), 0, 1, "UE4"},
		{transfer("051801"), 0, 2, "UE5"},
		{transfer("0519" + imsi(1)), 0, 1, "UE4"},
		{pdu("ranap", initiating, 14, ie(23, "5000010121436587f1")), 0, 0, "UE4"}, // Paging
	}
	for i, s := range steps {
		o := step{}.origin(i + 1)
		o.RNTI, o.Connection = s.rnti, s.connection
		add(t, &r, s.wire, o)
	}
	d := r.Diagram()
	for i, m := range d.messages {
		assert.Equal(t, steps[i].want, m.who(), "message %d of\n%s", i+1, d.text())
	}
}

func TestMergesFilesByTime(t *testing.T) {
	const nas = "7e00410f0001f0" // a Registration Request with no identity
	var r Recorder
	at := func(file string, seconds int, rnti uint16) Origin {
		o := step{}.origin(seconds)
		o.File, o.Time, o.RNTI = file, epoch.Add(time.Duration(seconds)*time.Second), rnti
		return o
	}
	add(t, &r, ngInitial(1, nas), at("ngap.pcap", 2, 0))
	add(t, &r, ngInitial(2, nas), at("ngap.pcap", 60, 0)) // too late to be passed on
	add(t, &r, rrcSetupComplete(t, nas), at("mac.pcap", 1, 70))
	add(t, &r, rrcSetupComplete(t, nas), at("mac.pcap", 3, 71))
	assert.Equal(t, `Frame    Time  Mobile  UE                      gNB                     AMF
  2:1   0.000  UE1      |-- RRCSetupComplete -->|                       |  RegistrationRequest
  1:2   1.000  UE1      |                       |-- InitialUEMessage -->|  RegistrationRequest
  2:3   2.000  UE2      |-- RRCSetupComplete -->|                       |  RegistrationRequest
 1:60  59.000  UE3      |                       |-- InitialUEMessage -->|  RegistrationRequest

File 1  ngap.pcap
File 2  mac.pcap
UE1  RAN-UE-NGAP-ID 1, RNTI 70 (2 messages)
UE2  RNTI 71 (1 message)
UE3  RAN-UE-NGAP-ID 2 (1 message)
`, r.Diagram().text())
}

func TestChoose(t *testing.T) {
	steps := []step{
		{enb1, mme, s1Setup(1, "a"), ""},
		{enb1, mme, s1Initial(1, attach(imsi(1))), "UE1"},
		{mme, enb1, s1Down(2, 1, reallocate("c0000001")), "UE1"},
		{gnb1, amf, ngInitial(2, register(2)), "UE2"},
		{amf, gnb1, ngDown(30, 2, accept5G("c0000002")), "UE2"},
		{mme, enb1, s1Paging("c0000003"), "UE3"},
	}
	for id, want := range map[string]string{
		"001010123456781": "UE1 UE1", "imsi-001010123456781": "UE1 UE1", "suci-0-001-01-0-0-0-0123456781": "UE1 UE1",
		"001-01-2-1-c0000001": "UE1 UE1", "1-c0000001": "UE1 UE1", "C0000001": "UE1 UE1", "0xc0000001": "UE1 UE1", "3221225473": "UE1 UE1",
		"001010123456782": "UE2 UE2", "suci-0-001-01-0-0-0-0123456782": "UE2 UE2", "001-01-2-1-0-c0000002": "UE2 UE2", "1-0-c0000002": "UE2 UE2",
		"001-01-2-1-c0000003": "UE3", "ue3": "UE3",
		"1": "UE1 UE1", "30": "UE2 UE2", "0x1e": "UE2 UE2", "2": "UE1 UE1 UE2 UE2", "MME-UE-S1AP-ID=2": "UE1 UE1", "ran=2": "UE2 UE2",
		"00101012345678": "", "001-01-3-1-c0000001": "", "amf=2": "", "3": "", "UE4": "", "=": "", "0x": "",
	} {
		d, got := draw(t, steps...), ""
		if d.Choose(id) > 0 {
			for _, m := range d.messages {
				got = joined(" ", got, m.who())
			}
		}
		assert.Equal(t, want, got, id)
	}
}

func TestLimits(t *testing.T) {
	data := mustHex(t, attachReject)
	tree, err := dissect.Decode("nas-eps", data)
	require.NoError(t, err)
	r := Recorder{messages: make([]*message, MaxMessages-1)}
	r.messages[len(r.messages)-1] = new(message)
	require.NoError(t, r.Add(tree, Origin{}))
	assert.ErrorContains(t, r.Add(tree, Origin{}), "limited to 200000 messages, of 64 MiB")

	r = Recorder{labels: maxLabels - 1}
	add(t, &r, wire{"nas-eps", identityResponse(1)}, Origin{})
	identified, err := dissect.Decode("nas-eps", mustHex(t, identityResponse(1)))
	require.NoError(t, err)
	assert.Error(t, r.Add(identified, Origin{}))

	r = Recorder{octets: maxOctets - len(data)}
	var o Origin
	o.Data = data
	require.NoError(t, r.Add(tree, o))
	assert.Error(t, r.Add(tree, o))

	_, err = r.Diagram().page(10)
	assert.ErrorContains(t, err, "a page is limited")
}
