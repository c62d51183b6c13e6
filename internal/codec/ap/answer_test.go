package ap_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/hexdump"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
)

// The procedures that have a failure message, from table 8.1-1 of TS 38.413 and table
// 1 of TS 36.413.
var failures = map[string]string{
	"AMFConfigurationUpdate":              "AMFConfigurationUpdateFailure",
	"BroadcastSessionModificationRequest": "BroadcastSessionModificationFailure",
	"BroadcastSessionSetupRequest":        "BroadcastSessionSetupFailure",
	"BroadcastSessionTransportRequest":    "BroadcastSessionTransportFailure",
	"DistributionSetupRequest":            "DistributionSetupFailure",
	"ENBConfigurationUpdate":              "ENBConfigurationUpdateFailure",
	"HandoverRequest":                     "HandoverFailure",
	"HandoverRequired":                    "HandoverPreparationFailure",
	"InitialContextSetupRequest":          "InitialContextSetupFailure",
	"MMEConfigurationUpdate":              "MMEConfigurationUpdateFailure",
	"MTCommunicationHandlingRequest":      "MTCommunicationHandlingFailure",
	"MulticastSessionActivationRequest":   "MulticastSessionActivationFailure",
	"MulticastSessionUpdateRequest":       "MulticastSessionUpdateFailure",
	"NGSetupRequest":                      "NGSetupFailure",
	"PathSwitchRequest":                   "PathSwitchRequestFailure",
	"RANConfigurationUpdate":              "RANConfigurationUpdateFailure",
	"S1SetupRequest":                      "S1SetupFailure",
	"TimingSynchronisationStatusRequest":  "TimingSynchronisationStatusFailure",
	"UEContextModificationRequest":        "UEContextModificationFailure",
	"UEContextResumeRequest":              "UEContextResumeFailure",
	"ngap.UEContextSuspendRequest":        "UEContextSuspendFailure",
}

func s1apPDU(t *testing.T, text string) (pdu s1ap.PDU) {
	t.Helper()
	require.NoError(t, pdu.UnmarshalBinary(hexdump.MustParse(strings.ReplaceAll(text, " ", ""))))
	return pdu
}

// withUnknownIE returns a sample of each message, after a sender has added IE 0x7777
// with criticality reject.
func withUnknownIE[T any, P interface {
	*T
	Names() []string
	SampleNamed(*rand.Rand, string) error
	MarshalBinary() ([]byte, error)
	UnmarshalBinary([]byte) error
}](t *testing.T) (pdus []T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, name := range P(new(T)).Names() {
		if name == "PrivateMessage" { // its IEs have another form
			continue
		}
		pdu := P(new(T))
		require.NoError(t, pdu.SampleNamed(rng, name))
		message := reflect.ValueOf(pdu).Elem().FieldByName("Message").Elem().Elem()
		message.FieldByName("Extra").Set(reflect.ValueOf(&asn1per.Extra{IEs: []asn1per.IE{{ID: 0x7777, Value: []byte{1}}}}))
		data, err := pdu.MarshalBinary()
		require.NoError(t, err)
		require.NoError(t, pdu.UnmarshalBinary(data))
		pdus = append(pdus, *pdu)
	}
	return pdus
}

// wantedAnswer is the rule of clause 10.3.4.2 for an unknown IE to reject.
func wantedAnswer(protocol, name string, initiating bool) string {
	if !initiating || name == "ErrorIndication" {
		return ""
	}
	return cmp.Or(failures[name], failures[protocol+"."+name], "ErrorIndication")
}

// sameID checks that an answer has no other id than its request.
func sameID[ID comparable](t *testing.T, request, answer func() (ID, bool)) {
	t.Helper()
	if got, ok := answer(); ok {
		want, _ := request()
		assert.Equal(t, want, got)
	}
}

