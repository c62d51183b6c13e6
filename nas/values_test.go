package nas_test

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// TestWireForms pairs octets, worked out from the layouts, with their values.
func TestWireForms(t *testing.T) {
	const accept = "0502 00f1100001 "
	lai := identity.MustParseLAI("001-01-1")
	withIdentity := func(id nas.MobileIdentity, extra ...nas.IE) nas.Message {
		return &nas.LocationUpdatingAccept{LAI: lai, Identity: &id, Extra: extra}
	}
	five := &nas.Timer{Unit: nas.TimerMinute, Count: 5}
	for _, c := range []struct {
		name, hex string
		want      nas.Message
	}{
		{"unknown type", "0521", &nas.UnknownMessage{Protocol: nas.ProtocolMM, Type: 0x21}},
		{"GMM has no sequence number", "0848 01", &nas.UnknownMessage{Protocol: nas.ProtocolGMM, Type: 0x48, Body: []byte{1}}},
		{"another protocol", "0608 aa", &nas.UnknownMessage{Protocol: 6, Type: 8, Body: []byte{0xAA}}},
		{"IMEI", accept + "1708 4a09512430325781", withIdentity(nas.MobileIdentity{IMEI: identity.MustParseIMEI("490154203237518")})},
		{"IMEISV", accept + "1709 4309512430325701f2", withIdentity(nas.MobileIdentity{IMEI: identity.MustParseIMEI("4901542032375102")})},
		{"no identity", accept + "1701 f0", withIdentity(nas.MobileIdentity{Unknown: []byte{0xF0}})},
		{"TMSI without its filler", accept + "1705 0400000007", withIdentity(
			nas.MobileIdentity{TMSI: new(identity.TMSI(7))}, nas.IE{Field: "Identity", Spare: []byte{0xF0}})},
		{"dialled characters", accept + "3404 0310a1fb", &nas.LocationUpdatingAccept{
			LAI: lai, EmergencyNumbers: []nas.EmergencyNumber{{Services: nas.MountainRescue, Digits: nas.Digits("1*#")}}}},
		{"two N-PDU numbers", "080a 2603 50a6fe", &nas.RoutingAreaUpdateComplete{
			NPDUNumbers: []nas.NPDUNumber{{NSAPI: 5, Number: 0x0A}, {NSAPI: 6, Number: 0xFE}}}},
		{"three N-PDU numbers", "080a 2605 512634f560", &nas.RoutingAreaUpdateComplete{
			NPDUNumbers: []nas.NPDUNumber{{NSAPI: 5, Number: 0x12}, {NSAPI: 6, Number: 0x34}, {NSAPI: 15, Number: 0x56}}}},
		{"follow-on proceed is a 0", "0809 00 00 00f110000100", &nas.RoutingAreaUpdateAccept{
			FollowOnProceed: true, RAI: identity.MustParseRAI("001-01-1-0")}},
		{"no follow-on proceed", "0809 80 00 00f110000100", &nas.RoutingAreaUpdateAccept{RAI: identity.MustParseRAI("001-01-1-0")}},
		{"the first of a repeat counts", "0504 16 360125 360101", &nas.LocationUpdatingReject{
			Cause: nas.CauseCongestion, T3246: five, Extra: []nas.IE{{ID: 0x36, Value: []byte{1}}}}},
		{"excess octets", "0504 16 360325aabb", &nas.LocationUpdatingReject{
			Cause: nas.CauseCongestion, T3246: five, Extra: []nas.IE{{Field: "T3246", Value: []byte{0xAA, 0xBB}}}}},
		{"out of order", "080b 16 00 3a0125 2a0125", &nas.RoutingAreaUpdateReject{
			Cause: nas.CauseCongestion, T3302: five, T3346: five, Extra: []nas.IE{{Field: "T3302"}}}},
		{"unknown IEs first", "0504 16 0501aa 7f00 93 360125", &nas.LocationUpdatingReject{
			Cause: nas.CauseCongestion, T3246: five,
			Extra: []nas.IE{{ID: 5, Value: []byte{0xAA}}, {ID: 0x7F}, {ID: 0x93}, {Field: "T3246"}}}},
		{"spare bits", "080b 16 f9", &nas.RoutingAreaUpdateReject{
			Cause: nas.CauseCongestion, ForceToStandby: nas.StandbyIndicated, Extra: []nas.IE{{Field: "ForceToStandby", Spare: []byte{0xF8}}}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			data, want := unhex(t, c.hex), nas.PDU{Message: c.want}
			assert.Empty(t, cmp.Diff(want, decode(t, data)))
			assert.Equal(t, data, encode(t, want))
			exact(t, data)
			codec().Mutations(t, data)
		})
	}
}

