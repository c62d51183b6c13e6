package etws

import (
	"time"

	"github.com/cellcodec/cellcodec/ngap"
)

// NGAPRequest is [Warning.Request] for NGAP.
func (w Warning) NGAPRequest(period time.Duration, count uint16) (*ngap.WriteReplaceWarningRequest, error) {
	r, err := w.request(period, count)
	if err != nil {
		return nil, err
	}
	return r.ngap(), nil
}

// WarningFromNGAP is [WarningFrom] for NGAP.
func WarningFromNGAP(m *ngap.WriteReplaceWarningRequest) (Warning, error) {
	if m == nil {
		return Warning{}, nilRequest()
	}
	return ngapRequest(m).warning()
}

func (r request) ngap() *ngap.WriteReplaceWarningRequest {
	return &ngap.WriteReplaceWarningRequest{
		MessageIdentifier: ngap.MessageIdentifier(r.id), SerialNumber: ngap.SerialNumber(r.serial),
		RepetitionPeriod: ngap.RepetitionPeriod(r.seconds), NumberOfBroadcastsRequested: ngap.NumberOfBroadcastsRequested(r.count),
		WarningType: (*ngap.WarningType)(r.kind), DataCodingScheme: (*ngap.DataCodingScheme)(r.scheme),
		WarningMessageContents: r.text, WarningAreaCoordinates: r.coordinates,
		ConcurrentWarningMessageInd: when(r.concurrent, ngap.ConcurrentWarningMessageIndTrue),
	}
}

func ngapRequest(m *ngap.WriteReplaceWarningRequest) request {
	return request{
		key: keyOf(m.MessageIdentifier, m.SerialNumber), seconds: uint32(m.RepetitionPeriod), count: uint16(m.NumberOfBroadcastsRequested),
		kind: (*[2]byte)(m.WarningType), scheme: (*uint8)(m.DataCodingScheme),
		text: m.WarningMessageContents, coordinates: m.WarningAreaCoordinates, concurrent: m.ConcurrentWarningMessageInd != nil,
	}
}

func readNGAP(data []byte) (ngap.Message, error) {
	var pdu ngap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	return pdu.Message, checkIEs(pdu.Problems)
}

func ngapCell(c ngap.NRCGI) place {
	return inCell(GlobalCell{c.PLMNIdentity.PLMN(), uint64(c.NRCellIdentity), true})
}

func ngapTAI(t ngap.TAI) place { return inTAI5G(t.Identity()) }

func (p place) ngapCell() ngap.NRCGI {
	return ngap.NRCGI{PLMNIdentity: ngap.NewPLMNIdentity(p.PLMN), NRCellIdentity: ngap.NRCellIdentity(p.ID)}
}

func (p place) ngapTAI() ngap.TAI { return ngap.NewTAI(p.tai5G()) }

// ngapArea leaves out LTE cells, of which a gNB has none.
func ngapArea(list *ngap.WarningAreaList) area {
	if list == nil {
		return area{all: true}
	}
	return areaOf(mapped(list.NRCGIListForWarning, ngapCell), mapped(list.TAIListForWarning, ngapTAI), mapped(list.EmergencyAreaIDList, inEmergencyArea))
}

// ngap takes one of [area.lists].
func (a area) ngap() *ngap.WarningAreaList {
	return when(!a.all, ngap.WarningAreaList{
		NRCGIListForWarning: mapped(a.of(cellPlace), place.ngapCell), TAIListForWarning: mapped(a.of(trackingPlace), place.ngapTAI),
		EmergencyAreaIDList: mapped(a.of(emergencyPlace), emergencyID[ngap.EmergencyAreaID]),
	})
}

// ngapCompleted is [s1apCompleted] for NR cells.
func ngapCompleted(terms placeKind, matches []match) *ngap.BroadcastCompletedAreaList {
	var list ngap.BroadcastCompletedAreaList
	item := func(m match) ngap.CellIDBroadcastNRItem { return ngap.CellIDBroadcastNRItem{NRCGI: m.cell.ngapCell()} }
	switch terms {
	case cellPlace:
		list.CellIDBroadcastNR = mapped(matches, item)
	case trackingPlace:
		list.TAIBroadcastNR = grouped(matches, func(m match) ngap.CompletedCellsInTAINRItem { return ngap.CompletedCellsInTAINRItem(item(m)) },
			func(p place, cells []ngap.CompletedCellsInTAINRItem) ngap.TAIBroadcastNRItem {
				return ngap.TAIBroadcastNRItem{TAI: p.ngapTAI(), CompletedCellsInTAINR: cells}
			})
	case emergencyPlace:
		list.EmergencyAreaIDBroadcastNR = grouped(matches, func(m match) ngap.CompletedCellsInEAINRItem { return ngap.CompletedCellsInEAINRItem(item(m)) },
			func(p place, cells []ngap.CompletedCellsInEAINRItem) ngap.EmergencyAreaIDBroadcastNRItem {
				return ngap.EmergencyAreaIDBroadcastNRItem{EmergencyAreaID: emergencyID[ngap.EmergencyAreaID](p), CompletedCellsInEAINR: cells}
			})
	}
	return when(len(matches) > 0, list)
}

// ngapCancelled is [s1apCancelled] for NR cells.
func ngapCancelled(terms placeKind, matches []match) *ngap.BroadcastCancelledAreaList {
	var list ngap.BroadcastCancelledAreaList
	item := func(m match) ngap.CellIDCancelledNRItem {
		return ngap.CellIDCancelledNRItem{NRCGI: m.cell.ngapCell(), NumberOfBroadcasts: ngap.NumberOfBroadcasts(m.sent)}
	}
	switch terms {
	case cellPlace:
		list.CellIDCancelledNR = mapped(matches, item)
	case trackingPlace:
		list.TAICancelledNR = grouped(matches, func(m match) ngap.CancelledCellsInTAINRItem { return ngap.CancelledCellsInTAINRItem(item(m)) },
			func(p place, cells []ngap.CancelledCellsInTAINRItem) ngap.TAICancelledNRItem {
				return ngap.TAICancelledNRItem{TAI: p.ngapTAI(), CancelledCellsInTAINR: cells}
			})
	case emergencyPlace:
		list.EmergencyAreaIDCancelledNR = grouped(matches, func(m match) ngap.CancelledCellsInEAINRItem { return ngap.CancelledCellsInEAINRItem(item(m)) },
			func(p place, cells []ngap.CancelledCellsInEAINRItem) ngap.EmergencyAreaIDCancelledNRItem {
				return ngap.EmergencyAreaIDCancelledNRItem{EmergencyAreaID: emergencyID[ngap.EmergencyAreaID](p), CancelledCellsInEAINR: cells}
			})
	}
	return when(len(matches) > 0, list)
}
