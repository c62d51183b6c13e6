package barring

import (
	"time"

	"github.com/cellcodec/cellcodec/sib"
)

// Rand gives uniform draws from [0, 1). A *rand.Rand is one.
type Rand interface {
	Float64() float64
}

// CheckLTE decides on an attempt in an LTE cell (TS 36.331 5.3.3). It needs SIB1
// and, unless that settles the matter, SIB2. An attempt that is subject to extended
// access barring also needs SIB14, if SIB1 schedules it.
//
// Where the cell lets only a share through, it draws from rng once, and once more
// for the wait of an attempt that fails. With a nil rng every draw fails and the wait
// is the mean one, so the decision shows what the mobile is up against.
func CheckLTE(cell *sib.LTECell, r Request, rng Rand) Decision {
	d := Decision{Kind: r.Kind}
	if !r.valid() {
		return d.because(BadRequest)
	}
	if cell == nil || cell.SIB1 == nil || len(cell.SIB1.PLMNs) == 0 {
		return d.because(BlockMissing)
	}
	network, index := cell.SIB1.PLMNs[0], 1
	if r.PLMN != noPLMN {
		if chosen, i := cell.SIB1.Lookup(r.PLMN); i > 0 {
			network, index = chosen, i
		} else if r.Kind != Emergency {
			return d.because(WrongPLMN)
		}
	}
	mine := r.classesIn(network.PLMN)
	s := status{barred: cell.SIB1.Barred, reserved: network.Reserved, csg: cell.SIB1.CSG}
	if reason := s.refuses(r.Kind, mine, r.CSGMember); reason != 0 {
		return d.because(reason)
	}
	if r.Kind == Reception {
		return d.because(NotRestricted)
	}
	if r.subjectToEAB(mine) {
		if cell.SIB14 == nil && cell.SIB1.Schedules(14) {
			return d.because(BlockMissing)
		}
		if cell.SIB14 != nil && r.barredBy(cell.SIB14.For(index), network.PLMN) {
			return d.extendedBarred(mine)
		}
	}
	if cell.SIB2 == nil {
		return d.because(BlockMissing)
	}
	if cell.ACDC != nil && r.subjectToACDC(mine) {
		if b := cell.ACDC.For(index); r.obeys(len(b.Categories), b.HomeOnly, network.PLMN) {
			return d.byACDC(b.Categories, r.ACDC, rng)
		}
	}
	return d.byBarring(cell.SIB2.For(index), mine, rng)
}

func (d Decision) byBarring(b *sib.Barring, mine sib.Classes, rng Rand) Decision {
	var (
		service *sib.Throttle // comes before that of data
		skip    bool
	)
	switch d.Kind {
	case Registration:
		return d.byThrottle(b.Signalling, mine, rng)
	case Emergency:
		var barred sib.Classes
		if b.Emergency {
			if barred = sib.Class10; b.Data != nil {
				barred |= b.Data.Special
			}
		}
		return d.byClass(mine, barred)
	case CSFallback:
		if b.CSFallback != nil {
			return d.byThrottle(b.CSFallback, mine, rng)
		}
	case MMTELVoice:
		service, skip = b.Voice, b.SkipVoice
	case MMTELVideo:
		service, skip = b.Video, b.SkipVideo
	case SMS:
		skip = b.SkipSMS
	}
	first := d.byThrottle(service, mine, rng)
	switch {
	case !first.Allowed || b.Data == nil:
		return first
	case !skip:
		return d.byThrottle(b.Data, mine, rng)
	case service == nil:
		return d.because(Exempt)
	}
	return first
}

func (d Decision) byThrottle(t *sib.Throttle, mine sib.Classes, rng Rand) Decision {
	if t == nil {
		return d.because(NotRestricted)
	}
	if d.Classes = mine & sib.SpecialClasses &^ t.Special; d.Classes != 0 {
		return d.because(ClassAllowed)
	}
	return d.byDraw(t.Percent, t.Time, rng)
}

func (d Decision) byDraw(percent int, mean time.Duration, rng Rand) Decision {
	d.Percent, d.Wait = percent, mean
	if rng != nil {
		if rng.Float64() < float64(percent)/100 {
			d.Wait = 0
			return d.because(DrawPassed)
		}
		// The conversion rounds the product, so that no platform fuses it with the sum.
		d.Wait = time.Duration((0.7 + float64(0.6*rng.Float64())) * float64(mean))
	}
	return d.because(DrawFailed)
}
