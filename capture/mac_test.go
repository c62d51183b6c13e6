package capture_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/cellcodec/cellcodec/capture"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
)

// Model-built RRC messages.
const (
	lteSIB1      = "40c00403800808000e0033603030c0210500"
	lteRequest   = "5123456789a6"
	lteRelease   = "2802"
	lteTransfer  = "0800 18 3aa808" // an identity request
	lteComplete  = "1200"
	nrRequest    = "1123456789a6"
	nrRelease    = "1000"
	nrComplete   = "0800"
	noMAC, anMAC = "00000000", "c0ffee01"
)

// mac returns a PDU in Wireshark's framing, for the RNTI 0x46 or that of its type.
func mac(direction capture.Direction, rntiType byte, tags, pdu string) []byte {
	rnti := [...]string{"0000", "fffe", "0001", "0046", "ffff"}[rntiType]
	return slices.Concat([]byte{1, byte(direction - capture.Uplink), rntiType}, unhex("02"+rnti+tags+"01"+pdu))
}

const up, down = capture.Uplink, capture.Downlink

// srb returns a PDU of LTE that has only an RLC PDU of the first signalling bearer.
func srb(direction capture.Direction, rlc string) []byte { return mac(direction, 3, "0701", "01"+rlc) }

func nrSRB(direction capture.Direction, rlc string) []byte {
	return mac(direction, 3, "0500", "01"+lv(rlc)+"3f00")
}

func lteFrames() [][]byte {
	return [][]byte{
		mac(down, 0, "0701", "a8fc00"), mac(down, 4, "0701", lteSIB1), mac(down, 1, "0701", "4000 0000000000"),
		mac(down, 4, "0700", lteSIB1), // its CRC failed
		mac(up, 3, "0701", "3d 00 00"+lteRequest),
		mac(up, 3, "0701", "3a 3e 21 8009 1f 00 000000 a000 00"+lteComplete+noMAC+"0000"),
		srb(down, "8c00 0070 00"+lteRelease+noMAC+"01 0800"), // one whole, and the start of the next
		srb(down, "0004"), // a status report
		srb(down, "9001 183aa808"+noMAC),
	}
}

func nrFrames() [][]byte {
	return [][]byte{
		mac(down, 0, "0500", "000004"), mac(up, 3, "0500", "34"+nrRequest+"3d00"), mac(up, 3, "0500", "00 0000000000000000"),
		mac(down, 3, "0500", "3e 010203040506 3d1f 41000a c000 0000"+nrRelease+noMAC+"3f"),
		nrSRB(up, "9000 0000 08"), nrSRB(up, "b000 0003 00"), nrSRB(up, "a000 0004"+noMAC),
	}
}

func radio(t *testing.T, link uint32, frames ...[]byte) (got []string, skipped map[string]int) {
	t.Helper()
	all, stats := messages(t, ct.Pcap(link, frames...), capture.Options{})
	for _, m := range all {
		got = append(got, fmt.Sprintf("%d %s %v %x %x", m.Frame, m.Type, m.Direction, m.RNTI, m.Data))
	}
	return got, stats.Skipped
}

func TestMAC(t *testing.T) {
	got, skipped := radio(t, 147, lteFrames()...)
	assert.Equal(t, []string{
		"1 lte-bcch-bch downlink 0 a8fc00", "2 lte-bcch-dl-sch downlink 0 " + lteSIB1, "3 lte-pcch downlink 0 40000000000000",
		"5 lte-ul-ccch uplink 46 " + lteRequest, "6 lte-ul-dcch uplink 46 1200", "7 lte-dl-dcch downlink 46 2802", "9 lte-dl-dcch downlink 46 0800183aa808",
	}, got)
	assert.Equal(t, map[string]int{"MAC PDUs with a failed CRC": 1, "MAC PDUs without signalling": 1}, skipped)

	for _, link := range []uint32{147, 149, 157} {
		got, _ = radio(t, link, nrFrames()...)
		assert.Equal(t, []string{
			"1 nr-bcch-bch downlink 0 000004", "2 nr-ul-ccch uplink 46 " + nrRequest, "3 nr-ul-ccch1 uplink 46 0000000000000000",
			"4 nr-dl-dcch downlink 46 1000", "7 nr-ul-dcch uplink 46 0800",
		}, got)
	}

	got, skipped = radio(t, 147,
		mac(down, 4, "0e01", "aa"), mac(down, 4, "0f01", "bb"), mac(up, 3, "0f01", "03 8000 cc"), // NB-IoT's SRB1bis
		mac(up, 3, "", "3b 01 0099 8000 00 dd"+noMAC), // the mobile names its own RNTI
		mac(up, 3, "", "21 7f 1f 8000 00 dd"+noMAC), []byte("no framing"))
	assert.Equal(t, []string{
		"1 lte-bcch-dl-sch-br downlink 0 aa", "2 nbiot-bcch-dl-sch downlink 0 bb", "3 nbiot-ul-dcch uplink 46 cc", "4 lte-ul-dcch uplink 99 dd",
	}, got)
	assert.Equal(t, map[string]int{"damaged MAC PDUs": 1, "frames with damaged headers": 1}, skipped)
}

