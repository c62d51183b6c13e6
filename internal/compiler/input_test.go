package compiler_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

const plain = `M DEFINITIONS AUTOMATIC TAGS ::= BEGIN
A ::= SEQUENCE {
	cell-Id INTEGER (0..7), -- Need ON
	name UTF8String DEFAULT "€é",
	...
}
END
`

const specification = `6.2 Messages
The text between "-- ASN1START" and the next mark isn't prose: A ::= B /* and so on.
-- ASN1START
M DEFINITIONS AUTOMATIC TAGS ::= BEGIN
-- ASN1STOP
– A "message
--  ASN1START 
A ::= SEQUENCE {
	cell-Id INTEGER (0..7), -- Need ON
	name UTF8String DEFAULT "€é",
	...
}
-- ASN1STOP
-- /example/ ASN1START
Example ::= NULL
-- ASN1STOP
-- ASN1START
END
-- ASN1STOP
Annex A
`

func inUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func archive(t *testing.T, name, content string) string {
	t.Helper()
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	w, err := z.Create(name)
	require.NoError(t, err)
	_, err = w.Write([]byte(content))
	require.NoError(t, err)
	require.NoError(t, z.Close())
	return out.String()
}

// document returns text as Word stores it, with runs that end within words and with
// tracked changes.
func document(t *testing.T, text string) string {
	t.Helper()
	const start, end = `<w:r><w:t xml:space="preserve">`, `</w:t></w:r>`
	const paragraph = `<w:p><w:pPr><w:tabs><w:tab w:pos="384"/></w:tabs></w:pPr>`
	body := strings.NewReplacer(
		"Need ON\n", "Need ON"+end+`<w:r><w:br/></w:r>`+start,
		"\n", end+"</w:p>"+paragraph+start,
		"\t", end+`<w:r><w:tab/></w:r>`+start,
		"cell-Id", "cell"+end+`<w:r><w:noBreakHyphen/></w:r>`+start+"Id",
		"0..7", "0.."+end+`<w:del><w:r><w:delText>1</w:delText></w:r></w:del><w:moveFrom>`+start+"2"+end+`</w:moveFrom><w:ins>`+start+"7"+end+`</w:ins>`+start,
		"A ::= SEQUENCE", end+`</w:p><w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>`+start+"A ::= SEQ"+end+"</w:p>"+paragraph+start+"UENCE",
	).Replace(text)
	return archive(t, "word/document.xml", `<?xml version="1.0" encoding="UTF-8"?>
<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>`+paragraph+start+body+end+`</w:p></w:body></w:document>`)
}

func compileFile(t *testing.T, content string) ([]emit.File, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "m.asn")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	sources, err := compiler.Read(path)
	if err != nil {
		return nil, err
	}
	return compiler.Compile(sources, compiler.Options{Package: "p"})
}

func TestEveryFormOfAFileGivesTheSamePackage(t *testing.T) {
	want, err := compileFile(t, plain)
	require.NoError(t, err)
	require.Regexp(t, `(?s)CellId +uint8.*Name +\*string.*return "€é"`, string(want[0].Source))
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	for name, content := range map[string]string{
		"vertical tab":                   with("ON\n", "ON\v"),
		"form feed":                      with("ON\n", "ON\f"),
		"CR":                             with("\n", "\r"),
		"CRLF":                           with("\n", "\r\n"),
		"line separators":                with("\n", "\u2028"),
		"NEL":                            with("\n", "\u0085"),
		"UTF-16 little-endian":           inUTF16("\ufeff"+with("\n", "\r\n"), binary.LittleEndian),
		"UTF-16 big-endian with no mark": inUTF16(plain, binary.BigEndian),
		"Windows-1252":                   with("€é", "\x80\xe9", "\t", "\xa0", "Need", "\x93Need\x94\x85 it"),
		"non-breaking hyphen":            with("cell-Id", "cell\u2011Id"),
		"a string on two lines":          with("€é", "€ \n\té"),
		"marks around a part":            "-- ASN1START\n" + with("A ::=", "-- ASN1STOP\nA ::="),
		"prose with no marks":            "9.3 The node's \"definitions\n" + plain + "9.4 An example:\nB ::= NULL\n\x1a",
		"a specification":                specification,
		"a Word document":                document(t, specification),
	} {
		got, err := compileFile(t, content)
		require.NoError(t, err, name)
		require.Equal(t, want, got, name)
	}
}

func TestCommentEndsAtVerticalTab(t *testing.T) {
	sources, err := compiler.Read(corpus.Path(t, "faults/comment-ends-at-vt.asn"))
	require.NoError(t, err)
	require.Regexp(t, `Name +\*string`, string(generate(t, sources, "p", asn1per.Unaligned, "A")[0].Source))
}

