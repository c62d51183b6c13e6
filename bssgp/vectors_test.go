package bssgp_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// codec returns the root of that name, with a Decoder of its own.
func codec(kind string) codectest.Codec {
	d := new(bssgp.Decoder)
	switch kind {
	case "ns":
		return codectest.For(func(data []byte, p *bssgp.NSPDU) error { return d.Decode(data, p) })
	case "gtp":
		return codectest.For(func(data []byte, p *bssgp.GTPPDU) error { return d.Decode(data, p) })
	}
	return codectest.For(func(data []byte, p *bssgp.PDU) error { return d.Decode(data, p) })
}

func TestVectors(t *testing.T) {
	for _, v := range corpus.Vectors(t, "bssgp.jsonl") {
		t.Run(v.Name, func(t *testing.T) {
			pdu := wiretest.Exact(t, codec(v.Type), v.Hex).(*bssgp.PDU)
			var want shown
			require.NoError(t, json.Unmarshal(v.Expect, &want))
			delete(want, "gsm_a.len") // lengths are in no field; encoding back covers them
			assert.Equal(t, want, show(pdu.Message))
			codec(v.Type).Mutations(t, v.Hex)
		})
	}
}

func TestGolden(t *testing.T) { wiretest.Golden(t, codec) }

var kinds = []string{"bssgp", "ns", "gtp"}

func TestSamples(t *testing.T) {
	seen := map[string]bool{}
	for _, kind := range kinds {
		c := codec(kind)
		samples, err := cellcodec.Samples(c.New(), 500, 7)
		require.NoError(t, err)
		for _, data := range samples {
			switch p := wiretest.Exact(t, c, data).(type) {
			case *bssgp.PDU:
				seen[wiretest.Name(p.Message)] = true
			case *bssgp.NSPDU:
				seen[wiretest.Name(p.Message)] = true
			case *bssgp.GTPPDU:
				seen[wiretest.Name(p.Message)] = true
			}
		}
	}
	assert.Len(t, seen, 14+1+2)
}

func TestNoAllocs(t *testing.T) {
	for _, kind := range kinds {
		wiretest.NoAllocs(t, kind, codec(kind))
	}
}

func FuzzPDU(f *testing.F)     { codec("bssgp").FuzzBytes(f, 60) }
func FuzzNS(f *testing.F)      { codec("ns").FuzzBytes(f, 30) }
func FuzzGTP(f *testing.F)     { codec("gtp").FuzzBytes(f, 20) }
func FuzzPDUJSON(f *testing.F) { codec("bssgp").FuzzJSON(f, 60) }
func FuzzNSJSON(f *testing.F)  { codec("ns").FuzzJSON(f, 30) }
func FuzzGTPJSON(f *testing.F) { codec("gtp").FuzzJSON(f, 20) }

// The benchmarks take one message at a time from a stream of every type.

func BenchmarkDecode(b *testing.B) {
	var stream [][]byte
	for _, m := range literals {
		stream = append(stream, wiretest.Encode(b, &bssgp.PDU{Message: m}))
	}
	var d bssgp.Decoder
	var pdu bssgp.PDU
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if err := d.Decode(stream[i%len(stream)], &pdu); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkAppend(b *testing.B) {
	var pdu bssgp.PDU
	var out []byte
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		var err error
		pdu.Message = literals[i%len(literals)]
		if out, err = pdu.AppendBinary(out[:0]); err != nil {
			b.Fatal(err)
		}
	}
}
