package flow

import (
	"cmp"
	"net/netip"

	"github.com/cellcodec/cellcodec/capture"
)

// endpoint is an address at which a node speaks a protocol.
type endpoint struct {
	link *link
	addr netip.AddrPort
}

// addressed reports whether the addresses of m tell two nodes apart.
func (m *message) addressed() bool {
	return !m.link.radio && m.Src.IsValid() && m.Dst.IsValid() && m.Src != m.Dst
}

// told returns the sender as the message or its carrier tells it.
func (m *message) told() side {
	switch {
	case m.link.symmetric():
		return unknown
	case m.says != unknown:
		return m.says
	case m.Direction == capture.Uplink:
		return lower
	case m.Direction == capture.Downlink:
		return upper
	}
	return unknown
}

// orient gives each message its sender and its ends, and returns the ends in the
// order of their first messages. Many messages may go either way, so those that do
// not vote on which address of an association is the upper side.
func orient(messages []*message) []*end {
	// A vote is for the first of two endpoints, and for one by itself.
	between, alone := make(map[[2]endpoint]int), make(map[endpoint]int)
	for _, m := range messages {
		if sender := m.told(); m.addressed() && sender != unknown {
			src, dst, vote := endpoint{m.link, m.Src}, endpoint{m.link, m.Dst}, 2*int(sender)-1
			between[[2]endpoint{src, dst}] += vote
			between[[2]endpoint{dst, src}] -= vote
			alone[src] += vote
			alone[dst] -= vote
		}
	}
	ends := endSet{byKey: make(map[endKey]*end)}
	for i, m := range messages {
		var addrs [2]netip.AddrPort
		sure := true
		if m.sender = m.told(); m.addressed() {
			src, dst := endpoint{m.link, m.Src}, endpoint{m.link, m.Dst}
			votes := cmp.Or(between[[2]endpoint{src, dst}], alone[src]-alone[dst], src.listens()-dst.listens())
			sure = votes != 0 || m.link.symmetric()
			if m.sender, addrs = lower, [2]netip.AddrPort{m.Src, m.Dst}; cmp.Or(votes, m.Src.Compare(m.Dst)) > 0 {
				m.sender, addrs = upper, [2]netip.AddrPort{m.Dst, m.Src}
			}
		}
		ends.add(m, i, addrs, sure)
	}
	return ends.all
}

func (e endpoint) listens() int {
	if e.link.port != 0 && e.addr.Port() == e.link.port {
		return 1
	}
	return 0
}
