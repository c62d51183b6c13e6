package flow

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/dissect"
)

// The messages of these tests are model-built, laid out in hex from X.691 and the
// protocols' tables. Most have only the IEs that a flow reads.

// wire is a message's type and its octets in hex.
type wire struct{ typeName, hex string }

// The kinds of message, as the first octet of a PDU of S1AP or NGAP. F1AP's are twice these.
const (
	initiating   = 0x00
	successful   = 0x20
	unsuccessful = 0x40
)

func sized(digits string) string {
	if n := len(digits) / 2; n >= 128 {
		return fmt.Sprintf("%04x%s", 0x8000|n, digits)
	}
	return fmt.Sprintf("%02x%s", len(digits)/2, digits)
}

func ie(id int, value string) string { return fmt.Sprintf("%04x00%s", id, sized(value)) }

func pdu(typeName string, kind, procedure int, ies ...string) wire {
	if typeName == "f1ap" {
		kind *= 2
	}
	return wire{typeName, fmt.Sprintf("%02x%02x00%s", kind, procedure, sized(fmt.Sprintf("00%04x%s", len(ies), strings.Join(ies, ""))))}
}

// id is an IE with a connection's number below 256.
func id(ieID, n int) string { return ie(ieID, fmt.Sprintf("00%02x", n)) }

// S1AP.

const (
	s1TAI  = "0000f1100007"
	s1Cell = "0000f1100019b010"
)

func s1(kind, procedure int, ies ...string) wire { return pdu("s1ap", kind, procedure, ies...) }

func s1Setup(eNB int, name string) wire {
	return s1(initiating, 17, ie(59, fmt.Sprintf("0000f11000%05x0", eNB)), ie(60, printable(name)), ie(64, "000001c000f110"), ie(137, "40"))
}

// printable is a PrintableString of 1 to 150 characters, with an extensible size.
func printable(text string) string { return fmt.Sprintf("%04x%x", (len(text)-1)<<7, text) }

func s1Initial(eNB int, nas string, more ...string) wire {
	return s1(initiating, 12, append([]string{id(8, eNB), ie(26, sized(nas)), ie(67, s1TAI), ie(100, s1Cell), ie(134, "30")}, more...)...)
}

func s1Down(mme, eNB int, nas string) wire {
	return s1(initiating, 11, id(0, mme), id(8, eNB), ie(26, sized(nas)))
}

func s1Up(mme, eNB int, nas string) wire {
	return s1(initiating, 13, id(0, mme), id(8, eNB), ie(26, sized(nas)), ie(100, s1Cell), ie(67, s1TAI))
}

// s1Release has the cause normal-release.
func s1Release(mme, eNB int) wire {
	return s1(initiating, 23, ie(99, fmt.Sprintf("00%02x00%02x", mme, eNB)), ie(2, "20"))
}

func s1Released(mme, eNB int) wire { return s1(successful, 23, id(0, mme), id(8, eNB)) }

func s1STMSI(tmsi string) string { return ie(96, "0040"+tmsi) }

func s1Paging(tmsi string) wire {
	return s1(initiating, 10, ie(80, "4540"), ie(43, "0010"+tmsi), ie(109, "00"), ie(46, "00"+ie(47, s1TAI)))
}

// NGAP and F1AP.

func ng(kind, procedure int, ies ...string) wire { return pdu("ngap", kind, procedure, ies...) }

func ngInitial(ran int, nas string, more ...string) wire {
	return ng(initiating, 15, append([]string{id(85, ran), ie(38, sized(nas))}, more...)...)
}

func ngDown(amf, ran int, nas string) wire {
	return ng(initiating, 4, id(10, amf), id(85, ran), ie(38, sized(nas)))
}

func f1(kind, procedure int, ies ...string) wire { return pdu("f1ap", kind, procedure, ies...) }

// f1Up carries a message of nr-ul-dcch in PDCP.
func f1Up(cu, du int, rrc wire) wire {
	return f1(initiating, 13, id(40, cu), id(41, du), ie(64, "20"), ie(50, sized("0000"+rrc.hex+"00000000")))
}

// RRC.

