package nas_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// view restates a PDU's Go fields under Wireshark's names and in its notation,
// with repeats joined by commas. It never looks at encoded bytes.
type view map[string]string

const (
	dtap = "gsm_a.dtap."
	gmm  = "gsm_a.gm.gmm."
)

func viewOf(pdu nas.PDU) view {
	v := view{}
	v.num("gsm_a.skip.ind", pdu.SkipIndicator)
	mmHeader := func(messageType uint8) {
		v.num(dtap+"protocol_discriminator", 5)
		v.num(dtap+"seq_no", pdu.SendSequence)
		v.add(dtap+"msg_mm_type", "0x%02x", messageType)
	}
	gmmHeader := func(messageType uint8) {
		v.num(dtap+"protocol_discriminator", 8)
		v.add(dtap+"msg_gmm_type", "0x%02x", messageType)
	}
	switch m := pdu.Message.(type) {
	case *nas.LocationUpdatingRequest:
		mmHeader(0x08)
		v.luRequest(m)
	case *nas.LocationUpdatingAccept:
		mmHeader(0x02)
		v.luAccept(m)
	case *nas.LocationUpdatingReject:
		mmHeader(0x04)
		v.num(dtap+"rej_cause", uint8(m.Cause))
		opt(m.T3246, func(t nas.Timer) { v.timer(dtap+"mm_timer", uint8(t.Unit), t.Count) })
	case *nas.RoutingAreaUpdateRequest:
		gmmHeader(0x08)
		v.rauRequest(m)
	case *nas.RoutingAreaUpdateAccept:
		gmmHeader(0x09)
		v.rauAccept(m)
	case *nas.RoutingAreaUpdateComplete:
		gmmHeader(0x0A)
		v.npdus(m.NPDUNumbers)
	case *nas.RoutingAreaUpdateReject:
		gmmHeader(0x0B)
		v.num(gmm+"cause", uint8(m.Cause))
		v.num(gmm+"force_to_standby", uint8(m.ForceToStandby))
		opt(m.T3302, v.timer2)
		opt(m.T3346, v.timer2)
	}
	return v
}

func (v view) luRequest(m *nas.LocationUpdatingRequest) {
	v.num(dtap+"ciphering_key_sequence_number", m.KeySequence)
	v.flag(dtap+"follow_on_request", m.FollowOnRequest)
	v.num(dtap+"updating_type", uint8(m.UpdateType))
	v.lai(m.OldLAI)
	v.num("gsm_a.MSC_rev", m.Classmark1.Revision)
	v.flag("gsm_a.ES_IND", m.Classmark1.EarlySending)
	v.flag("gsm_a.A5_1_algorithm_sup", m.Classmark1.NoA51)
	v.num("gsm_a.RF_power_capability", m.Classmark1.RFPower)
	v.identity(m.Identity)
	v.classmark2(m.Classmark2)
	opt(m.AdditionalUpdateParameters, func(p nas.AdditionalUpdateParameters) {
		v.flag(dtap+"csmt", p.CSMT)
		v.flag(dtap+"csmo", p.CSMO)
		v.flag(dtap+"drvcc", p.DRVCC)
	})
	v.device(m.DeviceProperties, m.MSNetworkFeatureSupport)
}

func (v view) luAccept(m *nas.LocationUpdatingAccept) {
	v.lai(m.LAI)
	opt(m.Identity, v.identity)
	v.present("gsm_a.dtap.elem_id", "0xa1", m.FollowOnProceed)
	v.present("gsm_a.dtap.elem_id", "0xa2", m.CTSPermission)
	v.plmns(m.EquivalentPLMNs)
	v.emergency(m.EmergencyNumbers)
	opt(m.T3212, v.timer3)
	opt(m.Non3GPPPolicies, v.policies)
}

