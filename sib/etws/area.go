package etws

import (
	"slices"

	"github.com/cellcodec/cellcodec/s1ap"
)

// place is a cell or a tracking area.
type place struct {
	plmn s1ap.PLMNidentity
	code uint32
}

func trackingArea(plmn s1ap.PLMNidentity, tac s1ap.TAC) place {
	return place{plmn, uint32(tac[0])<<8 | uint32(tac[1])}
}

// area is a request's Warning Area List, as sets. At most one field is set.
type area struct {
	all       bool
	cells     map[place]bool
	tracking  map[place]bool
	emergency map[s1ap.EmergencyAreaID]bool
}

func setOf[E any, K comparable](list []E, key func(E) K) map[K]bool {
	if list == nil {
		return nil
	}
	set := make(map[K]bool, len(list))
	for _, e := range list {
		set[key(e)] = true
	}
	return set
}

func itself[T any](v T) T { return v }

func areaOf(list *s1ap.WarningAreaList) area {
	if list == nil {
		return area{all: true}
	}
	return area{
		cells:     setOf(list.CellIDList, func(c s1ap.EUTRANCGI) place { return place{c.PLMNidentity, uint32(c.CellID)} }),
		tracking:  setOf(list.TrackingAreaListforWarning, func(t s1ap.TAI) place { return trackingArea(t.PLMNidentity, t.TAC) }),
		emergency: setOf(list.EmergencyAreaIDList, itself),
	}
}

// match is one way in which a cell is inside an area.
type match struct {
	cgi       s1ap.EUTRANCGI
	tai       s1ap.TAI
	emergency s1ap.EmergencyAreaID
	sent      s1ap.NumberOfBroadcasts
}

// matches returns nothing for a cell outside the area. A shared cell is known by
// each of its networks.
func (a area) matches(c *cell) (out []match) {
	for i, p := range c.view.PLMNs {
		plmn := s1ap.NewPLMNidentity(p.PLMN)
		m := match{
			cgi: s1ap.EUTRANCGI{PLMNidentity: plmn, CellID: s1ap.CellIdentity(c.view.CellID)},
			tai: s1ap.TAI{PLMNidentity: plmn, TAC: s1ap.TAC{byte(c.view.TAC >> 8), byte(c.view.TAC)}},
		}
		if a.all && i == 0 || a.cells[place{plmn, c.view.CellID}] || a.tracking[trackingArea(plmn, m.tai.TAC)] {
			out = append(out, m)
		}
		for _, m.emergency = range c.areas {
			if i == 0 && a.emergency[m.emergency] {
				out = append(out, m)
			}
		}
	}
	return out
}

// byArea groups matches by their tracking or emergency area.
func byArea(matches []match, tracking bool) (groups [][]match) {
	for _, m := range matches {
		i := slices.IndexFunc(groups, func(g []match) bool {
			return tracking && g[0].tai == m.tai || !tracking && g[0].emergency == m.emergency
		})
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], m)
	}
	return groups
}

func mapped[E, R any](list []E, f func(E) R) []R {
	out := make([]R, len(list))
	for i, e := range list {
		out[i] = f(e)
	}
	return out
}

// completed lists cells in the terms of the request, or is nil if there are none.
func (a area) completed(matches []match) *s1ap.BroadcastCompletedAreaList {
	var list s1ap.BroadcastCompletedAreaList
	switch {
	case len(matches) == 0:
		return nil
	case a.tracking != nil:
		list.TAIBroadcast = mapped(byArea(matches, true), func(g []match) s1ap.TAIBroadcastItem {
			cells := mapped(g, func(m match) s1ap.CompletedCellinTAIItem { return s1ap.CompletedCellinTAIItem{ECGI: m.cgi} })
			return s1ap.TAIBroadcastItem{TAI: g[0].tai, CompletedCellinTAI: cells}
		})
	case a.emergency != nil:
		list.EmergencyAreaIDBroadcast = mapped(byArea(matches, false), func(g []match) s1ap.EmergencyAreaIDBroadcastItem {
			cells := mapped(g, func(m match) s1ap.CompletedCellinEAIItem { return s1ap.CompletedCellinEAIItem{ECGI: m.cgi} })
			return s1ap.EmergencyAreaIDBroadcastItem{EmergencyAreaID: g[0].emergency, CompletedCellinEAI: cells}
		})
	default:
		list.CellIDBroadcast = mapped(matches, func(m match) s1ap.CellIDBroadcastItem { return s1ap.CellIDBroadcastItem{ECGI: m.cgi} })
	}
	return &list
}

// cancelled is completed for a Kill, with the number of broadcasts of each cell.
func (a area) cancelled(matches []match) *s1ap.BroadcastCancelledAreaList {
	if len(matches) == 0 {
		return nil
	}
	cells := func(g []match) []s1ap.CellIDCancelledItem {
		return mapped(g, func(m match) s1ap.CellIDCancelledItem {
			return s1ap.CellIDCancelledItem{ECGI: m.cgi, NumberOfBroadcasts: m.sent}
		})
	}
	var list s1ap.BroadcastCancelledAreaList
	if a.tracking != nil {
		for _, g := range byArea(matches, true) {
			list.TAICancelled = append(list.TAICancelled, s1ap.TAICancelledItem{TAI: g[0].tai,
				CancelledCellinTAI: mapped(cells(g), func(c s1ap.CellIDCancelledItem) s1ap.CancelledCellinTAIItem { return s1ap.CancelledCellinTAIItem(c) })})
		}
	} else if a.emergency != nil {
		for _, g := range byArea(matches, false) {
			list.EmergencyAreaIDCancelled = append(list.EmergencyAreaIDCancelled, s1ap.EmergencyAreaIDCancelledItem{EmergencyAreaID: g[0].emergency,
				CancelledCellinEAI: mapped(cells(g), func(c s1ap.CellIDCancelledItem) s1ap.CancelledCellinEAIItem { return s1ap.CancelledCellinEAIItem(c) })})
		}
	} else {
		list.CellIDCancelled = cells(matches)
	}
	return &list
}
