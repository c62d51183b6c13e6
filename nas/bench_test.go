package nas_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/nas"
)

func benchmark(b *testing.B, run func(data []byte, pdu *nas.PDU) error) {
	for _, bench := range []struct{ name, hex string }{
		{"LocationUpdatingRequest", "05081100f11000015705f401020304 33035758a6"},
		{"LocationUpdatingRequestIMSI", "05087200f110fffe57080910101032547698 33035758a6 c1 d1 e1"},
		{"RoutingAreaUpdateAccept", "0809804900f110000101 19aabbcc 1805f4c0000001 2a012c 32022000"},
	} {
		b.Run(bench.name, func(b *testing.B) {
			data := unhex(b, bench.hex)
			pdu := decode(b, data)
			b.ReportAllocs()
			for b.Loop() {
				if err := run(data, &pdu); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkDecode(b *testing.B) { benchmark(b, new(nas.Decoder).Decode) }

func BenchmarkUnmarshalBinary(b *testing.B) {
	benchmark(b, func(data []byte, pdu *nas.PDU) error { return pdu.UnmarshalBinary(data) })
}

func BenchmarkAppendBinary(b *testing.B) {
	var out []byte
	benchmark(b, func(_ []byte, pdu *nas.PDU) (err error) {
		out, err = pdu.AppendBinary(out[:0])
		return err
	})
}
