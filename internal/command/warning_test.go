package command

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

type warningVector struct {
	warningLine
	Size        int `json:"segment_size"`
	S1AP, SIB10 string
	SIB11       []string
}

func warningVectors(t *testing.T) []warningVector {
	return corpus.Lines[warningVector](t, "../../sib/etws/testdata/warnings.jsonl")
}

func decodeWarnings(t *testing.T, lines ...string) []string {
	return warningTexts(t, call("warning decode", strings.Join(lines, "\n")))
}

func warningTexts(t *testing.T, got result) (texts []string) {
	require.Equal(t, result{out: got.out}, got)
	for line := range strings.Lines(got.out) {
		var w warningLine
		require.NoError(t, json.Unmarshal([]byte(line), &w))
		texts = append(texts, w.Text)
	}
	return texts
}

func TestWarningVectors(t *testing.T) {
	var air, texts []string
	for _, v := range warningVectors(t) {
		got := call(fmt.Sprintf("warning encode -text - -area 00000a -id %d -serial %d -scheme %d -segment-size %d", v.ID, v.Serial, *v.Scheme, v.Size), v.Text+"\n")
		require.Equal(t, result{out: strings.Join(append([]string{v.S1AP, v.SIB10}, v.SIB11...), "\n") + "\n"}, got)
		for _, input := range [][]string{{got.out}, {v.S1AP}, v.SIB11, append([]string{v.SIB10}, v.SIB11...)} {
			require.Equal(t, []string{v.Text}, decodeWarnings(t, input...))
		}
		require.Equal(t, []string{""}, decodeWarnings(t, v.SIB10, v.SIB10))
		air, texts = append(append(append(air, v.SIB10), v.SIB11...), v.SIB11...), append(texts, v.Text)
	}
	for seed := range uint64(30) {
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(air), func(i, j int) { air[i], air[j] = air[j], air[i] })
		require.ElementsMatch(t, texts, decodeWarnings(t, air...))
	}
}

// Whatever encode prints, decode reads.
func TestWarningPipe(t *testing.T) {
	for _, flags := range []string{"", "-label", "-only sib11", "-segment-size 20", "-segment-size 9600", "-period 5000 -only s1ap",
		"-only sbcap -area 000001", "-only ngap -period 5000 -area 000001",
		"-id 0x1112", "-id 0 -only sib11", "-id 0x80 -warning-type 4", "-id 0xffff -serial 0 -segment-size 23"} {
		for _, text := range []string{"a", strings.Repeat("long ", 279), strings.Repeat("地震\n", 204) + "<&>"} {
			got := call("warning encode -id 4352 -serial 0x3001 -text - "+flags, text)
			require.Equal(t, []string{text}, decodeWarnings(t, got.out), flags)
		}
	}
}

// The lines are in the form that every release keeps.
func TestWarningJSON(t *testing.T) {
	for flags, want := range map[string]string{
		"-id 0x1101 -serial 0x2001 -scheme 1 -text a<b": `{"text":"a<b","message_identifier":4353,"serial_number":8193,"warning_type":"0300",` +
			`"type":"tsunami","user_alert":true,"popup":false,"data_coding_scheme":1,"language":"en"}`,
		"-id 0x1100 -serial 1 -text=": `{"text":"","message_identifier":4352,"serial_number":1,"warning_type":"0000",` +
			`"type":"earthquake","user_alert":false,"popup":false}`,
		"-id 0x1112 -serial 1 -text 震\x1b\u009b\u202e": `{"text":"震\u001b\u009b\u202e","message_identifier":4370,"serial_number":1,"data_coding_scheme":72,"cmas":true}`,
	} {
		require.Equal(t, result{out: want + "\n"}, call("warning decode", call("warning encode "+flags, "").out))
	}
}

