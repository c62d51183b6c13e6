package emit

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// piece is a field of fixed width that is yet to be written: a uint64 expression,
// or if that is empty a constant.
type piece struct {
	expr     string
	constant uint64
	width    int
}

// step is a field on the way from a function's value to the one being written, or
// the variable that indexes a list.
type step struct{ field, index string }

// encoder writes a function that encodes a value.
type encoder struct {
	code
	path  []step
	after text // a function that only this one calls
}

func (g *generator) encoder(name string, t *schema.Type, phase int) *code {
	e := &encoder{code: code{g: g}}
	e.flush = e.write
	e.moved(phase)
	e.line("func %s(w *perimpl.Writer, p uint64, v *%s) uint64 {", name, g.goType(t))
	if t.Recursive {
		e.line("if !w.Enter() {\nreturn perimpl.Bad\n}")
	}
	e.body(t, place{"v", true})
	if e.flush(); t.Recursive {
		e.line("w.Leave()")
	}
	e.line("return p\n}\n%s", e.after.Bytes())
	return &e.code
}

// startsOctet reports whether the pending bits begin with an octet.
func (e *encoder) startsOctet() bool { return e.phase != unknown && (e.phase-e.pending)&7 == 0 }

// write writes all pending pieces as one word.
func (e *encoder) write() {
	if e.pending == 0 {
		return
	}
	var terms []string
	var constant uint64
	shift := e.pending
	for _, p := range e.run {
		switch shift -= p.width; {
		case p.expr == "":
			constant |= p.constant << shift
		case shift == 0:
			terms = append(terms, p.expr)
		default:
			terms = append(terms, fmt.Sprintf("%s<<%d", p.expr, shift))
		}
	}
	if constant != 0 || terms == nil {
		terms = append(terms, fmt.Sprintf("%#x", constant))
	}
	method := "Put"
	if e.startsOctet() {
		method = map[bool]string{true: "Whole", false: "Start"}[e.phase == 0]
	}
	e.line("p = w.%s(p, %s, %d)", method, strings.Join(terms, "|"), e.pending)
	e.run, e.pending = nil, 0
}

func (e *encoder) add(p piece) {
	if p.width == 0 {
		return
	}
	if p.width > 56 {
		e.add(piece{expr: "(" + p.expr + ">>32)", width: p.width - 32})
		p = piece{expr: "(" + p.expr + "&0xffffffff)", width: 32}
	}
	if total := e.pending + p.width; total > 64 || total > 56 && !e.startsOctet() {
		e.flush()
	}
	e.run = append(e.run, p)
	e.advance(p.width)
}

// put writes an expression that needs no brackets to be shifted.
func (e *encoder) put(expr string, width int) { e.add(piece{expr: expr, width: width}) }

func (e *encoder) constant(v uint64, width int) { e.add(piece{constant: v, width: width}) }

func (e *encoder) bit(condition string) { e.put("perimpl.Bit("+condition+")", 1) }

func (e *encoder) align() {
	switch {
	case !e.g.aligned:
	case e.phase == unknown:
		e.alignLate()
	default:
		e.constant(0, -e.phase&7)
	}
}

// offset writes a whole number from 0 to span.
func (e *encoder) offset(p piece, span uint64) {
	width, padded, most := e.g.offsetForm(span)
	if most == 0 {
		if padded {
			e.align()
		}
		p.width = width
		e.add(p)
		return
	}
	n := e.variable("n")
	e.line("%s := perimpl.OctetLen(%s)", n, p.expr)
	e.put("("+n+"-1)", bits.Len(uint(most-1)))
	e.align()
	e.statement(0, "p = w.Whole(p, %s, 8*%s)", p.expr, n)
}

// in runs body for a part of the value.
func (e *encoder) in(s step, body func()) {
	e.path = append(e.path, s)
	body()
	e.path = e.path[:len(e.path)-1]
}

// failure returns the statement that fails through a method of the Writer.
func (e *encoder) failure(method string, arguments ...string) string {
	end := len(e.path)
	fields := func() string { // up to end, back to the last index
		var names []string
		for ; end > 0 && e.path[end-1].index == ""; end-- {
			names = append([]string{e.path[end-1].field}, names...)
		}
		return fmt.Sprintf("%q", strings.Join(names, "."))
	}
	call := fmt.Sprintf("w.%s(%s)", method, strings.Join(append([]string{fields()}, arguments...), ", "))
	for end > 0 {
		end--
		index := e.path[end].index
		call = fmt.Sprintf("w.InElement(%s, %s, %s)", call, fields(), index)
	}
	return "return " + strings.Replace(call, `w.In("")`, "p", 1)
}

