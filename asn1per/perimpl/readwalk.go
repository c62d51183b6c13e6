package perimpl

import (
	"unsafe"

	"github.com/cellcodec/cellcodec/asn1per"
)

// Decode is DecodePER for a root that has a layout in place of code.
//
//go:noinline
func Decode(root *Root, layout int, data []byte, a *Arena, v unsafe.Pointer) (int, error) {
	if v == nil {
		return 0, NilRoot(root)
	}
	t, p := &root.Table.Layouts.Types[layout], uint64(Bad)
	var r *Reader
	ok := true
	if Short(len(data), a) {
		r = new(Room).Reader(root)
		copy(r.Next(len(data)), data)
	} else {
		r, ok = Begin(root, data, a)
	}
	if t.zero(v, 1); ok {
		if p = r.Walk(0, layout, v); r.Done(p) {
			return int(p), nil
		}
	}
	bits, _, err := r.Finish(p)
	if err != nil {
		t.zero(v, 1)
	}
	return bits, err
}

// WalkNew is Walk into a new value, which it returns.
//
//go:noinline
func (r *Reader) WalkNew(p uint64, layout int) (unsafe.Pointer, uint64) {
	v := r.allocate(&r.ls.Types[layout], 1)
	return v, r.Walk(p, layout, v)
}

// Walk reads a value into v, which is zero.
func (r *Reader) Walk(p uint64, layout int, v unsafe.Pointer) uint64 {
	switch t := &r.ls.Types[layout]; t.Op {
	case OpNumber, OpSmall, OpEnumerated:
		if t.Extensible {
			if p++; r.peek(p-1)>>63 != 0 {
				return r.addedNumber(p, t, v)
			}
		}
		x, p := r.number(p, t)
		t.store(v, x)
		return p
	case OpArray:
		if t.Size > 2 {
			p = r.align(p)
		}
		if dst := unsafe.Slice((*byte)(v), t.Size); p&7 == 0 && t.Size <= slack {
			copy(dst, r.At(p)[:])
		} else {
			r.Copy(dst, p)
		}
		return p + 8*uint64(t.Size)
	case OpOctets:
		start, end := r.contents(p, t, 8)
		*(*[]byte)(v) = r.Octets(start, (end-start)>>3)
		return end
	case OpOpenOctets:
		start, end := r.opened(p)
		*(*[]byte)(v) = r.Octets(start, (end-start)>>3)
		return end
	case OpBits:
		start, end := r.contents(p, t, 1)
		*(*asn1per.BitString)(v) = r.Bits(start, end-start)
		return end
	case OpPlaceholder:
		r.Mark(p, (*asn1per.Placeholder)(v))
	case OpSequence:
		return r.sequence(p, t, v)
	case OpChoice:
		return r.choice(p, t, v)
	case OpList, OpItems:
		return r.list(p, t, v)
	case OpContainer:
		return r.container(p, t, v)
	case OpContaining:
		start, end := r.opened(p)
		return r.wrapped(start, end, t, &r.ls.Fields[t.First], v)
	case OpCall:
		return r.ls.Decode(r, p, layout, v)
	case OpNothing:
	}
	return p
}

// number reads a type's number. After a fault it is the lowest.
func (r *Reader) number(p uint64, t *Layout) (x, next uint64) {
	if t.Padded {
		p = (p + 7) &^ 7
	}
	x, p = r.peek(p)>>1>>(^t.Width&63), p+uint64(t.Width)
	if t.Counted {
		n := x + 1
		if n > OctetLen(t.Span) {
			return uint64(t.Lo), Bad
		}
		p = (p + 7) &^ 7
		x, p = r.Word(p)>>(-(8*n)&63), p+8*n
	}
	if x > t.Span {
		return uint64(t.Lo), Bad
	}
	return x + uint64(t.Lo), p
}

// addedNumber reads a number after a set extension bit.
func (r *Reader) addedNumber(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	var x uint64
	switch {
	case t.Op == OpEnumerated:
		x, p = r.Added(p, t.Span+1)
	case t.Signed:
		*(*int64)(v), p = r.Unconstrained(p)
		return p
	default:
		x, p = r.UnconstrainedUint(p)
	}
	t.store(v, x)
	return p
}

// contents reads the size of a string whose units have the given number of bits, and
// returns where they start and end.
func (r *Reader) contents(p uint64, t *Layout, unit uint64) (start, end uint64) {
	if t.Extensible {
		if p++; r.peek(p-1)>>63 != 0 {
			return r.open(p, unit)
		}
	}
	n, p := r.number(p, t)
	if n *= unit; t.padsContents(n) {
		p = r.align(p)
	}
	return p, p + n
}

