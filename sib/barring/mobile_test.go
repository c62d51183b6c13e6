package barring_test

import (
	"testing"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/stretchr/testify/assert"
)

// The requests of a mobile that was last registered here.
const (
	raUpdate       = "PS RAU type 0 from 001-01-1-1"
	combined       = "PS RAU type 1 from 001-01-1-1"
	locationUpdate = "CS LU from 001-01-1"
	// And one from a mobile that has since registered there for PS.
	attach = "PS RAU type 2 from 001-01-2-1"

	csHeld = "barred: CS location registration, class 3"
	psHeld = "barred: PS location registration, class 3"
)

var open barring.Policy

func noRegistration(domain sib.Domain) barring.Policy {
	return restrict(domain, barring.Registration, ordinary)
}

func accept(area identity.RAI, result nas.UpdateResult) []byte {
	return nasBytes(&nas.RoutingAreaUpdateAccept{RAI: area, Result: result})
}

func TestARegisteredMobileStillCalls(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	assert.Equal(t, barring.BlockMissing, m.Check(sib.CS, barring.Origination).Reason)
	expect(t, must(m.Read(start, air(here, noRegistration(both)))))
	assert.True(t, m.Check(both, barring.Origination).Allowed)
	assert.True(t, m.Check(both, barring.Reception).Allowed)
	assert.False(t, m.Check(both, barring.Registration).Allowed)
	assert.Equal(t, barring.BadRequest, m.Check(both, 0).Reason)
}

func TestArrivalWhileCSRegistrationIsRestricted(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	expect(t, must(m.Read(start, air(there, noRegistration(sib.CS)))), csHeld, raUpdate)
	expect(t, must(m.Receive(start, accept(there, nas.ResultRA))), "PS accepted")
	assert.Equal(t, sib.PS, m.Registered())
	assert.True(t, m.Check(sib.PS, barring.Origination).Allowed)
	assert.True(t, m.Check(sib.CS, barring.Emergency).Allowed)
	checked(t, "barred: CS call origination, not registered", m.Check(0, barring.Origination), "")
	expect(t, must(m.Read(start, air(there, noRegistration(sib.CS)))))

	expect(t, must(m.Read(start, air(there, open))), attach)
	expect(t, must(m.Receive(start, accept(there, nas.ResultRA)))) // the first answer again
	expect(t, must(m.Receive(start, accept(there, nas.ResultCombined))), "CS+PS accepted")
	assert.Equal(t, both, m.Registered())
	idle(t, m)
	expect(t, must(m.Read(start, air(here, open))), "PS RAU type 1 from 001-01-2-1")
}

func TestTheRestrictionEndsBeforeTheAnswer(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	expect(t, must(m.Read(start, air(there, noRegistration(sib.CS)))), csHeld, raUpdate)
	expect(t, must(m.Read(start, air(there, open))))
	expect(t, must(m.Receive(start, accept(there, nas.ResultRA))), "PS accepted", attach)
}

func TestANewRoutingAreaInTheSameLocationArea(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	expect(t, must(m.Read(start, air(nextDoor, noRegistration(sib.CS)))), raUpdate)
	assert.True(t, m.Check(sib.CS, barring.Origination).Allowed)
	expect(t, must(m.Receive(start, accept(nextDoor, nas.ResultRA))), "PS accepted")
	expect(t, must(m.Read(start, air(nextDoor, open))), "PS RAU type 2 from 001-01-1-2")
	assert.Equal(t, both, m.Registered())
}

func TestArrivalWhilePSRegistrationIsRestricted(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	expect(t, must(m.Read(start, air(there, noRegistration(sib.PS)))), psHeld, locationUpdate)
	expect(t, must(m.Receive(start, nasBytes(&nas.LocationUpdatingAccept{LAI: here.LAI()}))))
	expect(t, must(m.Receive(start, nasBytes(&nas.LocationUpdatingAccept{LAI: there.LAI()}))), "CS accepted")
	expect(t, must(m.Read(start, air(there, open))), "PS RAU type 2 from 001-01-1-1")
}

