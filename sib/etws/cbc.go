package etws

import (
	"cmp"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/sbcap"
)

// CBCConfig configures a [CBC]. The zero value works.
type CBCConfig struct {
	// MaxWarnings is how many orders are kept, in each generation, for base stations
	// that restart. Past it the oldest is forgotten. Zero means 1024.
	MaxWarnings int
}

// CBC is a cell broadcast centre (TS 23.041 9.1.3). It speaks SBc-AP to MMEs. For 5G it
// writes the NGAP messages itself, and an AMF only passes them to its gNBs and back.
//
// It keeps each warning while that is on the air, and gives it again to a base
// station that restarts. It repeats nothing else, and so has no deadline.
type CBC struct {
	config  CBCConfig
	lte, nr ledger
	// restarts has the cells that were reloaded since the last order or failure.
	restarts history[place, struct{}]
}

// restartEcho is how long a cell's restart indication may come again by another MME
// or AMF. It is short, since a second restart within it would go unheeded.
const restartEcho = time.Second

// NewCBC returns a CBC with no warning.
func NewCBC(config CBCConfig) (*CBC, error) {
	if err := procedure.Setting(pkg, "CBCConfig.MaxWarnings", &config.MaxWarnings, defaultMaxOrders); err != nil {
		return nil, err
	}
	return &CBC{config: config}, nil
}

// Warn returns a Write-Replace Warning Request for each kind of list that the order
// has in each generation: [SendSBcAP] for every MME, and [SendNGAP] for every gNB.
func (c *CBC) Warn(now time.Time, o Order) ([]Action, error) {
	r, err := o.request()
	if err != nil {
		return nil, err
	}
	return c.order(entry{request: r, start: now}, o)
}

// Cancel is [CBC.Warn] for Stop Warning Request and PWS Cancel Request. Of the
// order, it takes the warning's identifier and serial number, and the lists.
func (c *CBC) Cancel(now time.Time, o Order) ([]Action, error) {
	return c.order(entry{request: request{key: o.Warning.key()}, kill: true, start: now}, o)
}

func (c *CBC) order(e entry, o Order) (out []Action, _ error) {
	lte, nr, err := o.areas()
	if err != nil {
		return nil, err
	}
	c.restarts = nil
	if e.area = lte; !lte.isEmpty() {
		c.lte.add(e, c.config.MaxWarnings)
		out = e.appendSBcAP(out, nil)
	}
	if e.area = nr; !nr.isEmpty() {
		c.nr.add(e, c.config.MaxWarnings)
		out = e.appendNGAP(out)
	}
	return out, nil
}

// appendSBcAP appends the requests for one eNB, or with nil for all.
func (e entry) appendSBcAP(out []Action, enb *sbcap.GlobalENBID) []Action {
	for _, a := range e.area.lists() {
		tais := listOfTAIs(a.of(trackingPlace))
		if e.kill {
			out = append(out, sendSBcAP(&sbcap.StopWarningRequest{
				MessageIdentifier: sbcap.MessageIdentifier(e.id), SerialNumber: sbcap.SerialNumber(e.serial),
				ListOfTAIs: tais, WarningAreaList: a.sbcap(), SendStopWarningIndication: new(sbcap.SendStopWarningIndicationTrue),
			}))
			continue
		}
		m := e.sbcap()
		m.ListOfTAIs, m.WarningAreaList, m.GlobalENBID = tais, a.sbcap(), enb
		m.SendWriteReplaceWarningIndication = new(sbcap.SendWriteReplaceWarningIndicationTrue)
		out = append(out, sendSBcAP(m))
	}
	return out
}

func (e entry) appendNGAP(out []Action) []Action {
	for _, a := range e.area.lists() {
		write := e.ngap()
		write.WarningAreaList = a.ngap()
		pdu := ngap.PDU{Message: write}
		if e.kill {
			pdu.Message = &ngap.PWSCancelRequest{MessageIdentifier: write.MessageIdentifier, SerialNumber: write.SerialNumber, WarningAreaList: write.WarningAreaList}
		}
		data, _ := pdu.MarshalBinary() // the order has been checked
		out = append(out, SendNGAP{data})
	}
	return out
}

