package main

import (
	"go/ast"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

// twin rewrites walkers for one mode.
type twin struct {
	*pkg
	suffix, mode string // "Decode" and "tlv.Decoding", or the same for encoding
	file         *file  // of the walker in hand
	extra        string // the Extra of the table in hand
	queue        []decl
	queued       map[ast.Decl]bool
	octetTwins   map[string]string // by the walker's name
}

// twins returns the twins of every walker that a root or an exported walker reaches.
func (p *pkg) twins() string {
	var out strings.Builder
	for _, verb := range []string{"Decod", "Encod"} {
		t := twin{pkg: p, suffix: verb + "e", mode: "tlv." + verb + "ing", queued: map[ast.Decl]bool{}, octetTwins: map[string]string{}}
		for _, d := range p.directives {
			if d.verb == "root" && p.hasTables && !t.want(p.names[d.args[0]]) {
				p.fail(d.pos, "%s is not a walker", d.args[0])
			}
		}
		for _, name := range slices.Sorted(maps.Keys(p.names)) {
			if token.IsExported(name) {
				t.want(p.names[name])
				t.octetTwins[name] = t.octetTwin(p, p.names[name])
			}
		}
		for i := 0; i < len(t.queue); i++ {
			fn := t.queue[i].walker()
			t.file = t.queue[i].file
			t.signature(fn)
			out.WriteString("\n" + t.file.between(fn.Pos(), fn.Name.End()) + t.suffix +
				t.file.between(fn.Name.End(), fn.Body.Pos()) + t.text(fn.Body) + "\n")
		}
		for _, name := range slices.Sorted(maps.Keys(t.octetTwins)) {
			out.WriteString(t.octetTwins[name])
		}
	}
	return out.String()
}

// signature lets generated code use the packages in fn's.
func (t *twin) signature(fn *ast.FuncDecl) {
	ast.Inspect(fn, func(n ast.Node) bool {
		if s, ok := n.(*ast.SelectorExpr); ok {
			t.imported(t.file, s.X)
		}
		return n != fn.Body
	})
}

// want reports whether d is a walker, and if so sees that it gets a twin.
func (t *twin) want(d decl) bool {
	if d.walker() == nil {
		return false
	}
	if !t.queued[d.Decl] {
		t.queued[d.Decl], t.queue = true, append(t.queue, d)
	}
	return true
}

// text returns the twin of a node.
func (t *twin) text(n ast.Node) string {
	if text, ok := t.replace(n); ok {
		return text
	}
	return t.file.splice(n, t.replace)
}

func (t *twin) replace(n ast.Node) (string, bool) {
	switch n := n.(type) {
	case *ast.BlockStmt:
		text := t.list(n.List)
		if len(n.List) == 1 && strings.HasPrefix(text, "{") { // a scope that needs no braces of its own
			return strings.TrimSpace(text), true
		}
		return braced(text), true
	case *ast.CaseClause:
		return t.clause(n), true
	case *ast.IfStmt:
		return t.branch(n), true
	case *ast.SwitchStmt:
		return t.modeSwitch(n)
	case *ast.ForStmt:
		return t.table(n)
	case *ast.ExprStmt:
		return t.statement(n)
	case *ast.BinaryExpr:
		return t.fold(n)
	case *ast.UnaryExpr:
		text, ok := map[string]string{"true": "false", "false": "true"}[t.text(n.X)]
		return text, ok
	case *ast.ParenExpr:
		text := t.text(n.X)
		return text, text == "true" || text == "false"
	case *ast.KeyValueExpr:
		return t.file.source(n.Key) + ": " + t.text(n.Value), true
	case *ast.FuncLit:
		t.checkCapture(n)
	case *ast.CallExpr:
		if t.file.source(n) == "len(c.Peek())" {
			return map[bool]string{true: "c.Left()", false: "0"}[t.decoding()], true
		}
		return t.methodCall(n)
	case *ast.SelectorExpr:
		return t.selector(n), true
	case *ast.Ident:
		return n.Name + t.suffix, !t.file.local(n) && t.want(t.names[n.Name])
	}
	return "", false
}

// checkCapture refuses a closure that could carry a Codec from the stack to the heap.
func (t *twin) checkCapture(n *ast.FuncLit) {
	ast.Inspect(n.Body, func(inner ast.Node) bool {
		if id, ok := inner.(*ast.Ident); ok && id.Name == "c" && id.Obj != nil && id.Obj.Pos() < n.Pos() {
			t.fail(n.Pos(), "a function literal must take the Codec as a parameter, and not capture it")
		}
		return true
	})
}

func braced(lines string) string { return "{\n" + lines + "}" }

// selector takes the twin of another package's walker, where there is one.
func (t *twin) selector(n *ast.SelectorExpr) string {
	name := n.Sel.Name
	if t.file.source(n) == "c.Read" {
		return "c.Chunk"
	}
	if other := t.internal(n.X); other != nil {
		if _, ok := other.names[name+t.suffix]; ok || other.generated && other.names[name].walker() != nil {
			name += t.suffix
		}
	}
	return t.text(n.X) + "." + name
}

// internal returns the package that x names, if that is an internal one of this module.
func (t *twin) internal(x ast.Expr) *pkg {
	below, ours := strings.CutPrefix(t.imported(t.file, x), module+"/")
	if !ours || !strings.Contains("/"+below, "/internal/") {
		return nil
	}
	top, _ := t.top()
	return t.other(filepath.Join(top, below))
}

// methodCall takes the twin of a method that is given the Codec. Without types it
// cannot tell whose method that is, so all of that name get a twin.
func (t *twin) methodCall(n *ast.CallExpr) (string, bool) {
	s, ok := n.Fun.(*ast.SelectorExpr)
	if !ok || len(n.Args) == 0 || t.file.source(n.Args[0]) != "c" || t.imported(t.file, s.X) != "" {
		return "", false
	}
	found := false
	for _, d := range t.methods[s.Sel.Name] {
		found = t.want(d) || found
	}
	if !found {
		return "", false
	}
	return t.file.splice(n, func(inner ast.Node) (string, bool) {
		if inner == s {
			return t.text(s.X) + "." + s.Sel.Name + t.suffix, true
		}
		return t.replace(inner)
	}), true
}

// list returns the twin of a list of statements, one a line.
func (t *twin) list(list []ast.Stmt) string {
	var out strings.Builder
	for len(list) > 0 {
		text, n := t.octet(list)
		if n == 0 {
			text, n = t.text(list[0]), 1
		}
		if text != "" {
			out.WriteString(text + "\n")
		}
		if _, ok := list[0].(*ast.IfStmt); ok && strings.HasPrefix(text[strings.LastIndex(text, "\n")+1:], "return") {
			break // it has become unconditional
		}
		list = list[n:]
	}
	return out.String()
}

// otherMode reports whether x is a mode that the twin is never in.
func (t *twin) otherMode(x ast.Expr) bool {
	name := t.file.source(x)
	return name != t.mode && (name == "tlv.Decoding" || name == "tlv.Encoding" || name == "tlv.Sampling")
}

// fold evaluates what the mode decides of a condition.
func (t *twin) fold(n *ast.BinaryExpr) (string, bool) {
	if t.file.source(n.X) == "c.Mode()" && t.otherMode(n.Y) {
		text, ok := map[token.Token]string{token.EQL: "false", token.NEQ: "true"}[n.Op]
		return text, ok
	}
	neutral, decisive := "true", "false"
	if n.Op == token.LOR {
		neutral, decisive = decisive, neutral
	} else if n.Op != token.LAND {
		return "", false
	}
	switch x, y := t.text(n.X), t.text(n.Y); {
	case x == neutral:
		return y, true
	case y == neutral, x == decisive:
		return x, true
	case y == decisive && pure(t.file, n.X):
		return y, true
	default:
		return x + " " + n.Op.String() + " " + y, true
	}
}

// pure reports whether n plainly has no effect.
func pure(f *file, n ast.Node) bool {
	ok := true
	ast.Inspect(n, func(n ast.Node) bool {
		if call, is := n.(*ast.CallExpr); is {
			ok = ok && slices.Contains([]string{"len", "c.OK", "c.Mode", "c.Peek", "c.Left", "c.Offset"}, f.source(call.Fun))
		}
		return ok
	})
	return ok
}

func (t *twin) branch(n *ast.IfStmt) string {
	var first, otherwise string
	if n.Init != nil {
		first = t.text(n.Init)
	}
	cond, body := t.text(n.Cond), ""
	if cond != "false" {
		body = t.list(n.Body.List)
	}
	if block, ok := n.Else.(*ast.BlockStmt); ok && cond != "true" {
		otherwise = t.list(block.List)
	} else if n.Else != nil && cond != "true" {
		otherwise = t.list([]ast.Stmt{n.Else})
	}
	text := "if " + cond + " " + braced(body)
	switch {
	case cond == "true", cond == "false", body+otherwise == "" && pure(t.file, n.Cond):
		text = body + otherwise
	case otherwise != "":
		text += " else " + braced(otherwise)
	}
	if text = strings.TrimSpace(first + "\n" + text); strings.Contains(first, ":=") || cond == "true" && declares(body) || cond == "false" && declares(otherwise) {
		return braced(text + "\n")
	}
	return text
}

// declares reports whether statements may need a scope of their own.
func declares(text string) bool {
	return strings.Contains(text, ":=") || strings.Contains(text, "var ") || strings.Contains(text, "const ")
}

// clause returns a clause without the cases that cannot be, or "" if none is left.
func (t *twin) clause(n *ast.CaseClause) string {
	if n.List == nil {
		return "default:\n" + strings.TrimSpace(t.list(n.Body))
	}
	var cases []string
	for _, x := range n.List {
		if text := t.text(x); !t.otherMode(x) && (text != "false" || text == t.file.source(x)) {
			cases = append(cases, text)
		}
	}
	if cases == nil {
		return ""
	}
	return "case " + strings.Join(cases, ", ") + ":\n" + strings.TrimSpace(t.list(n.Body))
}

// modeSwitch drops a switch on the mode that has nothing for the twin's.
func (t *twin) modeSwitch(n *ast.SwitchStmt) (string, bool) {
	return "", n.Init == nil && n.Tag != nil && t.file.source(n.Tag) == "c.Mode()" && t.list(n.Body.List) == ""
}
