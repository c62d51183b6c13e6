package handover

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

// requested reserves a TBF. A repeated request gets the same one.
func (b *BSS) requested(now time.Time, c *cell, m *bssgp.PSHandoverRequest) []Action {
	refuse := func(cause bssgp.Cause) []Action {
		return []Action{sendGb(ToSGSN, c.id, &bssgp.PSHandoverRequestNack{TLLI: m.TLLI, Cause: cause})}
	}
	a := Admission{IMSI: m.IMSI, PFIs: pfisOf(m.PFCs), RadioAccessCapability: m.SourceBSSContainer.RadioAccessCapability}
	s := b.stations[stationKey{c, m.TLLI}]
	switch {
	case m.TargetCell != c.id:
		return refuse(bssgp.CauseUnknownDestination)
	case m.SourceBSSContainer.GlobalTFI == nil:
		return refuse(bssgp.CauseMissingConditionalIE)
	case a.check() != nil:
		return refuse(bssgp.CauseInvalidMandatoryInformation)
	case s == nil:
		if s = b.add(c, m.TLLI); s == nil {
			return refuse(bssgp.CauseCellCongestion)
		}
	case s.state != awaited || s.other != nil || s.imsi != m.IMSI:
		return refuse(bssgp.CauseWrongState)
	}
	a.Downlink = m.SourceBSSContainer.GlobalTFI.Downlink
	b.await(now, s, m.SourceCell, &a)
	return []Action{sendGb(ToSGSN, c.id, &bssgp.PSHandoverRequestAck{
		TLLI: s.tlli, SetUpPFCs: s.pfis,
		TargetBSSContainer: bssgp.TargetBSSContainer{Command: b.command(s, &m.SourceBSSContainer, m.NASContainer)},
	})}
}

func pfisOf(pfcs []bssgp.PFC) []bssgp.PFI {
	pfis := make([]bssgp.PFI, len(pfcs))
	for i := range pfcs {
		pfis[i] = pfcs[i].PFI
	}
	return pfis
}

// await starts the wait for a mobile from the cell source, which is nil if it is an RNC's.
func (b *BSS) await(now time.Time, s *station, source *bssgp.CellIdentifier, a *Admission) {
	if s.state != awaited {
		s.state = awaited
		b.awaited++
	}
	s.describe(a)
	s.synchronized = source != nil && slices.Contains(s.cell.synchronized, *source)
	b.timers.Set(bssTimer{station: s}, now.Add(b.config.Guard))
	if _, running := b.timers.When(bssTimer{channel: s.channel}); !running {
		b.timers.Set(bssTimer{channel: s.channel}, now.Add(BlockPeriod))
	}
}

// command returns the PS Handover Command that sends a mobile to its reservation.
func (b *BSS) command(s *station, source *bssgp.SourceBSSContainer, nas *bssgp.NASContainer) []byte {
	const networkControlled = 2 // NC2: the network, not the mobile, chooses the next cell
	radio := rlcmac.RadioResources{
		ARFCN: s.cell.radio.ARFCN, BSIC: s.cell.radio.BSIC, Synchronization: rlcmac.Synchronized,
		// The training sequence is the colour code in the BSIC.
		Frequency:           rlcmac.FrequencyParameters{TSC: s.cell.radio.BSIC & 7, ARFCN: &s.channel.id.ARFCN},
		NetworkControlOrder: networkControlled,
		RLCReset:            s.other == nil,
		GPRS: &rlcmac.GPRSMode{ChannelCoding: new(uint8(0)), Uplink: &rlcmac.UplinkAssignment{
			Timeslots: 0x80 >> s.channel.id.Timeslot,
			TBFs:      []rlcmac.UplinkTBF{{PFI: new(uint8(s.pfis[0])), TFI: s.tfi(), USF: s.usf}},
		}},
	}
	if down := s.tbf().Downlink; s.downlink {
		radio.GPRS.Downlink = []rlcmac.DownlinkTBF{{Timeslots: down.Timeslots, PFI: new(uint8(s.pfis[0])), TFI: down.TFI}}
	}
	if !s.synchronized {
		radio.Synchronization, radio.HandoverReference = rlcmac.NonSynchronized, &s.reference
	}
	command := rlcmac.PSHandoverCommand{TFI: *source.GlobalTFI, Radio: &radio, Extra: b.watch}
	if source.PageMode != nil {
		command.PageMode = *source.PageMode
	}
	if source.ContainerID != nil {
		command.ContainerID = *source.ContainerID
	}
	if nas != nil {
		command.NASContainer, _ = nas.MarshalBinary() // it was decoded, so it encodes
	}
	return encode(&command)
}

// grant sends a channel's next block, if it awaits a mobile. After an access burst
// the block is Packet Physical Information, which is so repeated until it is heard.
func (b *BSS) grant(out []Action, now time.Time, ch *channel) []Action {
	s := ch.nextAwaited()
	if s == nil {
		return out
	}
	b.timers.Set(bssTimer{channel: ch}, now.Add(BlockPeriod))
	// The page mode "as before", no persistence levels, and the 0 that padding starts with.
	block := rlcmac.Downlink{USF: s.usf, Message: &rlcmac.UnknownMessage{Type: typeDownlinkDummy, Body: rlcmac.Bits{Bytes: []byte{0xC0}, Len: 4}}}
	if s.accessed {
		block.Message = &rlcmac.PacketPhysicalInformation{
			PageMode: rlcmac.PageAsBefore, TFI: rlcmac.GlobalTFI{TFI: s.tfi()}, TimingAdvance: s.timingAdvance,
		}
	}
	return append(out, Send{Packet{Link: Downlink, Channel: ch.id, Data: encode(&block)}})
}

func (b *BSS) access(ch *channel, packet *Packet) error {
	var burst rlcmac.PSHandoverAccess
	if err := b.radio.Decode(packet.Data, &burst); err != nil {
		return err
	}
	s := ch.user(burst.HandoverReference % tfiCount)
	if s != nil && s.state == awaited && !s.synchronized && s.reference == burst.HandoverReference {
		s.accessed, s.timingAdvance = true, packet.TimingAdvance
	}
	return nil
}

// arrived reports a mobile's first block to the SGSN.
func (b *BSS) arrived(s *station) []Action {
	complete, source := bssgp.PSHandoverComplete{TLLI: s.tlli, IMSI: s.imsi}, s.other
	if source != nil {
		complete.TargetCell = &s.cell.id
	}
	out := b.finish([]Action{sendGb(ToSGSN, s.cell.id, &complete)}, s, Completed, 0)
	if source != nil {
		out = b.release(b.finish(out, source, Completed, 0), source)
	}
	return out
}

// unreserve frees the TBF of a mobile that has not come.
func (b *BSS) unreserve(out []Action, s *station, outcome Outcome, cause bssgp.Cause) []Action {
	if s.other != nil {
		s.other.other = nil
	}
	b.remove(s)
	return b.finish(out, s, outcome, cause)
}
