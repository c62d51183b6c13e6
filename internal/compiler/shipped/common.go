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
			ENBStatusTransfer MMEStatusTransfer InitialContextSetupFailure E-RABModificationIndication`,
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
			SystemInformationBlockType24-r15 CarrierFreqListNR-r15 MultiFrequencyBandListNR-r15 MTC-SSB-NR-r15`,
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
			PDSCH-TimeDomainResourceAllocationList PUSCH-TimeDomainResourceAllocationList`,
	}[dir])
}
