package codectest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/parser"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// This file is for the roots that stand on package tlv.

// Refusal decodes data, and returns the error or else the first of root's Faults.
func Refusal(root cellcodec.Root, data []byte) error {
	if err := root.UnmarshalBinary(data); err != nil {
		return err
	}
	if faults := root.(interface{ Faults() []error }).Faults(); faults != nil {
		return faults[0]
	}
	return nil
}

// Exact is [Codec.Bytes], and checks that what decodes encodes to the same octets, at
// once and after JSON.
func (c Codec) Exact(tb testing.TB, data []byte) cellcodec.Root {
	tb.Helper()
	v := c.Bytes(tb, data)
	if v == nil {
		return nil
	}
	text, err := v.MarshalJSON()
	require.NoError(tb, err, "%x", data)
	again := c.New()
	require.NoError(tb, again.UnmarshalJSON(text), "%x", data)
	for _, each := range []cellcodec.Root{v, again} {
		if out, err := each.MarshalBinary(); err != nil || !bytes.Equal(out, data) {
			tb.Fatalf("%x is %s, which encodes to %x (%v)", data, text, out, err)
		}
	}
	fresh := c.New()
	require.NoError(tb, fresh.UnmarshalBinary(data))
	equal(tb, data, "encoding changed the value", fresh, v)
	return v
}

// TLV checks all that a root of type T promises, on n samples and on irregular messages
// made from them. decode is the Decode method of a Decoder of type D. unedited has the
// paths, such as ".Message.Type", of fields whose edit needs another Decoder to read it.
func TLV[D, T any, H interface {
	*D
	tlv.Holder
}, P interface {
	*T
	cellcodec.Root
	Clone() T
}](t *testing.T, n int, decode func(H, []byte, P) error, unedited ...string) {
	fast, slow := H(new(D)), H(new(D))
	tlv.Interpret(slow)
	c := For(func(data []byte, v P) error { return decode(fast, data, v) })
	samples, err := cellcodec.Samples(c.New(), n, 11)
	require.NoError(t, err)
	rng := rand.New(rand.NewPCG(11, 0))
	inputs := slices.Clone(samples)
	for range 12 * n {
		inputs = append(inputs, disturb(rng, samples[rng.IntN(n)]))
	}
	_, hasTables := c.New().(interface{ Faults() []error })

	t.Run("twins", func(t *testing.T) {
		for i, data := range inputs {
			got, want := P(new(T)), P(new(T))
			err := decode(fast, data, got)
			if hasTables && i < n && tlv.Interpreted(fast) {
				t.Fatalf("%x: the twins gave up on a sample", data)
			}
			require.Equal(t, decode(slow, data, want), err, "%x", data)
			equal(t, data, "the twins differ from the walk", want, got)
			if faulty, ok := any(got).(interface{ Faults() []error }); ok && err == nil {
				require.Equal(t, tlv.Tolerated(fast), faulty.Faults() != nil, "%x", data)
			}
		}
	})
	var valid [][]byte
	t.Run("exact", func(t *testing.T) {
		for _, data := range inputs {
			if c.Exact(t, data) != nil {
				valid = append(valid, data)
			}
		}
	})
	t.Run("room", func(t *testing.T) {
		for _, data := range slices.Concat(valid[:n/4], valid[len(valid)-n/4:]) {
			input, v := bytes.Clone(data), c.New()
			require.NoError(t, v.UnmarshalBinary(input))
			clear(input)
			for room := range min(len(data), 200) + 8 {
				dst := append(make([]byte, 0, 1+room), '=')
				out, err := v.AppendBinary(dst)
				if err != nil || string(out) != "="+string(data) || room >= len(data) && &out[0] != &dst[0] {
					t.Fatalf("%x with room for %d octets: %x (%v)", data, room, out, err)
				}
			}
		}
	})
	t.Run("clone", func(t *testing.T) {
		for _, data := range valid {
			input, v, want := bytes.Clone(data), P(new(T)), c.New()
			require.NoError(t, decode(fast, input, v))
			clone := v.Clone()
			scribble(reflect.ValueOf(v))
			clear(input)
			require.NoError(t, want.UnmarshalBinary(data))
			equal(t, data, "the clone changed with the original", want, P(&clone))
		}
	})
	t.Run("edits", func(t *testing.T) { c.edits(t, rng, valid, unedited) })
	t.Run("text", func(t *testing.T) { c.text(t, samples[:min(n, 50)]) })
	t.Run("nil", func(t *testing.T) {
		var none P
		for _, err := range []error{
			none.UnmarshalBinary(samples[0]), none.UnmarshalJSON([]byte("{}")), none.Sample(rng), decode(fast, samples[0], none),
		} {
			_ = typed(t, err)
		}
		assert.NotEmpty(t, any(new(T)).(fmt.Stringer).String(), "the zero value")
	})
	if root, ok := c.New().(many); ok {
		t.Run("names", func(t *testing.T) {
			require.NotEmpty(t, root.Names())
			for _, name := range root.Names() {
				require.NoError(t, root.SampleNamed(rng, name))
				assert.Equal(t, name, root.Name())
			}
			_ = typed(t, root.SampleNamed(rng, "Nothing"))
		})
	}
}

