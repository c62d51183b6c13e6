package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

func TestTsharkReadsTheAttach(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	exchange, ok := strings.CutSuffix(out.String(), "attached as 001-01-2-1-c0000001 with address 10.45.0.2\n")
	require.True(t, ok, exchange)
	const emm, esm = "nas_eps.nas_msg_emm_type", "nas_eps.nas_msg_esm_type"
	want := []map[string]string{
		{"s1ap.procedureCode": "17", "s1ap.tAC": "7"},
		{"s1ap.MME_Group_ID": "2"},
		{emm: "0x41", esm: "0xd0", "e212.imsi": "001010123456789"},
		{emm: "0x52"},
		{emm: "0x53", "nas_eps.emm.res": "0102030405060708"},
		{emm: "0x5d"},
		{emm: "0x5e", "nas_eps.seq_no": "0"},
		{emm: "0x42", esm: "0xc1", "nas_eps.esm.pdn_ipv4": "10.45.0.2", "gsm_a.gm.sm.apn": "internet", "s1ap.encryptionAlgorithms.EEA2": "1"},
		{"s1ap.transportLayerAddressIPv4": "192.0.2.2", "s1ap.gTP_TEID": "00002001", "s1ap.e_RAB_ID": "5"},
		{emm: "0x43", esm: "0xc2", "nas_eps.seq_no": "1", "nas_eps.bearer_id": "5"},
	}
	var messages [][]byte
	for line := range strings.Lines(exchange) {
		messages = append(messages, hexdump.MustParse(strings.Fields(line)[1]))
	}
	require.Len(t, messages, len(want))
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: "s1ap", Fields: tshark.Names(want...)}, messages...) {
		frame.Check(t, want[i])
	}
}
