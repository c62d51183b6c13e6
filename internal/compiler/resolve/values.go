package resolve

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// maxValueSize bounds a value that references can make long.
const maxValueSize = 1 << 16

// value is a value with its references followed.
type value struct {
	syntax.Value
	scope  scope    // of any names within it
	number *big.Int // if it is one
}

// value follows references. The names that t gives to its values come first.
func (r *resolver) value(v syntax.Value, t *schema.Type, s scope) value {
	r.enter(v.Pos)
	defer r.leave()
	if v.Kind == syntax.Number {
		if len(v.Text) > 40 {
			v.Failf("unsupported: a number of %d digits", len(v.Text))
		}
		n, _ := new(big.Int).SetString(v.Text, 10)
		return value{v, s, n}
	}
	ref := syntax.Reference{Module: v.Module, Name: v.Text}
	switch {
	case !v.Lower() || v.Chosen != nil:
		return value{Value: v, scope: s}
	case v.Braces != nil:
		v.Failf("unsupported: a value with parameters")
	case v.Field != "":
		set := r.settingOf(v.Pos, ref, v.Field, s)
		return r.value(set.value, t, set.scope)
	}
	if t != nil && v.Module == "" {
		if i := slices.Index(t.Items, v.Text); i >= 0 {
			return value{v, s, big.NewInt(int64(i))}
		}
		for _, n := range r.notes[t].Numbers {
			if n.Name == v.Text {
				return value{v, s, n.Value}
			}
		}
	}
	if arg := s.param(ref); arg != nil && arg.value != nil {
		return *arg.value
	}
	a, m := r.lookup(v.Pos, ref, s.module)
	if a.Governor == nil || a.Params != nil {
		v.Failf("%s is not a value", a.Name)
	}
	defer r.within(a)()
	if a.Value.Lower() && a.Value.Chosen == nil && a.Governor.Builtin != "INTEGER" {
		t = r.typeOf(a.Governor, scope{module: m})
	}
	return r.value(a.Value, t, scope{module: m})
}

func (r *resolver) number(v syntax.Value, t *schema.Type, s scope) *big.Int {
	n := r.value(v, t, s).number
	if n == nil {
		v.Failf("%q is not a number", v.Text)
	}
	return n
}

func (r *resolver) small(v syntax.Value, s scope) int64 {
	n := r.number(v, nil, s)
	if !n.IsInt64() {
		v.Failf("unsupported: %s does not fit 64 bits", n)
	}
	return n.Int64()
}

// scalar returns a value of an Integer or an Enumerated as a Node holds it.
func (r *resolver) scalar(t *schema.Type, v syntax.Value, s scope) int64 {
	found := r.value(v, t, s)
	n := found.number
	switch {
	case n == nil:
	case t.Kind == schema.Enumerated:
		if i := slices.Index(t.Items, found.Text); i >= 0 {
			return int64(i)
		}
	case t.Bounds.Unsigned && n.IsUint64() && t.Bounds.Permits(int64(n.Uint64())):
		return int64(n.Uint64())
	case !t.Bounds.Unsigned && n.IsInt64() && t.Bounds.Permits(n.Int64()):
		return n.Int64()
	}
	v.Failf("%s is not a value of its type", v.Text)
	return 0
}

// inside returns a parser of what is in a value's braces.
func inside(v value, what string) *syntax.Parser {
	if !v.Is("{") {
		v.Failf("want %s, found %q", what, v.Text)
	}
	return syntax.NewParser(v.Braces[1:])
}

// each calls read for each of the items, apart by commas, in a value's braces.
func each(v value, what string, read func(p *syntax.Parser)) {
	p := inside(v, what)
	for more := !p.Peek(0).Is("}"); more; more = p.Accept(",") {
		read(p)
	}
	p.Expect("}")
}

