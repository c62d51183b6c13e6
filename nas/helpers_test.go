package nas_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/nas"
)

func unhex(tb testing.TB, text string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(tb, err)
	return data
}

func decode(tb testing.TB, data []byte) nas.PDU {
	tb.Helper()
	var pdu nas.PDU
	require.NoError(tb, pdu.UnmarshalBinary(data))
	return pdu
}

func encode(tb testing.TB, pdu nas.PDU) []byte {
	tb.Helper()
	data, err := pdu.MarshalBinary()
	require.NoError(tb, err)
	return data
}
