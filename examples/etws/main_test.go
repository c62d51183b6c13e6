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
	golden, err := os.ReadFile("testdata/output.txt")
	require.NoError(t, err)
	require.Equal(t, strings.ReplaceAll(string(golden), "\r", ""), out.String())

	// Each mobile reads each of the 2 warnings when paged. Of its 10 moves, 2 cross
	// into the other area.
	var counts []string
	for _, row := range regexp.MustCompile(`(?m)\d+ +\d+ +\d+$`).FindAllString(out.String(), -1) {
		counts = append(counts, strings.Join(strings.Fields(row), " "))
	}
	require.Equal(t, []string{"12000 0 2000", "4000 8000 2000", "4000 8000 2000", "2000 10000 2000"}, counts)
}
