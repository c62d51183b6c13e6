package registration_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	reg "github.com/cellcodec/cellcodec/a1a9/registration"
)

var (
	orderEverywhere = reg.OrderMobile{IMSI: imsi, Cells: cells}
	confirm         = reg.AnswerMobile{IMSI: imsi, Cell: cells[0], Accepted: true}
	refuse          = reg.AnswerMobile{IMSI: imsi, Cell: cells[0], Cause: a1a9.RejectRoamingNotAllowed}
)

func TestRequestOrdersMobileInListedCells(t *testing.T) {
	bs := newBS(reg.BSConfig{})
	receive := func(text string) []reg.Action { return must(bs.Receive(start, packet(0, 0, text))) }
	expect(t, receive(requestHex), orderEverywhere)
	expect(t, receive("00 0e 05 0d"+imsiLV+"1a01 06"), orderEverywhere)
	expect(t, receive("00 10 05 0d"+imsiLV+"1a03 050007"), reg.OrderMobile{IMSI: imsi, Cells: cells[:2]})
	expect(t, receive("00 10 05 0d"+imsiLV+"1a03 020999"))

	slotted := receive("00 14 05 0d" + imsiLV + "1a05 0209990131 3502")
	receive("00 0d 05 0d" + imsiLV + "3505") // overwrites the decoder's storage
	expect(t, slotted, reg.OrderMobile{IMSI: imsi, Cells: cells[2:], SlotCycleIndex: new(a1a9.SlotCycleIndex(2))})
	expectIdle(t, bs)
}

func TestBSOrdersUnasked(t *testing.T) {
	bs := newBS(reg.BSConfig{})
	expect(t, must(bs.Order(start, imsi, nil, nil)), orderEverywhere)
	expect(t, must(bs.Order(start, imsi, byCI(0x122), nil)), reg.OrderMobile{IMSI: imsi, Cells: cells[1:2]})
	expectIdle(t, bs)
}

func TestRegisterSendsRequestAndStartsT3210(t *testing.T) {
	for seconds, t3210 := range map[float64]time.Duration{30: 0, 5: 5 * time.Second} {
		bs := newBS(reg.BSConfig{ID: 6, T3210: t3210})
		expect(t, must(bs.Register(start, ordered)), send(6, 1, orderedHex))
		assert.Equal(t, 1, bs.Pending())
		expectAt(t, bs, seconds, expired, done(reg.NoAnswer))
		expectIdle(t, bs)
	}
}

func TestRegisterNamesCellAndPassesOnTheRest(t *testing.T) {
	r := reg.Registration{
		IMSI: imsi, Cell: cells[0], Type: a1a9.RegistrationPowerUp,
		ESN: new(a1a9.ESN(0x12345678)), SlotCycleIndex: new(a1a9.SlotCycleIndex(1)), MEID: new(a1a9.MEID(0xA0000012345678)),
	}
	const layer3 = "1721 050008" + imsiLV + "1f01 0d05 0512345678 3501 0d08 a1000010325476f8"
	expect(t, must(newBS(reg.BSConfig{CellKind: a1a9.CellByICGI}).Register(start, r)), send(0, 1, "00 2c 57 0506 07 0001020121"+layer3))
	expect(t, must(newBS(reg.BSConfig{CellKind: a1a9.CellByLAC}).Register(start, r)), send(0, 1, "00 29 57 0503 05 0007"+layer3))
}

func TestAnswerStopsT3210AndReachesMobile(t *testing.T) {
	for _, c := range []struct {
		noConfirm bool
		answer    string
		want      []reg.Action
	}{
		{false, acceptHex, []reg.Action{confirm, done(reg.Accepted)}},
		{true, acceptHex, []reg.Action{done(reg.Accepted)}},
		{false, rejectHex, []reg.Action{refuse, rejected}},
		{true, rejectHex, []reg.Action{refuse, rejected}},
	} {
		bs := newBS(reg.BSConfig{NoConfirm: c.noConfirm, Attempts: 3})
		must(bs.Register(start, ordered))
		expect(t, must(bs.Receive(at(1), packet(0, 2, c.answer)))) // another connection's
		expect(t, must(bs.Receive(at(1), packet(0, 1, c.answer))), c.want...)
		expectIdle(t, bs)
		expect(t, must(bs.Receive(at(2), packet(0, 1, c.answer)))) // a repeat
	}
}

func TestT3210RepeatsThenGivesUp(t *testing.T) {
	bs := newBS(reg.BSConfig{Attempts: 3})
	clear(sent(must(bs.Register(start, ordered))).Data) // the caller's to overwrite
	expectAt(t, bs, 30, expired, send(0, 1, orderedHex))
	expect(t, bs.Advance(at(500)), expired, send(0, 1, orderedHex))
	expectAt(t, bs, 530, expired, done(reg.NoAnswer))
	expectIdle(t, bs)
	expect(t, must(bs.Receive(at(531), packet(0, 1, acceptHex))))
}

func TestUserZoneRegistrationAtBS(t *testing.T) {
	bs := newBS(reg.BSConfig{Attempts: 2})
	expect(t, must(bs.Register(start, inZone)), send(0, 1, inZoneHex))
	expectAt(t, bs, 30, expired, send(0, 1, inZoneHex))
	expect(t, must(bs.Receive(at(31), packet(0, 1, acceptHex))), reg.AnswerMobile{IMSI: imsi, Cell: cells[1], Accepted: true}, done(reg.Accepted))
	expectIdle(t, bs)
}

func TestNextRegistrationReplacesTheLast(t *testing.T) {
	bs := newBS(reg.BSConfig{MaxPending: 1})
	must(bs.Register(start, inZone))
	expect(t, must(bs.Register(at(5), ordered)), done(reg.Canceled), send(0, 2, orderedHex))
	expect(t, must(bs.Receive(at(6), packet(0, 1, rejectHex))))

	other, bad := ordered, ordered
	other.IMSI, bad.SlotCycleIndex = nthIMSI(1), new(a1a9.SlotCycleIndex(8))
	_, err := bs.Register(at(7), other)
	assert.ErrorIs(t, err, cellcodec.ErrLimit)
	_, err = bs.Register(at(7), bad) // and this replaces nothing
	assert.ErrorIs(t, err, cellcodec.ErrRange)

	expectAt(t, bs, 35, expired, done(reg.NoAnswer))
	expectIdle(t, bs)
}

func TestConnSkipsZeroAndThoseInUse(t *testing.T) {
	bs := newBS(reg.BSConfig{})
	must(bs.Register(start, ordered))
	bs.SetLastConn(math.MaxUint32)
	other := ordered
	other.IMSI = nthIMSI(1)
	assert.Equal(t, reg.Conn(2), sent(must(bs.Register(start, other))).Conn)
}
