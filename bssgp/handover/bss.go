package handover

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// BSSConfig configures a [BSS]. Only Cells is required.
type BSSConfig struct {
	Cells []Cell
	// T12 is the source's wait for an answer to PS-HANDOVER-REQUIRED. Zero means
	// 3 s.
	T12 time.Duration
	// Hold is how long after the command the source keeps a mobile's TBF for its
	// return. Zero means 5 s.
	Hold time.Duration
	// Guard frees everything when the messages that would have are lost. It runs from
	// the command at the source, and from the reservation at the target. It should be
	// longer than T14 and the mobile's timers. Zero means 8 s.
	Guard time.Duration
	// MaxPending bounds the handovers from this BSS. Its channels bound those to it.
	// Zero means 1,048,576.
	MaxPending int

	// SignalWatch is non-standard. Unless it is zero, each command to a cell of this
	// BSS carries it in place of padding, which a standard mobile ignores.
	SignalWatch Watch
}

// BSS is a base station system, in the parts of both source and target.
type BSS struct {
	config BSSConfig
	watch  rlcmac.Bits // SignalWatch as it is sent

	cells    map[bssgp.CellIdentifier]*cell
	byRadio  map[rlcmac.GSMCell]*cell
	channels map[Channel]*channel
	stations map[stationKey]*station

	leaving, awaited int
	timers           timers.Queue[bssTimer]
	gb               bssgp.Decoder
	radio            rlcmac.Decoder
}

// bssTimer is a mobile's timer, or a channel's next block.
type bssTimer struct {
	station *station
	channel *channel
}

type stationKey struct {
	cell *cell
	tlli bssgp.TLLI
}

// station is what one cell holds for one mobile.
type station struct {
	stationKey
	seat             // zero once the source has stopped holding it
	reference  uint8 // of the handover; its low bits are the TFI
	downlink   bool  // it has a downlink TBF too, with the same timeslot and TFI
	state      state
	imsi       identity.IMSI
	pfis       []bssgp.PFI
	capability []byte

	// other is the mobile's station in the other cell of a handover within the BSS.
	other *station

	// At the source.
	target      bssgp.CellIdentifier
	targetRadio rlcmac.GSMCell

	// At the target.
	synchronized  bool
	accessed      bool
	timingAdvance uint8
}

type state uint8

const (
	served    state = iota
	preparing       // at the source, under T12
	commanded       // at the source, under Hold and then Guard
	awaited         // at the target, under Guard
)

func (s *station) tfi() uint8 { return s.reference % tfiCount }

func (s *station) tbf() TBF {
	tbf := TBF{Channel: s.channel.id, TFI: s.tfi(), USF: s.usf}
	if s.downlink {
		tbf.Downlink = DownlinkTBF{0x80 >> s.channel.id.Timeslot, s.tfi()}
	}
	return tbf
}

// address names the mobile in its command. It is the downlink TFI if there is one,
// which tells the target to reserve a downlink TBF.
func (s *station) address() rlcmac.GlobalTFI {
	return rlcmac.GlobalTFI{Downlink: s.downlink, TFI: s.tfi()}
}

// NewBSS returns a BSS with no mobiles, or an error if config is not valid.
func NewBSS(config BSSConfig) (*BSS, error) {
	watch, err := config.SignalWatch.signal("BSSConfig.SignalWatch")
	if err = cmp.Or(err,
		procedure.Setting(pkg, "BSSConfig.T12", &config.T12, 3*time.Second),
		procedure.Setting(pkg, "BSSConfig.Hold", &config.Hold, defaultHold),
		procedure.Setting(pkg, "BSSConfig.Guard", &config.Guard, 8*time.Second),
		procedure.Setting(pkg, "BSSConfig.MaxPending", &config.MaxPending, manyMobiles),
	); err != nil {
		return nil, err
	}
	if len(config.Cells) == 0 {
		return nil, fault("BSSConfig.Cells", cellcodec.ErrMissing, "a BSS needs a cell")
	}
	b := &BSS{
		watch: watch, cells: map[bssgp.CellIdentifier]*cell{}, byRadio: map[rlcmac.GSMCell]*cell{},
		channels: map[Channel]*channel{}, stations: map[stationKey]*station{},
	}
	for i, c := range config.Cells {
		if err := b.addCell(fmt.Sprintf("BSSConfig.Cells[%d]", i), c); err != nil {
			return nil, err
		}
	}
	config.Cells = nil
	b.config = config
	return b, nil
}

// Admission is a mobile that starts a packet transfer in a cell.
type Admission struct {
	Cell bssgp.CellIdentifier
	TLLI bssgp.TLLI
	IMSI identity.IMSI
	// PFIs are the mobile's active flows: 1 to 11, all different.
	PFIs []bssgp.PFI
	// RadioAccessCapability, of up to 255 octets, is passed on to the target unread.
	RadioAccessCapability []byte
	// Downlink asks for a downlink TBF beside the uplink one. A handover moves both.
	Downlink bool
}

