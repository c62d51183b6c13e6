package cellcodec_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/cellcodec/cellcodec"

// layers is the layout of docs/architecture.md from the bottom up. A name stands for
// a folder and all below it; the longest that fits applies.
var layers = []struct{ name, folders string }{
	{"ground", ". asn1per nas/identity internal/codec internal/catalog internal/arena internal/schema internal/tlv"},
	{"bytes", "capture hexdump"},
	{"messages", "s1ap ngap ranap sbcap sib nas a1a9 bssgp"},
	{"procedures", "dissect sib/barring sib/etws nas/accessgroup a1a9/registration bssgp/handover"},
	{"compiler", "internal/compiler"},
	{"command", "internal/command cmd"},
	{"examples", "examples"},
	{"tests", "internal/testkit internal/compiler/shipped/generate bssgp/internal/wiretest"},
}

func layerOf(t *testing.T, path string) int {
	t.Helper()
	folder := strings.TrimPrefix(strings.TrimPrefix(path, module), "/")
	layer, longest := -1, -1
	for i, l := range layers {
		for each := range strings.FieldsSeq(l.folders) {
			if (folder == each || strings.HasPrefix(folder, each+"/") || folder == "" && each == ".") && len(each) > longest {
				layer, longest = i, len(each)
			}
		}
	}
	require.NotEqual(t, -1, layer, "%s has no place in the layout", path)
	return layer
}

func TestImportsPointDown(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		from := layerOf(t, paths[0])
		for _, path := range paths[1:] {
			host, _, _ := strings.Cut(path, "/")
			switch name := layers[from].name; {
			case strings.HasPrefix(path, module):
				to := layerOf(t, path)
				assert.LessOrEqual(t, to, from, "%s imports %s", paths[0], path)
				assert.False(t, layers[to].name == "bytes" && name == "messages", "%s imports %s", paths[0], path)
				assert.False(t, name == "examples" && strings.Contains(path, "/internal"), "%s imports %s, so it cannot be copied", paths[0], path)
			case strings.Contains(host, ".") && name != "tests" && name != "compiler":
				// It has types alone, so a program that imports a codec runs no other module's code.
				assert.Equal(t, "golang.org/x/exp/constraints", path, "imported by %s", paths[0])
			}
		}
	}
}

func TestAProgramLinksOnlyItsTable(t *testing.T) {
	if testing.Short() {
		t.Skip("linking a program is slow")
	}
	program := filepath.Join(t.TempDir(), "amf")
	out, err := exec.Command("go", "build", "-o", program, "./examples/amf").CombinedOutput()
	require.NoError(t, err, "%s", out)
	binary, err := os.ReadFile(program)
	require.NoError(t, err)
	tables, err := filepath.Glob("internal/catalog/*_gen.go")
	require.NoError(t, err)
	var linked []string
	for _, path := range slices.DeleteFunc(tables, func(path string) bool { return strings.HasSuffix(path, "all_gen.go") }) {
		_, text, found := strings.Cut(read(t, path), "Text: `")
		require.True(t, found, path)
		if bytes.Contains(binary, []byte(text[:200])) {
			linked = append(linked, filepath.Base(path))
		}
	}
	assert.Equal(t, []string{"ngap_gen.go"}, linked)
}
