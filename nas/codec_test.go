package nas_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codectest"
	"github.com/cellcodec/cellcodec/nas"
)

func codec() codectest.Codec { return codectest.For(new(nas.Decoder).Decode) }

func FuzzBytes(f *testing.F) { codec().FuzzBytes(f, 100) }
func FuzzJSON(f *testing.F)  { codec().FuzzJSON(f, 100) }

// FuzzExact asks more than FuzzBytes: whatever decodes gives the same bytes back,
// at once and after JSON.
func FuzzExact(f *testing.F) {
	cellcodec.SeedFuzz(f, new(nas.PDU), 100)
	f.Fuzz(func(t *testing.T, data []byte) { exact(t, data) })
}

func exact(t *testing.T, data []byte) {
	t.Helper()
	var pdu nas.PDU
	if pdu.UnmarshalBinary(data) != nil {
		return
	}
	if out, err := pdu.MarshalBinary(); err != nil || !bytes.Equal(out, data) {
		t.Fatalf("%x encodes to %x (%v)", data, out, err)
	}
	text, err := pdu.MarshalJSON()
	require.NoError(t, err)
	require.NoError(t, pdu.UnmarshalJSON(text))
	if out, err := pdu.MarshalBinary(); err != nil || !bytes.Equal(out, data) {
		t.Fatalf("%x encodes to %x after JSON (%v)", data, out, err)
	}
}
