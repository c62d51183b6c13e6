package flow

import (
	"cmp"
	"net/netip"
	"slices"
)

// end is one side of associations: all that a capture shows of a node on one interface.
type end struct {
	endKey
	role, name, id string
	unsure         bool           // nothing tells which side it is
	peer           netip.AddrPort // the first that it speaks with
	first, last    int            // its messages
	twin           *end           // the end to or from which it passes messages on
	node           *node
}

type endKey struct {
	endpoint // without an address if the capture has none
	side     side
}

type endSet struct {
	byKey map[endKey]*end
	all   []*end
}

// add gives the i-th message its ends, and notes what it says of them.
func (set *endSet) add(m *message, i int, addrs [2]netip.AddrPort, sure bool) {
	for s, addr := range addrs {
		key := endKey{endpoint{m.link, addr}, side(s)}
		if m.link.symmetric() && addr.IsValid() {
			key.side = lower
		}
		e := set.byKey[key]
		if e == nil {
			e = &end{endKey: key, role: m.link.roles[s], unsure: !sure, peer: addrs[1-s], first: i}
			set.byKey[key], set.all = e, append(set.all, e)
		}
		if e.last, m.ends[s] = i, e; side(s) == m.sender {
			e.name, e.role = cmp.Or(e.name, m.nodeName), sharper(e.role, m.nodeRole)
			if m.link.setups.has(m.goName) {
				e.id = cmp.Or(e.id, m.nodeID)
			}
		}
		if m.link.roles[s] == roleCN {
			e.role = sharper(e.role, m.domain)
		}
	}
}

// family returns the line of the table of roles that has role.
func family(role string) int {
	return slices.IndexFunc(roles, func(line []string) bool { return slices.Contains(line, role) })
}

// sharper returns the role of a node that has shown both a and b.
func sharper(a, b string) string {
	line := roles[family(a)]
	switch {
	case a == "MSC" && b == "SGSN", a == "SGSN" && b == "MSC":
		return "MSC/SGSN"
	case slices.Index(line, b) > slices.Index(line, a):
		return b
	}
	return a
}

// node is a column of the diagram.
type node struct {
	role, name string
	address    string // with the port, if that alone tells it from another
	order      int
	latest     map[*link]*end // its last end on each interface
	ends       []*end
}

// host is where nodes of one family run.
type host struct {
	family int
	addr   netip.Addr
}

// gatherNodes decides which ends are one node. Those of one family at one address are,
// unless they name different nodes or speak with one peer at the same time.
func gatherNodes(ends []*end) {
	type named struct {
		host
		link *link
		id   string
	}
	hosts, byID, families := make(map[host][]*node), make(map[named]*node), make(map[int][]*node)
	count := 0
	// Ends without an address come last, to join the only node of their family.
	ends = slices.Clone(ends)
	slices.SortStableFunc(ends, func(a, b *end) int { return cmp.Compare(a.lateness(), b.lateness()) })
	for _, e := range ends {
		h := host{family(e.role), e.addr.Addr()}
		key := named{h, e.link, cmp.Or(e.id, e.name)}
		switch {
		case e.lateness() == farPeer:
		case key.id != "" && byID[key] != nil:
			e.node = byID[key]
		case e.twin != nil && e.twin.node != nil:
			e.node = e.twin.node
		case !e.addr.IsValid() && len(families[h.family]) == 1 && families[h.family][0].takes(e):
			e.node = families[h.family][0]
		default:
			e.node = firstToTake(hosts[h], e)
		}
		if e.node == nil {
			e.node = &node{role: e.role, order: count, latest: make(map[*link]*end)}
			hosts[h], families[h.family], count = append(hosts[h], e.node), append(families[h.family], e.node), count+1
		}
		byID[key] = e.node
		e.node.add(e)
	}
	for _, nodes := range hosts {
		for _, n := range nodes {
			n.describe(len(nodes) > 1)
		}
	}
}

// farPeer is the lateness of the other side of an interface between peers, where
// there are no addresses. It is a node of its own.
const farPeer = 2

func (e *end) lateness() int {
	switch {
	case e.addr.IsValid():
		return 0
	case e.link.symmetric() && e.side == upper:
		return farPeer
	}
	return 1
}

func firstToTake(nodes []*node, e *end) *node {
	const mostTried = 64 // so that a load test from one address takes linear time
	for _, n := range nodes[max(0, len(nodes)-mostTried):] {
		if n.takes(e) {
			return n
		}
	}
	return nil
}

// takes reports whether nothing speaks against e being an end of n.
func (n *node) takes(e *end) bool {
	last := n.latest[e.link]
	if last == nil {
		return true
	}
	a, b := cmp.Or(last.id, last.name), cmp.Or(e.id, e.name)
	if a != "" && b != "" && a != b || last.addr == e.peer && e.addr.IsValid() {
		return false
	}
	return last.peer != e.peer || last.last < e.first
}

func (n *node) add(e *end) {
	n.role, n.name = sharper(n.role, e.role), cmp.Or(n.name, e.name)
	n.latest[e.link], n.ends = e, append(n.ends, e)
}

// maxShownID is the longest id that stands in for a node's name.
const maxShownID = 20

// describe settles what stands over the node's column.
func (n *node) describe(sharesHost bool) {
	first := n.ends[0]
	if len(first.id) <= maxShownID {
		n.name = cmp.Or(n.name, bracket("id ", first.id, ""))
	}
	switch {
	case first.lateness() == farPeer:
		n.name = "peer"
	case !first.addr.IsValid():
	case sharesHost:
		n.address = first.addr.String()
	default:
		n.address = first.addr.Addr().String()
	}
}

// title returns the node's role, or both that it may have.
func (n *node) title() string {
	if first := n.ends[0]; !slices.ContainsFunc(n.ends, func(e *end) bool { return !e.unsure }) {
		return first.link.roles[lower] + " or " + first.link.roles[upper]
	}
	return n.role
}
