package registration

import (
	"cmp"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	minTordreg = time.Second
	maxTordreg = 99 * time.Second
)

// MSCConfig configures an [MSC]. Only Store is required.
type MSCConfig struct {
	// Store takes the locations, and decides between Accept and Reject.
	Store Store
	// Tordreg is the wait for a mobile that is not slotted, 1 to 99 s. Zero means
	// 10 s.
	Tordreg time.Duration
	// Attempts is how many times the request is sent to each [Area]. Zero means 1.
	Attempts int
	// MaxPending bounds the orders that run at once. Zero means 1,048,576.
	MaxPending int

	// A9 is non-standard: the machine is a PCF, and speaks A9 in place of A1.
	A9 bool
	// A9Codes gives the types of the messages, if A9 is set.
	A9Codes a1a9.A9Codes
	// Paging is non-standard: an order is sent as a Paging Request with a
	// Registration Type. A9 has no such message.
	Paging bool
}

// Order says which mobile is to register, and where to look for it.
type Order struct {
	IMSI identity.IMSI
	// Areas are tried in turn. None means every cell of BS 0.
	Areas []Area
	// SlotCycleIndex is set for a slotted mobile. It is sent to the BS, and makes
	// Tordreg 4.72 + 1.28 x 2^index seconds, but at most 99.
	SlotCycleIndex *a1a9.SlotCycleIndex
}

// Area is cells of one base station.
type Area struct {
	BS    BSID
	Cells *a1a9.CellList // nil means every cell
}

// MSC is the side that orders registrations and keeps locations.
type MSC struct {
	config   MSCConfig
	wire     wire
	searches timers.Heap[search] // by Tordreg
	byMobile map[identity.IMSI]timers.Handle
}

// search is a running order.
type search struct {
	imsi     identity.IMSI
	requests []Packet // for the present area and those after it
	repeated int      // in the present area
	wait     time.Duration
}

// NewMSC returns an MSC with no orders, or an error if config is not valid.
func NewMSC(config MSCConfig) (*MSC, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "MSCConfig.Tordreg", &config.Tordreg, 10*time.Second),
		procedure.Setting(pkg, "MSCConfig.Attempts", &config.Attempts, 1),
		procedure.Setting(pkg, "MSCConfig.MaxPending", &config.MaxPending, manyMobiles),
	); err != nil {
		return nil, err
	}
	switch {
	case config.Store == nil:
		return nil, fault("MSCConfig.Store", cellcodec.ErrMissing, "not set; new(MemoryStore) is one")
	case config.Tordreg < minTordreg || config.Tordreg > maxTordreg:
		return nil, fault("MSCConfig.Tordreg", cellcodec.ErrRange, "%v is not in 1 to 99 s", config.Tordreg)
	case config.A9 && config.Paging:
		return nil, fault("MSCConfig.Paging", cellcodec.ErrInvalid, "A9 has no Paging Request")
	}
	m := &MSC{config: config, byMobile: make(map[identity.IMSI]timers.Handle)}
	if err := m.wire.init(config.A9, config.A9Codes); err != nil {
		return nil, err
	}
	return m, nil
}

// Order sends a Registration Request to the first area, and starts Tordreg. It
// fails with [ErrPending] if the mobile's last order is still running, with
// [cellcodec.ErrLimit] at MaxPending, and if the request for any area would not
// encode.
func (m *MSC) Order(now time.Time, order Order) ([]Action, error) {
	switch _, pending := m.byMobile[order.IMSI]; {
	case order.IMSI.IsZero():
		return nil, fault("Order.IMSI", cellcodec.ErrMissing, "not set")
	case pending:
		return nil, fault("Order.IMSI", ErrPending, "%v already has an order", order.IMSI)
	case m.Pending() >= m.config.MaxPending:
		return nil, tooManyPending(m.config.MaxPending)
	}
	areas := order.Areas
	if len(areas) == 0 {
		areas = []Area{{}}
	}
	s := search{imsi: order.IMSI, requests: make([]Packet, len(areas)), wait: m.config.Tordreg}
	for i, area := range areas {
		data, err := m.encodeOrder(order.IMSI, area.Cells, order.SlotCycleIndex)
		if err != nil {
			return nil, err
		}
		s.requests[i] = Packet{BS: area.BS, Data: data}
	}
	if order.SlotCycleIndex != nil {
		s.wait = slottedTordreg(*order.SlotCycleIndex)
	}
	m.byMobile[s.imsi] = m.searches.Add(s, now.Add(s.wait))
	return []Action{sendCopy(s.requests[0])}, nil
}