func TestHeader(t *testing.T) {
	pdu := decode(t, unhex(t, "35 88 70 00f1100001 57 05f400000001"))
	assert.IsType(t, new(nas.LocationUpdatingRequest), pdu.Message)
	assert.EqualValues(t, 3, pdu.SkipIndicator)
	assert.EqualValues(t, 2, pdu.SendSequence)
}

func TestEditKeepsWhatIsUnknown(t *testing.T) {
	pdu := decode(t, unhex(t, "080b 16 00 4e01aa 2a0125"))
	m := pdu.Message.(*nas.RoutingAreaUpdateReject)
	m.T3302, m.T3346 = nil, &nas.Timer{Unit: nas.TimerOff}
	assert.Equal(t, unhex(t, "080b 16 00 3a01e0 4e01aa"), encode(t, pdu))
}

func TestUnmarshalOwnsItsMemory(t *testing.T) {
	for _, want := range literals() {
		data := encode(t, want)
		got := decode(t, data)
		clear(data)
		assert.Equal(t, want, got)
	}
}

func TestTimerLengths(t *testing.T) {
	for unit, want := range []string{"6s", "3m0s", "18m0s", "3m0s", "3m0s", "3m0s", "3m0s", "off"} {
		assert.Equal(t, want, nas.Timer{Unit: nas.TimerUnit(unit), Count: 3}.String())
	}
	for unit, want := range []string{"30m0s", "3h0m0s", "30h0m0s", "6s", "1m30s", "3m0s", "960h0m0s", "off"} {
		assert.Equal(t, want, nas.Timer3{Unit: nas.Timer3Unit(unit), Count: 3}.String())
	}
}

func TestNewTimer(t *testing.T) {
	for d, want := range map[time.Duration]nas.Timer{
		0:                 {},
		62 * time.Second:  {Unit: nas.TimerTwoSeconds, Count: 31},
		12 * time.Minute:  {Unit: nas.TimerMinute, Count: 12},
		186 * time.Minute: {Unit: nas.TimerSixMinutes, Count: 31},
	} {
		got, err := nas.NewTimer(d)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for d, want := range map[time.Duration]nas.Timer3{
		90 * time.Second: {Unit: nas.Timer3HalfMinute, Count: 3},
		310 * time.Hour:  {Unit: nas.Timer3TenHours, Count: 31},
		320 * time.Hour:  {Unit: nas.Timer3Extended, Count: 1},
	} {
		got, err := nas.NewTimer3(d)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for _, d := range []time.Duration{-2 * time.Second, time.Second, 64 * time.Second, 32 * time.Minute, 311 * time.Hour} {
		_, err := nas.NewTimer(d)
		require.ErrorIs(t, err, cellcodec.ErrRange, d)
		_, err = nas.NewTimer3(d)
		require.ErrorIs(t, err, cellcodec.ErrRange, d)
	}
}

func TestIdentityText(t *testing.T) {
	for want, id := range map[string]nas.MobileIdentity{
		"IMSI 001010123456789":    {IMSI: identity.MustParseIMSI("001010123456789")},
		"IMEI 490154203237518":    {IMEI: identity.MustParseIMEI("490154203237518")},
		"IMEISV 4901542032375102": {IMEI: identity.MustParseIMEI("4901542032375102")},
		"identity 05010203":       {Unknown: []byte{5, 1, 2, 3}},
		"no identity":             {Unknown: []byte{0xF0}},
	} {
		assert.Equal(t, want, id.String())
	}
}
