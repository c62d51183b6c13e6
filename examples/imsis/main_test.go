package main

import (
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The messages are model-built, and stand bare in srsRAN's link type for S1AP.
func TestRun(t *testing.T) {
	file, err := hex.DecodeString("d4c3b2a1" + "02000400" + "0000000000000000" + "ffff0000" + "96000000")
	require.NoError(t, err)
	for _, digits := range []string{
		"000b4017 000003 000000020001 000800020002 001a000403075501",                 // an identity request
		"00124015 000003 000000020009 000800020007 000240020280",                     // another mobile
		"000d401f 000003 000000020001 000800020002 001a000c0b0756080910101032547698", // the answer
		"000f4003 000000", // no mobile's
	} {
		message, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
		require.NoError(t, err)
		size := binary.LittleEndian.AppendUint32(nil, uint32(len(message)))
		file = slices.Concat(file, make([]byte, 8), size, size, message)
	}
	var out strings.Builder
	run(strings.NewReader(string(file)), &out)
	assert.Equal(t, `IMSI 001010123456789
     1 DownlinkNASTransport (IdentityRequest)
     3 UplinkNASTransport (IdentityResponse)
IMSI unknown
     2 UEContextReleaseRequest
`, out.String())
}
