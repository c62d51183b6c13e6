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

	// What probability predicts. A registration takes two messages, and an order
	// two more.
	const once = 0.9 * 0.9 * 0.9 * 0.9
	const thrice = 1 - (1-once)*(1-once)*(1-once)
	const byTimer = 2.0 / 30 * 0.9 * 0.9
	rows := regexp.MustCompile(`(?m)(\d+) +\d+ +\d+$`).FindAllStringSubmatch(out.String(), -1)
	require.Len(t, rows, 4)
	for i, byOrder := range []float64{0, 0.8 * once, 0.8 * thrice, thrice} {
		located, err := strconv.Atoi(rows[i][1])
		require.NoError(t, err)
		assert.InDelta(t, 1000*(1-(1-byOrder)*(1-byTimer)), located, 35, "row %d", i)
	}
}
