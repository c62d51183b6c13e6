package flow

import (
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"
)

// connection is the signalling of one mobile on one interface, from its first message
// to its release. Connections of one mobile are joined into a set.
type connection struct {
	ids    numbers
	order  int
	closed bool
	// setbacks counts its failures and releases, after which nothing earlier is passed on.
	setbacks int
	// log says whose log it is in, if it has no number.
	log *scope

	parent *connection // nil for the root of a set
	imsi   string      // of the set, in its root
}

// numbers is the values of a pair.
type numbers [2]string

func (p pair) numbers() numbers { return numbers{p[lower].value, p[upper].value} }

// only returns the number of one side.
func (n numbers) only(s side) numbers {
	n[s.other()] = ""
	return n
}

func (c *connection) root() *connection {
	for c.parent != nil {
		if c.parent.parent != nil {
			c.parent = c.parent.parent
		}
		c = c.parent
	}
	return c
}

// join makes one mobile of two, unless their IMSIs differ.
func (c *connection) join(other *connection) {
	a, b := c.root(), other.root()
	switch {
	case a == b:
	case a.imsi == "":
		a.parent = b
	case b.imsi == "" || a.imsi == b.imsi:
		b.parent = a
	}
}

// scope is what the numbers of connections are unique in.
type scope struct {
	link  *link
	ends  [2]*end // of an association
	file  string  // where there are no addresses
	probe netip.Addr
}

// nodeNumber is the upper side's number of a connection, as a node at addr knows it.
// Without an address it is as any node does.
type nodeNumber struct {
	link   *link
	addr   netip.Addr
	number string
}

// carried is a connection that the carrier numbers.
type carried struct {
	file   string
	number int
}

// offer is a part of a message that may turn up again on the next interface.
type offer struct {
	from     *message
	setbacks int      // of its connection, at the time
	taken    []string // the types and names of the messages that have had it
}

// tracker finds the connection of each message.
type tracker struct {
	scopes  map[scope]map[numbers]*connection
	atNode  map[nodeNumber]*connection
	carried map[carried]*connection
	logs    map[scope]*connection
	offers  map[uint64][]*offer
	count   int
}

func connect(messages []*message) {
	t := tracker{
		scopes: make(map[scope]map[numbers]*connection), atNode: make(map[nodeNumber]*connection),
		carried: make(map[carried]*connection), logs: make(map[scope]*connection),
		offers: make(map[uint64][]*offer),
	}
	for _, m := range messages {
		t.add(m)
	}
}

func (t *tracker) open() *connection {
	t.count++
	return &connection{order: t.count}
}

// pages reports whether m is a radio's paging, in which each identity is another mobile's.
func (m *message) pages() bool { return strings.HasSuffix(m.Type, "-pcch") }

func (t *tracker) add(m *message) {
	if isBroadcast(m.Type) {
		return
	}
	if m.pages() {
		for _, claim := range m.claims {
			c := t.open()
			if m.connections = append(m.connections, c); claim.kind == kindIMSI {
				c.imsi = claim.value
			}
		}
		return
	}
	if m.RNTI != 0 {
		m.pairs = []pair{{lower: {"RNTI", strconv.Itoa(int(m.RNTI))}}}
	}
	if m.link.setups.has(m.goName) {
		delete(t.scopes, m.scope())
	}
	for _, p := range m.pairs {
		m.connections = append(m.connections, t.numbered(m, p.numbers()))
	}
	if c := t.unnumbered(m); c != nil && m.connections == nil {
		m.connections = []*connection{c}
	} else if c != nil {
		c.join(m.connections[0])
	}
	if m.connections == nil {
		return
	}
	c := m.connections[0]
	if root := c.root(); root.imsi == "" {
		root.imsi = m.imsi()
	}
	if m.failed || c.closed {
		c.setbacks++
	}
}

func (m *message) scope() scope {
	if m.addressed() {
		return scope{link: m.link, ends: m.ends}
	}
	return scope{link: m.link, file: m.File, probe: m.Cell.Probe}
}

// contradicts reports whether m is of another subscriber than c.
func (m *message) contradicts(c *connection) bool {
	has, says := c.root().imsi, m.imsi()
	return has != "" && says != "" && has != says
}

// unnumbered returns the connection that m is in by other means than its numbers.
func (t *tracker) unnumbered(m *message) (c *connection) {
	switch {
	case m.Connection != 0:
		key := carried{m.File, m.Connection}
		if c = t.carried[key]; c == nil {
			c = t.open()
			t.carried[key] = c
		}
	case m.pairs != nil:
		return nil
	case m.link.radio:
		key := scope{file: m.File, probe: m.Cell.Probe}
		if c = t.logs[key]; c == nil || m.link.opens.has(m.goName) || m.contradicts(c) {
			c = t.open()
			c.log, t.logs[key] = &key, c
		}
	case m.claims != nil:
		c = t.open()
	default:
		return nil
	}
	if m.pairs == nil {
		t.passOn(m, c)
	}
	return c
}

