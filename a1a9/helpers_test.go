package a1a9_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// The test subscriber, and its Mobile Identity from the length on.
var (
	imsi   = identity.MustParseIMSI("001010123456789")
	mobile = a1a9.MobileIdentity{IMSI: imsi}
)

const imsiLV = " 08 0e10101032547698 "

func unhex(tb testing.TB, s string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.Join(strings.Fields(s), ""))
	require.NoError(tb, err)
	return data
}

// bsmap and dtap put the BSAP header before a message in hex.
func bsmap(body string) string { return "00" + lv(body) }
func dtap(body string) string  { return "0100" + lv("0500"+body) }

func lv(value string) string {
	return hex.EncodeToString([]byte{byte(len(strings.Join(strings.Fields(value), "")) / 2)}) + value
}

func a1(m a1a9.A1Message) cellcodec.Root { return &a1a9.A1PDU{Message: m} }
func a9(m a1a9.A9Message) cellcodec.Root { return &a1a9.A9PDU{Message: m} }

func a1Codec() codectest.Codec {
	var d a1a9.Decoder
	return codectest.For(func(data []byte, p *a1a9.A1PDU) error { return d.Decode(data, p) })
}

func a9Codec() codectest.Codec {
	var d a1a9.Decoder
	return codectest.For(func(data []byte, p *a1a9.A9PDU) error { return d.Decode(data, p) })
}

func codecOf(root cellcodec.Root) codectest.Codec {
	if _, ok := root.(*a1a9.A1PDU); ok {
		return a1Codec()
	}
	return a9Codec()
}
