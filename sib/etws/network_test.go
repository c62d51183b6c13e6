package etws

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// network is a CBC, an MME with two eNBs, and a gNB. Their cells are:
//
//	0x101 in TA 1 on the coast    0x201 in TA 2 in the bay    NR 0x301 in TA 7 on the coast
//	0x102 in TA 2                                             NR 0x302 in TA 8
type network struct {
	now  time.Time
	cbc  *CBC
	mme  *MME
	enbs map[ENBID]*ENB
	gnb  *GNB

	reports []Report
	sent    []ENBID
	wires   map[string][][]byte // by tshark's name for the protocol
}

const nrBase = 0xa_0000_0000 // so that an identity needs its 36 bits

func nrCell(id, tac uint32, areas ...s1ap.EmergencyAreaID) NRCell {
	return NRCell{SIB1: sib.NRSIB1{Tenants: []sib.NRTenant{{PLMNs: []identity.PLMN{home}, TAC: &tac, CellID: nrBase | uint64(id)}}}, Areas: areas}
}

func ta(codes ...uint16) []identity.TAI {
	return mapped(codes, func(code uint16) identity.TAI { return identity.TAI{PLMN: home, TAC: code} })
}

func newNetwork() *network {
	cell := func(id uint32, tac uint16, areas ...s1ap.EmergencyAreaID) Cell {
		c := testCell(id, areas...)
		c.SIB1.TAC = tac
		return c
	}
	n := &network{
		now: start, cbc: must(NewCBC(CBCConfig{})), mme: must(NewMME(MMEConfig{})), wires: map[string][][]byte{},
		gnb: must(NewGNB(GNBConfig{Cells: []NRCell{nrCell(0x301, 7, coast), nrCell(0x302, 8)}})),
		enbs: map[ENBID]*ENB{
			1: testENB(ENBConfig{Cells: []Cell{cell(0x101, 1, coast), cell(0x102, 2)}}),
			2: testENB(ENBConfig{Cells: []Cell{cell(0x201, 2, bay)}}),
		},
	}
	n.mme.SetENB(1, coast)
	n.mme.SetENB(2, bay)
	n.mme.SetTrackingAreas(1, ta(1, 2)...)
	n.mme.SetTrackingAreas(2, ta(2)...)
	n.mme.SetGlobalID(2, n.enbs[2].id)
	return n
}

// The sources of actions, beside the eNBs.
const fromCBC, fromMME, fromGNB ENBID = 10, 11, 12

