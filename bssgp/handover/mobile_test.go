package handover_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

func TestWatchLength(t *testing.T) {
	type watch = handover.Watch
	for name, c := range map[string]struct {
		preset, signalled watch
		obeys             bool
		want              time.Duration
	}{
		"standard":               {want: time.Second},
		"preset timer":           {preset: watch{Duration: 300 * ms}, want: 300 * ms},
		"preset blocks":          {preset: watch{Blocks: 12}, want: 240 * ms},
		"signalled timer":        {preset: watch{Blocks: 12}, signalled: watch{Duration: 450 * ms}, obeys: true, want: 450 * ms},
		"signalled blocks":       {preset: watch{Off: true}, signalled: watch{Blocks: 5}, obeys: true, want: 100 * ms},
		"signalled, not enabled": {signalled: watch{Blocks: 5}, want: time.Second},
		"enabled, not signalled": {preset: watch{Blocks: 12}, obeys: true, want: 240 * ms},
	} {
		n := newNetwork(t, options{
			mobile: handover.MobileConfig{Watch: c.preset, SignalledWatch: c.obeys}, bss: handover.BSSConfig{SignalWatch: c.signalled},
		})
		m := n.lose("USF").start(sameRA)
		n.settle()
		assert.Equal(t, []handover.Resume{{Cause: rlcmac.FailureNoResponse, Interruption: c.want}}, m.resumes, name)
	}
}

func TestSignalledWatchOnTheWire(t *testing.T) {
	n := newNetwork(t, options{bss: handover.BSSConfig{SignalWatch: handover.Watch{Blocks: 5}}})
	sent := n.record()
	n.start(sameBSS)
	var block rlcmac.Downlink
	require.NoError(t, block.UnmarshalBinary(sent["PSHandoverCommand"][0].Data))
	assert.Equal(t, "0"+"1111000"+"1"+"000000000000101", block.Message.(*rlcmac.PSHandoverCommand).Extra.String()[:24])
}

func TestWithoutWatchTheMobileWaitsForEver(t *testing.T) {
	n := newNetwork(t, options{mobile: handover.MobileConfig{Watch: handover.Watch{Off: true}}})
	m := n.lose("USF").start(sameRA)
	n.settle()
	assert.Empty(t, m.Advance(n.now.Add(1000*time.Hour)))
	assert.Equal(t, 1, m.pauses)
	assert.Empty(t, m.resumes)
	n.occupied()
}

func TestUplinkData(t *testing.T) {
	lossless, prompt := bssgp.QoSProfile{}, bssgp.QoSProfile{UnacknowledgedRLC: true}
	for _, lost := range []string{"nothing", "USF"} {
		n := newNetwork(t, options{mobile: handover.MobileConfig{MaxBuffer: 4}})
		m := n.lose(lost).start(sameRA)
		assert.Equal(t, handover.SendNow, m.Offer(prompt, []byte{9}))
		n.runFor(30 * ms)
		frame := []byte{1, 2}
		assert.Equal(t, handover.Buffered, m.Offer(lossless, frame))
		frame[0] = 3
		assert.Equal(t, handover.Dropped, m.Offer(prompt, []byte{9}))
		assert.Equal(t, handover.Buffered, m.Offer(lossless, frame))
		assert.Equal(t, handover.Dropped, m.Offer(lossless, nil), "the buffer is full")
		assert.ErrorIs(t, m.Assign(handover.TBF{}), handover.ErrPending)
		n.settle()
		assert.Equal(t, [][]byte{{1, 2}, {3, 2}}, m.resumes[0].Frames)
		assert.Equal(t, handover.SendNow, m.Offer(lossless, frame))
	}
}

// air drives one mobile with blocks that no BSS of this package sends.
type air struct {
	testing.TB
	*handover.Mobile
}

var (
	oldChannel = handover.Channel{Cell: radio(home), ARFCN: 7}
	newChannel = handover.Channel{Cell: rlcmac.GSMCell{ARFCN: 871, BSIC: 63}, ARFCN: 871, Timeslot: 4}
)

func newAir(t *testing.T, watch handover.Watch) air {
	m, err := handover.NewMobile(handover.MobileConfig{TLLI: 1, TBF: handover.TBF{Channel: oldChannel, TFI: 5}, Watch: watch})
	require.NoError(t, err)
	return air{t, m}
}

func (a air) hear(at time.Duration, channel handover.Channel, data []byte) []handover.Action {
	actions, err := a.Receive(epoch.Add(at), handover.Packet{Link: handover.Downlink, Channel: channel, Data: data})
	require.NoError(a, err)
	return actions
}

