package emit

import (
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// The methods that print, copy and name a value came after the names of fields were
// fixed. So a field keeps such a name, and its type goes without that method.

// method writes a method of t, given from its name on, after its comment if it has one.
func (g *generator) method(out *text, t *schema.Type, comment, receiver, rest string) {
	name, _, _ := strings.Cut(rest, "(")
	if slices.ContainsFunc(g.plans[t].fields, func(f *field) bool { return f.name == name }) {
		return
	}
	if comment != "" {
		out.line("\n// %s %s", name, comment)
	}
	out.WriteString(strings.ReplaceAll("func ("+receiver+") "+rest+"\n", "$T", g.plans[t].name))
}

const goStringMethod = "GoString() string { return perimpl.Literal(v) }"

// declarePrinting makes a message or a CHOICE print by its names, unless it is a root.
func (g *generator) declarePrinting(out *text, t *schema.Type) {
	if p := g.plans[t]; !p.root && (p.message || t.Kind == schema.Choice || t.Role == schema.Field || t.Kind == schema.Open) {
		g.method(out, t, "", "v $T", "String() string { return perimpl.Brief(v) }")
		g.method(out, t, "", "v $T", goStringMethod)
		out.line("")
	}
}

// writeValueMethods writes the methods that print and copy a root.
func (g *generator) writeValueMethods(out *text, t *schema.Type) {
	switch {
	case t.Kind == schema.Enumerated: // its String is with its constants
	case !isStruct(t) && g.underlying(t) == "string":
		g.method(out, t, "returns the text.", "v $T", "String() string { return string(v) }")
	case isStruct(t) || t.Kind == schema.List || t.Kind == schema.Containing:
		g.method(out, t, "returns v as a tree, with a line for each field.", "v $T", "String() string { return root$T.Tree(&v) }")
	default:
		g.method(out, t, "returns v on one line.", "v $T", "String() string { return perimpl.Brief(v) }")
	}
	if !g.plans[t].irregular {
		g.method(out, t, "returns a Go expression that equals v.", "v $T", goStringMethod)
	}
	g.method(out, t, "returns a copy that shares no memory with v, its input or a Decoder.", "v $T", "Clone() $T { return perimpl.Clone(v).($T) }")
}

// writeNameMethods writes the methods of a root that holds one of many messages.
func (g *generator) writeNameMethods(out *text, t *schema.Type) {
	switch {
	case t == g.envelope:
		g.method(out, t, `returns the name of the message's type, or "" if there is no message.`, "v $T", "Name() string { return perimpl.TypeName(v.Message) }")
	case schema.IsChannel(t):
		g.method(out, t, `returns the name of the message's type, or "`+schema.UnknownName+`".`, "v $T", "Name() string { return root$T.MessageName(&v) }")
	default:
		return
	}
	g.method(out, t, "returns the names that SampleNamed takes.", "$T", "Names() []string { return root$T.Names() }")
	g.method(out, t, "is Sample for the message of a given name.", "v *$T", "SampleNamed(rng *rand.Rand, name string) error { return root$T.SetNamed(rng, name, v) }")
}
