package etws

import (
	"time"

	"github.com/cellcodec/cellcodec/s1ap"
)

// Request returns the S1AP request to broadcast the warning count times, one period
// apart, in all cells. Set its WarningAreaList to narrow that. The period is whole
// seconds, up to 131071. The request shares no memory with w.
func (w Warning) Request(period time.Duration, count uint16) (*s1ap.WriteReplaceWarningRequest, error) {
	r, err := w.request(period, count)
	if err != nil {
		return nil, err
	}
	return r.s1ap(), nil
}

// WarningFrom returns the warning in an S1AP request, and shares no memory with it.
// It does not look into the text. The identifiers 0x1100 to 0x1107 are ETWS, and
// those from 0x1112 to 0x18ff are CMAS. Any other is CMAS if the request has the
// concurrent indicator and no warning type.
func WarningFrom(m *s1ap.WriteReplaceWarningRequest) (Warning, error) {
	if m == nil {
		return Warning{}, nilRequest()
	}
	return s1apRequest(m).warning()
}

func (r request) s1ap() *s1ap.WriteReplaceWarningRequest {
	return &s1ap.WriteReplaceWarningRequest{
		MessageIdentifier: s1ap.MessageIdentifier(r.id), SerialNumber: s1ap.SerialNumber(r.serial),
		RepetitionPeriod: s1ap.RepetitionPeriod(min(r.seconds, maxPeriod)), ExtendedRepetitionPeriod: (*s1ap.ExtendedRepetitionPeriod)(r.extendedPeriod()),
		NumberofBroadcastRequest: s1ap.NumberofBroadcastRequest(r.count),
		WarningType:              (*s1ap.WarningType)(r.kind), WarningSecurityInfo: (*s1ap.WarningSecurityInfo)(r.security),
		DataCodingScheme: (*s1ap.DataCodingScheme)(r.scheme), WarningMessageContents: r.text, WarningAreaCoordinates: r.coordinates,
		ConcurrentWarningMessageIndicator: when(r.concurrent, s1ap.ConcurrentWarningMessageIndicatorTrue),
	}
}

func s1apRequest(m *s1ap.WriteReplaceWarningRequest) request {
	return request{
		key: keyOf(m.MessageIdentifier, m.SerialNumber), count: uint16(m.NumberofBroadcastRequest),
		seconds: secondsOf(uint16(m.RepetitionPeriod), (*uint32)(m.ExtendedRepetitionPeriod)),
		kind:    (*[2]byte)(m.WarningType), scheme: (*uint8)(m.DataCodingScheme),
		text: m.WarningMessageContents, coordinates: m.WarningAreaCoordinates, concurrent: m.ConcurrentWarningMessageIndicator != nil,
	}
}

func readS1AP(data []byte) (s1ap.Message, error) {
	var pdu s1ap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	return pdu.Message, checkIEs(pdu.Problems)
}

func s1apCell(c s1ap.EUTRANCGI) place {
	return inCell(GlobalCell{PLMN: c.PLMNidentity.PLMN(), ID: uint64(c.CellID)})
}

func s1apTAI(t s1ap.TAI) place { return inTAI(t.Identity()) }

func (p place) s1apCell() s1ap.EUTRANCGI {
	return s1ap.EUTRANCGI{PLMNidentity: s1ap.NewPLMNidentity(p.PLMN), CellID: s1ap.CellIdentity(p.ID)}
}

func (p place) s1apTAI() s1ap.TAI { return s1ap.NewTAI(p.tai()) }

func s1apArea(list *s1ap.WarningAreaList) area {
	if list == nil {
		return area{all: true}
	}
	return areaOf(mapped(list.CellIDList, s1apCell), mapped(list.TrackingAreaListforWarning, s1apTAI), mapped(list.EmergencyAreaIDList, inEmergencyArea))
}

// s1ap takes one of [area.lists].
func (a area) s1ap() *s1ap.WarningAreaList {
	return when(!a.all, s1ap.WarningAreaList{
		CellIDList: mapped(a.of(cellPlace), place.s1apCell), TrackingAreaListforWarning: mapped(a.of(trackingPlace), place.s1apTAI),
		EmergencyAreaIDList: a.emergencyAreas(),
	})
}

// s1apCompleted lists cells in the terms of the request, or is nil if there are none.
func s1apCompleted(terms placeKind, matches []match) *s1ap.BroadcastCompletedAreaList {
	var list s1ap.BroadcastCompletedAreaList
	item := func(m match) s1ap.CellIDBroadcastItem { return s1ap.CellIDBroadcastItem{ECGI: m.cell.s1apCell()} }
	switch terms {
	case cellPlace:
		list.CellIDBroadcast = mapped(matches, item)
	case trackingPlace:
		list.TAIBroadcast = grouped(matches, func(m match) s1ap.CompletedCellinTAIItem { return s1ap.CompletedCellinTAIItem(item(m)) },
			func(p place, cells []s1ap.CompletedCellinTAIItem) s1ap.TAIBroadcastItem {
				return s1ap.TAIBroadcastItem{TAI: p.s1apTAI(), CompletedCellinTAI: cells}
			})
	case emergencyPlace:
		list.EmergencyAreaIDBroadcast = grouped(matches, func(m match) s1ap.CompletedCellinEAIItem { return s1ap.CompletedCellinEAIItem(item(m)) },
			func(p place, cells []s1ap.CompletedCellinEAIItem) s1ap.EmergencyAreaIDBroadcastItem {
				return s1ap.EmergencyAreaIDBroadcastItem{EmergencyAreaID: emergencyID[s1ap.EmergencyAreaID](p), CompletedCellinEAI: cells}
			})
	}
	return when(len(matches) > 0, list)
}

// s1apCancelled is s1apCompleted for a kill, with the number of broadcasts of each cell.
func s1apCancelled(terms placeKind, matches []match) *s1ap.BroadcastCancelledAreaList {
	var list s1ap.BroadcastCancelledAreaList
	item := func(m match) s1ap.CellIDCancelledItem {
		return s1ap.CellIDCancelledItem{ECGI: m.cell.s1apCell(), NumberOfBroadcasts: s1ap.NumberOfBroadcasts(m.sent)}
	}
	switch terms {
	case cellPlace:
		list.CellIDCancelled = mapped(matches, item)
	case trackingPlace:
		list.TAICancelled = grouped(matches, func(m match) s1ap.CancelledCellinTAIItem { return s1ap.CancelledCellinTAIItem(item(m)) },
			func(p place, cells []s1ap.CancelledCellinTAIItem) s1ap.TAICancelledItem {
				return s1ap.TAICancelledItem{TAI: p.s1apTAI(), CancelledCellinTAI: cells}
			})
	case emergencyPlace:
		list.EmergencyAreaIDCancelled = grouped(matches, func(m match) s1ap.CancelledCellinEAIItem { return s1ap.CancelledCellinEAIItem(item(m)) },
			func(p place, cells []s1ap.CancelledCellinEAIItem) s1ap.EmergencyAreaIDCancelledItem {
				return s1ap.EmergencyAreaIDCancelledItem{EmergencyAreaID: emergencyID[s1ap.EmergencyAreaID](p), CancelledCellinEAI: cells}
			})
	}
	return when(len(matches) > 0, list)
}
