package dissect

import "strings"

// holder says what a field of an ASN.1 protocol holds. The first line of the table
// that fits applies, by the name of the field and else by that of its type.
type holder struct {
	protocols string
	// fields are the names of the field, the IE or its type.
	fields string
	// where is empty, or the name of a type around the field, or NAME=VALUE|VALUE
	// for the nearest field of that name in what is around it.
	where string
	// holds lists types, of which the first that fits is taken, or else the first.
	holds string
	// pdcp says that the message stands in a PDCP data PDU, and may be ciphered.
	pdcp bool
}

// What stands in more than one line of the table.
const (
	lteCapability = "lte-rrc:UERadioAccessCapabilityInformation lte-rrc:UERadioAccessCapabilityInformation-NB"
	ltePaging     = "lte-rrc:UERadioPagingInformation lte-rrc:UERadioPagingInformation-NB"
	ltePrepare    = "lte-rrc:HandoverPreparationInformation lte-rrc:HandoverPreparationInformation-NB"
	toENB         = "s1ap:SourceeNB-ToTargeteNB-TransparentContainer"
	fromENB       = "s1ap:TargeteNB-ToSourceeNB-TransparentContainer"
	toRNC         = "ranap:SourceRNC-ToTargetRNC-TransparentContainer"
	fromRNC       = "ranap:TargetRNC-ToSourceRNC-TransparentContainer"
	toNGRAN       = "ngap:SourceNGRANNode-ToTargetNGRANNode-TransparentContainer"
	fromNGRAN     = "ngap:TargetNGRANNode-ToSourceNGRANNode-TransparentContainer"
	toTarget      = "Source-ToTarget-TransparentContainer SourceToTarget-TransparentContainer"
	toSource      = "Target-ToSource-TransparentContainer TargetToSource-TransparentContainer"
	capabilities  = "ueCapabilityRAT-Container ue-CapabilityRAT-Container"
)

