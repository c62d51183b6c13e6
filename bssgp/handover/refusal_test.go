package handover_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// tamper starts a handover in which edit changes the Gb message of type M on its way.
func tamper[M bssgp.Message](t *testing.T, edit func(M)) *network {
	n := newNetwork(t, options{})
	n.delays = func(p handover.Packet) []time.Duration {
		if p.Link == handover.ToSGSN || p.Link == handover.ToBSS {
			if m, ok := gb(t, p).(M); ok {
				edit(m)
				p.Data = wiretest.Encode(t, &bssgp.PDU{Message: m})
			}
		}
		n.events.Set(&p, n.now.Add(latency))
		return nil
	}
	n.start(sameRA)
	n.settle()
	n.occupied(home)
	return n
}

func TestSGSNRefuses(t *testing.T) {
	type required = *bssgp.PSHandoverRequired
	for _, c := range []struct {
		cause string
		edit  func(required)
	}{
		{"unknown-ms", func(m required) { m.TLLI++ }},
		{"not-supported-in-target", func(m required) { m.TargetCell, m.TargetRNC = nil, &bssgp.RNCIdentifier{} }},
		{"missing-conditional-ie", func(m required) { m.SourceBSSContainer = nil }},
		{"pfc-create-failure", func(m required) { m.ActivePFCs = []bssgp.PFI{99} }},
		{"target-not-allowed", func(m required) { m.TargetCell.RAI.LAC = 99 }},
		{"wrong-state", func(m required) { m.TargetCell = &home }},
		{"wrong-state", func(m required) { m.SourceCell = newRA }},
	} {
		tamper(t, c.edit).saw("5 SGSN1 PSHandoverRequiredNack " + c.cause)
	}
}

func TestTargetRefuses(t *testing.T) {
	type request = *bssgp.PSHandoverRequest
	for cause, edit := range map[string]func(request){
		"unknown-destination":           func(m request) { m.TargetCell = newRA },
		"missing-conditional-ie":        func(m request) { m.SourceBSSContainer.GlobalTFI = nil },
		"invalid-mandatory-information": func(m request) { m.PFCs = nil },
	} {
		tamper(t, edit).saw("10 BSS2 PSHandoverRequestNack "+cause, "20 BSS1 source: rejected ("+cause+")")
	}
}

func TestSourceCancelsWithoutACommand(t *testing.T) {
	type ack = *bssgp.PSHandoverRequiredAck
	for _, edit := range []func(ack){
		func(m ack) { m.TargetBSSContainer = nil },
		func(m ack) { m.TargetBSSContainer.Command = m.TargetBSSContainer.Command[:5] },
	} {
		tamper(t, edit).saw("20 BSS1 PSHandoverCancel conditional-ie-error", "30 BSS2 "+freed)
	}
}

func TestSecondTargetIsRejected(t *testing.T) {
	n := newNetwork(t, options{})
	m := n.lose("PSHandoverRequiredAck", "PSHandoverCancel t12-expiry").start(sameRA)
	n.runFor(4 * time.Second)
	require.NoError(t, n.tryStart(m.tlli, home, newRA))
	n.settle()
	n.saw("4010 BSS1 source: rejected (ms-under-ps-handover)")
}

func TestFirstBlockNeedsAccess(t *testing.T) {
	n := newNetwork(t, options{})
	m := n.lose("USF").start(sameRA)
	n.runFor(30 * ms)
	tbf, _ := m.TBF()
	block := handover.Packet{Link: handover.Uplink, Channel: tbf.Channel, TFI: tbf.TFI, Data: dataBlock(0)}
	burst := func(reference uint8) {
		n.send(handover.Packet{Link: handover.Burst, Channel: tbf.Channel, Data: []byte{reference}})
		n.send(block)
		n.runFor(10 * ms)
	}
	burst(tbf.TFI + 32)
	burst(tbf.TFI)
	n.saw("45 BSS2 PSHandoverComplete")
}

