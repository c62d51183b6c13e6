package handover

import (
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

// Request is a source BSS's decision to move a mobile.
type Request struct {
	TLLI           bssgp.TLLI
	Source, Target bssgp.CellIdentifier
	Cause          bssgp.Cause // such as [bssgp.CauseBetterCell]
}

// Start begins a handover. To a cell of its own in the same routing area, the BSS
// commands the mobile at once. To any other, it sends PS-HANDOVER-REQUIRED.
//
// Start fails with [ErrUnknown] unless the source cell has the mobile, with
// [ErrPending], and with [cellcodec.ErrLimit] at MaxPending.
func (b *BSS) Start(now time.Time, r Request) ([]Action, error) {
	s := b.stations[stationKey{b.cells[r.Source], r.TLLI}]
	switch {
	case s == nil:
		return nil, fault("", ErrUnknown, "the BSS has no mobile %v in cell %v", r.TLLI, r.Source)
	case s.state != served:
		return nil, pending(r.TLLI)
	case r.Target == r.Source:
		return nil, fault("Request.Target", cellcodec.ErrInvalid, "the mobile is in that cell")
	case b.leaving >= b.config.MaxPending:
		return nil, fault("", cellcodec.ErrLimit, "no room for another handover: MaxPending is %d", b.config.MaxPending)
	}
	b.leaving++
	s.state, s.target = preparing, r.Target
	container := bssgp.SourceBSSContainer{
		RadioAccessCapability: append([]byte{}, s.capability...),
		PageMode:              new(rlcmac.PageAsBefore),
		ContainerID:           new(uint8(0)),
		GlobalTFI:             new(s.address()),
	}
	if !b.throughSGSN(s.cell, r.Target) {
		return b.startWithin(now, s, &container), nil
	}
	b.timers.Set(bssTimer{station: s}, now.Add(b.config.T12))
	return []Action{sendGb(ToSGSN, r.Source, &bssgp.PSHandoverRequired{
		TLLI: s.tlli, Cause: r.Cause, SourceCell: r.Source, TargetCell: &r.Target,
		SourceBSSContainer: &container, ActivePFCs: s.pfis,
	})}, nil
}

func (b *BSS) throughSGSN(source *cell, target bssgp.CellIdentifier) bool {
	return target.RAI != source.id.RAI || b.cells[target] == nil
}

func (b *BSS) startWithin(now time.Time, s *station, container *bssgp.SourceBSSContainer) []Action {
	c := b.cells[s.target]
	if b.stations[stationKey{c, s.tlli}] != nil {
		return b.finish(nil, s, Rejected, bssgp.CauseWrongState)
	}
	t := b.add(c, s.tlli)
	if t == nil {
		return b.finish(nil, s, Rejected, bssgp.CauseCellCongestion)
	}
	b.await(now, t, &s.cell.id, &Admission{IMSI: s.imsi, PFIs: s.pfis, RadioAccessCapability: s.capability, Downlink: s.downlink})
	s.other, t.other = t, s
	return b.acknowledged(now, s, &bssgp.TargetBSSContainer{Command: b.command(t, container, nil)})
}

// acknowledged passes the target's command to the mobile.
func (b *BSS) acknowledged(now time.Time, s *station, container *bssgp.TargetBSSContainer) []Action {
	var command rlcmac.PSHandoverCommand
	if container == nil || b.radio.Decode(container.Command, &command) != nil || command.Radio == nil {
		return b.cancel(nil, s, Canceled, bssgp.CauseConditionalIEError)
	}
	if command.TFI != s.address() {
		return nil // it answers an earlier attempt, and would now move another mobile
	}
	ch := s.channel
	ch.rti = (ch.rti + 1) % 32
	blocks, err := rlcmac.Downlink{USF: freeUSF, Message: &command}.Split(ch.rti)
	if err != nil {
		return b.cancel(nil, s, Canceled, bssgp.CauseConditionalIEError)
	}
	s.state, s.targetRadio = commanded, rlcmac.GSMCell{ARFCN: command.Radio.ARFCN, BSIC: command.Radio.BSIC}
	b.timers.Set(bssTimer{station: s}, now.Add(min(b.config.Hold, b.config.Guard)))
	var out []Action
	for _, block := range blocks {
		out = append(out, Send{Packet{Link: Downlink, Channel: ch.id, Data: block}})
	}
	return out
}

// returned takes back a mobile that could not use the target cell.
func (b *BSS) returned(c *cell, m *rlcmac.PacketCellChangeFailure, route Route) []Action {
	s := b.in(commanded, c, m.TLLI)
	if s == nil || s.targetRadio != (rlcmac.GSMCell{ARFCN: m.ARFCN, BSIC: m.BSIC}) {
		return nil
	}
	out := b.cancel(nil, s, Canceled, bssgp.CauseBackOnOldChannel)
	switch {
	case route == PACCH && s.channel != nil:
		return out
	case route == NewTBF && (s.channel != nil || c.seat(s)):
		return append(out, Assigned{s.tlli, s.tbf()})
	}
	return b.release(out, s)
}

// cancel calls off a handover from the source, and has the target freed.
func (b *BSS) cancel(out []Action, s *station, outcome Outcome, cause bssgp.Cause) []Action {
	if s.other != nil {
		out = b.unreserve(out, s.other, outcome, cause)
	} else if b.throughSGSN(s.cell, s.target) {
		out = append(out, sendGb(ToSGSN, s.cell.id, &bssgp.PSHandoverCancel{
			TLLI: s.tlli, Cause: cause, SourceCell: s.cell.id, TargetCell: &s.target,
		}))
	}
	return b.finish(out, s, outcome, cause)
}
