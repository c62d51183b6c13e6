package compiler_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/overlay"
)

// Fields have the names of methods, and a constant's name is that of a type.
const clashes = `
Test-Message ::= SEQUENCE {
	name Label, string Count, clone Mode, names Pick, goString Level, sampleNamed Octets,
	message CHOICE { first First, second Second }
}
First ::= SEQUENCE { mode Mode, level Level, count Count, pick Pick, fast ModeFast }
Second ::= SEQUENCE { on BOOLEAN }
Pick ::= CHOICE { string BOOLEAN, none NULL }
Mode ::= ENUMERATED { slow, fast }
ModeFast ::= INTEGER (0..3)
Level ::= ENUMERATED { low, high, ... }
Label ::= IA5String
Count ::= INTEGER (0..9)
Octets ::= OCTET STRING`

const clashesProgram = `package main

import "fmt"

func main() {
	first := First{Mode: 1, Level: 1, Count: 2, Pick: Pick{String: new(true)}}
	m := TestMessage{Name: "a", String: 1, Clone: 1, Names: Pick{None: true}, GoString: 1, SampleNamed: Octets{1}}
	m.Message.First = &first
	fmt.Printf("%v %v %v %v %#v\n", m.Name, m.String, m.Clone, m.SampleNamed.Clone(), Level(7))
	fmt.Printf("%v\n%#v\n%v\n", m.Message, first.Clone(), Second{On: true})
}
`

func TestNewMethodsYieldToFields(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the compiler")
	}
	files, err := compiler.Compile(module(clashes), compiler.Options{Package: "main", Variant: asn1per.Unaligned})
	require.NoError(t, err)
	dir := filepath.Join(corpus.ModuleRoot(), "clashes")
	flag, err := overlay.Packages{dir: append(files, emit.File{Name: "main.go", Source: []byte(clashesProgram)})}.Write(t.TempDir())
	require.NoError(t, err)
	out, err := exec.CommandContext(t.Context(), "go", "run", flag, dir).CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Equal(t, `a 1 fast 01 main.Level(7)
TestMessageMessage{First:{Mode:fast Level:high Count:2 Pick:{String:true} Fast:0}}
main.First{
	Mode:  main.ModeFast_2,
	Level: main.LevelHigh,
	Count: main.Count(2),
	Pick:  main.Pick{String: new(true)},
}
Second
  on: true
`, string(out))
}

func TestNewMethodsYieldToHandWrittenOnes(t *testing.T) {
	dir := t.TempDir()
	schema := filepath.Join(dir, "m.asn")
	require.NoError(t, os.WriteFile(schema, []byte(module(clashes)[0].Text), 0o666))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "own.go"), []byte("package p\nfunc (*First) String() string { return \"\" }\n"), 0o666))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "broken.go"), []byte("not Go"), 0o666))
	for range 2 { // the second run finds the first one's files
		require.Zero(t, compiler.Main([]string{"-package", "p", "-o", dir, "-encoding", "uper", schema}, t.Output()))
		roots, err := os.ReadFile(filepath.Join(dir, "roots_gen.go"))
		require.NoError(t, err)
		require.NotContains(t, string(roots), "First) String()")
		require.Contains(t, string(roots), "First) GoString()")
	}
}
