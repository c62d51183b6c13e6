package handover_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
)

// TestEverythingTwice repeats each packet at once, and again long after the end.
func TestEverythingTwice(t *testing.T) {
	for _, target := range allCells[1:] {
		n := newNetwork(t, options{})
		n.delays = func(handover.Packet) []time.Duration { return []time.Duration{latency, latency + ms, 10 * time.Second} }
		m := n.start(target)
		n.runFor(time.Second)
		n.occupied(target)
		n.settle()
		n.occupied(target)
		assert.Equal(t, 1, m.pauses)
	}
}

// TestLateAckMovesNobody has the answer to one attempt come during the next, when
// another mobile has the TFI that it names.
func TestLateAckMovesNobody(t *testing.T) {
	n := newNetwork(t, options{})
	sent := n.record()
	m := n.lose("PSHandoverRequiredAck").start(sameRA)
	n.settle()
	n.bssOf(home).Release(n.now, home, m.tlli)
	_, err := n.bssOf(home).Admit(handover.Admission{Cell: home, TLLI: m.tlli, IMSI: m.imsi, PFIs: n.pfis})
	require.NoError(t, err)
	require.NoError(t, n.tryStart(m.tlli, home, sameRA))
	actions, err := n.bssOf(home).Receive(n.now, sent["PSHandoverRequiredAck"][0])
	require.NoError(t, err)
	assert.Empty(t, actions)
}

// TestLateMessagesSpareTheNextAttempt repeats a message of a failed handover during
// a second one.
func TestLateMessagesSpareTheNextAttempt(t *testing.T) {
	for name, c := range map[string]struct {
		first, second bssgp.CellIdentifier
		after         time.Duration
	}{
		failureByPACCH:                 {newRA, sameRA, 20 * ms},
		cancelBack:                     {newRA, sameRA, 10 * ms},
		"forward PSHandoverRequestAck": {otherSGSN, otherSGSN, 5 * ms},
	} {
		t.Run(name, func(t *testing.T) {
			n := newNetwork(t, options{})
			sent := n.record()
			m := n.lose("USF").start(c.first)
			n.settle()
			require.NoError(t, n.lose().tryStart(m.tlli, home, c.second))
			n.runFor(c.after)
			n.send(sent[name][0])
			n.settle()
			n.occupied(c.second)
			assert.True(t, m.resumes[1].Arrived)
		})
	}
}

func TestRelocationCancelIsAnswered(t *testing.T) {
	n := newNetwork(t, options{})
	m := n.lose("USF").start(otherSGSN)
	n.runFor(100 * ms)
	request := wiretest.Encode(t, &bssgp.GTPPDU{Sequence: 77, Message: &bssgp.RelocationCancelRequest{IMSI: &m.imsi}})
	for _, c := range []struct {
		from handover.SGSNID
		want bssgp.GTPCause
	}{{3, bssgp.GTPIdentityUnknown}, {1, bssgp.GTPAccepted}, {1, bssgp.GTPIdentityUnknown}} {
		actions, err := n.sgsnOf(otherSGSN).Receive(n.now, handover.Packet{Link: handover.Gn, From: c.from, To: 2, Data: request})
		require.NoError(t, err)
		response := wiretest.Encode(t, &bssgp.GTPPDU{Sequence: 77, Message: &bssgp.RelocationCancelResponse{Cause: c.want}})
		assert.Equal(t, handover.Send{Packet: handover.Packet{Link: handover.Gn, From: 2, To: c.from, Data: response}}, last(actions))
	}
}

func TestMobileStaysUntilItsLastFlowGoes(t *testing.T) {
	n := newNetwork(t, options{pfis: []bssgp.PFI{8, 9}})
	m := n.add(home)
	deletePFC := func(pfi bssgp.PFI) {
		n.send(handover.Packet{Link: handover.ToBSS, Cell: home, Data: wiretest.Encode(t, &bssgp.PDU{Message: &bssgp.DeleteBSSPFC{TLLI: m.tlli, PFI: pfi}})})
		n.settle()
	}
	deletePFC(9)
	deletePFC(9)
	n.occupied(home)
	deletePFC(8)
	n.occupied()
}

func TestTargetStillHasTheMobile(t *testing.T) {
	for _, target := range []bssgp.CellIdentifier{sameBSS, sameRA} {
		n := newNetwork(t, options{})
		m := n.add(home)
		_, err := n.bssOf(target).Admit(handover.Admission{Cell: target, TLLI: m.tlli, IMSI: m.imsi, PFIs: n.pfis})
		require.NoError(t, err)
		require.NoError(t, n.tryStart(m.tlli, home, target))
		n.settle()
		assert.Contains(t, n.trace[len(n.trace)-1], "source: rejected (wrong-state)")
		n.occupied(home, target)
	}
}

func TestRelocationToTheWrongSGSN(t *testing.T) {
	n := newNetwork(t, options{})
	sent := n.record()
	m := n.lose("forward PSHandoverRequired").start(otherSGSN)
	n.settle()
	p := sent["forward PSHandoverRequired"][0]
	assert.Equal(t, n.subscriber(m, home), p.Relocation.Subscriber)
	actions, err := n.sgsnOf(home).Receive(n.now, p)
	require.NoError(t, err)
	assert.Equal(t, bssgp.CauseTargetNotAllowed, gb(t, last(actions).(handover.Send).Packet).(*bssgp.PSHandoverRequestNack).Cause)

	p.Relocation.Subscriber.PFCs = nil
	_, err = n.sgsnOf(otherSGSN).Receive(n.now, p)
	assert.ErrorContains(t, err, "Subscriber.PFCs")
}
