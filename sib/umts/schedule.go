package umts

// slot is where a schedule puts a block whose segments do not say which it is
// (TS 25.331 8.1.1.1.5). Its unit is the frame of 20 ms that SFNPrime counts.
type slot struct {
	block  BlockType
	period int
	frames [maxSegments]int // of each segment
}

// has reports whether segment index of the slot's block is due in a frame.
func (s *slot) has(index, frame int) bool { return (s.frames[index]-frame)%s.period == 0 }

// newSlot reads a position, and the offsets that differ from the default.
func newSlot(block BlockType, pos SchedulingInformationSibPos, offsets SibOFFList) slot {
	s := slot{block: block, period: frameCycle}
	for i, p := range []*uint8{pos.Rep4, pos.Rep8, pos.Rep16, pos.Rep32, pos.Rep64, pos.Rep128, pos.Rep256, pos.Rep512} {
		if p != nil {
			s.period, s.frames[0] = 2<<i, int(*p)
		}
	}
	for i, p := range []*uint16{pos.Rep1024, pos.Rep2048, pos.Rep4096} {
		if p != nil {
			s.period, s.frames[0] = 512<<i, int(*p)
		}
	}
	for i := 1; i < maxSegments; i++ {
		s.frames[i] = s.frames[i-1] + 1
		if i <= len(offsets) {
			s.frames[i] += int(offsets[i-1])
		}
	}
	return s
}

// schedule is the slots of one MIB or scheduling block.
type schedule []slot

// readSchedule returns the slots of a MIB, an SB1 or an SB2, if it decodes.
func readSchedule(b Block) (s schedule) {
	switch b.Type {
	case BlockMIB:
		var v MasterInformationBlock
		if v.UnmarshalBinary(b.Data.Bytes) == nil {
			s.addMIB(&v)
		}
	case BlockSB1:
		var v SysInfoTypeSB1
		if v.UnmarshalBinary(b.Data.Bytes) == nil {
			s.addSB1(&v)
		}
	case BlockSB2:
		var v SysInfoTypeSB2
		if v.UnmarshalBinary(b.Data.Bytes) == nil {
			s.addSB2(&v)
		}
	}
	return s
}

func (s *schedule) addMIB(v *MasterInformationBlock) {
	for _, e := range v.SibSbReferenceList {
		t := &e.SibSbType
		s.addOccurrence(e.Scheduling, t.SysInfoType15_2 != nil, t.SysInfoType15_3 != nil, t.SysInfoType16 != nil)
	}
	if v.V690NonCriticalExtensions == nil || v.V690NonCriticalExtensions.V6b0NonCriticalExtensions == nil {
		return
	}
	r6 := v.V690NonCriticalExtensions.V6b0NonCriticalExtensions
	s.addR6(r6.MasterInformationBlockV6b0ext.ExtSIBTypeInfoSchedulingInfoList)
	if r8 := r6.V860NonCriticalExtensions; r8 != nil {
		s.addR8(r8.MasterInformationBlockV860ext.ExtSIBTypeInfoSchedulingInfoList, r8.MasterInformationBlockV860ext.ExtGANSSSIBTypeInfoSchedulingInfoList)
		if r12 := r8.Vc50NonCriticalExtensions; r12 != nil {
			s.addR12(r12.MasterInformationBlockVc50ext.ExtSIBTypeInfoSchedulingInfoList)
		}
	}
}

func (s *schedule) addSB1(v *SysInfoTypeSB1) {
	s.addReferences(v.SibReferenceList)
	if r6 := v.V6b0NonCriticalExtensions; r6 != nil {
		s.addR6(r6.SysInfoTypeSB1V6b0ext.ExtSIBTypeInfoSchedulingInfoList)
		if r8 := r6.V860NonCriticalExtensions; r8 != nil {
			s.addR8(r8.SysInfoTypeSB1V860ext.ExtSIBTypeInfoSchedulingInfoList, r8.SysInfoTypeSB1V860ext.ExtGANSSSIBTypeInfoSchedulingInfoList)
			if r12 := r8.Vc50NonCriticalExtensions; r12 != nil {
				s.addR12(r12.SysInfoTypeSB1Vc50ext.ExtSIBTypeInfoSchedulingInfoList)
			}
		}
	}
}

