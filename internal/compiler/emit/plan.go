package emit

import (
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// form is how a field shows that it is absent.
type form int

const (
	always  form = iota // it cannot be
	pointer             // a nil pointer
	slice               // a nil slice
	flag                // false: the type has one value
)

// field is a field of a Go struct: a member, an alternative, an IE or a case.
type field struct {
	name     string
	source   string // the ASN.1 name
	typ      *schema.Type
	form     form
	member   *schema.Member // or
	ie       *schema.Case
	explicit uint64 // for a DEFAULT, its bit of Extra.Explicit

	defaultTest string // the function that tests for a DEFAULT with parts
}

// container is a set of IEs that are fields of a struct.
type container struct {
	typ       *schema.Type // of role Container, or a Field that stands alone
	index     int
	mandatory bool // mandatory IEs have fields that cannot be absent
	fields    []*field
	explicit  uint64 // its bit of Extra.Explicit, if it can be there and empty
}

// plan is how a type looks in Go.
type plan struct {
	line     int    // in the table
	name     string // of the Go type, if it has one of its own
	hint     hint
	declared bool
	visited  bool
	root     bool
	message  bool // carried by the envelope
	uses     int

	fields     []*field           // in the struct's order
	members    []*field           // by member; nil for a container
	containers map[int]*container // by member, or at 0 for a type that is one
	groups     map[int]uint64     // by addition: the bit of Extra.Explicit for an empty group
	extra      bool
	irregular  bool // an enumeration whose constants are not all named after their items

	keyFinder string // the function that finds a value among the type's Keys
	pointers  *bool  // caches hasPointers
	facts     facts
}

// hint is where a type without a name stands.
type hint struct {
	owner         *schema.Type // the nearest named type
	parent, field string
}

func (g *generator) plan() {
	for i, t := range g.Types {
		if g.Shared != nil {
			i = g.Shared.Lines[t]
		}
		g.plans[t] = &plan{line: i}
	}
	g.findPlaceholders()
	for _, root := range g.Roots {
		g.plans[root.Type].root = true
		if g.envelope == nil && root.Type.Role == schema.Envelope {
			g.envelope = root.Type
		}
	}
	for _, t := range g.Types {
		if t.Role == schema.Envelope && t != g.envelope {
			t.Role = schema.Plain // a message's Go type can tell only one header
		}
	}
	if g.envelope != nil {
		for _, m := range g.envelope.Members {
			for _, c := range m.Type.IEs() {
				g.plans[c.Type].message = true
			}
		}
	}
	for _, root := range g.Roots {
		g.visit(root.Type, hint{})
	}
}

// item returns the struct that stands for an element of a list of IEs, or nil. The
// set must have one object, or the elements would not be alike.
func item(list *schema.Type) *schema.Type {
	if list.Kind != schema.List || list.Role != schema.Plain || list.Elem.Role != schema.Field {
		return nil
	}
	if ies := list.Elem.IEs(); len(ies) == 1 && ies[0].Type.Kind == schema.Sequence {
		return ies[0].Type
	}
	return nil
}

func holdsIEs(t *schema.Type) bool { return t.Role == schema.Container || t.Role == schema.Field }

// visit plans a type that has a place in Go, and then its parts.
func (g *generator) visit(t *schema.Type, h hint) {
	p := g.plans[t]
	if p.uses++; p.visited {
		return
	}
	p.visited, p.hint = true, h
	if t.Name != "" {
		h = hint{owner: t}
	}
	switch t.Kind {
	case schema.Sequence, schema.Choice, schema.Enumerated:
		p.declared = true
	case schema.Open:
		p.declared = len(t.Cases) > 0
	default:
		p.declared = t.Name != ""
	}
	if p.declared {
		g.declared = append(g.declared, t)
	}
	switch {
	case t == g.envelope:
		g.visitEnvelope(t, h)
	case holdsIEs(t):
		p.addContainer(0, t, t.Role == schema.Container)
	case t.Kind == schema.Sequence:
		g.planSequence(t, p)
	case t.Kind == schema.Choice:
		for i := range t.Members {
			p.addMember(&t.Members[i], true)
		}
	case t.Kind == schema.Open:
		for i := range t.Cases {
			p.addCase(&t.Cases[i], true)
		}
	case item(t) != nil:
		g.plans[item(t)].extra = true
		g.visit(item(t), hint{h.owner, h.parent, h.field + "Item"})
	case t.Kind == schema.List:
		g.visit(t.Elem, hint{h.owner, h.parent, h.field + "Item"})
	case t.Kind == schema.Containing:
		g.visit(t.Elem, hint{h.owner, h.parent, h.field + "Value"})
	}
	g.nameFields(t, p)
	for _, f := range p.fields {
		if f.form != flag {
			g.visit(f.typ, hint{h.owner, h.field, f.name})
		}
	}
}

func (g *generator) visitEnvelope(t *schema.Type, h hint) {
	header := t.Members[0].Type.Members
	g.visit(header[schema.KeyMember].Type, hint{owner: h.owner, field: "ProcedureCode"})
	g.visit(header[schema.CriticalityMember].Type, hint{owner: h.owner, field: "Criticality"})
	for _, m := range t.Members {
		for _, c := range m.Type.IEs() {
			g.visit(c.Type, h)
		}
	}
}

func (g *generator) planSequence(t *schema.Type, p *plan) {
	p.extra = p.extra || t.Extensible
	low, high := 0, 62 // the free bits of Extra.Explicit
	take := func(end *int, step int) uint64 {
		if low > high {
			g.Notes[t].Pos.Failf("unsupported: more than 63 DEFAULT members and extension groups in one SEQUENCE")
		}
		bit := uint64(1) << *end
		*end += step
		p.extra = true
		return bit
	}
	for i := range t.Members {
		m := &t.Members[i]
		if m.Type.Role == schema.Container && i < t.Root && len(p.containers) < 8 {
			p.members = append(p.members, nil)
			if c := p.addContainer(i, m.Type, !m.Optional); m.Optional && m.Type.Bounds.Lo == 0 {
				c.explicit = take(&high, -1)
			}
			continue
		}
		if f := p.addMember(m, m.Optional || i >= t.Root); m.Default != nil {
			f.explicit = take(&low, 1)
		}
	}
	p.groups = make(map[int]uint64)
	for a := range t.Additions() {
		from, to := t.Addition(a)
		if t.Members[from].Grouped && !slices.ContainsFunc(t.Members[from:to], func(m schema.Member) bool { return !m.Optional }) {
			p.groups[a] = take(&low, 1)
		}
	}
}

func (p *plan) addMember(m *schema.Member, optional bool) *field {
	f := &field{source: m.Name, typ: m.Type, member: m, form: formOf(m.Type, optional)}
	if f.form == flag && m.Default != nil {
		f.form = pointer
	}
	p.fields, p.members = append(p.fields, f), append(p.members, f)
	return f
}

func (p *plan) addCase(c *schema.Case, optional bool) *field {
	f := &field{source: c.Name, typ: c.Type, ie: c, form: formOf(c.Type, optional)}
	p.fields = append(p.fields, f)
	return f
}

func (p *plan) addContainer(member int, t *schema.Type, required bool) *container {
	c := &container{typ: t, index: len(p.containers), mandatory: required && t.Bounds.Lo == 0}
	ies := t.IEs()
	for i := range ies {
		c.fields = append(c.fields, p.addCase(&ies[i], !c.mandatory || !ies[i].Mandatory))
	}
	if p.containers == nil {
		p.containers = make(map[int]*container)
	}
	p.containers[member], p.extra = c, true
	return c
}

func formOf(t *schema.Type, optional bool) form {
	switch {
	case !optional:
		return always
	case t.Kind == schema.Null, t.Kind == schema.Enumerated && t.Name == "" && len(t.Items) == 1 && !t.Extensible:
		return flag
	case isSlice(t):
		return slice
	}
	return pointer
}

// foreignTail returns the last member of a SEQUENCE if that is an optional container
// with no IEs, and is followed by an extension marker with no additions. Many 3GPP
// types end so, and one call deals with both.
func (g *generator) foreignTail(t *schema.Type) *container {
	c := g.plans[t].containers[t.Root-1]
	if c == nil || len(c.fields) > 0 || !t.Members[t.Root-1].Optional || !t.Extensible || t.Additions() > 0 || c.index > 0 || c.explicit != 0 {
		return nil
	}
	return c
}
