package handover

import (
	"cmp"
	"maps"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// SGSNConfig configures an [SGSN]. Only Areas is required.
type SGSNConfig struct {
	ID SGSNID
	// Areas gives the SGSN of each routing area that a mobile may go to. This
	// SGSN's own have its ID, so a whole network can share one map.
	Areas map[identity.RAI]SGSNID
	// T13 is the wait for the target's answer. Zero means 2 s.
	T13 time.Duration
	// T14 is the wait from that answer to PS-HANDOVER-COMPLETE. Zero means 5 s.
	T14 time.Duration
	// T3Response is the wait for Relocation Cancel Response. Zero means 2 s.
	T3Response time.Duration
	// N3Requests is how often in all its request is sent. Zero means 3.
	N3Requests int
	// MaxMobiles bounds the subscribers, with those on their way from another SGSN.
	// Zero means 1,048,576.
	MaxMobiles int
	// NewPTMSI draws the P-TMSI of a mobile that enters a routing area. The SGSN sets
	// the top two bits, and steps past values in use. Nil counts upwards, which an
	// eavesdropper can predict.
	NewPTMSI func() identity.TMSI
}

// SGSN is a serving GPRS support node, in the parts of both the old and the new one.
type SGSN struct {
	config SGSNConfig

	byIMSI map[identity.IMSI]*Subscriber
	byTLLI map[bssgp.TLLI]*Subscriber

	transfers map[identity.IMSI]*transfer
	arriving  map[bssgp.TLLI]*transfer // those to a cell of this SGSN, by the TLLI there
	canceling map[uint16]*transfer     // by GTP sequence number
	incoming  int                      // transfers from another SGSN

	lastID       uint32
	lastSequence uint16
	lastPTMSI    identity.TMSI
	timers       timers.Queue[*transfer]
	decoder      bssgp.Decoder
}

// Subscriber is what an SGSN knows of a mobile.
type Subscriber struct {
	IMSI identity.IMSI
	TLLI bssgp.TLLI
	Cell bssgp.CellIdentifier
	// PFCs are the mobile's flows: 1 to 11, with different PFIs.
	PFCs []bssgp.PFC
	// NASContainer, unless nil, goes to the mobile when it changes SGSN.
	NASContainer *bssgp.NASContainer
}

// clone checks s, and returns a copy that shares no memory with it.
func (s *Subscriber) clone() (*Subscriber, error) {
	if err := checkMobile("Subscriber", "PFCs", s.IMSI, pfisOf(s.PFCs)); err != nil {
		return nil, err
	}
	request := &bssgp.PSHandoverRequest{IMSI: s.IMSI, PFCs: s.PFCs, NASContainer: s.NASContainer}
	request.SourceBSSContainer.RadioAccessCapability = []byte{}
	pdu := bssgp.PDU{Message: request}
	data, err := pdu.MarshalBinary()
	if err == nil {
		err = pdu.UnmarshalBinary(data)
	}
	if err != nil {
		return nil, err
	}
	request = pdu.Message.(*bssgp.PSHandoverRequest)
	return &Subscriber{s.IMSI, s.TLLI, s.Cell, request.PFCs, request.NASContainer}, nil
}

// copy is clone for a subscriber that has been checked.
func (s *Subscriber) copy() Subscriber {
	c, _ := s.clone()
	return *c
}

// NewSGSN returns an SGSN with no mobiles, or an error if config is not valid.
func NewSGSN(config SGSNConfig) (*SGSN, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "SGSNConfig.T13", &config.T13, 2*time.Second),
		procedure.Setting(pkg, "SGSNConfig.T14", &config.T14, 5*time.Second),
		procedure.Setting(pkg, "SGSNConfig.T3Response", &config.T3Response, 2*time.Second),
		procedure.Setting(pkg, "SGSNConfig.N3Requests", &config.N3Requests, 3),
		procedure.Setting(pkg, "SGSNConfig.MaxMobiles", &config.MaxMobiles, manyMobiles),
	); err != nil {
		return nil, err
	}
	own := false
	for _, id := range config.Areas {
		own = own || id == config.ID
	}
	if !own {
		return nil, fault("SGSNConfig.Areas", cellcodec.ErrMissing, "no routing area has this SGSN's ID, %d", config.ID)
	}
	config.Areas = maps.Clone(config.Areas)
	return &SGSN{
		config: config, byIMSI: map[identity.IMSI]*Subscriber{}, byTLLI: map[bssgp.TLLI]*Subscriber{},
		transfers: map[identity.IMSI]*transfer{}, arriving: map[bssgp.TLLI]*transfer{}, canceling: map[uint16]*transfer{},
	}, nil
}

