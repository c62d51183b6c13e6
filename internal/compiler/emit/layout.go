package emit

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// A type that is not common has no code, but a layout that the runtime follows. What
// a layout cannot say has code even so, which the runtime calls.

// layout is a perimpl.Layout being written.
type layout struct {
	members []string // of its literal, but for indices into Fields and Go
	fields  []string
	comment string

	goType    string // for a type that is no struct, one with pointers in the same places
	pointers  bool
	allocated bool
	call      *schema.Type // for OpCall
}

func (l *layout) set(name string, value any) {
	if text := fmt.Sprint(value); text != "0" && text != "false" {
		l.members = append(l.members, name+": "+text)
	}
}

// layouts are those of a package, in the order of their indices.
type layouts struct {
	all    []*layout
	byType map[*schema.Type]int
	byText map[string]int
	used   bool
}

func newLayouts() layouts {
	return layouts{all: []*layout{{comment: "NULL"}}, byType: make(map[*schema.Type]int), byText: make(map[string]int)}
}

// add returns the index of l, or of an earlier one that is the same.
func (ls *layouts) add(l *layout) int {
	ls.used = true
	text := fmt.Sprintf("%s %s %s %p", l.members, l.fields, l.goType, l.call)
	i, ok := ls.byText[text]
	if !ok {
		i, ls.byText[text], ls.all = len(ls.all), len(ls.all), append(ls.all, l)
	}
	return i
}

// layout returns the index of a type's layout.
func (g *generator) layout(t *schema.Type) int {
	i, ok := g.layouts.byType[t]
	if g.layouts.used = true; !ok && t.Kind != schema.Null {
		i = g.layouts.add(g.describeType(t))
		g.layouts.byType[t] = i
	}
	return i
}

// newLayout is layout for a value that the runtime allocates or clears.
func (g *generator) newLayout(t *schema.Type) int {
	i := g.layout(t)
	g.layouts.all[i].allocated = true
	return i
}

func (g *generator) describeType(t *schema.Type) *layout {
	l, op := new(layout), g.op(t)
	if op == "OpNumber" && g.isSmall(t) {
		l.set("Op", "perimpl.OpSmall")
	} else {
		l.set("Op", "perimpl."+op)
	}
	l.set("Rest", g.hasPlaceholder(t))
	switch b := t.Bounds; op {
	case "OpCall":
		l.call = t
	case "OpNumber", "OpEnumerated":
		g.describeNumber(l, t)
	case "OpOctets", "OpBits":
		l.set("Extensible", b.Extensible)
		g.setNumber(l, b.Lo, b.Span())
	case "OpSequence":
		g.describeSequence(l, t)
	case "OpChoice":
		l.set("Extensible", t.Extensible)
		g.setNumber(l, 0, uint64(t.Root-1))
		l.set("Root", t.Root)
		for _, f := range g.plans[t].fields {
			l.fields = append(l.fields, g.describeField(t, f, false))
		}
	case "OpList", "OpItems":
		g.setNumber(l, b.Lo, b.Span())
		l.set("Least", g.leastBits(t.Elem))
		var elem layout
		if elem.set("Type", g.newLayout(element(t))); op == "OpItems" {
			elem.setIE(&t.Elem.IEs()[0])
		}
		l.fields = []string{strings.Join(elem.members, ", ")}
	case "OpContaining":
		l.fields = []string{fmt.Sprint("Type: ", g.layout(t.Elem))}
	}
	g.describeMemory(l, t)
	return l
}

// describeMemory says how t lies in memory. Types other than structs do not say their
// name, so that those which are alike share a layout.
func (g *generator) describeMemory(l *layout, t *schema.Type) {
	if l.call != nil || isStruct(t) {
		l.comment = g.asn1Name(t)
	}
	for t.Kind == schema.Containing {
		t = t.Elem
	}
	goType := g.underlying(t)
	switch {
	case isStruct(t):
		goType = g.goType(t)
		l.set("Size", "unsafe.Sizeof("+goType+"{})")
		g.setExtra(l, t)
	case isSlice(t):
		goType = "[]byte"
		fallthrough
	default:
		l.set("Size", "unsafe.Sizeof(*new("+goType+"))")
	}
	if l.pointers = g.hasPointers(t); isStruct(t) || l.pointers {
		l.goType = goType
	}
}

func (g *generator) setExtra(l *layout, t *schema.Type) {
	switch {
	case t == g.envelope:
	case g.plans[t].extra:
		l.set("Extra", g.offsetOf(t, "Extra"))
	case t.Extensible:
		l.set("Extra", g.offsetOf(t, "Unknown"))
	}
}

func (g *generator) offsetOf(t *schema.Type, field string) string {
	return fmt.Sprintf("unsafe.Offsetof(%s{}.%s)", g.goType(t), field)
}

func (g *generator) setNumber(l *layout, lo int64, span uint64) {
	width, padded, most := g.offsetForm(span)
	if most > 0 {
		width, padded = bits.Len(uint(most-1)), false
	}
	l.set("Width", width)
	l.set("Padded", padded)
	l.set("Counted", most > 0)
	l.set("Lo", lo)
	l.set("Span", span)
}

