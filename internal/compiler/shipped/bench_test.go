package shipped_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

func BenchmarkS1APAttach(b *testing.B) { benchmark(b, "real/s1ap-attach.jsonl") }
func BenchmarkLTE(b *testing.B)        { benchmark(b, "real/lte.jsonl") }

// benchmark goes round the messages of a file. One operation is one message.
func benchmark(b *testing.B, file string) {
	vectors, cs := corpus.Vectors(b, file), codecs()
	values, reused := make([]pertest.Root, len(vectors)), make([]pertest.Root, len(vectors))
	byType := make(map[string]pertest.Root)
	for i, v := range vectors {
		values[i] = cs[v.Type].New().(pertest.Root)
		if err := values[i].UnmarshalBinary(v.Hex); err != nil {
			b.Fatal(err)
		}
		if byType[v.Type] == nil {
			byType[v.Type] = cs[v.Type].New().(pertest.Root)
		}
		reused[i] = byType[v.Type]
	}
	run := func(name string, one func(i int) error) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if i == len(vectors) {
					i = 0
				}
				if err := one(i); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	var d asn1per.Decoder
	var out []byte
	run("Decode", func(i int) error { return d.Decode(vectors[i].Hex, reused[i]) })
	run("UnmarshalBinary", func(i int) error { return reused[i].UnmarshalBinary(vectors[i].Hex) })
	run("AppendBinary", func(i int) (err error) {
		out, err = values[i].AppendBinary(out[:0])
		return err
	})
}
