package umts

import "github.com/cellcodec/cellcodec/nas/identity"

// NewPLMNIdentity returns the digits of p.
func NewPLMNIdentity(p identity.PLMN) PLMNIdentity {
	c, n, length := p.Digits()
	return PLMNIdentity{
		Mcc: MCC{Digit(c[0]), Digit(c[1]), Digit(c[2])},
		Mnc: MNC{Digit(n[0]), Digit(n[1]), Digit(n[2])}[:length:length],
	}
}

// PLMN returns the network that v names.
func (v PLMNIdentity) PLMN() (identity.PLMN, error) { return identity.PLMNFromDigits(v.Mcc, v.Mnc) }
