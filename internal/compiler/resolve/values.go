package resolve

import (
	"encoding/hex"
	"math/big"
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// value is a value with its references followed.
type value struct {
	syntax.Value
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
		return value{v, n}
	}
	if !v.Lower() {
		return value{Value: v}
	}
	if t != nil && v.Module == "" {
		if i := slices.Index(t.Items, v.Text); i >= 0 {
			return value{v, big.NewInt(int64(i))}
		}
		for _, n := range r.notes[t].Numbers {
			if n.Name == v.Text {
				return value{v, n.Value}
			}
		}
	}
	ref := syntax.Reference{Module: v.Module, Name: v.Text}
	if arg := s.param(ref); arg != nil && arg.value != nil {
		return *arg.value
	}
	a, m := r.lookup(v.Pos, ref, s.module)
	if a.Governor == nil || a.Params != nil {
		v.Failf("%s is not a value", a.Name)
	}
	if a.Value.Lower() && a.Governor.Builtin != "INTEGER" {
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

func (r *resolver) defaultOf(t *schema.Type, written syntax.Value, s scope) *schema.Node {
	if t.Kind == schema.Integer || t.Kind == schema.Enumerated {
		return &schema.Node{Int: r.scalar(t, written, s)}
	}
	v := r.value(written, nil, s)
	digits := v.Kind == syntax.Binary || v.Kind == syntax.Hex
	n, size := new(schema.Node), 0
	switch {
	case t.Kind == schema.Boolean && (v.Is("TRUE") || v.Is("FALSE")):
		if v.Is("TRUE") {
			n.Int = 1
		}
		return n
	case t.Kind == schema.BitString && digits && (!t.NamedBits || t.Bounds.Fixed()):
		n.Bytes, size = bitsOf(v.Value)
		n.Int = int64(size)
	case t.Kind == schema.OctetString && digits:
		n.Bytes, _ = bitsOf(v.Value)
		size = len(n.Bytes)
	case t.Kind == schema.Characters && v.Kind == syntax.Text:
		n.Bytes, size = []byte(v.Text), len(v.Text)
	case t.Kind == schema.UTF8String && v.Kind == syntax.Text:
		n.Bytes, size = []byte(v.Text), len([]rune(v.Text))
	default:
		written.Failf("unsupported: this DEFAULT; only numbers, items, booleans and quoted strings are")
	}
	if !t.Bounds.Permits(int64(size)) {
		written.Failf("the DEFAULT has size %d, outside SIZE(%s)", size, t.Bounds)
	}
	return n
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
