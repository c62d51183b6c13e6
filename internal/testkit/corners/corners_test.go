package corners_test

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corners/aper"
	"github.com/cellcodec/cellcodec/internal/testkit/corners/uper"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

func codecs(d *asn1per.Decoder) map[asn1per.Variant]pertest.Codecs {
	return map[asn1per.Variant]pertest.Codecs{
		asn1per.Aligned: {
			"PDU": pertest.For[aper.PDU](d), "Defaults": pertest.For[aper.Defaults](d), "Leaves": pertest.For[aper.Leaves](d),
			"Sizes": pertest.For[aper.Sizes](d), "Nothing": pertest.For[aper.Nothing](d), "Nulls": pertest.For[aper.Nulls](d),
			"Tree": pertest.For[aper.Tree](d), "Wrapped": pertest.For[aper.Wrapped](d), "Chain": pertest.For[aper.Chain](d),
			"Many": pertest.For[aper.Many](d), "Eight": pertest.For[aper.Eight](d), "Measure": pertest.For[aper.Measure](d),
			"Reals": pertest.For[aper.Reals](d), "Texts": pertest.For[aper.Texts](d), "Braces": pertest.For[aper.Braces](d),
			"Step": pertest.For[aper.Step](d), "Others": pertest.For[aper.Others](d), "Literals": pertest.For[aper.Literals](d),
			"Disputed": pertest.For[aper.Disputed](d), "Boxes": pertest.For[aper.Boxes](d),
		},
		asn1per.Unaligned: {
			"PDU": pertest.For[uper.PDU](d), "Defaults": pertest.For[uper.Defaults](d), "Leaves": pertest.For[uper.Leaves](d),
			"Sizes": pertest.For[uper.Sizes](d), "Nothing": pertest.For[uper.Nothing](d), "Nulls": pertest.For[uper.Nulls](d),
			"Tree": pertest.For[uper.Tree](d), "Wrapped": pertest.For[uper.Wrapped](d), "Chain": pertest.For[uper.Chain](d),
			"Many": pertest.For[uper.Many](d), "Eight": pertest.For[uper.Eight](d), "Measure": pertest.For[uper.Measure](d),
			"Reals": pertest.For[uper.Reals](d), "Texts": pertest.For[uper.Texts](d), "Braces": pertest.For[uper.Braces](d),
			"Step": pertest.For[uper.Step](d), "Others": pertest.For[uper.Others](d), "Literals": pertest.For[uper.Literals](d),
			"Disputed": pertest.For[uper.Disputed](d), "Boxes": pertest.For[uper.Boxes](d),
		},
	}
}

// every returns the codecs of both variants, in a fixed order.
func every() (all []pertest.Codec) {
	both := codecs(new(asn1per.Decoder))
	for _, variant := range []asn1per.Variant{asn1per.Aligned, asn1per.Unaligned} {
		for _, name := range slices.Sorted(maps.Keys(both[variant])) {
			all = append(all, both[variant][name])
		}
	}
	return all
}

