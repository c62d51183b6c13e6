package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// What the twins do is held against the walkers in each package, by codectest.TLV.

func TestGeneratedFilesAreCurrent(t *testing.T) {
	for _, dir := range []string{"a1a9", "bssgp", "bssgp/rlcmac", "nas", "nas/internal/ie", "nas/gsm", "nas/eps", "nas/fivegs"} {
		dir = filepath.Join(corpus.ModuleRoot(), dir)
		want, err := generate(dir)
		require.NoError(t, err)
		have, err := os.ReadFile(filepath.Join(dir, output))
		require.NoError(t, err)
		assert.True(t, string(want) == strings.ReplaceAll(string(have), "\r", ""), "run go generate in %s", dir)
	}
}

// generated returns the output for a package of one file, with its white space squeezed.
func generated(t *testing.T, source string) (string, error) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, fstest.MapFS{"go.mod": {}, "internal/codec/tlv/tlv.go": {Data: []byte("package tlv")}}))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "p.go"), []byte("package p\nimport \""+module+"/internal/codec/tlv\"\nimport \"strings\"\n"+source), 0o600))
	text, err := generate(dir)
	return strings.Join(strings.Fields(string(text)), " "), err
}

func TestTwins(t *testing.T) {
	for _, c := range []struct{ name, body, decode, encode string }{
		{
			"another mode's code goes, with what only it uses",
			`rng, n := c.Rand(), 1; at := c.Offset()
			if c.Mode() == tlv.Sampling { *v = strings.Count(rng, at) } else { *v = n }`,
			"{ _, n := c.Rand(), 1 *v = n }", "{ _, n := c.Rand(), 1 *v = n }",
		},
		{
			"nothing follows a return that has become unconditional",
			`if c.Mode() != tlv.Encoding { *v = 1; return }; *v = 2`,
			"{ *v = 1 return }", "{ if c.Mode() != tlv.Encoding { *v = 1 return } *v = 2 }",
		},
		{
			"a condition keeps its effects",
			`if next() && c.Mode() == tlv.Sampling { *v = 1 }`,
			"{ if next() && false { *v = 1 } }", "{ if next() && false { *v = 1 } }",
		},
		{
			"a local name hides a walker",
			`F(c, v); F := 1; *v = F`,
			"{ FDecode(c, v) F := 1 *v = F }", "{ FEncode(c, v) F := 1 *v = F }",
		},
		{
			"an octet is one load or one store",
			`c.Octet(0); c.Bit(&v.A, 0x80); tlv.Bits(c, "B", &v.B, 0x7F)`,
			"{ { octet := c.Byte() v.A = octet&0x80 != 0 tlv.Cut(&v.B, octet, 0x7F) } }",
			"{ c.Put(tlv.When(v.A, 0x80) | c.Fit(uint8(v.B), 0x7F)) }",
		},
	} {
		text, err := generated(t, "func F(c *tlv.Codec, v *T) {\n"+c.body+"\n}")
		require.NoError(t, err, c.name)
		assert.Contains(t, text, "func FDecode(c *tlv.Codec, v *T) "+c.decode+" func ", c.name)
		assert.Contains(t, text, "func FEncode(c *tlv.Codec, v *T) "+c.encode, c.name)
		assert.NotContains(t, text, "strings", c.name)
	}
}

func TestOctetTwins(t *testing.T) {
	text, err := generated(t, `func F(c *tlv.Codec, m *M) {
		for c.Rows(&m.Extra) {
			tlv.Must(c, tlv.V(1), "A", &m.A, flag)
			tlv.Must(c, tlv.V(1), "B", &m.B, checked)
		}
	}
	func flag(c *tlv.Codec, v *bool) { c.Octet(0xFE); c.Bit(v, 0x01) }
	func checked(c *tlv.Codec, v *bool) { c.Octet(0xFE); c.Bit(v, 0x01); check(*v) }`)
	require.NoError(t, err)
	assert.Contains(t, text, "func flagDecodeOctet(c *tlv.Codec, v *bool, octet uint8) (odd uint8) { *v = octet&0x01 != 0 return octet & 0xFE }")
	assert.Contains(t, text, "func flagEncodeOctet(c *tlv.Codec, v *bool) (octet, spare uint8) { return tlv.When(*v, 0x01), 0xFE }")
	assert.Contains(t, text, "checkedDecode(c, &m.B)", "a walker that does more keeps its whole twin")
}

func TestNamesFromConstants(t *testing.T) {
	text, err := generated(t, "//tlv:enum names Cause\ntype Cause uint8\nconst (\nCauseIMSIUnknownInHLR Cause = iota\nCauseN1Mode\nother = 5\n)")
	require.NoError(t, err)
	assert.Contains(t, text, `tlv.Names{ CauseIMSIUnknownInHLR: "imsi-unknown-in-hlr", CauseN1Mode: "n1-mode", }`)
}

func TestRefusals(t *testing.T) {
	for source, want := range map[string]string{
		`func F(c *tlv.Codec) { tlv.Must(c, row(), "A", nil, f) }`:    "p.go:4:24: a row must be a call of one of tlv's forms",
		`func F(c *tlv.Codec) { g(func() { c.Quit() }) }`:             "p.go:4:26: a function literal must take the Codec",
		`func F(c *tlv.Codec) { for c.Rows(nil) { break } }`:          "p.go:4:42: a table runs to its end",
		`func F(c *tlv.Codec) { tlv.Must(c, tlv.V(1), "A", nil, f) }`: "p.go:4:24: a row must stand in the loop",
		"//tlv:enum\ntype T uint8":                                    "p.go:4:1: want a directive",
		"//tlv:print\nvar v int":                                      "p.go:4:1: want a directive",
	} {
		_, err := generated(t, source)
		assert.ErrorContains(t, err, want)
	}
}
