package shipped

import "strings"

// common returns the types of a package that get code of their own: what a node
// handles for each connection, session or cell, and the optional parts that it usually
// has. All that a listed type must contain has code too. A name more makes the package
// slower to compile, and changes nothing but speed.
func common(dir string) []string {
	return strings.Fields(map[string]string{
		"s1ap": `
			InitialUEMessage S-TMSI GUMMEI GUMMEIType UplinkNASTransport DownlinkNASTransport NAS-PDU Paging PagingDRX
			InitialContextSetupRequest Masked-IMEISV UERadioCapability InitialContextSetupResponse UECapabilityInfoIndication
			UEContextReleaseRequest UEContextReleaseCommand UE-S1AP-ID-pair UEContextReleaseComplete
			E-RABSetupRequest UEAggregateMaximumBitrate E-RABSetupResponse E-RABSetupListBearerSURes
			PathSwitchRequest PathSwitchRequestAcknowledge S1SetupRequest ENBname S1SetupResponse MMEname
			PSCellInformation UserLocationInformation E-RABReleaseCommand E-RABReleaseResponse E-RABReleaseListBearerRelComp
			HandoverRequired HandoverRequest HandoverRequestAcknowledge HandoverCommand HandoverNotify
			ENBStatusTransfer MMEStatusTransfer InitialContextSetupFailure E-RABModificationIndication
			ErrorIndication Cause CriticalityDiagnostics CriticalityDiagnostics-IE-List MME-UE-S1AP-ID ENB-UE-S1AP-ID E-RABList
			Reset ResetAcknowledge UE-associatedLogicalS1-ConnectionListRes UE-associatedLogicalS1-ConnectionListResAck
			E-RABModifyRequest E-RABModifyResponse E-RABModifyListBearerModRes E-RABReleaseIndication GBR-QosInformation
			E-RABModificationConfirm UEContextModificationRequest UEContextModificationResponse UEContextModificationFailure
			HandoverPreparationFailure HandoverFailure HandoverCancel HandoverCancelAcknowledge PathSwitchRequestFailure
			NASNonDeliveryIndication S1SetupFailure TimeToWait SecurityKey UESecurityCapabilities CSG-Id TAI EUTRAN-CGI
			TransportLayerAddress GTP-TEID HandoverRestrictionList TraceActivation SubscriberProfileIDforRFP
			ENBConfigurationUpdate ENBConfigurationUpdateAcknowledge MMEConfigurationUpdate MMEConfigurationUpdateAcknowledge
			WriteReplaceWarningRequest WriteReplaceWarningResponse KillRequest KillResponse WarningAreaList
			LocationReportingControl LocationReport OverloadStart OverloadStop`,
		"ngap": `
			InitialUEMessage UserLocationInformationNR FiveG-S-TMSI UEContextRequest UplinkNASTransport DownlinkNASTransport NAS-PDU
			InitialContextSetupRequest UEAggregateMaximumBitRate MaskedIMEISV UERadioCapability PDUSessionResourceSetupListCxtReq
			InitialContextSetupResponse PDUSessionResourceSetupListCxtRes UERadioCapabilityInfoIndication Paging
			UEContextReleaseRequest PDUSessionResourceListCxtRelReq UEContextReleaseCommand UE-NGAP-ID-pair UEContextReleaseComplete
			PDUSessionResourceSetupRequest PDUSessionResourceSetupResponse PDUSessionResourceSetupListSURes
			PDUSessionResourceSetupRequestTransfer PDUSessionAggregateMaximumBitRate GTPTunnel NonDynamic5QIDescriptor
			PDUSessionResourceSetupResponseTransfer NGSetupRequest GlobalGNB-ID RANNodeName NGSetupResponse
			UserLocationInformationEUTRA AllowedNSSAI PathSwitchRequest PathSwitchRequestAcknowledge
			PDUSessionResourceReleaseCommand PDUSessionResourceReleaseResponse
			PDUSessionResourceModifyRequest PDUSessionResourceModifyResponse`,
		"ranap": `InitialUE-Message DirectTransfer SAPI`,
		"sbcap": `SBC-AP-PDU`,
		"sib/lte": `
			BCCH-BCH-Message PCCH-Message Paging PagingRecordList S-TMSI BCCH-DL-SCH-Message
			SystemInformationBlockType1 MCC TDD-Config SystemInformationBlockType1-v890-IEs SystemInformationBlockType1-v920-IEs
			SystemInformation SystemInformation-r8-IEs SystemInformationBlockType2 AC-BarringConfig
			SystemInformationBlockType3 SpeedStateScaleFactors SystemInformationBlockType4 IntraFreqNeighCellList
			SystemInformationBlockType5 InterFreqNeighCellList SystemInformationBlockType6 CarrierFreqListUTRA-FDD
			SystemInformationBlockType7 CarrierFreqsInfoListGERAN ExplicitListOfARFCNs
			SystemInformationBlockType1-v9e0-IEs SystemInformationBlockType1-v1130-IEs SystemInformationBlockType1-v1250-IEs
			UplinkPowerControlCommon-v1020 PUSCH-ConfigCommon-v1270 MBSFN-SubframeConfigList PLMN-InfoList-r15
			SystemInformationBlockType24-r15 CarrierFreqListNR-r15 MultiFrequencyBandListNR-r15 MTC-SSB-NR-r15
			SystemInformationBlockType1-v10j0-IEs SystemInformationBlockType1-v10l0-IEs SystemInformationBlockType1-v10x0-IEs
			SystemInformationBlockType1-v12j0-IEs SchedulingInfoList-v12j0 SystemInformationBlockType1-v1310-IEs
			SystemInformationBlockType1-v1320-IEs MultiBandInfoList MultiBandInfoList-v9e0 CellSelectionInfo-v920
			SystemInformationBlockType8 SystemInformationBlockType9 SystemInformationBlockType10 SystemInformationBlockType11
			SystemInformationBlockType12-r9 SystemInformationBlockType16-r11 IntraFreqExcludedCellList InterFreqExcludedCellList
			PhysCellIdRange ThresholdListNR-r15 RACH-ConfigCommon-v1250 IMSI`,
		"sib/umts": `
			BCCH-BCH-Message FirstSegment SubsequentSegment LastSegmentShort CompleteSIB-List CompleteSIB
			PCCH-Message PagingType1 PagingRecordList MasterInformationBlock SibOFF-List PLMN-Identity
			SysInfoTypeSB1 SysInfoType1 SysInfoType3 SysInfoType7 SysInfoType19`,
		"sib/nr": `
			BCCH-BCH-Message MIB PCCH-Message Paging PagingRecordList BCCH-DL-SCH-Message
			SIB1 MCC ConnEstFailureControl SI-SchedulingInfo UE-TimersAndConstants ServingCellConfigCommonSIB
			UplinkConfigCommonSIB TDD-UL-DL-ConfigCommon MultiFrequencyBandListNR-SIB
			PDCCH-ConfigCommon PDSCH-ConfigCommon RACH-ConfigCommon PUSCH-ConfigCommon PUCCH-ConfigCommon
			SetupRelease-PDCCH-ConfigCommon SetupRelease-PDSCH-ConfigCommon SetupRelease-RACH-ConfigCommon
			SetupRelease-PUSCH-ConfigCommon SetupRelease-PUCCH-ConfigCommon
			PDSCH-TimeDomainResourceAllocationList PUSCH-TimeDomainResourceAllocationList
			ControlResourceSet SearchSpace SI-RequestConfig RateMatchPatternLTE-CRS TDD-UL-DL-Pattern
			SystemInformation SystemInformation-IEs SIB2 SIB3 SIB4 SIB5 SSB-MTC SSB-ToMeasure CarrierFreqListEUTRA`,
	}[dir])
}

