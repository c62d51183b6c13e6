package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	run(&out)
	rest := out.String()
	for _, want := range []string{
		"Success",
		"stores group 2, version 1",
		"refused: the cell admits group 1; the mobile is in group 2",
		"Cell Update Confirm",
		"Failure",
		"allowed: the stored groups are not of the cell's version",
		"the call is lost",
		"Location Updating Request (lost)",
		"20.200 s",
		"Location Updating Reject 05040f4e03400003",
		"Location Updating Accept",
		// 600 red mobiles take 2 messages each; 320 idle blue ones 4, with 1
		// reject; and 80 blue calls 6, with 2 rejects.
		"nothing broadcast          120 of 200      2960      480\n",
		"with access groups         200 of 200      2000        0\n",
	} {
		var found bool
		_, rest, found = strings.Cut(rest, want)
		require.True(t, found, "%q is missing or out of order in:\n%s", want, &out)
	}
}