// The bits are model-built from X.691, and hold for both variants. Where canonical
// is given, it is what the JSON encodes to.
func TestVectors(t *testing.T) {
	long := `"` + strings.Repeat("a5", 16384) + `"`
	for _, c := range []struct{ name, typ, json, bits, canonical string }{
		{"a value of no bits", "Nothing", `null`, "x00", ""},
		{"no DEFAULT sent", "Defaults", `{}`, "0 x00", ""},
		{"a DEFAULT changed", "Defaults", `{"number":-2}`, "0 x40 x62", ""},
		{"explicit DEFAULTs", "Defaults", `{"flag":true,"number":-3,"shade":"dark","word":"b0","array":"beef"}`, "0 xf4 1 x61 1 10110 xbeef", "0 x00"},
		{"an addition equal to its DEFAULT", "Defaults", `{"late":4}`, "1 x00 0000001 10 | x01 x80", "0 x00"},
		{"a group with no member", "Defaults", `{}`, "1 x00 0000001 01 | x01 x00", "0 x00"},
		{"a bitmap with no bit", "Defaults", `{}`, "1 x00 0000001 00", "0 x00"},
		{"an older sender's bitmap", "Defaults", `{"late":5}`, "1 x00 0000000 1 | x01 xa0", "1 x00 0000001 10 | x01 xa0"},
		{"a newer sender's bitmap", "Defaults", `{"late":5}`, "1 x00 0000011 1000 | x01 xa0", "1 x00 0000001 10 | x01 xa0"},
		{"an unknown addition", "Defaults", `{"_ext3":"beef"}`, "1 x00 0000011 0001 | x02 xbeef", ""},
		{"a bitmap that ends with an octet", "Eight", `{"h":true}`, "1 0000111 00000001 x01 x80", ""},
		{"no bits in an open type", "Eight", `{"b":null}`, "1 0000111 01000000 x01 x00", ""},
		{"a bitmap of 66", "Many", `{"a0":null,"a65":null}`, "1 0 1 | x42 1 0*64 1 | x0100 x0100", ""},
		{"item 64 after the marker", "Many", `{"kind":"x64"}`, "0 1 1 1 | x0140", ""},
		{"an unknown item", "Many", `{"kind":"_ext70"}`, "0 1 1 1 | x0146", ""},
		{
			"the upper bound decides the length's form", "Sizes",
			`{"lead":true,"from0":"a5","flag":true,"to65535":"a5","flag2":true,"to65536":"a5"}`,
			"1 | x0001 xa5 1 | x0000 xa5 1 | x01 xa5", "",
		},
		{
			"16K has a closing zero only under a length determinant", "Sizes",
			`{"lead":true,"from0":"","flag":true,"to65535":` + long + `,"flag2":true,"to65536":` + long + `}`,
			"1 | x0000 1 | x3fff xa5*16384 1 | xc1 xa5*16384 x00", "",
		},
		{"lists of no bits", "Nulls", `[[null,null],[]]`, "x02 x0002 x0000", ""},
		{"a type in itself", "Tree", `{"leaf":1,"kids":[{"leaf":2,"kids":[]}],"next":{"leaf":3,"kids":[]}}`, "1 01 01 0 10 00 0 11 00", ""},
		{"what follows a placeholder", "Chain", `{"value":5,"more":{"_rest":{"value":"abc0","length":12}}}`, "1 101 xabc", ""},
		{
			"CONTAINING", "Wrapped",
			`{"lead":true,"inOctets":{"containing":{"value":5,"more":{}}},"inBits":{"containing":"a5"},"nothing":{"containing":null},"tail":true}`,
			"0 1 | x01 xd0 x10 x01a5 x01 x00 1", "",
		},
		{
			"fragments in fragments", "Wrapped",
			`{"lead":true,"inOctets":{"containing":{"value":0}},"inBits":{"containing":` + long + `},"nothing":{"containing":null},"tail":true}`,
			"0 1 | x01 x00 xc4 xc1 xa5*8191 xc4 xa5*8192 x10 xa5 x00 x01 x00 1", "",
		},
		{"an unknown kind of message", "PDU", `{"_ext1":"beef"}`, "1 0000001 x02 xbeef", ""},
		{"an unknown procedure", "PDU", `{"response":{"code":2,"criticality":"notify","value":"beef"}}`, "0 01 | x02 10 | x02 xbeef", ""},
		{"an IE in place of a message", "PDU", `{"later":{"id":300,"criticality":"ignore","value":"beef"}}`, "0 10 | x012c 01 | x02 xbeef", ""},
	} {
		for variant, cs := range codecs(new(asn1per.Decoder)) {
			v := corpus.Vector{Name: c.name, Type: c.typ, JSON: []byte(c.json), Hex: pertest.Bits(variant, c.bits)}
			if c.canonical != "" {
				v.Canonical = pertest.Bits(variant, c.canonical)
			}
			cs.Vectors(t, []corpus.Vector{v})
			cs.Mutations(t, []corpus.Vector{v}, true)
		}
	}
}

func TestSamples(t *testing.T) {
	for _, c := range every() {
		c.Samples(t, 100)
		samples, err := cellcodec.Samples(c.New(), 4, 7)
		require.NoError(t, err)
		for _, data := range samples {
			c.Mutations(t, data[:min(len(data), 120)])
		}
	}
}

