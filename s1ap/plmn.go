package s1ap

import "github.com/cellcodec/cellcodec/nas/identity"

// S1AP sends a PLMN's digits in the order that they are written (TS 36.413
// 9.2.3.8). NAS moves the third digit of an MNC to the front, so the two differ
// for a three-digit MNC: 310-410 is 13 40 01 here, and 13 00 14 there.

// NewPLMNidentity returns p in S1AP's order of digits, which for a three-digit MNC
// is not that of NAS. A Go conversion between the two types is wrong for those.
func NewPLMNidentity(p identity.PLMN) PLMNidentity {
	if p[1]>>4 == 0xf {
		return PLMNidentity(p)
	}
	return PLMNidentity{p[0], p[2]<<4 | p[1]&0xf, p[1]&0xf0 | p[2]>>4}
}

// PLMN returns the network that v names. It undoes [NewPLMNidentity].
func (v PLMNidentity) PLMN() identity.PLMN {
	if v[1]>>4 == 0xf {
		return identity.PLMN(v)
	}
	return identity.PLMN{v[0], v[2]&0xf0 | v[1]&0xf, v[2]<<4 | v[1]>>4}
}

// String returns the MCC and the MNC, as in 001-01.
func (v PLMNidentity) String() string { return v.PLMN().String() }
