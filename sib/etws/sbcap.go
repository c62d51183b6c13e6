package etws

import (
	"time"

	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
)

// SBcAPRequest is [Warning.Request] for SBc-AP, from a CBC to an MME.
func (w Warning) SBcAPRequest(period time.Duration, count uint16) (*sbcap.WriteReplaceWarningRequest, error) {
	r, err := w.request(period, count)
	if err != nil {
		return nil, err
	}
	return r.sbcap(), nil
}

// WarningFromSBcAP is [WarningFrom] for SBc-AP.
func WarningFromSBcAP(m *sbcap.WriteReplaceWarningRequest) (Warning, error) {
	if m == nil {
		return Warning{}, nilRequest()
	}
	return sbcapRequest(m).warning()
}

func (r request) sbcap() *sbcap.WriteReplaceWarningRequest {
	return &sbcap.WriteReplaceWarningRequest{
		MessageIdentifier: sbcap.MessageIdentifier(r.id), SerialNumber: sbcap.SerialNumber(r.serial),
		RepetitionPeriod: sbcap.RepetitionPeriod(min(r.seconds, maxPeriod)), ExtendedRepetitionPeriod: (*sbcap.ExtendedRepetitionPeriod)(r.extendedPeriod()),
		NumberOfBroadcastsRequested: sbcap.NumberOfBroadcastsRequested(r.count),
		WarningType:                 (*sbcap.WarningType)(r.kind), DataCodingScheme: (*sbcap.DataCodingScheme)(r.scheme),
		WarningMessageContent: r.text, WarningAreaCoordinates: r.coordinates,
		ConcurrentWarningMessageIndicator: when(r.concurrent, sbcap.ConcurrentWarningMessageIndicatorTrue),
	}
}

func sbcapRequest(m *sbcap.WriteReplaceWarningRequest) request {
	return request{
		key: keyOf(m.MessageIdentifier, m.SerialNumber), count: uint16(m.NumberOfBroadcastsRequested),
		seconds: secondsOf(uint16(m.RepetitionPeriod), (*uint32)(m.ExtendedRepetitionPeriod)),
		kind:    (*[2]byte)(m.WarningType), security: (*[50]byte)(m.WarningSecurityInformation), scheme: (*uint8)(m.DataCodingScheme),
		text: m.WarningMessageContent, coordinates: m.WarningAreaCoordinates, concurrent: m.ConcurrentWarningMessageIndicator != nil,
	}
}

// sendSBcAP takes a message whose values have been checked or decoded.
func sendSBcAP(m sbcap.Message) Action {
	data, _ := (&sbcap.PDU{Message: m}).MarshalBinary()
	return SendSBcAP{data}
}

func sbcapCell(c sbcap.EUTRANCGI) place {
	return inCell(GlobalCell{PLMN: c.PLMNidentity.PLMN(), ID: uint64(c.CellID)})
}

func sbcapTAI(t sbcap.TAI) place { return inTAI(t.Identity()) }

func (p place) sbcapCell() sbcap.EUTRANCGI {
	return sbcap.EUTRANCGI{PLMNidentity: sbcap.NewPLMNidentity(p.PLMN), CellID: sbcap.CellIdentity(p.ID)}
}

func (p place) sbcapTAI() sbcap.TAI { return sbcap.NewTAI(p.tai()) }

func sbcapArea(list *sbcap.WarningAreaList) area {
	if list == nil {
		return area{all: true}
	}
	return areaOf(mapped(list.CellIDList, sbcapCell), mapped(list.TrackingAreaListForWarning, sbcapTAI), mapped(list.EmergencyAreaIDList, inEmergencyArea))
}

// sbcap takes one of [area.lists].
func (a area) sbcap() *sbcap.WarningAreaList {
	return when(!a.all, sbcap.WarningAreaList{
		CellIDList: mapped(a.of(cellPlace), place.sbcapCell), TrackingAreaListForWarning: mapped(a.of(trackingPlace), place.sbcapTAI),
		EmergencyAreaIDList: mapped(a.of(emergencyPlace), emergencyID[sbcap.EmergencyAreaID]),
	})
}

// listOfTAIs is the list by which an MME chooses its eNBs.
func listOfTAIs(places []place) sbcap.ListOfTAIs {
	return mapped(places, func(p place) sbcap.ListOfTAIsItem { return sbcap.ListOfTAIsItem{Tai: p.sbcapTAI()} })
}

func listedTAIs(list sbcap.ListOfTAIs) []place {
	return mapped(list, func(item sbcap.ListOfTAIsItem) place { return sbcapTAI(item.Tai) })
}

// sbcapENB returns an eNB's identity in SBc-AP's form, or nil for an unknown kind.
func sbcapENB(id s1ap.GlobalENBID) *sbcap.GlobalENBID {
	return when(id.ENBID.Unknown == nil, sbcap.GlobalENBID{PLMNidentity: sbcap.PLMNidentity(id.PLMNidentity), ENBID: sbcap.ENBID{
		MacroENBID: id.ENBID.MacroENBID, HomeENBID: id.ENBID.HomeENBID, ShortMacroENBID: id.ENBID.ShortMacroENBID, LongMacroENBID: id.ENBID.LongMacroENBID,
	}})
}