const maxCapability = 255

func (a *Admission) check() error {
	if len(a.RadioAccessCapability) > maxCapability {
		return fault("Admission.RadioAccessCapability", cellcodec.ErrRange, "%d octets, want at most %d", len(a.RadioAccessCapability), maxCapability)
	}
	return checkMobile("Admission", "PFIs", a.IMSI, a.PFIs)
}

// checkMobile checks what a BSS and an SGSN both hold.
func checkMobile(name, flows string, imsi identity.IMSI, pfis []bssgp.PFI) error {
	const maxPFI = 127
	if imsi.IsZero() {
		return fault(name+".IMSI", cellcodec.ErrMissing, "there is no IMSI")
	}
	if len(pfis) == 0 || len(pfis) > bssgp.MaxPFCs {
		return fault(name+"."+flows, cellcodec.ErrRange, "%d items, want 1 to %d", len(pfis), bssgp.MaxPFCs)
	}
	for i, pfi := range pfis {
		if pfi > maxPFI || slices.Contains(pfis[:i], pfi) {
			return fault(name+"."+flows, cellcodec.ErrRange, "the PFI %d is repeated, or is not in 0..%d", pfi, maxPFI)
		}
	}
	return nil
}

// Admit gives a mobile an uplink TBF, which it keeps until a [Released]. A mobile
// that the cell serves already keeps its TBF and takes the other values. Admit fails
// with [cellcodec.ErrLimit] if the cell is full.
func (b *BSS) Admit(a Admission) (TBF, error) {
	c, err := b.cell(a.Cell)
	if err = cmp.Or(err, a.check()); err != nil {
		return TBF{}, err
	}
	s := b.stations[stationKey{c, a.TLLI}]
	if s == nil {
		if s = b.add(c, a.TLLI); s == nil {
			return TBF{}, fault("", cellcodec.ErrLimit, "the Carriers of cell %v have no free USF", c.id)
		}
	} else if s.state != served {
		return TBF{}, pending(a.TLLI)
	}
	s.describe(&a)
	return s.tbf(), nil
}

// TBF returns the flows that a cell holds for a mobile that it serves or awaits. After
// a handover it says where to send the mobile's downlink data.
func (b *BSS) TBF(cell bssgp.CellIdentifier, tlli bssgp.TLLI) (TBF, bool) {
	if s := b.stations[stationKey{b.cells[cell], tlli}]; s != nil && s.channel != nil {
		return s.tbf(), true
	}
	return TBF{}, false
}

// add seats a new mobile, or returns nil if the cell is full.
func (b *BSS) add(c *cell, tlli bssgp.TLLI) *station {
	s := &station{stationKey: stationKey{c, tlli}}
	if !c.seat(s) {
		return nil
	}
	b.stations[s.stationKey] = s
	return s
}

func (s *station) describe(a *Admission) {
	s.imsi, s.pfis, s.downlink = a.IMSI, slices.Clone(a.PFIs), a.Downlink
	s.capability = bytes.Clone(a.RadioAccessCapability)
}

// Release frees all that a cell holds for a mobile, and cancels its handover.
func (b *BSS) Release(now time.Time, cell bssgp.CellIdentifier, tlli bssgp.TLLI) []Action {
	s := b.stations[stationKey{b.cells[cell], tlli}]
	if s == nil {
		return nil
	}
	return b.abandon(nil, s, Canceled, bssgp.CauseRadioContactLost)
}

// abandon ends whatever s is doing, and frees it.
func (b *BSS) abandon(out []Action, s *station, outcome Outcome, cause bssgp.Cause) []Action {
	switch s.state {
	case awaited:
		return b.unreserve(out, s, outcome, cause)
	case preparing, commanded:
		out = b.cancel(out, s, outcome, cause)
	}
	return b.release(out, s)
}

// release frees a mobile that is not in a handover.
func (b *BSS) release(out []Action, s *station) []Action {
	b.remove(s)
	return append(out, Released{s.tlli, s.cell.id})
}

func (b *BSS) remove(s *station) {
	s.cell.unseat(s)
	delete(b.stations, s.stationKey)
}

// finish ends the part that s has in a handover.
func (b *BSS) finish(out []Action, s *station, outcome Outcome, cause bssgp.Cause) []Action {
	side := Source
	if s.state == awaited {
		side = Target
		b.awaited--
	} else {
		b.leaving--
	}
	b.timers.Cancel(bssTimer{station: s})
	s.state, s.other = served, nil
	return append(out, Done{Side: side, Outcome: outcome, Cause: cause, IMSI: s.imsi, TLLI: s.tlli, Cell: s.cell.id})
}

func (b *BSS) cell(id bssgp.CellIdentifier) (*cell, error) {
	if c := b.cells[id]; c != nil {
		return c, nil
	}
	return nil, fault("", ErrUnknown, "the BSS has no cell %v", id)
}

// Pending returns the number of handovers from this BSS plus the number to it.
func (b *BSS) Pending() int { return b.leaving + b.awaited }

