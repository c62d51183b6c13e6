package sib

import (
	"math/bits"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// SIB2 is the access class barring in LTE's System Information Block 2. The zero
// value bars nothing.
type SIB2 struct {
	Common  Barring
	PerPLMN []PLMNBarring // up to 6
}

// PLMNBarring replaces all of [SIB2.Common] for one network.
type PLMNBarring struct {
	Index   int // the network's place in SIB1, 1 to 6: see [SIB1.Lookup]
	Barring Barring
}

// Barring says which attempts an LTE cell holds back. A nil Throttle holds back
// none.
type Barring struct {
	Emergency  bool      // emergency calls are barred: class 10
	Signalling *Throttle // attach and tracking area update
	Data       *Throttle // calls and data that the mobile starts
	CSFallback *Throttle // in place of Data, for a call that falls back to CS
	Voice      *Throttle // before Data, for MMTEL voice (SSAC)
	Video      *Throttle // before Data, for MMTEL video (SSAC)

	SkipVoice, SkipVideo, SkipSMS bool // Data does not apply to these
}

// Throttle lets a share of attempts through (AC-BarringConfig).
type Throttle struct {
	// Percent is the share that passes: 0 to 30 in steps of 5, 40, 50, 60, or 70 to
	// 95 in steps of 5.
	Percent int
	// Time is the mean wait of the others: 4 s, 8 s and so on, doubling, to 512 s.
	Time time.Duration
	// Special has those of the classes 11 to 15 that get no exemption.
	Special Classes
}

// For returns the barring for the network with this index in SIB1, from 1.
func (v *SIB2) For(index int) *Barring {
	for i := range v.PerPLMN {
		if v.PerPLMN[i].Index == index {
			return &v.PerPLMN[i].Barring
		}
	}
	return &v.Common
}

var (
	barringPercents = []int{0, 5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 75, 80, 85, 90, 95}
	barringTimes    = []time.Duration{
		4 * time.Second, 8 * time.Second, 16 * time.Second, 32 * time.Second,
		64 * time.Second, 128 * time.Second, 256 * time.Second, 512 * time.Second,
	}
)

// SIB2From returns the view of a block.
func SIB2From(b *lte.SystemInformationBlockType2) (SIB2, error) {
	if b == nil {
		return SIB2{}, nilBlock("SIB2")
	}
	c := &conversion{view: "SIB2"}
	info := chain.Peek(b.AcBarringInfo)
	v := SIB2{Common: c.readBarring("Common.", &lte.ACBarringPerPLMNR12{
		AcBarringInfoR12: &lte.ACBarringPerPLMNR12AcBarringInfoR12{
			AcBarringForEmergencyR12:    info.AcBarringForEmergency,
			AcBarringForMOSignallingR12: info.AcBarringForMOSignalling,
			AcBarringForMODataR12:       info.AcBarringForMOData,
		},
		AcBarringForCSFBR12:           b.AcBarringForCSFBR10,
		SsacBarringForMMTELVoiceR12:   b.SsacBarringForMMTELVoiceR9,
		SsacBarringForMMTELVideoR12:   b.SsacBarringForMMTELVideoR9,
		AcBarringSkipForMMTELVoiceR12: b.AcBarringSkipForMMTELVoiceR12,
		AcBarringSkipForMMTELVideoR12: b.AcBarringSkipForMMTELVideoR12,
		AcBarringSkipForSMSR12:        b.AcBarringSkipForSMSR12,
	})}
	for _, p := range b.AcBarringPerPLMNListR12 {
		v.PerPLMN = append(v.PerPLMN, PLMNBarring{int(p.PlmnIdentityIndexR12), c.readBarring("PerPLMN.Barring.", &p)})
	}
	return viewOf(c, v)
}

// Apply writes the view into dst. The view has none of the radio settings that a
// block needs to encode: start from a real block, or from [NewSIB2].
func (v SIB2) Apply(dst *lte.SystemInformationBlockType2) error {
	if dst == nil {
		return nilBlock("SIB2")
	}
	c, b := &conversion{view: "SIB2"}, *dst
	common := c.writeBarring("Common.", &v.Common, b.AcBarringInfo != nil)
	if info := common.AcBarringInfoR12; info != nil {
		b.AcBarringInfo = &lte.SystemInformationBlockType2AcBarringInfo{
			AcBarringForEmergency:    info.AcBarringForEmergencyR12,
			AcBarringForMOSignalling: info.AcBarringForMOSignallingR12,
			AcBarringForMOData:       info.AcBarringForMODataR12,
		}
	}
	b.AcBarringForCSFBR10 = common.AcBarringForCSFBR12
	b.SsacBarringForMMTELVoiceR9 = common.SsacBarringForMMTELVoiceR12
	b.SsacBarringForMMTELVideoR9 = common.SsacBarringForMMTELVideoR12
	b.AcBarringSkipForMMTELVoiceR12 = v.Common.SkipVoice
	b.AcBarringSkipForMMTELVideoR12 = v.Common.SkipVideo
	b.AcBarringSkipForSMSR12 = v.Common.SkipSMS

	c.count("PerPLMN", len(v.PerPLMN), 0, 6)
	old := b.AcBarringPerPLMNListR12
	b.AcBarringPerPLMNListR12 = nil
	for i, p := range v.PerPLMN {
		c.within("PerPLMN.Index", int64(p.Index), 1, 6)
		entry := c.writeBarring("PerPLMN.Barring.", &p.Barring, i < len(old) && old[i].AcBarringInfoR12 != nil)
		entry.PlmnIdentityIndexR12 = uint8(p.Index)
		b.AcBarringPerPLMNListR12 = append(b.AcBarringPerPLMNListR12, entry)
	}
	return commitBlock(c, dst, b)
}

func (c *conversion) readBarring(prefix string, p *lte.ACBarringPerPLMNR12) Barring {
	read := func(field string, config *lte.ACBarringConfig) *Throttle {
		if config == nil {
			return nil
		}
		return &Throttle{
			Percent: meaningOf(c, prefix+field+".Percent", barringPercents, config.AcBarringFactor),
			Time:    meaningOf(c, prefix+field+".Time", barringTimes, config.AcBarringTime),
			Special: Classes(bits.Reverse16(uint16(config.AcBarringForSpecialAC))) & SpecialClasses, // class 11 is first
		}
	}
	info := chain.Peek(p.AcBarringInfoR12)
	return Barring{
		Emergency:  info.AcBarringForEmergencyR12,
		Signalling: read("Signalling", info.AcBarringForMOSignallingR12),
		Data:       read("Data", info.AcBarringForMODataR12),
		CSFallback: read("CSFallback", p.AcBarringForCSFBR12),
		Voice:      read("Voice", p.SsacBarringForMMTELVoiceR12),
		Video:      read("Video", p.SsacBarringForMMTELVideoR12),
		SkipVoice:  p.AcBarringSkipForMMTELVoiceR12,
		SkipVideo:  p.AcBarringSkipForMMTELVideoR12,
		SkipSMS:    p.AcBarringSkipForSMSR12,
	}
}

// writeBarring leaves out an empty ac-BarringInfo, unless the block had one.
func (c *conversion) writeBarring(prefix string, v *Barring, hadInfo bool) lte.ACBarringPerPLMNR12 {
	write := func(field string, t *Throttle) *lte.ACBarringConfig {
		if t == nil {
			return nil
		}
		config := &lte.ACBarringConfig{AcBarringForSpecialAC: uint8(bits.Reverse16(uint16(t.Special)))}
		setCode(c, prefix+field+".Percent", barringPercents, t.Percent, &config.AcBarringFactor)
		setCode(c, prefix+field+".Time", barringTimes, t.Time, &config.AcBarringTime)
		if other := t.Special &^ SpecialClasses; other != 0 {
			c.fail(prefix+field+".Special", cellcodec.ErrRange, "only 11 to 15 are special, not %v", other)
		}
		return config
	}
	p := lte.ACBarringPerPLMNR12{
		AcBarringForCSFBR12:           write("CSFallback", v.CSFallback),
		SsacBarringForMMTELVoiceR12:   write("Voice", v.Voice),
		SsacBarringForMMTELVideoR12:   write("Video", v.Video),
		AcBarringSkipForMMTELVoiceR12: v.SkipVoice,
		AcBarringSkipForMMTELVideoR12: v.SkipVideo,
		AcBarringSkipForSMSR12:        v.SkipSMS,
	}
	if hadInfo || v.Emergency || v.Signalling != nil || v.Data != nil {
		p.AcBarringInfoR12 = &lte.ACBarringPerPLMNR12AcBarringInfoR12{
			AcBarringForEmergencyR12:    v.Emergency,
			AcBarringForMOSignallingR12: write("Signalling", v.Signalling),
			AcBarringForMODataR12:       write("Data", v.Data),
		}
	}
	return p
}
