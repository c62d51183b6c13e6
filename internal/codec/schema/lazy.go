package schema

import (
	"strings"
	"sync"
	"sync/atomic"
)

// Table is the text of [FormatTable]. It parses a type, with all that the type
// refers to, when that is first asked for. It is safe for concurrent use.
type Table struct {
	Text string

	split   sync.Once
	lines   []string
	ready   []atomic.Pointer[Type]
	mu      sync.Mutex // guards the rest
	types   []*Type
	heights map[*Type]Heights
}

// Len returns the number of types.
func (t *Table) Len() int {
	t.split.Do(func() {
		t.lines = tableLines(t.Text)
		t.types = make([]*Type, len(t.lines))
		t.ready = make([]atomic.Pointer[Type], len(t.lines))
	})
	return len(t.lines)
}

// Type returns the type on a line, counted from 0.
func (t *Table) Type(line int) *Type {
	t.Len()
	if typ := t.ready[line].Load(); typ != nil {
		return typ
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	c := coder{reading: true, lines: t.lines, types: t.types}
	typ := c.parse(line)
	t.ready[line].Store(typ)
	return typ
}

// Name returns the name of the type on a line, or "", and parses nothing.
func (t *Table) Name(line int) string {
	t.Len()
	_, rest, _ := strings.Cut(t.lines[line], " ")
	name, _, _ := strings.Cut(rest, " ")
	return strings.TrimPrefix(name, "_")
}

// Heights returns what sampling needs to know about one of the table's types.
func (t *Table) Heights(root *Type) Heights {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.heights == nil {
		t.heights = make(map[*Type]Heights)
	}
	if t.heights[root] == nil {
		t.heights[root] = Measure(Reachable(root))
	}
	return t.heights[root]
}

// Reachable returns the roots and all that they refer to or hold, each before its parts.
func Reachable(roots ...*Type) (types []*Type) {
	seen := make(map[*Type]bool)
	var visit func(t *Type)
	visit = func(t *Type) {
		if t == nil || seen[t] {
			return
		}
		seen[t], types = true, append(types, t)
		for _, child := range t.Children() {
			visit(child)
		}
		visit(t.Holds)
	}
	for _, root := range roots {
		visit(root)
	}
	return types
}
