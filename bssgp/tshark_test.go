package bssgp_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// TestTsharkGb sends every message in an NS-UNITDATA.
func TestTsharkGb(t *testing.T) {
	var datagrams [][]byte
	var wants []map[string]string
	for i, m := range literals {
		ns := &bssgp.NSUnitdata{RequestChangeFlow: i&1 != 0, ConfirmChangeFlow: i&2 != 0, BVCI: uint16(1000 * i), Message: m}
		datagrams = append(datagrams, wiretest.Encode(t, &bssgp.NSPDU{Message: ns}))
		want := show(m)
		want.number("nsip.bvci", ns.BVCI)
		want.number("nsip.control_bits.r", ns.RequestChangeFlow)
		want.number("nsip.control_bits.c", ns.ConfirmChangeFlow)
		wants = append(wants, want)
	}
	cfg := tshark.Config{Dissector: "gprs-ns", UDPPort: 23000, Fields: tshark.Names(wants...), Args: []string{"--disable-protocol", "llcgprs"}}
	for i, frame := range tshark.Run(t, cfg, datagrams...) {
		t.Run(wiretest.Name(literals[i]), func(t *testing.T) { frame.Check(t, wants[i]) })
	}
}

func TestTsharkGTP(t *testing.T) {
	wants := []map[string]string{
		{"gtp.message": "0x38", "gtp.teid": "0x00000000", "gtp.seq_number": "0x0201", "e212.imsi": "262421234567890"},
		{
			"gtp.message": "0x38", "gtp.teid": "0x01020304", "gtp.seq_number": "0x0007", "gtp.ext_imeisv": "3520990017614823",
			"gtp.ext_comm_flags.unauthenticated_imsi": "1", "gtp.ext_id": "32473", "gtp.ext_val": "0102",
		},
		{"gtp.message": "0x39", "gtp.teid": "0x00000009", "gtp.npdu_number": "0x06", "gtp.ext_hdr.pdcp_sn": "258", "gtp.cause": "194"},
	}
	var datagrams [][]byte
	for i := range gtpLiterals {
		datagrams = append(datagrams, wiretest.Encode(t, &gtpLiterals[i]))
	}
	for i, frame := range tshark.Run(t, tshark.Config{UDPPort: 2123, Fields: tshark.Names(wants...)}, datagrams...) {
		frame.Check(t, wants[i])
	}
}

func TestLiteralsDecodeToThemselves(t *testing.T) {
	for _, m := range literals {
		var got bssgp.PDU
		require.NoError(t, got.UnmarshalBinary(wiretest.Encode(t, &bssgp.PDU{Message: m})))
		assert.Empty(t, cmp.Diff(m, got.Message))
	}
	for _, want := range gtpLiterals {
		var got bssgp.GTPPDU
		require.NoError(t, got.UnmarshalBinary(wiretest.Encode(t, &want)))
		assert.Empty(t, cmp.Diff(want, got))
	}
}

func TestTsharkReadsTheENBsOwnPLMN(t *testing.T) {
	target := enb(bssgp.MacroENB, 1)
	target.ENBPLMN = identity.MustParsePLMN("310-410")
	data := wiretest.Encode(t, &bssgp.PDU{Message: &bssgp.PSHandoverCancel{SourceCell: cellA, TargetENB: target}})
	frame := tshark.Run(t, tshark.Config{Dissector: "bssgp", Fields: []string{"e212.mnc"}}, data)[0]
	assert.Contains(t, frame.Fields["e212.mnc"], "410")
}
