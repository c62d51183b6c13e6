package asn1per_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

type (
	reader = asn1per.Reader
	writer = asn1per.Writer
	size   = asn1per.Size
)

var free = size{Max: asn1per.Unbounded}

// construct is one value, with the way to write it and to read it.
type construct struct {
	write func(*writer)
	check func(*testing.T, *reader)
}

func of[T any](v T, write func(*writer), read func(*reader) T) construct {
	return construct{write, func(t *testing.T, r *reader) {
		got := read(r)
		if t != nil {
			require.Equal(t, v, got)
		}
	}}
}

func constrained(v, lo, hi int64) construct {
	return of(v, func(w *writer) { w.Constrained(v, lo, hi) }, func(r *reader) int64 { return r.Constrained(lo, hi) })
}

func unconstrained(v int64) construct {
	return of(v, func(w *writer) { w.Unconstrained(v) }, (*reader).Unconstrained)
}

func octets(n int, s size) construct {
	v := bytes.Repeat([]byte{0xa5}, n)
	return of(v, func(w *writer) { w.OctetString(v, s) }, func(r *reader) []byte { return r.OctetString([]byte{}, s) })
}

func bitString(v asn1per.BitString, s size) construct {
	return of(v, func(w *writer) { w.BitString(v, s) }, func(r *reader) asn1per.BitString { return r.BitString(nil, s) })
}

func characters(v string, a asn1per.Alphabet, s size) construct {
	return of(v, func(w *writer) { w.Characters(v, a, s) }, func(r *reader) string { return string(r.Characters(nil, a, s)) })
}

func index(i, root int) construct {
	return of(i, func(w *writer) { w.Index(i, root, true) }, func(r *reader) int { return r.Index(root, true) })
}

func booleans(n int, s size) construct {
	return of(n, func(w *writer) {
		for l := w.List(n, s); l.Next(w); {
			w.Bool(true)
		}
	}, func(r *reader) (count int) {
		for l := r.List(s); l.Next(r) && r.Bool(); {
			count++
		}
		return count
	})
}

// open is an open type of n octets, or for 0 of a value that takes no bits.
func open(n int) construct {
	return of(8*max(n, 1), func(w *writer) {
		m := w.Open()
		for range n {
			w.Bits(0xa5, 8)
		}
		w.Close(m)
	}, func(r *reader) int {
		contents := r.Open()
		return contents.Remaining()
	})
}

func bitmap(b asn1per.BitString) construct {
	return of(b, func(w *writer) { w.Bitmap(b) }, func(r *reader) asn1per.BitString { return r.Bitmap(nil) })
}

