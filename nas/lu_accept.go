package nas

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// LocationUpdatingAccept is sent by the network when it has registered a mobile in
// a location area (TS 24.008 9.2.13).
//
//tlv:message 0x0502
type LocationUpdatingAccept struct {
	LAI identity.LAI

	Identity         *MobileIdentity // a new TMSI, or the IMSI to withdraw the old one
	FollowOnProceed  bool
	CTSPermission    bool
	EquivalentPLMNs  []identity.PLMN // 1 to 15
	EmergencyNumbers []EmergencyNumber
	T3212            *Timer3 // this mobile's periodic updating timer
	Non3GPPPolicies  *Non3GPPPolicies

	Extra []IE
}

func (m *LocationUpdatingAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(5), "LAI", &m.LAI, tlv.LAI)
		tlv.Opt(c, tlv.TLV(0x17, 1, maxIdentity), "Identity", &m.Identity, mobileIdentity)
		tlv.Flag(c, 0xA1, "FollowOnProceed", &m.FollowOnProceed)
		tlv.Flag(c, 0xA2, "CTSPermission", &m.CTSPermission)
		tlv.OptSlice(c, tlv.TLV(0x4A, 3, 45), "EquivalentPLMNs", &m.EquivalentPLMNs, plmnList)
		tlv.OptSlice(c, tlv.TLV(0x34, 3, 48), "EmergencyNumbers", &m.EmergencyNumbers, emergencyNumbers)
		tlv.Opt(c, tlv.TLV(0x35, 1, 1), "T3212", &m.T3212, timer3)
		tlv.Opt(c, tlv.Half(0xD0), "Non3GPPPolicies", &m.Non3GPPPolicies, non3GPPPolicies)
	}
}
