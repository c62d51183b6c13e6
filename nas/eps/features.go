package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// NetworkFeatureSupport lists what a network offers (TS 24.301 9.9.3.12A).
type NetworkFeatureSupport struct {
	IMSVoice               bool
	EmergencyBearers       bool
	EPCLocation            bool
	CSLocation             uint8 `json:",omitzero"` // 0 not known, 1 supported, 2 not supported
	ExtendedServiceRequest bool  // it may be used for packet services
	AttachWithoutPDN       bool
	ControlPlaneCIoT       bool
	More                   []byte // the octets after the first
}

func networkFeatureSupport(c *tlv.Codec, v *NetworkFeatureSupport) {
	c.Octet(0)
	c.Bit(&v.IMSVoice, 0x01)
	c.Bit(&v.EmergencyBearers, 0x02)
	c.Bit(&v.EPCLocation, 0x04)
	tlv.Bits(c, "CSLocation", &v.CSLocation, 0x18)
	c.Bit(&v.ExtendedServiceRequest, 0x20)
	c.Bit(&v.AttachWithoutPDN, 0x40)
	c.Bit(&v.ControlPlaneCIoT, 0x80)
	if c.Mode() != tlv.Sampling {
		tlv.Octets(c, &v.More)
	}
}

// AdditionalUpdateType qualifies an attach or an update (TS 24.301 9.9.3.0B).
type AdditionalUpdateType struct {
	SMSOnly          bool
	SignallingActive bool  // the connection is to be kept afterwards
	PreferredCIoT    uint8 `json:",omitzero"` // 0 none, 1 control plane, 2 user plane
}

func additionalUpdateType(c *tlv.Codec, v *AdditionalUpdateType) {
	c.Octet(0)
	c.Bit(&v.SMSOnly, 0x01)
	c.Bit(&v.SignallingActive, 0x02)
	tlv.Bits(c, "PreferredCIoT", &v.PreferredCIoT, 0x0C)
}

// AdditionalSecurityCapability lists a mobile's algorithms of 5GS (TS 24.301
// 9.9.3.53).
type AdditionalSecurityCapability struct {
	EA     nas.Algorithms // ciphering
	IA     nas.Algorithms // integrity
	HighEA nas.Algorithms `json:",omitzero"` // n stands for the algorithm 8+n
	HighIA nas.Algorithms `json:",omitzero"`
}

func additionalSecurityCapability(c *tlv.Codec, v *AdditionalSecurityCapability) {
	tlv.U8(c, &v.EA)
	tlv.U8(c, &v.HighEA)
	tlv.U8(c, &v.IA)
	tlv.U8(c, &v.HighIA)
}
