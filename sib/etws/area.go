package etws

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

// GlobalCell names a cell of LTE or NR among all others.
type GlobalCell struct {
	PLMN identity.PLMN
	ID   uint64 // the cell identity: 28 bits in LTE, 36 in NR
	NR   bool
}

// String returns the generation, the network and the identity, as in LTE 001-01/0x101.
func (c GlobalCell) String() string {
	if c.NR {
		return fmt.Sprintf("NR %v/%#x", c.PLMN, c.ID)
	}
	return fmt.Sprintf("LTE %v/%#x", c.PLMN, c.ID)
}

// place is a cell, a tracking area or an emergency area. The last has no network
// and no generation.
type place struct {
	kind placeKind
	GlobalCell
}

type placeKind uint8

const (
	cellPlace placeKind = iota
	trackingPlace
	emergencyPlace
)

// maxPlaces is the most that a Warning Area List holds.
const maxPlaces = 65535

func inCell(c GlobalCell) place { return place{cellPlace, c} }

func inTAI(t identity.TAI) place {
	return place{trackingPlace, GlobalCell{t.PLMN, uint64(t.TAC), false}}
}

func inTAI5G(t identity.TAI5G) place {
	return place{trackingPlace, GlobalCell{t.PLMN, uint64(t.TAC), true}}
}

// inEmergencyArea takes the id of any of the three protocols.
func inEmergencyArea[ID ~[3]byte](id ID) place {
	return place{emergencyPlace, GlobalCell{ID: uint64(id[0])<<16 | uint64(id[1])<<8 | uint64(id[2])}}
}

func emergencyID[ID ~[3]byte](p place) ID { return ID{byte(p.ID >> 16), byte(p.ID >> 8), byte(p.ID)} }

func (p place) tai() identity.TAI { return identity.TAI{PLMN: p.PLMN, TAC: uint16(p.ID)} }

func (p place) tai5G() identity.TAI5G { return identity.TAI5G{PLMN: p.PLMN, TAC: uint32(p.ID)} }

// compare orders the places of one generation.
func (p place) compare(q place) int {
	return cmp.Or(cmp.Compare(p.kind, q.kind), cmp.Compare(p.ID, q.ID), bytes.Compare(p.PLMN[:], q.PLMN[:]))
}

// area is where a request applies, in one generation. The zero value is nowhere.
type area struct {
	places []place // sorted, and never changed
	all    bool    // every cell, whatever the places
}

func areaOf(lists ...[]place) area {
	places := slices.Concat(lists...)
	slices.SortFunc(places, place.compare)
	return area{places: slices.Compact(places)}
}

func (a area) isEmpty() bool { return !a.all && len(a.places) == 0 }

func (a area) has(p place) bool {
	_, ok := slices.BinarySearchFunc(a.places, p, place.compare)
	return ok
}

// covers reports whether a is everywhere, or lists all that b does.
func (a area) covers(b area) bool {
	return a.all || !b.all && !slices.ContainsFunc(b.places, func(p place) bool { return !a.has(p) })
}

// where returns the places that satisfy keep.
func (a area) where(keep func(place) bool) (kept area) {
	for _, p := range a.places {
		if keep(p) {
			kept.places = append(kept.places, p)
		}
	}
	return kept
}

// of returns the places of one kind.
func (a area) of(kind placeKind) []place {
	return a.where(func(p place) bool { return p.kind == kind }).places
}

func (a area) emergencyAreas() []s1ap.EmergencyAreaID {
	return mapped(a.of(emergencyPlace), emergencyID[s1ap.EmergencyAreaID])
}

// kind returns the terms of a list: those of a request are also those of its answer.
func (a area) kind() placeKind {
	if a.all || len(a.places) == 0 {
		return cellPlace
	}
	return a.places[0].kind
}

// lists cuts the area into those that one request each can name.
func (a area) lists() (out []area) {
	if a.all {
		return []area{a}
	}
	for kind := range emergencyPlace + 1 {
		for places := range slices.Chunk(a.of(kind), maxPlaces) {
			out = append(out, area{places: places})
		}
	}
	return out
}

// without returns the places that are surely outside b, where both are at one base
// station. A place of another kind than b's may share a cell with it.
func (a area) without(b area) area {
	return a.where(func(p place) bool {
		return !b.all && !b.has(p) && (len(b.places) == 0 || b.places[0].kind == p.kind && b.places[len(b.places)-1].kind == p.kind)
	})
}

// match is one way in which a cell is inside an area.
type match struct {
	cell, in place
	sent     uint16 // broadcasts, in the answer to a kill
}

// mapped returns nil for an empty list, which leaves an optional IE out.
func mapped[E, R any](list []E, f func(E) R) (out []R) {
	for _, e := range list {
		out = append(out, f(e))
	}
	return out
}

// grouped lists the cells of each area, for an answer.
func grouped[Item, Group any](matches []match, item func(match) Item, group func(place, []Item) Group) []Group {
	var areas []place
	items := map[place][]Item{}
	for _, m := range matches {
		if items[m.in] == nil {
			areas = append(areas, m.in)
		}
		items[m.in] = append(items[m.in], item(m))
	}
	return mapped(areas, func(p place) Group { return group(p, items[p]) })
}
