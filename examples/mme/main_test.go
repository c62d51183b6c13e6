package main

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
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
	var core mme
	cut := core.receive([]byte{0x00, 0x11}).(*s1ap.ErrorIndication)
	require.Equal(t, s1ap.CauseProtocolTransferSyntaxError, *cut.Cause.Protocol)

	empty := core.receive([]byte{0x00, 0x11, 0x00, 0x03, 0, 0, 0}).(*s1ap.ErrorIndication)
	require.Equal(t, s1ap.CriticalityDiagnosticsIEList{
		{IEID: s1ap.IDGlobalENBID, TypeOfError: s1ap.TypeOfErrorMissing},
		{IEID: s1ap.IDSupportedTAs, TypeOfError: s1ap.TypeOfErrorMissing},
	}, empty.CriticalityDiagnostics.IEsCriticalityDiagnostics)
}
