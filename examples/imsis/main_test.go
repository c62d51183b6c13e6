package main

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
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
	in, out := filepath.Join(t.TempDir(), "in"), filepath.Join(t.TempDir(), "out")
	require.NoError(t, os.WriteFile(in, file, 0o666))
	defer func(stdin, stdout *os.File) { os.Stdin, os.Stdout = stdin, stdout }(os.Stdin, os.Stdout)
	os.Stdin, err = os.Open(in)
	require.NoError(t, err)
	os.Stdout, err = os.Create(out)
	require.NoError(t, err)
	main()
	require.NoError(t, errors.Join(os.Stdin.Close(), os.Stdout.Close()))
	text, err := os.ReadFile(out)
	require.NoError(t, err)
	assert.Equal(t, `IMSI 001010123456789
     1 DownlinkNASTransport (IdentityRequest)
     3 UplinkNASTransport (IdentityResponse)
IMSI unknown
     2 UEContextReleaseRequest
`, string(text))
}
