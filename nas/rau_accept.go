package nas

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// RoutingAreaUpdateAccept is sent by the network when it has registered a mobile
// in a routing area (TS 24.008 9.4.15).
//
//tlv:message 0x0809
type RoutingAreaUpdateAccept struct {
	Result          UpdateResult
	FollowOnProceed bool    // sent as a 0 bit
	ForceToStandby  Standby `json:",omitzero"`
	T3312           Timer   // the periodic updating timer
	RAI             identity.RAI

	PTMSISignature                  *[3]byte
	PTMSI                           *identity.TMSI  // the allocated P-TMSI
	Identity                        *MobileIdentity // a new TMSI, or the IMSI to withdraw the old one
	NPDUNumbers                     []NPDUNumber    // 1 to 11
	ReadyTimer                      *Timer
	Cause                           *Cause // why a combined update registered for GPRS only
	T3302                           *Timer // the wait after failed attempts
	CellNotification                bool
	EquivalentPLMNs                 []identity.PLMN // 1 to 15
	PDPContextStatus                *PDPContextStatus
	NetworkFeatureSupport           *NetworkFeatureSupport
	EmergencyNumbers                []EmergencyNumber
	MBMSContextStatus               []byte // up to 16 octets
	RequestedMSInformation          *RequestedMSInformation
	T3319                           *Timer
	T3323                           *Timer
	ExtendedT3312                   *Timer3 // replaces T3312
	AdditionalNetworkFeatureSupport *AdditionalNetworkFeatureSupport
	T3324                           *Timer // the active time before power saving
	ExtendedDRX                     *ExtendedDRX
	UserPlaneIntegrity              *UserPlaneIntegrity
	ReplayedMSNetworkCapability     []byte         // up to 8 octets
	ReplayedRadioAccessCapability   []byte         // up to 50 octets
	DCNID                           *uint16        `json:"dcnID"` // the dedicated core network
	OperatorPLMN                    *identity.PLMN // of the core network operator
	Non3GPPPolicies                 *Non3GPPPolicies

	Extra []IE
}

func (m *RoutingAreaUpdateAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "Result", m, resultOctet)
		tlv.Must(c, tlv.V(1), "T3312", &m.T3312, timer)
		tlv.Must(c, tlv.V(6), "RAI", &m.RAI, tlv.RAI)
		tlv.Opt(c, tlv.TV(0x19, 3), "PTMSISignature", &m.PTMSISignature, signature)
		tlv.Opt(c, tlv.TLV(0x18, 5, 5), "PTMSI", &m.PTMSI, tmsi)
		tlv.Opt(c, tlv.TLV(0x23, 1, maxIdentity), "Identity", &m.Identity, mobileIdentity)
		tlv.OptSlice(c, tlv.TLV(0x26, 2, 17), "NPDUNumbers", &m.NPDUNumbers, npduNumbers)
		tlv.Opt(c, tlv.TV(0x17, 1), "ReadyTimer", &m.ReadyTimer, timer)
		tlv.Opt(c, tlv.TV(0x25, 1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x2A, 1, 1), "T3302", &m.T3302, timer)
		tlv.Flag(c, 0x8C, "CellNotification", &m.CellNotification)
		tlv.OptSlice(c, tlv.TLV(0x4A, 3, 45), "EquivalentPLMNs", &m.EquivalentPLMNs, plmnList)
		tlv.Opt(c, tlv.TLV(0x32, 2, 2), "PDPContextStatus", &m.PDPContextStatus, pdpContextStatus)
		tlv.Opt(c, tlv.Half(0xB0), "NetworkFeatureSupport", &m.NetworkFeatureSupport, networkFeatureSupport)
		tlv.OptSlice(c, tlv.TLV(0x34, 3, 48), "EmergencyNumbers", &m.EmergencyNumbers, emergencyNumbers)
		tlv.OptSlice(c, tlv.TLV(0x35, 0, 16), "MBMSContextStatus", &m.MBMSContextStatus, tlv.Octets)
		tlv.Opt(c, tlv.Half(0xA0), "RequestedMSInformation", &m.RequestedMSInformation, requestedMSInformation)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "T3319", &m.T3319, timer)
		tlv.Opt(c, tlv.TLV(0x38, 1, 1), "T3323", &m.T3323, timer)
		tlv.Opt(c, tlv.TLV(0x39, 1, 1), "ExtendedT3312", &m.ExtendedT3312, timer3)
		tlv.Opt(c, tlv.TLV(0x66, 1, 1), "AdditionalNetworkFeatureSupport", &m.AdditionalNetworkFeatureSupport, additionalNetworkFeatureSupport)
		tlv.Opt(c, tlv.TLV(0x6A, 1, 1), "T3324", &m.T3324, timer)
		tlv.Opt(c, tlv.TLV(0x6E, 1, 1), "ExtendedDRX", &m.ExtendedDRX, extendedDRX)
		tlv.Opt(c, tlv.Half(0xC0), "UserPlaneIntegrity", &m.UserPlaneIntegrity, userPlaneIntegrity)
		tlv.OptSlice(c, tlv.TLV(0x31, 0, 8), "ReplayedMSNetworkCapability", &m.ReplayedMSNetworkCapability, networkCapability)
		tlv.OptSlice(c, tlv.TLV(0x33, 0, 50), "ReplayedRadioAccessCapability", &m.ReplayedRadioAccessCapability, radioCapability)
		tlv.Opt(c, tlv.TLV(0x65, 2, 2), "DCNID", &m.DCNID, tlv.U16)
		tlv.Opt(c, tlv.TLV(0x63, 3, 3), "OperatorPLMN", &m.OperatorPLMN, tlv.PLMN)
		tlv.Opt(c, tlv.Half(0xD0), "Non3GPPPolicies", &m.Non3GPPPolicies, non3GPPPolicies)
	}
}

func resultOctet(c *tlv.Codec, m *RoutingAreaUpdateAccept) {
	c.Octet(0x08)
	noFollowOn := !m.FollowOnProceed
	if c.Bit(&noFollowOn, 0x80); c.OK() && c.Mode() != tlv.Encoding {
		m.FollowOnProceed = !noFollowOn
	}
	tlv.Enum(c, "Result", &m.Result, 0x70, updateResultNames)
	tlv.Enum(c, "ForceToStandby", &m.ForceToStandby, 0x07, standbyNames)
}
