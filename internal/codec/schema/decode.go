package schema

import (
	"errors"
	"math"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// The highest values that the limits can be given. Sizes must fit an int when
// counted in bits, and depths the stack.
const (
	SizeCeiling  = 1 << 26
	DepthCeiling = 10000
)

// Unlimited is for bytes that our own encoder has just made.
func Unlimited() cellcodec.Limits {
	return cellcodec.Limits{MaxSize: SizeCeiling, MaxDepth: DepthCeiling, MaxElements: math.MaxInt}
}

type decoder struct {
	tracer
	*Walker
	limits  cellcodec.Limits
	variant asn1per.Variant
	lax     bool

	depth, empties int

	// The last Placeholder read: where it was, and its cell for the rest.
	markPos int
	mark    *Node
}

// Walker decodes messages into trees. The zero value is ready.
type Walker struct {
	Limits cellcodec.Limits
	// Stray lets any octets follow an Envelope, as they may follow other roots.
	Stray bool

	checkOnly bool // build no tree
	audit     bool // refuse what is not canonical

	// Kids and strings are cut from the ends of these.
	nodes  []Node
	octets []byte
}

// Reuse lets later trees take the memory of those so far.
func (w *Walker) Reuse() { w.nodes, w.octets = w.nodes[:0], w.octets[:0] }

// Decode reads a message into a tree, which keeps no reference to data, and tells
// how many bits it took. After an error the tree has what was read up to the fault.
func (w *Walker) Decode(root Root, data []byte) (n Node, bits int, err error) {
	d := decoder{Walker: w, limits: w.Limits.WithDefaults(), variant: root.Variant, lax: root.lax()}
	if most := min(d.limits.MaxSize, SizeCeiling); len(data) > most {
		d.fail(0, cellcodec.ErrLimit, "%d octets are more than Limits.MaxSize, %d", len(data), most)
		return n, 0, d.result(root)
	}
	if !w.checkOnly && cap(w.octets)-len(w.octets) < len(data) {
		w.octets = make([]byte, 0, 2*max(len(data), cap(w.octets)))
	}
	top := &w.cut(1)[:1][0]
	*top = Node{}
	r := asn1per.NewReader(data, root.Variant)
	d.value(&r, root.Type, top)
	if len(data) == 0 {
		d.fail(0, cellcodec.ErrTruncated, "the message is empty")
	}
	bits, mark := r.Pos(), d.mark
	if d.finish(&r, 0, root.Type.Role != Envelope || w.Stray); mark != nil && d.markPos == bits {
		bits += int(mark.Int)
	}
	return *top, bits, d.result(root)
}

// Decode is [Walker.Decode] with memory of its own.
func (root Root) Decode(data []byte, limits cellcodec.Limits) (Node, error) {
	w := Walker{Limits: limits}
	n, _, err := w.Decode(root, data)
	return n, err
}

// Check returns the fault in a message, or nil.
func (root Root) Check(data []byte, limits cellcodec.Limits) error {
	w := Walker{Limits: limits, checkOnly: true, nodes: make([]Node, 0, 1)}
	_, _, err := w.Decode(root, data)
	return err
}

// cut returns room for count nodes.
func (w *Walker) cut(count int) []Node {
	const firstChunk, lastChunk = 48, 8192
	used := len(w.nodes)
	if used+count > cap(w.nodes) {
		used, w.nodes = 0, make([]Node, 0, max(count, firstChunk, min(2*cap(w.nodes), lastChunk)))
	}
	w.nodes = w.nodes[:used+count]
	return w.nodes[used : used : used+count]
}

// room is where a string is appended, and own claims it if it has fitted there.
func (w *Walker) room() []byte { return w.octets[len(w.octets):] }

func (w *Walker) own(b []byte) []byte {
	if room := w.room(); len(b) > 0 && cap(b) == cap(room) {
		w.octets = w.octets[:len(w.octets)+len(b)]
	}
	return slices.Clip(b)
}

// finish deals with what follows a complete value that began at start. Whole
// octets there must be zero unless anyPadding is set.
func (d *decoder) finish(r *asn1per.Reader, start int, anyPadding bool) {
	mark := d.mark
	d.mark = nil
	if d.err != nil {
		return
	}
	if mark != nil && d.markPos == r.Pos() {
		n := r.Remaining()
		rest := rawBits(r, nil, n)
		if KeepsRest(n, rest, r.Pos()-n == start) {
			mark.Bytes, mark.Int = rest, int64(n)
		}
		return
	}
	r.Skip(min((start-r.Pos())&7, r.Remaining()))
	for end, left := r.Pos(), r.Remaining(); !anyPadding && r.Remaining() > 0; {
		if r.Bits(min(64, r.Remaining())) != 0 {
			d.fail(end, cellcodec.ErrInvalid, "%d octets follow the end of the value", (left+7)/8)
			return
		}
	}
}

// KeepsRest reports whether the n bits after a Placeholder are more than the
// padding that an encoder would add by itself. bare says that the value so far
// took no bits.
func KeepsRest(n int, rest []byte, bare bool) bool {
	return n > 8 || n == 8 && !bare || n > 0 && rest[0] != 0
}

// rawBits appends the next n bits, which are there, to dst.
func rawBits(r *asn1per.Reader, dst []byte, n int) []byte {
	dst = slices.Grow(dst, (n+7)/8)
	for ; n > 0; n -= 8 {
		width := min(n, 8)
		dst = append(dst, byte(r.Bits(width)<<(8-width)))
	}
	return dst
}

// kids gives n room for count kids, so that they stay in place as they are added.
func (d *decoder) kids(n *Node, count int) {
	if !d.checkOnly {
		n.Kids = d.cut(count)
	}
}

// kid adds a kid to n. When no tree is built, every node is the same one.
func (d *decoder) kid(n *Node, index int) *Node {
	if d.checkOnly {
		return n
	}
	n.Kids = append(n.Kids, Node{Index: index})
	return &n.Kids[len(n.Kids)-1]
}

// child reads a kid of n. A kid with nothing readable in it is left out.
func (d *decoder) child(r *asn1per.Reader, t *Type, n *Node, index int) *Node {
	kid := d.kid(n, index)
	d.value(r, t, kid)
	if d.err != nil && !d.checkOnly && len(kid.Kids) == 0 && t.Kind != Sequence {
		n.Kids = n.Kids[:len(n.Kids)-1]
	}
	return kid
}

func (d *decoder) value(r *asn1per.Reader, t *Type, n *Node) {
	n.Type = t
	if t.Recursive {
		if most := min(d.limits.MaxDepth, DepthCeiling); d.depth >= most {
			d.fail(r.Pos(), cellcodec.ErrLimit, "nested deeper than Limits.MaxDepth, %d", most)
			return
		}
		d.depth++
	}
	switch t.Kind {
	case Sequence:
		d.sequence(r, t, n, nil)
	case Choice:
		d.choice(r, t, n)
	case List:
		d.list(r, t, n)
	case Containing:
		d.kids(n, 1)
		d.wrapped(r, t.InBits, func() { d.child(r, t.Elem, n, 0) })
	case Placeholder:
		d.mark, d.markPos = n, r.Pos()
	default:
		if start := r.Pos(); d.audit {
			d.auditLeaf(r, n)
		} else if d.leaf(r, t, n); t.Holds != nil && d.err == nil && r.Err() == nil && !d.checkOnly {
			d.held(r, start, n)
		}
	}
	d.adopt(r.Err())
	if t.Recursive {
		d.depth--
	}
}

func (d *decoder) leaf(r *asn1per.Reader, t *Type, n *Node) {
	start := r.Pos()
	switch t.Kind {
	case Boolean:
		n.Int = int64(r.Bits(1))
	case Integer:
		if n.Int = readInteger(r, t.Bounds); r.Err() == nil && !t.Bounds.Permits(n.Int) {
			d.fail(start, cellcodec.ErrRange, "%s is outside %s", t.Bounds.Format(n.Int), t.Bounds)
		}
	case Enumerated:
		n.Int = int64(r.Index(t.Root, t.Extensible))
	case BitString:
		b := r.BitString(d.room(), t.Bounds.Size())
		n.Bytes, n.Int = d.own(b.Bytes), int64(b.Len)
		d.size(r, t, start, b.Len)
	case OctetString:
		n.Bytes = d.own(r.OctetString(d.room(), t.Bounds.Size()))
		d.size(r, t, start, len(n.Bytes))
	case Characters:
		n.Bytes = d.own(r.Characters(d.room(), alphabet(t, d.lax), t.Bounds.Size()))
		d.size(r, t, start, len(n.Bytes))
	case UTF8String:
		n.Bytes = r.UTF8String(nil, t.Bounds.Size())
	case OID:
		n.Bytes = []byte(r.OID(nil).String())
	case RelativeOID:
		arcs, err := ReadRelativeOID(r, nil)
		n.Bytes = []byte(arcs.String())
		d.adopt(err)
	case Real:
		v, err := ReadReal(r)
		n.Bytes = d.own(AppendReal(d.room(), v))
		d.adopt(err)
	case WideString:
		text, err := ReadWide(r, d.variant, t, d.room())
		n.Bytes = d.own(text)
		d.adopt(err)
	}
}

// held reads the value inside a string that began at start. Only a limit makes a
// fault in there the message's.
func (d *decoder) held(r *asn1per.Reader, start int, n *Node) {
	outer := *r
	if *r = asn1per.NewReader(n.Bytes, d.variant); n.Type.Kind == BitString {
		*r = r.Sub(int(n.Int))
	}
	d.kids(n, 1)
	d.mark = nil
	d.child(r, n.Type.Holds, n, 0)
	d.finish(r, 0, false)
	switch *r = outer; {
	case d.err != nil && errors.Is(d.err, cellcodec.ErrLimit):
		d.err.Bit = start
	case d.err != nil || len(n.Bytes) == 0:
		d.tracer, n.Kids = tracer{}, nil
	case hasSize(n.Type):
		dropInexact(n, d.variant)
	}
}

// size checks a size against the holes of its constraint.
func (d *decoder) size(r *asn1per.Reader, t *Type, start, n int) {
	if r.Err() == nil && !t.Bounds.Permits(int64(n)) {
		d.fail(start, cellcodec.ErrRange, "size %d is outside SIZE(%s)", n, t.Bounds)
	}
}

func readInteger(r *asn1per.Reader, b Bounds) int64 {
	switch outside := b.Extensible && r.Bool(); {
	case outside && b.Unsigned:
		return int64(r.UnconstrainedUint())
	case outside || !b.HasLo:
		return r.Unconstrained()
	case b.HasHi && b.Unsigned:
		return int64(r.ConstrainedUint(uint64(b.Lo), uint64(b.Hi)))
	case b.HasHi:
		return r.Constrained(b.Lo, b.Hi)
	case b.Unsigned:
		return int64(r.SemiConstrainedUint(uint64(b.Lo)))
	}
	return r.SemiConstrained(b.Lo)
}

func (d *decoder) choice(r *asn1per.Reader, t *Type, n *Node) {
	i := r.Index(t.Root, t.Extensible)
	d.kids(n, 1)
	switch {
	case r.Err() != nil:
	case i >= len(t.Members):
		d.raw(r, n, i-t.Root)
	case i >= t.Root:
		d.wrapped(r, false, func() { d.child(r, t.Members[i].Type, n, i) })
		d.failedIn(t.Members[i].GoName)
	default:
		d.child(r, t.Members[i].Type, n, i)
		d.failedIn(t.Members[i].GoName)
	}
}

func (d *decoder) list(r *asn1per.Reader, t *Type, n *Node) {
	start, before := r.Pos(), *r
	empty := t.Elem.Empty()
	var seen idSet
	l := r.List(t.Bounds.Size())
	if d.audit && t.Bounds.Extensible && before.Bool() && t.Bounds.InRoot(int64(l.Len())) {
		d.extendedInRoot(start, t)
		return
	}
	d.kids(n, min(l.Len(), 64, max(r.Remaining(), 1)))
	for i, counted := 0, 0; l.Next(r); i++ {
		if empty {
			d.empties += l.Len() - counted
			counted = l.Len()
		}
		if most := d.limits.MaxElements; max(l.Len(), d.empties) > most {
			d.fail(start, cellcodec.ErrLimit, "%d elements are more than Limits.MaxElements, %d", max(l.Len(), d.empties), most)
			return
		}
		if t.Role == Container {
			d.sequence(r, t.Elem, d.kid(n, 0), &seen)
		} else {
			d.child(r, t.Elem, n, 0)
		}
		if d.failedAt(t, i) {
			return
		}
	}
	d.size(r, t, start, l.Len())
}
