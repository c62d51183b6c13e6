package capture_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/capture"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
)

const (
	ranapRelease = "000b4009 000001 0004400203 c0" // an Iu Release Request
	a1Accept     = "010003 050002"                 // a Location Updating Accept
)

func lv(digits string) string { return fmt.Sprintf("%02x%s", len(unhex(digits)), digits) }

// ss7 builds the packets of one association. Each has a new TSN.
type ss7 struct{ frames [][]byte }

func (s *ss7) send(ppid uint32, message []byte) {
	s.frames = append(s.frames, ct.IPv4(ct.ProtoSCTP, ct.SCTPTo(7, 0x7654321, ct.DataOf(ppid, ct.Whole, uint32(len(s.frames)), message))))
}

func (s *ss7) sccp(from, to uint32, digits string) {
	s.send(3, ct.Sigtran(1, 1, ct.Parameter(6, ct.U32(1)), ct.Parameter(0x210, ct.U32(from), ct.U32(to), []byte{3, 0, 0, 0}, unhex(digits))))
}

func (s *ss7) sua(class, typ byte, parameters ...[]byte) {
	s.send(4, ct.Sigtran(class, typ, parameters...))
}

func suaAddress(tag int, subsystem uint32) []byte {
	return ct.Parameter(tag, unhex("0002 0001"), ct.Parameter(0x8003, ct.U32(subsystem)))
}

// sccpFrames has the messages of SCCP and SUA whose data Wireshark reads.
func sccpFrames() [][]byte {
	var s ss7
	head, tail := ranapRelease[:8], ranapRelease[8:]
	s.sccp(1, 2, "01 000001 02 02 06 044302008e 0f"+lv(ranapRelease)+"00") // request
	s.sccp(1, 2, "01 000002 02 02 04 0242fc 0f"+lv(a1Accept)+"00")         // another
	s.sccp(2, 1, "02 000001 000002 02 01 0f"+lv(ranapRelease)+"00")        // confirm, with the reference that the other node gave the second
	s.sccp(2, 1, "03 000002 00 01 0f"+lv(a1Accept)+"00")                   // refused
	s.sccp(1, 2, "06 000002 01 01"+lv(head))
	s.sccp(1, 2, "06 000002 00 01"+lv(tail))
	s.sccp(2, 1, "06 000001 00 01"+lv(ranapRelease))
	s.sccp(2, 1, "04 000001 000002 00 01 0f"+lv(ranapRelease)+"00")
	s.sccp(1, 2, "09 00 03 05 07 0242fc 0242fc"+lv(a1Accept))
	s.sccp(1, 2, "11 01 0f 04 06 08 0c 02428e 02428e"+lv(head)+"1004 c1000009 00")
	s.sccp(1, 2, "11 01 0f 04 06 08 11 02428e 02428e"+lv(tail)+"1004 40000009 00")
	s.sua(7, 1, suaAddress(0x102, 142), suaAddress(0x103, 142), ct.Parameter(0x10b, unhex(ranapRelease)))
	s.sua(8, 1, ct.Parameter(0x104, ct.U32(1)), suaAddress(0x103, 252), ct.Parameter(0x10b, unhex(a1Accept)))
	return s.frames
}

func connections(t *testing.T, frames [][]byte, opts capture.Options) (got []string) {
	t.Helper()
	all, _ := messages(t, ct.Pcap(ct.LinkRaw, frames...), opts)
	for _, m := range all {
		assert.Equal(t, unhex(map[string]string{"ranap": ranapRelease, "a1": a1Accept}[m.Type]), m.Data)
		got = append(got, fmt.Sprintf("%d %s %d", m.Frame, m.Type, m.Connection))
	}
	return got
}

func TestSCCPConnections(t *testing.T) {
	assert.Equal(t, []string{
		"1 ranap 1", "2 a1 2", "3 ranap 1", "4 a1 2", "6 ranap 1", "7 ranap 1", "8 ranap 1", "9 a1 0", "11 ranap 0", "12 ranap 0", "13 a1 3",
	}, connections(t, sccpFrames(), capture.Options{}))

	var s ss7
	request := "01 000001 02 02 04 02428e 0f" + lv(ranapRelease) + "00"
	s.sccp(1, 2, request)
	s.sccp(1, 2, request) // as a transfer point passes it on
	s.sccp(2, 1, "02 000001 000007 02 00")
	s.sccp(1, 2, request)                                           // the reference in use again
	s.sccp(1, 2, "09 00 03 08 0a 05c3fc010203 02c1fc"+lv(a1Accept)) // ANSI's addresses
	s.sua(8, 8, ct.Parameter(0x105, ct.U32(1)), ct.Parameter(0x107, ct.U32(0x100)), ct.Parameter(0x10b, unhex(ranapRelease[:8])))
	s.sua(8, 8, ct.Parameter(0x105, ct.U32(1)), ct.Parameter(0x107, ct.U32(0)), ct.Parameter(0x10b, unhex(ranapRelease[8:])))
	s.sua(7, 1, ct.Parameter(0x117, unhex("81000001")), ct.Parameter(0x10b, unhex(ranapRelease[:8])))
	s.sua(7, 1, ct.Parameter(0x117, unhex("00000001")), ct.Parameter(0x10b, unhex(ranapRelease[8:])))
	s.sccp(2, 1, "07 000001 0001 01"+lv(ranapRelease[:8])) // data form 2
	s.sccp(2, 1, "07 000001 0200 01"+lv(ranapRelease[8:]))
	assert.Equal(t, []string{"1 ranap 1", "2 ranap 1", "4 ranap 2", "5 a1 0", "7 ranap 3", "9 ranap 0", "11 ranap 2"}, connections(t, s.frames, capture.Options{}))
}

func TestSCCPWithoutSubsystem(t *testing.T) {
	var s ss7
	s.sccp(1, 2, "06 000001 00 01"+lv(ranapRelease))
	s.sccp(1, 2, "06 000002 00 01"+lv(a1Accept))
	s.sccp(1, 2, "09 00 03 05 07 0242fe 0242fe"+lv(a1Accept))     // GSM's BSSAP
	s.sccp(1, 2, "09 00 03 05 07 024206 024206"+lv(ranapRelease)) // a home location register
	assert.Equal(t, []string{"1 ranap 1"}, connections(t, s.frames, capture.Options{}))
	assert.Equal(t, []string{"1 ranap 1", "2 a1 2", "3 a1 0"}, connections(t, s.frames, capture.Options{BareType: "a1"}))
}

func TestSCCPFaults(t *testing.T) {
	var s ss7
	s.sccp(1, 2, "06 000001 00 01 09 aa")
	s.sccp(1, 2, "01 0000")
	s.send(3, unhex("01000101 000000ff"))
	s.send(4, unhex("01000701 0000000c 010b00ff"))
	s.sccp(1, 2, "01 000001 02 02 00 02428e")
	s.sccp(2, 1, "06 000001 01 01 01 aa")
	gives(t, s.frames, "1 invalid", "2 invalid", "3 invalid", "4 invalid", "6 truncated")
}
