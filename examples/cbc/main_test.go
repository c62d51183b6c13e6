package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	run(&out)
	// Each phone shows the text once: at once in 5G, and in LTE at the first
	// repetition that it hears, 10 s after the restart.
	require.Equal(t, []string{
		` 0 s  5G phone   shows 0x1101/0x3010 "津波警報 Go to high ground"`,
		`35 s  LTE phone  shows 0x1101/0x3010 "津波警報 Go to high ground"`,
	}, regexp.MustCompile(`.*shows.*"`).FindAllString(out.String(), -1))

	golden, err := os.ReadFile("testdata/output.txt")
	require.NoError(t, err)
	require.Equal(t, strings.ReplaceAll(string(golden), "\r", ""), out.String())
}
