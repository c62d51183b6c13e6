package gsm_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/gsm"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	dtap = "gsm_a.dtap."
	gmm  = "gsm_a.gm.gmm."
)

// shownAs has Wireshark's field for a Go field, by Message.Field or else by Field, and
// after a space the format of its value if that is not decimal. The parts of a struct
// are under its type's name. A field with "-" is one that Wireshark shows only as text,
// or that is kept as octets.
var shownAs = map[string]string{
	"KeySequence":                dtap + "ciphering_key_sequence_number",
	"PagingResponse.KeySequence": "gsm_a.rr.ciphering_key_seq_num",
	"GMM.KeySequence":            "gsm_a.key_seq",
	"Cause":                      dtap + "rej_cause",
	"GMM.Cause":                  gmm + "cause",
	"ForceToStandby":             gmm + "force_to_standby",
	"FollowOnRequest":            gmm + "for",
	"Service":                    dtap + "service_type",
	"Priority":                   "gsm_a.call_prio",
	"Protocol":                   "gsm_a.L3_protocol_discriminator 0x05,0x%02x",
	"SAPI":                       "gsm_a.sapi",
	"Cipher":                     gmm + "type_of_ciph_alg",
	"Integrity":                  gmm + "type_of_integ_alg",
	"Reference":                  gmm + "ac_ref_nr",
	"Result":                     gmm + "res_of_attach",
	"DaylightSaving":             dtap + "dst_adjustment",
	"DCNID":                      gmm + "dcn_id 0x%04x",
	"NRIContainer":               gmm + "nri_cont_value 0x%04x",
	"LSAIdentity":                dtap + "lsa_id 0x%x",
	"MAC":                        gmm + "mac 0x%x",
	"RAND":                       dtap + "rand %x",
	"AUTN":                       dtap + "autn %x",
	"AUTS":                       dtap + "auts %x",
	"RES":                        dtap + "sres %x",
	"RESExtension":               dtap + "xres %x",
	"PTMSISignature":             gmm + "ptmsi_sig 0x%x",
	"OldPTMSISignature":          gmm + "ptmsi_sig 0x%x",

	"AttachRequest.AttachType":                        gmm + "type_of_attach",
	"DetachRequest.DetachType":                        gmm + "type_of_detach",
	"DetachRequestMSTerminated.DetachType":            gmm + "type_of_detach",
	"ServiceRequest.ServiceType":                      gmm + "serv_type",
	"GMMIdentityRequest.IdentityType":                 gmm + "type_of_identity",
	"MMIdentityRequest.IdentityType":                  dtap + "type_of_identity",
	"AuthenticationAndCipheringRequest.IMEISVRequest": gmm + "imeisv_req",
	"DetachRequest.PTMSISignature":                    gmm + "ptmsi_sig2 0x%x",
	"MMIdentityResponse.PTMSISignature":               gmm + "ptmsi_sig2 0x%x",

	"DRX.SplitPGCycleCode":                                     gmm + "split_pg_cycle_code",
	"DRX.CycleLengthCoefficient":                               gmm + "cn_spec_drx_cycle_len_coef",
	"DRX.SplitOnCCCH":                                          gmm + "split_on_ccch",
	"DRX.NonDRXTimer":                                          gmm + "non_drx_timer",
	"ExtendedDRX.PagingTimeWindow":                             gmm + "paging_time_window 0x%02x",
	"ExtendedDRX.Cycle":                                        gmm + "edrx_value 0x%02x",
	"TMSIStatus.Valid":                                         gmm + "tmsi_flag",
	"PTMSIType.Mapped":                                         gmm + "ptmsi_type",
	"DeviceProperties.LowPriority":                             gmm + "device_prop_low_prio",
	"AdditionalUpdateType.SMSOnly":                             gmm + "add_upd_type",
	"AdditionalUpdateParameters.CSMT":                          dtap + "csmt",
	"AdditionalUpdateParameters.CSMO":                          dtap + "csmo",
	"AdditionalUpdateParameters.DRVCC":                         dtap + "drvcc",
	"VoiceDomainPreference.DataCentric":                        gmm + "ue_usage_setting",
	"VoiceDomainPreference.Domain":                             gmm + "voice_domain_pref_for_eutran",
	"MSNetworkFeatureSupport.ExtendedPeriodicTimers":           "gsm_a.ext_periodic_timers",
	"NetworkFeatureSupport.LocationRequests":                   gmm + "lcs_molr",
	"NetworkFeatureSupport.MBMS":                               gmm + "mbms",
	"NetworkFeatureSupport.IMSVoice":                           gmm + "ims_vops",
	"NetworkFeatureSupport.EmergencyBearers":                   gmm + "emc_bs",
	"AdditionalNetworkFeatureSupport.ExtendedPCO":              gmm + "epco",
	"AdditionalNetworkFeatureSupport.RestrictEnhancedCoverage": gmm + "restrict_ec",
	"AdditionalNetworkFeatureSupport.NoSMSViaGPRS":             gmm + "gprs_sms",
	"RequestedMSInformation.InterRATHandoverInfo":              gmm + "req_ms_info_irat",
	"RequestedMSInformation.EUTRANHandoverInfo":                gmm + "req_ms_info_irat2",
	"UserPlaneIntegrity.Enabled":                               gmm + "up_integ_ind",
	"Non3GPPPolicies.EmergencyNumbers":                         gmm + "n3en_ind",
	"Classmark1.Revision":                                      "gsm_a.MSC_rev",
	"Classmark1.EarlySending":                                  "gsm_a.ES_IND",
	"Classmark1.NoA51":                                         "gsm_a.A5_1_algorithm_sup",
	"Classmark1.RFPower":                                       "gsm_a.RF_power_capability",

	"SMSPriority": "gsm_a.gm.radio_priority_pdp", "TOM8Priority": "gsm_a.gm.radio_priority_tom8",

	"CellNotification": "-", "Classmark2": "-", "Classmark3": "-", "SupportedCodecs": "-", "PSLCSCapability": "-",
	"MSNetworkCapability": "-", "RadioAccessCapability": "-", "UENetworkCapability": "-", "ReplayedMSNetworkCapability": "-",
	"ReplayedRadioAccessCapability": "-", "InterRATHandoverInfo": "-", "EUTRANHandoverInfo": "-", "MBMSContextStatus": "-", "Extra": "-",
}