// ReceiveSBcAP takes an MME's response or indication. The first action is its
// [Report]. After a PWS Restart Indication, the requests for that MME follow. An
// Error Indication is reported as [Rejected].
//
// A restart of the same cells less than a second later is a copy that came by another
// MME, and gives no action (TS 29.168 4.3.3E).
func (c *CBC) ReceiveSBcAP(now time.Time, data []byte) ([]Action, error) {
	var pdu sbcap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	if err := checkIEs(pdu.Problems); err != nil {
		return nil, err
	}
	switch m := pdu.Message.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		return response(keyOf(m.MessageIdentifier, m.SerialNumber), m.Cause, m.UnknownTrackingAreaList), nil
	case *sbcap.StopWarningResponse:
		return response(keyOf(m.MessageIdentifier, m.SerialNumber), m.Cause, m.UnknownTrackingAreaList), nil
	case *sbcap.WriteReplaceWarningIndication:
		return report(Started, keyOf(m.MessageIdentifier, m.SerialNumber), m.BroadcastScheduledAreaList), nil
	case *sbcap.StopWarningIndication:
		return report(Stopped, keyOf(m.MessageIdentifier, m.SerialNumber), m.BroadcastCancelledAreaList), nil
	case *sbcap.ErrorIndication:
		return []Action{Report{Event: Rejected, Cause: *cmp.Or(m.Cause, new(sbcap.Cause(sbcap.CauseUnspecifedError)))}}, nil
	case *sbcap.PWSFailureIndication:
		c.restarts = nil
		return report(Failed, key{}, m.FailedCellList), nil
	case *sbcap.PWSRestartIndication:
		cells := mapped(m.RestartedCellList, sbcapCell)
		if c.isEcho(now, cells) {
			return nil, nil
		}
		out := report(Restarted, key{}, m.RestartedCellList)
		tais := mapped(m.ListOfTAIsRestart, func(item sbcap.ListOfTAIsRestartItem) place { return sbcapTAI(item.Tai) })
		for _, e := range c.lte.reload(now, areaOf(cells, tais, mapped(m.ListOfEAIsRestart, inEmergencyArea))) {
			out = e.appendSBcAP(out, &m.GlobalENBID)
		}
		return out, nil
	}
	return nil, fault("", ErrUnexpected, "a CBC does not take %T", pdu.Message)
}

// ReceiveNGAP is [CBC.ReceiveSBcAP] for what a gNB sends. The requests that follow a
// restart are for that gNB alone.
func (c *CBC) ReceiveNGAP(now time.Time, data []byte) ([]Action, error) {
	message, err := readNGAP(data)
	if err != nil {
		return nil, err
	}
	switch m := message.(type) {
	case *ngap.WriteReplaceWarningResponse:
		return report(Started, keyOf(m.MessageIdentifier, m.SerialNumber), m.BroadcastCompletedAreaList), nil
	case *ngap.PWSCancelResponse:
		return report(Stopped, keyOf(m.MessageIdentifier, m.SerialNumber), m.BroadcastCancelledAreaList), nil
	case *ngap.PWSFailureIndication:
		c.restarts = nil
		return report(Failed, key{}, m.PWSFailedCellIDList), nil
	case *ngap.PWSRestartIndication:
		cells := mapped(m.CellIDListForRestart.NRCGIListforRestart, ngapCell)
		if c.isEcho(now, cells) {
			return nil, nil
		}
		out := report(Restarted, key{}, m.CellIDListForRestart)
		for _, e := range c.nr.reload(now, areaOf(cells, mapped(m.TAIListForRestart, ngapTAI), mapped(m.EmergencyAreaIDListForRestart, inEmergencyArea))) {
			out = e.appendNGAP(out)
		}
		return out, nil
	}
	return nil, fault("", ErrUnexpected, "a CBC does not take %T", message)
}

// isEcho reports whether all these cells have just restarted, and else notes that they have.
func (c *CBC) isEcho(now time.Time, cells []place) bool {
	c.restarts.expire(now, restartEcho)
	if len(cells) > 0 && !slices.ContainsFunc(cells, func(p place) bool { return c.restarts.find(p) == nil }) {
		return true
	}
	for _, p := range cells {
		c.restarts.put(p, struct{}{}, now, maxHistory)
	}
	return false
}

func report(event Event, k key, cells any) []Action {
	return []Action{Report{Event: event, ID: k.id, Serial: k.serial, Cells: mapped(cellsIn(cells), func(m match) GlobalCell { return m.cell.GlobalCell })}}
}

func response(k key, cause sbcap.Cause, unknown sbcap.ListOfTAIs) []Action {
	r := Report{Event: Accepted, ID: k.id, Serial: k.serial, Cause: cause, UnknownAreas: mapped(listedTAIs(unknown), place.tai)}
	if cause != sbcap.CauseMessageAccepted {
		r.Event = Rejected
	}
	return []Action{r}
}
