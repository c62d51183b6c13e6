package handover_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
)

const (
	failureByPACCH = "PacketCellChangeFailure by PACCH"
	cancelBack     = "PSHandoverCancel back-on-old-channel"
	freed          = "target: canceled"
)

// TestLostMessages has a case for each timer, and for each way in which a target is freed.
func TestLostMessages(t *testing.T) {
	for name, c := range map[string]struct {
		options
		target bssgp.CellIdentifier
		lost   []string
		want   []string
		left   []bssgp.CellIdentifier
	}{
		"T3218 within a BSS": {options{}, sameBSS, []string{"USF"}, []string{
			"5 MS pauses", "1005 MS T3218 expires", "1005 MS tunes to 10", "1005 MS " + failureByPACCH, "1005 MS back after 1s: no-response",
			"1010 BSS1 target: canceled (back-on-old-channel)", "1010 BSS1 source: canceled (back-on-old-channel)",
		}, []bssgp.CellIdentifier{home}},
		"T3218 within an SGSN": {options{}, newRA, []string{"USF"}, []string{
			"1025 MS " + failureByPACCH, "1030 BSS1 " + cancelBack, "1035 SGSN1 DeleteBSSPFC",
			"1035 SGSN1 both: canceled (back-on-old-channel)", "1040 BSS2 DeleteBSSPFCAck", "1040 BSS2 " + freed,
		}, []bssgp.CellIdentifier{home}},
		"T3218 between SGSNs": {options{}, otherSGSN, []string{"USF"}, []string{
			"1040 BSS1 " + cancelBack, "1045 SGSN1 RelocationCancelRequest", "1050 SGSN2 DeleteBSSPFC", "1050 SGSN2 " + freed,
			"1050 SGSN2 RelocationCancelResponse", "1055 BSS3 " + freed, "1055 SGSN1 source: canceled (back-on-old-channel)",
		}, []bssgp.CellIdentifier{home}},
		"T3216": {options{mobile: handover.MobileConfig{T3216: 1500 * ms}}, sameRA, []string{"PacketPhysicalInformation"}, []string{
			"35 MS PSHandoverAccess", "1535 MS T3216 expires", "1535 MS " + failureByPACCH, "1550 BSS2 " + freed,
		}, []bssgp.CellIdentifier{home}},
		"no physical information without access": {options{}, sameRA, []string{"PSHandoverAccess"}, []string{
			"1035 MS T3216 expires",
		}, []bssgp.CellIdentifier{home}},
		"T12": {options{bss: handover.BSSConfig{T12: 700 * ms}}, sameRA, []string{"PSHandoverRequiredAck"}, []string{
			"700 BSS1 T12 expires", "700 BSS1 PSHandoverCancel t12-expiry", "700 BSS1 source: canceled (t12-expiry)", "710 BSS2 " + freed,
		}, []bssgp.CellIdentifier{home}},
		"T13": {options{}, sameRA, []string{"PSHandoverRequestAck"}, []string{
			"2005 SGSN1 T13 expires", "2005 SGSN1 PSHandoverRequiredNack t13-expiry", "2005 SGSN1 DeleteBSSPFC",
			"2010 BSS1 source: rejected (t13-expiry)", "2010 BSS2 " + freed,
		}, []bssgp.CellIdentifier{home}},
		"T13 at the old SGSN": {options{}, otherSGSN, []string{"forward PSHandoverRequestAck"}, []string{
			"2005 SGSN1 PSHandoverRequiredNack t13-expiry", "2005 SGSN1 RelocationCancelRequest", "2015 BSS3 " + freed,
		}, []bssgp.CellIdentifier{home}},
		"T13 at the new SGSN": {options{}, otherSGSN, []string{"PSHandoverRequestAck", "RelocationCancelRequest"}, []string{
			"2010 SGSN2 T13 expires", "2010 SGSN2 forward PSHandoverRequestNack", "2015 BSS3 " + freed,
		}, []bssgp.CellIdentifier{home}},
		"T14": {options{}, sameRA, []string{"USF", cancelBack}, []string{
			"5015 SGSN1 T14 expires", "5015 SGSN1 DeleteBSSPFC", "5015 SGSN1 both: canceled (t14-expiry)", "5020 BSS2 " + freed,
		}, []bssgp.CellIdentifier{home}},
		"T14 after the mobile came": {options{}, sameRA, []string{"PSHandoverComplete"}, []string{
			"5015 SGSN1 T14 expires", "5020 BSS2 releases cell 20", "8020 BSS1 source: lost (radio-contact-lost)",
		}, nil},
		"T3-RESPONSE": {options{}, otherSGSN, []string{"USF", "RelocationCancelRequest"}, []string{
			"1045 SGSN1 RelocationCancelRequest", "3045 SGSN1 T3-RESPONSE expires", "3045 SGSN1 RelocationCancelRequest",
			"5020 SGSN2 T14 expires", "5045 SGSN1 RelocationCancelRequest", "7045 SGSN1 source: canceled (back-on-old-channel)",
		}, []bssgp.CellIdentifier{home}},
		"guard at the target": {options{}, sameRA, []string{"USF", "DeleteBSSPFC"}, []string{
			"8010 BSS2 Guard expires", "8010 BSS2 target: lost (radio-contact-lost)",
		}, []bssgp.CellIdentifier{home}},
		"guard at the source": {options{}, sameRA, []string{"USF", failureByPACCH}, []string{
			"5020 BSS1 Hold expires", "8020 BSS1 Guard expires", "8020 BSS1 PSHandoverCancel radio-contact-lost", "8020 BSS1 releases cell 10",
		}, nil},
		"guard within a BSS": {options{bss: handover.BSSConfig{Guard: time.Second}}, sameBSS, []string{"PSHandoverCommand"}, []string{
			"1000 BSS1 target: lost (radio-contact-lost)", "1000 BSS1 source: lost (radio-contact-lost)",
		}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			n := newNetwork(t, c.options)
			sent := n.record()
			m := n.lose(c.lost...).start(c.target)
			n.settle()
			n.saw(c.want...)
			n.occupied(c.left...)
			assert.Equal(t, c.target == sameBSS, sent["PSHandoverRequired"] == nil && sent[cancelBack] == nil)
			got, _ := n.sgsnOf(home).Subscriber(m.imsi)
			assert.Equal(t, n.subscriber(m, home), got)
		})
	}
}

