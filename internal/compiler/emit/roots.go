package emit

import (
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// rootMethods are the names that no field can have.
var rootMethods = []string{
	"UnmarshalBinary", "MarshalBinary", "AppendBinary", "UnmarshalJSON", "MarshalJSON", "AppendJSON",
	"Sample", "DecodePER", "PERSchema",
}

const rootTemplate = `
// UnmarshalJSON replaces *v with a value in the JSON Encoding Rules, but leaves it
// as it is for null. After an error *v is the zero value.
func (v *$T) UnmarshalJSON(text []byte) error { return root$T.SetJSON(text, v) }

// MarshalJSON returns v in the JSON Encoding Rules.
func (v $T) MarshalJSON() ([]byte, error) { return root$T.AppendJSON(nil, &v) }

// AppendJSON appends what MarshalJSON returns to dst.
func (v $R) AppendJSON(dst []byte) ([]byte, error) { return root$T.AppendJSON(dst, v) }

// Sample replaces *v with a valid random value.
func (v *$T) Sample(rng *rand.Rand) error { return root$T.SetSample(rng, v) }

// PERSchema is for the cellcodec command. Do not call it.
func (*$T) PERSchema() *perimpl.Schema { return root$T.Schema() }
`

// rootTypes returns the types of the roots, each once.
func (g *generator) rootTypes() []*schema.Type {
	var types []*schema.Type
	seen := make(map[*schema.Type]bool)
	for _, root := range g.Roots {
		if !seen[root.Type] {
			seen[root.Type], types = true, append(types, root.Type)
		}
	}
	return types
}

func (g *generator) writeRoots(out *text) {
	for _, t := range g.rootTypes() {
		name := g.plans[t].name
		// A PDU is small, and a literal of it is worth calling methods on.
		receiver := "*" + name
		if t == g.envelope {
			receiver = name
		}
		out.line("\nvar root%s = perimpl.Root{Table: &table, Name: %[1]q, Type: %d, Envelope: %t}", name, g.plans[t].line, t == g.envelope)
		g.writeBinaryMethods(out, t)
		out.WriteString(strings.NewReplacer("$T", name, "$R", receiver).Replace(rootTemplate))
		g.writeValueMethods(out, t)
		g.writeNameMethods(out, t)
	}
}
