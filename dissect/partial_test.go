package dissect

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
)

// leaves lists the path and value of every leaf of some JSON.
func leaves(t *testing.T, text []byte) (list []string) {
	t.Helper()
	var walk func(path string, v any)
	walk = func(path string, v any) {
		switch v := v.(type) {
		case map[string]any:
			for key, member := range v {
				walk(path+"."+key, member)
			}
		case []any:
			for i, item := range v {
				walk(fmt.Sprintf("%s[%d]", path, i), item)
			}
		default:
			list = append(list, fmt.Sprint(path, "=", v))
		}
	}
	var v any
	require.NoError(t, json.Unmarshal(text, &v), "%s", text)
	walk("", v)
	return list
}

func TestCutMessageShowsOnlyTrueFields(t *testing.T) {
	for _, name := range strings.Fields("nas a9 ns bssgp rlcmac-dl rlcmac-ul") { // A1 and GTP fail at their lengths
		c, err := find(name)
		require.NoError(t, err)
		samples, err := cellcodec.Samples(c.new(), 60, 1)
		require.NoError(t, err)
		shown := 0
		for _, data := range samples {
			tree, err := Decode(name, data)
			require.NoError(t, err)
			text, err := tree.MarshalJSON()
			require.NoError(t, err)
			whole := leaves(t, text)
			for n := range min(len(data), 200) {
				part := c.open().partial(data[:n])
				if part == nil {
					continue
				}
				for _, leaf := range leaves(t, part) {
					// A request that is cut after its first cell reads as one with only a target.
					// A short block reads as one with less data, or of an earlier release.
					ambiguous := strings.Contains(leaf, "PSHandoverRequest.targetCell") ||
						strings.Contains(leaf, "Segment.data") || strings.Contains(leaf, "extra.releases")
					if !ambiguous && !slices.Contains(whole, leaf) {
						t.Fatalf("%s %x cut to %d octets shows %s", name, data, n, leaf)
					}
					shown++
				}
			}
		}
		require.Positive(t, shown, name)
	}
}

func TestFieldsBeforeTheFault(t *testing.T) {
	for _, c := range []struct{ name, typ, hex, want string }{
		{"a zero that was read", "nas", "05087000f110", `{"message":{"LocationUpdatingRequest":{"updateType":"normal","keySequence":7}}}`},
		{"a cell list that is cut", "a1", "000f050d080e101010325476981a050201", `{"RegistrationRequest":{"identity":{"imsi":"001010123456789"}}}`},
		{"a zero that was not read", "bssgp", "590781360888", `{"PSHandoverRequired":{"cause":"better-cell"}}`},
		{"an unknown element", "nas", "05040b4e09", `{"message":{"LocationUpdatingReject":{"cause":"plmn-not-allowed"}}}`},
		{"nothing", "nas", "05", ""},
		{"no fault", "nas", "05040b", ""},
	} {
		k, err := find(c.typ)
		require.NoError(t, err)
		assert.Equal(t, c.want, string(k.open().partial(fromHex(t, c.hex))), c.name)
	}
}
