package handover_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func TestWithinSGSN(t *testing.T) {
	n := newNetwork(t, options{})
	n.start(sameRA)
	n.settle()
	assert.Equal(t, []string{
		"0 BSS1 PSHandoverRequired",
		"5 SGSN1 PSHandoverRequest",
		"10 BSS2 PSHandoverRequestAck",
		"15 SGSN1 PSHandoverRequiredAck",
		"20 BSS1 PSHandoverCommand",
		"25 MS pauses",
		"25 MS tunes to 20",
		"30 BSS2 USF",
		"35 MS PSHandoverAccess", "35 MS PSHandoverAccess", "35 MS PSHandoverAccess", "35 MS PSHandoverAccess",
		"50 BSS2 PacketPhysicalInformation",
		"55 MS block",
		"55 MS arrived after 30ms",
		"60 BSS2 PSHandoverComplete",
		"60 BSS2 target: completed",
		"65 SGSN1 DeleteBSSPFC",
		"65 SGSN1 both: completed",
		"70 BSS1 DeleteBSSPFCAck",
		"70 BSS1 source: completed",
		"70 BSS1 releases cell 10",
	}, n.trace)
}

func TestWithinBSSSynchronized(t *testing.T) {
	n := newNetwork(t, options{synchronized: true})
	n.start(sameBSS)
	n.settle()
	assert.Equal(t, []string{
		"0 BSS1 PSHandoverCommand",
		"5 MS pauses",
		"5 MS tunes to 11",
		"20 BSS1 USF",
		"25 MS block",
		"25 MS arrived after 20ms",
		"30 BSS1 PSHandoverComplete",
		"30 BSS1 target: completed",
		"30 BSS1 source: completed",
		"30 BSS1 releases cell 10",
		"35 SGSN1 both: completed",
	}, n.trace)
}

func TestBetweenSGSNs(t *testing.T) {
	n := newNetwork(t, options{synchronized: true})
	m := n.start(otherSGSN)
	n.settle()
	n.saw("0 BSS1 PSHandoverRequired",
		"5 SGSN1 forward PSHandoverRequired",
		"10 SGSN2 PSHandoverRequest",
		"15 BSS3 PSHandoverRequestAck",
		"20 SGSN2 forward PSHandoverRequestAck",
		"25 SGSN1 PSHandoverRequiredAck",
		"30 BSS1 PSHandoverCommand",
		"45 BSS3 PSHandoverComplete",
		"50 SGSN2 forward PSHandoverComplete", "50 SGSN2 target: completed",
		"55 SGSN1 DeleteBSSPFC", "55 SGSN1 source: completed",
		"60 BSS1 source: completed")
	_, kept := n.sgsnOf(home).Subscriber(m.imsi)
	assert.False(t, kept)
}

// TestEveryCase also covers the rule that a new routing area brings a new identity.
func TestEveryCase(t *testing.T) {
	for _, target := range allCells[1:] {
		for _, synchronized := range []bool{false, true} {
			t.Run(fmt.Sprint(target.CI, synchronized), func(t *testing.T) {
				n := newNetwork(t, options{synchronized: synchronized, pfis: []bssgp.PFI{8, 9}})
				sent := n.record()
				record, ptmsi := n.observe, identity.TMSI(0)
				n.observe = func(at *node, a handover.Action) {
					if record(at, a); at == n.sgsns[areas[target.RAI]] {
						if d, ok := a.(handover.Done); ok {
							ptmsi = d.PTMSI
						}
					}
				}
				m := n.start(target)
				n.settle()
				n.occupied(target)
				require.Len(t, m.resumes, 1)
				assert.True(t, m.resumes[0].Arrived)
				assert.Equal(t, synchronized, sent["PSHandoverAccess"] == nil)
				assert.Equal(t, target == sameBSS, sent["PSHandoverRequired"] == nil)

				want := n.subscriber(m, target)
				if target.RAI == home.RAI {
					assert.Zero(t, ptmsi)
				} else {
					assert.Equal(t, identity.TMSI(0xC0000001), ptmsi)
					want.TLLI = 0xC0000001
				}
				got, _ := n.sgsnOf(target).Subscriber(m.imsi)
				assert.Equal(t, want, got)

				m.SetTLLI(want.TLLI)
				require.NoError(t, n.tryStart(want.TLLI, target, home))
				n.settle()
				n.occupied(home)
			})
		}
	}
}