func TestEveryRejectedMessageIsAnswered(t *testing.T) {
	sent := make(map[string][][]byte)
	send := func(protocol string, answer interface{ MarshalBinary() ([]byte, error) }) {
		data, err := answer.MarshalBinary()
		require.NoError(t, err)
		sent[protocol] = append(sent[protocol], data)
	}
	for _, pdu := range withUnknownIE[s1ap.PDU](t) {
		answer := s1ap.PDU{Message: pdu.ErrorAnswer()}
		require.Equal(t, wantedAnswer("s1ap", pdu.Name(), pdu.Message.Header().Kind == s1ap.KindInitiatingMessage), answer.Name(), pdu.Name())
		sameID(t, pdu.MMEUES1APID, answer.MMEUES1APID)
		sameID(t, pdu.ENBUES1APID, answer.ENBUES1APID)
		if answer.Message != nil {
			send("s1ap", answer)
		}
	}
	for _, pdu := range withUnknownIE[ngap.PDU](t) {
		answer := ngap.PDU{Message: pdu.ErrorAnswer()}
		require.Equal(t, wantedAnswer("ngap", pdu.Name(), pdu.Message.Header().Kind == ngap.KindInitiatingMessage), answer.Name(), pdu.Name())
		sameID(t, pdu.AMFUENGAPID, answer.AMFUENGAPID)
		sameID(t, pdu.RANUENGAPID, answer.RANUENGAPID)
		// Wireshark 4.0 has the procedures of Release 17.
		if answer.Message != nil && answer.Message.Header().ProcedureCode <= ngap.IDMulticastGroupPaging {
			send("ngap", answer)
		}
	}
	for protocol, answers := range sent {
		id, cause := protocol+".iE_ID", protocol+".protocol"
		for _, frame := range tshark.Run(t, tshark.Config{Dissector: protocol, Fields: []string{id, cause}}, answers...) {
			assert.Equal(t, "30583", frame.Field(id))
			assert.Contains(t, frame.Fields[cause], "1")
		}
	}
}

// The messages are model-built from TS 36.413 and X.691.
func TestErrorAnswer(t *testing.T) {
	protocol := func(c s1ap.CauseProtocol) *s1ap.Cause { return &s1ap.Cause{Protocol: &c} }
	reject, notify := protocol(s1ap.CauseProtocolAbstractSyntaxErrorReject), protocol(s1ap.CauseProtocolAbstractSyntaxErrorIgnoreAndNotify)
	about := func(code s1ap.ProcedureCode, kind s1ap.TriggeringMessage, c s1ap.Criticality, ies ...s1ap.CriticalityDiagnosticsIEItem) *s1ap.CriticalityDiagnostics {
		return &s1ap.CriticalityDiagnostics{ProcedureCode: &code, TriggeringMessage: &kind, ProcedureCriticality: &c, IEsCriticalityDiagnostics: ies}
	}
	missing := func(id s1ap.ProtocolIEID) s1ap.CriticalityDiagnosticsIEItem {
		return s1ap.CriticalityDiagnosticsIEItem{IEID: id, TypeOfError: s1ap.TypeOfErrorMissing}
	}
	notified := s1ap.CriticalityDiagnosticsIEItem{IEID: 0x7777, IECriticality: s1ap.CriticalityNotify}
	const (
		enb, areas, drx = " 003b00080000f110000019b0", " 004000070000 01c000f110", " 0089400140"
		mmeID, enbID    = " 000000020001", " 000800020002"
		cause           = " 000240020280"
	)
	for name, c := range map[string]struct {
		hex  string
		want s1ap.Message
	}{
		"no fault": {"0011001f000003" + enb + areas + drx, nil},
		"missing IE": {"00110014000002" + enb + drx, &s1ap.S1SetupFailure{Cause: *reject, CriticalityDiagnostics: &s1ap.CriticalityDiagnostics{
			ProcedureCriticality: new(s1ap.CriticalityReject), IEsCriticalityDiagnostics: s1ap.CriticalityDiagnosticsIEList{missing(64)},
		}}},
		"missing IE to ignore": {"0011001a000002" + enb + areas, nil},
		"repeated IE": {"00110024000004" + enb + areas + drx + drx,
			&s1ap.S1SetupFailure{Cause: *protocol(s1ap.CauseProtocolAbstractSyntaxErrorFalselyConstructedMessage)}},
		"notify, with a response due": {"00110024000004" + enb + areas + drx + " 77778001ff", nil},
		"notify, with no response": {"0012401a000004" + mmeID + enbID + cause + " 77778001ff", &s1ap.ErrorIndication{
			MMEUES1APID: new(s1ap.MMEUES1APID(1)), ENBUES1APID: new(s1ap.ENBUES1APID(2)), Cause: notify,
			CriticalityDiagnostics: about(18, 0, s1ap.CriticalityIgnore, notified),
		}},
		"notify, in a response": {"200e0008000001 77778001ff",
			&s1ap.ErrorIndication{Cause: notify, CriticalityDiagnostics: about(14, 1, s1ap.CriticalityReject, notified)}},
		"no id for the failure message": {"00150009000001" + enbID, &s1ap.ErrorIndication{
			ENBUES1APID: new(s1ap.ENBUES1APID(2)), Cause: reject, CriticalityDiagnostics: about(21, 0, s1ap.CriticalityReject, missing(0)),
		}},
		"unknown procedure":           {"00c8000101", &s1ap.ErrorIndication{Cause: reject, CriticalityDiagnostics: about(200, 0, s1ap.CriticalityReject)}},
		"unknown procedure to ignore": {"00c8400101", nil},
		"unknown procedure to notify": {"00c8800101", &s1ap.ErrorIndication{Cause: notify, CriticalityDiagnostics: about(200, 0, s1ap.CriticalityNotify)}},
		"unknown kind":                {"800101", &s1ap.ErrorIndication{Cause: reject, CriticalityDiagnostics: &s1ap.CriticalityDiagnostics{}}},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, c.want, s1apPDU(t, c.hex).ErrorAnswer()) })
	}
	assert.Equal(t, &s1ap.ErrorIndication{Cause: protocol(s1ap.CauseProtocolTransferSyntaxError)}, s1ap.PDU{}.ErrorAnswer())
}