func TestDefaultsAreNotWritten(t *testing.T) {
	all := &uper.Defaults{
		Flag: new(true), Number: new(int8(-3)), Shade: new(uper.DefaultsShadeDark), Word: new(uint8(0b10110)),
		Bits: &asn1per.BitString{Bytes: []byte{0xa0}, Len: 3}, Array: &[2]byte{0xbe, 0xef}, Octets: []byte{0}, Name: new("none"),
		Late: new(uint8(4)), Second: new(uint8(1)),
	}
	pertest.Encodes(t, all, []byte{0, 0})
	var none uper.Defaults
	require.Equal(t, all, &uper.Defaults{
		Flag: new(none.FlagOrDefault()), Number: new(none.NumberOrDefault()), Shade: new(none.ShadeOrDefault()), Word: new(none.WordOrDefault()),
		Bits: new(none.BitsOrDefault()), Array: new(none.ArrayOrDefault()), Octets: none.OctetsOrDefault(), Name: new(none.NameOrDefault()),
		Late: new(none.LateOrDefault()), Second: new(none.SecondOrDefault()),
	})
}

// Open types around every size at which the length changes its form, or the
// encoder its buffer, against the table-driven codec.
func TestLongOpenTypes(t *testing.T) {
	both := codecs(new(asn1per.Decoder))
	for _, edge := range []int{128, 2048, 16384, 32768, 65536, 81920} {
		for n := edge - 24; n <= edge+2; n += 1 + edge/30000 {
			body := bytes.Repeat([]byte{1, 2, 3, 4, 5, 6, 7}, n/7+1)[:n]
			extra := &asn1per.Extra{IEs: []asn1per.IE{{ID: 6, Criticality: 1}, {ID: 99, Value: body[:n/2]}}}
			for variant, v := range map[asn1per.Variant]cellcodec.Root{
				asn1per.Aligned:   &aper.PDU{Message: &aper.Hello{Body: body[:0], Again: &aper.Hello{Body: body}, Extra: extra}},
				asn1per.Unaligned: &uper.PDU{Message: &uper.Hello{Body: body[:0], Again: &uper.Hello{Body: body}, Extra: extra}},
			} {
				data := both[variant]["PDU"].Agrees(t, v)
				switch got := both[variant]["PDU"].Bytes(t, data).(type) {
				case *aper.PDU:
					require.EqualValues(t, body, got.Message.(*aper.Hello).Again.Body)
				case *uper.PDU:
					require.EqualValues(t, body, got.Message.(*uper.Hello).Again.Body)
				}
				require.Nil(t, both[variant]["PDU"].Bytes(t, data[:len(data)-2]))
			}
		}
	}
}

func TestLimits(t *testing.T) {
	deep := func(n int) []byte { return pertest.Bits(asn1per.Unaligned, strings.Repeat("10000 ", n-1)+"00000") }
	for _, c := range []struct {
		limits   cellcodec.Limits
		v        asn1per.Value
		in, past []byte
		name     string
	}{
		{cellcodec.Limits{}, new(uper.Tree), deep(100), deep(101), "MaxDepth, 100"},
		{cellcodec.Limits{MaxDepth: 300}, new(uper.Tree), deep(300), deep(301), "MaxDepth, 300"},
		{cellcodec.Limits{}, new(uper.Nothing), make([]byte, 1<<20), make([]byte, 1<<20+1), "MaxSize, 1048576"},
		{cellcodec.Limits{MaxSize: 2}, new(uper.Nothing), []byte{0, 0}, []byte{0, 0, 0}, "MaxSize, 2"},
		{cellcodec.Limits{MaxElements: 2}, new(uper.Nulls), []byte{2, 0, 0, 0, 0}, []byte{3, 0, 0, 0, 0, 0, 0}, "MaxElements, 2"},
		{cellcodec.Limits{MaxElements: 9}, new(uper.Nulls), []byte{2, 0, 4, 0, 5}, []byte{2, 0, 5, 0, 5}, "MaxElements, 9"},
		{cellcodec.Limits{}, new(uper.Nulls), pertest.Bits(0, "x04 xffff*4"), pertest.Bits(0, "x05 xffff*5"), "MaxElements, 262144"},
	} {
		d := asn1per.Decoder{Limits: c.limits}
		require.NoError(t, d.Decode(c.in, c.v))
		err := d.Decode(c.past, c.v)
		require.ErrorIs(t, err, cellcodec.ErrLimit)
		require.ErrorContains(t, err, "Limits."+c.name)
		require.Zero(t, d.BitsUsed())
	}
}

