package capture_test

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"iter"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/capture"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

var (
	le = binary.LittleEndian
	be = binary.BigEndian
)

// read returns "frame type data" for each message and "frame kind" for each error.
func read(file []byte, opts capture.Options) ([]string, capture.Stats) {
	r := capture.NewReader(bytes.NewReader(file), opts)
	return drain(r.All()), r.Stats()
}

func drain(messages iter.Seq2[capture.Message, error]) (got []string) {
	for m, err := range messages {
		if e, ok := errors.AsType[*cellcodec.Error](err); ok {
			got = append(got, fmt.Sprintf("%d %v", m.Frame, e.Kind))
		} else {
			got = append(got, fmt.Sprintf("%d %s %s", m.Frame, m.Type, m.Data))
		}
	}
	return got
}

func isPacket(frame []byte) bool {
	_, ok := capture.NewDissector(capture.Options{}).Packet(1, frame)
	return ok
}

func gives(t *testing.T, frames [][]byte, want ...string) capture.Stats {
	t.Helper()
	got, stats := read(ct.Pcap(ct.LinkRaw, frames...), capture.Options{})
	assert.Equal(t, want, got)
	return stats
}

func unhex(digits string) []byte {
	octets, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	if err != nil {
		panic(err)
	}
	return octets
}

// messages returns those of a file that has no fault.
func messages(t *testing.T, file []byte, opts capture.Options) ([]capture.Message, capture.Stats) {
	t.Helper()
	var all []capture.Message
	r := capture.NewReader(bytes.NewReader(file), opts)
	for m, err := range r.All() {
		require.NoError(t, err)
		all = append(all, m)
	}
	return all, r.Stats()
}

func data(flags byte, tsn uint32, text string) []byte { return ct.Data(flags, tsn, []byte(text)) }

type framing struct {
	name  string
	link  uint16
	frame []byte
}

func framings(message []byte) []framing {
	sctp := ct.SCTP(7, ct.Data(ct.Whole, 1, message))
	v4, v6 := ct.IPv4(ct.ProtoSCTP, sctp), ct.IPv6(ct.ProtoSCTP, sctp)
	options := slices.Concat(v4[:20], []byte{1, 1, 1, 1}, sctp)
	options[0], options[3] = 0x46, options[3]+4
	return []framing{
		{"Ethernet", 1, ct.Ethernet(0x0800, v4)},
		{"Ethernet with a trailer", 1, append(ct.Ethernet(0x0800, v4), 0, 3, 0, 99)},
		{"Ethernet, IPv6", 1, ct.Ethernet(0x86dd, v6)},
		{"VLAN", 1, ct.Ethernet(0x8100, slices.Concat([]byte{0, 5, 8, 0}, v4))},
		{"two VLANs", 1, ct.Ethernet(0x88a8, slices.Concat([]byte{0, 5, 0x81, 0, 0, 6, 0x86, 0xdd}, v6))},
		{"cooked", 113, slices.Concat([]byte{0, 0, 0, 1, 0, 6}, make([]byte, 8), ct.U16(0x0800), v4)},
		{"cooked, VLAN", 113, slices.Concat([]byte{0, 0, 0, 1, 0, 6}, make([]byte, 8), []byte{0x81, 0, 0, 5, 8, 0}, v4)},
		{"cooked v2", 276, slices.Concat(ct.U16(0x86dd), make([]byte, 6), []byte{0, 1, 0, 6}, make([]byte, 8), v6)},
		{"raw", 101, v4},
		{"raw, IPv6", 101, v6},
		{"IPv4 with options", 228, options},
		{"IPv6 with an extension", 229, ct.IPv6(0, slices.Concat([]byte{ct.ProtoSCTP, 0, 1, 4, 0, 0, 0, 0}, sctp))},
		{"loopback", 0, slices.Concat([]byte{2, 0, 0, 0}, v4)},
		{"SCTP in UDP", 101, ct.IPv4(ct.ProtoUDP, ct.UDP(9899, sctp))},
		{"IP in IP", 101, ct.IPv6(4, v4)},
		{"GRE", 101, ct.IPv4(47, slices.Concat(unhex("0000 0800"), v4))},
		{"GRE with all fields, bridging", 101, ct.IPv4(47, slices.Concat(unhex("b000 6558 00000000 00000001 00000002"), ct.Ethernet(0x86dd, v6)))},
		{"ERSPAN I", 101, ct.IPv4(47, slices.Concat(unhex("0000 88be"), ct.Ethernet(0x0800, v4)))},
		{"ERSPAN II", 101, ct.IPv4(47, slices.Concat(unhex("1000 88be 00000001 10000001 00000000"), ct.Ethernet(0x0800, v4)))},
		{"ERSPAN III", 101, ct.IPv4(47, slices.Concat(unhex("1000 22eb 00000001 20000001 00000000 00000001 0c000000 00000000"), ct.Ethernet(0x0800, v4)))},
		{"VXLAN", 101, ct.IPv4(ct.ProtoUDP, ct.UDP(4789, slices.Concat(unhex("08000000 00000100"), ct.Ethernet(0x0800, v4))))},
		{"GTP-U", 101, ct.IPv4(ct.ProtoUDP, ct.UDP(2152, slices.Concat(unhex("30ff"), ct.U16(len(v4)), ct.U32(1), v4)))},
		{"GTP-U with an extension", 101, ct.IPv4(ct.ProtoUDP, ct.UDP(2152, slices.Concat(unhex("34ff"), ct.U16(8+len(v6)), unhex("00000001 00000085 01100100"), v6)))},
	}
}

