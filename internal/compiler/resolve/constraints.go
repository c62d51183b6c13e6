package resolve

import (
	"math/big"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// effect is what a constraint means to PER (X.691 10.3). A nil set is no constraint.
type effect struct {
	numbers    numbers // values of an Integer, and else sizes
	characters numbers
	extensible bool
}

func visible(c *syntax.Constraint) bool {
	return c.Containing != nil || c.Root != nil && c.Root.Op != syntax.Invisible
}

func (r *resolver) constrainable(t *schema.Type) bool {
	return !r.opaque[t] && (t.Kind == schema.Integer || t.Kind == schema.Containing || t.Bounds.HasLo)
}

// constrain applies constraints in turn. The last one decides extensibility.
func (r *resolver) constrain(t *schema.Type, constraints []*syntax.Constraint, s scope) {
	for _, c := range constraints {
		switch {
		case t.Kind == schema.Real && c.Root != nil:
			t.Decimal = t.Decimal || onlyBase10(c.Root)
		case !visible(c), r.opaque[t]:
		case c.Containing != nil:
			r.containing(t, c, s)
		case r.constrainable(t):
			r.narrow(t, r.effect(c, t, s), c.Pos)
		}
	}
}

func (r *resolver) narrow(t *schema.Type, e effect, pos syntax.Pos) {
	if e.numbers != nil && t.Kind == schema.Containing { // see containing
		if t.Kind = schema.OctetString; t.InBits {
			t.Kind = schema.BitString
		}
		r.hold(t, t.Elem)
		t.Elem, t.InBits, t.Bounds.HasLo = nil, false, true
	}
	if e.numbers != nil {
		both := e.numbers.intersect(numbersOf(t.Bounds))
		if t.Bounds.Extensible && len(both) == 0 {
			pos.Failf("unsupported: a constraint outside the root of its type")
		}
		t.Bounds = both.bounds(pos, e.extensible, t.Kind != schema.Integer)
	}
	if e.characters == nil || alphabetOf(t) == nil {
		return
	}
	if e.numbers == nil && t.Bounds.Extensible {
		pos.Failf("unsupported: FROM after an extensible SIZE, on which codecs differ; join the two with ^ to keep the extension")
	}
	restrict(t, e.characters.intersect(alphabetOf(t)), pos)
}

// onlyBase10 reports whether a constraint on a REAL has "base (10)".
func onlyBase10(e *syntax.Element) bool {
	if e.Op == syntax.Intersection {
		return slices.ContainsFunc(e.Parts, onlyBase10)
	}
	i := slices.IndexFunc(e.Components, func(t syntax.Token) bool { return t.Is("base") })
	return i >= 0 && i+3 < len(e.Components) && e.Components[i+2].Text == "10" && e.Components[i+3].Is(")")
}

// containing makes a string the type inside it. One with a SIZE stays a string, as
// the size can rule out the encoding of any given value.
func (r *resolver) containing(t *schema.Type, c *syntax.Constraint, s scope) {
	if t.Kind != schema.OctetString && t.Kind != schema.BitString {
		c.Failf("CONTAINING needs a BIT STRING or an OCTET STRING")
	}
	if t.Bounds.HasHi || t.Bounds.Lo > 0 || t.Bounds.Extensible {
		r.hold(t, r.typeOf(c.Containing, s))
		return
	}
	t.Kind, t.InBits, t.Bounds = schema.Containing, t.Kind == schema.BitString, schema.Bounds{}
	t.Elem = r.typeOf(c.Containing, s)
}

// hold notes the type inside a string. It will be a root, and so needs a name.
func (r *resolver) hold(t, inside *schema.Type) {
	if inside.Name == "" {
		inside = r.copyOf(inside, r.notes[inside].Pos)
		inside.Name = r.path[len(r.path)-1].Name + "-Contents"
	}
	t.Holds = inside
}

// alphabetOf returns the characters of a known-multiplier string, and else nil.
func alphabetOf(t *schema.Type) numbers {
	var spans []span
	for c := range byte(128) {
		if t.Alphabet.Contains(c) {
			spans = append(spans, span{big.NewInt(int64(c)), big.NewInt(int64(c))})
		}
	}
	for _, codes := range t.Codes {
		spans = append(spans, span{big.NewInt(codes.Lo), big.NewInt(codes.Hi)})
	}
	return union(spans)
}

// restrict sets the alphabet. With one character a string would take no bits, and
// a few octets could stand for gigabytes.
func restrict(t *schema.Type, characters numbers, pos syntax.Pos) {
	if len(characters) == 0 || characters[0].lo.Cmp(characters[len(characters)-1].hi) == 0 {
		pos.Failf("unsupported: FROM with fewer than two characters")
	}
	var codes []schema.Interval
	var ascii []byte
	for _, s := range characters {
		codes = append(codes, schema.Interval{Lo: s.lo.Int64(), Hi: s.hi.Int64()})
		for c := s.lo.Int64(); c <= min(s.hi.Int64(), 127); c++ {
			ascii = append(ascii, byte(c))
		}
	}
	if t.Kind == schema.WideString {
		t.Codes = codes
	} else {
		t.Alphabet = asn1per.NewAlphabet(string(ascii))
	}
}

func (r *resolver) effect(c *syntax.Constraint, t *schema.Type, s scope) effect {
	if c.Root == nil {
		c.Failf("this constraint cannot stand here")
	}
	e := r.element(c.Root, t, s)
	if c.Extensible {
		e.extensible, e.characters = true, nil // an extensible alphabet is not PER-visible
	}
	return e
}

func (r *resolver) element(e *syntax.Element, t *schema.Type, s scope) effect {
	switch e.Op {
	case syntax.Union, syntax.Intersection:
		var sizes, alphabets []numbers
		extensible := false // if any part is (X.680 50)
		for _, part := range e.Parts {
			next := r.element(part, t, s)
			sizes, alphabets = append(sizes, next.numbers), append(alphabets, next.characters)
			extensible = extensible || next.extensible
		}
		return effect{combine(e, sizes), combine(e, alphabets), extensible}
	case syntax.Size:
		if t.Kind == schema.Integer {
			e.Failf("an INTEGER has no SIZE")
		}
		return r.effect(e.Inner, r.integer(e.Pos, ""), s)
	case syntax.From:
		inner := r.effect(e.Inner, r.integer(e.Pos, characterCode), s)
		if inner.extensible {
			return effect{}
		}
		return effect{characters: inner.numbers}
	case syntax.Subtype:
		return r.subtype(e, t, s)
	case syntax.Range:
		if t.Kind == schema.Integer {
			return effect{numbers: r.valueRange(e, t, s)}
		}
		// PER does not see single values of a string or a list.
		if e.Lo.Is("MIN") || r.value(e.Lo, nil, s).number != nil {
			e.Failf("a number is no value of a string or a list; was SIZE meant?")
		}
	}
	return effect{}
}

// subtype returns the effect of a type as a constraint on t.
func (r *resolver) subtype(e *syntax.Element, t *schema.Type, s scope) effect {
	other := r.typeOf(e.Type, s)
	alphabet := alphabetOf(other)
	switch {
	case r.unfilled[other]:
		e.Failf("unsupported: %s is a constraint inside its own definition", other.Name)
	case t.Name == characterCode:
		return effect{numbers: alphabet}
	case (t.Kind == schema.Integer) != (other.Kind == schema.Integer):
		e.Failf("the type in this constraint is of another kind")
	case t.Kind == schema.Integer, r.constrainable(other) && other.Kind != schema.Containing:
		return effect{numbers: numbersOf(other.Bounds), characters: alphabet}
	}
	return effect{}
}

// characterCode names the integer type that the inside of FROM constrains.
const characterCode = "character code"

func (r *resolver) integer(pos syntax.Pos, name string) *schema.Type {
	t := r.newType(pos, name)
	t.Kind = schema.Integer
	return t
}

// combine returns the union or the intersection of sets, of which nil is everything.
func combine(e *syntax.Element, sets []numbers) (out numbers) {
	if e.Op == syntax.Union {
		if slices.ContainsFunc(sets, func(set numbers) bool { return set == nil }) {
			return nil
		}
		return union(slices.Concat(sets...))
	}
	for _, set := range sets {
		if out == nil {
			out = set
		} else if set != nil {
			if out = out.intersect(set); out == nil {
				e.Failf("the constraint permits no value")
			}
		}
	}
	return out
}

// codes is characters within FROM, where some modules write a code as a number.
func (r *resolver) codes(v syntax.Value, s scope) []int64 {
	if r.value(v, nil, s).number != nil {
		return []int64{r.small(v, s)}
	}
	return r.characters(v, s)
}

func (r *resolver) valueRange(e *syntax.Element, t *schema.Type, s scope) numbers {
	if t.Name == characterCode && e.Single {
		var spans []span
		for _, c := range r.codes(e.Lo, s) {
			spans = append(spans, span{big.NewInt(c), big.NewInt(c)})
		}
		return union(spans)
	}
	end := func(v syntax.Value, open bool, inward int64) *big.Int {
		var n *big.Int
		switch {
		case v.Is("MIN") && inward > 0 || v.Is("MAX") && inward < 0:
			return infinity(-inward)
		case t.Name == characterCode:
			codes := r.codes(v, s)
			if len(codes) != 1 {
				v.Failf("a range of characters needs one at each end")
			}
			n = big.NewInt(codes[0])
		default:
			n = r.number(v, t, s)
		}
		if open {
			return plus(n, inward)
		}
		return n
	}
	lo, hi := end(e.Lo, e.LoOpen, 1), end(e.Hi, e.HiOpen, -1)
	if lo.Cmp(hi) > 0 {
		e.Failf("the range %s..%s is empty", lo, hi)
	}
	return numbers{{lo, hi}}
}