func (v view) rauRequest(m *nas.RoutingAreaUpdateRequest) {
	v.flag(gmm+"for", m.FollowOnRequest)
	v.num(gmm+"update_type", uint8(m.UpdateType))
	v.num("gsm_a.key_seq", m.KeySequence)
	v.rai(m.OldRAI)
	opt(m.OldPTMSISignature, v.signature)
	opt(m.ReadyTimer, v.timer1)
	opt(m.DRX, func(d nas.DRX) {
		v.num(gmm+"split_pg_cycle_code", d.SplitPGCycleCode)
		v.num(gmm+"cn_spec_drx_cycle_len_coef", d.CycleLengthCoefficient)
		v.flag(gmm+"split_on_ccch", d.SplitOnCCCH)
		v.num(gmm+"non_drx_timer", d.NonDRXTimer)
	})
	opt(m.TMSIStatus, func(s nas.TMSIStatus) { v.flag(gmm+"tmsi_flag", s.Valid) })
	opt(m.PTMSI, v.tmsi)
	opt(m.PDPContextStatus, v.contexts)
	for _, octet := range m.PSLCSCapability {
		v.bits(gmm, octet, "gps_c gps_b gps_a otd_b otd_a apc mta_r mta_e")
	}
	v.mbms(m.MBMSContextStatus)
	opt(m.AdditionalPTMSI, v.tmsi)
	opt(m.AdditionalOldRAI, v.rai)
	v.classmark2(m.Classmark2)
	v.present(dtap+"elem_id", "0x40", m.SupportedCodecs != nil)
	for c := range slices.Chunk(m.SupportedCodecs, 4) {
		v.add(dtap+"sysid", "0x%02x", c[0])
		v.num(dtap+"bitmap_length", c[1])
		v.bits(dtap+"codec.", c[2], "gsm_fr gsm_hr gsm_efr fr_amr hr_amr umts_amr umts_amr_2 tdma_efr")
		v.bits(dtap+"codec.", c[3], "pdc_efr fr_amr_wb umts_amr_wb ohr_amr ofr_amr_wb ohr_amr_wb umts_evs")
	}
	opt(m.VoiceDomainPreference, func(p nas.VoiceDomainPreference) {
		v.flag(gmm+"ue_usage_setting", p.DataCentric)
		v.num(gmm+"voice_domain_pref_for_eutran", p.Domain)
	})
	opt(m.PTMSIType, func(t nas.PTMSIType) { v.flag(gmm+"ptmsi_type", t.Mapped) })
	v.device(m.DeviceProperties, m.MSNetworkFeatureSupport)
	opt(m.OldLAI, v.lai)
	opt(m.AdditionalUpdateType, func(t nas.AdditionalUpdateType) { v.flag(gmm+"add_upd_type", t.SMSOnly) })
	opt(m.NRIContainer, func(nri uint16) { v.add(gmm+"nri_cont_value", "0x%04x", nri) })
	opt(m.T3324, v.timer2)
	opt(m.ExtendedT3312, v.timer3)
	opt(m.ExtendedDRX, v.edrx)
}

func (v view) rauAccept(m *nas.RoutingAreaUpdateAccept) {
	v.num(gmm+"force_to_standby", uint8(m.ForceToStandby))
	v.num(gmm+"update_result", uint8(m.Result))
	v.timer1(m.T3312)
	v.rai(m.RAI)
	opt(m.PTMSISignature, v.signature)
	opt(m.PTMSI, v.tmsi)
	opt(m.Identity, v.identity)
	v.npdus(m.NPDUNumbers)
	opt(m.ReadyTimer, v.timer1)
	opt(m.Cause, func(c nas.Cause) { v.num(gmm+"cause", uint8(c)) })
	opt(m.T3302, v.timer2)
	v.plmns(m.EquivalentPLMNs)
	opt(m.PDPContextStatus, v.contexts)
	opt(m.NetworkFeatureSupport, func(s nas.NetworkFeatureSupport) {
		v.flag(gmm+"lcs_molr", s.LocationRequests)
		v.flag(gmm+"mbms", s.MBMS)
		v.flag(gmm+"ims_vops", s.IMSVoice)
		v.flag(gmm+"emc_bs", s.EmergencyBearers)
	})
	v.emergency(m.EmergencyNumbers)
	v.mbms(m.MBMSContextStatus)
	opt(m.RequestedMSInformation, func(r nas.RequestedMSInformation) {
		v.flag(gmm+"req_ms_info_irat", r.InterRATHandoverInfo)
		v.flag(gmm+"req_ms_info_irat2", r.EUTRANHandoverInfo)
	})
	opt(m.T3319, v.timer2)
	opt(m.T3323, v.timer2)
	opt(m.ExtendedT3312, v.timer3)
	opt(m.AdditionalNetworkFeatureSupport, func(s nas.AdditionalNetworkFeatureSupport) {
		v.flag(gmm+"epco", s.ExtendedPCO)
		v.flag(gmm+"restrict_ec", s.RestrictEnhancedCoverage)
		v.flag(gmm+"gprs_sms", s.NoSMSViaGPRS)
	})
	opt(m.T3324, v.timer2)
	opt(m.ExtendedDRX, v.edrx)
	opt(m.UserPlaneIntegrity, func(i nas.UserPlaneIntegrity) { v.flag(gmm+"up_integ_ind", i.Enabled) })
	opt(m.DCNID, func(id uint16) { v.add(gmm+"dcn_id", "0x%04x", id) })
	opt(m.OperatorPLMN, func(p identity.PLMN) { v.plmn("e212.", p) })
	opt(m.Non3GPPPolicies, v.policies)
}

func opt[T any](p *T, show func(T)) {
	if p != nil {
		show(*p)
	}
}

func (v view) add(name, format string, args ...any) {
	if v[name] != "" {
		v[name] += ","
	}
	v[name] += fmt.Sprintf(format, args...)
}

func (v view) num(name string, n uint8) { v.add(name, "%d", n) }

func (v view) flag(name string, set bool) {
	v.present(name, "1", set)
	v.present(name, "0", !set)
}

func (v view) present(name, value string, present bool) {
	if present {
		v.add(name, "%s", value)
	}
}

