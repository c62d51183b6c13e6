package command

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
)

// Model-built: an S1AP Downlink NAS Transport with an Identity Request for the IMSI.
const (
	downlinkHex  = "000b4017000003000000020001000800020002001a000403075501"
	downlinkJSON = `{"initiatingMessage":{"procedureCode":11,"criticality":"ignore","value":{"protocolIEs":[{"id":0,"criticality":"reject","value":1},` +
		`{"id":8,"criticality":"reject","value":2},{"id":26,"criticality":"reject","value":"075501"}]}}}`
)

func TestRecord(t *testing.T) {
	file := string(ct.Pcap(ct.LinkRaw, ct.S1AP(ct.Data(ct.Whole, 1, octets(t, downlinkHex)))))
	assert.Equal(t, result{`{"file":"stdin","frame":1,"time":"1970-01-01T00:00:00Z","source":"192.0.2.1:50000","destination":"192.0.2.2:36412",` +
		`"type":"s1ap","name":"DownlinkNASTransport","hex":"` + downlinkHex + `","value":` + downlinkJSON + `,"inner":[` +
		`{"path":"NAS-PDU","type":"nas-eps","name":"IdentityRequest","hex":"075501","value":{"message":{"IdentityRequest":{"identityType":"imsi"}}}}]}` + "\n", "", 0},
		call("decode -format record", file))

	got := call("decode -format record -type s1ap", downlinkHex[:20])
	assert.Equal(t, 1, got.status)
	assert.Regexp(t, `^{"file":"stdin","line":1,"type":"s1ap","name":"DownlinkNASTransport","hex":"000b4017000003000000","error":"s1ap: [^"]*"}\n$`, got.out)
}

func TestSummary(t *testing.T) {
	assert.Equal(t, result{"stdin:1: s1ap DownlinkNASTransport (IdentityRequest), 27 octets\n", "", 0}, call("decode -format summary -type s1ap", downlinkHex))
	const damaged = "001c0018000003000a00020001005500020002004f000500000501ff"
	assert.Equal(t, result{"stdin:1: ngap PDUSessionResourceReleaseCommand, 28 octets; 1 problem\n", "", 0}, call("decode -format summary -type ngap", damaged))
}

func TestLiteral(t *testing.T) {
	for typ, c := range map[string][2]string{
		"s1ap": {errorHex, "s1ap.PDU{"}, "ngap": {"000940030000000102", "ngap.PDU{"}, "nas": {rejectHex, "nas.PDU{"}, "lte-bcch-bch": {"a8a400", "lte.BCCHBCHMessage{"},
		"ngap:PDUSessionResourceReleaseCommandTransfer": {"1200", "ngap.PDUSessionResourceReleaseCommandTransfer{"},
	} {
		got := call("decode -format go -type "+typ, c[0])
		assert.Zero(t, got.status, got.errs)
		assert.NotContains(t, got.errs, "literal")
		assert.True(t, strings.HasPrefix(got.out, c[1]), got.out)
	}
	// The name's extension bit is set, which a typed value does not keep.
	got := call("decode -format go -type s1ap", "00110028000004003b000800134001000019b0003c4005"+"8003612d62"+"00400007000001c000f1100089400140")
	assert.Contains(t, got.errs, "note: the literal encodes to other octets")

	got = call("decode -format go -type x2ap", "00034003000000")
	assert.Equal(t, result{"", got.errs, 1}, got)
	assert.Contains(t, got.errs, "pergen -protocol")
}

func TestDoubtsReachStandardError(t *testing.T) {
	// A model-built NGAP UE Context Release Complete, whose procedure S1AP does not have.
	const release = "2029000f000002000a40020001005540020002"
	for format := range strings.FieldsSeq("text summary json record go") {
		decode := "decode -format " + format + " -type "
		assert.Equal(t, "stdin:1: note: this fits -type s1ap badly, and -type ngap well\n", call(decode+"s1ap", release).errs, format)
		assert.Equal(t, "stdin:1: note: this fits -type nas badly, and -type nas-eps well\n", call(decode+"nas", "0202da2807066f72616e6765").errs, format)
		assert.Contains(t, call(decode+"lte-bcch-bch", "129464c0").errs, "a block has 3 octets, not 4", format)
		assert.Regexp(t, "^stdin:1: note: nas: LocationUpdatingAccept.EmergencyNumbers at bit .*\n$", call(decode+"nas", "050200f11000013400").errs, format)
		got := call(decode+"ngap", release+"0102")
		assert.Equal(t, result{got.out, "stdin:1: note: the message ends after 19 octets; 2 stray octets ignored\n", 0}, got, format)
		assert.NotEmpty(t, got.out, format)
	}
}

