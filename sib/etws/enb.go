package etws

import (
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/mirror"
	"github.com/cellcodec/cellcodec/s1ap"
)

// ENBConfig configures an [ENB]. Only Cells must be set.
type ENBConfig struct {
	Cells []Cell
	// GlobalID names the eNB in a restart or failure indication. Left zero, it is the
	// macro eNB of the first cell's identity and network.
	GlobalID s1ap.GlobalENBID
	// SegmentSize is as for [Warning.Messages].
	SegmentSize int
	// Pagings is how many of a warning's first broadcasts come with paging. With 0
	// all do, so that a mobile that misses one paging gets the next.
	Pagings int
	// MaxConcurrent is the most CMAS warnings on the air in a cell. Zero means 16.
	MaxConcurrent int
	// Remember is how long a warning is not broadcast again after it has ended, been
	// replaced or been killed. It covers a late request from a second MME. Zero means
	// 1 minute.
	Remember time.Duration

	// Marking turns on the non-standard change marks.
	Marking Marking
	// MarkIE is the id of their S1AP IE, or 0 for [DefaultMarkIE].
	MarkIE uint16
}

// ENB is a base station of LTE. It answers Write-Replace Warning Request and Kill
// Request (TS 36.413 8.12), and broadcasts the warnings without reading their text.
type ENB struct {
	station
	id s1ap.GlobalENBID
}

// NewENB returns an eNB with no warning on the air.
func NewENB(config ENBConfig) (*ENB, error) {
	if config.Marking > AreaFromSerial {
		return nil, fault("ENBConfig.Marking", cellcodec.ErrRange, "%d is not a marking", config.Marking)
	}
	e := &ENB{id: mirror.Clone(config.GlobalID)}
	if err := e.configure("ENBConfig", config, len(config.Cells), func(i int) (*cell, error) { return newCell(config.Cells[i], config.Marking != Unmarked) }); err != nil {
		return nil, err
	}
	first := e.cells[0].names[0].cell
	if e.id.ENBID == (s1ap.ENBID{}) {
		e.id = s1ap.GlobalENBID{PLMNidentity: s1ap.NewPLMNidentity(first.PLMN), ENBID: s1ap.ENBID{MacroENBID: new(uint32(first.ID >> 8))}}
	}
	if _, err := e.failure(areaOf([]place{first})); err != nil {
		return nil, fault("ENBConfig.GlobalID", cellcodec.ErrInvalid, "%v", err)
	}
	return e, nil
}

// Receive takes an S1AP PDU from any MME. The first action is the [Reply]. After an
// error nothing has changed.
func (e *ENB) Receive(now time.Time, data []byte) ([]Action, error) {
	message, err := readS1AP(data)
	if err != nil {
		return nil, err
	}
	switch m := message.(type) {
	case *s1ap.WriteReplaceWarningRequest:
		where := s1apArea(m.WarningAreaList)
		cells, out := e.write(now, s1apRequest(m), where, readMarks(e.config.MarkIE, m))
		return replyWith(&s1ap.PDU{Message: &s1ap.WriteReplaceWarningResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCompletedAreaList: s1apCompleted(where.kind(), cells),
		}}, out), nil
	case *s1ap.KillRequest:
		where := s1apArea(m.WarningAreaList)
		cells, out := e.kill(now, keyOf(m.MessageIdentifier, m.SerialNumber), m.KillAllWarningMessages != nil, where)
		return replyWith(&s1ap.PDU{Message: &s1ap.KillResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCancelledAreaList: s1apCancelled(where.kind(), cells),
		}}, out), nil
	}
	return nil, fault("", ErrUnexpected, "an eNB does not take %T", message)
}

// Restart makes some cells, or with none all, forget their warnings and work again.
// The first action is the [Reply] with PWS Restart Indication, which brings the
// warnings back. Call it also on a new ENB that takes the place of a lost one.
func (e *ENB) Restart(now time.Time, cells ...uint32) ([]Action, error) {
	return e.reset(now, cells, false, func(a area) ([]byte, error) {
		return (&s1ap.PDU{Message: &s1ap.PWSRestartIndication{
			ECGIListForRestart: mapped(a.of(cellPlace), place.s1apCell), GlobalENBID: e.id,
			TAIListForRestart: mapped(a.of(trackingPlace), place.s1apTAI), EmergencyAreaIDListForRestart: a.emergencyAreas(),
		}}).MarshalBinary()
	})
}

// Fail makes some cells, or with none all, drop their warnings and refuse others
// until [ENB.Restart]. The first action is the [Reply] with PWS Failure Indication.
func (e *ENB) Fail(now time.Time, cells ...uint32) ([]Action, error) {
	return e.reset(now, cells, true, e.failure)
}

func (e *ENB) failure(a area) ([]byte, error) {
	return (&s1ap.PDU{Message: &s1ap.PWSFailureIndication{PWSfailedECGIList: mapped(a.of(cellPlace), place.s1apCell), GlobalENBID: e.id}}).MarshalBinary()
}
