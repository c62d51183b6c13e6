package ngap

import (
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/ap"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// NewPLMNIdentity returns p in NGAP's order of digits, which for a three-digit MNC
// is not that of NAS. A Go conversion between the two types is wrong for those.
func NewPLMNIdentity(p identity.PLMN) PLMNIdentity { return ap.FromPLMN(p) }

// PLMN returns the network that v names. It undoes [NewPLMNIdentity].
func (v PLMNIdentity) PLMN() identity.PLMN { return ap.PLMN(v) }

// String returns the MCC and the MNC, as in 001-01.
func (v PLMNIdentity) String() string { return v.PLMN().String() }

// NewTAI returns a tracking area in this protocol's form.
func NewTAI(t identity.TAI5G) TAI {
	return TAI{PLMNIdentity: NewPLMNIdentity(t.PLMN), TAC: NewTAC(t.TAC)}
}

// Identity undoes [NewTAI].
func (v TAI) Identity() identity.TAI5G {
	return identity.TAI5G{PLMN: v.PLMNIdentity.PLMN(), TAC: v.TAC.Uint32()}
}

// NewFiveGSTMSI returns a mobile's temporary identity in this protocol's form.
func NewFiveGSTMSI(s identity.STMSI5G) FiveGSTMSI {
	return FiveGSTMSI{AMFSetID: AMFSetID(s.AMFSet), AMFPointer: AMFPointer(s.AMFPointer), FiveGTMSI: NewFiveGTMSI(uint32(s.TMSI))}
}

// Identity undoes [NewFiveGSTMSI].
func (v FiveGSTMSI) Identity() identity.STMSI5G {
	return identity.STMSI5G{AMFSet: uint16(v.AMFSetID), AMFPointer: uint8(v.AMFPointer), TMSI: identity.TMSI(v.FiveGTMSI.Uint32())}
}

// NewGUAMI returns the identity of an AMF. A set has 10 bits, and a pointer 6.
func NewGUAMI(p identity.PLMN, region uint8, set uint16, pointer uint8) GUAMI {
	return GUAMI{PLMNIdentity: NewPLMNIdentity(p), AMFRegionID: AMFRegionID(region), AMFSetID: AMFSetID(set), AMFPointer: AMFPointer(pointer)}
}

// NewGNBID returns the id of a gNB, which its operator gives a length of 22 to 32
// bits. With another length, or an id that does not fit it, the result does not encode.
func NewGNBID(id uint32, bits int) GNBID {
	if bits < 1 || bits > 32 || id>>bits != 0 {
		return GNBID{}
	}
	octets := ap.Octets4(id << (32 - bits))
	return GNBID{GNBID: &asn1per.BitString{Bytes: octets[:(bits+7)/8], Len: bits}}
}

// Uint32 undoes [NewGNBID]. It returns zeros for another kind of id.
func (v GNBID) Uint32() (id uint32, bits int) {
	if b := v.GNBID; b != nil && b.Len <= 32 && len(b.Bytes) == (b.Len+7)/8 {
		return ap.Number(b.Bytes) >> (-b.Len & 7), b.Len
	}
	return 0, 0
}
