package barring_test

import (
	"math"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/cellcodec/cellcodec/sib/proposal"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type load = barring.Load

func TestCoreRestrictsTheCause(t *testing.T) {
	c := must(barring.NewCore(barring.CoreConfig{Domain: sib.PS, High: load{Reception: 0.2}}))
	expect(t, c.Report(start, load{0.5, 0.3, 0.2}))
	idle(t, c)
	expect(t, c.Report(start, load{0.51, 0.3, 0.1}), "indicate ps 1 {true false false}")
	expect(t, c.Report(start, load{0.6, 0.3, 0.21}), "indicate ps 2 {true false true}")
	assert.Equal(t, barring.Registration|barring.Reception, c.Restricted())

	// Between the thresholds nothing changes.
	expect(t, c.Report(start, load{0.25, 0.4, 0.1}))
	expect(t, c.Report(start, load{math.NaN(), math.NaN(), math.NaN()}))
	expect(t, c.Report(at(1), load{0.24, 0.7, 0.09}), "indicate ps 3 {false true false}")
	expires(t, c, 11, "indicate ps 4 {false true false}")
	expires(t, c, 21, "indicate ps 5 {false true false}")
	expect(t, c.Report(at(22), load{}), "indicate ps 6 {false false false}")
	idle(t, c)
}

func TestCoreAnswers(t *testing.T) {
	msc, sgsn := must(barring.NewCore(barring.CoreConfig{Domain: sib.CS})), must(barring.NewCore(barring.CoreConfig{Domain: sib.PS}))
	lu := nasBytes(&nas.LocationUpdatingRequest{Identity: nas.MobileIdentity{IMSI: imsi}})
	rau := func(kind nas.RoutingUpdateType) []byte {
		return nasBytes(&nas.RoutingAreaUpdateRequest{UpdateType: kind, RadioAccessCapability: []byte{0}})
	}
	assert.Equal(t, []barring.Action{barring.Send{Domain: sib.CS, Data: []byte{0x05, 0x02, 0x00, 0xf1, 0x10, 0, 2}}}, must(msc.Receive(start, there, lu)))
	for kind, result := range []nas.UpdateResult{nas.ResultRA, nas.ResultCombined, nas.ResultCombined, nas.ResultRA} {
		var pdu nas.PDU
		require.NoError(t, pdu.UnmarshalBinary(must(sgsn.Receive(start, there, rau(nas.RoutingUpdateType(kind))))[0].(barring.Send).Data))
		accept := pdu.Message.(*nas.RoutingAreaUpdateAccept)
		assert.Equal(t, []any{there, result}, []any{accept.RAI, accept.Result})
	}
	_, err := sgsn.Receive(start, there, lu)
	assert.ErrorIs(t, err, barring.ErrUnexpected)
	_, err = msc.Receive(start, there, rau(0))
	assert.ErrorIs(t, err, barring.ErrUnexpected)
	_, err = msc.Receive(start, there, lu[:4])
	assert.ErrorIs(t, err, cellcodec.ErrTruncated)
}

func indication(domain sib.Domain, sequence uint16, kinds barring.Kind) []byte {
	return must((&proposal.RestrictionIndication{Domain: proposal.CoreDomain(domain - 1), Sequence: sequence, Kinds: proposal.KindFlags{
		Registration: kinds&barring.Registration != 0, Origination: kinds&barring.Origination != 0, Reception: kinds&barring.Reception != 0,
	}}).MarshalBinary())
}

func TestRNCMergesAndPagesBeforeTheBlock(t *testing.T) {
	r := must(barring.NewRNC(start, barring.RNCConfig{Area: there, Layout: barring.ByDomain}))
	first := r.Broadcast()
	assert.Equal(t, barring.Broadcast{Area: there, ValueTag: 1, SIB3: must(sib.NewUMTSSIB3().MarshalBinary())}, first)
	idle(t, r)
	expect(t, must(r.Receive(start, indication(sib.CS, 1, barring.Registration))), "page 2", "block 2: CS location registration, classes 0-9")
	expect(t, must(r.Receive(start, indication(sib.CS, 2, barring.Registration))))
	expect(t, must(r.Receive(start, indication(sib.PS, 1, barring.Reception))), "page 3", "block 3: CS location registration, classes 0-9; PS call reception, classes 0-9")
	expect(t, must(r.SetRadioCongestion(start, barring.Origination)), "page 4", "block 4: CS location registration, classes 0-9; CS+PS call origination, classes 0-9; PS call reception, classes 0-9")
	expect(t, must(r.Receive(start, indication(sib.CS, 3, 0))), "page 5", "block 5: CS+PS call origination, classes 0-9; PS call reception, classes 0-9")
	expect(t, must(r.SetRadioCongestion(start, 0)), "page 6", "block 6: PS call reception, classes 0-9")
	expect(t, must(r.Receive(start, indication(sib.PS, 2, 0))), "page 7", "block 7: nothing")
	assert.Equal(t, first.SIB3, r.Broadcast().SIB3)
	must(r.SetRadioCongestion(start, barring.Origination))
	expect(t, must(r.SetRadioCongestion(start, 0)), "page 1", "block 1: nothing")

	_, err := r.SetRadioCongestion(start, barring.Emergency)
	assert.ErrorIs(t, err, cellcodec.ErrRange)
	_, err = r.Receive(start, []byte{0})
	assert.ErrorIs(t, err, cellcodec.ErrTruncated)
}

func TestRNCKeepsItsBlockAndCovers(t *testing.T) {
	block := sib.NewUMTSSIB3()
	require.NoError(t, (&sib.UMTSSIB3{CellID: 77, BarredClasses: sib.Class10}).Apply(block))
	r := must(barring.NewRNC(start, barring.RNCConfig{SIB3: block}))
	block.CellAccessRestriction.AccessClassBarredList[10] = umts.AccessClassBarredNotBarred
	// The standard layout cannot bar reception without origination.
	expect(t, must(r.SetRadioCongestion(start, barring.Reception)), "page 2", "block 2: CS+PS call origination, classes 0-10; CS+PS call reception, classes 0-9")
	r.Broadcast().SIB3[1] ^= 0xff
	require.NoError(t, block.UnmarshalBinary(r.Broadcast().SIB3))
	assert.EqualValues(t, 77, block.CellIdentity)
}

func TestRNCIgnoresOldIndicationsAndLetsThemLapse(t *testing.T) {
	r := must(barring.NewRNC(start, barring.RNCConfig{}))
	expect(t, must(r.Receive(start, indication(sib.CS, 65535, barring.Registration))), "page 2", "block 2: CS location registration, classes 0-9")
	expect(t, must(r.Receive(at(1), indication(sib.CS, 65534, 0))))
	expect(t, must(r.Receive(at(10), indication(sib.CS, 0, barring.Registration))))
	expect(t, must(r.Receive(at(20), indication(sib.CS, 0, barring.Registration))))
	expires(t, r, 45, "page 3", "block 3: nothing")
	idle(t, r)

	// A cancellation outranks what it passed, but a restarted core is heard in the end.
	expect(t, must(r.Receive(at(50), indication(sib.PS, 900, 0))))
	expect(t, must(r.Receive(at(51), indication(sib.PS, 899, barring.Registration))))
	expect(t, must(r.Receive(at(85), indication(sib.PS, 1, barring.Registration))), "page 4", "block 4: PS location registration, classes 0-9")
}

func TestHotSpotRotates(t *testing.T) {
	r := must(barring.NewRNC(start, barring.RNCConfig{HotSpot: barring.HotSpot{Domain: both, Kinds: barring.Registration, Share: 7}}))
	assert.Equal(t, "CS+PS location registration, classes 3-9", r.Policy().String())
	expires(t, r, 10, "page 2", "block 2: CS+PS location registration, classes 0-2,6-9")
	expires(t, r, 20, "page 3", "block 3: CS+PS location registration, classes 0-5,9")
	expect(t, r.Advance(at(100)), "page 4", "block 4: CS+PS location registration, classes 2-8")
	expires(t, r, 110, "page 5", "block 5: CS+PS location registration, classes 0-1,5-9")
}

func TestEveryClassHasATurn(t *testing.T) {
	for spot := 1; spot <= 9; spot++ {
		for share := 1; share <= 9; share++ {
			r := must(barring.NewRNC(start, barring.RNCConfig{Share: share, HotSpot: barring.HotSpot{Domain: sib.CS, Kinds: barring.Registration, Share: spot}}))
			must(r.SetRadioCongestion(start, barring.Registration))
			always := ordinary
			for range 10 {
				always &= r.Policy().CS.Registration
				now, _ := r.Deadline()
				r.Advance(now)
			}
			assert.Zero(t, always, "shares %d and %d", spot, share)
		}
	}
}

func TestAShareRotatesOnlyUnderCongestion(t *testing.T) {
	r := must(barring.NewRNC(start, barring.RNCConfig{Share: 5, Rotation: 2 * time.Second}))
	idle(t, r)
	expect(t, must(r.Receive(at(1), indication(sib.PS, 1, barring.Registration))), "page 2", "block 2: PS location registration, classes 5-9")
	expires(t, r, 3, "page 3", "block 3: PS location registration, classes 0-4")
	expect(t, must(r.Receive(at(4), indication(sib.PS, 2, 0))), "page 4", "block 4: nothing")
	expires(t, r, 39)
	idle(t, r)
}

func TestBadConfigs(t *testing.T) {
	core := func(c barring.CoreConfig) error { _, err := barring.NewCore(c); return err }
	rnc := func(c barring.RNCConfig) error { _, err := barring.NewRNC(start, c); return err }
	spot := func(s barring.HotSpot) error { return rnc(barring.RNCConfig{HotSpot: s}) }
	mobile := func(change func(*barring.MobileConfig)) error {
		c := barring.MobileConfig{IMSI: imsi, Classes: sib.Class3, Area: here}
		change(&c)
		_, err := barring.NewMobile(c)
		return err
	}
	for _, c := range []struct {
		err  error
		want string
	}{
		{core(barring.CoreConfig{Domain: both}), "CoreConfig.Domain"},
		{core(barring.CoreConfig{Domain: sib.CS, Refresh: -1}), "CoreConfig.Refresh"},
		{core(barring.CoreConfig{Domain: sib.CS, Low: load{Origination: 0.5}}), "0.5 for call origination is not between 0 and High"},
		{core(barring.CoreConfig{Domain: sib.CS, High: load{Reception: math.NaN()}}), "CoreConfig.Low"},
		{rnc(barring.RNCConfig{Share: 11}), "RNCConfig.Share"},
		{rnc(barring.RNCConfig{Lapse: -1}), "RNCConfig.Lapse: -1ns is negative"},
		{rnc(barring.RNCConfig{Layout: 9}), ": 9 is not a layout"},
		{rnc(barring.RNCConfig{SIB3: &umts.SysInfoType3{}}), "SysInfoType3."},
		{rnc(barring.RNCConfig{Layout: barring.ByKind, SIB3: withAddition(sib.UMTSSIB3{}, "01")}), "a later release"},
		{spot(barring.HotSpot{Domain: both, Kinds: barring.Reception, Share: 10}), "HotSpot.Share"},
		{spot(barring.HotSpot{Kinds: barring.Reception, Share: 1}), "HotSpot.Domain"},
		{spot(barring.HotSpot{Domain: both, Kinds: barring.SMS, Share: 1}), "HotSpot.Kinds"},
		{mobile(func(c *barring.MobileConfig) { *c = barring.MobileConfig{} }), "MobileConfig.IMSI"},
		{mobile(func(c *barring.MobileConfig) { c.Classes = sib.Class10 }), "MobileConfig.Classes"},
		{mobile(func(c *barring.MobileConfig) { *c = barring.MobileConfig{IMSI: imsi, Classes: 1} }), "MobileConfig.Area"},
		{mobile(func(c *barring.MobileConfig) { c.RadioAccessCapability = make([]byte, 52) }), "52 octets"},
		{mobile(func(c *barring.MobileConfig) { c.Attempts = -1 }), "MobileConfig.Attempts: -1 is negative"},
	} {
		assert.ErrorContains(t, c.err, c.want)
		assert.ErrorAs(t, c.err, new(*cellcodec.Error))
	}
}