// characters returns the codes of a string: text in quotes, one character by its
// place in a table, or a list of those (X.680 41.8).
func (r *resolver) characters(written syntax.Value, s scope) (codes []int64) {
	r.enter(written.Pos)
	defer r.leave()
	v := r.value(written, nil, s)
	if v.Kind == syntax.Text {
		for _, c := range v.Text {
			codes = append(codes, int64(c))
		}
		return codes
	}
	var place []int64
	each(v, "a string", func(p *syntax.Parser) {
		if part := p.Value(); part.Kind == syntax.Number {
			place = append(place, r.small(part, v.scope))
		} else if codes = append(codes, r.characters(part, v.scope)...); len(codes) > maxValueSize {
			v.Failf("unsupported: a string of more than %d characters", maxValueSize)
		}
	})
	switch {
	case place == nil:
		return codes
	case codes != nil || slices.Min(place) < 0 || slices.Max(place) > 255:
	case len(place) == 2:
		return []int64{place[0]<<4 | place[1]}
	case len(place) == 4:
		return []int64{place[0]<<24 | place[1]<<16 | place[2]<<8 | place[3]}
	}
	v.Failf("want a character as {column, row} or {group, plane, row, cell}")
	return nil
}

// arcs returns an object identifier as text.
func (r *resolver) arcs(written syntax.Value, s scope) string {
	r.enter(written.Pos)
	defer r.leave()
	v := r.value(written, nil, s)
	var arcs []string
	for p := inside(v, "an object identifier"); !p.Accept("}"); {
		arc := p.Value()
		if arc.Lower() && p.Accept("(") {
			arc = p.Value()
			p.Expect(")")
		}
		if known := knownArc(strings.Join(arcs, "."), arc.Text); known != "" {
			arcs = append(arcs, known)
		} else if n := r.value(arc, nil, v.scope).number; n == nil {
			arcs = append(arcs, r.arcs(arc, v.scope))
		} else if arcs = append(arcs, n.String()); !n.IsUint64() {
			arc.Failf("%s is not an arc of 64 bits", n)
		}
		if len(arcs) > maxDepth || len(arcs[len(arcs)-1]) > maxValueSize {
			v.Failf("unsupported: an object identifier this long")
		}
	}
	return strings.Join(arcs, ".")
}

// knownArc returns the number of an arc that may be given by its name alone (X.660
// Annex A), or "".
func knownArc(above, name string) string {
	if above == "0.0" && len(name) == 1 && name[0] >= 'a' { // a series of ITU-T Recommendations
		return strconv.Itoa(int(name[0]-'a') + 1)
	}
	return map[string]string{
		" itu-t": "0", " ccitt": "0", " iso": "1", " joint-iso-itu-t": "2", " joint-iso-ccitt": "2",
		"0 recommendation": "0", "0 question": "1", "0 administration": "2", "0 network-operator": "3", "0 identified-organization": "4",
		"1 standard": "0", "1 registration-authority": "1", "1 member-body": "2", "1 identified-organization": "3",
	}[above+" "+name]
}

func (r *resolver) real(v value) float64 {
	text := v.Text
	switch {
	case v.Is("{"):
		var parts []int64
		each(v, "a REAL", func(p *syntax.Parser) {
			_ = p.Accept("mantissa") || p.Accept("base") || p.Accept("exponent")
			parts = append(parts, r.small(p.Value(), v.scope))
		})
		if len(parts) != 3 || parts[1] != 2 && parts[1] != 10 {
			v.Failf("want a mantissa, a base of 2 or 10, and an exponent")
		}
		text = fmt.Sprintf(map[int64]string{2: "%#xp%d", 10: "%de%d"}[parts[1]], parts[0], parts[2])
	case v.Kind != syntax.Number && v.Kind != syntax.Real:
		v.Failf("unsupported: %q as a value of a REAL", v.Text)
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil || f == 0 && math.Signbit(f) {
		v.Failf("unsupported: a REAL that is minus zero or does not fit 64 bits")
	}
	return f
}

// bitsOf returns the left-aligned bits of '...'B or '...'H, and their count.
func bitsOf(v syntax.Value) ([]byte, int) {
	if v.Kind == syntax.Hex {
		b, _ := hex.DecodeString((v.Text + "0")[:(len(v.Text)+1)&^1]) // the lexer has checked the digits
		return b, 4 * len(v.Text)
	}
	b := make([]byte, (len(v.Text)+7)/8)
	for i, c := range []byte(v.Text) {
		b[i/8] |= (c - '0') << (7 - i%8)
	}
	return b, len(v.Text)
}