// TS 29.168 4.5.3, and the note in 4.3.3.3: a refusal is the procedure's response.
func TestErrorAnswerInSBcAP(t *testing.T) {
	var sent [][]byte
	for _, pdu := range withUnknownIE[sbcap.PDU](t) {
		answer, want := sbcap.PDU{Message: pdu.ErrorAnswer()}, "ErrorIndication"
		if procedure, ok := strings.CutSuffix(pdu.Name(), "Request"); ok {
			want = procedure + "Response"
		} else if pdu.Name() == want || strings.HasSuffix(pdu.Name(), "Response") {
			require.Nil(t, answer.Message, pdu.Name())
			continue
		}
		require.Equal(t, want, answer.Name())
		if request, ok := pdu.Message.(*sbcap.StopWarningRequest); ok {
			assert.Equal(t, request.SerialNumber, answer.Message.(*sbcap.StopWarningResponse).SerialNumber)
		}
		data, err := answer.MarshalBinary()
		require.NoError(t, err)
		// Only the payload protocol identifier selects Wireshark's dissector.
		sent = append(sent, ct.IPv4(132, ct.SCTPTo(29168, 1, ct.DataOf(24, ct.Whole, uint32(len(sent)), data))))
	}

	const id, serial = " 000500021100", " 000b00020001"
	for text, want := range map[string]string{
		"00010009000001" + id:                   "ErrorIndication 16", // a response needs the serial number
		"00010015000003" + id + serial + serial: "StopWarningResponse 18",
	} {
		var pdu sbcap.PDU
		require.NoError(t, pdu.UnmarshalBinary(hexdump.MustParse(strings.ReplaceAll(text, " ", ""))))
		answer := sbcap.PDU{Message: pdu.ErrorAnswer()}
		cause := reflect.Indirect(reflect.ValueOf(answer.Message).Elem().FieldByName("Cause")).Uint()
		assert.Equal(t, want, fmt.Sprint(answer.Name(), " ", cause))
	}
	assert.Equal(t, &sbcap.ErrorIndication{Cause: new(sbcap.Cause(13))}, sbcap.PDU{}.ErrorAnswer())

	for _, frame := range tshark.Run(t, tshark.Config{Dissector: "ip", Fields: []string{"sbc-ap.iE_ID", "sbc-ap.Cause"}}, sent...) {
		assert.Equal(t, "30583 16", frame.Field("sbc-ap.iE_ID")+" "+frame.Field("sbc-ap.Cause"))
	}
}

