package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// RegistrationResult says what a mobile is registered for (TS 24.501 9.11.3.6).
type RegistrationResult struct {
	Access              AccessType
	SMSAllowed          bool
	SliceAuthentication bool // it is yet to be done
	Emergency           bool
	NotDisasterRoaming  bool // a request for disaster roaming was accepted as an ordinary one
}

func registrationResult(c *tlv.Codec, v *RegistrationResult) {
	c.Octet(0x80)
	tlv.Enum(c, "Access", &v.Access, 0x07, accessTypeNames)
	c.Bit(&v.SMSAllowed, 0x08)
	c.Bit(&v.SliceAuthentication, 0x10)
	c.Bit(&v.Emergency, 0x20)
	c.Bit(&v.NotDisasterRoaming, 0x40)
}

// NetworkFeatureSupport lists what a network offers (TS 24.501 9.11.3.5).
type NetworkFeatureSupport struct {
	IMSVoice               bool // over 3GPP access
	IMSVoiceNon3GPP        bool
	Emergency              uint8 `json:",omitzero"` // the sum of 1 for NR and 2 for E-UTRA
	EmergencyFallback      uint8 `json:",omitzero"` // likewise
	InterworkingWithoutN26 bool
	MultimediaPriority     bool
	More                   []byte // the octets after the first
}

func networkFeatureSupport(c *tlv.Codec, v *NetworkFeatureSupport) {
	c.Octet(0)
	c.Bit(&v.IMSVoice, 0x01)
	c.Bit(&v.IMSVoiceNon3GPP, 0x02)
	tlv.Bits(c, "Emergency", &v.Emergency, 0x0C)
	tlv.Bits(c, "EmergencyFallback", &v.EmergencyFallback, 0x30)
	c.Bit(&v.InterworkingWithoutN26, 0x40)
	c.Bit(&v.MultimediaPriority, 0x80)
	if c.Mode() != tlv.Sampling {
		tlv.Octets(c, &v.More)
	}
}

// UpdateType qualifies a [RegistrationRequest] (TS 24.501 9.11.3.9A).
type UpdateType struct {
	SMSRequested          bool
	RadioCapabilityUpdate bool
	PreferredCIoT         uint8 `json:",omitzero"` // 0 none, 1 control plane, 2 user plane
	PreferredEPSCIoT      uint8 `json:",omitzero"` // likewise
}

func updateType(c *tlv.Codec, v *UpdateType) {
	c.Octet(0xC0)
	c.Bit(&v.SMSRequested, 0x01)
	c.Bit(&v.RadioCapabilityUpdate, 0x02)
	tlv.Bits(c, "PreferredCIoT", &v.PreferredCIoT, 0x0C)
	tlv.Bits(c, "PreferredEPSCIoT", &v.PreferredEPSCIoT, 0x30)
}

// MICOIndication asks for or grants the mode in which a mobile cannot be paged
// (TS 24.501 9.11.3.31).
type MICOIndication struct {
	WholePLMN        bool // the registration area is the whole network
	StrictlyPeriodic bool
}

func micoIndication(c *tlv.Codec, v *MICOIndication) {
	c.Octet(0x0C)
	c.Bit(&v.WholePLMN, 0x01)
	c.Bit(&v.StrictlyPeriodic, 0x02)
}

// UpdateIndication says what a [ConfigurationUpdateCommand] asks of the mobile
// (TS 24.501 9.11.3.18).
type UpdateIndication struct {
	Acknowledge bool
	Register    bool
}

func updateIndication(c *tlv.Codec, v *UpdateIndication) {
	c.Octet(0x0C)
	c.Bit(&v.Acknowledge, 0x01)
	c.Bit(&v.Register, 0x02)
}
