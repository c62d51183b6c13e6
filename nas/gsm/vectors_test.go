package gsm_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas"
)

func TestRealTraffic(t *testing.T) {
	var (
		messages [][]byte
		wants    []map[string]string
	)
	for _, v := range corpus.Lines[corpus.Vector](t, corpus.Path(t, "vectors/real/nas-gsm.jsonl")) {
		pdu := decode(t, v.Hex)
		// Wireshark shortens some names.
		assert.Contains(t, strings.ToLower(pdu.Name()), strings.ToLower(strings.ReplaceAll(v.Name, " ", "")))
		assert.Empty(t, pdu.Faults())
		var expect map[string]string
		require.NoError(t, json.Unmarshal(v.Expect, &expect))
		for key, want := range expect {
			assert.Equal(t, want, map[string]string{"imsi": pdu.Identities().IMSI.String()}[key], key)
		}
		messages, wants = append(messages, v.Hex), append(wants, viewOf(t, pdu))
	}
	require.NotEmpty(t, messages)
	codec().NoAllocs(t, messages)
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: "gsm_a_dtap", Fields: tshark.Names(wants...)}, messages...) {
		frame.Check(t, wants[i])
	}
}

// TestGolden holds the JSON form still: what one release wrote, the next must read.
func TestGolden(t *testing.T) {
	vectors := corpus.Lines[corpus.Vector](t, "testdata/golden.jsonl")
	require.GreaterOrEqual(t, len(vectors), len(types))
	for _, v := range vectors {
		pdu := decode(t, v.Hex)
		assert.Equal(t, v.Name, pdu.Name())
		text, err := pdu.MarshalJSON()
		require.NoError(t, err)
		assert.JSONEq(t, string(v.JSON), string(text))
	}
}

func TestSameAsPackageNAS(t *testing.T) {
	for _, v := range corpus.Lines[corpus.Vector](t, "../testdata/golden.jsonl") {
		var old nas.PDU
		require.NoError(t, old.UnmarshalBinary(v.Hex))
		if m, unknown := old.Message.(*nas.UnknownMessage); !unknown || m.Protocol != nas.ProtocolMM && m.Protocol != nas.ProtocolGMM {
			assert.Equal(t, any(old.Message), any(decode(t, v.Hex).Message))
		}
	}
}
