package cellcodec

import (
	"encoding"
	"math/rand/v2"

	"github.com/cellcodec/cellcodec/internal/codec/deck"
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

// namedRoot is a root that holds one of many messages.
type namedRoot interface {
	Names() []string
	SampleNamed(rng *rand.Rand, name string) error
}

// Samples returns the encodings of n valid random values of root's type, and
// leaves the last value in root. If root holds one of many messages, every kind
// comes once before any comes again. Within one release, the same seed gives the
// same messages on every platform.
func Samples(root Root, n int, seed uint64) ([][]byte, error) {
	named, ok := root.(namedRoot)
	if !ok || len(named.Names()) == 0 {
		return samples(root, n, seed, root.Sample)
	}
	cards := deck.Deck{Names: named.Names()}
	return samples(root, n, seed, func(rng *rand.Rand) error { return named.SampleNamed(rng, cards.Next(rng)) })
}

// SamplesNamed is [Samples] for one kind of message, such as "InitialUEMessage". The
// root's Names method lists them.
func SamplesNamed(root Root, name string, n int, seed uint64) ([][]byte, error) {
	named, ok := root.(namedRoot)
	if !ok {
		return nil, &Error{Package: "cellcodec", Bit: NoOffset, Kind: ErrInvalid, Detail: "the type does not hold one of many messages"}
	}
	return samples(root, n, seed, func(rng *rand.Rand) error { return named.SampleNamed(rng, name) })
}

// samples encodes root after each of n calls of draw.
func samples(root Root, n int, seed uint64, draw func(*rand.Rand) error) ([][]byte, error) {
	rng := rand.New(rand.NewPCG(seed, 0))
	var out [][]byte
	for range n {
		if err := draw(rng); err != nil {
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
// whose target takes one []byte. They are of as many kinds as n allows.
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