func fromJSON(t testing.TB, typeName, format string, args ...any) wire {
	data, err := dissect.Encode(typeName, fmt.Appendf(nil, format, args...))
	require.NoError(t, err)
	return wire{typeName, hex.EncodeToString(data)}
}

func rrcSetupComplete(t testing.TB, nas string) wire {
	return fromJSON(t, "nr-ul-dcch", `{"message":{"c1":{"rrcSetupComplete":{"rrc-TransactionIdentifier":0,`+
		`"criticalExtensions":{"rrcSetupComplete":{"selectedPLMN-Identity":1,"dedicatedNAS-Message":%q}}}}}}`, nas)
}

// NAS. Subscriber n has the IMSI 00101012345678n, and a GUTI is in 001-01-2-1.

const (
	identityRequest = "075501"
	serviceRequest  = "c7000000"
	attachReject    = "07440b" // PLMN not allowed

	identityRequest5G = "7e005b01"
)

func imsi(n int) string { return fmt.Sprintf("0809101010325476%d8", n) }

func guti(tmsi string) string { return "0bf600f110000201" + tmsi }

func attach(identity string) string { return "074171" + identity + "02e0e000040201d011" }

func identityResponse(n int) string { return "0756" + imsi(n) }

func reallocate(tmsi string) string { return "0750" + guti(tmsi) }

func register(n int) string { return fmt.Sprintf("7e004179000d0100f110f0ff000010325476%d8", n) }

func accept5G(tmsi string) string { return "7e0042010177000bf200f110020040" + tmsi }

// step is a message between two addresses, which may be empty, and the mobiles that
// it should be found to be of.
type step struct {
	from, to string
	wire
	want string
}

const (
	enb1, enb2, mme = "192.0.2.11:36412", "192.0.2.12:36412", "192.0.2.1:36412"
	gnb1, gnb2, amf = "192.0.2.21:38412", "192.0.2.22:38412", "192.0.2.2:38412"
	du1, du2, cu    = "198.51.100.1:38472", "198.51.100.2:38472", "198.51.100.9:38472"
)

var epoch = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

func (s step) origin(frame int) Origin {
	o := Origin{File: "test.pcap", Message: capture.Message{Frame: frame, Time: epoch.Add(time.Duration(frame) * time.Millisecond)}}
	o.Src, _ = netip.ParseAddrPort(s.from)
	o.Dst, _ = netip.ParseAddrPort(s.to)
	return o
}

func mustHex(t testing.TB, digits string) []byte {
	data, err := hex.DecodeString(digits)
	require.NoError(t, err)
	return data
}

func add(t testing.TB, r *Recorder, w wire, o Origin) {
	t.Helper()
	o.Data = mustHex(t, w.hex)
	tree, err := dissect.Decode(w.typeName, o.Data)
	require.NoError(t, err)
	require.NoError(t, r.Add(tree, o))
}

func draw(t testing.TB, steps ...step) *Diagram {
	t.Helper()
	var r Recorder
	for i, s := range steps {
		add(t, &r, s.wire, s.origin(i+1))
	}
	return r.Diagram()
}

// drawFile reads a capture or a trace.
func drawFile(t testing.TB, data []byte) *Diagram {
	t.Helper()
	var r Recorder
	for m, err := range capture.Messages(bytes.NewReader(data)) {
		require.NoError(t, err)
		tree, _ := dissect.Decode(m.Type, m.Data)
		require.NoError(t, r.Add(tree, Origin{Message: m, File: "test.pcap"}))
	}
	return r.Diagram()
}

func (d *Diagram) text() string {
	var b strings.Builder
	d.WriteText(&b)
	return b.String()
}

// heads returns what stands over each column.
func (d *Diagram) heads() (heads []string) {
	for _, c := range d.layout().columns {
		heads = append(heads, joined(" ", c.Role, c.Name, c.Address))
	}
	return heads
}

// arrows returns the columns of each arrow, as "0>1", or as "0?1" without a direction.
func (d *Diagram) arrows() string {
	var arrows []string
	l := d.layout()
	for _, m := range d.messages {
		from, to := l.place(m)
		arrows = append(arrows, fmt.Sprintf("%d%c%d", from, ">>?"[m.sender], to))
	}
	return strings.Join(arrows, " ")
}
