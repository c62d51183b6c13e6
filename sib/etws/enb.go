package etws

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
)

// ENBConfig configures an [ENB]. Only Cells must be set.
type ENBConfig struct {
	Cells []Cell
	// SegmentSize is as for [Warning.Messages].
	SegmentSize int
	// Pagings is how many of a warning's first broadcasts come with paging. With 0
	// all do, so that a mobile that misses one paging gets the next.
	Pagings int
	// MaxConcurrent is the most CMAS warnings on the air in a cell. Zero means 16.
	MaxConcurrent int
	// Remember is how long a warning is not broadcast again after it has ended, been
	// replaced or been killed. It covers a late request from a second MME. Zero means
	// 1 minute.
	Remember time.Duration

	// Marking turns on the non-standard change marks.
	Marking Marking
	// MarkIE is the id of their S1AP IE, or 0 for [DefaultMarkIE].
	MarkIE uint16
}

// maxHistory is the most past notifications, and stamps, that a cell remembers.
const maxHistory = 1024

const defaultMaxConcurrent = 16

// ENB is a base station. It answers Write-Replace Warning Request and Kill Request
// (TS 36.413 8.12), and broadcasts the warnings without reading their text.
type ENB struct {
	config ENBConfig
	cells  []*cell
	timers timers.Heap[*broadcast]
}

// NewENB returns an eNB with no warning on the air.
func NewENB(config ENBConfig) (*ENB, error) {
	switch {
	case len(config.Cells) == 0 || len(config.Cells) > 256:
		return nil, fault("ENBConfig.Cells", cellcodec.ErrRange, "%d are not in 1..256", len(config.Cells))
	case config.Marking > AreaFromSerial:
		return nil, fault("ENBConfig.Marking", cellcodec.ErrRange, "%d is not a marking", config.Marking)
	}
	if err := cmp.Or(
		procedure.Setting(pkg, "ENBConfig.SegmentSize", &config.SegmentSize, DefaultSegmentSize),
		procedure.Setting(pkg, "ENBConfig.Pagings", &config.Pagings, 0),
		procedure.Setting(pkg, "ENBConfig.MaxConcurrent", &config.MaxConcurrent, defaultMaxConcurrent),
		procedure.Setting(pkg, "ENBConfig.Remember", &config.Remember, time.Minute),
	); err != nil {
		return nil, err
	}
	config.MarkIE = cmp.Or(config.MarkIE, DefaultMarkIE)
	e := new(ENB)
	for _, given := range config.Cells {
		if e.cell(given.SIB1.CellID) != nil {
			return nil, fault("ENBConfig.Cells", cellcodec.ErrInvalid, "two have the identity %d", given.SIB1.CellID)
		}
		c, err := newCell(given, config.Marking != Unmarked)
		if err != nil {
			return nil, err
		}
		e.cells = append(e.cells, c)
	}
	config.Cells = nil
	e.config = config
	return e, nil
}

func (e *ENB) cell(id uint32) *cell {
	if i := slices.IndexFunc(e.cells, func(c *cell) bool { return c.view.CellID == id }); i >= 0 {
		return e.cells[i]
	}
	return nil
}

// SIB1 returns what a cell now sends as its SIB1, or false if the eNB has no such
// cell. It is also among the actions with each broadcast, and when one ends.
func (e *ENB) SIB1(cell uint32) (Broadcast, bool) {
	if c := e.cell(cell); c != nil {
		return c.sib1(), true
	}
	return Broadcast{}, false
}

// Deadline returns when [ENB.Advance] is next due, or false if nothing is on the air.
func (e *ENB) Deadline() (time.Time, bool) { return e.timers.Next() }

