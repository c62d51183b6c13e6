package etws

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

// How long a mobile keeps what it has not heard again.
const (
	keepSegments  = 3 * time.Hour
	keepDelivered = 24 * time.Hour
	keepInJapan   = time.Hour
)

// MobileConfig configures a [Mobile]. The zero value works.
type MobileConfig struct {
	Limits Limits
	// RepeatWindow is how long after it was last heard a notification counts as a
	// repeat. Zero means 1 hour in the networks of Japan, and 24 hours in all others
	// (TS 23.041 8.2).
	RepeatWindow time.Duration
}

// Mobile receives warnings in LTE and NR (TS 36.331 and 38.331 5.2.2). It reads their
// blocks only when it has cause to: on paging, in a new cell, or when SIB1 newly
// schedules them.
//
// In cells that send the non-standard [DraftSIB1], it does not read again in a new
// cell if the area identifier and the change mark are the stored ones. It trusts
// those for 3 hours. A changed mark, or paging, always makes it read.
//
// It delivers each notification once in each network, until it has not heard it for
// [MobileConfig.RepeatWindow]. Its network is the first in SIB1, unless the cell
// also has the one that it was in. It has no deadline: what has expired goes at its
// next call.
type Mobile struct {
	blocks Reassembler
	stats  Stats
	window time.Duration

	inNetwork bool // it has read a SIB1
	cell      uint32
	camped    bool
	entered   bool // it has not read this cell's SIB1
	current   bool // the stamp is that of the blocks on the air
	stamp     stamp
	since     time.Time // when the first of the known blocks could have been read
	known     parts     // read in full under the stamp
	want      parts     // being read
}

// Stats counts a mobile's reads of the warning blocks, which cost it power.
type Stats struct {
	Reads int // times that it started to read
	Saved int // new cells in which the area identifier spared it that
}

// NewMobile returns a mobile that is in no cell, or an error if config is not valid.
func NewMobile(config MobileConfig) (*Mobile, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "MobileConfig.RepeatWindow", &config.RepeatWindow, 0),
		procedure.Setting(pkg, "MobileConfig.Limits.MaxPending", &config.Limits.MaxPending, defaultMaxPending),
		procedure.Setting(pkg, "MobileConfig.Limits.MaxSize", &config.Limits.MaxSize, defaultMaxSize),
		procedure.Setting(pkg, "MobileConfig.Limits.MaxDelivered", &config.Limits.MaxDelivered, defaultMaxDelivered),
	); err != nil {
		return nil, err
	}
	return &Mobile{blocks: Reassembler{Limits: config.Limits}, window: config.RepeatWindow}, nil
}

// Stats returns the counts so far.
func (m *Mobile) Stats() Stats { return m.stats }

// Reading reports whether the mobile is listening for warning blocks. While it is
// not, it ignores all but paging and SIB1.
func (m *Mobile) Reading() bool { return m.want != 0 }

// Enter moves the mobile to a cell, and drops the segments of the last. Give it the
// cell's SIB1 next.
func (m *Mobile) Enter(cell uint32) {
	m.cell, m.camped, m.entered, m.current, m.want = cell, true, true, false, 0
	m.blocks.pending = nil
}

// scratch is storage for decoding, which mobiles share so that each stays small.
type scratch struct {
	asn1per.Decoder
	paging  lte.PCCHMessage
	si      lte.BCCHDLSCHMessage
	nr      nr.BCCHDLSCHMessage
	sib1    proposal.DraftSIB1
	segment proposal.DraftSIB11
}

var scratches sync.Pool

// Receive takes a message from the air, and returns the notifications that it
// completes, as [Reassembler.Add] does. Another cell's messages are ignored.
func (m *Mobile) Receive(now time.Time, b Broadcast) ([]Warning, error) {
	if !m.camped || b.Cell != m.cell {
		return nil, nil
	}
	m.blocks.now = now
	m.blocks.pending.expire(now, keepSegments)
	m.blocks.delivered = slices.DeleteFunc(m.blocks.delivered, func(d memory[heard, uint32]) bool { return now.Sub(d.seen) >= m.windowIn(d.key.plmn) })
	s, _ := scratches.Get().(*scratch)
	if s == nil {
		s = new(scratch)
	}
	defer scratches.Put(s)

	switch b.Kind {
	case Paging:
		err := s.Decode(b.Data, &s.paging)
		m.paged(&s.paging)
		return nil, err
	case SystemInformation:
		if err := s.Decode(b.Data, &s.si); err != nil {
			return nil, err
		}
		return m.systemInformation(now, &s.si)
	case NRShortMessage:
		if len(b.Data) != 1 {
			return nil, fault("Broadcast.Data", cellcodec.ErrRange, "a short message has 1 octet, not %d", len(b.Data))
		}
		if b.Data[0]&etwsAndCMASIndication != 0 {
			m.known, m.current = 0, false
			m.read(allParts)
		}
		return nil, nil
	case NRSystemInformation:
		if err := s.Decode(b.Data, &s.nr); err != nil {
			return nil, err
		}
		return m.nrSystemInformation(now, &s.nr)
	case DraftSIB1:
		err := s.Decode(b.Data, &s.sib1)
		if err == nil {
			scheduled, shown := readDraftSIB1(&s.sib1)
			m.choose(draftPLMNs(&s.sib1))
			m.scheduled(now, scheduled, shown)
		}
		return nil, err
	case DraftSIB11:
		if err := s.Decode(b.Data, &s.segment); err != nil || m.want&secondaryPart == 0 {
			return nil, err
		}
		return m.draftSegment(&s.segment)
	}
	return nil, fault("Broadcast.Kind", cellcodec.ErrRange, "%v is not a kind of message", b.Kind)
}

