package flow

import "strings"

// side is one end of an interface.
type side int8

const (
	lower side = iota // the one nearer to the mobile
	upper
	unknown
)

func (s side) other() side {
	if s == unknown {
		return unknown
	}
	return 1 - s
}

// words is a list of names with spaces between them. A name may start or end with *,
// and its case does not count.
type words string

// find returns the word that fits name, or "".
func (w words) find(name string) string {
	for word := range strings.FieldsSeq(string(w)) {
		part := name
		fixed := strings.Trim(word, "*")
		switch {
		case len(fixed) > len(name):
		case word[0] == '*':
			part = name[len(name)-len(fixed):]
		case word[len(word)-1] == '*':
			part = name[:len(fixed)]
		}
		if len(part) == len(fixed) && strings.EqualFold(part, fixed) {
			return word
		}
	}
	return ""
}

func (w words) has(name string) bool { return w.find(name) != "" }

// link is what a flow knows of an interface.
type link struct {
	types words
	roles [2]string
	port  uint16 // where the upper side listens
	// radio says that the lower side is the mobile, so addresses are only a probe's.
	radio bool
	// sends has the messages that only one side sends. The lower side's list is tried
	// first. An outcome of a procedure goes against its initiating message.
	sends [2]words

	// ids has the fields in which each side numbers a mobile's connection.
	ids [2]words
	// renames has the fields that give the connection another number.
	renames [2]words
	// former has the fields that hold a number of the mobile's last connection.
	former [2]words
	// formerOn is the type of that connection, if it is on another interface.
	formerOn string

	opens, closes words // the first and the last message of a connection
	// moves has the messages by which the upper side opens a connection for a handover.
	moves words
	// setups has the messages that start an association, and end all its connections.
	setups words
}

// symmetric reports whether the sides are peers.
func (l *link) symmetric() bool { return l.roles[lower] == l.roles[upper] }

// Roles that the code speaks of.
const (
	roleUE = "UE"
	roleCN = "CN" // an MSC or an SGSN, until a message tells which
)

// What stands in more than one line of the table.
const (
	fromRAN words = "Uplink* InitialUEMessage HandoverRequired HandoverNotify HandoverCancel PathSwitchRequest " +
		"UEContextReleaseRequest UEContextSuspendRequest UEContextResumeRequest NASNonDeliveryIndication LocationReport " +
		"*FailureIndication PWSRestartIndication CellTrafficTrace SecondaryRATDataUsageReport RetrieveUEInformation " +
		"UERadioCapabilityIDMappingRequest "
	fromCore words = "Downlink* InitialContextSetupRequest UEContextReleaseCommand UEContextModificationRequest HandoverRequest " +
		"HandoverSuccess Paging Overload* TraceStart DeactivateTrace LocationReportingControl WriteReplaceWarningRequest " +
		"RerouteNASRequest ConnectionEstablishmentIndication UEInformationTransfer "
	fromMobile words = "AttachRequest AttachComplete *ServiceRequest *IdentityResponse AuthenticationResponse *Failure " +
		"SecurityModeComplete SecurityModeReject *UpdateRequest *UpdateComplete *ReallocationComplete RemoteUEReport "
	toMobile words = "*Accept *Reject *Command *IdentityRequest AuthenticationRequest *Information *Notification RemoteUEReportResponse "

	rrcOpens words = "RRCConnectionRequest* RRCConnectionReestablishmentRequest* RRCConnectionResumeRequest* RRCEarlyDataRequest* " +
		"RRCSetupRequest RRCReestablishmentRequest RRCResumeRequest*"
	nasOpens words = "AttachRequest RegistrationRequest TrackingAreaUpdateRequest RoutingAreaUpdateRequest LocationUpdatingRequest " +
		"*ServiceRequest PagingResponse"
)

