package compiler_test

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/compiler/resolve"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/overlay"
)

// drive runs the tests in a folder of testdata, with generated packages below it.
func drive(t *testing.T, folder string, packages map[string][]emit.File) {
	t.Helper()
	if testing.Short() {
		t.Skip("compiling generated packages is slow")
	}
	dir, err := filepath.Abs(filepath.Join("testdata", folder))
	require.NoError(t, err)
	placed := make(overlay.Packages)
	for name, files := range packages {
		placed[filepath.Join(dir, name)] = files
	}
	flag, err := placed.Write(t.TempDir())
	require.NoError(t, err)
	cmd := exec.Command("go", "test", flag, "-vet=off", "-count=1", "-timeout=0", ".")
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%.20000s", out)
}

func modules(t *testing.T, name string) []compiler.Source {
	t.Helper()
	sources, err := compiler.Read(corpus.Path(t, "asn1/"+name))
	require.NoError(t, err)
	return sources
}

func generate(t *testing.T, sources []compiler.Source, name string, v asn1per.Variant, roots ...string) []emit.File {
	t.Helper()
	files, err := compiler.Compile(sources, compiler.Options{Package: name, Variant: v, Roots: roots})
	require.NoError(t, err)
	return files
}

func TestEdge(t *testing.T) {
	sources := modules(t, "edge")
	drive(t, "edge", map[string][]emit.File{
		"aper": generate(t, sources, "aper", asn1per.Aligned),
		"uper": generate(t, sources, "uper", asn1per.Unaligned),
	})
}

func TestOlderSchema(t *testing.T) {
	drive(t, "older", map[string][]emit.File{
		"s1ap": older(t, modules(t, "s1ap"), "s1ap", asn1per.Aligned, "S1AP-PDU"),
		"lte":  older(t, modules(t, "lte-rrc"), "lte", asn1per.Unaligned, "BCCH-DL-SCH-Message"),
	})
}

// older generates a schema as an earlier release might have had it.
func older(t *testing.T, sources []compiler.Source, name string, v asn1per.Variant, root string) []emit.File {
	t.Helper()
	var parsed []*syntax.Module
	for _, s := range sources {
		m, err := syntax.Parse(s.Name, s.Text)
		require.NoError(t, err)
		parsed = append(parsed, m...)
	}
	s, err := resolve.Resolve(parsed, []string{root})
	require.NoError(t, err)
	for _, typ := range s.Types {
		cutDown(typ)
	}
	files, err := emit.Generate(s, emit.Config{Package: name, Variant: v, GoNames: []string{"Root"}})
	require.NoError(t, err)
	return files
}

// cutDown takes away later procedures and IEs, added values and alternatives, all
// additions but the first, and non-critical extensions from Release 9 on.
func cutDown(t *schema.Type) {
	switch {
	case t.Kind == schema.Open:
		t.Cases = slices.DeleteFunc(t.Cases, func(c schema.Case) bool { return c.Key > 100 || c.Key > 20 && c.Key%2 == 1 })
	case t.Kind == schema.Enumerated:
		t.Items = t.Items[:t.Root]
	case t.Kind == schema.Choice:
		t.Members = t.Members[:t.Root]
	case t.Kind == schema.Sequence && strings.HasSuffix(t.Name, "-v920-IEs"):
		*t = schema.Type{Kind: schema.Placeholder}
	case t.Kind == schema.Sequence && t.Additions() > 0:
		_, end := t.Addition(0)
		t.Members = t.Members[:end]
	}
}
