package nas_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func requireFault(t *testing.T, err, kind error, path string, bit int) {
	t.Helper()
	var e *cellcodec.Error
	require.ErrorAs(t, err, &e)
	assert.Equal(t, cellcodec.Error{Package: "nas", Path: path, Bit: bit, Kind: kind, Detail: e.Detail}, *e)
}

func TestDecodeErrors(t *testing.T) {
	const accept = "0502 00f1100001 "
	// In these the IE at fault is optional and all there, so the message is kept.
	kept := []string{
		"short TMSI", "long TMSI", "letter in an IMSI", "part of a PLMN", "no PLMN", "number past its list",
		"early filler", "IMSI as P-TMSI", "part of an N-PDU number",
	}
	for _, c := range []struct {
		name, hex string
		kind      error
		path      string
		octet     int
	}{
		{"nothing", "", cellcodec.ErrTruncated, "Message", 0},
		{"no message type", "05", cellcodec.ErrTruncated, "Message", 0},
		{"no cause", "0504", cellcodec.ErrTruncated, "LocationUpdatingReject.Cause", 2},
		{"short LAI", "0508 70 00f110", cellcodec.ErrTruncated, "LocationUpdatingRequest.OldLAI", 3},
		{"no identity", "0508 70 00f1100001 57", cellcodec.ErrTruncated, "LocationUpdatingRequest.Identity", 9},
		{"empty identity", "0508 70 00f1100001 57 00", cellcodec.ErrRange, "LocationUpdatingRequest.Identity", 9},
		{"length past the end", accept + "1705 f40102", cellcodec.ErrTruncated, "LocationUpdatingAccept.Identity", 7},
		{"id without length", accept + "17", cellcodec.ErrTruncated, "LocationUpdatingAccept.Identity", 7},
		{"short TMSI", accept + "1703 f40102", cellcodec.ErrTruncated, "LocationUpdatingAccept.Identity.TMSI", 10},
		{"long TMSI", accept + "1706 f40102030405", cellcodec.ErrInvalid, "LocationUpdatingAccept.Identity", 14},
		{"letter in an IMSI", accept + "1708 091010a000000010", cellcodec.ErrInvalid, "LocationUpdatingAccept.Identity.IMSI", 12},
		{"part of a PLMN", accept + "4a04 00f11000", cellcodec.ErrTruncated, "LocationUpdatingAccept.EquivalentPLMNs[1]", 12},
		{"no PLMN", accept + "4a00", cellcodec.ErrRange, "LocationUpdatingAccept.EquivalentPLMNs", 7},
		{"number past its list", accept + "3403 050111", cellcodec.ErrTruncated, "LocationUpdatingAccept.EmergencyNumbers[0]", 9},
		{"early filler", accept + "3404 0301f121", cellcodec.ErrInvalid, "LocationUpdatingAccept.EmergencyNumbers[0].Digits", 11},
		{"short unknown IE", accept + "4e05 01", cellcodec.ErrTruncated, "LocationUpdatingAccept.IE(0x4E)", 7},
		{"short TV", "0809 00 49 00f110000101 19aabb", cellcodec.ErrTruncated, "RoutingAreaUpdateAccept.PTMSISignature", 10},
		{"IMSI as P-TMSI", "0809 00 49 00f110000101 1805 0910100000", cellcodec.ErrInvalid, "RoutingAreaUpdateAccept.PTMSI", 12},
		{"part of an N-PDU number", "080a 2604 50a60b70", cellcodec.ErrInvalid, "RoutingAreaUpdateComplete.NPDUNumbers", 4},
		{"no standby octet", "080b 0a", cellcodec.ErrTruncated, "RoutingAreaUpdateReject.ForceToStandby", 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			pdu := literals()[0]
			requireFault(t, codectest.Refusal(&pdu, unhex(t, c.hex)), c.kind, c.path, 8*c.octet)
			assert.Equal(t, slices.Contains(kept, c.name), pdu != nas.PDU{})
			exact(t, unhex(t, c.hex))
		})
	}
}