func gzipped(t testing.TB, file []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(file)
	require.NoError(t, errors.Join(err, w.Close()))
	return out.Bytes()
}

func TestLinkTypes(t *testing.T) {
	for _, f := range framings([]byte("hello")) {
		pcap := ct.Pcap(uint32(f.link), f.frame)
		for _, file := range [][]byte{pcap, gzipped(t, pcap), ct.Pcapng(le, f.link, f.frame), ct.Pcapng(be, f.link, f.frame)} {
			assert.True(t, capture.Sniff(bufio.NewReader(bytes.NewReader(file))))
			got, _ := read(file, capture.Options{})
			assert.Equal(t, []string{"1 s1ap hello"}, got, f.name)
		}
		if f.link == ct.LinkRaw && f.frame[9] != ct.ProtoUDP && f.frame[9] != ct.ProtoSCTP {
			continue // with no checksum, a tunnel's header does not show that it is IP
		}
		found, ok := capture.NewDissector(capture.Options{}).Packet(9, f.frame)
		assert.True(t, ok, f.name)
		assert.Equal(t, []string{"9 s1ap hello"}, drain(found), f.name)
	}
	assert.False(t, capture.Sniff(bufio.NewReader(strings.NewReader("\n\r\n0011"))))
}

func TestMessagesAreNotPackets(t *testing.T) {
	for _, digits := range []string{ // random UMTS messages: one with 0800 in Ethernet's place, one with IPv6's length
		"6f16d2fdbde5f3fffff82288080048001c64c80c88a84c8484cc85e218c52e71a2c0c202092104c12320e06a2f32133260",
		"6f9ffd400001001fffc54033296a1fabfffcbc3fd0000030ffc00007b89fffe307ec00408087965200",
	} {
		message, err := hex.DecodeString(digits)
		require.NoError(t, err)
		assert.False(t, isPacket(message), digits)
	}
	for _, name := range []string{"generated/s1ap.jsonl", "real/lte.jsonl", "real/umts.jsonl", "bssgp.jsonl", "a1.jsonl"} {
		for _, v := range corpus.Vectors(t, name) {
			assert.False(t, isPacket(v.Hex), v.Name)
		}
	}
}

func udp(port int, text string) []byte { return ct.IPv4(ct.ProtoUDP, ct.UDP(port, []byte(text))) }

func TestUDP(t *testing.T) {
	tap := func(typ, subtype byte, text string) []byte { return ct.GSMTAP(typ, subtype, 1, []byte(text)) }
	stats := gives(t, [][]byte{
		tap(13, 4, "a"), tap(13, 5, "b"), tap(13, 6, "c"), tap(13, 9, "d"), tap(12, 4, "e"), tap(12, 7, "f"), tap(12, 8, "g"),
		tap(12, 16, "h"), tap(12, 19, "i"), tap(12, 54, "j"), tap(12, 59, "k"), tap(2, 0, "\x05l"), tap(2, 0, "\x08m"),
		udp(23000, "\x00n"), udp(2157, "\x00o"), udp(2123, "\x32\x38p"), udp(5603, "q"),
		tap(13, 12, "sidelink"), tap(12, 200, "unknown"), tap(2, 0, "\x06radio resource"), udp(23000, "\x0aalive"), udp(53, "DNS"), udp(2123, "\x32\x01"),
		udp(4729, "\x02\x09short"), tap(13, 5, "snapped off")[:50], tap(2, 0, "\x06\x27paged"),
	}, "1 lte-bcch-bch a", "2 lte-bcch-dl-sch b", "3 lte-pcch c", "4 lte-bcch-dl-sch-br d", "5 umts-pcch e", "6 umts-bcch-fach f", "7 umts-bcch-bch g",
		"8 umts-mib h", "9 umts-sib3 i", "10 umts-sib19 j", "11 umts-sb2 k", "12 nas-gsm \x05l", "13 nas-gsm \x08m",
		"14 ns \x00n", "15 ns \x00o", "16 gtp \x32\x38p", "17 a9 q", "24 invalid", "25 truncated", "26 nas-gsm \x06\x27paged")
	assert.Equal(t, "26 frames, 6 skipped: 3 other UDP datagrams, 2 other GSMTAP frames, 1 other GSM layer 3 message", stats.String())

	got, _ := read(ct.Pcap(ct.LinkRaw, udp(23000, "\x00a"), udp(7000, "\x00b")), capture.Options{NSPorts: []uint16{7000}})
	assert.Equal(t, []string{"2 ns \x00b"}, got)
}

