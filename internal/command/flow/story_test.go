package flow

import (
	"encoding/binary"
	"flag"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

var update = flag.Bool("update", false, "write testdata/attach.pcap")

// story is the manual's capture: the attach of examples/enb, a second mobile that is
// turned away, and the first one's return when it is paged.
func story() []step {
	const (
		contextSetup = "00090080970000060000000200640008000200010042000a1805f5e1006002faf080001800490000340044450009200f80c0000201000010013527" +
			"000000000107420149060000f110000700155201c101090908696e7465726e657405010a2d0002500bf600f110000201c0000001006b000518000c0000" +
			"004900200000000000000000000000000000000000000000000000000000000000000000"
		zeros = "00000000000000000000000000000000"
	)
	return []step{
		{enb1, mme, s1Setup(411, "north"), ""},
		{mme, enb1, s1(successful, 17, ie(105, "000000f110000000020001"), ie(87, "ff")), ""},
		{enb1, mme, s1Initial(1, attach(imsi(9))), "UE1"},
		{mme, enb1, s1Down(100, 1, "0752000102030405060708000000000000000010"+zeros), "UE1"},
		{enb1, mme, s1Up(100, 1, "0753080102030405060708"), "UE1"},
		{mme, enb1, s1Down(100, 1, "370000000000075d000002e0e0"), "UE1"},
		{enb1, mme, s1Up(100, 1, "470000000000075e"), "UE1"},
		{mme, enb1, wire{"s1ap", contextSetup}, "UE1"},
		{enb1, mme, s1(successful, 9, id(0, 100), id(8, 1), ie(51, "00"+ie(50, "0a1fc000020b00002001"))), "UE1"},
		{enb1, mme, s1Up(100, 1, "270000000001074300035200c2"), "UE1"},
		{mme, enb1, s1Release(100, 1), "UE1"},
		{enb1, mme, s1Released(100, 1), "UE1"},
		{enb1, mme, s1Initial(1, attach(imsi(2))), "UE2"},
		{mme, enb1, s1Down(101, 1, attachReject), "UE2"},
		{mme, enb1, s1Paging("c0000001"), "UE1"},
		{enb1, mme, s1Initial(2, "c7020000", s1STMSI("c0000001")), "UE1"},
	}
}

func pcapOf(t testing.TB, steps []step) []byte {
	file := capturetest.Pcap(capturetest.LinkRaw)
	for i, s := range steps {
		src, dst := netip.MustParseAddrPort(s.from), netip.MustParseAddrPort(s.to)
		packet := capturetest.S1AP(capturetest.Data(capturetest.Whole, uint32(i+1), mustHex(t, s.hex)))
		copy(packet[12:], slices.Concat(src.Addr().AsSlice(), dst.Addr().AsSlice(), capturetest.U16(int(src.Port())), capturetest.U16(int(dst.Port()))))
		record := capturetest.Record(uint32(epoch.Unix()), packet)
		binary.LittleEndian.PutUint32(record[4:], uint32(i*20_000)) // microseconds
		file = append(file, record...)
	}
	return file
}

func TestManualsCapture(t *testing.T) {
	steps, path := story(), filepath.Join(corpus.ModuleRoot(), "testdata", "attach.pcap")
	if *update {
		require.NoError(t, os.WriteFile(path, pcapOf(t, steps), 0o600))
	}
	file, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, pcapOf(t, steps), file)
	var messages [][]byte
	for i, m := range drawFile(t, file).messages {
		assert.Equal(t, steps[i].want, m.who(), "frame %d", m.Frame)
		messages = append(messages, m.Data)
	}

	want := map[int]map[string]string{
		1: {"s1ap.ENBname": "north"}, 3: {"e212.imsi": "001010123456789"}, 8: {"nas_eps.emm.m_tmsi": "3221225473"},
		13: {"e212.imsi": "001010123456782"}, 14: {"nas_eps.emm.cause": "11"},
		15: {"s1ap.m_TMSI": "3221225473"}, 16: {"s1ap.m_TMSI": "3221225473"},
	}
	fields := tshark.Names(want[1], want[3], want[8], want[14], want[15])
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: "s1ap", Fields: fields}, messages...) {
		frame.Check(t, want[i+1])
	}
}
