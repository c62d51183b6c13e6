package shipped

import (
	"fmt"
	"go/format"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
)

// CommandDir is where the command is, from the top of the checkout.
const CommandDir = "internal/command"

const modulePath = "github.com/cellcodec/cellcodec"

// TypedRoots returns the command's generated file, which leads from each value of
// -type to its root in a typed package.
func TypedRoots() ([]emit.File, error) {
	imports, cases := []string{strconv.Quote(modulePath)}, ""
	for _, pkg := range Packages() {
		p := catalog.Find(pkg.Protocol)
		s, c, err := compiler.ProtocolSchema(p, pkg.Roots)
		if err != nil {
			return nil, err
		}
		imports = append(imports, strconv.Quote(modulePath+"/"+pkg.Dir))
		for i, root := range s.Roots {
			goName := schema.GoName(root.Name)
			if i < len(c.GoNames) && c.GoNames[i] != "" {
				goName = c.GoNames[i]
			}
			names := []string{strconv.Quote(p.Name + ":" + root.Name)}
			if short := p.TypeName(root.Name); short != "" {
				names = slices.Insert(names, 0, strconv.Quote(short))
			}
			cases += fmt.Sprintf("case %s:\nreturn new(%s.%s)\n", strings.Join(names, ", "), pkg.Package, goName)
		}
	}
	source, err := format.Source(fmt.Appendf(nil, typedTemplate, emit.Header, strings.Join(imports, "\n"), cases))
	return []emit.File{{Name: "typed_gen.go", Source: source}}, err
}

const typedTemplate = `%s
package command

import (
%s
)

// newTyped returns a root of a typed package for a value of -type, or nil.
func newTyped(typeName string) cellcodec.Root {
switch typeName {
%s}
return nil
}
`
