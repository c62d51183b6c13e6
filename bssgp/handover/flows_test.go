package handover_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

func TestDownlinkIsHandedOver(t *testing.T) {
	for _, to := range []bssgp.CellIdentifier{sameBSS, sameRA, otherSGSN} {
		for _, downlink := range []bool{false, true} {
			n := newNetwork(t, options{downlink: downlink})
			log := n.observe
			var arrived handover.Done
			n.observe = func(at *node, a handover.Action) {
				if done, ok := a.(handover.Done); ok && done.Side == handover.Target && at.name[0] == 'B' {
					arrived = done
				}
			}
			_ = log
			m := n.start(to)
			n.settle()
			got, _ := m.TBF()
			held, ok := n.bssOf(to).TBF(to, arrived.TLLI)
			require.True(t, ok)
			assert.Equal(t, held, got)
			assert.Equal(t, downlink, got.Downlink.Timeslots == 0b100, "the cells' only timeslot")
			_, ok = n.bssOf(home).TBF(home, m.tlli)
			assert.False(t, ok)
		}
	}
}

func TestDownlinkAfterAFailure(t *testing.T) {
	n := newNetwork(t, options{downlink: true})
	m := n.lose("USF").start(sameRA)
	before, _ := n.bssOf(home).TBF(home, m.tlli)
	n.settle()
	after, _ := m.TBF()
	assert.Equal(t, before, after)
	assert.NotZero(t, after.Downlink)
}

func TestDownlinkOnOtherTimeslots(t *testing.T) {
	a := newAir(t, handover.Watch{})
	a.command(func(c *rlcmac.PSHandoverCommand) {
		c.Radio.EGPRS.Downlink = &rlcmac.EGPRSDownlink{TBFs: []rlcmac.DownlinkTBF{{Timeslots: 0b0110_0000, TFI: 9}}}
	})
	tbf, _ := a.TBF()
	assert.Equal(t, handover.DownlinkTBF{Timeslots: 0b0110_0000, TFI: 9}, tbf.Downlink)
	slot2 := newChannel
	slot2.Timeslot = 2
	assert.Empty(t, a.hear(10*ms, slot2, dataBlock(2)), "that USF is another mobile's there")
	require.Len(t, a.hear(20*ms, newChannel, dataBlock(2)), 4)

	info := wiretest.Encode(t, &rlcmac.Downlink{USF: 2, Message: &rlcmac.PacketPhysicalInformation{TFI: rlcmac.GlobalTFI{Downlink: true, TFI: 9}}})
	assert.Empty(t, a.hear(40*ms, newChannel, info), "that TFI is another mobile's there")
	assert.Empty(t, a.hear(60*ms, slot2, info))
	assert.Equal(t, handover.Resume{Arrived: true, Interruption: 80 * ms}, last(a.hear(80*ms, newChannel, dataBlock(2))))
}

// psi13 is model-built: routing area code 1, NC2, and no later releases.
const psi13 = "47dc0000b48016018a132b2b2b2b2b2b2b2b2b2b2b2b2b"

func TestWatchFromSystemInformation(t *testing.T) {
	plain := wiretest.Hex(psi13)
	block, err := handover.Watch{Duration: 300 * ms}.Broadcast(plain)
	require.NoError(t, err)
	assert.Equal(t, wiretest.Hex(psi13[:40]+"78012c"), block)

	inCommand := func(c *rlcmac.PSHandoverCommand) { c.Extra = rlcmac.Bits{Bytes: wiretest.Hex("788005"), Len: 24} }
	for name, c := range map[string]struct {
		obeys  bool
		heard  [][]byte
		edit   func(*rlcmac.PSHandoverCommand)
		cell   uint8 // the BSIC of a cell that the mobile visits afterwards
		length time.Duration
	}{
		"broadcast":            {obeys: true, heard: [][]byte{block}, length: 300 * ms},
		"not enabled":          {heard: [][]byte{block}, length: time.Second},
		"withdrawn":            {obeys: true, heard: [][]byte{block, plain}, length: time.Second},
		"the command's counts": {obeys: true, heard: [][]byte{block}, edit: inCommand, length: 100 * ms},
		"of another cell":      {obeys: true, heard: [][]byte{block}, cell: 1, length: time.Second},
	} {
		tbf := handover.TBF{Channel: oldChannel, TFI: 5}
		a := air{t, must(handover.NewMobile(handover.MobileConfig{TBF: tbf, SignalledWatch: c.obeys}))}
		for _, data := range c.heard {
			assert.Empty(t, a.hear(0, oldChannel, data), name)
		}
		if c.cell != 0 {
			require.NoError(t, a.Assign(handover.TBF{Channel: handover.Channel{Cell: rlcmac.GSMCell{BSIC: c.cell}}}))
			require.NoError(t, a.Assign(tbf))
		}
		a.command(c.edit)
		deadline, _ := a.Deadline()
		assert.Equal(t, c.length, deadline.Sub(epoch), name)
	}

	_, err = handover.Watch{Blocks: 1}.Broadcast(block)
	assert.ErrorIs(t, err, cellcodec.ErrLimit)
	_, err = handover.Watch{Blocks: 1}.Broadcast(plain[:22])
	assert.ErrorIs(t, err, cellcodec.ErrInvalid)
	_, err = handover.Watch{Off: true}.Broadcast(plain)
	assert.ErrorIs(t, err, cellcodec.ErrRange)

	want := map[string]string{"gsm_rlcmac.dl.message_type": "55", "gsm_rlcmac.dl.rac": "1", "gsm_rlcmac.dl.n_avg_i": "2"}
	tshark.Run(t, tshark.Config{Dissector: "gsm_rlcmac_dl", Fields: tshark.Names(want)}, block)[0].Check(t, want)
}