func lapdm(control, more byte, info string) []byte {
	return ct.GSMTAP(1, 8, 1, append([]byte{1, control, byte(len(info))<<2 | more<<1 | 1}, info+"+++"...))
}

func TestLAPDm(t *testing.T) {
	gives(t, [][]byte{
		lapdm(0x3f, 0, "\x05a"), lapdm(0x73, 0, "\x05a"), // SABM and its echo
		lapdm(0, 1, "\x05b"), lapdm(0, 1, "\x05b"), lapdm(2, 0, "c"),
		lapdm(4, 1, "\x05d"), lapdm(8, 0, "\x05after a gap"), lapdm(10, 0, "\x05e"), lapdm(12, 1, "\x05f"),
	}, "1 nas-gsm \x05a", "5 nas-gsm \x05bc", "6 truncated", "8 nas-gsm \x05e", "9 truncated")
}

func heap() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

// Each packet brings a new mobile or connection, with a segment that stays alone.
func TestMobilesAndConnectionsAreForgotten(t *testing.T) {
	for count, packet := range map[int]func(i int) []byte{
		4096: func(i int) []byte {
			return udp(9999, string(slices.Concat([]byte("mac-lte\x01\x00\x03\x02"), ct.U16(i), unhex("01 01 8800 00aa"))))
		},
		32768: func(i int) []byte {
			var s ss7
			s.sccp(uint32(i), 2, "06 000001 01 01 01 aa")
			return s.frames[0]
		},
	} {
		d := capture.NewDissector(capture.Options{MaxPending: 1 << 20})
		sizes := []int64{heap()}
		for i := range 4 * count {
			_, ok := d.Packet(1, packet(i))
			require.True(t, ok)
			if (i+1)%(2*count) == 0 {
				sizes = append(sizes, heap())
			}
		}
		assert.Less(t, sizes[2]-sizes[1], (sizes[1]-sizes[0])/4, count)
		assert.NotEmpty(t, d.Stats().Skipped)
	}
}

func TestStateIsBounded(t *testing.T) {
	d, before, refused := capture.NewDissector(capture.Options{MaxPending: 1 << 20}), heap(), 0
	for i := range 30000 {
		found, _ := d.Packet(i+1, ct.S1AP(ct.Data(ct.Begin, uint32(2*i), make([]byte, 300))))
		for _, err := range found {
			require.ErrorIs(t, err, cellcodec.ErrLimit)
			refused++
		}
	}
	assert.Less(t, heap()-before, int64(3<<20))
	assert.Greater(t, refused, 28000)
	assert.Len(t, drain(d.Flush()), 30000-refused)
}

func TestRealCaptures(t *testing.T) {
	file, err := os.ReadFile(corpus.Path(t, "captures/s1ap-attach.pcapng"))
	require.NoError(t, err)
	got, _ := read(file, capture.Options{})
	vectors := corpus.Vectors(t, "real/s1ap-attach.jsonl")
	require.Len(t, got, len(vectors))
	for i, v := range vectors {
		_, message, _ := strings.Cut(got[i], " s1ap ")
		assert.Equal(t, string(v.Hex), message, v.Name)
	}

	file, err = os.ReadFile(corpus.Path(t, "captures/gsmtap-broadcast.pcap"))
	require.NoError(t, err)
	got, stats := read(file, capture.Options{})
	systems := map[string]int{}
	for _, line := range got {
		system, _, _ := strings.Cut(strings.Fields(line)[1], "-")
		systems[system]++
	}
	assert.Equal(t, map[string]int{"umts": 331, "lte": 8}, systems)
	assert.Equal(t, capture.Stats{Frames: 339}, stats)
}
