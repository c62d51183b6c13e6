// Package pertest checks generated PER packages against vectors and against the
// table-driven codec.
package pertest

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// Root is a pointer to a generated root type.
type Root interface {
	cellcodec.Root
	asn1per.Value
	PERSchema() *perimpl.Schema
}

// Codec is a generated root type under test.
type Codec struct {
	codectest.Codec
	decoder *asn1per.Decoder
}

// For returns the Codec of T. Codecs may share a Decoder.
func For[T any, P interface {
	*T
	Root
}](d *asn1per.Decoder) Codec {
	c := codectest.For(func(data []byte, v P) error { return d.Decode(data, v) })
	// The generated code and the table must agree on what is well formed.
	c.Verdict = func(tb testing.TB, data []byte, err error) {
		tb.Helper()
		var e *cellcodec.Error
		if errors.As(err, &e) && e.Detail == perimpl.Unexplained {
			tb.Fatalf("%x: the generated code refuses what the table accepts", data)
		}
		if err != nil {
			return
		}
		if err := P(nil).PERSchema().Check(data, d.Limits); err != nil {
			tb.Fatalf("%x: the generated code accepts what the table refuses: %v", data, err)
		}
	}
	return Codec{c, d}
}

// Codecs has the Codec for each type of a vector file.
type Codecs map[string]Codec

func (cs Codecs) of(tb testing.TB, v corpus.Vector) Codec {
	tb.Helper()
	c, ok := cs[v.Type]
	if !ok {
		tb.Fatalf("no codec for type %q", v.Type)
	}
	return c
}

// All runs every check on vectors, and on samples of each type.
func (cs Codecs) All(t *testing.T, vectors []corpus.Vector) {
	t.Run("vectors", func(t *testing.T) { cs.Vectors(t, vectors) })
	t.Run("allocations", func(t *testing.T) { cs.NoAllocs(t, vectors) })
	t.Run("mutations", func(t *testing.T) { cs.Mutations(t, vectors, os.Getenv("CELLCODEC_EXHAUSTIVE") != "") })
	t.Run("samples", func(t *testing.T) {
		for _, c := range cs {
			c.Samples(t, 20+600/len(cs))
		}
	})
}

// Vectors checks that each vector decodes to its JSON, encodes from that, and
// encodes back to the bits received.
func (cs Codecs) Vectors(t *testing.T, vectors []corpus.Vector) {
	t.Helper()
	for _, v := range vectors {
		t.Run(v.Name, func(t *testing.T) { cs.of(t, v).vector(t, v) })
	}
}

func (c Codec) vector(t *testing.T, v corpus.Vector) {
	if err := c.New().UnmarshalBinary(v.Hex); err != nil {
		t.Fatal(err)
	}
	decoded := c.Bytes(t, v.Hex)
	text, err := decoded.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(parse(t, v.JSON), parse(t, text)); diff != "" {
		t.Errorf("JSON (-want +got):\n%s", diff)
	}

	if used := c.decoder.BitsUsed(); v.Bits != 0 && used != v.Bits {
		t.Errorf("%d bits used, want %d", used, v.Bits)
	}
	Encodes(t, decoded, v.Received())

	canonical, read := v.Canonical, c.New()
	if canonical == nil {
		canonical = v.Hex
	}
	if err := read.UnmarshalJSON(v.JSON); err != nil {
		t.Fatal(err)
	}
	Encodes(t, read, canonical)
}

func parse(tb testing.TB, text []byte) (v any) {
	tb.Helper()
	d := json.NewDecoder(bytes.NewReader(text))
	d.UseNumber()
	if err := d.Decode(&v); err != nil {
		tb.Fatalf("%s: %v", text, err)
	}
	return v
}

// Encodes checks the encoding of v.
func Encodes(tb testing.TB, v cellcodec.Root, want []byte) {
	tb.Helper()
	if got, err := v.MarshalBinary(); err != nil || !bytes.Equal(got, want) {
		tb.Errorf("encodes to\n%.400x (%v), want\n%.400x", got, err, want)
	}
}

// Same checks that a literal encodes to the bytes, and that they decode to it.
func Same(tb testing.TB, literal cellcodec.Root, data []byte) {
	tb.Helper()
	Encodes(tb, literal, data)
	got := reflect.New(reflect.TypeOf(literal).Elem()).Interface().(cellcodec.Root)
	if err := got.UnmarshalBinary(data); err != nil {
		tb.Fatal(err)
	}
	if !reflect.DeepEqual(literal, got) {
		tb.Errorf("decodes to another value (-want +got):\n%s", cmp.Diff(literal, got))
	}
}

// Mutations checks every prefix and every single-bit change of the vectors under
// 1 KB. That takes minutes, so unless all is set it takes only about budget octets
// of them, spread evenly.
func (cs Codecs) Mutations(t *testing.T, vectors []corpus.Vector, all bool) {
	const budget = 5000
	total := 0
	for _, v := range vectors {
		total += min(len(v.Hex), 1024)
	}
	for i, v := range vectors {
		if len(v.Hex) < 1024 && (all || i%(1+total/budget) == 0) {
			cs.of(t, v).Mutations(t, v.Hex)
		}
	}
}

// NoAllocs checks that decoding with reuse and encoding allocate nothing over a
// mixed stream, once warm.
func (cs Codecs) NoAllocs(t *testing.T, vectors []corpus.Vector) {
	t.Helper()
	stream := make([][]byte, len(vectors))
	for i, v := range vectors {
		stream[i] = v.Hex
	}
	next := 0
	codectest.Codec{Reuse: func(data []byte) (cellcodec.Root, error) {
		c := cs[vectors[next%len(vectors)].Type]
		next++
		return c.Reuse(data)
	}}.NoAllocs(t, stream)
}

// Samples checks n seeded samples with Agrees, Bytes and JSON.
func (c Codec) Samples(t *testing.T, n int) {
	t.Helper()
	v, rng := c.New(), rand.New(rand.NewPCG(1, 2))
	for range n {
		if err := v.Sample(rng); err != nil {
			t.Fatal(err)
		}
		c.Bytes(t, c.Agrees(t, v))
		text, err := v.MarshalJSON()
		if err != nil {
			t.Fatal(err)
		}
		c.JSON(t, text)
	}
}

// Agrees returns the encoding of v, and checks that the table-driven codec reads it
// and writes the same.
func (c Codec) Agrees(tb testing.TB, v cellcodec.Root) []byte {
	tb.Helper()
	data, err := v.MarshalBinary()
	if err != nil {
		tb.Fatal(err)
	}
	s := v.(Root).PERSchema()
	tree, err := s.Decode(data, cellcodec.Limits{})
	if err != nil {
		tb.Fatalf("%.400x: %v", data, err)
	}
	if want, err := s.Encode(&tree); err != nil || !bytes.Equal(data, want) {
		tb.Fatalf("the generated encoder gives\n%.400x, the table\n%.400x (%v)", data, want, err)
	}
	return data
}
