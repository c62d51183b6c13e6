package a1a9_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// checkExact checks that v encodes to data, both directly and by way of JSON.
func checkExact(t *testing.T, codec codectest.Codec, v cellcodec.Root, data []byte) {
	t.Helper()
	got, err := v.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, data, got)

	text, err := json.Marshal(v)
	require.NoError(t, err)
	again := codec.New()
	require.NoError(t, json.Unmarshal(text, again))
	require.Equal(t, v, again, "%s", text)
}

// checkOctets decodes a valid message, and checks it and each of its mutations.
func checkOctets(t *testing.T, codec codectest.Codec, data []byte) cellcodec.Root {
	t.Helper()
	v := codec.New()
	require.NoError(t, v.UnmarshalBinary(data))
	checkExact(t, codec, v, data)
	codec.Mutations(t, data)
	return v
}

func TestLiterals(t *testing.T) {
	for _, l := range literals() {
		t.Run(l.name, func(t *testing.T) {
			assert.Empty(t, cmp.Diff(l.root, checkOctets(t, codecOf(l.root), unhex(t, l.hex))))
		})
	}
}

// TestGoldenJSON holds the JSON form still. The file is model-built.
func TestGoldenJSON(t *testing.T) {
	golden := corpus.Lines[corpus.Vector](t, "testdata/json.jsonl")
	require.Len(t, golden, len(literals()))
	for i, l := range literals() {
		assert.Equal(t, golden[i].Name, l.name)
		text, err := json.Marshal(l.root)
		require.NoError(t, err)
		assert.Equal(t, string(golden[i].JSON), string(text))

		stored := codecOf(l.root).New()
		require.NoError(t, stored.UnmarshalJSON(golden[i].JSON))
		data, err := stored.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, []byte(golden[i].Hex), data)
	}
}

func TestMarshalJSONOfAValue(t *testing.T) {
	text, err := json.Marshal([]any{a1a9.A1PDU{Message: &a1a9.LocationUpdatingAccept{}}, a1a9.A9PDU{Message: &a1a9.A9LocationUpdateAccept{}}})
	require.NoError(t, err)
	assert.JSONEq(t, `[{"LocationUpdatingAccept":{}},{"A9LocationUpdateAccept":{"body":{}}}]`, string(text))
}

func TestUnmarshalOwnsItsMemory(t *testing.T) {
	for _, l := range literals() {
		data, v := unhex(t, l.hex), codecOf(l.root).New()
		require.NoError(t, v.UnmarshalBinary(data))
		clear(data)
		assert.Empty(t, cmp.Diff(l.root, v), l.name)
	}
}

func TestSamples(t *testing.T) {
	seen := map[string]bool{}
	for _, codec := range []codectest.Codec{a1Codec(), a9Codec()} {
		rng := rand.New(rand.NewPCG(7, 0))
		var stream [][]byte
		for range 1000 {
			v := codec.New()
			require.NoError(t, v.Sample(rng))
			data, err := v.MarshalBinary()
			require.NoError(t, err)
			checkExact(t, codec, codec.Bytes(t, data), data)
			seen[typeOf(v)] = true
			stream = append(stream, data)
		}
		t.Run("no allocations", func(t *testing.T) { codec.NoAllocs(t, stream) })
	}
	assert.Len(t, seen, 6+17+4+1, "every A1, standard A9 and A9 registration message, and the unknown one")
}

func typeOf(v cellcodec.Root) string {
	if pdu, ok := v.(*a1a9.A1PDU); ok {
		return fmt.Sprintf("%T", pdu.Message)
	}
	m := v.(*a1a9.A9PDU).Message
	if m, ok := m.(*a1a9.A9StandardMessage); ok {
		return m.Type.String()
	}
	return fmt.Sprintf("%T", m)
}

func TestNoAllocsOnOddMessages(t *testing.T) {
	var a1s, a9s [][]byte
	for _, l := range literals() {
		if _, ok := l.root.(*a1a9.A1PDU); ok {
			a1s = append(a1s, unhex(t, l.hex))
		} else {
			a9s = append(a9s, unhex(t, l.hex))
		}
	}
	a1Codec().NoAllocs(t, a1s)
	a9Codec().NoAllocs(t, a9s)
}

