package command

import (
	"bytes"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Model-built messages, laid out from X.691 and TS 24.008.
const (
	// An S1 Setup Request of eNB 411 of 310-410, named "a_b", with TAC 7 in 001-01.
	setupHex  = "00110028000004003b000800134001000019b0003c40050100615f62004000070000" + "01c000f1100089400140"
	setupJSON = `{"initiatingMessage":{"procedureCode":17,"criticality":"reject","value":{"protocolIEs":[` +
		`{"id":59,"criticality":"reject","value":{"pLMNidentity":"134001","eNB-ID":{"macroENB-ID":"0019b0"}}},` +
		`{"id":60,"criticality":"ignore","value":"a_b"},` +
		`{"id":64,"criticality":"reject","value":[{"tAC":"0007","broadcastPLMNs":["00f110"]}]},` +
		`{"id":137,"criticality":"ignore","value":"v128"}]}}}`
	// An Error Indication with no IE.
	errorHex  = "000f4003000000"
	errorJSON = `{"initiatingMessage":{"procedureCode":15,"criticality":"ignore","value":{"protocolIEs":[]}}}`
	// A Location Updating Request, and a Reject with cause 11.
	requestHex = "05087000f11000013305f401020304"
	rejectHex  = "05040b"
)

type result struct {
	out, errs string
	status    int
}

func call(line, stdin string) result {
	var out, errs bytes.Buffer
	status := Run(strings.Fields(line), strings.NewReader(stdin), &out, &errs)
	return result{out.String(), errs.String(), status}
}

func octets(t testing.TB, digits string) []byte {
	t.Helper()
	data, err := hex.DecodeString(digits)
	require.NoError(t, err)
	return data
}

func TestWrongCalls(t *testing.T) {
	for line, want := range map[string]string{
		"":                               "cellcodec decode [-type T]",
		"frob":                           `unknown command "frob"`,
		"decode -x":                      "usage: cellcodec decode",
		"decode -type":                   "needs an argument",
		"decode -type s1":                "did you mean s1ap",
		"decode -type lte-sib1":          "did you mean lte-bcch-dl-sch",
		"decode -type nas -format xml":   `not "xml"`,
		"decode -ns-port x":              "a port is a number",
		"decode -type nas no-such-file":  "no-such-file",
		"decode -type nas 05040b":        "give hex on standard input",
		"check -type nas .":              "is a directory",
		"check -type m2ap":               "unknown type",
		"check":                          "it fits -type",
		"encode":                         "-type is required",
		"sample":                         "-type is required",
		"sample -type nas -n -1":         "invalid value",
		"sample -type nas file":          "takes no file",
		"types all":                      "takes no arguments",
		"decode -type nas -- -type\x1bx": `-type\x1bx`,
	} {
		got := call(line, rejectHex)
		assert.Equal(t, result{"", got.errs, 2}, got, line)
		assert.Contains(t, got.errs, want, line)
	}
}

func TestHelp(t *testing.T) {
	for line, want := range map[string]string{"help": "cellcodec types", "--help": "Exit status", "decode -h": "-join", "help encode": "-lax"} {
		got := call(line, "")
		assert.Equal(t, result{got.out, "", 0}, got, line)
		assert.Contains(t, got.out, want, line)
	}
}

func TestFilesInOrder(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("a.txt", []byte(errorHex+"\n000f40\n00 0g 40\n"+errorHex), 0o600))
	got := call("decode a.txt - -type S1AP --format=json", setupHex)
	assert.Equal(t, errorJSON+"\n"+errorJSON+"\n"+setupJSON+"\n", got.out)
	assert.Regexp(t, `^a.txt:2: s1ap: .*at bit 24: .*\na.txt:3:5: 'g' is not a hex digit\n$`, got.errs)
	assert.Equal(t, 1, got.status)

	got = call("check -type s1ap "+filepath.Join("no", "file")+" a.txt", "")
	assert.Equal(t, result{"2 ok, 2 failed\n", got.errs, 2}, got)
}

func TestJoin(t *testing.T) {
	wrapped := setupHex[:40] + "\n" + setupHex[40:80] + "\n" + setupHex[80:] + "\n"
	got := call("decode -type s1ap -format json", wrapped)
	assert.Equal(t, result{"", got.errs, 1}, got)
	assert.Contains(t, got.errs, "use -join")
	assert.Equal(t, result{setupJSON + "\n", "", 0}, call("decode -type s1ap -format json -join", wrapped))
}

func TestNoMessage(t *testing.T) {
	assert.Equal(t, result{"0 ok, 1 failed\n", "stdin:1:1: no dump found in the input\n", 1}, call("check -type nas", ""))
	assert.Contains(t, call("decode -type s1ap", string(octets(t, setupHex))).errs, "through xxd")
}