func TestSampleOfOneKind(t *testing.T) {
	for _, c := range [][2]string{{"ngap", "InitialUEMessage"}, {"nr-dl-dcch", "RRCRelease"}, {"nas-eps", "DetachAccept"}} {
		lines := call("sample -n 3 -type "+c[0]+" -name "+c[1], "").out
		assert.Equal(t, 3, strings.Count(call("decode -format summary -type "+c[0], lines).out, " "+c[0]+" "+c[1]))
	}
	assert.Equal(t, call("sample -type ranap -name InitialUEMessage", ""), call("sample -type ranap -name initialUE-Message", ""))
	got := call("sample -type rua -name Paging", "")
	assert.Equal(t, result{"", got.errs, 2}, got)
	assert.Contains(t, got.errs, "DirectTransfer")
}

func TestNamedTypes(t *testing.T) {
	assert.Contains(t, call("types nr-rrc", "").out, "\nnr-rrc:UE-NR-Capability\n")
	assert.Equal(t, result{"48\n", "", 0}, call("encode -type ngap:Cause", `{"nas":"deregister"}`))
	assert.Equal(t, result{"stdin:1: ngap:Cause, 1 octet\n  nas: deregister\n", "", 0}, call("decode -type ngap:Cause", "48"))
	assert.Contains(t, call("decode -type ngap:Nothing", "").errs, `"cellcodec types ngap" lists`)

	// The array is the value, and no list of values.
	const slices = `[{"s-NSSAI":{"sST":"01"}}]` + "\n"
	assert.Equal(t, result{slices, "", 0}, call("decode -format json -type ngap:AllowedNSSAI", "0001"))
	assert.Equal(t, result{"0001\n0001\n", "", 0}, call("encode -type ngap:AllowedNSSAI", slices+slices))
}

// Wrong JSON is refused at its first fault, so it takes little more memory than its text.
func TestWrongJSONIsCheap(t *testing.T) {
	const size = 8 << 20
	zeros := strings.Repeat("0,", size/2) + "0"
	for typ, texts := range map[string][]string{
		"s1ap":     {`{"a":[` + zeros + `]}`, `{"initiatingMessage":{"value":[` + zeros + `],"procedureCode":1}}`},
		"lte-pcch": {`{"message":{"c1":{"paging":{"pagingRecordList":[{"ue-Identity":{"imsi":[` + zeros + `]}}]}}}}`},
		"nas-5gs":  {`{"a":[` + zeros + `]}`},
	} {
		for _, text := range texts {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			got := call("encode -type "+typ, text)
			runtime.ReadMemStats(&after)
			assert.Equal(t, result{"", got.errs, 1}, got)
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(5*size), "%.40s", text)
		}
	}
}

// A long capture is written on several cores. Its lines keep their order, also beside
// those on standard error.
func TestLongCaptureKeepsItsOrder(t *testing.T) {
	var frames [][]byte
	var want strings.Builder
	for i := range 5000 {
		data := octets(t, downlinkHex)
		data[12] = byte(i)
		if i%701 == 700 {
			data = data[:9]
			fmt.Fprintf(&want, "stdin: frame %d: s1ap: DownlinkNASTransport.IE.Criticality at bit 72: need 2 bits, have 0\n", i+1)
		} else {
			want.WriteString(strings.Replace(downlinkJSON, `"value":1}`, fmt.Sprintf(`"value":%d}`, byte(i)), 1) + "\n")
		}
		frames = append(frames, ct.S1AP(ct.Data(ct.Whole, uint32(i), data)))
	}
	var both strings.Builder
	assert.Equal(t, 1, Run([]string{"decode", "-format", "json"}, bytes.NewReader(ct.Pcap(ct.LinkRaw, frames...)), &both, &both))
	assert.Equal(t, strings.Split(want.String(), "\n"), strings.Split(both.String(), "\n"))
}
