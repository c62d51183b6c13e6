package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"strings"
)

// This file turns the vocabulary of package tlv into that of its twins.

func (t *twin) decoding() bool { return t.suffix == "Decode" }

// call returns the function and the arguments of a statement that is a call.
func (t *twin) call(s ast.Stmt) (string, []ast.Expr) {
	if s, ok := s.(*ast.ExprStmt); ok {
		if call, ok := s.X.(*ast.CallExpr); ok {
			return t.file.source(call.Fun), call.Args
		}
	}
	return "", nil
}

// target returns what the pointer x points to.
func (t *twin) target(x ast.Expr) string {
	if u, ok := x.(*ast.UnaryExpr); ok && u.Op == token.AND {
		return t.text(u.X)
	}
	return "*" + t.text(x)
}

func (t *twin) statement(n *ast.ExprStmt) (string, bool) {
	switch name, args := t.call(n); name {
	case "c.Blame":
		return "", true
	case "c.Fail", "c.FailAt", "c.Refuse":
		return "c.Quit()", true
	case "tlv.Field":
		return "if c.OK() " + braced(t.text(args[3])+"(c, "+t.text(args[2])+")\n"), true
	case "c.Write":
		if t.decoding() && pure(t.file, &ast.CompositeLit{Elts: args}) {
			return "", true
		}
		if !t.decoding() && len(args) <= 4 && !n.X.(*ast.CallExpr).Ellipsis.IsValid() {
			return "c.Put" + [...]string{2: "2", 3: "3", 4: "4"}[len(args)] + strings.TrimPrefix(t.text(n.X), "c.Write"), true
		}
	case "c.Read":
		return "c.Skip(" + t.text(args[0]) + ")", t.decoding()
	case "tlv.Opaque":
		return "tlv.Octets" + t.suffix + "(c, " + t.text(args[1]) + ")", true
	case "tlv.Flag":
		id, field, v := t.text(args[1]), t.text(args[2]), t.target(args[3])
		if t.decoding() {
			return fmt.Sprintf("if nextID == %s && c.Open(1, 0) {\n%s = true\n%s}", number(id), v, t.closing(field, true)), true
		}
		return fmt.Sprintf("if %s {\nc.Put(%s)\n%s}", v, id, recall(field, true)), true
	case "tlv.Sized":
		if r, ok := t.row(args[1]); ok {
			return t.element(name, r, args[2], args[3]), true
		}
	case "tlv.Must", "tlv.Opt", "tlv.OptSlice":
		if r, ok := t.row(args[1]); ok {
			if t.extra == "" {
				t.fail(n.Pos(), "a row must stand in the loop of its table")
			}
			r.name = t.text(args[2])
			return t.element(name, r, args[3], args[4]), true
		}
		t.fail(n.Pos(), "a row must be a call of one of tlv's forms")
	}
	return "", false
}

// table turns the loop of a table into one pass.
func (t *twin) table(n *ast.ForStmt) (string, bool) {
	name, args := t.call(&ast.ExprStmt{X: n.Cond})
	if name != "c.Rows" && name != "c.Sequence" {
		return "", false
	}
	ast.Inspect(n.Body, func(inner ast.Node) bool {
		switch inner.(type) {
		case *ast.BranchStmt, *ast.ReturnStmt:
			t.fail(inner.Pos(), "a table runs to its end, with no break, continue or return")
		}
		return true
	})
	defer func(outer string) { t.extra = outer }(t.extra)
	if t.extra = t.text(args[0]); t.decoding() {
		return braced(fmt.Sprintf("limit, outer := c.Table()\nnextID := c.Next()\n%sc.EndTable(outer, %t)\n", t.rows(n.Body.List), name == "c.Rows")), true
	}
	return braced(fmt.Sprintf("var notes tlv.Notes\nif c.Noted(%s) {\nc.Begin(%[1]s, &notes)\n}\n%sif c.Noting() {\nc.End(&notes)\n}\n",
		t.target(args[0]), t.groups(n.Body.List))), true
}

// row is the source of a tlv.Row.
type row struct {
	id     string // "" if it has none
	length string // what follows Open and Seal in the names of its words
	size   string // their last arguments
	half   bool
	name   string
	cond   string // more that decoding tests, from && on
}

// forms has the length of each of tlv's forms. Those whose names start with T have an id.
var forms = map[string]string{"V": "", "Packed": "", "TV": "", "LV": "8", "TLV": "8", "LV16": "16", "TLV16": "16", "TLVar": "Var"}

