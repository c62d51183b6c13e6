package handover_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/timers"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	ms      = time.Millisecond
	latency = 5 * ms
)

var (
	epoch = time.Unix(1e9, 0)

	ra1, ra2, ra3 = identity.MustParseRAI("001-01-1-1"), identity.MustParseRAI("001-01-1-2"), identity.MustParseRAI("001-01-3-1")
	areas         = map[identity.RAI]handover.SGSNID{ra1: 1, ra2: 1, ra3: 2}

	// The tens of a cell's number are its BSS. Mobiles start at home.
	home      = bssgp.CellIdentifier{RAI: ra1, CI: 10}
	sameBSS   = bssgp.CellIdentifier{RAI: ra1, CI: 11}
	ownNewRA  = bssgp.CellIdentifier{RAI: ra2, CI: 12}
	sameRA    = bssgp.CellIdentifier{RAI: ra1, CI: 20}
	newRA     = bssgp.CellIdentifier{RAI: ra2, CI: 21}
	otherSGSN = bssgp.CellIdentifier{RAI: ra3, CI: 30}
	allCells  = []bssgp.CellIdentifier{home, sameBSS, ownNewRA, sameRA, newRA, otherSGSN}
)

func radio(cell bssgp.CellIdentifier) rlcmac.GSMCell {
	return rlcmac.GSMCell{ARFCN: cell.CI, BSIC: uint8(cell.CI) + 1}
}

type machine interface {
	Receive(time.Time, handover.Packet) ([]handover.Action, error)
	Advance(time.Time) []handover.Action
	Deadline() (time.Time, bool)
}

type node struct {
	machine
	name string
}

type mobile struct {
	*handover.Mobile
	node    *node
	imsi    identity.IMSI
	tlli    bssgp.TLLI
	channel handover.Channel
	pauses  int
	resumes []handover.Resume
}

// options are what a test changes in the network.
type options struct {
	mobile       handover.MobileConfig
	bss          handover.BSSConfig
	sgsn         handover.SGSNConfig
	synchronized bool
	downlink     bool
	carriers     int // in each cell, of eight channels each; 0 gives one channel
	pfis         []bssgp.PFI
	nas          *bssgp.NASContainer
}

// network is three BSSs and two SGSNs in simulated time.
type network struct {
	testing.TB
	options
	now     time.Time
	bsss    map[uint16]*node
	sgsns   map[handover.SGSNID]*node
	mobiles map[*node]*mobile
	tuned   map[handover.Channel][]*node
	events  timers.Queue[any] // a *node's deadline or a *handover.Packet's arrival

	// delays returns when each copy of a packet arrives. Nil means once, after latency.
	delays func(handover.Packet) []time.Duration
	// observe sees every action.
	observe func(*node, handover.Action)
	// refused sees the errors of Receive.
	refused func(error)

	trace  []string
	quiet  bool // keep no trace, and time the machines
	busy   time.Duration
	called int
}

func newNetwork(tb testing.TB, o options) *network {
	n := &network{
		TB: tb, options: o, now: epoch, bsss: map[uint16]*node{}, sgsns: map[handover.SGSNID]*node{},
		mobiles: map[*node]*mobile{}, tuned: map[handover.Channel][]*node{},
	}
	n.refused = func(err error) { tb.Fatal(err) }
	if n.pfis == nil {
		n.pfis = []bssgp.PFI{8}
	}
	carriers := []handover.Carrier{{ARFCN: 100, Timeslots: 0b00000100}}
	if o.carriers > 0 {
		carriers = nil
		for i := range o.carriers {
			carriers = append(carriers, handover.Carrier{ARFCN: uint16(i), Timeslots: 0xFF})
		}
	}
	cells := map[uint16][]handover.Cell{}
	for _, id := range allCells {
		c := handover.Cell{ID: id, Radio: radio(id), Carriers: carriers}
		if o.synchronized {
			c.SynchronizedWith = allCells
		}
		cells[id.CI/10] = append(cells[id.CI/10], c)
	}
	for i := range cells {
		o.bss.Cells = cells[i]
		b, err := handover.NewBSS(o.bss)
		require.NoError(tb, err)
		n.bsss[i] = &node{b, fmt.Sprint("BSS", i)}
	}
	for _, id := range []handover.SGSNID{1, 2} {
		o.sgsn.ID, o.sgsn.Areas = id, areas
		g, err := handover.NewSGSN(o.sgsn)
		require.NoError(tb, err)
		n.sgsns[id] = &node{g, fmt.Sprint("SGSN", id)}
	}
	return n
}

func (n *network) bssOf(cell bssgp.CellIdentifier) *handover.BSS {
	return n.bsss[cell.CI/10].machine.(*handover.BSS)
}

func (n *network) sgsnOf(cell bssgp.CellIdentifier) *handover.SGSN {
	return n.sgsns[areas[cell.RAI]].machine.(*handover.SGSN)
}

func (n *network) capacity() int { return 7 * max(1, 8*n.carriers) }

