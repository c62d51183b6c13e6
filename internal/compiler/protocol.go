package compiler

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/compiler/resolve"
)

// CompileProtocol returns the files of a Go package for a protocol of the catalog,
// which also gives the variant. With no roots it takes the protocol's PDU, or each
// channel of RRC. Every type that a container holds is a root too. With shared, the
// package refers to the catalog's table, as only one of this module can.
func CompileProtocol(p *catalog.Protocol, o Options, shared bool) ([]emit.File, error) {
	s, c, err := ProtocolSchema(p, o.Roots)
	if err != nil {
		return nil, err
	}
	if c.Package, c.Common, c.Bundles, c.HandWritten = o.Package, o.Common, o.Bundles, o.HandWritten; !shared {
		c.Shared = nil
	}
	return emit.Generate(s, c)
}

// ProtocolSchema returns the part of a protocol that the roots need, as the resolver would.
func ProtocolSchema(p *catalog.Protocol, roots []string) (*resolve.Schema, emit.Config, error) {
	table := &schema.Table{Text: p.Table.Text} // a copy, as the emitter writes to types
	lines := make(map[*schema.Type]int)
	for line := range table.Len() {
		lines[table.Type(line)] = line
	}

	if len(roots) == 0 && p.PDU != "" {
		roots = []string{p.PDU + "=PDU"}
	} else if len(roots) == 0 {
		for _, name := range p.Types() {
			if p.TypeName(name) != "" {
				roots = append(roots, name)
			}
		}
	}
	s, c := new(resolve.Schema), emit.Config{Variant: p.Variant, Shared: &emit.Shared{Variable: CatalogVariable(p.Name), Lines: lines}}
	var types []*schema.Type
	for _, root := range roots {
		name, goName, _ := strings.Cut(root, "=")
		line, _ := p.Line(func(each string) bool { return each == name })
		if line < 0 {
			return nil, c, unknownRoot(p, name)
		}
		types = append(types, table.Type(line))
		s.Roots, c.GoNames = append(s.Roots, resolve.Root{Name: name, Type: table.Type(line)}), append(c.GoNames, goName)
	}
	s.Types = schema.Reachable(types...)
	s.AddHeld()
	readNotes(s, table, p.Notes)
	return s, c, nil
}

func unknownRoot(p *catalog.Protocol, name string) error {
	line, meant := p.Line(func(each string) bool {
		return strings.EqualFold(each, name) || schema.GoName(each) == name || p.TypeName(each) == name && name != ""
	})
	if line >= 0 {
		return fmt.Errorf("root %s is not a type of %s; did you mean %s?", name, p.Name, meant)
	}
	return fmt.Errorf(`root %s is not a type of %s; "cellcodec types %[2]s" lists them`, name, p.Name)
}

// CatalogVariable returns the name of a protocol's variable in the catalog.
func CatalogVariable(protocol string) string {
	return strings.ToUpper(strings.ReplaceAll(protocol, "-", ""))
}

// FormatNotes returns the text of [catalog.Protocol.Notes].
func FormatNotes(s *resolve.Schema) string {
	var out strings.Builder
	for line, t := range s.Types {
		for _, alias := range s.Notes[t].Aliases {
			fmt.Fprintln(&out, "alias", line, alias)
		}
		for _, n := range s.Notes[t].Numbers {
			fmt.Fprintln(&out, "number", line, n.Name, n.Value)
		}
	}
	for _, k := range s.Keys {
		fmt.Fprintln(&out, "key", k.Name, k.Value)
	}
	return out.String()
}

// readNotes gives s the notes that concern its types.
func readNotes(s *resolve.Schema, table *schema.Table, text string) {
	s.Notes = make(map[*schema.Type]*resolve.Notes)
	cases := make(map[string]bool)
	for _, t := range s.Types {
		s.Notes[t] = new(resolve.Notes)
		for _, c := range t.Cases {
			cases[c.Name] = true
		}
	}
	constant := func(words []string) resolve.Constant {
		value, _ := new(big.Int).SetString(words[1], 10)
		return resolve.Constant{Name: words[0], Value: value}
	}
	for note := range strings.Lines(text) {
		words := strings.Fields(note)
		if words[0] == "key" {
			if cases[words[1]] {
				s.Keys = append(s.Keys, constant(words[1:]))
			}
			continue
		}
		line, _ := strconv.Atoi(words[1])
		switch notes := s.Notes[table.Type(line)]; {
		case notes == nil:
		case words[0] == "alias":
			notes.Aliases = append(notes.Aliases, words[2])
		default:
			notes.Numbers = append(notes.Numbers, constant(words[2:]))
		}
	}
}
