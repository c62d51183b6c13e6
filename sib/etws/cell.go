package etws

import (
	"bytes"
	"encoding"
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/s1ap"
)

// radio writes the messages of one cell.
type radio interface {
	encodeSIB1(scheduled parts, s stamp) (Broadcast, error)
	paging(cmas bool) Broadcast
	// encodeBlocks returns the messages of one broadcast of a warning.
	encodeBlocks(w Warning, mark uint8, segmentSize int) ([]Broadcast, error)
}

// cell is a cell of either generation at work.
type cell struct {
	radio
	id     uint32
	names  []match // its identity and tracking area in each network
	areas  []s1ap.EmergencyAreaID
	draft  bool
	failed bool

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

// matches returns nothing for a cell outside the area. A shared cell is known by
// each of its networks.
func (c *cell) matches(a area) (out []match) {
	for i, name := range c.names {
		if a.all && i == 0 || a.has(name.cell) || a.has(name.in) {
			out = append(out, name)
		}
	}
	for _, id := range c.areas {
		if p := inEmergencyArea(id); a.has(p) {
			out = append(out, match{cell: c.names[0].cell, in: p})
		}
	}
	return out
}

func encode(cell uint32, kind Kind, m encoding.BinaryMarshaler) (Broadcast, error) {
	data, err := m.MarshalBinary()
	return Broadcast{cell, kind, data}, err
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
	out, _ := c.encodeSIB1(scheduled, s) // the longest has been tried
	return out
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
