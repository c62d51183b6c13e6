package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// The methods that print, copy and name a value came after the names of fields were
// fixed, and after users could write their own. So a field or a hand-written method keeps
// such a name, and none is generated.

// method writes a method of a type, given from its name on, after its comment if it has one.
func (g *generator) method(out *text, p *plan, comment, receiver, rest string) {
	name, _, _ := strings.Cut(rest, "(")
	if g.HandWritten[p.name+"."+name] || slices.ContainsFunc(p.fields, func(f *field) bool { return f.name == name }) {
		return
	}
	if comment != "" {
		out.line("\n// %s %s", name, comment)
	}
	out.WriteString(strings.ReplaceAll("func ("+receiver+") "+rest+"\n", "$T", p.name))
}

const goStringMethod = "GoString() string { return perimpl.Literal(v) }"

// declarePrinting makes a struct print by its names.
func (g *generator) declarePrinting(out *text, p *plan) {
	g.method(out, p, "", "v $T", "String() string { return perimpl.Brief(v) }")
	g.method(out, p, "", "v $T", goStringMethod)
	out.line("")
}

// declareGoString makes an enumeration print as its constants.
func (g *generator) declareGoString(out *text, p *plan, constants []string) {
	g.method(out, p, "returns the value's constant.", "v $T",
		fmt.Sprintf(`GoString() string { return "%s." + perimpl.Item("$T", %q, int(v)) }`, g.Package, strings.Join(constants, " ")))
	out.line("")
}

// writeValueMethods writes the methods that print and copy a root.
func (g *generator) writeValueMethods(out *text, t *schema.Type) {
	p := g.plans[t]
	switch {
	case t.Kind == schema.Enumerated: // its String is with its constants
	case !isStruct(t) && g.underlying(t) == "string":
		g.method(out, p, "returns the text.", "v $T", "String() string { return string(v) }")
	case isStruct(t) || t.Kind == schema.List || t.Kind == schema.Containing:
		g.method(out, p, "returns v as a tree, with a line for each field.", "v $T", "String() string { return root$T.Tree(&v) }")
	default:
		g.method(out, p, "returns v on one line.", "v $T", "String() string { return perimpl.Brief(v) }")
	}
	if !p.irregular {
		g.method(out, p, "returns a Go expression that equals v.", "v $T", goStringMethod)
	}
	g.method(out, p, "returns a copy that shares no memory with v, its input or a Decoder.", "v $T", "Clone() $T { return perimpl.Clone(v).($T) }")
}

// writeNameMethods writes the methods of a root that holds one of many messages.
func (g *generator) writeNameMethods(out *text, t *schema.Type) {
	p := g.plans[t]
	switch {
	case t == g.envelope:
		g.method(out, p, `returns the name of the message's type, or "" if there is no message.`, "v $T", "Name() string { return perimpl.TypeName(v.Message) }")
	case schema.IsChannel(t):
		g.method(out, p, `returns the name of the message's type, or "`+schema.UnknownName+`".`, "v $T", "Name() string { return root$T.MessageName(&v) }")
	default:
		return
	}
	g.method(out, p, "returns the names that SampleNamed takes.", "$T", "Names() []string { return root$T.Names() }")
	g.method(out, p, "is Sample for the message of a given name.", "v *$T", "SampleNamed(rng *rand.Rand, name string) error { return root$T.SetNamed(rng, name, v) }")
}