// bits names the bits of an octet from the lowest up.
func (v view) bits(prefix string, octet uint8, names string) {
	for i, name := range strings.Fields(names) {
		v.num(prefix+name, octet>>i&1)
	}
}

// plmn weighs the digits as Wireshark does, even those above 9. It takes FFFFFF
// to have an MNC of three digits.
func (v view) plmn(prefix string, p identity.PLMN) {
	mcc, mnc, n := p.Digits()
	if p == (identity.PLMN{0xFF, 0xFF, 0xFF}) {
		mnc[2], n = 0xF, 3
	}
	number := func(digits []uint8) (sum int) {
		for _, d := range digits {
			sum = 10*sum + int(d)
		}
		return sum
	}
	v.add(prefix+"mcc", "%d", number(mcc[:]))
	v.add(prefix+"mnc", "%d", number(mnc[:n]))
}

func (v view) plmns(list []identity.PLMN) {
	for _, p := range list {
		v.plmn("e212.", p)
	}
}

func (v view) lai(l identity.LAI) {
	v.plmn("e212.lai.", l.PLMN)
	v.add("gsm_a.lac", "0x%04x", l.LAC)
}

func (v view) rai(r identity.RAI) {
	v.plmn("e212.rai.", r.PLMN)
	v.add("gsm_a.lac", "0x%04x", r.LAC)
	v.add(gmm+"rac", "0x%02x", r.RAC)
}

func (v view) identity(id nas.MobileIdentity) {
	opt(id.TMSI, v.tmsi)
	if !id.IMSI.IsZero() {
		v.add("gsm_a.oddevenind", "%d", id.IMSI.Len()%2)
		v.num("gsm_a.ie.mobileid.type", 1)
		v.add("e212.imsi", "%s", id.IMSI)
	}
}

func (v view) tmsi(t identity.TMSI) {
	v.num("gsm_a.oddevenind", 0)
	v.num("gsm_a.ie.mobileid.type", 4)
	v.add("3gpp.tmsi", "%d", uint32(t))
}

func (v view) classmark2(octets []byte) {
	if octets != nil {
		v.num("gsm_a.MSC_rev", octets[0]>>5&3)
		v.num("gsm_a.RF_power_capability", octets[0]&7)
		v.bits("gsm_a.", octets[0]>>3, "A5_1_algorithm_sup ES_IND")
	}
}

func (v view) device(p *nas.DeviceProperties, s *nas.MSNetworkFeatureSupport) {
	opt(p, func(p nas.DeviceProperties) { v.flag(gmm+"device_prop_low_prio", p.LowPriority) })
	opt(s, func(s nas.MSNetworkFeatureSupport) { v.flag("gsm_a.ext_periodic_timers", s.ExtendedPeriodicTimers) })
}

func (v view) emergency(numbers []nas.EmergencyNumber) {
	v.present(dtap+"elem_id", "0x34", numbers != nil)
	for i, n := range numbers {
		v.add(dtap+"emergency_number_information", "%d", i+1)
		v.add(dtap+"emergency_bcd_num", "%s", n.Digits)
		for bit, s := range []nas.EmergencyServices{nas.Police, nas.Ambulance, nas.FireBrigade, nas.MarineGuard, nas.MountainRescue} {
			v.flag(dtap+"serv_cat_b"+strconv.Itoa(bit+1), n.Services&s != 0)
		}
	}
}

func (v view) timer(name string, unit, count uint8) {
	v.num(name+"_unit", unit)
	v.num(name+"_value", count)
}

func (v view) timer1(t nas.Timer)  { v.timer(gmm+"gprs_timer", uint8(t.Unit), t.Count) }
func (v view) timer2(t nas.Timer)  { v.timer(gmm+"gprs_timer2", uint8(t.Unit), t.Count) }
func (v view) timer3(t nas.Timer3) { v.timer(gmm+"gprs_timer3", uint8(t.Unit), t.Count) }

func (v view) signature(s [3]byte)            { v.add(gmm+"ptmsi_sig", "0x%x", s) }
func (v view) policies(p nas.Non3GPPPolicies) { v.flag(gmm+"n3en_ind", p.EmergencyNumbers) }

func (v view) edrx(d nas.ExtendedDRX) {
	v.add(gmm+"paging_time_window", "0x%02x", d.PagingTimeWindow)
	v.add(gmm+"edrx_value", "0x%02x", d.Cycle)
}

// Wireshark shows context states and N-PDU numbers in one field.

func (v view) contexts(s nas.PDPContextStatus) {
	for nsapi := range uint8(16) {
		v.present(gmm+"nsapi", "0x0001", s.Active(nsapi))
		v.present(gmm+"nsapi", "0x0000", !s.Active(nsapi))
	}
}

func (v view) mbms(octets []byte) {
	for i := range 8 * len(octets) {
		v.add(gmm+"nsapi", "0x%04x", octets[i/8]>>(i%8)&1)
	}
}

func (v view) npdus(list []nas.NPDUNumber) {
	for _, n := range list {
		v.add(gmm+"nsapi", "0x%04x", n.Number)
	}
}
