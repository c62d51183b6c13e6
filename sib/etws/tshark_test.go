package etws

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/sbcap"
)

const (
	english  = "Tsunami expected at 14:05 [local time]. Leave the coast now and go to high ground. Shelter is 0 € a night."
	japanese = "津波警報です。海岸や川の近くから今すぐ離れて、高台などの安全な場所へ避難してください。これは訓練です。"
)

// Wireshark shows our text in SBc-AP, NGAP, SIB7 and SIB8, and reads all that the machines send.
func TestTsharkFromTheCBCToNR(t *testing.T) {
	const air = "nr-rrc.bcch.dl.sch"
	texts := []string{english, japanese, english, japanese}
	n := newNetwork()
	for _, w := range []Warning{quake(0x3001, english), quake(0x3002, japanese), must(NewWarning(0x1112, 0x3003, english)), must(NewWarning(0x1113, 0x3004, japanese))} {
		toMME, toGNB := must(w.SBcAPRequest(5000*time.Second, 2)), must(w.NGAPRequest(5000*time.Second, 2))
		assert.Equal(t, w, must(WarningFromSBcAP(toMME)))
		assert.Equal(t, w, must(WarningFromNGAP(toGNB)))
		n.wires["sbcap"] = append(n.wires["sbcap"], wire(&sbcap.PDU{Message: toMME}))
		n.wires["ngap"] = append(n.wires["ngap"], wire(&ngap.PDU{Message: toGNB}))
		for _, m := range must(w.NRMessages(50)) {
			n.wires[air] = append(n.wires[air], wire(&m))
		}
	}
	n.everything()

	for protocol, c := range map[string]struct {
		page string
		some map[string][]string // values that a field has in some message
	}{
		"sbcap": {"sbc-ap.WarningMessageContents.decoded_page", map[string][]string{
			"sbc-ap.Extended_Repetition_Period": {"5000"}, "sbc-ap.procedureCode": {"0", "1", "3", "4", "5", "6"},
			"sbc-ap.numberOfBroadcasts": {"1"}, "sbc-ap.tAC": {"2", "9"}, "sbc-ap.macroENB_ID": {"000010", "000020"},
		}},
		"ngap": {"ngap.WarningMessageContents.decoded_page", map[string][]string{
			"ngap.RepetitionPeriod": {"5000"}, "ngap.procedureCode": {"32", "33", "34", "51"},
			"ngap.NRCellIdentity": {"0x0000000a00000301"}, "ngap.tAC": {"7", "8"},
		}},
		"s1ap": {"", map[string][]string{"s1ap.procedureCode": {"36", "43", "49", "51"}, "s1ap.macroENB_ID": {"000010"}}},
		air:    {"nr-rrc.warningMessageSegment.decoded_page", map[string][]string{"nr-rrc.type": {"4", "5"}, "nr-rrc.warningType.value": {"0"}}},
	} {
		config := tshark.Config{Dissector: protocol}
		if protocol == "sbcap" { // which only its payload protocol identifier selects
			config.Dissector = "ip"
			for i, data := range n.wires[protocol] {
				n.wires[protocol][i] = ct.IPv4(132, ct.SCTPTo(29168, 1, ct.DataOf(24, ct.Whole, uint32(i), data)))
			}
		}
		for field := range c.some {
			config.Fields = append(config.Fields, field)
		}
		if c.page != "" {
			config.Fields = append(config.Fields, c.page)
		}
		var shown []string
		seen := map[string][]string{}
		for _, frame := range tshark.Run(t, config, n.wires[protocol]...) {
			frame.Check(t, nil)
			if pages := frame.Fields[c.page]; pages != nil {
				shown = append(shown, strings.NewReplacer("\r", "", `\r`, "").Replace(strings.Join(pages, "")))
			}
			for field, values := range frame.Fields {
				seen[field] = append(seen[field], values...)
			}
		}
		for field, values := range c.some {
			assert.Subset(t, seen[field], values, field)
		}
		if c.page != "" {
			assert.Equal(t, texts, shown[:min(len(shown), len(texts))], protocol)
		}
	}
}
