package schema

import (
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// ReadRelativeOID reads a RELATIVE-OID, and appends its arcs to dst (X.691 25).
func ReadRelativeOID(r *asn1per.Reader, dst asn1per.OID) (asn1per.OID, error) {
	start, arc, open := r.Pos(), uint64(0), true
	for l := r.List(asn1per.Size{Max: asn1per.Unbounded}); l.Next(r); {
		if arc>>57 != 0 {
			return nil, faultAt(start, cellcodec.ErrRange, "an arc does not fit 64 bits")
		}
		b := r.Bits(8)
		if arc, open = arc<<7|b&0x7f, b >= 0x80; !open {
			dst, arc = append(dst, arc), 0
		}
	}
	if open && r.Err() == nil {
		return nil, faultAt(start, cellcodec.ErrInvalid, "the object identifier ends inside an arc")
	}
	return dst, r.Err()
}

// WriteRelativeOID writes a RELATIVE-OID.
func WriteRelativeOID(w *asn1per.Writer, o asn1per.OID) error {
	if len(o) == 0 {
		return faultAt(cellcodec.NoOffset, cellcodec.ErrRange, "a relative object identifier needs an arc")
	}
	m := w.Open()
	for _, arc := range o {
		for shift := (bits.Len64(arc|1) - 1) / 7 * 7; shift > 0; shift -= 7 {
			w.Bits(0x80|arc>>shift&0x7f, 8)
		}
		w.Bits(arc&0x7f, 8)
	}
	w.Close(m)
	return nil
}
