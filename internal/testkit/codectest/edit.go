package codectest

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/mirror"
)

// keepsForm reports whether a field of this name only keeps how the others were sent.
func keepsForm(name string) bool { return name == "Extra" || name == "Layout" || name == "Codes" }

// fieldsOnly compares what the fields say, and not how it was sent.
var fieldsOnly = cmp.Options{
	cmpopts.EquateEmpty(),
	cmp.Exporter(func(reflect.Type) bool { return true }),
	cmp.FilterPath(func(p cmp.Path) bool { return keepsForm(strings.TrimPrefix(p.Last().String(), ".")) }, cmp.Ignore()),
}

// edits checks that an edit of a decoded message takes effect or is an error. Each edit
// clears one field, or takes it from another message of the same kind.
func (c Codec) edits(t *testing.T, rng *rand.Rand, messages [][]byte, unedited []string) {
	decode := func(data []byte) cellcodec.Root {
		v := c.New()
		require.NoError(t, v.UnmarshalBinary(data))
		return v
	}
	kinds := map[string][][]byte{}
	for _, data := range messages {
		name := nameOf(decode(data))
		kinds[name] = append(kinds[name], data)
	}
	effective := 0
	for i := range 3 * len(messages) {
		data := messages[i%len(messages)]
		v := decode(data)
		peers := kinds[nameOf(v)]
		path := edit(rng, reflect.ValueOf(v), reflect.ValueOf(decode(peers[rng.IntN(len(peers))])))
		if slices.Contains(unedited, path) {
			continue
		}
		before := mirror.Clone(v)
		out, err := v.MarshalBinary()
		equal(t, data, "encoding changed the value", before, v)
		if err != nil {
			_ = typed(t, err)
			continue
		}
		got := c.New()
		if err := got.UnmarshalBinary(out); err != nil {
			t.Fatalf("%x with an edit of %s encodes to %x, which does not decode: %v", data, path, out, err)
		}
		if a, b := nameOf(v), nameOf(got); a != b && (strings.HasPrefix(a, b) || strings.HasPrefix(b, a)) {
			continue // the layouts of one type in two directions, which the octets need not tell apart
		}
		if !reflect.DeepEqual(v, got) && !cmp.Equal(v, got, fieldsOnly) {
			t.Fatalf("%x with an edit of %s encodes to %x (-edited +decoded):\n%s", data, path, out, cmp.Diff(v, got, fieldsOnly))
		}
		effective++
	}
	require.Greater(t, effective, len(messages)/2, "too few edits encode")
}

func nameOf(v cellcodec.Root) string {
	if root, ok := v.(many); ok {
		return root.Name()
	}
	return ""
}

// edit changes a random part of v, and returns its path. donor has the type of v.
func edit(rng *rand.Rand, v, donor reflect.Value) string {
	deeper := !v.CanSet() || v.Kind() == reflect.Interface || rng.IntN(4) > 0
	switch kind := v.Kind(); {
	case !deeper:
	case (kind == reflect.Pointer || kind == reflect.Interface) && !v.IsNil():
		if donor.IsNil() || donor.Elem().Type() != v.Elem().Type() {
			donor = v
		}
		return edit(rng, v.Elem(), donor.Elem())
	case kind == reflect.Slice && v.Len() > 0 && donor.Len() > 0:
		i := rng.IntN(v.Len())
		return fmt.Sprintf("[%d]", i) + edit(rng, v.Index(i), donor.Index(rng.IntN(donor.Len())))
	case kind == reflect.Struct && v.NumField() > 0:
		i := rng.IntN(v.NumField())
		if rng.IntN(2) == 0 && v.Type().Field(0).Name == "Message" {
			i = 0
		}
		if field := v.Type().Field(i); keepsForm(field.Name) {
			return ""
		} else if field.IsExported() {
			return "." + field.Name + edit(rng, v.Field(i), donor.Field(i))
		}
	}
	switch choice := rng.IntN(4); {
	case choice == 0:
		v.SetZero()
	case choice == 1 && v.CanUint():
		v.SetUint(rng.Uint64() >> rng.IntN(64))
	default:
		v.Set(donor)
	}
	return ""
}
