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

	state      State
	membership Membership
	stored     bool
	area       identity.LAI // the area that last passed the check
	inArea     bool         // and that has not turned the mobile away since
	lai        identity.LAI // of the last accepted location update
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
	decoder nas.Decoder
	pdu     nas.PDU
	request nas.LocationUpdatingRequest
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
		timeout: config.Timeout, attempts: config.Attempts,
		lai: identity.LAI{PLMN: identity.PLMN{0xFF, 0xFF, 0xFF}, LAC: deletedLAC},
	}
	if config.Stored != nil {
		m.membership, m.stored = *config.Stored, true
	}
	if _, err := m.encodeRequest(); err != nil {
		return nil, err
	}
	return m, nil
}

// State returns the RRC state.
func (m *Mobile) State() State { return m.state }

// Membership returns what the mobile has stored. ok is false if there is nothing.
func (m *Mobile) Membership() (stored Membership, ok bool) { return m.membership, m.stored }

// Registered returns the location area in which the core network has the mobile.
// ok is false from the start of a location update until one is accepted.
func (m *Mobile) Registered() (lai identity.LAI, ok bool) {
	if !m.registered {
		return lai, false
	}
	return m.lai, true
}

// Enter tells the mobile of the cell that it would move to. If the answer is
// [FindAnotherCell] it stays where it was, and nothing has changed. Otherwise it
// has moved, and in a new location area it starts the update that suits its state,
// in place of any that was under way.
func (m *Mobile) Enter(now time.Time, cell Cell) Action {
	d := m.decide(cell)
	switch {
	case !d.Allowed:
		return Action{Step: FindAnotherCell, Decision: d}
	case d.Reason == SameArea:
		return Action{Decision: d}
	}
	m.area, m.inArea = cell.LAI, true
	step := CellUpdate
	switch m.state {
	case Idle:
		step = LocationUpdate
	case URAPCH:
		step = URAUpdate
	}
	a := m.start(now, step)
	a.Decision = d
	return a
}

func (m *Mobile) decide(cell Cell) Decision {
	skip := Decision{Allowed: true, Cell: cell.Groups, Mobile: m.membership.Groups}
	switch {
	case m.inArea && cell.LAI == m.area:
		skip.Reason = SameArea
	case cell.Kind == NoGroups:
		skip.Reason = NothingBroadcast
	case !m.stored:
		skip.Reason = NothingStored
	case cell.Version.Valid && !cell.Version.same(m.membership.Version):
		skip.Reason = OtherVersion
	default:
		return cell.Check(m.membership.Groups)
	}
	return skip
}

// SetState records a change of RRC state. A mobile that goes idle drops any cell
// or URA update, and does a location update if it is not registered where it is.
func (m *Mobile) SetState(now time.Time, s State) Action {
	m.state = s
	if s != Idle || m.pending == LocationUpdate {
		return Action{}
	}
	m.pending = Nothing
	if !m.inArea || m.registered && m.lai == m.area {
		return Action{}
	}
	return m.start(now, LocationUpdate)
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

// Receive gives the mobile an encoded Location Updating Accept or Reject. Any
// other message is [ErrUnexpected]. The mobile
// ignores an answer that it does not await, an Accept for another location area,
// and a message whose skip indicator is set.
func (m *Mobile) Receive(now time.Time, data []byte) (Action, error) {
	w := borrow()
	defer workspaces.Put(w)
	if err := w.decoder.Decode(data, &w.pdu); err != nil {
		return Action{}, err
	}
	awaited := m.pending == LocationUpdate && w.pdu.SkipIndicator == 0
	var a Action
	var extra []nas.IE
	switch response := w.pdu.Message.(type) {
	case *nas.LocationUpdatingAccept:
		a.Step, extra, awaited = Accepted, response.Extra, awaited && response.LAI == m.area
	case *nas.LocationUpdatingReject:
		a.Step, a.Cause, extra = FindAnotherCell, response.Cause, response.Extra
	default:
		return Action{}, fault("Message", ErrUnexpected, "want a Location Updating Accept or Reject, have %T", response)
	}
	if needsComprehension(extra) {
		return Action{}, fault("Message", cellcodec.ErrInvalid, "an unknown element is marked \"comprehension required\"")
	}
	told, ok, err := m.iei.Read(w.pdu.Message)
	if err != nil || !awaited {
		return Action{}, err
	}
	if ok && !told.Version.same(m.membership.Version) {
		m.membership, m.stored = told, true
	}
	m.pending = Nothing
	if m.inArea = a.Step == Accepted; m.inArea {
		m.lai, m.registered = m.area, true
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
	case m.pending != LocationUpdate:
		return m.fallBack(now)
	}
	m.pending, m.inArea = Nothing, false
	return Action{Step: NoAnswer}
}

func (m *Mobile) fallBack(now time.Time) Action {
	m.state = Idle
	return m.start(now, LocationUpdate)
}

func (m *Mobile) start(now time.Time, update Step) Action {
	m.pending, m.sent = update, 0
	return m.send(now)
}

func (m *Mobile) send(now time.Time) Action {
	m.sent++
	m.deadline = now.Add(m.timeout)
	a := Action{Step: m.pending}
	if a.Step == LocationUpdate {
		m.registered = false
		a.Data, _ = m.encodeRequest() // NewMobile has checked all that can fail
	}
	return a
}

func (m *Mobile) encodeRequest() ([]byte, error) {
	w := borrow()
	defer workspaces.Put(w)
	w.request = nas.LocationUpdatingRequest{
		KeySequence: nas.NoKey, OldLAI: m.lai, Classmark1: m.classmark, Identity: nas.MobileIdentity{IMSI: m.imsi},
	}
	w.pdu = nas.PDU{Message: &w.request}
	return w.pdu.AppendBinary(m.request[:0])
}
