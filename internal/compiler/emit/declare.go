package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

func (g *generator) writeTypes(out *text) {
	types := slices.Clone(g.declared)
	slices.SortFunc(types, func(a, b *schema.Type) int { return cmp.Compare(g.plans[a].name, g.plans[b].name) })
	users := g.uses()
	for _, t := range types {
		if t == g.envelope {
			g.declareEnvelope(out)
		} else {
			out.line("%s", g.comment(t, users[t]))
			g.declare(out, t)
		}
	}
	for i, name := range g.GoNames {
		if actual := g.plans[g.Roots[i].Type].name; name != "" && name != actual {
			out.line("// %s is another name of [%s].\ntype %[1]s = %[2]s\n", name, actual)
		}
	}
	for _, t := range types {
		for _, alias := range g.Notes[t].Aliases {
			if name := schema.GoName(alias); !g.names.taken[name] {
				out.line("// %s is another name of [%s].\ntype %[1]s = %[2]s\n", g.names.take(name), g.plans[t].name)
			}
		}
	}
	g.declareKeys(out)
	if len(g.Keys) > 0 {
		out.line("// The ids of IEs and the codes of procedures.\nconst (")
		for _, k := range g.Keys {
			out.line("%s = %s", g.names.take("ID"+schema.GoName(k.Name)), k.Value)
		}
		out.line(")")
	}
}

func (g *generator) declare(out *text, t *schema.Type) {
	p := g.plans[t]
	if !isStruct(t) {
		out.line("type %s %s\n", p.name, g.underlying(t))
		g.declareConstants(out, t)
		return
	}
	out.line("type %s struct {", p.name)
	for _, f := range p.fields {
		out.line("%s %s%s", f.name, g.fieldType(f), prefixed(" // ", g.remark(t, f)))
	}
	switch {
	case p.extra:
		out.line("\nExtra *asn1per.Extra")
	case t.Kind == schema.Open:
		out.line("\nUnknown []byte")
	case t.Extensible:
		out.line("\nUnknown *asn1per.Addition")
	}
	out.line("}\n")
	if !p.root && (p.message || isChoice(t)) {
		g.declarePrinting(out, p)
	}
	for _, f := range p.fields {
		if f.member != nil && f.member.Default != nil {
			g.declareDefault(out, p, f)
		}
	}
}

// declareItems declares the constants of an enumeration. A literal finds their names
// from its String, unless one was taken.
func (g *generator) declareItems(out *text, t *schema.Type) {
	p := g.plans[t]
	constants := make([]string, len(t.Items))
	for i, item := range t.Items {
		usual := p.name + schema.GoName(item)
		constants[i] = g.names.take(usual)
		p.irregular = p.irregular || constants[i] != usual
	}
	out.line("// The values of [%s].\nconst (\n%s %[1]s = iota\n%[3]s\n)\n", p.name, constants[0], strings.Join(constants[1:], "\n"))
	out.line("// String returns the value's ASN.1 name.")
	out.line("func (v %s) String() string { return perimpl.Item(%[1]q, %q, int(v)) }\n", p.name, strings.Join(t.Items, " "))
	if p.irregular {
		g.declareGoString(out, p, constants)
	}
}

func (g *generator) declareConstants(out *text, t *schema.Type) {
	name, numbers := g.plans[t].name, g.Notes[t].Numbers
	if t.Kind == schema.Enumerated {
		g.declareItems(out, t)
		return
	}
	if len(numbers) == 0 {
		return
	}
	what := map[bool]string{true: "masks of the named bits", false: "places of the named bits"}[isWord(t)]
	if t.Kind == schema.Integer {
		what = "named numbers"
	}
	out.line("// The %s of [%s].\nconst (", what, name)
	for _, n := range numbers {
		value := n.Value.String()
		if isWord(t) {
			if !n.Value.IsInt64() || n.Value.Sign() < 0 || n.Value.Int64() >= t.Bounds.Lo {
				continue
			}
			value = fmt.Sprintf("1 << %d", t.Bounds.Lo-1-n.Value.Int64())
		}
		out.line("%s = %s", g.names.take(name+schema.GoName(n.Name)), value)
	}
	out.line(")\n")
}