func (s *schedule) addSB2(v *SysInfoTypeSB2) {
	s.addReferences(v.SibReferenceList)
	if r6 := v.V6b0NonCriticalExtensions; r6 != nil {
		s.addR6(r6.SysInfoTypeSB2V6b0ext.ExtSIBTypeInfoSchedulingInfoList)
		if r8 := r6.V860NonCriticalExtensions; r8 != nil {
			s.addR8(r8.SysInfoTypeSB2V860ext.ExtSIBTypeInfoSchedulingInfoList, r8.SysInfoTypeSB2V860ext.ExtGANSSSIBTypeInfoSchedulingInfoList)
			if r12 := r8.Vc50NonCriticalExtensions; r12 != nil {
				s.addR12(r12.SysInfoTypeSB2Vc50ext.ExtSIBTypeInfoSchedulingInfoList)
			}
		}
	}
}

func (s *schedule) addReferences(list SIBReferenceList) {
	for _, e := range list {
		t := &e.SibType
		s.addOccurrence(e.Scheduling, t.SysInfoType15_2 != nil, t.SysInfoType15_3 != nil, t.SysInfoType16 != nil)
	}
}

func (s *schedule) addOccurrence(info SchedulingInformation, sib15_2, sib15_3, sib16 bool) {
	s.add(info, named{{sib15_2, BlockSIB15_2}, {sib15_3, BlockSIB15_3}, {sib16, BlockSIB16}})
}

func (s *schedule) addR6(list ExtSIBTypeInfoSchedulingInfoList) {
	for _, e := range list {
		t := e.ExtensionSIBType
		s.add(e.SchedulingInfo, named{
			{t.SystemInfoType11bis, BlockSIB11bis}, {t.SystemInfoType15bis, BlockSIB15bis},
			{t.SystemInfoType15_1bis, BlockSIB15_1bis}, {t.SystemInfoType15_2bis, BlockSIB15_2bis},
			{t.SystemInfoType15_3bis, BlockSIB15_3bis}, {t.SystemInfoType15_6, BlockSIB15_6},
			{t.SystemInfoType15_7, BlockSIB15_7}, {t.SystemInfoType15_8, BlockSIB15_8},
		})
	}
}

func (s *schedule) addR8(list ExtSIBTypeInfoSchedulingInfoList2, systems ExtGANSSSIBTypeInfoSchedulingInfoList) {
	for _, e := range list {
		t := e.ExtensionSIBType2
		s.add(e.SchedulingInfo, named{
			{t.SystemInfoType19, BlockSIB19}, {t.SystemInfoType15_2ter, BlockSIB15_2ter},
			{t.SystemInfoType20, BlockSIB20}, {t.SystemInfoType21, BlockSIB21},
			{t.SystemInfoType22, BlockSIB22}, {t.SystemInfoType15_1ter, BlockSIB15_1ter},
			{t.SystemInfoType23, BlockSIB23}, {t.SystemInfoType24, BlockSIB24},
		})
	}
	for _, system := range systems {
		for _, e := range system.GanssScheduling {
			t := e.ExtensionGANSSSIBType
			s.add(e.SchedulingInfo, named{
				{t.SystemInfoType15_1bis, BlockSIB15_1bis}, {t.SystemInfoType15_2bis, BlockSIB15_2bis},
				{t.SystemInfoType15_2ter, BlockSIB15_2ter}, {t.SystemInfoType15_3bis, BlockSIB15_3bis},
				{t.SystemInfoType15_6, BlockSIB15_6}, {t.SystemInfoType15_7, BlockSIB15_7},
				{t.SystemInfoType15_8, BlockSIB15_8},
			})
		}
	}
}

func (s *schedule) addR12(list ExtSIBTypeInfoSchedulingInfoList3) {
	for _, e := range list {
		from := e.SchedulingInfo.Scheduling
		info := SchedulingInformationScheduling{SibPos: SchedulingInformationSibPos(from.SibPos)}
		for _, offset := range from.SibPosOffsetInfo {
			var frames SibOFF
			if offset.SibOFF != nil {
				frames = *offset.SibOFF
			}
			info.SibPosOffsetInfo = append(info.SibPosOffsetInfo, frames)
		}
		t := e.ExtensionSIBType3
		s.add(SchedulingInformation{info}, named{{t.SystemInfoType11ter, BlockSIB11ter}, {t.SystemInfoType25, BlockSIB25}})
	}
}

// named lists the alternatives of a choice of block.
type named []struct {
	chosen bool
	block  BlockType
}

func (s *schedule) add(info SchedulingInformation, choice named) {
	for _, c := range choice {
		if c.chosen {
			*s = append(*s, newSlot(c.block, info.Scheduling.SibPos, info.Scheduling.SibPosOffsetInfo))
		}
	}
}
