package etws

import (
	"cmp"
	"encoding"
	"math"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/s1ap"
)

// maxHistory is the most past notifications, and stamps, that a cell remembers.
const maxHistory = 1024

const defaultMaxConcurrent, maxCells = 16, 256

// station is what an eNB and a gNB have in common.
type station struct {
	config ENBConfig // without its cells
	cells  []*cell
	timers timers.Heap[*broadcast]
}

// configure takes the settings, whose type has the given name, and makes n cells.
func (e *station) configure(name string, config ENBConfig, n int, newCell func(i int) (*cell, error)) error {
	if n == 0 || n > maxCells {
		return fault(name+".Cells", cellcodec.ErrRange, "%d are not in 1..%d", n, maxCells)
	}
	if err := cmp.Or(
		procedure.Setting(pkg, name+".SegmentSize", &config.SegmentSize, DefaultSegmentSize),
		procedure.Setting(pkg, name+".Pagings", &config.Pagings, 0),
		procedure.Setting(pkg, name+".MaxConcurrent", &config.MaxConcurrent, defaultMaxConcurrent),
		procedure.Setting(pkg, name+".Remember", &config.Remember, time.Minute),
	); err != nil {
		return err
	}
	for i := range n {
		c, err := newCell(i)
		if err != nil {
			return err
		}
		if e.cell(c.id) != nil {
			return fault(name+".Cells", cellcodec.ErrInvalid, "two have the identity %d", c.id)
		}
		e.cells = append(e.cells, c)
	}
	config.Cells, config.MarkIE = nil, cmp.Or(config.MarkIE, DefaultMarkIE)
	e.config = config
	return nil
}

func (e *station) cell(id uint32) *cell {
	if i := slices.IndexFunc(e.cells, func(c *cell) bool { return c.id == id }); i >= 0 {
		return e.cells[i]
	}
	return nil
}

// SIB1 returns what a cell now sends as its SIB1, or false if there is no such
// cell. It is also among the actions with each broadcast, and when one ends.
func (e *station) SIB1(cell uint32) (Broadcast, bool) {
	if c := e.cell(cell); c != nil {
		return c.sib1(), true
	}
	return Broadcast{}, false
}

// Deadline returns when Advance is next due, or false if nothing is on the air.
func (e *station) Deadline() (time.Time, bool) { return e.timers.Next() }

// Advance repeats the broadcasts that are due. One period after its last, a warning
// leaves the schedule. A late call sends each warning once, and does not catch up.
func (e *station) Advance(now time.Time) []Action {
	var out []Action
	for timer, ok := e.timers.Due(now); ok; timer, ok = e.timers.Due(now) {
		b := *e.timers.Value(timer)
		if b.count > 0 && b.sent >= b.count {
			e.stop(now, b, false)
			out = append(out, b.cell.sib1())
			continue
		}
		out = b.send(out, e.config.Pagings == 0 || b.sent < e.config.Pagings)
		e.timers.Move(timer, now.Add(b.period))
	}
	return out
}

// replyWith puts an answer before the other actions.
func replyWith(pdu encoding.BinaryMarshaler, out []Action) []Action {
	answer, _ := pdu.MarshalBinary() // its values are the request's and the checked cells'
	return slices.Insert(out, 0, Action(Reply{answer}))
}

// task is a request, made ready for each cell.
type task struct {
	warning Warning
	area    area
	marks   map[s1ap.EmergencyAreaID]uint8
	period  time.Duration
	count   int
	alone   bool // it ends the other warnings that use its block
}

// write starts a warning, and returns the cells in which it is on the air.
func (e *station) write(now time.Time, m request, where area, marks map[s1ap.EmergencyAreaID]uint8) (completed []match, out []Action) {
	r := task{area: where, marks: marks, period: max(m.period(), time.Second), count: int(m.count), alone: m.displaces()}
	var refusal error
	r.warning, refusal = m.warning()
	if err := m.checkRepetition(); err != nil {
		if r.warning.Content != nil {
			refusal = err
		}
		r.warning.Content, r.count = nil, 1 // the primary notification goes out regardless
	}
	for _, c := range e.cells {
		matches, ok, err := c.matches(where), false, refusal
		switch {
		case len(matches) == 0:
			continue
		case c.failed:
			err = fault("", cellcodec.ErrInvalid, "the cell has failed, and has not been restarted")
		case r.warning.Primary != nil || r.warning.Content != nil:
			out, ok, err = e.start(now, c, &r, out)
		}
		if ok {
			completed = append(completed, matches...)
		}
		if err = cmp.Or(err, refusal); err != nil {
			out = append(out, Refused{c.id, m.id, m.serial, err})
		}
	}
	return completed, out
}

// sum identifies the content of some parts, where a change of content makes a new
// warning. Elsewhere identifier and serial number alone do that.
func (e *station) sum(w Warning, p parts) uint32 {
	if e.config.Marking != MarkFromMME {
		p = 0
	}
	return w.sum(p)
}

// news reports whether a cell has yet to broadcast some part of a warning, and
// whether the warning was killed.
func (e *station) news(c *cell, w Warning, same *broadcast) (fresh, killed bool) {
	for part := primaryPart; part <= cmasPart; part <<= 1 {
		old, sum := c.past.find(notice{w.key(), part}), e.sum(w, part)
		switch {
		case w.parts()&part == 0:
		case same != nil && same.warning.parts()&part != 0 && e.sum(same.warning, part) == sum:
		case old != nil && old.killed:
			return false, true
		case old == nil || old.sum != sum:
			fresh = true
		}
	}
	return fresh, false
}

