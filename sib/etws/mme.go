package etws

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
)

// MMEConfig configures an [MME]. The zero value works.
type MMEConfig struct {
	// Timeout is the wait for an eNB's answer. Zero means 5 s.
	Timeout time.Duration
	// Attempts is how many times a request is sent. Zero means 1.
	Attempts int
	// MaxPending bounds the warnings and kills that await answers. Zero means 1024.
	MaxPending int

	// Marks turns on the non-standard change marks. For each emergency area the MME
	// stores the latest primary and secondary notification, and steps the area's mark
	// when one differs. It adds the marks to the request, in an IE whose id is MarkIE,
	// from 1024 up, or [DefaultMarkIE] if that is 0.
	Marks  bool
	MarkIE uint16
}

// Order asks for a warning to be broadcast.
type Order struct {
	Warning Warning
	// Areas are the emergency areas. None means every cell of every eNB.
	Areas []s1ap.EmergencyAreaID
	// Period and Count are as for [Warning.Request]. A text needs a Count of 1, or a
	// Period and a higher Count. For CMAS a Period and no Count means until killed.
	Period time.Duration
	Count  uint16
}

// MME sends warnings to the eNBs of their areas, and collects the answers.
type MME struct {
	config MMEConfig
	enbs   map[ENBID][]s1ap.EmergencyAreaID
	stored map[s1ap.EmergencyAreaID]*storedWarning
	orders []*order
	timers timers.Queue[*order]
}

// storedWarning is the latest ETWS warning of an area.
type storedWarning struct {
	Warning
	mark uint8
}

// order is a warning or a kill that awaits answers.
type order struct {
	done    Done
	request *s1ap.WriteReplaceWarningRequest // nil for a kill
	marks   map[s1ap.EmergencyAreaID]uint8
	waiting map[ENBID]target
	repeats int
}

// target is the part of an order for one eNB.
type target struct {
	areas []s1ap.EmergencyAreaID
	all   bool // also the cells that are in no area
}

// NewMME returns an MME that knows no eNB yet.
func NewMME(config MMEConfig) (*MME, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "MMEConfig.Timeout", &config.Timeout, 5*time.Second),
		procedure.Setting(pkg, "MMEConfig.Attempts", &config.Attempts, 1),
		procedure.Setting(pkg, "MMEConfig.MaxPending", &config.MaxPending, 1024),
	); err != nil {
		return nil, err
	}
	if config.MarkIE = cmp.Or(config.MarkIE, DefaultMarkIE); config.MarkIE < minMarkIE {
		return nil, fault("MMEConfig.MarkIE", cellcodec.ErrRange, "%d is among the ids that S1AP uses; take one from %d", config.MarkIE, minMarkIE)
	}
	return &MME{config: config, enbs: map[ENBID][]s1ap.EmergencyAreaID{}, stored: map[s1ap.EmergencyAreaID]*storedWarning{}}, nil
}

// SetENB lists an eNB for some emergency areas, in place of those it had.
func (m *MME) SetENB(id ENBID, areas ...s1ap.EmergencyAreaID) {
	m.enbs[id] = sortedAreas(areas)
}

func sortedAreas(lists ...[]s1ap.EmergencyAreaID) []s1ap.EmergencyAreaID {
	areas := slices.Concat(lists...)
	slices.SortFunc(areas, func(a, b s1ap.EmergencyAreaID) int { return bytes.Compare(a[:], b[:]) })
	return slices.Compact(areas)
}

// RemoveENB takes an eNB off the list for later warnings and kills.
func (m *MME) RemoveENB(id ENBID) { delete(m.enbs, id) }

// Mark returns the non-standard change mark of an area, from 0 to 31.
func (m *MME) Mark(area s1ap.EmergencyAreaID) uint8 {
	if s := m.stored[area]; s != nil {
		return s.mark
	}
	return 0
}

