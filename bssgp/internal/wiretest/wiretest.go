// Package wiretest holds what the tests of bssgp and rlcmac have in common.
package wiretest

import (
	"encoding/hex"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// Hex returns the octets of hex digits, which spaces may separate.
func Hex(text string) []byte {
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return data
}

// Name returns the name of the type that m points to.
func Name(m any) string { return reflect.TypeOf(m).Elem().Name() }

// Encode returns the encoding of a valid value.
func Encode(tb testing.TB, root cellcodec.Root) []byte {
	tb.Helper()
	data, err := root.MarshalBinary()
	require.NoError(tb, err)
	return data
}

// Add notes a value of one of a dissector's fields, as "tshark -T fields" prints
// it: repeats are joined by commas, and a flag is 0 or 1.
func Add(fields map[string]string, name, format string, value any) {
	if set, ok := value.(bool); ok {
		value = map[bool]int{true: 1}[set]
	}
	if fields[name] != "" {
		fields[name] += ","
	}
	fields[name] += fmt.Sprintf(format, value)
}

// Exact checks that data decodes and encodes back to itself, directly and through
// JSON. It returns the value.
func Exact(tb testing.TB, c codectest.Codec, data []byte) cellcodec.Root {
	tb.Helper()
	require.NoError(tb, c.New().UnmarshalBinary(data), "%x", data)
	root := c.Bytes(tb, data)
	assert.Equal(tb, data, Encode(tb, root))
	text, err := root.MarshalJSON()
	require.NoError(tb, err)
	again := c.New()
	require.NoError(tb, again.UnmarshalJSON(text))
	assert.Equal(tb, root, again, "%s", text)
	return root
}

// GoldenVectors reads the package's stored JSON.
func GoldenVectors(tb testing.TB) []corpus.Vector {
	tb.Helper()
	return corpus.Lines[corpus.Vector](tb, "testdata/golden.jsonl")
}

// Golden holds the JSON form still: what one release wrote, the next must read.
// codec returns the root that a vector's type names.
func Golden(t *testing.T, codec func(string) codectest.Codec) {
	for _, v := range GoldenVectors(t) {
		t.Run(v.Name, func(t *testing.T) {
			c := codec(v.Type)
			text, err := Exact(t, c, v.Hex).MarshalJSON()
			require.NoError(t, err)
			assert.JSONEq(t, string(v.JSON), string(text))
			c.Mutations(t, v.Hex)
		})
	}
}

// NoAllocs checks one root over samples and its golden vectors.
func NoAllocs(t *testing.T, kind string, c codectest.Codec) {
	stream, err := cellcodec.Samples(c.New(), 200, 3)
	require.NoError(t, err)
	for _, v := range GoldenVectors(t) {
		if v.Type == kind {
			stream = append(stream, v.Hex)
		}
	}
	c.NoAllocs(t, stream)
}

// Refused checks that root does not encode, for this reason.
func Refused(tb testing.TB, root cellcodec.Root, kind error, text string) {
	tb.Helper()
	out, err := root.AppendBinary([]byte{7})
	assert.ErrorIs(tb, err, kind)
	assert.EqualError(tb, err, text)
	assert.Equal(tb, []byte{7}, out)
}
