package dissecttest_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/testkit/dissecttest"
)

// fuzz has two samples of every type for seeds. An input's first octet chooses the type.
func fuzz(f *testing.F, seed func(typeName string, data []byte) []byte, check func(t *testing.T, typeName string, input []byte)) {
	types := dissect.Types()
	require.LessOrEqual(f, len(types), 256)
	for which, name := range types {
		left := 2
		for data, err := range dissect.Samples(name, 1) {
			require.NoError(f, err)
			f.Add(append([]byte{byte(which)}, seed(name, data)...))
			if left--; left == 0 {
				break
			}
		}
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		if len(input) > 0 {
			check(t, types[int(input[0])%len(types)], input[1:])
		}
	})
}

func FuzzBytes(f *testing.F) {
	var d dissect.Decoder
	fuzz(f, func(_ string, data []byte) []byte { return data },
		func(t *testing.T, typeName string, data []byte) { dissecttest.Bytes(t, &d, typeName, data) })
}

func FuzzJSON(f *testing.F) {
	fuzz(f, func(typeName string, data []byte) []byte { return dissecttest.ToJSON(f, typeName, data) },
		func(t *testing.T, typeName string, text []byte) { dissecttest.JSON(t, typeName, text) })
}
