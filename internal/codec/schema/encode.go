package schema

import (
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

type encoder struct {
	tracer
	w       asn1per.Writer
	variant asn1per.Variant
	lax     bool
	exact   bool // keep what a decoded tree has beyond its value
	restEnd int  // where a Placeholder's rest ended, if one was written in this value
}

// Encode returns the canonical encoding of a tree.
func (root Root) Encode(n *Node) ([]byte, error) { return encode(root, n, false) }

// EncodeAsRead encodes a decoded tree with the sender's extension bitmaps, explicit
// DEFAULTs and trailing zero bits.
func EncodeAsRead(root Root, n *Node) ([]byte, error) { return encode(root, n, true) }

func encode(root Root, n *Node, exact bool) ([]byte, error) {
	e := encoder{w: asn1per.NewWriter(nil, root.Variant), variant: root.Variant, lax: root.lax(), exact: exact}
	e.value(n)
	e.finish()
	if e.err != nil {
		return nil, e.result(root)
	}
	return e.w.Bytes()
}

func (e *encoder) refuse(kind error, format string, args ...any) {
	e.fail(cellcodec.NoOffset, kind, format, args...)
}

// RestNotLast is the complaint about a Placeholder's rest in the wrong place.
const RestNotLast = "other fields follow the rest of a placeholder"

func (e *encoder) finish() {
	if e.restEnd != 0 && e.restEnd != e.w.Len() {
		e.refuse(cellcodec.ErrInvalid, RestNotLast)
	}
	e.restEnd = 0
}

// open writes a complete encoding under its length in octets.
func (e *encoder) open(write func()) {
	m := e.w.Open()
	e.finish()
	write()
	e.finish()
	e.w.Close(m)
}

func (e *encoder) value(n *Node) {
	t := n.Type
	switch t.Kind {
	case Sequence:
		e.sequence(n)
	case Choice:
		e.choice(t, &n.Kids[0])
	case List:
		e.size(t, len(n.Kids))
		for i, l := 0, e.w.List(len(n.Kids), t.Bounds.Size()); e.err == nil && l.Next(&e.w); i++ {
			e.value(&n.Kids[i])
			e.failedAt(t, i)
		}
	case Containing:
		e.containing(t.InBits, &n.Kids[0])
	case Open:
		kid := &n.Kids[0]
		if e.exact && n.Bytes != nil { // a repeated IE
			kid = &Node{Index: kid.Index, Bytes: n.Bytes}
		}
		if e.wrapped(kid); kid.Index >= 0 {
			e.failedIn(t.Cases[kid.Index].GoName)
		}
	case Placeholder:
		if e.w.Raw(n.bitString()); n.Int > 0 && e.restEnd == 0 {
			e.restEnd = e.w.Len()
		}
	default:
		switch {
		case len(n.Kids) == 0 || e.exact:
			e.leaf(n)
		case hasSize(t):
			e.leaf(new(e.asString(n)))
		default:
			e.containing(t.Kind == BitString, &n.Kids[0])
		}
	}
	e.adopt(e.w.Err())
}

func (e *encoder) leaf(n *Node) {
	switch t := n.Type; t.Kind {
	case Boolean:
		e.w.Bool(n.Int != 0)
	case Integer:
		e.integer(t.Bounds, n.Int)
	case Enumerated:
		e.w.Index(int(n.Int), t.Root, t.Extensible)
	case BitString:
		if t.NamedBits && t.Bounds.Parts == nil && !e.exact {
			e.w.NamedBits(n.bitString(), t.Bounds.Size())
			return
		}
		e.size(t, int(n.Int))
		e.w.BitString(n.bitString(), t.Bounds.Size())
	case OctetString:
		e.size(t, len(n.Bytes))
		e.w.OctetString(n.Bytes, t.Bounds.Size())
	case Characters:
		e.size(t, len(n.Bytes))
		e.w.Characters(string(n.Bytes), alphabet(t, e.lax), t.Bounds.Size())
	case UTF8String:
		e.w.UTF8String(string(n.Bytes), t.Bounds.Size())
	case WideString:
		e.adopt(WriteWide(&e.w, e.variant, t, string(n.Bytes)))
	case Real:
		v, _ := strconv.ParseFloat(string(n.Bytes), 64) // it is from AppendReal
		WriteReal(&e.w, v, t.Decimal)
	case OID, RelativeOID:
		var oid asn1per.OID
		for digits := range strings.SplitSeq(string(n.Bytes), ".") {
			arc, err := strconv.ParseUint(digits, 10, 64)
			if err != nil {
				e.refuse(cellcodec.ErrInvalid, "%q is not an object identifier", n.Bytes)
			}
			oid = append(oid, arc)
		}
		if t.Kind == OID {
			e.w.OID(oid)
		} else {
			e.adopt(WriteRelativeOID(&e.w, oid))
		}
	}
}

func (e *encoder) size(t *Type, n int) {
	if !t.Bounds.Permits(int64(n)) {
		e.refuse(cellcodec.ErrRange, "size %d is outside SIZE(%s)", n, t.Bounds)
	}
}

func (e *encoder) integer(b Bounds, v int64) {
	if !b.Permits(v) {
		e.refuse(cellcodec.ErrRange, "%s is outside %s", b.Format(v), b)
		return
	}
	outside := !b.InRoot(v)
	if b.Extensible {
		e.w.Bool(outside)
	}
	switch {
	case outside && b.Unsigned:
		e.w.UnconstrainedUint(uint64(v))
	case outside || !b.HasLo:
		e.w.Unconstrained(v)
	case b.HasHi:
		e.w.ConstrainedUint(uint64(v)-uint64(b.Lo), 0, b.Span())
	default:
		e.w.SemiConstrainedUint(uint64(v)-uint64(b.Lo), 0)
	}
}

// wrapped writes a value, or an encoding that is not understood, as an open type.
func (e *encoder) wrapped(n *Node) {
	if n.Type == nil {
		e.w.OctetString(n.Bytes, asn1per.Size{Max: asn1per.Unbounded})
		return
	}
	e.open(func() { e.value(n) })
}

func (e *encoder) containing(inBits bool, kid *Node) {
	if !inBits {
		e.wrapped(kid)
		return
	}
	outer, restEnd := e.w, e.restEnd
	e.w, e.restEnd = asn1per.NewWriter(nil, e.variant), 0
	e.value(kid)
	exact := e.restEnd
	e.finish()
	inner, err := e.w.Bytes()
	e.adopt(err)
	if exact == 0 {
		exact = 8 * len(inner)
	}
	e.w, e.restEnd = outer, restEnd
	e.w.BitString(asn1per.BitString{Bytes: inner, Len: exact}, asn1per.Size{Max: asn1per.Unbounded})
}

func (e *encoder) choice(t *Type, kid *Node) {
	if kid.Type == nil {
		e.w.Index(t.Root+kid.Index, t.Root, t.Extensible)
		e.wrapped(kid)
		return
	}
	if e.w.Index(kid.Index, t.Root, t.Extensible); kid.Index < t.Root {
		e.value(kid)
	} else {
		e.wrapped(kid)
	}
	e.failedIn(t.Members[kid.Index].GoName)
}

// sequence writes a Sequence whose unknown additions are in rising order.
func (e *encoder) sequence(n *Node) {
	t := n.Type
	bitmap, present := n.bitString(), n.Int > 0
	if !e.exact {
		bitmap, present = additionsOf(n)
	}
	if t.Extensible {
		e.w.Bool(present)
	}
	if e.members(n, 0, t.Root); !present || e.err != nil {
		return
	}
	e.w.Bitmap(bitmap)
	unknown := n.Kids
	for a := 0; a < bitmap.Len && e.err == nil; a++ {
		if !bitmap.Bit(a) {
			continue
		}
		for len(unknown) > 0 && unknown[0].Type != nil {
			unknown = unknown[1:]
		}
		if len(unknown) > 0 && unknown[0].Index == a {
			e.wrapped(&unknown[0])
			unknown = unknown[1:]
		} else if from, to := t.Addition(a); t.Members[from].Grouped {
			e.open(func() { e.members(n, from, to) })
		} else {
			e.wrapped(n.Member(from))
			e.failedIn(t.Members[from].GoName)
		}
	}
}

// additionsOf returns the extension bitmap of a Sequence, and whether a bit is set.
func additionsOf(n *Node) (bitmap asn1per.BitString, present bool) {
	t := n.Type
	bitmap.Len = t.Additions()
	for _, kid := range n.Kids {
		if kid.Type == nil {
			bitmap.Len = max(bitmap.Len, kid.Index+1)
		}
	}
	bitmap.Bytes = make([]byte, (bitmap.Len+7)/8)
	for _, kid := range n.Kids {
		a := kid.Index
		if kid.Type != nil {
			if a < t.Root || n.sent(a) == nil {
				continue
			}
			a = t.Members[a].Addition
		}
		bitmap.Bytes[a/8] |= 0x80 >> (a % 8)
		present = true
	}
	return bitmap, present
}

// members writes a run of members after their presence bits.
func (e *encoder) members(n *Node, from, to int) {
	members, sent := n.Type.Members, n.sent
	if e.exact {
		sent = n.Member
	}
	for i := from; i < to; i++ {
		if members[i].Optional {
			e.w.Bool(sent(i) != nil)
		}
	}
	for i := from; i < to && e.err == nil; i++ {
		if kid := sent(i); kid != nil {
			e.value(kid)
		} else if !members[i].Optional {
			e.refuse(cellcodec.ErrMissing, "the mandatory member %q is missing", members[i].Name)
		}
		e.failedIn(members[i].GoName)
	}
}
