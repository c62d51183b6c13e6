package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

func TestTsharkReadsTheExchange(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	exchange, ok := strings.CutSuffix(out.String(), "SMF session 5: downlink to 192.0.2.2, tunnel 0x2001\n")
	require.True(t, ok, exchange)
	want := []map[string]string{
		{"e212.mcc": "999,999", "ngap.gNB_ID": "00066c", "ngap.tAC": "7"},
		{"ngap.misc": "4"},
		{"e212.mcc": "1,1"},
		{"ngap.AMFName": "amf-1", "ngap.aMFRegionID": "02", "ngap.sST": "01"},
		{"ngap.pDUSessionID": "5", "ngap.TransportLayerAddressIPv4": "192.0.2.1", "ngap.gTP_TEID": "00001001", "ngap.fiveQI": "9"},
		{"ngap.RAN_UE_NGAP_ID": "2", "ngap.TransportLayerAddressIPv4": "192.0.2.2", "ngap.gTP_TEID": "00002001", "ngap.qosFlowIdentifier": "1"},
	}
	var messages [][]byte
	for line := range strings.Lines(exchange) {
		messages = append(messages, hexdump.MustParse(strings.Fields(line)[2]))
	}
	require.Len(t, messages, len(want))
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: "ngap", Fields: tshark.Names(want...)}, messages...) {
		frame.Check(t, want[i])
	}
}
