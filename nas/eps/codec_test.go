package eps_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/nas/eps"
)

func codec() codectest.Codec { return codectest.For(new(eps.Decoder).Decode) }

func decode(t *testing.T, text string) eps.PDU {
	t.Helper()
	return nastest.Decode[eps.PDU](t, text)
}

func TestRealMessages(t *testing.T) {
	codec().NoAllocs(t, nastest.Real[eps.PDU](t, "nas-eps.jsonl"))
}

func TestRoot(t *testing.T) { codectest.TLV(t, 200, (*eps.Decoder).Decode) }

// The TAI list comes before IEs that the table has earlier, so the encoding twin gives
// up at its row. It must not walk the list after that.
func TestEncodingLeavesAValueOutOfOrderAsItIs(t *testing.T) {
	require.NotNil(t, codec().Exact(t, nastest.Hex(t, "0749 01 5a48 1d062009f1070001 57022080 5949")))
}

func TestGolden(t *testing.T) { nastest.Golden[eps.PDU](t) }

func TestSamples(t *testing.T) {
	assert.Len(t, eps.PDU{}.Names(), 63)
	samples := nastest.Samples[eps.PDU](t, 10)
	for i, data := range samples {
		pdu, err := nastest.Exact[eps.PDU](t, data)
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
	cellcodec.SeedFuzz(f, new(eps.PDU), 200)
	c := codec()
	f.Fuzz(func(t *testing.T, data []byte) {
		if c.Bytes(t, data) != nil {
			_, err := nastest.Exact[eps.PDU](t, data)
			require.NoError(t, err)
		}
	})
}