func (m *MSC) encodeOrder(imsi identity.IMSI, cells *a1a9.CellList, index *a1a9.SlotCycleIndex) ([]byte, error) {
	mobile := a1a9.MobileIdentity{IMSI: imsi}
	if m.config.Paging {
		return m.wire.encodeA1(&a1a9.PagingRequest{
			Identity: mobile, Cells: cells, SlotCycleIndex: index, RegistrationType: new(a1a9.RegistrationOrdered),
		})
	}
	return m.wire.encodeOrder(a1a9.RegistrationRequest{Identity: mobile, Cells: cells, SlotCycleIndex: index})
}

// slottedTordreg allows one slot cycle and a margin, which alone is above the
// timer's least value. index is -7 to 7.
func slottedTordreg(index a1a9.SlotCycleIndex) time.Duration {
	const margin, shortestCycle = 4720 * time.Millisecond, 1280 * time.Millisecond >> 7
	return min(margin+shortestCycle<<(index+7), maxTordreg)
}

// Receive takes a Location Updating Request, offers its location to the store, and
// answers with Accept or Reject. A request of any registration type and from any
// BS ends the mobile's order, if it has one. A request that names the mobile by
// anything but an IMSI is rejected with [a1a9.RejectIMSIUnknownInVLR].
//
// On A1 the request is inside Complete Layer 3 Information. Any other message is
// [ErrUnexpected].
func (m *MSC) Receive(now time.Time, packet Packet) ([]Action, error) {
	message, err := m.wire.decode(packet.Data)
	if err != nil {
		return nil, err
	}
	var request *a1a9.LocationUpdatingRequest
	layer3, ok := message.(*a1a9.CompleteLayer3Information)
	if ok {
		request, ok = layer3.Layer3.(*a1a9.LocationUpdatingRequest)
	}
	if !ok {
		return nil, m.wire.unexpected("the MSC")
	}

	imsi, v := request.Identity.IMSI, verdict{cause: a1a9.RejectIMSIUnknownInVLR}
	if !imsi.IsZero() {
		v.cause, v.accepted = m.config.Store.Update(newLocation(now, packet.BS, layer3.CellIdentifier, request), request)
	}
	if packet.Data, err = m.wire.encodeVerdict(v); err != nil {
		return nil, err
	}
	if m.end(imsi) {
		return []Action{Send{packet}, v.done(imsi)}, nil
	}
	return []Action{Send{packet}}, nil
}

// Cancel ends a mobile's order, if it has one, with the outcome [Canceled].
func (m *MSC) Cancel(now time.Time, imsi identity.IMSI) []Action {
	if !m.end(imsi) {
		return nil
	}
	return []Action{Done{IMSI: imsi, Outcome: Canceled}}
}

// end forgets a mobile's order, and reports whether it had one.
func (m *MSC) end(imsi identity.IMSI) bool {
	h, pending := m.byMobile[imsi]
	if pending {
		m.searches.Remove(h)
		delete(m.byMobile, imsi)
	}
	return pending
}

// Advance handles each Tordreg that has run out by now: it repeats the request,
// moves on to the next area, or gives up. A timer starts again from now, so a late
// call sends no burst of repeats.
func (m *MSC) Advance(now time.Time) []Action {
	var actions []Action
	for {
		h, due := m.searches.Due(now)
		if !due {
			return actions
		}
		s := m.searches.Value(h)
		if s.repeated++; s.repeated >= m.config.Attempts {
			s.requests, s.repeated = s.requests[1:], 0
		}
		if len(s.requests) > 0 {
			actions = append(actions, Expired{s.imsi}, sendCopy(s.requests[0]))
			m.searches.Move(h, now.Add(s.wait))
		} else {
			actions = append(actions, Expired{s.imsi}, Done{IMSI: s.imsi, Outcome: NoAnswer})
			m.end(s.imsi)
		}
	}
}

// Deadline returns when Advance is next needed, or false if no timer is running.
func (m *MSC) Deadline() (time.Time, bool) { return m.searches.Next() }

// Pending returns the number of orders that are running.
func (m *MSC) Pending() int { return m.searches.Len() }
