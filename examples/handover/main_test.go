package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	rest := out.String()
	for _, want := range []string{
		"The handover succeeds", "PSHandoverRequired", "PSHandoverRequest, new TLLI", "PSHandoverCommand", "data stops",
		"PSHandoverAccess", "PacketPhysicalInformation", "first block", "PSHandoverComplete", "source: completed",

		"The mobile never hears its USF", "USF 0 (lost)", "1.035 s  Mobile ", "T3218 expires", "PacketCellChangeFailure on PACCH",
		"PSHandoverCancel, back-on-old-channel", "RelocationCancelRequest", "DeleteBSSPFC", "RelocationCancelResponse",
	} {
		var found bool
		_, rest, found = strings.Cut(rest, want)
		require.True(t, found, "%q is not in its place in\n%s", want, &out)
	}
	_, table, _ := strings.Cut(rest, "Interruption of uplink data\n")
	assert.Equal(t, `
  success, synchronized cells                  5ms
  success                                      25ms
  no USF, 10 blocks signalled (non-standard)   200ms
  no USF, T3218                                1s
  no USF, no watch                             still waiting after 1h0m0s
`, table)
}
