package rlcmac_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

func bits(digits string) (b rlcmac.Bits) {
	if err := b.UnmarshalText([]byte(strings.ReplaceAll(digits, " ", ""))); err != nil {
		panic(err)
	}
	return b
}

// padded fills digits up to n octets with a 0 and then the pattern 0x2B.
func padded(digits string, n int) []byte {
	digits = strings.ReplaceAll(digits, " ", "") + "0"
	return bits((digits + strings.Repeat("00101011", n+1)[len(digits):])[:8*n]).Bytes
}

func block(digits string) []byte { return padded(digits, rlcmac.BlockSize) }

const (
	// A command's type, page mode, TFI and container id.
	commandHead = "010101 00 0 000000 00 "
	// A GERAN target on carrier 0, up to its choice of GPRS.
	radioHead = "00 00 0 0000000000 00 0 000000 0 0 0 000 00 0000000000 00 0 0 0 0 0 0 "
	// A failure with every field 0.
	failureHead = "01 00000 0 000000 00000000000000000000000000000000 0000000000 000000 0000 "
)

func withUplink(uplink rlcmac.UplinkAssignment) *rlcmac.PSHandoverCommand {
	return &rlcmac.PSHandoverCommand{Radio: &rlcmac.RadioResources{
		Frequency: rlcmac.FrequencyParameters{ARFCN: new(uint16(0))},
		GPRS:      &rlcmac.GPRSMode{Uplink: &uplink},
	}}
}

func TestLayouts(t *testing.T) {
	for _, c := range []struct {
		name, kind string
		data       []byte
		want       cellcodec.Root
	}{
		{"8-bit access", access, []byte{0x5A}, &rlcmac.PSHandoverAccess{HandoverReference: 90}},
		{"11-bit access", access, []byte{0x5A, 0}, &rlcmac.PSHandoverAccess{HandoverReference: 90, ElevenBit: true}},
		{
			"power control, a subset of timeslots, and a USF for each", command,
			padded(commandHead+radioHead+"0 1  1 0011 0 100001 100010 0 100011 0 0 0  1 0 0 00111 0 0 0 0 1 101 1 010 1110  0 0 0", 16),
			withUplink(rlcmac.UplinkAssignment{
				Timeslots: 0b01101000, Power: &rlcmac.UplinkPower{Alpha: 3, Gammas: []rlcmac.Gamma{1, 2, 3}},
				TBFs: []rlcmac.UplinkTBF{{
					TFI: 7, Timeslots: new(rlcmac.Timeslots(0b01001000)), USF: 2, LaterUSFs: []rlcmac.TimeslotUSF{{Timeslot: 4, USF: 6}},
				}},
			}),
		},
		{
			"a later release's additions", command, bits(commandHead + "01 00000001 10101010 11011").Bytes,
			&rlcmac.PSHandoverCommand{UTRAN: []byte{0xAA}, Extra: bits("11011")},
		},
		{"radio resources 2", command, bits(commandHead + "00 01110").Bytes, &rlcmac.PSHandoverCommand{Unknown: bits("01110")}},
		{
			"a whole message under an address", dl, block("10 00 0 001  0 00011 1 1  10 00101 1  010110 00 0 00001 00000010"),
			&rlcmac.Downlink{
				USF:      1,
				Optional: &rlcmac.OptionalHeader{RTI: 3, Final: true, Address: &rlcmac.Address{PowerReduction: 2, TFI: rlcmac.GlobalTFI{Downlink: true, TFI: 5}}},
				Message:  &rlcmac.PacketPhysicalInformation{TFI: rlcmac.GlobalTFI{TFI: 1}, TimingAdvance: 2},
			},
		},
		{
			"unknown type", dl, append([]byte{0x47, 0x94}, make([]byte, 21)...),
			&rlcmac.Downlink{USF: 7, Message: &rlcmac.UnknownMessage{Type: 0x25, Body: bits(strings.Repeat("0", 170))}},
		},
		{
			"failure towards LTE", ul, block(failureHead + "1 0 0  1 0  1 1 0000010100010100 0 001100101"),
			&rlcmac.Uplink{Message: &rlcmac.PacketCellChangeFailure{EUTRAN: &rlcmac.EUTRANCell{EARFCN: 1300, PCI: 101}}},
		},
		{
			"failure with empty additions", ul, block(failureHead + "1 0 0  1 0"),
			&rlcmac.Uplink{Message: &rlcmac.PacketCellChangeFailure{Extra: rlcmac.FailureExtra{Releases: 2}}},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Empty(t, cmp.Diff(c.want, wiretest.Exact(t, codec(c.kind), c.data)))
			codec(c.kind).Mutations(t, c.data)
		})
	}
}

