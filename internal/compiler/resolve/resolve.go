// Package resolve turns parsed modules into the types of package schema. It
// follows imports, instantiates parameterized types, evaluates constraints and
// object sets, and recognizes the IE-container pattern.
//
// It resolves only what the roots need, so a construct that is not supported
// does no harm elsewhere in a module.
package resolve

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// Bounds on the work that one schema can ask for. Real ones stay far below.
const (
	maxDepth = 600
	maxSteps = 4 << 20
)

// Schema is the resolved roots, and what the emitter needs to know beside the types.
type Schema struct {
	Roots []Root
	Types []*schema.Type // all that the roots refer to, each before its parts
	Notes map[*schema.Type]*Notes
	Keys  []Constant // the values that select the cases of open types
}

// Root is a type assignment to generate methods for.
type Root struct {
	Name string
	Type *schema.Type
}

// Notes is what the encoding of a type does not depend on.
type Notes struct {
	Pos     syntax.Pos
	Aliases []string   // assignments that are just this type
	Numbers []Constant // named numbers or named bits
}

// Constant is a named whole number.
type Constant struct {
	Name  string
	Value *big.Int
}

type module struct {
	*syntax.Module
	byName map[string]*syntax.Assignment
}

// scope is where a name is looked up: parameters first, then the module.
type scope struct {
	*module
	params map[string]*argument
}

// argument is an actual parameter. One field is set.
type argument struct {
	typ   *schema.Type
	value *value
	set   *objectSet
}

type resolver struct {
	modules   map[string]*module
	order     []*module
	types     map[*syntax.Assignment]*schema.Type
	instances map[string]*schema.Type
	sets      map[*syntax.Assignment]*objectSet
	fields    map[*syntax.ClassField]*schema.Type
	unfilled  map[*schema.Type]bool
	tags      map[*schema.Type]tag
	notes     map[*schema.Type]*Notes
	keys      map[string]*big.Int

	depth, steps int
}

// Resolve resolves the named types, or with no names every type that has no
// parameters. A name may be qualified, as Module.Type.
func Resolve(modules []*syntax.Module, roots []string) (s *Schema, err error) {
	defer syntax.Catch(&err)
	r := newResolver(modules)
	r.checkObjects()
	s = &Schema{Notes: r.notes}
	for _, name := range roots {
		a, m, err := r.root(name)
		if err != nil {
			return nil, err
		}
		s.Roots = append(s.Roots, Root{a.Name, r.assigned(a, m)})
	}
	for _, m := range r.order {
		for _, a := range m.Assignments {
			if len(roots) == 0 && a.Type != nil && a.Params == nil {
				s.Roots = append(s.Roots, Root{a.Name, r.assigned(a, m)})
			}
		}
	}
	if len(s.Roots) == 0 {
		return nil, fmt.Errorf("%s: the modules define no type", modules[0].File)
	}
	s.Types = r.collect(s.Roots)
	for _, name := range slices.Sorted(maps.Keys(r.keys)) {
		s.Keys = append(s.Keys, Constant{name, r.keys[name]})
	}
	return s, nil
}

func newResolver(modules []*syntax.Module) *resolver {
	r := &resolver{
		modules:   make(map[string]*module),
		types:     make(map[*syntax.Assignment]*schema.Type),
		instances: make(map[string]*schema.Type),
		sets:      make(map[*syntax.Assignment]*objectSet),
		fields:    make(map[*syntax.ClassField]*schema.Type),
		unfilled:  make(map[*schema.Type]bool),
		tags:      make(map[*schema.Type]tag),
		notes:     make(map[*schema.Type]*Notes),
		keys:      make(map[string]*big.Int),
	}
	for _, parsed := range modules {
		if first := r.modules[parsed.Name]; first != nil {
			parsed.Failf("module %s is also defined at %s:%d", parsed.Name, first.File, first.Line)
		}
		m := &module{parsed, make(map[string]*syntax.Assignment)}
		for _, a := range m.Assignments {
			if first := m.byName[a.Name]; first != nil {
				a.Failf("%s is also defined on line %d", a.Name, first.Line)
			}
			m.byName[a.Name] = a
		}
		r.modules[m.Name] = m
	}
	// The order of the files must not show in the output.
	for _, name := range slices.Sorted(maps.Keys(r.modules)) {
		r.order = append(r.order, r.modules[name])
	}
	return r
}

