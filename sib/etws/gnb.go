package etws

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// GNBConfig configures a [GNB]. Only Cells must be set.
type GNBConfig struct {
	Cells []NRCell
	// IDBits is how many leading bits of the first cell's identity name the gNB in a
	// restart or failure indication, from 22 to 32. Zero means 22.
	IDBits int

	// These are as in [ENBConfig].
	SegmentSize, Pagings, MaxConcurrent int
	Remember                            time.Duration
}

// NRCell is a cell of a [GNB].
type NRCell struct {
	// SIB1 is what the cell sends while it has no warning. Each tenant needs PLMNs, TAC
	// and CellID. The gNB adds the schedule of the warning blocks.
	SIB1 sib.NRSIB1
	// Areas are the emergency areas that the cell is in.
	Areas []s1ap.EmergencyAreaID
}

// GNB is [ENB] for NR. It answers Write-Replace Warning Request and PWS Cancel
// Request (TS 38.413 8.9), and broadcasts SIB6, SIB7 and SIB8.
type GNB struct {
	station
	id ngap.GlobalRANNodeID
}

// NewGNB returns a gNB with no warning on the air.
func NewGNB(config GNBConfig) (*GNB, error) {
	bits := orDefault(config.IDBits, 22)
	if config.IDBits < 0 || bits < 22 || bits > 32 {
		return nil, fault("GNBConfig.IDBits", cellcodec.ErrRange, "%d are not in 22..32", config.IDBits)
	}
	g := new(GNB)
	shared := ENBConfig{SegmentSize: config.SegmentSize, Pagings: config.Pagings, MaxConcurrent: config.MaxConcurrent, Remember: config.Remember}
	if err := g.configure("GNBConfig", shared, len(config.Cells), func(i int) (*cell, error) { return newNRCell(config.Cells[i]) }); err != nil {
		return nil, err
	}
	first := g.cells[0].names[0].cell
	g.id.GlobalGNBID = &ngap.GlobalGNBID{PLMNIdentity: ngap.NewPLMNIdentity(first.PLMN), GNBID: ngap.NewGNBID(uint32(first.ID>>(36-bits)), bits)}
	return g, nil
}

// Receive takes an NGAP PDU from any AMF. The first action is the [Reply]. After an
// error nothing has changed.
func (g *GNB) Receive(now time.Time, data []byte) ([]Action, error) {
	message, err := readNGAP(data)
	if err != nil {
		return nil, err
	}
	switch m := message.(type) {
	case *ngap.WriteReplaceWarningRequest:
		where := ngapArea(m.WarningAreaList)
		cells, out := g.write(now, ngapRequest(m), where, nil)
		return replyWith(&ngap.PDU{Message: &ngap.WriteReplaceWarningResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCompletedAreaList: ngapCompleted(where.kind(), cells),
		}}, out), nil
	case *ngap.PWSCancelRequest:
		where := ngapArea(m.WarningAreaList)
		cells, out := g.kill(now, keyOf(m.MessageIdentifier, m.SerialNumber), m.CancelAllWarningMessages != nil, where)
		return replyWith(&ngap.PDU{Message: &ngap.PWSCancelResponse{
			MessageIdentifier: m.MessageIdentifier, SerialNumber: m.SerialNumber, BroadcastCancelledAreaList: ngapCancelled(where.kind(), cells),
		}}, out), nil
	}
	return nil, fault("", ErrUnexpected, "a gNB does not take %T", message)
}

// Restart is as [ENB.Restart].
func (g *GNB) Restart(now time.Time, cells ...uint32) ([]Action, error) {
	return g.reset(now, cells, false, func(a area) ([]byte, error) {
		return (&ngap.PDU{Message: &ngap.PWSRestartIndication{
			CellIDListForRestart: ngap.CellIDListForRestart{NRCGIListforRestart: mapped(a.of(cellPlace), place.ngapCell)}, GlobalRANNodeID: g.id,
			TAIListForRestart:             mapped(a.of(trackingPlace), place.ngapTAI),
			EmergencyAreaIDListForRestart: mapped(a.of(emergencyPlace), emergencyID[ngap.EmergencyAreaID]),
		}}).MarshalBinary()
	})
}

// Fail is as [ENB.Fail].
func (g *GNB) Fail(now time.Time, cells ...uint32) ([]Action, error) {
	return g.reset(now, cells, true, func(a area) ([]byte, error) {
		list := ngap.PWSFailedCellIDList{NRCGIPWSFailedList: mapped(a.of(cellPlace), place.ngapCell)}
		return (&ngap.PDU{Message: &ngap.PWSFailureIndication{PWSFailedCellIDList: list, GlobalRANNodeID: g.id}}).MarshalBinary()
	})
}

// etwsAndCMASIndication is the second bit of a short message (TS 38.331 6.5).
const etwsAndCMASIndication = 0x40

type nrRadio struct {
	id   uint32
	sib1 nr.SIB1
}

func newNRCell(config NRCell) (*cell, error) {
	r := new(nrRadio)
	if err := config.SIB1.Apply(&r.sib1); err != nil {
		return nil, err
	}
	r.id, r.sib1 = uint32(config.SIB1.Tenants[0].CellID), r.sib1.Clone()
	c := &cell{radio: r, id: r.id, areas: slices.Clone(config.Areas)}
	for _, t := range config.SIB1.Tenants {
		if t.TAC == nil {
			return nil, fault("NRCell.SIB1.Tenants", cellcodec.ErrMissing, "one has no tracking area code, so no mobile camps there")
		}
		for _, plmn := range t.PLMNs {
			c.names = append(c.names, match{cell: inCell(GlobalCell{plmn, t.CellID, true}), in: inTAI5G(identity.TAI5G{PLMN: plmn, TAC: *t.TAC})})
		}
	}
	_, err := r.encodeSIB1(allParts, stamp{})
	return c, err
}

func (r *nrRadio) encodeSIB1(scheduled parts, _ stamp) (Broadcast, error) {
	info := nr.SISchedulingInfo{SiWindowLength: nr.SISchedulingInfoSiWindowLengthS20}
	for i := range nr.SIBTypeInfoType(3) {
		if scheduled&(primaryPart<<i) != 0 {
			info.SchedulingInfoList = append(info.SchedulingInfoList, nr.SchedulingInfo{
				SiBroadcastStatus: nr.SchedulingInfoSiBroadcastStatusBroadcasting, SiPeriodicity: nr.SchedulingInfoSiPeriodicityRf16,
				SibMappingInfo: nr.SIBMapping{{Type: nr.SIBTypeInfoTypeSibType6 + i}},
			})
		}
	}
	block := r.sib1
	block.SiSchedulingInfo = when(scheduled != 0, info)
	return encode(r.id, NRSystemInformation, &nr.BCCHDLSCHMessage{Message: nr.BCCHDLSCHMessageType{C1: &nr.BCCHDLSCHMessageTypeC1{SystemInformationBlockType1: &block}}})
}

func (r *nrRadio) paging(bool) Broadcast {
	return Broadcast{r.id, NRShortMessage, []byte{etwsAndCMASIndication}}
}

func (r *nrRadio) encodeBlocks(w Warning, _ uint8, segmentSize int) ([]Broadcast, error) {
	messages, err := w.NRMessages(segmentSize)
	return mapped(messages, func(m nr.BCCHDLSCHMessage) Broadcast {
		b, _ := encode(r.id, NRSystemInformation, &m) // the warning has been checked
		return b
	}), err
}