// Warn sends a Write-Replace Warning Request to each eNB of the order's areas. It
// ends in exactly one [Done]. After an error nothing has changed.
//
// It takes over from an earlier call for the same warning at the eNBs that have not
// answered that. An earlier ETWS warning, or a kill of this one, is no longer
// repeated to this one's areas, where it would undo it.
func (m *MME) Warn(now time.Time, o Order) ([]Action, error) {
	w := o.Warning
	request, err := w.Request(o.Period, o.Count)
	if err == nil && w.Content != nil {
		err = checkRepetition(w.CMAS, o.Period, o.Count)
	}
	if err != nil {
		return nil, err
	}
	next, err := m.newOrder(Done{ID: w.ID, Serial: w.Serial}, o.Areas)
	if err != nil {
		return nil, err
	}
	next.request = request
	out := m.overtake(next)
	if m.config.Marks && !w.CMAS {
		w, _ = WarningFrom(request) // a copy that nobody changes
		next.marks = map[s1ap.EmergencyAreaID]uint8{}
		for _, t := range next.waiting {
			for _, area := range t.areas {
				next.marks[area] = m.store(area, w)
			}
		}
	}
	return m.send(now, next, out), nil
}

// store compares a warning with an area's stored one, and returns the area's mark.
func (m *MME) store(area s1ap.EmergencyAreaID, w Warning) uint8 {
	s := m.stored[area]
	if s == nil {
		s = new(storedWarning)
		m.stored[area] = s
	}
	if s.key() != w.key() {
		s.Warning = Warning{ID: w.ID, Serial: w.Serial}
	}
	newPrimary := w.Primary != nil && (s.Primary == nil || *s.Primary != *w.Primary)
	newText := w.Content != nil && (s.Content == nil || s.Content.Scheme != w.Content.Scheme || !bytes.Equal(s.Content.Data, w.Content.Data))
	if newPrimary || newText {
		s.Primary, s.Content, s.mark = cmp.Or(w.Primary, s.Primary), cmp.Or(w.Content, s.Content), (s.mark+1)%marks
	}
	return s.mark
}

// Kill sends a Kill Request to each eNB of the areas, or to all if there are none.
// It is otherwise like [MME.Warn].
func (m *MME) Kill(now time.Time, id sib.MessageID, serial sib.Serial, areas ...s1ap.EmergencyAreaID) ([]Action, error) {
	next, err := m.newOrder(Done{ID: id, Serial: serial, Kill: true}, areas)
	if err != nil {
		return nil, err
	}
	return m.send(now, next, m.overtake(next)), nil
}

func (o *order) key() key { return key{o.done.ID, o.done.Serial} }

func (o *order) replaces() bool {
	return o.request != nil && o.request.ConcurrentWarningMessageIndicator == nil
}

func (m *MME) newOrder(done Done, areas []s1ap.EmergencyAreaID) (*order, error) {
	o := &order{done: done, waiting: map[ENBID]target{}, repeats: m.config.Attempts - 1}
	if len(m.orders) >= m.config.MaxPending {
		return nil, fault("", cellcodec.ErrLimit, "more than %d orders await answers (MaxPending)", m.config.MaxPending)
	}
	chosen := setOf(areas, itself)
	for id, own := range m.enbs {
		t := target{all: len(areas) == 0}
		for _, area := range own {
			if t.all || chosen[area] {
				t.areas = append(t.areas, area)
			}
		}
		if len(own) > 65535 {
			return nil, fault("Areas", cellcodec.ErrRange, "eNB %d is in %d of them, and a request holds 65535", id, len(own))
		}
		if t.all || t.areas != nil {
			o.waiting[id] = t
		}
	}
	if len(o.waiting) == 0 {
		return nil, fault("Areas", cellcodec.ErrMissing, "no eNB is listed for them")
	}
	return o, nil
}

// overtake adds an order, and ends or narrows those that it makes pointless.
func (m *MME) overtake(next *order) (out []Action) {
	for _, o := range slices.Clone(m.orders) {
		same := o.key() == next.key()
		if !same && (!o.replaces() || !next.replaces()) {
			continue
		}
		for _, id := range o.targets() {
			over, ok := next.waiting[id]
			if ok && same && o.done.Kill == next.done.Kill {
				next.absorb(o, id) // since their answers would look alike
			} else if !ok || !o.narrow(id, over) {
				continue
			}
			delete(o.waiting, id)
			o.done.Overtaken = append(o.done.Overtaken, id)
		}
		out = m.settle(o, out)
	}
	m.orders = append(m.orders, next)
	return out
}

