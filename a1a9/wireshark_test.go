package a1a9_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const fieldPrefix = "ansi_a_bsmap."

// shown is a typed message as "tshark -T fields" prints it.
type shown map[string]string

func (s shown) addf(field, format string, v any) {
	text := fmt.Sprintf(format, v)
	if before, ok := s[fieldPrefix+field]; ok {
		text = before + "," + text
	}
	s[fieldPrefix+field] = text
}

// add takes pairs of a field's name and a number or a flag.
func (s shown) add(prefix string, pairs ...any) {
	for pair := range slices.Chunk(pairs, 2) {
		v := pair[1]
		if set, ok := v.(bool); ok {
			v = map[bool]int{false: 0, true: 1}[set]
		}
		s.addf(prefix+pair[0].(string), "%d", v)
	}
}

func optional[T any](s shown, field string, v *T) {
	if v != nil {
		s.add("", field, *v)
	}
}

func show(m a1a9.A1Message) shown {
	s := shown{}
	s.message(m)
	return s
}

func (s shown) message(m a1a9.A1Message) {
	switch m := m.(type) {
	case *a1a9.RegistrationRequest:
		s.addf("msgtype", "%s", "0x05")
		s.identity(m.Identity)
		s.cellList(m.Cells)
		s.slotCycle(m.SlotCycleIndex)
		optional(s, "mob_p_rev", m.ProtocolRevision)
		s.capabilities(m.Capabilities)
	case *a1a9.PagingRequest:
		s.addf("msgtype", "%s", "0x52")
		s.identity(m.Identity)
		optional(s, "tag.value", m.Tag)
		s.cellList(m.Cells)
		s.slotCycle(m.SlotCycleIndex)
		if so := m.ServiceOption; so != nil {
			s.add("so", "", *so, ".proprietary_ind", so.Proprietary(), ".revision", so.Revision(), ".base_so_num", so.Base())
		}
		s.capabilities(m.Capabilities)
		optional(s, "mob_p_rev", m.ProtocolRevision)
		s.identity(a1a9.MobileIdentity{MEID: m.MEID})
	case *a1a9.CompleteLayer3Information:
		s.addf("msgtype", "%s", "0x57")
		s.cellList(&a1a9.CellList{Kind: m.CellIdentifier.Kind, Cells: []a1a9.Cell{m.CellIdentifier.Cell}})
		s.message(m.Layer3)
	case *a1a9.LocationUpdatingRequest:
		s.request(m)
	case *a1a9.LocationUpdatingAccept:
		s.addf("dtap_msgtype", "%s", "0x02")
		s.lai(m.LAI)
		if m.Cause != nil && *m.Cause < 0x80 {
			s.add("", "cause_1", *m.Cause)
		} else if m.Cause != nil {
			s.add("", "cause_2", *m.Cause&0x7FFF)
		}
		optional(s, "mob_p_rev", m.ProtocolRevision)
	case *a1a9.LocationUpdatingReject:
		s.addf("dtap_msgtype", "%s", "0x04")
		s.add("", "rej_cause", m.Cause)
		optional(s, "mob_p_rev", m.ProtocolRevision)
	}
}

func (s shown) request(m *a1a9.LocationUpdatingRequest) {
	s.addf("dtap_msgtype", "%s", "0x08")
	s.identity(m.Identity)
	s.lai(m.LAI)
	s.classmark(m.Classmark2)
	optional(s, "reg_type.type", m.RegistrationType)
	s.identity(a1a9.MobileIdentity{ESN: m.ESN})
	s.slotCycle(m.SlotCycleIndex)
	if v := m.AuthResponse; v != nil {
		s.add("", "auth_resp_param.sig_type", v.Type)
		s.addf("auth_resp_param.sig", "%06x", v.Signature)
	}
	optional(s, "auth_conf_param.randc", m.RANDC)
	optional(s, "auth_param_count.count", m.Count)
	if v := m.AuthChallenge; v != nil {
		s.add("", "auth_chlg_param.rand_num_type", v.Type)
		s.addf("auth_chlg_param.rand", "%x", v.Random)
	}
	if m.AuthEvent != nil {
		s.addf("auth_event", "%02x", uint8(*m.AuthEvent))
	}
	optional(s, "uzid", m.UserZone)
	s.capabilities(m.Capabilities)
	optional(s, "return_cause.cause", m.ReturnCause)
	s.identity(a1a9.MobileIdentity{MEID: m.MEID})
}

