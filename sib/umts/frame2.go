package umts

import "github.com/cellcodec/cellcodec/asn1per"

// The second broadcast channel has the combinations of the first, in other sizes.

func (d *SIBData2Fixed) bits() asn1per.BitString {
	return asn1per.BitString{Bytes: d[:], Len: 8 * len(d)}
}

// bch2Segments appends the segments of a combination to dst, in order.
func bch2Segments(dst []segment, c *SystemInformation2BCHSegmentCombination) []segment {
	var (
		tail   = c.Combination4
		blocks = c.Combination8
		head   *FirstSegmentShort2
	)
	if s := c.Combination2; s != nil {
		return append(dst, segment{segmentFirst, uint8(s.SibType), int(s.SegCount), s.SibDataFixed.bits()})
	} else if s := c.Combination3; s != nil {
		return append(dst, segment{segmentSubsequent, uint8(s.SibType), int(s.SegmentIndex), s.SibDataFixed.bits()})
	} else if s := c.Combination11; s != nil {
		return append(dst, segment{segmentLast, uint8(s.SibType), int(s.SegmentIndex), s.SibDataFixed.bits()})
	} else if s := c.Combination10; s != nil {
		return append(dst, segment{segmentComplete, uint8(s.SibType), 0, s.SibDataFixed})
	} else if s := c.Combination5; s != nil {
		tail, head = &s.LastSegmentShort, &s.FirstSegmentShort
	} else if s := c.Combination6; s != nil {
		tail, blocks = &s.LastSegmentShort, s.CompleteSIBList
	} else if s := c.Combination7; s != nil {
		tail, blocks, head = &s.LastSegmentShort, s.CompleteSIBList, &s.FirstSegment
	} else if s := c.Combination9; s != nil {
		blocks, head = s.CompleteSIBList, &s.FirstSegment
	}
	if tail != nil {
		dst = append(dst, segment{segmentLast, uint8(tail.SibType), int(tail.SegmentIndex), asn1per.BitString(tail.SibDataVariable)})
	}
	for _, s := range blocks {
		dst = append(dst, segment{segmentComplete, uint8(s.SibType), 0, asn1per.BitString(s.SibDataVariable)})
	}
	if head != nil {
		dst = append(dst, segment{segmentFirst, uint8(head.SibType), int(head.SegCount), asn1per.BitString(head.SibDataVariable)})
	}
	return dst
}

// bch2 returns the combination that holds the parts.
func (f parts) bch2() (c SystemInformation2BCHSegmentCombination) {
	if s := f.fixed; s != nil {
		switch t, data := SIBType2(s.code), SIBData2Fixed(s.data.Bytes); s.kind {
		case segmentComplete:
			c.Combination10 = &CompleteSIB2{t, s.data}
		case segmentFirst:
			c.Combination2 = &FirstSegment2{t, SegCount(s.place), data}
		case segmentSubsequent:
			c.Combination3 = &SubsequentSegment2{t, SegmentIndex(s.place), data}
		case segmentLast:
			c.Combination11 = &LastSegment2{t, SegmentIndex(s.place), data}
		}
		return c
	}
	var (
		tail   LastSegmentShort2
		blocks CompleteSIB2List
		head   FirstSegmentShort2
	)
	if s := f.last; s != nil {
		tail = LastSegmentShort2{SIBType2(s.code), SegmentIndex(s.place), SIBData2Variable(s.data)}
	}
	for _, s := range f.complete {
		blocks = append(blocks, CompleteSIBshort2{SIBType2(s.code), SIBData2Variable(s.data)})
	}
	if s := f.first; s != nil {
		head = FirstSegmentShort2{SIBType2(s.code), SegCount(s.place), SIBData2Variable(s.data)}
	}
	switch {
	case f.last == nil && f.first == nil:
		c.Combination8 = blocks
	case f.last == nil:
		c.Combination9 = &SystemInformation2BCHCombination9{blocks, head}
	case blocks == nil && f.first == nil:
		c.Combination4 = &tail
	case blocks == nil:
		c.Combination5 = &SystemInformation2BCHCombination5{tail, head}
	case f.first == nil:
		c.Combination6 = &SystemInformation2BCHCombination6{tail, blocks}
	default:
		c.Combination7 = &SystemInformation2BCHCombination7{tail, blocks, head}
	}
	return c
}
