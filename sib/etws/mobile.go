package etws

import (
	"cmp"
	"sync"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

// How long a mobile keeps what it has not heard again.
const (
	keepSegments  = 3 * time.Hour
	keepDelivered = 24 * time.Hour
)

// MobileConfig configures a [Mobile]. The zero value works.
type MobileConfig struct {
	Limits Limits
}

// Mobile receives warnings (TS 36.331 5.2.2). It reads their blocks only when it has
// cause to: on paging, in a new cell, or when SIB1 newly schedules them.
//
// In cells that send the non-standard [DraftSIB1], it does not read again in a new
// cell if the area identifier and the change mark are the stored ones. It trusts
// those for 3 hours. A changed mark, or paging, always makes it read.
//
// It delivers each notification once, until it has not heard it for 24 hours. It
// has no deadline: what has expired goes at its next call.
type Mobile struct {
	blocks Reassembler
	stats  Stats

	cell    uint32
	camped  bool
	entered bool // it has not read this cell's SIB1
	current bool // the stamp is that of the blocks on the air
	stamp   stamp
	since   time.Time // when the first of the known blocks could have been read
	known   parts     // read in full under the stamp
	want    parts     // being read
}

// Stats counts a mobile's reads of the warning blocks, which cost it power.
type Stats struct {
	Reads int // times that it started to read
	Saved int // new cells in which the area identifier spared it that
}

// NewMobile returns a mobile that is in no cell, or an error if config is not valid.
func NewMobile(config MobileConfig) (*Mobile, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "MobileConfig.Limits.MaxPending", &config.Limits.MaxPending, defaultMaxPending),
		procedure.Setting(pkg, "MobileConfig.Limits.MaxSize", &config.Limits.MaxSize, defaultMaxSize),
		procedure.Setting(pkg, "MobileConfig.Limits.MaxDelivered", &config.Limits.MaxDelivered, defaultMaxDelivered),
	); err != nil {
		return nil, err
	}
	return &Mobile{blocks: Reassembler{Limits: config.Limits}}, nil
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
	m.blocks.delivered.expire(now, keepDelivered)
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
	case DraftSIB1:
		err := s.Decode(b.Data, &s.sib1)
		if err == nil {
			scheduled, shown := readDraftSIB1(&s.sib1)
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
		m.scheduled(now, scheduled, stamp{})
		return nil, nil
	}
	out, whole, err := m.blocks.add(message, m.want)
	m.finished(whole)
	return out, err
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
