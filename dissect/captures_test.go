package dissect_test

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/dissect"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// Every capture of the corpus has the frames, types and names that tshark shows, at
// every depth.
func TestCapturesAsWireshark(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, "captures"), "*"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			want := tshark.File(t, path)
			file, err := os.ReadFile(path)
			require.NoError(t, err)
			var got []tshark.Message
			r, outer := capture.NewReader(bytes.NewReader(file), capture.Options{}), 0
			for m, err := range r.All() {
				require.NoError(t, err)
				tree, err := dissect.Decode(m.Type, m.Data)
				require.NotNil(t, tree, err)
				got, outer = append(got, flatten(t, m.Frame, tree, false)...), outer+1
			}
			t.Logf("%d messages and %d inside them, %d in tshark; %v", outer, len(got)-outer, len(want), r.Stats())
			require.NotEmpty(t, want)
			// Wireshark shows some inner messages after all the outer ones, so order cannot count.
			excess := map[string]int{}
			for _, m := range got {
				excess[line(m)]++
			}
			for _, m := range want {
				excess[line(m)]--
			}
			for _, key := range slices.Sorted(maps.Keys(excess)) {
				if excess[key] != 0 {
					t.Errorf("%s: we have %+d against tshark", key, excess[key])
				}
			}
		})
	}
}

// flatten lists a tree's messages as package tshark does.
func flatten(t *testing.T, frame int, tree *dissect.Tree, inner bool) (all []tshark.Message) {
	t.Helper()
	if len(tree.Data) == 0 { // test tools leave containers empty
		return nil
	}
	assert.NoError(t, tree.Err, "frame %d", frame)
	m := tshark.Message{Frame: frame, Type: tree.Type, Name: tree.Name, Inner: inner}
	switch {
	case tshark.IsContainer(tree.Type), tree.Type == "a1", strings.HasPrefix(tree.Type, "rlcmac"),
		tree.Ciphered && tree.Name == "SecurityProtected",
		tree.Type == "umts-bcch-bch" || tree.Type == "lte-bcch-bch": // their one message is no alternative
		m.Name = ""
		all = append(all, m)
	case strings.Contains(tree.Type, ":"):
	case tree.Type == "nas-gsm" && strings.HasPrefix(tree.Name, "Unknown"): // call control and the like
	case len(tree.Inner) == 1 && tree.Inner[0].Path == "Payload" && tree.Inner[0].Name == tree.Name: // a protected message and its payload are one
		return flatten(t, frame, tree.Inner[0], inner)
	default:
		all = append(all, m)
	}
	for _, child := range tree.Inner {
		all = append(all, flatten(t, frame, child, true)...)
	}
	return all
}

// ornament is where two spellings of a name may differ: a release, a channel, the
// sublayer, what Req and Resp leave out, spaces and punctuation.
var ornament = regexp.MustCompile(`(r\d+|ccch|5gmm|uest|onse)$|^(5g|g)?mm|[^a-z0-9]`)

func line(m tshark.Message) string {
	return fmt.Sprintf("frame %5d, inner %t: %s %s", m.Frame, m.Inner, m.Type, ornament.ReplaceAllString(strings.ToLower(m.Name), ""))
}

func TestEveryCapturedTypeIsKnown(t *testing.T) {
	var frames [][]byte
	for n := range 100 {
		frames = append(frames, ct.GSMTAP(12, byte(n), 1, []byte{0}), ct.GSMTAP(13, byte(n), 1, []byte{0}),
			ct.IPv4(ct.ProtoSCTP, ct.SCTPTo(7, 1, ct.DataOf(uint32(n+5), ct.Whole, 1, []byte{0}))))
		for _, subtype := range [][]byte{{4, 3, 0}, {5, 3, 0}, {5, 3, 2}} { // of GSMTAP version 3
			frames = append(frames, ct.IPv4(ct.ProtoUDP, ct.UDP(4729, slices.Concat([]byte{3, 0, 0, 2}, subtype, []byte{byte(n), 0}))))
		}
	}
	types := map[string]bool{}
	for m, err := range capture.Messages(bytes.NewReader(ct.Pcap(ct.LinkRaw, frames...))) {
		require.NoError(t, err)
		tree, err := dissect.Decode(m.Type, m.Data)
		require.NotNil(t, tree, err)
		assert.Equal(t, m.Type, tree.Type)
		types[m.Type] = true
	}
	assert.Greater(t, len(types), 100)
}

// A trace gives only the name of an RRC message, from which capture finds its channel.
func TestTracesKnowEveryRRCName(t *testing.T) {
	for _, system := range []string{"lte", "nr", "umts"} {
		for _, channel := range []string{"ul-dcch", "dl-dcch", "ul-ccch", "dl-ccch", "pcch"} {
			names, err := dissect.Names(system + "-" + channel)
			require.NoError(t, err)
			for _, name := range names {
				var got []string
				for m, err := range capture.Messages(strings.NewReader(fmt.Sprintf(
					`<traceCollecFile><msg name=%q><rawMsg protocol="%s RRC">00</rawMsg></msg></traceCollecFile>`, name, system))) {
					require.NoError(t, err)
					got, err = dissect.Names(m.Type)
					require.NoError(t, err)
					assert.True(t, strings.HasPrefix(m.Type, system), m.Type)
				}
				assert.Contains(t, got, name, system)
			}
		}
	}
}
