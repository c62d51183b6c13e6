package compiler_test

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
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

// drive runs the tests in a folder, whose name counts from testdata, with generated
// packages below it in place of any that are there.
func drive(t *testing.T, folder string, packages map[string][]emit.File) {
	t.Helper()
	if testing.Short() {
		t.Skip("compiling generated packages is slow")
	}
	dir, err := filepath.Abs(filepath.Join("testdata", folder))
	require.NoError(t, err)
	placed := make(overlay.Packages)
	for name, files := range packages {
		there, _ := os.ReadDir(filepath.Join(dir, name))
		for _, entry := range there {
			if !slices.ContainsFunc(files, func(f emit.File) bool { return f.Name == entry.Name() }) {
				files = append(files, emit.File{Name: entry.Name()})
			}
		}
		placed[filepath.Join(dir, name)] = files
	}
	flag, err := placed.Write(t.TempDir())
	require.NoError(t, err)
	cmd := exec.Command("go", "test", flag, "-vet=off", "-count=1", "-timeout=0", ".")
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%.20000s", out)
}

// pergen returns the files that the command writes for arguments other than -o.
func pergen(t *testing.T, args ...string) (files []emit.File) {
	t.Helper()
	dir := t.TempDir()
	var complaint strings.Builder
	require.Zero(t, compiler.Main(append([]string{"-o", dir}, args...), &complaint), complaint.String())
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	for _, entry := range entries {
		source, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		require.NoError(t, err)
		files = append(files, emit.File{Name: entry.Name(), Source: source})
	}
	return files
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
	edge := corpus.Path(t, "asn1/edge")
	for _, compact := range []string{"-compact=false", "-compact"} {
		t.Run(compact, func(t *testing.T) {
			drive(t, "edge", map[string][]emit.File{
				"aper": pergen(t, compact, "-package", "aper", "-encoding", "aper", edge),
				"uper": pergen(t, compact, "-package", "uper", "-encoding", "uper", edge),
			})
		})
	}
}

// The tests of the corners hold for layouts just as for code.
func TestCompactCorners(t *testing.T) {
	t.Chdir(filepath.Join(corpus.ModuleRoot(), "internal", "testkit", "corners"))
	doc, err := os.ReadFile("doc.go")
	require.NoError(t, err)
	packages := make(map[string][]emit.File)
	for _, m := range regexp.MustCompile(`/pergen (.*) -o (\w+) (.*)`).FindAllStringSubmatch(string(doc), -1) {
		packages[m[2]] = pergen(t, strings.Fields("-compact "+m[1]+" "+m[3])...)
	}
	require.Contains(t, packages, "aper")
	require.Contains(t, packages, "uper")
	drive(t, "..", packages)
}

// Users commit generated code, so what the release wrote must work with today's runtime.
func TestReleasedCode(t *testing.T) {
	packages := make(map[string][]emit.File)
	for _, name := range []string{"aper", "uper"} {
		files, err := overlay.Released("internal/corners/" + name)
		if err != nil {
			corpus.Unavailable(t, "%v", err)
		}
		for _, f := range files {
			packages[name] = append(packages[name], emit.File{Name: filepath.Base(f.Name), Source: f.Source})
		}
	}
	drive(t, "released", packages)
}

// The runtime hides a value from escape analysis on its way through a layout. That is
// sound only while no encoder lets any part of its value reach the heap.
func TestEncodersKeepNoPointer(t *testing.T) {
	cmd := exec.Command("go", "build", "-gcflags=-m", "./internal/testkit/corners/...")
	cmd.Dir = corpus.ModuleRoot()
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%.2000s", out)
	require.Regexp(t, `encode_gen.go.*: v does not escape`, string(out))
	require.Empty(t, regexp.MustCompile(`encode.*_gen.go.*leaking param.*: v\b.*`).FindAllString(string(out), -1))
}

func TestLongFilesAreSplitAndStaleOnesGo(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "mine_gen.go"), []byte("package p\n"), 0o666))
	names := func(protocol string) (names []string) {
		require.Zero(t, compiler.Main([]string{"-o", dir, "-package", "p", "-compact", "-protocol", protocol}, io.Discard))
		entries, err := os.ReadDir(dir)
		require.NoError(t, err)
		for _, entry := range entries {
			names = append(names, strings.TrimSuffix(entry.Name(), "_gen.go"))
		}
		return names
	}
	require.Subset(t, names("s1ap"), []string{"types_a-c", "types_s", "types_t-z"})
	source, err := os.ReadFile(filepath.Join(dir, "types_t-z_gen.go"))
	require.NoError(t, err)
	require.Contains(t, string(source), "\ntype TAI struct")
	require.Equal(t, []string{"decode", "encode", "fields", "layout", "mine", "roots", "table", "types"}, names("rua"))
}

func TestOlderSchema(t *testing.T) {
	drive(t, "older", map[string][]emit.File{
		"s1ap": older(t, modules(t, "s1ap"), "s1ap", asn1per.Aligned, "S1AP-PDU", "InitialUEMessage", "InitialContextSetupRequest"),
		"lte":  older(t, modules(t, "lte-rrc"), "lte", asn1per.Unaligned, "BCCH-DL-SCH-Message", "BCCH-DL-SCH-Message", "SystemInformationBlockType1"),
	})
}

// older generates a schema as an earlier release might have had it.
func older(t *testing.T, sources []compiler.Source, name string, v asn1per.Variant, root string, common ...string) []emit.File {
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
	files, err := emit.Generate(s, emit.Config{Package: name, Variant: v, GoNames: []string{"Root"}, Common: common})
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