func (e *encoder) refuse(condition, method string, arguments ...string) {
	if condition != "" {
		e.line("if %s {\n%s\n}", condition, e.failure(method, arguments...))
	}
}

// fallible writes a call that returns the position, or Bad.
func (e *encoder) fallible(phase int, format string, args ...any) {
	e.flush()
	e.refuse(fmt.Sprintf("p = "+format+"; p >= perimpl.Bad", args...), "In")
	e.moved(phase)
}

// wrapped writes an open type. closer is the Writer's method that ends it, or "" for
// the plain one.
func (e *encoder) wrapped(closer string, contents func()) {
	e.align()
	phase := e.phase
	// Contents of one size have a constant length, and need no closing.
	size := unknown
	if closer == "" {
		e.trial(func() bool {
			e.total = 0
			contents()
			size = e.total
			return false
		})
	}
	if octets := max(1, (size+7)/8); size != unknown && octets < 0x80 {
		e.constant(uint64(octets), 8)
		contents()
		e.constant(0, 8*octets-size)
		return
	}
	e.constant(0, 8)
	start := e.variable("start")
	e.statement(phase, "%s := p", start)
	contents()
	e.close(closer, start, phase)
}

// close ends an open type that began at the variable start, at the given phase.
func (e *encoder) close(closer, start string, phase int) {
	switch {
	case closer == "CloseBits":
		e.fallible(unknown, "w.CloseBits(%s, p)", start)
	case closer != "":
		e.fallible(phase, "w.%s(%s, p)", closer, start)
	case e.g.aligned:
		e.statement(phase, "p = w.CloseAligned(%s, p)", start)
	default:
		e.statement(phase, "p = w.Close(%s, p)", start)
	}
}

func closerFor(rest bool) string {
	if rest {
		return "CloseRest"
	}
	return ""
}

// open writes a value as an open type.
func (e *encoder) open(t *schema.Type, write func()) {
	e.wrapped(closerFor(e.g.hasPlaceholder(t)), write)
}

func (e *encoder) value(t *schema.Type, v place) {
	if e.g.inlines(t) {
		e.body(t, v)
	} else {
		e.call(t, v)
	}
}

func (e *encoder) call(t *schema.Type, v place) {
	f := e.callee(encoding, t)
	e.fallible(f.exit, "%s(w, p, %s)", f.name, v.address())
}

func (e *encoder) body(t *schema.Type, v place) {
	switch {
	case t == e.g.envelope:
		e.envelope(t)
	case holdsIEs(t):
		e.container(t, e.g.plans[t].containers[0], v)
	case t.Kind == schema.Sequence:
		e.sequence(t, v)
	case t.Kind == schema.Choice:
		e.choice(t, v)
	case t.Kind == schema.List:
		e.list(t, v)
	case t.Kind == schema.Containing && t.InBits:
		e.wrapped("CloseBits", func() { e.value(t.Elem, e.g.contents(t, v)) })
	case t.Kind == schema.Containing:
		e.open(t.Elem, func() { e.value(t.Elem, e.g.contents(t, v)) })
	default:
		e.leaf(t, v)
	}
}

// field has write write a field, which is present, of the struct at v.
func (e *encoder) field(f *field, v place, write func(*schema.Type, place)) {
	if !e.g.codes(f) {
		write = e.walk
	}
	if f.form != flag {
		e.in(step{field: f.name}, func() { write(f.typ, v.field(f)) })
	}
}

// walk has the runtime write a value by its layout.
func (e *encoder) walk(t *schema.Type, v place) {
	e.fallible(unknown, "w.Walk(p, %d, %s)", e.g.layout(t), v.untyped())
}

// isPresent returns the condition that a field that can be absent is not.
func isPresent(f *field, v place) string {
	if f.form == flag {
		return v.field(f).expr
	}
	return v.field(f).expr + " != nil"
}

func anyPresent(fields []*field, v place) string {
	return joinEach(fields, " || ", func(f *field) string { return isPresent(f, v) })
}

// joinEach joins an expression for each field, a few to a line.
func joinEach(fields []*field, operator string, expr func(*field) string) string {
	terms := make([]string, len(fields))
	for i, f := range fields {
		if terms[i] = expr(f); i > 0 && i%3 == 0 {
			terms[i] = "\n" + terms[i]
		}
	}
	return chain(terms, operator)
}
