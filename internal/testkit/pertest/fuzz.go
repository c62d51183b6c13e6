package pertest

import (
	"testing"

	"github.com/cellcodec/cellcodec"
)

// FuzzBytes fuzzes the decoders of several roots, seeded with n samples of each.
func FuzzBytes(f *testing.F, codecs []Codec, n int) {
	seed(f, codecs, n, cellcodec.Root.MarshalBinary)
	f.Fuzz(func(t *testing.T, which uint8, data []byte) { codecs[int(which)%len(codecs)].Survives(t, data) })
}

// FuzzJSON is FuzzBytes for their JSON readers.
func FuzzJSON(f *testing.F, codecs []Codec, n int) {
	seed(f, codecs, n, cellcodec.Root.MarshalJSON)
	f.Fuzz(func(t *testing.T, which uint8, text []byte) { codecs[int(which)%len(codecs)].JSON(t, text) })
}

func seed(f *testing.F, codecs []Codec, n int, marshal func(cellcodec.Root) ([]byte, error)) {
	for which, c := range codecs {
		for i := range n {
			v := c.New()
			if _, err := cellcodec.Samples(v, 1, uint64(i)); err != nil {
				f.Fatal(err)
			}
			input, err := marshal(v)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(uint8(which), input)
		}
	}
}
