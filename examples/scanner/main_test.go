package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const lteHex, umtsHex, nrHex = "lte-bcch-dl-sch", "umts-bcch-bch", "nr-bcch-dl-sch"

func scanText(text, hexType string, classes sib.Classes) (string, error) {
	var out strings.Builder
	err := scan(&out, strings.NewReader(text), hexType, barring.Request{Classes: classes})
	return out.String(), err
}

func scanFile(t *testing.T, hexType, name string, classes sib.Classes) string {
	dump, err := os.ReadFile(name)
	require.NoError(t, err)
	out, err := scanText(string(dump), hexType, classes)
	require.NoError(t, err)
	return out
}

func TestNR(t *testing.T) {
	assert.Equal(t, `NR cell 000000001
001-01
  allowed: location registration, category 3, not restricted
  barred: call origination, category 7, 30% pass, wait 16s
  allowed: call reception, not restricted
  allowed: emergency call, category 2, not restricted
`, scanFile(t, nrHex, "testdata/nr.txt", sib.Class3))
}

func TestLTE(t *testing.T) {
	assert.Equal(t, `LTE cell 0019b01 in band 7
001-01
  allowed: location registration, not restricted
  barred: call origination, 30% pass, wait 16s
  allowed: call reception, not restricted
  allowed: emergency call, not restricted
001-02
  barred: location registration, cell reserved
  barred: call origination, cell reserved
  barred: call reception, cell reserved
  barred: emergency call, cell reserved
`, scanFile(t, lteHex, "testdata/lte.txt", sib.Class3))
	assert.NotContains(t, scanFile(t, lteHex, "testdata/lte.txt", sib.Class3|sib.Class11), "barred")
}

func TestUMTS(t *testing.T) {
	assert.Equal(t, `UMTS cell 0020001
001-01
  barred: CS location registration, class 3
  allowed: CS+PS call origination, not restricted
  allowed: CS+PS call reception, not restricted
  allowed: CS+PS emergency call, not restricted
001-02
  barred: PS location registration, class 3
  barred: PS call origination, class 3
  barred: PS call reception, class 3
  allowed: CS+PS emergency call, not restricted
`, scanFile(t, umtsHex, "testdata/umts.txt", sib.Class3))
}

func TestBadInput(t *testing.T) {
	for text, want := range map[string]string{"8000": "no SIB1", "\n40c004\n": "line 2: lte: ", "40c00403800": "hexdump: line 1"} {
		_, err := scanText(text, lteHex, sib.Class3)
		assert.ErrorContains(t, err, want)
	}
	out, err := scanText("40c004\n40c00403800808000e0033603030c0210500", lteHex, sib.Class3)
	require.ErrorContains(t, err, "line 1")
	assert.Contains(t, out, "cannot say: call origination, system information incomplete")
}

func TestRealFrames(t *testing.T) {
	runs := map[string]string{}
	for _, v := range corpus.Vectors(t, "real/umts.jsonl") {
		if v.Run != "" {
			runs[v.Run] += fmt.Sprintf("%x\n", []byte(v.Hex))
		}
	}
	require.NotEmpty(t, runs)
	for name, dump := range runs {
		out, err := scanText(dump, umtsHex, sib.Class3)
		require.NoError(t, err, name)
		assert.Contains(t, out, "allowed: CS+PS call origination", name)
	}
}

// The identities and bands are those that Wireshark shows. The capture has no LTE SIB2.
func TestRealCapture(t *testing.T) {
	out := scanFile(t, "", corpus.Path(t, "captures/gsmtap-broadcast.pcap"), sib.Class3)
	for _, want := range []string{
		"UMTS cell 0907dca\n208-10\n  allowed: ", "UMTS cell 090ae14\n", "UMTS cell 0907627\n", "LTE cell 004e403 in band 3\n208-10\n  cannot say: ",
	} {
		assert.Equal(t, 1, strings.Count(out, want), want)
	}
}
