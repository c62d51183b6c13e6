package gsm_test

import (
	"encoding/hex"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/nas/gsm"
)

func unhex(tb testing.TB, text string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(tb, err)
	return data
}

func encode(tb testing.TB, pdu gsm.PDU) []byte {
	tb.Helper()
	data, err := pdu.MarshalBinary()
	require.NoError(tb, err)
	return data
}

func codec() codectest.Codec { return codectest.For(new(gsm.Decoder).Decode) }

// decode checks that data decodes, and encodes to the same octets.
func decode(tb testing.TB, data []byte) gsm.PDU {
	tb.Helper()
	require.NoError(tb, new(gsm.PDU).UnmarshalBinary(data))
	return *codec().Exact(tb, data).(*gsm.PDU)
}

func TestRoot(t *testing.T) { codectest.TLV(t, 400, (*gsm.Decoder).Decode) }

func TestEveryMessageHasAType(t *testing.T) {
	assert.ElementsMatch(t, slices.Collect(maps.Keys(types)), new(gsm.PDU).Names())
}

func TestSamples(t *testing.T) {
	samples, err := cellcodec.Samples(new(gsm.PDU), 10*len(types), 7)
	require.NoError(t, err)
	for _, data := range samples[:len(types)] {
		codec().Mutations(t, data)
	}
	codec().NoAllocs(t, samples)
}

// A direct call could be inlined, and the receiver then escape.
func TestDirectCallsDoNotAllocate(t *testing.T) {
	codectest.SkipUnderRace(t)
	var d gsm.Decoder
	data, out, pdu := unhex(t, "0522 16 360125"), make([]byte, 0, 64), new(gsm.PDU)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_ = d.Decode(data, pdu)
		out, _ = gsm.PDU{Message: pdu.Message}.AppendBinary(out[:0])
	}))
	assert.Equal(t, data, out)
}

func FuzzBytes(f *testing.F) {
	cellcodec.SeedFuzz(f, new(gsm.PDU), 2*len(types))
	c := codec()
	f.Fuzz(func(t *testing.T, data []byte) { c.Exact(t, data) })
}

func FuzzJSON(f *testing.F) { codec().FuzzJSON(f, len(types)) }
