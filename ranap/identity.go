package ranap

import (
	"github.com/cellcodec/cellcodec/internal/codec/ap"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// NewPLMNidentity returns p in RANAP's order of digits, which for a three-digit MNC
// is not that of NAS. A Go conversion between the two types is wrong for those.
func NewPLMNidentity(p identity.PLMN) PLMNidentity { return ap.FromPLMN(p) }

// PLMN returns the network that v names. It undoes [NewPLMNidentity].
func (v PLMNidentity) PLMN() identity.PLMN { return ap.PLMN(v) }

// String returns the MCC and the MNC, as in 001-01.
func (v PLMNidentity) String() string { return v.PLMN().String() }

// NewLAI returns a location area in this protocol's form.
func NewLAI(l identity.LAI) LAI {
	return LAI{PLMNidentity: NewPLMNidentity(l.PLMN), LAC: NewLAC(l.LAC)}
}

// Identity undoes [NewLAI].
func (v LAI) Identity() identity.LAI {
	return identity.LAI{PLMN: v.PLMNidentity.PLMN(), LAC: v.LAC.Uint16()}
}

// NewIMSI returns the digits of i, two to an octet. The zero IMSI gives nil, which
// does not encode.
func NewIMSI(i identity.IMSI) IMSI {
	b, _ := i.Append(nil, identity.TBCD)
	return b[:(i.Len()+1)/2]
}

// Identity undoes [NewIMSI]. It fails if v is not 4 to 15 decimal digits.
func (v IMSI) Identity() (identity.IMSI, error) {
	filled := [8]byte{0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff}
	if len(v) > len(filled) {
		return identity.DecodeIMSI(v, identity.TBCD)
	}
	copy(filled[:], v)
	return identity.DecodeIMSI(filled[:], identity.TBCD)
}
