package command

import (
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/sib/umts"
)

func TestCapture(t *testing.T) {
	indication := ct.S1AP(ct.Data(ct.Whole, 1, octets(t, errorHex)))
	file := string(ct.Pcap(ct.LinkRaw,
		indication, indication, ct.IPv4(ct.ProtoUDP, ct.UDP(53, []byte("DNS"))),
		ct.GSMTAP(2, 0, 871, octets(t, rejectHex)), ct.GSMTAP(2, 0, 871, []byte{5, 4}), indication))
	file = file[:len(file)-1]

	got := call("check", file)
	assert.Equal(t, result{"2 ok, 2 failed\n", got.errs, 1}, got)
	assert.Regexp(t, "^stdin: frame 5: gsm: .*\nstdin: frame 6: the file is cut off\nstdin: 5 frames, 2 skipped: 1 other UDP datagram, 1 retransmission\n$", got.errs)

	text := call("decode", file).out
	assert.Contains(t, text, "stdin: frame 1: s1ap ErrorIndication (initiatingMessage, procedure 15), 7 octets, 192.0.2.1:50000 > 192.0.2.2:36412, 1970-01-01 00:00:00.000000Z\n")
	assert.Contains(t, text, "stdin: frame 4: nas-gsm LocationUpdatingReject, 3 octets, ARFCN 871, 1970-01-01 00:00:03.000000Z\n")

	assert.Equal(t, errorJSON+"\n", call("decode -format json -type s1ap", file).out)
	assert.Contains(t, call("decode -type a1", file).errs, "no message is of type a1; the packets hold 2 nas-gsm, 1 s1ap")
	assert.Equal(t, result{"", "stdin: no message of a supported protocol in 1 frame, 1 skipped: 1 frame of other protocols\n", 1}, call("decode", string(ct.Pcap(105, []byte("wireless")))))
	assert.Equal(t, result{errorJSON + "\n", "", 0}, call("decode -format json -type s1ap", string(ct.Pcap(150, octets(t, errorHex)))))
}

func TestNASOfCaptures(t *testing.T) {
	file := string(ct.Pcap(ct.LinkRaw, ct.GSMTAP(2, 0, 871, octets(t, rejectHex))))
	released := call("decode -format json -type nas", rejectHex)
	assert.Equal(t, released, call("decode -format json", file))
	assert.Equal(t, released, call("decode -format json -type nas", file))
	assert.Equal(t, call("decode -format json -type nas-gsm", rejectHex), call("decode -format json -type nas-gsm", file))
	assert.Contains(t, call("decode -format record", file).out, `"type":"nas-gsm","name":"LocationUpdatingReject"`)
}

func TestOddFiles(t *testing.T) {
	const release = "s1ap UEContextReleaseRequest"
	for name, want := range map[string][]string{
		"sctp-i-data.pcap":           {release},
		"exported-ip.pcap":           {release},
		"version-1.2.pcapng":         {release, release},
		"caplen-over-length.pcap":    {release, release, release},
		"exported-lte-rrc.pcap":      {"lte-bcch-dl-sch SystemInformationBlockType1", "lte-bcch-dl-sch SystemInformationBlockType1"},
		"exported-gtp.pcap":          {"gtp RelocationCancelRequest"},
		"gsmtap-skip-indicator.pcap": {"nas-gsm LocationUpdatingRequest"},
		"gsmtap-pacch.pcap":          {"rlcmac-dl UnknownMessage"}, // a dummy control block
		"trace.xml":                  {"lte-ul-dcch RRCConnectionReconfigurationComplete", release, "x2ap UEContextRelease"},
	} {
		file := readFile(t, filepath.Join("..", "..", "capture", "testdata", name))
		var got []string
		for _, line := range regexp.MustCompile(`frame \d+: (\S+ \w+)`).FindAllStringSubmatch(call("decode -format summary", file).out, -1) {
			got = append(got, line[1])
		}
		assert.Equal(t, want, got, name)
		assert.Equal(t, result{fmt.Sprintf("%d ok, 0 failed\n", len(want)), "", 0}, call("check", file), name)
	}
}

func TestTypeOnFramedCapture(t *testing.T) {
	file := readFile(t, corpus.Path(t, "captures/mac-lte-broadcast.pcap"))
	assert.Equal(t, result{"79 ok, 0 failed\n", "", 0}, call("check", file))
	assert.Equal(t, call("decode -format json", file), call("decode -format json -type lte-bcch-dl-sch", file))
}

func TestNSPort(t *testing.T) {
	pdu := octets(t, strings.Fields(call("sample -type bssgp", "").out)[0])
	file := string(ct.Pcap(ct.LinkRaw, ct.IPv4(ct.ProtoUDP, ct.UDP(7000, append([]byte{0, 0, 0, 2}, pdu...)))))
	assert.Equal(t, 1, call("check", file).status)
	assert.Equal(t, result{"1 ok, 0 failed\n", "", 0}, call("check -ns-port 1,7000", file))
}