// numbered returns the connection that has the given numbers now.
func (t *tracker) numbered(m *message, ids numbers) *connection {
	known := t.scopes[m.scope()]
	if known == nil {
		known = make(map[numbers]*connection)
		t.scopes[m.scope()] = known
	}
	opens, closes := m.link.opens.has(m.goName), m.link.closes.has(m.goName)
	moves := m.link.moves.has(m.goName) && ids[lower] == ""
	if old := known[ids.only(lower)]; opens && old != nil && ids[lower] != "" && !m.link.symmetric() {
		old.closed = true // the lower side has given it up
	}
	c := find(known, ids, closes || late.has(m.goName))
	if c == nil || opens || moves || m.contradicts(c) {
		c = t.open()
	}
	if !t.passOn(m, c) && moves {
		t.inherit(c, nodeNumber{m.link, m.ends[upper].addr.Addr(), ids[upper]})
	}
	t.joinFormer(m, c, known)
	t.bind(m, c, known, ids)
	// A handover's RNTI may be of another cell, and in use in this one.
	if renamed := m.renamed.numbers(); !m.link.radio || find(known, renamed, false) == nil {
		t.bind(m, c, known, renamed)
	}
	c.closed = c.closed || closes
	return c
}

// find returns the connection that has ids, or that has one of them and lacks the other.
// With orClosed it may have been released.
func find(known map[numbers]*connection, ids numbers, orClosed bool) (found *connection) {
	if c := known[ids]; c != nil && !c.closed {
		return c
	}
	for _, s := range []side{lower, upper} {
		if c := known[ids.only(s)]; c != nil && !c.closed && c.ids[s.other()] == "" && (found == nil || c.order > found.order) {
			found = c
		}
	}
	if found == nil && orClosed {
		return known[ids]
	}
	return found
}

// bind gives c the numbers that are new to it.
func (t *tracker) bind(m *message, c *connection, known map[numbers]*connection, ids numbers) {
	if known[ids] == c {
		return
	}
	for s, id := range ids {
		if id == "" {
			continue
		}
		c.ids[s], known[ids.only(side(s))] = id, c
		if side(s) == upper {
			for _, addr := range []netip.Addr{m.ends[lower].addr.Addr(), m.ends[upper].addr.Addr(), {}} {
				t.atNode[nodeNumber{m.link, addr, id}] = c
			}
		}
	}
	known[c.ids] = c
}

// joinFormer joins c to the connection that m names as the mobile's last.
func (t *tracker) joinFormer(m *message, c *connection, known map[numbers]*connection) {
	former := m.former.numbers()
	if old := known[former.only(lower)]; former[lower] != "" && old != nil {
		c.join(old)
	}
	switch {
	case former[upper] == "":
	case m.link.formerOn == "":
		key := nodeNumber{m.link, m.ends[upper].addr.Addr(), former[upper]}
		t.inherit(c, key)
		delete(t.atNode, key) // no release will come
	default:
		key := nodeNumber{linkOf(m.link.formerOn), m.Src.Addr(), former[upper]}
		if t.atNode[key] == nil {
			key.addr = netip.Addr{} // the node has another address there
		}
		t.inherit(c, key)
	}
}

func (t *tracker) inherit(c *connection, key nodeNumber) {
	if old := t.atNode[key]; old != nil && !old.closed {
		c.join(old)
	}
}

// The bounds on the wait for a part to be passed on.
const (
	maxPassingTime = 5 * time.Second
	maxOffers      = 64 // of one content
)

// passOn joins c to the connection on which a part of m has just come, and reports
// whether there is one. If not, the part may yet be passed on from c.
func (t *tracker) passOn(m *message, c *connection) bool {
	if m.passed == 0 {
		return false
	}
	kind := m.Type + " " + m.goName
	offers := slices.DeleteFunc(t.offers[m.passed], func(o *offer) bool {
		return o.from.connections[0].setbacks != o.setbacks || !m.Time.IsZero() && !o.from.Time.IsZero() && m.Time.Sub(o.from.Time) > maxPassingTime
	})
	for _, o := range offers {
		if !slices.Contains(o.taken, kind) {
			o.taken, t.offers[m.passed] = append(o.taken, kind), offers
			c.join(o.from.connections[0])
			if !m.handover {
				pairEnds(o.from.ends[upper], m.ends[lower])
				pairEnds(o.from.ends[lower], m.ends[upper]) // a capture of two interfaces may be out of order
			}
			return true
		}
	}
	t.offers[m.passed] = append(offers[max(0, len(offers)-maxOffers+1):], &offer{m, c.setbacks, []string{kind}})
	return false
}

// pairEnds notes that two ends are one node, if their roles allow it.
func pairEnds(a, b *end) {
	if family(a.role) == family(b.role) && a.twin == nil && b.twin == nil {
		a.twin, b.twin = b, a
	}
}