// start puts a warning on the air in a cell, and reports whether it is or was there.
func (e *station) start(now time.Time, c *cell, r *task, out []Action) ([]Action, bool, error) {
	c.past.expire(now, e.config.Remember)
	w := r.warning
	same := c.find(func(on Warning) bool { return on.key() == w.key() && on.CMAS == w.CMAS })
	if fresh, killed := e.news(c, w, same); killed {
		return out, false, fault("", cellcodec.ErrInvalid, "warning %v was killed less than %v ago (Remember)", w.key(), e.config.Remember)
	} else if !fresh {
		return out, true, nil
	}
	replaced := slices.DeleteFunc(slices.Clone(c.onAir), func(on *broadcast) bool { return on.warning.CMAS != w.CMAS })
	switch {
	case w.CMAS && c.draft:
		return out, false, fault("", cellcodec.ErrInvalid, "the draft SIB1 cannot schedule CMAS")
	case r.alone:
	case len(replaced) >= e.config.MaxConcurrent:
		return out, false, fault("", cellcodec.ErrLimit, "more than %d CMAS warnings (MaxConcurrent)", e.config.MaxConcurrent)
	default:
		replaced = nil
	}
	b := &broadcast{cell: c, period: r.period, count: r.count, stamp: e.config.Marking.stampFor(c, r)}
	if same != nil { // the other notification of the warning stays
		if w.Primary = cmp.Or(w.Primary, same.warning.Primary); w.Content == nil && same.warning.Content != nil {
			w.Content, b.period, b.count = same.warning.Content, same.period, max(1, same.count-same.sent)
		}
	}
	var err error
	if b.blocks, err = c.encodeBlocks(w, b.stamp.mark, e.config.SegmentSize); err != nil {
		if w.Content = nil; w.Primary == nil || same != nil {
			return out, false, err
		}
		b.blocks, _ = c.encodeBlocks(w, 0, 0) // a text that is too long must not hold back the primary notification
	}
	for _, old := range replaced {
		e.stop(now, old, false)
	}
	b.warning = w
	if c.draft {
		c.stamps.expire(now, markValidity)
		old := c.stamps.find(b.stamp)
		b.use.sum = e.sum(w, etwsParts)
		b.use.several = old != nil && *old != b.use
		c.mark = b.stamp.mark
	}
	b.timer, c.onAir = e.timers.Add(b, now.Add(b.period)), append(c.onAir, b)
	return b.send(out, true), true, err
}

// stop takes a warning off the air, and remembers it.
func (e *station) stop(now time.Time, b *broadcast, killed bool) {
	c := b.cell
	e.timers.Remove(b.timer)
	c.onAir = slices.DeleteFunc(c.onAir, func(on *broadcast) bool { return on == b })
	for part := primaryPart; part <= cmasPart; part <<= 1 {
		if killed || b.warning.parts()&part != 0 {
			c.past.put(notice{b.warning.key(), part}, outcome{e.sum(b.warning, part), b.sent, killed}, now, maxHistory)
		}
	}
	if c.draft {
		c.stamps.put(b.stamp, b.use, now, maxHistory)
	}
}

// kill stops one warning or all, and returns the cells that have broadcast it.
func (e *station) kill(now time.Time, k key, all bool, where area) (cancelled []match, out []Action) {
	doomed := func(w Warning) bool { return w.key() == k || all }
	for _, c := range e.cells {
		matches := c.matches(where)
		if len(matches) == 0 {
			continue
		}
		c.past.expire(now, e.config.Remember)
		before := len(c.onAir)
		for b := c.find(doomed); b != nil; b = c.find(doomed) {
			e.stop(now, b, true)
		}
		if len(c.onAir) < before {
			out = append(out, c.sib1())
		}
		// A repeated Kill gets the same answer, and one that overtakes its warning stops it.
		result := outcome{killed: true}
		if old := c.past.find(notice{k, primaryPart}); old != nil && old.killed {
			result = *old
		}
		for part := primaryPart; part <= cmasPart; part <<= 1 {
			c.past.put(notice{k, part}, result, now, maxHistory)
		}
		for _, m := range matches {
			if m.sent = uint16(min(result.sent, math.MaxUint16)); m.sent > 0 || len(c.onAir) < before {
				cancelled = append(cancelled, m)
			}
		}
	}
	return cancelled, out
}

// reset clears cells. indicate encodes the message that names them and their areas.
func (e *station) reset(now time.Time, ids []uint32, failed bool, indicate func(area) ([]byte, error)) ([]Action, error) {
	if i := slices.IndexFunc(ids, func(id uint32) bool { return e.cell(id) == nil }); i >= 0 {
		return nil, fault("Cells", cellcodec.ErrMissing, "there is no cell %d", ids[i])
	}
	cells := slices.DeleteFunc(slices.Clone(e.cells), func(c *cell) bool { return len(ids) > 0 && !slices.Contains(ids, c.id) })
	var places []place
	for _, c := range cells {
		for i, name := range c.names {
			// A list holds only as many identities as there can be cells.
			if places = append(places, name.in); i == 0 || len(cells)*len(c.names) <= maxCells {
				places = append(places, name.cell)
			}
		}
		places = append(places, mapped(c.areas, inEmergencyArea)...)
	}
	data, err := indicate(areaOf(places))
	if err != nil {
		return nil, err
	}
	out := []Action{Reply{data}}
	for _, c := range cells {
		for len(c.onAir) > 0 {
			e.stop(now, c.onAir[0], false)
		}
		c.past, c.failed = nil, failed
		out = append(out, c.sib1())
	}
	return out, nil
}