func TestBadInput(t *testing.T) {
	valid := block(failureHead)
	for _, c := range []struct {
		kind string
		data []byte
		is   error
		text string
	}{
		{ul, valid[:4], cellcodec.ErrTruncated, "PacketCellChangeFailure.TLLI at bit 14: need 32 bits, have 18"},
		{ul, valid[:22], cellcodec.ErrTruncated, "at bit 176: 22 octets, want 23"},
		{ul, append(block(failureHead), 0), cellcodec.ErrRange, "at bit 184: 24 octets, want at most 23"},
		{dl, block("00"), cellcodec.ErrInvalid, "PayloadType at bit 0: this is a data block, not a control block"},
		{dl, block("01000000" + commandHead + "11"), cellcodec.ErrInvalid, "PSHandoverCommand.Target at bit 25: the value 11 is reserved"},
		{dl, block("01000000" + commandHead + "01 11111111"), cellcodec.ErrTruncated, "PSHandoverCommand.UTRAN at bit 35: need 2040 bits, have 149"},
		{command, []byte{0x58, 0, 0}, cellcodec.ErrInvalid, "MessageType at bit 0: 0x16, want 0x15"},
		{access, nil, cellcodec.ErrTruncated, "PSHandoverAccess.HandoverReference at bit 0: need 8 bits, have 0"},
	} {
		err := codec(c.kind).New().UnmarshalBinary(c.data)
		assert.ErrorIs(t, err, c.is)
		assert.EqualError(t, err, "rlcmac: "+c.text)
	}
}

func TestBadValues(t *testing.T) {
	const uplink = "PSHandoverCommand.Radio.GPRS.Uplink."
	for _, c := range []struct {
		root cellcodec.Root
		is   error
		text string
	}{
		{&rlcmac.Downlink{}, cellcodec.ErrMissing, "Message: there is no message"},
		{&rlcmac.Uplink{Message: (*rlcmac.PacketCellChangeFailure)(nil)}, cellcodec.ErrMissing, "Message: there is no message"},
		{&rlcmac.Uplink{Message: &rlcmac.PacketCellChangeFailure{ARFCN: 1024}}, cellcodec.ErrRange, "PacketCellChangeFailure.ARFCN: 1024 is not in 0..1023"},
		{new(longCommand(19)), cellcodec.ErrRange, "PSHandoverCommand.UTRAN: the message does not fit in 23 octets"},
		{&rlcmac.PSHandoverCommand{}, cellcodec.ErrMissing, "PSHandoverCommand: set one of Radio, UTRAN, EUTRAN and Unknown"},
		{&rlcmac.PSHandoverCommand{UTRAN: []byte{1}, EUTRAN: []byte{1}}, cellcodec.ErrInvalid, "PSHandoverCommand: set only one of Radio, UTRAN, EUTRAN and Unknown"},
		{withUplink(rlcmac.UplinkAssignment{TBFs: []rlcmac.UplinkTBF{{}, {USF: 8}}}), cellcodec.ErrRange, uplink + "TBFs[1].USF: 8 is not in 0..7"},
		{withUplink(rlcmac.UplinkAssignment{Timeslots: 3, Power: &rlcmac.UplinkPower{}}), cellcodec.ErrRange, uplink + "Power.Gammas: 0 items for 2 timeslots"},
	} {
		wiretest.Refused(t, c.root, c.is, "rlcmac: "+c.text)
	}
}

func TestLimits(t *testing.T) {
	data := wiretest.Encode(t, withUplink(rlcmac.UplinkAssignment{TBFs: make([]rlcmac.UplinkTBF, 3)}))
	var v rlcmac.PSHandoverCommand
	d := rlcmac.Decoder{Limits: cellcodec.Limits{MaxSize: len(data), MaxElements: 3}}
	require.NoError(t, d.Decode(data, &v))
	for name, limits := range map[string]cellcodec.Limits{"MaxSize": {MaxSize: len(data) - 1}, "MaxElements": {MaxElements: 2}} {
		d.Limits = limits
		err := d.Decode(data, &v)
		assert.ErrorIs(t, err, cellcodec.ErrLimit)
		assert.ErrorContains(t, err, name)
		assert.Zero(t, v)
	}
}
