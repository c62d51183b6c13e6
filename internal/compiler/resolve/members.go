package resolve

import (
	"cmp"
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// component is a component with the scope that it was written in.
type component struct {
	syntax.Component
	scope scope
}

// components returns the root and then the additions, with COMPONENTS OF spelled
// out. In a CHOICE or SET whose tags are not automatic, tags give the order.
func (r *resolver) components(written *syntax.Type, s scope) (all []component, root int) {
	var added []component
	for _, c := range written.Components {
		switch {
		case c.Name == "" && c.Added:
			added = append(added, r.componentsOf(c, s)...)
		case c.Name == "":
			all = append(all, r.componentsOf(c, s)...)
		case c.Added:
			added = append(added, component{c, s})
		default:
			all = append(all, component{c, s})
		}
	}
	if written.Builtin != "SEQUENCE" && !automatic(written, s) {
		r.sortByTag(all)
		if written.Builtin == "CHOICE" {
			r.sortByTag(added)
		}
	}
	root, all = len(all), append(all, added...)
	seen := make(map[string]bool)
	for _, c := range all {
		if seen[c.Name] {
			c.Failf("component %s stands twice", c.Name)
		}
		seen[c.Name] = true
	}
	return all, root
}

func (r *resolver) componentsOf(c syntax.Component, s scope) []component {
	written := c.Type
	for hops := 0; written.Builtin == "" && hops < maxDepth; hops++ {
		written, s = r.definition(written, s)
	}
	if written.Builtin != "SEQUENCE" && written.Builtin != "SET" {
		c.Failf("COMPONENTS OF needs a SEQUENCE or a SET")
	}
	r.enter(c.Pos)
	defer r.leave()
	all, root := r.components(written, s)
	for i := range all[:root] {
		all[i].Added, all[i].Group = c.Added, c.Group
	}
	return all[:root]
}

// definition returns the type as written that a reference stands for.
func (r *resolver) definition(written *syntax.Type, s scope) (*syntax.Type, scope) {
	switch arg := s.param(written.Ref); {
	case written.Field != "":
		if c, ok := r.classOf(&syntax.Type{Pos: written.Pos, Ref: written.Ref}, s); ok && c.field(written.Pos, written.Field).Type != nil {
			return c.field(written.Pos, written.Field).Type, scope{module: c.module}
		}
		return &syntax.Type{Pos: written.Pos, Builtin: "ANY"}, s
	case arg != nil && arg.typ != nil:
		return arg.written, arg.scope
	case written.Args != nil:
		a, inner, _, _ := r.bind(written, s)
		return a.Type, inner
	}
	a, m := r.lookup(written.Pos, written.Ref, s.module)
	if a.Params != nil || a.Class != nil {
		written.Failf("%s is not a type without parameters", a.Name)
	}
	return cmp.Or(a.Type, a.Governor), scope{module: m}
}

func memberIndex(t *schema.Type, name string) int {
	return slices.IndexFunc(t.Members, func(m schema.Member) bool { return m.Name == name })
}

func (r *resolver) choice(t *schema.Type, written *syntax.Type, s scope) {
	all, root := r.components(written, s)
	if root == 0 {
		written.Failf("a CHOICE needs an alternative in its root")
	}
	t.Kind, t.Root, t.Extensible = schema.Choice, root, written.Extensible || s.Extensible
	for _, c := range all {
		m := schema.Member{Name: c.Name, Type: r.typeOf(c.Type, s)}
		markPlaceholder(m.Type)
		t.Members = append(t.Members, m)
	}
	markEnvelope(t)
}

func (r *resolver) sequence(t *schema.Type, written *syntax.Type, s scope) {
	all, root := r.components(written, s)
	t.Kind, t.Root, t.Extensible = schema.Sequence, root, written.Extensible || s.Extensible
	addition := -1
	for i, c := range all {
		m := schema.Member{Name: c.Name, Optional: c.Optional || c.Default != nil, Grouped: c.Group != 0}
		if i >= root {
			if c.Group == 0 || i == root || c.Group != all[i-1].Group {
				addition++
			}
			m.Addition = addition
		}
		if m.Type = r.keyedType(t, all, i); m.Type == nil {
			m.Type = r.typeOf(c.Type, c.scope)
		}
		if c.Default != nil {
			m.Default = new(r.node(m.Type, *c.Default, c.scope))
		}
		t.Members = append(t.Members, m)
	}
	if root > 0 && !t.Extensible && t.Members[root-1].Default == nil {
		markPlaceholder(t.Members[root-1].Type)
	}
	markField(t)
}
