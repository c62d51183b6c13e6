package capture_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/cellcodec/cellcodec/capture"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
)

func TestSCTP(t *testing.T) {
	sack := slices.Concat([]byte{3, 0, 0, 16}, make([]byte, 12))
	other := ct.DataOf(46, ct.Whole, 3, []byte("Diameter"))
	stats := gives(t, [][]byte{
		ct.S1AP(sack, data(ct.Whole, 1, "a"), data(ct.Whole, 2, "bcdef"), other),
		ct.S1AP(sack),
		ct.S1AP(data(ct.Whole, 2, "bcdef"), data(ct.Whole, 4, "bcdef")),
		ct.IPv4(ct.ProtoSCTP, ct.SCTP(0x777777, data(ct.Whole, 1, "a"))), // another association
		ct.S1AP(data(ct.End, 0, "z"), data(ct.Begin, 1<<32-2, "x")),
		ct.S1AP(data(ct.Middle, 1<<32-1, "y")),
		ct.S1AP(data(ct.Middle, 1<<32-1, "y")),
		ct.S1AP(data(ct.Begin, 10, "never finished")),
		ct.S1AP([]byte{0, 3, 0, 2}),
		ct.S1AP(data(ct.Whole, 11, "kept"), data(ct.Whole, 12, "snapped off"))[:70],
	}, "1 s1ap a", "1 s1ap bcdef", "3 s1ap bcdef", "4 s1ap a", "6 s1ap xyz", "9 invalid", "10 s1ap kept", "10 truncated", "8 truncated")
	assert.Equal(t, capture.Stats{Frames: 10, Skipped: map[string]int{"SCTP packets without data": 1, "retransmissions": 2}}, stats)
}

func TestAppendedCaptureIsNoRetransmission(t *testing.T) {
	frame := ct.S1AP(data(ct.Whole, 1, "a"))
	got, _ := read(slices.Concat(ct.Pcap(ct.LinkRaw), ct.Record(50, frame), ct.Record(53, frame), ct.Record(50, frame)), capture.Options{})
	assert.Equal(t, []string{"1 s1ap a", "3 s1ap a"}, got)
}

func TestFragmentsInAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var frames [][]byte
		var want []string
		tsn := rapid.SampledFrom([]uint32{0, 1<<32 - 3}).Draw(t, "first TSN")
		for i, parts := range rapid.SliceOfN(rapid.IntRange(1, 5), 1, 6).Draw(t, "messages") {
			text := ""
			for part := range parts {
				piece, flags := fmt.Sprintf("<%d.%d>", i, part), byte(ct.Middle)
				if part == 0 {
					flags |= ct.Begin
				}
				if part == parts-1 {
					flags |= ct.End
				}
				for range rapid.IntRange(1, 3).Draw(t, "copies") {
					frames = append(frames, ct.S1AP(data(flags, tsn, piece)))
				}
				text, tsn = text+piece, tsn+1
			}
			want = append(want, text)
		}
		got, _ := read(ct.Pcap(ct.LinkRaw, rapid.Permutation(frames).Draw(t, "order")...), capture.Options{})
		for i := range got {
			_, got[i], _ = strings.Cut(got[i], " s1ap ")
		}
		assert.ElementsMatch(t, want, got)
	})
}

func TestIPFragments(t *testing.T) {
	p := ct.SCTP(7, data(ct.Whole, 1, "a message in three parts"))
	v6 := func(offset, more int, part []byte) []byte {
		return ct.IPv6(44, slices.Concat([]byte{ct.ProtoSCTP, 0}, ct.U16(offset|more), ct.U32(5), part))
	}
	gives(t, [][]byte{
		ct.Fragment4(ct.ProtoSCTP, 5, 40, false, p[40:]), ct.Fragment4(ct.ProtoSCTP, 5, 0, true, p[:16]),
		ct.Fragment4(ct.ProtoSCTP, 5, 0, true, p[:16]), ct.Fragment4(ct.ProtoSCTP, 5, 16, true, p[16:40]),
		v6(0, 1, p[:32]), v6(32, 0, p[32:]),
		ct.Fragment4(ct.ProtoSCTP, 6, 0, true, p[:16]),
		ct.Fragment4(ct.ProtoUDP, 7, 0, true, ct.UDP(53, make([]byte, 8))),
	}, "4 s1ap a message in three parts", "6 s1ap a message in three parts", "7 truncated")
}

func TestIData(t *testing.T) {
	chunk := func(flags byte, tsn uint32, stream int, word uint32, text string) []byte {
		return ct.IPv4(ct.ProtoSCTP, ct.SCTPTo(7, 0x12345678, ct.IData(flags, tsn, stream, 5, word, []byte(text))))
	}
	gives(t, [][]byte{ // two streams take turns, and one's last fragment overtakes its first
		chunk(ct.End, 4, 2, 1, "y"), chunk(ct.Begin, 1, 1, 60, "a"), chunk(ct.Begin, 2, 2, 18, "x"),
		chunk(ct.Middle, 3, 1, 1, "b"), chunk(ct.Middle, 3, 1, 1, "b"), chunk(ct.End, 5, 1, 2, "c"),
		chunk(ct.Begin, 6, 3, 46, "Dia"), chunk(ct.End, 7, 3, 1, "meter"), chunk(ct.Begin, 8, 4, 62, "never finished"),
	}, "3 s1ap xy", "6 ngap abc", "9 truncated")
}

func TestPayloadProtocolOrPort(t *testing.T) {
	for _, c := range []struct {
		ppid          uint32
		port          int
		message, want string
	}{
		{60, 36412, "01", "ngap"}, {60 << 24, 7, "01", "ngap"}, {0, 38412, "01", "ngap"}, {0xdeadbeef, 38472, "01", "f1ap"},
		{70, 36422, "01", "e2ap"}, {0, 36421, "01", "e2ap"}, {0, 3452, "01", "sabp"},
		{0, 29169, "00024008 000001 0007000100", "rua"},         // a direct transfer
		{0, 29169, "0004400c 000001 0004000504aabbccdd", "rua"}, // a connectionless transfer
		{0, 29169, "0004400a 000001 00040003000001", "hnbap"},   // a deregistration
	} {
		got, _ := messages(t, ct.Pcap(ct.LinkRaw, ct.IPv4(ct.ProtoSCTP, ct.SCTPTo(c.port, 1, ct.DataOf(c.ppid, ct.Whole, 1, unhex(c.message))))), capture.Options{})
		require.Len(t, got, 1, c)
		assert.Equal(t, c.want, got[0].Type, c)
	}
}

func TestTunnelsAreBounded(t *testing.T) {
	p := ct.S1AP(data(ct.Whole, 1, "a"))
	for range 40 {
		p = ct.IPv4(4, p)
	}
	gives(t, [][]byte{p}, "1 limit exceeded")
}

func BenchmarkS1AP(b *testing.B) {
	file := ct.Pcap(ct.LinkEthernet)
	for i := range uint32(100_000) {
		file = append(file, ct.Record(i, ct.Ethernet(0x0800, ct.S1AP(ct.Data(ct.Whole, i, make([]byte, 100)))))...)
	}
	for b.Loop() {
		count := 0
		for _, err := range capture.Messages(bytes.NewReader(file)) {
			if err == nil {
				count++
			}
		}
		require.Equal(b, 100_000, count)
	}
}