// bundles returns the parts that UnmarshalBinary allocates together with a struct. An
// allocation costs as much as some 150 octets, so a part belongs here if it is small or
// is nearly always there. A bundle changes nothing but speed and what a value keeps alive.
func bundles(dir string) map[string][]string {
	return map[string]map[string][]string{
		"s1ap": {
			"InitialContextSetupRequest":  {"[1]ERABToBeSetupItemCtxtSUReq"},
			"InitialContextSetupResponse": {"[1]ERABSetupItemCtxtSURes"},
			"UEContextReleaseCommand":     {"UES1APIDPair"},
		},
		"ngap": {
			"InitialUEMessage":                {"UserLocationInformationNR", "FiveGSTMSI"},
			"UplinkNASTransport":              {"UserLocationInformationNR"},
			"InitialContextSetupRequest":      {"UEAggregateMaximumBitRate", "[1]AllowedNSSAIItem"},
			"PDUSessionResourceSetupRequest":  {"[1]PDUSessionResourceSetupItemSUReq"},
			"PDUSessionResourceSetupResponse": {"[1]PDUSessionResourceSetupItemSURes"},
			"UEContextReleaseCommand":         {"UENGAPIDPair"},
			"NGSetupRequest":                  {"GlobalGNBID", "[1]SupportedTAItem", "[1]BroadcastPLMNItem", "[1]SliceSupportItem"},
			"NGSetupResponse":                 {"[1]ServedGUAMIItem", "[1]PLMNSupportItem", "[1]SliceSupportItem"},
		},
		"sib/lte": {
			"BCCHDLSCHMessageTypeC1.SystemInformation":           {"SystemInformation", "SystemInformationR8IEs"},
			"BCCHDLSCHMessageTypeC1.SystemInformationBlockType1": {"SystemInformationBlockType1", "[2]PLMNIdentityInfo", "[4]SchedulingInfo"},
			"SystemInformationBlockType1V890IEs":                 {"SystemInformationBlockType1V8h0IEs", "SystemInformationBlockType1V9e0IEs", "SystemInformationBlockType1V920IEs"},
			"SystemInformationBlockType2":                        {"SystemInformationBlockType3", "SystemInformationBlockType2AcBarringInfo", "RACHConfigCommonPreamblesGroupAConfig"},
		},
	}[dir]
}
