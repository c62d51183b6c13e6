package capture_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/capture"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
)

func TestCutOffFiles(t *testing.T) {
	frames := [][]byte{ct.S1AP(data(ct.Whole, 1, "a")), ct.S1AP(data(ct.Whole, 2, "b"))}
	for _, build := range []func(n int) []byte{
		func(n int) []byte { return ct.Pcap(ct.LinkRaw, frames[:n]...) },
		func(n int) []byte { return ct.Pcapng(le, ct.LinkRaw, frames[:n]...) },
	} {
		file := build(2)
		for size := len(build(0)) + 1; size < len(file); size++ {
			want := []string{"1 truncated"}
			if size == len(build(1)) {
				want = []string{"1 s1ap a"}
			} else if size > len(build(1)) {
				want = []string{"1 s1ap a", "2 truncated"}
			}
			got, _ := read(file[:size], capture.Options{})
			assert.Equal(t, want, got, "%d of %d octets", size, len(file))
		}
		got, _ := read(file[:10], capture.Options{})
		assert.Equal(t, []string{"0 truncated"}, got)
		zipped := gzipped(t, file)
		got, _ = read(zipped[:len(zipped)-4], capture.Options{})
		assert.Equal(t, []string{"1 s1ap a", "2 s1ap b", "3 truncated"}, got)
	}
}

func TestOtherBlocksAndSections(t *testing.T) {
	got, _ := read(slices.Concat(
		ct.Pcapng(le, ct.LinkRaw, ct.S1AP(data(ct.Whole, 1, "a"))), ct.Block(le, 4, make([]byte, 4)), ct.Block(le, 0xbad, []byte("custom")),
		ct.Pcapng(be, ct.LinkEthernet, ct.Ethernet(0x0800, ct.S1AP(data(ct.Whole, 2, "b")))),
		ct.Pcapng(le, 105, []byte("wireless")),
	), capture.Options{})
	assert.Equal(t, []string{"1 s1ap a", "2 s1ap b"}, got)
}

func TestLimits(t *testing.T) {
	huge := ct.Pcap(ct.LinkRaw, []byte("x"))
	le.PutUint32(huge[32:], 1<<31)
	got, _ := read(huge, capture.Options{})
	assert.Equal(t, []string{"1 limit exceeded"}, got)

	got, _ = read(ct.Pcap(ct.LinkRaw, ct.S1AP(data(ct.Begin, 1, "abc"), data(ct.End, 2, "def"))), capture.Options{MaxSize: 5})
	assert.Equal(t, []string{"1 limit exceeded"}, got)
}

// The files are model-built, and Wireshark reads them as stated.
func TestOddFiles(t *testing.T) {
	const (
		release = "s1ap 00124015000003000000020001000800020002000240020280"
		sib1    = "lte-bcch-dl-sch 40c00403800808000e0033603030c0210500"
	)
	for name, want := range map[string][]string{
		"sctp-i-data.pcap":           {release},
		"exported-ip.pcap":           {release},
		"version-1.2.pcapng":         {release, release},
		"caplen-over-length.pcap":    {release, release, release},
		"exported-lte-rrc.pcap":      {sib1, sib1},
		"exported-gtp.pcap":          {"gtp 3238000d00000000000100000262421132547698f0"},
		"gsmtap-skip-indicator.pcap": {"nas-gsm 15087000f11000013305f401020304"},
		"gsmtap-pacch.pcap":          {"rlcmac-dl 479400" + strings.Repeat("2b", 20)},
		"trace.xml":                  {"lte-ul-dcch 1200", release, "x2ap 0005400f000002000a00020001000900020002"},
	} {
		all, stats := messages(t, testdata(t, name), capture.Options{})
		var got []string
		for _, m := range all {
			got = append(got, fmt.Sprintf("%s %x", m.Type, m.Data))
		}
		assert.Equal(t, want, got, name)
		assert.Equal(t, capture.Stats{Frames: len(want)}, stats, name)
	}
}

func testdata(tb testing.TB, name string) []byte {
	tb.Helper()
	file, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(tb, err)
	return file
}

func TestTimes(t *testing.T) {
	frame := ct.S1AP(data(ct.Whole, 1, "a"))
	size := ct.U32(uint32(len(frame)))
	section := ct.Pcapng(be, ct.LinkRaw) // its interface 0 counts microseconds
	second := func(options string) []byte { return ct.Block(be, 1, unhex("0065 0000 00000000"+options)) }
	enhanced := func(ticks string) []byte { return ct.Block(be, 6, ct.U32(1), unhex(ticks), size, size, frame) }
	for want, file := range map[time.Time][]byte{
		time.Unix(7, 9):         slices.Concat(unhex("a1b23c4d 00020004 00000000 00000000 0000ffff 00000065 00000007 00000009"), size, size, frame),
		time.Unix(7, 9000):      slices.Concat(unhex("a1b2c3d4 00020004 00000000 00000000 0000ffff 44000065 00000007 00000009"), size, size, frame),
		time.Unix(4, 294967297): slices.Concat(section, second("0009 0001 09000000"), enhanced("00000001 00000001")),
		time.Unix(101, 5e8):     slices.Concat(section, second("0009 0001 84000000 000e 0008 00000000 00000064"), enhanced("00000000 00000018")),
		time.Unix(0, 3000):      slices.Concat(section, ct.Block(be, 2, unhex("0000 0007 00000000 00000003"), size, size, frame)),
		{}:                      slices.Concat(section, ct.Block(be, 3, size, frame)),
	} {
		got, _ := messages(t, file, capture.Options{})
		require.Len(t, got, 1)
		assert.Equal(t, want.UTC(), got[0].Time)
	}
}

func TestDamagedBlockSpoilsNoOther(t *testing.T) {
	frame := ct.S1AP(data(ct.Whole, 1, "a"))
	size := ct.U32(uint32(len(frame)))
	got, _ := read(slices.Concat(ct.Pcapng(be, ct.LinkRaw),
		ct.Block(be, 6, ct.U32(1<<31), make([]byte, 8), size, size, frame), ct.Block(be, 6, make([]byte, 12), ct.U32(1<<31), size, frame),
		ct.Block(be, 6, make([]byte, 8)), ct.Block(be, 6, make([]byte, 12), size, size, frame)), capture.Options{})
	assert.Equal(t, []string{"1 invalid", "2 invalid", "3 invalid", "4 s1ap a"}, got)
}

func TestReaderGoesOnAfterBreakAndKeepsItsData(t *testing.T) {
	long := strings.Repeat("c", 100_000) // more than the reader buffers
	file := ct.Pcap(150, []byte("a"), []byte("b"), []byte(long), []byte("d"))
	failure := errors.New("the disk is gone")
	r := capture.NewReader(io.MultiReader(iotest.OneByteReader(bytes.NewReader(file)), iotest.ErrReader(failure)), capture.Options{})
	var kept [][]byte
	var last error
	for range 6 {
		for m, err := range r.All() {
			kept, last = append(kept, m.Data), err
			break
		}
	}
	assert.Equal(t, [][]byte{[]byte("a"), []byte("b"), []byte(long), []byte("d"), nil}, kept)
	assert.Equal(t, failure, last)
}