func TestFramingIsNeverTheMessage(t *testing.T) {
	opts := capture.Options{BareType: "lte-bcch-dl-sch"}
	got, _ := read(ct.Pcap(147, mac(down, 4, "0701", "61")), opts)
	assert.Equal(t, []string{"1 lte-bcch-dl-sch a"}, got)
	got, _ = read(ct.Pcap(147, []byte("bare"), []byte("\x01\x01\x04\x01like framing")), opts)
	assert.Equal(t, []string{"1 lte-bcch-dl-sch bare", "2 lte-bcch-dl-sch \x01\x01\x04\x01like framing"}, got)
	got, _ = read(ct.Pcap(150, []byte("no S1AP")), capture.Options{})
	assert.Equal(t, []string{"1  no S1AP"}, got)
}

func TestCiphering(t *testing.T) {
	const noise = "9f3b62d1"
	for _, c := range []struct {
		name, command, complete string
		frame                   func(capture.Direction, string) []byte
		header                  string
		ciphered                int
	}{
		{"EEA2", "320220", "2a00", srb, "00", 2},
		{"EEA0", "320020", "2a00", srb, "00", 0},
		{"NEA1", "220890", "2a00", nrSRB, "0000", 2},
		{"NEA0", "220810", "2a00", nrSRB, "0000", 0},
		{"NB-IoT EEA1", "340240", "1a00", func(d capture.Direction, rlc string) []byte { return mac(d, 3, "0f01", "01"+rlc) }, "00", 2},
	} {
		got, skipped := radio(t, 147,
			c.frame(down, "8000"+c.header+c.command+anMAC), c.frame(up, "8000"+c.header+c.complete+anMAC),
			c.frame(down, "8001"+c.header+noise+anMAC), c.frame(up, "8001"+c.header+noise+anMAC))
		assert.Len(t, got, 4-c.ciphered, c.name)
		assert.Equal(t, c.ciphered, skipped["ciphered"], c.name)
	}

	// With no command in the capture, random octets never pass for a message, and regular ones do.
	rng, frames := rand.NewChaCha8([32]byte{}), [][]byte{}
	for sn := range 1000 {
		random := make([]byte, 4+sn/4)
		_, _ = rng.Read(random)
		frames = append(frames, srb(up, fmt.Sprintf("%04x 00 %x", 0x8000|sn, random)+anMAC))
	}
	got, skipped := radio(t, 147, append(frames, srb(up, "83e8 00 38"+strings.Repeat("01ff", 6)+anMAC), srb(up, "83e9 00 1200"+anMAC))...)
	assert.Len(t, got, 2)
	assert.Equal(t, map[string]int{"probably ciphered": 1000}, skipped)
}

func TestBearerStartsAfresh(t *testing.T) {
	first, other := srb(up, "8000 00 aa"+noMAC), srb(up, "8000 00 bb"+noMAC)
	got, skipped := radio(t, 147, first, first, mac(up, 3, "", "00 cc"), first, other, srb(up, "8801 00"))
	assert.Equal(t, []string{"1 lte-ul-dcch uplink 46 aa", "3 lte-ul-ccch uplink 46 cc", "4 lte-ul-dcch uplink 46 aa", "5 lte-ul-dcch uplink 46 bb"}, got)
	assert.Equal(t, map[string]int{"retransmissions": 1, "RLC segments of incomplete messages": 1}, skipped)

	all, _ := messages(t, slices.Concat(ct.Pcap(147), ct.Record(0, first), ct.Record(60, first)), capture.Options{})
	assert.Len(t, all, 2, "a minute later it is no retransmission")
}

