package barring

import (
	"time"

	"github.com/cellcodec/cellcodec/sib"
)

// status says who may camp on a cell at all (TS 25.304 5.3.1.1, and 5.3.1 of
// TS 36.304 and TS 38.304).
type status struct {
	barred, reserved, extension, csg bool
	barredFor                        time.Duration
}

func statusOf(v *sib.UMTSSIB3) status {
	return status{v.Barred, v.Reserved, v.ReservedExtension, v.CSG, v.BarredFor}
}

// refuses returns why a mobile may not use the cell, or 0.
func (s status) refuses(kind Kind, mine sib.Classes, member bool) Reason {
	switch {
	case s.barred:
		return CellBarred
	case s.reserved && mine&operatorClasses == 0:
		return CellReserved
	case s.extension && !s.csg: // a CSG cell sets it only to keep older mobiles out
		return CellReserved
	case s.csg && !member && kind != Emergency:
		return NotCSGMember
	}
	return 0
}
