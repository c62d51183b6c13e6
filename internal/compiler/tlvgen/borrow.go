package main

import (
	"go/ast"
	"go/token"
	"path/filepath"
	"regexp"
	"strings"
)

// borrower copies walkers from another package, with all that they use of its
// unexported declarations.
type borrower struct {
	*pkg
	lender  *pkg
	renamed map[string]string // the lender's name of each borrowed function, and ours
	queue   []decl
	copied  map[ast.Decl]bool
}

func (b *borrower) add(d directive) {
	lender := b.other(filepath.Join(b.dir, d.args[0]))
	if lender == nil || b.lender != nil && lender != b.lender {
		b.fail(d.pos, "a package can borrow from only one other")
		return
	}
	_, below := lender.top()
	b.lender, b.imports[lender.name] = lender, module+"/"+below
	for _, name := range d.args[1:] {
		found, ok := lender.method(name, "walk")
		for theirs, each := range lender.names {
			if strings.EqualFold(theirs, name) && each.walker() != nil {
				found, ok, b.renamed[theirs] = each, true, name
			}
		}
		if !ok {
			b.fail(d.pos, "package %s has no walker for %s", lender.name, name)
			return
		}
		b.copy(found)
	}
}

func (b *borrower) copy(d decl) {
	if !b.copied[d.Decl] {
		b.copied[d.Decl], b.queue = true, append(b.queue, d)
	}
}

var blankLine = regexp.MustCompile(`\n\s*\n`)

// code returns the copies.
func (b *borrower) code() string {
	var out strings.Builder
	for i := 0; i < len(b.queue); i++ {
		d := b.queue[i]
		replace := func(n ast.Node) (string, bool) { return b.replace(d.file, n) }
		text := ""
		if fn := d.walker(); fn != nil && fn.Recv != nil {
			receiver := fn.Recv.List[0]
			text = "func " + strings.TrimPrefix(d.file.source(receiver.Type), "*") +
				"(c *tlv.Codec, " + d.file.splice(receiver, replace) + ") " + d.file.splice(fn.Body, replace)
		} else {
			text = d.file.splice(d.Decl, replace)
		}
		out.WriteString("\n// A copy from package " + b.lender.name + ".\n" + blankLine.ReplaceAllString(text, "\n") + "\n")
	}
	return out.String()
}

// replace qualifies the lender's exported names, and follows its others.
func (b *borrower) replace(f *file, n ast.Node) (string, bool) {
	text := func(n ast.Node) string {
		if text, ok := b.replace(f, n); ok {
			return text
		}
		return f.splice(n, func(n ast.Node) (string, bool) { return b.replace(f, n) })
	}
	switch n := n.(type) {
	case *ast.SelectorExpr:
		b.imported(f, n.X)
		return text(n.X) + "." + n.Sel.Name, true
	case *ast.KeyValueExpr:
		// A key is a field's name unless it is a constant's.
		g, ok := b.lender.names[f.source(n.Key)].Decl.(*ast.GenDecl)
		if !ok || g.Tok != token.CONST {
			return f.source(n.Key) + ": " + text(n.Value), true
		}
	case *ast.Ident:
		d, ok := b.lender.names[n.Name]
		switch {
		case !ok || f.local(n):
		case n.IsExported():
			return b.lender.name + "." + n.Name, true
		default:
			b.copy(d)
			return b.renamed[n.Name], b.renamed[n.Name] != ""
		}
	}
	return "", false
}
