package perimpl

import (
	"slices"
	"unsafe"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

func (w *Writer) container(p uint64, t *Layout, v unsafe.Pointer) uint64 {
	start := w.number(p, t, 0) // the count is filled in last
	p, n := w.fields(start, 0, t, w.ls.fieldsOf(t), v)
	if x := *t.extra(v); x != nil && p < Bad {
		n, p = w.Arrange(start, p, n, x, t.Index)
	}
	switch {
	case p >= Bad:
		return Bad
	case n-uint64(t.Lo) <= t.Span:
	case t.First == t.End:
		return w.Size("Extra.IEs", int(n), t.bounds())
	case t.Span == 0:
		return w.Alternatives("", n)
	default:
		return w.Size("", int(n), t.bounds())
	}
	if width := uint64(t.Width); width > 0 {
		w.Patch(start-width, n-uint64(t.Lo), width)
	}
	return p
}

// IEs writes those IEs of a container that are set, from one field up to another,
// and adds their number to n.
//
//go:noinline
func (w *Writer) IEs(p, n uint64, layout, from, to int, v unsafe.Pointer) (next, count uint64) {
	t := &w.ls.Types[layout]
	return w.fields(p, n, t, w.ls.fieldsOf(t)[from:to], borrow(v))
}

func (w *Writer) fields(p, n uint64, t *Layout, fields []Field, v unsafe.Pointer) (next, count uint64) {
	x := *t.extra(v)
	for i := range fields {
		f := &fields[i]
		switch {
		case f.Optional && !f.isSet(v):
			continue
		case f.Optional:
		case x != nil && slices.Contains(x.Missing, f.ID) && w.ls.isZero(&w.ls.Types[f.Type], f.value(v), ^uintptr(0)):
			continue
		case !f.isSet(v):
			return w.Missing(w.ls.fieldName(t, f)), n
		}
		if p, n = w.filled(w.begin(p, f), f.Type, f.value(v)), n+1; p >= Bad {
			return w.In(w.ls.fieldName(t, f)), n
		}
	}
	return p, n
}

// begin writes an IE's id and criticality, and leaves an octet for its length.
func (w *Writer) begin(p uint64, f *Field) uint64 {
	if w.aligned {
		return w.Whole((p+7)&^7, f.header()<<14, 32)
	}
	return w.Put(p, f.header()<<8, 26)
}

// item writes the struct at v as an IE that is an element of a list.
func (w *Writer) item(p uint64, f *Field, v unsafe.Pointer) uint64 {
	if x := *w.ls.Types[f.Type].extra(v); x != nil && x.Item != nil {
		return w.OddItem(p, int(f.Type), v)
	}
	return w.filled(w.begin(p, f), f.Type, v)
}

// OddItem writes the struct at v as the IE in its Extra.Item.
//
//go:noinline
func (w *Writer) OddItem(p uint64, layout int, v unsafe.Pointer) uint64 {
	t, at := &w.ls.Types[layout], borrow(v)
	x := *t.extra(at)
	switch p = w.Header(p, x.Item); {
	case p >= Bad:
		return Bad
	case x.Item.Value == nil:
		return w.wrapped(p, uint32(layout), at)
	case !w.ls.isZero(t, at, t.Extra) || len(x.IEs)+len(x.Additions) > 0:
		return w.fail("Extra.Item", cellcodec.ErrInvalid,
			"the element is the unknown IE %d, so its fields would not be sent; set Extra to nil to send them in its place", x.Item.ID)
	}
	return w.OctetString(p, x.Item.Value)
}

// Header writes the id and criticality of ie, up to the length of its value.
func (w *Writer) Header(p uint64, ie *asn1per.IE) uint64 {
	if ie.Criticality > 2 {
		return w.fail("Extra", cellcodec.ErrRange, "criticality %d of IE %d is outside 0..2", ie.Criticality, ie.ID)
	}
	return w.align(w.Put(w.align(p), uint64(ie.ID)<<2|uint64(ie.Criticality), 18))
}

// Foreign writes a container for which the schema has no IE.
func (w *Writer) Foreign(p uint64, c Container, x *asn1per.Extra) uint64 {
	var ies []asn1per.IE
	if x != nil {
		ies = x.IEs
	}
	n := 0
	for _, ie := range ies {
		n += int(Bit(ie.Container == c.Index && ie.Value != nil))
	}
	count := w.root.Table.typeAt(c.Type).IECount()
	if !count.InRoot(int64(n)) {
		return w.Size("Extra.IEs", n, count.String())
	}
	size := w.checked(p)
	size.Constrained(int64(n), count.Lo, count.Hi)
	p = w.adopt(p, &size)
	for i := 0; i < len(ies) && p < Bad; i++ {
		if ie := &ies[i]; ie.Container == c.Index && ie.Value != nil {
			p = w.OctetString(w.Header(p, ie), ie.Value)
		}
	}
	return p
}

// TailBits returns, for a SEQUENCE that ends as [Reader.Tail] expects, 2 for its
// extension bit plus 1 for the presence bit of its container.
//
//go:noinline
func TailBits(x *asn1per.Extra) uint64 { return Bit(Extended(x))<<1 | Bit(HasIEs(x, 0)) }

// Tail writes what [Reader.Tail] reads.
func (w *Writer) Tail(p uint64, container int, x *asn1per.Extra) uint64 {
	if HasIEs(x, 0) {
		p = w.Foreign(p, Container{Type: container}, x)
	}
	if Extended(x) {
		p = w.Unknown(p, x)
	}
	return p
}
