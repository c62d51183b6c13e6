package pertest

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// FuzzBytes fuzzes the decoders of several roots with [Codec.Hostile], seeded with n
// samples of each, or one of each message if that is more. An input's first octet
// chooses the root. Each of also is a further check of the rest.
func FuzzBytes(f *testing.F, codecs []Codec, n int, also ...func(*testing.T, []byte)) {
	seed(f, codecs, n, cellcodec.Root.MarshalBinary)
	fuzz(f, codecs, func(t *testing.T, c Codec, data []byte) {
		c.Hostile(t, data)
		for _, check := range also {
			check(t, data)
		}
	})
}

// FuzzJSON is FuzzBytes for their JSON readers.
func FuzzJSON(f *testing.F, codecs []Codec, n int) {
	seed(f, codecs, n, cellcodec.Root.MarshalJSON)
	fuzz(f, codecs, func(t *testing.T, c Codec, text []byte) { c.JSON(t, text) })
}

// fuzz has one argument, since the fuzzer would spend half its runs on a second.
func fuzz(f *testing.F, codecs []Codec, check func(*testing.T, Codec, []byte)) {
	f.Fuzz(func(t *testing.T, input []byte) {
		if len(input) > 0 {
			check(t, codecs[int(input[0])%len(codecs)], input[1:])
		}
	})
}

func seed(f *testing.F, codecs []Codec, n int, marshal func(cellcodec.Root) ([]byte, error)) {
	for which, c := range codecs {
		v, count := c.New(), n
		if named, ok := v.(interface{ Names() []string }); ok {
			count = max(n, len(named.Names()))
		}
		samples, err := cellcodec.Samples(v, count, 1)
		if err != nil {
			f.Fatal(err)
		}
		for _, data := range samples {
			if err = v.UnmarshalBinary(data); err == nil {
				data, err = marshal(v)
			}
			if err != nil {
				f.Fatal(err)
			}
			f.Add(append([]byte{byte(which)}, data...))
		}
	}
}

// Hostile is Bytes, and checks that the generated code and the table
// make the same JSON and the same encoding of any input, and that the JSON reads back.
func (c Codec) Hostile(tb testing.TB, data []byte) cellcodec.Root {
	tb.Helper()
	v := c.New()
	if v.UnmarshalBinary(data) != nil {
		return c.Bytes(tb, data)
	}
	must := func(what string, err error) {
		if err != nil {
			tb.Helper()
			tb.Fatalf("%x: decodes, but %s: %v", data, what, err)
		}
	}
	root := v.(Root).PERSchema()
	tree, err := root.Decode(data, cellcodec.Limits{})
	must("not by the table", err)
	want := tree.AppendJSON(nil)
	text, err := v.MarshalJSON()
	must("has no JSON", err)
	if bytes.Equal(text, want) {
		c.Bytes(tb, data)
	} else if !bytes.Equal(unpadded(text), unpadded(want)) {
		tb.Fatalf("%x: the generated code reads\n%s, the table\n%s", data, text, want)
	}

	out, err := v.MarshalBinary()
	must("does not encode", err)
	byTable, err := schema.EncodeAsRead(schema.Root(*root), &tree)
	must("the table does not encode it", err)
	if !bytes.Equal(out, byTable) {
		// The generated code keeps a repeated IE as octets, with any odd padding in them.
		second, err := root.Decode(out, cellcodec.Limits{})
		must("the table refuses its encoding", err)
		if again, err := schema.EncodeAsRead(schema.Root(*root), &second); err != nil || !bytes.Equal(again, byTable) {
			tb.Fatalf("%x: the generated encoder gives\n%x, the table\n%x (%v)", data, out, byTable, err)
		}
	}

	back := c.New()
	must("its JSON is refused", back.UnmarshalJSON(want))
	out, err = back.MarshalBinary()
	must("does not encode after JSON", err)
	if canonical, err := root.Encode(&tree); err != nil || !bytes.Equal(out, canonical) {
		tb.Fatalf("%x: after JSON it encodes to\n%x, and its canonical form is\n%x (%v)", data, out, canonical, err)
	}
	return v
}

var rest = regexp.MustCompile(`\{"_rest":\{"value":"([0-9a-f]*?)0*","length":\d+\}\}`)

// unpadded returns JSON with no zeros at the end of each "_rest". A rest runs to the
// end of its message, so it gains padding when what is before it is written shorter.
func unpadded(json []byte) []byte { return rest.ReplaceAll(json, []byte("{$1}")) }
