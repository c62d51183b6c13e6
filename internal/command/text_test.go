package command

import (
	"encoding"
	"encoding/hex"
	"strings"
	"testing"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/dissect"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/etws"
)

func TestTextTree(t *testing.T) {
	assert.Equal(t, result{`stdin:1: s1ap S1SetupRequest (initiatingMessage, procedure 17), 44 octets
  PROBLEM in eNBname: a name has a character that PrintableString lacks
  Global-ENB-ID
    pLMNidentity: 310-410
    eNB-ID.macroENB-ID: 0x0019b (411)
  eNBname: "a_b"
  SupportedTAs
    [0]
      tAC: 0x0007 (7)
      broadcastPLMNs: [001-01]
  DefaultPagingDRX: v128

stdin:2: s1ap ErrorIndication (initiatingMessage, procedure 15, criticality reject), 7 octets
`, "", 0}, call("decode -type s1ap", setupHex+"\n000f0003000000"))

	assert.Equal(t, result{"stdin:1: nas LocationUpdatingReject, 3 octets\n  cause: plmn-not-allowed\n", "", 0}, call("decode -type nas", rejectHex))
}

func TestTextShowsTheFault(t *testing.T) {
	got := call("decode -type s1ap", setupHex[:2*35])
	assert.Equal(t, `stdin:1: s1ap S1SetupRequest (initiatingMessage, procedure 17), 35 octets
  Global-ENB-ID
    pLMNidentity: 310-410
    eNB-ID.macroENB-ID: 0x0019b (411)
  eNBname: "a_b"
  SupportedTAs
    [0]
  FAULT in S1SetupRequest.SupportedTAs[0].TAC: need 16 bits, have 14
    0000  00 11 00 28 00 00 04 00 3b 00 08 00 13 40 01 00
    0010  00 19 b0 00 3c 40 05 01 00 61 5f 62 00 40 00 07
    0020  00 00 01
             ^^ octet 33, after 2 of its bits
`, got.out)
	assert.Equal(t, 1, got.status)

	got = call("decode -type nas", requestHex+"3303")
	assert.Contains(t, got.out, "  oldLAI: 001-01-1\n")
	assert.Contains(t, got.out, "FAULT in LocationUpdatingRequest.Classmark2")
	assert.Contains(t, got.out, "^^ octet 15\n")
}

// textOf shows a value that is given as JSON.
func textOf(t *testing.T, typ, value string) string {
	t.Helper()
	line := call("encode -type "+typ, value)
	require.Empty(t, line.errs)
	return call("decode -type "+typ, line.out).out
}

func TestTextForms(t *testing.T) {
	text := textOf(t, "s1ap", `{"successfulOutcome":{"procedureCode":5,"criticality":"reject","value":{"protocolIEs":[
		{"id":8,"criticality":"ignore","value":2},
		{"id":28,"criticality":"ignore","value":[
			{"id":39,"criticality":"ignore","value":{"e-RAB-ID":5,"gTP-TEID":"00000100","transportLayerAddress":{"value":"c0000201","length":32}}},
			{"id":39,"criticality":"reject","value":{"e-RAB-ID":6,"gTP-TEID":"00000101",
				"transportLayerAddress":{"value":"c000020120010db8000000000000000000000001","length":160}}}]},
		{"id":4095,"criticality":"notify","value":"abcd"}]}}}`)
	for _, want := range []string{
		"PROBLEM: missing IE MME-UE-S1AP-ID (id 0, criticality ignore)\n",
		"PROBLEM: unknown IE (id 4095, criticality notify)\n",
		"  unknown IE (id 4095, criticality notify): abcd\n",
		"transportLayerAddress: 192.0.2.1\n", "transportLayerAddress: 192.0.2.1 and 2001:db8::1\n",
		"E-RABSetupItemBearerSURes (criticality reject)\n", "gTP-TEID: 0x00000100 (256)\n",
	} {
		assert.Contains(t, text, want)
	}

	assert.Equal(t, `stdin:1: lte-pcch paging, 11 octets
  pagingRecordList
    [0]
      ue-Identity.imsi: 001010123456789
      cn-Domain: ps
  cmas-Indication-r9: true
`, textOf(t, "lte-pcch", `{"message":{"c1":{"paging":{"pagingRecordList":[{"ue-Identity":{"imsi":[0,0,1,0,1,0,1,2,3,4,5,6,7,8,9]},"cn-Domain":"ps"}],
		"nonCriticalExtension":{"nonCriticalExtension":{"cmas-Indication-r9":"true"}}}}}}`))

	assert.Contains(t, call("decode -type lte-bcch-bch", "a8a400ffff").out, "NOTE: the message ends at bit 24; 2 further octets")
}

func TestTextShowsWarnings(t *testing.T) {
	w, err := etws.NewWarning(0x1101, 0x3000, "津波\x1b[2J\n"+strings.Repeat("!", 50))
	require.NoError(t, err)
	wantText := `  WARNING TEXT: "津波\x1b[2J\n` + strings.Repeat("!", 50) + "\"\n"
	line := func(v encoding.BinaryMarshaler) string {
		data, err := v.MarshalBinary()
		require.NoError(t, err)
		return hex.EncodeToString(data) + "\n"
	}

	request, err := w.Request(time.Minute, 1)
	require.NoError(t, err)
	assert.Contains(t, call("decode -type s1ap", line(s1ap.PDU{Message: request})).out, "  WARNING TYPE: tsunami\n"+wantText)

	for segmentSize, times := range map[int]int{60: 1, 200: 2} {
		messages, err := w.Messages(segmentSize)
		require.NoError(t, err)
		lines := ""
		for _, m := range messages {
			lines += line(&m)
		}
		text := call("decode -type lte-bcch-dl-sch", lines+lines).out
		assert.Equal(t, times, strings.Count(text, wantText), text)
		assert.Equal(t, 2, strings.Count(text, "WARNING TYPE: tsunami"), text)
	}
}

// FuzzText checks that any message gives a summary, and nothing that could drive a terminal.
func FuzzText(f *testing.F) {
	types := dissect.Types()
	for i, typ := range types {
		for sample, err := range dissect.Samples(typ, 1) {
			require.NoError(f, err)
			f.Add(uint8(i), sample)
			f.Add(uint8(i), sample[:len(sample)/2+1])
			break
		}
	}
	f.Add(uint8(0), octets(f, setupHex))
	f.Add(uint8(0), ct.S1AP(ct.Data(ct.Whole, 1, octets(f, setupHex))))
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		got := call("decode -type "+types[int(which)%len(types)], hex.EncodeToString(data))
		all := got.out + got.errs
		require.NotEmpty(t, all)
		require.Less(t, got.status, exitUsage)
		require.True(t, utf8.ValidString(all))
		require.False(t, strings.ContainsFunc(all, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }), "%q", all)
	})
}
