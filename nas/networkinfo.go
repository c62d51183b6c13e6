package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// NetworkFeatureSupport lists the services that a network offers (TS 24.008
// 10.5.5.23).
type NetworkFeatureSupport struct {
	LocationRequests bool // LCS-MOLR: a mobile may ask for its position
	MBMS             bool // multimedia broadcast and multicast
	IMSVoice         bool // IMS voice over PS
	EmergencyBearers bool
}

func networkFeatureSupport(c *tlv.Codec, v *NetworkFeatureSupport) {
	c.Octet(0x00)
	c.Bit(&v.LocationRequests, 0x08)
	c.Bit(&v.MBMS, 0x04)
	c.Bit(&v.IMSVoice, 0x02)
	c.Bit(&v.EmergencyBearers, 0x01)
}

// AdditionalNetworkFeatureSupport continues [NetworkFeatureSupport] (TS 24.008
// 10.5.5.23A).
type AdditionalNetworkFeatureSupport struct {
	ExtendedPCO              bool // extended protocol configuration options are supported
	RestrictEnhancedCoverage bool
	NoSMSViaGPRS             bool
}

func additionalNetworkFeatureSupport(c *tlv.Codec, v *AdditionalNetworkFeatureSupport) {
	c.Octet(0xF8)
	c.Bit(&v.ExtendedPCO, 0x04)
	c.Bit(&v.RestrictEnhancedCoverage, 0x02)
	c.Bit(&v.NoSMSViaGPRS, 0x01)
}

// RequestedMSInformation asks for fields of [RoutingAreaUpdateComplete]
// (TS 24.008 10.5.5.25).
type RequestedMSInformation struct {
	InterRATHandoverInfo bool
	EUTRANHandoverInfo   bool
}

func requestedMSInformation(c *tlv.Codec, v *RequestedMSInformation) {
	c.Octet(0x03)
	c.Bit(&v.InterRATHandoverInfo, 0x08)
	c.Bit(&v.EUTRANHandoverInfo, 0x04)
}

// UserPlaneIntegrity says whether a mobile must protect the integrity of user
// data (TS 24.008 10.5.5.34).
type UserPlaneIntegrity struct {
	Enabled bool
}

func userPlaneIntegrity(c *tlv.Codec, v *UserPlaneIntegrity) {
	c.Octet(0x0E)
	c.Bit(&v.Enabled, 0x01)
}

// Non3GPPPolicies says what a mobile may take from networks that are not 3GPP.
type Non3GPPPolicies struct {
	EmergencyNumbers bool // their emergency numbers may be used
}

func non3GPPPolicies(c *tlv.Codec, v *Non3GPPPolicies) {
	c.Octet(0x0E)
	c.Bit(&v.EmergencyNumbers, 0x01)
}
