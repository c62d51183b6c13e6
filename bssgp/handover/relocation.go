package handover

import (
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
)

func (g *SGSN) forward(to SGSNID, id uint32, s Subscriber, m bssgp.Message) Send {
	return Send{Packet{Link: Forward, From: g.config.ID, To: to, Relocation: &Relocation{id, s}, Data: encode(&bssgp.PDU{Message: m})}}
}

// reply passes a message of the target BSS to the old SGSN.
func (g *SGSN) reply(t *transfer, m bssgp.Message) Send {
	return g.forward(t.peer, t.id, Subscriber{IMSI: t.subscriber.IMSI}, m)
}

func (g *SGSN) receiveForward(now time.Time, packet *Packet, message bssgp.Message) ([]Action, error) {
	r := packet.Relocation
	if r == nil {
		return nil, fault("Packet.Relocation", cellcodec.ErrMissing, "the link Forward needs it")
	}
	t := g.transfers[r.Subscriber.IMSI]
	same := t != nil && t.side != Both && t.peer == packet.From && t.id == r.ID
	switch m := message.(type) {
	case *bssgp.PSHandoverRequired:
		if !same || t.side != Target {
			return g.relocate(now, packet, m)
		}
	case *bssgp.PSHandoverRequestAck, *bssgp.PSHandoverRequestNack, *bssgp.PSHandoverComplete:
		if same && t.side == Source {
			return g.progress(now, t, m), nil
		}
	default:
		return nil, unexpected("an SGSN", m)
	}
	return nil, nil
}

// relocate takes the old SGSN's request.
func (g *SGSN) relocate(now time.Time, packet *Packet, m *bssgp.PSHandoverRequired) ([]Action, error) {
	s, err := packet.Relocation.Subscriber.clone()
	if err != nil {
		return nil, err
	}
	t := &transfer{side: Target, subscriber: s, source: m.SourceCell, peer: packet.From, id: packet.Relocation.ID}
	cause, bad := unfit(s, m)
	switch {
	case bad:
	case !g.serves(*m.TargetCell):
		cause = bssgp.CauseTargetNotAllowed
	case g.transfers[s.IMSI] != nil:
		cause = bssgp.CauseMSUnderPSHandover
	case g.full():
		cause = bssgp.CauseSGSNCongestion
	default:
		t.target = *m.TargetCell
		g.incoming++
		g.begin(now, t)
		return []Action{g.request(t, m)}, nil
	}
	return []Action{g.refuse(t, cause)}, nil
}

// cancelRelocation tells the new SGSN that the handover is off.
func (g *SGSN) cancelRelocation(out []Action, now time.Time, t *transfer, cause bssgp.Cause) []Action {
	g.lastSequence++
	if old := g.canceling[g.lastSequence]; old != nil {
		// The numbers have come round. The new SGSN's own timers will free that one.
		out = append(out, g.end(old, Canceled, old.cause))
	}
	t.cause, t.sequence = cause, g.lastSequence
	g.canceling[t.sequence] = t
	return g.sendCancel(out, now, t)
}

// sendCancel sends Relocation Cancel Request, or gives up after the last.
func (g *SGSN) sendCancel(out []Action, now time.Time, t *transfer) []Action {
	if t.requests == g.config.N3Requests {
		return append(out, g.end(t, Canceled, t.cause))
	}
	t.requests++
	g.startTimer(now, t, T3Response, g.config.T3Response)
	return append(out, g.sendGTP(t.peer, t.sequence, &bssgp.RelocationCancelRequest{IMSI: &t.subscriber.IMSI}))
}

func (g *SGSN) sendGTP(to SGSNID, sequence uint16, m bssgp.GTPMessage) Send {
	return Send{Packet{Link: Gn, From: g.config.ID, To: to, Data: encode(&bssgp.GTPPDU{Sequence: sequence, Message: m})}}
}

func (g *SGSN) receiveGTP(packet *Packet) ([]Action, error) {
	var pdu bssgp.GTPPDU
	if err := g.decoder.Decode(packet.Data, &pdu); err != nil {
		return nil, err
	}
	switch m := pdu.Message.(type) {
	case *bssgp.RelocationCancelRequest:
		var out []Action
		cause := bssgp.GTPIdentityUnknown
		if m.IMSI != nil {
			if t := g.transfers[*m.IMSI]; t != nil && t.side == Target && t.peer == packet.From {
				out, cause = g.freeTarget(nil, t, untold), bssgp.GTPAccepted
			}
		}
		return append(out, g.sendGTP(packet.From, pdu.Sequence, &bssgp.RelocationCancelResponse{Cause: cause})), nil
	case *bssgp.RelocationCancelResponse:
		if t := g.canceling[pdu.Sequence]; t != nil && t.peer == packet.From {
			return []Action{g.end(t, Canceled, t.cause)}, nil
		}
		return nil, nil
	}
	return nil, unexpected("an SGSN", pdu.Message)
}
