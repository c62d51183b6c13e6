package s1ap_test

import (
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

// The IEs of an InitialUEMessage, model-built from TS 36.413 and X.691.
const (
	ieID    = " x0008 x00 x02 x0007"
	ieNAS   = " x001a x00 x03 x020741"
	ieTAI   = " x0043 x00 x06 x00 x00f110 x0001"
	ieCell  = " x0064 x40 x08 x00 x00f110 x0000101 x0"
	ieCause = " x0086 x40 x01 x30"
)

// initialUE wraps IEs in the message.
func initialUE(ies ...string) []byte {
	body := []byte{0, 0, byte(len(ies))}
	for _, ie := range ies {
		body = append(body, pertest.Bits(asn1per.Aligned, ie)...)
	}
	return append([]byte{0x00, 0x0c, 0x40, byte(len(body))}, body...)
}

func literal() *s1ap.InitialUEMessage {
	plmn := s1ap.PLMNidentity{0x00, 0xf1, 0x10}
	return &s1ap.InitialUEMessage{
		ENBUES1APID:           7,
		NASPDU:                []byte{0x07, 0x41},
		TAI:                   s1ap.TAI{PLMNidentity: plmn, TAC: s1ap.TAC{0, 1}},
		EUTRANCGI:             s1ap.EUTRANCGI{PLMNidentity: plmn, CellID: 0x101},
		RRCEstablishmentCause: s1ap.RRCEstablishmentCauseMoSignalling,
	}
}

func TestIEs(t *testing.T) {
	type (
		extra    = asn1per.Extra
		ies      = []asn1per.IE
		problems = []asn1per.Problem
		message  = s1ap.InitialUEMessage
	)
	id, nas, tai := asn1per.IE{ID: 8}, asn1per.IE{ID: 26}, asn1per.IE{ID: 67}
	cell, cause := asn1per.IE{ID: 100, Criticality: 1}, asn1per.IE{ID: 134, Criticality: 1}
	for name, c := range map[string]struct {
		data     []byte
		change   func(*message)
		problems problems
		rejected bool
	}{
		"canonical": {data: initialUE(ieID, ieNAS, ieTAI, ieCell, ieCause), change: func(*message) {}},
		"out of order": {
			data:   initialUE(ieNAS, ieID, ieTAI, ieCell, ieCause),
			change: func(m *message) { m.Extra = &extra{IEs: ies{nas, id, tai, cell, cause}} },
		},
		"another criticality": {
			data:   initialUE(ieID, ieNAS, ieTAI, ieCell, "x0086 x80 x01 x30"),
			change: func(m *message) { m.Extra = &extra{IEs: ies{{ID: 134, Criticality: 2}}} },
		},
		"unknown IE": {
			data: initialUE(ieID, "x7777 x40 x02 xbeef", ieNAS, ieTAI, ieCell, ieCause),
			change: func(m *message) {
				m.Extra = &extra{IEs: ies{id, {ID: 0x7777, Criticality: 1, Value: []byte{0xbe, 0xef}}, nas, tai, cell, cause}}
			},
			problems: problems{{Kind: asn1per.UnknownIE, ID: 0x7777, Criticality: 1}},
		},
		"repeated IE": {
			data:     initialUE(ieID, "x0008 x00 x02 x0009", ieNAS, ieTAI, ieCell, ieCause),
			change:   func(m *message) { m.Extra = &extra{IEs: ies{id, {ID: 8, Value: []byte{0, 9}}, nas, tai, cell, cause}} },
			problems: problems{{Kind: asn1per.RepeatedIE, ID: 8}}, rejected: true,
		},
		"missing IE": {
			data:     initialUE(ieID, ieNAS, ieCell, ieCause),
			change:   func(m *message) { m.TAI, m.Extra = s1ap.TAI{}, &extra{Missing: []uint16{67}} },
			problems: problems{{Kind: asn1per.MissingIE, ID: 67}}, rejected: true,
		},
		"unknown enumeration value": {
			data:   initialUE(ieID, ieNAS, ieTAI, ieCell, "x0086 x40 x01 1 0 101000"),
			change: func(m *message) { m.RRCEstablishmentCause = 5 + 40 },
		},
		"unknown extension IE": {
			data:     initialUE(ieID, ieNAS, "x0043 x00 x0d x40 x00f110 x0001 x0000 x0123 x80 x01 x55", ieCell, ieCause),
			change:   func(m *message) { m.TAI.Extra = &extra{IEs: ies{{ID: 0x123, Criticality: 2, Value: []byte{0x55}}}} },
			problems: problems{{Kind: asn1per.UnknownIE, ID: 0x123, Criticality: 2}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := literal()
			c.change(m)
			pdu := &s1ap.PDU{Message: m, Problems: c.problems}
			pertest.Same(t, pdu, c.data)
			require.Equal(t, c.rejected, pdu.Rejected())
		})
	}
}

func TestEditingKeepsTheRest(t *testing.T) {
	var pdu s1ap.PDU
	require.NoError(t, pdu.UnmarshalBinary(initialUE(ieNAS, ieID, "x7777 x40 x01 xee", ieCell, ieCause)))
	m := pdu.Message.(*s1ap.InitialUEMessage)
	m.TAI = literal().TAI
	pertest.Encodes(t, &pdu, initialUE(ieNAS, ieID, "x7777 x40 x01 xee", ieTAI, ieCell, ieCause))
	m.Extra = nil
	pertest.Encodes(t, &pdu, initialUE(ieID, ieNAS, ieTAI, ieCell, ieCause))
}

func TestUnknownAlternative(t *testing.T) {
	pertest.Same(t, &s1ap.PDU{Message: &s1ap.ErrorIndication{
		Cause: &s1ap.Cause{Unknown: &asn1per.Addition{Index: 2, Value: []byte{0x55}}},
	}}, pertest.Bits(asn1per.Aligned, "x000f40 x0a x000001 x0002 x40 x03 1 0 000010 x01 x55"))
}

func TestAlignmentBitsMayBeSet(t *testing.T) {
	var pdu s1ap.PDU
	require.NoError(t, pdu.UnmarshalBinary(initialUE("x0008 x3f x02 x3f07", ieNAS, "x0043 x00 x06 x3f x00f110 x0001", ieCell, "x0086 x7f x01 x3f")))
	require.Equal(t, s1ap.PDU{Message: literal()}, pdu)
}

func TestDecodeErrors(t *testing.T) {
	whole := initialUE(ieID, ieNAS, ieTAI, ieCell, ieCause)
	for want, c := range map[string]struct {
		data []byte
		kind error
	}{
		"PDU at bit 0: need 1 bits, have 0":                                         {nil, cellcodec.ErrTruncated},
		"InitialUEMessage.TAI.TAC at bit 224: need 16 bits, have 8":                 {whole[:29], cellcodec.ErrTruncated},
		"PDU at bit 376: 1 octets follow the end of the value":                      {append(whole[:47:47], 1), cellcodec.ErrInvalid},
		"InitialUEMessage.RRCEstablishmentCause at bit 88: index 7 is outside 0..4": {initialUE("x0086 x40 x01 x70"), cellcodec.ErrRange},
	} {
		pdu := s1ap.PDU{Message: literal()}
		err := pdu.UnmarshalBinary(c.data)
		require.EqualError(t, err, "s1ap: "+want)
		require.ErrorIs(t, err, c.kind)
		require.Zero(t, pdu)
	}
}

func TestUnmarshalOwnsItsMemory(t *testing.T) {
	data := initialUE(ieID, ieNAS, ieTAI, ieCell, ieCause)
	var pdu s1ap.PDU
	require.NoError(t, pdu.UnmarshalBinary(data))
	clear(data)
	_ = append(pdu.Message.(*s1ap.InitialUEMessage).NASPDU, make([]byte, 64)...)
	require.Equal(t, s1ap.PDU{Message: literal()}, pdu)
}

func TestDecodingWhatTheDecoderHolds(t *testing.T) {
	outer := literal()
	outer.NASPDU = initialUE(ieID, ieNAS, ieTAI, ieCell, ieCause)
	data, err := s1ap.PDU{Message: outer}.MarshalBinary()
	require.NoError(t, err)
	var d asn1per.Decoder
	var pdu s1ap.PDU
	require.NoError(t, d.Decode(data, &pdu))
	require.NoError(t, d.Decode(pdu.Message.(*s1ap.InitialUEMessage).NASPDU, &pdu))
	require.Equal(t, s1ap.PDU{Message: literal()}, pdu)
}

func TestEncodingALiteralAllocatesNothing(t *testing.T) {
	codectest.SkipUnderRace(t)
	out := make([]byte, 0, 64)
	require.Zero(t, testing.AllocsPerRun(100, func() {
		pdu := s1ap.PDU{Message: &s1ap.UEContextReleaseComplete{MMEUES1APID: 1, ENBUES1APID: 2}}
		if _, err := pdu.AppendBinary(out); err != nil {
			t.Fatal(err)
		}
	}))
}

func TestDecoderLetsGoOfHugeStorage(t *testing.T) {
	huge, err := s1ap.PDU{Message: &s1ap.KillRequest{WarningAreaList: &s1ap.WarningAreaList{CellIDList: make(s1ap.ECGIList, 65535)}}}.MarshalBinary()
	require.NoError(t, err)
	var d asn1per.Decoder
	var pdu s1ap.PDU
	before := codectest.LiveHeap()
	require.NoError(t, d.Decode(huge, &pdu))
	require.Greater(t, codectest.LiveHeap()-before, int64(1<<20))
	for range 600 {
		require.NoError(t, d.Decode(initialUE(ieID, ieNAS, ieTAI, ieCell, ieCause), &pdu))
	}
	require.Less(t, codectest.LiveHeap()-before, int64(200<<10))
	require.NoError(t, d.Decode(huge, &pdu)) // and both were live until here
}

func TestTsharkReadsTheHelpers(t *testing.T) {
	v4, v6 := netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("2001:db8::1")
	m := literal()
	m.TAI.PLMNidentity = s1ap.NewPLMNidentity(identity.MustParsePLMN("311-480"))
	m.EUTRANCGI.PLMNidentity = s1ap.NewPLMNidentity(identity.MustParsePLMN("262-02"))
	m.GWTransportLayerAddress = new(s1ap.NewTransportLayerAddress(v4, v6))
	require.Equal(t, s1ap.PLMNidentity{0x13, 0x41, 0x08}, m.TAI.PLMNidentity)
	require.Equal(t, "311-480 262-02", m.TAI.PLMNidentity.String()+" "+m.EUTRANCGI.PLMNidentity.String())
	got4, _ := m.GWTransportLayerAddress.IPv4()
	got6, _ := m.GWTransportLayerAddress.IPv6()
	require.Equal(t, []netip.Addr{v4, v6}, []netip.Addr{got4, got6})
	_, ok := s1ap.NewTransportLayerAddress(v6).IPv4()
	require.False(t, ok)

	var received s1ap.PDU
	require.NoError(t, received.UnmarshalBinary(initialUE(ieID, ieNAS, "x7777 x80 x01 xee", "x7778 x40 x01 xee", ieCell, ieCause)))
	want := []map[string]string{{
		"e212.tai.mcc": "311", "e212.tai.mnc": "480", "e212.ecgi.mcc": "262", "e212.ecgi.mnc": "2",
		"s1ap.transportLayerAddressIPv4": "192.0.2.1", "s1ap.transportLayerAddressIPv6": "2001:db8::1",
	}, {
		"s1ap.procedureCode": "15,12", "s1ap.triggeringMessage": "0", "s1ap.procedureCriticality": "1",
		"s1ap.iE_ID": "30583,67", "s1ap.iECriticality": "2,0", "s1ap.typeOfError": "0,1",
	}}
	var messages [][]byte
	for _, m := range []s1ap.Message{m, &s1ap.ErrorIndication{CriticalityDiagnostics: received.Diagnostics()}} {
		data, err := s1ap.PDU{Message: m}.MarshalBinary()
		require.NoError(t, err)
		messages = append(messages, data)
	}
	config := tshark.Config{Dissector: "s1ap", Args: []string{"--disable-protocol", "nas-eps"}, Fields: tshark.Names(want...)}
	for i, frame := range tshark.Run(t, config, messages...) {
		frame.Check(t, want[i])
	}
}

func TestUnknownMessage(t *testing.T) {
	pdu := &s1ap.PDU{Message: &s1ap.UnknownMessage{Kind: s1ap.KindSuccessfulOutcome, ProcedureCode: 200, Value: []byte{1}}}
	pertest.Same(t, pdu, []byte{0x20, 200, 0, 1, 1})
	require.True(t, pdu.Rejected())
	require.Equal(t, &s1ap.CriticalityDiagnostics{
		ProcedureCode: new(s1ap.ProcedureCode(200)), TriggeringMessage: new(s1ap.TriggeringMessageSuccessfulOutcome),
		ProcedureCriticality: new(s1ap.CriticalityReject),
	}, pdu.Diagnostics())
	pdu.Criticality = new(s1ap.CriticalityIgnore)
	require.False(t, pdu.Rejected())
	require.Nil(t, pdu.Diagnostics())
}
