package emit

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// cursor is what is known about the bit position at a point of a function. Fields
// of fixed width are not read or written one by one: they gather here until
// something needs the variable p to be right.
type cursor struct {
	phase   int
	pending int // bits that p has yet to move by
	total   int // bits since a mark, or unknown

	// Decoding: the variable that holds the next bits, from bit 63-used down to
	// bit 64-valid.
	window      string
	used, valid int

	// Encoding: the values that make up the pending bits.
	run []piece
}

// code is a function being written.
type code struct {
	text
	cursor
	g     *generator
	vars  int
	calls []*function
	flush func() // brings p up to date
}

func (c *code) variable(prefix string) string {
	c.vars++
	return fmt.Sprint(prefix, c.vars)
}

// advance accounts for n bits of fixed width.
func (c *code) advance(n int) {
	c.pending += n
	if c.phase != unknown {
		c.phase = (c.phase + n) & 7
	}
	if c.total != unknown {
		c.total += n
	}
}

// moved notes that code has just changed p by an amount that only it knows.
func (c *code) moved(phase int) { c.cursor = cursor{phase: phase, total: unknown} }

// afterOctets returns the phase after a length and the whole octets that it counts.
func (c *code) afterOctets() int {
	if c.g.aligned {
		return 0
	}
	return c.phase
}

// statement writes a line that takes p and leaves it at the given phase.
func (c *code) statement(phase int, format string, args ...any) {
	c.flush()
	c.line(format, args...)
	c.moved(phase)
}

// alignLate pads at a phase that is not known.
func (c *code) alignLate() { c.statement(0, "p = (p + 7) &^ 7") }

// branch is one way through an if or a switch. Its head is all the source before it.
type branch struct {
	head string
	body func()
}

// branches writes ways that between them cover every case, and the closing brace.
func (c *code) branches(ways ...branch) {
	before, phase := c.cursor, 0
	for i, way := range ways {
		c.line("%s", way.head)
		c.cursor = before
		c.run = slices.Clone(before.run)
		way.body()
		if c.flush(); i > 0 && c.phase != phase {
			c.phase = unknown
		}
		phase = c.phase
	}
	c.line("}")
	c.moved(phase)
}

// when writes an if without an else.
func (c *code) when(condition string, body func()) {
	c.flush()
	phase := c.phase
	if c.branches(branch{"if " + condition + " {", body}); c.phase != phase {
		c.phase = unknown
	}
}

// trial runs body, and takes back what it wrote unless it returns true.
func (c *code) trial(body func() bool) bool {
	size, before, vars, calls := c.Len(), c.cursor, c.vars, len(c.calls)
	before.run = slices.Clone(c.run)
	if body() {
		return true
	}
	c.Truncate(size)
	c.cursor, c.vars, c.calls = before, vars, c.calls[:calls]
	return false
}

// loop writes a loop. Its body knows the phase only if each turn keeps it.
func (c *code) loop(head string, body func()) {
	c.flush()
	turn := func(phase int) bool {
		c.moved(phase)
		c.branches(branch{head, body})
		return c.phase == phase
	}
	if phase := c.phase; phase == unknown || !c.trial(func() bool { return turn(phase) }) {
		turn(unknown)
		c.phase = unknown
	}
}

func (c *code) callee(dir direction, t *schema.Type) *function {
	f := c.g.function(dir, t, c.phase)
	c.calls = append(c.calls, f)
	return f
}

// longSize is the upper bound from which a size has a length determinant.
const longSize = 64 << 10

// shortSize reports whether a size in the root is a constrained whole number.
func shortSize(b schema.Bounds) bool { return b.HasHi && b.Hi < longSize }

func octetLen(v uint64) int { return max(1, (bits.Len64(v)+7)/8) }

// offsetForm says how a whole number from 0 to span is sent (X.691 11.5.7): in
// width bits, perhaps after padding, or if width is 0 and most is not, as a count
// of up to most octets and then those.
func (g *generator) offsetForm(span uint64) (width int, padded bool, most int) {
	switch {
	case !g.aligned || span < 255:
		return bits.Len64(span), false, 0
	case span < longSize:
		return 8 * octetLen(span), true, 0
	}
	return 0, true, octetLen(span)
}

// padsContents reports whether the aligned variant pads before a string's contents,
// whose size is in the root (X.691 16.9, 17.6).
func padsContents(t *schema.Type) bool {
	return !t.Bounds.Fixed() || t.Bounds.Lo*unitOf(t) > 16
}

func unitOf(t *schema.Type) int64 {
	if t.Kind == schema.BitString {
		return 1
	}
	return 8
}

// outside returns the condition that expr is not among the values of b, or "" if it
// is sure to be. It is known to be at least 0 if unsigned is set.
func outside(expr string, b schema.Bounds, unsigned bool) string {
	parts := b.Parts
	if parts == nil {
		parts = []schema.Interval{{Lo: b.Lo, Hi: b.Hi}}
	}
	var conditions []string
	if b.HasLo && (b.Lo != 0 || !unsigned) {
		conditions = append(conditions, expr+" < "+b.Format(b.Lo))
	}
	for i := 1; i < len(parts); i++ {
		conditions = append(conditions, fmt.Sprintf("%s > %s && %[1]s < %[3]s", expr, b.Format(parts[i-1].Hi), b.Format(parts[i].Lo)))
	}
	if b.HasHi {
		conditions = append(conditions, expr+" > "+b.Format(b.Hi))
	}
	return chain(conditions, " || ")
}

// chain joins terms by an associative operator. It brackets a long chain in parts,
// because go/format takes the square of a chain's length.
func chain(terms []string, operator string) string {
	const longest = 256
	if len(terms) <= longest {
		return strings.Join(terms, operator)
	}
	var parts []string
	for part := range slices.Chunk(terms, longest/8) {
		parts = append(parts, "("+strings.Join(part, operator)+")")
	}
	return chain(parts, operator)
}

// rootOf returns the bounds without their holes.
func rootOf(b schema.Bounds) schema.Bounds {
	b.Parts = nil
	return b
}

// plus returns expr with a constant added.
func plus(expr string, n int64, b schema.Bounds) string {
	switch text := b.Format(n); {
	case n == 0:
		return expr
	case expr == "0":
		return text
	default:
		return expr + " + " + text
	}
}

func sizeLiteral(b schema.Bounds) string {
	size := b.Size()
	return fmt.Sprintf("asn1per.Size{Min: %d, Max: %d, Extensible: %t}", size.Min, size.Max, size.Extensible)
}

// textArguments returns the method and the last arguments for a character string.
func textArguments(t *schema.Type) (method, arguments string) {
	if t.Kind == schema.UTF8String {
		return "UTF8String", sizeLiteral(t.Bounds)
	}
	return "Characters", fmt.Sprintf("asn1per.Alphabet{%#x, %#x}, %s", t.Alphabet[0], t.Alphabet[1], sizeLiteral(t.Bounds))
}

// stripsZeros reports whether t is a bit string whose trailing zeros do not count.
func stripsZeros(t *schema.Type) bool {
	return t.NamedBits && t.Bounds.Parts == nil && !fixedSize(t)
}

// ieHeader returns the 18 bits of an IE's id and criticality.
func ieHeader(ie *schema.Case) uint64 { return uint64(ie.Key<<2 | ie.Criticality()) }