func TestFirstBlockIsRepeated(t *testing.T) {
	n := newNetwork(t, options{synchronized: true})
	n.lose("block").start(sameRA)
	n.runFor(100 * ms)
	n.lose().settle()
	n.saw("35 MS arrived after 10ms", "115 MS block", "120 BSS2 PSHandoverComplete")
	n.occupied(sameRA)
}

func TestRoutesBack(t *testing.T) {
	short := options{mobile: handover.MobileConfig{Hold: 500 * ms}, bss: handover.BSSConfig{Hold: 500 * ms}}
	for _, c := range []struct {
		options
		data bool
		want []string
		left []bssgp.CellIdentifier
	}{
		{options{}, false, []string{"1025 MS " + failureByPACCH, "1030 BSS1 " + cancelBack}, []bssgp.CellIdentifier{home}},
		{options{}, true, []string{"1025 MS " + failureByPACCH, "1030 BSS1 " + cancelBack}, []bssgp.CellIdentifier{home}},
		{short, false, []string{"520 BSS1 Hold expires", "1025 MS PacketCellChangeFailure by single block", "1030 BSS1 " + cancelBack, "1030 BSS1 releases cell 10"}, nil},
		{short, true, []string{"1025 MS PacketCellChangeFailure by new TBF", "1030 BSS1 " + cancelBack, "1030 BSS1 assigns a TBF"}, []bssgp.CellIdentifier{home}},
	} {
		n := newNetwork(t, c.options)
		m := n.lose("USF").start(sameRA)
		n.observe = func(_ *node, action handover.Action) {
			if a, ok := action.(handover.Assigned); ok {
				require.NoError(t, m.Assign(a.TBF))
			}
		}
		n.runFor(600 * ms)
		if c.bss.Hold == 0 {
			n.occupied(home, sameRA)
		} else {
			n.occupied(sameRA)
		}
		if c.data {
			m.Offer(bssgp.QoSProfile{}, []byte{1})
		}
		n.settle()
		n.saw(c.want...)
		n.occupied(c.left...)
		_, has := m.TBF()
		require.Equal(t, c.left != nil, has)
		if has {
			require.NoError(t, n.lose().tryStart(m.tlli, home, sameRA))
			n.settle()
			n.occupied(sameRA)
		}
	}
}

func TestFullTarget(t *testing.T) {
	for _, target := range []bssgp.CellIdentifier{sameBSS, sameRA, otherSGSN} {
		n := newNetwork(t, options{})
		for range 7 {
			n.add(target)
		}
		m := n.start(target)
		n.runFor(30 * ms)
		assert.Contains(t, n.trace[len(n.trace)-1], "BSS1 source: rejected (cell-congestion)")
		assert.Zero(t, n.events.Len(), "no timer is left")
		assert.Zero(t, m.pauses)
		n.occupied(append(slices.Repeat([]bssgp.CellIdentifier{target}, 7), home)...)
	}
}

func TestReleaseDuringHandover(t *testing.T) {
	for _, target := range []bssgp.CellIdentifier{sameBSS, sameRA, otherSGSN} {
		n := newNetwork(t, options{})
		m := n.lose("USF").start(target)
		n.runFor(100 * ms)
		n.do(n.bsss[1], n.bssOf(home).Release(n.now, home, m.tlli))
		n.runFor(100 * ms)
		n.occupied()
		n.settle()
	}
}

func TestDetachDuringHandover(t *testing.T) {
	for _, target := range []bssgp.CellIdentifier{sameRA, otherSGSN} {
		n := newNetwork(t, options{})
		m := n.lose("PSHandoverRequestAck").start(target)
		n.runFor(100 * ms)
		n.do(n.sgsns[1], n.sgsnOf(home).Detach(n.now, m.imsi))
		n.runFor(100 * ms)
		n.saw("105 BSS1 source: rejected (unknown-ms)")
		n.occupied(home)
		_, kept := n.sgsnOf(home).Subscriber(m.imsi)
		assert.False(t, kept)
		n.settle()
	}
}