// Free returns how many more mobiles a cell has room for.
func (b *BSS) Free(cell bssgp.CellIdentifier) int {
	if c := b.cells[cell]; c != nil {
		return c.free
	}
	return 0
}

// Deadline returns when Advance is next needed, or false if no timer is running.
func (b *BSS) Deadline() (time.Time, bool) { return b.timers.Next() }

// Advance handles each timer that has run out by now. Every [BlockPeriod], it also
// sends a block on each channel that awaits mobiles, with the USF of each in turn.
// A late call sends no burst of blocks.
func (b *BSS) Advance(now time.Time) []Action {
	var out []Action
	for {
		timer, at, due := b.timers.Pop(now)
		switch s := timer.station; {
		case !due:
			return out
		case s == nil:
			out = b.grant(out, now, timer.channel)
		case s.state == preparing:
			out = b.cancel(append(out, Expired{T12, s.tlli}), s, Canceled, bssgp.CauseT12Expiry)
		case s.state == commanded && s.channel != nil && b.config.Hold < b.config.Guard:
			s.cell.unseat(s)
			b.timers.Set(timer, at.Add(b.config.Guard-b.config.Hold))
			out = append(out, Expired{Hold, s.tlli})
		default:
			out = b.abandon(append(out, Expired{Guard, s.tlli}), s, Lost, bssgp.CauseRadioContactLost)
		}
	}
}

// Receive takes a packet on the link [ToBSS], [Uplink] or [Burst].
func (b *BSS) Receive(now time.Time, packet Packet) ([]Action, error) {
	switch packet.Link {
	case ToBSS:
		return b.receiveGb(now, &packet)
	case Uplink, Burst:
		return b.receiveRadio(&packet)
	}
	return nil, wrongLink("a BSS", packet.Link)
}

func (b *BSS) receiveGb(now time.Time, packet *Packet) ([]Action, error) {
	var pdu bssgp.PDU
	c, err := b.cell(packet.Cell)
	if err = cmp.Or(err, b.gb.Decode(packet.Data, &pdu)); err != nil {
		return nil, err
	}
	switch m := pdu.Message.(type) {
	case *bssgp.PSHandoverRequest:
		return b.requested(now, c, m), nil
	case *bssgp.PSHandoverRequiredAck:
		if s := b.in(preparing, c, m.TLLI); s != nil {
			return b.acknowledged(now, s, m.TargetBSSContainer), nil
		}
	case *bssgp.PSHandoverRequiredNack:
		if s := b.in(preparing, c, m.TLLI); s != nil {
			return b.finish(nil, s, Rejected, m.Cause), nil
		}
	case *bssgp.DeleteBSSPFC:
		return b.deletePFC(c, m), nil
	default:
		return nil, unexpected("a BSS", m)
	}
	return nil, nil
}

func (b *BSS) receiveRadio(packet *Packet) ([]Action, error) {
	c, ch := b.byRadio[packet.Channel.Cell], b.channels[packet.Channel]
	if ch == nil {
		return nil, fault("Packet.Channel", ErrUnknown, "the BSS has no channel %+v", packet.Channel)
	}
	if packet.Link == Burst {
		return nil, b.access(ch, packet)
	}
	if !isDataBlock(packet.Data) {
		var block rlcmac.Uplink
		if err := b.radio.Decode(packet.Data, &block); err != nil {
			return nil, err
		}
		if m, ok := block.Message.(*rlcmac.PacketCellChangeFailure); ok {
			return b.returned(c, m, packet.Route), nil
		}
	}
	if s := ch.user(packet.TFI); packet.Route == PACCH && s != nil && s.state == awaited && (s.synchronized || s.accessed) {
		return b.arrived(s), nil
	}
	return nil, nil
}

// in returns a cell's mobile if it is in that state, and otherwise nil.
func (b *BSS) in(want state, c *cell, tlli bssgp.TLLI) *station {
	if s := b.stations[stationKey{c, tlli}]; s != nil && s.state == want {
		return s
	}
	return nil
}

// deletePFC frees a flow, and with the last one the mobile. That is how an SGSN
// tells the source of success and the target of failure.
func (b *BSS) deletePFC(c *cell, m *bssgp.DeleteBSSPFC) []Action {
	out := []Action{sendGb(ToSGSN, c.id, &bssgp.DeleteBSSPFCAck{TLLI: m.TLLI, PFI: m.PFI})}
	s := b.stations[stationKey{c, m.TLLI}]
	if s == nil {
		return out
	}
	if s.pfis = slices.DeleteFunc(s.pfis, func(pfi bssgp.PFI) bool { return pfi == m.PFI }); len(s.pfis) > 0 {
		return out
	}
	switch {
	case s.state == awaited:
		return b.unreserve(out, s, Canceled, untold)
	case s.state == commanded && b.throughSGSN(s.cell, s.target):
		return b.release(b.finish(out, s, Completed, 0), s)
	}
	return b.abandon(out, s, Canceled, bssgp.CausePFCPreempted)
}
