package rlcmac_test

import (
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

// shown restates typed values as the fields of two other decoders. Wireshark's
// names start with ws, and pycrate's have no dot.
type shown map[string]string

const ws = "gsm_rlcmac."

func (s shown) add(value any, names ...string) {
	for _, name := range names {
		wiretest.Add(s, name, "%d", value)
	}
}

func optional[T any](s shown, value *T, names ...string) {
	if value != nil {
		s.add(*value, names...)
	}
}

func (s shown) tfi(v rlcmac.GlobalTFI) {
	s.add(v.Downlink, ws+"global.tfi")
	if v.Downlink {
		s.add(v.TFI, ws+"dl.tfi", "downlink_tfi")
	} else {
		s.add(v.TFI, ws+"ul.tfi", "uplink_tfi")
	}
}

func showDownlink(v *rlcmac.Downlink) shown {
	s := shown{}
	s.add(1, ws+"dl_payload_type")
	s.add(v.RRBP, ws+"rrbp")
	s.add(v.Poll, ws+"s_p")
	s.add(v.USF, ws+"usf")
	switch m := v.Message.(type) {
	case *rlcmac.PSHandoverCommand:
		s.add(0x15, ws+"dl.message_type")
		s.command(m)
	case *rlcmac.PacketPhysicalInformation:
		s.add(0x16, ws+"dl.message_type")
		s.add(m.PageMode, ws+"page_mode")
		s.tfi(m.TFI)
		s.add(m.TimingAdvance, ws+"dl.timing_advance_value")
	}
	return s
}

func (s shown) command(m *rlcmac.PSHandoverCommand) {
	s.add(m.PageMode, ws+"page_mode", "page_mode")
	s.tfi(m.TFI)
	s.add(m.ContainerID, ws+"dl.pho_containerid", "container_id")
	rrc := func(target int, name string, container []byte) {
		wiretest.Add(s, ws+"packet_handover_command", "0,%d", target)
		s.add(len(container), ws+"dl.ps_handoverto_"+name+"_payload_rrc_containerlength")
		wiretest.Add(s, ws+"dl.ps_handoverto_"+name+"_payload_rrc_container", "%x", container)
	}
	switch {
	case m.Radio != nil:
		s[ws+"packet_handover_command"], s[ws+"ps_handoverto_a_gb_modepayload"] = "0,0", "0"
		s.radio(m.Radio)
	case m.UTRAN != nil:
		rrc(1, "utran", m.UTRAN)
	case m.EUTRAN != nil:
		rrc(2, "eutran", m.EUTRAN)
	}
	if m.NASContainer != nil {
		s.add(len(m.NASContainer), "nas_container_length")
		wiretest.Add(s, "nas_container_data", "%x", m.NASContainer)
	}
}

func (s shown) radio(v *rlcmac.RadioResources) {
	const pho = ws + "dl.pho_radioresources_"
	optional(s, v.HandoverReference, pho+"handoverreference", "handover_reference")
	s.add(v.ARFCN, ws+"dl.arfcn", "arfcn")
	s.add(v.Synchronization, pho+"si", "si")
	s.add(v.NCI, pho+"nci", "nci")
	s.add(v.BSIC, pho+"bsic", "bsic")
	s.add(v.Frequency.TSC, ws+"dl.tsc", "tsc")
	if v.Frequency.ARFCN != nil {
		s.add(0, ws+"frequency_parameters")
		s.add(*v.Frequency.ARFCN, ws+"dl.arfcn", "arfcn")
	}
	if hopping := v.Frequency.Indirect; hopping != nil {
		s.add(hopping.MAIO, "maio")
		s.add(hopping.MANumber, "ma_number")
	}
	s.add(v.NetworkControlOrder, pho+"networkcontrolorder", "network_control_order")
	if v.TimingAdvance != nil {
		optional(s, v.TimingAdvance.Value, ws+"dl.timing_advance_value", "timing_advance_value")
	}
	s.add(v.ExtendedDynamicAllocation, ws+"dl.extended_dynamic_allocation", "extended_dynamic_allocation")
	s.add(v.RLCReset, pho+"rlc_reset", "rlc_reset")
	optional(s, v.UplinkControlTimeslot, "uplink_control_timeslot")
	s.add(v.EGPRS != nil, ws+"pho_radio_resources")
	if mode := v.EGPRS; mode == nil {
		optional(s, v.GPRS.ChannelCoding, "channel_coding_command")
	} else {
		optional(s, mode.WindowSize, "egprs_window_size_ie")
		optional(s, mode.MCS, "egprs_modulation_and_coding_scheme_ie")
		if mode.Downlink != nil && mode.Downlink.Parameters != nil {
			optional(s, mode.Downlink.Parameters.WindowSize, "egprs_window_size_ie")
			s.add(mode.Downlink.Parameters.LinkQualityMode, "link_quality_measurement_mode")
		}
	}
	s.flows(v.TBFs())
}

func (s shown) flows(uplink *rlcmac.UplinkAssignment, downlink []rlcmac.DownlinkTBF) {
	if uplink != nil {
		s.add(uplink.Timeslots, "ms_timeslot_allocation")
		for _, tbf := range uplink.TBFs {
			optional(s, tbf.PFI, "pfi")
			s.add(tbf.Unacknowledged, "rlc_mode")
			s.add(tbf.TFI, "tfi_assignment")
			s.add(tbf.USFGranularity, "usf_granularity")
			s.add(tbf.USF, "usf_allocation")
		}
	}
	for _, tbf := range downlink {
		s.add(tbf.Timeslots, "timeslot_allocation")
		optional(s, tbf.PFI, "pfi")
		s.add(tbf.Unacknowledged, "rlc_mode")
		s.add(tbf.TFI, "tfi_assignment")
		s.add(tbf.ControlAck, "control_ack")
		optional(s, tbf.WindowSize, "egprs_window_size_ie")
	}
}

func showUplink(v *rlcmac.Uplink) shown {
	s := shown{}
	s.add(1, ws+"ul_payload_type")
	s.add(v.Retry, ws+"ul.retry")
	switch m := v.Message.(type) {
	case *rlcmac.PacketCellChangeFailure:
		s.add(0x00, ws+"ul.message_type")
		wiretest.Add(s, ws+"tlli", "0x%s", m.TLLI)
		s.add(m.ARFCN, ws+"dl.arfcn")
		s.add(m.BSIC, ws+"ul.pccf_bsic")
		s.add(m.Cause, ws+"ul.pccf_cause")
		if m.FDD != nil {
			s.add(m.FDD.ARFCN, ws+"ul.epdan_fdd_arfcn")
			s.add(m.FDD.Diversity, ws+"ul.epdan_diversity")
			s.add(m.FDD.ScramblingCode, ws+"ul.epdan_scrambling_code")
		}
	case *rlcmac.PacketCellChangeNotification:
		s.add(0x0C, ws+"ul.message_type")
		s.notification(m)
	}
	return s
}

func (s shown) notification(m *rlcmac.PacketCellChangeNotification) {
	s.tfi(m.TFI)
	s.add(m.GSM == nil, ws+"target_cell")
	if m.GSM != nil {
		s.add(m.GSM.ARFCN, ws+"dl.arfcn")
		s.add(m.GSM.BSIC, ws+"dl.target_cell_gsm_notif_bsic")
	}
	if m.Mixed != nil {
		s[ws+"target_other_rat_notif"], s[ws+"target_other_rat2_notif"] = "1", "0"
		lte := m.Mixed.EUTRAN
		s.add(lte.Cell.EARFCN, ws+"dl.pcco_target_cell_eutran_earfcn")
		optional(s, lte.Cell.Bandwidth, ws+"dl.pcco_target_cell_eutran_meas_bw")
		s.add(lte.Cell.PCI, ws+"dl.pcco_target_cell_eutran_cell_id")
		s.add(lte.Quantity, ws+"ul.pccn_lte_reporting_quantity")
	}
	s.add(m.BAUsed == nil, ws+"packet_cell_change_notification")
	optional(s, m.BAUsed, ws+"ul.pccn_ba_ind")
	optional(s, m.PSI3ChangeMark, ws+"dl.psi3_change_mark")
	s.add(m.PMOUsed, ws+"ul.pccn_pmo_used")
	s.add(m.SecondSending, ws+"ul.pccn_pccn_sending")
	s.add(m.ServingRXLEV, ws+"dl.rxlev_serving_cell")
	s.add(0, ws+"ccn_measurement_report")
	s.add(len(m.Neighbours), ws+"dl.number_of_nc_measurements")
	for _, n := range m.Neighbours {
		s.add(n.Frequency, ws+"ul.frequency_n")
		optional(s, n.BSIC, ws+"ul.bsic_n")
		s.add(n.RXLEV, ws+"ul.rxlev_n")
	}
}
