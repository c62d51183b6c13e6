package capture_test

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"net/netip"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/capture"
)

func trace(sender, body string) []byte {
	return []byte(`<traceCollecFile><fileHeader><fileSender elementType="` + sender + `"/><traceCollec beginTime="2026-01-01T12:00:00+02:00"/></fileHeader>` +
		body + `</traceCollecFile>`)
}

func msg(protocol, name, raw string) string {
	return fmt.Sprintf(`<msg name=%q changeTime="1.250"><rawMsg protocol=%q>%s</rawMsg></msg>`, name, protocol, raw)
}

func TestTraceTypes(t *testing.T) {
	report := msg("RRC", "MeasurementReport", "61")
	for _, c := range []struct {
		sender, body string
		want         []string
	}{
		{"eNodeB", report + msg("rrc", "RRC CONNECTION REQUEST", "62"), []string{"1 lte-ul-dcch a", "2 lte-ul-ccch b"}},
		{"GNB-CU", report + msg("RRC", "RRC_SECURITY_MODE_COMMAND", "62"), []string{"1 nr-ul-dcch a", "2 nr-dl-dcch b"}},
		{"RNC", report + msg("RRC", "rrcConnectionRelease", "62"), []string{"1 umts-ul-dcch a", "2 umts-dl-dcch b"}},
		{"ENB", msg("NR-RRC", "MeasurementReport", "61"), []string{"1 nr-ul-dcch a"}},
		{"", report + msg("RRC", "RRCSetup", "62") + report, []string{"1 invalid", "2 nr-dl-ccch b", "3 nr-ul-dcch a"}},
		{"", msg("S1-AP", "", "62") + report, []string{"1 s1ap b", "2 lte-ul-dcch a"}},
		{"", msg("NAS", "", "7e") + msg("nas", "", "27") + msg("Diameter", "", "61") + `<msg name="a"/>` + msg("RRC", "new", "61"), []string{"1 nas-5gs ~", "2 nas-eps '"}},
		{"", msg("NGAP", "", "6") + msg("NGAP", "", "zz") + msg("XnAP", "", "\n 61<!-- -->\t<![CDATA[62]]>"), []string{"1 invalid", "2 invalid", "3 xnap ab"}},
		{"", `<msg>` + report, []string{"1 invalid"}},
		{"", msg("NGAP", "", strings.Repeat("61", 2<<20)), []string{"1 limit exceeded"}},
	} {
		got, _ := read(trace(c.sender, c.body), capture.Options{})
		assert.Equal(t, c.want, got, "%.200s", c.body)
	}
	got, _ := read(trace("", report), capture.Options{BareType: "nr-ul-dcch"})
	assert.Equal(t, []string{"1 nr-ul-dcch a"}, got)
}

func TestTraceContext(t *testing.T) {
	session := func(ref, parties string) string {
		return `<traceRecSession traceRecSessionRef="` + ref + `">` + strings.Replace(msg("ngap", "", "61"), "<rawMsg", parties+"<rawMsg", 1) + `</traceRecSession>`
	}
	got, _ := messages(t, trace("AMF", session("7", `<initiator>Address=192.0.2.1,Port=38412</initiator><target>{address == [2001:DB8::2], port == 7}</target>`)+
		session("8", `<initiator>192.0.2.9</initiator>`)+session("7", "")), capture.Options{})
	at := time.Date(2026, 1, 1, 10, 0, 1, 25e7, time.UTC)
	assert.Equal(t, []capture.Message{
		{Type: "ngap", Data: []byte("a"), Frame: 1, Time: at, Connection: 1, Src: netip.MustParseAddrPort("192.0.2.1:38412"), Dst: netip.MustParseAddrPort("[2001:db8::2]:7")},
		{Type: "ngap", Data: []byte("a"), Frame: 2, Time: at, Connection: 2},
		{Type: "ngap", Data: []byte("a"), Frame: 3, Time: at, Connection: 1},
	}, got)
}

func TestTraceEncodings(t *testing.T) {
	file := testdata(t, "trace.xml")
	want, _ := messages(t, file, capture.Options{})
	text := strings.Replace(string(file), "example", "é & co", 1)
	wide := func(order binary.AppendByteOrder) (out []byte) {
		for _, unit := range utf16.Encode([]rune("\ufeff" + strings.Replace(text, "UTF-8", "UTF-16", 1))) {
			out = order.AppendUint16(out, unit)
		}
		return out
	}
	for _, variant := range [][]byte{
		[]byte("\ufeff\r\n" + strings.ReplaceAll(text, "\n", "\r\n")), wide(le), wide(be), gzipped(t, file),
		[]byte(strings.NewReplacer("UTF-8", "ISO-8859-1", "é", "\xe9").Replace(text)),
		[]byte(strings.NewReplacer("<?", "<!-- a --><?", "</", "</t:", "<", "<t:").Replace(text)),
	} {
		assert.True(t, capture.Sniff(bufio.NewReader(bytes.NewReader(variant))))
		got, _ := messages(t, variant, capture.Options{})
		assert.Equal(t, want, got)
	}
	for size := bytes.Index(file, []byte("<fileHeader")); size < len(bytes.TrimSpace(file)); size++ {
		got, _ := read(file[:size], capture.Options{})
		assert.Equal(t, fmt.Sprint(bytes.Count(file[:size], []byte("</msg>"))+1, " truncated"), got[len(got)-1], size)
	}
}

// A terminal gives no more until the user has seen the answer to a line.
func TestSniffWaitsForNoMoreThanItNeeds(t *testing.T) {
	for _, line := range []string{"0", "\n 00", "<<", "<Buffer 00 0c>", "<?xml version='1.0'?><other>"} {
		rest := strings.NewReader("more")
		assert.False(t, capture.Sniff(bufio.NewReader(io.MultiReader(strings.NewReader(line), rest))), line)
		assert.Equal(t, 4, rest.Len(), line)
	}
}