func TestPastedPackets(t *testing.T) {
	data := octets(t, setupHex)
	text := "Frame (80 bytes):\n" + hex.Dump(ct.Ethernet(0x0800, ct.S1AP(ct.Data(ct.Begin, 1, data[:20])))) +
		"\nFrame (80 bytes):\n" + hex.Dump(ct.Ethernet(0x0800, ct.S1AP(ct.Data(ct.End, 2, data[20:])))) +
		"Reassembled SCTP (44 bytes):\n" + hex.Dump(data)
	for _, line := range []string{"decode -format json", "decode -format json -type s1ap"} {
		assert.Equal(t, result{setupJSON + "\n", "", 0}, call(line, text))
	}
}

func TestUMTSBlocks(t *testing.T) {
	var sib umts.SysInfoType11
	var frames []umts.BCCHBCHMessage
	for seed := uint64(0); len(frames) < 3 || len(frames) > 8; seed++ {
		_, err := cellcodec.Samples(&sib, 1, seed)
		require.NoError(t, err)
		block, err := umts.NewBlock(&sib)
		require.NoError(t, err)
		frames, _ = umts.SegmentBCH(0, block) // none if it is too long
	}
	var packets [][]byte
	lines := ""
	for _, frame := range frames {
		data, err := frame.MarshalBinary()
		require.NoError(t, err)
		packets = append(packets, ct.GSMTAP(12, 8, 10700, data), ct.GSMTAP(12, 8, 10725, data)) // two cells
		lines += hex.EncodeToString(data) + "\n"
	}
	file := string(ct.Pcap(ct.LinkRaw, packets...))
	want, err := sib.MarshalJSON()
	require.NoError(t, err)

	assert.Equal(t, result{strings.Repeat(string(want)+"\n", 2), "", 0}, call("decode -format json -type umts-sib11", file))
	assert.Equal(t, len(packets)+2, strings.Count(call("decode -format json", file).out, "\n"))
	assert.Equal(t, result{fmt.Sprintf("also checked: 2 blocks reassembled from UMTS segments\n%d ok, 0 failed\n", len(packets)), "", 0}, call("check", file))

	assert.Contains(t, call("decode -type umts-bcch-bch", lines).out, fmt.Sprintf("stdin:%d: umts-sib11 ", len(frames)))
	assert.Equal(t, len(frames), strings.Count(call("decode -type umts-bcch-bch -format json", lines).out, "\n"))
}

func TestMemoryIsConstant(t *testing.T) {
	const frames = 40000
	data, sent, heaps := octets(t, errorHex), uint32(0), []uint64{}
	stdin := io.MultiReader(strings.NewReader(string(ct.Pcap(ct.LinkRaw))), reads(func(p []byte) (int, error) {
		if sent++; sent%(frames/4) == 0 {
			var m runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&m)
			heaps = append(heaps, m.HeapAlloc)
		}
		if sent > frames {
			return 0, io.EOF
		}
		return copy(p, ct.Record(sent, ct.S1AP(ct.Data(ct.Whole, sent, data)))), nil
	}))
	assert.Zero(t, Run([]string{"decode", "-format", "json"}, stdin, io.Discard, io.Discard))
	// Only the record of recent chunks grows, until it is full. The JSON alone is 2.8 MB.
	assert.Less(t, heaps[3], heaps[0]+1500<<10)
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

func TestRealCaptures(t *testing.T) {
	file := readFile(t, corpus.Path(t, "captures/s1ap-attach.pcapng"))
	assert.Equal(t, result{"209 ok, 0 failed\n", "stdin: 565 frames, 356 skipped: 243 other UDP datagrams, 98 SCTP packets of other protocols, 12 GTP-U packets, 3 frames of other protocols\n", 0}, call("check", file))
	lines := strings.Split(call("decode -format json", file).out, "\n")
	for i, v := range corpus.Vectors(t, "real/s1ap-attach.jsonl") {
		assert.JSONEq(t, string(v.JSON), lines[i], v.Name)
	}

	got := call("check", readFile(t, corpus.Path(t, "captures/gsmtap-broadcast.pcap")))
	assert.Equal(t, result{got.out, "", 0}, got)
	assert.Regexp(t, `^also checked: \d+ blocks .*\n339 ok, 0 failed\n$`, got.out)
}

func TestPastes(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(corpus.Path(t, "pastes"), "*.txt"))
	require.NoError(t, err)
	require.Len(t, names, 12)
	want := call("decode -type s1ap -format json", readFile(t, names[0])).out
	assert.Contains(t, want, `{"id":134,"criticality":"ignore","value":"mo-Signalling"}]}}}`)
	for _, name := range names {
		assert.Equal(t, result{want, "", 0}, call("decode -type s1ap -format json", readFile(t, name)), name)
	}
}
