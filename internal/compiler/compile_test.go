package compiler_test

import (
	"bytes"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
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
	"A ::= SEQUENCE { a INTEGER,\n b }":                         "m.asn:3: ",
	"A ::= SEQUENCE { a INTEGER\n b BOOLEAN }":                  "m.asn:3: ",
	"\nA ::= DURATION":                                          "m.asn:3: unsupported: type DURATION",
	"A ::= SEQUENCE {\n a B }":                                  "m.asn:3: B is not defined in module M",
	"IMPORTS B FROM Other;\nA ::= SEQUENCE { a B }":             "m.asn:3: B comes from module Other, which is in none of the files",
	"A ::= INTEGER (5..1)":                                      "m.asn:2: the range 5..1 is empty",
	"A ::= INTEGER (0..18446744073709551616)":                   "m.asn:2: unsupported: the range does not fit 64 bits",
	"A ::= NULL\nA ::= BOOLEAN":                                 "m.asn:3: A is also defined on line 2",
	"A ::= SEQUENCE { a NULL,\n a NULL }":                       "m.asn:3: component a stands twice",
	"A ::= SEQUENCE { a A }":                                    "m.asn:2: A must contain itself",
	"A ::= B\nB ::= A":                                          "m.asn:2: A refers to itself",
	"A ::= SEQUENCE { a INTEGER (0..3) DEFAULT 4 }":             "m.asn:2: 4 is not a value of its type",
	"A ::= SEQUENCE { a SEQUENCE { b NULL } DEFAULT {} }":       "m.asn:2: the value lacks the member b",
	"A ::= SEQUENCE { a BIT STRING { b(0) } DEFAULT { c } }":    "m.asn:2: c is not a bit of this type",
	"A ::= SEQUENCE { a A DEFAULT {} }":                         "m.asn:2: unsupported: a value of a container of IEs, or of a type inside its own",
	"A ::= SEQUENCE { a REAL DEFAULT 1e999 }":                   "m.asn:2: unsupported: a REAL that",
	"A ::= SEQUENCE { a BMPString DEFAULT \"𝄞\" }":              "m.asn:2: the value is not one of its type: character U+1D11E '𝄞' is not in the alphabet",
	"A ::= SEQUENCE { a OBJECT IDENTIFIER DEFAULT {} }":         "m.asn:2: the value is not one of its type",
	"A ::= INTEGER (0..1.5)":                                    `m.asn:2: "1.5" is not a number`,
	"A ::= OCTET STRING (1..2)":                                 "m.asn:2: a number is no value of a string or a list",
	"A ::= IA5String (SIZE (1..2, ...)) (FROM (\"ab\"))":        "m.asn:2: unsupported: FROM after an extensible SIZE",
	"A ::= INTEGER (0..a)\na INTEGER ::= b\nb INTEGER ::= a":    "m.asn:3: a refers to itself",
	"P {T} ::= SEQUENCE { a P {SEQUENCE OF T} } A ::= P {NULL}": "m.asn:2: the definitions nest deeper than the depth limit",
	"A ::= SEQUENCE { a NULL,\n… }":                             "m.asn:3: unexpected character U+2026 '…'; write ... in its place",
	"A ::= SEQUENCE { a NULL \x96 old\n}":                       "m.asn:2: unexpected character U+2013",
	"A\u200b ::= NULL":                                          "m.asn:2: unexpected character U+200B",
	"A ::= NULL\n/* open":                                       "m.asn:3: the comment does not end",
	"A ::= NULL\nEND\nB ::= NULL":                               "m.asn:4: this line is outside any module",
	"A ::= NULL\nN DEFINITIONS ::= BEGIN":                       "m.asn:3: syntax error: module M, from line 1, has no END",
	"P {T} ::= SEQUENCE { a T }\nA ::= P":                       "m.asn:3: P needs 1 parameters",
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
	"A ::= SEQUENCE { a NULL DEFAULT NULL, b SEQUENCE OF A DEFAULT {}, c SEQUENCE { d NULL OPTIONAL, e ENUMERATED { f } OPTIONAL } DEFAULT { e f }, g SEQUENCE {} DEFAULT {} }",
	"A ::= SEQUENCE { a SEQUENCE OF B DEFAULT { b : 'AB'H, c : {}, d : 1.5, e : { 1 2 } } } B ::= CHOICE { b OCTET STRING (SIZE (1)), c BIT STRING, d REAL, e RELATIVE-OID }",
	"C ::= CLASS { &id K, &T } K ::= CHOICE { n INTEGER, s IA5String } S C ::= { { &id n : 1, &T NULL } | { &id s : \"x\", &T REAL } } A ::= SEQUENCE { k C.&id ({S}), v C.&T ({S}{@k}) }",
	"A ::= SEQUENCE { a OCTET STRING (CONTAINING A) (SIZE (1..9)) OPTIONAL, b B (SIZE (2)) } B ::= BIT STRING (CONTAINING SEQUENCE { c BOOLEAN }) C ::= IA5String (FROM (48..57))",
	"OTHER ::= TYPE-IDENTIFIER A ::= SEQUENCE OF OTHER.&Type B ::= SET { a INSTANCE OF OTHER, b ANY DEFINED BY a } C ::= ABSTRACT-SYNTAX.&Type (B)",
	"C ::= CLASS { &n INTEGER, &T } c C ::= { &n 3, &T REAL } P {K, K : o, INTEGER : V} ::= SEQUENCE { a INTEGER (0..o.&n), b o.&T, c V } A ::= P {C, c, {1 | 2}}",
	"A ::= IA5String (\"a\" | \"b\") B ::= IA5String (A ^ SIZE (1)) C ::= BMPString (FROM (A)) D ::= BIT STRING (ALL EXCEPT {}) E ::= OCTET STRING (CONTAINING A ENCODED BY { 2 1 1 })",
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

// compiledPackages imports what generated code can, from the build cache.
func compiledPackages(tb testing.TB) types.Importer {
	tb.Helper()
	list, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "../testkit/corners/aper").Output()
	require.NoError(tb, err)
	files := make(map[string]string)
	for line := range strings.Lines(string(list)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
}

// FuzzCompile checks that any text gives an error or a package that compiles.
func FuzzCompile(f *testing.F) {
	for body := range faults {
		f.Add(module(body)[0].Text, false)
	}
	for _, body := range awkward {
		f.Add(module(body)[0].Text, true)
	}
	own, err := compiler.Read(filepath.Join(corpus.ModuleRoot(), "internal", "testkit", "corners"))
	require.NoError(f, err)
	for _, source := range own {
		f.Add(source.Text, true)
	}
	imports := compiledPackages(f)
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
	imports := compiledPackages(t)
	for _, body := range awkward {
		for _, v := range []asn1per.Variant{asn1per.Aligned, asn1per.Unaligned} {
			t.Run(body, func(t *testing.T) { typeCheck(t, imports, generate(t, module(body), "p", v)) })
		}
	}
}

func TestAnnexA(t *testing.T) {
	sources, err := compiler.Read(filepath.Join("testdata", "annexa"))
	require.NoError(t, err)
	roots := []string{"A1.PersonnelRecord=A1", "A2.PersonnelRecord=A2", "A3.PersonnelRecord=A3", "Ax=A4"}
	drive(t, "annexa", map[string][]emit.File{
		"aper": generate(t, sources, "aper", asn1per.Aligned, roots...),
		"uper": generate(t, sources, "uper", asn1per.Unaligned, roots...),
	})
}

func TestCommand(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
		return path
	}
	good := write("good.asn", "\ufeff"+string(bytes.ReplaceAll([]byte(module("My-Type ::= BOOLEAN")[0].Text), []byte("\n"), []byte("\r\n"))))
	bad := write("bad.asn", module("A ::= DURATION")[0].Text)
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
	run(1, "bad.asn:2: unsupported: type DURATION", flags(bad))
	run(1, "root Other is not a type", flags("-root", "Other", good))
	run(1, `"lower" is not an exported Go name`, flags("-root", "My-Type=lower", good))
	run(1, `\x00`, flags("-o", filepath.Join(dir, "\x00"), good))
	require.NoDirExists(t, out)

	run(0, "", flags("-root", "My-Type=Mine", good))
	source, err := os.ReadFile(filepath.Join(out, "types_gen.go"))
	require.NoError(t, err)
	require.Contains(t, string(source), "type Mine bool")

	run(0, "", flags(good))
	write("out/roots_gen.go", "package p\n")
	run(1, "pergen did not write it", flags(good))
}