// The bits are model-built from X.691. Each value stands between two 1 bits, so
// that wrong padding shows. An empty unaligned form is the aligned one without
// its padding.
func TestConstructs(t *testing.T) {
	oid := asn1per.OID{2, 999, 3}
	for name, c := range map[string]struct {
		construct
		aligned, unaligned string
	}{
		"one value":             {constrained(5, 5, 5), "", ""},
		"range 255":             {constrained(254, 0, 254), "xfe", ""},
		"range 256":             {constrained(254, 0, 255), "| xfe", ""},
		"range 257":             {constrained(256, 0, 256), "| x0100", "1 x00"},
		"range 64K":             {constrained(1, 0, 65535), "| x0001", ""},
		"range above 64K":       {constrained(1, 0, 65536), "00 | x01", "0 x0001"},
		"top above 64K":         {constrained(65536, 0, 65536), "10 | x010000", "1 x0000"},
		"40 bits":               {constrained(0xfedcba9876, 0, 1<<40-1), "100 | xfedcba9876", "xfedcba9876"},
		"negative range":        {constrained(-22, -70, -22), "110000", ""},
		"all of int64":          {constrained(-1, math.MinInt64, math.MaxInt64), "111 | x7fffffffffffffff", "x7fffffffffffffff"},
		"unconstrained 127":     {unconstrained(127), "| x017f", ""},
		"unconstrained 128":     {unconstrained(128), "| x020080", ""},
		"unconstrained -128":    {unconstrained(-128), "| x0180", ""},
		"unconstrained -129":    {unconstrained(-129), "| x02ff7f", ""},
		"root index":            {index(2, 3), "0 10", ""},
		"added index":           {index(66, 3), "1 0 111111", ""},
		"added index 64":        {index(67, 3), "1 1 | x0140", ""},
		"two fixed octets":      {octets(2, size{Min: 2, Max: 2}), "xa5a5", ""},
		"three fixed octets":    {octets(3, size{Min: 3, Max: 3}), "| xa5*3", ""},
		"short variable octets": {octets(1, size{Min: 1, Max: 2}), "0 | xa5", ""},
		"empty octets":          {octets(0, size{Max: 3}), "00", ""},
		"SIZE(1..65535)":        {octets(1, size{Min: 1, Max: 65535}), "| x0000 xa5", ""},
		"SIZE(0..65535)":        {octets(1, size{Max: 65535}), "| x0001 xa5", ""},
		"SIZE(1..65536)":        {octets(1, size{Min: 1, Max: 65536}), "| x01 xa5", ""},
		"size in the root":      {octets(4, size{Min: 4, Max: 4, Extensible: true}), "0 | xa5*4", ""},
		"size after the marker": {octets(6, size{Min: 4, Max: 4, Extensible: true}), "1 | x06 xa5*6", ""},
		"length 127":            {octets(127, free), "| x7f xa5*127", ""},
		"length 128":            {octets(128, free), "| x8080 xa5*128", ""},
		"length 16383":          {octets(16383, free), "| xbfff xa5*16383", ""},
		"length 16K":            {octets(16384, free), "| xc1 xa5*16384 x00", ""},
		"length 80K":            {octets(81920, free), "| xc4 xa5*65536 xc1 xa5*16384 x00", ""},
		"list of 32K":           {booleans(32768, free), "| xc2 1*32768 x00", ""},
		"list of 16K and 1":     {booleans(16385, size{Min: 1, Max: 65536}), "| xc1 1*16384 x01 1", ""},
		"list of 16K, bounded":  {booleans(16384, size{Min: 1, Max: 65535}), "| x3fff 1*16384", ""},
		"open type of no bits":  {open(0), "| x01 x00", ""},
		"open type of 128":      {open(128), "| x8080 xa5*128", ""},
		"open type of 16K":      {open(16384), "| xc1 xa5*16384 x00", ""},
		"open type over 16K":    {open(16514), "| xc1 xa5*16384 x8082 xa5*130", ""},
		"trailing zeros":        {bitString(asn1per.BitString{Bytes: []byte{0x80, 0}, Len: 10}, free), "| x0a 1 0*9", ""},
		"16 fixed bits":         {bitString(asn1per.BitString{Bytes: []byte{1, 2}, Len: 16}, size{Min: 16, Max: 16}), "x0102", ""},
		"17 fixed bits":         {bitString(asn1per.BitString{Bytes: []byte{1, 2, 0}, Len: 17}, size{Min: 17, Max: 17}), "| x0102 0", ""},
		"bitmap of 8":           {bitmap(asn1per.BitString{Bytes: []byte{1}, Len: 8}), "0 000111 x01", ""},
		"bitmap of 65":          {bitmap(asn1per.BitString{Bytes: append(make([]byte, 8), 0x80), Len: 65}), "1 | x41 0*64 1", ""},
		"printable":             {characters("Az", asn1per.Printable(), size{Min: 1, Max: 4}), "01 | x417a", "01 1000001 1111010"},
		"two IA5":               {characters("Az", asn1per.IA5(), size{Min: 2, Max: 2}), "x417a", "1000001 1111010"},
		"numeric":               {characters("0 9", asn1per.Numeric(), free), "| x03 x10a", ""},
		"own alphabet":          {characters("ca", asn1per.NewAlphabet("abc"), size{Min: 2, Max: 2}), "10 00", ""},
		"object identifier": {
			of(oid, func(w *writer) { w.OID(oid) }, func(r *reader) asn1per.OID { return r.OID(nil) }), "| x03 x883703", "",
		},
		"UTF-8": {
			of("ñ", func(w *writer) { w.UTF8String("ñ", free) }, func(r *reader) string { return string(r.UTF8String(nil, free)) }),
			"| x02 xc3b1", "",
		},
		"semi-constrained": {
			of(int64(251), func(w *writer) { w.SemiConstrained(251, -5) }, func(r *reader) int64 { return r.SemiConstrained(-5) }),
			"| x020100", "",
		},
		"all of uint64": {
			of(uint64(math.MaxUint64), func(w *writer) { w.UnconstrainedUint(math.MaxUint64) }, (*reader).UnconstrainedUint),
			"| x09 x00 xff*8", "",
		},
	} {
		if c.unaligned == "" {
			c.unaligned = c.aligned
		}
		for variant, text := range map[asn1per.Variant]string{asn1per.Aligned: c.aligned, asn1per.Unaligned: c.unaligned} {
			t.Run(name, func(t *testing.T) { c.test(t, variant, pertest.Bits(variant, "1 "+text+" 1")) })
		}
	}
}