func (n *network) subscriber(m *mobile, cell bssgp.CellIdentifier) handover.Subscriber {
	s := handover.Subscriber{IMSI: m.imsi, TLLI: m.tlli, Cell: cell, NASContainer: n.nas}
	for _, pfi := range n.pfis {
		s.PFCs = append(s.PFCs, bssgp.PFC{
			PFI: pfi, ABQP: wiretest.Hex("23921f739640407443000000"), Priority: &bssgp.Priority{Queuing: true}, T10: &bssgp.Timer{},
		})
	}
	return s
}

// add makes a mobile known in a cell.
func (n *network) add(cell bssgp.CellIdentifier) *mobile {
	i := len(n.mobiles) + 1
	m := &mobile{imsi: identity.MustParseIMSI(fmt.Sprintf("00101%010d", i)), tlli: 0xD0000000 + bssgp.TLLI(i)}
	require.NoError(n, n.sgsnOf(cell).Attach(n.subscriber(m, cell)))
	tbf, err := n.bssOf(cell).Admit(handover.Admission{
		Cell: cell, TLLI: m.tlli, IMSI: m.imsi, PFIs: n.pfis, RadioAccessCapability: wiretest.Hex("1513432b259180"), Downlink: n.downlink,
	})
	require.NoError(n, err)
	config := n.mobile
	config.TLLI, config.TBF = m.tlli, tbf
	m.Mobile, err = handover.NewMobile(config)
	require.NoError(n, err)
	m.node = &node{m.Mobile, "MS"}
	n.mobiles[m.node] = m
	n.tune(m, tbf.Channel)
	return m
}

func (n *network) tune(m *mobile, channel handover.Channel) {
	n.tuned[m.channel] = slices.DeleteFunc(n.tuned[m.channel], func(o *node) bool { return o == m.node })
	m.channel = channel
	n.tuned[channel] = append(n.tuned[channel], m.node)
}

func (n *network) tryStart(tlli bssgp.TLLI, from, to bssgp.CellIdentifier) error {
	return n.call(n.bsss[from.CI/10], func() ([]handover.Action, error) {
		return n.bssOf(from).Start(n.now, handover.Request{TLLI: tlli, Source: from, Target: to, Cause: bssgp.CauseBetterCell})
	})
}

// start adds a mobile at home, and begins its handover.
func (n *network) start(to bssgp.CellIdentifier) *mobile {
	m := n.add(home)
	require.NoError(n, n.tryStart(m.tlli, home, to))
	return m
}

// lose drops every packet that has one of these names.
func (n *network) lose(names ...string) *network {
	n.delays = func(p handover.Packet) []time.Duration {
		if slices.Contains(names, describe(n, p)) {
			return nil
		}
		return []time.Duration{latency}
	}
	return n
}

// call makes one call to a machine, and carries out its actions.
func (n *network) call(at *node, f func() ([]handover.Action, error)) error {
	began := time.Now()
	actions, err := f()
	n.busy += time.Since(began)
	n.called++
	n.do(at, actions)
	return err
}

func (n *network) do(at *node, actions []handover.Action) {
	m := n.mobiles[at]
	for _, action := range actions {
		if !n.quiet {
			n.log(at, action)
		}
		if n.observe != nil {
			n.observe(at, action)
		}
		switch a := action.(type) {
		case handover.Send:
			n.send(a.Packet)
		case handover.Tune:
			n.tune(m, a.Channel)
		case handover.Pause:
			m.pauses++
		case handover.Resume:
			m.resumes = append(m.resumes, a)
		}
	}
	if deadline, ok := at.Deadline(); ok {
		n.events.Set(at, deadline)
	} else {
		n.events.Cancel(at)
	}
}

func (n *network) send(p handover.Packet) {
	if p.Link == handover.Burst {
		p.TimingAdvance = 17
	}
	delays := []time.Duration{latency}
	if n.delays != nil {
		delays = n.delays(p)
	}
	for _, delay := range delays {
		n.events.Set(new(p), n.now.Add(delay))
	}
}

func (n *network) receivers(p *handover.Packet) []*node {
	switch p.Link {
	case handover.ToSGSN:
		return []*node{n.sgsns[areas[p.Cell.RAI]]}
	case handover.ToBSS:
		return []*node{n.bsss[p.Cell.CI/10]}
	case handover.Gn, handover.Forward:
		return []*node{n.sgsns[p.To]}
	case handover.Downlink:
		return slices.Clone(n.tuned[p.Channel])
	}
	return []*node{n.bsss[p.Channel.Cell.ARFCN/10]}
}

// runFor lets time pass.
func (n *network) runFor(d time.Duration) {
	end := n.now.Add(d)
	for {
		event, at, due := n.events.Pop(end)
		if !due {
			n.now = end
			return
		}
		n.now = at
		switch e := event.(type) {
		case *node:
			_ = n.call(e, func() ([]handover.Action, error) { return e.Advance(at), nil })
		case *handover.Packet:
			for _, to := range n.receivers(e) {
				if to == nil {
					continue // no BSS has that cell
				}
				if err := n.call(to, func() ([]handover.Action, error) { return to.Receive(at, *e) }); err != nil {
					n.refused(err)
				}
			}
		}
	}
}

