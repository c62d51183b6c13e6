// Package compiler runs the three stages of pergen, and is its command line.
package compiler

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/compiler/resolve"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// Source is the text of one or more modules.
type Source struct{ Name, Text string }

// Options says what to generate.
type Options struct {
	Package string
	Variant asn1per.Variant
	// Roots are the types that get methods, each as ASN1Name or ASN1Name=GoName.
	// With none, every type does.
	Roots []string
	// Common is [emit.Config.Common].
	Common []string
	// Bundles is [emit.Config.Bundles], for a protocol of the catalog.
	Bundles map[string][]string
	// HandWritten is [emit.Config.HandWritten].
	HandWritten map[string]bool
}

// Compile returns the files of a Go package.
func Compile(sources []Source, o Options) ([]emit.File, error) {
	var names, goNames []string
	for _, root := range o.Roots {
		name, goName, _ := strings.Cut(root, "=")
		names, goNames = append(names, name), append(goNames, goName)
	}
	s, err := Resolve(sources, names)
	if err != nil {
		return nil, err
	}
	return emit.Generate(s, emit.Config{Package: o.Package, Variant: o.Variant, GoNames: goNames, Common: o.Common, HandWritten: o.HandWritten})
}

// Resolve parses the sources and resolves the named types, or with no names all.
func Resolve(sources []Source, names []string) (*resolve.Schema, error) {
	var modules []*syntax.Module
	for _, s := range sources {
		parsed, err := syntax.Parse(s.Name, s.Text)
		if err != nil {
			return nil, err
		}
		modules = append(modules, parsed...)
	}
	return resolve.Resolve(modules, names)
}

// Write puts the files in a folder, and removes those that an earlier run left there.
// It replaces or removes no file that pergen did not write.
func Write(dir string, files []emit.File) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	var stale []string
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), "_gen.go") {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		old, _ := os.ReadFile(path) // what cannot be read is not ours
		ours := isOurs(old)
		switch again := slices.ContainsFunc(files, func(f emit.File) bool { return f.Name == entry.Name() }); {
		case again && !ours:
			return fmt.Errorf("%s exists, and pergen did not write it", path)
		case ours && !again:
			stale = append(stale, path)
		}
	}
	for _, f := range files {
		if err := os.WriteFile(filepath.Join(dir, f.Name), f.Source, 0o666); err != nil {
			return err
		}
	}
	for _, path := range stale {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	return nil
}

// isOurs reports whether pergen wrote a file.
func isOurs(source []byte) bool {
	return bytes.HasPrefix(source, []byte(strings.TrimSpace(emit.Header)))
}
