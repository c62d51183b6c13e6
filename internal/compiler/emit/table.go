package emit

import (
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/resolve"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

const catalogPath = "github.com/cellcodec/cellcodec/internal/catalog"

// Shared is a table of the catalog, which a package of this module refers to in
// place of a table of its own.
type Shared struct {
	Variable string
	Lines    map[*schema.Type]int
}

// Name fills in the schema's Go names as [Generate] does, and writes nothing.
func Name(s *resolve.Schema, c Config) (err error) {
	defer syntax.Catch(&err)
	g := newGenerator(s, c)
	g.plan()
	return g.name()
}

// VariantName returns the Go name of a variant.
func VariantName(v asn1per.Variant) string {
	if v == asn1per.Aligned {
		return "asn1per.Aligned"
	}
	return "asn1per.Unaligned"
}

func (g *generator) writeTable(out *text) {
	text := "Text: tableText"
	if g.Shared != nil {
		text = "Shared: &catalog." + g.Shared.Variable + ".Table.Text"
	}
	if g.layouts.used {
		text += ", Layouts: &layouts"
	}
	out.line("var table = perimpl.Table{Package: %q, Variant: %s, Slabs: %d, %s}\n", g.Package, VariantName(g.Variant), perimpl.FirstSlab+len(g.slabs), text)
	if g.Shared == nil {
		out.line("// tableText describes the types, one a line, for errors, JSON and sampling.")
		out.line("const tableText = `%s`", schema.FormatTable(g.Types))
	}
}