func TestArrivalWhileBothAreRestricted(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	expect(t, must(m.Read(start, air(there, noRegistration(both)))), csHeld, psHeld)
	expect(t, must(m.Read(start, air(here, open)))) // it sent nothing, so it is still registered here
	must(m.Read(start, air(there, noRegistration(both))))
	expect(t, must(m.Read(start, air(there, open))), combined)
	expect(t, must(m.Read(start, air(here, open))), combined) // now the network may have moved it
	expect(t, must(m.Receive(start, accept(there, nas.ResultCombined))))

	expect(t, must(newMobile(barring.MobileConfig{Classes: sib.Class3 | sib.Class12}).Read(start, air(there, noRegistration(both)))), combined)
	expect(t, must(newMobile(barring.MobileConfig{Classes: sib.Class3 | sib.Class12, Home: foreign}).Read(start, air(there, noRegistration(both)))), csHeld, psHeld)
}

func TestABarredCell(t *testing.T) {
	block := sib.NewUMTSSIB3()
	must(0, (&sib.UMTSSIB3{Barred: true, BarredFor: 10 * time.Second}).Apply(block))
	expect(t, must(newMobile(barring.MobileConfig{}).Read(start, barring.Broadcast{Area: nextDoor, SIB3: must(block.MarshalBinary())})),
		"barred: PS location registration, cell barred, wait 10s")
}

func TestModeII(t *testing.T) {
	m, b := newMobile(barring.MobileConfig{}), air(there, open)
	b.ModeII = true
	expect(t, must(m.Read(start, b)), locationUpdate)
	expect(t, must(m.Receive(start, nasBytes(&nas.LocationUpdatingReject{Cause: nas.CauseCongestion}))), "CS rejected: congestion", raUpdate)
	expect(t, must(m.Receive(start, accept(there, nas.ResultRA))), "PS accepted")
	idle(t, m)
	expect(t, m.Retry(start), locationUpdate)
}

func TestNoAnswer(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	expect(t, must(m.Read(start, air(there, open))), combined)
	for i := range 4 {
		expires(t, m, 15*float64(i+1), combined)
	}
	expires(t, m, 75, "CS+PS no answer")
	idle(t, m)
	expect(t, must(m.Read(at(80), air(there, open))))
	expect(t, m.Retry(at(90)), combined)
	expires(t, m, 105, combined)
}

func TestARepeatIsHeldBackToo(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	must(m.Read(start, air(there, open)))
	expect(t, must(m.Read(at(1), air(there, noRegistration(both)))))
	expires(t, m, 15, csHeld, psHeld)
}

func TestRejections(t *testing.T) {
	m := newMobile(barring.MobileConfig{})
	reject := nasBytes(&nas.RoutingAreaUpdateReject{Cause: nas.CauseCongestion})
	expect(t, must(m.Receive(start, reject)))
	must(m.Read(start, air(nextDoor, open)))
	expect(t, must(m.Receive(start, nasBytes(&nas.LocationUpdatingReject{}))))
	expect(t, must(m.Receive(start, reject)), "CS+PS rejected: congestion")
	assert.Zero(t, m.Registered())
	idle(t, m)

	expect(t, must(m.Read(start, air(there, open))), combined)
	expect(t, must(m.Receive(start, nasBytes(&nas.RoutingAreaUpdateAccept{RAI: there, Cause: new(nas.CauseCongestion), PTMSI: new(identity.TMSI(0xc0000007))}))),
		"PS accepted", "CS rejected: congestion", "PS *nas.RoutingAreaUpdateComplete")
	actions := m.Retry(start)
	expect(t, actions, attach)
	assert.Contains(t, string(actions[0].(barring.Send).Data), "\x18\x05\xf4\xc0\x00\x00\x07", "the new P-TMSI")
}

