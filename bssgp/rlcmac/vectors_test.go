package rlcmac_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

const (
	dl      = "rlcmac-dl"
	ul      = "rlcmac-ul"
	command = "command"
	access  = "access"
)

// codec returns the root of that name, with a Decoder of its own.
func codec(kind string) codectest.Codec {
	d := new(rlcmac.Decoder)
	return map[string]codectest.Codec{
		dl:      codectest.For(func(data []byte, v *rlcmac.Downlink) error { return d.Decode(data, v) }),
		ul:      codectest.For(func(data []byte, v *rlcmac.Uplink) error { return d.Decode(data, v) }),
		command: codectest.For(func(data []byte, v *rlcmac.PSHandoverCommand) error { return d.Decode(data, v) }),
		access:  codectest.For(func(data []byte, v *rlcmac.PSHandoverAccess) error { return d.Decode(data, v) }),
	}[kind]
}

func TestVectors(t *testing.T) {
	for _, v := range corpus.Vectors(t, "rlcmac.jsonl") {
		t.Run(v.Name, func(t *testing.T) {
			var want, got shown
			require.NoError(t, json.Unmarshal(v.Expect, &want))
			root := wiretest.Exact(t, codec(v.Type), v.Hex)
			switch block := root.(type) {
			case *rlcmac.Downlink:
				got = showDownlink(block)
			case *rlcmac.Uplink:
				got = showUplink(block)
			}
			assert.Subset(t, got, want)
			text, err := root.MarshalJSON()
			require.NoError(t, err)
			assert.NotContains(t, string(text), `"extra"`, "the fields hold all of it")
			codec(v.Type).Mutations(t, v.Hex)
		})
	}
}

func TestGolden(t *testing.T) { wiretest.Golden(t, codec) }

func TestSamples(t *testing.T) {
	for _, kind := range []string{dl, ul, command, access} {
		t.Run(kind, func(t *testing.T) {
			c := codec(kind)
			samples, err := cellcodec.Samples(c.New(), 500, 7)
			require.NoError(t, err)
			for _, data := range samples {
				wiretest.Exact(t, c, data)
			}
			wiretest.NoAllocs(t, kind, c)
		})
	}
}

func FuzzDownlink(f *testing.F)     { codec(dl).FuzzBytes(f, 60) }
func FuzzUplink(f *testing.F)       { codec(ul).FuzzBytes(f, 40) }
func FuzzCommand(f *testing.F)      { codec(command).FuzzBytes(f, 60) }
func FuzzAccess(f *testing.F)       { codec(access).FuzzBytes(f, 4) }
func FuzzDownlinkJSON(f *testing.F) { codec(dl).FuzzJSON(f, 60) }
func FuzzUplinkJSON(f *testing.F)   { codec(ul).FuzzJSON(f, 40) }
func FuzzCommandJSON(f *testing.F)  { codec(command).FuzzJSON(f, 60) }
func FuzzAccessJSON(f *testing.F)   { codec(access).FuzzJSON(f, 4) }

// BenchmarkCommand times a block with one uplink and one downlink TBF.
func BenchmarkCommand(b *testing.B) {
	data := wiretest.Hex("49544a856b671f8e6cf11608c40602432207032b2b2b2b")
	var d rlcmac.Decoder
	var block rlcmac.Downlink
	require.NoError(b, d.Decode(data, &block))
	for name, step := range map[string]func() error{
		"decode": func() error { return d.Decode(data, &block) },
		"append": func() error { _, err := block.AppendBinary(data[:0]); return err },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := step(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
