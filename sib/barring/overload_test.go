package barring_test

import (
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The bytes are model-built from the ASN.1 of TS 25.413.
func TestRANAPOverload(t *testing.T) {
	sgsn := must(barring.NewCore(barring.CoreConfig{Domain: sib.PS, RANAP: true}))
	restrict := sgsn.Report(start, barring.Load{Registration: 0.8})[0].(barring.Indicate).Data
	cancel := sgsn.Report(start, barring.Load{})[0].(barring.Indicate).Data
	assert.Equal(t, hexdump.MustParse("00154011 400000 0001 0003400180 fde84003400060"), restrict)
	assert.Equal(t, hexdump.MustParse("00154011 400000 0001 0003400180 fde80003400080"), cancel)
	shown(t, "ranap", [][]byte{restrict, cancel},
		fields{"ranap.procedureCode": "21", "ranap.CN_DomainIndicator": "1", "ranap.id": "3,65000", "ranap.criticality": "1,1,1"},
		fields{"ranap.procedureCode": "21", "ranap.criticality": "1,1,0"})

	rnc := must(barring.NewRNC(start, barring.RNCConfig{}))
	expect(t, must(rnc.Receive(start, restrict)), "page 2", "block 2: PS location registration, classes 0-9")
	expect(t, must(rnc.Receive(start, cancel)), "page 3", "block 3: nothing")
	expect(t, must(rnc.Receive(start, restrict))) // it is older

	for n := range restrict {
		_, err := rnc.Receive(start, restrict[:n])
		if n != 3 { // which is a whole indication
			assert.ErrorAs(t, err, new(*cellcodec.Error), n)
		}
	}
	_, err := rnc.Receive(start, hexdump.MustParse("20010003000000")) // Iu Release Complete
	assert.ErrorIs(t, err, barring.ErrUnexpected)
}

func TestStandardOverload(t *testing.T) {
	const every = barring.Registration | barring.Origination | barring.Reception
	for message, domains := range map[string]sib.Domain{
		"00154003 000000":                            both,
		"0015400a 400000 0000 0003400100":            sib.CS,
		"0015400a 400000 0000 0003400180":            sib.PS,
		"0015400f 400000 0001 0003400180 00f5400180": 0, // a priority class
	} {
		rnc := must(barring.NewRNC(start, barring.RNCConfig{}))
		must(rnc.Receive(start, hexdump.MustParse(message)))
		assert.Equal(t, barring.Policy{}.Restrict(domains, every, ordinary), rnc.Policy(), message)
		rnc.Advance(at(35))
		assert.Zero(t, rnc.Policy())
	}
}

func TestCombinedUpdateReachesTheMSC(t *testing.T) {
	sgsn, msc := must(barring.NewCore(barring.CoreConfig{Domain: sib.PS, Gs: true})), must(barring.NewCore(barring.CoreConfig{Domain: sib.CS}))
	answer := func(m *barring.Mobile, actions []barring.Action) []barring.Action {
		return must(m.Receive(start, actions[0].(barring.Send).Data))
	}
	ask := func(actions []barring.Action) []barring.Action {
		return must(sgsn.Receive(start, there, actions[len(actions)-1].(barring.Send).Data))
	}

	m := newMobile(barring.MobileConfig{})
	expect(t, answer(m, ask(must(m.Read(start, air(there, noRegistration(sib.CS)))))), "PS accepted") // the MSC is left alone
	relay := barring.Relay{To: sib.CS, Area: there, OldArea: there, IMSIAttach: true}
	require.Equal(t, []barring.Action{relay}, ask(must(m.Read(start, air(there, barring.Policy{})))))
	_, err := sgsn.ReceiveRelay(start, relay)
	require.ErrorIs(t, err, barring.ErrUnexpected)
	back := must(msc.ReceiveRelay(start, relay))[0].(barring.Relay)
	expect(t, answer(m, must(sgsn.ReceiveRelay(start, back))), "CS+PS accepted")

	m = newMobile(barring.MobileConfig{})
	relay = ask(must(m.Read(start, air(there, barring.Policy{}))))[0].(barring.Relay)
	require.Equal(t, barring.Relay{To: sib.CS, Area: there, OldArea: here}, relay)
	relay.To, relay.Cause = sib.PS, nas.CauseCongestion
	expect(t, answer(m, must(sgsn.ReceiveRelay(start, relay))), "PS accepted", "CS rejected: congestion")
}
