package schema

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// Noncanonical returns, as an error, the first place where a valid message is not
// written as X.691 has an encoder write it, and why. It returns nil if it finds
// none. Padding that is not zero is no such place, but a fault.
func Noncanonical(root Root, data []byte, limits cellcodec.Limits) error {
	w := Walker{Limits: limits, Stray: true, audit: true}
	_, _, err := w.Decode(root, data)
	return err
}

// auditLeaf reads a leaf, writes it again, and compares the two.
func (d *decoder) auditLeaf(r *asn1per.Reader, n *Node) {
	before := *r
	d.leaf(r, n.Type, n)
	if d.adopt(r.Err()); d.err != nil {
		return
	}
	start, end := before.Pos(), r.Pos()
	e := encoder{w: asn1per.NewWriter(nil, d.variant), variant: d.variant, lax: d.lax, exact: true}
	e.w.Bits(0, start&7)
	e.leaf(n)
	size := e.w.Len() - start&7
	written, err := e.w.Bytes()
	again := asn1per.NewReader(written, d.variant)
	again.Skip(start & 7)
	if err != nil || end == start {
		return
	}
	got, want := rawBits(&before, nil, end-start), rawBits(&again, nil, size)
	switch t := n.Type; {
	case t.Kind == Real: // which has a form in each base
	case (t.Extensible || t.Bounds.Extensible) && got[0] >= 0x80 && want[0] < 0x80:
		d.extendedInRoot(start, t)
	case size < end-start:
		d.fail(start, cellcodec.ErrInvalid, "it takes %d bits where %d are enough", end-start, size)
	}
}

func (d *decoder) extendedInRoot(start int, t *Type) {
	what := "size"
	if t.Kind == Integer || t.Kind == Enumerated {
		what = "value"
	}
	d.fail(start, cellcodec.ErrInvalid, "its extension bit is set, though its %s is in the root", what)
}