func TestCheck(t *testing.T) {
	// A MIB has 24 bits. What follows is padding, and is not compared.
	assert.Equal(t, result{"2 ok, 0 failed\n", "stdin:2: note: the message ends at bit 24; 2 further octets taken for padding, but a block has 3 octets, not 5\n", 0},
		call("check -type lte-bcch-bch", "a8a400\na8a400ffff"))
	// A base station in use sets the extension bit on the size of its name, which is 9.
	assert.Equal(t, result{"1 ok, 0 failed\n", "stdin:1: note: valid, but not canonical: S1SetupRequest.ENBname at bit 192: its extension bit is set, though its size is in the root\n", 0},
		call("check -type s1ap", "0011002f000004003b00090000f11040000000a0003c400b8009225241444953595322004000070000004000f1100089400100"))
	// A bit that only aligns is accepted on reading, but is sent as zero.
	assert.Equal(t, result{"1 ok, 1 failed\n", "stdin:2: s1ap: encodes differently at bit 23: octet 2 was 41 and becomes 40\n", 1},
		call("check -type s1ap", errorHex+"\n000f4103000000"))
}

func TestGuess(t *testing.T) {
	got := call("decode", setupHex)
	assert.Equal(t, result{"stdin:1: 44 octets, fitting s1ap\n", "cellcodec: hex input needs -type; it fits -type s1ap\n", 2}, got)
	got = call("decode -format json", requestHex+"\n"+rejectHex)
	assert.Equal(t, result{"", got.errs, 2}, got)
	assert.Regexp(t, "it fits -type .*nas", got.errs)
	assert.Contains(t, call("decode", setupHex+"\n"+requestHex).errs, "no type fits all")
}

// Every type takes its own samples through each subcommand.
func TestEveryType(t *testing.T) {
	names := strings.Fields(call("types", "").out)
	assert.Subset(t, names, strings.Fields(`s1ap lte-bcch-bch lte-bcch-dl-sch lte-bcch-dl-sch-br lte-pcch umts-bcch-bch umts-bcch-fach
		umts-pcch umts-mib umts-sb1 umts-sb2 umts-sib1 umts-sib5bis umts-sib15-2ter umts-sib25 nas a1 a9 ns bssgp gtp rlcmac-dl rlcmac-ul`))
	for _, name := range names {
		samples := call("sample -n 5 -seed 7 -type "+name, "")
		lines := samples.out
		require.Equal(t, result{lines, "", 0}, samples, name)
		assert.Equal(t, result{"5 ok, 0 failed\n", "", 0}, call("check -type "+name, lines), name)
		assert.Equal(t, result{lines, "", 0}, call("encode -type "+name, call("decode -format json -type "+name, lines).out), name)
		text := call("decode -type "+name, lines)
		assert.Equal(t, result{text.out, "", 0}, text, name)
		assert.Contains(t, text.out, "\nstdin:5: "+name+" ")
	}
}

func TestLongLine(t *testing.T) {
	pdu := strings.Repeat("c7", 100<<10)
	value := `{"initiatingMessage":{"procedureCode":11,"criticality":"ignore","value":{"protocolIEs":[{"id":0,"criticality":"reject","value":1},` +
		`{"id":8,"criticality":"reject","value":2},{"id":26,"criticality":"reject","value":"` + pdu + `"}]}}}` + "\n"
	line := call("encode -type s1ap", value).out
	assert.Greater(t, len(line), len(pdu))
	assert.True(t, call("decode -type s1ap -format json", line) == result{value, "", 0})
}

// reads is a source that runs a function at each read.
type reads func(p []byte) (int, error)

func (r reads) Read(p []byte) (int, error) { return r(p) }

func TestResultsComeBeforeMoreInput(t *testing.T) {
	for line, input := range map[string]string{"decode -type s1ap -format json": errorHex, "encode -type s1ap": errorJSON} {
		var out bytes.Buffer
		seen := ""
		stdin := io.MultiReader(strings.NewReader(input+"\n"), reads(func([]byte) (int, error) {
			seen += out.String() + "|"
			return 0, io.EOF
		}))
		assert.Zero(t, Run(strings.Fields(line), stdin, &out, io.Discard))
		assert.Equal(t, out.String()+"|", seen)
		assert.NotEmpty(t, out.String())
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestWriteErrorEndsTheRun(t *testing.T) {
	endless := reads(func(p []byte) (int, error) { return copy(p, rejectHex+"\n"), nil })
	for _, line := range []string{"decode -type nas", "sample -type nas -n 1000000000"} {
		var errs bytes.Buffer
		assert.Equal(t, 1, Run(strings.Fields(line), endless, fullDisk{}, &errs))
		assert.Contains(t, errs.String(), "cannot write the output: disk full")
	}
}

func TestProgress(t *testing.T) {
	var terminal bytes.Buffer
	now := time.Unix(0, 0)
	p := progress{terminal: &terminal, now: func() time.Time { return now }}
	p.start(filepath.Join("dir", "a.pcap"), nil)
	p.size = 40e6
	p.advance(5e6)
	assert.Empty(t, terminal.String(), "a short run shows nothing")
	now = now.Add(time.Second)
	p.advance(5e6)
	p.advance(5e6)
	p.clear()
	assert.Equal(t, "\ra.pcap: 10 MB of 40 MB (25%)\r"+strings.Repeat(" ", 28)+"\r", terminal.String())
	assert.Nil(t, newProgress(&terminal, &terminal).terminal)
}