func TestWarningFaults(t *testing.T) {
	v := warningVectors(t)[1]
	const encode = "warning encode -id 4352 -serial 1 "
	for _, c := range []struct {
		line, stdin, want string
		status            int
	}{
		{"warning encode -id 1 -text a", "", "needs -id, -serial and -text", 2},
		{encode + "-text a -id 65536", "", "from 0 to 65535", 2},
		{encode + "-text two words", "", "in quotes", 2},
		{encode + "-text a -area 12", "", "6 hex digits", 2},
		{encode + "-text a -only x", "", "-only is", 2},
		{encode + "-text a -only sib12", "", "has no sib12", 1},
		{encode + "-text -", strings.Repeat("a", 1396), "too long", 1},
		{encode + "-text -", strings.Repeat("震", 1<<16), "too long", 1},
		{encode + "-text 🌊", "", "cannot be coded", 1},
		{encode + "-text a -segment-size 1", "", "the most is 64", 1},
		{"warning decode", v.SIB11[2], "0x1101 with serial number 0x7011 is incomplete: it lacks segments [0 1]", 1},
		{"warning decode", v.S1AP[:100], "stdin:1: s1ap: WriteReplaceWarningRequest", 1},
		{"warning decode", v.SIB11[0][:40], "stdin:1: neither S1AP nor LTE", 1},
		{encode + "-text a -only sib8", "", "has no sib8", 1},
		{"warning decode -type nas", "", "-type is one of", 2},
		{"warning decode -type ngap", v.SIB11[0], "stdin:1: ngap", 1},
		{"warning decode -type sbcap", "00000003000000", "lacks its message identifier", 1},
		{"warning decode", call(encode+"-text a -only sib7", "").out, "need -type nr-bcch-dl-sch", 1},
		{"warning decode", errorHex, "no warning in the input", 1},
		{"warning decode -max-warnings 1", v.SIB11[0] + "\n" + warningVectors(t)[0].SIB11[0], "-max-warnings", 1},
	} {
		got := call(c.line, c.stdin)
		require.Contains(t, got.errs, c.want)
		require.Equal(t, result{"", got.errs, c.status}, got, c.line)
	}
	got := call("warning decode", v.S1AP[:100]+"\n"+v.S1AP)
	require.Contains(t, got.out, "Tsunami", "the rest goes on")
	require.Equal(t, 1, got.status)
}

func TestWarningTypes(t *testing.T) {
	for flags, typ := range map[string]string{
		"-only s1ap": "s1ap", "-only sbcap": "sbcap", "-only ngap": "ngap", "-only sib11": "lte-bcch-dl-sch",
		"-only sib7": "nr-bcch-dl-sch", "-only sib8 -id 0x1112": "nr-bcch-dl-sch",
	} {
		lines := call("warning encode -id 4352 -serial 1 -segment-size 30 -text 地震 "+flags, "").out
		require.Equal(t, []string{"地震"}, warningTexts(t, call("warning decode -type "+typ, lines)), flags)
		require.Regexp(t, `WARNING TEXT.*地震`, call("decode -type "+typ, lines).out, flags)
	}
	// By X.691: 11 zero bits, 100 for sib6, 2 zero bits, and then its three fields.
	got := call("warning encode -id 0x1101 -serial 0x3001 -text= -only sib6", "")
	require.Equal(t, result{out: "0010110130010380\n"}, got)
	require.Contains(t, call("warning decode -type nr-bcch-dl-sch", got.out).out, `"type":"tsunami"`)
}

func TestWarningsOfTwoCells(t *testing.T) {
	const a, b = "County A: stay indoors and close all windows.", "County B: leave the area now by the north road."
	segments := func(text string, size int) []string {
		return strings.Fields(call(fmt.Sprintf("warning encode -id 0x1112 -serial 1 -only sib12 -text - -segment-size %d", size), text).out)
	}
	interleaved := func(cells ...[]string) string {
		const lteRRC, bcchDLSCH = 13, 5
		var frames [][]byte
		for i := range 2 * 4 {
			for cell, lines := range cells {
				frames = append(frames, ct.GSMTAP(lteRRC, bcchDLSCH, 100+cell, octets(t, lines[(i+cell)%len(lines)])))
			}
		}
		return string(ct.Pcap(101, frames...))
	}
	require.Equal(t, []string{a}, decodeWarnings(t, interleaved(segments(a, 30), segments(a, 25))))
	require.Equal(t, []string{a, b}, decodeWarnings(t, interleaved(segments(a, 30), segments(b, 30))))
	require.Equal(t, 2, strings.Count(call("decode", interleaved(segments(a, 30), segments(b, 30))).out, `WARNING TEXT`))

	// Where the input names no cell, another SIB1 does.
	const sib1, other = "40c00403800808000e0033603030c0210500", "40c00403800808000e0034603030c0210500"
	inA, inB := segments(a, 30), segments(b, 30)
	require.Equal(t, []string{b}, decodeWarnings(t, sib1, inA[0], other, inB[1], inB[2], other, inB[0]))
}

func TestWarningCaptures(t *testing.T) {
	read := func(name string) []string { return decodeWarnings(t, readFile(t, corpus.Path(t, "faults/"+name))) }
	one, two := read("warning-two-cells.pcap"), read("warning-two-texts.pcap")
	require.Len(t, one, 1)
	require.Regexp(t, "(?i)flood", one[0])
	require.Len(t, two, 2)
	require.Regexp(t, `(?i)county A[^|]*indoors[^|]*\|[^|]*county B[^|]*leave`, strings.Join(two, "|"))
}
