package lte

import "github.com/cellcodec/cellcodec/nas/identity"

// NewPLMNIdentity returns the digits of p, with its MCC.
func NewPLMNIdentity(p identity.PLMN) PLMNIdentity {
	c, n, length := p.Digits()
	type d = MCCMNCDigit
	return PLMNIdentity{Mcc: MCC{d(c[0]), d(c[1]), d(c[2])}, Mnc: MNC{d(n[0]), d(n[1]), d(n[2])}[:length:length]}
}

// PLMN returns the network that v names. It fails if v has no MCC.
func (v PLMNIdentity) PLMN() (identity.PLMN, error) { return identity.PLMNFromDigits(v.Mcc, v.Mnc) }

// PLMNAfter is PLMN for an entry of a list, where a missing MCC is that of the
// entry before (TS 36.331 6.3.4).
func (v PLMNIdentity) PLMNAfter(previous identity.PLMN) (identity.PLMN, error) {
	if v.Mcc != nil {
		return v.PLMN()
	}
	c, _, _ := previous.Digits()
	type d = MCCMNCDigit
	return identity.PLMNFromDigits(MCC{d(c[0]), d(c[1]), d(c[2])}, v.Mnc)
}