func (r *resolver) root(name string) (found *syntax.Assignment, in *module, err error) {
	for _, m := range r.order {
		for _, a := range m.Assignments {
			if a.Type == nil || a.Name != name && m.Name+"."+a.Name != name {
				continue
			}
			if found != nil {
				return nil, nil, fmt.Errorf("root %s is in more than one module: write %s.%[1]s or %[3]s.%[1]s", name, in.Name, m.Name)
			}
			if found, in = a, m; a.Params != nil {
				a.Failf("%s has parameters, so it cannot be a root", name)
			}
		}
	}
	if found == nil {
		err = fmt.Errorf("root %s is not a type of these modules", name)
	}
	return found, in, err
}

// enter guards each recursive step against definitions that never end.
func (r *resolver) enter(pos syntax.Pos) {
	r.steps++
	if r.depth++; r.depth > maxDepth || r.steps > maxSteps {
		pos.Failf("the definition refers to itself, or expands without end")
	}
}

func (r *resolver) leave() { r.depth-- }

// find looks a name up in m and through its imports. Without it, it says why.
func (r *resolver) find(ref syntax.Reference, m *module) (*syntax.Assignment, *module, string) {
	name := m.Name
	if ref.Module != "" {
		name = ref.Module
	}
	for range len(r.modules) + 1 {
		if m = r.modules[name]; m == nil {
			return nil, nil, fmt.Sprintf("%s comes from module %s, which is in none of the files", ref.Name, name)
		}
		if a := m.byName[ref.Name]; a != nil {
			return a, m, ""
		}
		if name = m.Imports[ref.Name]; name == "" {
			break
		}
	}
	return nil, nil, fmt.Sprintf("%s is not defined in module %s", ref.Name, m.Name)
}

func (r *resolver) lookup(pos syntax.Pos, ref syntax.Reference, m *module) (*syntax.Assignment, *module) {
	a, m, why := r.find(ref, m)
	if a == nil {
		pos.Failf("%s", why)
	}
	return a, m
}

// param returns the parameter that ref names, or nil.
func (s scope) param(ref syntax.Reference) *argument {
	if ref.Module != "" {
		return nil
	}
	return s.params[ref.Name]
}

// collect lists the types under the roots, and marks one type of each cycle.
func (r *resolver) collect(roots []Root) []*schema.Type {
	var types []*schema.Type
	open := make(map[*schema.Type]bool) // false once its parts are done
	var visit func(t *schema.Type)
	visit = func(t *schema.Type) {
		if busy, seen := open[t]; seen {
			if busy {
				markRecursive(t)
			}
			return
		}
		open[t] = true
		types = append(types, t)
		for _, child := range t.Children() {
			visit(child)
		}
		open[t] = false
	}
	for _, root := range roots {
		visit(root.Type)
	}
	r.checkFinite(types)
	return types
}

// markRecursive marks a type that a cycle goes through. The wrappers of an IE or a
// message have no code of their own to count depth in, so what they carry counts.
func markRecursive(t *schema.Type) {
	if t.Role != schema.Container && !isTriple(t) {
		t.Recursive = true
		return
	}
	for _, c := range t.IEs() {
		c.Type.Recursive = c.Type.Recursive || len(c.Type.Children()) > 0
	}
}

// checkFinite refuses a type that every value of it would have to contain.
func (r *resolver) checkFinite(types []*schema.Type) {
	open := make(map[*schema.Type]bool)
	var visit func(t *schema.Type)
	visit = func(t *schema.Type) {
		if busy, seen := open[t]; busy {
			r.notes[t].Pos.Failf("%s must contain itself, so it has no value", t.Name)
		} else if seen {
			return
		}
		open[t] = true
		for _, m := range t.Members[:min(t.Root, len(t.Members))] {
			if t.Kind == schema.Sequence && !m.Optional || t.Kind == schema.Choice && len(t.Members) == 1 && !t.Extensible {
				visit(m.Type)
			}
		}
		switch {
		case t.Role == schema.Container:
			for _, c := range t.IEs() {
				if c.Mandatory && t.Bounds.Lo == 0 {
					visit(c.Type)
				}
			}
		case t.Kind == schema.Containing || t.Kind == schema.List && t.Bounds.Lo > 0 && !t.Bounds.Extensible:
			visit(t.Elem)
		}
		open[t] = false
	}
	for _, t := range types {
		visit(t)
	}
}
