// Package dissecttest checks what package dissect promises for any input.
package dissecttest

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/dissect"
)

// Bytes checks any octets: a Decoder that is reused gives what a fresh one does, the
// tree prints, and each message in it has a typed error, or else encodes again and goes
// through JSON unchanged.
func Bytes(tb testing.TB, reused *dissect.Decoder, typeName string, data []byte) {
	tb.Helper()
	t, err := dissect.Decode(typeName, data)
	require.NotNil(tb, t, "%v", err)
	again, againErr := reused.Decode(typeName, data)
	require.Equal(tb, err, againErr, "reuse differs from fresh")
	require.Equal(tb, t.String(), again.String(), "reuse differs from fresh")
	messages(tb, t)
}

func messages(tb testing.TB, t *dissect.Tree) {
	tb.Helper()
	for _, inner := range t.Inner {
		messages(tb, inner)
	}
	if t.Err != nil {
		require.ErrorAs(tb, t.Err, new(*cellcodec.Error))
		return
	}
	_, err := t.Check()
	require.NoError(tb, err, "%s %x", t.Type, t.Data)
	text, err := t.MarshalJSON()
	require.NoError(tb, err, "%s %x", t.Type, t.Data)
	require.True(tb, json.Valid(text), "%s %x gives %s", t.Type, t.Data, text)
	data, err := dissect.Encode(t.Type, text)
	require.NoError(tb, err, "%s %x: its own JSON is refused: %s", t.Type, t.Data, text)
	require.Equal(tb, string(text), string(ToJSON(tb, t.Type, data)), "%s %x changed on its way through JSON", t.Type, t.Data)
}

// JSON checks any text: it is refused with a typed error, or else encodes to a message
// whose own JSON encodes to the same.
func JSON(tb testing.TB, typeName string, text []byte) {
	tb.Helper()
	want, err := dissect.Encode(typeName, text)
	if err != nil {
		require.ErrorAs(tb, err, new(*cellcodec.Error))
		return
	}
	own := ToJSON(tb, typeName, want)
	got, err := dissect.Encode(typeName, own)
	require.NoError(tb, err, "its own JSON is refused: %s", own)
	if !bytes.Equal(want, got) { // as where the text has a known value in hex
		require.Equal(tb, string(own), string(ToJSON(tb, typeName, got)), "%s encodes to %x, and after JSON to %x", text, want, got)
	}
}

// ToJSON returns the JSON of a message that must decode.
func ToJSON(tb testing.TB, typeName string, data []byte) []byte {
	tb.Helper()
	t, err := dissect.Decode(typeName, data)
	require.NoError(tb, err, "%s %x", typeName, data)
	text, err := t.MarshalJSON()
	require.NoError(tb, err, "%s %x", typeName, data)
	return text
}
