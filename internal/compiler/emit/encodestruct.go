package emit

import (
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// isSent returns the condition that a field that can be absent goes on the wire.
func (e *encoder) isSent(f *field, v place) string {
	if f.explicit == 0 {
		return isPresent(f, v)
	}
	return fmt.Sprintf("%s && (!(%s) || perimpl.Explicit(%s, %#x))", isPresent(f, v), e.g.isDefault(f, v.field(f)), v.extra(), f.explicit)
}

func (e *encoder) sequence(t *schema.Type, v place) {
	if !t.Extensible {
		e.members(t, 0, t.Root, v)
		return
	}
	if c := e.g.foreignTail(t); c != nil {
		tail := e.variable("tail")
		e.line("var %s uint64\nif %s != nil {\n%[1]s = perimpl.TailBits(%[2]s)\n}", tail, v.extra())
		e.put("("+tail+">>1)", 1)
		sent := e.presence(t, 0, t.Root-1, v)
		e.put("("+tail+"&1)", 1)
		e.present(t, 0, t.Root-1, sent, v)
		e.when(tail+" != 0", func() { e.fallible(unknown, "w.Tail(p, %d, %s)", e.g.plans[c.typ].line, v.extra()) })
		return
	}
	words, extended := e.bitmap(t, v), e.variable("ext")
	condition := "perimpl.Extended(" + v.extra() + ")"
	if len(words) > 0 {
		condition = strings.Join(words, "|") + " != 0 || " + condition
	}
	e.line("%s := %s", extended, condition)
	e.bit(extended)
	e.members(t, 0, t.Root, v)
	e.when(extended, func() {
		if len(words) == 0 {
			e.fallible(unknown, "w.Unknown(p, %s)", v.extra())
			return
		}
		e.fallible(unknown, "w.Bitmap(p, %d, %s, %s)", t.Additions(), v.extra(), strings.Join(words, ", "))
		for a := range t.Additions() {
			e.when(fmt.Sprintf("%s&(1<<%d) != 0", words[a/perimpl.BitmapWord], 63-a%perimpl.BitmapWord), func() { e.addition(t, a, v) })
		}
		e.statement(unknown, "p = w.Additions(p, %s)", v.extra())
	})
}

// bitmap returns the variables with the presence bits of the known additions.
func (e *encoder) bitmap(t *schema.Type, v place) (words []string) {
	p := e.g.plans[t]
	for a := range t.Additions() {
		from, to := t.Addition(a)
		condition := joinEach(p.members[from:to], " || ", func(f *field) string { return e.isSent(f, v) })
		if bit := p.groups[a]; bit != 0 {
			condition += fmt.Sprintf(" || perimpl.Explicit(%s, %#x)", v.extra(), bit)
		}
		operator := "|="
		if a%perimpl.BitmapWord == 0 {
			words, operator = append(words, e.variable("m")), ":="
		}
		e.line("%s %s perimpl.Bit(%s) << %d", words[len(words)-1], operator, condition, 63-a%perimpl.BitmapWord)
	}
	return words
}

func (e *encoder) addition(t *schema.Type, a int, v place) {
	from, to := t.Addition(a)
	e.wrapped(closerFor(e.g.anyPlaceholder(t.Members[from:to])), func() {
		if t.Members[from].Grouped {
			e.members(t, from, to, v)
		} else {
			e.member(t, from, v)
		}
	})
}

// members writes a run of members after their presence bits.
func (e *encoder) members(t *schema.Type, from, to int, v place) {
	e.present(t, from, to, e.presence(t, from, to, v), v)
}

// presence writes presence bits, and returns the condition of each by member.
func (e *encoder) presence(t *schema.Type, from, to int, v place) map[int]string {
	p := e.g.plans[t]
	sent := make(map[int]string)
	for i := from; i < to; i++ {
		switch f := p.members[i]; {
		case !t.Members[i].Optional:
			if f != nil && f.form != always { // in a group
				e.in(step{field: f.name}, func() { e.refuse("!("+isPresent(f, v)+")", "Missing") })
			}
			continue
		case f == nil:
			sent[i] = e.variable("has")
			e.line("%s := %s", sent[i], hasIEs(p.containers[i], v))
		default:
			sent[i] = e.isSent(f, v)
		}
		e.bit(sent[i])
	}
	return sent
}

// present writes the members whose conditions hold.
func (e *encoder) present(t *schema.Type, from, to int, sent map[int]string, v place) {
	for i := from; i < to; i++ {
		switch f := e.g.plans[t].members[i]; {
		case f != nil && f.form == flag:
		case sent[i] != "":
			e.when(sent[i], func() { e.member(t, i, v) })
		default:
			e.member(t, i, v)
		}
	}
}

func (e *encoder) member(t *schema.Type, i int, v place) {
	p := e.g.plans[t]
	switch f := p.members[i]; {
	case f == nil:
		e.container(t, p.containers[i], v)
	case len(f.typ.Cases) > 0:
		key := e.g.keyOf(p.members[f.typ.Key], v)
		e.field(f, v, func(open *schema.Type, at place) { e.cases(open, key, at) })
	default:
		e.field(f, v, e.value)
	}
}

// countSet returns an expression for how many of the fields are set.
func countSet(fields []*field, v place) string {
	return joinEach(fields, " + ", func(f *field) string { return "perimpl.Bit(" + isPresent(f, v) + ")" })
}

func (e *encoder) choice(t *schema.Type, v place) {
	fields := e.g.plans[t].fields
	count := countSet(fields, v)
	if t.Extensible {
		count += " + perimpl.Bit(" + v.expr + ".Unknown != nil)"
	}
	e.refuse("n := "+count+"; n != 1", "Alternatives", "n")
	var ways []branch
	for i, f := range fields {
		ways = append(ways, branch{"case " + isPresent(f, v) + ":", func() {
			if i >= t.Root {
				e.constant(1, 1)
				e.addedIndex(i - t.Root)
				e.open(f.typ, func() { e.field(f, v, e.value) })
				return
			}
			if t.Extensible {
				e.constant(0, 1)
			}
			e.offset(piece{constant: uint64(i)}, uint64(t.Root-1))
			e.field(f, v, e.value)
		}})
	}
	if t.Extensible {
		ways = append(ways, branch{"", func() {
			e.constant(1, 1)
			e.fallible(unknown, "w.Alternative(p, %s.Unknown, %d, %d)", v.expr, t.Root, len(fields)-t.Root)
		}})
	}
	ways[len(ways)-1].head = "default:"
	e.line("switch {")
	e.branches(ways...)
}

func (e *encoder) addedIndex(addition int) {
	if addition < 64 {
		e.constant(uint64(addition), 7)
	} else {
		e.statement(unknown, "p = w.Added(p, %d)", addition)
	}
}

// cases writes an open type whose case is selected by the expression key.
func (e *encoder) cases(t *schema.Type, key string, v place) {
	fields := e.g.plans[t].fields
	e.refuse(fmt.Sprintf("n := %s + perimpl.Bit(%s.Unknown != nil); n != 1", countSet(fields, v), v.expr), "Alternatives", "n")
	var ways []branch
	for _, f := range fields {
		ways = append(ways, branch{fmt.Sprintf("case %d:", f.ie.Key), func() {
			e.in(step{field: f.name}, func() { e.refuse("!("+isPresent(f, v)+")", "Missing") })
			e.open(f.typ, func() { e.field(f, v, e.value) })
		}})
	}
	e.line("switch int64(%s) {", key)
	e.branches(append(ways, branch{"default:", func() {
		e.in(step{field: "Unknown"}, func() { e.refuse(v.expr+".Unknown == nil", "Missing") })
		e.statement(e.afterOctets(), "p = w.OctetString(p, %s.Unknown)", v.expr)
	}})...)
}

func (e *encoder) list(t *schema.Type, v place) {
	b, list := t.Bounds, e.variable("l")
	e.line("%s := %s", list, v.value())
	n := "len(" + list + ")"
	e.checkSize(b, n)
	elements := func(head, i string) {
		e.loop(head, func() {
			x := e.variable("v")
			e.line("%s := &%s[%s]", x, list, i)
			if t.Elem.Empty() {
				e.line("_ = %s", x)
			}
			e.in(step{index: i}, func() {
				if item(t) != nil {
					e.item(t.Elem, place{x, true})
				} else {
					e.value(t.Elem, place{x, true})
				}
			})
		})
	}
	i := e.variable("i")
	if shortSize(b) && !b.Extensible {
		e.size(b, n)
		elements(fmt.Sprintf("for %s := range %s {", i, list), i)
		return
	}

	// The list may go in fragments.
	count, more := e.variable("n"), e.variable("more")
	e.line("%s, %s, %s := 0, %s, false", i, count, more, n)
	length := func() { e.statement(e.afterOctets(), "%s, %s, p = w.Length(p, %s-%s)", count, more, n, i) }
	root := length
	if shortSize(b) {
		root = func() { e.size(b, n) }
	}
	if b.Extensible {
		e.extensible(outside(n, rootOf(b), true), length, root)
	} else {
		root()
	}
	e.statement(unknown, "for {")
	elements(fmt.Sprintf("for end := %s + %s; %[1]s < end; %[1]s++ {", i, count), i)
	e.line("if !%s {\nbreak\n}", more)
	length()
	e.statement(unknown, "}")
}