// rlcSegment returns the octets of a stream from start to end as an AMD PDU segment
// of LTE. The PDU has those from base to limit, and a message begins at each bound.
func rlcSegment(stream []byte, bounds []int, sn, base, limit, start, end int) string {
	header, offset, bits := 0xc000|sn%1024, start-base, ""
	if !slices.Contains(bounds, start) {
		header |= 0x1000
	}
	if !slices.Contains(bounds, end) {
		header |= 0x0800
	}
	if end == limit {
		offset |= 0x8000
	}
	inner := slices.DeleteFunc(slices.Clone(bounds), func(b int) bool { return b <= start || b >= end })
	for i, at := range inner {
		header |= 0x0400
		length := at - append([]int{start}, inner...)[i]
		if i < len(inner)-1 {
			length |= 0x800
		}
		bits += fmt.Sprintf("%03x", length)
	}
	return fmt.Sprintf("%04x%04x%s%x", header, offset, bits+"0"[:len(bits)%2], stream[start:end])
}

// Each message comes once, however the PDUs are cut up, repeated and reordered,
// and across the wrap of the sequence number.
func TestRLCInAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var stream []byte
		var want []string
		bounds := []int{0}
		for i, size := range rapid.SliceOfN(rapid.IntRange(1, 9), 1, 5).Draw(t, "sizes") {
			want = append(want, "abcdefghijklmn"[i:i+size])
			stream = slices.Concat(stream, []byte{0}, []byte(want[i]), unhex(noMAC))
			bounds = append(bounds, len(stream))
		}
		var frames [][]byte
		for sn, base := 1022, 0; base < len(stream); sn++ {
			limit := min(base+rapid.IntRange(10, 40).Draw(t, "PDU"), len(stream))
			for range rapid.IntRange(1, 2).Draw(t, "transmissions") {
				for start := base; start < limit; {
					end := min(start+rapid.IntRange(4, 40).Draw(t, "segment"), limit)
					frames, start = append(frames, srb(down, rlcSegment(stream, bounds, sn, base, limit, start, end))), end
				}
			}
			base = limit
		}
		file := ct.Pcap(147)
		for _, frame := range rapid.Permutation(frames).Draw(t, "order") {
			file = append(file, ct.Record(0, frame)...)
		}
		got, stats := read(file, capture.Options{})
		for i := range got {
			_, got[i], _ = strings.Cut(got[i], " lte-dl-dcch ")
		}
		assert.ElementsMatch(t, want, got)
		assert.Zero(t, stats.Skipped["RLC segments of incomplete messages"])
	})
}

func TestGSMTAPCells(t *testing.T) {
	version3 := func(digits string) []byte { return ct.IPv4(ct.ProtoUDP, ct.UDP(4729, unhex(digits))) }
	got, stats := messages(t, ct.Pcap(ct.LinkRaw,
		ct.GSMTAP(13, 3, 1300, []byte{1}), ct.GSMTAP(18, 0, 0, []byte{2}), ct.GSMTAP(1, 11, 0x4000|871, unhex("400400")),
		version3("0300 0006 0503 0002 0002 0004 0009a734 0005 0002 01f4 fffe 04"),
		version3("0300 0005 0504 0000 0002 0004 00000000 fffe 05"), version3("0300 0002 0503 0201 06"),
		ct.GSMTAP(15, 0, 1300, mac(down, 4, "", "07")),
		ct.GSMTAP(1, 13, 1, make([]byte, 23)), ct.GSMTAP(1, 13, 1, bytes.Repeat([]byte{0x40}, 34)),
	), capture.Options{})
	var lines []string
	for _, m := range got {
		assert.Equal(t, netip.MustParseAddr("192.0.2.1"), m.Cell.Probe)
		lines = append(lines, fmt.Sprintf("%s %v %d/%d %x", m.Type, m.Direction, m.Cell.ARFCN, m.Cell.ID, m.Data))
	}
	assert.Equal(t, []string{
		"lte-ul-dcch uplink 1300/0 01", "nas-eps  0/0 02", "rlcmac-ul uplink 871/0 400400" + strings.Repeat("2b", 20),
		"nr-bcch-dl-sch downlink 632628/500 04", "nas-5gs  0/0 05", "nr-rrc:RRCReconfiguration  0/0 06", "lte-bcch-dl-sch downlink 1300/0 07",
	}, lines)
	assert.Equal(t, "9 frames, 2 skipped: 2 RLC/MAC data blocks", stats.String())
}