// do delivers actions, and returns the cells whose text went on the air, with its serial number.
func (n *network) do(from ENBID, actions []Action) string {
	var words []string
	pass := func(protocol string, data []byte, to ENBID, receive func(time.Time, []byte) ([]Action, error)) {
		n.wires[protocol] = append(n.wires[protocol], data)
		words = append(words, n.do(to, must(receive(n.now, data))))
	}
	for _, action := range actions {
		switch a := action.(type) {
		case SendSBcAP:
			if from == fromCBC {
				pass("sbcap", a.Data, fromMME, n.mme.ReceiveSBcAP)
			} else {
				pass("sbcap", a.Data, fromCBC, n.cbc.ReceiveSBcAP)
			}
		case SendNGAP:
			pass("ngap", a.Data, fromGNB, n.gnb.Receive)
		case Send:
			n.sent = append(n.sent, a.ENB)
			pass("s1ap", a.Data, a.ENB, n.enbs[a.ENB].Receive)
		case Reply:
			if from == fromGNB {
				pass("ngap", a.Data, fromCBC, n.cbc.ReceiveNGAP)
			} else {
				pass("s1ap", a.Data, fromMME, func(now time.Time, data []byte) ([]Action, error) { return n.mme.Receive(now, from, data) })
			}
		case Report:
			n.reports = append(n.reports, a)
		case Broadcast:
			if a.Kind == NRSystemInformation {
				n.wires["nr-rrc.bcch.dl.sch"] = append(n.wires["nr-rrc.bcch.dl.sch"], a.Data)
			}
			m := must(NewMobile(MobileConfig{}))
			m.Enter(a.Cell)
			m.want = secondaryPart | cmasPart
			for _, w := range must(m.Receive(n.now, a)) {
				words = append(words, fmt.Sprintf("%x/%d", a.Cell, w.Serial))
			}
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func (n *network) warn(o Order) string { return n.do(fromCBC, must(n.cbc.Warn(n.now, o))) }

func (n *network) restart(id ENBID, cells ...uint32) string {
	if id == fromGNB {
		return n.do(id, must(n.gnb.Restart(n.now, cells...)))
	}
	return n.do(id, must(n.enbs[id].Restart(n.now, cells...)))
}

// told returns the cells of the reports of one event.
func (n *network) told(event Event) (cells []GlobalCell) {
	for _, r := range n.reports {
		if r.Event == event {
			cells = append(cells, r.Cells...)
		}
	}
	return cells
}

func lteCells(ids ...uint64) []GlobalCell {
	return mapped(ids, func(id uint64) GlobalCell { return GlobalCell{PLMN: home, ID: id} })
}

// lasting returns an order for 100 s.
func lasting(w Warning, o Order) Order {
	o.Warning, o.Period, o.Count = w, 10*time.Second, 10
	return o
}

func TestAddressing(t *testing.T) {
	for name, c := range map[string]struct {
		order Order
		air   string
		enbs  []ENBID // that get a request of the MME's own
	}{
		"all":            {Order{}, "101/1 102/1 201/1 301/1 302/1", []ENBID{1, 2}},
		"emergency area": {Order{Areas: []s1ap.EmergencyAreaID{coast}}, "101/1 301/1", []ENBID{1}},
		"tracking area":  {Order{TrackingAreas: ta(1)}, "101/1", []ENBID{1}},
		"over two eNBs":  {Order{TrackingAreas: ta(2), TrackingAreas5G: []identity.TAI5G{{PLMN: home, TAC: 8}}}, "102/1 201/1 302/1", []ENBID{1, 2}},
		"cells":          {Order{Cells: append(lteCells(0x102), GlobalCell{home, nrBase | 0x301, true})}, "102/1 301/1", []ENBID{1}},
		"an eNB with no global identity gets every list of cells": {Order{Cells: lteCells(0x201)}, "201/1", []ENBID{1, 2}},
		"two kinds": {Order{Cells: lteCells(0x102), TrackingAreas: ta(1)}, "102/1 101/1", []ENBID{1, 1}},
	} {
		n, o := newNetwork(), lasting(quake(1, "a"), c.order)
		assert.Equal(t, c.air, n.warn(o), name)
		assert.Len(t, n.told(Started), len(strings.Fields(c.air)), name)
		n.do(fromCBC, must(n.cbc.Cancel(n.now, o)))
		assert.Equal(t, n.told(Started), n.told(Stopped), name)
		assert.Zero(t, n.enbs[1].timers.Len()+n.enbs[2].timers.Len()+n.gnb.timers.Len()+n.mme.Pending(), name)

		n = newNetwork()
		inLTE, _, _ := strings.Cut(c.air, " 3")
		assert.Equal(t, inLTE, n.do(fromMME, must(n.mme.Warn(n.now, o))), name)
		assert.Equal(t, c.enbs, n.sent, name)
		n.do(fromMME, must(n.mme.Cancel(n.now, o)))
		assert.Zero(t, n.enbs[1].timers.Len()+n.enbs[2].timers.Len()+n.mme.Pending(), name)
	}
}

func TestRestart(t *testing.T) {
	a, b, inTA1 := lasting(quake(1, "a"), Order{}), lasting(quake(2, "b"), Order{}), Order{TrackingAreas: ta(1)}
	forever := Order{Warning: amber(3), Period: time.Minute}
	type step struct {
		order  Order
		cancel bool
	}
	for name, c := range map[string]struct {
		steps  []step
		second int
		cells  []uint32
		want   string
	}{
		"running":                {steps: []step{{order: a}}, second: 99, want: "101/1 102/1"},
		"one cell":               {steps: []step{{order: a}}, cells: []uint32{0x102}, want: "102/1"},
		"only where it was":      {steps: []step{{order: lasting(a.Warning, inTA1)}}, want: "101/1"},
		"elsewhere":              {steps: []step{{order: lasting(a.Warning, inTA1)}}, cells: []uint32{0x102}},
		"ended":                  {steps: []step{{order: a}}, second: 100},
		"cancelled":              {steps: []step{{order: a}, {a, true}}},
		"cancelled here":         {steps: []step{{order: a}, {lasting(a.Warning, inTA1), true}}, cells: []uint32{0x101}},
		"cancelled elsewhere":    {steps: []step{{order: a}, {lasting(a.Warning, inTA1), true}}, cells: []uint32{0x102}, want: "102/1"},
		"replaced":               {steps: []step{{order: a}, {order: b}}, want: "101/2 102/2"},
		"replaced here":          {steps: []step{{order: a}, {order: lasting(b.Warning, inTA1)}}, cells: []uint32{0x101}, want: "101/2"},
		"replaced by a past one": {steps: []step{{order: a}, {order: Order{Warning: b.Warning, Count: 1}}}, second: 50},
		"beside CMAS":            {steps: []step{{order: forever}, {order: a}}, want: "101/3 102/3 101/1 102/1"},
		"until cancelled":        {steps: []step{{order: forever}, {order: a}}, second: 1e6, want: "101/3 102/3"},
	} {
		for _, from := range []ENBID{fromCBC, fromMME} {
			n := newNetwork()
			for _, s := range c.steps {
				call := map[ENBID]map[bool]func(time.Time, Order) ([]Action, error){
					fromCBC: {false: n.cbc.Warn, true: n.cbc.Cancel}, fromMME: {false: n.mme.Warn, true: n.mme.Cancel},
				}[from][s.cancel]
				n.do(from, must(call(n.now, s.order)))
			}
			n.now, n.sent = at(c.second), nil
			assert.Equal(t, c.want, n.restart(1, c.cells...), "%s, from %d", name, from)
			assert.NotContains(t, n.sent, ENBID(2), name)
			assert.Contains(t, [][]GlobalCell{lteCells(0x101, 0x102), lteCells(0x101), lteCells(0x102)}, n.told(Restarted), name)
		}
	}
}

func TestReloadAsksForTheRest(t *testing.T) {
	n := newNetwork()
	n.warn(lasting(quake(1, "a"), Order{}))
	n.now = at(35)
	require.Equal(t, "301/1 302/1", n.restart(fromGNB))
	require.Equal(t, "201/1", n.restart(2))
	for _, s := range []*station{&n.gnb.station, &n.enbs[2].station} {
		require.Equal(t, 7, s.cells[0].onAir[0].count)
	}
}

func TestFailure(t *testing.T) {
	n := newNetwork()
	n.warn(lasting(quake(1, "a"), Order{}))
	n.do(1, must(n.enbs[1].Fail(n.now, 0x102)))
	n.do(fromGNB, must(n.gnb.Fail(n.now, 0x301)))
	require.Equal(t, append(lteCells(0x102), GlobalCell{home, nrBase | 0x301, true}), n.told(Failed))
	require.Equal(t, "101/2 201/2 302/2", n.warn(lasting(quake(2, "b"), Order{})))
	require.Equal(t, "102/2", n.restart(1, 0x102))
	require.Equal(t, "301/2", n.restart(fromGNB, 0x301))
	_, err := n.gnb.Restart(n.now, 5)
	require.ErrorIs(t, err, cellcodec.ErrMissing)
}

func TestMMEAnswersTheCBC(t *testing.T) {
	type edit = func(*sbcap.WriteReplaceWarningRequest)
	in := func(codes ...uint16) edit {
		return func(m *sbcap.WriteReplaceWarningRequest) { m.ListOfTAIs = listOfTAIs(mapped(ta(codes...), inTAI)) }
	}
	for name, c := range map[string]struct {
		edit    edit
		air     string
		cause   sbcap.Cause
		unknown []identity.TAI
	}{
		"the list of TAIs picks whole eNBs": {edit: in(1, 9), air: "101/1 102/1", unknown: ta(9)},
		"no known tracking area":            {edit: in(9), cause: sbcap.CauseTrackingAreaNotValid},
		"one eNB":                           {edit: func(m *sbcap.WriteReplaceWarningRequest) { m.GlobalENBID = sbcapENB(newNetwork().enbs[2].id) }, air: "201/1"},
		"no scheme":                         {edit: func(m *sbcap.WriteReplaceWarningRequest) { m.DataCodingScheme = nil }, cause: sbcap.CauseMissingMandatoryElement},
		"an unknown IE to reject": {edit: func(m *sbcap.WriteReplaceWarningRequest) {
			m.Extra = &asn1per.Extra{IEs: []asn1per.IE{{ID: 0x7777, Value: []byte{1}}}}
		}, cause: sbcap.CauseAbstractSyntaxErrorReject},
		"for 5G": {edit: func(m *sbcap.WriteReplaceWarningRequest) { m.RATSelector_5GS = new(sbcap.RATSelector_5GSTrue) }, cause: sbcap.CauseWarningBroadcastNotSupported},
	} {
		n, m := newNetwork(), must(quake(1, "a").SBcAPRequest(0, 1))
		c.edit(m)
		assert.Equal(t, c.air, n.do(fromCBC, []Action{sendSBcAP(m)}), name)
		want := Report{Event: Accepted, ID: 0x1100, Serial: 1, Cause: c.cause, UnknownAreas: c.unknown}
		if c.air == "" {
			want.Event = Rejected
		}
		assert.Equal(t, []Report{want}, n.reports, name) // and no indication, unasked
	}

	n := newNetwork()
	n.warn(Order{Warning: amber(1), Period: time.Minute})
	n.do(fromCBC, []Action{sendSBcAP(&sbcap.StopWarningRequest{StopAllIndicator: new(sbcap.StopAllIndicatorTrue)})})
	require.Zero(t, n.enbs[1].timers.Len()+n.enbs[2].timers.Len())
}

func TestCBCHearsAnErrorIndication(t *testing.T) {
	n := newNetwork()
	n.do(fromCBC, []Action{SendSBcAP{[]byte{0, 200, 0, 1, 1}}}) // a procedure that the MME does not know
	require.Equal(t, []Report{{Event: Rejected, Cause: sbcap.CauseAbstractSyntaxErrorReject}}, n.reports)
}

// TS 29.168 4.3.3E.2: an eNB may send its indication through two MMEs.
func TestARestartIsReloadedOnce(t *testing.T) {
	for _, from := range []ENBID{1, fromGNB} {
		n := newNetwork()
		n.warn(lasting(quake(1, "a"), Order{}))
		restart := map[ENBID]func(time.Time, ...uint32) ([]Action, error){1: n.enbs[1].Restart, fromGNB: n.gnb.Restart}[from]
		indication := must(restart(n.now))
		require.NotEmpty(t, n.do(from, indication))
		n.reports = nil
		n.do(from, indication)
		require.Empty(t, n.reports)
		n.now = at(1)
		require.NotEmpty(t, n.restart(from), "a later restart is a new one")
	}
}

// TS 23.041 9.1.3.4.2, step 6.
func TestCMASWithoutTheIndicatorReplaces(t *testing.T) {
	n := newNetwork()
	for _, w := range []Warning{amber(1), amber(2), quake(3, "a")} {
		n.do(fromMME, must(n.mme.Warn(n.now, lasting(w, Order{}))))
	}
	m := must(amber(4).SBcAPRequest(time.Minute, 2))
	m.ConcurrentWarningMessageIndicator = nil
	n.do(fromCBC, []Action{sendSBcAP(m)})
	require.Equal(t, []sib.Serial{3, 4}, mapped(n.enbs[2].cells[0].onAir, func(b *broadcast) sib.Serial { return b.warning.Serial }))
	require.Equal(t, "201/3", n.restart(2), "the MME reloads none that was replaced")
}

// The table of TS 23.041 9.4.1.2.2.
func TestIdentifierRanges(t *testing.T) {
	for id, cmas := range map[sib.MessageID]bool{4352: false, 4359: false, 4370: true, 4411: true, 4412: false, 4422: false, 4423: true, 6399: true} {
		w := must(NewWarning(id, 1, "a"))
		assert.Equal(t, cmas, w.CMAS, id)
		m := must(w.NGAPRequest(0, 1))
		m.ConcurrentWarningMessageInd = when(!cmas, ngap.ConcurrentWarningMessageIndTrue)
		assert.Equal(t, cmas, must(WarningFromNGAP(m)).CMAS, id)
	}
}

func TestMobileInNR(t *testing.T) {
	gnb, m := must(NewGNB(GNBConfig{Cells: []NRCell{nrCell(1, 1)}, SegmentSize: 30})), must(NewMobile(MobileConfig{}))
	m.Enter(1)
	a, b, c := quake(1, "地震"), quake(2, "b"), amber(3)
	c.Coordinates = []byte{1, 2, 3, 4, 5}
	air := func(w Warning) []Action {
		return must(gnb.Receive(start, wire(&ngap.PDU{Message: must(w.NGAPRequest(time.Minute, 2))})))
	}
	require.Equal(t, []Warning{a.primaryOnly(), a.textOnly()}, hear(t, m, start, air(a), NRShortMessage), "SIB1 schedules it")
	require.Empty(t, hear(t, m, start, air(b), NRShortMessage), "nothing says that it was replaced")
	require.Equal(t, []Warning{b.primaryOnly(), b.textOnly()}, hear(t, m, at(60), gnb.Advance(at(60))))
	require.Equal(t, []Warning{c}, hear(t, m, at(60), air(c)))
	m.Enter(1)
	require.Empty(t, hear(t, m, at(61), must(testENB(ENBConfig{}).Receive(at(61), write(b)))), "the same in LTE")
}

func TestOneReassemblerForBothGenerations(t *testing.T) {
	var r Reassembler
	w := quake(1, "a").textOnly()
	inLTE, inNR := must(w.Messages(50)), must(w.NRMessages(60))
	require.Empty(t, must(r.Add(&inLTE[0])))
	require.Empty(t, must(r.AddNR(&inNR[1])))
	require.Equal(t, []Warning{w}, must(r.AddNR(&inNR[0])))
	require.Empty(t, must(r.Add(&inLTE[1])))
	require.Empty(t, must(r.AddNR(new(nr.BCCHDLSCHMessage))))
}

func TestRepeatWindow(t *testing.T) {
	m := must(NewMobile(MobileConfig{RepeatWindow: 2 * time.Hour}))
	require.Equal(t, 2, visit(t, m, at(0), Unmarked, "440-10"))
	require.Equal(t, 0, visit(t, m, at(7199), Unmarked, "440-10"))
	require.Equal(t, 2, visit(t, m, at(7199+7200), Unmarked, "440-10"))
}

func TestNetworkErrors(t *testing.T) {
	n, noTAC := newNetwork(), nrCell(1, 1)
	noTAC.SIB1.Tenants[0].TAC = nil
	fails := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"MaxWarnings":         fails(NewCBC(CBCConfig{MaxWarnings: -1})),
		"RepeatWindow":        fails(NewMobile(MobileConfig{RepeatWindow: -1})),
		"GNBConfig.Cells":     fails(NewGNB(GNBConfig{})),
		"Tenants":             fails(NewGNB(GNBConfig{Cells: []NRCell{{}}})),
		"tracking area code":  fails(NewGNB(GNBConfig{Cells: []NRCell{noTAC}})),
		"IDBits":              fails(NewGNB(GNBConfig{Cells: []NRCell{nrCell(1, 1)}, IDBits: 33})),
		"ENBConfig.GlobalID":  fails(NewENB(ENBConfig{Cells: []Cell{testCell(1)}, GlobalID: s1ap.GlobalENBID{ENBID: s1ap.ENBID{MacroENBID: new(uint32(1 << 20))}}})),
		"too many bits":       fails(n.cbc.Warn(start, lasting(amber(1), Order{Cells: lteCells(1 << 28)}))),
		"more than 24 bits":   fails(n.cbc.Cancel(start, Order{TrackingAreas5G: []identity.TAI5G{{TAC: 1 << 24}}})),
		"no eNB is listed":    fails(n.mme.Warn(start, lasting(amber(1), Order{TrackingAreas: ta(9)}))),
		"a CBC does not take": fails(n.cbc.ReceiveNGAP(start, wire(&ngap.PDU{Message: &ngap.PWSCancelRequest{}}))),
		"a gNB does not take": fails(n.gnb.Receive(start, wire(&ngap.PDU{Message: &ngap.PWSCancelResponse{}}))),
		"MME does not take":   fails(n.mme.ReceiveSBcAP(start, wire(&sbcap.PDU{Message: &sbcap.StopWarningResponse{}}))),
		"it is nil":           fails(WarningFromNGAP(nil)),
		"a short message": fails(func() ([]Warning, error) {
			m := must(NewMobile(MobileConfig{}))
			m.Enter(0)
			return m.Receive(start, Broadcast{Kind: NRShortMessage})
		}()),
	} {
		assert.ErrorContains(t, err, want)
		assert.ErrorAs(t, err, new(*cellcodec.Error), want)
	}
}

// FuzzNetwork checks that whatever a machine takes, all that it sends is taken too.
func FuzzNetwork(f *testing.F) {
	seeds := newNetwork()
	seeds.everything()
	for _, protocol := range []string{"sbcap", "s1ap", "ngap"} {
		for _, data := range seeds.wires[protocol] {
			f.Add(data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		n := newNetwork()
		n.warn(Order{Warning: amber(1), Period: time.Minute})
		for _, to := range []struct {
			id      ENBID
			receive func(time.Time, []byte) ([]Action, error)
		}{
			{fromMME, n.mme.ReceiveSBcAP}, {fromCBC, n.cbc.ReceiveSBcAP}, {fromCBC, n.cbc.ReceiveNGAP}, {fromGNB, n.gnb.Receive},
			{fromMME, func(now time.Time, data []byte) ([]Action, error) { return n.mme.Receive(now, 1, data) }},
		} {
			actions, err := to.receive(start, data)
			if err != nil {
				require.ErrorAs(t, err, new(*cellcodec.Error))
			}
			n.do(to.id, actions)
		}
	})
}

// everything makes the machines send each message, with each kind of list.
func (n *network) everything() {
	for i, o := range []Order{
		{}, {Areas: []s1ap.EmergencyAreaID{coast}}, {TrackingAreas: ta(2, 9), TrackingAreas5G: []identity.TAI5G{{PLMN: home, TAC: 8}}},
		{Cells: append(lteCells(0x101), GlobalCell{home, nrBase | 0x301, true})},
	} {
		o = lasting(quake(sib.Serial(i), "a"), o)
		n.warn(o)
		n.do(1, must(n.enbs[1].Fail(n.now)))
		n.do(fromGNB, must(n.gnb.Fail(n.now)))
		n.restart(1)
		n.restart(fromGNB)
		n.do(fromCBC, must(n.cbc.Cancel(n.now, o)))
	}
}
