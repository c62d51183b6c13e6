package command

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

func init() {
	register(command{
		name: "types", args: "[PROTOCOL]", summary: "List the values of -type, or the named ASN.1 types of a protocol.",
		setup: func(a *app, _ *flag.FlagSet) func([]string) error { return a.listTypes },
	})
}

func (a *app) listTypes(args []string) error {
	names := dissect.Types()
	if len(args) > 0 {
		p := catalog.Find(strings.ToLower(args[0]))
		if p == nil || len(args) > 1 {
			return usagef("types takes no arguments, or one of %s", strings.Join(catalog.Names(), ", "))
		}
		names = nil
		for _, name := range p.Types() {
			names = append(names, p.Name+":"+name)
		}
		slices.Sort(names)
	}
	for _, name := range slices.Compact(names) {
		fmt.Fprintln(a.out, name)
	}
	return nil
}

// findType returns a value of -type as package dissect spells it.
func findType(name string) (string, error) {
	if name == "" {
		return "", usagef(`-type is required; "cellcodec types" lists the types`)
	}
	t, err := dissect.Decode(name, nil)
	if e, ok := errors.AsType[*cellcodec.Error](err); ok && t == nil {
		lists := "cellcodec types"
		if protocol, _, ok := strings.Cut(strings.ToLower(name), ":"); ok && catalog.Find(protocol) != nil {
			lists += " " + protocol
		}
		return "", usagef("%s (%q lists them)", e.Detail, lists)
	}
	return t.Type, nil
}

// isList reports whether a type from [findType] has an array for its JSON.
func isList(typeName string) bool {
	protocol, name, ok := strings.Cut(typeName, ":")
	if !ok {
		return false
	}
	p := catalog.Find(protocol)
	line, _ := p.Line(func(each string) bool { return each == name })
	return p.Table.Type(line).Kind == schema.List
}

func declareType(flags *flag.FlagSet, usage string) *string {
	return flags.String("type", "", usage+` ("cellcodec types" lists them)`)
}
