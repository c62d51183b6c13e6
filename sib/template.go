package sib

import (
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// NewSIB2 returns a block that encodes and bars nothing, for a simulator or a test
// to apply a [SIB2] to. Its radio settings are valid, but not tuned for a real cell.
func NewSIB2() *lte.SystemInformationBlockType2 {
	b := new(lte.SystemInformationBlockType2)
	radio := &b.RadioResourceConfigCommon
	radio.RachConfigCommon.MaxHARQMsg3Tx = 4
	radio.PuschConfigCommon.PuschConfigBasic.NSB = 1
	radio.SoundingRSULConfigCommon.Release = true
	radio.UplinkPowerControlCommon.P0NominalPUSCH = -80
	radio.UplinkPowerControlCommon.P0NominalPUCCH = -106
	b.FreqInfo.AdditionalSpectrumEmission = 1
	return b
}

// NewUMTSSIB3 returns an FDD block that encodes and bars nothing, for a simulator or
// a test to apply a [UMTSSIB3] to. Its radio settings are valid, but not tuned for a
// real cell.
func NewUMTSSIB3() *umts.SysInfoType3 {
	b := new(umts.SysInfoType3)
	selection := &b.CellSelectReselectInfo
	selection.CellSelectQualityMeasure.CpichRSCP = true
	selection.ModeSpecificInfo.Fdd = &umts.CellSelectReselectInfoSIB_3_4Fdd{QQualMin: -18, QRxlevMin: -58}
	selection.MaxAllowedULTXPower = 24
	b.CellAccessRestriction = umts.CellAccessRestriction{
		CellBarred:                 umts.CellBarred{NotBarred: true},
		CellReservedForOperatorUse: umts.ReservedIndicatorNotReserved,
		CellReservationExtension:   umts.ReservedIndicatorNotReserved,
	}
	return b
}