func TestLimits(t *testing.T) {
	n := newNetwork(t, options{bss: handover.BSSConfig{MaxPending: 1}, sgsn: handover.SGSNConfig{MaxMobiles: 2}})
	first, second := n.start(otherSGSN), n.add(home)
	assert.ErrorContains(t, n.tryStart(second.tlli, home, sameRA), "MaxPending is 1")
	third := &mobile{imsi: identity.MustParseIMSI("001019999999999"), tlli: 3}
	assert.ErrorContains(t, n.sgsnOf(home).Attach(n.subscriber(third, home)), "MaxMobiles is 2")

	n.add(otherSGSN)
	n.runFor(15 * ms)
	assert.ErrorIs(t, n.sgsnOf(otherSGSN).Attach(n.subscriber(third, otherSGSN)), cellcodec.ErrLimit, "a mobile on its way counts")
	n.settle()
	assert.True(t, first.resumes[0].Arrived)
	require.NoError(t, n.tryStart(second.tlli, home, otherSGSN))
	n.settle()
	assert.Contains(t, n.trace[len(n.trace)-1], "source: rejected (sgsn-congestion)")

	admit := func(tlli bssgp.TLLI) error {
		_, err := n.bssOf(newRA).Admit(handover.Admission{Cell: newRA, TLLI: tlli, IMSI: third.imsi, PFIs: n.pfis})
		return err
	}
	for tlli := range bssgp.TLLI(7) {
		require.NoError(t, admit(tlli))
	}
	assert.NoError(t, admit(6), "it has its TBF already")
	assert.ErrorIs(t, admit(7), cellcodec.ErrLimit)
}