// absorb adds what an earlier order for the same warning has yet to get to an eNB.
func (o *order) absorb(earlier *order, id ENBID) {
	own, other := o.waiting[id], earlier.waiting[id]
	o.waiting[id] = target{sortedAreas(own.areas, other.areas), own.all || other.all}
	if !o.replaces() || !earlier.replaces() {
		return
	}
	primary := cmp.Or(o.request.WarningType, earlier.request.WarningType)
	if o.request.WarningMessageContents == nil && earlier.request.WarningMessageContents != nil {
		*o.request = *earlier.request
	}
	o.request.WarningType = primary
}

// narrow takes another order's areas from an eNB's, and reports whether none is left.
func (o *order) narrow(id ENBID, over target) bool {
	gone := setOf(over.areas, itself)
	left := slices.DeleteFunc(o.waiting[id].areas, func(area s1ap.EmergencyAreaID) bool { return gone[area] })
	o.waiting[id] = target{areas: left}
	return over.all || len(left) == 0
}

func (o *order) targets() []ENBID { return slices.Sorted(maps.Keys(o.waiting)) }

func (m *MME) send(now time.Time, o *order, out []Action) []Action {
	for _, id := range o.targets() {
		t, list := o.waiting[id], (*s1ap.WarningAreaList)(nil)
		if !t.all {
			list = &s1ap.WarningAreaList{EmergencyAreaIDList: t.areas}
		}
		var pdu s1ap.PDU
		if o.request == nil {
			pdu.Message = &s1ap.KillRequest{MessageIdentifier: s1ap.MessageIdentifier(o.done.ID), SerialNumber: s1ap.SerialNumber(o.done.Serial), WarningAreaList: list}
		} else {
			request := *o.request
			if request.WarningAreaList = list; o.marks != nil && len(t.areas) > 0 {
				request.Extra = markIE(m.config.MarkIE, t.areas, o.marks)
			}
			pdu.Message = &request
		}
		data, _ := pdu.MarshalBinary() // the warning and the number of areas have been checked
		out = append(out, Send{id, data})
	}
	m.timers.Set(o, now.Add(m.config.Timeout))
	return out
}

// settle ends an order that awaits no more answers.
func (m *MME) settle(o *order, out []Action) []Action {
	if len(o.waiting) > 0 {
		return out
	}
	m.timers.Cancel(o)
	m.orders = slices.DeleteFunc(m.orders, func(other *order) bool { return other == o })
	return append(out, o.done)
}

// Receive takes an eNB's Write-Replace Warning Response or Kill Response. One that
// is repeated or late is ignored.
func (m *MME) Receive(now time.Time, from ENBID, data []byte) ([]Action, error) {
	message, err := readPDU(data)
	if err != nil {
		return nil, err
	}
	var (
		k               key
		kill, completed bool
	)
	switch r := message.(type) {
	case *s1ap.WriteReplaceWarningResponse:
		k, completed = key{sib.MessageID(r.MessageIdentifier), sib.Serial(r.SerialNumber)}, r.BroadcastCompletedAreaList != nil
	case *s1ap.KillResponse:
		k, completed, kill = key{sib.MessageID(r.MessageIdentifier), sib.Serial(r.SerialNumber)}, r.BroadcastCancelledAreaList != nil, true
	default:
		return nil, fault("", ErrUnexpected, "an MME does not take %T", r)
	}
	i := slices.IndexFunc(m.orders, func(o *order) bool {
		_, awaited := o.waiting[from]
		return awaited && o.key() == k && o.done.Kill == kill
	})
	if i < 0 {
		return nil, nil
	}
	o := m.orders[i]
	if delete(o.waiting, from); completed {
		o.done.Completed = append(o.done.Completed, from)
	} else {
		o.done.Failed = append(o.done.Failed, from)
	}
	return m.settle(o, nil), nil
}

// Deadline returns when [MME.Advance] is next due, or false if no answer is awaited.
func (m *MME) Deadline() (time.Time, bool) { return m.timers.Next() }

// Pending returns the number of warnings and kills that await answers.
func (m *MME) Pending() int { return len(m.orders) }

// Advance asks again the eNBs whose time is up, or gives them up.
func (m *MME) Advance(now time.Time) []Action {
	var out []Action
	for o, _, ok := m.timers.Pop(now); ok; o, _, ok = m.timers.Pop(now) {
		if o.repeats--; o.repeats >= 0 {
			out = m.send(now, o, out)
			continue
		}
		o.done.NoAnswer, o.waiting = o.targets(), nil
		out = m.settle(o, out)
	}
	return out
}
