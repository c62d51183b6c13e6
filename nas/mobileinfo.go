package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// Classmark1 is a mobile's basic radio capability (TS 24.008 10.5.1.5).
type Classmark1 struct {
	Revision     uint8 // 0 GSM phase 1, 1 phase 2, 2 R99 or later; 3 is reserved
	EarlySending bool  // the mobile sends its classmark unasked
	NoA51        bool  // the cipher A5/1 is not available
	RFPower      uint8 // 0 to 4 for power class 1 to 5; 7 where it is irrelevant
}

func classmark1(c *tlv.Codec, v *Classmark1) {
	c.Octet(0x80)
	tlv.Bits(c, "Revision", &v.Revision, 0x60)
	c.Bit(&v.EarlySending, 0x10)
	c.Bit(&v.NoA51, 0x08)
	tlv.Bits(c, "RFPower", &v.RFPower, 0x07)
}

// AdditionalUpdateParameters says that a location update is made for a call that
// leaves LTE (TS 24.008 10.5.3.14).
type AdditionalUpdateParameters struct {
	CSMT  bool // CS fallback for a call to the mobile
	CSMO  bool // CS fallback for a call from the mobile
	DRVCC bool // dual radio voice call continuity
}

func additionalUpdateParameters(c *tlv.Codec, v *AdditionalUpdateParameters) {
	c.Octet(0x08)
	c.Bit(&v.CSMT, 0x01)
	c.Bit(&v.CSMO, 0x02)
	c.Bit(&v.DRVCC, 0x04)
}

// DeviceProperties tells a congested network what it may turn away first
// (TS 24.008 10.5.7.8).
type DeviceProperties struct {
	LowPriority bool
}

func deviceProperties(c *tlv.Codec, v *DeviceProperties) {
	c.Octet(0x0E)
	c.Bit(&v.LowPriority, 0x01)
}

// MSNetworkFeatureSupport lists the network features that a mobile supports
// (TS 24.008 10.5.1.15).
type MSNetworkFeatureSupport struct {
	ExtendedPeriodicTimers bool
}

func msNetworkFeatureSupport(c *tlv.Codec, v *MSNetworkFeatureSupport) {
	c.Octet(0x0E)
	c.Bit(&v.ExtendedPeriodicTimers, 0x01)
}

// TMSIStatus says whether a mobile holds a valid TMSI (TS 24.008 10.5.5.4).
type TMSIStatus struct {
	Valid bool
}

func tmsiStatus(c *tlv.Codec, v *TMSIStatus) {
	c.Octet(0x0E)
	c.Bit(&v.Valid, 0x01)
}

// PTMSIType says where a P-TMSI came from (TS 24.008 10.5.5.29).
type PTMSIType struct {
	Mapped bool // made from an LTE GUTI, not allocated by an SGSN
}

func ptmsiType(c *tlv.Codec, v *PTMSIType) {
	c.Octet(0x0E)
	c.Bit(&v.Mapped, 0x01)
}

// AdditionalUpdateType qualifies a combined update (TS 24.008 10.5.5.0).
type AdditionalUpdateType struct {
	SMSOnly bool
}

func additionalUpdateType(c *tlv.Codec, v *AdditionalUpdateType) {
	c.Octet(0x0E)
	c.Bit(&v.SMSOnly, 0x01)
}

// VoiceDomainPreference says how a mobile wants its calls on LTE (TS 24.008
// 10.5.5.28).
type VoiceDomainPreference struct {
	DataCentric bool  // the usage setting; else voice centric
	Domain      uint8 // 0 CS only, 1 IMS only, 2 CS first, 3 IMS first
}

func voiceDomainPreference(c *tlv.Codec, v *VoiceDomainPreference) {
	c.Octet(0xF8)
	c.Bit(&v.DataCentric, 0x04)
	tlv.Bits(c, "Domain", &v.Domain, 0x03)
}