func (s shown) identity(v a1a9.MobileIdentity) {
	switch b := v.Broadcast; {
	case !v.IMSI.IsZero():
		s.add("mid.", "type_of_identity", 6, "odd_even_ind", v.IMSI.Len()%2)
		s.addf("imsi", "%v", v.IMSI)
	case v.ESN != nil:
		s.add("mid.", "type_of_identity", 5, "odd_even_ind", 0)
		s.addf("esn", "0x%08x", uint32(*v.ESN))
	case v.MEID != nil:
		s.add("mid.", "type_of_identity", 1, "odd_even_ind", 0)
		s.addf("meid", "%v", *v.MEID)
	case b != nil:
		s.add("mid.", "type_of_identity", 2)
		// Wireshark's mask for the message id lacks bit 4.
		s.add("mid.broadcast.", "priority", b.Priority, "message_id", b.MessageID&0x2F, "zone_id", b.ZoneID, "srvc_cat", b.ServiceCategory, "language", b.Language)
	}
}

func (s shown) lai(v *identity.LAI) {
	if v != nil {
		s.addf("lai.mcc", "%s", v.PLMN.MCC())
		s.addf("lai.mnc", "%s", v.PLMN.MNC())
		s.add("", "lai.lac", v.LAC)
	}
}

func (s shown) cellList(v *a1a9.CellList) {
	if v == nil {
		return
	}
	s.add("", "cell_id_discriminator", v.Kind)
	for _, cell := range v.Cells {
		if v.Kind == a1a9.CellByICGI {
			s.addf("cell_mscid", "0x%06x", uint32(cell.MarketID)<<8|uint32(cell.SwitchNumber))
		}
		if v.Kind == a1a9.CellByLAC {
			s.addf("cell_lac", "0x%04x", cell.LAC)
		} else {
			s.addf("cell_ci", "%s", fmt.Sprintf("0x%03x%x", cell.CI.Cell(), cell.CI.Sector()))
		}
	}
}

func (s shown) slotCycle(v *a1a9.SlotCycleIndex) {
	if v != nil {
		s.add("slot_cycle_index", "", max(*v, -*v), "_sign", *v < 0)
	}
}

func (s shown) classmark(v *a1a9.Classmark2) {
	if v == nil {
		return
	}
	s.add("cm2.", "mob_p_rev", v.ProtocolRevision, "see_list", v.SeeList, "rf_power_cap", v.RFPower, "nar_an_cap", v.NarrowAnalog,
		"is95", v.IS95, "slotted", v.Slotted, "dtx", v.DTX, "mobile_term", v.MobileTermination, "ansi_eia_tia_553", v.Analog)
	if v.EndsAfter == 0 || v.EndsAfter >= 5 {
		s.add("cm2.", "mobile_term", v.MobileTermination2, "psi", v.PACA)
	}
	if scm := v.StationClass; v.EndsAfter == 0 || v.EndsAfter == 7 {
		s.add("cm2.scm.", "ext_scm_ind", scm.Extended, "dual_mode", scm.DualMode, "slotted_class", scm.Slotted, "meid_configured", scm.MEIDConfigured,
			"25MHz_bandwidth", scm.Bandwidth25MHz, "transmission", scm.Discontinuous, "power_class", scm.PowerClass)
	}
	if v.EndsAfter == 0 {
		s.add("cm2.scm.", "band_class_count", len(v.BandClasses))
	}
	for _, entry := range v.BandClasses {
		s.add("cm2.scm.bc_entry.", "band_class", entry.Class, "p_rev", entry.ProtocolRevision)
		for mode := range 7 {
			if mode < 5 || entry.ProtocolRevision >= 4 {
				s.add("cm2.scm.bc_entry.", fmt.Sprint("opmode", mode), entry.AirInterfaces>>(7-mode)&1)
			}
		}
	}
}

func (s shown) capabilities(v *a1a9.MobileCapabilities) {
	if v == nil {
		return
	}
	s.add("is2000_mob_cap.", "rev_pdch_support_ind", v.ReversePDCH, "for_pdch_support_ind", v.ForwardPDCH, "eram_support_ind", v.ERAM,
		"dcch_support_ind", v.DCCH, "fch_support_ind", v.FCH, "otd_support_ind", v.OTD, "enh_rc_cfg_support_ind", v.EnhancedRC,
		"qpch_support_ind", v.QPCH, "fch_info.geo_loc_type", v.GeoLocation, "fch_info.geo_loc_incl", v.GeoLocationIncluded)
	for name, info := range map[string]*a1a9.ChannelInfo{"fch": &v.FCHInfo, "dcch": &v.DCCHInfo, "for_pdch": v.ForwardPDCHInfo, "rev_pdch": v.ReversePDCHInfo} {
		if info == nil {
			continue
		}
		prefix := "is2000_mob_cap." + name + "_info."
		s.add(prefix, "octet_len", len(info.Content), "num_fill_bits", info.FillBits)
		if len(info.Content) > 0 {
			s.addf(prefix+"content", "%x", info.Content)
		}
	}
}

