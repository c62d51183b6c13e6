package resolve

import (
	"cmp"
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// tag is a type's outermost tag. The zero tag is that of a CHOICE, which has none.
type tag struct {
	class  int
	number int64
}

func (a tag) compare(b tag) int {
	return cmp.Or(cmp.Compare(a.class, b.class), cmp.Compare(a.number, b.number))
}

// component is a component with the scope that it was written in.
type component struct {
	syntax.Component
	scope scope
}

// components returns the root and then the additions, with COMPONENTS OF spelled
// out. In a CHOICE or SET whose tags are not automatic, tags give the order.
func (r *resolver) components(written *syntax.Type, s scope) (all []component, root int) {
	r.enter(written.Pos)
	defer r.leave()
	var added []component
	for _, c := range written.Components {
		switch {
		case c.Name == "":
			all = append(all, r.componentsOf(c, s)...)
		case c.Added:
			added = append(added, component{c, s})
		default:
			all = append(all, component{c, s})
		}
	}
	tagged := slices.ContainsFunc(written.Components, func(c syntax.Component) bool { return c.Type.Tag != nil })
	if written.Builtin != "SEQUENCE" && (tagged || !s.AutomaticTags) {
		byTag := func(a, b component) int { return r.tagOf(a.Type, a.scope).compare(r.tagOf(b.Type, b.scope)) }
		slices.SortStableFunc(all, byTag)
		if written.Builtin == "CHOICE" {
			slices.SortStableFunc(added, byTag)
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
	for hops := 0; hops < maxDepth && plainReference(written, s); hops++ {
		a, m := r.lookup(written.Pos, written.Ref, s.module)
		if a.Type == nil || a.Params != nil {
			break
		}
		written, s = a.Type, scope{module: m}
	}
	if c.Added || written.Builtin != "SEQUENCE" {
		c.Failf("unsupported: COMPONENTS OF, other than of a plain SEQUENCE and in the root")
	}
	all, root := r.components(written, s)
	return all[:root]
}

func plainReference(written *syntax.Type, s scope) bool {
	return written.Builtin == "" && written.Field == "" && written.Args == nil && s.param(written.Ref) == nil
}

func (r *resolver) tagOf(written *syntax.Type, s scope) tag {
	r.enter(written.Pos)
	defer r.leave()
	if written.Tag != nil {
		return tag{written.Tag.Class, r.small(written.Tag.Number, s)}
	}
	if plainReference(written, s) {
		if a, m := r.lookup(written.Pos, written.Ref, s.module); a.Type != nil && a.Params == nil {
			return r.tagOf(a.Type, scope{module: m})
		}
	}
	if written.Builtin == "" || written.Builtin == "CHOICE" {
		written.Failf("unsupported: without AUTOMATIC TAGS, this component needs a tag of its own")
	}
	return r.tags[r.typeOf(written, s)]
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
		if r.isOpen(c) {
			m.Type = r.openType(t, all, i)
		} else {
			m.Type = r.typeOf(c.Type, c.scope)
		}
		if c.Default != nil {
			m.Default = r.defaultOf(m.Type, *c.Default, c.scope)
		}
		t.Members = append(t.Members, m)
	}
	if root > 0 && !t.Extensible {
		markPlaceholder(t.Members[root-1].Type)
	}
	markField(t)
}
