package perimpl

import (
	"unsafe"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Append is AppendBinary for a root that has a layout in place of code.
//
//go:noinline
func Append(root *Root, layout int, dst []byte, v unsafe.Pointer) ([]byte, error) {
	if v == nil {
		return dst, NilRoot(root)
	}
	w := NewWriter(root)
	for w.Retry(w.Walk(0, layout, v)) { //nolint:revive // the condition does the work
	}
	return w.Finish(dst)
}

// Walk writes the value at v. Escape analysis cannot see through Layouts.Encode, and
// would move every message that is encoded to the heap. No encoder keeps a pointer into
// its value: a test holds the compiler's own analysis of each to that.
//
//go:noinline
func (w *Writer) Walk(p uint64, layout int, v unsafe.Pointer) uint64 {
	return w.walk(p, uint32(layout), borrow(v))
}

// Message is Walk for the message of a PDU, which starts the path of a fault.
func (w *Writer) Message(p uint64, layout int, v unsafe.Pointer) uint64 {
	if v == nil {
		p = w.Missing("")
	} else {
		p = w.Walk(p, layout, v)
	}
	if p >= Bad {
		return w.In(w.ls.goType(&w.ls.Types[layout]).Name())
	}
	return p
}

func (w *Writer) walk(p uint64, layout uint32, v unsafe.Pointer) uint64 {
	switch t := &w.ls.Types[layout]; t.Op {
	case OpNumber, OpSmall, OpEnumerated:
		x := t.load(v) - uint64(t.Lo)
		if x > t.Span {
			return w.addedNumber(p, t, x+uint64(t.Lo))
		}
		return w.number(p, t, x)
	case OpArray:
		if t.Size > 2 {
			p = w.align(p)
		}
		return w.Octets(p, unsafe.Slice((*byte)(v), t.Size))
	case OpOctets:
		b := *(*[]byte)(v)
		return w.contents(p, t, b, len(b), 8)
	case OpOpenOctets:
		return w.OctetString(p, *(*[]byte)(v))
	case OpBits:
		b := (*asn1per.BitString)(v)
		if !Whole(b.Bytes, b.Len) {
			return w.Broken("", b.Bytes, b.Len)
		}
		return w.contents(p, t, b.Bytes, b.Len, 1)
	case OpPlaceholder:
		if rest := (*asn1per.Placeholder)(v).Rest; rest.Len != 0 {
			return w.Rest(p, rest)
		}
	case OpSequence:
		return w.sequence(p, t, v)
	case OpChoice:
		return w.choice(p, t, v)
	case OpList, OpItems:
		return w.list(p, t, (*sliceHeader)(v))
	case OpContainer:
		return w.container(p, t, v)
	case OpContaining:
		return w.wrapped(p, w.ls.Fields[t.First].Type, v)
	case OpCall:
		return w.ls.Encode(w, p, int(layout), v)
	case OpNothing:
	}
	return p
}

// number writes a type's number as its distance x from the lowest, after an extension
// bit that is not set.
func (w *Writer) number(p uint64, t *Layout, x uint64) uint64 {
	n := uint64(t.Width) + Bit(t.Extensible)
	switch {
	case t.Counted:
		octets := OctetLen(x)
		return w.Whole((w.Put(p, octets-1, n)+7)&^7, x, 8*octets)
	case t.Padded:
		if t.Extensible {
			p = w.Put(p, 0, 1)
		}
		return w.Start((p+7)&^7, x, uint64(t.Width))
	case n == 0:
		return p
	}
	return w.Put(p, x, n)
}

// addedNumber writes a number that is outside the root, or fails.
func (w *Writer) addedNumber(p uint64, t *Layout, x uint64) uint64 {
	switch {
	case !t.Extensible && t.Signed:
		return w.Range("", int64(x), t.bounds())
	case !t.Extensible:
		return w.RangeUint("", x, t.bounds())
	case t.Op == OpEnumerated:
		return w.Added(w.Put(p, 1, 1), x-t.Span-1)
	case t.Signed:
		return w.Unconstrained(w.Put(p, 1, 1), int64(x))
	}
	return w.UnconstrainedUint(w.Put(p, 1, 1), x)
}

func (t *Layout) bounds() string {
	return schema.Bounds{Lo: t.Lo, Hi: t.Lo + int64(t.Span), HasLo: true, HasHi: true, Unsigned: !t.Signed}.String()
}

// contents writes a string of n units, each of the given number of bits, after its size.
func (w *Writer) contents(p uint64, t *Layout, b []byte, n int, unit uint64) uint64 {
	x := uint64(n) - uint64(t.Lo)
	switch {
	case x <= t.Span:
	case t.Extensible:
		return w.units(w.Put(p, 1, 1), b, 0, n, unit)
	default:
		return w.Size("", n, t.bounds())
	}
	if p = w.number(p, t, x); t.padsContents(uint64(n) * unit) {
		p = w.align(p)
	}
	return w.Bits(p, b, n*int(unit))
}

// wrapped writes a value as an open type.
func (w *Writer) wrapped(p uint64, layout uint32, v unsafe.Pointer) uint64 {
	return w.filled(w.Put(w.align(p), 0, 8), layout, v)
}

// filled is wrapped after the octet that is left for the length.
func (w *Writer) filled(start uint64, layout uint32, v unsafe.Pointer) uint64 {
	switch p := w.walk(start, layout, v); {
	case p >= Bad:
		return Bad
	case w.ls.Types[layout].Rest:
		return w.CloseRest(start, p)
	case w.aligned:
		return w.CloseAligned(start, p)
	default:
		return w.Close(start, p)
	}
}

// value returns the place of the value of a field, which is set, of the struct at v.
func (f *Field) value(v unsafe.Pointer) unsafe.Pointer {
	at := unsafe.Add(v, f.Offset)
	if f.Form == FormPointer || f.Form == FormDefault {
		return *(*unsafe.Pointer)(at)
	}
	return at
}

// isSet reports whether a field of the struct at v is set. One that is spread always is.
func (f *Field) isSet(v unsafe.Pointer) bool {
	at := unsafe.Add(v, f.Offset)
	if f.Form == FormFlag {
		return *(*bool)(at)
	}
	return f.Form == FormValue || f.Form == FormSpread || *(*unsafe.Pointer)(at) != nil
}

// isSent reports whether a field that can be absent goes on the wire.
func (w *Writer) isSent(owner *Layout, f *Field, v unsafe.Pointer) bool {
	if f.Form < FormDefault {
		return f.isSet(v)
	}
	t, x := &w.ls.Types[f.Type], *owner.extra(v)
	if f.Form == FormDefault {
		return f.isSet(v) && (t.load(f.value(v)) != uint64(f.Default) || Explicit(x, 1<<f.Explicit))
	}
	fields := w.ls.fieldsOf(t)
	for i := range fields {
		if f := &fields[i]; f.isSet(v) && (f.Form != FormDefault || w.isSent(t, f, v)) {
			return true
		}
	}
	return x != nil && (x.Explicit&t.Explicit != 0 || t.Op == OpContainer && HasIEs(x, t.Index))
}

func (w *Writer) sequence(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	fields := w.ls.fieldsOf(t)
	root, known := fields[:t.Root], fields[t.Root:]
	var added, present uint64
	for i := range known {
		added |= Bit(w.isSent(t, &known[i], v)) << (^i & 63)
	}
	extended := t.Extensible && (added != 0 || Extended(*t.extra(v)))
	if t.Width > 0 {
		present = Bit(extended)
		for i := range root {
			if f := &root[i]; f.Optional {
				present = present<<1 | Bit(f.isSet(v) && (f.Form < FormDefault || w.isSent(t, f, v)))
			}
		}
		p = w.Put(p, present, uint64(t.Width))
		present <<= (64 + Bit(t.Extensible) - uint64(t.Width)) & 63
	}
	for i := range root {
		f := &root[i]
		if f.Optional {
			absent := present>>63 == 0
			if present <<= 1; absent {
				continue
			}
		} else if !f.isSet(v) { // mandatory in its group
			return w.Missing(w.ls.fieldName(t, f))
		}
		// The commonest part is spared two calls.
		part, at := &w.ls.Types[f.Type], f.value(v)
		if part.Op == OpSmall && part.Width > 0 {
			if x := part.load(at) - uint64(part.Lo); x <= part.Span {
				p = w.Put(p, x, uint64(part.Width))
				continue
			}
		}
		if p = w.walk(p, f.Type, at); p >= Bad {
			return w.In(w.ls.fieldName(t, f))
		}
	}
	if !extended {
		return p
	}
	x := *t.extra(v)
	if p = w.Bitmap(p, len(known), x, added); p >= Bad {
		return Bad
	}
	for i := 0; added != 0; i, added = i+1, added<<1 {
		if f := &known[i]; added>>63 != 0 {
			if p = w.wrapped(p, f.Type, f.value(v)); p >= Bad {
				return w.In(w.ls.fieldName(t, f))
			}
		}
	}
	return w.Additions(p, x)
}

func (w *Writer) choice(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	var unknown *asn1per.Addition
	if t.Extensible {
		unknown = *(**asn1per.Addition)(unsafe.Add(v, t.Extra))
	}
	fields, n, chosen := w.ls.fieldsOf(t), Bit(unknown != nil), 0
	for i := range fields {
		if fields[i].isSet(v) {
			n, chosen = n+1, i
		}
	}
	f, root := &fields[chosen], int(t.Root)
	switch {
	case n != 1:
		return w.Alternatives("", n)
	case unknown != nil:
		return w.Alternative(w.Put(p, 1, 1), unknown, root, len(fields)-root)
	case chosen >= root:
		p = w.wrapped(w.Added(w.Put(p, 1, 1), uint64(chosen-root)), f.Type, f.value(v))
	default:
		p = w.walk(w.number(p, t, uint64(chosen)), f.Type, f.value(v))
	}
	if p >= Bad {
		return w.In(w.ls.fieldName(t, f))
	}
	return p
}

func (w *Writer) list(p uint64, t *Layout, list *sliceHeader) uint64 {
	x := uint64(list.len) - uint64(t.Lo)
	if x > t.Span {
		return w.Size("", list.len, t.bounds())
	}
	p = w.number(p, t, x)
	f := &w.ls.Fields[t.First]
	for i, size := 0, w.ls.Types[f.Type].Size; i < list.len; i++ {
		if at := unsafe.Add(list.data, uintptr(i)*size); t.Op == OpItems {
			p = w.item(p, f, at)
		} else {
			p = w.walk(p, f.Type, at)
		}
		if p >= Bad {
			return w.InElement(p, "", i)
		}
	}
	return p
}
