package sbcap

import (
	"github.com/cellcodec/cellcodec/internal/codec/ap"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// NewPLMNidentity returns p in SBc-AP's order of digits, which for a three-digit MNC
// is not that of NAS. A Go conversion between the two types is wrong for those.
func NewPLMNidentity(p identity.PLMN) PLMNidentity { return ap.FromPLMN(p) }

// PLMN returns the network that v names. It undoes [NewPLMNidentity].
func (v PLMNidentity) PLMN() identity.PLMN { return ap.PLMN(v) }

// String returns the MCC and the MNC, as in 001-01.
func (v PLMNidentity) String() string { return v.PLMN().String() }

// NewTAI returns a tracking area in this protocol's form.
func NewTAI(t identity.TAI) TAI {
	return TAI{PLMNidentity: NewPLMNidentity(t.PLMN), TAC: NewTAC(t.TAC)}
}

// Identity undoes [NewTAI].
func (v TAI) Identity() identity.TAI {
	return identity.TAI{PLMN: v.PLMNidentity.PLMN(), TAC: v.TAC.Uint16()}
}

// NewTAC returns n as a tracking area code.
func NewTAC(n uint16) TAC { return ap.Octets2(n) }

// Uint16 returns v as a number.
func (v TAC) Uint16() uint16 { return uint16(ap.Number(v[:])) }
