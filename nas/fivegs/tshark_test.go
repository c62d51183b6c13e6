package fivegs_test

import (
	"strings"
	"testing"

	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/fivegs"
)

const (
	top = "nas_5gs."
	mm  = top + "mm."
	sm  = top + "sm."
	gmm = "gsm_a.gm.gmm."
)

func TestWireshark(t *testing.T) {
	nastest.Compare[fivegs.PDU](t, nastest.Wireshark{
		Config: tshark.Config{Dissector: "nas-5gs", Prefs: []string{"nas-5gs.null_decipher:TRUE"}},
		Fields: nastest.Shared(fields()),
		Unread: strings.Fields(`CIoTSmallDataContainer ControlPlaneServiceRequest.NASMessage PDUSessionEstablishmentAccept.NetworkFeatureSupport

			RelayKeyRequest RelayKeyAccept RelayKeyReject RelayAuthenticationRequest
			RelayAuthenticationResponse RemoteUEReport RemoteUEReportResponse ServiceLevelAuthenticationCommand
			ServiceLevelAuthenticationComplete

			AUN3DeviceSecurityKey UERequestType PagingRestriction ServiceLevelAAContainer NID DisasterPLMN
			RequestedPEIPSAssistance RequestedT3512 UnavailabilityInformation Non3GPPPathSwitchingInformation
			AUN3Indication RequestedLPWUSPSAssistance NegotiatedPEIPSAssistance AdditionalRequestResult
			NSSRGInformation DisasterRoamingWaitRange DisasterReturnWaitRange DisasterPLMNs ForbiddenForRoaming
			ForbiddenForService ExtendedCAGInformationList NSAGInformation EquivalentSNPNs Type6IEs
			RANTimingSynchronization AlternativeNSSAI DiscontinuousCoverageMaximumTimeOffset
			SNSSAITimeValidityInformation UnavailabilityConfiguration FeatureAuthorizationIndication OnDemandNSSAI
			AccessTechnologyControl NegotiatedLPWUSPSAssistance LPWUSStatus LowerBoundTimer N3IWFID TNANInformation
			ExtendedCause Non3GPPAccessPathSwitchingIndication AlternativeSNSSAI PayloadInformation
			DeregistrationRequestUEOriginating.NASMessage UpdatedPEIPSAssistance PriorityIndicator
			ExtendedLADNInformation SNSSAILocationValidityInformation PartiallyAllowedNSSAI PartiallyRejectedNSSAI
			UpdatedLPWUSPSAssistance RequestedMBSContainer ReceivedMBSContainer PDUSessionPairID RSN
			URSPRuleEnforcementReports N3QAI ProtocolDescription ECNMarkingForL4SIndication Non3GPPDelayBudget
			Non3GPPDeviceInformation PDUSessionEstablishmentReject.ATSSSContainer
			ControlPlaneServiceRequest.AllowedPDUSessionStatus ControlPlaneServiceRequest.AdditionalInformation`),
		Names: map[string]string{
			"SecurityProtected": "", "Status5GMM": "5GMMStatus", "Status5GSM": "5GSMStatus",
			"DeregistrationRequestUETerminated": "DeregistrationRequest", "DeregistrationAcceptUETerminated": "DeregistrationAccept",
			"NetworkSliceSpecificAuthenticationCommand":  "NetworkSlice-SpecificAuthenticationCommand",
			"NetworkSliceSpecificAuthenticationComplete": "NetworkSlice-SpecificAuthenticationComplete",
			"NetworkSliceSpecificAuthenticationResult":   "NetworkSlice-SpecificAuthenticationResult",
		},
	})
}