func TestFaultsOfFiles(t *testing.T) {
	broken := strings.Replace(specification, "(0..7)", "(0..7", 1)
	for content, want := range map[string]string{
		broken:                                 "m.asn:10: syntax error",
		strings.ReplaceAll(broken, "\n", "\r"): "m.asn:10: syntax error",
		"":                                     "m.asn:1: syntax error: the file has no module",
		"M\u200b" + plain[1:]:                  "m.asn:1: unexpected character U+200B",
		plain + strings.Replace(plain, "M DEFINITIONS", "N DEFINITION", 1): "m.asn:8: this line is outside any module",
		plain[:60]:                             "has no END",
		"%PDF-1.7":                             "m.asn: this is a PDF",
		archive(t, "36331.docx", ""):           "m.asn: this is an archive, but no .docx",
		archive(t, "word/document.xml", "<a>"): "m.asn: the document is damaged",
		document(t, plain)[:100]:               "m.asn: the document is damaged",
	} {
		_, err := compileFile(t, content)
		require.ErrorContains(t, err, want)
	}
}

func TestFileNamesAreEscaped(t *testing.T) {
	const name, escaped = "a\x1b[2J\n.asn", `"a\x1b[2J\n.asn"`
	_, err := compiler.Read(name)
	require.ErrorContains(t, err, escaped)
	for _, texts := range [][]string{{"?"}, {"M DEFINITIONS ::= BEGIN END"}, {plain, plain}} {
		var sources []compiler.Source
		for _, text := range texts {
			sources = append(sources, compiler.Source{Name: name, Text: text})
		}
		_, err := compiler.Compile(sources, compiler.Options{Package: "p"})
		require.ErrorContains(t, err, escaped)
		require.NotContains(t, err.Error(), "\x1b")
	}
}

func TestWhatNoRootNeedsIsNoError(t *testing.T) {
	const before, after = "A ::= SEQUENCE { b B (0..top) }\nSpare ::= NULL\n", "\ntop INTEGER ::= 3\nB ::= INTEGER"
	want := generate(t, module(before+after), "p", asn1per.Aligned, "A")
	for _, unneeded := range []string{
		"X ::= DURATION", "X ::= SEQUENCE { a }", "X ::= SEQUENCE { a NULL", "X ::= INTEGER (0..1))", "X ::= [XER: ATTRIBUTE] INTEGER",
		"X_Y ::= NULL", "X ::= NULL X ::= NULL", "X ::= Missing", "x ::= 3", "X ::= “a”", "x C ::= { ID } C ::= CLASS { &id INTEGER }",
		"OBJECT-TYPE MACRO ::= BEGIN TYPE NOTATION ::= \"SYNTAX\" type END",
	} {
		require.Equal(t, want, generate(t, module(before+unneeded+after), "p", asn1per.Aligned, "A"), unneeded)
	}
	others := []compiler.Source{{Name: "n.asn", Text: "N DEFINITIONS ::= BEGIN END N DEFINITIONS ::= BEGIN END O DEFINITIONS ::= BEGIN IMPORTS ? END"}}
	require.Equal(t, want, generate(t, append(module(before+after), others...), "p", asn1per.Aligned, "A"))

	// But a fault never leaves a root with half of what it needs.
	for body, want := range map[string]string{
		"A ::= INTEGER\n0..5)\nB ::= NULL":        "m.asn:3: syntax error",
		"A ::= SEQUENCE { a NULL },\nb NULL }":    "m.asn:2: syntax error",
		"A ::= OCTET STRING SIZE (3)\nB ::= NULL": "m.asn:2: syntax error",
		"A ::= SEQUENCE OF\nB ::= NULL":           "m.asn:3: syntax error",
		"A ::= B\nB ::= NULL\nB ::= BOOLEAN":      "m.asn:4: B is also defined on line 3",
		"A ::= B\nC ::= NULL\nB {T ::= NULL":      "m.asn:2: B is not defined in module M, unless this fault hides it: m.asn:4: ",
	} {
		_, err := compiler.Compile(module(body), compiler.Options{Package: "p", Roots: []string{"A"}})
		require.ErrorContains(t, err, want, body)
	}
}

// E1AP once had a mandatory IE with a mandatory, and so impossible, empty extension.
func TestNoSampleHasAnIEWithNoValue(t *testing.T) {
	s, err := compiler.Resolve(module(`C ::= CLASS { &id INTEGER (0..65535), &c ENUMERATED { a, b, c }, &T, &p ENUMERATED { mandatory } }
		F {C : S} ::= SEQUENCE { id C.&id ({S}), c C.&c ({S}{@id}), v C.&T ({S}{@id}) }
		IEs {C : S} ::= SEQUENCE (SIZE (0..9)) OF F {{S}}
		None C ::= { ... }
		A ::= IEs {{ { &id 1, &c a, &T SEQUENCE (SIZE (1..9)) OF F {{None}}, &p mandatory } }}`), []string{"A"})
	require.NoError(t, err)
	_, err = schema.Root{Type: s.Roots[0].Type}.Sample(rand.New(rand.NewPCG(1, 2)), schema.Measure(s.Types))
	require.ErrorContains(t, err, "the schema gives this type no value")
}
