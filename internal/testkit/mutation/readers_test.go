package mutation_test

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/internal/testkit/dissecttest"
	"github.com/cellcodec/cellcodec/internal/testkit/mutation"
)

// dissectors has every type that package dissect lists, with the messages inside it.
func dissectors() (list []decoder) {
	d := new(dissect.Decoder)
	for _, name := range dissect.Types() {
		list = append(list, decoder{"dissect " + name, func(s *seeds, runs int) mutation.Target {
			var tree *dissect.Tree
			return mutation.Target{
				Seeds: s.of(name, runs),
				Decode: func(tb testing.TB, data []byte) bool {
					tree, _ = d.Decode(name, data)
					return acceptedTree(tb, tree)
				},
				RoundTripEvery: 32,
				RoundTrip:      func(tb testing.TB, _ []byte) { dissecttest.RoundTrip(tb, tree) },
				CostlyEvery:    256,
				Costly:         func(tb testing.TB, data []byte) { dissecttest.Bytes(tb, d, name, data) },
			}
		}})
	}
	return list
}

func acceptedTree(tb testing.TB, t *dissect.Tree) bool {
	for _, inner := range t.Inner {
		acceptedTree(tb, inner)
	}
	for _, problem := range t.Problems {
		accepted(tb, problem, cellcodec.NoOffset, 8*len(t.Data))
	}
	return accepted(tb, t.Err, cellcodec.NoOffset, 8*len(t.Data))
}

// jsonReaders has the UnmarshalJSON of roots, and dissect.Encode for the other types.
func jsonReaders(roots ...[]root) (list []decoder) {
	untyped := dissect.Types()
	for _, r := range slices.Concat(roots...) {
		list = append(list, decoder{"JSON " + r.name(), r.jsonTarget})
		untyped = slices.DeleteFunc(untyped, func(name string) bool { return name == r.typeName })
	}
	for _, name := range untyped {
		list = append(list, decoder{"JSON " + name, func(s *seeds, runs int) mutation.Target {
			var texts [][]byte
			for _, data := range s.of(name, runs/4) {
				texts = append(texts, dissecttest.ToJSON(s.tb, name, data))
			}
			return mutation.Target{
				Seeds: texts, Text: true,
				Decode: func(tb testing.TB, text []byte) bool {
					_, err := dissect.Encode(name, text)
					return accepted(tb, err, cellcodec.NoOffset, 8*len(text))
				},
				RoundTripEvery: 8,
				RoundTrip:      func(tb testing.TB, text []byte) { dissecttest.JSON(tb, name, text) },
			}
		}})
	}
	return list
}

func captureTarget(s *seeds, _ int) mutation.Target {
	return mutation.Target{
		Seeds: s.heads(s.files("capture/testdata/*.*", "captures/*")),
		Decode: func(tb testing.TB, file []byte) bool {
			whole := true
			for _, err := range capture.Messages(bytes.NewReader(file)) {
				whole = accepted(tb, err, cellcodec.NoOffset, 8*len(file)) && whole
			}
			return whole
		},
	}
}

func hexdumpTarget(s *seeds, runs int) mutation.Target {
	texts := s.heads(s.files("examples/*/testdata/*.txt", "pastes/*"))
	for _, data := range s.of("nas-eps", min(runs, 10)) {
		texts = append(texts, []byte(hex.Dump(data)), base64.StdEncoding.AppendEncode(nil, data))
		for _, layout := range []string{"%x", "rx: % x\n", "%#v", "%d", "b%+q"} {
			texts = append(texts, fmt.Appendf(nil, layout, data))
		}
	}
	var messages [][]byte
	return mutation.Target{
		Seeds: texts, Text: true,
		Decode: func(tb testing.TB, text []byte) bool {
			var err error
			messages, err = hexdump.ParseAll(string(text))
			if e, ok := errors.AsType[*hexdump.Error](err); err != nil && (!ok || e.Kind == nil || e.Detail == "" || e.Line < 1) {
				tb.Fatalf("not a whole *hexdump.Error: %#v", err)
			}
			return err == nil
		},
		RoundTripEvery: 16,
		RoundTrip: func(tb testing.TB, _ []byte) {
			for _, want := range messages {
				got, err := hexdump.Parse(hex.Dump(want))
				require.NoError(tb, err, "%x", want)
				require.Equal(tb, want, got)
			}
		},
	}
}
