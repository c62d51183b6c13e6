package registration_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	reg "github.com/cellcodec/cellcodec/a1a9/registration"
)

func errOf[T any](_ T, err error) error { return err }

func TestErrors(t *testing.T) {
	store := new(reg.MemoryStore)
	badMSC := func(config reg.MSCConfig) error { config.Store = store; return errOf(reg.NewMSC(config)) }
	badBS := func(config reg.BSConfig) error { config.Cells = cells; return errOf(reg.NewBS(config)) }
	msc, pcf, bs := newMSC(reg.MSCConfig{}), newMSC(reg.MSCConfig{A9: true}), newBS(reg.BSConfig{})
	receive := func(m machine, text string) error { return errOf(m.Receive(start, packet(0, 0, text))) }
	clash := a1a9.A9Codes{RegistrationRequest: a1a9.A9ReleaseA8Complete}

	for _, c := range []struct {
		err, kind error
		path      string
	}{
		{errOf(reg.NewMSC(reg.MSCConfig{})), cellcodec.ErrMissing, "MSCConfig.Store"},
		{badMSC(reg.MSCConfig{Tordreg: time.Second - 1}), cellcodec.ErrRange, "MSCConfig.Tordreg"},
		{badMSC(reg.MSCConfig{Tordreg: 99*time.Second + 1}), cellcodec.ErrRange, "MSCConfig.Tordreg"},
		{badMSC(reg.MSCConfig{Attempts: -1}), cellcodec.ErrRange, "MSCConfig.Attempts"},
		{badMSC(reg.MSCConfig{A9: true, Paging: true}), cellcodec.ErrInvalid, "MSCConfig.Paging"},
		{badMSC(reg.MSCConfig{A9: true, A9Codes: clash}), cellcodec.ErrInvalid, "A9Codes"},
		{errOf(reg.NewBS(reg.BSConfig{})), cellcodec.ErrMissing, "BSConfig.Cells"},
		{badBS(reg.BSConfig{CellKind: a1a9.AllCells}), cellcodec.ErrRange, "BSConfig.CellKind"},
		{badBS(reg.BSConfig{T3210: -1}), cellcodec.ErrRange, "BSConfig.T3210"},
		{badBS(reg.BSConfig{MaxPending: -1}), cellcodec.ErrRange, "BSConfig.MaxPending"},
		{badBS(reg.BSConfig{A9: true, Paging: true}), cellcodec.ErrInvalid, "BSConfig.Paging"},
		{badBS(reg.BSConfig{A9: true, A9Codes: clash}), cellcodec.ErrInvalid, "A9Codes"},

		{errOf(msc.Order(start, reg.Order{})), cellcodec.ErrMissing, "Order.IMSI"},
		{errOf(msc.Order(start, reg.Order{IMSI: imsi, SlotCycleIndex: new(a1a9.SlotCycleIndex(-8))})), cellcodec.ErrRange, "RegistrationRequest.SlotCycleIndex"},
		{errOf(msc.Order(start, reg.Order{IMSI: imsi, Areas: []reg.Area{{}, {Cells: byCI()}}})), cellcodec.ErrRange, "RegistrationRequest.Cells.Cells"},
		{errOf(bs.Order(start, imsi, nil, new(a1a9.SlotCycleIndex(8)))), cellcodec.ErrRange, "SlotCycleIndex"},
		{errOf(bs.Order(start, imsi, &a1a9.CellList{Cells: cells}, nil)), cellcodec.ErrRange, "Cells.Kind"},
		{errOf(bs.Register(start, reg.Registration{Cell: cells[0]})), cellcodec.ErrMissing, "Registration.IMSI"},
		{errOf(bs.Register(start, reg.Registration{IMSI: imsi})), cellcodec.ErrRange, "Registration.Cell"},
		{errOf(bs.Register(start, reg.Registration{IMSI: imsi, Cell: cells[0], Type: a1a9.RegistrationUserZone})), cellcodec.ErrMissing, "Registration.UserZone"},

		{receive(msc, "00 05 57"), cellcodec.ErrTruncated, "Length"},
		{receive(pcf, "e3"), cellcodec.ErrTruncated, "A9LocationUpdateReject.Body.Cause"},
		{receive(msc, requestHex), reg.ErrUnexpected, "RegistrationRequest"},
		{receive(msc, "01 00 0c 050008"+imsiLV), reg.ErrUnexpected, "LocationUpdatingRequest"},
		{receive(msc, "00 0b 57 0503020121 1703 030024"), reg.ErrUnexpected, "CompleteLayer3Information"},
		{receive(pcf, "e2"), reg.ErrUnexpected, "A9LocationUpdateAccept"},
		{receive(pcf, "05"), reg.ErrUnexpected, "A9StandardMessage"},
		{receive(bs, orderedHex), reg.ErrUnexpected, "CompleteLayer3Information"},
		{receive(bs, "00 08 05 0d05 0512345678"), cellcodec.ErrMissing, "IMSI"},
		{receive(bs, "00 12 05 0d"+imsiLV+"1a05 01 00070121"), cellcodec.ErrRange, "Cells.Kind"},
	} {
		var e *cellcodec.Error
		if assert.ErrorAs(t, c.err, &e, c.path) {
			assert.Equal(t, c.path, e.Path)
			assert.ErrorIs(t, e, c.kind)
		}
	}
	for _, m := range []machine{msc, pcf, bs} {
		expectIdle(t, m)
	}
}

// FuzzReceive gives any octets to each side in mid-procedure, on A1 and on A9.
func FuzzReceive(f *testing.F) {
	cellcodec.SeedFuzz(f, new(a1a9.A1PDU), 20)
	cellcodec.SeedFuzz(f, new(a1a9.A9PDU), 20)
	for _, text := range []string{requestHex, pagingHex, orderedHex, inZoneHex, acceptHex, rejectHex, "e1 0503020121" + orderedBody} {
		f.Add(packet(0, 0, text).Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, a9 := range []bool{false, true} {
			msc, bs := newMSC(reg.MSCConfig{A9: a9}), newBS(reg.BSConfig{A9: a9, Paging: !a9})
			must(msc.Order(start, reg.Order{IMSI: imsi}))
			must(bs.Register(start, ordered))
			for _, m := range []machine{msc, bs} {
				actions, err := m.Receive(start, reg.Packet{Conn: 1, Data: data})
				if err != nil {
					require.ErrorAs(t, err, new(*cellcodec.Error))
					require.Empty(t, actions)
				}
				ends := 0
				for _, action := range append(actions, m.Advance(at(100))...) {
					if _, ok := action.(reg.Done); ok {
						ends++
					}
				}
				require.Equal(t, 1, ends)
				expectIdle(t, m)
			}
		}
	})
}

func TestDoneString(t *testing.T) {
	assert.Equal(t, "001010123456789 rejected: roaming-not-allowed", rejected.String())
	assert.Equal(t, "001010123456789 canceled", reg.Done{IMSI: imsi, Outcome: reg.Canceled}.String())
}
