package s1ap

import (
	"github.com/cellcodec/cellcodec/internal/codec/ap"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// NewPLMNidentity returns p in S1AP's order of digits, which for a three-digit MNC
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

// NewSTMSI returns a mobile's temporary identity in this protocol's form.
func NewSTMSI(s identity.STMSI) STMSI {
	return STMSI{MMEC: MMECode{s.MMECode}, MTMSI: NewMTMSI(uint32(s.TMSI))}
}

// Identity undoes [NewSTMSI].
func (v STMSI) Identity() identity.STMSI {
	return identity.STMSI{MMECode: v.MMEC[0], TMSI: identity.TMSI(v.MTMSI.Uint32())}
}

// NewGUMMEI returns the identity of an MME.
func NewGUMMEI(p identity.PLMN, group uint16, code uint8) GUMMEI {
	return GUMMEI{PLMNIdentity: NewPLMNidentity(p), MMEGroupID: NewMMEGroupID(group), MMECode: MMECode{code}}
}