func TestEncodeErrors(t *testing.T) {
	loop := &uper.Tree{}
	loop.Next = loop
	hello := func(m aper.Hello) cellcodec.Root { return &aper.PDU{Message: &m} }
	body := aper.Blob{}
	for _, c := range []struct {
		v    cellcodec.Root
		kind error
		want string
	}{
		{&uper.Tree{Kids: []uper.Tree{{}, {Next: &uper.Tree{Leaf: 4}}}}, cellcodec.ErrRange, "uper: Tree.Kids[1].Next.Leaf: 4 is outside 0..3"},
		{&uper.Tree{Kids: make([]uper.Tree, 3)}, cellcodec.ErrRange, "uper: Tree.Kids: size 3 is outside SIZE(0..2)"},
		{loop, cellcodec.ErrLimit, "Next.Next: nested deeper than 10000"},
		{&uper.Defaults{Bits: &asn1per.BitString{Len: 3}}, cellcodec.ErrInvalid, "uper: Defaults.Bits: a bit string of 3 bits in 0 octets"},
		{&uper.Defaults{Extra: &asn1per.Extra{Additions: []asn1per.Addition{{Index: 1}}}}, cellcodec.ErrRange, "Defaults.Extra.Additions: index 1 is outside 2.."},
		{&aper.PDU{}, cellcodec.ErrMissing, "aper: PDU.Message: a mandatory field is missing"},
		{&aper.PDU{Message: (*aper.Hello)(nil)}, cellcodec.ErrMissing, "aper: Hello: a mandatory"},
		{&aper.PDU{Message: struct{ *aper.Hello }{}}, cellcodec.ErrInvalid, "not of one of this package's types"},
		{&aper.PDU{Message: &aper.Wide{}, Criticality: new(aper.Criticality(3))}, cellcodec.ErrRange, "PDU.Criticality: 3 is outside 0..2"},
		{hello(aper.Hello{}), cellcodec.ErrMissing, "aper: Hello.Body: a mandatory field is missing"},
		{hello(aper.Hello{Number: 1 << 24}), cellcodec.ErrRange, "aper: Hello.Number: 16777216 is outside 0..16777215"},
		{hello(aper.Hello{Body: body, Items: aper.Items{}}), cellcodec.ErrRange, "aper: Hello.Items: size 0 is outside SIZE(1..4)"},
		{hello(aper.Hello{Body: body, Name: new("a_b")}), cellcodec.ErrRange, "aper: Hello.Name: character '_' is not in the alphabet"},
		{&aper.PDU{Message: &aper.Welcome{}}, cellcodec.ErrMissing, "aper: Welcome.Pick: no alternative is set"},
		{
			&aper.PDU{Message: &aper.Welcome{Pick: aper.WelcomePick{Flag: new(true), Other: &aper.HelloExtensions{}}}},
			cellcodec.ErrInvalid, "aper: Welcome.Pick: 2 alternatives are set, where one must be",
		},
	} {
		dst := []byte{1, 2, 3, 4}
		got, err := c.v.AppendBinary(dst[:1])
		require.ErrorIs(t, err, c.kind)
		require.ErrorContains(t, err, c.want)
		require.Equal(t, []byte{1}, got)
		require.Equal(t, []byte{1, 2, 3, 4}, dst)
		var e *cellcodec.Error
		require.True(t, errors.As(err, &e))
		require.Equal(t, cellcodec.NoOffset, e.Bit)
	}
}

func FuzzCorners(f *testing.F)     { pertest.FuzzBytes(f, every(), 4) }
func FuzzCornersJSON(f *testing.F) { pertest.FuzzJSON(f, every(), 4) }