func (m *Mobile) paged(message *lte.PCCHMessage) {
	if message.Message.C1 == nil || message.Message.C1.Paging == nil {
		return
	}
	paging, want := message.Message.C1.Paging, m.want
	if paging.EtwsIndication {
		want, m.known, m.current = want|etwsParts, 0, false
	}
	if r8 := paging.NonCriticalExtension; r8 != nil && r8.NonCriticalExtension != nil && r8.NonCriticalExtension.CmasIndicationR9 {
		want |= cmasPart
	}
	m.read(want)
}

func (m *Mobile) systemInformation(now time.Time, message *lte.BCCHDLSCHMessage) ([]Warning, error) {
	if c1 := message.Message.C1; c1 != nil && c1.SystemInformationBlockType1 != nil {
		var scheduled parts
		for _, entry := range c1.SystemInformationBlockType1.SchedulingInfoList {
			for _, block := range entry.SibMappingInfo {
				if block >= lte.SIBTypeSibType10 && block <= lte.SIBTypeSibType12V920 {
					scheduled |= primaryPart << (block - lte.SIBTypeSibType10)
				}
			}
		}
		view, _ := sib.SIB1From(c1.SystemInformationBlockType1) // a fault in it must not hide a warning
		m.choose(mapped(view.PLMNs, func(p sib.CellPLMN) identity.PLMN { return p.PLMN }))
		m.scheduled(now, scheduled, stamp{})
	}
	return m.take(lteBlocks(message, m.want))
}

func (m *Mobile) nrSystemInformation(now time.Time, message *nr.BCCHDLSCHMessage) ([]Warning, error) {
	if c1 := message.Message.C1; c1 != nil && c1.SystemInformationBlockType1 != nil {
		var scheduled parts
		if info := c1.SystemInformationBlockType1.SiSchedulingInfo; info != nil {
			for _, entry := range info.SchedulingInfoList {
				for _, block := range entry.SibMappingInfo {
					if block.Type >= nr.SIBTypeInfoTypeSibType6 && block.Type <= nr.SIBTypeInfoTypeSibType8 {
						scheduled |= primaryPart << (block.Type - nr.SIBTypeInfoTypeSibType6)
					}
				}
			}
		}
		view, _ := sib.NRSIB1From(c1.SystemInformationBlockType1) // as in LTE
		m.choose(slices.Concat(mapped(view.Tenants, func(t sib.NRTenant) []identity.PLMN { return t.PLMNs })...))
		m.scheduled(now, scheduled, stamp{})
	}
	return m.take(nrBlocks(message, m.want))
}

func (m *Mobile) take(in received) ([]Warning, error) {
	out, whole, err := m.blocks.add(in)
	m.finished(whole)
	return out, err
}

// choose takes the networks of the cell. In another network, every warning is new.
func (m *Mobile) choose(plmns []identity.PLMN) {
	r := &m.blocks
	if len(plmns) == 0 || m.inNetwork && slices.Contains(plmns, r.plmn) {
		return
	}
	if r.plmn = plmns[0]; m.inNetwork {
		m.known = 0
		return
	}
	m.inNetwork = true
	for i := range r.delivered { // they came before the first SIB1
		r.delivered[i].key.plmn = r.plmn
	}
}

func (m *Mobile) windowIn(plmn identity.PLMN) time.Duration {
	if mcc, _, _ := plmn.Digits(); mcc[0] == 4 && mcc[1] == 4 && mcc[2] <= 1 {
		return cmp.Or(m.window, keepInJapan)
	}
	return cmp.Or(m.window, keepDelivered)
}

func (m *Mobile) draftSegment(segment *proposal.DraftSIB11) ([]Warning, error) {
	w, whole, err := m.blocks.addDraft(segment)
	if whole && (!m.current || uint8(segment.ChangeMark) == m.stamp.mark) {
		m.finished(secondaryPart)
	}
	if w == nil {
		return nil, err
	}
	return []Warning{*w}, nil
}

// scheduled takes what a SIB1 says. A standard one has the zero stamp.
func (m *Mobile) scheduled(now time.Time, blocks parts, s stamp) {
	entered := m.entered
	m.entered, m.current = false, blocks != 0
	if blocks == 0 && m.stamp.hasArea {
		m.want = 0 // and the stamp is kept for the next cell
		return
	}
	if s != m.stamp || entered && !s.hasArea || s.hasArea && now.Sub(m.since) >= markValidity {
		m.known = 0
	}
	if m.stamp, m.known = s, m.known&blocks; m.known == 0 {
		m.since = now
	}
	if m.read(blocks &^ m.known); entered && blocks != 0 && m.want == 0 {
		m.stats.Saved++
	}
}

func (m *Mobile) read(want parts) {
	if m.want == 0 && want != 0 {
		m.stats.Reads++
	}
	m.want = want
}

func (m *Mobile) finished(whole parts) {
	if m.want &^= whole; m.current {
		m.known |= whole
	}
}
