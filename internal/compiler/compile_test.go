package compiler_test

import (
	"bytes"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// module puts assignments on line 2 and on of a module.
func module(body string) []compiler.Source {
	return []compiler.Source{{Name: "m.asn", Text: "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n" + body + "\nEND\n"}}
}

var faults = map[string]string{
	"A ::= SEQUENCE { a INTEGER,\n b }":        "m.asn:3: ",
	"A ::= SEQUENCE { a INTEGER\n b BOOLEAN }": "m.asn:3: ",
	"\nA ::= REAL":                                          "m.asn:3: unsupported: type REAL",
	"A ::= SEQUENCE {\n a B }":                              "m.asn:3: B is not defined in module M",
	"IMPORTS B FROM Other;\nA ::= SEQUENCE { a B }":         "m.asn:3: B comes from module Other, which is in none of the files",
	"A ::= INTEGER (5..1)":                                  "m.asn:2: the range 5..1 is empty",
	"A ::= INTEGER (0..18446744073709551616)":               "m.asn:2: unsupported: the range does not fit 64 bits",
	"A ::= NULL\nA ::= BOOLEAN":                             "m.asn:3: A is also defined on line 2",
	"A ::= SEQUENCE { a NULL,\n a NULL }":                   "m.asn:3: component a stands twice",
	"A ::= SEQUENCE { a A }":                                "m.asn:2: A must contain itself",
	"A ::= B\nB ::= A":                                      "refers to itself",
	"A ::= SEQUENCE { a INTEGER (0..3) DEFAULT 4 }":         "m.asn:2: 4 is not a value of its type",
	"A ::= SEQUENCE { a SEQUENCE OF NULL DEFAULT {} }":      "m.asn:2: unsupported: this DEFAULT",
	"A ::= OCTET STRING (SIZE (1..2)) (CONTAINING BOOLEAN)": "m.asn:2: unsupported: CONTAINING together with a SIZE",
	"P {T} ::= SEQUENCE { a T }\nA ::= P":                   "m.asn:3: P needs 1 parameters",
}

func TestFaultsHaveFileAndLine(t *testing.T) {
	for body, want := range faults {
		_, err := compiler.Compile(module(body), compiler.Options{Package: "p"})
		require.ErrorContains(t, err, want, body)
	}
}

// Schemas whose shapes or names could make Go that does not compile.
var awkward = []string{
	"A ::= SEQUENCE {} B ::= NULL C ::= BOOLEAN D ::= ENUMERATED { one } E ::= INTEGER (3..3) F ::= OCTET STRING (SIZE (0))",
	"A ::= SEQUENCE { extra NULL OPTIONAL, marshalJSON BOOLEAN, a-b NULL, aB NULL, ... } B ::= CHOICE { unknown NULL, ... }",
	"A-B ::= ENUMERATED { c } AB ::= ENUMERATED { c } ABC ::= NULL Table ::= NULL Alias ::= AB",
	"A ::= OCTET STRING (CONTAINING SEQUENCE OF A) B ::= SEQUENCE { a A OPTIONAL, b BIT STRING (CONTAINING NULL) }",
	"A ::= SEQUENCE (SIZE (0)) OF BOOLEAN B ::= SEQUENCE (SIZE (2, ...)) OF SEQUENCE {} C ::= SET OF INTEGER (1..1)",
	"A ::= CHOICE { a NULL } B ::= CHOICE { a SEQUENCE {}, ..., b INTEGER (1..1) } C ::= SEQUENCE { ..., [[ a NULL, b NULL ]] }",
	"A ::= INTEGER (0..18446744073709551615, ...) B ::= INTEGER (-128..127) C ::= INTEGER (5..MAX, ...) D ::= INTEGER (MIN..MAX, ...)",
	"A ::= BIT STRING (SIZE (0)) B ::= BIT STRING (SIZE (8, ...)) C ::= BIT STRING { a(1) } D ::= OCTET STRING (SIZE (70000))",
	"A ::= INTEGER { low(1) } (9223372036854775808..9223372036854775809) B ::= SEQUENCE { t UTCTime, n NumericString (SIZE (1 | 3)) }",
	"P {T} ::= CHOICE { release NULL, setup T } A ::= SEQUENCE { a P {BOOLEAN}, b P {SEQUENCE { c NULL }}, c P {A} OPTIONAL }",
}

// typeCheck fails if the files are not a valid Go package.
func typeCheck(tb testing.TB, imports types.Importer, files []emit.File) {
	tb.Helper()
	set := token.NewFileSet()
	var parsed []*ast.File
	for _, f := range files {
		file, err := parser.ParseFile(set, f.Name, f.Source, 0)
		require.NoError(tb, err)
		parsed = append(parsed, file)
	}
	_, err := (&types.Config{Importer: imports}).Check("p", set, parsed, nil)
	require.NoError(tb, err)
}

// FuzzCompile checks that any text gives an error or a package that compiles.
func FuzzCompile(f *testing.F) {
	for body := range faults {
		f.Add(module(body)[0].Text, false)
	}
	for _, body := range awkward {
		f.Add(module(body)[0].Text, true)
	}
	own, err := os.ReadFile(filepath.Join(corpus.ModuleRoot(), "internal", "testkit", "corners", "Corners.asn"))
	require.NoError(f, err)
	f.Add(string(own), true)
	imports := importer.ForCompiler(token.NewFileSet(), "source", nil)
	for _, path := range []string{"math/rand/v2", "github.com/cellcodec/cellcodec/asn1per/perimpl"} {
		_, err := imports.Import(path) // slow, so not within a fuzz run's deadline
		require.NoError(f, err)
	}
	f.Fuzz(func(t *testing.T, text string, aligned bool) {
		o := compiler.Options{Package: "p"}
		if aligned {
			o.Variant = asn1per.Aligned
		}
		files, err := compiler.Compile([]compiler.Source{{Name: "m.asn", Text: text}}, o)
		if err != nil {
			require.Regexp(t, `^m\.asn:`, err.Error())
			return
		}
		typeCheck(t, imports, files)
	})
}

func TestAwkwardSchemasCompile(t *testing.T) {
	imports := importer.ForCompiler(token.NewFileSet(), "source", nil)
	for _, body := range awkward {
		for _, v := range []asn1per.Variant{asn1per.Aligned, asn1per.Unaligned} {
			t.Run(body, func(t *testing.T) { typeCheck(t, imports, generate(t, module(body), "p", v)) })
		}
	}
}

func TestCommand(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
		return path
	}
	good := write("good.asn", "\ufeff"+string(bytes.ReplaceAll([]byte(module("My-Type ::= BOOLEAN")[0].Text), []byte("\n"), []byte("\r\n"))))
	bad := write("bad.asn", module("A ::= REAL")[0].Text)
	out := filepath.Join(dir, "out")
	flags := func(more ...string) []string {
		return append([]string{"-package", "p", "-o", out, "-encoding", "uper"}, more...)
	}
	run := func(status int, complaint string, args []string) {
		t.Helper()
		var stderr bytes.Buffer
		require.Equal(t, status, compiler.Main(args, &stderr), stderr.String())
		require.Contains(t, stderr.String(), complaint)
	}
	run(2, "usage: pergen", nil)
	run(2, "aper or uper", flags("-encoding", "ber", good))
	run(1, "bad.asn:2: unsupported: type REAL", flags(bad))
	run(1, "root Other is not a type", flags("-root", "Other", good))
	run(1, `"lower" is not an exported Go name`, flags("-root", "My-Type=lower", good))
	require.NoDirExists(t, out)

	run(0, "", flags("-root", "My-Type=Mine", good))
	source, err := os.ReadFile(filepath.Join(out, "types_gen.go"))
	require.NoError(t, err)
	require.Contains(t, string(source), "type Mine bool")

	run(0, "", flags(good))
	write("out/roots_gen.go", "package p\n")
	run(1, "pergen did not write it", flags(good))
}