func TestCommandHasTheReservation(t *testing.T) {
	nas := &bssgp.NASContainer{OldXID: true, Cipher: 3, IOVUI: 0x11223344}
	n := newNetwork(t, options{nas: nas})
	n.add(otherSGSN)
	n.add(home)
	sent := n.record()
	m := n.start(otherSGSN)
	source, _ := m.TBF()
	n.settle()
	target, _ := m.TBF()
	assert.Equal(t, handover.Channel{Cell: radio(otherSGSN), ARFCN: 100, Timeslot: 5}, target.Channel)
	assert.Equal(t, uint8(1), target.USF, "another mobile has USF 0")

	var command rlcmac.PSHandoverCommand
	ack := gb(t, sent["PSHandoverRequestAck"][0]).(*bssgp.PSHandoverRequestAck)
	require.NoError(t, command.UnmarshalBinary(ack.TargetBSSContainer.Command))
	assert.Equal(t, rlcmac.GlobalTFI{TFI: source.TFI}, command.TFI)
	assert.Equal(t, []rlcmac.UplinkTBF{{PFI: new(uint8(8)), TFI: target.TFI, USF: 1}}, command.Radio.GPRS.Uplink.TBFs)
	assert.Equal(t, []byte{0x13, 0x11, 0x22, 0x33, 0x44}, command.NASContainer)
	assert.Zero(t, command.Extra, "nothing non-standard unless asked for")

	var block rlcmac.Downlink
	require.NoError(t, block.UnmarshalBinary(sent["PSHandoverCommand"][0].Data))
	assert.Equal(t, &command, block.Message)
	require.NoError(t, block.UnmarshalBinary(sent["PacketPhysicalInformation"][0].Data))
	assert.Equal(t, uint8(17), block.Message.(*rlcmac.PacketPhysicalInformation).TimingAdvance)
	assert.Equal(t, []byte{*command.Radio.HandoverReference}, sent["PSHandoverAccess"][0].Data)
}

func TestSegmentedCommand(t *testing.T) {
	n := newNetwork(t, options{nas: &bssgp.NASContainer{}, bss: handover.BSSConfig{SignalWatch: handover.Watch{Blocks: 9}}})
	sent := n.record()
	n.start(otherSGSN)
	n.settle()
	assert.Len(t, sent["Segment"], 2)
	n.occupied(otherSGSN)
}

func TestSevenShareAChannel(t *testing.T) {
	n := newNetwork(t, options{})
	var mobiles []*mobile
	for range 7 {
		mobiles = append(mobiles, n.start(sameRA))
	}
	n.settle()
	n.occupied(slices.Repeat([]bssgp.CellIdentifier{sameRA}, 7)...)
	usfs, tfis := map[uint8]bool{}, map[uint8]bool{}
	for _, m := range mobiles {
		tbf, _ := m.TBF()
		usfs[tbf.USF], tfis[tbf.TFI] = true, true
	}
	assert.Len(t, usfs, 7)
	assert.Len(t, tfis, 7)
}

func TestTFIsStayApartAsTheyComeRound(t *testing.T) {
	n := newNetwork(t, options{})
	first, _ := n.add(home).TBF()
	for range 300 {
		m := n.add(home)
		tbf, _ := m.TBF()
		require.NotEqual(t, first.TFI, tbf.TFI)
		require.NotEqual(t, first.USF, tbf.USF)
		n.bssOf(home).Release(n.now, home, m.tlli)
	}
}

func TestNewPTMSIStepsPastThoseInUse(t *testing.T) {
	n := newNetwork(t, options{sgsn: handover.SGSNConfig{NewPTMSI: func() identity.TMSI { return 0x3FFFFFFE }}})
	a, b := n.start(newRA), n.start(newRA)
	n.settle()
	c := n.start(newRA)
	n.settle()
	for m, want := range map[*mobile]bssgp.TLLI{a: 0xFFFFFFFE, b: 0xC0000000, c: 0xC0000001} {
		s, _ := n.sgsnOf(home).Subscriber(m.imsi)
		assert.Equal(t, want, s.TLLI)
	}
}

func TestTsharkReadsWhatIsSent(t *testing.T) {
	n := newNetwork(t, options{})
	sent := n.record()
	n.start(otherSGSN)
	n.settle()
	n.lose("USF").start(otherSGSN)
	n.settle()
	const ws = "gsm_rlcmac."
	for dissector, wants := range map[string]map[string]map[string]string{
		"bssgp": {
			"PSHandoverRequired":                   {"bssgp.cause": "54", "bssgp.ci": "0x000a,0x001e"},
			"PSHandoverRequest":                    {"gsm_a.rr.tlli": "0xc0000001", "e212.imsi": "001010000000001"},
			"PSHandoverRequiredAck":                {"gsm_a.rr.tlli": "0xd0000001"},
			"PSHandoverCancel back-on-old-channel": {"bssgp.cause": "57"},
		},
		"gsm_rlcmac_dl": {"USF": {ws + "dl.message_type": "37", ws + "usf": "0", ws + "page_mode": "3"}},
		"gsm_rlcmac_ul": {
			"block":                            {ws + "ul.message_type": "3", ws + "tlli": "0xd0000001"},
			"PacketCellChangeFailure by PACCH": {ws + "dl.arfcn": "30", ws + "ul.pccf_bsic": "31", ws + "ul.pccf_cause": "1"},
		},
	} {
		var data [][]byte
		var fields []map[string]string
		for name, want := range wants {
			data, fields = append(data, sent[name][0].Data), append(fields, want)
		}
		for i, frame := range tshark.Run(t, tshark.Config{Dissector: dissector, Fields: tshark.Names(fields...)}, data...) {
			frame.Check(t, fields[i])
		}
	}
}
