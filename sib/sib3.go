package sib

import (
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// SIB3 is LTE's System Information Block 3: when an idle mobile looks for another
// cell. A nil field is not sent. LTE's barring is in [SIB1] and [SIB2].
type SIB3 struct {
	Hysteresis  int           // q-Hyst in dB: 0 to 6, or even up to 24
	Priority    int           // of this frequency: 0, the lowest, to 7
	Reselection time.Duration // how long another cell must be better: 0 to 7 whole seconds

	MinRxLevel int  // q-RxLevMin in dBm: -140 to -44, even
	MinQuality *int // q-QualMin in dB: -34 to -3
	MaxPower   *int // p-Max in dBm: -30 to 33

	// Levels above MinRxLevel, in dB: 0 to 62, even. Below IntraSearch the mobile
	// measures this frequency, and below NonIntraSearch the others. Below ServingLow
	// it may leave for a frequency of lower priority.
	IntraSearch, NonIntraSearch *int
	ServingLow                  int

	// The same with quality, which a mobile of Release 9 or later prefers.
	IntraSearchR9, NonIntraSearchR9 *SearchThreshold
	ServingLowQuality               *int // 0 to 31 dB

	MeasBandwidth *int // in resource blocks: 6, 15, 25, 50, 75 or 100
	AntennaPort1  bool // all neighbours use antenna port 1
}

// SearchThreshold is a level and a quality, below either of which a mobile measures
// other cells.
type SearchThreshold struct {
	Level   int // 0 to 62 dB, even
	Quality int // 0 to 31 dB
}

var (
	hystereses     = []int{0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24}
	measBandwidths = []int{6, 15, 25, 50, 75, 100}

	levelRange      = stepRange{0, 62, 2}
	qualityRange    = stepRange{0, 31, 1}
	minQualityRange = stepRange{-34, -3, 1}
	powerRange      = stepRange{-30, 33, 1}
)

// SIB3From returns the view of a block.
func SIB3From(b *lte.SystemInformationBlockType3) (SIB3, error) {
	if b == nil {
		return SIB3{}, nilBlock("SIB3")
	}
	c := &conversion{view: "SIB3"}
	serving, intra := &b.CellReselectionServingFreqInfo, &b.IntraFreqCellReselectionInfo
	v := SIB3{
		Hysteresis:        meaningOf(c, "Hysteresis", hystereses, b.CellReselectionInfoCommon.QHyst),
		Priority:          int(serving.CellReselectionPriority),
		Reselection:       time.Duration(intra.TReselectionEUTRA) * time.Second,
		MinRxLevel:        int(intra.QRxLevMin) * rxLevelRange.step,
		MinQuality:        optionalSteps(minQualityRange, b.QQualMinR9),
		MaxPower:          optionalSteps(powerRange, intra.PMax),
		IntraSearch:       optionalSteps(levelRange, intra.SIntraSearch),
		NonIntraSearch:    optionalSteps(levelRange, serving.SNonIntraSearch),
		ServingLow:        int(serving.ThreshServingLow) * levelRange.step,
		ServingLowQuality: optionalSteps(qualityRange, b.ThreshServingLowQR9),
		AntennaPort1:      bool(intra.PresenceAntennaPort1),
	}
	if s := b.SIntraSearchV920; s != nil {
		v.IntraSearchR9 = &SearchThreshold{int(s.SIntraSearchPR9) * levelRange.step, int(s.SIntraSearchQR9)}
	}
	if s := b.SNonIntraSearchV920; s != nil {
		v.NonIntraSearchR9 = &SearchThreshold{int(s.SNonIntraSearchPR9) * levelRange.step, int(s.SNonIntraSearchQR9)}
	}
	if intra.AllowedMeasBandwidth != nil {
		v.MeasBandwidth = new(meaningOf(c, "MeasBandwidth", measBandwidths, *intra.AllowedMeasBandwidth))
	}
	return viewOf(c, v)
}

// Apply writes the view into dst. Applied to the zero block, it gives one that
// encodes.
func (v SIB3) Apply(dst *lte.SystemInformationBlockType3) error {
	if dst == nil {
		return nilBlock("SIB3")
	}
	c, b := &conversion{view: "SIB3"}, *dst
	serving, intra := &b.CellReselectionServingFreqInfo, &b.IntraFreqCellReselectionInfo
	setCode(c, "Hysteresis", hystereses, v.Hysteresis, &b.CellReselectionInfoCommon.QHyst)
	setSteps(c, "Priority", stepRange{0, 7, 1}, v.Priority, &serving.CellReselectionPriority)
	intra.TReselectionEUTRA = lte.TReselection(c.periods("Reselection", v.Reselection, time.Second, 7))
	setSteps(c, "MinRxLevel", rxLevelRange, v.MinRxLevel, &intra.QRxLevMin)
	setOptionalSteps(c, "MinQuality", minQualityRange, v.MinQuality, &b.QQualMinR9)
	setOptionalSteps(c, "MaxPower", powerRange, v.MaxPower, &intra.PMax)
	setOptionalSteps(c, "IntraSearch", levelRange, v.IntraSearch, &intra.SIntraSearch)
	setOptionalSteps(c, "NonIntraSearch", levelRange, v.NonIntraSearch, &serving.SNonIntraSearch)
	setSteps(c, "ServingLow", levelRange, v.ServingLow, &serving.ThreshServingLow)
	setOptionalSteps(c, "ServingLowQuality", qualityRange, v.ServingLowQuality, &b.ThreshServingLowQR9)
	intra.PresenceAntennaPort1 = lte.PresenceAntennaPort1(v.AntennaPort1)

	b.SIntraSearchV920, b.SNonIntraSearchV920, intra.AllowedMeasBandwidth = nil, nil, nil
	if t := v.IntraSearchR9; t != nil {
		b.SIntraSearchV920 = new(lte.SystemInformationBlockType3SIntraSearchV920)
		setSteps(c, "IntraSearchR9.Level", levelRange, t.Level, &b.SIntraSearchV920.SIntraSearchPR9)
		setSteps(c, "IntraSearchR9.Quality", qualityRange, t.Quality, &b.SIntraSearchV920.SIntraSearchQR9)
	}
	if t := v.NonIntraSearchR9; t != nil {
		b.SNonIntraSearchV920 = new(lte.SystemInformationBlockType3SNonIntraSearchV920)
		setSteps(c, "NonIntraSearchR9.Level", levelRange, t.Level, &b.SNonIntraSearchV920.SNonIntraSearchPR9)
		setSteps(c, "NonIntraSearchR9.Quality", qualityRange, t.Quality, &b.SNonIntraSearchV920.SNonIntraSearchQR9)
	}
	if v.MeasBandwidth != nil {
		intra.AllowedMeasBandwidth = new(lte.AllowedMeasBandwidth)
		setCode(c, "MeasBandwidth", measBandwidths, *v.MeasBandwidth, intra.AllowedMeasBandwidth)
	}
	return commitBlock(c, dst, b)
}

// periods returns d as a count of units, up to most.
func (c *conversion) periods(field string, d, unit, most time.Duration) uint8 {
	if d < 0 || d > most*unit || d%unit != 0 {
		c.fail(field, cellcodec.ErrRange, "%v is not a multiple of %v from 0 to %v", d, unit, most*unit)
	}
	return uint8(d / unit)
}
