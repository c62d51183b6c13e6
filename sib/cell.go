package sib

import (
	"cmp"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// LTECell gathers the views of one LTE cell. A field is nil until its block has
// been added.
type LTECell struct {
	SIB1 *SIB1
	SIB2 *SIB2
	SIB3 *SIB3

	ACDC  *ACDC  `json:",omitzero"` // from SIB2; nil also if that has none
	SIB14 *SIB14 `json:",omitzero"`
}

// Read decodes a BCCH-DL-SCH message and adds its blocks.
func (c *LTECell) Read(data []byte) error {
	var m lte.BCCHDLSCHMessage
	if err := m.UnmarshalBinary(data); err != nil {
		return err
	}
	return c.Add(&m)
}

// Add takes the views of a block such as *lte.SystemInformationBlockType2, or of
// the blocks in an *lte.BCCHDLSCHMessage or *lte.BCCHDLSCHMessageBR. Anything else
// is skipped. A SIB1 that names another cell, or has another value tag, drops the
// other views, which are then out of date. One that no longer schedules SIB14 drops
// that. After an error the cell is unchanged.
func (c *LTECell) Add(block cellcodec.Root) error {
	next := *c
	if err := next.add(block); err != nil {
		return err
	}
	*c = next
	return nil
}

func (c *LTECell) add(block cellcodec.Root) error {
	switch b := block.(type) {
	case *lte.BCCHDLSCHMessage:
		for inner := range Blocks(b) {
			if err := c.add(inner); err != nil {
				return err
			}
		}
	case *lte.BCCHDLSCHMessageBR:
		if b != nil && b.Message.C1 != nil {
			return c.add(&lte.BCCHDLSCHMessage{Message: lte.BCCHDLSCHMessageType{C1: &lte.BCCHDLSCHMessageTypeC1{
				SystemInformation:           b.Message.C1.SystemInformationBRR13,
				SystemInformationBlockType1: b.Message.C1.SystemInformationBlockType1BRR13,
			}}})
		}
	case *lte.SystemInformationBlockType1:
		old := c.SIB1
		if err := keepView(&c.SIB1, SIB1From, b); err != nil {
			return err
		}
		if v := c.SIB1; old != nil && (v.CellID != old.CellID || v.ValueTag != old.ValueTag ||
			!slices.EqualFunc(v.PLMNs, old.PLMNs, func(a, b CellPLMN) bool { return a.PLMN == b.PLMN })) {
			*c = LTECell{SIB1: v}
		} else if old != nil && old.Schedules(14) && !v.Schedules(14) { // which steps no value tag
			c.SIB14 = nil
		}
	case *lte.SystemInformationBlockType2:
		if err := keepView(&c.SIB2, SIB2From, b); err != nil {
			return err
		}
		if c.ACDC = nil; b.AcdcBarringForCommonR13 != nil || b.AcdcBarringPerPLMNListR13 != nil {
			return keepView(&c.ACDC, ACDCFrom, b)
		}
	case *lte.SystemInformationBlockType3:
		return keepView(&c.SIB3, SIB3From, b)
	case *lte.SystemInformationBlockType14R11:
		return keepView(&c.SIB14, SIB14From, b)
	}
	return nil
}

// PLMNs returns the networks that a mobile can choose, with those of the tenants,
// or nil before SIB1.
func (c *LTECell) PLMNs() (plmns []identity.PLMN) {
	v := chain.Peek(c.SIB1)
	for _, t := range append([]Tenant{{PLMNs: v.PLMNs}}, v.Tenants...) {
		for _, p := range t.PLMNs {
			plmns = append(plmns, p.PLMN)
		}
	}
	return plmns
}

// Apply writes each view that the cell has into the message's block of that type,
// if it has one. After an error the message is unchanged.
func (c *LTECell) Apply(m *lte.BCCHDLSCHMessage) error {
	// The first pass tries each view on a copy.
	for _, trial := range [...]bool{true, false} {
		for block := range Blocks(m) {
			var err error
			switch b := block.(type) {
			case *lte.SystemInformationBlockType1:
				err = applyView(c.SIB1, (*SIB1).Apply, b, trial)
			case *lte.SystemInformationBlockType2:
				err = cmp.Or(applyView(c.SIB2, (*SIB2).Apply, b, trial), applyView(c.ACDC, (*ACDC).Apply, b, trial))
			case *lte.SystemInformationBlockType3:
				err = applyView(c.SIB3, (*SIB3).Apply, b, trial)
			case *lte.SystemInformationBlockType14R11:
				err = applyView(c.SIB14, (*SIB14).Apply, b, trial)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// UMTSCell gathers the views of one UMTS cell. A field is nil until its block has
// been added.
type UMTSCell struct {
	MIB   *UMTSMIB
	SIB1  *UMTSSIB1
	SIB3  *UMTSSIB3
	SIB21 *UMTSSIB21 `json:",omitzero"`
	SIB25 *UMTSSIB25 `json:",omitzero"`

	// SendsSIB21 and SendsSIB25 say that the MIB or a scheduling block has announced
	// those blocks, which most cells lack.
	SendsSIB21, SendsSIB25 bool `json:",omitzero"`

	// Frames holds the unfinished blocks of Read, which makes it if it is nil.
	Frames *umts.Reassembler `json:"-"`
}

// Read decodes the next frame of the BCH, and adds the blocks that it finishes.
// After an error the views are unchanged, and further frames can be read.
func (c *UMTSCell) Read(frame []byte) error {
	var m umts.BCCHBCHMessage
	if err := m.UnmarshalBinary(frame); err != nil {
		return err
	}
	if c.Frames == nil {
		c.Frames = new(umts.Reassembler)
	}
	blocks, err := c.Frames.AddBCH(&m)
	if err != nil {
		return err
	}
	next := *c
	for _, b := range blocks {
		switch b.Type {
		case umts.BlockMIB, umts.BlockSIB1, umts.BlockSIB3, umts.BlockSIB21, umts.BlockSIB25:
			block, err := b.Decode()
			if err != nil {
				return err
			}
			if err := next.Add(block); err != nil {
				return err
			}
		case umts.BlockSB1, umts.BlockSB2: // they have no view, so a fault in one is no error
			if block, err := b.Decode(); err == nil {
				next.noteSchedule(block)
			}
		}
	}
	*c = next
	return nil
}

// Add takes the view of a *umts.MasterInformationBlock, *umts.SysInfoType1,
// *umts.SysInfoType3, *umts.SysInfoType21 or *umts.SysInfoType25, and notes what a
// scheduling block announces. Anything else is skipped. A MIB with another PLMN or
// value tag drops the other views, which may then be out of date. After an error the
// cell is unchanged.
func (c *UMTSCell) Add(block cellcodec.Root) error {
	switch b := block.(type) {
	case *umts.MasterInformationBlock:
		old := c.MIB
		if err := keepView(&c.MIB, UMTSMIBFrom, b); err != nil {
			return err
		}
		if old != nil && (c.MIB.PLMN != old.PLMN || c.MIB.ValueTag != old.ValueTag) {
			*c = UMTSCell{MIB: c.MIB, Frames: c.Frames}
		}
	case *umts.SysInfoType1:
		return keepView(&c.SIB1, UMTSSIB1From, b)
	case *umts.SysInfoType3:
		return keepView(&c.SIB3, UMTSSIB3From, b)
	case *umts.SysInfoType21:
		return keepView(&c.SIB21, UMTSSIB21From, b)
	case *umts.SysInfoType25:
		return keepView(&c.SIB25, UMTSSIB25From, b)
	}
	c.noteSchedule(block)
	return nil
}

func (c *UMTSCell) noteSchedule(block cellcodec.Root) {
	sib21, sib25 := chain.UMTSSchedules(block)
	c.SendsSIB21, c.SendsSIB25 = c.SendsSIB21 || sib21, c.SendsSIB25 || sib25
}

// PLMNs returns the networks that a mobile can choose, or nil before the MIB.
func (c *UMTSCell) PLMNs() (plmns []identity.PLMN) {
	if c.MIB != nil && !c.MIB.OperatorsOnly {
		plmns = append(plmns, c.MIB.PLMN)
	}
	return append(plmns, chain.Peek(c.MIB).Operators...)
}

func keepView[V, B any](dst **V, from func(*B) (V, error), block *B) error {
	v, err := from(block)
	if err == nil {
		*dst = &v
	}
	return err
}

func applyView[V, B any](v *V, apply func(*V, *B) error, block *B, trial bool) error {
	if v == nil {
		return nil
	}
	if trial {
		block = new(*block)
	}
	return apply(v, block)
}