// view restates a message's Go fields under Wireshark's names and in its notation, with
// repeats joined by commas. It never looks at encoded bytes.
type view struct {
	*testing.T
	fields   map[string]string
	isGMM    bool
	hasPTMSI bool
}

// viewOf leaves the fields of the seven messages of package nas to that package's tests.
func viewOf(t *testing.T, pdu gsm.PDU) map[string]string {
	v := view{T: t, fields: map[string]string{}}
	code, ok := types[pdu.Name()]
	if !ok {
		t.Fatalf("%s has no type", pdu.Name())
	}
	v.isGMM, v.hasPTMSI = code>>8 == 8, pdu.Identities().TMSI != nil
	v.add(dtap+map[int]string{5: "msg_mm_type", 6: "msg_rr_type", 8: "msg_gmm_type"}[code>>8], "0x%02x", code&0xFF)
	if m := reflect.ValueOf(pdu.Message).Elem(); strings.HasSuffix(m.Type().PkgPath(), "gsm") {
		v.parts(m)
	}
	if v.fields["e212.imsi"] != "" { // Wireshark adds its guess at the IMSI's home network to these
		delete(v.fields, "e212.mcc")
	}
	return v.fields
}

// types is table 10.2 and table 10.4 of TS 24.008, with the protocol discriminator.
var types = map[string]int{
	"IMSIDetachIndication": 0x501, "LocationUpdatingAccept": 0x502, "LocationUpdatingReject": 0x504, "LocationUpdatingRequest": 0x508,
	"AuthenticationReject": 0x511, "AuthenticationRequest": 0x512, "AuthenticationResponse": 0x514, "AuthenticationFailure": 0x51C,
	"MMIdentityRequest": 0x518, "MMIdentityResponse": 0x519, "TMSIReallocationCommand": 0x51A, "TMSIReallocationComplete": 0x51B,
	"CMServiceAccept": 0x521, "CMServiceReject": 0x522, "CMServiceAbort": 0x523, "CMServiceRequest": 0x524, "CMServicePrompt": 0x525,
	"CMReestablishmentRequest": 0x528, "Abort": 0x529, "MMNull": 0x530, "MMStatus": 0x531, "MMInformation": 0x532,
	"PagingResponse": 0x627,
	"AttachRequest":  0x801, "AttachAccept": 0x802, "AttachComplete": 0x803, "AttachReject": 0x804,
	"DetachRequest": 0x805, "DetachRequestMSTerminated": 0x805, "DetachAccept": 0x806, "DetachAcceptMSTerminated": 0x806,
	"RoutingAreaUpdateRequest": 0x808, "RoutingAreaUpdateAccept": 0x809, "RoutingAreaUpdateComplete": 0x80A, "RoutingAreaUpdateReject": 0x80B,
	"ServiceRequest": 0x80C, "ServiceAccept": 0x80D, "ServiceReject": 0x80E, "PTMSIReallocationCommand": 0x810, "PTMSIReallocationComplete": 0x811,
	"AuthenticationAndCipheringRequest": 0x812, "AuthenticationAndCipheringResponse": 0x813, "AuthenticationAndCipheringReject": 0x814,
	"AuthenticationAndCipheringFailure": 0x81C, "GMMIdentityRequest": 0x815, "GMMIdentityResponse": 0x816, "GMMStatus": 0x820, "GMMInformation": 0x821,
}