// settle runs until nothing is left to happen, and checks that no node holds a handover.
func (n *network) settle() {
	n.Helper()
	n.runFor(time.Minute)
	require.Zero(n, n.events.Len(), "something still runs")
	for _, cell := range allCells {
		require.Zero(n, n.bssOf(cell).Pending())
		require.Zero(n, n.sgsnOf(cell).Pending())
	}
}

// occupied checks that one TBF is in use for each time that a cell is named, and no other.
func (n *network) occupied(cells ...bssgp.CellIdentifier) {
	n.Helper()
	var got []bssgp.CellIdentifier
	for _, cell := range allCells {
		got = append(got, slices.Repeat([]bssgp.CellIdentifier{cell}, n.capacity()-n.bssOf(cell).Free(cell))...)
	}
	assert.ElementsMatch(n, cells, got)
}

// log notes an action with its time in milliseconds. Of a run of USFs it notes the first.
func (n *network) log(at *node, action handover.Action) {
	var text string
	switch a := action.(type) {
	case handover.Send:
		text = describe(n, a.Packet)
	case handover.Expired:
		text = a.Timer.String() + " expires"
	case handover.Done:
		text = a.String()
	case handover.Tune:
		text = fmt.Sprint("tunes to ", a.Channel.Cell.ARFCN)
	case handover.Resume:
		text = fmt.Sprint("arrived after ", a.Interruption)
		if !a.Arrived {
			text = fmt.Sprint("back after ", a.Interruption, ": ", a.Cause)
		}
	case handover.Released:
		text = fmt.Sprint("releases cell ", a.Cell.CI)
	case handover.Assigned:
		text = "assigns a TBF"
	case handover.Pause:
		text = "pauses"
	}
	text = " " + at.name + " " + text
	repeats := func(line string) bool { return line[len(line)-min(len(line), len(text)):] == text }
	if s, ok := action.(handover.Send); ok && s.Packet.Link == handover.Downlink && slices.ContainsFunc(n.trace, repeats) {
		return
	}
	n.trace = append(n.trace, fmt.Sprint(n.now.Sub(epoch).Milliseconds(), text))
}

// saw checks that the trace has these lines in this order, with any others between.
func (n *network) saw(lines ...string) {
	n.Helper()
	rest := n.trace
	for _, line := range lines {
		i := slices.Index(rest, line)
		require.GreaterOrEqual(n, i, 0, "no %q in its place in\n%#v", line, n.trace)
		rest = rest[i+1:]
	}
}

func gb(tb testing.TB, p handover.Packet) bssgp.Message {
	var pdu bssgp.PDU
	require.NoError(tb, pdu.UnmarshalBinary(p.Data))
	return pdu.Message
}

// describe decodes a packet and names its message.
func describe(tb testing.TB, p handover.Packet) string {
	switch p.Link {
	case handover.Forward:
		return "forward " + wiretest.Name(gb(tb, p))
	case handover.Gn:
		var pdu bssgp.GTPPDU
		require.NoError(tb, pdu.UnmarshalBinary(p.Data))
		return wiretest.Name(pdu.Message)
	case handover.Burst:
		return "PSHandoverAccess"
	case handover.Downlink:
		var block rlcmac.Downlink
		require.NoError(tb, block.UnmarshalBinary(p.Data))
		if _, dummy := block.Message.(*rlcmac.UnknownMessage); dummy {
			return "USF"
		}
		return wiretest.Name(block.Message)
	case handover.Uplink:
		if p.Data[0]>>6 == 0 {
			return "data block"
		}
		var block rlcmac.Uplink
		require.NoError(tb, block.UnmarshalBinary(p.Data))
		if _, dummy := block.Message.(*rlcmac.UnknownMessage); dummy {
			return "block"
		}
		return wiretest.Name(block.Message) + " by " + p.Route.String()
	}
	switch m := gb(tb, p).(type) {
	case *bssgp.PSHandoverCancel:
		return "PSHandoverCancel " + m.Cause.String()
	case *bssgp.PSHandoverRequiredNack:
		return "PSHandoverRequiredNack " + m.Cause.String()
	case *bssgp.PSHandoverRequestNack:
		return "PSHandoverRequestNack " + m.Cause.String()
	default:
		return wiretest.Name(m)
	}
}

// record returns the packets that will be sent, by name.
func (n *network) record() map[string][]handover.Packet {
	sent := map[string][]handover.Packet{}
	n.observe = func(_ *node, a handover.Action) {
		if s, ok := a.(handover.Send); ok {
			name := describe(n, s.Packet)
			sent[name] = append(sent[name], s.Packet)
		}
	}
	return sent
}
