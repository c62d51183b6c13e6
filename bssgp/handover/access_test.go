package handover_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// TS 43.129 6.1.2.1: the target may ask for the bursts in any kind of handover.
func TestBurstsWheneverThereIsAReference(t *testing.T) {
	burst := handover.Send{Packet: handover.Packet{Link: handover.Burst, Channel: newChannel, Data: []byte{90}}}
	for _, kind := range []rlcmac.Synchronization{rlcmac.Synchronized, rlcmac.PreSynchronized} {
		a := newAir(t, handover.Watch{})
		a.command(func(c *rlcmac.PSHandoverCommand) { c.Radio.Synchronization = kind })
		assert.Equal(t, []handover.Action{burst, burst, burst, burst}, a.hear(20*ms, newChannel, dataBlock(2)))
		assert.Equal(t, handover.Resume{Arrived: true, Interruption: 40 * ms}, last(a.hear(40*ms, newChannel, dataBlock(2))),
			"it needs no Packet Physical Information")
	}
}

// controlAck is from TLLI 1, for a whole message.
const controlAck = "400400000007" + "2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b"

func TestPollsAreAcknowledged(t *testing.T) {
	ack := func(ch handover.Channel, tfi uint8) handover.Action {
		return handover.Send{Packet: handover.Packet{Link: handover.Uplink, Channel: ch, TFI: tfi, Data: wiretest.Hex(controlAck)}}
	}
	poll := func(a air, ch handover.Channel, m rlcmac.DownlinkMessage) (actions []handover.Action) {
		for _, block := range must(rlcmac.Downlink{USF: 7, Poll: true, Message: m}.Split(0)) {
			actions = append(actions, a.hear(0, ch, block)...)
		}
		return actions
	}
	for name, edit := range map[string]func(*rlcmac.PSHandoverCommand){
		"one block": nil,
		"segments":  func(c *rlcmac.PSHandoverCommand) { c.NASContainer = make([]byte, 60) },
		"unusable":  func(c *rlcmac.PSHandoverCommand) { c.Radio.HandoverReference = nil },
	} {
		actions := poll(newAir(t, handover.Watch{}), oldChannel, newCommand(edit))
		require.NotEmpty(t, actions, name)
		assert.Equal(t, ack(oldChannel, 5), actions[0], name)
		assert.IsType(t, handover.Pause{}, actions[1], name)
	}
	a := newAir(t, handover.Watch{})
	assert.Empty(t, poll(a, oldChannel, newCommand(func(c *rlcmac.PSHandoverCommand) { c.TFI.TFI = 6 })))
	assert.IsType(t, handover.Pause{}, a.command(nil)[0], "there is no poll")
	a.hear(0, newChannel, dataBlock(2))
	assert.Equal(t, []handover.Action{ack(newChannel, 3)}, poll(a, newChannel, &rlcmac.PacketPhysicalInformation{TFI: rlcmac.GlobalTFI{TFI: 3}}))

	want := map[string]string{"gsm_rlcmac.ul.message_type": "1", "gsm_rlcmac.tlli": "0x00000001", "gsm_rlcmac.ul.packet_control_ack_ctrl_ack": "3"}
	tshark.Run(t, tshark.Config{Dissector: "gsm_rlcmac_ul", Fields: tshark.Names(want)}, wiretest.Hex(controlAck))[0].Check(t, want)
}

func TestSourceIgnoresTheAcknowledgement(t *testing.T) {
	for _, to := range []bssgp.CellIdentifier{sameBSS, sameRA} {
		n := newNetwork(t, options{})
		n.observe = func(_ *node, a handover.Action) {
			if s, ok := a.(handover.Send); ok && describe(t, s.Packet) == "PSHandoverCommand" {
				s.Packet.Data[0] |= 0x08 // the poll
			}
		}
		m := n.start(to)
		n.settle()
		assert.True(t, m.resumes[0].Arrived)
		n.occupied(to)
	}
}
