package rlcmac_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// Wireshark misreads a command from its first TBF on, so these have none.
var downlinks = []*rlcmac.Downlink{
	{RRBP: 3, Poll: true, USF: 6, Message: &rlcmac.PSHandoverCommand{
		PageMode: rlcmac.PageExtended, TFI: rlcmac.GlobalTFI{Downlink: true, TFI: 30}, ContainerID: 2,
		Radio: &rlcmac.RadioResources{
			HandoverReference: new(uint8(201)), ARFCN: 1001, Synchronization: rlcmac.PreSynchronized, NCI: true, BSIC: 45,
			Frequency:           rlcmac.FrequencyParameters{TSC: 5, ARFCN: new(uint16(77))},
			NetworkControlOrder: 1, TimingAdvance: &rlcmac.TimingAdvance{Value: new(uint8(41))},
			ExtendedDynamicAllocation: true, GPRS: &rlcmac.GPRSMode{},
		},
	}},
	{USF: 1, Message: &rlcmac.PSHandoverCommand{TFI: rlcmac.GlobalTFI{TFI: 1}, UTRAN: wiretest.Hex("00100160a07813604b451214e64a")}},
	{USF: 2, Message: &rlcmac.PSHandoverCommand{ContainerID: 3, EUTRAN: wiretest.Hex("200800cb448d00002c010000")}},
	{USF: 4, Message: &rlcmac.PacketPhysicalInformation{PageMode: rlcmac.PageReorganization, TFI: rlcmac.GlobalTFI{TFI: 21}, TimingAdvance: 219}},
}

var uplinks = []*rlcmac.Uplink{
	{Retry: true, Message: &rlcmac.PacketCellChangeFailure{TLLI: 0xC1020304, ARFCN: 514, BSIC: 9, Cause: rlcmac.FailureNoResponse}},
	{Message: &rlcmac.PacketCellChangeFailure{
		TLLI: 0x80000001, Cause: rlcmac.FailureAccessRejected, FDD: &rlcmac.FDDCell{ARFCN: 10838, Diversity: true, ScramblingCode: 511},
	}},
	{Message: &rlcmac.PacketCellChangeNotification{
		TFI: rlcmac.GlobalTFI{Downlink: true, TFI: 17}, GSM: &rlcmac.GSMCell{ARFCN: 975, BSIC: 33}, BAUsed: new(uint8(1)),
		SecondSending: true, ServingRXLEV: 62,
		Neighbours: []rlcmac.GSMNeighbour{{Frequency: 63, RXLEV: 1}, {Frequency: 2, BSIC: new(uint8(7)), RXLEV: 50}},
	}},
	{Message: &rlcmac.PacketCellChangeNotification{
		Mixed:          &rlcmac.MixedTarget{EUTRAN: &rlcmac.EUTRANTarget{Cell: rlcmac.EUTRANCell{EARFCN: 65535, PCI: 503}, Quantity: 11}},
		PSI3ChangeMark: new(uint8(3)), PMOUsed: true,
	}},
}

func checkTshark[T cellcodec.Root](t *testing.T, dissector string, values []T, show func(T) shown) {
	var blocks [][]byte
	var wants []map[string]string
	for _, v := range values {
		blocks = append(blocks, wiretest.Encode(t, v))
		want := show(v)
		maps.DeleteFunc(want, func(name, _ string) bool { return !strings.HasPrefix(name, ws) })
		wants = append(wants, want)
	}
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: dissector, Fields: tshark.Names(wants...)}, blocks...) {
		frame.Check(t, wants[i])
	}
}

func TestTsharkDownlink(t *testing.T) { checkTshark(t, "gsm_rlcmac_dl", downlinks, showDownlink) }
func TestTsharkUplink(t *testing.T)   { checkTshark(t, "gsm_rlcmac_ul", uplinks, showUplink) }

func TestTsharkSegmentHeaders(t *testing.T) {
	blocks, err := longCommand(50).Split(19)
	require.NoError(t, err)
	wants := []map[string]string{
		{ws + "dl_payload_type": "2", ws + "dl.rbsn": "0", ws + "dl.rti": "19", ws + "dl.fs": "0", ws + "s_p": "0"},
		{ws + "dl.rbsn": "1", ws + "dl.fs": "0", ws + "dl.rbsn_e": "0", ws + "dl.fs_e": "0", ws + "s_p": "0"},
		{ws + "dl.rbsn": "1", ws + "dl.fs": "0", ws + "dl.rbsn_e": "1", ws + "dl.fs_e": "1", ws + "s_p": "1"},
	}
	require.Len(t, blocks, len(wants))
	// Wireshark does not join segments, so its notes on their content mean nothing.
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: "gsm_rlcmac_dl", Fields: tshark.Names(wants...)}, blocks...) {
		for name, want := range wants[i] {
			assert.Equal(t, want, frame.Field(name), "%s of block %d", name, i)
		}
	}
}