func (c construct) test(t *testing.T, variant asn1per.Variant, want []byte) {
	w := asn1per.NewWriter([]byte{0xee}, variant)
	w.Bool(true)
	c.write(&w)
	w.Bool(true)
	got, err := w.Bytes()
	require.NoError(t, err)
	require.Equal(t, append([]byte{0xee}, want...), got)

	r := asn1per.NewReader(want, variant)
	r.Bool()
	c.check(t, &r)
	require.True(t, r.Bool())
	require.Equal(t, w.Len(), r.Pos())

	r = asn1per.NewReader(want[:len(want)-1], variant)
	r.Bool()
	c.check(nil, &r)
	r.Bool()
	require.ErrorIs(t, r.Err(), cellcodec.ErrTruncated)
}

func TestNoBitsAreOneZeroOctet(t *testing.T) {
	w := asn1per.NewWriter(nil, asn1per.Unaligned)
	got, err := w.Bytes()
	require.NoError(t, err)
	require.Equal(t, []byte{0}, got)
}

func TestNamedBitsLoseTrailingZeros(t *testing.T) {
	w := asn1per.NewWriter(nil, asn1per.Unaligned)
	w.NamedBits(asn1per.BitString{Bytes: []byte{0xa0, 0}, Len: 12}, free)
	got, err := w.Bytes()
	require.NoError(t, err)
	require.Equal(t, []byte{3, 0xa0}, got)
}

func TestPaddingMayBeAnything(t *testing.T) {
	r := asn1per.NewReader([]byte{0xff, 0x12}, asn1per.Aligned)
	r.Bool()
	require.EqualValues(t, 0x12, r.Constrained(0, 255))
	require.NoError(t, r.Err())
}

