package tlv_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
)

func (p *PDU) UnmarshalBinary(data []byte) error { return root.Unmarshal(data, p) }
func (p *PDU) MarshalBinary() ([]byte, error)    { return p.AppendBinary(nil) }
func (p *PDU) MarshalJSON() ([]byte, error)      { return root.JSON(p) }
func (p *PDU) Sample(rng *rand.Rand) error       { return root.Sample(rng, p) }

func (p *PDU) AppendBinary(dst []byte) ([]byte, error) { return root.Append(dst, p) }

func (p *PDU) UnmarshalJSON(text []byte) error { return root.FromJSON(text, p) }

func toy() codectest.Codec {
	var d tlv.Decoder
	return codectest.For(func(data []byte, p *PDU) error {
		return root.Decode(&d, new(cellcodec.Limits), 0, data, p)
	})
}

func TestSamples(t *testing.T) {
	samples, err := cellcodec.Samples(new(PDU), 40, 1)
	require.NoError(t, err)
	codec := toy()
	for _, data := range samples {
		codec.Mutations(t, data)
	}
	codec.NoAllocs(t, samples)
}

func FuzzBytes(f *testing.F) { toy().FuzzBytes(f, 40) }
func FuzzJSON(f *testing.F)  { toy().FuzzJSON(f, 40) }