func fields() nastest.Fields {
	sessions := func(name string) string {
		return nastest.Each(top+name+"_psi_", "0_b0 1_b1 2_b2 3_b3 4_b4 5_b5 6_b6 7_b7 8_b0 9_b1 10_b2 11_b3 12_b4")
	}
	either := func(prefix, names string) string { return strings.ReplaceAll(nastest.Each(prefix, names), " ", "+") }
	return nastest.Fields{
		"SessionID": top + "pdu_session_id", "PDU.PTI": top + "proc_trans_id",
		"PDUSessionID": top + "pdu_session_id", "OldPDUSessionID": top + "pdu_session_id",
		"SecurityHeader": top + "security_header_type", "MAC": top + "msg_auth_code", "Sequence": top + "seq_no",

		"KeySet.ID": either(mm, "nas_key_set_id nas_key_set_id.h1"), "KeySet.Mapped": either(mm, "tsc tsc.h1"),
		"Algorithms.Ciphering": mm + "nas_sec_algo_enc", "Algorithms.Integrity": mm + "nas_sec_algo_ip",
		"EA":  nastest.Each(mm, "5g_ea0 128_5g_ea1 128_5g_ea2 128_5g_ea3 5g_ea4 5g_ea5 5g_ea6 5g_ea7"),
		"IA":  nastest.Each(mm, "ia0 5g_128_ia1 5g_128_ia2 5g_128_ia3 5g_128_ia4 5g_ia5 5g_ia6 5g_ia7"),
		"EEA": nastest.Each(mm, "eea0 128eea1 128eea2 eea3 eea4 eea5 eea6 eea7"),
		"EIA": nastest.Each(mm, "eia0 128eia1 128eia2 eia3 eia4 eia5 eia6 eia7"),
		"RES": "nas_eps.emm.res", "ABBA": mm + "abba_contents", "IMEISVRequest": "nas_eps.emm.imeisv_req",
		"DeriveKey": mm + "hdp", "RepeatInitialMessage": mm + "rinmr",

		"SUCI": "e212.mcc e212.mnc " + nastest.Each(mm+"suci.", "routing_indicator scheme_id pki msin"),
		"NAI":  mm + "suci.nai", "IMEI": mm + "imei " + mm + "imeisv",
		"GUTI5G.PLMN": "e212.guami.mcc e212.guami.mnc", "AMFRegion": top + "amf_region_id", "AMFSet": top + "amf_set_id",
		"AMFPointer": top + "amf_pointer", "TMSI": top + "5g_tmsi",
		"TAI5G.PLMN": "e212.5gstai.mcc e212.5gstai.mnc", "TAC": top + "tac",

		"SST": mm + "sst", "SD": mm + "mm_sd", "MappedSST": mm + "mapped_hplmn_sst", "MappedSD": mm + "mapped_hplmn_ssd",
		"RejectedSNSSAI.Cause": mm + "rej_s_nssai.cause", "SubscriptionChanged": mm + "nssci", "FromDefault": mm + "dcni",

		"RegistrationType": mm + "5gs_reg_type", "FollowOnRequest": mm + "for", "SwitchOff": mm + "switch_off",
		"ReregistrationRequired": mm + "re_reg_req", "AccessType": mm + "acc_type+" + top + "cmn.acc_type",
		"ServiceType": mm + "serv_type", "ControlPlaneServiceType": mm + "ctrl_plane_serv_type",
		"IdentityType": mm + "type_id", "PayloadType": mm + "pld_cont_type", "RequestType": mm + "req_type",
		"Result.Access": mm + "reg_res.res", "SMSAllowed": mm + "reg_res.sms_all", "SliceAuthentication": mm + "reg_res.nssaa_perf",
		"RegistrationResult.Emergency": mm + "reg_res.emergency_reg", "NotDisasterRoaming": "-",
		"SMSRequested": mm + "sms_requested", "RadioCapabilityUpdate": mm + "ng_ran_rcu",
		"PreferredCIoT": mm + "5gs_pnb_ciot", "PreferredEPSCIoT": mm + "eps_pnb_ciot",
		"WholePLMN": mm + "raai_b0", "StrictlyPeriodic": mm + "sprti_b1", "DataCentric": mm + "ue_usage_setting",
		"Acknowledge": mm + "conf_upd_ind.ack", "Register": mm + "conf_upd_ind.red", "SMSAvailable": mm + "ms_indic.sai",

		"IMSVoice": top + "nw_feat_sup.vops_3gpp", "IMSVoiceNon3GPP": top + "nw_feat_sup.vops_n3gpp",
		"Emergency": top + "nw_feat_sup.emc", "EmergencyFallback": top + "nw_feat_sup.emf",
		"InterworkingWithoutN26": top + "nw_feat_sup.iwk_n26", "MultimediaPriority": top + "nw_feat_sup.mpsi",

		"PDUSessionStatus": sessions("pdu_ses_sts"), "UplinkDataStatus": sessions("ul_data_sts"),
		"AllowedPDUSessionStatus": sessions("allow_pdu_ses_sts"), "ReactivationFailed": sessions("pdu_ses_rect_res"),

		"APN": top + "cmn.dnn", "SessionType": either(sm, "pdu_session_type pdu_ses_type"),
		"SSCMode": either(sm, "sc_mode sel_sc_mode"), "AlwaysOn": either(sm, "apsi apsr"), "ControlPlaneOnly": sm + "cpoi",
		"IPv4": sm + "pdu_addr_inf_ipv4", "InterfaceID": sm + "pdu_addr_inf_ipv6", "SMF": sm + "smf_ipv6_lla",
		"IntegrityRate.Uplink": sm + "int_prot_max_data_rate_ul", "IntegrityRate.Downlink": sm + "int_prot_max_data_rate_dl",
		"MaxPacketFilters": sm + "max_nb_sup_pkt_flt.nb",
		"Downlink.Unit":    sm + "unit_for_session_ambr_dl", "Downlink.Count": sm + "session_ambr_dl",
		"Uplink.Unit": sm + "unit_for_session_ambr_ul", "Uplink.Count": sm + "session_ambr_ul",

		"QoSRule.ID": sm + "qos_rule_id", "RuleOperation": sm + "rop", "Default": sm + "dqr",
		"Precedence": sm + "qos_rule_precedence", "QFI": sm + "qfi", "Segregation": sm + "segregation",
		"PacketFilter.ID": sm + "pkt_flt_id", "Direction": sm + "pkt_flt_dir", "ComponentType": sm + "pf_type",
		"Address": sm + "pdu_addr_inf_ipv4 " + top + "ipv6_address", "Mask": top + "ipv4_address_mask",
		"PrefixLength": top + "ipv6_prefix_len", "Protocol": top + "protocol_identifier_or_next_hd",
		"Port": either(top, "single_port_number port_range_low_limit"), "LastPort": top + "port_range_high_limit",

		"FlowOperation": sm + "hf_nas_5gs_sm_qos_des_flow_opt_code", "Complete": sm + "e", "ParameterID": sm + "param_id",
		"Number":     either(sm, "5qi averaging_window eps_bearer_id"),
		"Rate.Unit":  either(sm+"unit_for_", "gfbr_ul gfbr_dl mfbr_ul mfbr_dl"),
		"Rate.Count": either(sm, "gfbr_ul gfbr_dl mfbr_ul mfbr_dl"),

		"Cause": mm + "5gmm_cause", "SMCause": sm + "5gsm_cause",
		"RQTimer.Unit": gmm + "gprs_timer_unit", "RQTimer.Count": gmm + "gprs_timer_value",
	}
}