// Attach adds a subscriber, or replaces the one with its IMSI, as after a cell
// update. It fails with [ErrPending], and with [cellcodec.ErrLimit] at MaxMobiles.
func (g *SGSN) Attach(subscriber Subscriber) error {
	s, err := subscriber.clone()
	if err != nil {
		return err
	}
	switch owner := g.byTLLI[s.TLLI]; {
	case !g.serves(s.Cell):
		return fault("Subscriber.Cell", ErrUnknown, "the SGSN does not serve routing area %v", s.Cell.RAI)
	case g.transfers[s.IMSI] != nil:
		return pending(s.IMSI)
	case owner != nil && owner.IMSI != s.IMSI, g.arriving[s.TLLI] != nil:
		return fault("Subscriber.TLLI", cellcodec.ErrInvalid, "another mobile has %v", s.TLLI)
	case g.byIMSI[s.IMSI] == nil && g.full():
		return fault("", cellcodec.ErrLimit, "no room for another mobile: MaxMobiles is %d", g.config.MaxMobiles)
	}
	g.store(s)
	return nil
}

// Detach forgets a subscriber, and cancels its handover.
func (g *SGSN) Detach(now time.Time, imsi identity.IMSI) []Action {
	var out []Action
	if t := g.transfers[imsi]; t != nil && t.timer != T3Response {
		out = g.abort(out, now, t, bssgp.CauseUnknownMS)
	}
	g.forget(imsi)
	return out
}

// Subscriber returns a copy of what the SGSN knows of a mobile that it serves.
func (g *SGSN) Subscriber(imsi identity.IMSI) (Subscriber, bool) {
	if s := g.byIMSI[imsi]; s != nil {
		return s.copy(), true
	}
	return Subscriber{}, false
}

func (g *SGSN) store(s *Subscriber) {
	g.forget(s.IMSI)
	g.byIMSI[s.IMSI], g.byTLLI[s.TLLI] = s, s
}

func (g *SGSN) forget(imsi identity.IMSI) {
	if s := g.byIMSI[imsi]; s != nil {
		delete(g.byIMSI, imsi)
		delete(g.byTLLI, s.TLLI)
	}
}

func (g *SGSN) full() bool { return len(g.byIMSI)+g.incoming >= g.config.MaxMobiles }

func (g *SGSN) serves(cell bssgp.CellIdentifier) bool {
	id, ok := g.config.Areas[cell.RAI]
	return ok && id == g.config.ID
}

// newPTMSI returns a P-TMSI that is not in use. It is also its own local TLLI
// (TS 23.003 2.6), and all ones means none.
func (g *SGSN) newPTMSI() identity.TMSI {
	const local, none = 0xC0000000, 0xFFFFFFFF
	p := g.lastPTMSI + 1
	if g.config.NewPTMSI != nil {
		p = g.config.NewPTMSI()
	}
	for p |= local; p == none || g.byTLLI[bssgp.TLLI(p)] != nil || g.arriving[bssgp.TLLI(p)] != nil; {
		p = (p + 1) | local
	}
	g.lastPTMSI = p
	return p
}

// Pending returns the number of handovers in hand.
func (g *SGSN) Pending() int { return len(g.transfers) }

// Deadline returns when Advance is next needed, or false if no timer is running.
func (g *SGSN) Deadline() (time.Time, bool) { return g.timers.Next() }

// Advance handles each timer that has run out by now.
func (g *SGSN) Advance(now time.Time) []Action {
	var out []Action
	for {
		t, _, due := g.timers.Pop(now)
		if !due {
			return out
		}
		out = append(out, Expired{t.timer, t.done(Canceled, 0).TLLI})
		switch t.timer {
		case T13:
			out = g.abort(out, now, t, bssgp.CauseT13Expiry)
		case T14:
			out = g.abort(out, now, t, bssgp.CauseT14Expiry)
		default:
			out = g.sendCancel(out, now, t)
		}
	}
}

// Receive takes a packet on the link [ToSGSN], [Gn] or [Forward].
func (g *SGSN) Receive(now time.Time, packet Packet) ([]Action, error) {
	if packet.Link == Gn {
		return g.receiveGTP(&packet)
	}
	if packet.Link != ToSGSN && packet.Link != Forward {
		return nil, wrongLink("an SGSN", packet.Link)
	}
	var pdu bssgp.PDU
	if err := g.decoder.Decode(packet.Data, &pdu); err != nil {
		return nil, err
	}
	if packet.Link == Forward {
		return g.receiveForward(now, &packet, pdu.Message)
	}
	if !g.serves(packet.Cell) {
		return nil, fault("Packet.Cell", ErrUnknown, "the SGSN does not serve routing area %v", packet.Cell.RAI)
	}
	switch m := pdu.Message.(type) {
	case *bssgp.PSHandoverRequired:
		return g.required(now, &packet, m), nil
	case *bssgp.PSHandoverCancel:
		return g.canceled(now, packet.Cell, m), nil
	case *bssgp.PSHandoverRequestAck:
		return g.progress(now, g.arrivingAt(packet.Cell, m.TLLI), m), nil
	case *bssgp.PSHandoverRequestNack:
		return g.progress(now, g.arrivingAt(packet.Cell, m.TLLI), m), nil
	case *bssgp.PSHandoverComplete:
		if t := g.arrivingAt(packet.Cell, m.TLLI); t != nil {
			return g.progress(now, t, m), nil
		}
		return g.movedWithinBSS(m), nil
	case *bssgp.DeleteBSSPFCAck:
		return nil, nil // the BSS's guard timer makes up for a lost deletion
	}
	return nil, unexpected("an SGSN", pdu.Message)
}