// many is a root that holds one of many messages.
type many interface {
	Name() string
	Names() []string
	SampleNamed(rng *rand.Rand, name string) error
}

// disturb returns data with a bit changed, or a short run of octets repeated or moved.
// That now and then gives a message with spare bits, or with elements that are
// malformed, unknown, repeated or out of order.
func disturb(rng *rand.Rand, data []byte) []byte {
	data = bytes.Clone(data)
	from := rng.IntN(len(data))
	to := min(from+1+rng.IntN(12), len(data))
	run := bytes.Clone(data[from:to])
	switch rng.IntN(5) {
	case 0:
		return append(data, run...)
	case 1:
		return append(slices.Delete(data, from, to), run...)
	case 2:
		return append(data, data[from:]...)
	}
	data[from] ^= 1 << rng.IntN(8)
	return data
}

// scribble changes every number that v reaches.
func scribble(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Pointer || kind == reflect.Interface:
		scribble(v.Elem())
	case kind == reflect.Struct:
		for i := range v.NumField() {
			scribble(v.Field(i))
		}
	case kind == reflect.Slice || kind == reflect.Array:
		for i := range v.Len() {
			scribble(v.Index(i))
		}
	case v.CanSet() && v.CanUint():
		v.SetUint(v.Uint() + 1)
	case v.CanSet() && kind == reflect.Bool:
		v.SetBool(!v.Bool())
	}
}

// text checks the forms in which a root and its message print.
func (c Codec) text(t *testing.T, samples [][]byte) {
	for _, data := range samples {
		v := c.Bytes(t, data)
		want, err := v.MarshalJSON()
		require.NoError(t, err)
		got, err := tlv.AppendJSON([]byte("="), v)
		require.NoError(t, err)
		assert.Equal(t, "="+string(want), string(got))

		require.NoError(t, json.Unmarshal([]byte(" null"), v))
		require.NoError(t, v.UnmarshalJSON([]byte("null\n")))
		equal(t, data, "null changed the value", c.Bytes(t, data), v)

		value := reflect.ValueOf(v).Elem()
		assert.Equal(t, fmt.Sprint(v), fmt.Sprint(value.Interface()))
		literal := fmt.Sprintf("%#v", v)
		_, err = parser.ParseExpr(literal)
		require.NoError(t, err, literal)
		assert.True(t, strings.HasPrefix(literal, value.Type().String()+"{"), literal)
		assert.NotContains(t, literal, "tlv.")
		if root, ok := v.(many); ok {
			assert.Contains(t, fmt.Sprint(v), root.Name())
			assert.Contains(t, fmt.Sprint(value.FieldByName("Message")), root.Name())
		}
	}
}
