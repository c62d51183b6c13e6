package etws

import (
	"bytes"
	"cmp"
	"encoding"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// Cell is a cell of an [ENB].
type Cell struct {
	// SIB1 is what the cell sends while it has no warning. It needs PLMNs, TAC and
	// CellID. Left zero, the band is 1, the least level -140 dBm, the window 20 ms, and
	// the schedule SIB3 every 160 ms. The eNB adds the warning blocks to the schedule.
	SIB1 sib.SIB1
	// Areas are the emergency areas that the cell is in.
	Areas []s1ap.EmergencyAreaID
}

// cell is a Cell at work.
type cell struct {
	view  sib.SIB1
	areas []s1ap.EmergencyAreaID
	draft bool

	onAir  []*broadcast // at most one of them is ETWS
	past   history[notice, outcome]
	stamps history[stamp, stampUse]
	mark   uint8 // the latest
}

// outcome is what became of a notification that is no longer on the air.
type outcome struct {
	sum    uint32
	sent   int
	killed bool
}

// stampUse is the warning that a stamp stood for, or that it stood for several.
type stampUse struct {
	sum     uint32
	several bool
}

// broadcast is a warning on the air in one cell.
type broadcast struct {
	cell    *cell
	warning Warning
	stamp   stamp
	use     stampUse
	blocks  []Broadcast
	period  time.Duration
	count   int // or 0 until it is killed
	sent    int
	timer   timers.Handle
}

const warningPeriod = 160 * time.Millisecond // of the messages that the eNB adds to a schedule

func newCell(config Cell, draft bool) (*cell, error) {
	view := config.SIB1
	view.Band, view.MinRxLevel = cmp.Or(view.Band, 1), cmp.Or(view.MinRxLevel, -140)
	view.Window = cmp.Or(view.Window, 20*time.Millisecond)
	if view.Schedule == nil {
		view.Schedule = []sib.Scheduling{{Period: warningPeriod, Blocks: []sib.BlockType{3}}}
	}
	for _, message := range view.Schedule {
		if i := slices.IndexFunc(message.Blocks, func(t sib.BlockType) bool { return t >= 10 && t <= 12 }); i >= 0 {
			return nil, fault("Cell.SIB1.Schedule", cellcodec.ErrInvalid, "%v is for the eNB to schedule", message.Blocks[i])
		}
	}
	// Going through the block checks the view, and gives one that shares no memory.
	var block lte.SystemInformationBlockType1
	err := view.Apply(&block)
	if err != nil {
		return nil, err
	}
	c := &cell{areas: slices.Clone(config.Areas), draft: draft}
	if c.view, err = sib.SIB1From(&block); err != nil {
		return nil, err
	}
	most := etwsParts
	if !draft {
		most |= cmasPart
	}
	_, err = c.encodeSIB1(most, stamp{})
	return c, err
}

func (c *cell) encode(kind Kind, m encoding.BinaryMarshaler) (Broadcast, error) {
	data, err := m.MarshalBinary()
	return Broadcast{c.view.CellID, kind, data}, err
}

func (c *cell) encodeSIB1(scheduled parts, s stamp) (Broadcast, error) {
	view := c.view
	view.Schedule = slices.Clip(view.Schedule)
	for i := range 3 {
		if scheduled&(primaryPart<<i) != 0 {
			view.Schedule = append(view.Schedule, sib.Scheduling{Period: warningPeriod, Blocks: []sib.BlockType{sib.BlockType(10 + i)}})
		}
	}
	var block lte.SystemInformationBlockType1
	if err := view.Apply(&block); err != nil {
		return Broadcast{}, err
	}
	if !c.draft {
		c1 := lte.BCCHDLSCHMessageTypeC1{SystemInformationBlockType1: &block}
		return c.encode(SystemInformation, &lte.BCCHDLSCHMessage{Message: lte.BCCHDLSCHMessageType{C1: &c1}})
	}
	draft, err := draftSIB1(&view, &block, s)
	if err != nil {
		return Broadcast{}, err
	}
	return c.encode(DraftSIB1, draft)
}

// sib1 returns the cell's present SIB1. It withholds an area identifier that a
// mobile may have stored with the same mark for another warning.
func (c *cell) sib1() Broadcast {
	scheduled, s := parts(0), stamp{mark: c.mark}
	for _, b := range c.onAir {
		if scheduled |= b.warning.parts(); !b.warning.CMAS && !b.use.several {
			s = b.stamp
		}
	}
	out, _ := c.encodeSIB1(scheduled, s) // newCell has tried the longest
	return out
}

func (c *cell) paging(cmas bool) Broadcast {
	paging := lte.Paging{EtwsIndication: !cmas}
	if cmas {
		paging.NonCriticalExtension = &lte.PagingV890IEs{NonCriticalExtension: &lte.PagingV920IEs{CmasIndicationR9: true}}
	}
	out, _ := c.encode(Paging, &lte.PCCHMessage{Message: lte.PCCHMessageType{C1: &lte.PCCHMessageTypeC1{Paging: &paging}}}) // nothing can be out of range
	return out
}

// encodeBlocks returns the messages of one broadcast of a warning.
func (c *cell) encodeBlocks(w Warning, mark uint8, segmentSize int) (out []Broadcast, err error) {
	released := w
	if c.draft {
		released.Content = nil
	}
	add := func(kind Kind, m encoding.BinaryMarshaler) {
		b, encodeErr := c.encode(kind, m)
		out, err = append(out, b), cmp.Or(err, encodeErr)
	}
	if released.parts() != 0 {
		messages, err := released.Messages(segmentSize)
		if err != nil {
			return nil, err
		}
		for i := range messages {
			add(SystemInformation, &messages[i])
		}
	}
	if c.draft && w.Content != nil {
		segments, err := draftSegments(w, mark, segmentSize)
		if err != nil {
			return nil, err
		}
		for i := range segments {
			add(DraftSIB11, &segments[i])
		}
	}
	return out, err
}

// send appends one broadcast of the warning.
func (b *broadcast) send(out []Action, page bool) []Action {
	if page {
		out = append(out, b.cell.paging(b.warning.CMAS))
	}
	out = append(out, b.cell.sib1())
	for _, block := range b.blocks {
		block.Data = bytes.Clone(block.Data)
		out = append(out, block)
	}
	b.sent++
	return out
}

// find returns the first broadcast that satisfies is, or nil.
func (c *cell) find(is func(Warning) bool) *broadcast {
	for _, b := range c.onAir {
		if is(b.warning) {
			return b
		}
	}
	return nil
}
