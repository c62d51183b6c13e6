package nr

import (
	"github.com/cellcodec/cellcodec/internal/codec/ap"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// NewPLMNIdentity returns the digits of p, with its MCC.
func NewPLMNIdentity(p identity.PLMN) PLMNIdentity {
	mcc, mnc := ap.Digits[MCCMNCDigit](p)
	return PLMNIdentity{Mcc: mcc, Mnc: mnc}
}

// PLMN returns the network that v names. It fails if v has no MCC.
func (v PLMNIdentity) PLMN() (identity.PLMN, error) { return identity.PLMNFromDigits(v.Mcc, v.Mnc) }

// PLMNAfter is PLMN for an entry of a list, where a missing MCC is that of the
// entry before (TS 38.331 6.3.2).
func (v PLMNIdentity) PLMNAfter(previous identity.PLMN) (identity.PLMN, error) {
	return ap.PLMNAfter(previous, v.Mcc, v.Mnc)
}
