package fivegs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/nas/fivegs"
)

func codec() codectest.Codec { return codectest.For(new(fivegs.Decoder).Decode) }

func decode(t *testing.T, text string) fivegs.PDU {
	t.Helper()
	return nastest.Decode[fivegs.PDU](t, text)
}

func TestRealMessages(t *testing.T) {
	codec().NoAllocs(t, nastest.Real[fivegs.PDU](t, "nas-5gs.jsonl"))
}

func TestRoot(t *testing.T) { codectest.TLV(t, 200, (*fivegs.Decoder).Decode) }

func TestGolden(t *testing.T) { nastest.Golden[fivegs.PDU](t) }

func TestSamples(t *testing.T) {
	assert.Len(t, fivegs.PDU{}.Names(), 58)
	samples := nastest.Samples[fivegs.PDU](t, 10)
	for i, data := range samples {
		pdu, err := nastest.Exact[fivegs.PDU](t, data)
		require.NoError(t, err)
		require.Empty(t, pdu.Faults())
		if i%10 == 0 && len(data) < 100 {
			codec().Mutations(t, data)
		}
	}
	codec().NoAllocs(t, samples)
}

func FuzzJSON(f *testing.F) { codec().FuzzJSON(f, 100) }

func FuzzBytes(f *testing.F) {
	cellcodec.SeedFuzz(f, new(fivegs.PDU), 200)
	c := codec()
	f.Fuzz(func(t *testing.T, data []byte) {
		if c.Bytes(t, data) != nil {
			_, err := nastest.Exact[fivegs.PDU](t, data)
			require.NoError(t, err)
		}
	})
}
