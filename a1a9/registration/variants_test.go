package registration_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/a1a9"
	reg "github.com/cellcodec/cellcodec/a1a9/registration"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

func TestOverA9(t *testing.T) {
	custom := a1a9.A9Codes{RegistrationRequest: 0x70, LocationUpdateRequest: 0x71, LocationUpdateAccept: 0x72, LocationUpdateReject: 0x73}
	for high, codes := range map[string]a1a9.A9Codes{"e": {}, "7": custom} {
		request, update := high+"0 0d"+imsiLV, high+"1 0503020121"+orderedBody
		for _, c := range []struct {
			store  reg.Store
			answer string
			air    reg.Action
			done   reg.Action
		}{
			{new(reg.MemoryStore), high + "2", confirm, done(reg.Accepted)},
			{noRoaming{}, high + "3 0b", refuse, rejected},
		} {
			pcf := newMSC(reg.MSCConfig{Store: c.store, A9: true, A9Codes: codes})
			bs := newBS(reg.BSConfig{A9: true, A9Codes: codes})
			expect(t, must(pcf.Order(start, reg.Order{IMSI: imsi})), send(0, 0, request))
			expect(t, must(bs.Receive(start, packet(0, 0, request))), orderEverywhere)
			expect(t, must(bs.Register(start, ordered)), send(0, 1, update))
			expect(t, must(pcf.Receive(start, packet(0, 1, update))), send(0, 1, c.answer), c.done)
			expect(t, must(bs.Receive(start, packet(0, 1, c.answer))), c.air, c.done)
			expectIdle(t, pcf)
			expectIdle(t, bs)
		}
	}
}

func TestPagingForRegistration(t *testing.T) {
	order := reg.Order{IMSI: imsi, Areas: []reg.Area{{Cells: byCI(0x131)}, {}}, SlotCycleIndex: new(a1a9.SlotCycleIndex(0))}
	const page = "00 14 52 0d" + imsiLV + "1a03 020131 3500 1f05"
	expect(t, must(newMSC(reg.MSCConfig{Paging: true}).Order(start, order)), send(0, 0, page))

	bs := newBS(reg.BSConfig{Paging: true})
	expect(t, must(bs.Receive(start, packet(0, 0, page))), reg.OrderMobile{IMSI: imsi, Cells: cells[2:], SlotCycleIndex: order.SlotCycleIndex})
	expect(t, must(bs.Receive(start, packet(0, 0, requestHex))), orderEverywhere)
	for _, other := range []string{"00 0b 52 0d" + imsiLV, "00 0d 52 0d" + imsiLV + "1f00"} {
		_, err := bs.Receive(start, packet(0, 0, other))
		assert.ErrorIs(t, err, reg.ErrUnexpected)
	}

	_, err := newBS(reg.BSConfig{}).Receive(start, packet(0, 0, pagingHex))
	assert.ErrorIs(t, err, reg.ErrUnexpected, "it is off by default")
}

func TestTsharkReadsTheStandardProcedure(t *testing.T) {
	msc, bs := newMSC(reg.MSCConfig{}), newBS(reg.BSConfig{})
	update := sent(must(bs.Register(start, ordered)))
	messages := [][]byte{
		sent(must(msc.Order(start, reg.Order{IMSI: imsi, Areas: []reg.Area{{Cells: byCI(0x121)}}}))).Data,
		update.Data,
		sent(must(bs.Register(start, inZone))).Data,
		sent(must(msc.Receive(start, update))).Data,
		sent(must(newMSC(reg.MSCConfig{Store: noRoaming{}}).Receive(start, update))).Data,
	}
	const p = "ansi_a_bsmap."
	wants := []map[string]string{
		{p + "msgtype": "0x05", p + "imsi": "001010123456789", p + "cell_ci": "0x0121"},
		{p + "dtap_msgtype": "0x08", p + "cell_ci": "0x0121", p + "reg_type.type": "5", p + "cm2.scm.bc_entry.band_class": "1"},
		{p + "dtap_msgtype": "0x08", p + "reg_type.type": "7", p + "uzid": "4660"},
		{p + "dtap_msgtype": "0x02"},
		{p + "dtap_msgtype": "0x04", p + "rej_cause": "11"},
	}
	for _, variant := range []string{"IOS 4.0.1", "IOS 5.0.1"} {
		config := tshark.Config{Dissector: "bsap", Prefs: []string{p + "global_variant:" + variant}, Fields: tshark.Names(wants...)}
		for i, frame := range tshark.Run(t, config, messages...) {
			frame.Check(t, wants[i])
		}
	}
}
