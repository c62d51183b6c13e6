package umts

import "github.com/cellcodec/cellcodec/asn1per"

const (
	maxSegments = 16   // of one block
	maxComplete = 16   // blocks in one frame's list
	frameCycle  = 2048 // values of SFNPrime
)

// segment is a piece of a block, in a form common to all channels.
type segment struct {
	kind  segmentKind
	code  uint8 // a SIBType or SIBType2
	place int   // the count of a first segment, and the index of a later one
	data  asn1per.BitString
}

type segmentKind uint8

const (
	segmentComplete segmentKind = iota
	segmentFirst
	segmentSubsequent
	segmentLast
)

// parts is what one frame holds: either one segment of fixed size, or any of a
// short last segment, complete blocks and a short first segment, in that order.
type parts struct {
	fixed, last, first *segment
	complete           []segment
}

// bchSegments appends the segments of a payload to dst, in order.
func bchSegments(dst []segment, p *SystemInformationBCHPayload) []segment {
	var (
		last  = p.LastSegmentShort
		list  = p.CompleteSIBList
		first *FirstSegmentShort
	)
	switch {
	case p.FirstSegment != nil:
		s := p.FirstSegment
		return append(dst, segment{segmentFirst, uint8(s.SibType), int(s.SegCount), asn1per.BitString(s.SibDataFixed)})
	case p.SubsequentSegment != nil:
		s := p.SubsequentSegment
		return append(dst, segment{segmentSubsequent, uint8(s.SibType), int(s.SegmentIndex), asn1per.BitString(s.SibDataFixed)})
	case p.LastSegment != nil:
		s := p.LastSegment
		return append(dst, segment{segmentLast, uint8(s.SibType), int(s.SegmentIndex), asn1per.BitString(s.SibDataFixed)})
	case p.CompleteSIB != nil:
		return append(dst, segment{segmentComplete, uint8(p.CompleteSIB.SibType), 0, p.CompleteSIB.SibDataFixed})
	case p.LastAndFirst != nil:
		last, first = &p.LastAndFirst.LastSegmentShort, &p.LastAndFirst.FirstSegment
	case p.LastAndComplete != nil:
		last, list = &p.LastAndComplete.LastSegmentShort, p.LastAndComplete.CompleteSIBList
	case p.LastAndCompleteAndFirst != nil:
		c := p.LastAndCompleteAndFirst
		last, list, first = &c.LastSegmentShort, c.CompleteSIBList, &c.FirstSegment
	case p.CompleteAndFirst != nil:
		list, first = p.CompleteAndFirst.CompleteSIBList, &p.CompleteAndFirst.FirstSegment
	}
	if last != nil {
		dst = append(dst, segment{segmentLast, uint8(last.SibType), int(last.SegmentIndex), asn1per.BitString(last.SibDataVariable)})
	}
	for _, s := range list {
		dst = append(dst, segment{segmentComplete, uint8(s.SibType), 0, asn1per.BitString(s.SibDataVariable)})
	}
	if first != nil {
		dst = append(dst, segment{segmentFirst, uint8(first.SibType), int(first.SegCount), asn1per.BitString(first.SibDataVariable)})
	}
	return dst
}

// bch returns the combination that holds the parts.
func (f parts) bch() (p SystemInformationBCHPayload) {
	if s := f.fixed; s != nil {
		switch t, data := SIBType(s.code), SIBDataFixed(s.data); s.kind {
		case segmentComplete:
			p.CompleteSIB = &CompleteSIB{t, s.data}
		case segmentFirst:
			p.FirstSegment = &FirstSegment{t, SegCount(s.place), data}
		case segmentSubsequent:
			p.SubsequentSegment = &SubsequentSegment{t, SegmentIndex(s.place), data}
		case segmentLast:
			p.LastSegment = &LastSegment{t, SegmentIndex(s.place), data}
		}
		return p
	}
	var (
		last  LastSegmentShort
		list  CompleteSIBList
		first FirstSegmentShort
	)
	if s := f.last; s != nil {
		last = LastSegmentShort{SIBType(s.code), SegmentIndex(s.place), SIBDataVariable(s.data)}
	}
	for _, s := range f.complete {
		list = append(list, CompleteSIBshort{SIBType(s.code), SIBDataVariable(s.data)})
	}
	if s := f.first; s != nil {
		first = FirstSegmentShort{SIBType(s.code), SegCount(s.place), SIBDataVariable(s.data)}
	}
	switch {
	case f.last == nil && f.first == nil:
		p.CompleteSIBList = list
	case f.last == nil:
		p.CompleteAndFirst = &SystemInformationBCHCompleteAndFirst{list, first}
	case list == nil && f.first == nil:
		p.LastSegmentShort = &last
	case list == nil:
		p.LastAndFirst = &SystemInformationBCHLastAndFirst{last, first}
	case f.first == nil:
		p.LastAndComplete = &SystemInformationBCHLastAndComplete{last, list}
	default:
		p.LastAndCompleteAndFirst = &SystemInformationBCHLastAndCompleteAndFirst{last, list, first}
	}
	return p
}

// bchPayload and fachPayload convert between two types of the same shape.
func bchPayload(p *SystemInformationFACHPayload) SystemInformationBCHPayload {
	return SystemInformationBCHPayload{
		FirstSegment: p.FirstSegment, SubsequentSegment: p.SubsequentSegment, LastSegment: p.LastSegment,
		LastSegmentShort: p.LastSegmentShort, CompleteSIB: p.CompleteSIB, CompleteSIBList: p.CompleteSIBList,

		LastAndFirst:            (*SystemInformationBCHLastAndFirst)(p.LastAndFirst),
		LastAndComplete:         (*SystemInformationBCHLastAndComplete)(p.LastAndComplete),
		LastAndCompleteAndFirst: (*SystemInformationBCHLastAndCompleteAndFirst)(p.LastAndCompleteAndFirst),
		CompleteAndFirst:        (*SystemInformationBCHCompleteAndFirst)(p.CompleteAndFirst),
	}
}

func fachPayload(p SystemInformationBCHPayload) SystemInformationFACHPayload {
	return SystemInformationFACHPayload{
		FirstSegment: p.FirstSegment, SubsequentSegment: p.SubsequentSegment, LastSegment: p.LastSegment,
		LastSegmentShort: p.LastSegmentShort, CompleteSIB: p.CompleteSIB, CompleteSIBList: p.CompleteSIBList,

		LastAndFirst:            (*SystemInformationFACHLastAndFirst)(p.LastAndFirst),
		LastAndComplete:         (*SystemInformationFACHLastAndComplete)(p.LastAndComplete),
		LastAndCompleteAndFirst: (*SystemInformationFACHLastAndCompleteAndFirst)(p.LastAndCompleteAndFirst),
		CompleteAndFirst:        (*SystemInformationFACHCompleteAndFirst)(p.CompleteAndFirst),
	}
}