func TestReaderRefuses(t *testing.T) {
	for want, c := range map[string]struct {
		construct
		bits string
	}{
		"at bit 0: 7 is outside 0..5":                              {constrained(0, 0, 5), "111"},
		"at bit 0: a number of 4 octets, where 3 hold the range":   {constrained(0, 0, 65536), "11 | x00000001"},
		"at bit 0: a number of no octets":                          {unconstrained(0), "x00"},
		"at bit 0: a number of 9 octets does not fit 64 bits":      {unconstrained(0), "x09 x01*9"},
		"at bit 0: index 3 is outside 0..2":                        {index(0, 3), "0 11"},
		"at bit 1: the small number 5 has the form of a large one": {index(0, 3), "1 1 | x0105"},
		"at bit 0: an extension bitmap of 8 bits in the long form": {bitmap(asn1per.BitString{}), "1 | x08 x01"},
		"at bit 0: 0xc5 is not a length":                           {octets(0, free), "xc5"},
		"at bit 8: need 524288 bits, have 8":                       {octets(0, free), "xc4 x00"},
		"at bit 0: size 4 is outside SIZE(1..3)":                   {octets(0, size{Min: 1, Max: 3}), "11 | x00*4"},
		"at bit 8: character code 0x5f is not in the alphabet":     {characters("", asn1per.Printable(), free), "x01 x5f"},
	} {
		r := asn1per.NewReader(pertest.Bits(asn1per.Aligned, c.bits), asn1per.Aligned)
		c.check(nil, &r)
		require.EqualError(t, r.Err(), "asn1per: "+want)
		require.Zero(t, r.Remaining())
	}
}

func TestWriterRefuses(t *testing.T) {
	for want, c := range map[string]construct{
		"6 is outside 0..5":                    constrained(6, 0, 5),
		"size 4 is outside SIZE(1..3)":         octets(4, size{Min: 1, Max: 3}),
		"character '_' is not in the alphabet": characters("_", asn1per.Printable(), free),
		"a bit string of 9 bits in 1 octets":   bitString(asn1per.BitString{Bytes: []byte{0}, Len: 9}, free),
	} {
		w := asn1per.NewWriter([]byte{0xee}, asn1per.Aligned)
		w.Bool(true)
		c.write(&w)
		got, err := w.Bytes()
		require.EqualError(t, err, "asn1per: "+want)
		require.Equal(t, []byte{0xee}, got)
	}
}

// FuzzReader reads with the methods that a program of octets picks, and writes each
// value again: what is read must be writable, and read the same once more.
func FuzzReader(f *testing.F) {
	f.Add([]byte{0, 1, 2, 3, 4, 5, 6, 7, 8}, bytes.Repeat([]byte{1}, 40), true)
	f.Add([]byte{8, 7, 6, 5, 4, 3, 2, 1, 0}, bytes.Repeat([]byte{2}, 40), false)
	f.Fuzz(func(t *testing.T, program, data []byte, aligned bool) {
		variant := asn1per.Unaligned
		if aligned {
			variant = asn1per.Aligned
		}
		r, w := asn1per.NewReader(data, variant), asn1per.NewWriter(nil, variant)
		var read []construct
		for _, op := range program {
			c := readOne(&r, op)
			if r.Err() != nil {
				break
			}
			c.write(&w)
			read = append(read, c)
		}
		again, err := w.Bytes()
		require.NoError(t, err)
		r = asn1per.NewReader(again, variant)
		for _, c := range read {
			c.check(t, &r)
		}
		require.NoError(t, r.Err())
	})
}

func readOne(r *reader, op byte) construct {
	k := int(op / 9)
	s := size{Min: k % 3, Max: k%3 + 1<<k - 1, Extensible: k%2 == 1}
	switch op % 9 {
	case 0:
		return constrained(r.Constrained(-3, 1<<(2*k)), -3, 1<<(2*k))
	case 1:
		return unconstrained(r.Unconstrained())
	case 2:
		return octets(len(r.OctetString(nil, s)), s)
	case 3:
		return bitString(r.BitString(nil, s), s)
	case 4:
		return characters(string(r.Characters(nil, asn1per.Numeric(), s)), asn1per.Numeric(), s)
	case 5:
		return index(r.Index(k+1, true), k+1)
	case 6:
		return bitmap(r.Bitmap(nil))
	case 7:
		oid := r.OID(nil)
		return of(oid, func(w *writer) { w.OID(oid) }, func(r *reader) asn1per.OID { return r.OID(nil) })
	}
	contents := r.Open()
	return open(contents.Remaining() / 8)
}
