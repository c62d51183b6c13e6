package main

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	run(&out)
	want, err := os.ReadFile("testdata/output.txt")
	require.NoError(t, err)
	assert.Equal(t, string(want), out.String())

	// What arithmetic predicts. Unrestricted, 1216 registrations and 10 calls a second
	// keep the MSC's queue above 3 s until (1216 - 120) / 30 = 36 s, from about 1 s.
	// A hot spot that bars every kind lets one class in ten call.
	rows := regexp.MustCompile(`(?m)(\d+) +\d+ +\d+ +\d+ +\d+ s$`).FindAllStringSubmatch(out.String(), -1)
	require.Len(t, rows, 4)
	for i, calls := range []int{600 - 350, 60, 600, 600} {
		survived, err := strconv.Atoi(rows[i][1])
		require.NoError(t, err)
		assert.InDelta(t, calls, survived, 10, "row %d", i)
	}
}
