package capture_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

func TestCapturesAsWireshark(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(corpus.Path(t, "captures"), "*"))
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			var got, want []string
			for _, m := range tshark.File(t, name) {
				if !m.Inner {
					want = append(want, fmt.Sprint(m.Frame, " ", m.Type))
				}
			}
			file, err := os.Open(name)
			require.NoError(t, err)
			defer func() { require.NoError(t, file.Close()) }()
			r := capture.NewReader(file, capture.Options{})
			for m, err := range r.All() {
				if err != nil {
					t.Error(err)
					continue
				}
				got = append(got, fmt.Sprint(m.Frame, " ", m.Type))
			}
			t.Logf("%d messages, tshark %d; %v", len(got), len(want), r.Stats())
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("(-tshark +ours):\n%s", diff)
			}
		})
	}
}