func TestEncodeErrors(t *testing.T) {
	tmsi := nas.MobileIdentity{TMSI: new(identity.TMSI)}
	reject := &nas.LocationUpdatingReject{}
	message := func(m nas.Message) nas.PDU { return nas.PDU{Message: m} }
	for _, c := range []struct {
		path string
		kind error
		pdu  nas.PDU
	}{
		{"Message", cellcodec.ErrMissing, nas.PDU{}},
		{"Message", cellcodec.ErrMissing, message((*nas.LocationUpdatingAccept)(nil))},
		{"Message", cellcodec.ErrMissing, message((*nas.UnknownMessage)(nil))},
		{"SendSequence", cellcodec.ErrRange, nas.PDU{Message: reject, SendSequence: 4}},
		{"SendSequence", cellcodec.ErrRange, nas.PDU{Message: &nas.RoutingAreaUpdateComplete{}, SendSequence: 1}},
		{"SkipIndicator", cellcodec.ErrRange, nas.PDU{Message: reject, SkipIndicator: 16}},
		{"LocationUpdatingRequest.Identity", cellcodec.ErrMissing, message(&nas.LocationUpdatingRequest{})},
		{"LocationUpdatingRequest.KeySequence", cellcodec.ErrRange, message(&nas.LocationUpdatingRequest{KeySequence: 8, Identity: tmsi})},
		{"LocationUpdatingRequest.UpdateType", cellcodec.ErrRange, message(&nas.LocationUpdatingRequest{UpdateType: 4, Identity: tmsi})},
		{"LocationUpdatingRequest.Classmark1.RFPower", cellcodec.ErrRange, message(&nas.LocationUpdatingRequest{Classmark1: nas.Classmark1{RFPower: 8}, Identity: tmsi})},
		{"LocationUpdatingRequest.Classmark2", cellcodec.ErrRange, message(&nas.LocationUpdatingRequest{Identity: tmsi, Classmark2: []byte{1}})},
		{"LocationUpdatingAccept.Identity", cellcodec.ErrInvalid, message(&nas.LocationUpdatingAccept{Identity: &nas.MobileIdentity{TMSI: tmsi.TMSI, IMSI: identity.MustParseIMSI("001011234")}})},
		{"LocationUpdatingAccept.Identity.Unknown", cellcodec.ErrInvalid, message(&nas.LocationUpdatingAccept{Identity: &nas.MobileIdentity{Unknown: []byte{0xF4}}})},
		{"LocationUpdatingAccept.EquivalentPLMNs", cellcodec.ErrRange, message(&nas.LocationUpdatingAccept{EquivalentPLMNs: make([]identity.PLMN, 16)})},
		{"LocationUpdatingAccept.EmergencyNumbers[0].Digits", cellcodec.ErrRange, message(&nas.LocationUpdatingAccept{EmergencyNumbers: []nas.EmergencyNumber{{Digits: nas.Digits("+112")}}})},
		{"LocationUpdatingReject.T3246.Count", cellcodec.ErrRange, message(&nas.LocationUpdatingReject{T3246: &nas.Timer{Count: 32}})},
		{"LocationUpdatingReject.Extra[0]", cellcodec.ErrInvalid, message(&nas.LocationUpdatingReject{Extra: []nas.IE{{ID: 0x36, Value: []byte{1}}}})},
		{"LocationUpdatingReject.Extra[0]", cellcodec.ErrInvalid, message(&nas.LocationUpdatingReject{Extra: []nas.IE{{Field: "T3212"}}})},
		{"LocationUpdatingReject.Extra[0]", cellcodec.ErrRange, message(&nas.LocationUpdatingReject{Extra: []nas.IE{{ID: 0x4E, Value: make([]byte, 256)}}})},
		{"LocationUpdatingReject.Extra[0]", cellcodec.ErrRange, message(&nas.LocationUpdatingReject{Extra: []nas.IE{{ID: 0x91, Value: []byte{1}}}})},
		{"RoutingAreaUpdateRequest.RadioAccessCapability", cellcodec.ErrMissing, message(&nas.RoutingAreaUpdateRequest{})},
		{"RoutingAreaUpdateRequest.NRIContainer", cellcodec.ErrRange, message(&nas.RoutingAreaUpdateRequest{RadioAccessCapability: radioCapability, NRIContainer: new(uint16(1024))})},
		{"RoutingAreaUpdateComplete.NPDUNumbers[1].NSAPI", cellcodec.ErrRange, message(&nas.RoutingAreaUpdateComplete{NPDUNumbers: []nas.NPDUNumber{{}, {NSAPI: 16}}})},
		{"UnknownMessage.Type", cellcodec.ErrInvalid, message(&nas.UnknownMessage{Protocol: nas.ProtocolMM, Type: 8})},
		{"UnknownMessage.Type", cellcodec.ErrRange, message(&nas.UnknownMessage{Protocol: nas.ProtocolMM, Type: 64})},
		{"UnknownMessage.Protocol", cellcodec.ErrRange, message(&nas.UnknownMessage{Protocol: 16})},
	} {
		t.Run(c.path, func(t *testing.T) {
			out, err := c.pdu.AppendBinary([]byte("kept"))
			requireFault(t, err, c.kind, c.path, cellcodec.NoOffset)
			assert.Equal(t, "kept", string(out))
			_, err = c.pdu.MarshalJSON()
			requireFault(t, err, c.kind, c.path, cellcodec.NoOffset)
		})
	}
}

