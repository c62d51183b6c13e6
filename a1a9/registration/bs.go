package registration

import (
	"cmp"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// BSConfig configures a [BS]. Only Cells is required.
type BSConfig struct {
	// ID is put in the packets that the BS sends.
	ID BSID
	// Cells are the cells that the BS serves. Fill in each field that the MSC may
	// name them by.
	Cells []a1a9.Cell
	// CellKind says how the BS names a cell to the MSC: [a1a9.CellByCI], which zero
	// also means, [a1a9.CellByLAC] or [a1a9.CellByICGI].
	CellKind a1a9.CellKind
	// T3210 is the wait for an answer. Zero means 30 s.
	T3210 time.Duration
	// Attempts is how many times a request is sent. Zero means 1.
	Attempts int
	// NoConfirm leaves out the [AnswerMobile] of an accepted registration. A mobile
	// is always told of a rejection.
	NoConfirm bool
	// MaxPending bounds the registrations that await an answer. Zero means
	// 1,048,576.
	MaxPending int

	// A9 is non-standard: the BS speaks A9 to a PCF, in place of A1 to an MSC.
	A9 bool
	// A9Codes gives the types of the messages, if A9 is set.
	A9Codes a1a9.A9Codes
	// Paging is non-standard: the BS also takes a Paging Request whose Registration
	// Type is "ordered" as an order. A9 has no such message.
	Paging bool
}

// Registration is a mobile's registration, as heard over the air.
type Registration struct {
	IMSI identity.IMSI
	// Cell is the one of [BSConfig.Cells] that heard it.
	Cell a1a9.Cell
	// Type is [a1a9.RegistrationOrdered] in answer to an order, and
	// [a1a9.RegistrationUserZone] when an idle mobile chooses a user zone. The
	// other types take the same steps.
	Type a1a9.RegistrationType
	// UserZone is required with [a1a9.RegistrationUserZone].
	UserZone *a1a9.UserZone

	// The rest is passed on to the MSC where it is set.
	Classmark2     *a1a9.Classmark2 // with the band classes
	SlotCycleIndex *a1a9.SlotCycleIndex
	ESN            *a1a9.ESN
	MEID           *a1a9.MEID
}

// BS is the side that reaches mobiles over the air and reports their registrations.
type BS struct {
	config   BSConfig
	wire     wire
	updates  timers.Heap[update] // by T3210
	byConn   map[Conn]timers.Handle
	byMobile map[identity.IMSI]timers.Handle
	lastConn Conn
}

// update is a Location Updating Request that awaits its answer.
type update struct {
	imsi     identity.IMSI
	cell     a1a9.Cell
	request  Packet // a repeat keeps the Conn, so an answer to any copy counts
	repeated int
}

// NewBS returns a BS with no registrations, or an error if config is not valid.
func NewBS(config BSConfig) (*BS, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "BSConfig.T3210", &config.T3210, 30*time.Second),
		procedure.Setting(pkg, "BSConfig.Attempts", &config.Attempts, 1),
		procedure.Setting(pkg, "BSConfig.MaxPending", &config.MaxPending, manyMobiles),
	); err != nil {
		return nil, err
	}
	config.Cells = slices.Clone(config.Cells)
	config.CellKind = cmp.Or(config.CellKind, a1a9.CellByCI)
	switch {
	case len(config.Cells) == 0:
		return nil, fault("BSConfig.Cells", cellcodec.ErrMissing, "a BS needs at least one cell")
	case !namesCell(config.CellKind):
		return nil, fault("BSConfig.CellKind", cellcodec.ErrRange, "kind %v does not name a cell", config.CellKind)
	case config.A9 && config.Paging:
		return nil, fault("BSConfig.Paging", cellcodec.ErrInvalid, "A9 has no Paging Request")
	}
	b := &BS{config: config, byConn: make(map[Conn]timers.Handle), byMobile: make(map[identity.IMSI]timers.Handle)}
	if err := b.wire.init(config.A9, config.A9Codes); err != nil {
		return nil, err
	}
	return b, nil
}

func namesCell(kind a1a9.CellKind) bool {
	return kind == a1a9.CellByCI || kind == a1a9.CellByLAC || kind == a1a9.CellByICGI
}

// Receive takes a message from the MSC.
//
// A Registration Request is handled as by [BS.Order]. An Accept or a Reject ends
// the registration on the packet's Conn, and is ignored if there is none, as when
// it is late or repeated. Any other message, such as an ordinary Paging Request,
// is [ErrUnexpected]. The packet's BS is not looked at.
func (b *BS) Receive(now time.Time, packet Packet) ([]Action, error) {
	message, err := b.wire.decode(packet.Data)
	if err != nil {
		return nil, err
	}
	switch m := message.(type) {
	case *a1a9.RegistrationRequest:
		return b.Order(now, m.Identity.IMSI, m.Cells, m.SlotCycleIndex)
	case *a1a9.PagingRequest:
		if b.config.Paging && m.RegistrationType != nil && *m.RegistrationType == a1a9.RegistrationOrdered {
			return b.Order(now, m.Identity.IMSI, m.Cells, m.SlotCycleIndex)
		}
	case *a1a9.LocationUpdatingAccept:
		return b.answer(packet.Conn, verdict{accepted: true}), nil
	case *a1a9.LocationUpdatingReject:
		return b.answer(packet.Conn, verdict{cause: m.Cause}), nil
	}
	return nil, b.wire.unexpected("this BS")
}

