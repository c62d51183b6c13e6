package eps_test

import (
	"strings"
	"testing"

	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/eps"
)

const (
	emm = "nas_eps.emm."
	esm = "nas_eps.esm."
	gmm = "gsm_a.gm.gmm."
	sm  = "gsm_a.gm.sm."
)

func TestWireshark(t *testing.T) {
	nastest.Compare[eps.PDU](t, nastest.Wireshark{
		Config: tshark.Config{Dissector: "nas-eps"},
		Fields: nastest.Shared(fields()),
		Unread: strings.Fields(`SSCode LCSIndicator

			EMMTransport NegotiatedIMSIOffset RequestedIMSIOffset ForbiddenForRoaming
			ForbiddenForService UnavailabilityConfiguration UnavailabilityInformation AccessTechnologyControl
			StoreAndForward DisasterRoamingWaitRange DisasterReturnWaitRange DisasterPLMNs DisasterPLMN
			LowerBoundTimer UERequestType PagingRestriction UECoarseLocationInformationRequest
			UECoarseLocationInformation EPSAdditionalRequestResult MaximumTimeOffset`),
		Names: map[string]string{"SecurityProtected": "", "DetachRequestUETerminated": "DetachRequest"},
		// Wireshark complains of a session management message that has no protection.
		Wrap: func(data []byte) []byte {
			if data[0]&0x0F == byte(eps.ProtocolESM) {
				return append([]byte{0x17, 0, 0, 0, 0, 0}, data...)
			}
			return data
		},
	})
}

func fields() nastest.Fields {
	fiveG := func(kind string) string {
		return strings.ReplaceAll(nastest.Each(emm, "5g_#0 128_5g_#1 128_5g_#2 128_5g_#3 5g_#4 5g_#5 5g_#6 5g_#7"), "#", kind)
	}
	return nastest.Fields{
		"PDU.BearerID": "nas_eps.bearer_id", "PDU.PTI": esm + "proc_trans_id",
		"SecurityHeader": "nas_eps.security_header_type", "MAC": "nas_eps.msg_auth_code", "Sequence": "nas_eps.seq_no",
		"KeySetID": emm + "nas_key_set_id", "ServiceRequest.Sequence": "nas_eps.seq_no_short",
		"ShortMAC": emm + "short_mac", "Spare": "-",

		"KeySet.ID": emm + "nas_key_set_id", "KeySet.Mapped": emm + "tsc", "RES": emm + "res",
		"AdditionalSecurityCapability.EA": fiveG("ea"), "HighEA": nastest.Each(emm+"5g_ea", "8 9 10 11 12 13 14 15"),
		"AdditionalSecurityCapability.IA": fiveG("ia"), "HighIA": nastest.Each(emm+"5g_ia", "8 9 10 11 12 13 14 15"),
		"IMEISVRequest": emm + "imeisv_req", "GPRSKeySequence": "-",

		"IMSI": "e212.imsi", "IMEI": emm + "imei", "SecurityModeComplete.IMEISV": "gsm_a.imeisv", "TMSI": "3gpp.tmsi",
		"GUTI.PLMN": "e212.gummei.mcc e212.gummei.mnc", "MMEGroup": emm + "mme_grp_id", "MMECode": emm + "mme_code",
		"GUTI.TMSI": emm + "m_tmsi", "TAI.PLMN": "e212.tai.mcc e212.tai.mnc", "TAC": emm + "tai_tac",
		"LAI.PLMN": "e212.lai.mcc e212.lai.mnc", "LAC": "gsm_a.lac", "NRIContainer": gmm + "nri_cont_value",
		"OldPTMSISignature": gmm + "ptmsi_sig", "OldGUTIMapped": emm + "guti_type", "PagedByTMSI": emm + "paging_id",

		"AttachType": emm + "eps_att_type", "AttachResult": emm + "EPS_attach_result",
		"UpdateType": emm + "update_type_value", "UpdateResult": emm + "eps_update_result_value",
		"DetachType": emm + "detach_type_ul", "NetworkDetachType": emm + "detach_type_dl",
		"SwitchOff": emm + "switch_off", "Active": emm + "active_flg", "IdentityType": emm + "id_type2",
		"ServiceType": emm + "service_type", "ControlPlaneServiceType": emm + "ctrl_plane_serv_type",
		"PayloadType": emm + "gen_msg_cont_type", "AdditionalUpdateResult": emm + "add_upd_res",
		"SMSOnly": emm + "add_upd_type", "SignallingActive": emm + "saf", "PreferredCIoT": emm + "pnb_ciot",
		"RadioCapabilityUpdateNeeded": emm + "ue_ra_cap_inf_upd_need_flg",
		"UERadioCapabilityIDRequest":  emm + "ue_radio_cap_id_request",
		"DCNID":                       gmm + "dcn_id",

		"IMSVoice": emm + "ims_vops", "EmergencyBearers": emm + "emc_bs", "EPCLocation": emm + "epc_lcs",
		"CSLocation": emm + "cs_lcs", "ExtendedServiceRequest": emm + "esr_ps",
		"AttachWithoutPDN": emm + "er_wo_pdn", "ControlPlaneCIoT": emm + "cp_ciot",

		"RequestType": "nas_eps.esm_request_type", "PDNType": "nas_eps.esm_pdn_type", "APN": sm + "apn",
		"IPv4": esm + "pdn_ipv4", "InterfaceID": esm + "pdn_ipv6_if_id", "QCI": esm + "qci",
		"LinkedBearerID": esm + "linked_bearer_id", "ESMInformationTransfer": esm + "eit",
		"ControlPlaneOnly": esm + "ctrl_plane_only_ind.cpoi",
		// Wireshark has the bit rates in its labels only. TestBitRates has them.
		"MaxUplink": "-", "MaxDownlink": "-", "GuaranteedUplink": "-", "GuaranteedDownlink": "-", "AMBR": "-",

		"TFT.Operation": sm + "tft.op_code", "PacketFilter.ID": sm + "tft.pkt_flt_id", "Direction": sm + "tft.pkt_flt_dir",
		"Precedence": sm + "tft.packet_evaluation_precedence", "ComponentType": sm + "tft.packet_filter_component_type_id",
		"Address": sm + "ip4_address " + sm + "ip6_address", "Mask": sm + "ip4_mask", "PrefixLength": sm + "ip6_prefix_length",
		"Protocol": sm + "tft.protocol_header", "Port": sm + "tft.port+" + sm + "tft.port_low", "LastPort": sm + "tft.port_high",

		// The tests of package nas compare the values that it has too.
		"DRX": "-", "ExtendedDRX": "-", "TMSIStatus": "-", "VoiceDomainPreference": "-", "DeviceProperties": "-",
		"MSNetworkFeatureSupport": "-",

		"Cause": emm + "cause", "ESMCause": esm + "cause",
		"Timer.Unit":  gmm + "gprs_timer_unit+" + gmm + "gprs_timer2_unit",
		"Timer.Count": gmm + "gprs_timer_value+" + gmm + "gprs_timer2_value",
	}
}
