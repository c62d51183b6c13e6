package handover

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// transfer is a handover at an SGSN.
type transfer struct {
	side           Side
	timer          Timer // the one that runs: T13, T14, or T3Response while canceling
	subscriber     *Subscriber
	source, target bssgp.CellIdentifier
	sourcePFIs     []bssgp.PFI

	// Unless side is Source.
	targetTLLI bssgp.TLLI
	targetPFIs []bssgp.PFI
	ptmsi      identity.TMSI

	// Unless side is Both.
	peer SGSNID
	id   uint32

	// While canceling.
	cause    bssgp.Cause
	sequence uint16
	requests int
}

func (t *transfer) done(outcome Outcome, cause bssgp.Cause) Done {
	d := Done{Side: t.side, Outcome: outcome, Cause: cause, IMSI: t.subscriber.IMSI, TLLI: t.subscriber.TLLI, Cell: t.source}
	if t.side == Target || t.side == Both && outcome == Completed {
		d.TLLI, d.Cell = t.targetTLLI, t.target
	}
	if outcome == Completed {
		d.PTMSI = t.ptmsi
	}
	return d
}

func (g *SGSN) startTimer(now time.Time, t *transfer, timer Timer, length time.Duration) {
	t.timer = timer
	g.timers.Set(t, now.Add(length))
}

// required takes the source BSS's request.
func (g *SGSN) required(now time.Time, packet *Packet, m *bssgp.PSHandoverRequired) []Action {
	refuse := func(cause bssgp.Cause) []Action {
		return []Action{sendGb(ToBSS, packet.Cell, &bssgp.PSHandoverRequiredNack{TLLI: m.TLLI, Cause: cause})}
	}
	s := g.byTLLI[m.TLLI]
	if s == nil {
		return refuse(bssgp.CauseUnknownMS)
	}
	if cause, bad := unfit(s, m); bad {
		return refuse(cause)
	}
	t := &transfer{side: Both, subscriber: s, source: m.SourceCell, target: *m.TargetCell, sourcePFIs: slices.Clone(m.ActivePFCs)}
	peer, known := g.config.Areas[t.target.RAI]
	switch old := g.transfers[s.IMSI]; {
	case old != nil && old.timer != T3Response && old.source == t.source && old.target == t.target:
		return nil // a repeat
	case old != nil:
		return refuse(bssgp.CauseMSUnderPSHandover)
	case t.source != packet.Cell || t.target == s.Cell:
		return refuse(bssgp.CauseWrongState)
	case !known:
		return refuse(bssgp.CauseTargetNotAllowed)
	}
	g.begin(now, t)
	if peer == g.config.ID {
		return []Action{g.request(t, m)}
	}
	g.lastID++
	t.side, t.peer, t.id = Source, peer, g.lastID
	return []Action{g.forward(t.peer, t.id, s.copy(), m)}
}

// unfit gives the cause for refusing a request that no target could take.
func unfit(s *Subscriber, m *bssgp.PSHandoverRequired) (cause bssgp.Cause, bad bool) {
	switch {
	case m.TargetRNC != nil || m.TargetENB != nil:
		return bssgp.CauseNotSupportedInTarget, true
	case m.TargetCell == nil || m.SourceBSSContainer == nil:
		return bssgp.CauseMissingConditionalIE, true
	}
	return bssgp.CausePFCCreateFailure, len(s.active(m.ActivePFCs)) == 0
}

// active returns the subscriber's flows that the source BSS has.
func (s *Subscriber) active(pfis []bssgp.PFI) []bssgp.PFC {
	return slices.DeleteFunc(slices.Clone(s.PFCs), func(pfc bssgp.PFC) bool { return !slices.Contains(pfis, pfc.PFI) })
}

func (g *SGSN) begin(now time.Time, t *transfer) {
	g.transfers[t.subscriber.IMSI] = t
	g.startTimer(now, t, T13, g.config.T13)
}

// request asks the target BSS for resources.
func (g *SGSN) request(t *transfer, m *bssgp.PSHandoverRequired) Send {
	s := t.subscriber
	if t.targetTLLI = s.TLLI; t.side == Target || t.target.RAI != t.source.RAI {
		t.ptmsi = g.newPTMSI()
		t.targetTLLI = bssgp.TLLI(t.ptmsi)
	}
	g.arriving[t.targetTLLI] = t
	request := bssgp.PSHandoverRequest{
		TLLI: t.targetTLLI, IMSI: s.IMSI, Cause: m.Cause, SourceCell: &t.source, TargetCell: t.target,
		SourceBSSContainer: *m.SourceBSSContainer, PFCs: s.active(m.ActivePFCs), ReliableInfo: m.ReliableInfo,
	}
	if t.side == Target {
		request.NASContainer = s.NASContainer
	}
	t.targetPFIs = pfisOf(request.PFCs)
	return sendGb(ToBSS, t.target, &request)
}

// arrivingAt returns the handover that a target cell's message is about, or nil.
func (g *SGSN) arrivingAt(cell bssgp.CellIdentifier, tlli bssgp.TLLI) *transfer {
	if t := g.arriving[tlli]; t != nil && t.target == cell {
		return t
	}
	return nil
}

