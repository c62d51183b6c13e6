package bssgp_test

import (
	"strings"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// shown restates typed values as Wireshark's fields, with repeats joined by commas.
type shown map[string]string

func (s shown) add(name, format string, value any) { wiretest.Add(s, name, format, value) }

func (s shown) number(name string, value any) { s.add(name, "%d", value) }

// element notes the id of an element, if it is present, and returns present.
func (s shown) element(id uint8, present bool) bool {
	if present {
		s.add("bssgp.elem_id", "0x%02x", id)
	}
	return present
}

func (s shown) octets(id uint8, name string, value []byte) {
	if s.element(id, value != nil) && name != "" {
		s.add(name, "%x", value)
	}
}

func (s shown) flag(id uint8, name string, value *bool) {
	if s.element(id, value != nil) {
		s.number(name, *value)
	}
}

func (s shown) head(code uint8, tlli bssgp.TLLI) {
	s.add("bssgp.pdu_type", "0x%02x", code)
	s.add("gsm_a.rr.tlli", "0x%s", tlli)
}

func (s shown) cause(v bssgp.Cause) {
	s.element(0x07, true)
	s.number("bssgp.cause", v)
}

func (s shown) imsi(v *identity.IMSI) {
	if s.element(0x0D, v != nil) {
		s.add("e212.imsi", "%s", *v)
	}
}

func (s shown) plmn(prefix string, v identity.PLMN) {
	mcc, mnc, _ := strings.Cut(v.String(), "-")
	s.add(prefix+".mcc", "%s", strings.TrimLeft(mcc, "0"))
	s.add(prefix+".mnc", "%s", strings.TrimLeft(mnc, "0"))
}

func (s shown) rai(v identity.RAI) {
	s.plmn("e212.rai", v.PLMN)
	s.add("gsm_a.lac", "0x%04x", v.LAC)
	s.add("gsm_a.gm.gmm.rac", "0x%02x", v.RAC)
}

func (s shown) cell(v *bssgp.CellIdentifier) {
	if s.element(0x08, v != nil) {
		s.rai(v.RAI)
		s.add("bssgp.ci", "0x%04x", v.CI)
	}
}

func (s shown) rnc(v *bssgp.RNCIdentifier) {
	if s.element(0x6C, v != nil) {
		s.rai(v.RAI)
		s.number("bssgp.rnc_id", v.ID)
	}
}

func (s shown) enb(v *bssgp.ENBIdentifier) {
	if !s.element(0x7F, v != nil) {
		return
	}
	s.plmn("e212.tai", v.PLMN)
	s.number("nas_eps.emm.tai_tac", v.TAC)
	s.add("s1ap.pLMNidentity", "%x", v.ENBPLMN[:])
	switch v.Kind {
	case bssgp.MacroENB:
		s.add("s1ap.macroENB_ID", "%06x", v.ID<<4)
	case bssgp.HomeENB:
		s.add("s1ap.homeENB_ID", "%08x", v.ID<<4)
	case bssgp.ShortMacroENB:
		s.add("s1ap.short_macroENB_ID", "%06x", v.ID<<6)
	case bssgp.LongMacroENB:
		s.add("s1ap.long_macroENB_ID", "%06x", v.ID<<3)
	}
}

func (s shown) pfi(v *bssgp.PFI) {
	if v != nil {
		s.number("gsm_a.gm.sm.packet_flow_id", *v)
	}
}

func (s shown) pfis(id uint8, list []bssgp.PFI) {
	s.element(id, true)
	s.number("bssgp.num_pfc", len(list))
	for i := range list {
		s.pfi(&list[i])
	}
}

func (s shown) timer(v *bssgp.Timer) {
	if v != nil {
		s.number("bssgp.unit_val", v.Unit)
		s.number("bssgp.gprs_timer", v.Count)
	}
}

func (s shown) priority(v *bssgp.Priority) {
	if v != nil {
		s.number("gsm_a.bssmap.pci", v.MayPreempt)
		s.number("gsm_a_bssmap.priority_level", v.Level)
		s.number("gsm_a.bssmap.qa", v.Queuing)
		s.number("gsm_a.bssmap.pvi", v.Preemptable)
	}
}

func (s shown) qos(v bssgp.QoSProfile) {
	s.number("bssgp.peak_bit_rate", v.PeakRate)
	s.number("bssgp.peak_rate_gran", v.Granularity)
	s.number("bssgp.cr_bit", v.NoLLCAck)
	s.number("bssgp.t_bit", v.Data)
	s.number("bssgp.a_bit", v.UnacknowledgedRLC)
	s.number("bssgp.precedence", v.Precedence)
}

func (s shown) sourceContainer(v *bssgp.SourceBSSContainer) {
	if !s.element(0x64, v != nil) {
		return
	}
	s.octets(0x73, "", v.InterRATHandoverInfo)
	if s.element(0x6D, v.PageMode != nil) {
		s.number("bssgp.page_mode", *v.PageMode)
	}
	if s.element(0x6E, v.ContainerID != nil) {
		s.number("bssgp.container_id", *v.ContainerID)
	}
	s.element(0x6F, v.GlobalTFI != nil) // Wireshark shows the wrong bits of it
	s.flag(0x75, "bssgp.sipsi", v.SIRequested)
}

func (s shown) targetContainer(v *bssgp.TargetBSSContainer) {
	if !s.element(0x65, v != nil) {
		return
	}
	s.octets(0x74, "bssgp.ps_ho_cmd", v.Command)
	if si := v.SystemInformation; s.element(0x76, si != nil) {
		s.number("bssgp.num_si_psi", len(si.Messages))
		s.number("bssgp.type", si.PSI)
		for _, message := range si.Messages {
			s.add("bssgp.si", "%x", message)
		}
	}
}

func (s shown) request(m *bssgp.PSHandoverRequest) {
	s.head(0x5C, m.TLLI)
	s.imsi(&m.IMSI)
	s.cause(m.Cause)
	s.cell(m.SourceCell)
	s.rnc(m.SourceRNC)
	s.cell(&m.TargetCell)
	s.sourceContainer(&m.SourceBSSContainer)
	s.element(0x67, true)
	s.number("bssgp.num_pfc", len(m.PFCs))
	for _, pfc := range m.PFCs {
		s.pfi(&pfc.PFI)
		s.timer(&pfc.Timer)
		s.priority(pfc.Priority)
		s.timer(pfc.T10)
	}
	if v := m.NASContainer; v != nil {
		s.number("gsm_a.old_xid", v.OldXID)
		s.number("gsm_a.type_of_ciph_alg", v.Cipher)
		s.add("gsm_a.iov_ui", "0x%08x", v.IOVUI)
	}
	if v := m.ServiceCCO; s.element(0x3D, v != nil) {
		s.number("bssgp.serv_utran_cco", v.UTRAN)
		s.number("bssgp.serv_eutran_cco", v.EUTRAN)
	}
	if s.element(0x81, m.SubscriberProfile != nil) {
		s.number("bssgp.sub_prof_id_f_rat_freq_prio", *m.SubscriberProfile)
	}
	s.flag(0x83, "bssgp.rel_int_rat_ho_inf_ind", m.ReliableInfo)
}

func (s shown) status(m *bssgp.Status) {
	s.add("bssgp.pdu_type", "0x%02x", 0x41)
	s.cause(m.Cause)
	if s.element(0x04, m.BVCI != nil) {
		s.add("bssgp.bvci", "0x%04x", *m.BVCI)
	}
	if s.element(0x15, m.PDUInError != nil) && len(m.PDUInError) > 0 {
		s.add("bssgp.pdu_type", "0x%02x", m.PDUInError[0])
		s.add("bssgp.pdu_data", "%x", m.PDUInError[1:])
	}
}

func show(message bssgp.Message) shown {
	s := shown{}
	switch m := message.(type) {
	case *bssgp.DLUnitdata:
		s.head(0x00, m.TLLI)
		s.qos(m.QoS)
		s.element(0x16, true)
		s.number("bssgp.delay_val", m.Lifetime)
		s.priority(m.Priority)
		s.imsi(m.IMSI)
		if m.OldTLLI != nil {
			s.add("gsm_a.rr.tlli", "0x%s", *m.OldTLLI)
		}
		s.pfi(m.PFI)
		s.octets(0x00, "", m.Alignment)
		s.octets(0x0E, "bssgp.llc_data", m.LLCPDU)
	case *bssgp.ULUnitdata:
		s.head(0x01, m.TLLI)
		s.qos(m.QoS)
		s.cell(&m.Cell)
		s.pfi(m.PFI)
		s.imsi(m.IMSI)
		s.octets(0x00, "", m.Alignment)
		s.octets(0x0E, "bssgp.llc_data", m.LLCPDU)
	case *bssgp.Status:
		s.status(m)
	case *bssgp.DeleteBSSPFC:
		s.head(0x56, m.TLLI)
		s.pfi(&m.PFI)
	case *bssgp.DeleteBSSPFCAck:
		s.head(0x57, m.TLLI)
		s.pfi(&m.PFI)
	case *bssgp.PSHandoverRequired:
		s.head(0x59, m.TLLI)
		s.cause(m.Cause)
		s.cell(&m.SourceCell)
		s.cell(m.TargetCell)
		s.sourceContainer(m.SourceBSSContainer)
		s.rnc(m.TargetRNC)
		s.octets(0x6A, "bssgp.src_to_trg_transp_cont", m.SourceToTarget)
		s.pfis(0x77, m.ActivePFCs)
		s.enb(m.TargetENB)
		s.flag(0x83, "bssgp.rel_int_rat_ho_inf_ind", m.ReliableInfo)
	case *bssgp.PSHandoverRequiredAck:
		s.head(0x5A, m.TLLI)
		s.pfis(0x68, m.SetUpPFCs)
		s.targetContainer(m.TargetBSSContainer)
		s.octets(0x6B, "bssgp.trg_to_src_transp_cont", m.TargetToSource)
	case *bssgp.PSHandoverRequiredNack:
		s.head(0x5B, m.TLLI)
		s.cause(m.Cause)
	case *bssgp.PSHandoverRequest:
		s.request(m)
	case *bssgp.PSHandoverRequestAck:
		s.head(0x5D, m.TLLI)
		s.pfis(0x68, m.SetUpPFCs)
		s.targetContainer(&m.TargetBSSContainer)
	case *bssgp.PSHandoverRequestNack:
		s.head(0x5E, m.TLLI)
		s.cause(m.Cause)
	case *bssgp.PSHandoverComplete:
		s.head(0x91, m.TLLI)
		s.imsi(&m.IMSI)
		s.cell(m.TargetCell)
		if s.element(0x82, m.InfoRequest != nil) {
			s.number("bssgp.irat_ho_inf_req", m.InfoRequest.UTRAN)
			s.number("bssgp.eutran_irat_ho_inf_req", m.InfoRequest.EUTRAN)
		}
	case *bssgp.PSHandoverCancel:
		s.head(0x92, m.TLLI)
		s.cause(m.Cause)
		s.cell(&m.SourceCell)
		s.cell(m.TargetCell)
		s.rnc(m.TargetRNC)
		s.enb(m.TargetENB)
	case *bssgp.PSHandoverCompleteAck:
		s.head(0x93, m.TLLI)
		s.octets(0x73, "", m.InterRATHandoverInfo)
		s.octets(0x80, "", m.EUTRANHandoverInfo)
	}
	return s
}