func (t *twin) row(x ast.Expr) (r row, ok bool) {
	call, ok := x.(*ast.CallExpr)
	if !ok {
		return r, false
	}
	s, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return r, false
	}
	name := s.Sel.Name
	if name == "Sampled" || !t.decoding() && (name == "If" || name == "Holding") {
		return t.row(s.X)
	}
	var args []string
	for _, arg := range call.Args {
		args = append(args, t.text(arg))
	}
	switch length, known := forms[name]; {
	case name == "If":
		r, ok = t.row(s.X)
		r.cond += " && (" + args[0] + ")"
		return r, ok
	case name == "Holding":
		r, ok = t.row(s.X)
		r.cond += " && c.Holds(" + strings.Join(args, ", ") + ")"
		return r, ok
	case t.file.source(s.X) != "tlv":
	case name == "Half":
		return row{id: args[0], size: "1", half: true}, true
	case known:
		if name[0] == 'T' {
			r.id, args = args[0], args[1:]
		}
		r.length, r.size = length, strings.Join(args, ", ")
		return r, true
	}
	return r, false
}

// test returns the start of the condition on which r takes the next element, and the
// size of an id that is apart from the value.
func (r row) test() (test string, id int) {
	switch {
	case r.half:
		return "nextID&^0x0F == " + number(r.id) + r.cond + " && ", 0
	case r.id != "":
		return "nextID == " + number(r.id) + r.cond + " && ", 1
	}
	return "", 0
}

// element returns the twin of a call of Must, Opt, OptSlice or Sized.
func (t *twin) element(word string, r row, v, walker ast.Expr) string {
	if name := t.octetTwinFor(r, walker); name != "" && (word == "tlv.Must" || word == "tlv.Opt") {
		return t.octetRow(word == "tlv.Opt", r, v, name)
	}
	if t.decoding() {
		return t.readElement(word, r, v, t.text(walker))
	}
	return t.writeElement(word, r, v, t.text(walker))
}

func (t *twin) writeElement(word string, r row, v ast.Expr, walker string) string {
	value, length := t.text(v), map[string]int{"8": 1, "Var": 1, "16": 2}[r.length]
	if word == "tlv.Opt" {
		value = t.target(v)
	}
	head, seal := []string{r.id, "0", "0"}[:1+length], "c.Seal"+r.length+"(at, "+r.size+")"
	if r.half {
		seal = "c.SealHalf(at, " + r.id + ")"
	}
	if r.id == "" || r.half {
		head = head[1:]
	}
	walk := walker + "(c, " + value + ")\n" + seal + "\n"
	start := "at := c." + [...]string{"Len", "Put", "Put2", "Put3"}[len(head)] + "(" + strings.Join(head, ", ") + ")\n"
	if word != "tlv.Sized" {
		start += recall(r.name, r.id != "")
	}
	// As in a table's own loop, no walker starts after a fault. tlv's twins do not mind.
	if !strings.HasPrefix(walker, "tlv.") || !strings.HasSuffix(walker, t.suffix) {
		walk = "if c.OK() " + braced(walk) + "\n"
	}
	body := braced(start + walk)
	switch {
	case word == "tlv.Must", word == "tlv.Sized":
		return body
	case word == "tlv.OptSlice" && walker == "tlv.OctetsEncode" && (r.length == "8" || r.length == "16"):
		body = braced(fmt.Sprintf("c.Element(%s, %s, %d, %s, %s)\n", r.name, r.id, length, t.target(v), r.size))
	}
	return "if " + t.target(v) + " != nil " + body
}

func (t *twin) readElement(word string, r row, v ast.Expr, walker string) string {
	test, id := r.test()
	test += fmt.Sprintf("c.Open%s(%d, %s) ", r.length, id, r.size)
	walk, end := walker+"(c, "+t.text(v)+")\n", t.closing(r.name, r.id != "")
	switch {
	case word == "tlv.Sized":
		return "if start, end := c.Part(); " + test + braced("c.Within(start)\n"+walk+"c.Leave(end)\n")
	case word == "tlv.Opt":
		walk = walker + "(c, tlv.Point(c, " + t.text(v) + "))\n"
	case word == "tlv.OptSlice" && walker == "tlv.OctetsDecode":
		walk = t.target(v) + " = c.Rest()\n"
	case word == "tlv.OptSlice":
		walk += "tlv.Present(" + t.text(v) + ")\n"
	case r.id != "":
		return "if " + test + braced(walk+end) + " else {\nc.Quit()\n}"
	}
	return "if " + test + braced(walk+end)
}

// closing returns the end of a row in decoding.
func (t *twin) closing(name string, hasID bool) string {
	return fmt.Sprintf("if c.Odd() {\nc.Jot(%s, %s, %t)\n}\nnextID = c.Close(limit)\n", t.extra, name, hasID)
}

// recall returns what follows the head of a row in encoding.
func recall(name string, hasID bool) string {
	return fmt.Sprintf("if c.Noting() {\nc.Recall(%s, %t)\n}\n", name, hasID)
}

// number returns an id as an int.
func number(id string) string {
	if strings.HasPrefix(id, "0x") {
		return id
	}
	return "int(" + id + ")"
}
