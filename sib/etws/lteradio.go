package etws

import (
	"cmp"
	"encoding"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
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

const warningPeriod = 160 * time.Millisecond // of the messages that the eNB adds to a schedule

// lteRadio sends the released blocks, or the drafts.
type lteRadio struct {
	view  sib.SIB1
	draft bool
}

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
	if view, err = sib.SIB1From(&block); err != nil {
		return nil, err
	}
	c := &cell{radio: &lteRadio{view, draft}, id: view.CellID, areas: slices.Clone(config.Areas), draft: draft}
	for _, p := range view.PLMNs {
		c.names = append(c.names, match{cell: inCell(GlobalCell{PLMN: p.PLMN, ID: uint64(view.CellID)}), in: inTAI(identity.TAI{PLMN: p.PLMN, TAC: view.TAC})})
	}
	most := etwsParts
	if !draft {
		most |= cmasPart
	}
	_, err = c.encodeSIB1(most, stamp{})
	return c, err
}

func (c *lteRadio) encodeSIB1(scheduled parts, s stamp) (Broadcast, error) {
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
		return encode(c.view.CellID, SystemInformation, &lte.BCCHDLSCHMessage{Message: lte.BCCHDLSCHMessageType{C1: &c1}})
	}
	draft, err := draftSIB1(&view, &block, s)
	if err != nil {
		return Broadcast{}, err
	}
	return encode(c.view.CellID, DraftSIB1, draft)
}

func (c *lteRadio) paging(cmas bool) Broadcast {
	paging := lte.Paging{EtwsIndication: !cmas}
	if cmas {
		paging.NonCriticalExtension = &lte.PagingV890IEs{NonCriticalExtension: &lte.PagingV920IEs{CmasIndicationR9: true}}
	}
	out, _ := encode(c.view.CellID, Paging, &lte.PCCHMessage{Message: lte.PCCHMessageType{C1: &lte.PCCHMessageTypeC1{Paging: &paging}}}) // nothing can be out of range
	return out
}

func (c *lteRadio) encodeBlocks(w Warning, mark uint8, segmentSize int) (out []Broadcast, err error) {
	released := w
	if c.draft {
		released.Content = nil
	}
	add := func(kind Kind, m encoding.BinaryMarshaler) {
		b, encodeErr := encode(c.view.CellID, kind, m)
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