func (v view) add(name, format string, value any) {
	if set, ok := value.(bool); ok {
		value = map[bool]int{true: 1}[set]
	}
	if v.fields[name] != "" {
		v.fields[name] += ","
	}
	v.fields[name] += fmt.Sprintf(format, value)
}

// parts shows the fields of a struct, and fails for one that it has no way to show.
func (v view) parts(s reflect.Value) {
	for field, value := range s.Fields() {
		if kind := value.Kind(); (kind == reflect.Pointer || kind == reflect.Slice) && value.IsNil() {
			continue
		}
		value = reflect.Indirect(value)
		shown := shownAs[s.Type().Name()+"."+field.Name]
		if shown == "" && v.isGMM {
			shown = shownAs["GMM."+field.Name]
		}
		if shown == "" {
			shown = shownAs[field.Name]
		}
		switch name, format, formatted := strings.Cut(shown, " "); {
		case formatted:
			v.add(name, format, value.Interface())
		case name == "-":
		case name != "":
			v.add(name, "%d", value.Interface())
		case v.typed(field.Name, value.Interface()):
		case value.Kind() == reflect.Struct:
			v.parts(value)
		default:
			v.Fatalf("%s.%s is not compared", s.Type().Name(), field.Name)
		}
	}
}

// typed shows a value whose Go form is not Wireshark's, and reports whether it is one.
func (v view) typed(field string, value any) bool {
	switch x := value.(type) {
	case nas.Timer:
		name := map[string]string{"T3246": dtap + "mm_timer", "T3312": gmm + "gprs_timer", "ReadyTimer": gmm + "gprs_timer"}[field]
		if name == "" {
			name = gmm + "gprs_timer2"
		}
		v.add(name+"_unit", "%d", x.Unit)
		v.add(name+"_value", "%d", x.Count)
	case nas.Timer3:
		v.add(gmm+"gprs_timer3_unit", "%d", x.Unit)
		v.add(gmm+"gprs_timer3_value", "%d", x.Count)
	case identity.TMSI:
		v.add("3gpp.tmsi", "%d", uint32(x))
	case identity.IMSI:
		if !x.IsZero() {
			v.add("e212.imsi", "%s", x)
		}
	case identity.IMEI:
		if x.IsSV() {
			v.add("gsm_a.imeisv", "%s", x)
		} else if !x.IsZero() {
			v.add("gsm_a.imei", "%s", x)
		}
	case identity.PLMN:
		v.mcc("e212.mcc", x)
	case []identity.PLMN:
		for _, p := range x {
			v.mcc("e212.mcc", p)
		}
	case identity.LAI:
		v.mcc("e212.lai.mcc", x.PLMN)
		v.add("gsm_a.lac", "0x%04x", x.LAC)
	case identity.RAI:
		v.mcc("e212.rai.mcc", x.PLMN)
		v.add("gsm_a.lac", "0x%04x", x.LAC)
		v.add(gmm+"rac", "0x%02x", x.RAC)
	case []nas.EmergencyNumber:
		for _, n := range x {
			v.add(dtap+"emergency_bcd_num", "%s", n.Digits)
		}
	case nas.PDPContextStatus:
		for nsapi := uint8(5); nsapi < 16 && field == "UplinkDataStatus"; nsapi++ {
			v.add(fmt.Sprintf("%snsapi_%d_ul_stat", gmm, nsapi), "%d", x.Active(nsapi))
		}
	case nas.NetworkName:
		v.add(dtap+"text_string", "%s", x.Text)
		v.add(dtap+"coding_scheme", "%d", x.UCS2)
		v.add(dtap+"add_ci", "%d", x.AddCountry)
	case nas.TimeZone:
		v.add(dtap+"timezone", "0x%02x", int(max(x, -x))) // its sign is only in the text
	case nas.Time:
		v.add(dtap+"time_zone_time", "%s.000000000 UTC", x.Local().In(time.UTC).Format("Jan _2, 2006 15:04:05"))
		v.typed(field, x.Zone)
	case bool:
		if field == "FollowOnProceed" {
			v.add(gmm+"fop", "%d", !x)
		} else if field == "PowerOff" && v.hasPTMSI { // otherwise Wireshark may take the request for the network's
			v.add(gmm+"power_off", "%d", x)
		}
		return field == "FollowOnProceed" || field == "PowerOff"
	default:
		return false
	}
	return true
}

func (v view) mcc(name string, p identity.PLMN) {
	mcc, _, _ := p.Digits()
	v.add(name, "%d", 100*int(mcc[0])+10*int(mcc[1])+int(mcc[2]))
}
