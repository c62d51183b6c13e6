package emit

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// namer hands out names that differ.
type namer struct {
	taken   map[string]bool
	numbers map[string]int // the last that was put after each name
}

func newNamer() namer { return namer{make(map[string]bool), make(map[string]int)} }

// take returns the first free choice, or else the last one with a number.
func (n namer) take(choices ...string) string {
	name := choices[len(choices)-1]
	if i := slices.IndexFunc(choices, func(c string) bool { return !n.taken[c] }); i >= 0 {
		name = choices[i]
	}
	for base := name; n.taken[name]; {
		n.numbers[base] = max(n.numbers[base]+1, 2)
		name = base + "_" + strconv.Itoa(n.numbers[base])
	}
	n.taken[name] = true
	return name
}

// fixedNames are the declarations that come with an envelope.
type fixedNames struct {
	message, header, kind, unknown string
	kinds                          []string
}

// nameFields names the fields of a struct, and gives the schema the same names for
// the paths in errors.
func (g *generator) nameFields(t *schema.Type, p *plan) {
	names := newNamer()
	names.taken = map[string]bool{"Extra": true, "Unknown": t.Extensible && t.Kind == schema.Choice || t.Kind == schema.Open, "Header": p.message}
	for _, method := range rootMethods {
		names.taken[method] = true
	}
	// Members come first, so that an IE added by a later release renames none.
	for _, f := range p.fields {
		if f.member != nil {
			name := schema.GoName(f.source)
			f.name = names.take(name, name+"Value")
			f.member.GoName = f.name
		}
		if f.member != nil && f.member.Default != nil {
			names.taken[f.name+"OrDefault"] = true
		}
	}
	for _, f := range p.fields {
		if f.ie != nil {
			name := schema.GoName(f.source)
			f.name = names.take(name, name+"IE")
			f.ie.GoName = f.name
		}
	}
}

// name names the types. Those that have a name in the schema choose first, in an
// order that does not depend on where they are used.
func (g *generator) name() error {
	for i, name := range g.GoNames {
		if name == "" {
			continue
		}
		if !token.IsIdentifier(name) || !token.IsExported(name) || g.names.taken[name] {
			return fmt.Errorf("%q is not an exported Go name, or is given twice", name)
		}
		g.names.taken[name] = true
		if p := g.plans[g.Roots[i].Type]; p.name == "" {
			p.name = name
		}
	}
	named := slices.DeleteFunc(slices.Clone(g.declared), func(t *schema.Type) bool { return t.Name == "" || g.plans[t].name != "" })
	slices.SortStableFunc(named, func(a, b *schema.Type) int {
		return cmp.Or(cmp.Compare(strings.Count(a.Name, "-"), strings.Count(b.Name, "-")), cmp.Compare(a.Name, b.Name))
	})
	for _, t := range named {
		// ECGI-List is ECGI_List beside an ECGIList. A list and its element can both
		// be named after one object set.
		name := schema.GoName(t.Name)
		g.plans[t].name = g.names.take(name, name[:1]+strings.ReplaceAll(t.Name[1:], "-", "_"), name+"Item")
	}
	for _, t := range g.declared {
		if p := g.plans[t]; p.name == "" {
			owner := g.plans[p.hint.owner].name
			p.name = g.names.take(owner+p.hint.field, owner+p.hint.parent+p.hint.field)
		}
	}
	for _, t := range g.Types {
		if t.Role == schema.Field { // for a fault before the IE has a name
			t.Members[schema.KeyMember].GoName, t.Members[schema.CriticalityMember].GoName = "IE.ID", "IE.Criticality"
		}
	}
	if g.envelope != nil {
		g.nameEnvelope()
	}
	g.nameValueFunctions()
	return nil
}

func (g *generator) nameValueFunctions() {
	for _, t := range g.Types {
		p := g.plans[t]
		if p.visited && t.Keys != nil {
			p.keyFinder = g.names.take("keyOf" + cmp.Or(p.name, p.hint.field))
		}
		for _, f := range p.fields {
			if f.member != nil && f.member.Default != nil && hasParts(f.typ) {
				f.defaultTest = g.names.take("isDefault" + p.name + f.name)
			}
		}
	}
}

func (g *generator) nameEnvelope() {
	pdu := g.plans[g.envelope].name
	take := func(name string) string { return g.names.take(name, pdu+name) }
	g.fixed = fixedNames{message: take("Message"), header: take("MessageHeader"), kind: take("MessageKind"), unknown: take("UnknownMessage")}
	for _, m := range g.envelope.Members {
		g.fixed.kinds = append(g.fixed.kinds, take("Kind"+schema.GoName(m.Name)))
		if m.Type.Role != schema.Field {
			m.Type.Members[schema.KeyMember].GoName = pdu + ".ProcedureCode"
			m.Type.Members[schema.CriticalityMember].GoName = pdu + ".Criticality"
		}
		for i := range m.Type.IEs() {
			c := &m.Type.IEs()[i]
			c.GoName = g.plans[c.Type].name
		}
	}
}