// framing lists the fields of tshark that no typed value holds. The comparison
// of octets covers them.
var framing = []string{
	"bsap.pdu_type", "bssap.length", fieldPrefix + "elem_id",
	fieldPrefix + "cm2.scm", fieldPrefix + "cm2.scm_len", fieldPrefix + "cm2.scm.band_class_entry_len",
}

func TestA1Vectors(t *testing.T) {
	for _, v := range corpus.Vectors(t, "a1.jsonl") {
		t.Run(v.Name, func(t *testing.T) {
			var want shown
			require.NoError(t, json.Unmarshal(v.Expect, &want))
			maps.DeleteFunc(want, func(field, _ string) bool { return slices.Contains(framing, field) })

			got := show(checkOctets(t, a1Codec(), v.Hex).(*a1a9.A1PDU).Message)
			if strings.HasSuffix(v.Name, "-ios401") { // where these three flags are reserved
				for _, flag := range []string{"rev_pdch", "for_pdch", "eram"} {
					delete(got, fieldPrefix+"is2000_mob_cap."+flag+"_support_ind")
				}
			}
			assert.Equal(t, want, got)
		})
	}
}

// checkWithTshark compares the values of each message with tshark's reading of
// its encoding.
func checkWithTshark(t *testing.T, variant string, messages []a1a9.A1Message) {
	var frames [][]byte
	var wants []map[string]string
	for _, m := range messages {
		data, err := a1(m).MarshalBinary()
		require.NoError(t, err)
		frames, wants = append(frames, data), append(wants, show(m))
	}
	cfg := tshark.Config{Dissector: "bsap", Prefs: []string{fieldPrefix + "global_variant:" + variant}, Fields: tshark.Names(wants...)}
	for i, frame := range tshark.Run(t, cfg, frames...) {
		if frame.Check(t, wants[i]); t.Failed() {
			t.Fatalf("in %x", frames[i])
		}
	}
}

func TestTsharkReadsLiterals(t *testing.T) {
	byVariant := map[string][]a1a9.A1Message{}
	for _, l := range standardLiterals() {
		variant := "IOS 5.0.1"
		if strings.HasSuffix(l.name, "-ios401") {
			variant = "IOS 4.0.1"
		}
		byVariant[variant] = append(byVariant[variant], l.root.(*a1a9.A1PDU).Message)
	}
	for variant, messages := range byVariant {
		checkWithTshark(t, variant, messages)
	}
}

func TestTsharkReadsSamples(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var messages []a1a9.A1Message
	for len(messages) < 500 {
		var pdu a1a9.A1PDU
		require.NoError(t, pdu.Sample(rng))
		if trimForTshark(pdu.Message) {
			messages = append(messages, pdu.Message)
		}
	}
	checkWithTshark(t, "IOS 5.0.1", messages)
}

// trimForTshark removes the elements that tshark's IOS 5.0.1 flags or misreads,
// and reports whether it knows the message.
func trimForTshark(m a1a9.A1Message) bool {
	trim := func(v *a1a9.MobileCapabilities, meids ...*a1a9.MEID) {
		if v != nil {
			v.VoicePrivacy = nil
			for _, info := range []*a1a9.ChannelInfo{&v.FCHInfo, &v.DCCHInfo, v.ForwardPDCHInfo, v.ReversePDCHInfo} {
				if info != nil && info.FillBits == 1 {
					info.FillBits = 2 // on exactly one, tshark reports a bug of its own
				}
			}
		}
		for _, meid := range meids {
			if meid != nil {
				*meid &^= 0x11111111111111 // tshark stops at a digit F
			}
		}
	}
	switch m := m.(type) {
	case *a1a9.RegistrationRequest:
		m.DesignatedFrequency, m.Subscription = nil, nil
		trim(m.Capabilities, m.Identity.MEID)
	case *a1a9.PagingRequest:
		m.DesignatedFrequency, m.Subscription, m.BearerFormats = nil, nil, nil
		trim(m.Capabilities, m.Identity.MEID, m.MEID)
	case *a1a9.CompleteLayer3Information:
		return trimForTshark(m.Layer3)
	case *a1a9.LocationUpdatingRequest:
		m.DesignatedFrequency, m.Subscription = nil, nil
		trim(m.Capabilities, m.Identity.MEID, m.MEID)
	case *a1a9.LocationUpdatingAccept:
		m.DesignatedFrequency, m.LAI = nil, nil
	case *a1a9.LocationUpdatingReject:
		m.DesignatedFrequency = nil
	default:
		return false
	}
	return true
}
