package etws

import (
	"encoding/binary"
	"hash/crc32"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

// The draft SIB11 says nothing of its warning but the mark. So the octets that it
// carries are the message identifier, the serial number, the scheme, the contents,
// and a CRC-32 of those, which catches segments of two warnings under one mark.
const draftHead, draftTail = 5, 4

func draftSegments(w Warning, mark uint8, segmentSize int) ([]proposal.DraftSIB11, error) {
	data := binary.BigEndian.AppendUint32(nil, uint32(w.ID)<<16|uint32(w.Serial))
	data = append(append(data, byte(w.Content.Scheme)), w.Content.Data...)
	data = binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	_, size, err := countSegments(len(data), segmentSize)
	if err != nil {
		return nil, err
	}
	var out []proposal.DraftSIB11
	for piece := range slices.Chunk(data, size) {
		out = append(out, proposal.DraftSIB11{SegmentNumber: uint8(len(out)), SecondaryNotification: piece, ChangeMark: proposal.ChangeMark(mark)})
	}
	out[len(out)-1].SegmentType = proposal.SegmentTypeLast
	return out, nil
}

// addDraft is block for the draft SIB11.
func (r *Reassembler) addDraft(m *proposal.DraftSIB11) (*Warning, bool, error) {
	// No standard warning has no part, so this cannot be taken for one.
	p, err := r.collect(partial{notice: notice{key: key{serial: sib.Serial(m.ChangeMark)}}},
		sib.SIB12{Segment: m.SegmentNumber, Last: m.SegmentType == proposal.SegmentTypeLast, Data: slices.Clone(m.SecondaryNotification)})
	if p == nil {
		return nil, false, err
	}
	data, _ := p.join()
	end := len(data) - draftTail
	if end < draftHead || crc32.ChecksumIEEE(data[:end]) != binary.BigEndian.Uint32(data[end:]) {
		return nil, false, fault("DraftSIB11", cellcodec.ErrInvalid, "the segments under mark %d fail their checksum", m.ChangeMark)
	}
	w := Warning{
		ID: sib.MessageID(binary.BigEndian.Uint16(data)), Serial: sib.Serial(binary.BigEndian.Uint16(data[2:])),
		Content: &Content{Scheme(data[4]), data[draftHead:end]},
	}
	if err := checkPages(w.Content.Data); err != nil {
		return nil, false, err
	}
	return r.deliver(w), true, nil
}

// draftSIB1 says what a released SIB1 does, as far as the draft can, and a stamp.
// The view is the block's own.
func draftSIB1(view *sib.SIB1, block *lte.SystemInformationBlockType1, s stamp) (*proposal.DraftSIB1, error) {
	if view.Band > 64 {
		return nil, fault("Cell.SIB1.Band", cellcodec.ErrRange, "the draft SIB1 has no band %d", view.Band)
	}
	d := &proposal.DraftSIB1{
		CellAccess: proposal.CellAccess{
			TrackingAreaCode: view.TAC, CellIdentity: view.CellID, Barred: view.Barred, Csg: view.CSG,
			IntraFrequencyReselection: new(!view.NoIntraFreqReselection),
		},
		CellSelection: proposal.CellSelection{QRxlevmin: int8(block.CellSelectionInfo.QRxLevMin)},
		Band:          uint8(view.Band),
		WindowLength:  proposal.WindowLength(block.SiWindowLength),
		ValueTag:      view.ValueTag,
		ChangeMark:    proposal.ChangeMark(s.mark),
	}
	if s.hasArea {
		d.AreaIdentifier = new(proposal.AreaIdentifier(s.area))
	}
	for _, p := range view.PLMNs {
		mcc, mnc, n := p.PLMN.Digits()
		d.CellAccess.Plmns = append(d.CellAccess.Plmns, proposal.CellPLMN{PlmnIdentity: proposal.PLMNIdentity{Mcc: mcc[:], Mnc: mnc[:n]}, Reserved: p.Reserved})
	}
	for i, message := range view.Schedule {
		entry := proposal.Scheduling{Period: proposal.Period(block.SchedulingInfoList[i].SiPeriodicity)}
		for _, number := range message.Blocks {
			if number > 11 {
				return nil, fault("Cell.SIB1.Schedule", cellcodec.ErrRange, "the draft SIB1 cannot schedule %v", number)
			}
			entry.Blocks = append(entry.Blocks, proposal.BlockSib2+proposal.Block(number-2))
		}
		d.Schedule = append(d.Schedule, entry)
	}
	return d, nil
}

// readDraftSIB1 returns the warning blocks in the schedule, and the stamp.
func readDraftSIB1(d *proposal.DraftSIB1) (scheduled parts, s stamp) {
	for _, message := range d.Schedule {
		for _, block := range message.Blocks {
			if block == proposal.BlockSib10 || block == proposal.BlockSib11 {
				scheduled |= primaryPart << (block - proposal.BlockSib10)
			}
		}
	}
	s.mark = uint8(d.ChangeMark)
	if d.AreaIdentifier != nil {
		s.area, s.hasArea = s1ap.EmergencyAreaID(*d.AreaIdentifier), true
	}
	return scheduled, s
}

func draftPLMNs(d *proposal.DraftSIB1) []identity.PLMN {
	return mapped(d.CellAccess.Plmns, func(p proposal.CellPLMN) identity.PLMN {
		plmn, _ := identity.PLMNFromDigits(p.PlmnIdentity.Mcc, p.PlmnIdentity.Mnc) // the schema bounds them
		return plmn
	})
}
