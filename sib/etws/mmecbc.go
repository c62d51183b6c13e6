package etws

import (
	"reflect"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
)

// ReceiveSBcAP takes a CBC's Write-Replace Warning Request or Stop Warning Request
// (TS 29.168 4.3). The first action is the response, a [SendSBcAP]. A request that
// is accepted then runs as a call of [MME.Warn] or [MME.Kill] does.
//
// It goes to the eNB that it names, or else to those in its List of TAIs, or else to
// all, and each gets the whole Warning Area List. If the CBC asks for indications,
// each eNB's answer gives one.
//
// A message that is [sbcap.PDU.Rejected] gets only its [sbcap.PDU.ErrorAnswer].
func (m *MME) ReceiveSBcAP(now time.Time, data []byte) ([]Action, error) {
	var pdu sbcap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	if answer := pdu.ErrorAnswer(); answer != nil {
		return []Action{sendSBcAP(answer)}, nil
	}
	var (
		o      order
		where  area
		tais   sbcap.ListOfTAIs
		only5G bool
		named  *sbcap.GlobalENBID
		answer = sbcap.WriteReplaceWarningResponse{CriticalityDiagnostics: pdu.Diagnostics()}
	)
	switch r := pdu.Message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		o.request, o.indicate, named = sbcapRequest(r), r.SendWriteReplaceWarningIndication != nil, r.GlobalENBID
		where, tais, only5G = sbcapArea(r.WarningAreaList), r.ListOfTAIs, r.RATSelector_5GS != nil
		if _, err := o.warning(); err != nil { // it lacks the scheme, or anything to broadcast
			answer.Cause = sbcap.CauseMissingMandatoryElement
		}
	case *sbcap.StopWarningRequest:
		o.key, o.kill, o.killAll, o.indicate = keyOf(r.MessageIdentifier, r.SerialNumber), true, r.StopAllIndicator != nil, r.SendStopWarningIndication != nil
		where, tais, only5G = sbcapArea(r.WarningAreaList), r.ListOfTAIs, r.RATSelector_5GS != nil
	default:
		return nil, fault("", ErrUnexpected, "an MME does not take %T", r)
	}

	listed, served := areaOf(listedTAIs(tais)), map[place]bool{}
	o.waiting = map[ENBID]area{}
	for id, e := range m.enbs {
		own := areaOf(e.tracking).where(listed.has)
		for _, p := range own.places {
			served[p] = true
		}
		if named != nil && e.isNamed(named) || named == nil && (tais == nil || !own.isEmpty()) {
			if o.waiting[id] = where; where.all {
				o.waiting[id] = e.share(where)
			}
		}
	}
	answer.MessageIdentifier, answer.SerialNumber = sbcap.MessageIdentifier(o.id), sbcap.SerialNumber(o.serial)
	if d := answer.CriticalityDiagnostics; d != nil {
		d.ProcedureCode, d.TriggeringMessage = nil, nil
	}
	switch {
	case answer.Cause != sbcap.CauseMessageAccepted:
	case only5G:
		answer.Cause = sbcap.CauseWarningBroadcastNotSupported
	case where.isEmpty():
		answer.Cause = sbcap.CauseParameterNotRecognised
	case len(o.waiting) == 0 && tais != nil:
		answer.Cause = sbcap.CauseTrackingAreaNotValid
	case len(o.waiting) == 0:
		answer.Cause = sbcap.CauseWarningBroadcastNotOperational
	case len(m.orders) >= m.config.MaxPending:
		answer.Cause = sbcap.CauseMMECapacityExceeded
	default: // only an acceptance has this list (TS 29.168 4.3.4.3.6)
		answer.UnknownTrackingAreaList = listOfTAIs(listed.where(func(p place) bool { return !served[p] }).places)
	}
	out := []Action{sendSBcAP(&answer)}
	if o.kill {
		out[0] = sendSBcAP(new(sbcap.StopWarningResponse(answer)))
	}
	if answer.Cause != sbcap.CauseMessageAccepted {
		return out, nil
	}
	// The CBC reloads its own warnings, but they may undo one that the MME would reload.
	if tais != nil && where.all {
		where = listed
	}
	if len(m.own) > 0 {
		m.own.add(entry{request: request{key: o.key, concurrent: o.concurrent, kind: o.kind, text: o.text}, kill: o.kill, killAll: o.killAll, area: where, start: now}, m.config.MaxPending)
	}
	return m.start(now, &o, out), nil
}

