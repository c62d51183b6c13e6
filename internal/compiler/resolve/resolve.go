// Package resolve turns parsed modules into the types of package schema. It
// follows imports, instantiates parameterized types, evaluates constraints and
// object sets, and recognizes the IE-container pattern.
//
// It resolves only what the roots need, so a fault or a construct that is not
// supported does no harm elsewhere in a module.
package resolve

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// Bounds on the work that one schema can ask for. Real ones stay far below.
const (
	maxDepth           = 600
	maxSteps           = 4 << 20
	stepsPerAssignment = 256 // beyond maxSteps
)

// Schema is the resolved roots, and what the emitter needs to know beside the types.
type Schema struct {
	Roots []Root
	Types []*schema.Type // all that the roots refer to, each before its parts
	Notes map[*schema.Type]*Notes
	Keys  []Constant // the values that select the cases of open types
}

// AddHeld makes a root of each type that a string holds.
func (s *Schema) AddHeld() {
	isRoot := make(map[*schema.Type]bool)
	for _, root := range s.Roots {
		isRoot[root.Type] = true
	}
	for _, t := range s.Types {
		if t.Holds != nil && !isRoot[t.Holds] {
			isRoot[t.Holds], s.Roots = true, append(s.Roots, Root{t.Holds.Name, t.Holds})
		}
	}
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

type resolver struct {
	modules   map[string]*module
	order     []*module
	prelude   *module
	hint      string // the first that a module has
	types     map[*syntax.Assignment]*schema.Type
	instances map[string]*schema.Type
	sets      map[*syntax.Assignment]*objectSet
	fields    map[*syntax.ClassField]*schema.Type
	unfilled  map[*schema.Type]bool
	opaque    map[*schema.Type]bool // octet strings on which PER sees no constraint
	notes     map[*schema.Type]*Notes
	keys      map[string]*big.Int
	places    map[keyID]int64

	path  []*syntax.Assignment // those without parameters that are being resolved
	depth int
	steps int // how many are left
}

// Resolve resolves the named types. A name may be qualified, as Module.Type. With
// no names it resolves every type that has no parameters, and all must parse.
func Resolve(modules []*syntax.Module, roots []string) (s *Schema, err error) {
	defer syntax.Catch(&err)
	r := newResolver(modules)
	s = &Schema{Notes: r.notes}
	for _, name := range roots {
		a, m, err := r.root(name)
		if err != nil {
			return nil, err
		}
		s.Roots = append(s.Roots, Root{a.Name, r.assigned(a, m)})
	}
	if len(roots) == 0 {
		s.Roots = r.everyType()
	}
	if len(s.Roots) == 0 {
		return nil, fmt.Errorf("%s: the modules define no type", syntax.Escape(modules[0].File))
	}
	s.Types = r.collect(s.Roots)
	s.AddHeld()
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
		opaque:    make(map[*schema.Type]bool),
		notes:     make(map[*schema.Type]*Notes),
		keys:      make(map[string]*big.Int),
		places:    make(map[keyID]int64),
		prelude:   newPrelude(),
		steps:     maxSteps,
	}
	for _, parsed := range modules {
		r.steps += stepsPerAssignment * len(parsed.Assignments)
		m := newModule(parsed)
		if first := r.modules[m.Name]; first != nil {
			first.addTwin(m)
		} else {
			r.modules[m.Name] = m
		}
	}
	// The order of the files must not show in the output.
	for _, name := range slices.Sorted(maps.Keys(r.modules)) {
		r.order, r.hint = append(r.order, r.modules[name]), cmp.Or(r.hint, r.modules[name].hint())
	}
	return r
}

func (r *resolver) everyType() (roots []Root) {
	for _, m := range r.order {
		if len(m.faults) > 0 {
			m.faults[0].Raise()
		}
	}
	for _, m := range r.order {
		for _, a := range m.Assignments {
			if a.Type != nil && a.Params == nil && !r.isClass(a.Type, scope{module: m}) {
				roots = append(roots, Root{a.Name, r.assigned(a, m)})
			}
		}
	}
	return roots
}

func (r *resolver) root(name string) (found *syntax.Assignment, in *module, err error) {
	for _, m := range r.order {
		a := m.byName[strings.TrimPrefix(name, m.Name+".")]
		switch {
		case a == nil || a.Fault == nil && (a.Type == nil || r.isClass(a.Type, scope{module: m})):
			continue
		case found != nil:
			return nil, nil, fmt.Errorf("root %s is in more than one module: write %s.%[1]s or %[3]s.%[1]s", name, in.Name, m.Name)
		case a.Fault != nil:
			return nil, nil, a.Fault
		case a.Params != nil:
			a.Failf("%s has parameters, so it cannot be a root", name)
		}
		found, in = a, m
	}
	if found == nil {
		err = fmt.Errorf("root %s is not a type of these modules%s", syntax.Escape(name), r.hint)
	}
	return found, in, err
}

// enter guards a step down into a type, a value or a set.
func (r *resolver) enter(pos syntax.Pos) {
	if r.steps--; r.steps < 0 {
		pos.Failf("the parameterized types expand too far")
	}
	if r.depth++; r.depth <= maxDepth {
		return
	}
	// A proper recursion comes back to an assignment once, and then finds its type.
	const cycle = 8
	visits := make(map[*syntax.Assignment]int)
	for _, a := range r.path {
		if visits[a]++; visits[a] > cycle {
			a.Failf("%s refers to itself", a.Name)
		}
	}
	pos.Failf("the definitions nest deeper than the depth limit, %d", maxDepth)
}

func (r *resolver) leave() { r.depth-- }

// within notes that a is being resolved, until the function that it returns is called.
func (r *resolver) within(a *syntax.Assignment) func() {
	r.path = append(r.path, a)
	return func() { r.path = r.path[:len(r.path)-1] }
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
		if t.Holds != nil {
			visit(t.Holds)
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
