package sib

import (
	"slices"
	"strconv"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// Scheduling says how often one System Information message is sent, and which
// blocks are in it. SIB2 is always in the first message, and is never listed.
//
// SIB1 has a second set of lists for SIB19 and up. The view merges them. When a
// schedule is changed, each block stays in the set that it was in, and a new one
// goes in the first set unless only the second can name it (SIB30 and up).
type Scheduling struct {
	Period time.Duration // 80 ms times 1, 2, 4, 8, 16, 32 or 64
	Blocks []BlockType
}

// Schedules reports whether the cell sends a block other than SIB1 and SIB2.
func (v *SIB1) Schedules(block BlockType) bool {
	return slices.ContainsFunc(v.Schedule, func(s Scheduling) bool { return slices.Contains(s.Blocks, block) })
}

// BlockType is the number of an LTE block: 3 is SIB3. A type of a later release
// reads as a value above 65535, which Apply writes back as it was.
type BlockType uint32

// BlockType26a is SIB26a, which has no plain number.
const BlockType26a BlockType = 261

// A code that the schema does not name is added to the base for its list.
const (
	unknownEarlyBlock BlockType = 1 << 16
	unknownLateBlock  BlockType = 2 << 16
)

// String returns the form "SIB3".
func (t BlockType) String() string {
	switch {
	case t == BlockType26a:
		return "SIB26a"
	case t >= unknownEarlyBlock:
		return "unknown SIB (code " + strconv.Itoa(int(uint16(t))) + ")"
	}
	return "SIB" + strconv.Itoa(int(t))
}

// blockCodes is an enumeration of block types.
type blockCodes struct {
	known   []BlockType
	unknown BlockType
}

var (
	earlyBlocks = blockCodes{[]BlockType{3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 24, 25, 26, BlockType26a, 27, 28, 29}, unknownEarlyBlock}
	lateBlocks  = blockCodes{[]BlockType{19, 20, 21, 24, 25, 26, BlockType26a, 27, 28, 29, 30, 31, 32, 33}, unknownLateBlock}
	siPeriods   = []time.Duration{
		80 * time.Millisecond, 160 * time.Millisecond, 320 * time.Millisecond, 640 * time.Millisecond,
		1280 * time.Millisecond, 2560 * time.Millisecond, 5120 * time.Millisecond,
	}
)

func (e blockCodes) code(t BlockType) (uint16, bool) {
	if i := slices.Index(e.known, t); i >= 0 {
		return uint16(i), true
	}
	return uint16(t), t&^0xffff == e.unknown && int(uint16(t)) >= len(e.known)
}

func appendBlockTypes[C ~uint16](dst []BlockType, e blockCodes, codes []C) []BlockType {
	for _, code := range codes {
		if int(code) < len(e.known) {
			dst = append(dst, e.known[code])
		} else {
			dst = append(dst, e.unknown+BlockType(code))
		}
	}
	return dst
}

func (c *conversion) readSchedule(b *lte.SystemInformationBlockType1) []Scheduling {
	var out []Scheduling
	late := chain.SIB1V12j0(b)
	for i, s := range b.SchedulingInfoList {
		blocks := appendBlockTypes(nil, earlyBlocks, s.SibMappingInfo)
		if i < len(late.SchedulingInfoListV12j0) {
			blocks = appendBlockTypes(blocks, lateBlocks, late.SchedulingInfoListV12j0[i].SibMappingInfoV12j0)
		}
		out = append(out, Scheduling{meaningOf(c, "Schedule.Period", siPeriods, s.SiPeriodicity), blocks})
	}
	for _, s := range late.SchedulingInfoListExtR12 {
		out = append(out, Scheduling{meaningOf(c, "Schedule.Period", siPeriods, s.SiPeriodicityR12), appendBlockTypes(nil, lateBlocks, s.SibMappingInfoR12)})
	}
	return out
}

func (c *conversion) writeSchedule(schedule []Scheduling, b *lte.SystemInformationBlockType1) {
	var trial conversion
	same := func(a, b Scheduling) bool { return a.Period == b.Period && slices.Equal(a.Blocks, b.Blocks) }
	if len(schedule) > 0 && slices.EqualFunc(trial.readSchedule(b), schedule, same) && trial.err == nil {
		return
	}

	// inExt are the blocks of the messages that only the second set lists.
	var inExt, inLate []BlockType
	old := chain.SIB1V12j0(b)
	for _, s := range old.SchedulingInfoListExtR12 {
		inExt = appendBlockTypes(inExt, lateBlocks, s.SibMappingInfoR12)
	}
	for _, s := range old.SchedulingInfoListV12j0 {
		inLate = appendBlockTypes(inLate, lateBlocks, s.SibMappingInfoV12j0)
	}
	inLate = append(inLate, inExt...)
	notInExt := func(t BlockType) bool { return !slices.Contains(inExt, t) }
	first := len(schedule) // of the messages that stay in the second set
	for first > 1 && len(schedule[first-1].Blocks) > 0 && !slices.ContainsFunc(schedule[first-1].Blocks, notInExt) {
		first--
	}
	c.count("Schedule", first, 1, 32)
	c.count("Schedule", len(schedule)-first, 0, 32)

	var (
		list    lte.SchedulingInfoList
		late    lte.SchedulingInfoListV12j0
		ext     lte.SchedulingInfoListExtR12
		hasLate bool
	)
	for i, s := range schedule {
		entry, more := c.splitScheduling(s, inLate)
		if i >= first {
			ext = append(ext, lte.SchedulingInfoExtR12{SiPeriodicityR12: entry.SiPeriodicity, SibMappingInfoR12: more})
			continue
		}
		list, late = append(list, entry), append(late, lte.SchedulingInfoV12j0{SibMappingInfoV12j0: more})
		hasLate = hasLate || more != nil
	}
	if !hasLate {
		late = nil
	}
	b.SchedulingInfoList = list
	if hasLate || inLate != nil || old.SchedulingInfoListV12j0 != nil {
		v12j0 := chain.ForkSIB1V12j0(b)
		v12j0.SchedulingInfoListV12j0, v12j0.SchedulingInfoListExtR12 = late, ext
	}
}

// splitScheduling divides a message's blocks between the two sets of lists.
func (c *conversion) splitScheduling(s Scheduling, inLate []BlockType) (entry lte.SchedulingInfo, more lte.SIBMappingInfoV12j0) {
	setCode(c, "Schedule.Period", siPeriods, s.Period, &entry.SiPeriodicity)
	for _, t := range s.Blocks {
		if code, ok := earlyBlocks.code(t); ok && !slices.Contains(inLate, t) {
			entry.SibMappingInfo = append(entry.SibMappingInfo, lte.SIBType(code))
		} else if code, ok := lateBlocks.code(t); ok {
			more = append(more, lte.SIBTypeV12j0(code))
		} else {
			c.fail("Schedule.Blocks", cellcodec.ErrRange, "%v is not a block that a schedule can list", t)
		}
	}
	c.count("Schedule.Blocks", max(len(entry.SibMappingInfo), len(more)), 0, 31)
	return entry, more
}