// Advance repeats the broadcasts that are due. One period after its last, a warning
// leaves the schedule. A late call sends each warning once, and does not catch up.
func (e *ENB) Advance(now time.Time) []Action {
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

// Receive takes an S1AP PDU from any MME. The first action is the [Reply]. After an
// error nothing has changed.
func (e *ENB) Receive(now time.Time, data []byte) ([]Action, error) {
	message, err := readPDU(data)
	if err != nil {
		return nil, err
	}
	var (
		reply s1ap.Message
		out   = []Action{nil}
	)
	switch m := message.(type) {
	case *s1ap.WriteReplaceWarningRequest:
		reply, out = e.write(now, m, out)
	case *s1ap.KillRequest:
		reply, out = e.kill(now, m, out)
	default:
		return nil, fault("", ErrUnexpected, "an eNB does not take %T", m)
	}
	answer, _ := (&s1ap.PDU{Message: reply}).MarshalBinary() // its values are the request's and the checked cells'
	out[0] = Reply{answer}
	return out, nil
}

// readPDU refuses a message that lacks, or does not understand, an IE whose
// criticality is "reject" (TS 36.413 10.3).
func readPDU(data []byte) (s1ap.Message, error) {
	var pdu s1ap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	for _, p := range pdu.Problems {
		if p.Kind != asn1per.BadCharacter && s1ap.Criticality(p.Criticality) == s1ap.CriticalityReject {
			return nil, fault("PDU", cellcodec.ErrInvalid, "%v %d, whose criticality is reject", p.Kind, p.ID)
		}
	}
	return pdu.Message, nil
}

// request is a Write-Replace Warning Request, made ready for each cell.
type request struct {
	warning Warning
	area    area
	marks   map[s1ap.EmergencyAreaID]uint8
	period  time.Duration
	count   int
}

// checkRepetition says whether a text is broadcast at all (TS 36.413 8.12.1).
func checkRepetition(concurrent bool, period time.Duration, count uint16) error {
	if count == 1 || period > 0 && (count > 0 || concurrent) {
		return nil
	}
	return fault("Count", cellcodec.ErrRange, "no text is broadcast with a count of %d and a period of %v", count, period)
}

func (e *ENB) write(now time.Time, m *s1ap.WriteReplaceWarningRequest, out []Action) (s1ap.Message, []Action) {
	r := request{area: areaOf(m.WarningAreaList), marks: readMarks(e.config.MarkIE, m), count: int(m.NumberofBroadcastRequest)}
	if r.period = time.Duration(m.RepetitionPeriod) * time.Second; m.ExtendedRepetitionPeriod != nil {
		r.period = time.Duration(*m.ExtendedRepetitionPeriod) * time.Second
	}
	var refusal error
	r.warning, refusal = WarningFrom(m)
	if err := checkRepetition(m.ConcurrentWarningMessageIndicator != nil, r.period, uint16(r.count)); err != nil {
		if r.warning.Content != nil {
			refusal = err
		}
		r.warning.Content, r.count = nil, 1 // the primary notification goes out regardless
	}
	r.period = max(r.period, time.Second)

	var completed []match
	for _, c := range e.cells {
		matches, ok, err := r.area.matches(c), false, refusal
		if len(matches) == 0 {
			continue
		}
		if r.warning.Primary != nil || r.warning.Content != nil {
			out, ok, err = e.start(now, c, &r, out)
		}
		if ok {
			completed = append(completed, matches...)
		}
		if err = cmp.Or(err, refusal); err != nil {
			out = append(out, Refused{c.view.CellID, sib.MessageID(m.MessageIdentifier), sib.Serial(m.SerialNumber), err})
		}
	}
	return &s1ap.WriteReplaceWarningResponse{
		MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCompletedAreaList: r.area.completed(completed),
	}, out
}

// sum identifies the content of some parts, where a change of content makes a new
// warning. Elsewhere identifier and serial number alone do that.
func (e *ENB) sum(w Warning, p parts) uint32 {
	if e.config.Marking != MarkFromMME {
		p = 0
	}
	return w.sum(p)
}

// news reports whether a cell has yet to broadcast some part of a warning, and
// whether the warning was killed.
func (e *ENB) news(c *cell, w Warning, same *broadcast) (fresh, killed bool) {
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
func (e *ENB) start(now time.Time, c *cell, r *request, out []Action) ([]Action, bool, error) {
	c.past.expire(now, e.config.Remember)
	w := r.warning
	same := c.find(func(on Warning) bool { return on.key() == w.key() && on.CMAS == w.CMAS })
	if fresh, killed := e.news(c, w, same); killed {
		return out, false, fault("", cellcodec.ErrInvalid, "warning %v was killed less than %v ago (Remember)", w.key(), e.config.Remember)
	} else if !fresh {
		return out, true, nil
	}
	replaced := c.find(func(on Warning) bool { return !on.CMAS })
	if w.CMAS {
		concurrent := len(c.onAir)
		if replaced != nil {
			concurrent--
		}
		if c.draft {
			return out, false, fault("", cellcodec.ErrInvalid, "the draft SIB1 cannot schedule CMAS")
		} else if concurrent >= e.config.MaxConcurrent {
			return out, false, fault("", cellcodec.ErrLimit, "more than %d CMAS warnings (MaxConcurrent)", e.config.MaxConcurrent)
		}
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
	if replaced != nil {
		e.stop(now, replaced, false)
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
func (e *ENB) stop(now time.Time, b *broadcast, killed bool) {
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

func (e *ENB) kill(now time.Time, m *s1ap.KillRequest, out []Action) (s1ap.Message, []Action) {
	k, where := key{sib.MessageID(m.MessageIdentifier), sib.Serial(m.SerialNumber)}, areaOf(m.WarningAreaList)
	doomed := func(w Warning) bool { return w.key() == k || m.KillAllWarningMessages != nil }
	var cancelled []match
	for _, c := range e.cells {
		matches := where.matches(c)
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
			if m.sent = s1ap.NumberOfBroadcasts(min(result.sent, math.MaxUint16)); m.sent > 0 || len(c.onAir) < before {
				cancelled = append(cancelled, m)
			}
		}
	}
	return &s1ap.KillResponse{
		MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCancelledAreaList: where.cancelled(cancelled),
	}, out
}
