package schema

import (
	"bytes"

	"github.com/cellcodec/cellcodec/asn1per"
)

// A string that Holds a value can also have a SIZE, which only some values fit.

func hasSize(t *Type) bool { return t.Bounds.HasHi || t.Bounds.Lo > 0 || t.Bounds.Extensible }

// asString returns the string that is the encoding of n's kid. A bit string leaves
// out the padding if its size has no room for that.
func (e *encoder) asString(n *Node) Node {
	outer, restEnd := e.w, e.restEnd
	e.w, e.restEnd = asn1per.NewWriter(nil, e.variant), 0
	e.value(&n.Kids[0])
	e.finish()
	contents, err := e.w.Bytes()
	e.adopt(err)
	s := Node{Type: n.Type, Bytes: contents}
	if s.Type.Kind == BitString {
		if s.Int = 8 * int64(len(contents)); !s.Type.Bounds.Permits(s.Int) && e.w.Len() > 0 {
			s.Int = int64(e.w.Len())
		}
	}
	e.w, e.restEnd = outer, restEnd
	return s
}

// encodeHeld is asString outside an encoder. It reports whether the kid fits.
func encodeHeld(n *Node, v asn1per.Variant) (s Node, fits bool) {
	e := encoder{w: asn1per.NewWriter(nil, v), variant: v}
	s = e.asString(n)
	e.leaf(&s)
	return s, e.err == nil && e.w.Err() == nil
}

// dropInexact takes the kid from a decoded string that would not come back from it.
func dropInexact(n *Node, v asn1per.Variant) {
	if s, fits := encodeHeld(n, v); !fits || s.Int != n.Int || !bytes.Equal(s.Bytes, n.Bytes) {
		n.Kids = nil
	}
}

// held draws the value inside n, and reports whether it has found one that fits.
func (s *sampler) held(n *Node) bool {
	const tries = 8
	for range tries {
		if n.Kids = []Node{s.value(n.Type.Holds, 0)}; !hasSize(n.Type) {
			return true
		}
		if _, fits := encodeHeld(n, s.variant); fits {
			return true
		}
		if s.spent() {
			break
		}
	}
	n.Kids = nil
	return false
}
