package main

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

func TestTsharkReadsTheExchange(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	var messages [][]byte
	for line := range strings.Lines(out.String()) {
		data, err := hex.DecodeString(strings.Fields(line)[2])
		require.NoError(t, err)
		messages = append(messages, data)
	}
	want := []map[string]string{
		{"e212.mcc": "999,999"},
		{"s1ap.misc": "5"},
		{"e212.mcc": "1,1"},
		{"s1ap.MMEname": "mme-1", "s1ap.RelativeMMECapacity": "255"},
		{"s1ap.MessageIdentifier": "4353", "s1ap.RepetitionPeriod": "5", "s1ap.NumberofBroadcastRequest": "10"},
	}
	require.Len(t, messages, len(want))
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: "s1ap", Fields: tshark.Names(want...)}, messages...) {
		frame.Check(t, want[i])
	}
}

func TestFaultsAreAnswered(t *testing.T) {
	core := mme{plmn: identity.MustParsePLMN("001-01")}
	answer := func(text string) s1ap.Message {
		answers := core.receive(hexdump.MustParse(text))
		require.Len(t, answers, 1)
		return answers[0]
	}
	cut := answer("0011").(*s1ap.ErrorIndication)
	require.Equal(t, s1ap.CauseProtocolTransferSyntaxError, *cut.Cause.Protocol)

	noAreas := answer("00110014000002003b00080000f110000019b00089400140").(*s1ap.S1SetupFailure)
	require.Equal(t, s1ap.CriticalityDiagnosticsIEList{{IEID: s1ap.IDSupportedTAs, TypeOfError: s1ap.TypeOfErrorMissing}},
		noAreas.CriticalityDiagnostics.IEsCriticalityDiagnostics)

	notified := answer("00110024000004003b00080000f110000019b000400007000001c000f110008940014077778001ff").(*s1ap.S1SetupResponse)
	require.Equal(t, s1ap.CriticalityDiagnosticsIEList{{IEID: 0x7777, IECriticality: s1ap.CriticalityNotify}},
		notified.CriticalityDiagnostics.IEsCriticalityDiagnostics)

	require.Empty(t, core.receive(hexdump.MustParse("20110003000000")), "a response that lacks its IEs")
}
