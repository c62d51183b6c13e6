package etws

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/mirror"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib"
)

// MMEConfig configures an [MME]. The zero value works.
type MMEConfig struct {
	// Timeout is the wait for an eNB's answer. Zero means 5 s.
	Timeout time.Duration
	// Attempts is how many times a request is sent. Zero means 1.
	Attempts int
	// MaxPending bounds the warnings and kills that await answers, and those
	// that are kept for a restart. Zero means 1024.
	MaxPending int

	// Marks turns on the non-standard change marks. For each emergency area the MME
	// stores the latest primary and secondary notification, and steps the area's mark
	// when one differs. It adds the marks to the request, in an IE whose id is MarkIE,
	// from 1024 up, or [DefaultMarkIE] if that is 0.
	Marks  bool
	MarkIE uint16
}

const defaultMaxOrders = 1024

// MME sends warnings to the eNBs of their areas, and collects the answers. They come
// from its caller through [MME.Warn], or from a CBC through [MME.ReceiveSBcAP].
type MME struct {
	config MMEConfig
	enbs   map[ENBID]*enb
	stored map[s1ap.EmergencyAreaID]*storedWarning
	own    ledger // the caller's warnings
	orders []*order
	timers timers.Queue[*order]
}

// enb is what an MME knows of an eNB.
type enb struct {
	emergency, tracking []place
	global              *sbcap.GlobalENBID // or nil
}

// storedWarning is the latest ETWS warning of an area.
type storedWarning struct {
	Warning
	mark uint8
}

// order is a warning or a kill that awaits answers.
type order struct {
	request       // of a kill, only the key
	kill, killAll bool
	indicate      bool // the CBC wants to hear of each answer
	done          Done
	marks         map[s1ap.EmergencyAreaID]uint8
	waiting       map[ENBID]area
	answers       map[ENBID]progress // to the latest sending
	repeats       int
}

// progress is what one eNB has answered.
type progress struct {
	count     int
	completed bool
}

// NewMME returns an MME that knows no eNB yet.
func NewMME(config MMEConfig) (*MME, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "MMEConfig.Timeout", &config.Timeout, 5*time.Second),
		procedure.Setting(pkg, "MMEConfig.Attempts", &config.Attempts, 1),
		procedure.Setting(pkg, "MMEConfig.MaxPending", &config.MaxPending, defaultMaxOrders),
	); err != nil {
		return nil, err
	}
	if config.MarkIE = cmp.Or(config.MarkIE, DefaultMarkIE); config.MarkIE < minMarkIE {
		return nil, fault("MMEConfig.MarkIE", cellcodec.ErrRange, "%d is among the ids that S1AP uses; take one from %d", config.MarkIE, minMarkIE)
	}
	return &MME{config: config, enbs: map[ENBID]*enb{}, stored: map[s1ap.EmergencyAreaID]*storedWarning{}}, nil
}

// enb lists an eNB if it is new.
func (m *MME) enb(id ENBID) *enb {
	if m.enbs[id] == nil {
		m.enbs[id] = new(enb)
	}
	return m.enbs[id]
}

// SetENB lists an eNB for some emergency areas, in place of those it had.
func (m *MME) SetENB(id ENBID, areas ...s1ap.EmergencyAreaID) {
	m.enb(id).emergency = mapped(areas, inEmergencyArea)
}

// SetTrackingAreas lists an eNB for some tracking areas, in place of those it had.
// An eNB states them in its S1 Setup Request.
func (m *MME) SetTrackingAreas(id ENBID, areas ...identity.TAI) {
	m.enb(id).tracking = mapped(areas, inTAI)
}

// SetGlobalID lists an eNB under the identity of its S1 Setup Request, with which
// the identities of its cells start. An eNB that has none gets every list of cells.
func (m *MME) SetGlobalID(id ENBID, global s1ap.GlobalENBID) {
	m.enb(id).global = mirror.Clone(sbcapENB(global))
}

// RemoveENB takes an eNB off the list for later warnings and kills.
func (m *MME) RemoveENB(id ENBID) { delete(m.enbs, id) }

// share returns the part of an area that is the eNB's.
func (e *enb) share(a area) area {
	if a.all {
		return area{areaOf(e.emergency).places, true} // they get the marks
	}
	cells := a.where(func(p place) bool { return p.kind == cellPlace && e.mayHave(p.ID) })
	return areaOf(cells.places, areaOf(e.emergency, e.tracking).where(a.has).places)
}

// mayHave does not compare networks, since a shared cell is known by several.
func (e *enb) mayHave(cell uint64) bool {
	if e.global == nil {
		return true
	}
	starts := func(id *uint32, bits int) bool { return id != nil && uint64(*id) == cell>>(28-bits) }
	id := e.global.ENBID
	return starts(id.MacroENBID, 20) || starts(id.HomeENBID, 28) || starts(id.ShortMacroENBID, 18) || starts(id.LongMacroENBID, 21)
}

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
//
// The MME keeps the warning while it is on the air, for an eNB that restarts.
func (m *MME) Warn(now time.Time, o Order) ([]Action, error) {
	r, err := o.request()
	if err != nil {
		return nil, err
	}
	return m.order(now, &order{request: r}, o)
}

// order starts a warning or a kill of the caller's.
func (m *MME) order(now time.Time, o *order, lists Order) ([]Action, error) {
	where, _, err := lists.areas()
	if err != nil {
		return nil, err
	}
	if len(m.orders) >= m.config.MaxPending {
		return nil, fault("", cellcodec.ErrLimit, "more than %d orders await answers (MaxPending)", m.config.MaxPending)
	}
	o.waiting = map[ENBID]area{}
	for id, e := range m.enbs {
		if share := e.share(where); !share.isEmpty() {
			o.waiting[id] = share
		}
	}
	if len(o.waiting) == 0 {
		return nil, fault("Areas", cellcodec.ErrMissing, "no eNB is listed for them")
	}
	m.own.add(entry{request: o.request, kill: o.kill, area: where, start: now}, m.config.MaxPending)
	return m.start(now, o, nil), nil
}

