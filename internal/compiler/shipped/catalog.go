package shipped

import (
	"fmt"
	"go/format"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/compiler/resolve"
)

// CatalogDir is where the catalog is, from the top of the checkout.
const CatalogDir = "internal/catalog"

// protocol is an entry of the catalog. Its modules are in the corpus, in the folder
// of its name and, for some, in a second one whose name ends in "-more".
type protocol struct {
	name, specification, pdu string
	variant                  asn1per.Variant
	more                     bool
}

var protocols = []protocol{
	{"s1ap", "3GPP TS 36.413", "S1AP-PDU", asn1per.Aligned, false},
	{"ngap", "3GPP TS 38.413", "NGAP-PDU", asn1per.Aligned, false},
	{"x2ap", "3GPP TS 36.423", "X2AP-PDU", asn1per.Aligned, false},
	{"xnap", "3GPP TS 38.423", "XnAP-PDU", asn1per.Aligned, false},
	{"f1ap", "3GPP TS 38.473", "F1AP-PDU", asn1per.Aligned, false},
	{"e1ap", "3GPP TS 37.483", "E1AP-PDU", asn1per.Aligned, false},
	{"ranap", "3GPP TS 25.413", "RANAP-PDU", asn1per.Aligned, false},
	{"rua", "3GPP TS 25.468", "RUA-PDU", asn1per.Aligned, false},
	{"hnbap", "3GPP TS 25.469", "HNBAP-PDU", asn1per.Aligned, false},
	{"sabp", "3GPP TS 25.419", "SABP-PDU", asn1per.Aligned, false},
	{"sbcap", "3GPP TS 29.168", "SBC-AP-PDU", asn1per.Aligned, false},
	{"lppa", "3GPP TS 36.455", "LPPA-PDU", asn1per.Aligned, false},
	{"nrppa", "3GPP TS 38.455", "NRPPA-PDU", asn1per.Aligned, false},
	{"lpp", "3GPP TS 37.355", "LPP-Message", asn1per.Unaligned, false},
	{"e2ap", "O-RAN E2AP", "E2AP-PDU", asn1per.Aligned, false},
	{"umts-rrc", "3GPP TS 25.331", "", asn1per.Unaligned, true},
	{"lte-rrc", "3GPP TS 36.331, with NB-IoT", "", asn1per.Unaligned, true},
	{"nr-rrc", "3GPP TS 38.331", "", asn1per.Unaligned, false},
}

// Catalog returns the catalog's generated files.
func Catalog(corpusDir string) ([]emit.File, error) {
	var files []emit.File
	add := func(name, body string) error {
		source, err := format.Source([]byte(emit.Header + "\npackage catalog\n\n" + body))
		files = append(files, emit.File{Name: strings.ReplaceAll(name, "-", "") + "_gen.go", Source: source})
		return err
	}
	all := "// All returns every protocol.\nfunc All() []*Protocol {\nreturn []*Protocol{\n"
	for _, p := range protocols {
		s, err := p.resolve(corpusDir)
		if err != nil {
			return nil, err
		}
		variable := compiler.CatalogVariable(p.name)
		all += "&" + variable + ",\n"
		if err := add(p.name, fmt.Sprintf(tableTemplate, variable, p.specification, p.name, emit.VariantName(p.variant), p.pdu,
			schema.FormatTable(s.Types), compiler.FormatNotes(s))); err != nil {
			return nil, err
		}
	}
	err := add("all", all+"}\n}\n")
	return files, err
}

const tableTemplate = `import (
"github.com/cellcodec/cellcodec/asn1per"
"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// %s is %s.
var %[1]s = Protocol{Name: %[3]q, Variant: %s, PDU: %q, Table: schema.Table{Text: ` + "`%s`}, Notes: `%s`}\n"

// resolve returns every type of the protocol, with its Go names.
func (p protocol) resolve(corpusDir string) (*resolve.Schema, error) {
	folders := []string{filepath.Join(corpusDir, "asn1", p.name)}
	if p.more {
		folders = append(folders, folders[0]+"-more")
	}
	sources, err := compiler.Read(folders...)
	if err != nil {
		return nil, err
	}
	s, err := compiler.Resolve(sources, nil)
	if err != nil {
		return nil, err
	}
	p.relayContainers(s)
	// The wrappers of IEs and messages are no step in an error's path, so they get no names.
	wrappers := make(map[*schema.Type]bool)
	for _, t := range s.Types {
		for _, m := range t.Members {
			wrappers[m.Type] = wrappers[m.Type] || t.Role == schema.Envelope
		}
	}
	s.Roots = slices.DeleteFunc(s.Roots, func(r resolve.Root) bool {
		return wrappers[r.Type] || r.Type.Role == schema.Field || r.Type.Role == schema.Container
	})
	c := emit.Config{Variant: p.variant, GoNames: make([]string, len(s.Roots))}
	if i := slices.IndexFunc(s.Roots, func(r resolve.Root) bool { return r.Name == p.pdu }); i >= 0 {
		c.GoNames[i] = "PDU"
	}
	return s, emit.Name(s, c)
}

// relayContainers makes each container a string that holds its type. Those in a
// typed package that has its containers' values as fields stay as they are.
func (p protocol) relayContainers(s *resolve.Schema) {
	var typed []*schema.Type
	for _, pkg := range Packages() {
		for _, root := range s.Roots {
			if pkg.Protocol == p.name && pkg.inline && slices.Contains(pkg.Roots, root.Name) {
				typed = append(typed, root.Type)
			}
		}
	}
	typed = schema.Reachable(typed...)
	for _, t := range s.Types {
		if t.Kind == schema.Containing && t.Elem.Name != "" && !slices.Contains(typed, t) {
			kind := map[bool]schema.Kind{true: schema.BitString, false: schema.OctetString}[t.InBits]
			*t = schema.Type{Kind: kind, Name: t.Name, Bounds: schema.Bounds{HasLo: true}, Holds: t.Elem, Recursive: t.Recursive}
		}
	}
}
