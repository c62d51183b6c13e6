package cellcodec

import (
	"encoding"
	"math/rand/v2"
)

// Root is a pointer to a type that is sent as a whole message, such as
// *s1ap.PDU, *nas.PDU or a root of a package that pergen generated.
type Root interface {
	encoding.BinaryUnmarshaler
	encoding.BinaryMarshaler
	encoding.BinaryAppender
	MarshalJSON() ([]byte, error)
	UnmarshalJSON([]byte) error

	// Sample replaces the value with a valid random one, drawn from rng with a
	// bias to the ends of ranges.
	Sample(rng *rand.Rand) error
}

// Samples returns the encodings of n valid random values of root's type, and
// leaves the last value in root. Within one release, the same seed gives the
// same messages on every platform.
func Samples(root Root, n int, seed uint64) ([][]byte, error) {
	rng := rand.New(rand.NewPCG(seed, 0))
	var out [][]byte
	for range n {
		if err := root.Sample(rng); err != nil {
			return nil, err
		}
		data, err := root.MarshalBinary()
		if err != nil {
			return nil, err
		}
		out = append(out, data)
	}
	return out, nil
}

// Fuzzer is the part of *testing.F that [SeedFuzz] uses.
type Fuzzer interface {
	Add(args ...any)
	Fatal(args ...any)
	Helper()
}

// SeedFuzz adds n valid messages of root's type to the corpus of a fuzz test
// whose target takes one []byte.
func SeedFuzz(f Fuzzer, root Root, n int) {
	f.Helper()
	samples, err := Samples(root, n, 1)
	if err != nil {
		f.Fatal(err)
	}
	for _, data := range samples {
		f.Add(data)
	}
}
