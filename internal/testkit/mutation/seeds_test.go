package mutation_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// seeds has the messages of the golden files and, where it is present, of the corpus.
type seeds struct {
	tb     testing.TB
	byType map[string][][]byte
}

func newSeeds(tb testing.TB) *seeds {
	s := &seeds{tb, map[string][][]byte{}}
	for _, path := range s.files("testdata/*.jsonl", "vectors/real/*.jsonl", "vectors/[abnr]*.jsonl") {
		for _, v := range corpus.Lines[struct {
			Type string
			Hex  corpus.Hex
		}](tb, path) {
			if t, _ := dissect.Decode(v.Type, v.Hex); t != nil {
				s.add(t)
			}
		}
	}
	return s
}

// add takes a message and those inside it.
func (s *seeds) add(t *dissect.Tree) {
	if known := s.byType[t.Type]; t.Err == nil && !slices.ContainsFunc(known, func(b []byte) bool { return bytes.Equal(b, t.Data) }) {
		s.byType[t.Type] = append(known, t.Data)
	}
	for _, inner := range t.Inner {
		s.add(inner)
	}
}

// files returns the paths that match a pattern in the checkout, then others in the corpus.
func (s *seeds) files(own string, outside ...string) []string {
	paths, err := filepath.Glob(filepath.Join(corpus.ModuleRoot(), own))
	require.NoError(s.tb, err)
	for _, pattern := range outside {
		more, _ := filepath.Glob(filepath.Join(corpus.Dir(), pattern))
		if len(more) == 0 && os.Getenv("CELLCODEC_REQUIRE") != "" {
			s.tb.Fatalf("the corpus has no %s", pattern)
		}
		paths = append(paths, more...)
	}
	return paths
}

// heads returns the first octets of files.
func (s *seeds) heads(paths []string) (list [][]byte) {
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(s.tb, err)
		list = append(list, data[:min(len(data), 6<<10)])
	}
	return list
}

// samplesFor returns how many samples are worth making for a number of runs.
func samplesFor(runs int) int { return min(1+runs/200, 2000) }

// of returns messages of a type of package dissect: samples, and those of the files.
func (s *seeds) of(typeName string, runs int) (list [][]byte) {
	for data, err := range dissect.Samples(typeName, *seed) {
		require.NoError(s.tb, err, typeName)
		if list = append(list, data); len(list) == samplesFor(runs) {
			break
		}
	}
	return s.with(list, typeName, runs)
}

// with adds the messages of the files to samples, and repeats them until they are as
// many, so that real traffic is not drowned.
func (s *seeds) with(samples [][]byte, typeName string, runs int) [][]byte {
	known := s.byType[typeName]
	known = known[:min(len(known), runs)]
	if len(known) == 0 {
		return samples
	}
	return slices.Concat(samples, slices.Repeat(known, min(max(1, len(samples)/len(known)), 10)))
}