func (e *enb) isNamed(id *sbcap.GlobalENBID) bool {
	return e.global != nil && e.global.PLMNidentity == id.PLMNidentity && reflect.DeepEqual(e.global.ENBID, id.ENBID)
}

// indication tells the CBC of the cells in one eNB's answer.
func (m *MME) indication(o *order, from ENBID, cells []match) Action {
	id, serial := sbcap.MessageIdentifier(o.id), sbcap.SerialNumber(o.serial)
	if !o.kill {
		list := mapped(cells, func(c match) sbcap.CellIdBroadcastListItem {
			return sbcap.CellIdBroadcastListItem{ECGI: c.cell.sbcapCell()}
		})
		return sendSBcAP(&sbcap.WriteReplaceWarningIndication{
			MessageIdentifier: id, SerialNumber: serial, BroadcastScheduledAreaList: when(list != nil, sbcap.BroadcastScheduledAreaList{CellIdBroadcastList: list}),
		})
	}
	list := mapped(cells, func(c match) sbcap.CellIDCancelledItem {
		return sbcap.CellIDCancelledItem{ECGI: c.cell.sbcapCell(), NumberOfBroadcasts: sbcap.NumberOfBroadcasts(c.sent)}
	})
	stop := sbcap.StopWarningIndication{
		MessageIdentifier: id, SerialNumber: serial, BroadcastCancelledAreaList: when(list != nil, sbcap.BroadcastCancelledAreaList{CellIDCancelledList: list}),
	}
	if e := m.enbs[from]; list == nil && e != nil && e.global != nil {
		stop.BroadcastEmptyAreaList = sbcap.BroadcastEmptyAreaList{*e.global}
	}
	return sendSBcAP(&stop)
}

// restarted passes a PWS Restart Indication on, and reloads the MME's own warnings.
func (m *MME) restarted(now time.Time, from ENBID, r *s1ap.PWSRestartIndication) ([]Action, error) {
	global := sbcapENB(r.GlobalENBID)
	if global == nil {
		return nil, unknownENBID()
	}
	cells, tais, areas := mapped(r.ECGIListForRestart, s1apCell), mapped(r.TAIListForRestart, s1apTAI), mapped(r.EmergencyAreaIDListForRestart, inEmergencyArea)
	out := []Action{sendSBcAP(&sbcap.PWSRestartIndication{
		RestartedCellList: mapped(cells, place.sbcapCell), GlobalENBID: *global,
		ListOfTAIsRestart: mapped(tais, func(p place) sbcap.ListOfTAIsRestartItem { return sbcap.ListOfTAIsRestartItem{Tai: p.sbcapTAI()} }),
		ListOfEAIsRestart: mapped(areas, emergencyID[sbcap.EmergencyAreaID]),
	})}
	m.enb(from).global = global
	for _, e := range m.own.reload(now, areaOf(cells, tais, areas)) {
		if len(m.orders) < m.config.MaxPending {
			out = m.start(now, &order{request: e.request, waiting: map[ENBID]area{from: e.area}}, out)
		}
	}
	return out, nil
}

// failed passes a PWS Failure Indication on.
func failed(r *s1ap.PWSFailureIndication) ([]Action, error) {
	global := sbcapENB(r.GlobalENBID)
	if global == nil {
		return nil, unknownENBID()
	}
	cells := mapped(mapped(r.PWSfailedECGIList, s1apCell), place.sbcapCell)
	return []Action{sendSBcAP(&sbcap.PWSFailureIndication{FailedCellList: cells, GlobalENBID: *global})}, nil
}

func unknownENBID() error {
	return fault("GlobalENBID", cellcodec.ErrInvalid, "SBc-AP has no form for this kind of identity")
}
