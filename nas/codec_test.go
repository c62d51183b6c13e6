package nas_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/nas"
)

func codec() codectest.Codec { return codectest.For(new(nas.Decoder).Decode) }

func TestSamples(t *testing.T) {
	samples, err := cellcodec.Samples(new(nas.PDU), 300, 7)
	require.NoError(t, err)
	types := map[string]bool{}
	for _, data := range samples {
		types[fmt.Sprintf("%T", decode(t, data).Message)] = true
		exact(t, data)
	}
	require.Len(t, types, 7)
	for _, data := range samples[:20] {
		codec().Mutations(t, data)
	}
}

func TestNoAllocs(t *testing.T) {
	stream, err := cellcodec.Samples(new(nas.PDU), 300, 7)
	require.NoError(t, err)
	for _, pdu := range literals() {
		stream = append(stream, encode(t, pdu))
	}
	stream = append(stream, unhex(t, "0521 aa"), unhex(t, "080b 16 f9 4e01aa 3a0225bb 2a0125 2a0126 93"))
	codec().NoAllocs(t, stream)
}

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
	codec().Exact(t, data)
}

func TestRoot(t *testing.T) { codectest.TLV(t, 140, (*nas.Decoder).Decode) }
