package registration

import (
	"bytes"
	"cmp"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Location is what a registration tells of a mobile. It owns its memory. A field
// is nil if the request did not have it.
type Location struct {
	IMSI           identity.IMSI
	Time           time.Time // when the request arrived
	BS             BSID
	Cell           a1a9.CellIdentifier
	Type           *a1a9.RegistrationType
	UserZone       *a1a9.UserZone
	SlotCycleIndex *a1a9.SlotCycleIndex
	BandClasses    []a1a9.BandClass
}

func newLocation(now time.Time, bs BSID, cell a1a9.CellIdentifier, m *a1a9.LocationUpdatingRequest) Location {
	cell.Unknown = bytes.Clone(cell.Unknown)
	l := Location{
		IMSI: m.Identity.IMSI, Time: now, BS: bs, Cell: cell,
		Type: clone(m.RegistrationType), UserZone: clone(m.UserZone), SlotCycleIndex: clone(m.SlotCycleIndex),
	}
	if m.Classmark2 != nil {
		l.BandClasses = slices.Clone(m.Classmark2.BandClasses)
		for i, class := range l.BandClasses {
			l.BandClasses[i].More = bytes.Clone(class.More)
		}
	}
	return l
}

// Store keeps the locations of mobiles, and decides who may register.
type Store interface {
	// Update records a location and reports true, or refuses it with a cause.
	// It is called for each request that arrives, repeats included. request is
	// the whole message, for checks such as authentication, and is valid only
	// during the call. Update must not call the MSC.
	Update(location Location, request *a1a9.LocationUpdatingRequest) (cause a1a9.RejectCause, ok bool)
}

// MemoryStore is a [Store] that keeps the last location of each mobile in memory.
// The zero value is empty and ready.
type MemoryStore struct {
	// MaxMobiles bounds the store: past it, a new mobile is refused with
	// [a1a9.RejectCongestion]. Zero means 1,048,576.
	MaxMobiles int

	locations map[identity.IMSI]Location
}

// Update records the location, unless the mobile is new and the store is full.
func (s *MemoryStore) Update(location Location, _ *a1a9.LocationUpdatingRequest) (cause a1a9.RejectCause, ok bool) {
	if len(s.locations) >= cmp.Or(s.MaxMobiles, manyMobiles) {
		if _, known := s.locations[location.IMSI]; !known {
			return a1a9.RejectCongestion, false
		}
	}
	if s.locations == nil {
		s.locations = make(map[identity.IMSI]Location)
	}
	s.locations[location.IMSI] = location
	return 0, true
}

// Lookup returns a mobile's last location, if it has one.
func (s *MemoryStore) Lookup(imsi identity.IMSI) (Location, bool) {
	location, ok := s.locations[imsi]
	return location, ok
}

// Delete forgets a mobile.
func (s *MemoryStore) Delete(imsi identity.IMSI) { delete(s.locations, imsi) }

// Len returns the number of mobiles that have a location.
func (s *MemoryStore) Len() int { return len(s.locations) }
