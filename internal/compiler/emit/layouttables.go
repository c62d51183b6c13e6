package emit

import (
	"fmt"
	"strings"
)

// writeLayouts writes the layouts but for their fields, and the two functions that run
// the code of OpCall.
func (g *generator) writeLayouts(out *text) {
	if !g.layouts.used {
		return
	}
	var decodeCalls, encodeCalls, goTypes text
	goIndex, first := map[string]int{"": 0}, 0
	out.line("// layouts describes the types that have no code of their own.")
	out.line("var layouts = perimpl.Layouts{\nTypes: layoutTypes, Fields: layoutFields, Go: layoutGo,")
	out.line("Decode: decodeByLayout, Encode: encodeByLayout,\n}\n\nvar layoutTypes = []perimpl.Layout{")
	for i, l := range g.layouts.all {
		if len(l.fields) > 0 {
			l.set("First", first)
			first += len(l.fields)
			l.set("End", first)
		}
		if _, ok := goIndex[l.goType]; !ok {
			goIndex[l.goType] = len(goIndex)
			goTypes.line("%d: (*%s)(nil),", goIndex[l.goType], l.goType)
		}
		if l.set("Go", goIndex[l.goType]); l.allocated && l.pointers {
			l.set("Slab", g.slab(l.goType))
		}
		out.line("%d: {%s},", i, strings.Join(l.members, ", "))
		if t := l.call; t != nil {
			decodeCalls.line("case %d:\nreturn %s(r, p, (*%s)(v))", i, g.function(decoding, t, unknown).name, g.goType(t))
			encodeCalls.line("case %d:\nreturn %s(w, p, (*%s)(v))", i, g.function(encoding, t, unknown).name, g.goType(t))
		}
	}
	out.line("}\n\nvar layoutGo = []any{\n0: nil,\n%s}", goTypes.Bytes())
	dispatch := func(name, state string, calls *text) {
		out.line("\n// %s runs the code of a type that its layout does not describe.", name)
		out.line("func %s(%s, p uint64, layout int, v unsafe.Pointer) uint64 {", name, state)
		out.line("switch layout {\n%s}\nreturn perimpl.Bad\n}", calls.Bytes())
	}
	dispatch("decodeByLayout", "r *perimpl.Reader", &decodeCalls)
	dispatch("encodeByLayout", "w *perimpl.Writer", &encodeCalls)
}

// writeFields writes the parts of each layout.
func (g *generator) writeFields(out *text) {
	if !g.layouts.used {
		return
	}
	out.line("// layoutFields has the parts of each of layoutTypes.\nvar layoutFields = []perimpl.Field{")
	for i, l := range g.layouts.all {
		if len(l.fields) > 0 {
			out.line("// %s\n{%s},", fmt.Sprint(i, prefixed(": ", l.comment)), strings.Join(l.fields, "},\n{"))
		}
	}
	out.line("}")
}