// newCommand sends the mobile to USF 2 and TFI 3 of newChannel, unless edit changes that.
func newCommand(edit func(*rlcmac.PSHandoverCommand)) *rlcmac.PSHandoverCommand {
	c := &rlcmac.PSHandoverCommand{TFI: rlcmac.GlobalTFI{TFI: 5}, Radio: &rlcmac.RadioResources{
		HandoverReference: new(uint8(90)), ARFCN: 871, BSIC: 63, Frequency: rlcmac.FrequencyParameters{ARFCN: new(uint16(871))},
		EGPRS: &rlcmac.EGPRSMode{Uplink: &rlcmac.UplinkAssignment{Timeslots: 0b1100, TBFs: []rlcmac.UplinkTBF{{TFI: 3, USF: 2}}}},
	}}
	if edit != nil {
		edit(c)
	}
	return c
}

func (a air) command(edit func(*rlcmac.PSHandoverCommand)) []handover.Action {
	return a.hear(0, oldChannel, wiretest.Encode(a, &rlcmac.Downlink{USF: 7, Message: newCommand(edit)}))
}

func dataBlock(usf uint8) []byte { return append([]byte{usf}, make([]byte, 33)...) }

func (a air) physical(usf, tfi uint8) []byte {
	return wiretest.Encode(a, &rlcmac.Downlink{USF: usf, Message: &rlcmac.PacketPhysicalInformation{TFI: rlcmac.GlobalTFI{TFI: tfi}}})
}

func last(actions []handover.Action) handover.Action {
	if len(actions) == 0 {
		return nil
	}
	return actions[len(actions)-1]
}

func TestMobileTakesOnlyWhatIsItsOwn(t *testing.T) {
	a := newAir(t, handover.Watch{})
	assert.Empty(t, a.command(func(c *rlcmac.PSHandoverCommand) { c.TFI.TFI = 6 }))
	assert.Empty(t, a.command(func(c *rlcmac.PSHandoverCommand) { c.TFI.Downlink = true }))
	assert.Equal(t, handover.Tune{Channel: newChannel}, last(a.command(nil)))
	assert.Empty(t, a.hear(10*ms, oldChannel, dataBlock(2)), "its USF on another channel")
	assert.Empty(t, a.hear(20*ms, newChannel, dataBlock(3)), "another USF")
	assert.Len(t, a.hear(900*ms, newChannel, dataBlock(2)), 4)
	assert.Empty(t, a.Advance(epoch.Add(1500*ms)), "the USF has stopped the watch")
	assert.Empty(t, a.hear(1600*ms, newChannel, a.physical(2, 4)), "another TFI")
	assert.Empty(t, a.hear(1700*ms, newChannel, a.physical(1, 3)), "it may not send yet")
	deadline, _ := a.Deadline()
	assert.Equal(t, epoch.Add(2700*ms), deadline, "the watch runs again in place of T3216")
	assert.Equal(t, handover.Resume{Arrived: true, Interruption: 2 * time.Second}, last(a.hear(2000*ms, newChannel, dataBlock(2))))
	_, running := a.Deadline()
	assert.False(t, running)
}

func TestBlocksAreCounted(t *testing.T) {
	a := newAir(t, handover.Watch{Blocks: 3})
	a.command(nil)
	assert.Empty(t, a.hear(1*ms, newChannel, dataBlock(0)))
	assert.Empty(t, a.hear(21*ms, newChannel, dataBlock(0)))
	assert.Equal(t, handover.Resume{Cause: rlcmac.FailureNoResponse, Interruption: 41 * ms}, last(a.hear(41*ms, newChannel, dataBlock(0))))
}

func TestLateUSF(t *testing.T) {
	for at, arrived := range map[time.Duration]bool{time.Second - 1: true, time.Second: false} {
		a := newAir(t, handover.Watch{})
		a.command(func(c *rlcmac.PSHandoverCommand) {
			c.Radio.Synchronization, c.Radio.HandoverReference = rlcmac.PreSynchronized, nil
		})
		assert.Equal(t, arrived, last(a.hear(at, newChannel, dataBlock(2))).(handover.Resume).Arrived)
	}
}

func TestUnusableCommands(t *testing.T) {
	type command = rlcmac.PSHandoverCommand
	for cause, edits := range map[rlcmac.FailureCause][]func(*command){
		rlcmac.FailureFrequencyNotImplemented: {
			func(c *command) { c.Radio, c.UTRAN = nil, []byte{1} },
			func(c *command) { c.Radio.Frequency = rlcmac.FrequencyParameters{Indirect: &rlcmac.IndirectEncoding{}} },
		},
		rlcmac.FailurePSHandoverOther: {
			func(c *command) { c.Radio.EGPRS.Uplink = nil },
			func(c *command) { c.Radio.EGPRS.Uplink.TBFs = nil },
			func(c *command) { c.Radio.EGPRS.Uplink.Timeslots = 0 },
			func(c *command) { c.Radio.HandoverReference = nil },
			func(c *command) { c.Radio.Synchronization = 3 },
		},
	} {
		for _, edit := range edits {
			actions := newAir(t, handover.Watch{}).command(edit)
			require.Len(t, actions, 3)
			assert.Equal(t, failureByPACCH, describe(t, actions[1].(handover.Send).Packet))
			assert.Equal(t, handover.Resume{Cause: cause}, actions[2])
		}
	}
}
