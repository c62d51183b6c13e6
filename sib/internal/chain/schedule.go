package chain

import "github.com/cellcodec/cellcodec/sib/umts"

// UMTSSchedules reports whether a MIB, an SB1 or an SB2 schedules SIB21 and SIB25.
func UMTSSchedules(block any) (sib21, sib25 bool) {
	var (
		r8  umts.ExtSIBTypeInfoSchedulingInfoList2
		r12 umts.ExtSIBTypeInfoSchedulingInfoList3
	)
	switch b := block.(type) {
	case *umts.MasterInformationBlock:
		e := Peek(Peek(Peek(Peek(b).V690NonCriticalExtensions).V6b0NonCriticalExtensions).V860NonCriticalExtensions)
		r8, r12 = e.MasterInformationBlockV860ext.ExtSIBTypeInfoSchedulingInfoList, Peek(e.Vc50NonCriticalExtensions).MasterInformationBlockVc50ext.ExtSIBTypeInfoSchedulingInfoList
	case *umts.SysInfoTypeSB1:
		e := Peek(Peek(Peek(b).V6b0NonCriticalExtensions).V860NonCriticalExtensions)
		r8, r12 = e.SysInfoTypeSB1V860ext.ExtSIBTypeInfoSchedulingInfoList, Peek(e.Vc50NonCriticalExtensions).SysInfoTypeSB1Vc50ext.ExtSIBTypeInfoSchedulingInfoList
	case *umts.SysInfoTypeSB2:
		e := Peek(Peek(Peek(b).V6b0NonCriticalExtensions).V860NonCriticalExtensions)
		r8, r12 = e.SysInfoTypeSB2V860ext.ExtSIBTypeInfoSchedulingInfoList, Peek(e.Vc50NonCriticalExtensions).SysInfoTypeSB2Vc50ext.ExtSIBTypeInfoSchedulingInfoList
	}
	for _, e := range r8 {
		sib21 = sib21 || e.ExtensionSIBType2.SystemInfoType21
	}
	for _, e := range r12 {
		sib25 = sib25 || e.ExtensionSIBType3.SystemInfoType25
	}
	return sib21, sib25
}