func TestJSONErrors(t *testing.T) {
	const reject = "LocationUpdatingReject"
	for _, c := range []struct {
		body string // of a Location Updating Reject
		kind error
		path string
	}{
		{`{}`, cellcodec.ErrMissing, "Message." + reject + ".Cause"},
		{`{"cause":"no-such-cause"}`, cellcodec.ErrInvalid, "Message." + reject + ".Cause"},
		{`{"cause":256}`, cellcodec.ErrRange, "Message." + reject + ".Cause"},
		{`{"cause":2,"cause":3}`, cellcodec.ErrInvalid, "Message." + reject},
		{`{"cause":2,"t3247":null}`, cellcodec.ErrInvalid, "Message." + reject},
		{`{"cause":2,"t3246":{"unit":"1m","count":32}}`, cellcodec.ErrRange, reject + ".T3246.Count"},
		{`{"cause":2,"extra":[{"id":78,"value":"0"}]}`, cellcodec.ErrInvalid, "Message." + reject + ".Extra[0].Value"},
	} {
		t.Run(c.body, func(t *testing.T) {
			pdu := literals()[0]
			err := pdu.UnmarshalJSON([]byte(`{"message":{"` + reject + `":` + c.body + `}}`))
			requireFault(t, err, c.kind, c.path, cellcodec.NoOffset)
			assert.Zero(t, pdu)
		})
	}
}

// oneOctetIEs is a message of n unknown IEs, which is the most work for its size.
func oneOctetIEs(n int) []byte { return append([]byte{0x08, 0x0A}, bytes.Repeat([]byte{0x81}, n)...) }

func TestLimits(t *testing.T) {
	var pdu nas.PDU
	for name, limits := range map[string]cellcodec.Limits{"MaxSize": {MaxSize: 12}, "MaxElements": {MaxElements: 10}} {
		d := nas.Decoder{Limits: limits}
		require.NoError(t, d.Decode(oneOctetIEs(10), &pdu))
		err := d.Decode(oneOctetIEs(11), &pdu)
		require.ErrorIs(t, err, cellcodec.ErrLimit)
		assert.Contains(t, err.Error(), name)
		assert.Zero(t, pdu)
	}
	require.ErrorIs(t, pdu.UnmarshalBinary(make([]byte, cellcodec.DefaultMaxSize+1)), cellcodec.ErrLimit)
	require.ErrorIs(t, pdu.UnmarshalBinary(oneOctetIEs(cellcodec.DefaultMaxElements+1)), cellcodec.ErrLimit)
	huge := `{"message":{"UnknownMessage":{"protocol":3,"type":1,"body":"` + strings.Repeat("00", cellcodec.DefaultMaxSize) + `"}}}`
	require.ErrorIs(t, pdu.UnmarshalJSON([]byte(huge)), cellcodec.ErrLimit)
}

// A list at the limit would take minutes if either direction were quadratic.
func TestLongestListSurvives(t *testing.T) {
	data := oneOctetIEs(cellcodec.DefaultMaxElements)
	assert.True(t, bytes.Equal(data, encode(t, decode(t, data))))
}