func TestUEIDs(t *testing.T) {
	const none = -1
	number := func(id int64, ok bool) int64 { return map[bool]int64{true: id, false: none}[ok] }
	for _, c := range []struct {
		message  s1ap.Message
		mme, enb int64
	}{
		{nil, none, none},
		{(*s1ap.HandoverCancel)(nil), none, none},
		{&s1ap.UnknownMessage{}, none, none},
		{&s1ap.S1SetupRequest{}, none, none},
		{&s1ap.InitialUEMessage{ENBUES1APID: 2}, none, 2},
		{&s1ap.UplinkNASTransport{}, 0, 0},
		{&s1ap.UplinkNASTransport{Extra: &asn1per.Extra{Missing: []uint16{s1ap.IDENBUES1APID}}}, 0, none},
		{&s1ap.HandoverRequest{MMEUES1APID: 1, MMEUES1APID_2: new(s1ap.MMEUES1APID(9))}, 1, none},
		{&s1ap.PathSwitchRequest{SourceMMEUES1APID: 1, ENBUES1APID: 2}, 1, 2},
		{&s1ap.ErrorIndication{MMEUES1APID: new(s1ap.MMEUES1APID(1))}, 1, none},
		{&s1ap.UEContextReleaseCommand{UES1APIDs: s1ap.UES1APIDs{MMEUES1APID: new(s1ap.MMEUES1APID(1))}}, 1, none},
		{&s1ap.UEContextReleaseCommand{UES1APIDs: s1ap.UES1APIDs{UES1APIDPair: &s1ap.UES1APIDPair{MMEUES1APID: 1, ENBUES1APID: 2}}}, 1, 2},
	} {
		pdu := s1ap.PDU{Message: c.message}
		mme, mmeOK := pdu.MMEUES1APID()
		enb, enbOK := pdu.ENBUES1APID()
		assert.Equal(t, [2]int64{c.mme, c.enb}, [2]int64{number(int64(mme), mmeOK), number(int64(enb), enbOK)}, "%v", c.message)
	}
	for _, message := range []ngap.Message{
		&ngap.PathSwitchRequest{SourceAMFUENGAPID: 1 << 39, RANUENGAPID: 2},
		&ngap.UEContextModificationRequest{AMFUENGAPID: 1 << 39, RANUENGAPID: 2, NewAMFUENGAPID: new(ngap.AMFUENGAPID(9))},
		&ngap.UEContextReleaseCommand{UENGAPIDs: ngap.UENGAPIDs{UENGAPIDPair: &ngap.UENGAPIDPair{AMFUENGAPID: 1 << 39, RANUENGAPID: 2}}},
	} {
		amf, _ := ngap.PDU{Message: message}.AMFUENGAPID()
		ran, _ := ngap.PDU{Message: message}.RANUENGAPID()
		assert.Equal(t, [2]uint64{1 << 39, 2}, [2]uint64{uint64(amf), uint64(ran)}, "%v", message)
	}
}

func TestAGoodMessageCostsNoAllocation(t *testing.T) {
	codectest.SkipUnderRace(t)
	pdu := s1apPDU(t, "00124015000003000000020000000800020002000240020280")
	require.Zero(t, testing.AllocsPerRun(100, func() {
		_, ok := pdu.MMEUES1APID()
		if !ok || pdu.Name() != "UEContextReleaseRequest" || pdu.Rejected() || pdu.ErrorAnswer() != nil || pdu.Diagnostics() != nil {
			t.Fatal(pdu)
		}
	}))
}
