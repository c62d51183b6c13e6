package corners_test

import (
	"encoding/hex"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corners/aper"
	"github.com/cellcodec/cellcodec/internal/testkit/corners/uper"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

// fromErlang has model-built values, with the bytes that Erlang/OTP 25 gives them.
var fromErlang = []struct{ typ, json, aligned, unaligned string }{
	{
		"Reals",
		`{"lead":true,"plain":-0.625,"tens":-12.5,"list":[2.037035976334486e+90,1.7976931348623157e+308,5e-324],"tail":true}`,
		"8003c0fd0509032d3132352e452d31c00481012c010a8103cb1fffffffffffff0481fbce0180",
		"81e07e8284819698991a97229698e0902025802150207963ffffffffffffe0903f79c030",
	},
	{
		"Texts",
		`{"lead":true,"short":"震ñ","flag":true,"free":"€","dial":"*0#9,","grown":"abcd","flag2":true,"universal":"𝄞a",
		"digits":"123456789","general":"1b67","graphic":"72","teletex":"c8","videotex":"76","descriptor":"64","relative":"8571.3.2",
		"utc":"261224100000Z","generalized":"20261224100000Z","tail":true}`,
		"c0970700f1800120ac20130c28040061006200630064a00001d11e0000006180091234567890021b67017201c80176016404c27b03020d" +
			"3236313232343130303030305a0f32303236313232343130303030305a80",
		"e5c1c03c60241584130c282003080310031803250001d11e0000006184891a2b3c4810db380b900e400bb00b202613d818106b26cc5932" +
			"68c583060c185a0f64c193662c993462c183060c2d40",
	},
	{"Braces", `{"tail":true}`, "01", "01"},
	{
		"Braces",
		`{"empty":[{"x":6}],"numbers":[],"point":{"x":3,"y":2},"shape":{"none":null},"bits":{"value":"0040","length":10},"word":"80","oid":"1.2.840","tail":true}`,
		"fe8c26800a0060032a864880", "fe8c2680a00600caa19220",
	},
	{"Step", `{"id":{"code":27,"mode":"tdd"},"serial":5,"body":{"none":null}}`, "1b01400100", "1b01404000"},
	{"Step", `{"id":{"code":27,"mode":"fdd"},"serial":5,"body":{"x":6}}`, "1b21400118", "1b21404600"},
	{
		"Others",
		`{"lead":true,"step":{"id":{"code":0,"mode":"common"},"serial":1,"body":true},"algorithm":{"id":"1.2.840.2","parameters":-2},
		"token":{"containing":{"x":6}},"service":{"containing":"01020304"},"boxed":{"containing":{"x":6}},
		"picked":{"x":6},"ordered":{"z":true,"inner":{"p":false},"a":2},
		"characters":{"identification":{"fixed":null},"string-value":"6869"},"embedded":{"identification":{"syntax":"1.2.3"},"data-value":"07"},
		"external":{"indirect-reference":3,"encoding":{"octet-aligned":"07"}},"tail":true}`,
		"800040400180042a8648020201fe01180102030400181ab402686920022a03010740010340010780",
		"80202030008550c90040403fc0230020406080181ab409a1a48115018083a01034041e",
	},
}

func unhex(t *testing.T, digits string) []byte {
	t.Helper()
	b, err := hex.DecodeString(digits)
	require.NoError(t, err)
	return b
}

func TestRareTypesAgreeWithErlang(t *testing.T) {
	for variant, cs := range codecs(new(asn1per.Decoder)) {
		var vectors []corpus.Vector
		for _, c := range fromErlang {
			digits := map[asn1per.Variant]string{asn1per.Aligned: c.aligned, asn1per.Unaligned: c.unaligned}[variant]
			vectors = append(vectors, corpus.Vector{Name: c.typ, Type: c.typ, JSON: []byte(c.json), Hex: unhex(t, digits)})
		}
		cs.Vectors(t, vectors)
		cs.NoAllocs(t, vectors)
		cs.Mutations(t, vectors, true)
	}
}

// The bits are model-built from X.691, and hold for both variants.
func TestRareVectors(t *testing.T) {
	for _, c := range []struct{ name, typ, json, bits, canonical string }{
		{"a key that selects nothing", "Step", `{"id":{"code":27,"mode":"common"},"serial":0,"body":"beef"}`, "x1b 0 10 0000000 | x02 xbeef", ""},
		{"an explicit empty list", "Braces", `{"empty":[],"tail":false}`, "1000000 00 0", "x00"},
		{"an explicit DEFAULT in another", "Braces", `{"point":{"x":3,"y":1},"tail":false}`, "0010000 0 10 011 001 0", "x00"},
		{"a DEFAULT with an addition", "Braces", `{"point":{"x":3,"_ext0":"00"},"tail":false}`, "0010000 1 00 011 0000000 1 | x01 x00 0", ""},
		{"no literal", "Literals", `{}`, "x00", ""},
		{"minus zero is not the DEFAULT zero", "Literals", `{"zero":"-0"}`, "x40 x01 x43", ""},
		{"explicit literals", "Literals", `{"ranged":0.25,"parts":-1.5,"latin":"añ"}`, "xb0 x0380fe01 x03c0ff03 x61f1", "x00"},
		{"a value set, EXCEPT and an intersection", "Literals", `{"small":5,"except":7,"both":"abcd"}`, "x0e 100 111 0 00 | xabcd", ""},
		{"no padding before 16 bits; alternatives by tag", "Disputed", `{"lead":true,"one":"€","pick":{"p":false}}`, "1 x20ac 1 0", ""},
		{"contents that fill their sizes", "Boxes", `{"bits":{"containing":5},"octets":{"containing":true}}`, "0 101 0 | x80", ""},
		{"contents with more than a value", "Boxes", `{"bits":"e0","octets":"8000"}`, "0 111 1 | x8000", ""},
		{"a size outside the intersection", "Literals", `{"both":"ab"}`, "x02 1 | x01 xab", ""},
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

// The contents are model-built from X.690 8.5.
func TestFormsOfReal(t *testing.T) {
	decimal := func(form, text string) string { return form + hex.EncodeToString([]byte(text)) }
	message := func(contents string) []byte { return append([]byte{byte(len(contents) / 2)}, unhex(t, contents)...) }
	for _, c := range []struct{ contents, json, canonical string }{
		{"", "0", ""},
		{"40", `"INF"`, "40"},
		{"41", `"-INF"`, "41"},
		{"42", `"NaN"`, "42"},
		{"43", `"-0"`, "43"},
		{"80c90ccccccccccccd", "0.1", "80c90ccccccccccccd"},
		{"800004", "4", "800201"},                       // an even mantissa
		{"900203", "192", "800603"},                     // base 8
		{"ecff03", "-1.5", "c0ff03"},                    // base 16, scaled by 2^3
		{"8302000105", "10", "800105"},                  // an exponent with a length
		{"80b80100000000000000000001", "256", "800801"}, // rounded
		{decimal("01", "  -12"), "-12", "c00203"},
		{decimal("02", "0,5"), "0.5", "80ff01"},
		{decimal("03", "+25.e-2"), "0.25", "80fe01"},
	} {
		var v uper.Measure
		require.NoError(t, v.UnmarshalBinary(message(c.contents)), c.contents)
		text, err := v.MarshalJSON()
		require.NoError(t, err)
		require.Equal(t, c.json, string(text), c.contents)
		require.NoError(t, v.UnmarshalJSON(text))
		pertest.Encodes(t, &v, message(c.canonical))
	}
	for contents, kind := range map[string]error{
		"44": cellcodec.ErrInvalid, "4000": cellcodec.ErrInvalid, "8001": cellcodec.ErrInvalid, "b00101": cellcodec.ErrInvalid,
		"830001": cellcodec.ErrInvalid, "0031": cellcodec.ErrInvalid, decimal("03", "inf"): cellcodec.ErrInvalid, "03": cellcodec.ErrInvalid,
		"81040001": cellcodec.ErrRange, "81fb0001": cellcodec.ErrRange, decimal("03", "1.E999"): cellcodec.ErrRange,
		"83097f000000000000000001": cellcodec.ErrRange,
	} {
		require.ErrorIs(t, new(uper.Measure).UnmarshalBinary(message(contents)), kind, contents)
	}
	for _, text := range []string{`"1.5"`, `1e999`, `1e-999`, `true`, "0." + strings.Repeat("1", 2000)} {
		require.Error(t, new(uper.Measure).UnmarshalJSON([]byte(text)), text)
	}
}

func TestDefaultsInBraces(t *testing.T) {
	var none aper.Braces
	all := aper.Braces{
		Empty: []aper.Point{}, Numbers: []uint8{1, 2}, Point: &aper.Point{X: 3},
		Shape: &aper.Shape{Point: &aper.Point{X: 2, Y: new(uint8(5)), Label: new("p")}},
		Bits:  &asn1per.BitString{Bytes: []byte{0x40}, Len: 2}, Word: new(uint8(0b1001)), Oid: asn1per.OID{1, 2, 840, 7},
	}
	require.Equal(t, all, aper.Braces{
		Empty: none.EmptyOrDefault(), Numbers: none.NumbersOrDefault(), Point: new(none.PointOrDefault()), Shape: new(none.ShapeOrDefault()),
		Bits: new(none.BitsOrDefault()), Word: new(none.WordOrDefault()), Oid: none.OidOrDefault(),
	})
	all.Point.Y, all.Bits.Len = new(uint8(1)), 7 // still the same values
	pertest.Encodes(t, &all, []byte{0})

	all.Shape.None = true
	_, err := all.MarshalBinary()
	require.ErrorContains(t, err, "Braces.Shape: 2 alternatives are set")

	var literals uper.Literals
	require.Equal(t, uper.Point{X: 1}, *literals.AlgorithmOrDefault().Parameters.Point)
	pertest.Encodes(t, &uper.Literals{Zero: new(0.0), Algorithm: new(literals.AlgorithmOrDefault())}, []byte{0})
	pertest.Encodes(t, &uper.Literals{Zero: new(math.Copysign(0, -1))}, []byte{0x40, 1, 0x43})
}

func TestRareFaults(t *testing.T) {
	for text, want := range map[string]string{"aā": "character U+0101 'ā' is not in the alphabet", "ñ": "size 1 is outside SIZE(2)", "a\xff": "not UTF-8"} {
		_, err := (&uper.Literals{Latin: &text}).MarshalBinary()
		require.ErrorContains(t, err, "Literals.Latin: ")
		require.ErrorContains(t, err, want)
	}
	tooLong := `{"bits":"e0","octets":"80","nested":{"containing":"0102"}}`
	require.ErrorContains(t, new(uper.Boxes).UnmarshalJSON([]byte(tooLong)), "Boxes.Nested: size 3 is outside SIZE(2)")

	halfAPair := pertest.Bits(asn1per.Unaligned, "1 xd834")
	require.ErrorContains(t, new(uper.Disputed).UnmarshalBinary(halfAPair), "Disputed.One at bit 1: character code 0xd834 is not in the alphabet")

	step := uper.Step{Id: uper.ProcedureID{Code: 27, Mode: uper.ProcedureIDModeFdd}, Body: uper.StepBody{Shape: &uper.Shape{None: true}}}
	_, err := step.MarshalBinary()
	require.ErrorContains(t, err, "Step.Body.Point: a mandatory field is missing")
}

func TestSampledTimesAreTimes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		var v uper.Texts
		require.NoError(t, v.Sample(rng))
		_, err := time.Parse("060102150405Z", v.Utc)
		require.NoError(t, err)
		_, err = time.Parse("20060102150405Z", v.Generalized)
		require.NoError(t, err)
	}
}