// holders is the one table of which field holds what. NAS has a table of its own
// containers, as their contents depend on its fields.
var holders = []holder{
	// NAS, positioning, and RANAP from a home NodeB.
	{"s1ap", "NAS-PDU", "", "nas-eps", false},
	{"ngap", "NAS-PDU", "", "nas-5gs", false},
	{"ranap", "NAS-PDU", "", "nas-gsm", false},
	{"umts-rrc", "NAS-Message", "", "nas-gsm", false},
	{"lte-rrc", "DedicatedInfoNAS", "", "nas-eps nas-5gs", false},
	{"nr-rrc", "DedicatedNAS-Message", "", "nas-5gs", false},
	{"s1ap", "LPPa-PDU", "", "lppa", false},
	{"ngap", "NRPPa-PDU", "", "nrppa", false},
	{"rua", "RANAP-Message", "", "ranap", false},
	{"x2ap", "X2AP-Message", "", "x2ap", false},

	// Handover.
	{"s1ap ngap", toTarget, "HandoverType=intralte|utrantolte|gerantolte|fivegs-to-eps", toENB, false},
	{"s1ap ngap", toTarget, "HandoverType=intra5gs|eps-to-5gs", toNGRAN, false},
	{"s1ap ngap", toTarget, "HandoverType=ltetoutran|fivegs-to-utran", toRNC, false},
	{"s1ap ngap", toSource, "HandoverType=intralte|utrantolte|gerantolte|fivegs-to-eps", fromENB, false},
	{"s1ap ngap", toSource, "HandoverType=intra5gs|eps-to-5gs", fromNGRAN, false},
	{"s1ap ngap", toSource, "HandoverType=ltetoutran|fivegs-to-utran", fromRNC, false},
	{"s1ap", toSource, "HandoverRequestAcknowledge", fromENB, false},
	{"ngap", toSource, "HandoverRequestAcknowledge", fromNGRAN, false},
	{"ranap", toTarget, "", toRNC + " " + toENB, false},
	{"ranap", toSource, "", fromRNC + " " + fromENB, false},
	{"s1ap", "RRC-Container", "SourceeNB-ToTargeteNB-TransparentContainer", ltePrepare, false},
	{"s1ap", "RRC-Container", "TargeteNB-ToSourceeNB-TransparentContainer", "lte-rrc:HandoverCommand", false},
	{"ngap", "RRCContainer", "SourceNGRANNode-ToTargetNGRANNode-TransparentContainer", "nr-rrc:HandoverPreparationInformation " + ltePrepare, false},
	{"ngap", "RRCContainer", "TargetNGRANNode-ToSourceNGRANNode-TransparentContainer", "nr-rrc:HandoverCommand lte-rrc:HandoverCommand", false},
	{"ranap", "RRC-Container", "SourceRNC-ToTargetRNC-TransparentContainer", "umts-rrc:ToTargetRNC-Container", false},
	{"ranap", "RRC-Container", "TargetRNC-ToSourceRNC-TransparentContainer", "umts-rrc:TargetRNC-ToSourceRNC-Container", false},
	{"x2ap", "RRC-Context", "", ltePrepare, false},
	{"x2ap", "TargeteNBtoSource-eNBTransparentContainer", "", "lte-rrc:HandoverCommand", false},
	{"xnap", "rrc-Context", "", "nr-rrc:HandoverPreparationInformation " + ltePrepare, false},
	{"xnap", "Target2SourceNG-RANnodeTranspContainer", "", "nr-rrc:HandoverCommand lte-rrc:HandoverCommand", false},
	{"lte-rrc", "targetRAT-MessageContainer", "targetRAT-Type=utra", "umts-rrc:HandoverToUTRANCommand", false},
	{"lte-rrc", "targetRAT-MessageContainer", "targetRAT-Type=nr", "nr-rrc:RRCReconfiguration", false},
	{"lte-rrc nr-rrc", "targetRAT-MessageContainer", "targetRAT-Type=eutra", "lte-dl-dcch", false},

	// Capabilities.
	{"s1ap", "UERadioCapability-NR-Format", "", "nr-rrc:UERadioAccessCapabilityInformation", false},
	{"s1ap", "UERadioCapabilityForPaging-NR-Format", "", "nr-rrc:UERadioPagingInformation", false},
	{"ngap", "UERadioCapability-EUTRA-Format", "", lteCapability, false},
	{"s1ap x2ap", "UERadioCapability", "", lteCapability, false},
	{"ngap", "UERadioCapability", "", "nr-rrc:UERadioAccessCapabilityInformation " + lteCapability, false},
	{"s1ap ngap xnap", "UERadioCapabilityForPaging UERadioCapabilityForPagingOfEUTRA UERadioCapabilityForPagingOfNB-IoT", "", ltePaging, false},
	{"ngap xnap", "UERadioCapabilityForPagingOfNR", "", "nr-rrc:UERadioPagingInformation", false},
	{"lte-rrc nr-rrc", capabilities, "rat-Type=eutra", "lte-rrc:UE-EUTRA-Capability", false},
	{"lte-rrc nr-rrc", capabilities, "rat-Type=nr", "nr-rrc:UE-NR-Capability", false},
	{"lte-rrc nr-rrc", capabilities, "rat-Type=eutra-nr", "nr-rrc:UE-MRDC-Capability", false},
	{"umts-rrc", "ue-EUTRA-Capability", "", "lte-rrc:UE-EUTRA-Capability", false},
	{"lte-rrc", capabilities, "rat-Type=utra", "umts-rrc:InterRATHandoverInfo", false},

	// Dual connectivity.
	{"x2ap", "MeNBtoSeNBContainer", "", "lte-rrc:SCG-ConfigInfo-r12", false},
	{"x2ap", "SeNBtoMeNBContainer", "", "lte-rrc:SCG-Config-r12", false},
	{"x2ap", "MeNBtoSgNBContainer", "ResponseInformationSgNBReconfComp-SuccessItem", "nr-rrc:RRCReconfigurationComplete", false},
	{"x2ap xnap f1ap", "MeNBtoSgNBContainer MN-to-SN-Container CG-ConfigInfo", "", "nr-rrc:CG-ConfigInfo", false},
	{"x2ap xnap f1ap", "SgNBtoMeNBContainer SN-to-MN-Container sN-to-MN-Container CG-Config", "", "nr-rrc:CG-Config", false},
	{"lte-rrc", "nr-SecondaryCellGroupConfig-r15 nr-SecondaryCellGroupConfig-r16", "", "nr-rrc:RRCReconfiguration", false},
	{"lte-rrc", "nr-RadioBearerConfig1-r15 nr-RadioBearerConfig2-r15", "", "nr-rrc:RadioBearerConfig", false},
	{"lte-rrc", "scg-ConfigResponseNR-r15 scg-ConfigResponseNR-r16", "", "nr-rrc:RRCReconfigurationComplete", false},
	{"lte-rrc nr-rrc", "ul-DCCH-MessageNR ul-DCCH-MessageNR-r15 ul-DCCH-MessageNR-r16", "", "nr-ul-dcch", false},
	{"nr-rrc", "ul-DCCH-MessageEUTRA ul-DCCH-MessageEUTRA-r16", "", "lte-ul-dcch", false},
	{"nr-rrc", "dl-DCCH-MessageNR-r16", "", "nr-dl-dcch", false},
	{"nr-rrc", "dl-DCCH-MessageEUTRA-r16", "", "lte-dl-dcch", false},

	// RRC in F1AP (TS 38.473 9.3.1.6).
	{"f1ap", "RRCContainer", "InitialULRRCMessageTransfer", "nr-ul-ccch nr-ul-ccch1", false},
	{"f1ap", "RRCContainer-RRCSetupComplete", "", "nr-ul-dcch", false},
	{"f1ap", "RRCContainer", "ULRRCMessageTransfer", "nr-ul-dcch", true},
	{"f1ap", "RRCContainer", "SRBID=0", "nr-dl-ccch", false},
	{"f1ap", "RRCContainer", "", "nr-dl-dcch", true},
	{"f1ap", "DUtoCURRCContainer CellGroupConfig", "", "nr-rrc:CellGroupConfig", false},
	{"f1ap", "MIB-message", "", "nr-rrc:MIB", false},
	{"f1ap", "SIB1-message", "", "nr-rrc:SIB1", false},
	{"f1ap", "UE-CapabilityRAT-ContainerList", "", "nr-rrc:UE-CapabilityRAT-ContainerList", false},
	{"f1ap", "HandoverPreparationInformation", "", "nr-rrc:HandoverPreparationInformation", false},
	{"f1ap", "MeasConfig", "", "nr-rrc:MeasConfig", false},
	{"f1ap", "MeasGapConfig", "", "nr-rrc:MeasGapConfig", false},
	{"f1ap", "MeasurementTimingConfiguration", "", "nr-rrc:MeasurementTimingConfiguration", false},
}

// holdersOf returns a protocol's lines of the table, by the name of a field.
func holdersOf(protocol string) map[string][]*holder {
	byField := make(map[string][]*holder)
	for i := range holders {
		h := &holders[i]
		for each := range strings.FieldsSeq(h.protocols) {
			for field := range strings.FieldsSeq(h.fields) {
				if each == protocol {
					byField[field] = append(byField[field], h)
				}
			}
		}
	}
	return byField
}
