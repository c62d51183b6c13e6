package compiler

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
)

// handWritten returns the methods that the files in dir declare, each as Type.Method,
// apart from those that pergen wrote. What cannot be read is for Write and for the Go
// compiler to report.
func handWritten(dir string) map[string]bool {
	methods := make(map[string]bool)
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".go" || strings.HasSuffix(entry.Name(), "_test.go") {
			continue
		}
		source, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil || isOurs(source) {
			continue
		}
		file, _ := parser.ParseFile(token.NewFileSet(), entry.Name(), source, parser.SkipObjectResolution)
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv.NumFields() == 1 {
				methods[strings.TrimPrefix(types.ExprString(f.Recv.List[0].Type), "*")+"."+f.Name.Name] = true
			}
		}
	}
	return methods
}