// start sends a sound order to the eNBs that it waits for.
func (m *MME) start(now time.Time, o *order, out []Action) []Action {
	o.done, o.repeats = Done{ID: o.id, Serial: o.serial, Kill: o.kill}, m.config.Attempts-1
	w, _ := o.warning() // as it came, and a copy that nobody changes
	out = m.overtake(o, out)
	if m.config.Marks && o.replaces() {
		o.marks = map[s1ap.EmergencyAreaID]uint8{}
		for _, share := range o.waiting {
			for _, area := range share.emergencyAreas() {
				o.marks[area] = m.store(area, w)
			}
		}
	}
	return m.send(now, o, out)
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

// Kill is [MME.Cancel] for emergency areas, or for all cells if there are none.
func (m *MME) Kill(now time.Time, id sib.MessageID, serial sib.Serial, areas ...s1ap.EmergencyAreaID) ([]Action, error) {
	return m.Cancel(now, Order{Warning: Warning{ID: id, Serial: serial}, Areas: areas})
}

// Cancel is [MME.Warn] for Kill Request. Of the order, it takes the warning's
// identifier and serial number, and the lists.
func (m *MME) Cancel(now time.Time, o Order) ([]Action, error) {
	return m.order(now, &order{request: request{key: o.Warning.key()}, kill: true}, o)
}

func (o *order) replaces() bool { return !o.kill && !o.isCMAS() }

// overtake adds an order, and ends or narrows those that it makes pointless.
func (m *MME) overtake(next *order, out []Action) []Action {
	for _, o := range slices.Clone(m.orders) {
		same := o.key == next.key
		if !same && (!o.replaces() || !next.replaces()) && (o.kill || !next.killAll) {
			continue
		}
		for _, id := range o.targets() {
			over, ok := next.waiting[id]
			if !ok {
				continue
			}
			if same && o.kill == next.kill {
				next.absorb(o, id) // since their answers would look alike
			} else if o.waiting[id] = o.waiting[id].without(over); !o.waiting[id].isEmpty() {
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
	o.waiting[id], o.indicate = area{areaOf(own.places, other.places).places, own.all || other.all}, o.indicate || earlier.indicate
	if !o.replaces() || !earlier.replaces() {
		return
	}
	primary := cmp.Or(o.kind, earlier.kind)
	if o.text == nil && earlier.text != nil {
		o.request = earlier.request
	}
	o.kind = primary
}

func (o *order) targets() []ENBID { return slices.Sorted(maps.Keys(o.waiting)) }

func (m *MME) send(now time.Time, o *order, out []Action) []Action {
	o.answers = map[ENBID]progress{}
	for _, id := range o.targets() {
		for _, list := range o.waiting[id].lists() {
			write := o.s1ap()
			write.WarningAreaList = list.s1ap()
			if areas := list.emergencyAreas(); o.marks != nil && areas != nil {
				write.Extra = markIE(m.config.MarkIE, areas, o.marks)
			}
			pdu := s1ap.PDU{Message: write}
			if o.kill {
				pdu.Message = &s1ap.KillRequest{
					MessageIdentifier: write.MessageIdentifier, SerialNumber: write.SerialNumber, WarningAreaList: write.WarningAreaList,
					KillAllWarningMessages: when(o.killAll, s1ap.KillAllWarningMessagesTrue),
				}
			}
			data, _ := pdu.MarshalBinary() // the warning and the places have been checked
			out = append(out, Send{id, data})
		}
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
//
// It also takes PWS Restart Indication and PWS Failure Indication, and passes them
// on as [SendSBcAP]. After a restart it sends the running warnings of [MME.Warn] again.
func (m *MME) Receive(now time.Time, from ENBID, data []byte) ([]Action, error) {
	message, err := readS1AP(data)
	if err != nil {
		return nil, err
	}
	switch r := message.(type) {
	case *s1ap.WriteReplaceWarningResponse:
		return m.answered(from, keyOf(r.MessageIdentifier, r.SerialNumber), false, r.BroadcastCompletedAreaList != nil, r), nil
	case *s1ap.KillResponse:
		return m.answered(from, keyOf(r.MessageIdentifier, r.SerialNumber), true, r.BroadcastCancelledAreaList != nil, r), nil
	case *s1ap.PWSRestartIndication:
		return m.restarted(now, from, r)
	case *s1ap.PWSFailureIndication:
		return failed(r)
	}
	return nil, fault("", ErrUnexpected, "an MME does not take %T", message)
}

func (m *MME) answered(from ENBID, k key, kill, completed bool, answer s1ap.Message) (out []Action) {
	i := slices.IndexFunc(m.orders, func(o *order) bool {
		_, awaited := o.waiting[from]
		return awaited && o.key == k && o.kill == kill
	})
	if i < 0 {
		return nil
	}
	o := m.orders[i]
	if o.indicate {
		out = append(out, m.indication(o, from, cellsIn(answer)))
	}
	// An eNB that got several lists answers each.
	p := progress{o.answers[from].count + 1, o.answers[from].completed || completed}
	if o.answers[from] = p; p.count < len(o.waiting[from].lists()) {
		return out
	}
	if delete(o.waiting, from); p.completed {
		o.done.Completed = append(o.done.Completed, from)
	} else {
		o.done.Failed = append(o.done.Failed, from)
	}
	return m.settle(o, out)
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
