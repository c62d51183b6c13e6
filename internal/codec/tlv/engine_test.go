package tlv_test

import (
	"bytes"
	"encoding/hex"
	"runtime"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

func unhex(t *testing.T, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(t, err)
	return data
}

func TestTables(t *testing.T) {
	for text, want := range map[string]Request{
		"08820001 08820002": {Source: new(uint16(1)), Target: 2},
		"08820002 6480":     {Target: 2, Container: &Container{}},
		// Each table keeps its own irregularities, and goes on after an inner one.
		"648a 9980 6786 01 85 29000109 08820002": {
			Target: 2,
			Container: &Container{
				Flows: []Flow{{PFI: 5, Timer: 9, Extra: []tlv.IE{{Field: "PFI", Spare: []byte{0x80}}, {Field: "Timer", LongLength: true}}}},
				Extra: []tlv.IE{{ID: 0x99}, {Field: "Flows"}},
			},
			Extra: []tlv.IE{{Field: "Target"}},
		},
		"08820002 640083 130080" + strings.Repeat("00", 128): {Target: 2, Container: &Container{Capability: make([]byte, 128)}},
	} {
		data := unhex(t, "01 00000000"+text)
		var pdu PDU
		require.NoError(t, pdu.UnmarshalBinary(data))
		assert.Equal(t, &want, pdu.Message)
		out, err := pdu.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, data, out)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"000000":                             "Request.TLLI at bit 8: need 32 bits, have 24",
		"00000000":                           "Request.Target at bit 40: a mandatory element is absent",
		"00000000 088100":                    "Request.Target at bit 40: 1 octets, want 2",
		"00000000 08820002 6483 67810c":      "Request.Container.Flows at bit 104: 12 items, want 0 to 11",
		"00000000 08820002 6484 67820105":    "Request.Container.Flows[0].Timer at bit 120: a mandatory element is absent",
		"00000000 08820002 6482 1381 998100": "Request.Container.Capability at bit 88: need 24 bits, have 16",
		"00000000 08820002 6484 678200ff":    "Request.Container.Flows at bit 112: 1 octets are left over",
	} {
		var pdu PDU
		err := pdu.UnmarshalBinary(unhex(t, "01"+text))
		if strings.Contains(want, "Container") { // which is optional
			require.NoError(t, err)
			err = root.Faults(&pdu)[0]
		}
		assert.EqualError(t, err, "toy: "+want)
	}
}

func TestDecoderLetsGoOfAHugeMessage(t *testing.T) {
	var (
		d   tlv.Decoder
		pdu PDU
	)
	huge := append(unhex(t, "01 00000000 08820002 6480"), bytes.Repeat([]byte{0x99, 0x81, 0}, 100_000)...)
	require.NoError(t, root.Decode(&d, new(cellcodec.Limits), 0, huge, &pdu))
	input, list := weak.Make(&huge[0]), weak.Make(&pdu.Message.(*Request).Extra[0])

	require.NoError(t, root.Decode(&d, new(cellcodec.Limits), 0, unhex(t, "01 00000000 08820002"), &pdu))
	runtime.GC()
	assert.True(t, input.Value() == nil, "the input is still held")
	assert.True(t, list.Value() == nil, "the storage is still held")
	runtime.KeepAlive(&d)
}
