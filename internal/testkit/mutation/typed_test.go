package mutation_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/mutation"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

// root is a root type of a typed package.
type root struct {
	codectest.Codec
	typeName string // in package dissect, if it has one
	// bitsUsed is for PER, where a message may be followed by padding, and need not be
	// canonical. The other protocols give every input back exactly.
	bitsUsed func() int
	// check has the checks of the native target, and returns nil for a refused input.
	check func(testing.TB, []byte) cellcodec.Root
}

func (r root) name() string { return strings.TrimPrefix(fmt.Sprintf("%T", r.New()), "*") }

// exact returns the root of a protocol that is not of ASN.1.
func exact[D, T any, P interface {
	*T
	cellcodec.Root
}](typeName string, decode func(*D, []byte, P) error) root {
	d := new(D)
	c := codectest.For(func(data []byte, v P) error { return decode(d, data, v) })
	return root{Codec: c, typeName: typeName, check: c.Exact}
}

// perRoots returns the generated roots whose Go name matches. They share a Decoder.
func perRoots(name *regexp.Regexp) (list []root) {
	d := new(asn1per.Decoder)
	for _, c := range roots(d) {
		r := root{Codec: c.Codec, bitsUsed: d.BitsUsed, check: c.Hostile}
		if !name.MatchString(r.name()) {
			continue
		}
		s := c.New().(pertest.Root).PERSchema()
		if p := cmp.Or(catalog.Find(s.Package), catalog.Find(s.Package+"-rrc")); p != nil {
			r.typeName = cmp.Or(p.TypeName(s.Type.Name), p.Name+":"+s.Type.Name)
		}
		list = append(list, r)
	}
	return list
}

func (r root) seeds(s *seeds, runs int) [][]byte {
	samples, err := cellcodec.Samples(r.New(), samplesFor(runs), *seed)
	require.NoError(s.tb, err, r.name())
	return s.with(samples, r.typeName, runs)
}

// accepted reports whether err is nil. Any other must be a whole *cellcodec.Error,
// with an offset from least to most.
func accepted(tb testing.TB, err error, least, most int) bool {
	if err == nil {
		return true
	}
	switch e, ok := errors.AsType[*cellcodec.Error](err); {
	case !ok || e.Kind == nil || e.Package == "" || e.Detail == "":
		tb.Fatalf("not a whole *cellcodec.Error: %#v", err)
	case e.Bit < least || e.Bit > most:
		tb.Fatalf("the offset is outside the input: %v", err)
	case e.Detail == perimpl.Unexplained:
		tb.Fatal("the generated code refuses what the table accepts")
	}
	return false
}

func binary(roots []root) (list []decoder) {
	for _, r := range roots {
		list = append(list, decoder{r.name(), r.binaryTarget})
	}
	return list
}

func (r root) binaryTarget(s *seeds, runs int) mutation.Target {
	const unmarshalEvery = 32 // the other runs are by the Decoder
	var (
		v     cellcodec.Root
		fresh = r.New()
		out   []byte
		count uint
	)
	return mutation.Target{
		Seeds: r.seeds(s, runs),
		Decode: func(tb testing.TB, data []byte) bool {
			var err error
			if count++; count%unmarshalEvery == 0 {
				v, err = fresh, fresh.UnmarshalBinary(data)
			} else {
				v, err = r.Reuse(data)
			}
			return accepted(tb, err, 0, 8*len(data))
		},
		RoundTripEvery: 16,
		RoundTrip: func(tb testing.TB, data []byte) {
			if r.Verdict != nil {
				r.Verdict(tb, data, nil)
			}
			var err error
			switch out, err = v.AppendBinary(out[:0]); {
			case err != nil:
				tb.Fatalf("decodes, but does not encode: %v", err)
			case bytes.Equal(out, data):
			case r.bitsUsed == nil:
				tb.Fatalf("encodes to %x", out)
			case v == fresh || !sameBits(out, data, r.bitsUsed()):
				if again := r.New(); again.UnmarshalBinary(out) != nil || !reflect.DeepEqual(v, again) {
					r.check(tb, data) // has the last word, and shows the difference
				}
			}
		},
		CostlyEvery: 4096,
		Costly:      r.costly,
	}
}

// sameBits reports whether out is the first n bits of data, padded to an octet.
func sameBits(out, data []byte, n int) bool {
	last := len(out) - 1
	return n > 0 && last == (n-1)/8 && bytes.Equal(out[:last], data[:last]) && out[last] == data[last]&(0xff<<(-n&7))
}

// costly has every check that there is for an input.
func (r root) costly(tb testing.TB, data []byte) {
	before := bytes.Clone(data)
	v := r.check(tb, data)
	require.True(tb, bytes.Equal(before, data), "decoding changed the input from %x", before)
	if v == nil {
		return
	}
	require.NotEmpty(tb, v.(fmt.Stringer).String())
	value := reflect.ValueOf(v)
	require.Equal(tb, value.Elem().Interface(), value.MethodByName("Clone").Call(nil)[0].Interface(), "the clone differs")
}

func (r root) jsonTarget(s *seeds, runs int) mutation.Target {
	v := r.New()
	var texts [][]byte
	for _, data := range r.seeds(s, runs/4) {
		require.NoError(s.tb, v.UnmarshalBinary(data), "%s: %x", r.name(), data)
		text, err := v.MarshalJSON()
		require.NoError(s.tb, err)
		texts = append(texts, text)
	}
	return mutation.Target{
		Seeds: texts, Text: true,
		Decode: func(tb testing.TB, text []byte) bool {
			return accepted(tb, v.UnmarshalJSON(text), cellcodec.NoOffset, 8*len(text))
		},
		RoundTripEvery: 8, RoundTrip: r.JSON,
	}
}