// opened is Open, but the end may be past the message's.
func (r *Reader) opened(p uint64) (start, end uint64) {
	p = r.align(p)
	if n := r.peek(p) >> 56; n < 0x80 {
		return p + 8, p + 8 + 8*n
	}
	return r.Long(p + 8)
}

// wrapped reads a field that is an open type from start to end.
func (r *Reader) wrapped(start, end uint64, owner *Layout, f *Field, v unsafe.Pointer) uint64 {
	p := r.field(start, owner, f, v)
	switch {
	case r.ls.Types[f.Type].Rest:
		if !r.Close(start, p, end) {
			return Bad
		}
	case end-p >= 8:
		return r.Skip(p, end)
	}
	return end
}

// field reads a field of the struct at v, and makes it present.
func (r *Reader) field(p uint64, owner *Layout, f *Field, v unsafe.Pointer) uint64 {
	at := unsafe.Add(v, f.Offset)
	switch f.Form {
	case FormFlag:
		*(*bool)(at) = true
		return p
	case FormSlice:
		if p = r.Walk(p, int(f.Type), at); *(*[]byte)(at) == nil {
			*(*[]byte)(at) = []byte{}
		}
		return p
	case FormPointer, FormDefault:
		t := &r.ls.Types[f.Type]
		x := r.allocate(t, 1)
		*(*unsafe.Pointer)(at) = x
		if p = r.Walk(p, int(f.Type), x); f.Form == FormDefault && t.load(x) == uint64(f.Default) {
			r.Explicit(owner.extra(v), 1<<f.Explicit)
		}
		return p
	default:
		return r.Walk(p, int(f.Type), at)
	}
}

func (r *Reader) sequence(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	present, extended := r.peek(p), false
	if t.Explicit != 0 && present>>1>>(^t.Width&63) == 0 {
		r.Explicit(t.extra(v), t.Explicit)
	}
	if p += uint64(t.Width); t.Extensible {
		extended, present = present>>63 != 0, present<<1
	}
	root := r.ls.Fields[t.First : t.First+t.Root]
	for i := range root {
		f := &root[i]
		if f.Optional {
			absent := present>>63 == 0
			if present <<= 1; absent {
				continue
			}
		}
		// The commonest parts are spared a call or two.
		switch part, at := &r.ls.Types[f.Type], unsafe.Add(v, f.Offset); {
		case f.Form != FormValue:
			p = r.field(p, t, f, v)
		case part.Op == OpSmall:
			x := r.peek(p) >> 1 >> (^part.Width & 63)
			if p += uint64(part.Width); x > part.Span {
				return Bad
			}
			part.store(at, x+uint64(part.Lo))
		case part.Op == OpSequence:
			p = r.sequence(p, part, at)
		default:
			p = r.Walk(p, int(f.Type), at)
		}
	}
	if extended {
		return r.additions(p, t, v)
	}
	return p
}

func (r *Reader) additions(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	known := r.ls.Fields[t.First+t.Root : t.End]
	start, end := r.Bitmap(p)
	p = end
	for i, present := 0, r.Present(start, end); i < len(known) && present != 0; i, present = i+1, present<<1 {
		if present>>63 != 0 {
			from, to := r.opened(p)
			p = r.wrapped(from, to, t, &known[i], v)
		}
	}
	if end-start != uint64(len(known)) || p == end {
		return r.Additions(p, start, end, len(known), t.extra(v))
	}
	return p
}

func (r *Reader) choice(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	if t.Extensible {
		if p++; r.peek(p-1)>>63 != 0 {
			i, p := r.Added(p, uint64(t.Root))
			if i < uint64(t.End-t.First) {
				start, end := r.opened(p)
				return r.wrapped(start, end, t, &r.ls.Fields[uint64(t.First)+i], v)
			}
			*(**asn1per.Addition)(unsafe.Add(v, t.Extra)), p = r.Alternative(p, i-uint64(t.Root))
			return p
		}
	}
	i, p := r.number(p, t)
	return r.field(p, t, &r.ls.Fields[uint64(t.First)+i], v)
}

func (r *Reader) list(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	n, p := r.number(p, t)
	if !r.Fits(p, n, uint64(t.Least)) {
		return Bad
	}
	if n == 0 {
		return p
	}
	f := &r.ls.Fields[t.First]
	elem := &r.ls.Types[f.Type]
	first := r.allocate(elem, uintptr(n))
	*(*sliceHeader)(v) = sliceHeader{first, int(n), int(n)}
	for i := range uintptr(n) {
		if r.Past(p) { // so that nothing is allocated for bits past the end
			return Bad
		}
		if at := unsafe.Add(first, i*elem.Size); t.Op == OpItems {
			p = r.item(p, elem, f, at)
		} else {
			p = r.Walk(p, int(f.Type), at)
		}
	}
	return p
}
