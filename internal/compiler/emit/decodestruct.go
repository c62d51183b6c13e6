package emit

import (
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

func (d *decoder) sequence(t *schema.Type, v place) {
	if len(t.Members) == 0 && !t.Extensible {
		d.line("%s = %s{}", v.value(), d.g.goType(t))
	}
	extended := ""
	if t.Extensible {
		extended = d.bit()
	}
	if c := d.g.foreignTail(t); c != nil {
		present := d.presence(t, 0, t.Root)
		d.present(t, 0, t.Root-1, present, v)
		d.when(extended+" || "+present[t.Root-1], func() {
			d.statement(unknown, "p = r.Tail(p, %s, %s, %d, &%s)", present[t.Root-1], extended, d.g.plans[c.typ].line, v.extra())
		})
		return
	}
	if d.members(t, 0, t.Root, v); t.Extensible {
		d.when(extended, func() { d.additions(t, v) })
	}
}

// members reads a run of members after their presence bits.
func (d *decoder) members(t *schema.Type, from, to int, v place) {
	d.present(t, from, to, d.presence(t, from, to), v)
}

// presence reads presence bits, and returns the condition of each by member.
func (d *decoder) presence(t *schema.Type, from, to int) map[int]string {
	present := make(map[int]string)
	for i := from; i < to; i++ {
		if t.Members[i].Optional {
			present[i] = d.bit()
		}
	}
	return present
}

// present reads the members whose conditions hold.
func (d *decoder) present(t *schema.Type, from, to int, present map[int]string, v place) {
	for i := from; i < to; i++ {
		if read := func() { d.member(t, i, v) }; present[i] != "" {
			d.when(present[i], read)
		} else {
			read()
		}
	}
}

func (d *decoder) member(t *schema.Type, i int, v place) {
	p := d.g.plans[t]
	switch f := p.members[i]; {
	case f == nil:
		d.container(t, p.containers[i], v)
	case len(f.typ.Cases) > 0:
		key := d.g.keyOf(p.members[f.typ.Key], v)
		d.field(f, v, func(open *schema.Type, at place) { d.cases(open, key, at) })
	default:
		d.field(f, v, d.value)
	}
}

func (g *generator) anyPlaceholder(members []schema.Member) bool {
	return slices.ContainsFunc(members, func(m schema.Member) bool { return g.hasPlaceholder(m.Type) })
}

func (d *decoder) additions(t *schema.Type, v place) {
	known := t.Additions()
	if known == 0 {
		d.statement(unknown, "p = r.Unknown(p, &%s)", v.extra())
		return
	}
	start, end := d.variable("start"), d.variable("end")
	d.statement(unknown, "%s, %s := r.Bitmap(p)\np = %[2]s", start, end)
	present := ""
	for a := range known {
		if a%perimpl.BitmapWord == 0 {
			present = d.variable("m")
			d.line("%s := r.Present(%s, %s)", present, plus(start, int64(a), schema.Bounds{}), end)
		}
		d.when(fmt.Sprintf("%s&(1<<%d) != 0", present, 63-a%perimpl.BitmapWord), func() { d.addition(t, a, v) })
	}
	d.when(fmt.Sprintf("%s-%s != %d || p == %[1]s", end, start, known), func() {
		d.statement(unknown, "p = r.Additions(p, %s, %s, %d, &%s)", start, end, known, v.extra())
	})
}

func (d *decoder) addition(t *schema.Type, a int, v place) {
	from, to := t.Addition(a)
	d.wrapped(d.g.anyPlaceholder(t.Members[from:to]), func() {
		if !t.Members[from].Grouped {
			d.member(t, from, v)
			return
		}
		d.members(t, from, to, v)
		if bit := d.g.plans[t].groups[a]; bit != 0 {
			d.line("if !(%s) {\nr.Explicit(&%s, %#x)\n}", anyPresent(d.g.plans[t].members[from:to], v), v.extra(), bit)
		}
	})
}

func (d *decoder) choice(t *schema.Type, v place) {
	fields := d.g.plans[t].fields
	root := func() {
		index := d.offset(uint64(t.Root - 1))
		if t.Root == 1 {
			d.field(fields[0], v, d.value)
			return
		}
		var ways []branch
		for i, f := range fields[:t.Root] {
			ways = append(ways, branch{fmt.Sprintf("case %d:", i), func() { d.field(f, v, d.value) }})
		}
		ways[t.Root-1].head = "default:"
		d.line("switch %s {", index)
		d.branches(ways...)
	}
	if !t.Extensible {
		root()
		return
	}
	added := func() {
		index := d.added(t)
		other := func() { d.statement(d.afterOctets(), "%s.Unknown, p = r.Alternative(p, %s-%d)", v.expr, index, t.Root) }
		if len(fields) == t.Root {
			other()
			return
		}
		var ways []branch
		for i, f := range fields[t.Root:] {
			ways = append(ways, branch{fmt.Sprintf("case %d:", t.Root+i), func() {
				d.wrapped(d.g.hasPlaceholder(f.typ), func() { d.field(f, v, d.value) })
			}})
		}
		d.line("switch %s {", index)
		d.branches(append(ways, branch{"default:", other})...)
	}
	d.branches(branch{"if " + d.bit() + " {", added}, branch{"} else {", root})
}

// cases reads an open type whose case is selected by the expression key.
func (d *decoder) cases(t *schema.Type, key string, v place) {
	end := d.open()
	var ways []branch
	for _, f := range d.g.plans[t].fields {
		ways = append(ways, branch{fmt.Sprintf("case %d:", f.ie.Key), func() {
			d.contents(end, d.g.hasPlaceholder(f.typ), func() { d.field(f, v, d.value) })
		}})
	}
	d.line("switch int64(%s) {", key)
	d.branches(append(ways, branch{"default:", func() {
		d.statement(d.phase, "%s.Unknown, p = r.Raw(p, %s), %[2]s", v.expr, end)
	}})...)
}

func (d *decoder) list(t *schema.Type, v place) {
	b, elem := t.Bounds, element(t)
	goType := d.g.goType(elem)
	fits := func(n, total string) {
		if d.flush(); t.Elem.Empty() {
			d.refuse(fmt.Sprintf("!r.FitsEmpty(p, %s)", n))
		} else if n == total {
			d.refuse(fmt.Sprintf("!r.Fits(p, %s, %d)", n, d.g.leastBits(t.Elem)))
		} else {
			d.refuse(fmt.Sprintf("!r.Fits(p, %s, %d) || !r.Fits(p, %s, 0)", n, d.g.leastBits(t.Elem), total))
		}
	}
	elements := func(list string) {
		i := d.variable("i")
		d.loop(fmt.Sprintf("for %s := range %s {", i, list), func() {
			if d.g.hasPointers(elem) { // so that nothing is allocated for bits past the end
				d.refuse("r.Past(p)")
			}
			x := d.variable("v")
			if d.line("%s := &%s[%s]", x, list, i); item(t) != nil {
				d.item(t.Elem, place{x, true})
			} else {
				d.value(elem, place{x, true})
			}
		})
	}
	if shortSize(b) && !b.Extensible {
		n, list := d.size(t), d.variable("l")
		if fits(n, n); d.g.hasPointers(elem) {
			d.line("%s := perimpl.List[%s](r, %d, %s)", list, goType, d.g.slab(goType), n)
		} else {
			d.line("%s := perimpl.PlainList[%s](r, %s)", list, goType, n)
		}
		d.line("%s = %s", v.value(), list)
		elements(list)
		return
	}

	// The list may come in fragments.
	slab := "perimpl.NoSlab"
	if d.g.hasPointers(elem) {
		slab = fmt.Sprint(d.g.slab(goType))
	}
	list, n, more, grown := d.variable("l"), d.variable("n"), d.variable("more"), "false"
	d.line("var %s []%s\nvar %s uint64\nvar %s bool", list, goType, n, more)
	length := func() { d.statement(d.afterOctets(), "%s, %s, p = r.Length(p)", n, more) }
	root := length
	if shortSize(b) {
		root = func() { d.line("%s = %s", n, d.size(t)) }
	}
	if b.Extensible {
		grown = d.bit()
		d.branches(branch{"if " + grown + " {", length}, branch{"} else {", root})
	} else {
		root()
	}
	d.statement(unknown, "for {")
	fits(n, fmt.Sprintf("uint64(len(%s))+%s", list, n))
	part := d.variable("l")
	d.line("%s = perimpl.Grow(r, %s, %[1]s, %[3]s)\n%s := %[1]s[len(%[1]s)-int(%[3]s):]", list, slab, n, part)
	elements(part)
	d.line("if !%s {\nbreak\n}", more)
	length()
	d.statement(unknown, "}\n%s = %s[:len(%[2]s):len(%[2]s)]", v.value(), list)
	if condition := outside("len("+list+")", sizesOf(b), true); b.Extensible && condition != "" {
		d.refuse(fmt.Sprintf("!(%s) && (%s)", grown, condition))
	} else {
		d.refuse(condition)
	}
}
