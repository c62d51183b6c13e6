package schema

import (
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// idSet marks cases of a container.
type idSet [MaxContainerIEs]bool

// sequence reads a Sequence. For an IE of a container, seen marks the cases so far.
func (d *decoder) sequence(r *asn1per.Reader, t *Type, n *Node, seen *idSet) {
	n.Type = t
	extended := t.Extensible && r.Bool()
	additions := 0
	if extended {
		additions = len(t.Members) - t.Root
	}
	d.members(r, t, 0, t.Root, additions, n, seen)
	if !extended || d.err != nil {
		return
	}
	bitmap := r.Bitmap(d.room())
	n.Bytes, n.Int = d.own(bitmap.Bytes), int64(bitmap.Len)
	for a := 0; a < bitmap.Len && d.err == nil; a++ {
		if bitmap.Bit(a) {
			d.addition(r, t, a, n)
		}
	}
}

func (d *decoder) addition(r *asn1per.Reader, t *Type, a int, n *Node) {
	if a >= t.Additions() {
		d.raw(r, n, a)
		return
	}
	from, to := t.Addition(a)
	if m := &t.Members[from]; !m.Grouped {
		d.wrapped(r, false, func() { d.child(r, m.Type, n, from) })
		d.failedIn(m.GoName)
		return
	}
	d.wrapped(r, false, func() { d.members(r, t, from, to, 0, n, nil) })
}

// members reads a run of members after their presence bits. The first run also makes
// room for the kids, with so many more to come.
func (d *decoder) members(r *asn1per.Reader, t *Type, from, to, more int, n *Node, seen *idSet) {
	optional, keyed := 0, false
	for i := from; i < to; i++ {
		if t.Members[i].Optional {
			optional++
		}
		keyed = keyed || t.Members[i].Type.Kind == Open
	}
	// The first 64 presence bits are at the top of a word.
	var word uint64
	var rest asn1per.Reader
	if optional > 64 {
		rest = r.Sub(optional)
		word = rest.Bits(64)
	} else if optional > 0 {
		word = r.Bits(optional) << (64 - optional)
	}
	if d.adopt(r.Err()); d.err != nil {
		return
	}
	if from == 0 && to == t.Root {
		d.kids(n, to-min(optional, 64)+bits.OnesCount64(word)+more)
	}
	read := 0
	present := func() bool {
		if read++; read > 64 {
			return rest.Bool()
		}
		return word<<(read-1)>>63 != 0
	}
	var room [8]int64
	numbers := room[:0] // of each member, for the open types after it
	for i := from; i < to; i++ {
		m, number := &t.Members[i], int64(0)
		switch {
		case m.Optional && !present():
		case m.Type.Kind == Open:
			kid := d.kid(n, i)
			kid.Type = m.Type
			d.open(r, m.Type, numbers[m.Type.Key], kid, seen)
		case m.Type.Keys != nil:
			number = d.key(r, m.Type, n, i)
		default:
			number = d.child(r, m.Type, n, i).Int
		}
		if d.failedIn(m.GoName) {
			return
		}
		if keyed {
			numbers = append(numbers, number)
		}
	}
}

// key reads a kid of n whose type has Keys, and returns its number. That takes its
// tree, even where no other is built.
func (d *decoder) key(r *asn1per.Reader, t *Type, n *Node, index int) int64 {
	if d.checkOnly {
		d.checkOnly, n = false, new(Node)
		defer func() { d.checkOnly = true }()
	}
	if kid := d.child(r, t, n, index); d.err == nil {
		return KeyNumber(kid)
	}
	return -1
}

func (d *decoder) open(r *asn1per.Reader, t *Type, key int64, n *Node, seen *idSet) {
	d.kids(n, 1)
	i := t.Case(key)
	if i < 0 {
		d.raw(r, n, -1)
		return
	}
	c := &t.Cases[i]
	typed := func() { d.child(r, c.Type, n, i) }
	if seen == nil || !seen[i] {
		if seen != nil {
			seen[i] = true
		}
		d.wrapped(r, false, typed)
		d.failedIn(c.GoName)
		return
	}
	// A repeated IE is kept as octets, so a fault in it is none of the message's.
	before, empties := *r, d.empties
	if !d.checkOnly {
		d.wrapped(r, false, typed)
	}
	if d.empties = empties; d.err != nil || d.checkOnly {
		*r, d.tracer, n.Kids = before, tracer{}, nil
		d.raw(r, n, i)
		d.failedIn(c.GoName)
		return
	}
	n.Bytes = d.own(before.OctetString(d.room(), asn1per.Size{Max: asn1per.Unbounded}))
}

// raw reads an open type that is not understood.
func (d *decoder) raw(r *asn1per.Reader, n *Node, index int) {
	value := d.own(r.OctetString(d.room(), asn1per.Size{Max: asn1per.Unbounded}))
	if d.adopt(r.Err()); d.err == nil && !d.checkOnly {
		d.kid(n, index).Bytes = value
	}
}

// wrapped narrows r to a complete encoding under a length in octets or in bits, and
// calls read. Where the input ends inside it, it reads on to find the field that is cut.
func (d *decoder) wrapped(r *asn1per.Reader, inBits bool, read func()) {
	unit := 8
	if inBits {
		unit = 1
	}
	r.Align()
	at := r.Pos()
	n, more := r.Length()
	if d.adopt(r.Err()); d.audit && n < 128 && r.Pos() > at+8 {
		d.fail(at, cellcodec.ErrInvalid, "its length takes two octets where one is enough")
	}
	if d.err != nil {
		return
	}
	d.mark = nil
	if more {
		d.fragmented(r, n*unit, unit, read)
		return
	}
	start, have := r.Pos(), r.Remaining()
	sub := r.Sub(min(n*unit, have))
	outer := *r
	*r = sub
	if read(); n*unit > have {
		d.fail(start, cellcodec.ErrTruncated, "need %d bits, have %d", n*unit, have)
	}
	d.finish(r, start, false)
	*r = outer
}

// fragmented joins contents whose first fragment has n bits, and reads them.
func (d *decoder) fragmented(r *asn1per.Reader, n, unit int, read func()) {
	type piece struct{ inner, outer int }
	var (
		pieces []piece
		joined []byte
		total  int
	)
	for more := true; r.Err() == nil; {
		pieces = append(pieces, piece{total, r.Pos()})
		have := min(n, r.Remaining())
		part := *r
		joined, total = rawBits(&part, joined, have), total+have
		if r.Skip(n); !more {
			break
		}
		n, more = r.Length()
		n *= unit
	}
	outer, whole := *r, asn1per.NewReader(joined, d.variant)
	*r = whole.Sub(total)
	if read(); outer.Err() == nil {
		d.finish(r, 0, false)
	}
	if *r = outer; d.err == nil {
		d.adopt(r.Err())
		return
	}
	at := pieces[0]
	for _, p := range pieces {
		if p.inner <= d.err.Bit {
			at = p
		}
	}
	d.err.Bit += at.outer - at.inner
}
