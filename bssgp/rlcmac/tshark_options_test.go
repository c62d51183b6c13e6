package rlcmac_test

import (
	"strings"
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// option is a block, and the name=value pairs that Wireshark is to show for it.
type option struct {
	block cellcodec.Root
	want  string
}

func checkOptions(t *testing.T, dissector string, options ...option) {
	var blocks [][]byte
	var wants []map[string]string
	for _, o := range options {
		want := map[string]string{}
		for pair := range strings.FieldsSeq(o.want) {
			name, value, _ := strings.Cut(pair, "=")
			want[ws+name] = value
		}
		blocks, wants = append(blocks, wiretest.Encode(t, o.block)), append(wants, want)
	}
	for i, frame := range tshark.Run(t, tshark.Config{Dissector: dissector, Fields: tshark.Names(wants...)}, blocks...) {
		frame.Check(t, wants[i])
	}
}

func TestTsharkHopping(t *testing.T) {
	hopping := func(f rlcmac.FrequencyParameters, want string) option {
		radio := &rlcmac.RadioResources{Frequency: f, NetworkControlOrder: 2, GPRS: &rlcmac.GPRSMode{}}
		return option{&rlcmac.Downlink{Message: &rlcmac.PSHandoverCommand{Radio: radio}}, want + " dl.pho_radioresources_networkcontrolorder=2"}
	}
	checkOptions(t, "gsm_rlcmac_dl",
		hopping(rlcmac.FrequencyParameters{Indirect: &rlcmac.IndirectEncoding{MAIO: 41, MANumber: 13, ChangeMark1: new(uint8(1)), ChangeMark2: new(uint8(3))}},
			"dl.maio=41 dl.pua_ma_number=13 dl.pua_change_mark_1=1 dl.pua_change_mark_2=3"),
		hopping(rlcmac.FrequencyParameters{Direct1: &rlcmac.DirectEncoding1{MAIO: 42, HSN: 51, RFLNumbers: []rlcmac.Index{3, 12}, Bitmap: new(bits("10110"))}},
			"dl.maio=42 dl.hsn=51 dl.gprs_mobile_allocation_rfl_number=3,12 dl.bitmap=1,0,1,1,0"),
		hopping(rlcmac.FrequencyParameters{Direct1: &rlcmac.DirectEncoding1{MAIO: 43, HSN: 52, Excluded: []rlcmac.Index{7, 60}}},
			"dl.maio=43 dl.hsn=52 dl.arfcn_index=7,60"),
		hopping(rlcmac.FrequencyParameters{Direct2: &rlcmac.DirectEncoding2{MAIO: 44, HSN: 53, FrequencyList: []byte{1, 2, 3, 4}}},
			"dl.maio=44 dl.hsn=53 dl.ma_frequency_list=1,2,3,4"),
	)
}

func TestTsharkOtherTargets(t *testing.T) {
	notification := func(m rlcmac.PacketCellChangeNotification, want string) option {
		m.BAUsed, m.ServingRXLEV = new(uint8(0)), 29
		return option{&rlcmac.Uplink{Message: &m}, want + " dl.rxlev_serving_cell=29"}
	}
	checkOptions(t, "gsm_rlcmac_ul",
		option{&rlcmac.Uplink{Message: &rlcmac.PacketCellChangeFailure{
			TDD:            &rlcmac.TDDCell{ARFCN: 9550, Diversity: true, Bandwidth: new(uint8(1)), CellParameter: 99, SyncCase: 1},
			GRNTIExtension: new(uint8(11)),
			EUTRAN:         &rlcmac.EUTRANCell{EARFCN: 1300, Bandwidth: new(uint8(5)), PCI: 101},
		}}, `ul.epdan_tdd_arfcn=9550 ul.epdan_diversity_tdd=1 ul.epdan_bandwidth_tdd=1 ul.epdan_cell_param=99 ul.epdan_sync_case_tstd=1
			dl.pmo_additionsr5_grnti=11
			dl.pcco_target_cell_eutran_earfcn=1300 dl.pcco_target_cell_eutran_meas_bw=5 dl.pcco_target_cell_eutran_cell_id=101`},
		notification(rlcmac.PacketCellChangeNotification{UTRAN: &rlcmac.UTRANTarget{
			FDD: &rlcmac.FDDCell{ARFCN: 10700, ScramblingCode: 301}, TDD: &rlcmac.TDDCell{ARFCN: 9550, CellParameter: 99}, Quantity: 37,
		}}, `dl.fdd_target_cell_notif_fdd_arfcn=10700 dl.fdd_target_cell_notif_scrambling_code=301
			ul.epdan_tdd_arfcn=9550 ul.epdan_cell_param=99 dl.target_cell_3g_notif_reporting_quantity=37`),
		notification(rlcmac.PacketCellChangeNotification{
			CSG: &rlcmac.CSGTarget{CellID: 123456, TAC: new(uint16(77)), CSGID: 654321, AccessMode: 1, Quantity: 37},
		}, `ul.eutran_csg_meas_rpt_cgi=123456 ul.eutran_csg_meas_rpt_ta=77 ul.eutran_csg_meas_rpt_csg_id=654321
			ul.eutran_csg_meas_rpt_access_mode=1 ul.eutran_csg_meas_rpt_quantity=37`),
	)
}
