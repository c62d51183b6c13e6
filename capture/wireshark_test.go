package capture_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/capture"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// section is frames of one link type.
type section struct {
	link   uint16
	frames [][]byte
}

// carriers has a model-built frame of each carrier that Wireshark 4.0 reads too.
func carriers() []section {
	indication := unhex("000f4003 000000") // S1AP's Error Indication; each kin reads it as something
	var all []section
	for _, f := range framings(indication) {
		all = append(all, section{f.link, [][]byte{f.frame}})
	}
	var packets, exported [][]byte
	for _, ppid := range []uint32{18, 19, 20, 24, 27, 31, 60, 61, 62, 64} {
		packets = append(packets, ct.IPv4(ct.ProtoSCTP, ct.SCTPTo(7, 1, ct.DataOf(ppid, ct.Whole, ppid, indication))))
	}
	for _, port := range []int{29168, 36412, 36422, 37464, 38412, 38422, 38462, 38472} {
		packets = append(packets, ct.IPv4(ct.ProtoSCTP, ct.SCTPTo(port, 1, ct.DataOf(0, ct.Whole, 1, indication))))
	}
	for subtype := range byte(23) {
		if subtype != 12 && subtype != 13 { // sidelink
			packets = append(packets, ct.GSMTAP(13, subtype, 1, make([]byte, 40)))
		}
	}
	for subtype := range byte(60) {
		if subtype < 11 || subtype > 15 { // no channels
			packets = append(packets, ct.GSMTAP(12, subtype, 1, make([]byte, 40)))
		}
	}
	control := unhex("400400" + strings.Repeat("2b", 20))
	packets = append(packets, ct.GSMTAP(18, 0, 1, unhex("075501")), ct.GSMTAP(1, 11, 1, control), ct.GSMTAP(1, 13, 0x4001, control),
		udp(9999, "mac-lte"+string(mac(down, 4, "", lteSIB1))),
		udp(9999, "nas-eps\x07\x55\x01"), udp(9999, "nas-5gs\x7e\x00\x5b\x01"))

	for name := range strings.FieldsSeq("s1ap ngap x2ap xnap f1ap e1ap e2ap ranap rua hnbap sabp") {
		exported = append(exported, ct.Exported(name, indication))
	}
	for name := range strings.FieldsSeq(`lte-rrc.dl.dcch lte_rrc.ul_ccch lte-rrc.bcch.dl.sch.br lte_rrc.bcch_dl_sch_br lte-rrc.bcch.bch.nb.tdd
		lte_rrc.sc_mcch.nb lte_rrc.bcch_bch.mbms nr-rrc.ul.ccch1 nr-rrc.dl.dcch nr-rrc.ul.dcch_msg_msg rrc.dl.dcch rrc.bcch.bch2 rrc.si.sib3 rrc.si.sb3`) {
		exported = append(exported, ct.Exported(name, make([]byte, 40)))
	}
	exported = append(exported, ct.Exported("nas-eps_plain", unhex("075501")), ct.Exported("nas-5gs", unhex("7e005b01")),
		ct.Exported("gsm_a_dtap", unhex("05040b")), ct.Exported("bsap", unhex(a1Accept)), ct.Exported("gsm_rlcmac_dl", control),
		ct.Exported("eth_withoutfcs", ct.Ethernet(0x0800, ct.S1AP(ct.Data(ct.Whole, 99, indication)))),
		ct.Exported("udp", ct.UDP(9999, append([]byte("mac-nr"), mac(down, 0, "", "000004")...))))

	var inUDP [][]byte
	for _, frame := range nrFrames() {
		inUDP = append(inUDP, ct.UDP(0xdead, append([]byte("mac-nr"), frame...)))
	}
	return append(all, section{ct.LinkRaw, packets}, section{ct.LinkRaw, sccpFrames()}, section{ct.LinkExported, exported},
		section{147, lteFrames()}, section{149, inUDP}, section{148, [][]byte{unhex("075501")}}, section{151, [][]byte{unhex("7e005b01")}},
		section{150, [][]byte{indication}}, section{152, [][]byte{indication}}, section{153, [][]byte{indication}}, section{154, [][]byte{indication}})
}

// The frames that the other tests rest on are what Wireshark takes them for.
func TestCarriersAsWireshark(t *testing.T) {
	var file []byte
	var got, want []string
	frames := 0
	for _, s := range carriers() {
		part := ct.Pcapng(le, s.link, s.frames...)
		all, _ := messages(t, part, capture.Options{})
		for _, m := range all {
			got = append(got, fmt.Sprint(frames+m.Frame, " ", m.Type))
		}
		file, frames = append(file, part...), frames+len(s.frames)
	}
	path := filepath.Join(t.TempDir(), "carriers.pcapng")
	require.NoError(t, os.WriteFile(path, file, 0o600))
	for _, m := range tshark.File(t, path, "-o", "sctp.tsn_analysis:FALSE", "-o", "bssap.default_protocol:BSAP (CDMA2000 A-I/F)", "-d", "sccp.ssn==252,bsap") {
		if !m.Inner {
			want = append(want, fmt.Sprint(m.Frame, " ", m.Type))
		}
	}
	assert.Equal(t, want, got)
}

func TestExportedEndpoints(t *testing.T) {
	tags := unhex("0014 0004 c0000201 0017 0010 20010db8000000000000000000000002 0019 0004 00008e3c 001a 0004 00000007")
	got, stats := messages(t, ct.Pcap(ct.LinkExported,
		ct.Exported("ngap", []byte("a"), tags), unhex("000e 0008 736374702e707069 0020 0004 0000003e 00000000 62"),
		append(unhex("000d 000c 6e61735f6570735f75647000 00000000"), "nas-epsc"...),
		ct.Exported("rrc.sysinfo.cont", []byte("d")), unhex("000c 0040 00")), capture.Options{})
	require.Len(t, got, 3)
	assert.Equal(t, "192.0.2.1:36412 [2001:db8::2]:7 f1ap b nas-eps c", fmt.Sprintf("%v %v %s %s %s %s", got[0].Src, got[0].Dst, got[1].Type, got[1].Data, got[2].Type, got[2].Data))
	assert.Equal(t, "5 frames, 2 skipped: 1 frame of other protocols, 1 frame with damaged headers", stats.String())
}
