package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// ConfigurationUpdateCommand changes what a mobile was told at registration, or
// gives it the network's name and the time (TS 24.501 8.2.19).
//
//tlv:message 0x7E54
type ConfigurationUpdateCommand struct {
	Indication                             *UpdateIndication
	GUTI                                   *identity.GUTI5G
	TAIList                                *TAIList
	AllowedNSSAI                           []SNSSAI
	ServiceAreaList                        []byte
	FullName                               *nas.NetworkName
	ShortName                              *nas.NetworkName
	TimeZone                               *nas.TimeZone
	Time                                   *nas.Time
	DaylightSaving                         *uint8 // hours, 0 to 2
	LADNInformation                        []byte
	MICOIndication                         *MICOIndication
	NetworkSlicingIndication               *NetworkSlicingIndication
	ConfiguredNSSAI                        []SNSSAI
	RejectedNSSAI                          []RejectedSNSSAI
	OperatorAccessCategories               []byte
	SMSAvailable                           *bool
	T3447                                  *nas.Timer3
	CAGInformationList                     []byte
	UERadioCapabilityID                    []byte
	UERadioCapabilityIDDeletion            *uint8
	Result                                 *RegistrationResult
	Truncated5GSTMSIConfiguration          *uint8
	AdditionalConfigurationIndication      *uint8
	ExtendedRejectedNSSAI                  []byte
	ServiceLevelAAContainer                []byte
	NSSRGInformation                       []byte
	DisasterRoamingWaitRange               []byte // 2 octets
	DisasterReturnWaitRange                []byte // 2 octets
	DisasterPLMNs                          []byte
	ExtendedCAGInformationList             []byte
	UpdatedPEIPSAssistance                 *uint8
	NSAGInformation                        []byte
	PriorityIndicator                      *uint8
	RANTimingSynchronization               *uint8
	ExtendedLADNInformation                []byte
	AlternativeNSSAI                       []byte
	SNSSAILocationValidityInformation      []byte
	SNSSAITimeValidityInformation          []byte
	DiscontinuousCoverageMaximumTimeOffset *nas.Timer3
	PartiallyAllowedNSSAI                  []byte
	PartiallyRejectedNSSAI                 []byte
	FeatureAuthorizationIndication         []byte
	OnDemandNSSAI                          []byte
	AccessTechnologyControl                []byte
	UpdatedLPWUSPSAssistance               []byte
	LPWUSStatus                            *uint8

	Extra []IE
}