// links is the one table of interfaces. The first line that has a type applies.
var links = []link{
	{
		types: "s1ap", roles: [2]string{"eNB", "MME"}, port: 36412,
		sends: [2]words{
			fromRAN + "S1SetupRequest ENB* ERABReleaseIndication ERABModificationIndication UECapabilityInfoIndication " +
				"UEContextModificationIndication NASDeliveryIndication",
			fromCore + "MME* ERAB* KillRequest UERadioCapabilityMatchRequest",
		},
		ids: [2]words{"eNB-UE-S1AP-ID", "MME-UE-S1AP-ID"}, former: [2]words{upper: "SourceMME-UE-S1AP-ID"},
		opens: "InitialUEMessage PathSwitchRequest", moves: "HandoverRequest", setups: "S1SetupRequest",
		closes: "UEContextReleaseComplete HandoverFailure ResetAcknowledge",
	},
	{
		types: "ngap", roles: [2]string{"gNB", "AMF"}, port: 38412,
		sends: [2]words{
			fromRAN + "NGSetupRequest RAN* PDUSessionResourceNotify PDUSessionResourceModifyIndication RRCInactiveTransitionReport " +
				"UERadioCapabilityInfoIndication Distribution* BroadcastSessionReleaseRequired BroadcastSessionTransportRequest " +
				"MTCommunicationHandlingRequest TimingSynchronisationStatusReport",
			fromCore + "AMF* PDUSessionResource* PWSCancelRequest UERadioCapabilityCheckRequest UETNLABindingReleaseRequest " +
				"Broadcast* Multicast* TimingSynchronisationStatusRequest",
		},
		ids: [2]words{"RAN-UE-NGAP-ID", "AMF-UE-NGAP-ID"}, former: [2]words{upper: "SourceAMF-UE-NGAP-ID"},
		renames: [2]words{upper: "NewAMF-UE-NGAP-ID"},
		opens:   "InitialUEMessage PathSwitchRequest", moves: "HandoverRequest", setups: "NGSetupRequest",
		closes: "UEContextReleaseComplete HandoverFailure NGResetAcknowledge",
	},
	{
		types: "f1ap", roles: [2]string{"gNB-DU", "gNB-CU"}, port: 38472,
		sends: [2]words{
			"F1SetupRequest GNBDUConfigurationUpdate GNBDUStatusIndication *ULRRCMessageTransfer *ContextReleaseRequest " +
				"UEContextModificationRequired UEInactivityNotification Notify RRCDeliveryReport AccessSuccess DUCU* " +
				"*FailureIndication PWSRestartIndication CellTrafficTrace ResourceStatusUpdate *MeasurementReport",
			"GNBCUConfigurationUpdate GNBDUResourceCoordinationRequest DLRRCMessageTransfer UEContext* *Paging CUDU* " +
				"*DeliveryCommand WriteReplaceWarningRequest PWSCancelRequest TraceStart DeactivateTrace ResourceStatusRequest",
		},
		ids: [2]words{"gNB-DU-UE-F1AP-ID", "gNB-CU-UE-F1AP-ID"}, former: [2]words{lower: "oldgNB-DU-UE-F1AP-ID"},
		renames: [2]words{"new-gNB-DU-UE-F1AP-ID", "new-gNB-CU-UE-F1AP-ID"},
		opens:   "InitialULRRCMessageTransfer", moves: "UEContextSetupRequest", setups: "F1SetupRequest",
		closes: "UEContextReleaseComplete ResetAcknowledge",
	},
	{
		types: "e1ap", roles: [2]string{"gNB-CU-UP", "gNB-CU-CP"}, port: 38462,
		sends: [2]words{
			"GNBCUUP* *Required *ContextReleaseRequest *Notification *UsageReport ResourceStatusUpdate",
			"GNBCUCP* BearerContext* TraceStart DeactivateTrace ResourceStatusRequest",
		},
		ids:   [2]words{"gNB-CU-UP-UE-E1AP-ID", "gNB-CU-CP-UE-E1AP-ID"},
		opens: "BearerContextSetupRequest", closes: "BearerContextReleaseComplete ResetAcknowledge", setups: "*E1SetupRequest",
	},
	{
		types: "x2ap", roles: [2]string{"eNB", "eNB"},
		ids:    [2]words{"Old-eNB-UE-X2AP-ID MeNB-UE-X2AP-ID", "New-eNB-UE-X2AP-ID SeNB-UE-X2AP-ID SgNB-UE-X2AP-ID"},
		former: [2]words{upper: "mME-UE-S1AP-ID"}, formerOn: "s1ap",
		opens: "HandoverRequest SeNBAdditionRequest SgNBAdditionRequest", closes: "UEContextRelease", setups: "*X2SetupRequest",
	},
	{
		types: "xnap", roles: [2]string{"gNB", "gNB"},
		ids: [2]words{
			"sourceNG-RANnodeUEXnAPID oldNG-RANnodeUEXnAPID M-NG-RANnodeUEXnAPID",
			"targetNG-RANnodeUEXnAPID newNG-RANnodeUEXnAPID S-NG-RANnodeUEXnAPID",
		},
		former: [2]words{upper: "ng-c-UE-reference"}, formerOn: "ngap",
		opens: "HandoverRequest SNodeAdditionRequest", closes: "UEContextRelease", setups: "XnSetupRequest",
	},
	{
		types: "ranap", roles: [2]string{"RNC", roleCN},
		sends: [2]words{
			"InitialUEMessage IuReleaseRequest RABReleaseRequest RABModifyRequest RelocationRequired RelocationDetect " +
				"RelocationComplete RelocationCancel EnhancedRelocationComplete* LocationReport Uplink*",
			"IuReleaseCommand RABAssignmentRequest RelocationRequest SecurityModeCommand CommonID Paging CN* SRNS* " +
				"LocationReportingControl LocationRelatedDataRequest DataVolumeReportRequest RerouteNASRequest",
		},
	},
	{
		types: "rua hnbap", roles: [2]string{"HNB", "HNB-GW"},
		sends: [2]words{"HNBRegisterRequest UERegisterRequest HNBConfigTransferRequest TNLUpdateRequest", "CSGMembershipUpdate"},
		ids:   [2]words{upper: "Context-ID"}, opens: "UERegisterAccept", closes: "UEDeRegister", setups: "HNBRegisterRequest",
	},
	{types: "sabp", roles: [2]string{"RNC", "CBC"}, sends: [2]words{"Restart Failure ErrorIndication", "WriteReplace Kill *Query Reset"}},
	{types: "sbcap", roles: [2]string{"MME", "CBC"}, sends: [2]words{"*WarningIndication PWS*", "*WarningRequest"}},
	{
		types: "e2ap", roles: [2]string{"E2 node", "RIC"}, port: 36421,
		sends: [2]words{"E2setupRequest E2nodeConfigurationUpdate RICindication RICserviceUpdate *Required", "RIC* E2connectionUpdate"},
	},
	{types: "lppa", roles: [2]string{"eNB", "E-SMLC"}, sends: [2]words{"*Report *FailureIndication *Update *Feedback", "*Request *Command *Control"}},
	{types: "nrppa", roles: [2]string{"gNB", "LMF"}, sends: [2]words{"*Report *FailureIndication *Feedback", "*Request *Command *Control"}},
	{types: "lpp", roles: [2]string{roleUE, "LMF"}, radio: true},
	{
		types: "a1", roles: [2]string{"BS", "MSC"},
		sends: [2]words{"CompleteLayer3Information LocationUpdatingRequest", "*Accept *Reject PagingRequest RegistrationRequest"},
	},
	{types: "a9", roles: [2]string{"BS", "PCF"}},
	{
		types: "ns bssgp", roles: [2]string{"BSS", "SGSN"}, ids: [2]words{lower: "TLLI"},
		sends: [2]words{
			"ULUnitdata PSHandoverRequired PSHandoverRequestAck PSHandoverRequestNack PSHandoverComplete PSHandoverCancel DeleteBSSPFCAck",
			"DLUnitdata PSHandover* DeleteBSSPFC",
		},
	},
	{types: "gtp", roles: [2]string{"SGSN", "SGSN"}},

	{types: "rlcmac-*", roles: [2]string{roleUE, "BSS"}, radio: true},
	{types: "umts-*", roles: [2]string{roleUE, "RNC"}, radio: true, opens: rrcOpens},
	{
		types: "lte-* nbiot-*", roles: [2]string{roleUE, "eNB"}, radio: true, opens: rrcOpens, closes: "RRCConnectionRelease*",
		renames: [2]words{lower: "newUE-Identity"}, former: [2]words{lower: "c-RNTI"},
	},
	{
		types: "nr-*", roles: [2]string{roleUE, "gNB"}, radio: true, opens: rrcOpens, closes: "RRCRelease",
		renames: [2]words{lower: "newUE-Identity"}, former: [2]words{lower: "c-RNTI"},
	},
	{
		types: "nas nas-gsm", roles: [2]string{roleUE, roleCN}, radio: true, opens: nasOpens,
		sends: [2]words{
			fromMobile + "LocationUpdatingRequest IMSIDetachIndication CMReestablishmentRequest CMServiceAbort PagingResponse " +
				"AuthenticationAndCipheringResponse DetachRequest DetachAcceptMSTerminated MMNull",
			toMobile + "AuthenticationAndCipheringRequest DetachRequestMSTerminated Abort CMServicePrompt",
		},
	},
	{
		types: "nas-eps", roles: [2]string{roleUE, "MME"}, radio: true, opens: nasOpens,
		sends: [2]words{
			fromMobile + "Uplink* DetachRequest *ContextAccept *ContextReject PDNConnectivityRequest PDNDisconnectRequest " +
				"BearerResourceAllocationRequest BearerResourceModificationRequest ESMInformationResponse",
			"AttachAccept *UpdateAccept ServiceAccept *Reject *Command IdentityRequest AuthenticationRequest EMMInformation " +
				"*Notification RemoteUEReportResponse Downlink* DetachRequestUETerminated *ContextRequest ESMInformationRequest",
		},
	},
	{
		types: "nas-5gs", roles: [2]string{roleUE, "AMF"}, radio: true, opens: nasOpens,
		sends: [2]words{
			fromMobile + "ULNASTransport RegistrationRequest *Complete DeregistrationRequestUEOriginating DeregistrationAcceptUETerminated " +
				"NotificationResponse *CommandReject *EstablishmentRequest *ModificationRequest *ReleaseRequest RelayKeyRequest " +
				"RelayAuthenticationResponse",
			toMobile + "DLNASTransport *Result RelayAuthenticationRequest DeregistrationAcceptUEOriginating DeregistrationRequestUETerminated",
		},
	},
	{types: "*", roles: [2]string{"Node", "Node"}},
}

