package emit

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// slab returns the slab of a type.
func (g *generator) slab(goType string) int {
	if _, ok := g.slabs[goType]; !ok {
		g.slabs[goType] = perimpl.FirstSlab + len(g.slabs)
	}
	return g.slabs[goType]
}

// checkBundles refuses a key of Bundles that names no struct or field.
func (g *generator) checkBundles() error {
	for key := range g.Bundles {
		name, member, _ := strings.Cut(key, ".")
		if !slices.ContainsFunc(g.declared, func(t *schema.Type) bool {
			p := g.plans[t]
			return p.name == name && (member == "" || slices.ContainsFunc(p.fields, func(f *field) bool { return f.name == member }))
		}) {
			return fmt.Errorf("the bundle %s is of no type or field", key)
		}
	}
	return nil
}

// allocate returns the variable of a new value. A single value is one that a message
// seldom has twice: where only common types have code, its usual way is written out.
func (d *decoder) allocate(t *schema.Type, single bool) string {
	g, x, goType := d.g, d.variable("v"), d.g.goType(t)
	single = single && g.Common != nil
	if !g.hasPointers(t) {
		if single && (t.Kind == schema.Enumerated || t.Kind == schema.Integer) { // so it has a size, and is set in full
			d.line("%s := (*%s)(r.Take(unsafe.Sizeof(%[2]s(0)), unsafe.Alignof(%[2]s(0))))", x, goType)
			d.line("if %s == nil {\n%[1]s = perimpl.Plain[%s](r)\n}", x, goType)
		} else {
			d.line("%s := perimpl.Plain[%s](r)", x, goType)
		}
		return x
	}
	first, slab := d.first, g.slab(goType)
	d.first = false
	byAlternative := t.Kind == schema.Choice && !t.Extensible && t.Root > 1 && t.Root < 255 &&
		slices.ContainsFunc(g.plans[t].fields, func(f *field) bool { return g.Bundles[goType+"."+f.name] != nil })
	bundled := byAlternative || g.Bundles[goType] != nil
	if !first && !bundled && !single {
		d.line("%s := perimpl.New[%s](r, %d)", x, goType, slab)
		return x
	}
	index := ""
	if byAlternative {
		index = d.peek(bits.Len(uint(t.Root - 1)))
	}
	d.line("%s := (*%s)(r.Reuse(%d))\nif %[1]s != nil {\n*%[1]s = %[4]s", x, goType, slab, g.zero(t))
	switch {
	case byAlternative:
		for i, f := range g.plans[t].fields {
			if parts := g.Bundles[goType+"."+f.name]; parts != nil {
				d.line("} else if r.Owning() && %s == %d {", index, i)
				d.bundle(x, goType, parts)
			}
		}
	case bundled:
		d.line("} else if r.Owning() {")
		d.bundle(x, goType, g.Bundles[goType])
	case first:
		d.line("} else if r.First() {\n%s = perimpl.NewFirst[%s](r)", x, goType)
	}
	d.line("} else {\n%s = perimpl.New[%s](r, %d)\n}", x, goType, slab)
	return x
}

// bundle sets the variable x to a new value that has spares for the given parts.
func (d *decoder) bundle(x, goType string, parts []string) {
	var fields, spares text
	for i, part := range parts {
		count, elem, isList := strings.Cut(strings.TrimPrefix(part, "["), "]")
		if !isList {
			count, elem = "1", part
		}
		fields.line("part%d %s", i, part)
		spares.line("r.Spare(%d, %d, %s, unsafe.Offsetof(b.part%[1]d))", i, d.g.slab(elem), count)
	}
	d.line("b := perimpl.NewFirst[struct {\nvalue %s\n%s}](r)", goType, fields.Bytes())
	d.line("r.Offer(unsafe.Pointer(b))\n%s%s = &b.value", spares.Bytes(), x)
}

// peek is bits, but leaves them to be read again.
func (d *decoder) peek(n int) string {
	d.load(n)
	before := d.cursor
	expr := d.bits(n)
	d.cursor = before
	return expr
}

// zero returns an expression for the zero value of a type.
func (g *generator) zero(t *schema.Type) string {
	if isStruct(t) {
		return fmt.Sprintf("(%s{})", g.goType(t))
	}
	return fmt.Sprintf("*new(%s)", g.goType(t))
}