func TestPagingAndRereading(t *testing.T) {
	r, m := must(barring.NewRNC(start, barring.RNCConfig{Area: here})), newMobile(barring.MobileConfig{})
	must(m.Read(start, r.Broadcast()))
	idle(t, m)
	page := must(r.SetRadioCongestion(start, barring.Origination))[0].(barring.Page)
	expect(t, must(m.Page(start, page.Data)), "reread")
	must(m.Read(at(1), r.Broadcast()))
	expect(t, must(m.Page(at(1), page.Data)))
	expect(t, must(m.Page(at(1), []byte{0}))) // no modification

	// The paging for the end is lost.
	must(r.SetRadioCongestion(at(2), 0))
	expires(t, m, 61, "reread")
	expires(t, m, 121, "reread")
	must(m.Read(at(121), r.Broadcast()))
	assert.True(t, m.Check(sib.CS, barring.Origination).Allowed)
	idle(t, m)
}

func TestBadInputChangesNothing(t *testing.T) {
	m := newMobile(barring.MobileConfig{Layouts: true})
	must(m.Read(start, air(there, open)))
	before := *m
	_, err := m.Read(start, barring.Broadcast{Area: here})
	assert.ErrorIs(t, err, cellcodec.ErrTruncated)
	_, err = m.Read(start, barring.Broadcast{Area: here, SIB3: must(withAddition(sib.UMTSSIB3{}, "ba122c").MarshalBinary())})
	assert.ErrorIs(t, err, cellcodec.ErrTruncated)
	_, err = m.Page(start, nil)
	assert.ErrorIs(t, err, cellcodec.ErrTruncated)
	_, err = m.Receive(start, accept(there, nas.ResultCombined)[:5])
	assert.ErrorIs(t, err, cellcodec.ErrTruncated)
	_, err = m.Receive(start, nasBytes(&nas.RoutingAreaUpdateComplete{}))
	assert.ErrorIs(t, err, barring.ErrUnexpected)
	assert.Equal(t, before, *m)
}

func TestWiresharkReadsTheFlow(t *testing.T) {
	last := func(actions []barring.Action, err error) []byte {
		return must(actions, err)[len(actions)-1].(barring.Send).Data
	}
	m := newMobile(barring.MobileConfig{PTMSI: 0xc0000001})
	first := last(m.Read(start, air(there, noRegistration(sib.CS))))
	must(m.Receive(start, accept(there, nas.ResultRA)))
	second := last(m.Read(start, air(there, open)))
	third := last(newMobile(barring.MobileConfig{}).Read(start, air(there, noRegistration(sib.PS))))
	wants := []map[string]string{{"gsm_a.gm.gmm.update_type": "0"}, {"gsm_a.gm.gmm.update_type": "2"}, {"e212.imsi": imsi.String()}}
	for i, f := range tshark.Run(t, tshark.Config{Dissector: "gsm_a_dtap", Fields: tshark.Names(wants...)}, first, second, third) {
		f.Check(t, wants[i])
	}

	// To Wireshark, a layout is an extension of a later release.
	policy := restrict(both, allKinds, sib.Class1).Restrict(sib.CS, barring.Registration, sib.Class11)
	const list = "1,0,1,1,1,1,1,1,1,1,1,1,1,1,1,1" // 0 is barred
	wants = []map[string]string{
		{"rrc.AccessClassBarred": list + ",1,0,1,1,1,1,1,1,1,1,0,1,1,1,1", "rrc.locationRegistrationRestrictionIndicator": "1"},
		{"rrc.AccessClassBarred": list},
	}
	for i, f := range tshark.Run(t, tshark.Config{Dissector: "rrc.si.sib3", Fields: tshark.Names(wants...)},
		must(received(policy, barring.Standard).MarshalBinary()), must(received(policy, barring.ByDomain).MarshalBinary())) {
		f.Check(t, wants[i])
	}
}
