package a1a9_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func TestA9Vectors(t *testing.T) {
	for _, v := range corpus.Vectors(t, "a9.jsonl") {
		t.Run(v.Name, func(t *testing.T) {
			var want map[string]string
			require.NoError(t, json.Unmarshal(v.Expect, &want))
			delete(want, "elem_id") // the comparison of octets covers the order

			m := checkOctets(t, a9Codec(), v.Hex).(*a1a9.A9PDU).Message.(*a1a9.A9StandardMessage)
			assert.Equal(t, v.Name, "a9-"+m.Type.String())
			assert.Nil(t, m.Extra)
			assert.Equal(t, want, showA9(m))
		})
	}
}

func showA9(m *a1a9.A9StandardMessage) map[string]string {
	got := map[string]string{}
	put := func(field string, digits int, v any) { got[field] = fmt.Sprintf("0x%0*x", digits, v) }
	put("message_type", 2, uint8(m.Type))
	if v := m.CallConnectionReference; v != nil {
		put("ccr.market_id", 4, v.MarketID)
		put("ccr.generating_entity_id", 4, v.EntityID)
		put("ccr.value", 8, v.Value)
	}
	if m.CorrelationID != nil {
		put("correlation_id", 8, *m.CorrelationID)
	}
	if m.ConRef != nil {
		put("con_ref", 2, *m.ConRef)
	}
	if v := m.A8TrafficID; v != nil {
		put("a8_traffic_id.protocol_stack", 2, v.Stack)
		put("a8_traffic_id.protocol_type", 4, v.Protocol)
		put("a8_traffic_id.key", 8, v.Key)
		put("a8_traffic_id.address_type", 2, map[int]int{32: 1, 128: 2}[v.Address.Addr().BitLen()])
		got["a8_traffic_id.address"] = v.Address.String()
	}
	if m.Cause != nil {
		put("cause", 2, *m.Cause)
	}
	if m.PDSNAddress != nil {
		got["pdsn_address"] = m.PDSNAddress.String()
	}
	return got
}

func TestA9Codes(t *testing.T) {
	d := a1a9.Decoder{A9Codes: a1a9.A9Codes{RegistrationRequest: 0x70, LocationUpdateAccept: 0xE3, LocationUpdateReject: 0xE2}}
	for text, want := range map[string]a1a9.A9Message{
		"70 0d" + imsiLV:         &a1a9.A9RegistrationRequest{Type: 0x70, Body: a1a9.RegistrationRequest{Identity: mobile}},
		"e0 01":                  &a1a9.UnknownMessage{Type: 0xE0, Body: []byte{1}},
		"e1 0503020121" + imsiLV: &a1a9.A9LocationUpdateRequest{CellIdentifier: cell121, Body: a1a9.LocationUpdatingRequest{Identity: mobile}},
		"e2 03":                  &a1a9.A9LocationUpdateReject{Type: 0xE2, Body: a1a9.LocationUpdatingReject{Cause: a1a9.RejectIllegalMS}},
		"e3":                     &a1a9.A9LocationUpdateAccept{Type: 0xE3},
	} {
		var pdu a1a9.A9PDU
		require.NoError(t, d.Decode(unhex(t, text), &pdu))
		assert.Empty(t, cmp.Diff(want, pdu.Message))
		data, err := pdu.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, unhex(t, text), data)
	}

	for _, codes := range []a1a9.A9Codes{{RegistrationRequest: 0x05}, {LocationUpdateAccept: 0xE0}} {
		pdu := a1a9.A9PDU{Message: &a1a9.A9LocationUpdateAccept{}}
		d := a1a9.Decoder{A9Codes: codes}
		assert.ErrorIs(t, d.Decode([]byte{0xE3, 3}, &pdu), cellcodec.ErrInvalid)
		assert.Zero(t, pdu)
	}
}