// Order orders a mobile to register without being asked to by the MSC. cells is
// nil for every cell, and index nil for a mobile that is not slotted. If the BS has
// none of the cells, there is no action. The BS holds nothing and runs no timer
// until the mobile answers.
func (b *BS) Order(now time.Time, imsi identity.IMSI, cells *a1a9.CellList, index *a1a9.SlotCycleIndex) ([]Action, error) {
	switch {
	case imsi.IsZero():
		return nil, fault("IMSI", cellcodec.ErrMissing, "an order must name the mobile by its IMSI")
	case cells != nil && !namesCell(cells.Kind) && cells.Kind != a1a9.AllCells && cells.Kind != a1a9.NoCell:
		return nil, fault("Cells.Kind", cellcodec.ErrRange, "cells of kind %v cannot be matched", cells.Kind)
	case index != nil && (*index < -7 || *index > 7):
		return nil, fault("SlotCycleIndex", cellcodec.ErrRange, "%d is not in -7..7", *index)
	}
	order := OrderMobile{IMSI: imsi, SlotCycleIndex: clone(index)}
	for _, cell := range b.config.Cells {
		if cells.Contains(cell) {
			order.Cells = append(order.Cells, cell)
		}
	}
	if order.Cells == nil {
		return nil, nil
	}
	return []Action{order}, nil
}

// Register reports a mobile's registration in a Location Updating Request, and
// starts T3210. If the mobile's last registration still awaits its answer, that one
// ends as [Canceled]. Register fails with [cellcodec.ErrLimit] at MaxPending, and
// if the request would not encode.
func (b *BS) Register(now time.Time, r Registration) ([]Action, error) {
	earlier, pending := b.byMobile[r.IMSI]
	switch {
	case r.IMSI.IsZero():
		return nil, fault("Registration.IMSI", cellcodec.ErrMissing, "not set")
	case !slices.Contains(b.config.Cells, r.Cell):
		return nil, fault("Registration.Cell", cellcodec.ErrRange, "%+v is not a cell of this BS", r.Cell)
	case r.Type == a1a9.RegistrationUserZone && r.UserZone == nil:
		return nil, fault("Registration.UserZone", cellcodec.ErrMissing, "a user-zone registration needs the zone")
	case !pending && b.Pending() >= b.config.MaxPending:
		return nil, tooManyPending(b.config.MaxPending)
	}
	cell := a1a9.CellIdentifier{Kind: b.config.CellKind, Cell: r.Cell.Select(b.config.CellKind)}
	data, err := b.wire.encodeUpdate(cell, a1a9.LocationUpdatingRequest{
		Identity: a1a9.MobileIdentity{IMSI: r.IMSI}, RegistrationType: new(r.Type), UserZone: r.UserZone,
		Classmark2: r.Classmark2, SlotCycleIndex: r.SlotCycleIndex, ESN: r.ESN, MEID: r.MEID,
	})
	if err != nil {
		return nil, err
	}

	var actions []Action
	if pending {
		b.end(earlier)
		actions = append(actions, Done{IMSI: r.IMSI, Outcome: Canceled})
	}
	request := Packet{BS: b.config.ID, Conn: b.newConn(), Data: data}
	h := b.updates.Add(update{imsi: r.IMSI, cell: r.Cell, request: request}, now.Add(b.config.T3210))
	b.byConn[request.Conn], b.byMobile[r.IMSI] = h, h
	return append(actions, sendCopy(request)), nil
}

// newConn counts on, so that a late answer does not meet a new registration.
func (b *BS) newConn() Conn {
	for {
		b.lastConn++
		if _, inUse := b.byConn[b.lastConn]; !inUse && b.lastConn != 0 {
			return b.lastConn
		}
	}
}

func (b *BS) answer(conn Conn, v verdict) []Action {
	h, pending := b.byConn[conn]
	if !pending {
		return nil
	}
	u := b.end(h)
	if v.accepted && b.config.NoConfirm {
		return []Action{v.done(u.imsi)}
	}
	return []Action{AnswerMobile{IMSI: u.imsi, Cell: u.cell, Accepted: v.accepted, Cause: v.cause}, v.done(u.imsi)}
}

func (b *BS) end(h timers.Handle) update {
	u := b.updates.Remove(h)
	delete(b.byConn, u.request.Conn)
	delete(b.byMobile, u.imsi)
	return u
}

// Advance handles each T3210 that has run out by now: it repeats the request, or
// gives up and tells the mobile nothing. A timer starts again from now, so a late
// call sends no burst of repeats.
func (b *BS) Advance(now time.Time) []Action {
	var actions []Action
	for {
		h, due := b.updates.Due(now)
		if !due {
			return actions
		}
		u := b.updates.Value(h)
		if u.repeated++; u.repeated < b.config.Attempts {
			actions = append(actions, Expired{u.imsi}, sendCopy(u.request))
			b.updates.Move(h, now.Add(b.config.T3210))
		} else {
			actions = append(actions, Expired{u.imsi}, Done{IMSI: u.imsi, Outcome: NoAnswer})
			b.end(h)
		}
	}
}

// Deadline returns when Advance is next needed, or false if no timer is running.
func (b *BS) Deadline() (time.Time, bool) { return b.updates.Next() }

// Pending returns the number of registrations that await an answer.
func (b *BS) Pending() int { return b.updates.Len() }