// isSmall reports whether a number is sent as no more than its bits.
func (g *generator) isSmall(t *schema.Type) bool {
	span := t.Bounds.Span()
	switch {
	case t.Kind == schema.Enumerated:
		span = uint64(t.Root - 1)
	case isWord(t):
		return !g.aligned || !padsContents(t)
	}
	_, padded, _ := g.offsetForm(span)
	return !padded && !t.Bounds.Extensible
}

func (g *generator) describeNumber(l *layout, t *schema.Type) {
	switch b := t.Bounds; t.Kind {
	case schema.Boolean:
		g.setNumber(l, 0, 1)
	case schema.Enumerated:
		l.set("Extensible", t.Extensible)
		g.setNumber(l, 0, uint64(t.Root-1))
	case schema.Integer:
		l.set("Extensible", b.Extensible)
		l.set("Signed", !b.Unsigned)
		g.setNumber(l, b.Lo, b.Span())
	default:
		l.set("Width", b.Lo)
		l.set("Padded", g.aligned && padsContents(t))
		l.set("Span", uint64(1)<<b.Lo-1)
	}
}

func (g *generator) describeSequence(l *layout, t *schema.Type) {
	p := g.plans[t]
	if holdsIEs(t) {
		l.set("Root", 1)
		l.fields = []string{spread(g.containerLayout(t, p.containers[0]), false)}
		return
	}
	l.set("Extensible", t.Extensible)
	g.describeMembers(l, t, 0, t.Root, int(perimpl.Bit(t.Extensible)))
	for a := range t.Additions() {
		from, to := t.Addition(a)
		if !t.Members[from].Grouped {
			l.fields = append(l.fields, g.describeField(t, p.members[from], false))
			continue
		}
		group := g.partOf(t, "OpSequence", "a group", p.groups[a])
		group.goType = g.goType(t)
		group.set("Rest", g.anyPlaceholder(t.Members[from:to]))
		g.describeMembers(group, t, from, to, 0)
		l.fields = append(l.fields, spread(g.layouts.add(group), false))
	}
}

// describeMembers describes a run of members, whose presence bits follow some others.
func (g *generator) describeMembers(l *layout, t *schema.Type, from, to, bitsBefore int) {
	l.set("Width", bitsBefore+optionals(t.Members[from:to]))
	l.set("Root", to-from)
	for i, p := from, g.plans[t]; i < to; i++ {
		if f := p.members[i]; f != nil {
			l.fields = append(l.fields, g.describeField(t, f, f.member.Optional))
		} else {
			l.fields = append(l.fields, spread(g.containerLayout(t, p.containers[i]), t.Members[i].Optional))
		}
	}
}

func optionals(members []schema.Member) (n int) {
	for _, m := range members {
		n += int(perimpl.Bit(m.Optional))
	}
	return n
}

// partOf starts the layout of a group or a container of the struct t.
func (g *generator) partOf(t *schema.Type, op, what string, explicit uint64) *layout {
	l := &layout{comment: what + " of " + g.asn1Name(t)}
	l.set("Op", "perimpl."+op)
	if explicit != 0 {
		l.set("Explicit", fmt.Sprintf("%#x", explicit))
	}
	g.setExtra(l, t)
	return l
}

func spread(part int, optional bool) string {
	var l layout
	l.set("Type", part)
	l.set("Form", "perimpl.FormSpread")
	l.set("Optional", optional)
	return strings.Join(l.members, ", ")
}

// containerLayout returns the index of the layout of a container of the struct t.
func (g *generator) containerLayout(t *schema.Type, c *container) int {
	l, count := g.partOf(t, "OpContainer", "the IEs", c.explicit), c.typ.IECount()
	g.setNumber(l, count.Lo, count.Span())
	l.set("Index", c.index)
	if len(c.fields) > 0 { // for their names
		l.goType = g.goType(t)
	}
	mandatory := 0
	for _, f := range c.fields {
		l.fields = append(l.fields, g.describeField(t, f, f.form != always))
		mandatory += int(perimpl.Bit(f.form == always))
	}
	l.set("Root", mandatory)
	return g.layouts.add(l)
}

func (g *generator) describeField(owner *schema.Type, f *field, optional bool) string {
	var l layout
	l.members = append(l.members, "Offset: "+g.offsetOf(owner, f.name))
	switch {
	case f.form == flag:
		l.set("Form", "perimpl.FormFlag")
	case f.explicit != 0:
		l.set("Type", g.newLayout(f.typ))
		l.set("Form", "perimpl.FormDefault")
		l.set("Explicit", bits.TrailingZeros64(f.explicit))
		l.set("Default", f.member.Default.Int)
	case f.form == pointer:
		l.set("Type", g.newLayout(f.typ))
		l.set("Form", "perimpl.FormPointer")
	default:
		if l.set("Type", g.layout(f.typ)); neverNil(f) {
			l.set("Form", "perimpl.FormSlice")
		}
	}
	if l.set("Optional", optional); f.ie != nil {
		l.setIE(f.ie)
	}
	return strings.Join(l.members, ", ")
}

func (l *layout) setIE(ie *schema.Case) {
	l.set("ID", ie.Key)
	l.set("Criticality", ie.Criticality())
}