// TestSequenceNumbersComeRound cancels more relocations at once than GTP can number.
func TestSequenceNumbersComeRound(t *testing.T) {
	const count = 1<<16 + 1
	n := newNetwork(t, options{})
	g := n.sgsnOf(home)
	required := bssgp.PSHandoverRequired{
		SourceCell: home, TargetCell: &otherSGSN, ActivePFCs: n.pfis, SourceBSSContainer: &bssgp.SourceBSSContainer{RadioAccessCapability: []byte{}},
	}
	for i := range count {
		required.TLLI = bssgp.TLLI(i)
		s := handover.Subscriber{IMSI: identity.MustParseIMSI(fmt.Sprint(262010000000000 + int64(i))), TLLI: required.TLLI, Cell: home, PFCs: []bssgp.PFC{{PFI: 8, ABQP: []byte{}}}}
		require.NoError(t, g.Attach(s))
		_, err := g.Receive(epoch, handover.Packet{Link: handover.ToSGSN, Cell: home, Data: wiretest.Encode(t, &bssgp.PDU{Message: &required})})
		require.NoError(t, err)
		g.Detach(epoch, s.IMSI)
	}
	assert.Equal(t, count-1, g.Pending())
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadCalls(t *testing.T) {
	n := newNetwork(t, options{})
	m, idle := n.start(sameRA), n.add(home)
	n.runFor(7 * ms)
	b, g := n.bssOf(home), n.sgsnOf(home)
	admit := func(edit func(*handover.Admission)) error {
		a := handover.Admission{Cell: home, TLLI: 1, IMSI: m.imsi, PFIs: n.pfis}
		edit(&a)
		return errorOf(b.Admit(a))
	}
	attach := func(edit func(*handover.Subscriber)) error {
		s := n.subscriber(idle, home)
		edit(&s)
		return g.Attach(s)
	}
	receive := func(to machine, link handover.Link, cell bssgp.CellIdentifier, hex string) error {
		return errorOf(to.Receive(n.now, handover.Packet{Link: link, Cell: cell, Channel: m.channel, Data: wiretest.Hex(hex)}))
	}
	const status = "41078127"
	for kind, errs := range map[error][]error{
		handover.ErrUnknown: {
			n.tryStart(1, home, sameRA), admit(func(a *handover.Admission) { a.Cell = newRA }),
			attach(func(s *handover.Subscriber) { s.Cell = otherSGSN }),
			receive(b, handover.ToBSS, newRA, status), receive(g, handover.ToSGSN, otherSGSN, status),
			receive(n.bssOf(newRA), handover.Burst, home, "00"),
		},
		handover.ErrPending: {
			n.tryStart(m.tlli, home, newRA), admit(func(a *handover.Admission) { a.TLLI = m.tlli }), g.Attach(n.subscriber(m, home)),
		},
		handover.ErrUnexpected: {
			receive(b, handover.ToBSS, home, status), receive(g, handover.ToSGSN, home, status), receive(g, handover.Gn, home, "3001000000000000"),
			receive(b, handover.Gn, home, ""), receive(g, handover.Burst, home, ""), receive(m, handover.Uplink, home, ""),
		},
		cellcodec.ErrTruncated: {
			receive(b, handover.ToBSS, home, "5c1f"), receive(g, handover.ToSGSN, home, "591f"), receive(g, handover.Gn, home, "32"),
			receive(b, handover.Uplink, home, "40"), receive(b, handover.Burst, home, ""), receive(m, handover.Downlink, home, "40"),
		},
		cellcodec.ErrMissing: {
			admit(func(a *handover.Admission) { a.IMSI = identity.IMSI{} }), attach(func(s *handover.Subscriber) { s.PFCs[0].ABQP = nil }),
			receive(g, handover.Forward, home, status),
		},
		cellcodec.ErrRange: {
			admit(func(a *handover.Admission) { a.PFIs = nil }), admit(func(a *handover.Admission) { a.PFIs = []bssgp.PFI{8, 8} }),
			admit(func(a *handover.Admission) { a.PFIs = []bssgp.PFI{128} }),
			admit(func(a *handover.Admission) { a.RadioAccessCapability = make([]byte, 256) }),
			attach(func(s *handover.Subscriber) { s.NASContainer = &bssgp.NASContainer{Cipher: 8} }),
		},
		cellcodec.ErrInvalid: {n.tryStart(idle.tlli, home, home), attach(func(s *handover.Subscriber) { s.TLLI = m.tlli })},
	} {
		for i, err := range errs {
			assert.ErrorIs(t, err, kind, "call %d", i)
			assert.ErrorAs(t, err, new(*cellcodec.Error))
		}
	}
	n.settle()
	n.occupied(home, sameRA)
}

func TestBadConfigs(t *testing.T) {
	cell := handover.Cell{ID: home, Carriers: []handover.Carrier{{Timeslots: 1}}}
	bss := func(edit func(*handover.BSSConfig, *handover.Cell)) error {
		config := handover.BSSConfig{Cells: []handover.Cell{cell, {ID: sameBSS, Radio: radio(sameBSS), Carriers: cell.Carriers}}}
		edit(&config, &config.Cells[1])
		return errorOf(handover.NewBSS(config))
	}
	withCell := func(edit func(*handover.Cell)) error {
		return bss(func(_ *handover.BSSConfig, c *handover.Cell) { edit(c) })
	}
	signal := func(w handover.Watch) error {
		return bss(func(c *handover.BSSConfig, _ *handover.Cell) { c.SignalWatch = w })
	}
	watch := func(w handover.Watch) error { return errorOf(handover.NewMobile(handover.MobileConfig{Watch: w})) }
	for path, errs := range map[string][]error{
		"BSSConfig.Cells":       {errorOf(handover.NewBSS(handover.BSSConfig{}))},
		"BSSConfig.T12":         {bss(func(c *handover.BSSConfig, _ *handover.Cell) { c.T12 = -1 })},
		"BSSConfig.Cells[1].ID": {withCell(func(c *handover.Cell) { c.ID = home })},
		"BSSConfig.Cells[1].Radio": {
			withCell(func(c *handover.Cell) { c.Radio.BSIC = 64 }), withCell(func(c *handover.Cell) { c.Radio = rlcmac.GSMCell{} }),
		},
		"BSSConfig.Cells[1].Carriers":          {withCell(func(c *handover.Cell) { c.Carriers = nil })},
		"BSSConfig.Cells[1].Carriers[0].ARFCN": {withCell(func(c *handover.Cell) { c.Carriers = []handover.Carrier{{ARFCN: 1024}} })},
		"BSSConfig.Cells[1].Carriers[1]":       {withCell(func(c *handover.Cell) { c.Carriers = []handover.Carrier{{Timeslots: 3}, {Timeslots: 1}} })},
		"BSSConfig.SignalWatch": {
			signal(handover.Watch{Off: true}), signal(handover.Watch{Duration: 33 * time.Second}), signal(handover.Watch{Duration: ms / 2}),
		},
		"MobileConfig.Watch":          {watch(handover.Watch{Duration: 1, Blocks: 1}), watch(handover.Watch{Off: true, Blocks: 1})},
		"MobileConfig.Watch.Blocks":   {watch(handover.Watch{Blocks: 1 << 15})},
		"MobileConfig.Watch.Duration": {watch(handover.Watch{Duration: -1})},
		"SGSNConfig.Areas":            {errorOf(handover.NewSGSN(handover.SGSNConfig{ID: 3, Areas: areas}))},
		"SGSNConfig.N3Requests":       {errorOf(handover.NewSGSN(handover.SGSNConfig{N3Requests: -1}))},
	} {
		for _, err := range errs {
			var e *cellcodec.Error
			require.ErrorAs(t, err, &e, path)
			assert.Equal(t, path, e.Path)
		}
	}
}