func TestLimits(t *testing.T) {
	cells := unhex(t, bsmap("05 0d"+imsiLV+"1a07 02 000100020003"))
	unknowns := slices.Concat([]byte{0x05}, bytes.Repeat([]byte{0x99, 0}, 3))
	for _, c := range []struct {
		name       string
		pdu        a1a9.Root
		data       []byte
		pass, fail cellcodec.Limits
	}{
		{"MaxSize", new(a1a9.A1PDU), cells, cellcodec.Limits{MaxSize: len(cells)}, cellcodec.Limits{MaxSize: len(cells) - 1}},
		{"MaxSize", new(a1a9.A9PDU), unknowns, cellcodec.Limits{MaxSize: 7}, cellcodec.Limits{MaxSize: 6}},
		{"MaxElements", new(a1a9.A1PDU), cells, cellcodec.Limits{MaxElements: 3}, cellcodec.Limits{MaxElements: 2}},
		{"MaxElements", new(a1a9.A9PDU), unknowns, cellcodec.Limits{MaxElements: 3}, cellcodec.Limits{MaxElements: 2}},
	} {
		require.NoError(t, (&a1a9.Decoder{Limits: c.pass}).Decode(c.data, c.pdu))
		err := (&a1a9.Decoder{Limits: c.fail}).Decode(c.data, c.pdu)
		assert.ErrorIs(t, err, cellcodec.ErrLimit)
		assert.ErrorContains(t, err, c.name)
	}
	assert.ErrorIs(t, new(a1a9.A9PDU).UnmarshalBinary(make([]byte, cellcodec.DefaultMaxSize+1)), cellcodec.ErrLimit)
}

func TestCellListContains(t *testing.T) {
	cell := a1a9.Cell{MarketID: 1, SwitchNumber: 2, LAC: 3, CI: 4}
	for want, lists := range map[bool][]*a1a9.CellList{
		true: {
			nil,
			{Kind: a1a9.AllCells},
			{Kind: a1a9.CellByCI, Cells: []a1a9.Cell{{CI: 9}, {CI: 4}}},
			{Kind: a1a9.CellByLAC, Cells: []a1a9.Cell{{LAC: 3}}},
			{Kind: a1a9.CellByICGI, Cells: []a1a9.Cell{{MarketID: 1, SwitchNumber: 2, CI: 4}}},
		},
		false: {
			{Kind: a1a9.NoCell},
			{Kind: 1, Unknown: []byte{0, 3, 0, 4}},
			{Kind: a1a9.CellByLAC, Cells: []a1a9.Cell{{LAC: 4}}},
			{Kind: a1a9.CellByICGI, Cells: []a1a9.Cell{{MarketID: 1, SwitchNumber: 3, CI: 4}}},
		},
	} {
		for _, list := range lists {
			assert.Equal(t, want, list.Contains(cell), "%+v", list)
		}
	}
}

// fuzzExact adds to the shared checks that every input that decodes is kept to
// the last bit.
func fuzzExact(f *testing.F, codec codectest.Codec) {
	cellcodec.SeedFuzz(f, codec.New(), 50)
	for _, l := range literals() {
		f.Add(unhex(f, l.hex))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if v := codec.Bytes(t, data); v != nil {
			checkExact(t, codec, v, data)
		}
	})
}

func fuzzJSON(f *testing.F, codec codectest.Codec) {
	for _, v := range corpus.Lines[corpus.Vector](f, "testdata/json.jsonl") {
		f.Add([]byte(v.JSON))
	}
	codec.FuzzJSON(f, 30)
}

func FuzzA1(f *testing.F)     { fuzzExact(f, a1Codec()) }
func FuzzA9(f *testing.F)     { fuzzExact(f, a9Codec()) }
func FuzzA1JSON(f *testing.F) { fuzzJSON(f, a1Codec()) }
func FuzzA9JSON(f *testing.F) { fuzzJSON(f, a9Codec()) }

func BenchmarkCodec(b *testing.B) {
	for _, l := range literals() {
		if !slices.Contains([]string{"location-updating-request", "complete-layer-3", "a9-setup-a8"}, l.name) {
			continue
		}
		data := unhex(b, l.hex)
		b.Run(l.name+"/decode", func(b *testing.B) {
			var d a1a9.Decoder
			pdu := codecOf(l.root).New().(a1a9.Root)
			b.ReportAllocs()
			for b.Loop() {
				if err := d.Decode(data, pdu); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(l.name+"/encode", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := l.root.AppendBinary(data[:0]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
