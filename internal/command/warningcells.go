package command

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib/etws"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
)

const defaultMaxWarnings = 4096

// warningFinder finds the warnings in messages. Each cell cuts its own segments, and
// may have its own text, so each has a reassembler. The zero value works.
type warningFinder struct {
	limits   etws.Limits
	carriers map[carrier]*heardCell
	order    []carrier         // oldest first
	lost     []etws.Incomplete // what the cells that were left had incomplete
}

// carrier is what a capture says of a message's cell. All dumps have the zero one.
type carrier struct {
	file string
	capture.Cell
}

// heardCell is the cell that was last heard on a carrier.
type heardCell struct {
	etws.Reassembler
	identity [2]*uint64 // from its SIB1 in LTE and in NR, or nil
}

// find returns the warnings that a message of any type holds or completes.
func (f *warningFinder) find(v cellcodec.Root, m *message) ([]etws.Warning, error) {
	switch v := v.(type) {
	case *s1ap.PDU:
		return requested(v.Message, etws.WarningFrom)
	case *sbcap.PDU:
		return requested(v.Message, etws.WarningFromSBcAP)
	case *ngap.PDU:
		return requested(v.Message, etws.WarningFromNGAP)
	case *lte.BCCHDLSCHMessage:
		if c1 := v.Message.C1; c1 != nil && c1.SystemInformationBlockType1 != nil {
			f.enter(m, 0, uint64(c1.SystemInformationBlockType1.CellAccessRelatedInfo.CellIdentity))
		}
		return f.cell(m).Add(v)
	case *nr.BCCHDLSCHMessage:
		if c1 := v.Message.C1; c1 != nil && c1.SystemInformationBlockType1 != nil {
			f.enter(m, 1, uint64(c1.SystemInformationBlockType1.CellAccessRelatedInfo.PlmnIdentityInfoList[0].CellIdentity))
		}
		return f.cell(m).AddNR(v)
	}
	return nil, nil
}

// requested returns the warning of a message that is a request of type R.
func requested[R any](message any, from func(*R) (etws.Warning, error)) ([]etws.Warning, error) {
	request, ok := message.(*R)
	if !ok {
		return nil, nil
	}
	w, err := from(request)
	if err != nil {
		return nil, err
	}
	return []etws.Warning{w}, nil
}

func (f *warningFinder) cell(m *message) *heardCell {
	var key carrier
	if m.at.frame > 0 {
		key.file = m.at.file
	}
	if key.Cell = m.Cell; f.carriers[key] == nil {
		if f.carriers == nil {
			f.carriers = map[carrier]*heardCell{}
		}
		if f.order = append(f.order, key); len(f.order) > defaultMaxWarnings {
			f.leave(f.carriers[f.order[0]])
			delete(f.carriers, f.order[0])
			f.order = f.order[1:]
		}
		f.carriers[key] = &heardCell{Reassembler: etws.Reassembler{Limits: f.limits}}
	}
	return f.carriers[key]
}

// enter notices a phone that moves to another cell on the same carrier.
func (f *warningFinder) enter(m *message, generation int, identity uint64) {
	c := f.cell(m)
	if old := c.identity[generation]; old != nil && *old != identity {
		f.leave(c)
	}
	c.identity[generation] = &identity
}

func (f *warningFinder) leave(c *heardCell) {
	f.lost = append(f.lost, c.Flush()...)
	f.lost = f.lost[max(len(f.lost)-defaultMaxWarnings, 0):]
	c.Reassembler = etws.Reassembler{Limits: f.limits}
}

// incomplete returns the warnings that lack segments, in any cell.
func (f *warningFinder) incomplete() []etws.Incomplete {
	all := f.lost
	for _, key := range f.order {
		all = append(all, f.carriers[key].Flush()...)
	}
	return all
}
