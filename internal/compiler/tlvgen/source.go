package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
)

const module = "github.com/cellcodec/cellcodec"

// pkg is a package's source. The work is done on syntax alone, so that it does not
// depend on the generated file.
type pkg struct {
	dir, name  string
	fset       *token.FileSet
	files      []*file
	generated  bool   // it has a go:generate line for tlvgen
	hasTables  bool   // it calls Codec.Rows
	declared   string // the code that its directives stand for
	directives []directive
	names      map[string]decl   // what the top level declares
	methods    map[string][]decl // by the method's name
	imports    map[string]string // the path of each name that generated code may use
	others     map[string]*pkg   // by folder
	err        error             // the first fault
}

type file struct {
	*ast.File
	base    int
	text    []byte // with comments blanked
	imports map[string]string
}

// decl is a *ast.FuncDecl or a *ast.GenDecl.
type decl struct {
	ast.Decl
	file *file
}

type directive struct {
	verb string
	args []string
	on   *ast.TypeSpec // nil if it is not in a type's comment
	file *file
	pos  token.Pos
}

// load reads the package in dir, and adds what its directives stand for.
func load(dir string) (*pkg, error) {
	p := &pkg{
		dir: dir, fset: token.NewFileSet(), names: map[string]decl{}, methods: map[string][]decl{}, others: map[string]*pkg{},
		imports: map[string]string{
			"rand": "math/rand/v2", "unsafe": "unsafe",
			"tlv": module + "/internal/codec/tlv", "mirror": module + "/internal/codec/mirror",
		},
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || name == output {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, name))
		if err == nil {
			err = p.add(filepath.Join(dir, name), text)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.declared = p.declare(); p.err != nil {
		return nil, p.err
	}
	return p, p.add("directives", []byte(p.header(p.imports)+p.declared))
}

func (p *pkg) add(name string, text []byte) error {
	f, err := parse(p.fset, name, text)
	if err != nil {
		return err
	}
	p.name, p.files = f.Name.Name, append(p.files, f)
	p.hasTables = p.hasTables || bytes.Contains(f.text, []byte("c.Rows("))
	documented := map[*ast.CommentGroup]*ast.TypeSpec{}
	for _, d := range f.Decls {
		switch d := d.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil {
				p.names[d.Name.Name] = decl{d, f}
			} else {
				p.methods[d.Name.Name] = append(p.methods[d.Name.Name], decl{d, f})
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					p.names[spec.Name.Name], documented[d.Doc], documented[spec.Doc] = decl{d, f}, spec, spec
				case *ast.ValueSpec:
					for _, id := range spec.Names {
						p.names[id.Name] = decl{d, f}
					}
				}
			}
		}
	}
	delete(p.names, "_")
	for _, group := range f.Comments {
		for _, comment := range group.List {
			if rest, ok := strings.CutPrefix(comment.Text, "//tlv:"); ok {
				words := strings.Fields(rest)
				p.directives = append(p.directives, directive{words[0], words[1:], documented[group], f, comment.Pos()})
			}
			p.generated = p.generated || strings.HasPrefix(comment.Text, "//go:generate") && strings.HasSuffix(comment.Text, "tlvgen")
		}
	}
	return nil
}

func parse(fset *token.FileSet, name string, text []byte) (*file, error) {
	base := fset.Base()
	tree, err := parser.ParseFile(fset, name, text, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	f := &file{File: tree, base: base, text: bytes.Clone(text), imports: map[string]string{}}
	for _, group := range tree.Comments {
		for _, comment := range group.List {
			copy(f.text[int(comment.Pos())-base:], strings.Repeat(" ", len(comment.Text)))
		}
	}
	for _, spec := range tree.Imports {
		from, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		name := path.Base(strings.TrimSuffix(from, "/v2"))
		if spec.Name != nil {
			name = spec.Name.Name
		}
		f.imports[name] = from
	}
	return f, nil
}

func (p *pkg) fail(pos token.Pos, format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf("%v: %s", p.fset.Position(pos), fmt.Sprintf(format, args...))
	}
}

// other returns the package in a folder, or nil after a fault.
func (p *pkg) other(dir string) *pkg {
	if p.others[dir] == nil && p.err == nil {
		p.others[dir], p.err = load(dir)
	}
	return p.others[dir]
}

// top returns the module's folder, and the path from there to p.
func (p *pkg) top() (dir, below string) {
	dir, _ = filepath.Abs(p.dir) // a failure shows when the folder is read
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil || dir == filepath.Dir(dir) {
			return dir, below
		}
		dir, below = filepath.Dir(dir), path.Join(filepath.Base(dir), below)
	}
}

// imported returns the path of the package that x names in f, if it names one, and
// lets generated code use that name.
func (p *pkg) imported(f *file, x ast.Expr) string {
	id, ok := x.(*ast.Ident)
	if !ok || f.local(id) || f.imports[id.Name] == "" {
		return ""
	}
	if have := p.imports[id.Name]; have != "" && have != f.imports[id.Name] {
		p.fail(token.NoPos, "%s names both %s and %s", id.Name, have, f.imports[id.Name])
	}
	p.imports[id.Name] = f.imports[id.Name]
	return f.imports[id.Name]
}

// local reports whether id is declared within a function.
func (f *file) local(id *ast.Ident) bool { return id.Obj != nil && f.Scope.Lookup(id.Name) != id.Obj }

func (f *file) between(from, to token.Pos) string {
	return string(f.text[int(from)-f.base : int(to)-f.base])
}

func (f *file) source(n ast.Node) string { return f.between(n.Pos(), n.End()) }

// splice returns the source of n, with each outermost node within it that replace
// accepts replaced.
func (f *file) splice(n ast.Node, replace func(ast.Node) (string, bool)) string {
	var out strings.Builder
	at := n.Pos()
	ast.Inspect(n, func(inner ast.Node) bool {
		if _, comment := inner.(*ast.CommentGroup); comment || inner == nil {
			return false
		}
		if inner == n {
			return true
		}
		text, ok := replace(inner)
		if ok {
			out.WriteString(f.between(at, inner.Pos()) + text)
			at = inner.End()
		}
		return !ok
	})
	return out.String() + f.between(at, n.End())
}

// walker returns the function that d declares, if it is a walker.
func (d decl) walker() *ast.FuncDecl {
	fn, ok := d.Decl.(*ast.FuncDecl)
	if !ok || len(fn.Type.Params.List) == 0 || d.file.source(fn.Type.Params.List[0]) != "c *tlv.Codec" {
		return nil
	}
	return fn
}

// method returns the declaration of a method of the named type.
func (p *pkg) method(typeName, name string) (decl, bool) {
	for _, d := range p.methods[name] {
		if strings.TrimPrefix(d.file.source(d.Decl.(*ast.FuncDecl).Recv.List[0].Type), "*") == typeName {
			return d, true
		}
	}
	return decl{}, false
}