func linkOf(typeName string) *link {
	i := 0
	for !links[i].types.has(typeName) {
		i++
	}
	return &links[i]
}

// roles lists the roles from left to right. Those in one line may be the same node,
// which then has the last that it has shown.
var roles = [][]string{
	{roleUE}, {"HNB"}, {"BS"}, {"BSS"}, {"gNB-DU"}, {"eNB", "en-gNB"}, {"gNB-CU-UP"},
	{"gNB", "ng-eNB", "N3IWF", "gNB-CU", "gNB-CU-CP"}, {"RNC", "HNB-GW"}, {"E2 node"}, {"PCF"},
	{roleCN, "MSC", "SGSN", "MSC/SGSN"}, {"MME"}, {"AMF"}, {"E-SMLC"}, {"LMF"}, {"CBC"}, {"RIC"}, {"Node"},
}

// The fields in which the sender of a setup says who it is, and the roles that they
// may show.
const (
	nodeNames words = "eNBname MMEname RANNodeName AMFName gNB-DU-Name gNB-CU-Name gNB-CU-CP-Name gNB-CU-UP-Name"
	nodeIDs   words = "Global-ENB-ID GlobalENB-ID GlobalRANNodeID GlobalNG-RAN-node-ID gNB-DU-ID gNB-CU-UP-ID HNB-Identity"
)

var shownRoles = []struct {
	fields words
	role   string
}{
	{"globalNgENB-ID", "ng-eNB"},
	{"globalN3IWF-ID", "N3IWF"},
	{"init-en-gNB respond-en-gNB SgNBtoMeNBContainer", "en-gNB"},
}

// late has the messages that may still name a connection after its end.
const late words = "ErrorIndication UEContextReleaseCommand"

// What nodes pass on as it is, and in which messages: the first NAS message of a
// connection, and a handover's container.
const (
	firstNAS  words = "InitialUEMessage RRCSetupComplete RRCConnectionSetupComplete* InitialDirectTransfer"
	nasFields words = "NAS-PDU dedicatedNAS-Message dedicatedInfoNAS dedicatedInfoNAS-r13 nas-Message"
	handovers words = "HandoverRequired HandoverRequest RelocationRequired RelocationRequest"
	toTarget  words = "Source-ToTarget-TransparentContainer SourceToTarget-TransparentContainer"
)
