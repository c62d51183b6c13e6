package accessgroup

import (
	"cmp"
	"sync"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// MobileConfig configures a [Mobile]. Only IMSI is required.
type MobileConfig struct {
	IMSI       identity.IMSI
	Classmark1 nas.Classmark1
	IEI        IEI
	// Stored is the membership that the mobile kept while it was off, if any.
	Stored *Membership
	// StoredFrom is the network that gave it. Zero means that of the first cell that
	// the mobile is offered.
	StoredFrom identity.PLMN
	// Packet, if set, makes the mobile do routing area updates in place of location
	// updates.
	Packet *PacketConfig
	// Timeout is the wait for the answer to an update. Zero means 20 s.
	Timeout time.Duration
	// Attempts is how many times an update is sent. Zero means 4.
	Attempts int
}

// Mobile is the side of one mobile. It starts idle and in no location area. Its
// size is fixed, and its events allocate nothing.
type Mobile struct {
	imsi      identity.IMSI
	classmark nas.Classmark1
	iei       IEI
	timeout   time.Duration
	attempts  int
	update    Step        // LocationUpdate or RoutingAreaUpdate
	packet    *attachment // for the latter

	state State
	store store
	// The RAC of an area is 0 unless the mobile does routing area updates.
	area       identity.RAI // the area that last passed the check
	inArea     bool         // and that has not turned the mobile away since
	last       identity.RAI // the area of the last accepted update
	registered bool         // and none has been started since

	pending  Step // the update that awaits its answer, or Nothing
	sent     int
	deadline time.Time
	request  [requestSize]byte
}

// requestSize is that of a Location Updating Request with the longest IMSI.
const requestSize = 18

// deletedLAC marks the old location area of a mobile that has none.
const deletedLAC = 0xFFFE

// workspace is what a mobile needs only during an event. Sharing it keeps a
// Mobile small.
type workspace struct {
	decoder  nas.Decoder
	pdu      nas.PDU
	request  nas.LocationUpdatingRequest
	routing  nas.RoutingAreaUpdateRequest
	complete nas.RoutingAreaUpdateComplete
}

var workspaces sync.Pool

func borrow() *workspace {
	if w, ok := workspaces.Get().(*workspace); ok {
		return w
	}
	return new(workspace)
}

// NewMobile returns a mobile that has just been switched on.
func NewMobile(config MobileConfig) (*Mobile, error) {
	if _, err := config.IEI.id(); err != nil {
		return nil, err
	}
	if config.IMSI.IsZero() {
		return nil, fault("MobileConfig.IMSI", cellcodec.ErrMissing, "a mobile needs one")
	}
	if err := cmp.Or(
		procedure.Setting(pkg, "MobileConfig.Timeout", &config.Timeout, 20*time.Second),
		procedure.Setting(pkg, "MobileConfig.Attempts", &config.Attempts, 4),
	); err != nil {
		return nil, err
	}
	m := &Mobile{
		imsi: config.IMSI, classmark: config.Classmark1, iei: config.IEI,
		timeout: config.Timeout, attempts: config.Attempts, update: LocationUpdate,
		last: identity.RAI{PLMN: identity.PLMN{0xFF, 0xFF, 0xFF}, LAC: deletedLAC},
	}
	if config.Stored != nil {
		m.store.put(config.StoredFrom, *config.Stored)
	}
	if config.Packet != nil {
		var err error
		if m.packet, err = newAttachment(*config.Packet); err != nil {
			return nil, err
		}
		m.update, m.last = RoutingAreaUpdate, config.Packet.Area
	}
	if _, err := m.encodeRequest(); err != nil {
		return nil, err
	}
	return m, nil
}

// State returns the RRC state.
func (m *Mobile) State() State { return m.state }

// Membership returns what the mobile has stored from the network that last told it
// its groups. ok is false if there is nothing.
func (m *Mobile) Membership() (stored Membership, ok bool) {
	return m.store.entries[0].Membership, m.store.n > 0
}

// StoredFrom returns that network: the PLMN of the area in which the mobile was told.
func (m *Mobile) StoredFrom() identity.PLMN { return m.store.entries[0].from }

// Registered returns the location area in which the core network has the mobile.
// ok is false from the start of a location or routing area update until one is accepted.
func (m *Mobile) Registered() (lai identity.LAI, ok bool) {
	if !m.registered {
		return lai, false
	}
	return m.last.LAI(), true
}

// Enter tells the mobile of the cell that it would move to. If the answer is
// [FindAnotherCell] it stays where it was, and nothing has changed. Otherwise it
// has moved, and in a new location area it starts the update that suits its state,
// in place of any that was under way. With [MobileConfig.Packet] it does so in a new
// routing area too.
func (m *Mobile) Enter(now time.Time, cell Cell) Action {
	if first := &m.store.entries[0]; m.store.n > 0 && first.from == (identity.PLMN{}) {
		first.from = cell.LAI.PLMN
	}
	if m.packet == nil {
		cell.RAC = 0
	}
	d := m.decide(cell)
	switch {
	case !d.Allowed:
		return Action{Step: FindAnotherCell, Decision: d}
	case d.Reason == SameArea && cell.RAC == m.area.RAC:
		return Action{Decision: d}
	}
	m.area, m.inArea = cell.rai(), true
	step := CellUpdate
	switch m.state {
	case Idle:
		step = m.update
	case URAPCH:
		step = URAUpdate
	}
	a := m.start(now, step)
	a.Decision = d
	return a
}

func (m *Mobile) decide(cell Cell) Decision {
	stored, ok := m.store.get(cell.LAI.PLMN)
	skip := Decision{Allowed: true, Cell: cell.Groups, Mobile: stored.Groups}
	switch {
	case m.inArea && cell.LAI == m.area.LAI():
		skip.Reason = SameArea
	case cell.Kind == NoGroups:
		skip.Reason = NothingBroadcast
	case m.store.n == 0:
		skip.Reason = NothingStored
	case !ok:
		skip.Reason = OtherNetwork
	case cell.Version.Valid && !cell.Version.same(stored.Version):
		skip.Reason = OtherVersion
	default:
		return cell.Check(stored.Groups)
	}
	return skip
}

// SetState records a change of RRC state. A mobile that goes idle drops any cell
// or URA update, and does a location update if it is not registered where it is.
func (m *Mobile) SetState(now time.Time, s State) Action {
	m.state = s
	if s != Idle || m.pending == m.update {
		return Action{}
	}
	m.pending = Nothing
	if !m.inArea || m.registered && m.last == m.area {
		return Action{}
	}
	return m.start(now, m.update)
}

// ReceiveRNC gives the mobile the RNC's verdict on its cell or URA update. One
// that is rejected goes idle and does a location update, whose answer brings its
// present groups. A verdict that the mobile does not await is ignored.
func (m *Mobile) ReceiveRNC(now time.Time, allowed bool) Action {
	switch {
	case m.pending != CellUpdate && m.pending != URAUpdate:
		return Action{}
	case !allowed:
		return m.fallBack(now)
	}
	m.pending = Nothing
	return Action{Step: Accepted}
}

// Receive gives the mobile the encoded Accept or Reject of its kind of update. Any
// other message is [ErrUnexpected]. The mobile ignores an answer that it does not
// await, an Accept for another area, and a message whose skip indicator is set.
func (m *Mobile) Receive(now time.Time, data []byte) (Action, error) {
	w := borrow()
	defer workspaces.Put(w)
	if err := w.decoder.Decode(data, &w.pdu); err != nil {
		return Action{}, err
	}
	awaited := m.pending == m.update && w.pdu.SkipIndicator == 0
	a := Action{Step: Accepted}
	var answers Step
	var extra []nas.IE
	switch r := w.pdu.Message.(type) {
	case *nas.LocationUpdatingAccept:
		answers, extra, awaited = LocationUpdate, r.Extra, awaited && r.LAI == m.area.LAI()
	case *nas.LocationUpdatingReject:
		answers, extra, a = LocationUpdate, r.Extra, Action{Step: FindAnotherCell, Cause: r.Cause}
	case *nas.RoutingAreaUpdateAccept:
		answers, extra, awaited = RoutingAreaUpdate, r.Extra, awaited && r.RAI == m.area
	case *nas.RoutingAreaUpdateReject:
		answers, extra, a = RoutingAreaUpdate, r.Extra, Action{Step: FindAnotherCell, Cause: r.Cause}
	}
	if answers != m.update {
		return Action{}, fault("Message", ErrUnexpected, "want the Accept or Reject of a %v, have %T", m.update, w.pdu.Message)
	}
	if needsComprehension(extra) {
		return Action{}, fault("Message", cellcodec.ErrInvalid, "an unknown element is marked \"comprehension required\"")
	}
	told, ok, err := m.iei.Read(w.pdu.Message)
	if err != nil || !awaited {
		return Action{}, err
	}
	if ok {
		m.store.put(m.area.PLMN, told)
	}
	m.pending = Nothing
	if m.inArea = a.Step == Accepted; m.inArea {
		m.last, m.registered = m.area, true
	}
	if accept, ok := w.pdu.Message.(*nas.RoutingAreaUpdateAccept); ok {
		a.Data = m.packet.accepted(w, accept)
	}
	return a, nil
}

// Deadline returns when Advance is next needed, or false if no timer is running.
func (m *Mobile) Deadline() (time.Time, bool) {
	if m.pending == Nothing {
		return time.Time{}, false
	}
	return m.deadline, true
}

// Advance repeats an update whose answer is overdue. When its attempts are spent,
// a connected mobile goes idle and does a location update, and that too is in
// the end given up.
func (m *Mobile) Advance(now time.Time) Action {
	switch {
	case m.pending == Nothing || now.Before(m.deadline):
		return Action{}
	case m.sent < m.attempts:
		return m.send(now)
	case m.pending != m.update:
		return m.fallBack(now)
	}
	m.pending, m.inArea = Nothing, false
	return Action{Step: NoAnswer}
}

func (m *Mobile) fallBack(now time.Time) Action {
	m.state = Idle
	return m.start(now, m.update)
}

func (m *Mobile) start(now time.Time, update Step) Action {
	m.pending, m.sent = update, 0
	return m.send(now)
}

func (m *Mobile) send(now time.Time) Action {
	m.sent++
	m.deadline = now.Add(m.timeout)
	a := Action{Step: m.pending}
	if a.Step == m.update {
		m.registered = false
		a.Data, _ = m.encodeRequest() // NewMobile has checked all that can fail
	}
	return a
}

func (m *Mobile) encodeRequest() ([]byte, error) {
	w := borrow()
	defer workspaces.Put(w)
	if m.packet != nil {
		return m.packet.encodeRequest(w, m.last)
	}
	w.request = nas.LocationUpdatingRequest{
		KeySequence: nas.NoKey, OldLAI: m.last.LAI(), Classmark1: m.classmark, Identity: nas.MobileIdentity{IMSI: m.imsi},
	}
	w.pdu = nas.PDU{Message: &w.request}
	return w.pdu.AppendBinary(m.request[:0])
}
