package flow

import (
	"slices"
	"strconv"
	"strings"
)

// mobile is all the connections of one subscriber, as far as the input ties them.
type mobile struct {
	number             int // from 1, in the order of first messages; those that are only paged come last
	identities, ids    []label
	messages, failures int
	last               *message
}

func (u *mobile) name() string { return "UE" + strconv.Itoa(u.number) }

// labels returns what a person would know the mobile by: its identities, or else the
// numbers of its connections.
func (u *mobile) labels() []label {
	if u.identities == nil {
		return u.ids
	}
	return u.identities
}

// describe returns the first identity of each kind, and how many more there are.
func (u *mobile) describe() string {
	var parts []string
	for _, l := range slices.CompactFunc(slices.Clone(u.labels()), func(a, b label) bool { return a.kind == b.kind }) {
		parts = append(parts, l.String())
	}
	text := strings.Join(parts, ", ")
	if more := len(u.labels()) - len(parts); more > 0 {
		text += ", and " + strconv.Itoa(more) + " more"
	} else if text == "" {
		text = "no identity"
	}
	return text
}

// claimant returns the connection that the i-th claim of m is about.
func (m *message) claimant(i int) *connection {
	if m.pages() {
		return m.connections[i]
	}
	return m.connections[0]
}

// identify joins connections by their identities, and returns the mobiles.
func identify(messages []*message) []*mobile {
	// IMSIs come first, so that no temporary identity joins two subscribers.
	byIMSI := make(map[string]*connection)
	for _, m := range messages {
		for _, c := range m.connections {
			if imsi := c.root().imsi; byIMSI[imsi] != nil {
				c.join(byIMSI[imsi])
			} else if imsi != "" {
				byIMSI[imsi] = c
			}
		}
	}
	holders := make(holders)
	for _, m := range messages {
		for i, claim := range m.claims {
			holders.add(claim, m.claimant(i))
		}
	}
	// What is left of a log without numbers is of the mobile that wrote it.
	lastInLog := make(map[scope]*connection)
	for _, m := range messages {
		for _, c := range m.connections {
			if c.log != nil && lastInLog[*c.log] != nil {
				c.join(lastInLog[*c.log])
			}
			if c.log != nil {
				lastInLog[*c.log] = c
			}
		}
	}
	return gatherMobiles(messages)
}

// holders has the connection that last had each identity.
type holders map[label]holder

type holder struct {
	*connection
	as label // the identity in full
}

func (h holders) add(c claim, by *connection) {
	if c.kind == kindIMSI || c.kind == kindIMEI || c.kind == kindIMEISV { // simulators give all mobiles one IMEI
		return
	}
	last, held := h[c.label]
	if !held && c.short.value != "" {
		last, held = h[c.short]
		held = held && last.as == c.short // and not the short form of another GUTI
	}
	if held && !c.given {
		by.join(last.connection)
		by = last.connection
	}
	if _, has := h[c.label]; c.given || !has || c.short.value != "" {
		h[c.label] = holder{by, c.label}
	}
	if c.short.value != "" {
		h[c.short] = holder{by, c.label}
	}
}

func gatherMobiles(messages []*message) (mobiles []*mobile) {
	type fact struct {
		*mobile
		label
	}
	byRoot, seen, short := make(map[*connection]*mobile), make(map[fact]bool), make(map[fact]bool)
	of := func(c *connection) *mobile {
		if byRoot[c.root()] == nil {
			mobiles = append(mobiles, &mobile{number: len(mobiles) + 1})
			byRoot[c.root()] = mobiles[len(mobiles)-1]
		}
		return byRoot[c.root()]
	}
	note := func(u *mobile, list *[]label, l label) {
		if l.value != "" && !seen[fact{u, l}] {
			seen[fact{u, l}], *list = true, append(*list, l)
		}
	}
	for _, m := range messages {
		if !m.pages() && m.goName != "Paging" && m.connections != nil {
			of(m.connections[0])
		}
	}
	for _, m := range messages {
		for _, c := range m.connections {
			if u := of(c); u.last != m {
				m.mobiles, u.last = append(m.mobiles, u), m
				if u.messages++; m.failed {
					u.failures++
				}
			}
		}
		for i, claim := range m.claims {
			u := of(m.claimant(i))
			note(u, &u.identities, claim.label)
			short[fact{u, claim.short}] = true
		}
		for i, p := range m.pairs {
			for _, id := range p {
				u := of(m.connections[i])
				note(u, &u.ids, id)
			}
		}
	}
	for _, u := range mobiles {
		u.identities = slices.DeleteFunc(u.identities, func(l label) bool { return short[fact{u, l}] })
		slices.SortStableFunc(u.identities, func(a, b label) int { return slices.Index(kinds, a.kind) - slices.Index(kinds, b.kind) })
		slices.SortStableFunc(u.ids, func(a, b label) int { return strings.Compare(a.kind, b.kind) })
	}
	return mobiles
}
