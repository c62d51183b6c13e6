package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"regexp"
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

// address is the inverse of target.
func address(x string) string { return strings.TrimPrefix("&"+x, "&*") }

func (t *twin) statement(n *ast.ExprStmt) (string, bool) {
	switch name, args := t.call(n); name {
	case "c.Blame":
		return "", true
	case "c.Fail", "c.FailAt":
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
	case "tlv.Opaque":
		return "tlv.Octets" + t.suffix + "(c, " + t.text(args[1]) + ")", true
	case "tlv.Flag":
		if t.extra != "" {
			t.fail(n.Pos(), "a Flag cannot stand beside a TLVar row")
		}
		id, v := t.text(args[1]), t.target(args[3])
		if t.decoding() {
			return fmt.Sprintf("if c.Next == %s {\n%s = true\nc.Skip()\n}", t.number(id), v), true
		}
		return fmt.Sprintf("if %s {\nc.Put(%s)\n}", v, id), true
	case "tlv.Sized":
		if r, ok := t.row(args[1]); ok {
			return t.element(name, r, args[2], args[3]), true
		}
	case "tlv.Must", "tlv.Opt", "tlv.OptSlice":
		if r, ok := t.row(args[1]); ok {
			if r.id != "" && (r.length == "Var") != (t.extra != "") {
				t.fail(n.Pos(), "a TLVar row must stand in its table's loop, beside no row with an id of another form")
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
	extra, clip := t.target(args[0]), ""
	if strings.Contains(t.file.source(n.Body), "tlv.TLVar(") {
		t.extra, clip = extra, "tlv.Clip("+address(extra)+")\n"
		defer func() { t.extra = "" }()
	}
	switch {
	case t.decoding():
		return braced(fmt.Sprintf("outer := c.Table()\n%s%sc.EndTable(outer, %t)\n", t.rows(n.Body.List), clip, name == "c.Rows")), true
	case t.extra != "":
		return braced(fmt.Sprintf("used := 0\n%sif used < len(%s) {\nc.Quit()\n}\n", t.list(n.Body.List), extra)), true
	}
	return strings.TrimSpace(fmt.Sprintf("if len(%s) > 0 {\nc.Quit()\nreturn\n}\n%s", extra, t.list(n.Body.List))), true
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

// element returns the twin of a call of Must, Opt, OptSlice or Sized.
func (t *twin) element(word string, r row, v, walker ast.Expr) string {
	if t.decoding() {
		return t.readElement(word, r, v, t.text(walker))
	}
	value, start, seal := t.text(v), "c.Len()", "c.Seal"+r.length+"(at, "+r.size+")"
	if r.length == "Var" {
		seal = fmt.Sprintf("used = c.SealVar(at, %s, %s, %s, used)", r.size, r.name, t.extra)
	}
	if word == "tlv.Opt" {
		value = t.target(v)
	}
	switch {
	case r.half:
		seal = "c.SealHalf(at, " + r.id + ")"
	case r.id == "" && r.length == "8":
		start = "c.Put(0)"
	case r.id == "" && r.length == "16":
		start = "c.Put2(0, 0)"
	case r.id == "":
	case r.length == "":
		start = "c.Put(" + r.id + ")"
	case r.length == "16":
		start = "c.Put3(" + r.id + ", 0, 0)"
	default:
		start = "c.Put2(" + r.id + ", 0)"
	}
	body := fmt.Sprintf("%s(c, %s)\n%s\n", t.text(walker), value, seal)
	if word == "tlv.OptSlice" && (r.length == "8" || r.length == "16") && t.text(walker) == "tlv.OctetsEncode" {
		return fmt.Sprintf("if %s != nil {\nc.Element%s(%s, %[1]s, %[4]s)\n}", t.target(v), r.length, r.id, r.size)
	}
	if word == "tlv.Must" || word == "tlv.Sized" {
		return "if at := " + start + "; c.OK() " + braced(body)
	}
	return "if " + t.target(v) + " != nil " + braced("at := "+start+"\n"+body)
}

func (t *twin) readElement(word string, r row, v ast.Expr, walker string) string {
	test, head := "", 0
	if r.half {
		test = "c.Next&^0x0F == " + t.number(r.id) + r.cond + " && "
	} else if r.id != "" {
		test, head = "c.Next == "+t.number(r.id)+r.cond+" && ", 1
	}
	if r.length == "Var" {
		test += fmt.Sprintf("c.OpenVar(%s, %s, %s) ", r.size, r.name, address(t.extra))
	} else {
		test += fmt.Sprintf("c.Open%s(%d, %s) ", r.length, head, r.size)
	}
	walk := walker + "(c, " + t.text(v) + ")\n"
	switch {
	case word == "tlv.Sized":
		return "if end := c.End(); " + test + braced(walk+"c.Leave(end)\n")
	case word == "tlv.Opt":
		walk = walker + "(c, tlv.Point(c, " + t.text(v) + "))\n"
	case word == "tlv.OptSlice" && walker == "tlv.OctetsDecode":
		return "if " + test + braced(t.target(v)+" = c.Rest()\n")
	case word == "tlv.OptSlice":
		walk += "tlv.Present(" + t.text(v) + ")\n"
	case r.id != "":
		return "if " + test + braced(walk+"c.Close()\n") + " else {\nc.Quit()\n}"
	}
	return "if " + test + braced(walk+"c.Close()\n")
}

// number returns an id as an int.
func (t *twin) number(id string) string {
	if strings.HasPrefix(id, "0x") {
		return id
	}
	return "int(" + id + ")"
}

// octet returns the twin of an octet and its fields at the start of list, and how
// many statements that stands for.
func (t *twin) octet(list []ast.Stmt) (text string, n int) {
	name, args := t.call(list[0])
	if name != "c.Octet" && name != "c.Filled" {
		return "", 0
	}
	spare, fill := "", "0"
	var parts []string
	if name == "c.Filled" {
		fill = t.text(args[1])
		parts = append(parts, fill)
	}
	if t.decoding() {
		spare = t.text(args[0])
	}
	var lines string
	for n = 1; n < len(list); n++ {
		name, args := t.call(list[n])
		if name == "c.Bit" {
			v, mask := t.target(args[0]), t.text(args[1])
			lines += fmt.Sprintf("%s = octet&(%s) != 0\n", v, mask)
			parts = append(parts, fmt.Sprintf("tlv.When(%s, %s)", v, mask))
		} else if name == "tlv.Bits" || name == "tlv.Enum" {
			lines += fmt.Sprintf("tlv.Cut(%s, octet, %s)\n", t.text(args[2]), t.text(args[3]))
			parts = append(parts, fmt.Sprintf("c.Fit(uint8(%s), %s)", t.target(args[2]), t.text(args[3])))
		} else {
			break
		}
	}
	switch take := "c.Take(" + spare + ", " + fill + ")"; {
	case !t.decoding() && parts == nil:
		return "c.Put(0)", n
	case !t.decoding():
		return "c.Put(" + strings.Join(parts, " |\n") + ")", n
	case lines == "":
		return take, n
	default:
		return braced("octet := " + take + "\n" + plainMask.ReplaceAllString(lines, "&$1 ")), n
	}
}

var plainMask = regexp.MustCompile(`&\((\w+)\) `)
