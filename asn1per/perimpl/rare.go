package perimpl

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// These types are rare enough to share their code with the table-driven codec.

// unless is after for a read that returns its fault.
func unless(err error, c *asn1per.Reader) uint64 {
	if err != nil {
		return Bad
	}
	return after(c)
}

// Real reads a REAL.
func (r *Reader) Real(p uint64) (float64, uint64) {
	c := r.checked(p)
	v, err := schema.ReadReal(&c)
	return v, unless(err, &c)
}

// WideString reads the BMPString or UniversalString on a line of the table.
func (r *Reader) WideString(p uint64, line int) (string, uint64) {
	c, table := r.checked(p), r.root.Table
	text, err := schema.ReadWide(&c, table.Variant, table.typeAt(line), r.scratch())
	return r.text(text), unless(err, &c)
}

// RelativeOID reads a RELATIVE-OID.
func (r *Reader) RelativeOID(p uint64) (asn1per.OID, uint64) {
	n, _, start := r.Length(p)
	if start+8*n > r.end {
		return nil, Bad
	}
	c := r.checked(p)
	arcs, err := schema.ReadRelativeOID(&c, PlainList[uint64](r, n+1)[:0])
	return slices.Clip(arcs), unless(err, &c)
}

// adoptUnless is adopt for a write that returns its fault.
func (w *Writer) adoptUnless(err error, p uint64, c *asn1per.Writer) uint64 {
	if e, ok := err.(*cellcodec.Error); ok { //nolint:errorlint // never wrapped
		w.err = e
		return Bad
	}
	return w.adopt(p, c)
}

// Real writes a REAL, in base 10 or 2.
func (w *Writer) Real(p uint64, v float64, decimal bool) uint64 {
	c := w.checked(p)
	schema.WriteReal(&c, v, decimal)
	return w.adopt(p, &c)
}

// WideString writes the BMPString or UniversalString on a line of the table.
func (w *Writer) WideString(p uint64, s string, line int) uint64 {
	c, table := w.checked(p), w.root.Table
	return w.adoptUnless(schema.WriteWide(&c, table.Variant, table.typeAt(line), s), p, &c)
}

// RelativeOID writes a RELATIVE-OID.
func (w *Writer) RelativeOID(p uint64, o asn1per.OID) uint64 {
	c := w.checked(p)
	return w.adoptUnless(schema.WriteRelativeOID(&c, o), p, &c)
}