// progress takes a message of the target BSS, which another SGSN may have passed
// on. t may be nil.
func (g *SGSN) progress(now time.Time, t *transfer, message bssgp.Message) []Action {
	if t == nil {
		return nil
	}
	switch m := message.(type) {
	case *bssgp.PSHandoverRequestAck:
		if t.timer == T13 {
			g.startTimer(now, t, T14, g.config.T14)
			return []Action{g.answer(t, m, &bssgp.PSHandoverRequiredAck{
				TLLI: t.subscriber.TLLI, SetUpPFCs: m.SetUpPFCs, TargetBSSContainer: &m.TargetBSSContainer,
			})}
		}
	case *bssgp.PSHandoverRequestNack:
		if t.timer == T13 {
			return []Action{g.refuse(t, m.Cause), g.end(t, Rejected, m.Cause)}
		}
	case *bssgp.PSHandoverComplete:
		// A mobile that has arrived overrides a cancel that is still on its way.
		if t.timer != T13 && m.IMSI == t.subscriber.IMSI {
			return g.complete(t, m)
		}
	}
	return nil
}

// answer sends one message to the old SGSN if that is another, or else the other
// message to the source BSS.
func (g *SGSN) answer(t *transfer, toPeer, toBSS bssgp.Message) Send {
	if t.side == Target {
		return g.reply(t, toPeer)
	}
	return sendGb(ToBSS, t.source, toBSS)
}

func (g *SGSN) refuse(t *transfer, cause bssgp.Cause) Send {
	return g.answer(t,
		&bssgp.PSHandoverRequestNack{TLLI: t.targetTLLI, Cause: cause},
		&bssgp.PSHandoverRequiredNack{TLLI: t.subscriber.TLLI, Cause: cause})
}

func (g *SGSN) complete(t *transfer, m *bssgp.PSHandoverComplete) (out []Action) {
	moved := *t.subscriber
	if t.side == Target {
		out = append(out, g.reply(t, m))
	} else {
		out = deletePFCs(out, t.source, moved.TLLI, t.sourcePFIs)
	}
	if t.side == Source {
		g.forget(moved.IMSI)
	} else {
		moved.TLLI, moved.Cell = t.targetTLLI, t.target
		g.store(&moved)
	}
	return append(out, g.end(t, Completed, 0))
}

// movedWithinBSS notes a handover that a BSS has made by itself.
func (g *SGSN) movedWithinBSS(m *bssgp.PSHandoverComplete) []Action {
	s := g.byTLLI[m.TLLI]
	if s == nil || s.IMSI != m.IMSI || m.TargetCell == nil || *m.TargetCell == s.Cell || m.TargetCell.RAI != s.Cell.RAI {
		return nil
	}
	s.Cell = *m.TargetCell
	return []Action{Done{Side: Both, Outcome: Completed, IMSI: s.IMSI, TLLI: s.TLLI, Cell: s.Cell}}
}

// canceled takes the source BSS's withdrawal.
func (g *SGSN) canceled(now time.Time, cell bssgp.CellIdentifier, m *bssgp.PSHandoverCancel) []Action {
	s := g.byTLLI[m.TLLI]
	if s == nil {
		return nil
	}
	t := g.transfers[s.IMSI]
	if t == nil || t.timer == T3Response || t.source != cell || m.TargetCell == nil || *m.TargetCell != t.target {
		return nil
	}
	return g.cancel(nil, now, t, m.Cause)
}

// abort is cancel for the SGSN's own reasons, so it also answers a source that waits.
func (g *SGSN) abort(out []Action, now time.Time, t *transfer, cause bssgp.Cause) []Action {
	if t.timer == T13 {
		out = append(out, g.refuse(t, cause))
	}
	return g.cancel(out, now, t, cause)
}

// cancel has the target freed, by this SGSN or by the new one.
func (g *SGSN) cancel(out []Action, now time.Time, t *transfer, cause bssgp.Cause) []Action {
	if t.side == Source {
		return g.cancelRelocation(out, now, t, cause)
	}
	return g.freeTarget(out, t, cause)
}

func (g *SGSN) freeTarget(out []Action, t *transfer, cause bssgp.Cause) []Action {
	return append(deletePFCs(out, t.target, t.targetTLLI, t.targetPFIs), g.end(t, Canceled, cause))
}

func deletePFCs(out []Action, cell bssgp.CellIdentifier, tlli bssgp.TLLI, pfis []bssgp.PFI) []Action {
	for _, pfi := range pfis {
		out = append(out, sendGb(ToBSS, cell, &bssgp.DeleteBSSPFC{TLLI: tlli, PFI: pfi}))
	}
	return out
}

// end frees all that the SGSN holds for t.
func (g *SGSN) end(t *transfer, outcome Outcome, cause bssgp.Cause) Done {
	g.timers.Cancel(t)
	delete(g.transfers, t.subscriber.IMSI)
	if t.side != Source {
		delete(g.arriving, t.targetTLLI)
	}
	if t.side == Target {
		g.incoming--
	}
	if t.timer == T3Response {
		delete(g.canceling, t.sequence)
	}
	return t.done(outcome, cause)
}
