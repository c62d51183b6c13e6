package etws

import (
	"cmp"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// DefaultSegmentSize lets a segment with its header fit into 217 octets, the lower
// of the two limits on a System Information message of LTE. NR has more room.
const DefaultSegmentSize = 200

// block is what one warning block of either generation holds: a primary
// notification, or a segment.
type block struct {
	sib.SIB12
	part    parts
	primary sib.Primary
}

func primaryBlock(v sib.SIB10) block {
	return block{sib.SIB12{ID: v.ID, Serial: v.Serial}, primaryPart, v.Primary}
}

func secondaryBlock(v sib.SIB11) block {
	return block{SIB12: sib.SIB12{ID: v.ID, Serial: v.Serial, Segment: v.Segment, Last: v.Last, Scheme: v.Scheme, Data: v.Data}, part: secondaryPart}
}

func (b block) sib10() sib.SIB10 { return sib.SIB10{ID: b.ID, Serial: b.Serial, Primary: b.primary} }

func (b block) sib11() sib.SIB11 {
	return sib.SIB11{ID: b.ID, Serial: b.Serial, Segment: b.Segment, Last: b.Last, Scheme: b.Scheme, Data: b.Data}
}

// blocks cuts a warning up. Each block applies without an error.
func (w Warning) blocks(segmentSize int) (out []block, _ error) {
	if err := w.check(); err != nil {
		return nil, err
	}
	if w.Primary != nil {
		out = append(out, primaryBlock(sib.SIB10{ID: w.ID, Serial: w.Serial, Primary: *w.Primary}))
	}
	if w.Content == nil {
		return out, nil
	}
	text, area := w.Content.Data, w.Coordinates
	count, size, err := countSegments(len(text)+len(area), segmentSize)
	if err != nil {
		return nil, err
	}
	scheme := new(uint8(w.Content.Scheme))
	for i := range count {
		// The coordinates are spread evenly, since a receiver may look for them in each segment.
		share := (len(area) + count - i - 1) / (count - i)
		n := min(len(text), size-share)
		view := sib.SIB12{ID: w.ID, Serial: w.Serial, Segment: uint8(i), Last: i == count-1, Scheme: scheme, Data: text[:n]}
		if share > 0 {
			view.Coordinates = area[:share]
		}
		out, text, area, scheme = append(out, block{SIB12: view, part: w.parts() &^ primaryPart}), text[n:], area[share:], nil
	}
	return out, nil
}

// countSegments returns how many segments some octets need, and the size of one.
func countSegments(octets, segmentSize int) (count, size int, err error) {
	if segmentSize < 0 {
		return 0, 0, fault("SegmentSize", cellcodec.ErrRange, "%d is negative", segmentSize)
	}
	size = orDefault(segmentSize, DefaultSegmentSize)
	if count = 1 + (octets-1)/size; count > sib.MaxWarningSegments {
		return 0, 0, fault("SegmentSize", cellcodec.ErrRange, "%d octets need %d segments of %d, and the most is %d", octets, count, size, sib.MaxWarningSegments)
	}
	return count, size, nil
}

// Messages returns what an LTE cell broadcasts of the warning: SIB10 if it has a
// primary notification, and then the text in segments of SIB11 or SIB12, each in a
// message of its own. A segment has up to segmentSize octets of text and coordinates;
// 0 means [DefaultSegmentSize]. Needing more than 64 segments is an error.
func (w Warning) Messages(segmentSize int) ([]lte.BCCHDLSCHMessage, error) {
	blocks, err := w.blocks(segmentSize)
	return mapped(blocks, func(b block) lte.BCCHDLSCHMessage {
		var item lte.SystemInformationR8IEsSibTypeAndInfoItem
		switch b.part {
		case primaryPart:
			item.Sib10 = applied(b.sib10().Apply)
		case secondaryPart:
			item.Sib11 = applied(b.sib11().Apply)
		default:
			item.Sib12V920 = applied(b.Apply)
		}
		return systemInformation(item)
	}), err
}

// NRMessages is [Warning.Messages] for an NR cell, with SIB6, SIB7 and SIB8.
func (w Warning) NRMessages(segmentSize int) ([]nr.BCCHDLSCHMessage, error) {
	blocks, err := w.blocks(segmentSize)
	return mapped(blocks, func(b block) nr.BCCHDLSCHMessage {
		var item nr.SystemInformationIEsSibTypeAndInfoItem
		switch b.part {
		case primaryPart:
			item.Sib6 = applied(sib.NRSIB6(b.sib10()).Apply)
		case secondaryPart:
			item.Sib7 = applied(sib.NRSIB7(b.sib11()).Apply)
		default:
			item.Sib8 = applied(sib.NRSIB8(b.SIB12).Apply)
		}
		var si nr.SystemInformation
		si.CriticalExtensions.SystemInformation = &nr.SystemInformationIEs{SibTypeAndInfo: []nr.SystemInformationIEsSibTypeAndInfoItem{item}}
		return nr.BCCHDLSCHMessage{Message: nr.BCCHDLSCHMessageType{C1: &nr.BCCHDLSCHMessageTypeC1{SystemInformation: &si}}}
	}), err
}

// applied returns a new block to which a checked view has been applied.
func applied[B any](apply func(*B) error) *B {
	b := new(B)
	_ = apply(b)
	return b
}

func systemInformation(item lte.SystemInformationR8IEsSibTypeAndInfoItem) lte.BCCHDLSCHMessage {
	var si lte.SystemInformation
	si.CriticalExtensions.SystemInformationR8 = &lte.SystemInformationR8IEs{SibTypeAndInfo: []lte.SystemInformationR8IEsSibTypeAndInfoItem{item}}
	return lte.BCCHDLSCHMessage{Message: lte.BCCHDLSCHMessageType{C1: &lte.BCCHDLSCHMessageTypeC1{SystemInformation: &si}}}
}

// received is the sound warning blocks of a message, and the first fault of another.
type received struct {
	blocks []block
	nr     bool
	err    error
}

func (r *received) add(b block, err error) {
	if r.err = cmp.Or(r.err, err); err == nil {
		r.blocks = append(r.blocks, b)
	}
}

// lteBlocks returns the wanted blocks of a message. They own their memory.
func lteBlocks(m *lte.BCCHDLSCHMessage, want parts) (r received) {
	if m == nil || m.Message.C1 == nil || m.Message.C1.SystemInformation == nil || m.Message.C1.SystemInformation.CriticalExtensions.SystemInformationR8 == nil {
		return r
	}
	for _, item := range m.Message.C1.SystemInformation.CriticalExtensions.SystemInformationR8.SibTypeAndInfo {
		switch {
		case item.Sib10 != nil && want&primaryPart != 0:
			v, err := sib.SIB10From(item.Sib10)
			r.add(primaryBlock(v), err)
		case item.Sib11 != nil && want&secondaryPart != 0:
			v, err := sib.SIB11From(item.Sib11)
			r.add(secondaryBlock(v), err)
		case item.Sib12V920 != nil && want&cmasPart != 0:
			v, err := sib.SIB12From(item.Sib12V920)
			r.add(block{SIB12: v, part: cmasPart}, err)
		}
	}
	return r
}

// nrBlocks is lteBlocks for NR.
func nrBlocks(m *nr.BCCHDLSCHMessage, want parts) (r received) {
	if r.nr = true; m == nil || m.Message.C1 == nil || m.Message.C1.SystemInformation == nil || m.Message.C1.SystemInformation.CriticalExtensions.SystemInformation == nil {
		return r
	}
	for _, item := range m.Message.C1.SystemInformation.CriticalExtensions.SystemInformation.SibTypeAndInfo {
		switch {
		case item.Sib6 != nil && want&primaryPart != 0:
			v, err := sib.NRSIB6From(item.Sib6)
			r.add(primaryBlock(sib.SIB10(v)), err)
		case item.Sib7 != nil && want&secondaryPart != 0:
			v, err := sib.NRSIB7From(item.Sib7)
			r.add(secondaryBlock(sib.SIB11(v)), err)
		case item.Sib8 != nil && want&cmasPart != 0:
			v, err := sib.NRSIB8From(item.Sib8)
			r.add(block{SIB12: sib.SIB12(v), part: cmasPart}, err)
		}
	}
	return r
}