func (m *ConfigurationUpdateCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.Half(0xD0), "Indication", &m.Indication, updateIndication)
		tlv.Opt(c, tlv.TLV16(0x77, 11, 11), "GUTI", &m.GUTI, guti)
		tlv.Opt(c, tlv.TLV(0x54, 7, 112), "TAIList", &m.TAIList, taiList)
		tlv.OptSlice(c, tlv.TLV(0x15, 2, 72), "AllowedNSSAI", &m.AllowedNSSAI, nssai)
		tlv.OptSlice(c, tlv.TLV(0x27, 4, 112), "ServiceAreaList", &m.ServiceAreaList, serviceAreas)
		tlv.Opt(c, tlv.TLV(0x43, 1, 255), "FullName", &m.FullName, ie.NetworkName)
		tlv.Opt(c, tlv.TLV(0x45, 1, 255), "ShortName", &m.ShortName, ie.NetworkName)
		tlv.Opt(c, tlv.TV(0x46, 1), "TimeZone", &m.TimeZone, ie.TimeZone)
		tlv.Opt(c, tlv.TV(0x47, 7), "Time", &m.Time, ie.Time)
		tlv.Opt(c, tlv.TLV(0x49, 1, 1), "DaylightSaving", &m.DaylightSaving, ie.DaylightSaving)
		tlv.OptSlice(c, tlv.TLV16(0x79, 0, 1712), "LADNInformation", &m.LADNInformation, ladnInformation)
		tlv.Opt(c, tlv.Half(0xB0), "MICOIndication", &m.MICOIndication, micoIndication)
		tlv.Opt(c, tlv.Half(0x90), "NetworkSlicingIndication", &m.NetworkSlicingIndication, networkSlicingIndication)
		tlv.OptSlice(c, tlv.TLV(0x31, 2, 144), "ConfiguredNSSAI", &m.ConfiguredNSSAI, nssai)
		tlv.OptSlice(c, tlv.TLV(0x11, 2, 40), "RejectedNSSAI", &m.RejectedNSSAI, rejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV16(0x76, 0, 8320), "OperatorAccessCategories", &m.OperatorAccessCategories, accessCategories)
		tlv.Opt(c, tlv.Half(0xF0), "SMSAvailable", &m.SMSAvailable, ie.HalfFlag)
		tlv.Opt(c, tlv.TLV(0x6C, 1, 1), "T3447", &m.T3447, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV16(0x75, 0, tlv.Any), "CAGInformationList", &m.CAGInformationList, cagList)
		tlv.OptSlice(c, tlv.TLV(0x67, 1, 255), "UERadioCapabilityID", &m.UERadioCapabilityID, ie.RadioCapabilityID)
		tlv.Opt(c, tlv.Half(0xA0), "UERadioCapabilityIDDeletion", &m.UERadioCapabilityIDDeletion, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x44, 1, 1), "Result", &m.Result, registrationResult)
		tlv.Opt(c, tlv.TLV(0x1B, 1, 1), "Truncated5GSTMSIConfiguration", &m.Truncated5GSTMSIConfiguration, tlv.U8)
		tlv.Opt(c, tlv.Half(0xC0), "AdditionalConfigurationIndication", &m.AdditionalConfigurationIndication, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV(0x68, 3, 88), "ExtendedRejectedNSSAI", &m.ExtendedRejectedNSSAI, extendedRejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV16(0x72, 1, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x70, 4, 4096), "NSSRGInformation", &m.NSSRGInformation, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x14, 2, 2), "DisasterRoamingWaitRange", &m.DisasterRoamingWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x2C, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x13, 0, 255), "DisasterPLMNs", &m.DisasterPLMNs, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x71, 0, tlv.Any), "ExtendedCAGInformationList", &m.ExtendedCAGInformationList, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x1F, 1, 1), "UpdatedPEIPSAssistance", &m.UpdatedPEIPSAssistance, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x73, 6, 3140), "NSAGInformation", &m.NSAGInformation, tlv.Octets)
		tlv.Opt(c, tlv.Half(0xE0), "PriorityIndicator", &m.PriorityIndicator, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x4B, 1, 1), "RANTimingSynchronization", &m.RANTimingSynchronization, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x78, 0, 1784), "ExtendedLADNInformation", &m.ExtendedLADNInformation, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x4C, 0, 144), "AlternativeNSSAI", &m.AlternativeNSSAI, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 14, 38608), "SNSSAILocationValidityInformation", &m.SNSSAILocationValidityInformation, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x5B, 21, 255), "SNSSAITimeValidityInformation", &m.SNSSAITimeValidityInformation, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x4F, 1, 1), "DiscontinuousCoverageMaximumTimeOffset", &m.DiscontinuousCoverageMaximumTimeOffset, ie.Timer3)
		tlv.OptSlice(c, tlv.TLV16(0x74, 0, 805), "PartiallyAllowedNSSAI", &m.PartiallyAllowedNSSAI, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x7A, 0, 805), "PartiallyRejectedNSSAI", &m.PartiallyRejectedNSSAI, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x5C, 1, 255), "FeatureAuthorizationIndication", &m.FeatureAuthorizationIndication, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x61, 3, 208), "OnDemandNSSAI", &m.OnDemandNSSAI, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x63, 0, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x64, 0, 1), "UpdatedLPWUSPSAssistance", &m.UpdatedLPWUSPSAssistance, tlv.Octets)
		tlv.Opt(c, tlv.Half(0x80), "LPWUSStatus", &m.LPWUSStatus, tlv.Nibble)
	}
}

// ConfigurationUpdateComplete acknowledges a [ConfigurationUpdateCommand]
// (TS 24.501 8.2.20).
//
//tlv:message 0x7E55
type ConfigurationUpdateComplete struct {
	Extra []IE
}

func (m *ConfigurationUpdateComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}
