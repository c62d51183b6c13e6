package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func scanFile(t *testing.T, scan func(io.Writer, io.Reader, sib.Classes) error, name string, classes sib.Classes) string {
	dump, err := os.ReadFile(name)
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, scan(&out, strings.NewReader(string(dump)), classes))
	return out.String()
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
`, scanFile(t, scanLTE, "testdata/lte.txt", sib.Class3))
	assert.NotContains(t, scanFile(t, scanLTE, "testdata/lte.txt", sib.Class3|sib.Class11), "barred")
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
`, scanFile(t, scanUMTS, "testdata/umts.txt", sib.Class3))
}

func TestBadInput(t *testing.T) {
	assert.ErrorContains(t, scanLTE(io.Discard, strings.NewReader("8000"), sib.Class3), "no SIB1")
	assert.ErrorContains(t, scanUMTS(io.Discard, strings.NewReader("0000"), sib.Class3), "no MIB")
	assert.ErrorContains(t, scanLTE(io.Discard, strings.NewReader("\n40c004\n"), sib.Class3), "line 2: lte: ")
	assert.ErrorContains(t, scanLTE(io.Discard, strings.NewReader("40c00403800"), sib.Class3), "hexdump: line 1")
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
		var out strings.Builder
		require.NoError(t, scanUMTS(&out, strings.NewReader(dump), sib.Class3), name)
		assert.Contains(t, out.String(), "allowed: CS+PS call origination", name)
	}
}
