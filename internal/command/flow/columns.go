package flow

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// maxColumns is how many nodes are drawn before those of one role share a column.
const maxColumns = 12

// column is a lifeline, and what stands over it.
type column struct {
	Role    string `json:"role"`
	Name    string `json:"name,omitempty"`
	Address string `json:"address,omitempty"`
	shared  bool
}

// layout is the columns of a diagram, from left to right.
type layout struct {
	columns []column
	index   map[*node]int
}

func (d *Diagram) layout() layout {
	l := layout{index: make(map[*node]int)}
	families := make([][]*node, len(roles))
	for _, m := range d.messages {
		for _, e := range m.ends {
			if _, seen := l.index[e.node]; !seen {
				l.index[e.node] = 0
				families[family(e.node.role)] = append(families[family(e.node.role)], e.node)
			}
		}
	}
	// The most numerous give up their columns first.
	most := len(l.index)
	for most > 1 && width(families, most) > maxColumns {
		most = min(most-1, maxColumns)
	}
	for _, nodes := range families {
		slices.SortFunc(nodes, func(a, b *node) int { return a.order - b.order })
		for i, n := range nodes {
			if len(nodes) <= most {
				l.columns = append(l.columns, column{Role: n.title(), Name: n.name, Address: n.address})
			} else if i == 0 {
				l.columns = append(l.columns, column{Role: n.role, Name: plural(len(nodes), "node"), shared: true})
			}
			l.index[n] = len(l.columns) - 1
		}
	}
	return l
}

// width returns how many columns there are if a family of more than most has one.
func width(families [][]*node, most int) (columns int) {
	for _, nodes := range families {
		if len(nodes) > most {
			columns++
		} else {
			columns += len(nodes)
		}
	}
	return columns
}

// place returns the columns of an arrow's tail and head.
func (l layout) place(m *message) (from, to int) {
	a, b := m.route()
	return l.index[a], l.index[b]
}

// remark returns what the arrow of m cannot show: the node in a shared column, or that
// the direction is not known.
func (l layout) remark(m *message) string {
	var parts []string
	from, to := m.route()
	if l.columns[l.index[from]].shared {
		parts = append(parts, "from "+cmp.Or(from.name, from.address, from.role))
	}
	if l.columns[l.index[to]].shared {
		parts = append(parts, "to "+cmp.Or(to.name, to.address, to.role))
	}
	if m.sender == unknown {
		parts = append(parts, "direction unknown")
	}
	return strings.Join(parts, " ")
}

// who names the mobile of m, and counts any others.
func (m *message) who() string {
	switch len(m.mobiles) {
	case 0:
		return ""
	case 1:
		return m.mobiles[0].name()
	}
	return m.mobiles[0].name() + "+" + strconv.Itoa(len(m.mobiles)-1)
}

// bracket returns text between two marks, or "" for no text.
func bracket(before, text, after string) string {
	if text == "" {
		return ""
	}
	return before + text + after
}

// joined returns the parts that are not empty, with a separator between them.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
